"""Input of the transients section."""

from collections.abc import Iterator
from typing import Annotated, TypeAlias

from pydantic import Field

from unifilar.errors import Problem, problem
from unifilar.schema.base import Id, Input, NonNegative, Number, Positive
from unifilar.schema.transients.circuits import Circuit
from unifilar.schema.transients.elements import CONTACT_OHM, Ohms
from unifilar.schema.transients.lines import StruckLine

SystemKilovolts: TypeAlias = Annotated[Positive, Field(ge=0.01, le=2000)]


class RecoveryVoltage(Input):
    """The transient recovery voltage on a breaker's first pole to clear a terminal fault."""

    id: Id
    """The caller's own name for the duty."""
    voltage_kv: SystemKilovolts
    """The breaker's rated voltage, line to line and rms."""
    fault_ka: Annotated[Positive, Field(ge=1e-3, le=1000)]
    """The symmetrical fault current, rms."""
    capacitance_f: Positive | None = None
    """Capacitance to ground on the supply side."""
    natural_frequency_hz: Positive | None = None
    """The supply side's natural frequency, in place of its capacitance."""
    first_pole_factor: Annotated[Number, Field(ge=0.5, le=3)] = 1.5
    """1.5 where the neutral is not effectively earthed, and 1.3 where it is."""
    amplitude_factor: Annotated[Number, Field(gt=1, le=2)] = 1.54
    """The first peak over the steady crest. 1.4 suits a cable network; 2 is undamped."""
    limit_kv: Positive | None = None
    """The breaker's rated peak, for the check `trv_peak`."""
    limit_kv_per_us: Positive | None = None
    """The breaker's rated rate of rise, for the check `trv_rate`."""

    def problems(self) -> Iterator[Problem]:
        yield from self.exactly_one("capacitance_f", "natural_frequency_hz")


class CapacitorSwitching(Input):
    """Closing on a capacitor bank in earthed wye."""

    id: Id
    """The caller's own name for the duty."""
    voltage_kv: SystemKilovolts
    """The bus's voltage, line to line and rms."""
    short_circuit_mva: Positive
    """Three-phase fault level at the bus."""
    x_r: Positive = 10
    """X/R of the supply."""
    rating_kvar: Positive
    """The bank that is switched in."""
    energized_kvar: NonNegative = 0
    """Banks already on the bus."""
    inductance_h: NonNegative = 0
    """In series with the bank; required with `energized_kvar`."""
    resistance_ohm: Ohms = CONTACT_OHM
    """In series with the bank, for the whole run."""
    angle_deg: Number = 0
    """Angle of the supply's voltage at closing; 0 is its crest."""
    trapped_pu: Annotated[Number, Field(ge=-10, le=10)] = 0
    """The bank's voltage before closing, over the crest to ground; −1 is a restrike."""
    limit_ka: Positive | None = None
    """The greatest crest current allowed, for the check `inrush_current`."""

    def problems(self) -> Iterator[Problem]:
        if self.energized_kvar and not self.inductance_h:
            yield problem("transients_input.back_to_back", "inductance_h")


class Transients(Input):
    """Electromagnetic transients. None of them needs a `network`."""

    circuits: list[Circuit] = []
    """Any circuits, element by element."""
    lines: list[StruckLine] = []
    """Lightning on overhead lines."""
    trv: list[RecoveryVoltage] = []
    """Breakers' transient recovery voltages."""
    capacitor_switching: list[CapacitorSwitching] = []
    """Capacitor banks' inrush."""

    @property
    def duties(self) -> list[RecoveryVoltage | CapacitorSwitching]:
        return [*self.trv, *self.capacitor_switching]
