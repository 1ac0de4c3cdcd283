"""Input that is refused."""

import pytest

from tests.services.protection.studies import (
    chain,
    device,
    line,
    network,
    protect,
    relay,
    study,
)
from tests.support import refusals

BAND = {"id": "band", "melt": [[10, 100], [1000, 0.01]], "clear": [[20, 100], [1000, 0.04]]}


def test_all_faults_show_at_once_each_with_its_choices():
    found = refusals(
        study(
            chain(),
            device("relay", "a>b", "ab", phase={"curve": "iec_very_invers"}),
            device("fuse", "twin", "ab", rating_a=11),
            device("fuse", "lost", "bd", family="qr"),
            device("recloser", "hasty", "cd", fast={"shots": 3}),
        )
    )

    at = "/protection/devices"
    assert "`>`" in found.pop(f"{at}/0/id")
    assert "did you mean `iec_very_inverse`" in found.pop(f"{at}/0/phase/curve")
    assert "device `a>b` already stands there" in found.pop(f"{at}/1/branch")
    assert "8, 10, 12, 15" in found.pop(f"{at}/1/rating_a")
    assert "`ab`, `bc`, `cd`" in found.pop(f"{at}/2/branch")
    assert "melt: [[A, s]" in found.pop(f"{at}/2/family")
    assert "more fast shots" in found.pop(f"{at}/3/fast/shots")
    assert found == {}


@pytest.mark.parametrize(
    ("kind", "settings", "field", "text"),
    [
        ("relay", {"source": "grid"}, "phase", "fixed device"),
        ("relay", {"source": "grid", "phase": {"pickup_a": 100}}, "phase/dial", "fixed device"),
        ("fuse", {"fixed": True}, "rating_a", "fixed device"),
        ("breaker", {"fixed": True, "rating_a": 100}, "short_delay_s", "fixed device"),
        ("fuse", {"source": "grit", "rating_a": 10}, "source", "did you mean `grid`"),
        ("fuse", {"source": "grid", "branch": "ab", "rating_a": 10}, "source", "keep one"),
        ("relay", {"phase": {"tap_a": 3}}, "phase/tap_a", "ct.primary_a"),
        (
            "relay",
            {"phase": {"tap_a": 3, "pickup_a": 7}, "ct": {"primary_a": 100}},
            "phase/tap_a",
            "keep one",
        ),
        ("relay", {"phase": {"delay_s": 1}}, "phase/delay_s", "definite_time"),
        ("relay", {"phase": {"curve": "definite_time", "dial": 2}}, "phase/dial", "delay_s"),
        ("relay", {"phase": {"curve": "band"}}, "phase/curve", "needs `points`"),
        ("recloser", {"fast": {"curve": "kyle_108"}}, "fast/curve", "`kyle_107`"),
        ("relay", {"voltage": {"under_pu": 1}}, "voltage/under_pu", "below the nominal"),
        (
            "relay",
            {"frequency": {"over_hz": 51}},
            "frequency/over_hz",
            "above the nominal value, 60",
        ),
        ("fuse", {"family": "KSR"}, "family", "no figures"),
        ("fuse", {"family": "z"}, "family", "`sm4_e`"),
        ("fuse", {"curve": "bend"}, "curve", "`band`"),
        ("breaker", {"curve": "band", "instantaneous_a": "auto"}, "instantaneous_a", "in amperes"),
        ("breaker", {"short_delay_s": 0.25}, "short_delay_s", "0, 0.1, 0.2"),
        ("breaker", {"trip": "thermal_magnetic", "long_delay_s": 4}, "long_delay_s", "lsig"),
        ("breaker", {"rating_a": 100, "long_pickup_a": 120}, "long_pickup_a", "cannot exceed"),
        ("relay", {"phase": {"dial": -1}}, "phase/dial", "at least"),
        ("switch", {}, "type", "`sectionalizer`"),
    ],
)
def test_a_faulty_device_is_named(kind, settings, field, text):
    found = refusals(study(chain(), device(kind, "d", **settings), curves=[BAND]))

    assert text in found[f"/protection/devices/0/{field}"]
    assert found[f"/protection/devices/0/{field}"].startswith("device `d`")


PAIR = {"upstream": "r", "downstream": "r", "min_current_a": 9, "max_current_a": 5}


@pytest.mark.parametrize(
    ("options", "pointer", "text"),
    [
        (
            {"curves": [{"id": "x", "points": [[2, 1], [3, 2]]}]},
            "curves/0/points/1",
            "out of order",
        ),
        (
            {"curves": [BAND | {"clear": [[5, 100], [1000, 0.04]]}]},
            "curves/0/clear",
            "before it melts",
        ),
        ({"curves": [{"id": "x", "melt": BAND["melt"]}]}, "curves/0/clear", "missing"),
        ({"curves": [BAND | {"id": "kyle_101"}]}, "curves/0/id", "catalogue curve"),
        ({"pairs": [PAIR]}, "pairs/0/downstream", "same device"),
        ({"pairs": [PAIR]}, "pairs/0/min_current_a", "above"),
        ({"pairs": [PAIR | {"upstream": "s"}]}, "pairs/0/upstream", "`r`"),
        ({"probes": [{"id": "p", "currents_a": []}]}, "probes/0", "one of"),
        (
            {"probes": [{"id": "p", "line": "ab", "currents_a": []}]},
            "probes/0/line",
            "cross-section",
        ),
        ({"conductors": [{"line": "ab", "area_mm2": 9}]}, "conductors/0/material", "missing"),
        ({"conductors": [{"line": "ab"}, {"line": "ab"}]}, "conductors/1/line", "twice"),
        (
            {"conductors": [{"line": "ab", "initial_c": 90, "final_c": 80}]},
            "conductors/0/final_c",
            "above the initial",
        ),
        ({"frequent_faults": ["tr"]}, "frequent_faults/0", "`tr`"),
        (
            {"reliability": {"faults_per_km_year": 1, "customers": {"e": 3}}},
            "reliability/customers/e",
            "no load",
        ),
    ],
)
def test_a_faulty_list_entry_is_named(options, pointer, text):
    assert text in refusals(study(chain(), relay("r"), **options))[f"/protection/{pointer}"]


def test_what_needs_a_network_or_a_curve_says_so():
    fuse = device("fuse", "f", "ab", curve="own")

    found = refusals(study(None, fuse, reliability={"faults_per_km_year": 1}))

    assert "needs a `network`" in found["/protection/devices/0/branch"]
    assert "needs a `network`" in found["/protection/reliability"]
    assert "`melt` and `clear`" in found["/protection/devices/0/curve"]


def test_an_ambiguous_branch_needs_its_list():
    grid = chain(switches=[{"id": "cd", "from": "d", "to": "e"}])

    assert (
        "`lines/cd`, `switches/cd`"
        in refusals(study(grid, relay("r", "cd")))["/protection/devices/0/branch"]
    )
    assert protect(grid, relay("r", "switches/cd"))["devices"]["r"]["zone"] == ["cd"]


def test_a_device_in_a_loop_of_switches_alone_is_refused():
    grid = chain(switches=[{"id": name, "from": "d", "to": "e"} for name in ("s1", "s2")])

    assert (
        "closed switches alone"
        in refusals(study(grid, relay("r", "s1")))["/protection/devices/0/branch"]
    )


def test_a_generator_needs_its_reactance():
    grid = chain(generators=[{"id": "g", "bus": "d", "rating_kva": 100}])

    assert list(refusals(study(grid))) == ["/network/generators/0/subtransient_pct"]


def test_charts_past_the_size_of_a_result_are_refused_beforehand():
    trunk = [line(f"t{n}", f"n{n}" if n else "a", f"n{n + 1}") for n in range(350)]
    spurs = [line(f"s{n}", f"n{n + 1}", f"end{n}") for n in range(350)]
    fuses = [device("fuse", each["id"], each["id"]) for each in trunk + spurs]

    assert (
        "protection.charts"
        in refusals(study(network(*trunk, *spurs), *fuses))["/protection/charts"]
    )
