"""Rules that ordinary feeders never meet, and numbers at the ends of what the schema allows."""

import random
from math import log10

import pytest

from tests.extremes import changed, error_codes, extremes
from tests.services.protection.studies import device, line, network, protect, relay, ring
from tests.support import calculate, example, note_ids

BAND = {"id": "band", "melt": [[100, 3000], [1000, 0.3]], "clear": [[130, 3000], [1300, 0.3]]}


def test_a_breaker_with_its_own_band_picks_up_where_the_latest_edge_begins():
    devices = device("breaker", "b", curve="band"), device("fuse", "f", curve="band")

    found = protect(None, *devices, curves=[BAND])["devices"]

    assert found["b"]["pickup_a"] == 130
    assert found["f"]["pickup_a"] == pytest.approx(130 * 10**0.25)


def test_a_breaker_with_its_own_band_may_have_an_instantaneous_stage():
    breaker = device("breaker", "b", curve="band", instantaneous_a=2000)
    probe = {"id": "p", "device": "b", "currents_a": [1000, 2000, 2400]}

    result = protect(None, breaker, curves=[BAND], probes=[probe])

    assert result["probes"]["p"]["earliest_s"] == pytest.approx([0.3, 0.02, 0.02])
    assert result["probes"]["p"]["latest_s"][1:] == pytest.approx([0.3, 0.05])
    assert "protection.assumed.curves.breaker" in note_ids(result["assumptions"])


@pytest.mark.parametrize(("limit", "multiple"), [({"max_multiple": 10}, 10), ({}, 30)])
def test_a_fast_shot_keeps_the_multiple_that_was_set_or_else_its_own_curves(limit, multiple):
    phase, fast = {"pickup_a": 100, "dial": 1, **limit}, {"curve": "us_inverse"}
    probe = {"id": "p", "device": "r", "currents_a": [5000]}

    result = protect(None, device("recloser", "r", phase=phase, fast=fast), probes=[probe])

    assert result["probes"]["p"]["fast_s"] == pytest.approx([5.95 / (multiple**2 - 1) + 0.18])


@pytest.mark.parametrize("ohm", [1e-5, 2e-5, 3e-5, 7e-5])
def test_the_rounding_of_a_jumpers_current_does_not_raise_a_pickup_by_a_step(ohm):
    grid = network(line("ab", "a", "b", ohm), line("bc", "b", "c", ohm))

    result = protect(grid, device("relay", "up", "ab", phase={}), relay("down", "bc", 1000))

    assert result["devices"]["up"]["settings"]["phase"]["pickup_a"] == 1100


def test_a_ground_pickup_takes_no_credit_for_another_infeed():
    """Each of two lines carries half of the residual current, until the other is out."""
    grid = network(line("one", "a", "b"), line("two", "a", "b"), line("bc", "b", "c"))
    above = relay("up", "one", ground={}, load_a=10)
    below = relay("down", "bc", ground={"pickup_a": 80, "dial": 0.1})

    result = protect(grid, above, below)

    assert result["devices"]["up"]["settings"]["ground"]["pickup_a"] == 88


def test_a_given_area_is_the_whole_phases_and_a_probe_needs_no_device():
    copper = {"line": "ab", "material": "copper", "area_mm2": 100, "initial_c": 90, "final_c": 250}
    probe = {"id": "p", "line": "ab", "currents_a": [10_000]}
    study = {
        "network": network(line("ab", "a", "b", parallel=2)),
        "protection": {"conductors": [copper], "probes": [probe]},
    }

    found = calculate("protection", study)["probes"]["p"]["withstand_s"]

    assert found == pytest.approx([0.0297 * log10(484 / 324) * 19.735**2])


def test_a_lone_device_in_a_ring_is_said_to_be_unchecked_for_sensitivity():
    alone = protect(ring(), relay("first", "ab"))
    both = protect(ring(), relay("first", "ab"), relay("last", "ca", end="to"))

    assert "protection.warnings.unsensed" in note_ids(alone["warnings"])
    assert "protection.warnings.unsensed" not in note_ids(both["warnings"])


@pytest.mark.parametrize("name", ["feeder_protection.yaml", "plant_compliant.yaml"])
def test_extreme_numbers_give_a_result_or_a_named_error(name):
    study, rng = example(name, "protection"), random.Random(1)
    ends = [end for end in extremes(study) if end[0][0] in ("network", "protection")]

    codes = [error_codes(changed(study, rng.sample(ends, 2))) for _ in range(20)]

    assert [] in codes
    assert "internal_error" not in {code for found in codes for code in found or ()}
