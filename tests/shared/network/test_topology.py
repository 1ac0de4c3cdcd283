"""Islands, angles, phases, and the notes that the network gives every section."""

from tests.support import note_ids
from unifilar.checks import word_notes
from unifilar.messages import LANGUAGES, Words
from unifilar.network.notes import network_assumptions, network_warnings
from unifilar.network.topology import Topology
from unifilar.schema.network import Network

SPAN = {"length_m": 100, "z1_ohm_per_km": [1, 1]}


def branch(ends, **fields):
    return {"id": ends, "from": ends[0], "to": ends[1], **fields}


def topology(names, fed="a", out="", machine_islands=False, **lists):
    buses = [{"id": name, "voltage_kv": 10, "in_service": name not in out} for name in names]
    sources = [{"id": bus, "bus": bus, "short_circuit_mva": 100} for bus in fed]
    network = Network.model_validate({"buses": buses, "sources": sources, **lists})
    return Topology.of(network, machine_islands=machine_islands)


def test_what_hangs_on_a_bus_out_of_service_is_left_out():
    found = topology("abc", out="b", lines=[branch("ab", **SPAN), branch("bc", **SPAN)])

    assert (found.bus_ids, found.network.lines) == (["a", "c"], [])
    assert found.energized.tolist() == [True, False]


def test_closed_switches_join_nodes_and_open_ones_do_not():
    switches = [branch("cd"), branch("ab"), branch("bc"), branch("de", closed=False)]

    found = topology("abcde", switches=switches)

    assert found.nodes().tolist() == found.island.tolist() == [0, 0, 0, 0, 1]


def test_no_load_angles_are_walked_out_from_the_first_source():
    units = [
        branch(ends, rating_kva=500, vector_group=group)
        for ends, group in (("ab", "Dyn5"), ("bc", "YNd1"), ("cd", "Yy6"))
    ]

    assert topology("abcd", transformers=units).no_load_angle_deg.tolist() == [0, -150, 180, 0]
    assert topology("abcd", "ca", transformers=units).no_load_angle_deg.tolist() == [
        180,
        30,
        0,
        180,
    ]


def test_a_bus_has_the_phases_that_reach_it_by_any_way():
    spans = [branch(e, phases=p, **SPAN) for e, p in (("ab", "a"), ("ac", "c"), ("cb", "c"))]

    found = topology("abcde", lines=spans, switches=[branch("bd")])

    assert found.phases.tolist() == [7, 5, 4, 5, 0]


def test_only_rotating_machines_feed_an_island_and_only_when_asked():
    generators = [
        {"id": bus, "bus": bus, "rating_kva": 100, "type": kind}
        for bus, kind in (("b", "synchronous"), ("c", "converter"))
    ]

    assert topology("abc", generators=generators).phases.tolist() == [7, 0, 0]
    assert topology("abc", generators=generators, machine_islands=True).phases.tolist() == [7, 7, 0]


def worded(notes):
    for language in LANGUAGES:
        word_notes(notes, Words(language))
    return {name.removeprefix("network.") for name in note_ids(notes)}


def test_defaults_are_listed_for_the_sections_that_depend_on_them():
    cables = [{"type": "acsr", "size": "2"}, {"type": "xlpe_25kv", "size": "2"}]
    lines = [branch("ab", id=c["type"], length_m=9, cable=c) for c in cables] + [
        branch("ab", **SPAN)
    ]
    units = [branch("bc", rating_kva=500), branch("bd", rating_kva=500, impedance_pct=4)]
    found = topology("abcd", lines=lines, transformers=units)

    least = worded(network_assumptions(found, zero_sequence=False, sources=False))
    most = worded(network_assumptions(found, zero_sequence=True, sources=True))

    assert least == {
        *("default_layout", "acsr_unconfirmed", "default_group"),
        *("catalogue_impedance", "catalogue_x_r"),
    }
    assert most - least == {
        *("default_neutral", "guessed_z0", "default_earth", "default_z0_z1"),
        *("default_x_r", "default_source_z0", "default_x0_r0"),
    }


def test_figures_that_are_possible_but_unlikely_are_warned_of():
    buses = [{"id": name, "voltage_kv": kv} for name, kv in (("a", 13.8), ("b", 220), ("c", 1))]
    found = topology("abc", buses=buses, transformers=[branch("ab", rating_kva=50, x_r=0.2)])

    expected = {"dead_buses", "beyond_catalogue", "odd_x_r", "odd_voltage"}
    assert worded(network_warnings(found)) == expected


def test_odd_machines_and_a_rating_that_is_a_mere_base_are_warned_of():
    machine = {"id": "m", "bus": "a", "rating_kva": 100, "rated_kv": 13.2, "neutral_ohm": 5}
    unit = branch("ab", rating_kva=1e7, impedance_pct=2000, x_r=20)
    found = topology("ab", motors=[machine], transformers=[unit])

    expected = {"machine_off_voltage", "idle_neutral", "odd_impedance"}
    assert worded(network_warnings(found)) == expected
