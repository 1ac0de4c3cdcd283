"""The least of a piecewise smooth function of current, over many ranges at once.

Each range is a row. It is sampled on a logarithmic grid and on both sides of every corner of the
curves involved; then its lowest valleys are sampled again, ever more finely. A valley that is at
no corner lies where two stages cross, or where two curves pinch.
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import ceil, inf
from typing import TypeAlias

import numpy as np

from unifilar.network.arrays import Floats, Ints

Score: TypeAlias = Callable[[Floats], Floats]
"""From currents, a row for each range, to scores. Below zero fails; infinity does not count."""

ROUNDING = 1e-9

_STEP = 1.08
"""Greatest ratio between neighbours in the first grid."""
_SIDES = np.array([1 - ROUNDING, 1, 1 + ROUNDING])
_FINE = np.linspace(0, 1, 25)
_ROUNDS = 4


@dataclass(frozen=True)
class Sweep:
    """Every point sampled, in no order."""

    score: Score
    currents: Floats
    scores: Floats

    @property
    def least(self) -> Floats:
        """By range."""
        least: Floats = self.scores.min(axis=1)
        return least

    @property
    def worst_currents(self) -> Floats:
        """Where each range has its least score."""
        return np.take_along_axis(self.currents, self.scores.argmin(axis=1)[:, None], 1)[:, 0]

    def failing_from(self) -> Floats:
        """Each range's least current that fails; infinity if none does."""
        return self._boundary(1)

    def failing_to(self) -> Floats:
        """Each range's greatest current that fails; minus infinity if none does."""
        return self._boundary(-1)

    def _boundary(self, sense: int) -> Floats:
        """The first failure in the given sense, narrowed down from the sample before it."""
        along, rows = sense * self.currents, np.arange(len(self.currents))
        first = np.where(self.scores < -ROUNDING, along, inf).min(axis=1)
        fails = first < inf
        if fails.any():
            before = np.where(along < first[:, None], along, -inf).max(axis=1)
            after = np.where(fails, first, along[:, 0])
            before = np.where(fails & (before > -inf), before, after)
            for _ in range(_ROUNDS):
                fine = before[:, None] + (after - before)[:, None] * _FINE
                failing = self.score(sense * fine) < -ROUNDING
                failing[:, -1] = True
                at = failing.argmax(axis=1)
                before, after = fine[rows, np.maximum(at - 1, 0)], fine[rows, at]
            first = np.where(fails, after, inf)
        boundary: Floats = sense * first
        return boundary


def sweep(
    score: Score,
    low: Floats,
    high: Floats,
    corners: Floats,
    *,
    valleys: int = 3,
    stop_at_failure: bool = False,
) -> Sweep:
    """Sample each range. Nothing may happen below a row's least corner."""
    low = np.clip(corners.min(axis=1, initial=inf) * _SIDES[0], low, high)[:, None]
    high = high[:, None]
    count = ceil(np.log(high / low).max() / np.log(_STEP)) + 2
    grid = low * (high / low) ** np.linspace(0, 1, max(count, valleys))
    grid[:, -1:] = high
    corners = corners[:, ((corners >= low) & (corners <= high)).any(axis=0)]
    sides = (corners[:, :, None] * _SIDES).reshape(len(low), -1)
    currents = np.sort(np.clip(np.hstack([grid, sides]), low, high), axis=1)
    scores = score(currents)
    if stop_at_failure and scores.min() < -ROUNDING:
        return Sweep(score, currents, scores)

    centres = np.take_along_axis(currents, _lowest_valleys(scores, valleys), axis=1)[:, :, None]
    sampled, scored, reach = [currents], [scores], _STEP
    for _ in range(_ROUNDS):
        fine = np.clip(centres * reach ** (2 * _FINE - 1), low[:, :, None], high[:, :, None])
        sampled.append(fine.reshape(len(low), -1))
        scored.append(score(sampled[-1]))
        best = scored[-1].reshape(fine.shape).argmin(axis=2)
        centres = np.take_along_axis(fine, best[:, :, None], axis=2)
        reach **= 2 * _FINE[1]
    return Sweep(score, np.hstack(sampled), np.hstack(scored))


def _lowest_valleys(scores: Floats, count: int) -> Ints:
    """Columns of the lowest local minima of each row. A level stretch counts once."""
    is_valley = np.ones(scores.shape, dtype=np.bool_)
    is_valley[:, 1:] = scores[:, 1:] < scores[:, :-1]
    is_valley[:, :-1] &= scores[:, :-1] <= scores[:, 1:]
    return np.argsort(np.where(is_valley, scores, inf), axis=1, kind="stable")[:, :count]
