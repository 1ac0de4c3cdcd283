"""Each device's own current: in loops, on switches, through transformers, and with infeeds."""

import random
from math import sqrt

import numpy as np
import pytest

from tests.references import agrees
from tests.services.protection.studies import (
    PHASE_V,
    chain,
    device,
    line,
    network,
    protect,
    relay,
    ring,
    substation,
)
from tests.support import find_check, note_ids
from unifilar.network.faults import largest_phase, shifted, solve_fault
from unifilar.network.sequence import classical_network
from unifilar.schema.network import Network
from unifilar.schema.protection.inputs import GRADED_FAULTS, Protection
from unifilar_protection.currents import FaultCurrents
from unifilar_protection.layout import Layout
from unifilar_protection.zones import Places

METHOD = "Protection: fault currents"
GENERATOR = {"rating_kva": 3000, "subtransient_pct": 15, "negative_pct": 20, "z0_z1": 0.5}


@pytest.mark.parametrize(
    ("fault", "share"),
    [("three_phase", 1), ("line_to_line", 2 / sqrt(3)), ("line_to_ground", 1 / sqrt(3))],
)
@pytest.mark.parametrize("group", ["Dyn1", "Dyn5", "Dyn11"])
def test_current_is_referred_through_a_delta_wye_unit_by_fault_type(fault, share, group):
    devices = relay("hv", "tr", 60, 0.5), relay("lv", "tr", 1500, end="to")

    point = protect(substation(vector_group=group), *devices)["pairs"]["hv>lv"]["faults"][fault]

    ours = point["upstream_current_a"] / point["current_a"] * 13.8 / 0.44
    assert ours == pytest.approx(share)
    if group == "Dyn5":
        quantity = f"Primary over secondary current of Dyn5, {fault}"
        agrees(
            METHOD,
            quantity,
            ours=ours,
            theirs=share,
            rel=1e-9,
            unit="pu",
            origin="analytic",
            source="symmetrical components",
        )


def test_a_fuse_in_a_loop_sees_its_own_branch_and_not_the_bus_total():
    """At b the ring is 2 Ω beside 4 Ω, and two thirds of the current come the short way."""
    result = protect(ring(), device("fuse", "f", "ab", end="to", rating_a=100))

    ours, theirs = (
        result["devices"]["f"]["max_fault_a"]["three_phase"],
        2 / 3 * PHASE_V / (2 + 4 / 3),
    )
    agrees(
        METHOD,
        "Current of a fuse in a ring",
        ours=ours,
        theirs=theirs,
        rel=1e-9,
        unit="A",
        origin="analytic",
        source="current divider",
    )
    assert "protection.warnings.loop" in note_ids(result["warnings"])


def test_in_a_loop_the_load_is_the_power_flows():
    """By symmetry each of the two lines from the source carries one load of 41.8 A."""
    result = protect(ring(), relay("first", "ab"), relay("middle", "bc"))

    assert result["devices"]["first"]["load_a"] == pytest.approx(41.84, rel=0.03)
    assert result["devices"]["middle"]["load_a"] == pytest.approx(0, abs=1e-6)


def test_sensitivity_in_a_loop_is_with_the_other_infeed_open():
    """With `bc` open, b lies behind 4 Ω in Z1 and Z2, and 8 Ω in Z0."""
    devices = relay("first", "ab", direction="branch"), relay("next", "bc", direction="branch")

    result = protect(ring(), *devices, ground_fault_resistance_ohm=0, phase_fault_resistance_ohm=0)

    weakest = result["devices"]["first"]["sensitivity"]
    assert weakest["line_to_line"]["current_a"] == pytest.approx(sqrt(3) * PHASE_V / 8)
    assert weakest["line_to_ground"]["current_a"] == pytest.approx(3 * PHASE_V / 16)


def test_a_ring_of_directional_relays_is_graded_each_way_round():
    devices = [
        device("relay", f"{name}_{end}", name, end=end, direction="branch", phase={})
        for name in ("ab", "bc", "ca")
        for end in ("from", "to")
    ]

    result = protect(ring(), *devices, faults=["three_phase"])

    assert set(result["pairs"]) == {
        "ab_from>bc_from",
        "bc_from>ca_from",
        "ca_to>bc_to",
        "bc_to>ab_to",
    }
    assert {pair["status"] for pair in result["pairs"].values()} == {"pass"}
    assert set(result["charts"]) == {"ab_to", "ca_from"}
    # With the far end open, the whole ring lies before the weakest fault: 8 Ω, twice, and 2 Ω.
    last = result["devices"]["ca_from"]["sensitivity"]["line_to_line"]
    assert last["current_a"] == pytest.approx(sqrt(3) * PHASE_V / abs(16 * (0.28 + 0.96j) + 2))


def test_a_ring_with_no_direction_cannot_be_selective_and_says_so():
    devices = [device("relay", name, name, end="to", phase={}) for name in ("ab", "bc")]

    result = protect(ring(), *devices)

    assert set(result["pairs"]) == {"ab>bc", "bc>ab"}
    assert result["conflicts"]


def test_each_of_two_sources_devices_carries_its_own_source():
    sources = [{"id": bus, "bus": bus, "z1_ohm": [0.56, 1.92]} for bus in "ab"]
    grid = network(line("ab", "a", "b"), sources=sources)

    result = protect(grid, relay("at_a", source="a"), relay("at_b", source="b", pickup_a=200))

    assert result["devices"]["at_a"]["max_fault_a"]["three_phase"] == pytest.approx(PHASE_V / 2)
    assert result["clearing"]["a"]["three_phase"]["device"] == "at_b"


@pytest.mark.parametrize("end", ["from", "to"])
@pytest.mark.parametrize("closed_ring", [False, True])
def test_a_device_on_a_switch_sees_what_it_would_on_a_tiny_reactor(end, closed_ring):
    lines = [line("ab", "a", "b"), line("cd", "c", "d"), line("de", "d", "e")]
    lines += [line("da", "d", "a", 5)] * closed_ring
    machines = [{"id": bus, "bus": bus, **GENERATOR} for bus in "bce"]
    link = {"id": "link", "from": "c", "to": "b"}
    devices = (
        relay("up", "ab", load_a=9),
        relay("on", "link", end=end, load_a=9),
        relay("down", "de"),
    )

    exact, near = (
        protect(network(*lines, generators=machines, **lists), *devices)
        for lists in ({"switches": [link]}, {"reactors": [{**link, "reactance_ohm": 1e-5}]})
    )

    assert exact["pairs"].keys() == near["pairs"].keys()
    for key, pair in exact["pairs"].items():
        assert pair["max_current_a"] == pytest.approx(near["pairs"][key]["max_current_a"], rel=1e-4)
    for name, found in exact["devices"].items():
        other = near["devices"][name]
        assert found["max_fault_a"] == pytest.approx(other["max_fault_a"], rel=1e-4)
        for fault, weakest in found["sensitivity"].items():
            assert weakest["ratio"] == pytest.approx(other["sensitivity"][fault]["ratio"], rel=1e-4)


def mixed_network(seed):
    """A tree with generators, capacitance, transformers of each kind, and a few small meshes."""
    rng = random.Random(seed)
    names, lines, units = ["a"], [], []
    for number in range(25):
        start, end = rng.choice(names[-4:]), f"n{number}"
        names.append(end)
        if rng.random() < 0.2:
            group = rng.choice(["Dyn5", "YNd1", "YNyn6", "Yy0"])
            plate = {"rating_kva": 900, "vector_group": group, "tap_pct": 2.5}
            units.append({"id": end, "from": start, "to": end, **plate})
            continue
        lines.append(line(end, start, end, rng.uniform(0.1, 2), c1_nf_per_km=rng.choice([0, 200])))
        if rng.random() < 0.25:
            names.append(f"m{number}")
            lines += [line(f"{bus}_m{number}", bus, names[-1]) for bus in (start, end)]
    machines = [{"id": bus, "bus": bus, **GENERATOR} for bus in rng.sample(names, 3)]
    return Network.model_validate(network(*lines, transformers=units, generators=machines))


@pytest.mark.parametrize("seed", range(6))
def test_currents_carried_down_the_tree_equal_those_from_whole_columns_of_z(seed):
    grid = mixed_network(seed)
    devices = [relay(each.id, each.id) for each in (*grid.lines, *grid.transformers)]
    protection = Protection.model_validate({"devices": devices})
    layout = Layout(grid, protection.devices)
    graph, faults = layout.graph, FaultCurrents(layout.graph, 60, protection)
    whole, clock = classical_network(faults.grid, motors=False), layout.topology.clock

    for post in layout.posts.values():
        beyond = {post.ways[0].head}
        for vertex in graph.order:
            beyond |= {vertex} if post.in_loop or graph.parent[vertex] in beyond else set()
        buses = np.array([vertex for vertex in beyond if graph.is_bus(vertex)])
        ours = faults.along(post.ways[0], Places.of(graph, [(bus, -1) for bus in buses]))

        element = np.array([faults.grid.element(*graph.names[post.element])])
        shares = whole.current_shares(element, np.array([post.bus]), buses)[:, 0]
        for row, fault in enumerate(GRADED_FAULTS):
            drawn = shares * solve_fault(fault, whole.thevenin(buses)).currents
            theirs = largest_phase(shifted(drawn, clock[buses] - clock[post.bus]))
            assert ours.phase_a[row] == pytest.approx(
                theirs * faults.grid.base_a[post.bus], abs=0.02
            )


def test_a_three_winding_transformer_passes_the_current_of_its_pair():
    """Source and pair AB are 1 % and 5 % on 1 MVA, at one angle."""
    test = {"rating_kva": 1000, "impedance_pct": 5, "resistance_pct": 5 / sqrt(26)}
    unit = {
        "id": "t3",
        "buses": ["b", "lv1", "lv2"],
        "vector_group": "Dyn5yn5",
        "pairs": [test] * 3,
    }
    grid = network(
        line("out", "lv1", "lv2b", 0.001),
        sources=substation()["sources"],
        switches=[{"id": "in", "from": "a", "to": "b"}],
        loads=[{"id": "x", "bus": "lv2", "power_kva": 100}],
        three_winding_transformers=[unit],
    )

    result = protect(grid, relay("hv", "in", 60, 0.5), relay("lv", "out", 1000))

    point = result["pairs"]["hv>lv"]["faults"]["three_phase"]
    assert point["upstream_current_a"] == pytest.approx(1000 / sqrt(3) / 13.8 / 0.06)
    assert "protection.warnings.three_windings" in note_ids(result["warnings"])


def test_ground_faults_in_an_ungrounded_system_are_skipped_with_a_warning():
    grid = substation(line("out", "lv", "lv2", 0.01, c1_nf_per_km=300), vector_group="Dd0")

    result = protect(grid, relay("hv", "tr", 60), relay("lv", "out", 1000))

    assert list(result["pairs"]["hv>lv"]["faults"]) == ["three_phase", "line_to_line"]
    assert result["devices"]["lv"]["sensitivity"]["line_to_ground"] is None
    assert "protection.warnings.ungrounded" in note_ids(result["warnings"])


def test_a_single_phase_lateral_has_only_ground_faults_and_all_its_load_on_one_phase():
    load = {"id": "farm", "bus": "b", "power_kva": 80, "phases": "a"}
    grid = network(line("ab", "a", "b", phases="a"), loads=[load])

    found = protect(grid, device("fuse", "f", "ab"))["devices"]["f"]

    assert [fault for fault, current_a in found["max_fault_a"].items() if current_a] == [
        "line_to_ground"
    ]
    assert found["load_a"] == pytest.approx(80_000 / PHASE_V)


def test_a_bank_of_regulators_is_no_loop_and_a_branch_may_be_entered_backwards():
    bank = [{"id": phase, "from": "b", "to": "c", "phases": phase, "taps": 4} for phase in "abc"]
    grid = network(line("ab", "b", "a"), line("cd", "c", "d"), regulators=bank)

    result = protect(grid, relay("up", "ab", end="to", dial=0.5), relay("down", "cd"))

    assert list(result["pairs"]) == ["up>down"]
    assert result["pairs"]["up>down"]["faults"]["three_phase"]["max_current_a"] == pytest.approx(
        PHASE_V / 4
    )


def test_devices_that_cannot_act_are_named():
    tie = {"id": "tie", "from": "d", "to": "a", "closed": False}
    devices = (
        relay("idle", "tie"),
        relay("backwards", "ab", direction="bus"),
        device("breaker", "b", "cd"),
    )

    result = protect(chain(switches=[tie]), *devices)

    warned = {note["id"].rpartition(".")[2]: note["subject"] for note in result["warnings"]}
    assert (
        warned.items()
        >= {"not_energised": "idle", "faces_source": "backwards", "breaker_voltage": "b"}.items()
    )
    assert find_check(result, "sensitivity", "backwards")["status"] == "fail"
