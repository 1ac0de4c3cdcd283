"""Fault currents at one bus, by each method.

A fault that was not asked for is absent; one that needs more phases than the bus has is null.
A bus with no supply has zero currents, and null for the rest.
"""

from typing import NotRequired

from typing_extensions import TypedDict

from unifilar.schema.results import Pair


class Contribution(TypedDict):
    """One element's part in a fault at its bus. Load current is left out."""

    in_a: float
    """The largest phase current that it feeds into the bus."""
    out_a: float
    """The largest phase current through its terminal for a fault just on its own side."""


class FaultCurrents(TypedDict):
    """The initial symmetrical currents of one fault."""

    initial_a: float
    """The largest phase current."""
    phase_currents_a: tuple[float, float, float]
    """`[a, b, c]`."""
    ground_a: float
    """|3·I0|."""
    x_r: float | None
    """X/R of the impedance that limits it, from 0 to 10⁴; in `ansi`, by separate networks."""
    power_mva: float | None
    """√3·Un·`initial_a`, for a three-phase fault."""


class FirstCycle(FaultCurrents):
    """What every method gives for its greatest currents."""

    peak_a: float
    """The highest instantaneous current."""
    contributions: dict[str, dict[str, Contribution]] | None
    """The elements at the bus, by list and id, converters apart; null unless asked for."""


class BusImpedances(TypedDict):
    """The network seen from a bus, in ohms at its voltage."""

    energized: bool
    """Whether anything in this network feeds it."""
    z1_ohm: Pair | None
    """Positive-sequence Thevenin impedance `[r, x]`."""
    z2_ohm: Pair | None
    """Negative-sequence Thevenin impedance `[r, x]`."""
    z0_ohm: Pair | None
    """Zero-sequence Thevenin impedance `[r, x]`; null with no path to earth."""


class ClassicalFault(FirstCycle):
    """One fault by symmetrical components, with no factors."""

    asymmetry_factor: float | None
    """The highest asymmetrical over the symmetrical rms current."""
    asymmetrical_a: float
    """The highest asymmetrical rms current."""


class ClassicalLevels(BusImpedances):
    """The classical faults at one bus."""

    prefault_kv: float | None
    """Line-to-line voltage before the fault."""
    earth_fault_factor: float | None
    """The highest sound-phase voltage in a bolted ground fault, over the prefault one."""
    three_phase: NotRequired[ClassicalFault | None]
    """All three phases."""
    line_to_ground: NotRequired[ClassicalFault | None]
    """Phase a to ground."""
    line_to_line: NotRequired[ClassicalFault | None]
    """Phase b to phase c."""
    two_lines_to_ground: NotRequired[ClassicalFault | None]
    """Phases b and c to ground."""


class ClassicalBus(ClassicalLevels):
    """The classical faults at one bus, in the first cycle."""

    without_motors: ClassicalLevels
    """The same after about four cycles, when the motors no longer feed."""


class IecFault(FirstCycle):
    """One maximum fault by IEC 60909. `peak_a` is by method C."""

    kappa: float | None
    """Peak factor κ by method C, the equivalent frequency."""
    kappa_b: float | None
    """κ from the R/X at the fault, before method B's factor of 1.15."""
    peak_b_a: float
    """Peak current by method B."""
    breaking_a: float
    """Ib, the symmetrical current at contact parting."""
    dc_a: float
    """The DC component at contact parting."""
    breaking_asymmetrical_a: float
    """√(Ib² + idc²)."""
    steady_a: float
    """Ik: an upper bound, which can exceed `breaking_a`."""
    thermal_a: float
    """Ith, the current that heats as much over `duration_s`."""


class IecMinimum(BusImpedances):
    """The minimum faults at one bus: hot lines, no motors and no correction factors."""

    c: float | None
    """Voltage factor cmin."""
    three_phase: NotRequired[FaultCurrents | None]
    """All three phases."""
    line_to_ground: NotRequired[FaultCurrents | None]
    """Phase a to ground."""
    line_to_line: NotRequired[FaultCurrents | None]
    """Phase b to phase c."""
    two_lines_to_ground: NotRequired[FaultCurrents | None]
    """Phases b and c to ground."""


class IecBus(BusImpedances):
    """The faults at one bus by IEC 60909."""

    c: float | None
    """Voltage factor cmax."""
    min: IecMinimum
    """The minimum currents."""
    three_phase: NotRequired[IecFault | None]
    """All three phases."""
    line_to_ground: NotRequired[IecFault | None]
    """Phase a to ground."""
    line_to_line: NotRequired[IecFault | None]
    """Phase b to phase c."""
    two_lines_to_ground: NotRequired[IecFault | None]
    """Phases b and c to ground."""


class InterruptingDuty(TypedDict):
    """The duty of a breaker above 1 kV at contact parting, by IEEE C37.010."""

    symmetrical_a: float
    """The current of the interrupting network."""
    x_r: float | None
    """Its X/R, by separate networks."""
    nacd: float | None
    """The share of the three-phase current that has no AC decay."""
    local_factor: float | None
    """Multiplying factor if all the current came from nearby generators."""
    remote_factor: float | None
    """Multiplying factor if none of it decayed."""
    factor: float | None
    """Between those two, by `nacd`."""
    duty_a: float
    """The duty of a breaker rated on a symmetrical basis."""
    total_a: float
    """The total rms current."""


class AnsiFault(FirstCycle):
    """One fault by the ANSI method."""

    asymmetrical_a: float
    """Asymmetrical rms current at half a cycle."""
    steady_a: float
    """The current at 30 cycles."""
    interrupting: InterruptingDuty
    """The currents at contact parting."""


class AnsiBus(BusImpedances):
    """The faults at one bus by the ANSI method. The impedances are the first cycle's."""

    prefault_kv: float | None
    """Line-to-line voltage before the fault."""
    three_phase: NotRequired[AnsiFault | None]
    """All three phases."""
    line_to_ground: NotRequired[AnsiFault | None]
    """Phase a to ground."""
    line_to_line: NotRequired[AnsiFault | None]
    """Phase b to phase c."""
    two_lines_to_ground: NotRequired[AnsiFault | None]
    """Phases b and c to ground."""
