"""The rolling sphere by brute force: every centre is tried against every mast.

It shares nothing with the product, whose tests and benchmark are held against it.
"""

from typing import NamedTuple

import numpy as np

from unifilar.network.arrays import Bools, Floats

_DEGREE = np.pi / 180


class Coverage(NamedTuple):
    roof_pct: float
    edge_pct: float
    exposed_corners: int


def brute_force(
    size_m: tuple[float, float, float], radius_m: float, masts_m: Floats, step_m: float = 0.1
) -> Coverage:
    """For a roof's length, width and height, and rows of x, y and tip height. Angles step by 1°."""
    length_m, width_m, height_m = size_m

    def is_free(x: Floats | float, y: Floats | float, z: Floats | float) -> Bools:
        free = np.ones(np.broadcast(x, y, z).shape, dtype=np.bool_)
        for mast_x, mast_y, tip in masts_m:
            squared = (x - mast_x) ** 2 + (y - mast_y) ** 2 + np.maximum(z - tip, 0) ** 2
            free &= squared > (radius_m + 1e-6) ** 2
        return free

    xs, ys = _midpoints(length_m, step_m), _midpoints(width_m, step_m)
    tilt = _degree_steps(np.arcsin(max(0, 1 - height_m / radius_m)), np.pi / 2)[:, None]
    lean, z = radius_m * np.cos(tilt), height_m + radius_m * np.sin(tilt)
    inside = is_free(xs, ys[:, None], height_m + radius_m)
    long_m = sum(is_free(xs, y, z).any(axis=0).mean() for y in (-lean, width_m + lean)) * length_m
    short_m = sum(is_free(x, ys, z).any(axis=0).mean() for x in (-lean, length_m + lean)) * width_m
    swing = _degree_steps(0, np.pi / 2)
    out_x, out_y = lean * np.cos(swing), lean * np.sin(swing)
    corners = [
        is_free(x, y, z).any()
        for x in (-out_x, length_m + out_x)
        for y in (-out_y, width_m + out_y)
    ]
    return Coverage(
        roof_pct=100 * (1 - float(inside.mean())),
        edge_pct=100 * (1 - float(long_m + short_m) / (2 * (length_m + width_m))),
        exposed_corners=int(sum(corners)),
    )


def _midpoints(length_m: float, step_m: float) -> Floats:
    count = round(length_m / step_m)
    return (np.arange(count) + 0.5) * (length_m / count)


def _degree_steps(first: float, last: float) -> Floats:
    return np.append(np.arange(first, last, _DEGREE), last)
