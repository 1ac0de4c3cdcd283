"""Reliability, clearing times and charts."""

from itertools import pairwise
from math import log10, sqrt

import pytest

from tests.references import agrees
from tests.services.protection.studies import (
    chain,
    definite,
    device,
    line,
    network,
    protect,
    ring,
    study,
    substation,
)
from tests.support import calculate, example, note_ids


def timed(name, branch, delay_s, pickup_a=100, kind="relay", **more):
    return device(
        kind, name, branch, phase=definite(pickup_a, delay_s), interrupting_time_s=0.05, **more
    )


def test_reliability_of_a_feeder_with_a_sectionalizer_and_a_saved_fuse():
    """One fault a year on `ab` and on `cd`, and two on `bc`; a fifth of them are permanent."""
    fast = {"curve": "definite_time", "delay_s": 0}
    devices = (
        timed("up", "ab", 2, kind="recloser", fast=fast),
        device("sectionalizer", "s", "bc"),
        device("fuse", "f", "cd", rating_a=100),
    )
    rates = {
        "faults_per_km_year": 0.25,
        "customers": {"b": 60, "c": 30, "d": 10},
        "load_factor": 0.5,
    }

    found = protect(chain(), *devices, reliability=rates)["reliability"]

    saifi = 0.2 * 1 + 0.4 * 0.4 + 0.2 * 0.1
    for name, theirs in {
        "saifi": saifi,
        "saidi_h": 4 * saifi,
        "maifi": 3.2 + 0.4 * 0.6 + 0.2 * 0.9,
    }.items():
        agrees(
            "Protection: reliability",
            name,
            ours=found[name],
            theirs=theirs,
            rel=1e-9,
            origin="analytic",
            source="a count of the customers cut",
        )
    assert found["energy_not_supplied_kwh"] == pytest.approx(
        (0.6 + 0.8 + 0.2) * 4 * 1195 * 0.95 * 0.5
    )
    assert found["zones"]["s"]["saifi"] == pytest.approx(0.16)


def test_with_no_reclosing_every_fault_is_sustained_and_an_unprotected_line_cuts_everyone():
    found = protect(chain(), device("fuse", "f", "cd"), reliability={"faults_per_km_year": 0.25})[
        "reliability"
    ]

    assert (found["saifi"], found["maifi"]) == (pytest.approx(3 + 1 / 3), 0)
    assert found["saidi_h"] == pytest.approx((0.2 * 4 + 0.8 * 1) * found["saifi"])


def test_reliability_is_not_given_for_a_loop():
    result = protect(ring(), reliability={"faults_per_km_year": 1})

    assert result["reliability"] is None
    assert "protection.warnings.not_radial" in note_ids(result["warnings"])


def cleared(result, bus, fault="three_phase"):
    return tuple(result["clearing"][bus][fault].values())


def test_a_backup_clears_what_the_nearest_device_misses_and_nothing_clears_above_the_first():
    result = protect(
        chain(), timed("up", "ab", 1), timed("down", "cd", 0.1, 700), faults=["three_phase"]
    )

    assert cleared(result, "d") == pytest.approx(("down", 0.15, 0.15, 1))
    assert cleared(result, "d", "line_to_ground") == pytest.approx(("up", 1.05, 1.05, 1))
    assert cleared(result, "a") == (None, None, None, None)


def test_shots_add_up_to_lockout_or_until_a_device_below_opens():
    fast = {"shots": 2, "curve": "definite_time", "delay_s": 0.01}
    recloser = timed("up", "ab", 0.5, kind="recloser", dead_times_s=[1, 5, 5], fast=fast)

    result = protect(chain(), recloser, timed("down", "cd", 0.2))

    assert cleared(result, "c") == pytest.approx(("up", 0.55, 2 * 0.06 + 2 * 0.55, 4))
    assert cleared(result, "d") == pytest.approx(("down", 0.25, 2 * 0.06 + 0.25, 3))


def test_a_fault_in_a_loop_ends_when_both_sides_are_open():
    devices = (
        timed("left", "ab", 0.2),
        timed("right", "ca", 0.9, end="to"),
        timed("middle", "bc", 0.4),
    )

    assert cleared(protect(ring(), *devices), "b") == pytest.approx(("middle", 0.45, 0.45, 1))
    assert cleared(protect(ring(), devices[0]), "b")[0] is None


def test_a_large_network_has_clearing_only_where_other_sections_ask():
    lines = [line(f"l{n}", f"n{n}" if n else "a", f"n{n + 1}", 0.01) for n in range(210)]
    grid = network(*lines, transformers=[{"id": "tr", "from": "n5", "to": "lv", "rating_kva": 300}])
    breakers = [{"id": "cell", "bus": "n7", "breaking_ka": 16}]
    document = study(grid, timed("up", "l0", 1)) | {
        "short_circuit": {"buses": ["a"], "breakers": breakers}
    }

    assert set(calculate("protection", document)["clearing"]) == {"n5", "lv", "n7"}


def test_a_chart_refers_every_curve_to_its_lowest_device():
    stage = {"pickup_a": 60, "dial": 0.3, "instantaneous_a": 1200}
    devices = (
        device("relay", "hv", "tr", phase=stage),
        device("breaker", "main", "tr", end="to", ground_pickup_a=400),
    )

    charts = protect(substation(), *devices)["charts"]

    assert (list(charts), charts["main"]["base_kv"]) == (["main"], 0.44)
    series = {(each["id"], each["kind"]): each["points"] for each in charts["main"]["series"]}
    points, ratio = series["hv", "earliest"], 13.8 / 0.44
    step = [
        time_s for current_a, time_s in points if current_a == pytest.approx(1200 * ratio, rel=1e-5)
    ]
    assert step == pytest.approx([0.3 * 13.5 / 19, 0.05], rel=1e-5)
    assert points[0] == pytest.approx([60 * (1 + 0.3 * 13.5 / 1000) * ratio, 1000], rel=0.002)
    assert points[-1][0] == pytest.approx(100_000 / (sqrt(3) * 0.44), rel=1e-5)
    assert all(0 <= log10(b[0] / a[0]) <= 1 / 20 and b[1] <= a[1] for a, b in pairwise(points))
    assert series["tr", "damage_ground"][0][0] == pytest.approx(
        series["tr", "damage"][0][0] / sqrt(3)
    )
    assert series["tr", "inrush"][2] == pytest.approx([12 * 1312.16, 0.1], rel=1e-5)
    assert {("main", "ground"), ("main", "latest"), ("main", "fault")} <= series.keys()


def test_the_example_feeder_is_set_with_no_conflict_and_charts_its_fast_curve():
    document = example("feeder_protection.yaml")
    document["protection"]["charts"] = ["farms_fuse"]

    result = calculate("protection", document)

    assert "fail" not in {item["status"] for item in result["checks"]}
    assert list(result["charts"]) == ["farms_fuse"]
    assert "fast" in {each["kind"] for each in result["charts"]["farms_fuse"]["series"]}
