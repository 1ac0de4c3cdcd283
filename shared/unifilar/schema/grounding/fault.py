"""The ground fault, and the conductor that must carry it."""

from collections.abc import Iterator
from typing import Annotated, TypeAlias

from pydantic import Field, field_validator

from unifilar.catalogs.grounding_materials import bare_sizes, grounding_metals
from unifilar.errors import Problem, problem
from unifilar.schema.base import (
    BusId,
    Count,
    Id,
    Impedance,
    Input,
    NonNegative,
    Number,
    Positive,
    require_known,
)
from unifilar.schema.grounding.soil import Diameter

Current: TypeAlias = Annotated[Positive, Field(le=1e7)]
Duration: TypeAlias = Annotated[Positive, Field(ge=0.001, le=3600)]

_LEAST_IMPEDANCE_OHM = 1e-9


def _unphysical(impedance_ohm: tuple[float, float] | None, name: str) -> Iterator[Problem]:
    """A return path is resistive and inductive: anything else could resonate with the others."""
    if impedance_ohm and (impedance_ohm[1] < 0 or max(impedance_ohm) < _LEAST_IMPEDANCE_OHM):
        yield problem("grounding_input.return_impedance", name)


class ReturnPath(Input):
    """An earthed neutral or shield wire that takes part of the fault current away."""

    id: Id
    """The caller's own name for it."""
    span_impedance_ohm: Impedance
    """`[r, x]` of one span, with earth return."""
    footing_ohm: Annotated[Positive, Field(ge=0.001, le=1e6)] = 25
    """Resistance of the earth at each pole."""
    spans: Annotated[Count, Field(le=10_000)] | None = None
    """How many spans it has; endless by default."""
    count: Annotated[Count, Field(le=1000)] = 1
    """How many such paths leave the grid."""

    def problems(self) -> Iterator[Problem]:
        yield from _unphysical(self.span_impedance_ohm, "span_impedance_ohm")


class GroundingFault(Input):
    """The fault that raises the electrode's potential. Given values win over the network's."""

    bus: BusId | None = None
    """Where the fault is; by default the primary of the network's only transformer."""
    current_a: Current | None = None
    """Symmetrical earth current, 3·I0."""
    x_r: Annotated[NonNegative, Field(le=1e6)] | None = None
    """X/R at the fault. Without it or a bus, the decrement factor is 1."""
    grid_current_a: Current | None = None
    """The current from the electrode into the earth, to which no factor is applied."""
    conductor_current_a: Current | None = None
    """Symmetrical current that sizes the conductor."""
    duration_s: Duration = 0.5
    """How long the fault lasts, for the decrement factor."""
    shock_time_s: Duration | None = None
    """How long a shock lasts; `duration_s` by default."""
    conductor_time_s: Duration | None = None
    """How long the conductor carries the fault; `duration_s` by default."""
    growth_factor: Annotated[Positive, Field(ge=0.1, le=100)] = 1
    """Allowance for the growth of the fault level."""
    split_factor: Annotated[Positive, Field(le=1)] | None = None
    """Share of the fault current that enters the earth through the electrode."""
    return_impedance_ohm: Impedance | None = None
    """`[r, x]` of other ways to earth in parallel with the electrode."""
    return_paths: Annotated[list[ReturnPath], Field(max_length=100)] = []
    """Earthed neutrals and shield wires bonded to the electrode."""

    @property
    def typed_in(self) -> bool:
        """Whether the current that raises the potential is given, so that no bus is needed."""
        return self.current_a is not None or self.grid_current_a is not None

    def problems(self) -> Iterator[Problem]:
        yield from self.at_most_one("split_factor", "return_impedance_ohm")
        if self.return_paths:
            yield from self.at_most_one("split_factor", "return_paths")
        yield from _unphysical(self.return_impedance_ohm, "return_impedance_ohm")


class GroundingConductor(Input):
    """The bare conductor of the grid, the rings and the wires."""

    material: str = "copper_soft"
    """A conductor material of the `grounding_materials` catalogue."""
    size: str | None = None
    """AWG up to `4/0` and kcmil above; by default the smallest that suffices."""
    area_mm2: Annotated[Positive, Field(ge=1, le=10_000)] | None = None
    """Cross-section, instead of `size`."""
    min_size: str = "2/0"
    """The smallest size that may be chosen."""
    diameter_mm: Diameter | None = None
    """Outer diameter; by default the size's, or that of a solid wire of `area_mm2`."""
    max_temperature_c: Annotated[Number, Field(ge=0)] | None = None
    """Highest temperature allowed, as the joints set it; the fusing temperature by default."""
    ambient_c: Annotated[Number, Field(ge=-60, le=200)] = 40
    """Temperature before the fault."""

    @field_validator("material")
    @classmethod
    def _known_material(cls, name: str) -> str:
        return require_known(name, grounding_metals())

    @field_validator("size", "min_size")
    @classmethod
    def _known_size(cls, name: str | None) -> str | None:
        return name if name is None else require_known(name, bare_sizes())

    @property
    def limit_c(self) -> float:
        if self.max_temperature_c is None:
            return grounding_metals()[self.material].fusing_c
        return self.max_temperature_c

    def problems(self) -> Iterator[Problem]:
        yield from self.at_most_one("size", "area_mm2")
        fusing_c = grounding_metals()[self.material].fusing_c
        if not self.ambient_c + 1 <= self.limit_c <= fusing_c:
            yield problem(
                "grounding_input.temperature",
                "max_temperature_c",
                ambient_c=self.ambient_c,
                fusing_c=fusing_c,
            )
