"""Buses, sources, and the elements that a few figures describe."""

from collections.abc import Iterator
from math import sqrt
from typing import Annotated, TypeAlias

from pydantic import Field

from unifilar.errors import Problem, problem
from unifilar.schema.base import Context, Impedance, NonNegative, Number, Positive
from unifilar.schema.network.common import Branch, Identified, Kilovolts, Shunt

Position: TypeAlias = tuple[
    Annotated[Number, Field(ge=-180, le=180)], Annotated[Number, Field(ge=-90, le=90)]
]

_MOST_GROUND_OVER_THREE_PHASE = 1.5


class Bus(Identified):
    """A point where elements meet."""

    voltage_kv: Kilovolts
    """Nominal line-to-line voltage, even on a single-phase lateral."""
    position: Position | None = None
    """`[longitude, latitude]` in degrees, WGS 84."""


class Source(Shunt):
    """A supply, given by its fault level or by its impedances."""

    short_circuit_mva: Positive | None = None
    """Three-phase fault level at its bus."""
    short_circuit_ka: Positive | None = None
    """Three-phase fault current at its bus."""
    x_r: NonNegative = 10
    """X1/R1."""
    ground_fault_ka: Positive | None = None
    """Bolted line-to-ground current at its bus. Without it, |Z0| = |Z1|."""
    x0_r0: NonNegative | None = None
    """X0/R0; `x_r` by default."""
    z1_ohm: Impedance | None = None
    """Positive-sequence impedance `[r, x]`, instead of a fault level."""
    z0_ohm: Impedance | None = None
    """Zero-sequence impedance `[r, x]`; `z1_ohm` by default."""
    min_short_circuit_mva: Positive | None = None
    """Least three-phase fault level, for the IEC 60909 minimum."""
    voltage_pu: Annotated[Positive, Field(ge=0.5, le=1.5)] = 1
    """Voltage that it holds in the power flow."""
    angle_deg: Annotated[Number, Field(ge=-360, le=360)] = 0
    """Offset from its bus's no-load angle."""

    def problems(self) -> Iterator[Problem]:
        yield from self.exactly_one("short_circuit_mva", "short_circuit_ka", "z1_ohm")
        yield from self.only_with("z0_ohm", "z1_ohm")
        if self.z1_ohm is not None:
            for name in ("x_r", "ground_fault_ka", "x0_r0"):
                yield from self.only_with(name, "short_circuit_mva", "short_circuit_ka")
        for name in ("z1_ohm", "z0_ohm"):
            if getattr(self, name) == (0, 0):
                yield problem("network.zero_impedance", name)

    def problems_with(self, context: Context) -> Iterator[Problem]:
        bus_kv = context.bus_kv[self.bus]
        three_phase_ka = self.short_circuit_ka
        if self.short_circuit_mva and bus_kv:
            three_phase_ka = self.short_circuit_mva / (sqrt(3) * bus_kv)
        if three_phase_ka and self.ground_fault_ka:
            limit_ka = _MOST_GROUND_OVER_THREE_PHASE * three_phase_ka
            if self.ground_fault_ka >= limit_ka * (1 - 1e-12):
                yield problem("network.ground_fault_too_high", "ground_fault_ka", limit_ka=limit_ka)


class Reactor(Branch):
    """A series reactor, alike in all sequences."""

    reactance_ohm: Positive
    """Reactance of each phase."""
    x_r: Positive = 80
    """Reactance over resistance."""

    @property
    def impedance_ohm(self) -> complex:
        return complex(self.reactance_ohm / self.x_r, self.reactance_ohm)


class Switch(Branch):
    """Closed, it makes its buses one node on all phases; open, it is absent."""

    closed: bool = True
    """Its position."""


class Capacitor(Shunt):
    """A three-phase bank of constant admittance."""

    rating_kvar: Positive
    """Reactive power at its rated voltage."""
    rated_kv: Kilovolts | None = None
    """Rated line-to-line voltage; its bus's by default."""
    earthed: bool = False
    """True for a star with an earthed neutral. It counts in the unbalanced power flow alone."""
