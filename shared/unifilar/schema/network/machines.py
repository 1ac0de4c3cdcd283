"""Motors and generators."""

from collections.abc import Iterator
from math import sqrt
from typing import Annotated, Literal

from pydantic import Field

from unifilar.errors import Problem, problem
from unifilar.schema.base import Context, Count, Id, NonNegative, Number, Positive
from unifilar.schema.network.common import (
    Kilovolts,
    NeutralImpedance,
    Phases,
    PowerFactor,
    Shunt,
)
from unifilar.schema.network.loads import power_at

_UNWORKABLE_RATIO = 2
"""Between a machine's rated voltage and its bus's. A lesser mismatch is only warned of."""


class Machine(Shunt):
    """What motors and generators share."""

    rating_kva: Positive
    """Rated apparent power."""
    rated_kv: Kilovolts | None = None
    """Rated voltage; its bus's by default."""
    rated_power_factor: PowerFactor | None = None
    """Nameplate cos φ: by default 0.8, or a motor's `power_factor`."""
    subtransient_pct: Positive | None = None
    """x″ on its own rating. A rotating generator needs it for faults; a motor's default is 16.7."""
    negative_pct: Positive | None = None
    """Negative-sequence reactance; `subtransient_pct` by default."""
    x_r: Positive | None = None
    """Reactance over resistance; by default the figure of IEC 60909 for its kind and size."""
    iec_x_r: Positive | None = None
    """Replaces `x_r` in IEC 60909."""
    z0_z1: Positive | None = None
    """Zero- over positive-sequence impedance. Without it the machine is unearthed."""
    neutral_ohm: NeutralImpedance = 0
    """Earthing impedance, with `z0_z1`: `[r, x]`, or a resistance."""

    def problems_with(self, context: Context) -> Iterator[Problem]:
        rated_kv, bus_kv = self.rated_kv, context.bus_kv[self.bus]
        if rated_kv and bus_kv and max(rated_kv / bus_kv, bus_kv / rated_kv) > _UNWORKABLE_RATIO:
            yield problem(
                "network.machine_mismatch",
                "rated_kv",
                rated_kv=rated_kv,
                bus=self.bus,
                bus_kv=bus_kv,
            )


class Motor(Machine):
    """One three-phase motor, or a regenerating drive."""

    type: Literal["induction", "synchronous", "drive"] = "induction"
    """Its kind, which decides how it feeds a fault."""
    power_factor: PowerFactor = 0.85
    """Lagging, at its running point."""
    load_factor: Annotated[NonNegative, Field(le=10)] = 1
    """Running kVA over `rating_kva`."""
    locked_rotor_ratio: Positive | None = None
    """Locked-rotor over rated current; 100 over `subtransient_pct` by default."""
    shaft_kw: Positive | None = None
    """Rated mechanical power; by default 0.92 × `rating_kva` × the rated power factor."""
    poles: Annotated[Count, Field(le=200)] = 4
    """Number of poles, which is even."""

    @property
    def nominal_kva(self) -> complex:
        """Complex power drawn at its running point."""
        return power_at(self.rating_kva * self.load_factor, self.power_factor)

    def problems(self) -> Iterator[Problem]:
        if self.poles % 2:
            yield problem("network.odd_poles", "poles")


class Generator(Machine):
    """A rotating generator or an inverter. It never energises an island in the power flow."""

    type: Literal["synchronous", "hydro_undamped", "converter"] = "synchronous"
    """Its kind; a photovoltaic inverter is a `converter`."""
    phases: Phases = "abc"
    """Fewer for a single-phase inverter."""
    power_kw: NonNegative = 0
    """Active power delivered."""
    power_factor: PowerFactor = 1
    """It delivers reactive power, unless `absorbing` is set."""
    absorbing: bool = False
    """True if it absorbs the reactive power that `power_factor` implies."""
    reactive_kvar: Number | None = None
    """Reactive power delivered, instead of `power_factor`."""
    voltage_pu: Annotated[Positive, Field(ge=0.5, le=1.5)] | None = None
    """Holds its bus at this voltage, within its reactive limits."""
    min_kvar: Number | None = None
    """Least reactive power while holding a voltage; by default what its rating leaves."""
    max_kvar: Number | None = None
    """Greatest reactive power while holding a voltage; by default what its rating leaves."""
    transient_pct: Positive | None = None
    """x′; 1.5 × `subtransient_pct` by default."""
    synchronous_pct: Positive | None = None
    """Saturated xd, for the IEC 60909 steady-state current."""
    ceiling_pu: Positive = 1.6
    """Highest over rated-load excitation. The default is unconfirmed."""
    unit_transformer: Id | None = None
    """Id of its step-up transformer, if the two form a power station unit."""
    voltage_range_pct: Annotated[Number, Field(ge=-20, le=20)] = 0
    """pG: how far its terminal voltage is held above rated."""
    current_ratio: Positive = 1.2
    """A converter's fault current over its rated current."""

    @property
    def output_kva(self) -> complex:
        """Complex power delivered when it holds no voltage."""
        if self.reactive_kvar is not None:
            return complex(self.power_kw, self.reactive_kvar)
        power = power_at(self.power_kw / self.power_factor, self.power_factor)
        return power.conjugate() if self.absorbing else power

    @property
    def reactive_limits_kvar(self) -> tuple[float, float]:
        spare_kvar = sqrt(max(0.0, self.rating_kva**2 - self.power_kw**2))
        return (
            -spare_kvar if self.min_kvar is None else self.min_kvar,
            spare_kvar if self.max_kvar is None else self.max_kvar,
        )

    def problems(self) -> Iterator[Problem]:
        yield from self.at_most_one("power_factor", "reactive_kvar")
        if self.absorbing:
            yield from self.at_most_one("reactive_kvar", "absorbing")
        if self.power_kw > self.rating_kva:
            yield problem("network.above_rating", "power_kw", rating_kva=self.rating_kva)
        least_kvar, most_kvar = self.reactive_limits_kvar
        if least_kvar > most_kvar:
            yield problem("network.reactive_limits", "min_kvar", least=least_kvar, most=most_kvar)
        if self.transient_pct and self.transient_pct < (self.subtransient_pct or 0):
            yield problem("network.transient_too_low", "transient_pct")
