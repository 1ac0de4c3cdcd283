"""Topologies and transformers that have broken other programs.

Expected values are closed forms, worked out apart from the code.
"""

import tracemalloc
from cmath import phase, rect
from math import degrees, radians, sqrt

import pytest

import unifilar
from benchmarks.feeders import feeder as long_feeder
from tests.references import agrees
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
    study,
    substation,
    transformer,
)
from tests.support import find_check, note_ids, refusals

FEEDER_KV = receiving_kv(10, 1 + 2j, 3 + 1j)
FEEDER_A = 1000 * abs(3 + 1j) / (sqrt(3) * FEEDER_KV)
WINDINGS_OHM = (0.03 + 0.04j) * 0.4**2
PHASE_V = 400 / sqrt(3)
EVERY_WAY = pytest.mark.parametrize("options", [{}, {"method": "sweep"}, {"mode": "unbalanced"}])


def heater(power_kw, phases="a", **fields):
    return load("lv", power_kw, phases=phases, model="constant_impedance", **fields)


def test_two_buses_match_the_closed_form():
    agrees(
        "Power flow",
        "Voltage of a constant-power load behind 1 + j2 Ω",
        ours=flow(feeder())["buses"]["b"]["voltage_kv"],
        theirs=FEEDER_KV,
        origin="analytic",
        source="The biquadratic equation of two buses",
        unit="kV",
        rel=1e-8,
    )


@pytest.mark.parametrize("fields", [{"length_m": 0}, {"z1_ohm_per_km": [0, 0]}])
def test_a_line_of_zero_length_or_impedance_is_refused_for_a_switch(fields):
    found = refusals(study(feeder(lines=[line("a", "b", **fields)])))

    assert "closed switch" in found[f"/network/lines/0/{next(iter(fields))}"]


@EVERY_WAY
@pytest.mark.parametrize("length_m", [1e-2, 1e-12])
def test_very_short_lines_still_solve(options, length_m):
    spans = [line("a", "x", length_m=length_m), line("x", "y"), line("y", "b", length_m=length_m)]

    result = flow(feeder(buses=buses(10, "a x y b"), lines=spans), **options)

    exact_kv = receiving_kv(10, (1 + 2j) * (1 + 2 * length_m / 1000), 3 + 1j)
    assert result["buses"]["b"]["voltage_kv"] == pytest.approx(exact_kv, rel=1e-7)
    assert [e["current_a"] for e in result["lines"].values()] == pytest.approx([FEEDER_A] * 3, 1e-5)


def test_the_rounding_of_many_very_short_lines_does_not_add_up():
    """A map's feeder may have a jumper at every pole. They must act as the switches they are."""
    network = long_feeder(3000)["network"]
    jumpers = [span | {"length_m": 1e-6} for span in network["lines"][::2]]
    switches = [branch(span["from"], span["to"]) for span in jumpers]
    spans = network["lines"][1::2]

    found, expected = (
        unifilar.run(unifilar.parse_study(study(network | lists, mode="unbalanced")))
        for lists in ({"lines": spans + jumpers}, {"lines": spans, "switches": switches})
    )

    lowest_pu = expected["results"]["power_flow"]["min_voltage_pu"]
    assert found["results"]["power_flow"]["min_voltage_pu"] == pytest.approx(lowest_pu, abs=1e-6)


@EVERY_WAY
@pytest.mark.parametrize("cut", ["switches", "lines"])
def test_buses_that_are_cut_off_are_marked_and_the_rest_solved(options, cut):
    network = feeder(buses=buses(10, "a b c d"), switches=[])
    network["lines"].append(line("c", "d", cable={"type": "acsr", "size": "2"}))
    network["loads"].append(load("d", 150))
    opened = {"switches": branch("b", "c", closed=False), "lines": line("b", "c", in_service=False)}
    network[cut].append(opened[cut])

    result = flow(network, **options)

    dead = result["buses"]["d"]
    assert result["buses"]["b"]["voltage_kv"] == pytest.approx(FEEDER_KV)
    assert (dead["energized"], dead["voltage_pu"]) == (False, 0)
    assert {dead[field] for field in ("drop_pct", "angle_deg", "distance_m", "fed_from")} == {None}
    assert (result["unserved_kw"], result["min_voltage_bus"]) == (150, "b")
    assert list(result["lines"]) == ["a-b", "c-d"]
    assert (result["lines"]["c-d"]["current_a"], result["lines"]["c-d"]["suggested_cable"]) == (
        0,
        None,
    )
    assert find_check(result, "supply", "d")["status"] == "warn"
    assert "network.dead_buses" in note_ids(result["warnings"])


def test_a_standby_source_feeds_only_its_own_island_and_a_generator_none():
    network = feeder(buses=buses(10, "pole a b"), switches=[branch("pole", "a", closed=False)])
    network["sources"] = [source("pole", in_service=False), source("a", voltage_pu=1.02)]
    network["generators"] = [
        {"id": "g", "bus": "pole", "rating_kva": 900, "power_kw": 500, "voltage_pu": 1}
    ]

    result = flow(network)

    assert result["buses"]["b"]["voltage_kv"] == pytest.approx(receiving_kv(10.2, 1 + 2j, 3 + 1j))
    assert not result["buses"]["pole"]["energized"]
    assert list(result["sources"]) == ["grid_a"]
    assert result["generators"]["g"] == {"power_kw": 0, "reactive_kvar": 0, "at_limit": False}


@EVERY_WAY
def test_a_branch_entered_backwards_has_a_negative_flow(options):
    found = flow(feeder(lines=[line("b", "a")]), **options)["lines"]["b-a"]

    assert (found["power_kw"], found["reactive_kvar"]) == pytest.approx((-3000, -1000))
    assert (found["current_a"], found["drop_pct"]) == pytest.approx(
        (FEEDER_A, 10 * FEEDER_KV - 100)
    )


def test_a_line_between_two_voltage_levels_is_refused_by_name():
    found = refusals(study(feeder(buses=buses(10, "a") + buses(0.4, "b"))))

    assert found["/network/lines/0/to"].startswith("line `a-b` joins a 10 kV bus to a 0.4 kV one")


def test_memory_grows_in_step_with_the_buses():
    def peak_bytes(count):
        parsed = unifilar.parse_study(long_feeder(count, loop_share=0.02) | {"power_flow": {}})
        tracemalloc.start()
        assert unifilar.run(parsed)["errors"] == []
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak

    peak_bytes(10)  # What is imported on first use must not count.
    assert peak_bytes(2000) < 12 * peak_bytes(200)


def test_a_chain_deeper_than_the_recursion_limit_is_swept():
    names = ["a", *(f"n{i}" for i in range(1, 2000)), "b"]
    spans = [line(names[i], names[i + 1], length_m=0.5) for i in range(2000)]
    document = study(feeder(buses=buses(10, " ".join(names)), lines=spans), method="sweep")

    end = unifilar.run(unifilar.parse_study(document))["results"]["power_flow"]["buses"]["b"]

    assert (end["voltage_kv"], end["distance_m"]) == pytest.approx((FEEDER_KV, 1000))


def test_too_many_buses_are_over_the_limit():
    with pytest.raises(unifilar.InputError) as caught:
        unifilar.parse_study(study(feeder(buses=buses(10, "a") * 100_001)))

    assert caught.value.over_limit


@EVERY_WAY
@pytest.mark.parametrize("connection", ["wye", "delta"])
def test_load_past_the_nose_of_the_curve_does_not_converge(options, connection):
    """The closed form has a root up to a scale of 50/(5 + √50) = 4.142."""
    network = feeder(loads=[load("b", 3000, 1000, connection=connection)])

    near = flow(network, load_scale=4, **options)
    error = failure(network, load_scale=4.2, **options)

    assert near["min_voltage_pu"] == pytest.approx(sqrt(0.4), abs=1e-6)
    assert error["code"] == "not_converged"
    assert "load may exceed what the network can carry" in error["message"]


@EVERY_WAY
def test_the_last_iterate_is_never_returned(options):
    assert failure(feeder(), max_iterations=1, **options)["code"] == "not_converged"


@pytest.mark.parametrize("group", ["Dd0", "YNd1", "Dy11", "Yy0", "YNy0", "Yyn0"])
def test_an_unearthed_zone_carries_a_load_between_phases(group):
    network = substation({"vector_group": group}, loads=[heater(200, "ab", connection="delta")])

    result = flow(network)

    current_a = 400 / abs(400**2 / 200e3 + 2 * WINDINGS_OHM)
    assert result["transformers"]["hv-lv"]["secondary_current_a"] == pytest.approx(current_a)
    assert "power_flow.unearthed_zone" in note_ids(result["assumptions"])
    found = refusals(study({**network, "loads": [heater(200)]}))
    assert "no earthed winding feeds bus `lv`" in found["/network/loads/0/phases"]


@pytest.mark.parametrize("earthing", ["transformer", "source"])
def test_three_phase_loads_do_not_throw_a_high_resistance_neutral_about(earthing):
    """A motor's star point floats, so the flow is that of the same plant with no earth at all."""
    loads = [load("lv", 600, 200), heater(200, "ab", connection="delta", id="oven")]
    if earthing == "transformer":
        network = substation({"secondary_neutral_ohm": 55}, loads=loads)
    else:
        supply = {"z1_ohm": [WINDINGS_OHM.real, WINDINGS_OHM.imag], "z0_ohm": [165, 0]}
        network = {"buses": buses(0.4, "lv"), "sources": [{"id": "s", "bus": "lv", **supply}]}
    stiff = {"sources": [source("hv", short_circuit_mva=1e12)], "loads": loads}
    expected = flow(substation({"vector_group": "Dy5"}, **stiff))["buses"]["lv"]

    options = {"source_model": "behind_impedance"} if earthing == "source" else {}
    found = flow(network | {"loads": loads}, **options)["buses"]["lv"]

    assert found["phase_voltages_v"] == pytest.approx(expected["phase_voltages_v"], rel=1e-7)


def test_secondary_currents_behind_dyn_include_the_zero_sequence():
    network = substation({"z0_z1": 0.85}, loads=[heater(100) | {"bus": "end"}])
    network["buses"] += buses(0.4, "end")
    network["lines"] = [line("lv", "end", (0.01, 0.01), z0_ohm_per_km=[0.04, 0.04])]

    result = flow(network)

    loop_ohm = PHASE_V**2 / 100e3 + (2 + 0.85) * WINDINGS_OHM / 3 + 0.02 + 0.02j
    outgoing, unit = result["lines"]["lv-end"], result["transformers"]["hv-lv"]
    agrees(
        "Power flow",
        "Current of a phase-to-neutral load behind Dyn5 with Z0 = 0.85 Z1",
        ours=unit["secondary_current_a"],
        theirs=PHASE_V / abs(loop_ohm),
        origin="analytic",
        source="Symmetrical components, the three networks in series",
        unit="A",
        rel=1e-7,
    )
    assert outgoing["phase_currents_a"] == pytest.approx(
        [unit["secondary_current_a"], 0, 0], abs=1e-5
    )
    assert outgoing["residual_current_a"] == pytest.approx(unit["secondary_current_a"])


@pytest.mark.parametrize(
    ("clock", "loaded"), [(1, "ac"), (3, "bc"), (5, "ab"), (7, "ac"), (9, "bc"), (11, "ab")]
)
def test_the_clock_decides_which_primary_phases_carry_a_load(clock, loaded):
    """Phase a of the secondary lies along the primary's line voltage at −30° × clock."""
    network = substation({"vector_group": f"Dyn{clock}"}, loads=[heater(100)])
    network["buses"] += buses(10, "pole")
    network |= {"sources": [source("pole")], "lines": [line("pole", "hv", length_m=1e-3)]}

    result = flow(network)

    primary_a = PHASE_V / abs(PHASE_V**2 / 100e3 + WINDINGS_OHM) * PHASE_V / 10e3
    expected = [primary_a * (name in loaded) for name in "abc"]
    assert result["lines"]["pole-hv"]["phase_currents_a"] == pytest.approx(expected, abs=1e-4)
    turned = rect(1, radians(result["buses"]["lv"]["phase_angles_deg"][1] + 120 + 30 * clock))
    assert degrees(phase(turned)) == pytest.approx(0, abs=1e-4)


@pytest.mark.parametrize(
    ("unit", "neutral_ohm"),
    [
        ({"secondary_neutral_ohm": 0.1}, 0.1),
        ({"secondary_neutral_ohm": 50}, 50),
        *(
            ({"vector_group": f"YNyn{clock}", "primary_neutral_ohm": [0, 62.5]}, 0.1j)
            for clock in (0, 2, 4, 6, 8, 10)
        ),
    ],
)
def test_a_neutral_impedance_counts_three_times_in_the_zero_sequence(unit, neutral_ohm):
    """3·Zn in one of three networks in series is Zn in the load's own loop."""
    result = flow(substation(unit, loads=[heater(100)]))

    current_a = PHASE_V / abs(PHASE_V**2 / 100e3 + WINDINGS_OHM + neutral_ohm)
    assert result["transformers"]["hv-lv"]["secondary_current_a"] == pytest.approx(current_a)


def test_two_equal_units_in_parallel_act_as_one_of_half_the_impedance():
    pair = [transformer("hv", "lv", id=name) for name in "xy"]

    result = flow(substation(transformers=pair, loads=[load("lv", 1200, 500)]))

    voltage_kv = receiving_kv(0.4, WINDINGS_OHM / 2, 1.2 + 0.5j)
    assert result["buses"]["lv"]["voltage_kv"] == pytest.approx(voltage_kv)
    assert result["transformers"]["y"]["loading_pct"] == pytest.approx(65 * 0.4 / voltage_kv)
    pair[1]["vector_group"] = "Dyn11"
    (message,) = refusals(study(substation(transformers=pair))).values()
    assert "phase shifts do not add to zero" in message


@EVERY_WAY
def test_windings_rated_off_the_bus_voltage_use_their_true_ratio(options):
    unit = {"primary_kv": 9.5, "secondary_kv": 0.42, "tap_pct": 2.5}

    result = flow(substation(unit, loads=[load("lv", 800, 600)]), **options)

    voltage_kv = receiving_kv(10 * 0.42 / (9.5 * 1.025), (0.03 + 0.04j) * 0.42**2, 0.8 + 0.6j)
    assert result["buses"]["lv"]["voltage_kv"] == pytest.approx(voltage_kv)
    assert result["transformers"]["hv-lv"]["loading_pct"] == pytest.approx(100 * 0.42 / voltage_kv)


@pytest.mark.parametrize(
    "unit",
    [{"secondary_kv": 400}, {"resistance_pct": 5}, {"resistance_pct": 6}, {"impedance_pct": 0}],
)
def test_an_impossible_nameplate_is_refused_at_its_field(unit):
    assert list(refusals(study(substation(unit)))) == [
        f"/network/transformers/0/{next(iter(unit))}"
    ]


def test_sources_on_both_sides_of_a_transformer_meet_in_phase():
    result = flow(substation(sources=[source("hv"), source("lv", voltage_pu=0.99)]))

    assert result["buses"]["lv"]["angle_deg"] == pytest.approx(-150)
    assert result["transformers"]["hv-lv"]["loading_pct"] == pytest.approx(100 * 0.01 / 0.05)


@pytest.mark.parametrize("mode", ["balanced", "unbalanced"])
def test_a_closed_switch_across_a_branch_takes_its_load(mode):
    """The transformer's tap leaves 1 − 1/1.05 pu across its own 5 %."""
    booster = transformer("a", "b", vector_group="YNyn0", tap_pct=5)

    result = flow(feeder(switches=[branch("a", "b")]), mode=mode)
    boosted = flow(feeder(switches=[branch("a", "b")], transformers=[booster]), mode=mode)

    assert result["lines"]["a-b"]["current_a"] == 0
    assert result["switches"]["a-b"]["current_a"] == pytest.approx(100 * sqrt(10 / 3))
    assert boosted["transformers"]["a-b"]["loading_pct"] == pytest.approx(2000 * (1 - 1 / 1.05))


def test_a_closed_switch_across_a_single_phase_line_leaves_it_idle():
    result = flow(feeder(lines=[line("a", "b", phases="b")], switches=[branch("a", "b")]))

    assert result["lines"]["a-b"]["phase_currents_a"] == [None, 0, None]
    assert result["min_voltage_pu"] == pytest.approx(1)


def test_a_switch_has_a_current_unless_it_lies_in_a_loop_of_switches():
    pairs = ["ap", "pq", "qr", "rp", "rs", "st", "ts", "tb"]
    switches = [branch(*pair) for pair in pairs] + [branch("a", "b", closed=False)]

    result = flow(feeder(buses=buses(10, "a p q r s t b"), lines=[], switches=switches))

    load_a = pytest.approx(100 * sqrt(10 / 3))
    expected = [load_a, None, None, None, load_a, None, None, load_a, 0]
    assert [switch["current_a"] for switch in result["switches"].values()] == expected


def test_a_lone_bus_with_no_load_is_a_network():
    result = flow({"buses": buses(10, "a"), "sources": [source("a")]})

    assert result["sources"]["grid_a"]["power_factor"] is None
    assert [item["id"] for item in result["checks"]] == ["voltage_drop"]
