"""Studies checking each other."""

from math import exp, log, pi, sqrt

import pytest

import unifilar
from tests.support import example, find_check


def plant(*sections):
    return example(
        "plant_compliant.yaml", *(sections or ("grounding", "protection", "short_circuit"))
    )


def cross_checks(study):
    unifilar.run(study | {"language": "es"})
    result = unifilar.run(study)
    assert result["errors"] == []
    return result["verdict"], {"checks": result["cross_checks"]}


def relay(study):
    return study["protection"]["devices"][0]


# The utility's relay, IEC standard inverse, at 20 times its pickup, and its breaker's 0.083 s.
UTILITY_CLEARS_S = 0.13 * 0.14 / (20**0.02 - 1) + 0.083


def test_a_shorter_shock_time_fails_and_its_remedy_passes():
    study = plant()
    study["grounding"]["fault"]["shock_time_s"] = 0.2

    verdict, found = cross_checks(study)

    shock = find_check(found, "shock_time")
    assert (verdict, shock["status"]) == ("fail", "fail")
    assert shock["limit"] == pytest.approx(UTILITY_CLEARS_S)
    assert "Enter 0.38 s" in shock["remedy"]
    study["grounding"]["fault"]["shock_time_s"] = shock["figures"]["enter_s"]
    assert cross_checks(study)[0] == "pass"


def test_the_conductor_is_sized_for_all_reclosing_shots():
    study = plant()
    relay(study)["dead_times_s"] = [15, 30]

    heating = find_check(cross_checks(study)[1], "grid_conductor", "mv_bus")

    # IEEE Std 80's equation for soft copper from 40 °C to fusing, at the utility's X/R of 3.37.
    time_s, ta_s = 3 * UTILITY_CLEARS_S, 3.374 / (2 * pi * 60)
    offset = sqrt(1 + ta_s / UTILITY_CLEARS_S * (1 - exp(-2 * UTILITY_CLEARS_S / ta_s)))
    capacity = 3.42e-4 / (time_s * 0.00393 * 1.72) * log((234 + 1083) / (234 + 40))
    assert heating["figures"]["time_s"] == pytest.approx(time_s)
    assert heating["value"] == pytest.approx(
        offset * heating["figures"]["current_a"] / 1000 / sqrt(capacity), rel=0.005
    )


def test_a_conductor_that_passes_alone_fails_behind_a_slow_primary_fuse():
    study = plant("grounding", "protection")
    study["grounding"]["conductor"] = {"size": "2/0"}
    study["protection"]["devices"][1]["rating_a"] = 65

    result = unifilar.run(study)

    heating = find_check({"checks": result["cross_checks"]}, "grid_conductor", "t1_lv")
    assert find_check(result["results"]["grounding"], "conductor_size")["status"] == "pass"
    assert (heating["status"], heating["figures"]["device"]) == ("fail", "fuse1")
    assert heating["figures"]["size"] in heating["remedy"]


@pytest.mark.parametrize(("duration_s", "status"), [(0.1, "fail"), (1, "pass")])
def test_only_breakers_with_a_short_time_rating_have_their_duration_checked(duration_s, status):
    study = plant("short_circuit", "protection")
    study["short_circuit"]["duration_s"] = duration_s
    study["short_circuit"]["breakers"][0]["short_time_ka"] = 16

    (found,) = cross_checks(study)[1]["checks"]

    assert (found["id"], found["subject"], found["status"]) == ("fault_duration", "mv_cell", status)
    assert found["limit"] == pytest.approx(UTILITY_CLEARS_S)


def test_a_time_that_no_device_backs_is_unproven():
    study = plant()
    study["protection"]["devices"].remove(relay(study))
    study["short_circuit"]["breakers"][0]["short_time_ka"] = 16

    warned = [c for c in cross_checks(study)[1]["checks"] if c["status"] == "warn"]

    assert [(c["id"], c["subject"]) for c in warned] == [
        ("shock_time", "grid"),
        ("grid_conductor", "mv_bus"),
        ("fault_duration", "mv_cell"),
    ]
    assert all("unproven" in c["message"] for c in warned)


def test_a_typed_current_has_no_bus_to_check_at():
    study = plant()
    study["grounding"]["fault"] = {"grid_current_a": 500}

    assert find_check(cross_checks(study)[1], "shock_time")["variant"] == "no_bus"


@pytest.mark.parametrize("sections", [("grounding", "short_circuit"), ("protection", "power_flow")])
def test_nothing_is_compared_unless_both_sections_are_there(sections):
    assert unifilar.run(plant(*sections))["cross_checks"] == []
