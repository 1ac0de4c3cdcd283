"""The compiled inner loops.

A table of segments has one column for each, and the rows named below. Each kernel first gives
every pair a cheap formula, in a loop without branches that the compiler vectorises, and then
returns to the few pairs that are too near for it.
"""

from collections.abc import Callable
from math import asinh, atanh, log, sqrt
from typing import ParamSpec, TypeAlias, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

from unifilar.network.arrays import Floats

Singles: TypeAlias = NDArray[np.float32]

_P = ParamSpec("_P")
_R = TypeVar("_R")

X, Y, Z, VECTOR_X, VECTOR_Y, VECTOR_Z, LENGTH, RADIUS = range(8)
"""The centre, the vector from start to end, its length and the conductor's radius."""

FAR_LENGTHS = 3.0
"""Beyond this many lengths, a segment is a point with a second-order correction."""
_SERIES_LIMIT = 0.25
_NODES, _WEIGHTS = (half / 2 for half in np.polynomial.legendre.leggauss(8))


def _compiled(function: Callable[_P, _R]) -> Callable[_P, _R]:
    compiler = numba.njit(cache=True, fastmath=True, error_model="numpy", nogil=True)
    return cast(Callable[_P, _R], compiler(function))


@_compiled
def _primitive(t: float, gap: float) -> float:
    return t * asinh(t / gap) - sqrt(t * t + gap * gap)


@_compiled
def _near_mean(table: Floats, i: int, j: int, sign: float, offset: float) -> float:
    """Mean of 1/distance over segment i and an image of segment j."""
    rx, ry = table[X, i] - table[X, j], table[Y, i] - table[Y, j]
    rz = table[Z, i] - (sign * table[Z, j] + offset)
    ux, uy, uz = table[VECTOR_X, i], table[VECTOR_Y, i], table[VECTOR_Z, i]
    vx, vy, vz = table[VECTOR_X, j], table[VECTOR_Y, j], sign * table[VECTOR_Z, j]
    short, long = table[LENGTH, i], table[LENGTH, j]
    radius2 = max(table[RADIUS, i], table[RADIUS, j]) ** 2

    if abs(ux * vx + uy * vy + uz * vz) > (1 - 1e-12) * short * long:  # Parallel: a closed form.
        along = (rx * ux + ry * uy + rz * uz) / short
        gap = sqrt(max(rx * rx + ry * ry + rz * rz - along * along, 0.0) + radius2)
        p, q = (short + long) / 2, (short - long) / 2
        outer = _primitive(along + p, gap) + _primitive(along - p, gap)
        inner = _primitive(along + q, gap) + _primitive(along - q, gap)
        return float((outer - inner) / (short * long))

    if short > long:
        ux, uy, uz, vx, vy, vz, long = vx, vy, vz, ux, uy, uz, short
    total = 0.0
    for k in range(len(_NODES)):  # The longer one's potential, averaged along the shorter.
        x, y, z = rx + _NODES[k] * ux, ry + _NODES[k] * uy, rz + _NODES[k] * uz
        common = x * x + y * y + z * z + long * long / 4 + radius2
        skew = x * vx + y * vy + z * vz
        reach = sqrt(common + skew) + sqrt(common - skew)
        total += _WEIGHTS[k] * log((reach + long) / (reach - long))
    return float(total / long)


@_compiled
def add_mutuals(
    matrix: Floats,
    table: Floats,
    observers: tuple[int, int],
    sources: tuple[int, int],
    weights: Floats,
    signs: Floats,
    offsets: Floats,
) -> None:
    """Add Σ weight · mean(1/distance) to the lower triangle, for two ranges of segments."""
    first, last = sources
    x, y, z = table[X, first:last], table[Y, first:last], table[Z, first:last]
    vx, vy = table[VECTOR_X, first:last], table[VECTOR_Y, first:last]
    vz, length = table[VECTOR_Z, first:last], table[LENGTH, first:last]
    radius = table[RADIUS, first:last]
    mean = np.empty(last - first)
    for i in range(observers[0], observers[1]):
        row, count = matrix[i, first:], min(i + 1, last) - first
        xi, yi, zi, own_length, own_radius = (
            table[X, i],
            table[Y, i],
            table[Z, i],
            table[LENGTH, i],
            table[RADIUS, i],
        )
        ux, uy, uz = table[VECTOR_X, i], table[VECTOR_Y, i], table[VECTOR_Z, i]
        for image in range(len(weights)):
            weight, sign, offset = weights[image], signs[image], offsets[image]
            near = 0
            for j in range(count):
                rx, ry, rz = xi - x[j], yi - y[j], zi - (sign * z[j] + offset)
                r2 = rx * rx + ry * ry + rz * rz
                inverse = 1 / sqrt(r2 + max(own_radius, radius[j]) ** 2)
                ru, rv = rx * ux + ry * uy + rz * uz, rx * vx[j] + ry * vy[j] + rz * sign * vz[j]
                spread = 3 * (ru * ru + rv * rv) * inverse**2 - own_length**2 - length[j] ** 2
                is_near = r2 <= (FAR_LENGTHS * max(own_length, length[j])) ** 2 * (1 + 1e-6)
                mean[j] = 0.0 if is_near else inverse * (1 + spread * inverse**2 / 24)
                near += is_near
            for j in range(count if near else 0):
                if mean[j] == 0.0:
                    mean[j] = _near_mean(table, i, first + j, sign, offset)
            for j in range(count):
                row[j] += weight * mean[j]


@_compiled
def _atanh_over_t(t: float) -> float:
    t2 = t * t
    return 1 + t2 * (1 / 3 + t2 * (1 / 5 + t2 / 7))


@_compiled
def add_shallow_potentials(
    potentials: Floats, points: Floats, table: Floats, strengths: Floats
) -> None:
    """Add Σ strength · (2/ℓ)·atanh(ℓ/(r1 + r2)) at points on the surface, which is exact."""
    x, y, z, length, radius = table[X], table[Y], table[Z], table[LENGTH], table[RADIUS]
    vx, vy, vz = table[VECTOR_X], table[VECTOR_Y], table[VECTOR_Z]
    ratio = np.empty(len(strengths))
    for point in range(len(points)):
        px, py, total, near = points[point, 0], points[point, 1], 0.0, 0
        for j in range(len(strengths)):
            rx, ry = x[j] - px, y[j] - py
            common = rx * rx + ry * ry + z[j] ** 2 + length[j] ** 2 / 4 + radius[j] ** 2
            skew = rx * vx[j] + ry * vy[j] + z[j] * vz[j]
            inverse = 1 / (sqrt(common + skew) + sqrt(common - skew))
            t = length[j] * inverse
            ratio[j] = t
            total += strengths[j] * inverse * _atanh_over_t(t)
            near += t >= _SERIES_LIMIT
        for j in range(len(strengths) if near else 0):
            t = ratio[j]
            if t >= _SERIES_LIMIT:
                total += strengths[j] * (atanh(t) - t * _atanh_over_t(t)) / length[j]
        potentials[point] += 2 * total


@_compiled
def add_deep_potentials(
    potentials: Floats, points: Singles, table: Singles, strengths: Floats
) -> None:
    """The same for segments so deep that they are far from every point on the surface.

    Most images are of this kind. Each term is worked in single precision, which is twice as quick
    and far finer than the formula, so the plan's origin must be near the metal.
    """
    x, y, z, length, radius = table[X], table[Y], table[Z], table[LENGTH], table[RADIUS]
    vx, vy, vz = table[VECTOR_X], table[VECTOR_Y], table[VECTOR_Z]
    one, three, share = np.float32(1), np.float32(3), np.float32(1 / 24)
    for point in range(len(points)):
        px, py, total = points[point, 0], points[point, 1], 0.0
        for j in range(len(strengths)):
            rx, ry = x[j] - px, y[j] - py
            inverse = one / np.sqrt(rx * rx + ry * ry + z[j] * z[j] + radius[j] * radius[j])
            skew = (rx * vx[j] + ry * vy[j] + z[j] * vz[j]) * inverse
            spread = three * skew * skew - length[j] * length[j]
            total += strengths[j] * (inverse * (one + share * spread * inverse * inverse))
        potentials[point] += total


@_compiled
def nearest_on_outline(points: Floats, corners: Floats, nearest: Floats) -> Floats:
    """Fill in each point's nearest on a polygon's edge; return its distance, negative inside."""
    distances = np.empty(len(points))
    for point in range(len(points)):
        px, py, least, inside = points[point, 0], points[point, 1], 1e300, False
        for corner in range(len(corners)):
            ax, ay = corners[corner - 1, 0], corners[corner - 1, 1]
            bx, by = corners[corner, 0], corners[corner, 1]
            ex, ey = bx - ax, by - ay
            share = ((px - ax) * ex + (py - ay) * ey) / max(ex * ex + ey * ey, 1e-30)
            share = min(max(share, 0.0), 1.0)
            x, y = ax + share * ex, ay + share * ey
            squared = (px - x) ** 2 + (py - y) ** 2
            if squared < least:
                least = squared
                nearest[point, 0], nearest[point, 1] = x, y
            if (ay > py) != (by > py) and px < ax + (py - ay) * ex / ey:
                inside = not inside
        distances[point] = -sqrt(least) if inside else sqrt(least)
    return distances
