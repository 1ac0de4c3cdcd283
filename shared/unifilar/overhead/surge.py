"""Surge impedances of parallel wires over perfect ground, without corona."""

from collections.abc import Sequence

import numpy as np

from unifilar.network.arrays import Floats
from unifilar.schema.overhead import OverheadWire


def mean_heights_m(wires: Sequence[OverheadWire], sag_m: float = 0) -> Floats:
    """Each wire's height averaged along a parabolic span."""
    return np.array([wire.height_m for wire in wires], dtype=np.float64) - 2 / 3 * sag_m


def surge_matrix_ohm(wires: Sequence[OverheadWire], sag_m: float = 0) -> Floats:
    """Z in the wires' order: 60·ln(2h/r) on the diagonal and 60·ln(D/d) off it.

    d is the distance between two wires, and D that from one to the other's image.
    """
    x_m = np.array([wire.x_m for wire in wires], dtype=np.float64)
    height_m = mean_heights_m(wires, sag_m)
    across_m = x_m[:, None] - x_m
    to_image_m = np.hypot(across_m, height_m[:, None] + height_m)
    between_m = np.hypot(across_m, height_m[:, None] - height_m)
    np.fill_diagonal(between_m, [wire.radius_mm / 1000 for wire in wires])
    matrix_ohm: Floats = 60 * np.log(to_image_m / between_m)
    return matrix_ohm
