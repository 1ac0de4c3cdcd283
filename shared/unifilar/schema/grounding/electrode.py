"""The buried metal. x and y are in plan, and depth is positive downward."""

from collections.abc import Iterator
from itertools import pairwise
from math import dist, floor
from typing import Annotated, TypeAlias

from pydantic import Field

from unifilar.errors import Problem, problem
from unifilar.schema.base import Count, Id, Input, Integer, Number, Positive
from unifilar.schema.grounding.soil import Diameter, RodLength, stubby_rod

Coordinate: TypeAlias = Annotated[Number, Field(ge=-2e7, le=2e7)]
PlanPoint: TypeAlias = tuple[Coordinate, Coordinate]
Depth: TypeAlias = Annotated[Number, Field(ge=0, le=1000)]
Side: TypeAlias = Annotated[Positive, Field(ge=0.1, le=5000)]
RodCount: TypeAlias = Annotated[Integer, Field(ge=0, le=10**9)]

CONTACT_M = 0.02
"""Conductors this close are taken to touch."""
_NOTCH_TOLERANCE_M = 0.005
_SHORTEST_RUN_M = 0.001


class GroundingGrid(Input):
    """A rectangular or L-shaped grid, with one corner at the origin."""

    length_m: Side
    """Its side along x."""
    width_m: Side
    """Its side along y."""
    meshes: tuple[Count, Count] | None = None
    """How many meshes it has along x and along y."""
    spacing_m: Side | None = None
    """Distance between conductors, instead of `meshes`; each side is rounded to whole meshes."""
    depth_m: Depth = 0.5
    """Burial depth."""
    notch_m: tuple[Side, Side] | None = None
    """`[x, y]` size of a cut from the corner farthest from the origin. It ends on conductors."""

    @property
    def sides_m(self) -> tuple[float, float]:
        return (self.length_m, self.width_m)

    @property
    def corners(self) -> int:
        return 6 if self.notch_m else 4

    @property
    def perimeter_m(self) -> float:
        return 2 * (self.length_m + self.width_m)

    @property
    def drawn_meshes(self) -> tuple[int, int] | None:
        """None if they are left to the automatic design."""
        if self.spacing_m is None:
            return self.meshes
        # The small term keeps a half such as 0.35 / 0.1 from rounding down.
        along_x, along_y = (max(1, floor(s / self.spacing_m + 0.5 + 1e-9)) for s in self.sides_m)
        return (along_x, along_y)

    def notch_meshes(self, axis: int, meshes: int) -> int | None:
        """How many meshes the notch takes along an axis; None if it ends between conductors."""
        if self.notch_m is None:
            return 0
        spacing_m = self.sides_m[axis] / meshes
        taken = round(self.notch_m[axis] / spacing_m)
        fits = abs(taken * spacing_m - self.notch_m[axis]) <= _NOTCH_TOLERANCE_M
        return taken if fits and 0 < taken < meshes else None

    def problems(self) -> Iterator[Problem]:
        yield from self.at_most_one("meshes", "spacing_m")
        for axis, cut_m in enumerate(self.notch_m or ()):
            if cut_m >= self.sides_m[axis]:
                yield problem(
                    "grounding_input.notch_too_large", ("notch_m", axis), side_m=self.sides_m[axis]
                )


class GroundRods(Input):
    """Vertical rods, all alike."""

    count: RodCount | None = None
    """How many stand round the grid's outline: none, or at least one for each corner."""
    positions_m: list[PlanPoint] | None = None
    """`[x, y]` of each rod, instead of `count`."""
    length_m: RodLength = 2.4
    """Length of each rod."""
    diameter_mm: Diameter = 15.88
    """Diameter of each rod."""
    top_depth_m: Depth | None = None
    """Depth of their tops; the grid's depth by default, or 0 without a grid."""

    def problems(self) -> Iterator[Problem]:
        yield from self.at_most_one("count", "positions_m")
        yield from stubby_rod(self.length_m, self.diameter_mm)


class BuriedWire(Input):
    """A bare conductor of any shape and slope."""

    id: Id
    """The caller's own name for it."""
    points_m: Annotated[list[tuple[Coordinate, Coordinate, Depth]], Field(min_length=2)]
    """Its path, as `[x, y, depth]` points joined by straight runs."""
    diameter_mm: Diameter | None = None
    """Outer diameter; the conductor's by default."""

    def problems(self) -> Iterator[Problem]:
        if all(dist(*run) < _SHORTEST_RUN_M for run in pairwise(self.points_m)):
            yield problem("grounding_input.no_length", "points_m")


class BuriedRing(Input):
    """A horizontal ring of the conductor."""

    id: Id
    """The caller's own name for it."""
    radius_m: Side
    """Its radius."""
    center_m: PlanPoint = (0, 0)
    """`[x, y]` of its centre."""
    depth_m: Depth = 0.5
    """Burial depth."""
