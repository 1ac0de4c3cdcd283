"""Drawing the electrode: the grid's conductors, the rods' places, the wires and the rings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import cos, dist, pi, sin

from unifilar.schema.grounding.electrode import CONTACT_M, BuriedRing, GroundingGrid, GroundRods
from unifilar.schema.grounding.inputs import Grounding
from unifilar.schema.grounding.results import ElectrodeLayout
from unifilar.schema.results import Pair
from unifilar_grounding.field.geometry import Line, Runs

RING_CHORDS = 72
_PERIMETER_RODS = 4


@dataclass(frozen=True)
class Grid:
    """A grid whose meshes are settled."""

    given: GroundingGrid
    meshes: tuple[int, int]

    @property
    def spacing_m(self) -> Pair:
        return (self.given.length_m / self.meshes[0], self.given.width_m / self.meshes[1])

    @cached_property
    def _whole(self) -> tuple[int, int]:
        """How many meshes lie before the notch, along x and along y."""
        x, y = (n - (self.given.notch_meshes(axis, n) or 0) for axis, n in enumerate(self.meshes))
        return (x, y)

    @property
    def _inner_corner_m(self) -> Pair:
        return (self._whole[0] * self.spacing_m[0], self._whole[1] * self.spacing_m[1])

    @cached_property
    def outline_m(self) -> list[Pair]:
        """Its corners, anticlockwise from the origin."""
        (length, width), (x, y) = self.given.sides_m, self._inner_corner_m
        far = [(length, y), (x, y), (x, width)] if self.given.notch_m else [(length, width)]
        return [(0.0, 0.0), (length, 0.0), *far, (0.0, width)]

    @property
    def sides(self) -> list[tuple[Pair, Pair]]:
        return list(pairwise([*self.outline_m, self.outline_m[0]]))

    @property
    def area_m2(self) -> float:
        (length, width), (x, y) = self.given.sides_m, self._inner_corner_m
        return length * width - (length - x) * (width - y)

    @property
    def conductor_length_m(self) -> float:
        (length, width), (x, y) = self.given.sides_m, self._inner_corner_m
        (along_x, along_y), (whole_x, whole_y) = self.meshes, self._whole
        return (
            (whole_y + 1) * length
            + (along_y - whole_y) * x
            + (whole_x + 1) * width
            + (along_x - whole_x) * y
        )

    def lines(self) -> Iterator[Line]:
        (length, width), (x, y), depth = (
            self.given.sides_m,
            self._inner_corner_m,
            self.given.depth_m,
        )
        for row in range(self.meshes[1] + 1):
            at = row * self.spacing_m[1]
            yield (0.0, at, depth), (length if row <= self._whole[1] else x, at, depth)
        for column in range(self.meshes[0] + 1):
            at = column * self.spacing_m[0]
            yield (at, 0.0, depth), (at, width if column <= self._whole[0] else y, depth)

    def rod_positions_m(self, count: int) -> list[Pair]:
        """One rod at each corner, and each further one on the side whose gaps are then widest."""
        if count == 0:
            return []
        lengths_m = [dist(*side) for side in self.sides]
        gaps = [1] * len(lengths_m)
        for _ in range(count - len(gaps)):
            widths_m = [round(side / n, 9) for side, n in zip(lengths_m, gaps, strict=True)]
            gaps[widths_m.index(max(widths_m))] += 1
        return [
            (x0 + (x1 - x0) * step / n, y0 + (y1 - y0) * step / n)
            for ((x0, y0), (x1, y1)), n in zip(self.sides, gaps, strict=True)
            for step in range(n)
        ]

    def on_outline(self, point: Pair) -> bool:
        # Each side is parallel to an axis, so it is its own bounding box.
        return any(
            all(
                min(a, b) - CONTACT_M <= p <= max(a, b) + CONTACT_M
                for p, a, b in zip(point, *side, strict=True)
            )
            for side in self.sides
        )


def _chords(ring: BuriedRing) -> Iterator[Line]:
    (x, y), radius = ring.center_m, ring.radius_m
    angles = (2 * pi * step / RING_CHORDS for step in range(RING_CHORDS + 1))
    return pairwise((x + radius * cos(a), y + radius * sin(a), ring.depth_m) for a in angles)


def _distinct(positions_m: Sequence[Pair]) -> list[Pair]:
    """A rod listed twice is one rod, and must not count twice in the closed forms."""
    kept: dict[Pair, Pair] = {}
    for x, y in positions_m:
        kept.setdefault((round(x / CONTACT_M), round(y / CONTACT_M)), (x, y))
    return list(kept.values())


@dataclass(frozen=True)
class Layout:
    """The whole electrode as drawn, before its overlaps are merged."""

    given: Grounding
    grid: Grid | None
    rod_positions_m: list[Pair]
    diameter_mm: float

    @classmethod
    def as_given(cls, given: Grounding, diameter_mm: float) -> "Layout":
        meshes = given.grid.drawn_meshes if given.grid else None
        grid = Grid(given.grid, meshes) if given.grid and meshes else None
        rods = given.rods or GroundRods()
        if grid and rods.count:
            return cls(given, grid, grid.rod_positions_m(rods.count), diameter_mm)
        return cls(given, grid, _distinct(rods.positions_m or ()), diameter_mm)

    @property
    def rods(self) -> GroundRods:
        return self.given.rods or GroundRods()

    @property
    def rod_top_m(self) -> float:
        if self.rods.top_depth_m is not None:
            return self.rods.top_depth_m
        return self.grid.given.depth_m if self.grid else 0.0

    @property
    def rod_length_m(self) -> float:
        return len(self.rod_positions_m) * self.rods.length_m

    @property
    def has_perimeter_rods(self) -> bool:
        grid = self.grid
        return (
            grid is not None and sum(map(grid.on_outline, self.rod_positions_m)) >= _PERIMETER_RODS
        )

    @cached_property
    def conductors(self) -> Runs:
        """Everything but the rods."""
        lines = list(self.grid.lines()) if self.grid else []
        lines += [chord for ring in self.given.rings for chord in _chords(ring)]
        wires = (
            Runs.of(pairwise(wire.points_m), wire.diameter_mm or self.diameter_mm)
            for wire in self.given.wires
        )
        return Runs.joined(Runs.of(lines, self.diameter_mm), *wires)

    @cached_property
    def metal(self) -> Runs:
        top, foot = self.rod_top_m, self.rod_top_m + self.rods.length_m
        lines = (((x, y, top), (x, y, foot)) for x, y in self.rod_positions_m)
        return Runs.joined(self.conductors, Runs.of(lines, self.rods.diameter_mm))

    def result(self) -> ElectrodeLayout:
        grid = self.grid
        length_m = grid.conductor_length_m if grid else 0.0
        length_m += sum(dist(*run) for wire in self.given.wires for run in pairwise(wire.points_m))
        length_m += sum(2 * pi * ring.radius_m for ring in self.given.rings)
        return {
            "area_m2": grid.area_m2 if grid else None,
            "meshes": grid.meshes if grid else None,
            "spacing_m": grid.spacing_m if grid else None,
            "conductor_length_m": length_m,
            "conductors": [{"from_m": a, "to_m": b} for a, b in self.conductors.lines()],
            "rod_count": len(self.rod_positions_m),
            "rod_length_m": self.rod_length_m,
            "rod_positions_m": self.rod_positions_m,
        }
