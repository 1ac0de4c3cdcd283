"""Cutting pieces into segments, short at the ends, where the leakage peaks."""

from functools import lru_cache
from itertools import accumulate
from math import ceil

import numpy as np

from unifilar_grounding.field.geometry import NEGLIGIBLE_M, Runs
from unifilar_grounding.field.pieces import MAX_SEGMENTS, TooManySegmentsError

_GROWTH = 3
_LONGEST_OVER_SHORTEST = 20
_SHORTEST_OVER_RADIUS = 8
"""A shorter segment is no longer a thin wire."""
_ROUNDING = 1e-9


def split_at_depth(pieces: Runs, depth_m: float | None) -> Runs:
    """The pieces, with those that pass from one layer to the other cut there."""
    if depth_m is None:
        return pieces
    above = depth_m - np.minimum(pieces.start_m[:, 2], pieces.end_m[:, 2])
    below = np.maximum(pieces.start_m[:, 2], pieces.end_m[:, 2]) - depth_m
    crosses = np.minimum(above, below) > NEGLIGIBLE_M
    cut = pieces[crosses]
    at_m = cut.at((depth_m - cut.start_m[:, 2]) / cut.direction[:, 2])
    return Runs.joined(
        pieces[~crosses], Runs(cut.start_m, at_m, cut.radius_m), Runs(at_m, cut.end_m, cut.radius_m)
    )


@lru_cache(maxsize=256)
def _boundaries(length_m: float, shortest_m: float, longest_m: float) -> tuple[float, ...]:
    """Where a piece is cut, as shares of its length from 0 to 1."""
    ends: list[float] = []
    next_m, middle_m = shortest_m, length_m
    while next_m < longest_m and middle_m - 2 * next_m >= next_m - _ROUNDING:
        ends.append(next_m)
        middle_m -= 2 * next_m
        next_m *= _GROWTH
    count = ceil(middle_m / min(next_m, longest_m) - _ROUNDING)
    if count > MAX_SEGMENTS:
        raise TooManySegmentsError
    lengths = [*ends, *[middle_m / count] * count, *reversed(ends)]
    return tuple(cut / length_m for cut in accumulate(lengths, initial=0.0))


def graded(pieces: Runs, segment_m: float) -> Runs:
    """Segments of s, 3s, 9s… from both ends of each piece, and equal ones in its middle."""
    owners: list[int] = []
    starts: list[float] = []
    ends: list[float] = []
    # Rounded, so that a turn or a shift of the electrode cannot change how it is cut.
    lengths_m = pieces.length_m.round(6).tolist()
    for index, (length_m, radius_m) in enumerate(
        zip(lengths_m, pieces.radius_m.tolist(), strict=True)
    ):
        shortest_m = max(segment_m, _SHORTEST_OVER_RADIUS * radius_m)
        longest_m = max(_LONGEST_OVER_SHORTEST * segment_m, shortest_m)
        shares = _boundaries(length_m, shortest_m, longest_m)
        owners += [index] * (len(shares) - 1)
        starts += shares[:-1]
        ends += shares[1:]
        if len(owners) > MAX_SEGMENTS:
            raise TooManySegmentsError
    whole = pieces[np.array(owners)]
    return whole.between(whole.length_m * starts, whole.length_m * ends)
