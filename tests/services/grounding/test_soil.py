"""Readings, and the soils fitted to them."""

from math import pi

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.special import j0

from tests.services.grounding.studies import GRID, result_of
from tests.support import note_ids
from unifilar.schema.grounding.soil import GroundingSoil
from unifilar_grounding.soil import Soil
from unifilar_grounding.soil_fit import four_probe_ohm_m, model_soil

SPACINGS_M = np.array([0.5, 1, 2, 4, 8, 16, 32])


def wenner(apparent_ohm_m):
    return [
        {"id": f"a{index}", "spacing_m": float(spacing_m), "apparent_ohm_m": float(value)}
        for index, (spacing_m, value) in enumerate(zip(SPACINGS_M, apparent_ohm_m, strict=False))
    ]


def sounding(soil):
    return wenner(four_probe_ohm_m(soil, outer_m=SPACINGS_M, inner_m=SPACINGS_M))


@pytest.mark.parametrize(
    ("reading", "expected_ohm_m"),
    [
        ({"spacing_m": 3}, 2 * pi * 3),
        ({"spacing_m": 0.1, "probe_depth_m": 100}, 4 * pi * 0.1),
        ({"method": "schlumberger", "spacing_m": 3, "inner_spacing_m": 3}, 2 * pi * 3),
        # Rojas Scott (UNAM, 1997), 9.4.6: this rod has 82.78 Ω in 250 Ω·m.
        ({"method": "driven_rod", "length_m": 3.048, "diameter_mm": 15.88}, 250 / 82.78),
    ],
)
def test_one_reading_alone_gives_the_soil_alone(reading, expected_ohm_m):
    result = result_of(fault=None, soil={"readings": [{"id": "r", "resistance_ohm": 1, **reading}]})

    assert result["soil"]["resistivity_ohm_m"] == pytest.approx(expected_ohm_m, rel=1e-3)
    assert (result["field"], result["conductor"], result["checks"]) == (None, None, [])


@pytest.mark.parametrize("lower_ohm_m", [5, 2000])
def test_wenner_curve_matches_stefanescus_integral(lower_ohm_m):
    soil, a = Soil(100, lower_ohm_m, 2), 5.0

    def kernel(wave):
        echo = soil.reflection * np.exp(-4 * wave)
        return echo / (1 - echo) * (j0(wave * a) - j0(2 * wave * a))

    expected_ohm_m = 100 * (1 + 4 * a * quad(kernel, 0, 10, limit=200)[0])
    assert four_probe_ohm_m(soil, outer_m=np.array([a]), inner_m=np.array([a])) == pytest.approx(
        expected_ohm_m
    )


@settings(max_examples=15)
@given(st.floats(10, 3000), st.floats(1.5, 50), st.booleans(), st.floats(0.7, 10))
def test_a_fit_recovers_the_soil_that_made_its_readings(top_ohm_m, ratio, rises, thickness_m):
    soil = Soil(top_ohm_m, top_ohm_m * (ratio if rises else 1 / ratio), thickness_m)

    fit = model_soil(GroundingSoil(readings=sounding(soil), model="two_layer"))

    assert vars(fit.soil) == pytest.approx(vars(soil), rel=1e-3)


def test_mixed_readings_give_two_layers_and_a_curve():
    """The readings were worked out apart from the code, for 400 over 80 Ω·m at 2.5 m."""
    readings = [
        {"id": "w1", "spacing_m": 1, "probe_depth_m": 0.1, "resistance_ohm": 60.98},
        {"id": "w4", "spacing_m": 4, "probe_depth_m": 0.1, "resistance_ohm": 8.734},
        {"id": "w32", "spacing_m": 32, "probe_depth_m": 0.1, "resistance_ohm": 0.40213},
        {
            "id": "s",
            "method": "schlumberger",
            "spacing_m": 11,
            "inner_spacing_m": 2,
            "resistance_ohm": 0.44516,
        },
        {
            "id": "rod",
            "method": "driven_rod",
            "length_m": 3,
            "diameter_mm": 16,
            "resistance_ohm": 67.462,
        },
    ]

    soil = result_of(soil={"readings": readings}, grid=GRID)["soil"]

    fitted = [soil["resistivity_ohm_m"], soil["lower_resistivity_ohm_m"], soil["top_thickness_m"]]
    assert fitted == pytest.approx([400, 80, 2.5], rel=0.005)
    curve = soil["curve"]["apparent_ohm_m"]
    assert (curve[0], curve[-1]) == pytest.approx((400, 80), rel=0.01)


@pytest.mark.parametrize(
    ("readings", "model", "warnings"),
    [
        (sounding(Soil(100, 120, 3)), "uniform", set()),
        (sounding(Soil(100, 500, 3))[4:], "uniform", {"poor_fit"}),
        (wenner([100, 200, 100, 200, 100, 200, 100]), "uniform", {"poor_fit"}),
        (sounding(Soil(10, 5000, 1)), "two_layer", {"fit_at_bound"}),
        (sounding(Soil(100, 500, 1))[:4], "two_layer", {"short_sounding"}),
    ],
)
def test_automatic_choice_and_its_warnings(readings, model, warnings):
    result = result_of(
        fault=None, soil={"readings": readings}, rings=[{"id": "r", "radius_m": 5, "depth_m": 0.4}]
    )

    assert result["soil"]["model"] == model
    assert note_ids(result["warnings"]) == {f"grounding.warnings.{name}" for name in warnings}
