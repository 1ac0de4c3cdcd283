"""A chapter states the methods that its study used, and no others."""

from functools import cache

import pytest

import unifilar
from tests.support import example
from unifilar.messages import LANGUAGES, catalogue
from unifilar.schema.study import SECTIONS
from unifilar_reports.chapters import chapter_of, network
from unifilar_reports.outline import outline
from unifilar_reports.page import report_html
from unifilar_reports.wording import PrintedWords

PAIR = {"rating_kva": 1000, "impedance_pct": 6, "resistance_pct": 1}
STATION = {
    "buses": [
        {"id": name, "voltage_kv": kv}
        for name, kv in {"hv": 13.8, "out": 13.8, "g": 4.16, "a": 0.48, "b": 0.48}.items()
    ],
    "sources": [{"id": "utility", "bus": "hv", "short_circuit_mva": 150}],
    "transformers": [{"id": "t", "from": "hv", "to": "g", "rating_kva": 1000}],
    "three_winding_transformers": [
        {"id": "t3", "buses": ["hv", "a", "b"], "vector_group": "Dyn5yn5", "pairs": [PAIR] * 3}
    ],
    "regulators": [{"id": "r", "from": "hv", "to": "out", "set_point_v": 120}],
    "generators": [
        {"id": "g1", "bus": "g", "rating_kva": 800, "power_kw": 100, "subtransient_pct": 15}
        | {"unit_transformer": "t"},
        {"id": "pv", "bus": "a", "rating_kva": 50, "power_kw": 40, "type": "converter"},
    ],
}
GRID = {
    "grid": {"length_m": 9, "width_m": 9, "spacing_m": 3},
    "surface": {"resistivity_ohm_m": 3000},
    "field": {"map_points": 0},
}
READINGS = [
    {"id": "w", "spacing_m": 2, "apparent_ohm_m": 50},
    {"id": "s", "method": "schlumberger", "spacing_m": 4, "inner_spacing_m": 1}
    | {"apparent_ohm_m": 50},
    {"id": "r", "method": "driven_rod", "length_m": 2, "diameter_mm": 16, "apparent_ohm_m": 50},
]
LAYERED = [{"id": f"w{a}", "spacing_m": a, "apparent_ohm_m": 40 + 9 * a} for a in (1, 2, 4, 8)]
ELEMENTS = [
    {"type": "voltage_source", "peak_kv": 1, "wave": {"shape": "step"}, "resistance_ohm": 1},
    {"type": "footing", "resistance_ohm": 10, "resistivity_ohm_m": 100},
    {"type": "saturable_inductor", "currents_ka": [0.01], "fluxes_wb": [50]},
    *({"type": "gap", "cfo_kv": 100, "model": m} for m in ("threshold", "volt_time", "leader")),
]
RELAY = {"id": "relay", "type": "relay", "branch": "service", "ct": {}}
STUDIES = {
    "plant": example("plant_compliant.yaml"),
    "feeder": example("plant_compliant.yaml", "power_flow")
    | {
        "power_flow": {"method": "sweep"},
        "protection": {"devices": [RELAY], "reliability": {"faults_per_km_year": 0.1}},
    },
    "station": {
        "network": STATION,
        "power_flow": {"mode": "unbalanced"},
        "short_circuit": {
            "methods": ["classical", "iec60909"],
            "breakers": [
                {"id": "q1", "bus": "a", "breaking_ka": 50, "method": "ansi"},
                {"id": "q2", "bus": "hv", "breaking_ka": 16, "trv": {"capacitance_nf": 10}},
            ],
        },
    },
    "1976": {
        "grounding": GRID
        | {"edition": 1976, "verdict_method": "ieee80", "soil": {"readings": READINGS}}
        | {"fault": {"grid_current_a": 1000}}
    },
    "1986": {
        "grounding": GRID
        | {"edition": 1986, "verdict_method": "both", "soil": {"readings": LAYERED}}
        | {"ieee80": {"resistance_formula": "schwarz"}, "design": {"rod_counts": [4]}}
        | {"fault": {"current_a": 500, "return_impedance_ohm": [0.4, 0.3]}}
    },
    "others": {
        "site": {"ground_flash_density_per_km2_year": 2},
        "lightning": {
            "structures": [
                {"id": "shed", "length_m": 5, "width_m": 5, "height_m": 3, "nfpa780": {}}
                | {"induced_voltage": {"line_height_m": 9, "distance_m": 200}}
                | {
                    "air_termination": {
                        "masts": [
                            {"id": "m", "x_m": 2, "y_m": 2, "tip_height_m": 9}
                            | {"early_streamer_us": 30}
                        ]
                    }
                }
            ]
        },
        "insulation": {"lines": [{"id": "line", "voltage_kv": 13.8, "structure": "est_3cr"}]},
        "transients": {
            "circuits": [
                {"id": "c", "time_step_s": 1e-7, "duration_s": 1e-5}
                | {"elements": [e | {"id": f"e{k}", "from": "n"} for k, e in enumerate(ELEMENTS)]}
            ],
            "lines": [
                {"id": "line", "voltage_kv": 13.8, "structure": "est_3cr", "span_m": 50}
                | {"footing_ohm": 10, "performance": {"strokes": 2}}
            ],
            "trv": [{"id": "q", "voltage_kv": 15, "fault_ka": 10, "capacitance_f": 1e-8}],
            "capacitor_switching": [
                {"id": "bank", "voltage_kv": 13.8, "short_circuit_mva": 150, "rating_kvar": 600}
            ],
        },
    },
}


@cache
def calculated(name):
    study = unifilar.parse_study(STUDIES[name])
    result = unifilar.run(study)
    assert result["errors"] == []
    return study, result


def steps_of(name):
    study, result = calculated(name)
    return {f"network.{step.key}" for step in network.steps(study)} | {
        f"{section}.{step.key}"
        for section, found in result["results"].items()
        for step in chapter_of(section).steps(study, found)
    }


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("name", STUDIES)
def test_every_formula_can_be_typeset(name, language):
    page = report_html(outline(*calculated(name), PrintedWords(language), drawn=False))

    assert b'<math display="block">' in page


def test_between_them_these_studies_take_every_step():
    described = {
        key.removeprefix("report_").removesuffix(".title")
        for section in ("network", *SECTIONS)
        for key in catalogue("en", f"report_{section}")
        if key.endswith(".title")
    }

    assert set().union(*map(steps_of, STUDIES)) == described


@pytest.mark.parametrize(
    ("name", "used", "unused"),
    [
        ("plant", "power_flow.newton_raphson", "power_flow.sweep"),
        ("plant", "short_circuit.iec", "short_circuit.classical"),
        ("plant", "grounding.closed_forms_2013", "grounding.two_layers"),
        ("plant", "lightning.risk", "lightning.nfpa780"),
        ("station", "short_circuit.ansi", "network.cable"),
        ("1976", "grounding.onderdonk", "grounding.current"),
        ("others", "insulation.creepage", "lightning.density"),
    ],
)
def test_only_what_was_used_is_described(name, used, unused):
    assert {used, unused} & steps_of(name) == {used}


def test_both_languages_quote_the_same_formulas():
    for section in ("network", *SECTIONS):
        english, spanish = (catalogue(language, f"report_{section}") for language in ("en", "es"))
        for key, text in english.items():
            assert set(text.split("$")[1::2]) == set(spanish[key].split("$")[1::2]), key
