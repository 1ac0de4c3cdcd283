"""What must hold on any network, tried on seeded random ones."""

import copy
import random

import pytest

from tests.services.power_flow.builders import flow, random_network

EITHER_MODE = pytest.mark.parametrize("unbalanced", [False, True])
SEEDS = pytest.mark.parametrize("seed", range(4))


def figures(result, kind, field):
    return {name: element[field] for name, element in result[kind].items()}


def assert_same_voltages(result, expected, tolerance=1e-7):
    for field, scale in (("voltage_pu", 1), ("angle_deg", 60)):
        found = figures(result, "buses", field)
        wanted = figures(expected, "buses", field)
        assert {bus: found[bus] for bus in wanted} == pytest.approx(wanted, abs=scale * tolerance)


@SEEDS
@EITHER_MODE
@pytest.mark.parametrize("source_model", ["fixed_voltage", "behind_impedance"])
def test_power_balances(seed, unbalanced, source_model):
    result = flow(random_network(seed, unbalanced=unbalanced), source_model=source_model)

    supplied_kw = sum(figures(result, "sources", "power_kw").values()) + result["generation_kw"]
    lost_kw = [figures(result, kind, "losses_kw") for kind in ("lines", "reactors", "transformers")]
    assert supplied_kw == pytest.approx(result["load_kw"] + result["losses_kw"], abs=2e-3)
    assert result["losses_kw"] == pytest.approx(sum(sum(kind.values()) for kind in lost_kw))


@SEEDS
@EITHER_MODE
def test_shuffled_lists_and_reversed_branches_change_only_the_sign_of_the_flow(seed, unbalanced):
    network = random_network(seed, unbalanced=unbalanced)
    jumbled, rng = copy.deepcopy(network), random.Random(seed)
    for elements in jumbled.values():
        rng.shuffle(elements)
    for element in jumbled["lines"] + jumbled["reactors"] + jumbled["switches"]:
        element["from"], element["to"] = element["to"], element["from"]

    result, expected = flow(jumbled), flow(network)

    assert_same_voltages(result, expected)
    for kind, field in (("lines", "current_a"), ("switches", "current_a"), ("buses", "distance_m")):
        assert figures(result, kind, field) == pytest.approx(
            figures(expected, kind, field), abs=1e-4
        )
    for name, before in expected["lines"].items():
        leaving_kw = before["power_kw"] - before["losses_kw"]
        assert result["lines"][name]["power_kw"] == pytest.approx(-leaving_kw, abs=1e-3)


@SEEDS
@EITHER_MODE
def test_a_line_split_in_two_is_the_same_line(seed, unbalanced):
    network = random_network(seed, unbalanced=unbalanced)
    whole = network["lines"][seed] = network["lines"][seed] | {"c1_nf_per_km": 0, "c0_nf_per_km": 0}
    split = copy.deepcopy(network)
    split["buses"].append({"id": "joint", "voltage_kv": 13.8})
    split["lines"][seed] |= {"to": "joint", "length_m": 0.3 * whole["length_m"]}
    split["lines"].append(
        whole | {"id": "rest", "from": "joint", "length_m": 0.7 * whole["length_m"]}
    )

    result, expected = flow(split), flow(network)

    assert_same_voltages(result, expected)
    assert result["losses_kw"] == pytest.approx(expected["losses_kw"], rel=1e-6)


@SEEDS
@EITHER_MODE
def test_twice_the_voltage_carries_four_times_the_power_alike(seed, unbalanced):
    network = random_network(seed, unbalanced=unbalanced)
    scaled = copy.deepcopy(network)
    for element in (element for elements in scaled.values() for element in elements):
        for field in element:
            unit = field.rpartition("_")[2]
            if factor := {"kv": 2, "kw": 4, "kvar": 4, "kva": 4}.get(unit):
                element[field] *= factor

    result, expected = flow(scaled), flow(network)

    assert_same_voltages(result, expected)
    assert result["losses_kw"] == pytest.approx(4 * expected["losses_kw"], rel=1e-6)


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("source_model", ["fixed_voltage", "behind_impedance"])
def test_the_sweep_agrees_with_newton(seed, source_model):
    network = random_network(seed, meshed=False)
    if seed % 2:  # Fed from a low-voltage end, so that a transformer is crossed backwards.
        network["sources"] = [{"id": "set", "bus": "t0_end", "short_circuit_mva": 20}]
    options = {"source_model": source_model, "load_scale": 0.2 if seed % 2 else 1}

    swept, newton = flow(network, method="sweep", **options), flow(network, **options)

    assert_same_voltages(swept, newton, tolerance=1e-6)
    assert swept["losses_kw"] == pytest.approx(newton["losses_kw"], rel=1e-6)


@SEEDS
def test_a_balanced_network_solves_alike_in_either_mode(seed):
    network = random_network(seed)

    assert_same_voltages(flow(network, mode="unbalanced"), flow(network))
