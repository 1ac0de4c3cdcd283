"""Result for one piece of equipment, in the order of the four steps of IEC 60071-2."""

from typing import Literal

from typing_extensions import TypedDict

from unifilar.schema.results import Pair


class EarthFaultBasis(TypedDict):
    """Where the earth-fault factor comes from."""

    source: Literal["given", "impedances", "bus", "default"]
    """`impedances` are the equipment's own; `default` is √3."""
    method: str | None
    """The short-circuit method that gave a bus's impedances."""
    z1_ohm: Pair | None
    """The positive-sequence impedance that was used."""
    z0_ohm: Pair | None
    """The zero-sequence impedance; also null where a bus has no path to earth."""


class SlowFrontResult(TypedDict):
    """Switching overvoltages before the arrester limits them."""

    ue2_pu: float
    """The 2 % overvoltage to ground."""
    up2_pu: float
    """The 2 % overvoltage between phases."""
    truncation_ground_peak_kv: float
    """Uet."""
    truncation_line_peak_kv: float
    """Upt."""
    kcd_ground: float
    """Coordination factor to ground."""
    kcd_line: float
    """Coordination factor between phases."""


class Stresses(TypedDict):
    """Temporary and slow-front voltages, at one step of the method."""

    temporary_ground_kv: float
    """Temporary, phase to earth."""
    temporary_line_kv: float
    """Temporary, phase to phase."""
    slow_front_ground_peak_kv: float
    """Slow front, phase to earth."""
    slow_front_line_peak_kv: float
    """Slow front, phase to phase."""


class RequiredWithstand(Stresses):
    """Urw, with the safety factor and, in air, the altitude."""

    fast_front_peak_kv: float | None
    """Fast front, to earth and between phases; null without an arrester."""


class ConvertedWithstand(TypedDict):
    """The slow-front Urw as its equivalent in each of the two standard tests."""

    power_frequency_ground_kv: float
    """Power frequency, phase to earth."""
    power_frequency_line_kv: float
    """Power frequency, phase to phase."""
    lightning_ground_peak_kv: float
    """Lightning impulse, phase to earth."""
    lightning_line_peak_kv: float
    """Lightning impulse, phase to phase."""


class StandardLevel(TypedDict):
    """A standard insulation level of IEC 60071-1."""

    um_kv: float
    """Highest voltage for equipment."""
    power_frequency_kv: float
    """Short-duration power-frequency withstand voltage."""
    lightning_peak_kv: float
    """Lightning impulse withstand voltage."""


class ProtectiveMargins(TypedDict):
    """Of the insulation over the arrester, in %. Each is null without its arrester voltage."""

    lightning: float | None
    """Over the lightning protective level."""
    front_of_wave: float | None
    """Over the front-of-wave protective level."""
    switching: float | None
    """Over the switching protective level."""


class InsulationPartResult(TypedDict):
    """What one insulation must withstand, and the level that does."""

    coordination_fast_front_peak_kv: float | None
    """Ucw for lightning; null without an arrester."""
    safety_factor: float
    """Ks."""
    required: RequiredWithstand
    """Urw."""
    converted: ConvertedWithstand
    """The slow-front Urw in the two standard tests."""
    standard: StandardLevel | None
    """The first standard level that covers; null if none in range I does."""
    site_lightning_peak_kv: float | None
    """The nameplate's lightning level, or else the standard one, as it holds at the site."""
    margins_pct: ProtectiveMargins
    """Of that level."""
    max_arrester_distance_m: float | None
    """The furthest that the arrester may stand; null without it or without a line."""


class AltitudeFactors(TypedDict):
    """One figure for each stress."""

    temporary: float
    """For temporary overvoltages."""
    slow_front_ground: float
    """For slow fronts to earth."""
    slow_front_line: float
    """For slow fronts between phases."""
    fast_front: float
    """For fast fronts."""


class ExternalInsulationResult(InsulationPartResult):
    """Insulation in air."""

    altitude_exponents: AltitudeFactors
    """m."""
    altitude_factors: AltitudeFactors
    """Ka."""
    ground_clearance_mm: float | None
    """Least air gap to earth; null past the end of the table."""
    line_clearance_mm: float | None
    """Least air gap between phases; null past the end of the table."""


class ArresterSize(TypedDict):
    """A standard arrester."""

    rated_kv: float
    """Rated voltage."""
    mcov_kv: float
    """Maximum continuous operating voltage."""


class ArresterSelection(TypedDict):
    """What an arrester here must bear."""

    minimum_mcov_kv: float
    """Least continuous operating voltage."""
    minimum_tov_10s_kv: float
    """Least 10-second overvoltage capability."""
    suggested: ArresterSize | None
    """The smallest standard one that has both; null if none does."""


class InsulatedEquipmentResult(TypedDict):
    """Insulation coordination of one piece of equipment."""

    highest_voltage_kv: float
    """Us."""
    earth_fault_factor: float
    """k."""
    earth_fault: EarthFaultBasis
    """Where k comes from."""
    slow_front: SlowFrontResult
    """Switching overvoltages and their factors."""
    representative: Stresses
    """Urp."""
    coordination: Stresses
    """Ucw."""
    line_factor_kv: float | None
    """A; null without a line."""
    equivalent_line_length_m: float | None
    """La; null without a line."""
    arrester: ArresterSelection
    """The arrester that the system calls for."""
    external: ExternalInsulationResult | None
    """Null if only the internal insulation was given."""
    internal: InsulationPartResult | None
    """Null if only the external insulation was given."""
