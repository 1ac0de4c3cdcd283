"""Selectivity and fuse saving."""

import random

import numpy as np
import pytest

import unifilar
from tests.references import agrees
from tests.services.protection.studies import (
    PHASE_V,
    definite,
    device,
    graded,
    line,
    network,
    protect,
    relay,
    study,
)
from tests.support import calculate, example, find_check, note_ids

METHOD = "Protection: selectivity"


def test_curves_that_cross_below_the_greatest_fault_fail():
    """Bolted faults run from 20 Ω to 4 Ω. At the greatest the margin is a sound 0.308 s."""
    grid = network(line("ab", "a", "b"), line("bc", "b", "c", 16))
    head = device(
        "relay",
        "head",
        "ab",
        phase={"curve": "iec_standard_inverse", "pickup_a": 150, "dial": 0.15},
    )
    below = device("recloser", "line", "bc", phase={"pickup_a": 120, "dial": 0.3})
    bolted = {"ground_fault_resistance_ohm": 0, "phase_fault_resistance_ohm": 0}

    pair = protect(grid, head, below, faults=["three_phase"], **bolted)["pairs"]["head>line"]

    least_a = PHASE_V / 20
    theirs = 0.15 * 0.14 / ((least_a / 150) ** 0.02 - 1) - 0.3 * 80 / ((least_a / 120) ** 2 - 1)
    agrees(
        METHOD,
        "Least margin of crossing curves",
        ours=pair["margin_s"],
        theirs=theirs,
        abs=1e-6,
        unit="s",
        origin="analytic",
        source="IEC 60255-151 equations",
    )
    assert (pair["status"], pair["backup"]) == ("fail", True)
    assert (pair["min_current_a"], pair["short_from_a"]) == pytest.approx((least_a, least_a))


def test_the_pinch_of_cimitarra_feeder_68503_is_found():
    head = relay("head", None, 150, 0.25)
    below = device(
        "recloser",
        "r301",
        phase={"pickup_a": 75, "dial": 0.6, "instantaneous_a": 746, "instantaneous_delay_s": 0},
    )

    pair, _ = graded(head, below, 191, 897)

    source = "Ramírez Rodríguez (2018), section 3.3, at second hand"
    agrees(
        METHOD,
        "Least margin, feeder 68503",
        ours=pair["margin_s"],
        theirs=0.175,
        abs=0.0015,
        unit="s",
        origin="published",
        source=source,
    )
    assert pair["short_from_a"] < 299 < pair["short_to_a"] < 400


def test_the_75_percent_rule_gives_the_eei_nema_limit():
    """The table is for any make, so 3 % is as near as one maker's curves can be asked to come."""
    large, small = (device("fuse", f"k{a}", family="k", rating_a=a) for a in (40, 10))

    pair, _ = graded(large, small, 200, 1900)

    source = "EEI-NEMA table, in Ramírez Rodríguez (2018), Annex C"
    agrees(
        METHOD,
        "Limit of 10K under 40K",
        ours=pair["short_from_a"],
        theirs=1340,
        rel=0.03,
        unit="A",
        origin="published",
        source=source,
    )
    assert pair["required_s"] == pytest.approx(0.25 * pair["upstream_time_s"])


def test_the_worst_point_may_lie_just_under_an_instantaneous_pickup():
    below = device("relay", "down", phase=definite(50, 0.3, instantaneous_a=1000))

    pair, _ = graded(relay("up", dial=0.3), below, 200, 1200)

    assert (pair["current_a"], pair["short_to_a"]) == pytest.approx((1000, 1000))
    assert pair["margin_s"] == pytest.approx(0.3 * 13.5 / 9 - 0.3)
    assert pair["short_from_a"] == pytest.approx(100 * (1 + 0.3 * 13.5 / 0.5))


def test_a_pair_fails_with_no_margin_where_only_the_upstream_device_operates():
    above = relay("up", dial=0.5, ground=definite(20, 2))

    pair, _ = graded(above, relay("down", dial=0.05), 0, 500, "line_to_ground")

    assert (pair["status"], pair["margin_s"], pair["downstream_time_s"]) == ("fail", None, None)
    assert pair["short_from_a"] == pytest.approx(20)


def test_an_upstream_device_that_never_operates_is_selective_but_no_backup():
    pair, _ = graded(relay("up", pickup_a=900), relay("down"), 200, 800)

    assert (pair["status"], pair["current_a"], pair["backup"]) == ("pass", None, False)


FUSE, BREAKER = {"type": "fuse", "rating_a": 10}, {"type": "breaker", "rating_a": 16}
RELAY = {"type": "relay", "phase": definite(10, 0.1)}


@pytest.mark.parametrize(
    ("above", "below", "cti_s", "required_s"),
    [
        (RELAY, FUSE, None, 0.12),
        (RELAY | {"technology": "electromechanical"}, BREAKER, None, 0.22),
        (RELAY | {"technology": "electromechanical"}, RELAY, None, 0.3),
        (RELAY, RELAY | {"interrupting_time_s": 0.13}, None, 0.23),
        (FUSE, RELAY, None, 0.2),
        (RELAY, FUSE, 0.35, 0.35),
        (BREAKER, BREAKER, 0.35, 0.01),
        (FUSE, RELAY | {"dead_times_s": [1.2, 5]}, None, 2.7 * (0.1 + 0.083) - 0.1),
    ],
)
def test_the_margin_required_depends_on_both_devices(above, below, cti_s, required_s):
    pair, _ = graded({"id": "up", **above}, {"id": "down", **below}, 300, 400, cti_s=cti_s)

    assert pair["required_s"] == pytest.approx(required_s)


def test_a_margin_exactly_as_required_passes():
    above, below = (
        device("relay", n, phase=definite(10, s)) for n, s in (("up", 0.3), ("down", 0.1))
    )

    assert graded(above, below, 50, 500)[0]["status"] == "pass"


def test_between_current_limiting_fuses_the_shortest_times_are_left_to_i2t():
    large, small = (device("fuse", f"f{a}", family="cef", rating_a=a) for a in (200, 10))

    pair, result = graded(large, small, 100, 50_000)

    assert pair["upstream_time_s"] == pytest.approx(0.01, rel=1e-4)
    assert "protection.warnings.i2t" in note_ids(result["warnings"])


@pytest.mark.parametrize(("shots", "factor"), [(1, 1.2), (2, 1.35)])
def test_fuse_saving_is_lost_where_the_fuse_melts_within_k_fast_shots(shots, factor):
    """The fuse melts at I²t = 10⁴ A²s, and a fast shot clears in 0.005 + 0.045 s."""
    link = {"id": "own", "melt": [[10, 100], [1000, 0.01]], "clear": [[12, 100], [1200, 0.02]]}
    fast = {"shots": shots, "curve": "definite_time", "delay_s": 0.005}
    above = device("recloser", "up", phase=definite(50, 5), fast=fast)

    pair, result = graded(above, device("fuse", "down", curve="own"), 100, 900, curves=[link])

    assert pair["saving_lost_at_a"] == pytest.approx((1e4 / (factor * 0.05)) ** 0.5)
    assert find_check(result, "fuse_saving")["status"] == "warn"


def test_the_devices_below_a_secondary_device_are_paired_with_the_primary_one_too():
    result = calculate("protection", example("plant_compliant.yaml", "protection"))

    assert {"fuse1>main1", "fuse1>feeder1", "main1>feeder1"} <= result["pairs"].keys()
    assert result["pairs"]["fuse1>main1"]["same_outage"]
    assert result["pairs"]["fuse1>main1"]["status"] == "warn"
    assert result["devices"]["fuse1"]["zone"] == ["t1", "t1_feeder", "trunk1"]
    assert "fail" not in {item["status"] for item in result["checks"]}


def random_device(rng, name, size):
    def stage(scale):
        return {
            "curve": rng.choice(
                [
                    "iec_standard_inverse",
                    "iec_extremely_inverse",
                    "us_inverse",
                    "kyle_140",
                    "kyle_136",
                ]
            ),
            "pickup_a": scale * rng.uniform(40, 80),
            "dial": size * rng.uniform(0.1, 1),
            "min_time_s": rng.choice([0, 0.2]),
            "instantaneous_a": rng.choice([None, scale * rng.uniform(400, 3000)]),
        }

    return rng.choice(
        [
            device("relay", name, phase=stage(size), ground=stage(size / 2)),
            device("relay", name, phase=stage(size), ground=stage(size / 2)),
            device("fuse", name, family=rng.choice("kt"), rating_a={1: 20, 3: 100}[size]),
            device("breaker", name, rating_a=50 * size, short_i2t=True, short_delay_s=size / 10),
        ]
    )


@pytest.mark.parametrize("seed", range(40))
def test_a_dense_sweep_never_finds_a_worse_margin(seed):
    rng = random.Random(seed)
    above, below = random_device(rng, "up", 3), random_device(rng, "down", 1)
    currents_a = np.geomspace(30, 6000, 3000).tolist()
    probes = [
        {"id": n, "device": n, "currents_a": currents_a, "fault": "line_to_ground"}
        for n in ("up", "down")
    ]
    pair = {"upstream": "up", "downstream": "down", "min_current_a": 30, "max_current_a": 6000}
    document = study(None, above, below, probes=probes, pairs=[pair | {"fault": "line_to_ground"}])

    result = unifilar.run(unifilar.parse_study(document))["results"]["protection"]

    pair, probed = result["pairs"]["up>down"], result["probes"]
    up_s, down_s = (
        np.nan_to_num(np.array(times, dtype=float), nan=1e30)
        for times in (probed["up"]["earliest_s"], probed["down"]["latest_s"])
    )
    counts = up_s <= 300
    if above["type"] == "fuse" and below["type"] != "relay":
        assert (down_s / up_s)[counts].max() <= (pair["time_ratio"] or np.inf) + 1e-6
        short = counts & (down_s > 0.75 * up_s)
    else:
        worst_s = -np.inf if pair["margin_s"] is None else pair["margin_s"]
        assert (up_s - down_s)[counts].min() >= worst_s - 1e-6
        short = counts & (up_s - down_s < pair["required_s"] - 1e-9)
    for current_a in np.array(currents_a)[short]:
        assert pair["short_from_a"] <= current_a <= pair["short_to_a"]
