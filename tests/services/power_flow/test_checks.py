"""Checks, remedies, the cable suggestion, notes and refusals."""

from math import sqrt

import pytest

import unifilar
from tests.services.power_flow.builders import (
    branch,
    buses,
    feeder,
    flow,
    line,
    load,
    source,
    study,
    substation,
)
from tests.support import find_check, note_ids, refusals
from unifilar_power_flow import validation


def circuit(amperes, cable, power_factor=1, **fields):
    """A 480 V line to a load whose current is the same at any voltage."""
    demand = {"power_kva": sqrt(3) * 0.48 * amperes, "power_factor": power_factor}
    return feeder(
        buses=buses(0.48, "a b"),
        lines=[line("a", "b", cable={"size": "2", **cable}, **{"length_m": 10, **fields})],
        loads=[{"id": "b", "bus": "b", "model": "constant_current", **demand}],
    )


@pytest.mark.parametrize(
    ("amperes", "cable", "fields", "expected"),
    [
        (100, {"type": "ttu"}, {}, ("1/0", 1)),  # 125 A: size 2 has 115 A, and 1/0 has 150 A.
        (120, {"type": "ttu"}, {}, ("1/0", 1)),  # Exactly 150 A.
        (100, {"type": "ttu"}, {"derating": 0.7}, ("3/0", 1)),  # 178.6 A.
        (100, {"type": "ttu"}, {"parallel": 2}, ("6", 1)),  # 62.5 A in each circuit.
        (320, {"type": "ttu"}, {}, ("3/0", 2)),  # 400 A: 750 kcmil would do, but is too large.
        (950, {"type": "ttu"}, {}, ("500", 4)),  # 1187.5 A, with 0.8 for four in a duct.
        (950, {"type": "ttu", "layout": "trefoil"}, {}, ("350", 4)),
        (110, {"type": "thhn"}, {}, None),  # It ends at size 2, which may not be paralleled.
        (460, {"type": "bare_copper"}, {}, ("500", 1)),  # 350 and 400 have no rating.
        # 3 % of 480 V at 50 A over 300 m allows 0.554 Ω/km: size 2 has 0.523, and size 4 0.832.
        (50, {"type": "ttu", "layout": "trefoil"}, {"length_m": 300}, ("2", 1)),
        (
            50,
            {"type": "ttu", "layout": "trefoil"},
            {"length_m": 300, "from": "b", "to": "a"},
            ("2", 1),
        ),
        (50, {"type": "ttu"}, {"length_m": 300, "operating_temperature_c": 75}, ("1/0", 1)),
    ],
)
def test_the_suggested_cable_is_the_first_that_fits(amperes, cable, fields, expected):
    found = flow(circuit(amperes, cable, **fields))["lines"]["a-b"]["suggested_cable"]

    assert (found and (found["size"], found["parallel"])) == expected


def test_a_layout_with_no_place_for_a_neutral_is_suggested_none():
    layout = {"a_m": [0, 0], "b_m": [1, 0], "c_m": [2, 0]}
    network = circuit(100, {"type": "acsr", "layout": layout, "neutral_parallel": 0})

    assert flow(network)["lines"]["a-b"]["suggested_cable"]["size"] == "4"


def test_a_value_equal_to_its_limit_passes():
    exact = circuit(92, {"type": "ttu"}) | {"sources": [source("a", voltage_pu=0.94)]}
    exact["loads"].append(load("a", 0))

    result = flow(exact)

    assert find_check(result, "ampacity")["value"] == pytest.approx(115)
    assert find_check(result, "ampacity")["status"] == "pass"
    assert find_check(result, "voltage_drop", "a")["status"] == "pass"
    assert find_check(result, "voltage_drop", "b")["status"] == "fail"


def with_street(power_kw, **unit):
    network = substation(unit, lines=[line("end", "lv", (0.01, 0))], loads=[load("end", power_kw)])
    return network | {"buses": network["buses"] + buses(0.4, "end")}


@pytest.mark.parametrize(
    ("network", "check_id", "subject", "words"),
    [
        (feeder(sources=[source("a", voltage_pu=0.9)]), "voltage_drop", "a", "Raise the supply's"),
        (feeder(loads=[load("b", 6000)]), "voltage_drop", "b", "shorten line a-b, which drops 7"),
        (
            with_street(700),
            "voltage_drop",
            "end",
            "; or set the tap of transformer hv-lv to -2.5 %",
        ),
        (substation({"tap_pct": 7.5}), "voltage_drop", "lv", "transformer hv-lv to 5 %"),
        (substation({"tap_pct": -7.5}), "voltage_rise", "lv", "transformer hv-lv to -5 %"),
        (feeder(sources=[source("a", voltage_pu=1.07)]), "voltage_rise", "a", "Lower the supply's"),
        (feeder(lines=[line("a", "b", ampacity_a=200)]), "ampacity", "a-b", "at least 241.3 A"),
        (with_street(520, rating_kva=500), "transformer_loading", "hv-lv", "a 630 kVA unit"),
        (
            substation(loads=[load("lv", 1500, model="constant_current")]),
            "transformer_loading",
            "hv-lv",
            "at least 1500 kVA",
        ),
        # 750 − 1000·tan(acos 0.92) = 324 kvar.
        (feeder(loads=[load("a", 1000, 750)]), "power_factor", "grid_a", "Add 324 kvar"),
    ],
)
def test_a_remedy_says_what_to_change(network, check_id, subject, words):
    assert words in find_check(flow(network), check_id, subject)["remedy"]


@pytest.mark.parametrize("reactive_kvar", [0, -750])
def test_power_factor_is_checked_only_when_both_powers_are_delivered(reactive_kvar):
    result = flow(feeder(loads=[load("a", 1000, reactive_kvar)]))

    assert {item["id"] for item in result["checks"]} == {"voltage_drop"}


def test_a_rise_is_judged_on_the_highest_phase():
    inverter = {"id": "pv", "bus": "b", "rating_kva": 900, "power_kw": 900, "phases": "a"}

    result = flow(feeder(loads=[], generators=[inverter]), limits={"rise_pct": 1})

    highest_pu = max(result["buses"]["b"]["phase_voltages_v"]) * sqrt(3) / 10e3
    rise = find_check(result, "voltage_rise")
    assert (rise["value"], rise["status"]) == (pytest.approx(100 * (highest_pu - 1)), "fail")


def test_defaults_are_listed_only_while_they_are_defaults():
    network = circuit(50, {"type": "ttu"})
    network["motors"] = [{"id": "m", "bus": "b", "rating_kva": 10}]
    stated = {"conductor_temperature_c": 20, "source_model": "fixed_voltage"}

    before = note_ids(flow(network)["assumptions"])
    after = note_ids(flow(network, limits={"power_factor": 0.9}, **stated)["assumptions"])

    names = ("cold_conductors", "fixed_voltage", "default_limits.power_factor")
    assert before - after == {f"power_flow.{name}" for name in names}
    assert {"network.default_layout", "power_flow.defaults.motor_power_factor"} <= after


def test_lines_without_a_rating_share_one_warning():
    result = flow(feeder(lines=[line("a", "b"), line("b", "a")]))

    (warning,) = result["warnings"]
    assert warning["figures"]["ids"] == ["a-b", "b-a"]
    assert result["lines"]["a-b"]["loading_pct"] is None


HOLDER = {"id": "g", "bus": "b", "rating_kva": 100, "voltage_pu": 1}
TWO_SOURCES = [source("a"), source("b")]
PAIR = {"rating_kva": 1000, "impedance_pct": 6, "resistance_pct": 1}
THREE_WINDINGS = {"id": "t", "buses": list("acd"), "vector_group": "YNyn0d5", "pairs": [PAIR] * 3}


@pytest.mark.parametrize(
    ("lists", "words"),
    [
        ({"loads": [load("b", 1, phases="a")]}, "needs balanced mode"),
        ({"lines": [line("a", "b"), line("b", "a")]}, "form loops: a-b, b-a"),
        ({"switches": [branch("a", "b")]}, "form loops: a-b"),
        ({"sources": TWO_SOURCES}, "these share one: grid_a, grid_b"),
        ({"generators": [HOLDER]}, "holds a voltage: g"),
        (
            {"buses": buses(10, "a b c d"), "three_winding_transformers": [THREE_WINDINGS]},
            "three-winding",
        ),
    ],
)
def test_the_sweep_is_refused_where_it_does_not_apply(lists, words):
    assert words in refusals(study(feeder(**lists), method="sweep"))["/power_flow/method"]


@pytest.mark.parametrize(
    ("lists", "pointer"),
    [
        ({"sources": [source("a", in_service=False)]}, "sources"),
        ({"buses": [], "sources": [], "lines": [], "loads": []}, "sources"),
        ({"sources": TWO_SOURCES, "switches": [branch("a", "b")]}, "sources/1/bus"),
        ({"sources": TWO_SOURCES, "regulators": [branch("a", "b", taps=1)]}, "sources/1/bus"),
        ({"generators": [HOLDER | {"bus": "a"}]}, "generators/0/voltage_pu"),
        ({"generators": [HOLDER, HOLDER | {"id": "h"}]}, "generators/1/voltage_pu"),
        ({"loads": [load("a", 1, in_service=False), load("b", 1, phases="a")]}, "loads/1/phases"),
    ],
)
def test_what_has_no_determined_flow_is_refused(lists, pointer):
    assert list(refusals(study(feeder(**lists), mode="balanced"))) == [f"/network/{pointer}"]


def test_sources_behind_their_impedances_may_share_a_node():
    supplies = [source("a", id=str(mva), short_circuit_mva=mva) for mva in (100, 300)]

    found = flow(feeder(sources=supplies), source_model="behind_impedance")["sources"]

    assert found["300"]["current_a"] == pytest.approx(3 * found["100"]["current_a"])


def test_a_power_flow_needs_a_network():
    assert "needs a `network`" in refusals({"power_flow": {}})["/power_flow"]


@pytest.mark.parametrize(
    ("limit", "code"), [("MAX_RESULT_BYTES", "too_large"), ("MAX_HOLDERS", "too_many_holders")]
)
def test_work_past_a_limit_is_refused_beforehand(monkeypatch, limit, code):
    monkeypatch.setattr(validation, limit, 0)

    with pytest.raises(unifilar.InputError) as caught:
        unifilar.parse_study(study(feeder(generators=[HOLDER])))

    assert caught.value.over_limit
    assert [fault["code"] for fault in caught.value.errors] == [f"power_flow.{code}"]
