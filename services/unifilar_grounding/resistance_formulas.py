"""Closed forms for a grid's resistance to remote earth in uniform soil, from IEEE Std 80-2013."""

from math import log, pi, sqrt

import numpy as np


def laurent_ohm(*, resistivity_ohm_m: float, buried_length_m: float, area_m2: float) -> float:
    """A plate of the same area, and a term for the finite conductor. The length includes rods."""
    return resistivity_ohm_m / 4 * sqrt(pi / area_m2) + resistivity_ohm_m / buried_length_m


def sverak_ohm(
    *, resistivity_ohm_m: float, buried_length_m: float, area_m2: float, depth_m: float
) -> float:
    """Laurent's formula corrected for depth. The length includes the rods."""
    depth_factor = 1 + 1 / (1 + depth_m * sqrt(20 / area_m2))
    return resistivity_ohm_m * (1 / buried_length_m + depth_factor / sqrt(20 * area_m2))


def schwarz_coefficients(
    *, side_ratio: float, depth_m: float, area_m2: float
) -> tuple[float, float]:
    """k1 and k2, interpolated between Schwarz's curves. The ratio is long side over short."""
    x, relative_depth, curves = side_ratio, depth_m / sqrt(area_m2), (0, 1 / 10, 1 / 6)
    k1 = np.interp(relative_depth, curves, (1.41 - 0.04 * x, 1.20 - 0.05 * x, 1.13 - 0.05 * x))
    k2 = np.interp(relative_depth, curves, (5.50 + 0.15 * x, 4.68 + 0.10 * x, 4.40 - 0.05 * x))
    return float(k1), float(k2)


def schwarz_ohm(
    *,
    resistivity_ohm_m: float,
    conductor_length_m: float,
    conductor_diameter_m: float,
    area_m2: float,
    depth_m: float,
    rod_count: int,
    rod_length_m: float,
    rod_diameter_m: float,
    k1: float,
    k2: float,
) -> float | None:
    """The grid and the rod bed in parallel, with their mutual resistance. The rod length is one's.

    None where the curves, carried far beyond their range, give no positive resistance.
    """
    per_length = resistivity_ohm_m / (pi * conductor_length_m)
    shape = k1 * conductor_length_m / sqrt(area_m2) - k2
    grid = per_length * (log(2 * conductor_length_m / sqrt(conductor_diameter_m * depth_m)) + shape)
    if rod_count == 0:
        return grid if grid > 0 else None
    crowding = 2 * k1 * rod_length_m * (sqrt(rod_count) - 1) ** 2 / sqrt(area_m2)
    one_rod = log(8 * rod_length_m / rod_diameter_m) - 1
    rods = resistivity_ohm_m / (2 * pi * rod_count * rod_length_m) * (one_rod + crowding)
    mutual = per_length * (log(2 * conductor_length_m / rod_length_m) + shape + 1)
    numerator, denominator = grid * rods - mutual**2, grid + rods - 2 * mutual
    return numerator / denominator if numerator * denominator > 0 else None
