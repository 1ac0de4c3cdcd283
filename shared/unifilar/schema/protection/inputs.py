"""Input of the protection section.

Faults between fields are found by the service's own validation, so that they all show together
with those that need the network.
"""

from typing import Annotated, Literal, TypeAlias, get_args

from pydantic import Field

from unifilar.schema.base import Id, Input, Integer, NonNegative, Number, Positive, Share
from unifilar.schema.protection.devices import Device, TripAmperes, TripSeconds

GradedFault: TypeAlias = Literal[
    "three_phase", "line_to_line", "line_to_ground", "two_lines_to_ground"
]
GRADED_FAULTS: tuple[GradedFault, ...] = get_args(GradedFault)
ProbedFault: TypeAlias = Literal["three_phase", "line_to_ground"]

FaultAmperes: TypeAlias = Annotated[NonNegative, Field(le=1e8)]
FaultResistance: TypeAlias = Annotated[NonNegative, Field(le=1e6)]
CurvePoints: TypeAlias = Annotated[
    list[tuple[TripAmperes, Annotated[Positive, Field(ge=1e-6, le=1e6)]]],
    Field(min_length=2, max_length=500),
]


class UserCurve(Input):
    """A maker's curve, as points that are joined by straight lines on log-log axes."""

    id: Id
    """The name by which devices use it."""
    points: CurvePoints | None = None
    """For a relay or recloser: `[multiple of pickup, s]` at dial 1."""
    melt: CurvePoints | None = None
    """For a fuse or breaker: `[A, s]` of minimum melting, or of the band's lower edge."""
    clear: CurvePoints | None = None
    """With `melt`: `[A, s]` of total clearing, or of the band's upper edge."""
    current_limiting: bool = False
    """True for a current-limiting fuse."""


class ProtectedConductor(Input):
    """A line's thermal data. What is left out comes from its cable's catalogue entry."""

    line: Id
    """The line's id."""
    material: Literal["copper", "aluminium"] | None = None
    """The conductor's metal."""
    area_mm2: Annotated[Positive, Field(ge=0.01, le=1e6)] | None = None
    """Cross-section per phase, with all its parallel conductors and circuits added."""
    initial_c: Annotated[Number, Field(ge=-50, le=500)] | None = None
    """Temperature before the fault, normally the rated one."""
    final_c: Annotated[Number, Field(ge=0, le=1100)] | None = None
    """Highest temperature that a fault may bring it to."""
    shielded: bool | None = None
    """True for shielded cable, whose capacitance can ferroresonate with a transformer."""


class ExtraPair(Input):
    """Two devices to grade over a given range, with or without a network."""

    upstream: Id
    """The device that must wait."""
    downstream: Id
    """The device that must clear first."""
    min_current_a: FaultAmperes
    """Least current in the downstream device."""
    max_current_a: TripAmperes
    """Greatest current in the downstream device."""
    fault: ProbedFault = "three_phase"
    """In `line_to_ground` the residual current equals the phase current."""
    current_ratio: Annotated[Positive, Field(ge=1e-6, le=1e6)] = 1
    """Upstream over downstream current."""


class TimeProbe(Input):
    """Asks for a device's times, or a transformer's or line's withstand, at given currents."""

    id: Id
    """The caller's own name for it."""
    device: Id | None = None
    """A device's id."""
    transformer: Id | None = None
    """Instead of `device`: a two-winding transformer, at primary amperes of a three-phase fault."""
    line: Id | None = None
    """Instead of `device`: a line."""
    currents_a: Annotated[list[FaultAmperes], Field(max_length=10_000)]
    """The currents."""
    fault: ProbedFault = "three_phase"
    """In `line_to_ground` the residual current equals the phase current."""


class FeederReliability(Input):
    """Fault rates and times, for the reliability indices of a radial network."""

    faults_per_km_year: Annotated[NonNegative, Field(le=1e4)]
    """Temporary and permanent faults together, on every line."""
    temporary_share: Share = 0.8
    """The share of faults that vanish once the current stops."""
    repair_time_h: Annotated[NonNegative, Field(le=8760)] = 4
    """Outage after a permanent fault."""
    restore_time_h: Annotated[NonNegative, Field(le=8760)] = 1
    """Outage after a temporary fault that no reclosing clears."""
    load_factor: Share = 1
    """Mean over nominal load."""
    customers: dict[str, Annotated[Integer, Field(ge=0, le=10**9)]] = {}
    """Customers by load id; 1 for each load not named."""


class Protection(Input):
    """The overcurrent devices, and how to grade them."""

    devices: Annotated[
        list[Annotated[Device, Field(discriminator="type")]], Field(max_length=20_000)
    ] = []
    """Relays, reclosers, fuses, low-voltage breakers and sectionalizers."""
    faults: Annotated[list[GradedFault], Field(min_length=1)] = list(GRADED_FAULTS)
    """The fault types to grade."""
    ground_fault_resistance_ohm: FaultResistance = 40
    """Resistance of the weakest ground fault, above 1 kV."""
    phase_fault_resistance_ohm: FaultResistance = 2
    """Resistance of the weakest phase fault, above 1 kV."""
    cti_s: TripSeconds | None = None
    """Coordination time interval. It replaces the usual margins of 0.12 s and more."""
    sensitivity_factor: Annotated[Positive, Field(ge=1, le=100)] = 1.5
    """Weakest fault over pickup, below which a device draws a warning."""
    nec: Literal["any_location", "supervised", "none"] = "any_location"
    """Which limits of NEC 450.3 hold for transformers."""
    frequent_faults: list[Id] = []
    """Ids of the transformers that feed overhead lines."""
    conductors: list[ProtectedConductor] = []
    """Thermal data of lines, where the catalogue has none or other figures apply."""
    curves: list[UserCurve] = []
    """The user's own curves."""
    pairs: Annotated[list[ExtraPair], Field(max_length=20_000)] = []
    """Pairs to grade besides those found from the network."""
    probes: Annotated[list[TimeProbe], Field(max_length=20_000)] = []
    """Times to read off the curves."""
    reliability: FeederReliability | None = None
    """Asks for SAIFI, SAIDI, MAIFI and the energy not supplied."""
    charts: list[Id] | None = None
    """Devices whose charts are wanted; by default each device with none below it."""
