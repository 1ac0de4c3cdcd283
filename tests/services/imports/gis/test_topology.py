"""Buses and branches from geometry. Every expected figure can be read off the coordinates."""

import random

import pytest

from tests.services.imports import gis_support as gis
from tests.services.imports.gis_support import (
    by_id,
    codes,
    entries,
    export,
    imported,
    line,
    point,
    refusal,
    reported,
    source,
    stroke,
)

TRUNK = [line("a", (0, 0), (100, 0)), line("b", (100, 0), (200, 0))]
UNIT = {"rating_kva": 100, "secondary_kv": 0.22}


def ends(study, kind="lines"):
    return {name: (branch["from"], branch["to"]) for name, branch in by_id(study, kind).items()}


def low(name, *points, **properties):
    return line(name, *points, **{"voltage_kv": 0.22, "conductor": "ttu 1/0", **properties})


def test_ends_within_reach_join_and_a_one_metre_segment_survives():
    lines = [TRUNK[0], line("b", (100.09, 0), (101.09, 0)), line("c", (101.09, 0), (150, 0))]

    study = imported(export(lines=lines))

    assert ends(study) == {
        "a": ("grid:bus", "a:end"),
        "b": ("a:end", "b:end"),
        "c": ("b:end", "c:end"),
    }
    assert study["import_report"]["warnings"] == []
    assert by_id(study, "buses")["c:end"]["position"] == pytest.approx(
        gis.degrees(150, 0), abs=1e-8
    )


def test_a_gap_is_reported_and_left_open_with_its_island():
    lines = [TRUNK[0], line("b", (103, 0), (200, 0))]
    data = export(lines=lines, loads=[point("shop", 200, 0, power_kw=40)])

    study = imported(data)

    (gap,), (island,) = entries(study, "gis.gap"), entries(study, "gis.island")
    assert (gap["features"], gap["figures"]["gap_m"]) == (["a", "b"], 3)
    assert island["features"] == ["b", "shop"]
    assert island["figures"] == {"load_kw": 40, "gap_m": 3, "nearest": "a"}
    assert len(by_id(imported(data, snap_m=3.5), "buses")) == 3


def test_a_gap_in_a_ring_is_reported_and_a_closed_ring_is_a_loop():
    def ring(gap_m):
        return imported(export(lines=[*TRUNK, line("c", (0, 0), (100, 90), (200, gap_m))]))

    assert reported(ring(2), "gis.gap") == {"b", "c"}
    assert (len(entries(ring(0), "gis.loop")), entries(ring(6), "gis.gap")) == (1, [])


def test_a_line_is_cut_where_a_lateral_or_a_load_touches_it():
    lines = [line("a", (400, 0), (0, 0), length_m=420), line("t", (100, 0.05), (100, 50))]

    study = imported(export(lines=lines, loads=[point("shop", 300, 0, power_kw=5)]))

    lengths = {name: each["length_m"] for name, each in by_id(study, "lines").items()}
    assert lengths == pytest.approx({"a#1": 105, "a#2": 210, "a#3": 105, "t": 49.95}, abs=0.002)
    assert (ends(study)["t"][0], by_id(study, "loads")["shop"]["bus"]) == ("a#1:end", "a#2:end")
    assert by_id(study, "lines")["a#2"]["properties"] == {"gis_id": "a"}


def test_crossing_lines_never_join_even_under_a_device():
    lines = [TRUNK[0], line("x", (50, -50), (50, 50))]

    study = imported(export(lines=lines, loads=[point("shop", 50.02, 0, power_kw=5)]))

    assert (reported(study, "gis.island"), reported(study, "gis.at_crossing")) == ({"x"}, {"shop"})


def test_levels_join_only_through_a_transformer():
    lines = [*TRUNK, low("lv", (100, 0), (200, 0))]
    shop = point("shop", 200, 0, power_kw=5)

    apart = imported(export(lines=lines))
    joined = imported(export(lines=lines, transformers=[point("t", 100, 0, **UNIT)], loads=[shop]))

    assert reported(apart, "gis.island") == {"lv"}
    assert ends(joined, "transformers") == {"t": ("a:end", "t:end")}
    assert (ends(joined)["lv"][0], ends(joined)["b"][0]) == ("t:end", "a:end")
    assert by_id(joined, "buses")[by_id(joined, "loads")["shop"]["bus"]]["voltage_kv"] == 0.22
    assert reported(joined, "gis.several_levels") == {"shop"}


def test_a_transformer_is_not_joined_to_lines_of_another_secondary_voltage():
    lines = [TRUNK[0], low("lv", (100, 0), (100, 30), voltage_kv=0.48)]

    study = imported(export(lines=lines, transformers=[point("t", 100, 0, **UNIT)]))

    assert (reported(study, "gis.secondary_apart"), reported(study, "gis.island")) == (
        {"t"},
        {"lv"},
    )


def test_lines_with_no_voltage_take_the_source_s_or_by_their_cable_the_secondary_s():
    bare = [
        line(n, *at, voltage_kv=None) for n, *at in [("a", (0, 0), (9, 0)), ("b", (9, 0), (99, 0))]
    ]
    units = [point("t", 99, 0, **UNIT), point("u", 9, 0, **UNIT)]

    study = imported(
        export(lines=[*bare, low("lv", (99, 0), (99, 30), voltage_kv=None)], transformers=units)
    )

    assert ends(study)["lv"][0] == "t:end"
    assert reported(study, "gis.level_assumed") == {"a", "b", "lv"}
    assert reported(study, "gis.sides_unclear") == {"u"}


def test_the_voltage_is_the_source_s_whatever_a_line_says():
    study = imported(export(lines=[TRUNK[0], line("b", (100, 0), (200, 0), voltage_kv=13.2)]))

    assert {bus["voltage_kv"] for bus in study["network"]["buses"]} == {13.8}
    assert reported(study, "gis.other_voltage") == {"b"}


def test_drawing_direction_and_row_order_change_nothing():
    layers = gis.example_layers()
    expected = imported(gis.zipped(gis.as_geojson(layers)))["network"]
    for found in layers.values():
        random.Random(1).shuffle(found)
        for geometry in (item["geometry"] for item in found):
            if geometry and geometry["type"] == "LineString":
                geometry.update(type="MultiLineString", coordinates=[geometry["coordinates"][::-1]])

    study = imported(gis.zipped(gis.as_geojson(layers)))

    assert study["network"] == expected
    buses, drawn = by_id(study, "buses"), by_id(study, "lines")[gis.guid(105)]
    assert drawn["route"][0] == buses[drawn["from"]]["position"]
    assert len(drawn["route"]) == 3


def test_a_switch_splits_its_node_and_an_open_one_leaves_an_island():
    study = imported(export(lines=TRUNK, switches=[point("s", 100, 0, closed=False)]))

    assert ends(study, "switches") == {"s": ("a:end", ends(study)["b"][0])}
    assert ends(study)["b"][1] == "b:end"
    assert entries(study, "gis.island_behind")[0]["figures"]["barriers"] == ["s"]


def test_an_open_lateral_fuse_on_the_trunk_s_pole_does_not_open_the_trunk():
    lines = [*TRUNK, line("lateral", (100, 0), (100, 80), phases="b")]
    fuse = point("f", 100, 0, phases="b", closed_a=True, closed_b=False)

    study = imported(export(lines=lines, switches=[fuse]))

    assert reported(study, "gis.island_behind") == {"lateral"}
    assert reported(study, "gis.device_unclear") == set()


def test_switches_that_the_data_leave_unclear_are_reported():
    lines = [*TRUNK, line("c", (100, 0), (100, 80))]
    switches = [
        point("fork", 100, 0),
        point("half", 150, 0, closed_a=True, closed_b=False),
        point("off", 50, 20),
    ]

    study = imported(export(lines=lines, switches=switches))

    assert (
        reported(study, "gis.device_unclear") == reported(study, "gis.taken_as_closed") == {"fork"}
    )
    assert (reported(study, "gis.partly_open"), reported(study, "gis.off_the_lines")) == (
        {"half"},
        {"off"},
    )


def test_devices_on_one_pole_are_in_series_before_its_transformer():
    switches = [point("s1", 100, 0, closed=True), point("s2", 100, 0, closed=True)]

    study = imported(
        export(lines=TRUNK[:1], switches=switches, transformers=[point("t", 100, 0, **UNIT)])
    )

    assert ends(study, "switches") == {"s1": ("a:end", "s1:end"), "s2": ("s1:end", "s2:end")}
    assert ends(study, "transformers")["t"][0] == "s2:end"


def test_a_bank_of_regulators_is_in_parallel_and_one_without_settings_is_bypassed():
    bank = [point(f"r{phase}", 100, 0, phases=phase, taps=2) for phase in "abc"]

    study = imported(export(lines=TRUNK, regulators=[*bank, point("blank", 150, 0)]))

    assert set(ends(study, "regulators").values()) == {("a:end", "ra:end")}
    assert reported(study, "gis.regulator_bypassed") == {*by_id(study, "switches")} == {"blank"}


def test_a_zero_length_or_impedance_makes_a_switch_and_a_speck_is_dropped():
    lines = [
        line("a", (0, 0), (100, 0), length_m=0),
        line("b", (100, 0), (200, 0), conductor=None, z1_ohm_per_km=[0, 0]),
        line("speck", (200, 0), (200.05, 0)),
    ]

    study = imported(export(lines=lines))

    assert reported(study, "gis.line_as_switch") == {*by_id(study, "switches")} == {"a", "b"}
    assert (reported(study, "gis.ends_snap_together"), by_id(study, "lines")) == ({"speck"}, {})


def test_a_stated_length_is_used_and_warned_of_past_ten_percent():
    lines = [line("a", (0, 0), (100, 0), length_m=109), line("b", (100, 0), (200, 0), length_m=89)]

    study = imported(export(lines=lines))

    assert [each["length_m"] for each in study["network"]["lines"]] == [109, 89]
    assert reported(study, "gis.length_stated") == {"b"}


def test_duplicates_and_faulty_ids_are_reported():
    lines = [
        *TRUNK,
        TRUNK[0],
        line("copy", (200, 0), (100, 0)),
        line("b", (200, 0), (300, 0)),
        line(None, (300, 0), (400, 0)),
        gis.feature(None, id="nowhere"),
    ]
    loads = [point(name, 100, 0, power_kw=5) for name in "xy"]

    study = imported(export(lines=lines, loads=loads))

    assert [*by_id(study, "lines")] == ["a", "b", "copy", "b~2", "lines-6"]
    assert reported(study, "gis.duplicate") == {"b", "copy", "x", "y"}
    kinds = ("exported_twice", "repeated_id", "no_id", "no_geometry")
    assert [reported(study, f"gis.{kind}") for kind in kinds] == [
        {"a"},
        {"b"},
        {"lines-6"},
        {"nowhere"},
    ]


def test_phases_missing_upstream_are_narrowed_or_taken_out():
    matrix = [[[1, 1], [0.1, 0.5]], [[0.1, 0.5], [2, 2]]]
    lines = [
        line("a", (0, 0), (100, 0), phases="c"),
        line("b", (100, 0), (200, 0), phases="ca", conductor=None, z_matrix_ohm_per_km=matrix),
        line("c", (100, 0), (100, 50), phases="b"),
    ]
    data = export(
        lines=lines,
        loads=[point("shop", 200, 0, power_kw=9, connection="delta")],
        capacitors=[point("bank", 200, 0, rating_kvar=50), point("one", 200, 0, phases="c")],
        transformers=[point("t", 100, 0, **UNIT)],
    )

    study = imported(data)

    assert by_id(study, "lines")["b"]["z_matrix_ohm_per_km"] == [[[2, 2]]]
    assert by_id(study, "loads")["shop"] == {
        "id": "shop",
        "bus": "b:end",
        "power_kw": 9,
        "phases": "c",
    }
    assert reported(study, "gis.phases_narrowed") == {"b", "shop"}
    assert reported(study, "gis.no_phase_upstream") == {"c", "bank"}
    assert reported(study, "gis.lumped.phases_missing") == {"t"}
    assert reported(study, "gis.capacitor_skipped") == {"one"}


def test_feeders_on_one_busbar_share_a_source_and_keep_their_demands():
    data = export(
        buses=[
            stroke("bar", (0, 0), (0, 20), voltage_kv=13.8),
            stroke("more", (0, 20), (0, 30), voltage_kv=13.8),
            stroke("spare", (0, 30), (0, 40), voltage_kv=13.8, in_service=False),
        ],
        lines=[line("a", (0, 5), (100, 5)), line("b", (0, 25), (100, 25))],
        switches=[point("h1", 0, 5, closed=True), point("h2", 0, 25, closed=True)],
        transformers=[point("t1", 100, 5, **UNIT), point("t2", 100, 25, **UNIT)],
        sources=[
            gis.feature(None, id=f"f{n}", switch=f"H{n}", short_circuit_mva=100, demand_kw=10 * n)
            for n in (1, 2, 3)
        ],
    )

    study = imported(data)

    assert {name: each["bus"] for name, each in by_id(study, "sources").items()} == {"f1": "bar"}
    assert {name: each["power_kw"] for name, each in by_id(study, "loads").items()} == {
        "t1": 10,
        "t2": 20,
    }
    kinds = ("source_shared", "source_without_switch", "busbars_joined", "busbar_out")
    assert [reported(study, f"gis.{kind}") for kind in kinds] == [
        {"f2"},
        {"f3"},
        {"more"},
        {"spare"},
    ]


def test_a_network_with_no_source_is_supplied_where_the_caller_says():
    data = export(lines=[*TRUNK, line("c", (200, 0), (300, 0))], sources=[])

    assert codes(refusal(data)) == ["gis.no_source"]
    assert codes(refusal(data, source="b")) == ["gis.bad_source_option"]
    study = imported(data, source="c")
    assert ends(study)["a"] == ("b:end", "a:end")
    assert reported(study, "gis.source_assumed") == reported(study, "gis.no_fault_level") == {"c"}
    assert "short_circuit" not in study
    assert imported(data, source="c", short_circuit_ka=8)["short_circuit"] == {}


def test_a_source_at_odds_with_its_lines_or_with_no_voltage_is_refused():
    unstated = export(
        lines=[line("a", (0, 0), (9, 0), voltage_kv=None)], sources=[source(voltage_kv=None)]
    )

    assert codes(refusal(export(lines=TRUNK, sources=[source(voltage_kv=22)]))) == [
        "gis.source_voltage"
    ]
    assert codes(refusal(unstated)) == ["gis.no_voltage"]
    assert imported(unstated, voltage_kv=22)["network"]["buses"][0]["voltage_kv"] == 22


def test_too_many_buses_are_over_the_limit(monkeypatch):
    monkeypatch.setattr("unifilar_imports.gis.importer.MAX_BUSES", 2)

    assert refusal(export(lines=TRUNK)).over_limit
