"""Input of the short circuit section."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from unifilar.errors import Path, Problem, problem
from unifilar.schema.base import BusId, Id, Impedance, Input, NonNegative, Positive, Text
from unifilar.schema.network.common import Kilovolts
from unifilar.schema.network.lines import EndTemperature
from unifilar.schema.short_circuit.kinds import FAULTS, BreakerType, Fault, FaultMethod

BreakerCycles: TypeAlias = Literal[2, 3, 5, 8]
MinimumDelay: TypeAlias = Annotated[Positive, Field(ge=0.02, le=10)]
PartingCycles: TypeAlias = Annotated[Positive, Field(le=600)]

PARTING_CYCLES: Mapping[int, float] = {2: 1.5, 3: 2.0, 5: 3.0, 8: 4.0}
"""The least contact parting time, by rated interrupting time."""
MOST_BUSES_WITH_CONTRIBUTIONS = 1000


def _too_early(parting_cycles: float | None, breaker_cycles: int, at: Path) -> Iterator[Problem]:
    least = PARTING_CYCLES[breaker_cycles]
    if parting_cycles is not None and parting_cycles < least:
        yield problem("short_circuit.input.early_parting", at, least=least, cycles=breaker_cycles)


class Iec60909Options(Input):
    """Choices within IEC 60909-0."""

    min_delay_s: MinimumDelay = 0.05
    """Shortest time from the fault to contact parting."""
    lv_tolerance_pct: Literal[6, 10] = 10
    """Voltage tolerance of low-voltage systems, which sets their voltage factor c."""
    end_temperature_c: EndTemperature = 145
    """Conductor temperature at the end of a fault, for the minimum. A line may have its own."""


class AnsiOptions(Input):
    """Choices within IEEE C37.010."""

    breaker_cycles: BreakerCycles = 5
    """Rated interrupting time of the breakers."""
    parting_cycles: PartingCycles | None = None
    """Contact parting time: by default, and at least, 1.5, 2, 3 or 4 by `breaker_cycles`."""
    current: Literal["e_z", "e_x"] = "e_z"
    """`e_z` takes currents from the complex network, and `e_x` from the reactances alone."""
    all_remote: bool = False
    """True counts every generator as remote, with no AC decay (NACD = 1)."""

    def problems(self) -> Iterator[Problem]:
        return _too_early(self.parting_cycles, self.breaker_cycles, ("parting_cycles",))


class RecoveryCircuit(Input):
    """What the estimate of a breaker's transient recovery voltage needs."""

    capacitance_nf: Positive
    """Capacitance to earth on the supply side, per phase."""
    amplitude_factor: Annotated[Positive, Field(ge=1, le=2)] = 1.54
    """kaf: the peak over the crest of the power-frequency recovery voltage."""
    first_pole_factor: Annotated[Positive, Field(ge=1, le=3)] = 1.5
    """kpp: the voltage across the first pole to clear, over the phase voltage."""
    rated_peak_kv: Positive | None = None
    """The breaker's rated TRV peak. Giving it adds its check."""
    rated_rate_kv_per_us: Positive | None = None
    """The breaker's rated rate of rise. Giving it adds its check."""


class Breaker(Input):
    """A breaker or a fuse, whose ratings are checked against the whole fault current of its bus."""

    id: Id
    """The caller's own name for it."""
    name: Text | None = None
    """A longer name for people."""
    bus: BusId
    """The bus that it is installed at."""
    breaking_ka: Positive
    """Rated symmetrical breaking current."""
    method: FaultMethod | None = None
    """The method that its ratings follow; by default the first of `methods`."""
    type: BreakerType | None = None
    """By default `power` above 1 kV, and `molded_case` otherwise."""
    rated_kv: Kilovolts | None = None
    """Rated maximum voltage. Giving it adds its check."""
    making_peak_ka: Positive | None = None
    """Rated peak making, or closing and latching, current. Giving it adds its check."""
    short_time_ka: Positive | None = None
    """Rated short-time withstand current. Giving it adds its check."""
    short_time_s: Positive = 1
    """The time for which `short_time_ka` is rated."""
    k_factor: Annotated[Positive, Field(ge=1, le=10)] = 1
    """ANSI rated voltage range factor."""
    test_x_r: Positive | None = None
    """X/R of its ANSI test circuit; by default that of its type and rating."""
    min_delay_s: MinimumDelay | None = None
    """Its own time to contact parting in IEC 60909; the section's by default."""
    breaker_cycles: BreakerCycles | None = None
    """Its own ANSI interrupting time, which also resets the parting time."""
    parting_cycles: PartingCycles | None = None
    """Its own ANSI contact parting time."""
    trv: RecoveryCircuit | None = None
    """Present to estimate its transient recovery voltage."""


class ShortCircuit(Input):
    """Which faults to calculate, where and how, and the breakers to check."""

    methods: Annotated[list[FaultMethod], Field(min_length=1)] = ["classical"]
    """The first is the one that other sections, and breakers by default, take."""
    faults: Annotated[list[Fault], Field(min_length=1)] = list(FAULTS)
    """The kinds of fault to report."""
    buses: list[BusId] | None = None
    """The buses to fault; all of them by default."""
    fault_impedance_ohm: Impedance | NonNegative = 0
    """Zf, as `[r, x]` or a resistance. It applies to `classical` and the IEC 60909 minimum."""
    prefault: Literal["nominal", "power_flow"] = "nominal"
    """`power_flow` gives `classical` each bus's calculated positive-sequence voltage."""
    prefault_pu: Annotated[Positive, Field(ge=0.5, le=1.5)] = 1
    """Prefault over nominal voltage, in `classical` and `ansi`."""
    contributions: bool | None = None
    """Whether to give each element's current at the fault; by default, up to 1000 buses."""
    machine_islands: bool = False
    """True also calculates islands that hold rotating machines but no source."""
    duration_s: Annotated[Positive, Field(ge=0.001, le=3600)] = 1
    """Tk, the fault's duration, for thermal duties."""
    iec60909: Iec60909Options = Iec60909Options()
    """Choices within IEC 60909."""
    ansi: AnsiOptions = AnsiOptions()
    """Choices within the ANSI method."""
    breakers: list[Breaker] = []
    """Breakers and fuses to check."""

    def problems(self) -> Iterator[Problem]:
        for index, breaker in enumerate(self.breakers):
            cycles = breaker.breaker_cycles or self.ansi.breaker_cycles
            at = ("breakers", index, "parting_cycles")
            yield from _too_early(breaker.parting_cycles, cycles, at)

    def method_of(self, breaker: Breaker) -> FaultMethod:
        return breaker.method or self.methods[0]

    @property
    def methods_used(self) -> list[FaultMethod]:
        """Those listed, and those that only a breaker asks for."""
        return list(dict.fromkeys([*self.methods, *map(self.method_of, self.breakers)]))

    def gives_contributions(self, faulted_buses: int) -> bool:
        if self.contributions is None:
            return faulted_buses <= MOST_BUSES_WITH_CONTRIBUTIONS
        return self.contributions
