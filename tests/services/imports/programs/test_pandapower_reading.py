"""How a pandapower file is read: its units, and what is refused and reported."""

import json
import sys

import pytest

from tests.services.imports.programs.importing import by_id, imported, refusal, reported
from tests.services.imports.programs.made_up_net import net_json


def test_units_and_ratios_are_converted():
    study = imported(net_json())
    line, unit = by_id(study, "lines")["0"], by_id(study, "transformers")["0"]

    assert (line["length_m"], line["ampacity_a"], len(line["route"])) == (1200, 300, 2)
    assert (unit["rating_kva"], unit["vector_group"], unit["tap_pct"]) == (630, "Dyn5", 2.5)
    assert by_id(study, "sources")["0"]["x_r"] == 4
    assert by_id(study, "generators")["gen 0"]["x_r"] == 20
    assert by_id(study, "loads")["asymmetric_load 0.c"]["power_kw"] == 20
    assert by_id(study, "buses")["1"]["position"] == [-79, -2.91]
    assert study["short_circuit"]["faults"] == ["three_phase", "line_to_line"]


def test_a_module_that_the_file_names_is_not_imported(tmp_path, monkeypatch):
    (tmp_path / "named_by_the_file.py").write_text("class Thing: ...")
    monkeypatch.syspath_prepend(tmp_path)
    thing = {"_module": "named_by_the_file", "_class": "Thing", "_object": "{}"}
    net = json.loads(net_json(controller={"object": thing}))
    net["_object"]["extra"] = thing

    assert reported(imported(json.dumps(net)), "programs.controls") == ["controller 0"]
    assert "named_by_the_file" not in sys.modules


def test_the_layout_of_version_2_is_read():
    net = json.loads(net_json(bus_geodata={"x": -79.0, "y": -2.901}))
    net["_object"] = json.dumps(net["_object"])

    assert by_id(imported(json.dumps(net)), "buses")["0"]["position"] == [-79, -2.901]


@pytest.mark.parametrize(
    ("table", "cells", "message_id"),
    [
        ("ext_grid", {"rx_max": 10}, "pandapower.high_r_x"),
        ("ext_grid", {"s_sc_max_mva": None}, "programs.no_fault_level"),
        ("line", {"r_ohm_per_km": None}, "programs.not_modelled"),
        ("line", {"length_km": 0}, "programs.zero_line"),
        ("line", {"g_us_per_km": 1}, "pandapower.conductance"),
        ("trafo", {"shift_degree": 7}, "programs.not_modelled"),
        ("trafo", {"tap_phase_shifter": True}, "programs.not_modelled"),
        ("trafo", {"shift_degree": 0}, "pandapower.clock"),
        ("trafo", {"vector_group": "Yzn5"}, "pandapower.zigzag"),
        ("trafo", {"vector_group": None}, "pandapower.windings"),
        ("trafo", {"tap_dependency_table": True}, "pandapower.tap_table"),
        ("trafo3w", {"tap_at_star_point": True}, "programs.not_modelled"),
        ("trafo3w", {"pfe_kw": 2}, "programs.core_loss"),
        ("impedance", {"xtf_pu": 0.3}, "programs.not_modelled"),
        ("dcline", {"from_bus": 0}, "programs.not_modelled"),
        ("sgen", {"generator_type": "async"}, "pandapower.asynchronous"),
    ],
)
def test_the_report_names_the_element(table, cells, message_id):
    assert f"{table} 0" in reported(imported(net_json(**{table: cells})), message_id)


@pytest.mark.parametrize(
    ("table", "cells", "words"),
    [
        ("bus", {"vn_kv": 10000}, "`voltage_kv` must be at most 1200"),
        ("line", {"to_bus": 9}, "`line 0`: `to_bus` is `9`; it must be the index of a bus"),
        ("line", {"length_km": "1,2"}, "`length_km` is `1,2`; it must be a number"),
        ("load", {"p_mw": None}, "`load 0` needs `p_mw`"),
        ("switch", {"et": "x"}, "`et` is `x`"),
    ],
)
def test_a_faulty_value_is_named(table, cells, words):
    assert words in refusal(net_json(**{table: cells}))["message"]


def test_a_damaged_file_is_refused():
    assert refusal(net_json()[:-40])["code"] == "input.bad_json"
    assert refusal(net_json().replace("columns", "heads"))["code"] == "pandapower.bad_table"
