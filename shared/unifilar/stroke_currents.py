"""First negative lightning strokes: how large they are, and from how far they strike.

Reference: IEEE Std 1410, checked against public implementations and not against its text.
"""

_MEDIAN_KA, _SPREAD_EXPONENT = 31.0, 2.6
_DISTANCE_AT_1_KA_M, _DISTANCE_EXPONENT = 10.0, 0.65


def exceedance(peak_ka: float) -> float:
    """The share of strokes above a current: 1/(1 + (I/31)^2.6)."""
    return float(1 / (1 + (peak_ka / _MEDIAN_KA) ** _SPREAD_EXPONENT))


def quantile_ka(share_below: float) -> float:
    """The current that this share of strokes stays under."""
    return float(_MEDIAN_KA * (share_below / (1 - share_below)) ** (1 / _SPREAD_EXPONENT))


def striking_distance_m(peak_ka: float) -> float:
    """r = 10·I^0.65, to a wire or a rod."""
    return float(_DISTANCE_AT_1_KA_M * peak_ka**_DISTANCE_EXPONENT)


def least_current_ka(distance_m: float) -> float:
    """The weakest stroke whose striking distance is this long."""
    return float((distance_m / _DISTANCE_AT_1_KA_M) ** (1 / _DISTANCE_EXPONENT))
