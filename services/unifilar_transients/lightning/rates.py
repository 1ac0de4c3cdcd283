"""Flashovers per 100 km and year, from direct strokes and from strokes nearby."""

from collections.abc import Sequence
from math import sqrt
from statistics import fmean
from typing import NamedTuple

from unifilar.schema.overhead import OverheadWire
from unifilar.schema.transients.lines import StruckLine
from unifilar.schema.transients.results import PerformanceResult
from unifilar_transients.lightning.exposure import cross_section, exposed_strip_m
from unifilar_transients.lightning.line import LineAtSite
from unifilar_transients.lightning.sampling import current_quantile_ka

_Z_95 = 1.96
_SAME_HEIGHT_M = 0.01 + 1e-9
_RUSCK_OHM = 38.8
"""30·(1 + β/√(2 − β²)), for a return stroke at β = 0.4 of the speed of light."""
_SHORT_WAVE_STRENGTH = 1.5
_QUANTILES = 2000


class Counts(NamedTuple):
    phase_strokes: int
    phase_flashovers: int
    back_flashovers: int


def flashes_per_100km_year(wires: Sequence[OverheadWire], density_per_km2_year: float) -> float:
    """Flashes to a line in open ground, by Eriksson's formula. Unconfirmed."""
    height_m = max(wire.height_m for wire in wires)
    topmost_m = [wire.x_m for wire in wires if height_m - wire.height_m <= _SAME_HEIGHT_M]
    width_m = max(topmost_m) - min(topmost_m)
    return float(density_per_km2_year * (28 * height_m**0.6 + width_m) / 10)


def wilson_interval(*, successes: int, trials: int) -> tuple[float, float]:
    """The 95 % interval of a proportion. It stays meaningful at none and at all."""
    centre = successes + _Z_95**2 / 2
    spread = _Z_95 * sqrt(successes * (trials - successes) / trials + _Z_95**2 / 4)
    total = trials + _Z_95**2
    return max((centre - spread) / total, 0.0), min((centre + spread) / total, 1.0)


def induced_height_m(line: LineAtSite) -> float:
    """The most exposed phase's height, raised for lossy soil and lowered by the bonded wires."""
    given, heights_m, surge_ohm = line.given, line.mean_heights_m, line.surge_ohm
    kinds = [wire.kind for wire in given.layout.conductors]
    bonded = [g for g, kind in enumerate(kinds) if kind != "phase"]

    def shielding(i: int) -> float:
        shares = (
            heights_m[g]
            / heights_m[i]
            * surge_ohm[g, i]
            / (surge_ohm[g, g] + 2 * given.footing_ohm)
            for g in bonded
        )
        return float(1 - max(shares, default=0))

    soil_m = 0.25 * sqrt(given.resistivity_ohm_m or 0)
    return max(
        (heights_m[i] + soil_m) * shielding(i) for i, kind in enumerate(kinds) if kind == "phase"
    )


def is_fully_protected(line: StruckLine) -> bool:
    """Whether every phase of every pole has an arrester."""
    all_phases = len(line.protected_phases) == len(line.layout.phases)
    return line.arresters is not None and line.arresters.every == 1 and all_phases


def induced_per_100km_year(line: LineAtSite, density_per_km2_year: float) -> float:
    """Strokes to the ground on either side, beyond the line's own reach yet near enough."""
    if is_fully_protected(line.given):
        return 0.0
    wires, height_m = cross_section(line), induced_height_m(line)

    def harmful_strip_m(peak_ka: float) -> float:
        farthest_m = _RUSCK_OHM * peak_ka * height_m / (_SHORT_WAVE_STRENGTH * line.cfo_positive_kv)
        left_m, right_m = exposed_strip_m(wires, peak_ka)
        return max(farthest_m - (right_m - left_m) / 2, 0.0)

    currents_ka = (current_quantile_ka((k + 0.5) / _QUANTILES) for k in range(_QUANTILES))
    # Two sides, 100 km long: each metre of strip is 0.2 km².
    return 0.2 * density_per_km2_year * fmean(map(harmful_strip_m, currents_ka))


def performance_of(
    line: LineAtSite, counts: Counts, density_per_km2_year: float
) -> PerformanceResult:
    asked = line.given.performance
    assert asked is not None
    flashes = flashes_per_100km_year(line.given.layout.conductors, density_per_km2_year)
    flashes *= 1 - asked.shielding_factor
    flashovers = counts.phase_flashovers + counts.back_flashovers
    low, high = wilson_interval(successes=flashovers, trials=asked.strokes)
    direct = flashes * flashovers / asked.strokes
    induced = induced_per_100km_year(line, density_per_km2_year)
    return {
        "strokes": asked.strokes,
        "seed": asked.seed,
        "ground_flash_density_per_km2_year": density_per_km2_year,
        "phase_strokes": counts.phase_strokes,
        "phase_flashovers": counts.phase_flashovers,
        "back_flashovers": counts.back_flashovers,
        "flashes_per_100km_year": flashes,
        "direct_per_100km_year": direct,
        "direct_interval_per_100km_year": (flashes * low, flashes * high),
        "induced_height_m": induced_height_m(line),
        "induced_per_100km_year": induced,
        "total_per_100km_year": direct + induced,
    }
