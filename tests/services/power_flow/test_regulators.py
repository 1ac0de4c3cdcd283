"""Step-voltage regulators. Expected values are worked out apart from the code."""

from math import sqrt

import pytest

from tests.references import agrees
from tests.services.power_flow.builders import (
    branch,
    buses,
    feeder,
    flow,
    line,
    load,
    receiving_kv,
    source,
    study,
    substation,
)
from tests.support import note_ids, refusals

EVERY_WAY = pytest.mark.parametrize("options", [{}, {"method": "sweep"}, {"mode": "unbalanced"}])


def at_the_head(*settings, voltage_pu=1):
    """Regulators from the source's bus `s` to the feeder's first bus."""
    units = [branch("s", "a", id=f"r{i}", **fields) for i, fields in enumerate(settings)]
    supply = source("s", voltage_pu=voltage_pu)
    return feeder(buses=buses(10, "s a b"), sources=[supply], regulators=units)


@EVERY_WAY
@pytest.mark.parametrize(("kind", "ratio"), [("a", 1.05), ("b", 1 / 0.95)])
def test_fixed_taps_are_an_ideal_ratio(options, kind, ratio):
    result = flow(at_the_head({"type": kind, "taps": 8}), **options)

    end_kv, unit = receiving_kv(10 * ratio, 1 + 2j, 3 + 1j), result["regulators"]["r0"]
    assert result["buses"]["b"]["voltage_kv"] == pytest.approx(end_kv, rel=1e-7)
    assert unit["current_a"] == pytest.approx(1000 * sqrt(10 / 3) / end_kv)
    assert result["sources"]["grid_s"]["current_a"] == pytest.approx(ratio * unit["current_a"])
    assert (unit["taps"], unit["relay_voltages_v"], unit["in_band"]) == ([8, 8, 8], None, None)


@pytest.mark.parametrize(
    "settings",
    [
        [{"taps": [10, -4, 0]}],
        [{"phases": p, "taps": tap} for p, tap in zip("abc", (10, -4, 0), strict=True)],
        [{"phases": "ca", "taps": [10, 0]}, {"phases": "b", "taps": -4}],
    ],
)
def test_each_phase_has_its_own_tap(settings):
    result = flow(at_the_head(*settings))

    expected = [10e3 / sqrt(3) / (1 - 0.00625 * tap) for tap in (10, -4, 0)]
    assert result["mode"] == "unbalanced"
    assert result["buses"]["a"]["phase_voltages_v"] == pytest.approx(expected, rel=1e-7)


@EVERY_WAY
def test_the_control_stops_at_the_first_tap_inside_its_band(options):
    """120 V/(1 − 0.00625·tap) reaches 124 V between taps 5 and 6."""
    unit = flow(at_the_head({"set_point_v": 125}), **options)["regulators"]["r0"]

    assert (unit["taps"], unit["in_band"], unit["at_limit"]) == ([6, 6, 6], True, False)
    assert unit["relay_voltages_v"] == pytest.approx([120 / 0.9625] * 3)


def test_a_compensator_set_to_the_line_sees_the_voltage_at_its_end():
    pt_ratio, ct_primary_a = 50, 300
    settings = {"set_point_v": 116, "pt_ratio": pt_ratio, "ct_primary_a": ct_primary_a}
    compensation_v = [ohm * ct_primary_a / pt_ratio for ohm in (1, 2)]

    unit = flow(at_the_head({**settings, "compensation_v": compensation_v}))["regulators"]["r0"]

    def end_v(tap):
        return 1000 * receiving_kv(10 / (1 - 0.00625 * tap), 1 + 2j, 3 + 1j) / sqrt(3) / pt_ratio

    first = next(tap for tap in range(17) if end_v(tap) >= 115)
    assert unit["taps"] == [first] * 3
    agrees(
        "Power flow",
        "Relay voltage of a type B regulator with line-drop compensation",
        ours=unit["relay_voltages_v"][0],
        theirs=end_v(first),
        origin="analytic",
        source="Kersting's compensator circuit, with the closed form of two buses",
        unit="V",
        rel=1e-7,
    )


def test_ganged_phases_follow_the_monitored_one():
    control = {"set_point_v": 120, "ct_primary_a": 300, "compensation_v": [6, 12]}
    lopsided = {"loads": [load("b", 900, 300, phases="b")]}

    alone, ganged = (
        flow(at_the_head(control | extra) | lopsided)["regulators"]["r0"]["taps"]
        for extra in ({}, {"monitored_phase": "b"})
    )

    assert alone[0] == alone[2] == 0 < alone[1]
    assert ganged == [alone[1]] * 3


def test_the_regulator_nearest_the_source_acts_first():
    """Once it has, the second is inside its band, and never moves."""
    network = at_the_head({"set_point_v": 120}, voltage_pu=0.93)
    network["buses"] += buses(10, "c")
    network["regulators"].insert(0, branch("a", "c", set_point_v=119, band_v=4))

    units = flow(network)["regulators"]

    assert (units["r0"]["taps"], units["a-c"]["taps"]) == ([10] * 3, [0] * 3)


@pytest.mark.parametrize(("voltage_pu", "tap"), [(0.85, 16), (1.15, -16)])
def test_running_out_of_taps_is_a_warning(voltage_pu, tap):
    result = flow(at_the_head({"set_point_v": 120}, voltage_pu=voltage_pu))

    unit = result["regulators"]["r0"]
    assert (unit["taps"], unit["at_limit"], unit["in_band"]) == ([tap] * 3, True, False)
    assert "power_flow.regulators_at_limit" in note_ids(result["warnings"])


def test_a_band_narrower_than_a_step_is_a_warning_and_no_endless_hunt():
    result = flow(at_the_head({"set_point_v": 121.1, "band_v": 0.1}))

    assert result["regulators"]["r0"]["taps"][0] in (1, 2)
    assert "power_flow.regulators_hunting" in note_ids(result["warnings"])


def test_a_feeder_that_stands_only_when_boosted_is_solved():
    """On neutral the closed form has no root above a scale of 4.142."""
    result = flow(at_the_head({"set_point_v": 130}), load_scale=4.4)

    ratio = result["regulators"]["r0"]["ratios"][0]
    assert 129 <= 120 * ratio <= 131
    assert 10 * result["min_voltage_pu"] == pytest.approx(
        receiving_kv(10 * ratio, 1 + 2j, 13.2 + 4.4j)
    )


def test_a_regulator_in_a_loop_drives_a_circulating_current():
    network = at_the_head({"taps": 4, "type": "a"}) | {"loads": []}
    network["lines"].append(line("b", "s"))

    result = flow(network)

    assert result["lines"]["b-s"]["current_a"] == pytest.approx(250 / sqrt(3) / abs(2 + 4j))


def unearthed():
    network = substation({"vector_group": "Dd0"}, regulators=[branch("lv", "a", taps=[1, 2, 3])])
    return network | {"buses": network["buses"] + buses(0.4, "a")}


@pytest.mark.parametrize(
    ("reason", "network"),
    [
        ("looped", at_the_head({"taps": 8}) | {"switches": [branch("s", "a")]}),
        ("looped", at_the_head({"taps": 8}, {"taps": 2})),
        ("backwards", at_the_head() | {"regulators": [branch("a", "s", set_point_v=125)]}),
        ("unearthed", unearthed()),
    ],
)
def test_an_arrangement_out_of_reach_is_bypassed_with_a_warning(reason, network):
    result = flow(network)

    assert result["buses"]["a"]["voltage_pu"] == pytest.approx(1)
    assert all(u["bypassed"] and u["taps"] == [0, 0, 0] for u in result["regulators"].values())
    assert f"power_flow.bypassed.{reason}" in note_ids(result["warnings"])


def test_a_regulator_without_supply_stays_on_neutral():
    network = feeder(buses=buses(10, "a b x y"), regulators=[branch("x", "y", set_point_v=120)])

    unit = flow(network)["regulators"]["x-y"]

    assert (unit["taps"], unit["current_a"], unit["in_band"]) == ([0, 0, 0], 0, None)


def test_balanced_mode_refuses_unequal_taps():
    found = refusals(study(at_the_head({"taps": [1, 2, 3]}), mode="balanced"))

    assert "unequal taps" in found["/network/regulators/0/taps"]
