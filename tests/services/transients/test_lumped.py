"""Resistors, inductors, capacitors and switches, against closed forms."""

from math import atan, cos, exp, hypot, pi, sin, sqrt

import numpy as np
import pytest

from tests.references import agrees
from tests.services.transients.builders import (
    SINE,
    at,
    capacitor,
    circuit,
    current,
    element,
    inductor,
    ramp,
    resistor,
    section,
    solve,
    through,
    voltage,
)
from tests.support import find_check, note_ids

OMEGA = 2 * pi * 60
RLC = [
    voltage("s", 10, resistance_ohm=10),
    inductor("l", "s", 1e-3, "c"),
    capacitor("c", "c", 1e-6),
]
DECAY, RINGING = 5000, sqrt(1e9 - 5000**2)


def rlc_kv(time_s):
    angle = RINGING * time_s
    return 10 * (1 - exp(-DECAY * time_s) * (cos(angle) + DECAY / RINGING * sin(angle)))


def test_series_rlc_rings_as_the_closed_form():
    probe = solve(RLC, [at("c", 3.333e-4, 5e-5)], step_s=1e-7, duration_s=5e-4)["probes"]["c"]

    agrees(
        "transients",
        "Series RLC, first peak",
        ours=probe["peak_kv"],
        theirs=rlc_kv(pi / RINGING),
        unit="kV",
        rel=1e-5,
        origin="analytic",
        source="Step response of an underdamped series circuit",
    )
    assert probe["peak_time_s"] == pytest.approx(pi / RINGING, abs=1e-7)
    assert probe["values_kv"] == pytest.approx([rlc_kv(3.333e-4), rlc_kv(5e-5)], rel=1e-4)


def test_error_falls_fourfold_as_the_step_halves():
    errors_kv = [
        solve(RLC, [at("c", 2.4e-4)], step_s=step_s)["probes"]["c"]["values_kv"][0] - rlc_kv(2.4e-4)
        for step_s in (1e-6, 5e-7, 2.5e-7)
    ]

    assert np.divide(errors_kv[:-1], errors_kv[1:]) == pytest.approx([4, 4], rel=0.02)


def test_a_lossless_tank_keeps_its_energy():
    tank = [capacitor("c", "a", 1e-6, initial_kv=3), inductor("l", "a", 1e-3, initial_ka=0.1)]

    probes = solve(tank, [at("a", 0.1), through("l", 0.1)], step_s=1e-7, duration_s=0.1)["probes"]

    stored = 1e-6 * probes["a"]["values_kv"][0] ** 2 + 1e-3 * probes["l"]["values_ka"][0] ** 2
    assert stored == pytest.approx(1e-6 * 3**2 + 1e-3 * 0.1**2, rel=1e-5)


def test_a_source_reports_the_current_that_it_delivers():
    elements = [voltage("a", 10, resistance_ohm=1), resistor("r", "a", 4), current("a", -5)]

    probes = solve(elements, [through("e"), through("i"), through("r")])["probes"]

    assert [probe["max_ka"] for probe in probes.values()] == pytest.approx([6, -5, 1])


def test_a_switch_conducts_from_the_first_step_that_begins_at_its_time():
    elements = [
        capacitor("c", "c", 1e-5, initial_kv=20),
        element("switch", "k", "c", "r", close_s=2.004e-4),
        resistor("r", "r", 100),
    ]

    result = solve(elements, [at("c", 2e-4, 1e-3)])

    assert result["switches"]["k"] == {"closed_s": pytest.approx(2.01e-4), "opened_s": None}
    assert result["probes"]["c"]["values_kv"] == pytest.approx([20, 20 * exp(-0.799)], rel=1e-5)


def interruption(**switch):
    elements = [
        voltage("s", 10, SINE, resistance_ohm=2),
        element("switch", "k", "s", "l", closed=True, **switch),
        inductor("l", "l", 0.02),
    ]
    probes = [through("k"), at("l", window_s=[0.017, 0.03])]
    return solve(elements, probes, step_s=1e-5, duration_s=0.03, initial="steady_state")


def test_a_switch_opens_at_a_current_zero_and_leaves_no_chatter():
    result = interruption(open_s=0.01)

    zero_s = (1.5 * pi + atan(OMEGA * 0.02 / 2)) / OMEGA
    assert result["switches"]["k"] == {
        "closed_s": None,
        "opened_s": pytest.approx(zero_s + 5e-6, abs=5e-6),
    }
    assert result["probes"]["k"]["peak_ka"] == pytest.approx(10 / hypot(2, OMEGA * 0.02), rel=1e-4)
    assert result["probes"]["l"]["peak_kv"] < 1e-6


def test_a_switch_chops_at_once_and_recloses_for_good():
    result = interruption(open_s=0.01, chop_ka=2, close_s=0.012)

    assert result["switches"]["k"] == pytest.approx({"opened_s": 0.01, "closed_s": 0.012})
    assert result["probes"]["l"]["peak_kv"] > 9


def test_steady_sines_of_two_frequencies_add_and_a_late_one_waits():
    elements = [
        current("a", 1, SINE),
        current("a", 2, {**SINE, "frequency_hz": 300, "angle_deg": 40}, name="fifth"),
        current("a", 9, {**SINE, "start_s": 1}, name="late"),
        resistor("r", "a", 10),
        capacitor("c", "a", 1e-3),
    ]

    probe = solve(elements, [at("a", 1e-3)], initial="steady_state")["probes"]["a"]

    phasors = ((1, OMEGA), (2 * np.exp(1j * np.radians(40)), 5 * OMEGA))
    expected_kv = sum(i * np.exp(1j * w * 1e-3) / (0.1 + 1j * w * 1e-3) for i, w in phasors).real
    assert probe["values_kv"] == pytest.approx([expected_kv], rel=1e-5)


@pytest.mark.parametrize("initial", ["rest", "steady_state"])
def test_nodes_left_floating_behind_an_open_switch_still_solve(initial):
    elements = [
        voltage("s", 10, SINE),
        element("switch", "open", "s", "a", close_s=5e-4),
        element("switch", "shut", "a", "b", closed=True, resistance_ohm=1e-8),
    ]

    probe = solve(elements, [at("b", 1e-4, 1e-3)], initial=initial)["probes"]["b"]

    assert probe["values_kv"] == pytest.approx([0, 10 * cos(OMEGA * 1e-3)], abs=1e-9)


@pytest.mark.parametrize("points", [1, 2, 7, 500])
def test_a_thinned_waveform_keeps_its_peak(points):
    probe = solve(RLC, [through("l", waveform_points=points)], step_s=1e-7)["probes"]["l"]

    waveform = probe["waveform"]
    assert len(waveform["time_s"]) <= points
    assert waveform["time_s"] == sorted(set(waveform["time_s"]))
    assert (probe["peak_time_s"], probe["max_ka"]) in zip(*waveform.values(), strict=True)
    assert points == 1 or min(waveform["values_ka"]) == probe["min_ka"]


def test_a_window_bounds_the_extremes_and_no_points_means_no_waveform():
    elements = [current("a", -1, ramp(1e-3)), resistor("r", "a", 1000)]

    probe = solve(elements, [at("a", window_s=[2e-4, 3e-4], waveform_points=0)])["probes"]["a"]

    assert [probe["max_kv"], probe["min_kv"], probe["peak_kv"]] == pytest.approx([-200, -300, 300])
    assert probe["waveform"] is None


def test_probes_are_checked_only_against_limits_that_are_given():
    result = section(
        circuits=[circuit(RLC, [at("c", limit_kv=15), through("l", limit_ka=1), at("s")])]
    )

    assert [(c["subject"], c["status"], c["unit"]) for c in result["checks"]] == [
        ("c/c", "fail", "kV"),
        ("c/l", "pass", "kA"),
    ]
    assert "16.05 kV" in find_check(result, "probe_limit", "c/c")["remedy"]
    assert result["warnings"] == []


def test_a_coarse_front_and_a_source_with_nowhere_to_go_are_warned_of():
    elements = [current("a", 1, ramp(9e-6)), element("switch", "k", "a", close_s=1e-4)]

    warnings = section(circuits=[circuit(elements)])["warnings"]

    assert note_ids(warnings) == {"transients.coarse_front", "transients.blocked_source"}
