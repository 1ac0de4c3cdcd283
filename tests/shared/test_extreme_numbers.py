"""Numbers at the ends of their ranges give a result or a named error, and never a crash."""

import random

import pytest

from tests.extremes import changed, error_codes, extremes
from tests.support import example

PAIR = {"rating_kva": 1000, "impedance_pct": 6, "resistance_pct": 1}
COMMON = ("version", "claims")


@pytest.mark.parametrize(
    ("section", "runs"),
    [
        ("power_flow", 60),
        ("short_circuit", 60),
        ("grounding", 25),
        ("lightning", 60),
        ("insulation", 60),
    ],
)
def test_one_or_two_extremes_at_a_time(section, runs):
    study, rng = example("plant.yaml", section), random.Random(1)
    choices = [(path, value) for path, value in extremes(study) if path[0] not in COMMON]
    if section in ("grounding", "lightning", "insulation"):
        choices = [(path, value) for path, value in choices if path[0] in (section, "site")]
    if section == "grounding":
        # An electrode kilometres wide, or cut very finely, is sound but takes many seconds.
        slow = ("length_m", "width_m", "segment_m", "touch_margin_m")
        choices = [(path, value) for path, value in choices if path[-1] not in slow]

    accepted = 0
    for _ in range(runs):
        changes = rng.sample(choices, rng.choice((1, 2)))
        if (codes := error_codes(changed(study, changes))) is not None:
            accepted += 1
            assert not {"internal_error", "not_finite", "out_of_memory"} & set(codes), changes
    assert accepted > runs / 4


def test_winding_pairs_too_unlike_for_the_arithmetic_are_named():
    unit = {
        "id": "t",
        "buses": ["a", "b", "c"],
        "vector_group": "Yyn0d5",
        "pairs": [{**PAIR, "rating_kva": 1e-15}, PAIR, PAIR],
    }
    network = {
        "buses": [{"id": name, "voltage_kv": 10} for name in "abc"],
        "sources": [{"id": "grid", "bus": "a", "short_circuit_mva": 100}],
        "three_winding_transformers": [unit],
    }

    assert error_codes({"network": network, "short_circuit": {}}) == ["ill_conditioned"]
