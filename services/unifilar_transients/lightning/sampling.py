"""First negative strokes, drawn so that each depends only on the seed and on its own number.

The distributions were checked against public implementations, not against the standards' text.
"""

from math import exp, sqrt
from statistics import NormalDist
from typing import NamedTuple

from unifilar.stroke_currents import quantile_ka

SHORTEST_FRONT_S, LONGEST_FRONT_S = 0.5e-6, 15e-6

_MEDIAN_FRONT_S, _FRONT_SIGMA, _CORRELATION = 3.83e-6, 0.553, 0.47
_DRAWS_PER_STROKE = 8
_64_BITS = 2**64 - 1
_quantile = NormalDist().inv_cdf


class DrawnStroke(NamedTuple):
    peak_ka: float
    front_s: float
    lateral: float
    """Where its leader comes down, as a share of the width that the line collects from."""
    position: float
    angle_deg: float
    along_arresters: float
    """Where pole 0 stands, as a share of the way from one pole with arresters to the next."""


def uniform(seed: int, stroke: int, draw: int) -> float:
    """Strictly between 0 and 1, by SplitMix64 (Steele, Lea and Flood, 2014) used as a counter."""
    x = (seed + 0x9E3779B97F4A7C15 * (_DRAWS_PER_STROKE * stroke + draw + 1)) & _64_BITS
    x = ((x ^ x >> 30) * 0xBF58476D1CE4E5B9) & _64_BITS
    x = ((x ^ x >> 27) * 0x94D049BB133111EB) & _64_BITS
    x ^= x >> 31
    return ((x >> 12) + 0.5) / 2**52


def current_quantile_ka(share_below: float) -> float:
    """Held within the range of the measurements."""
    return min(max(quantile_ka(share_below), 1.0), 200.0)


def draw_stroke(seed: int, stroke: int) -> DrawnStroke:
    """Its front is lognormal, and tends to be longer the larger the current is."""
    u = [uniform(seed, stroke, draw) for draw in range(6)]
    normal = _CORRELATION * _quantile(u[0]) + sqrt(1 - _CORRELATION**2) * _quantile(u[1])
    front_s = _MEDIAN_FRONT_S * exp(_FRONT_SIGMA * normal)
    return DrawnStroke(
        peak_ka=current_quantile_ka(u[0]),
        front_s=min(max(front_s, SHORTEST_FRONT_S), LONGEST_FRONT_S),
        lateral=u[2],
        position=u[3] / 2,
        angle_deg=360 * u[4],
        along_arresters=u[5],
    )
