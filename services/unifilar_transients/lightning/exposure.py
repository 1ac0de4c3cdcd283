"""Which wire a downward leader takes, by the electrogeometric model."""

from collections.abc import Sequence
from math import sqrt
from typing import TypeAlias

from unifilar.stroke_currents import striking_distance_m
from unifilar_transients.lightning.line import LineAtSite

Wires: TypeAlias = Sequence[tuple[float, float]]
"""Each conductor's distance across the line and its mean height, in metres."""

_TO_GROUND = 0.9
"""The striking distance to the ground, over that to a wire."""


def cross_section(line: LineAtSite) -> Wires:
    across_m = [wire.x_m for wire in line.given.layout.conductors]
    return list(zip(across_m, line.mean_heights_m, strict=True))


def exposed_strip_m(wires: Wires, peak_ka: float) -> tuple[float, float]:
    """The outer limits, across the line, within which a leader reaches a wire before the ground."""
    radius_m = striking_distance_m(peak_ka)
    reaches = [
        (x_m, sqrt(radius_m**2 - max(_TO_GROUND * radius_m - height_m, 0) ** 2))
        for x_m, height_m in wires
    ]
    return min(x - reach for x, reach in reaches), max(x + reach for x, reach in reaches)


def struck_wire(wires: Wires, *, peak_ka: float, lateral: float) -> int:
    """The wire whose striking circle the leader meets first, or else the nearest.

    The leader comes straight down, a share `lateral` of the way across the exposed strip.
    """
    left_m, right_m = exposed_strip_m(wires, peak_ka)
    leader_m, radius_m = left_m + lateral * (right_m - left_m), striking_distance_m(peak_ka)
    met_at_m = {
        index: height_m + sqrt(radius_m**2 - (leader_m - x_m) ** 2)
        for index, (x_m, height_m) in enumerate(wires)
        if abs(leader_m - x_m) <= radius_m
    }
    if met_at_m:
        return max(met_at_m, key=met_at_m.__getitem__)
    return min(range(len(wires)), key=lambda index: abs(leader_m - wires[index][0]))
