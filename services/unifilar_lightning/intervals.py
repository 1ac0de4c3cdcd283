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
        return float(np.sum(self.end - self.start))


def gaps_between(starts: Floats, ends: Floats, span: float) -> Gaps:
    """The parts of 0…span that no interval of the row covers."""
    # An empty interval would split a gap in two, so it is moved out of the way.
    empty = ends <= starts
    starts, ends = np.where(empty, 0, starts), np.where(empty, 0, ends)
    order = np.argsort(starts, axis=1)
    before = np.zeros((len(starts), 1))
    reached = np.hstack([before, np.take_along_axis(ends, order, axis=1)])
    opens = np.maximum.accumulate(reached, axis=1)
    closes = np.hstack([np.take_along_axis(starts, order, axis=1), before + span]).clip(max=span)
    row, column = np.nonzero(closes - opens > _ROUNDING)
    return Gaps(row, opens[row, column], closes[row, column])


def union(gaps: Gaps, span: float) -> Gaps:
    """What is free in at least one row, as a single row."""
    never_free = gaps_between(gaps.start[None], gaps.end[None], span)
    return gaps_between(never_free.start[None], never_free.end[None], span)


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
    starts = np.hstack([middle - half_angle, again - half_angle])
    ends = np.hstack([middle + half_angle, again + half_angle])
    return gaps_between(starts, ends, span)
