"""Result of the protection section. Currents are primary amperes at the device's own voltage."""

from typing import Any, Literal, TypeAlias

from typing_extensions import TypedDict

from unifilar.schema.protection.inputs import GradedFault
from unifilar.schema.results import CheckStatus, Pair, SectionResult

SeriesKind: TypeAlias = Literal[
    "earliest", "latest", "fast", "ground", "damage", "damage_ground", "inrush", "fault"
]


class DeviceSensitivity(TypedDict):
    """The fault of one type that a device is least able to detect in its zone."""

    current_a: float
    """The current in the stage that does best."""
    ratio: float
    """That current over the stage's pickup."""
    bus: str
    """The bus at or beside which the fault lies."""


class DeviceResult(TypedDict):
    """One device, with its settings completed."""

    settings: dict[str, Any]
    """The device as an input with no blanks left; it can be sent back as it is."""
    selected: list[str]
    """Paths of the settings that were selected, such as `phase.dial`."""
    raised_by: dict[str, str]
    """What decided each selected setting: a pair's key, `load`, `inrush` or `minimum`."""
    voltage_kv: float | None
    """Nominal voltage where it stands; null off the network."""
    load_a: float | None
    """Load current."""
    pickup_a: float | None
    """Least phase current that it is sure to clear; for a fuse, within 300 s."""
    zone: list[str]
    """Ids of the branches that it protects first."""
    max_fault_a: dict[GradedFault, float | None]
    """Largest phase current for a bolted fault at its load terminal, by fault type."""
    sensitivity: dict[GradedFault, DeviceSensitivity | None]
    """For `line_to_line` and `line_to_ground`."""
    largest_fuse_a: float | None
    """Largest T link with margin under it in a close-in fault through the ground resistance."""
    ct_saturation_factor: float | None
    """Voltage asked of the CT in the worst close-in fault, over the voltage it can give."""


class FaultGrading(TypedDict):
    """A pair in one fault type. Currents are the downstream device's largest phase current."""

    status: CheckStatus
    """Whether the margin holds over the whole range."""
    min_current_a: float
    """Lower limit of the range."""
    max_current_a: float
    """Upper limit of the range."""
    current_a: float | None
    """The worst point; null, like the rest of that point, if the upstream device never operates."""
    upstream_current_a: float | None
    """The upstream device's largest phase current at the worst point."""
    upstream_time_s: float | None
    """The upstream device's earliest time there."""
    downstream_time_s: float | None
    """The downstream device's latest time there; null if it does not operate."""
    margin_s: float | None
    """The difference of the two."""
    required_s: float | None
    """The margin required there."""
    time_ratio: float | None
    """Downstream over upstream time there."""
    short_from_a: float | None
    """Least current that lacks margin."""
    short_to_a: float | None
    """Greatest current that lacks margin."""
    saving_lost_at_a: float | None
    """Least current at which the fast shots no longer save the fuse."""
    backup: bool
    """True if the upstream device operates at the lower limit."""


class PairGrading(FaultGrading):
    """A pair, with the fields of its worst fault type."""

    upstream: str
    """The device that must wait."""
    downstream: str
    """The device that must clear first."""
    same_outage: bool
    """True for a transformer's primary and secondary device, whose pair can only warn."""
    fault: GradedFault
    """The worst fault type."""
    faults: dict[GradedFault, FaultGrading]
    """Each fault type that both devices carry."""


class ThroughFault(TypedDict):
    """A bolted fault at a transformer's secondary terminals."""

    primary_current_a: float
    """Largest line current on the primary."""
    multiple: float
    """Largest secondary winding current over its rating."""
    clearing_time_s: float | None
    """The primary device's, at the current that it sees."""
    withstand_s: float | None
    """How long the transformer stands this fault; null below twice its rating."""
    protected_from_pu: float | None
    """Least multiple above which the primary device always clears in time; null if it loses."""


class TransformerProtection(TypedDict):
    """One two-winding transformer. Its primary is the side that it is fed from."""

    primary_device: str | None
    """The nearest device on the primary that carries only its current."""
    secondary_device: str | None
    """The same on the secondary."""
    rated_current_a: float
    """On the primary."""
    inrush_a: float
    """Twelve times that."""
    infinite_bus_fault_a: float
    """Primary current for a secondary three-phase fault, with no source impedance."""
    category: int
    """Of IEEE C57.109, 1 to 4."""
    faults: dict[GradedFault, ThroughFault | None]
    """For `three_phase`, `line_to_line` and `line_to_ground`."""
    primary_pct: float | None
    """The primary device's rating or pickup, over that side's rated current."""
    secondary_pct: float | None
    """The secondary device's rating or pickup, over that side's rated current."""
    cable_length_m: float | None
    """Shielded cable that one open fuse leaves on it; null for a grounded-wye primary."""


class ProbeTimes(TypedDict):
    """One time for each current asked; an item is null where nothing operates or is harmed."""

    earliest_s: list[float | None] | None
    """Before this the device does not act."""
    latest_s: list[float | None] | None
    """By this it has acted."""
    fast_s: list[float | None] | None
    """Its time in a fast shot, if it has any."""
    withstand_s: list[float | None] | None
    """How long the transformer or line stands the current."""


class SettingConflict(TypedDict):
    """A selected setting that is involved in a failed check."""

    device: str
    """The device's id."""
    setting: str
    """The setting's path, such as `phase.dial`."""
    value: float | None
    """The value selected."""
    raised_by: str
    """What holds it up: a pair's key, `load`, `inrush` or `minimum`."""
    check: str
    """Id of the check that fails."""
    subject: str
    """That check's subject."""


class OutageIndices(TypedDict):
    """Reliability indices, all per year."""

    saifi: float
    """Sustained interruptions per customer."""
    saidi_h: float
    """Time without supply per customer."""
    maifi: float
    """Momentary interruptions per customer."""
    energy_not_supplied_kwh: float
    """Energy that the sustained interruptions cut."""


class ReliabilityResult(OutageIndices):
    """The whole network's indices."""

    customers: int
    """All the customers supplied."""
    zones: dict[str, OutageIndices]
    """Each part of the indices, by the device nearest the fault."""


class ChartSeries(TypedDict):
    """One line of a time-current chart."""

    id: str
    """The device or transformer."""
    kind: SeriesKind
    """What it shows. `inrush` is separate points, and `fault` a vertical line."""
    points: list[Pair]
    """`[A at base_kv, s]`, from 0.01 to 1000 s."""


class TimeCurrentChart(TypedDict):
    """A device, and those above it up to the source."""

    base_kv: float | None
    """The voltage that all currents are referred to; null off the network."""
    series: list[ChartSeries]
    """From that device upwards, and then the transformers."""


class FaultClearing(TypedDict):
    """How a bolted fault at a bus ends. Every field is null if nothing clears it."""

    device: str | None
    """The device that opens the last path from a source, for good."""
    clearing_time_s: float | None
    """The time for which current flows in the longest single shot."""
    total_time_s: float | None
    """The sum over all shots to lockout."""
    shots: int | None
    """How many times the current flows."""


class ProtectionResult(SectionResult):
    """Settings, margins, and what the devices protect."""

    devices: dict[str, DeviceResult]
    """By id."""
    pairs: dict[str, PairGrading]
    """By `upstream>downstream`."""
    transformers: dict[str, TransformerProtection]
    """Every energised two-winding transformer, by id."""
    probes: dict[str, ProbeTimes]
    """By id."""
    conflicts: list[SettingConflict]
    """Where no selected value could pass."""
    reliability: ReliabilityResult | None
    """Null unless asked for, and in a network with loops."""
    charts: dict[str, TimeCurrentChart]
    """By the id of the lowest device."""
    clearing: dict[str, dict[GradedFault, FaultClearing]]
    """By bus, for all four fault types. Past 200 buses, only at transformers' terminals and at
    the buses that the grounding fault and the short circuit's breakers name."""
