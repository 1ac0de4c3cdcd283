"""Result for one overhead line. Impulse voltages are crest values."""

from typing import NotRequired

from typing_extensions import TypedDict


class LineAtmosphere(TypedDict):
    """At the site, a strength is the catalogue's times δ·kr/H."""

    air_density: float
    """δ."""
    humidity_factor: float
    """H."""
    rain_factor: float
    """kr."""
    absolute_humidity_g_per_m3: float | None
    """Null without `humidity_pct`."""


class LineRequirements(TypedDict):
    """What the insulation must offer. Voltages are referred to catalogue conditions."""

    creepage_ieee_mm: float
    """Creepage, in the form of IEEE 1313.2."""
    creepage_iec_mm: float
    """Creepage, in the form of IEC 60071-2."""
    creepage_mm: float
    """The one that governs."""
    wet_kv: float
    """Wet power-frequency flashover voltage."""
    dry_kv: float
    """Dry power-frequency flashover voltage."""
    dry_peak_kv: float
    """The crest of that."""
    switching_cfo_kv: float
    """Critical flashover voltage for switching surges."""
    lightning_cfo_kv: float
    """Critical flashover voltage for lightning."""
    lightning_clearance_m: float
    """Air gap for lightning."""
    switching_clearance_m: float
    """Air gap for switching surges."""
    clearance_m: float
    """The larger of the two. It is no safety clearance for people."""


class LineInsulatorResult(TypedDict):
    """The string that was given, or sized. A figure that its origin lacks is null."""

    type: str | None
    """The catalogue's id; null for the user's own."""
    units: int | None
    """Units in the string; null for the user's own."""
    creepage_mm: float
    """Creepage of the whole string."""
    dry_kv: float | None
    """Dry power-frequency flashover voltage."""
    wet_kv: float
    """Wet power-frequency flashover voltage."""
    positive_kv: float | None
    """Critical lightning flashover voltage, positive."""
    negative_kv: float | None
    """Critical lightning flashover voltage, negative."""
    lightning_cfo_kv: float
    """The one of those two that is compared."""
    switching_cfo_kv: float
    """What that is worth against switching surges."""
    site_cfo_kv: float
    """The compared lightning flashover voltage, in the site's air."""
    site_bil_kv: float
    """The withstand voltage (10 % flashover) in the site's air."""


class ShieldingResult(TypedDict):
    """How well the shield wires cover the phases."""

    angle_deg: float
    """The widest of the phases' angles. A smaller one protects better."""
    required_height_m: float
    """The shield wires' height that meets the limit."""


class LineArresterResult(TypedDict):
    """The arrester given, or else the one chosen. Its figures are null if none suits."""

    required_mcov_kv: float
    """Least continuous operating voltage."""
    required_rated_kv: float
    """Least rated voltage."""
    type: str | None
    """The catalogue's id; null for the user's own."""
    rated_kv: float | None
    """Rated voltage."""
    mcov_kv: float | None
    """Maximum continuous operating voltage."""
    residual_10ka_kv: float | None
    """Residual voltage at 10 kA."""
    margin: float | None
    """The insulator's `site_bil_kv` over that; null without an insulator."""


class InsulatedLineResult(TypedDict):
    """Insulation of one line. A field whose inputs are missing is left out."""

    highest_voltage_kv: float
    """Um."""
    earth_fault_factor: float
    """ke."""
    switching_peak_kv: float
    """The switching overvoltage to ground."""
    bil_kv: float
    """The basic lightning impulse level to be met."""
    atmosphere: LineAtmosphere
    """The site's air and rain."""
    temporary_overvoltage_kv: float
    """To ground, during a ground fault."""
    temporary_overvoltage_peak_kv: float
    """The crest of that."""
    required: LineRequirements
    """What the insulation must offer."""
    minimum_units: dict[str, int | None]
    """For each catalogue type, the shortest string that passes; null if none does."""
    arrester: LineArresterResult
    """The line arrester."""
    insulator: NotRequired[LineInsulatorResult]
    """With an insulator."""
    available_clearance_m: NotRequired[float]
    """The least of `clearance_m` and the distances from each phase to every other conductor."""
    surge_impedance_ohm: NotRequired[dict[str, float]]
    """By conductor id; with a structure."""
    stroke_voltage_peak_kv: NotRequired[dict[str, float]]
    """What a stroke of `stroke_ka` raises each conductor to, by its id."""
    surge_matrix_ohm: NotRequired[list[list[float]]]
    """Self and mutual surge impedances, in the conductors' order."""
    critical_current_ka: NotRequired[dict[str, float]]
    """The stroke to each phase that flashes its insulator over, by its id."""
    shielding: NotRequired[ShieldingResult]
    """With a shield wire."""
