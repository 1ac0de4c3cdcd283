"""Transformers of two and three windings."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated, TypeAlias

from pydantic import Field

from unifilar.catalogs.transformers import nearest_rating
from unifilar.errors import Problem, problem
from unifilar.schema.base import BusId, Context, Input, NonNegative, Number, Positive
from unifilar.schema.network.common import (
    Branch,
    Identified,
    Kilovolts,
    NeutralImpedance,
    rating_mismatch,
)

ImpedancePercent: TypeAlias = Annotated[Positive, Field(le=1e5)]
"""Above 100 only where the rating is a mere base, as in transmission test systems."""

_VECTOR_GROUP = re.compile(r"(D|YN|Y)((?:(?:d|yn|y)\d{1,2}){1,2})")
_LATER_WINDING = re.compile(r"(d|yn|y)(\d{1,2})")


@dataclass(frozen=True)
class Winding:
    """One winding of a vector group."""

    delta: bool
    earthed: bool
    clock: int
    """Its lag behind the first winding, in steps of 30°."""


@lru_cache(maxsize=256)
def windings_of(vector_group: str) -> tuple[Winding, ...]:
    """The windings that a group such as `Dyn5` names; none if it is malformed."""
    match = _VECTOR_GROUP.fullmatch(vector_group)
    if match is None:
        return ()
    named = [(match[1].lower(), "0"), *_LATER_WINDING.findall(match[2])]
    return tuple(Winding(kind == "d", kind == "yn", int(clock)) for kind, clock in named)


def _group_problems(vector_group: str, count: int, example: str) -> Iterator[Problem]:
    windings = windings_of(vector_group)
    if len(windings) != count:
        yield problem("network.bad_group", "vector_group", group=vector_group, example=example)
    elif any(w.clock > 11 or w.clock % 2 != (w.delta != windings[0].delta) for w in windings):
        yield problem("network.bad_clock", "vector_group", group=vector_group)


def _neutral_without_star(value: NeutralImpedance, winding: Winding) -> bool:
    return value not in (0, (0, 0)) and not winding.earthed


class Transformer(Branch):
    """A three-phase, two-winding transformer. What is left out comes from the catalogue."""

    rating_kva: Positive
    """Rated power."""
    vector_group: str = "Dyn5"
    """`D`, `Y` or `YN`; then `d`, `y` or `yn`; then the clock number."""
    primary_kv: Kilovolts | None = None
    """Rated primary voltage; its bus's by default."""
    secondary_kv: Kilovolts | None = None
    """Rated secondary voltage; its bus's by default."""
    impedance_pct: ImpedancePercent | None = None
    """Short-circuit impedance, on its rating."""
    resistance_pct: NonNegative | None = None
    """Resistive part of the impedance."""
    x_r: Positive | None = None
    """Reactance over resistance, instead of `resistance_pct`."""
    z0_z1: Positive = 1
    """Zero- over positive-sequence impedance."""
    r0_r1: NonNegative | None = None
    """Zero- over positive-sequence resistance; `z0_z1` by default."""
    x0_x1: Positive | None = None
    """Zero- over positive-sequence reactance; `z0_z1` by default."""
    primary_neutral_ohm: NeutralImpedance = 0
    """Earthing impedance of a `YN` primary: `[r, x]`, or a resistance."""
    secondary_neutral_ohm: NeutralImpedance = 0
    """Earthing impedance of a `yn` secondary: `[r, x]`, or a resistance."""
    tap_pct: Annotated[Number, Field(ge=-20, le=20)] = 0
    """Primary turns above rated. A negative tap raises the secondary voltage."""
    on_load_tap_changer: bool = False
    """Whether it has one, which decides a power station unit's IEC 60909 factor."""
    no_load_loss_kw: NonNegative = 0
    """Core loss at rated voltage."""
    no_load_current_pct: Annotated[NonNegative, Field(le=100)] = 0
    """Magnetising current at rated voltage."""

    @property
    def windings(self) -> tuple[Winding, ...]:
        return windings_of(self.vector_group)

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        yield from _group_problems(self.vector_group, 2, "Dyn5")
        yield from self.at_most_one("resistance_pct", "x_r")
        if self.resistance_pct is not None:
            z_pct = self.impedance_pct or nearest_rating(self.rating_kva).impedance_pct
            if self.resistance_pct >= z_pct:
                yield problem("network.resistance_too_high", "resistance_pct", impedance_pct=z_pct)
        neutrals = ("primary_neutral_ohm", "secondary_neutral_ohm")
        for name, winding in zip(neutrals, self.windings, strict=False):
            if _neutral_without_star(getattr(self, name), winding):
                yield problem("network.no_neutral", name, group=self.vector_group)

    def problems_with(self, context: Context) -> Iterator[Problem]:
        yield from rating_mismatch(self.primary_kv, self.from_bus, context, "primary_kv")
        yield from rating_mismatch(self.secondary_kv, self.to_bus, context, "secondary_kv")


class WindingPair(Input):
    """The short-circuit test between two of three windings."""

    rating_kva: Positive
    """The power that the percentages refer to."""
    impedance_pct: ImpedancePercent
    """Short-circuit impedance."""
    resistance_pct: NonNegative
    """Its resistive part."""
    r0_r1: NonNegative = 1
    """Zero- over positive-sequence resistance."""
    x0_x1: Positive = 1
    """Zero- over positive-sequence reactance."""

    def problems(self) -> Iterator[Problem]:
        if self.resistance_pct >= self.impedance_pct:
            yield problem(
                "network.resistance_too_high", "resistance_pct", impedance_pct=self.impedance_pct
            )


class ThreeWindingTransformer(Identified):
    """A three-phase transformer with windings A, B and C."""

    buses: tuple[BusId, BusId, BusId]
    """The buses of A, B and C."""
    rated_kv: tuple[Kilovolts, Kilovolts, Kilovolts] | None = None
    """Rated voltages of A, B and C; the buses' by default."""
    ratings_kva: tuple[Positive, Positive, Positive] | None = None
    """Rated powers of A, B and C, for their loading; by default the larger of each one's pairs."""
    neutral_ohm: tuple[NeutralImpedance, NeutralImpedance, NeutralImpedance] = (0, 0, 0)
    """Earthing impedance of each winding: `[r, x]`, or a resistance."""
    vector_group: str
    """Such as `YNyn0d5`: B and C each have a clock number against A."""
    pairs: tuple[WindingPair, WindingPair, WindingPair]
    """The tests AB, AC and BC."""

    @property
    def terminals(self) -> tuple[str, ...]:
        return self.buses

    @property
    def windings(self) -> tuple[Winding, ...]:
        return windings_of(self.vector_group)

    def problems(self) -> Iterator[Problem]:
        if len(set(self.buses)) < len(self.buses):
            yield problem("network.self_loop", "buses", bus=max(self.buses, key=self.buses.count))
        yield from _group_problems(self.vector_group, 3, "YNyn0d5")
        for index, winding in enumerate(self.windings):
            if _neutral_without_star(self.neutral_ohm[index], winding):
                yield problem("network.no_neutral", ("neutral_ohm", index), group=self.vector_group)

    def problems_with(self, context: Context) -> Iterator[Problem]:
        for index, rated_kv in enumerate(self.rated_kv or ()):
            yield from rating_mismatch(rated_kv, self.buses[index], context, ("rated_kv", index))
