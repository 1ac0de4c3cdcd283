"""Loads."""

from collections.abc import Iterator
from math import sqrt
from typing import Literal

from unifilar.errors import Problem, problem
from unifilar.schema.base import Input, NonNegative, Number, Positive, Share
from unifilar.schema.network.common import Phases, PowerFactor, Shunt


def power_at(apparent_kva: float, power_factor: float) -> complex:
    """Complex power at a lagging power factor."""
    return apparent_kva * complex(power_factor, sqrt(1 - power_factor**2))


class MotorGroup(Input):
    """The part of a load that is small induction motors, which feed a fault."""

    share: Share = 1
    """Their share of the load's kVA."""
    reactance_pct: Positive | None = None
    """Subtransient reactance on their own kVA: 25 by default, and 20 in IEC 60909."""
    x_r: Positive | None = None
    """Reactance over resistance: 7 by default, and the standard's figure in IEC 60909."""
    z0_z1: Positive | None = None
    """Zero- over positive-sequence impedance. Without it they are unearthed."""


class Load(Shunt):
    """A load, shared equally among its phases or its phase pairs."""

    power_kw: NonNegative | None = None
    """Active power at nominal voltage."""
    power_kva: NonNegative | None = None
    """Apparent power at nominal voltage, instead of `power_kw`."""
    power_factor: PowerFactor = 0.95
    """Lagging, unless `leading` is set."""
    reactive_kvar: Number | None = None
    """Reactive power drawn; goes with `power_kw`, instead of `power_factor`."""
    leading: bool = False
    """True if it supplies reactive power."""
    phases: Phases = "abc"
    """The phases that it is connected to."""
    connection: Literal["wye", "delta"] = "wye"
    """`wye` is phase to neutral; `delta` is phase to phase."""
    model: Literal["constant_power", "constant_current", "constant_impedance"] = "constant_power"
    """How its power varies with the voltage across it."""
    motor: MotorGroup | None = None
    """Present if part of it is small motors."""

    @property
    def nominal_kva(self) -> complex:
        """Complex power drawn at nominal voltage."""
        if self.reactive_kvar is not None:
            power = complex(self.power_kw or 0, self.reactive_kvar)
        elif self.power_kw is not None:
            power = power_at(self.power_kw / self.power_factor, self.power_factor)
        else:
            power = power_at(self.power_kva or 0, self.power_factor)
        return complex(power.real, -abs(power.imag)) if self.leading else power

    def problems(self) -> Iterator[Problem]:
        if (self.power_kw is None) == (self.power_kva is None):
            yield from self.exactly_one("power_kw", "power_kva")
        if self.reactive_kvar is not None:
            yield from self.at_most_one("power_factor", "reactive_kvar")
            yield from self.only_with("reactive_kvar", "power_kw")
        if self.connection == "delta" and len(self.phases) == 1:
            yield problem("network.delta_on_one_phase", "connection")
