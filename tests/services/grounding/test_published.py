"""Figures printed in two theses and in IEEE Std 80, which was known at second hand."""

from functools import partial

import pytest

from tests.references import agrees
from tests.services.grounding.studies import layers, result_of
from tests.support import find_check, note_ids

CUENCA = "Aguilar Guarango and Molina Vélez (UPS Cuenca, 2019), case 1"
UNAM = "Rojas Scott (UNAM, 1997), chapter 9"
ANNEX_B = "IEEE Std 80-2013, Annex B, example 2, at second hand"
CUENCA_GRID = {
    "surface": {"resistivity_ohm_m": 10000, "thickness_m": 0.15},
    "fault": {
        "current_a": 7252.0161,
        "conductor_current_a": 13355.0131,
        "duration_s": 3,
        "return_impedance_ohm": [0.369, 0.277],
    },
    "conductor": {"material": "copper_clad_steel_30"},
    "grid": {"length_m": 9, "width_m": 9, "spacing_m": 3, "depth_m": 0.7},
}


def test_closed_forms_repeat_the_cuenca_thesis():
    result = result_of(soil={"resistivity_ohm_m": 50}, **CUENCA_GRID)

    closed, tolerable = result["ieee80"], result["tolerable"]
    printed = partial(agrees, "grounding", origin="published", source=CUENCA, rel=1e-4)
    printed("Sverak's resistance", ours=closed["resistance_ohm"], theirs=2.8584, unit="Ω")
    printed("Grid current", ours=closed["grid_current_a"], theirs=1032.9384, unit="A")
    printed("Mesh voltage", ours=closed["touch_v"], theirs=595.7103, unit="V")
    printed("Step voltage", ours=closed["step_v"], theirs=464.5474, unit="V")
    printed("Tolerable touch, 50 kg", ours=tolerable["touch_v"], theirs=840.8929, unit="V")
    assert tolerable["step_70kg_v"] == pytest.approx(4280.4882, rel=1e-5)
    # The thesis sizes by the rounded constant Kf.
    area_mm2 = result["conductor"]["required_area_mm2"]
    printed("Conductor section", ours=area_mm2, theirs=141.32, unit="mm²", rel=0.002)
    assert result["conductor"]["size"] == "300"


@pytest.mark.parametrize(
    ("method", "status"), [("field", "fail"), ("ieee80", "pass"), ("both", "fail")]
)
def test_a_grid_that_passes_the_closed_forms_fails_above_its_corner(method, status):
    result = result_of(soil={"resistivity_ohm_m": 50}, verdict_method=method, **CUENCA_GRID)

    touch = find_check(result, "touch_voltage")
    assert touch["status"] == status
    assert status == "pass" or "rods at the corners" in touch["remedy"]
    assert {round(part) for part in result["field"]["touch_position_m"]} <= {0, 9}
    assert "grounding.warnings.methods_disagree" in note_ids(result["warnings"])
    assert (
        result["resistance_ohm"]
        == result["field" if method == "field" else "ieee80"]["resistance_ohm"]
    )


def test_field_solver_agrees_with_aspix_in_two_layers():
    result = result_of(soil=layers(50, 80, 3.4), **CUENCA_GRID)

    aspix = partial(agrees, "grounding", origin="peer", source=f"Aspix, in {CUENCA}")
    aspix("Field resistance", ours=result["resistance_ohm"], theirs=2.857, unit="Ω", rel=0.01)
    aspix("Field touch voltage", ours=result["touch_v"], theirs=744.435, unit="V", rel=0.02)
    aspix("Field step voltage", ours=result["step_v"], theirs=423.043, unit="V", rel=0.01)
    assert "grounding.warnings.touch_outside" in note_ids(result["warnings"])


def test_annex_b_grid_with_rods():
    result = result_of(
        body_kg=70,
        soil={"resistivity_ohm_m": 400},
        surface={"resistivity_ohm_m": 2500, "thickness_m": 0.102},
        fault={"current_a": 3180, "split_factor": 0.6},
        conductor={"area_mm2": 67.43, "diameter_mm": 10},
        grid={"length_m": 70, "width_m": 70, "spacing_m": 7},
        rods={"count": 20, "length_m": 7.5},
    )

    closed = result["ieee80"]
    printed = partial(agrees, "grounding", origin="published", source=ANNEX_B)
    printed("Sverak's resistance", ours=closed["resistance_ohm"], theirs=2.75, unit="Ω", abs=0.005)
    printed("Step voltage", ours=closed["step_v"], theirs=548.9, unit="V", rel=0.001)
    # The annex rounds Km and Cs to two figures.
    printed("Mesh voltage", ours=closed["touch_v"], theirs=747.4, unit="V", rel=0.003)
    assert result["tolerable"]["touch_v"] == pytest.approx(838.2, rel=0.004)
    assert closed["schwarz_ohm"] == pytest.approx(
        2.8442, abs=5e-5
    )  # Worked out apart from the code.


@pytest.mark.parametrize(
    ("name", "changes", "resistance_ohm", "touch_v", "step_v"),
    [
        ("1", {"soil": {"resistivity_ohm_m": 140}}, (1.0, 1.01), (202.7, 209.0), (87.2, 89.3)),
        (
            "3",
            {"soil": layers(300, 100, 6.096), "rods": {"count": 20, "length_m": 7.5}},
            (0.97, 0.972),
            (262.5, 269.7),
            (101.9, 117.0),
        ),
    ],
)
def test_annex_h_grids_lie_by_the_span_of_three_programs(
    name, changes, resistance_ohm, touch_v, step_v
):
    """Each span is widened by 0.5 %, and by 2.2 % for the step off the corner."""
    corner = {"id": "corner", "position_m": [0, 0], "step_to_m": [-0.70711, -0.70711]}
    field = result_of(
        fault={"grid_current_a": 744.8},
        conductor={"size": "2/0", "diameter_mm": 10.5},
        grid={"length_m": 70, "width_m": 70, "meshes": [5, 5]},
        field={"map_points": 0, "points": [corner]},
        **changes,
    )["field"]

    for quantity, ours, (low, high), unit, leeway in (
        ("resistance", field["resistance_ohm"], resistance_ohm, "Ω", 0.005),
        ("touch voltage", field["touch_v"], touch_v, "V", 0.005),
        ("corner step", field["points"]["corner"]["step_v"], step_v, "V", 0.022),
    ):
        agrees(
            "grounding",
            f"Field {quantity}, grid {name}",
            ours=ours,
            theirs=(low + high) / 2,
            abs=(high - low) / 2 + leeway * low,
            unit=unit,
            origin="peer",
            source="Middle of CDEGS, ETAP and WinIGS, in IEEE Std 80-2013, Annex H, at second hand",
        )


def test_1976_edition_repeats_the_unam_thesis():
    result = result_of(
        edition=1976,
        verdict_method="ieee80",
        soil={"resistivity_ohm_m": 250},
        surface={"resistivity_ohm_m": 3500},
        fault={"current_a": 9000, "duration_s": 0.1, "conductor_time_s": 3},
        conductor={"size": "4/0", "max_temperature_c": 450, "ambient_c": 26},
        grid={"length_m": 100, "width_m": 70, "spacing_m": 10, "depth_m": 1},
        ieee80={"conductor_length_m": 1400},
    )

    printed = partial(agrees, "grounding", origin="published", source=UNAM)
    printed("Laurent's resistance", ours=result["resistance_ohm"], theirs=1.5, unit="Ω", abs=0.005)
    printed("Mesh voltage, 1976", ours=result["touch_v"], theirs=2280, unit="V", abs=5)
    area_mm2 = result["conductor"]["required_area_mm2"]
    printed("Onderdonk's section", ours=area_mm2, theirs=70.16, unit="mm²", rel=0.003)
    # The thesis prints 0.231, having skipped one term of the sum.
    assert result["ieee80"]["ks"] == pytest.approx(0.2388, abs=5e-5)
    assert result["layout"]["conductor_length_m"] == 1570
    assert "grounding.assumed.older_edition" in note_ids(result["assumptions"])
