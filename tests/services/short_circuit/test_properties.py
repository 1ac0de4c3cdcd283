"""What must hold for any network, on seeded meshes with machines."""

import random

import pytest

from tests.services.short_circuit.builders import buses, faults, meshed, numbers

METHODS = ["classical", "iec60909", "ansi"]
pytestmark = pytest.mark.parametrize("seed", range(3))


def figures(network, **options):
    result = faults(network, methods=METHODS, **options)
    return numbers({method: result[method]["buses"] for method in METHODS})


def test_shuffled_lists_and_reversed_lines_change_nothing(seed):
    network, rng = meshed(seed), random.Random(seed)
    other = {kind: rng.sample(items, len(items)) for kind, items in network.items()}
    other["lines"] = [line | {"from": line["to"], "to": line["from"]} for line in other["lines"]]

    assert figures(other) == pytest.approx(figures(network), rel=1e-9, abs=1e-6)


def test_a_line_split_in_two_changes_nothing(seed):
    network = meshed(seed)
    options = {"buses": [bus["id"] for bus in network["buses"]], "contributions": False}
    first, *rest = network["lines"]
    halves = [
        first | {"to": "joint", "length_m": 0.3 * first["length_m"]},
        first | {"id": "rest", "from": "joint", "length_m": 0.7 * first["length_m"]},
    ]
    split = network | {"buses": network["buses"] + buses(joint=33), "lines": halves + rest}

    assert figures(split, **options) == pytest.approx(figures(network, **options), rel=1e-9)


def test_twice_the_voltage_on_the_same_per_unit_network_halves_every_current(seed):
    network = meshed(seed)
    scales = {"length_m": 4} | dict.fromkeys(("voltage_kv", "rated_kv"), 2)
    scales |= dict.fromkeys(("primary_kv", "secondary_kv"), 2)
    doubled = {
        kind: [{k: v * scales[k] if k in scales else v for k, v in item.items()} for item in items]
        for kind, items in network.items()
    }

    currents = {path: value / 2 for path, value in figures(network).items() if path.endswith("_a")}

    found = figures(doubled)
    assert {path: found[path] for path in currents} == pytest.approx(currents, rel=1e-9, abs=1e-6)


def test_motors_raise_a_fault_and_the_minimum_lies_below_the_maximum(seed):
    result = faults(meshed(seed), methods=METHODS)

    for bus, at in result["classical"]["buses"].items():
        assert at["three_phase"]["initial_a"] > at["without_motors"]["three_phase"]["initial_a"]
        iec = result["iec60909"]["buses"][bus]
        fault = iec["three_phase"]
        assert iec["min"]["three_phase"]["initial_a"] < fault["breaking_a"] <= fault["initial_a"]
