"""Result of the short circuit section."""

from typing import NotRequired

from typing_extensions import TypedDict

from unifilar.schema.results import Pair, SectionResult
from unifilar.schema.short_circuit.buses import AnsiBus, ClassicalBus, IecBus
from unifilar.schema.short_circuit.kinds import BreakerType, Fault, FaultMethod


class ThroughFault(TypedDict):
    """A transformer's largest phase currents for a fault on its secondary bus, without motors."""

    secondary_a: float
    """What it feeds into the fault."""
    primary_a: float
    """What its primary lines carry."""


class TransformerFaults(TypedDict):
    """Faults on a transformer's secondary bus, seen from its primary."""

    infinite_bus_a: float
    """The rated primary current over the per-unit impedance."""
    three_phase: NotRequired[ThroughFault]
    """All three phases."""
    line_to_ground: NotRequired[ThroughFault]
    """Phase a to ground."""
    line_to_line: NotRequired[ThroughFault]
    """Phase b to phase c."""
    two_lines_to_ground: NotRequired[ThroughFault]
    """Phases b and c to ground."""


class FeedImpedances(TypedDict):
    """A source or a machine as one method takes it, in ohms at its bus, with its factors."""

    z1_ohm: Pair
    """Positive-sequence impedance `[r, x]`."""
    z2_ohm: Pair
    """Negative-sequence impedance `[r, x]`."""
    z0_ohm: Pair | None
    """Zero-sequence impedance `[r, x]` with three times the neutral's; null if unearthed."""


class MethodResult(TypedDict):
    """What every method reports."""

    feeds: dict[str, dict[str, FeedImpedances]]
    """The sources and machines in its first-cycle network, by list and id."""


class ClassicalResult(MethodResult):
    """Symmetrical components with every impedance as entered."""

    buses: dict[str, ClassicalBus]
    """The faulted buses."""
    transformers: dict[str, TransformerFaults]
    """The two-winding transformers."""


class IecResult(MethodResult):
    """IEC 60909-0."""

    min_delay_s: float
    """The time to contact parting that was used."""
    buses: dict[str, IecBus]
    """The faulted buses."""
    correction_factors: dict[str, dict[str, float | tuple[float, float, float]]]
    """KT, KG, KS or KSO by list and id; `[AB, AC, BC]` for three windings."""


class AnsiResult(MethodResult):
    """IEEE C37.010, C37.13 and 141."""

    breaker_cycles: int
    """The rated interrupting time that was used."""
    parting_cycles: float
    """The contact parting time that was used."""
    buses: dict[str, AnsiBus]
    """The faulted buses."""


class ComparedCurrent(TypedDict):
    """One three-phase current by both standards."""

    ansi_a: float
    """By the ANSI method."""
    iec60909_a: float
    """By IEC 60909."""
    difference_pct: float | None
    """100·(IEC − ANSI)/ANSI; null if ANSI gives zero."""


class ComparedBus(TypedDict):
    """The three-phase fault at one bus by both standards."""

    initial: ComparedCurrent
    """The initial symmetrical current."""
    peak: ComparedCurrent
    """The peak current."""
    breaking: ComparedCurrent
    """ANSI's symmetrical duty, and IEC's breaking current."""
    breaking_asymmetrical: ComparedCurrent
    """ANSI's total current, and IEC's asymmetrical breaking current."""
    steady: ComparedCurrent
    """ANSI's 30-cycle current, and IEC's steady-state current."""


class StandardsComparison(TypedDict):
    """IEC 60909 and the ANSI method side by side."""

    buses: dict[str, ComparedBus | None]
    """The faulted buses; null where there are not three phases."""


class RecoveryVoltage(TypedDict):
    """A screening estimate of the transient recovery voltage after a terminal fault."""

    inductance_h: float
    """Of the supply, from X1 at the bus."""
    frequency_hz: float
    """Natural frequency of the supply side."""
    peak_kv: float
    """The wave's peak."""
    time_to_peak_us: float
    """Half a period."""
    rate_kv_per_us: float
    """The peak over the time to it."""


class BreakerDuty(TypedDict):
    """What one breaker or fuse must stand: its bus's whole bolted current, with motors."""

    bus: str
    """Where it is installed."""
    type: BreakerType
    """The type that it was taken for."""
    method: FaultMethod
    """The method behind its duties."""
    fault: Fault | None
    """The fault that governs the breaking duty; null at a bus with no supply."""
    x_r: float | None
    """That fault's X/R."""
    test_x_r: float | None
    """X/R of the test circuit, where it decides `factor`."""
    factor: float
    """The ANSI multiplying factor within the breaking duty; 1 in the other methods."""
    breaking_duty_a: float
    """The symmetrical current that it must be rated to break."""
    breaking_capability_a: float
    """The symmetrical current that it can break at this bus."""
    making_duty_peak_a: float
    """The highest peak current."""
    short_time_duty_a: float
    """The highest thermal current; outside IEC 60909, the highest initial current."""
    short_time_capability_a: float | None
    """What it withstands for `duration_s`; null without `short_time_ka`."""
    trv: RecoveryVoltage | None
    """Null unless asked for, and where the supply is not inductive."""


class ShortCircuitResult(SectionResult):
    """Fault currents by each method listed, and the breakers' duties."""

    methods: list[FaultMethod]
    """The methods reported, in the order asked for."""
    duration_s: float
    """The fault duration behind the thermal duties."""
    classical: ClassicalResult | None
    """Null unless listed in `methods`."""
    iec60909: IecResult | None
    """Null unless listed in `methods`."""
    ansi: AnsiResult | None
    """Null unless listed in `methods`."""
    comparison: StandardsComparison | None
    """Null unless both standards are listed."""
    breakers: dict[str, BreakerDuty]
    """Duties by breaker."""
