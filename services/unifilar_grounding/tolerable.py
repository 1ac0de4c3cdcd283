"""The touch and step voltages that a person survives, by IEEE Std 80."""

from math import ceil, log, sqrt

import numpy as np

from unifilar.catalogs.grounding_materials import surface_resistivities_ohm_m
from unifilar.schema.grounding.inputs import Edition, Grounding
from unifilar.schema.grounding.results import TolerableVoltages
from unifilar.schema.grounding.soil import SurfaceLayer

SHOCK_TIMES_S = (0.03, 3.0)
"""The range of Dalziel's tests, from which the body current comes."""

_BODY_OHM = 1000
_BODY_CONSTANT = {50: 0.116, 70: 0.157}
_FOOT_RADIUS_M = 0.08
_MOST_TERMS = 1_000_000


def surface_factor(
    *, soil_ohm_m: float, surface_ohm_m: float, thickness_m: float, edition: Edition
) -> float:
    """Cs, which derates a surface layer for being thin. The 1976 edition takes its full value."""
    if edition == 1976:
        return 1.0
    if edition == 2013:
        return 1 - 0.09 * (1 - soil_ohm_m / surface_ohm_m) / (2 * thickness_m + 0.09)
    reflection = (soil_ohm_m - surface_ohm_m) / (soil_ohm_m + surface_ohm_m)
    count = ceil(log(1e-10) / log(abs(reflection))) if reflection else 1
    m = np.arange(1, min(count, _MOST_TERMS) + 1)
    terms = reflection**m / np.hypot(1, 2 * m * thickness_m / _FOOT_RADIUS_M)
    # Where the signs alternate, the sum lies midway between the last two partial sums.
    return float(1 + 2 * terms.sum() - terms[-1]) / 0.96


def _resistivity_ohm_m(surface: SurfaceLayer) -> float:
    return surface.resistivity_ohm_m or surface_resistivities_ohm_m()[str(surface.material)]


def tolerable_voltages(
    given: Grounding, *, soil_ohm_m: float, shock_time_s: float
) -> TolerableVoltages:
    factor, surface_ohm_m = 1.0, soil_ohm_m
    if given.surface is not None:
        surface_ohm_m = _resistivity_ohm_m(given.surface)
        factor = surface_factor(
            soil_ohm_m=soil_ohm_m,
            surface_ohm_m=surface_ohm_m,
            thickness_m=given.surface.thickness_m,
            edition=given.edition,
        )
    body_a = {kg: k / sqrt(shock_time_s) for kg, k in _BODY_CONSTANT.items()}
    touch_ohm = _BODY_OHM + 1.5 * factor * surface_ohm_m
    step_ohm = _BODY_OHM + 6 * factor * surface_ohm_m
    return {
        "surface_factor": factor,
        "surface_ohm_m": surface_ohm_m,
        "touch_50kg_v": touch_ohm * body_a[50],
        "touch_70kg_v": touch_ohm * body_a[70],
        "step_50kg_v": step_ohm * body_a[50],
        "step_70kg_v": step_ohm * body_a[70],
        "touch_v": touch_ohm * body_a[given.body_kg],
        "step_v": step_ohm * body_a[given.body_kg],
    }
