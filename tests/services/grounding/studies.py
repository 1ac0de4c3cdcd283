"""Small studies that the grounding tests vary."""

import unifilar
from tests.support import calculate
from unifilar.service import Job
from unifilar_grounding import GroundingService

SOIL = {"resistivity_ohm_m": 100}
GRID = {"length_m": 12, "width_m": 9, "spacing_m": 3}
BASE = {"soil": SOIL, "fault": {"grid_current_a": 1000}, "field": {"map_points": 0}}
PLANT = {
    "buses": [{"id": "mv", "voltage_kv": 22}, {"id": "lv", "voltage_kv": 0.46}],
    "sources": [
        {
            "id": "utility",
            "bus": "mv",
            "short_circuit_mva": 296,
            "x_r": 4,
            "ground_fault_ka": 7.36,
            "x0_r0": 4,
        }
    ],
    "transformers": [
        {"id": "t1", "from": "mv", "to": "lv", "rating_kva": 400, "impedance_pct": 4, "x_r": 3}
    ],
}


def document(network=None, **grounding):
    return {"network": network, "grounding": {**BASE, **grounding}}


def result_of(network=None, **grounding):
    """By the whole path, with the schema and both languages checked."""
    return calculate("grounding", document(network, **grounding))


def field_of(**grounding):
    """The field solver's result alone, for tests that solve many electrodes."""
    return GroundingService().calculate(Job(unifilar.parse_study(document(**grounding))))["field"]


def headline(field):
    return [field["resistance_ohm"], field["touch_v"], field["step_v"]]


def layers(top_ohm_m, lower_ohm_m, thickness_m):
    return {
        "resistivity_ohm_m": top_ohm_m,
        "lower_resistivity_ohm_m": lower_ohm_m,
        "top_thickness_m": thickness_m,
    }


def wires(*paths):
    return [{"id": f"w{number}", "points_m": path} for number, path in enumerate(paths)]
