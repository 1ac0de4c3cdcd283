"""Fitting one or two layers to resistivity readings."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import ceil, exp, log

import numpy as np

from unifilar.network.arrays import Floats
from unifilar.schema.grounding.inputs import DEFAULT_SEGMENT_M
from unifilar.schema.grounding.results import SoilCurve, SoilResult
from unifilar.schema.grounding.soil import (
    GREATEST_LAYER_RATIO,
    SPACINGS_FOR_TWO_LAYERS,
    GroundingSoil,
    SoilReading,
)
from unifilar_grounding.field.geometry import Runs
from unifilar_grounding.field.segments import graded, split_at_depth
from unifilar_grounding.field.solver import solve
from unifilar_grounding.soil import Soil, apparent_resistivity_ohm_m, stated_soil

_UNIFORM_ENOUGH_PCT = 10
_THINNEST_LAYER_M = 0.1
_STARTS = 5
_AT_BOUND = 1e-3
_CURVE_POINTS = 60
_RESISTIVITY_LEEWAY = 1e4
"""How far the search may stray beyond the readings. No optimum lies there: it stops overflow."""


@dataclass(frozen=True)
class SoilFit:
    soil: Soil
    result: SoilResult
    at_bound: bool = False


def four_probe_ohm_m(soil: Soil, *, outer_m: Floats, inner_m: Floats) -> Floats:
    """Apparent resistivity that four probes read on the surface.

    ``outer_m`` is from a current probe to the nearer potential probe, and ``inner_m`` is between
    the potential probes. They are equal in Wenner's array.
    """
    k = soil.reflection
    if soil.interface_m is None or k == 0:
        return np.full(len(outer_m), soil.top_ohm_m)
    n = np.arange(1, ceil(log(1e-9) / log(abs(k))) + 1)
    near_m, far_m, depth_m = outer_m, outer_m + inner_m, 2 * n[:, None] * soil.interface_m
    images: Floats = k**n @ (1 / np.hypot(near_m, depth_m) - 1 / np.hypot(far_m, depth_m))
    return soil.top_ohm_m * (1 + 2 * images / (1 / near_m - 1 / far_m))


@lru_cache(maxsize=512)
def _rod_ohm(soil: Soil, length_m: float, diameter_mm: float) -> float:
    rod = Runs.of([((0, 0, 0), (0, 0, length_m))], diameter_mm)
    return solve(
        graded(split_at_depth(rod, soil.interface_m), DEFAULT_SEGMENT_M), soil
    ).resistance_ohm


def predicted_ohm_m(soil: Soil, readings: Sequence[SoilReading]) -> Floats:
    """The apparent resistivity that each reading would have in this soil."""
    predicted = four_probe_ohm_m(
        soil,
        outer_m=np.array([reading.reach_m for reading in readings]),
        inner_m=np.array([reading.inner_spacing_m or reading.reach_m for reading in readings]),
    )
    for index, reading in enumerate(readings):
        if reading.diameter_mm is not None and soil.interface_m is not None:
            rod = (reading.reach_m, reading.diameter_mm)
            predicted[index] = _rod_ohm(soil, *rod) / _rod_ohm(Soil.uniform(1.0), *rod)
    return predicted


def _error_pct(soil: Soil, readings: Sequence[SoilReading], measured_ohm_m: Floats) -> float:
    residuals = predicted_ohm_m(soil, readings) / measured_ohm_m - 1
    return 100 * float(np.sqrt(np.mean(residuals**2)))


def fit_two_layers(readings: Sequence[SoilReading], measured_ohm_m: Floats) -> tuple[Soil, bool]:
    """The least-squares soil, and whether it lies on a bound of the search."""
    from scipy.optimize import least_squares  # Large, and a stated soil does without it.

    def soil_of(logs: Floats) -> Soil:
        return Soil(exp(logs[0]), exp(logs[0] + logs[1]), exp(logs[2]))

    def residuals(logs: Floats) -> Floats:
        return predicted_ohm_m(soil_of(logs), readings) / measured_ohm_m - 1

    reach_m = np.array([reading.reach_m for reading in readings])
    shortest_m, longest_m = reach_m.min(), reach_m.max()
    shallow_ohm_m = measured_ohm_m[reach_m == shortest_m].mean()
    deep_ohm_m = measured_ohm_m[reach_m == longest_m].mean()
    least = np.log(
        [measured_ohm_m.min() / _RESISTIVITY_LEEWAY, 1 / GREATEST_LAYER_RATIO, _THINNEST_LAYER_M]
    )
    most = np.log([measured_ohm_m.max() * _RESISTIVITY_LEEWAY, GREATEST_LAYER_RATIO, 2 * longest_m])
    starts = [
        np.clip(np.log([shallow_ohm_m, deep_ohm_m / shallow_ohm_m, depth_m]), least, most)
        for depth_m in np.geomspace(shortest_m, longest_m, _STARTS)
    ]
    fits = [least_squares(residuals, start, bounds=(least, most)) for start in starts]
    best = min(fits, key=lambda fit: fit.cost).x
    return soil_of(best), bool(np.minimum(best - least, most - best).min() < _AT_BOUND)


def _choose(
    given: GroundingSoil, readings: Sequence[SoilReading], measured_ohm_m: Floats
) -> tuple[Soil, bool]:
    uniform = Soil.uniform(float(measured_ohm_m.mean()))
    if given.model == "two_layer":
        return fit_two_layers(readings, measured_ohm_m)
    uniform_pct = _error_pct(uniform, readings, measured_ohm_m)
    may_layer = given.model == "auto" and given.distinct_spacings >= SPACINGS_FOR_TWO_LAYERS
    if may_layer and uniform_pct > _UNIFORM_ENOUGH_PCT:
        layered, at_bound = fit_two_layers(readings, measured_ohm_m)
        if _error_pct(layered, readings, measured_ohm_m) <= uniform_pct / 2:
            return layered, at_bound
    return uniform, False


def model_soil(given: GroundingSoil) -> SoilFit:
    """The soil as stated, or as fitted to its readings."""
    if soil := stated_soil(given):
        return SoilFit(soil, _described(soil, given.uniform_ohm_m or soil.top_ohm_m))
    readings = given.readings or []
    measured_ohm_m = np.array([apparent_resistivity_ohm_m(reading) for reading in readings])
    soil, at_bound = _choose(given, readings, measured_ohm_m)
    result = _described(soil, given.uniform_ohm_m or float(measured_ohm_m.mean()))
    result["fit_error_pct"] = _error_pct(soil, readings, measured_ohm_m)
    result["curve"] = _curve(soil, [reading.reach_m for reading in readings])
    result["readings"] = {
        reading.id: {
            "method": reading.method,
            "spacing_m": reading.reach_m,
            "apparent_ohm_m": measured,
            "model_ohm_m": model,
        }
        for reading, measured, model in zip(
            readings, measured_ohm_m.tolist(), predicted_ohm_m(soil, readings).tolist(), strict=True
        )
    }
    return SoilFit(soil, result, at_bound)


def _described(soil: Soil, uniform_ohm_m: float) -> SoilResult:
    return {
        "model": "uniform" if soil.interface_m is None else "two_layer",
        "resistivity_ohm_m": soil.top_ohm_m,
        "lower_resistivity_ohm_m": None if soil.interface_m is None else soil.lower_ohm_m,
        "top_thickness_m": soil.interface_m,
        "uniform_ohm_m": uniform_ohm_m,
        "fit_error_pct": None,
        "readings": {},
        "curve": None,
    }


def _curve(soil: Soil, reaches_m: Sequence[float]) -> SoilCurve:
    spacing_m = np.geomspace(min(reaches_m) / 2, 2 * max(reaches_m), _CURVE_POINTS)
    apparent_ohm_m = four_probe_ohm_m(soil, outer_m=spacing_m, inner_m=spacing_m)
    return {"spacing_m": spacing_m.tolist(), "apparent_ohm_m": apparent_ohm_m.tolist()}
