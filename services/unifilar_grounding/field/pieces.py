"""Cutting conductors where they meet, and merging those that overlap.

Two segments in one place would make the matrix singular. Where conductors run together, the
thicker is kept, or else the one drawn first.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from unifilar.network.arrays import Floats, Ints
from unifilar.schema.grounding.electrode import CONTACT_M
from unifilar_grounding.field.geometry import NEGLIGIBLE_M, Runs, dot

MAX_SEGMENTS = 8000

_MOST_CONTACTS = 25 * MAX_SEGMENTS
_PAIRS_AT_ONCE = 200_000
_ALONGSIDE_SINE = 0.1
"""Conductors that meet at a smaller angle run together for a stretch, instead of crossing."""
_PARALLEL = 1e-14


class TooManySegmentsError(Exception):
    """The electrode is past the limit. Nothing large has been allocated."""


@dataclass(frozen=True)
class Pieces:
    runs: Runs
    parts: int
    """How many groups of metal there are that do not touch each other."""
    merged_m: float
    """Length left out for lying along another conductor."""


def _nearby_pairs(metal: Runs) -> Iterator[tuple[Ints, Ints]]:
    """Ordered pairs whose boxes touch, a block at a time to bound the memory."""
    low = np.minimum(metal.start_m, metal.end_m) - CONTACT_M
    high = np.maximum(metal.start_m, metal.end_m) + NEGLIGIBLE_M
    rows = max(1, _PAIRS_AT_ONCE // len(metal))
    for first in range(0, len(metal), rows):
        block = slice(first, first + rows)
        near = np.ones((len(low[block]), len(metal)), dtype=np.bool_)
        for axis in range(3):
            near &= (low[block, axis, None] <= high[:, axis]) & (
                low[:, axis] <= high[block, axis, None]
            )
        one, other = np.nonzero(near)
        one += first
        yield one[one != other], other[one != other]


def _closest_approach(one: Runs, other: Runs) -> tuple[Floats, Floats]:
    """Where along each run its partner comes nearest, and how near."""
    cosine, offset = dot(one.direction, other.direction), other.start_m - one.start_m
    unbounded = dot(offset, one.direction) - cosine * dot(offset, other.direction)
    along = np.clip(unbounded / np.maximum(1 - cosine**2, _PARALLEL), 0, one.length_m)
    nearest = other.at(np.clip(other.along(one.at(along)), 0, other.length_m))
    along = np.clip(one.along(nearest), 0, one.length_m)
    return along, np.linalg.norm(one.at(along) - nearest, axis=1)


def _contacts(metal: Runs) -> tuple[Ints, Ints, Floats]:
    """Each conductor that touches another, that other, and where along the first."""
    found, count = [], 0
    for one, other in _nearby_pairs(metal):
        along_m, gap_m = _closest_approach(metal[one], metal[other])
        touches = gap_m <= CONTACT_M + 1e-9
        found.append((one[touches], other[touches], along_m[touches]))
        if (count := count + int(touches.sum())) > _MOST_CONTACTS:
            raise TooManySegmentsError
    ones, others, places = zip(*found, strict=True)
    return np.concatenate(ones), np.concatenate(others), np.concatenate(places)


def _shared_stretch(one: Runs, other: Runs) -> tuple[Floats, Floats]:
    """From where to where each run lies within touching distance beside its partner."""
    # Its distance from the partner's line is |offset + s·drift|, a quadratic in s.
    offset = np.cross(one.start_m - other.start_m, other.direction)
    drift = np.cross(one.direction, other.direction)
    sine2 = np.maximum(dot(drift, drift), _PARALLEL)
    nearest = -dot(offset, drift) / sine2
    reach = np.sqrt(np.maximum(nearest**2 + (CONTACT_M**2 - dot(offset, offset)) / sine2, 0))
    beside = np.sort([one.along(other.start_m), one.along(other.end_m)], axis=0)
    return (
        np.clip(np.maximum(nearest - reach, beside[0]), 0, one.length_m),
        np.clip(np.minimum(nearest + reach, beside[1]), 0, one.length_m),
    )


def _count_parts(count: int, ones: Ints, others: Ints) -> int:
    root = list(range(count))

    def find(index: int) -> int:
        while root[index] != index:
            root[index] = root[root[index]]
            index = root[index]
        return index

    for one, other in zip(ones.tolist(), others.tolist(), strict=True):
        root[find(one)] = find(other)
    return len({find(index) for index in range(count)})


def _spans(length_m: float, cuts_m: list[float]) -> Iterator[tuple[float, float]]:
    """Cuts that touch each other or an end count as one."""
    kept = [0.0]
    for cut in sorted(cuts_m):
        if cut - kept[-1] > CONTACT_M and length_m - cut > CONTACT_M:
            kept.append(cut)
    return pairwise([*kept, length_m])


def cut_into_pieces(metal: Runs) -> Pieces:
    if len(metal) > MAX_SEGMENTS:
        raise TooManySegmentsError
    ones, others, crossing_m = _contacts(metal)
    one, other = metal[ones], metal[others]
    from_m, to_m = _shared_stretch(one, other)
    alongside = 1 - dot(one.direction, other.direction) ** 2 < _ALONGSIDE_SINE**2
    overlaps = alongside & (to_m - from_m > np.minimum(CONTACT_M, one.length_m / 2))
    yields = (one.radius_m < other.radius_m) | ((one.radius_m == other.radius_m) & (ones > others))

    cuts: list[list[float]] = [[] for _ in range(len(metal))]
    covered: list[list[tuple[float, float]]] = [[] for _ in range(len(metal))]
    for index, at in zip(ones[~overlaps].tolist(), crossing_m[~overlaps].tolist(), strict=True):
        cuts[index].append(at)
    for contact in np.flatnonzero(overlaps):
        stretch = (float(from_m[contact]), float(to_m[contact]))
        cuts[ones[contact]] += stretch
        if yields[contact]:
            covered[ones[contact]].append(stretch)

    kept: list[tuple[int, float, float]] = []
    merged_m = 0.0
    for index, length_m in enumerate(metal.length_m.tolist()):
        for start, end in _spans(length_m, cuts[index]):
            if any(low <= (start + end) / 2 <= high for low, high in covered[index]):
                merged_m += end - start
            else:
                kept.append((index, start, end))
        if len(kept) > MAX_SEGMENTS:
            raise TooManySegmentsError
    owner, start_m, end_m = np.array(kept).T
    runs = metal[owner.astype(np.int64)].between(start_m, end_m)
    return Pieces(runs, _count_parts(len(metal), ones, others), merged_m)
