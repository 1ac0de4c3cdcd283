"""The grids among which the automatic design chooses."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from math import ceil, floor

from unifilar.errors import ProblemsError, over_limit, problem
from unifilar.schema.grounding.electrode import GroundingGrid, GroundRods
from unifilar.schema.grounding.inputs import GridDesignOptions, Grounding
from unifilar_grounding.layout import Grid, Layout

MAX_CANDIDATES = 5000

_GREATEST_MESH_RATIO = 2
_MORE_RODS = 4
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Candidate:
    grid: Grid
    rod_count: int
    cost_m: float

    def layout(self, given: Grounding, diameter_mm: float) -> Layout:
        return Layout(given, self.grid, self.grid.rod_positions_m(self.rod_count), diameter_mm)


def _mesh_counts(grid: GroundingGrid, axis: int, design: GridDesignOptions) -> list[int]:
    side_m, (closest_m, widest_m) = grid.sides_m[axis], design.spacing_m
    counts = range(ceil(side_m / widest_m - _ROUNDING), floor(side_m / closest_m + _ROUNDING) + 1)
    return [count for count in counts or [1] if grid.notch_meshes(axis, count) is not None]


def _grids(grid: GroundingGrid, design: GridDesignOptions) -> Iterator[Grid]:
    across = _mesh_counts(grid, 1, design)
    for along in _mesh_counts(grid, 0, design):
        square = grid.width_m / (grid.length_m / along)
        first = bisect_left(across, square / _GREATEST_MESH_RATIO - _ROUNDING)
        last = bisect_right(across, square * _GREATEST_MESH_RATIO + _ROUNDING)
        yield from (Grid(grid, (along, count)) for count in across[first:last])


def _rod_counts(grid: GroundingGrid, design: GridDesignOptions, rod_length_m: float) -> list[int]:
    if design.rod_counts is not None:
        return sorted(set(design.rod_counts))
    most = floor(grid.perimeter_m / rod_length_m + _ROUNDING)
    return [0, *range(grid.corners, most + 1, _MORE_RODS)]


def candidates(given: Grounding) -> list[Candidate]:
    """Cheapest first. Raises `ProblemsError` if there are none, or too many."""
    grid, design, rod_m = given.grid, given.design, (given.rods or GroundRods()).length_m
    assert grid is not None
    assert design is not None
    rod_counts = _rod_counts(grid, design, rod_m)
    every = (
        Candidate(meshed, count, meshed.conductor_length_m + design.rod_weight * count * rod_m)
        for meshed in _grids(grid, design)
        for count in rod_counts
    )
    found, at = list(islice(every, MAX_CANDIDATES + 1)), ("grounding", "design")
    if not found:
        raise ProblemsError(problem("grounding_input.no_candidates", (*at, "spacing_m")))
    if len(found) > MAX_CANDIDATES:
        raise ProblemsError(
            over_limit("grounding_input.too_many_candidates", at, limit=MAX_CANDIDATES)
        )
    return sorted(found, key=lambda one: (round(one.cost_m, 3), one.rod_count, one.grid.meshes))
