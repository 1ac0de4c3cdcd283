"""Refusals, assumptions, and what the section takes from and gives to others."""

from math import sqrt

import orjson
import pytest

import unifilar
from benchmarks.feeders import feeder
from tests.services.short_circuit.builders import (
    PHASE_V,
    SOURCE_Z0,
    SOURCE_Z1,
    buses,
    faults,
    generator,
    levels,
    line,
    meshed,
    numbers,
    source,
    supplied,
    transformer,
)
from tests.support import note_ids, refusals
from unifilar.messages import catalogue
from unifilar.network.topology import Topology
from unifilar.schema.short_circuit.maximum_case import maximum_case_at
from unifilar.service import Job, section_service
from unifilar_short_circuit.validation import result_bytes

ALL_METHODS = ["classical", "iec60909", "ansi"]


def test_faulty_options_are_refused_all_at_once():
    options = {
        "buses": ["bb"],
        "fault_impedance_ohm": -1,
        "iec60909": {"min_delay_s": 0.01},
        "ansi": {"breaker_cycles": 8, "parting_cycles": 3},
    }

    found = refusals({"network": supplied(), "short_circuit": options})

    assert {pointer.split("/")[2] for pointer in found} == set(options)
    assert "below 4 cycles" in found["/short_circuit/ansi/parting_cycles"]


def test_a_breaker_cannot_part_before_its_table():
    breaker = {"id": "q", "bus": "a", "breaking_ka": 10, "parting_cycles": 2}

    found = refusals({"network": supplied(), "short_circuit": {"breakers": [breaker]}})

    assert "breaker `q`" in found["/short_circuit/breakers/0/parting_cycles"]


def test_every_generator_without_a_reactance_is_named():
    units = [{"id": name, "bus": "a", "rating_kva": 100} for name in "xy"]
    units.append(generator(synchronous_pct=1.6))

    found = refusals(
        {"network": supplied(generators=units), "short_circuit": {"methods": ["iec60909"]}}
    )

    assert list(found) == [
        "/network/generators/0/subtransient_pct",
        "/network/generators/1/subtransient_pct",
        "/network/generators/2/synchronous_pct",
    ]


def test_a_network_and_a_source_are_needed():
    alone = {"buses": buses(a=13.8), "generators": [generator()]}

    assert list(refusals({"short_circuit": {}})) == ["/short_circuit"]
    assert (
        "machine_islands" in refusals({"network": alone, "short_circuit": {}})["/network/sources"]
    )


def test_a_result_past_the_limit_is_refused_beforehand():
    """Each of these buses would list every line of their common node."""
    count = 900
    network = {
        "buses": buses(**{f"b{i}": 13.8 for i in range(count)}),
        "sources": [source("b0")],
        "switches": [{"id": f"s{i}", "from": "b0", "to": f"b{i}"} for i in range(1, count)],
        "lines": [line("b0", f"b{i}") for i in range(1, count)],
    }

    with pytest.raises(unifilar.InputError, match="fewer `faults`") as caught:
        unifilar.parse_study({"network": network, "short_circuit": {}})

    assert caught.value.over_limit


@pytest.mark.parametrize("contributions", [True, False])
@pytest.mark.parametrize("kinds", [{}, {"faults": ["three_phase"]}], ids=["all", "one"])
@pytest.mark.parametrize("methods", [["classical"], ["iec60909"], ["ansi"], ALL_METHODS], ids=str)
def test_the_size_is_estimated_closely(methods, kinds, contributions):
    options = {"methods": methods, "contributions": contributions, **kinds}
    study = unifilar.parse_study({**feeder(150), "short_circuit": options})

    size = len(orjson.dumps(section_service("short_circuit").calculate(Job(study))))

    assert 0.97 < result_bytes(study.short_circuit, Topology.of(study.network)) / size < 1.15


def test_contributions_stop_at_a_thousand_buses():
    result = faults(feeder(1001)["network"], faults=["three_phase"])

    assert result["classical"]["buses"]["b0"]["three_phase"]["contributions"] is None
    assert "short_circuit.assumed.no_contributions" in note_ids(result["assumptions"])


def test_every_default_is_listed():
    machine = {"bus": "b", "rating_kva": 100}
    cable = {
        "id": "c",
        "from": "b",
        "to": "c",
        "length_m": 9,
        "cable": {"type": "ttu", "size": "2"},
    }
    network = {
        "buses": buses(a=13.8, a2=13.8, a3=13.8, b=0.48, c=0.48, island=0.48),
        "sources": [source()],
        "lines": [cable],
        "reactors": [{"id": "x", "from": "a", "to": "a2", "reactance_ohm": 1}],
        "regulators": [{"id": "r", "from": "a2", "to": "a3", "taps": 0}],
        "transformers": [transformer(tap_pct=2.5)],
        "loads": [{"id": "l", "bus": "b", "power_kva": 50, "phases": "a", "motor": {}}],
        "motors": [{"id": "m", **machine}, {"id": "d", "type": "drive", **machine}],
        "generators": [
            generator(unit_transformer="t", synchronous_pct=150, **machine),
            generator("island", id="alone"),
            {"id": "pv", "type": "converter", **machine},
        ],
    }
    breaker = {"bus": "a", "breaking_ka": 20, "rated_kv": 15, "short_time_ka": 20, "method": "ansi"}
    breakers = [
        breaker | {"id": "q1", "trv": {"capacitance_nf": 9}},
        breaker | {"id": "q2", "bus": "b"},
        breaker | {"id": "q3", "method": "iec60909"},
    ]

    result = faults(network, breakers=breakers, machine_islands=True, prefault="power_flow")

    known = {key for key in catalogue("en", "short_circuit") if ".assumed." in key}
    assert known - note_ids(result["assumptions"]) == {"short_circuit.assumed.no_contributions"}


def test_the_prefault_voltage_can_come_from_the_power_flow():
    network = supplied(lines=[line("a", "b")], loads=[{"id": "l", "bus": "b", "power_kw": 8000}])
    flow = unifilar.run({"network": network, "power_flow": {}})["results"]["power_flow"]

    at = levels(network, "b", prefault="power_flow")

    voltage_pu = flow["buses"]["b"]["voltage_pu"]
    assert voltage_pu < 0.99
    assert at["prefault_kv"] == pytest.approx(13.8 * voltage_pu)
    assert at["three_phase"]["initial_a"] == pytest.approx(
        voltage_pu * PHASE_V / abs(SOURCE_Z1 + 0.3 + 0.4j)
    )


@pytest.mark.parametrize(
    ("options", "method", "c"),
    [
        (None, "classical", 1),
        ({"methods": ["iec60909", "ansi"], "buses": []}, "iec60909", 1.1),
        ({"methods": ["ansi"], "ansi": {"current": "e_x"}}, "ansi", 1),
        ({"faults": ["three_phase"], "fault_impedance_ohm": 40}, "classical", 1),
    ],
)
def test_the_maximum_case_is_the_first_method_bolted(options, method, c):
    document = {"network": supplied(), "power_flow": {}, "short_circuit": options}
    job = Job(unifilar.parse_study(document))

    answer = section_service("short_circuit").answer(job, maximum_case_at(["a", "b"]))

    assert (answer["method"], list(answer["buses"])) == (method, ["a"])
    assert answer["buses"]["a"]["z0_ohm"] == pytest.approx((0.6, 2))
    assert answer["buses"]["a"]["line_to_ground"]["ground_a"] == pytest.approx(
        c * sqrt(3) * 13_800 / abs(2 * SOURCE_Z1 + SOURCE_Z0)
    )


def test_chosen_buses_get_the_figures_of_a_whole_study():
    network = meshed(5)

    whole = faults(network, methods=ALL_METHODS)
    chosen = faults(network, methods=ALL_METHODS, buses=["m3"])

    for method in ALL_METHODS:
        assert list(chosen[method]["buses"]) == ["m3"]
        assert numbers(chosen[method]["buses"]["m3"]) == pytest.approx(
            numbers(whole[method]["buses"]["m3"])
        )
