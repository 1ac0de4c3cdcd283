"""The choice of blank settings, and conflicts."""

from copy import deepcopy

import pytest

import unifilar
from tests.references import agrees
from tests.services.protection.studies import (
    chain,
    definite,
    device,
    graded,
    line,
    network,
    protect,
    random_feeder,
    relay,
    study,
    substation,
)
from tests.support import calculate, find_check, note_ids
from unifilar.messages import Words
from unifilar.tables import section_tables

METHOD = "Protection: selection"
STEPS = {"iec": (0.05, 0.01), "ieee": (0.1, 0.05), "us": (0.5, 0.1), "kyle": (0.1, 0.01)}


def statuses(result):
    return {
        (c["id"], c["subject"]): c["status"] for c in result["checks"] if c["id"] != "selection"
    }


def test_three_relays_in_a_row_take_the_settings_worked_out_apart_from_the_code():
    """Each dial is (the time below + 0.2 s)·(M − 1)/13.5 at the next device's fault, rounded up."""
    devices = [device("relay", name, name, phase={}, ground={}) for name in ("ab", "bc", "cd")]
    devices[0]["phase"] = {"instantaneous_a": "auto"}

    result = protect(chain(), *devices)

    settings = [result["devices"][name]["settings"] for name in ("cd", "bc", "ab")]
    assert [(s["phase"]["pickup_a"], s["phase"]["dial"]) for s in settings] == [
        (100, 0.05),
        (200, 0.09),
        (300, 0.15),
    ]
    assert [(s["ground"]["pickup_a"], s["ground"]["dial"]) for s in settings] == [
        (30, 0.05),
        (60, 0.18),
        (90, 0.38),
    ]
    assert [s["ct"]["primary_a"] for s in settings] == [50, 100, 200]
    assert settings[2]["phase"]["instantaneous_a"] == 2490
    assert result["devices"]["ab"]["raised_by"]["phase.dial"] == "ab>bc"
    assert result["conflicts"] == []


@pytest.mark.parametrize(("rating_kva", "link_a"), [(30, 2), (45, 3), (75, 6), (100, 8), (150, 10)])
def test_k_links_for_transformers_are_those_published(rating_kva, link_a):
    """By load the 100 kVA unit could take 6K, which its inrush would harm."""
    found = protect(substation(rating_kva=rating_kva), device("fuse", "f", "tr"))["devices"]["f"]

    source = "Ramírez Rodríguez (2018), Table 15, at second hand"
    ours = found["settings"]["rating_a"]
    agrees(
        METHOD,
        f"K link for {rating_kva} kVA at 13.8 kV",
        ours=ours,
        theirs=link_a,
        abs=0,
        unit="A",
        origin="published",
        source=source,
    )
    assert (found["raised_by"]["rating_a"] == "inrush") == (rating_kva == 100)


def test_a_main_breaker_is_set_over_its_feeder():
    grid = substation(line("out", "lv", "lv2", 0.005))
    grid["loads"] = [{"id": "shop", "bus": "lv2", "power_kva": 300}]

    result = protect(
        grid, device("breaker", "main", "tr", end="to"), device("breaker", "feeder", "out")
    )

    main, feeder = (result["devices"][name]["settings"] for name in ("main", "feeder"))
    assert (feeder["rating_a"], feeder["short_delay_s"], feeder["long_delay_s"]) == (500, 0, 4)
    assert main["long_pickup_a"] == pytest.approx(1.25 * 1312.16, abs=0.01)
    assert main["short_pickup_a"] == 4 * main["long_pickup_a"]
    # The feeder's band ends at 0.08 s, where that of 0.1 s begins: the next band is needed.
    assert (main["rating_a"], main["short_delay_s"]) == (2000, 0.2)


def test_a_transformers_relays_clear_its_inrush_and_its_through_fault():
    stage = {"instantaneous_a": "auto"}
    devices = (
        device("relay", "hv", "tr", phase=stage),
        device("relay", "lv", "tr", end="to", phase={}),
    )

    result = protect(substation(), *devices)

    high, low = (result["devices"][name]["settings"]["phase"] for name in ("hv", "lv"))
    # 1.3 × 41.84 A; 1.5 × 697.3 A; 0.1 s × (502/55 − 1)/13.5; and 1.25 × 1312.2 A rounded down.
    assert (high["pickup_a"], high["instantaneous_a"], high["dial"], low["pickup_a"]) == (
        55,
        1050,
        0.07,
        1640,
    )
    assert result["devices"]["hv"]["raised_by"]["phase.dial"] == "inrush"


def test_an_instantaneous_stage_that_no_fault_reaches_is_left_out():
    grid = network(line("ab", "a", "b", 0.1), line("bc", "b", "c"))

    result = protect(
        grid, device("relay", "up", "ab", load_a=50), device("fuse", "f", "bc", rating_a=10)
    )

    assert result["devices"]["up"]["settings"]["phase"]["instantaneous_a"] is None
    assert result["devices"]["up"]["settings"]["ground"]["pickup_a"] == 30


def test_a_pickup_is_raised_when_the_highest_dial_is_not_enough():
    """Over 2 s at 1000 A, dial 1 needs 13.5/(M − 1) ≥ 2.2: a pickup of 140.1 A or more."""
    below = device("relay", "down", phase=definite(100, 2))

    _, result = graded(device("relay", "up", phase={}), below, 500, 1000)

    phase = result["devices"]["up"]["settings"]["phase"]
    assert (phase["pickup_a"], phase["dial"]) == (148, 0.94)


def test_definite_delays_and_a_sensitive_earth_stage_are_selected():
    below = device("relay", "down", phase=definite(100, 0.33), sef={"pickup_a": 5, "delay_s": 1.45})
    stage = {"curve": "definite_time"}
    above = device("recloser", "up", load_a=40, phase=stage, sef={}, fast=stage)

    _, result = graded(above, below, 0, 1000, "line_to_ground")

    settings = result["devices"]["up"]["settings"]
    assert (settings["phase"]["delay_s"], settings["fast"]["delay_s"]) == (0.53, 0.05)
    assert settings["sef"] == {"pickup_a": 12, "delay_s": 1.7}


def test_a_conflict_names_what_holds_a_setting_up_and_what_needs_it_lower():
    utility = relay("utility", None, 400, 0.05, source="grid")
    devices = utility, device("relay", "ab", "ab", phase={}), relay("bc", "bc", 200, 0.3)

    result = protect(chain(), *devices, faults=["three_phase"])

    (conflict,) = result["conflicts"]
    assert conflict | {"value": 0} == {
        "device": "ab",
        "setting": "phase.dial",
        "value": 0,
        "raised_by": "ab>bc",
        "check": "selectivity",
        "subject": "utility>ab",
    }
    assert result["pairs"]["ab>bc"]["status"] == "pass"
    assert "`ab>bc`" in find_check(result, "selection", "ab")["message"]
    assert not [c for c in result["checks"] if c["subject"] == "utility"]


def test_when_no_link_is_selective_the_least_that_carries_the_load_is_kept():
    above = device("fuse", "up", load_a=12)

    pair, result = graded(above, device("fuse", "down", rating_a=200), 500, 20_000)

    assert (pair["status"], result["devices"]["up"]["settings"]["rating_a"]) == ("fail", 25)
    assert result["conflicts"][0]["raised_by"] == "load"


@pytest.mark.parametrize("seed", range(5))
def test_selected_settings_sent_back_give_the_same_checks_in_any_order(seed):
    grid, devices = random_feeder(seed)
    first = protect(grid, *devices)

    again = protect(grid, *(found["settings"] for found in first["devices"].values()))
    reordered = protect(grid | {"lines": grid["lines"][::-1]}, *devices[::-1])

    assert statuses(again) == statuses(first) == statuses(reordered)
    assert again["pairs"] == first["pairs"]
    assert not any(found["selected"] for found in again["devices"].values())
    for name, found in first["devices"].items():
        assert reordered["devices"][name]["settings"] == found["settings"]


@pytest.mark.parametrize("seed", range(4))
def test_one_step_less_on_a_selected_dial_breaks_a_pair(seed):
    grid, devices = random_feeder(seed)
    settings = {name: d["settings"] for name, d in protect(grid, *devices)["devices"].items()}
    lowered = 0

    for name, stage in ((n, s) for n in settings for s in ("phase", "ground") if s in settings[n]):
        lowest, step = STEPS[settings[name][stage]["curve"].partition("_")[0]]
        if settings[name][stage]["dial"] > lowest:
            changed = deepcopy(settings)
            changed[name][stage]["dial"] -= step
            pairs = protect(grid, *changed.values())["pairs"].values()
            assert "fail" in {pair["status"] for pair in pairs if pair["upstream"] == name}
            lowered += 1
    assert lowered


def test_the_settings_sheet_marks_the_selected_values():
    document = study(
        chain(), device("relay", "r", "cd", phase={"pickup_a": 120}, voltage={"under_pu": 0.8})
    )
    result = calculate("protection", document)

    sheets = section_tables("protection", unifilar.parse_study(document), result, Words("es"))

    rows = {table.key: table.rows for table in sheets}
    assert rows["relays"][0][:6] == ["r", "fase", "IEC muy inversa", 120, 12, "0,05 *"]
    assert ["r", "Bajo voltaje", 0.8, "pu"] in rows["further"]


def test_delays_that_chase_each_other_stop_after_a_hundred_rounds_with_a_warning():
    devices = [device("relay", n, phase={"curve": "definite_time", "pickup_a": 10}) for n in "xy"]
    limits = {"min_current_a": 50, "max_current_a": 60}
    pairs = [{"upstream": up, "downstream": down, **limits} for up, down in ("xy", "yx")]

    result = protect(None, *devices, pairs=pairs)

    assert "protection.warnings.unsettled" in note_ids(result["warnings"])
    assert result["conflicts"]


def test_what_is_guessed_or_left_out_is_said():
    grid = chain(generators=[{"id": "pv", "bus": "d", "type": "converter", "rating_kva": 500}])
    fuses = device("fuse", "f", "cd", family="hh"), device("fuse", "spare", family="gg")

    result = protect(grid, *fuses)

    assumed = ("no_converters", "curves.approximation", "curves.standard_limits", "selection_rules")
    assert note_ids(result["assumptions"]) >= {f"protection.assumed.{name}" for name in assumed}
    assert "protection.warnings.no_load" in note_ids(result["warnings"])
