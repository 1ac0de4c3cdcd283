"""Loads, machines and reactors. Expected values are worked out apart from the code."""

from math import sqrt

import pytest

from tests.services.power_flow.builders import (
    branch,
    buses,
    failure,
    feeder,
    flow,
    line,
    load,
    receiving_kv,
    source,
    substation,
)
from tests.support import note_ids

EITHER_MODE = pytest.mark.parametrize("mode", ["balanced", "unbalanced"])


def holder(bus, voltage_pu, **fields):
    return {"id": bus, "bus": bus, "rating_kva": 5000, "voltage_pu": voltage_pu, **fields}


@EITHER_MODE
@pytest.mark.parametrize("connection", ["wye", "delta"])
@pytest.mark.parametrize(
    ("model", "exponent"),
    [("constant_power", 0), ("constant_current", 1), ("constant_impedance", 2)],
)
def test_a_load_varies_with_its_voltage_by_its_model(mode, connection, model, exponent):
    network = feeder(sources=[source("a", voltage_pu=0.9)])
    network["loads"] = [load("a", 100, model=model, connection=connection)]

    assert flow(network, mode=mode, load_scale=2)["load_kw"] == pytest.approx(200 * 0.9**exponent)


def test_motors_are_scaled_and_generators_and_capacitors_are_not():
    network = feeder(loads=[], sources=[source("a", voltage_pu=1.05)])
    network["motors"] = [
        {"id": "m", "bus": "a", "rating_kva": 500, "power_factor": 0.8, "load_factor": 0.5}
    ]
    network["generators"] = [
        {
            "id": "g",
            "bus": "a",
            "rating_kva": 100,
            "power_kw": 60,
            "power_factor": 0.6,
            "absorbing": True,
        }
    ]
    network["capacitors"] = [{"id": "c", "bus": "a", "rating_kvar": 100, "rated_kv": 10.5}]

    supply = flow(network, load_scale=2)["sources"]["grid_a"]

    assert (supply["power_kw"], supply["reactive_kvar"]) == pytest.approx(
        (400 - 60, 300 + 80 - 100)
    )


@pytest.mark.parametrize("options", [{}, {"method": "sweep"}, {"mode": "unbalanced"}])
def test_a_reactor_is_a_series_impedance(options):
    result = flow(feeder(lines=[], reactors=[branch("a", "b", reactance_ohm=4)]), **options)

    end_kv, reactor = receiving_kv(10, 0.05 + 4j, 3 + 1j), result["reactors"]["a-b"]
    assert result["buses"]["b"]["voltage_kv"] == pytest.approx(end_kv)
    assert reactor["current_a"] == pytest.approx(1000 * sqrt(10 / 3) / end_kv)
    assert result["line_losses_kw"] == pytest.approx(1000 * 0.05 * 10 / end_kv**2)


def test_a_source_impedance_drops_voltage_but_is_no_loss():
    supply = {"id": "s", "bus": "b", "z1_ohm": [1, 2]}

    result = flow(feeder(sources=[supply], lines=[]), source_model="behind_impedance")

    assert result["buses"]["b"]["voltage_kv"] == pytest.approx(receiving_kv(10, 1 + 2j, 3 + 1j))
    assert (result["sources"]["s"]["power_kw"], result["losses_kw"]) == pytest.approx((3000, 0))


def test_an_idle_transformer_draws_its_no_load_loss():
    result = flow(substation({"no_load_loss_kw": 3, "no_load_current_pct": 0.5}))

    assert (result["losses_kw"], result["losses_kvar"]) == pytest.approx((3, 4), rel=5e-4)


def test_a_lateral_has_only_its_own_phase_and_its_own_charging():
    lateral = line("a", "b", (1e-3, 0), phases="b", c1_nf_per_km=300)

    result = flow(feeder(lines=[lateral], loads=[]))

    end, phase_v = result["buses"]["b"], 10e3 / sqrt(3)
    assert end["phase_voltages_v"] == [None, pytest.approx(phase_v), None]
    assert (end["angle_deg"], end["positive_sequence_pu"]) == pytest.approx((-120, 1))
    assert (end["line_voltages_v"], end["unbalance_pct"]) == ([None] * 3, None)
    charging_a = pytest.approx(376.99112 * 300e-9 * phase_v, rel=1e-5)
    assert result["lines"]["a-b"]["phase_currents_a"] == [None, charging_a, None]


def test_lists_by_phase_appear_only_in_unbalanced_mode():
    result = flow(feeder())

    assert not [key for key in (*result["buses"]["b"], *result["lines"]["a-b"]) if "phase" in key]


@pytest.mark.parametrize(
    ("option", "own", "celsius"), [(20, None, 20), (60, None, 60), ("rated", None, 75), (60, 0, 0)]
)
def test_catalogue_conductors_warm_and_typed_ones_do_not(option, own, celsius):
    cable = {"type": "acsr", "size": "2", "neutral_parallel": 0}
    spans = [line("a", "b", cable=cable, operating_temperature_c=own), line("a", "b", id="typed")]

    found = flow(feeder(lines=spans), conductor_temperature_c=option)["lines"]

    assert found["a-b"]["z1_ohm_per_km"][0] == pytest.approx(
        0.8301 * (1 + 0.00403 * (celsius - 20))
    )
    assert found["typed"]["z1_ohm_per_km"] == [1, 2]


@EITHER_MODE
def test_a_generator_holds_its_voltage(mode):
    """With both ends at 10 kV, 5·Q² + 400·Q + 645 = 0 for the Q in Mvar that bus b draws."""
    result = flow(feeder(generators=[holder("b", 1)]), mode=mode)

    drawn_kvar = 1000 * (-400 + sqrt(400**2 - 20 * 645)) / 10
    assert result["buses"]["b"]["voltage_pu"] == pytest.approx(1, abs=1e-7)
    assert result["generators"]["b"]["reactive_kvar"] == pytest.approx(1000 - drawn_kvar, abs=0.01)
    assert not result["generators"]["b"]["at_limit"]


@pytest.mark.parametrize(("voltage_pu", "kvar"), [(1.05, 400), (0.8, -400)])
def test_a_generator_stops_at_what_its_rating_leaves(voltage_pu, kvar):
    result = flow(feeder(generators=[holder("b", voltage_pu, rating_kva=500, power_kw=300)]))

    unit = result["generators"]["b"]
    assert (unit["reactive_kvar"], unit["at_limit"]) == (pytest.approx(kvar), True)
    assert 10 * result["min_voltage_pu"] == pytest.approx(
        receiving_kv(10, 1 + 2j, 2.7 + (1 - kvar / 1000) * 1j)
    )
    assert "power_flow.generators_at_limit" in note_ids(result["warnings"])


def test_a_generator_is_freed_once_its_neighbour_is_held():
    """The first step, which fights over 0.1 Ω, sends both past their limits."""
    network = feeder(buses=buses(10, "a b c"))
    network["lines"].append(line("b", "c", (0, 0.1)))
    network["generators"] = [holder("b", 0.95, min_kvar=-2000), holder("c", 1.0, max_kvar=500)]

    result = flow(network)

    assert result["buses"]["b"]["voltage_pu"] == pytest.approx(0.95, abs=1e-7)
    assert [unit["at_limit"] for unit in result["generators"].values()] == [False, True]


def test_a_feeder_that_stands_only_with_its_generator_is_solved():
    network = feeder(generators=[holder("b", 1, rating_kva=40000)])

    assert flow(network, load_scale=5)["min_voltage_pu"] == pytest.approx(1, abs=1e-7)
    assert failure(network, load_scale=50)["code"] == "not_converged"


def test_a_single_phase_inverter_holds_its_lateral():
    network = feeder(lines=[line("a", "b", phases="c")], loads=[load("b", 300, phases="c")])
    network["generators"] = [holder("b", 0.99, phases="c", type="converter")]

    assert flow(network)["buses"]["b"]["voltage_pu"] == pytest.approx(0.99, abs=1e-7)


@pytest.mark.parametrize(("earthed", "gain"), [(False, 1), (True, 1 / 0.9)])
def test_only_an_earthed_bank_carries_zero_sequence_current(earthed, gain):
    """The line's residual is the load's over 1 + Z0·Y0, and here Z0·Y0 = j10 Ω × j0.01 S."""
    network = feeder(
        lines=[line("a", "b", (0, 1), z0_ohm_per_km=[0, 10])],
        loads=[load("b", 500, phases="a")],
        capacitors=[{"id": "bank", "bus": "b", "rating_kvar": 1000, "earthed": earthed}],
    )
    result = flow(network)

    load_a = 500e3 / result["buses"]["b"]["phase_voltages_v"][0]
    assert result["lines"]["a-b"]["residual_current_a"] == pytest.approx(load_a * gain)


def test_an_earthed_bank_floats_in_a_three_wire_zone():
    def voltages_v(earthed):
        network = substation(
            {"vector_group": "Dd0"},
            loads=[load("lv", 300, phases="ab", connection="delta")],
            capacitors=[{"id": "bank", "bus": "lv", "rating_kvar": 100, "earthed": earthed}],
        )
        return flow(network)["buses"]["lv"]["phase_voltages_v"]

    assert voltages_v(earthed=True) == pytest.approx(voltages_v(earthed=False))


def test_a_voltage_that_collapses_to_nothing_is_no_solution():
    network = feeder(
        lines=[line("a", "b", (1e6, 1e6), length_m=1e12)],
        loads=[load("b", 3000, model="constant_impedance")],
    )

    assert failure(network)["code"] == "not_converged"
