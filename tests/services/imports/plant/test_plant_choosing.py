"""Blanks are chosen so that the checks pass."""

import pytest

import unifilar
from tests.services.imports.plant.plants import failures, random_plant, small
from tests.support import note_ids


def outcome(plant):
    study = unifilar.parse_study({"plant": plant})
    result = unifilar.run(study)
    assert result["errors"] == []
    return study, result


def cables(study):
    return {line.id: (line.cable.parallel, line.cable.size) for line in study.network.lines}


def is_beyond_every_blank(check, plant, result):
    """The utility's own relay leaves no room below it, or the densest grid is still unsafe."""
    if check["id"] in ("touch_voltage", "step_voltage"):
        return "plant.warnings.no_grid" in note_ids(result["warnings"])
    has_main = plant["medium_voltage"]["main_device"] is not None
    return check["id"] == "selection" or (
        has_main and check["subject"] in ("utility_relay>main", "main")
    )


@pytest.mark.parametrize("seed", range(1, 10))
def test_a_random_plant_passes_or_fails_only_on_what_was_given(seed):
    plant = random_plant(seed)

    _, result = outcome(plant)

    assert [
        c["message"] for c in failures(result) if not is_beyond_every_blank(c, plant, result)
    ] == []
    assert {check["status"] for check in result["cross_checks"]} == {"pass"}


@pytest.mark.parametrize("seed", [4, 5, 8])
def test_the_plants_whose_main_has_no_room_pass_without_it(seed):
    plant = random_plant(seed)
    plant["medium_voltage"]["main_device"] = None

    assert outcome(plant)[1]["verdict"] == "pass"


def test_what_was_chosen_is_marked_and_the_choice_is_repeatable():
    study, result = outcome(random_plant(0))

    chosen = (
        "cable",
        "setting",
        "breaking",
        "spacing",
        "rods",
        "grid_size",
        "duration",
        "arrester",
    )
    assert result["verdict"] == "pass"
    assert {f"plant.chosen.{name}" for name in chosen} <= note_ids(result["assumptions"])
    assert unifilar.parse_study({"plant": random_plant(0)}) == study


def test_a_short_feeder_takes_the_least_cable_for_its_current():
    """100 kVA at 440 V is 131 A; × 1.25 is 164 A, between the 150 A of 1/0 and the 175 A of 2/0."""
    plant = small(feeders=[{"id": "pumps", "power_kva": 100, "length_m": 10}])

    assert cables(outcome(plant)[0]) == {"T1_trunk": (2, "4/0"), "pumps": (1, "2/0")}


def test_a_long_feeder_grows_until_its_drop_passes():
    plant = small(feeders=[{"id": "pumps", "power_kva": 100, "length_m": 250}])
    easy, _ = outcome(plant)
    plant["utility"]["drop_pct"] = 3.5

    hard, result = outcome(plant)

    assert cables(hard)["pumps"] != cables(easy)["pumps"]
    assert 5.5 < result["results"]["power_flow"]["max_drop_pct"] <= 6


def test_cables_do_not_grow_for_a_drop_that_they_cannot_mend():
    plant = small(feeders=[{"id": "pumps", "power_kva": 100, "length_m": 10}])
    plant["utility"]["drop_pct"] = 7

    study, result = outcome(plant)

    assert cables(study)["pumps"] == (1, "3/0")
    assert {check["id"] for check in failures(result)} == {"voltage_drop"}


def test_a_blank_size_keeps_the_given_count_and_covers_the_given_breaker():
    feeder = {"id": "pumps", "power_kva": 50, "length_m": 10, "parallel": 2}
    breaker = {"position": "feeder", "type": "thermal_magnetic", "rating_a": 400}

    study, _ = outcome(small(feeders=[feeder], devices=[breaker]))

    assert cables(study)["pumps"] == (2, "3/0")


def test_the_service_cable_outlasts_the_utilitys_relay():
    """2 AWG carries the load many times over, but not 8.4 kA for 0.38 s."""
    relay = {"relay_curve": "iec_standard_inverse", "relay_dial": 0.13, "relay_pickup_a": 306}
    utility = {"voltage_kv": 22, "short_circuit_mva": 320, **relay}

    study, _ = outcome(small(utility=utility, medium_voltage={"service_length_m": 20}))

    assert cables(study)["service"] == (1, "1/0")


def test_a_grid_that_no_spacing_makes_safe_fails_and_says_so():
    grounding = {"resistivity_ohm_m": 900, "length_m": 4, "width_m": 3}

    study, result = outcome(small(grounding=grounding))

    assert (study.grounding.grid.spacing_m, result["verdict"]) == (1, "fail")
    assert "plant.warnings.no_grid" in note_ids(result["warnings"])
    assert "plant.assumed.duration" in note_ids(result["assumptions"])
