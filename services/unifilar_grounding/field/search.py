"""Finding the worst touch and step voltages on the surface. Voltages are per ampere."""

from collections.abc import Callable
from dataclasses import dataclass
from math import pi

import numpy as np

from unifilar.network.arrays import Floats, Ints
from unifilar_grounding.field.geometry import Runs
from unifilar_grounding.field.solver import Solution
from unifilar_grounding.field.touch_area import REACH_M, TouchArea

_REFINED = 8
_DIRECTIONS = 16
_RESOLUTION_M = 0.01
_MOST_MOVES = 500
_STEADY_MOVES = 24
"""A search that still gains after these has far to go, and lengthens its stride."""
_COMPASS = np.array([(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1) if x or y], dtype=np.float64)
_STRIDES = np.vstack([np.eye(3), -np.eye(3)])
"""Moves of a step: of its first foot along x and y, and of its direction."""


@dataclass(frozen=True)
class Worst:
    ohm: float
    feet_m: Floats
    """`[x, y]` for a touch, and two of them for a step."""


def _best_distinct(values: Floats) -> Ints:
    """The largest few. Mirror images in a symmetrical grid count once, to leave room for others."""
    first_of_each = np.unique((values / (values.max() or 1)).round(7), return_index=True)[1]
    return first_of_each[::-1][:_REFINED]


def _climb(
    value_at: Callable[[Floats], Floats],
    starts: Floats,
    moves: Floats,
    stride_m: float,
    allowed: Callable[[Floats], Floats] = np.asarray,
) -> tuple[float, Floats]:
    """Pattern search from every start at once: the highest value reached, and where."""
    places, values = starts.copy(), value_at(starts)
    strides_m = np.full(len(starts), stride_m)
    for move in range(_MOST_MOVES):
        active = np.flatnonzero(strides_m > _RESOLUTION_M / 2)
        if not active.size:
            break
        trials = allowed(places[active, None] + strides_m[active, None, None] * moves)
        found = value_at(trials)
        rows, best = np.arange(active.size), found.argmax(axis=1)
        gains = found[rows, best] > values[active] * (1 + 1e-7)
        places[active[gains]] = trials[rows, best][gains]
        values[active[gains]] = found[rows, best][gains]
        strides_m[active[gains]] *= 2 if move >= _STEADY_MOVES else 1
        strides_m[active[~gains]] /= 2
    return float(values.max()), places[values.argmax()]


def _local_maxima(values: Floats) -> Ints:
    """Flat indices of the samples that no neighbour exceeds."""
    (rows, columns), padded = values.shape, np.pad(values, 1, constant_values=-np.inf)
    neighbours = [padded[y : y + rows, x : x + columns] for y in range(3) for x in range(3)]
    return np.flatnonzero((values >= np.maximum.reduce(neighbours)) & np.isfinite(values))


def worst_touch(solution: Solution, area: TouchArea, searched: TouchArea | None = None) -> Worst:
    """The greatest GPR − V in an area, its boundary included.

    The inside of an area already searched is not sampled again: the caller takes the larger.
    """

    def touch_ohm(points_m: Floats) -> Floats:
        return solution.resistance_ohm - solution.potential_ohm(points_m)

    lattice_m, pitch_m = area.lattice()
    samples_m = area.project(lattice_m)
    wanted = np.ones(samples_m.shape[:-1], dtype=np.bool_)
    if searched is not None:
        wanted = searched.beyond_m(samples_m) >= 0
    values = np.full(wanted.shape, -np.inf)
    values[wanted] = touch_ohm(samples_m[wanted])
    peaks = _local_maxima(values)
    peaks = peaks[_best_distinct(values.ravel()[peaks])]
    starts_m = np.vstack([samples_m.reshape(-1, 2)[peaks], area.corners_m])
    return Worst(
        *_climb(touch_ohm, starts_m, _COMPASS, max(pitch_m, area.margin_m) / 2, area.project)
    )


def _heading(angle: Floats) -> Floats:
    return np.stack([REACH_M * np.cos(angle), REACH_M * np.sin(angle)], axis=-1)


def _feet_m(steps: Floats) -> Floats:
    """Both feet of steps given as `[x, y, angle]`."""
    return np.stack([steps[..., :2], steps[..., :2] + _heading(steps[..., 2])])


def worst_step(solution: Solution, pieces: Runs) -> Worst:
    """The greatest difference of potential between two points a stride apart, anywhere.

    Every piece gives starts, whatever it leaks: a corner rod screens the conductors beside it,
    yet the worst step is there.
    """

    def step_ohm(steps: Floats) -> Floats:
        first, second = solution.potential_ohm(_feet_m(steps))
        difference: Floats = np.abs(first - second)
        return difference

    above_m = np.unique(np.vstack([pieces.plan_m, pieces.centre_m[:, :2]]).round(6), axis=0)
    angles = np.linspace(0, 2 * pi, _DIRECTIONS, endpoint=False, dtype=np.float64)
    around = solution.potential_ohm(above_m[:, None] + _heading(angles))
    drops = np.abs(solution.potential_ohm(above_m)[:, None] - around)
    chosen = _best_distinct(drops.max(axis=1))
    starts = np.column_stack([above_m[chosen], angles[drops[chosen].argmax(axis=1)]])
    ohm, step = _climb(step_ohm, starts, _STRIDES, REACH_M / 4)
    return Worst(ohm, _feet_m(step))


def steepest_steps_ohm(solution: Solution, points_m: Floats, potential_ohm: Floats) -> Floats:
    """For a map `[row][column]`: each point's largest step along the slope or across it."""
    slope_y, slope_x = np.gradient(potential_ohm, points_m[:, 0, 1], points_m[0, :, 0])
    angles = np.arctan2(slope_y, slope_x)[..., None] + pi / 2 * np.arange(4)
    around = solution.potential_ohm(points_m[..., None, :] + _heading(angles))
    steepest: Floats = np.abs(around - potential_ohm[..., None]).max(axis=-1)
    return steepest
