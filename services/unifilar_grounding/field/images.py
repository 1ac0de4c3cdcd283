"""The images that stand for the ground's surface and for the interface between two layers.

A current I at depth z gives V = I/4π · Σ weight/distance over its images. Two layers have endless
series of them, with weights Kⁿ at offsets 2nH, and at a contrast of 100 some 800 terms of each
matter. A few images at other offsets do the same work, as `equivalent_series` explains.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from unifilar.network.arrays import Floats
from unifilar_grounding.soil import Soil

_TOLERANCE = 1e-5
_MOST_FITTED = 14
"""Enough for the greatest contrast that is accepted."""
_DECAYS = np.exp(-np.concatenate([[0.0], np.geomspace(1e-4, 12, 160)]))
"""The values of x = exp(−2λH) at which the series are matched."""


@dataclass(frozen=True)
class Images:
    """Each lies at depth sign·z + offset, for a source at depth z."""

    weight_ohm_m: Floats
    sign: Floats
    offset_m: Floats

    @classmethod
    def of(cls, *families: tuple[Floats | float, int, Floats | float]) -> "Images":
        """Each family is its weights, its sign and its offsets."""
        table = np.hstack([np.vstack(np.broadcast_arrays(*family)) for family in families])
        return cls(*np.ascontiguousarray(table[:, table[0] != 0], dtype=np.float64))


@lru_cache(maxsize=64)
def equivalent_series(reflection: float) -> tuple[Floats, Floats]:
    """Weights w and orders p, at most 16 of each, whose images act as those of Kⁿ and n ≥ 0.

    Since 1/√(r² + t²) = ∫ exp(−λt)·J0(λr) dλ, an image of order p enters every potential through
    xᵖ, with x = exp(−2λH) between 0 and 1. So it is enough that Σ w·xᵖ match Σ Kⁿxⁿ = 1/(1 − Kx)
    on that range, whatever the geometry. The first two terms stay exact, because they can come
    as near as they like to the observer; the rest are fitted, with more until the match holds.
    """
    k, x = reflection, _DECAYS
    whole = 1 / (1 - k * x)
    # The share of the whole that the terms from n = 2 on make up.
    tail = (k * x) ** 2
    # Under a resistive top layer the images nearly cancel, and leave 1 + K of their size.
    tolerance = _TOLERANCE * min(1, 1 + k)
    for terms in range(1, _MOST_FITTED + 1):
        if k > 0:
            orders = np.geomspace(2, 2 + 0.6 * (terms - 1) / (1 - k), terms)
        else:
            orders = np.arange(2.0, terms + 2)
        basis = x[:, None] ** orders / whole[:, None]
        weights = np.linalg.lstsq(basis, tail)[0]
        if np.abs(basis @ weights - tail).max() <= tolerance:
            break
    return np.concatenate([[1, k], weights]), np.concatenate([[0, 1], orders])


def _series(soil: Soil) -> tuple[Floats, Floats]:
    """Weights, and offsets in m."""
    if soil.interface_m is None or soil.reflection == 0:
        return np.ones(1), np.zeros(1)
    weights, orders = equivalent_series(soil.reflection)
    return weights, 2 * orders * soil.interface_m


def top_to_top(soil: Soil) -> Images:
    weights, offsets = _series(soil)
    weights = soil.top_ohm_m * np.concatenate([weights, weights[1:]])
    offsets = np.concatenate([offsets, -offsets[1:]])
    return Images.of((weights, 1, offsets), (weights, -1, offsets))


def top_to_lower(soil: Soil) -> Images:
    weights, offsets = _series(soil)
    weights = soil.top_ohm_m * (1 + soil.reflection) * weights
    return Images.of((weights, 1, -offsets), (weights, -1, -offsets))


def lower_to_lower(soil: Soil) -> Images:
    assert soil.interface_m is not None
    (weights, offsets), k, rho = _series(soil), soil.reflection, soil.lower_ohm_m
    return Images.of(
        (rho, 1, 0.0),
        (-rho * k, -1, 2 * soil.interface_m),
        (rho * (1 - k**2) * weights, -1, -offsets),
    )


def top_to_surface(soil: Soil) -> Images:
    """Seen from the surface the images pair up, so half of them suffice at twice the weight."""
    weights, offsets = _series(soil)
    weights = 2 * soil.top_ohm_m * weights
    return Images.of((weights, 1, offsets), (weights[1:], -1, offsets[1:]))


def lower_to_surface(soil: Soil) -> Images:
    weights, offsets = _series(soil)
    return Images.of((2 * soil.top_ohm_m * (1 + soil.reflection) * weights, 1, offsets))
