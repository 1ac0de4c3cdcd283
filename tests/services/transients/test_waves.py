"""The wave shapes, as a current into one ohm."""

from math import exp, log

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tests.references import agrees
from tests.services.transients.builders import at, current, ramp, resistor, solve
from unifilar.errors import ProblemsError
from unifilar.schema.transients.waves import DoubleExponentialWave, HeidlerWave
from unifilar_transients.waves import heidler, shape_of


def into_one_ohm(wave, *times_s):
    elements = [current("a", 1, wave), resistor("r", "a", 1)]
    probes = [at("a", *times_s, waveform_points=10_000)]
    return solve(elements, probes, step_s=1e-8, duration_s=1e-4)["probes"]["a"]


def test_the_default_impulse_is_the_1_2_by_50_wave():
    probe = into_one_ohm({"shape": "double_exponential"}, 50e-6)
    front_s = shape_of(DoubleExponentialWave(shape="double_exponential"), 60).rise_s

    assert front_s == pytest.approx(1.2e-6, abs=0.05e-6)
    assert probe["values_kv"] == pytest.approx([0.5], abs=0.005)
    assert probe["peak_kv"] == pytest.approx(1, rel=1e-5)


def test_a_heidler_wave_meets_its_times_to_crest_and_half():
    probe = into_one_ohm({"shape": "heidler", "peak_time_s": 8e-6, "half_s": 20e-6}, 20e-6)

    agrees(
        "transients",
        "Heidler 8/20 wave, height at 20 µs",
        ours=probe["values_kv"][0],
        theirs=0.5,
        rel=1e-9,
        origin="analytic",
        source="The definition of the time to half value",
    )
    assert (probe["peak_time_s"], probe["peak_kv"]) == pytest.approx((8e-6, 1))


def test_a_heidler_wave_is_divided_by_its_true_maximum():
    wave = {"shape": "heidler", "tau1_s": 19e-6, "tau2_s": 485e-6, "exponent": 10}
    time_us = np.arange(1, 100_001) / 1000
    formula = np.exp(-time_us / 485) / (1 + (19 / time_us) ** 10)

    assert into_one_ohm(wave, 20e-6)["values_kv"] == pytest.approx(
        [formula[19_999] / formula.max()]
    )


@given(ratio=st.floats(1.01, 1e4), exponent=st.floats(1, 100))
def test_any_solvable_heidler_wave_falls_to_half_on_time(ratio, exponent):
    wave = HeidlerWave(shape="heidler", peak_time_s=1e-6, half_s=ratio * 1e-6, exponent=exponent)
    try:
        shape = shape_of(wave, 60)
    except ProblemsError:
        assume(False)

    height = heidler(wave.half_s, shape.tau1_s, shape.tau2_s, exponent) / shape.crest
    assert height == pytest.approx(0.5, rel=1e-8)


def test_a_cigre_wave_is_steepest_at_nine_tenths_of_its_crest():
    knee_s = 1.8 * 4e-6 * 9 / 10
    wave = {"shape": "cigre", "front_s": 4e-6, "steepness_factor": 3, "half_s": 77.5e-6}

    probe = into_one_ohm(wave, knee_s, 77.5e-6)

    assert probe["values_kv"] == pytest.approx([0.9, 0.5], abs=0.001)
    assert np.diff(probe["waveform"]["values_kv"]).max() / 1e-8 == pytest.approx(3 / 4e-6, rel=0.02)


def test_a_late_ramp_rises_falls_through_half_and_stops_at_zero():
    probe = into_one_ohm(ramp(2e-6, half_s=30e-6, start_s=10e-6), 10e-6, 11e-6, 40e-6, 90e-6)

    assert probe["values_kv"] == pytest.approx([0, 0.5, 0.5, 0])


def test_a_step_is_still_zero_at_its_own_start():
    probe = into_one_ohm({"shape": "step", "start_s": 3e-6}, 3e-6, 3.01e-6)

    assert probe["values_kv"] == pytest.approx([0, 1])


def test_a_double_exponential_has_unit_height_whatever_its_constants():
    probe = into_one_ohm({"shape": "double_exponential", "tau1_s": 1e-5, "tau2_s": 2e-5}, 4e-5)

    assert probe["peak_time_s"] == pytest.approx(2e-5 * log(2), abs=1e-8)
    assert probe["values_kv"] == pytest.approx([4 * (exp(-2) - exp(-4))])
