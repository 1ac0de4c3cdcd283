"""What discs leave free of a line or of a circle, for many lines or circles at once.

Arrays have a row for each line or circle and a column for each disc. A disc is given by its
squared radius, which is negative where there is none.
"""

from typing import NamedTuple

import numpy as np

from unifilar.network.arrays import Floats, Ints

TURN = 2 * np.pi
_ROUNDING = 1e-11
"""A gap narrower than this is only rounding between two intervals that meet."""


class Gaps(NamedTuple):
    """Free intervals, each with the row that it belongs to."""

    row: Ints
    start: Floats
    end: Floats

    @property
    def length(self) -> float:
        return float((self.end - self.start).sum())


def gaps_between(starts: Floats, ends: Floats, span: float) -> Gaps:
    """The parts of 0…span that no interval of the row covers.

    With the starts and the ends each in order, a gap opens wherever the k-th end comes before
    the next start.
    """
    rows, columns = starts.shape
    opens, closes = np.zeros((rows, columns + 1)), np.zeros((rows, columns + 1))
    # An empty interval would split a gap in two, so it stays out of the way, at 0.
    is_real = ends > starts
    np.maximum(ends * is_real, 0, out=opens[:, 1:])
    np.minimum(starts * is_real, span, out=closes[:, 1:])
    closes[:, 0] = span
    opens.sort()
    closes.sort()
    is_gap = closes - opens > _ROUNDING
    return Gaps(is_gap.nonzero()[0], opens[is_gap], closes[is_gap])


def union(gaps: Gaps) -> Floats:
    """What is free in at least one row: the start and the end of each part, side by side."""
    starts, ends = np.sort(gaps.start), np.sort(gaps.end)
    is_break = np.ones(len(starts) + 1, dtype=np.bool_)
    is_break[1:-1] = starts[1:] > ends[:-1]
    return np.array([starts[is_break[:-1]], ends[is_break[1:]]]).T


def free_stretches(along: Floats, offset: Floats, radius_squared: Floats, span: float) -> Gaps:
    """Of lines from 0 to span. A disc's centre lies `along` the line and `offset` to its side."""
    half_chord = np.sqrt(np.maximum(radius_squared - offset**2, 0))
    return gaps_between(along - half_chord, along + half_chord, span)


def half_angle_inside(radius: Floats, distance: Floats, radius_squared: Floats) -> Floats:
    """Half the arc of a circle that lies in a disc this far from its centre, by the cosine law."""
    excess = radius**2 - radius_squared + distance**2
    product = 2 * radius * distance
    crosses = np.abs(excess) < product
    cosine = np.divide(excess, product, out=np.where(excess > 0, 1.0, -1.0), where=crosses)
    half_angle: Floats = np.arccos(cosine)
    return half_angle


def free_arcs(bearing: Floats, half_angle: Floats, span: float = TURN) -> Gaps:
    """Of circles from the angle 0 to span, given the middle and half-width of each covered arc."""
    middle = bearing % TURN
    # An arc that crosses the angle 0 comes back in at the other end.
    again = np.where(middle < np.pi, middle + TURN, middle - TURN)
    starts = np.concatenate([middle - half_angle, again - half_angle], axis=1)
    ends = np.concatenate([middle + half_angle, again + half_angle], axis=1)
    return gaps_between(starts, ends, span)
