"""Closed forms, tolerable voltages and layout. Figures are worked out apart from the code."""

from math import log, pi, sqrt

import pytest

import unifilar
from tests.services.grounding.studies import GRID, document, layers, result_of
from tests.support import find_check, note_ids
from unifilar_grounding.tolerable import surface_factor

L_GRID = {"length_m": 24, "width_m": 16, "spacing_m": 4, "notch_m": [12, 8]}


def test_l_grid_and_its_rods():
    result = result_of(grid=L_GRID, rods={"count": 10, "length_m": 3})

    layout = result["layout"]
    assert (layout["area_m2"], layout["conductor_length_m"]) == (288, 184)
    assert layout["rod_positions_m"] == [
        *([0, 0], [8, 0], [16, 0], [24, 0], [24, 8]),
        *([18, 8], [12, 8], [12, 16], [0, 16], [0, 8]),
    ]
    assert result["ieee80"]["n"] == pytest.approx(5.8079, abs=5e-5)


def test_meshes_round_half_up():
    layout = result_of(grid={"length_m": 10, "width_m": 1, "spacing_m": 4})["layout"]

    assert layout["meshes"] == [3, 1]


def test_1986_edition_counts_conductors_in_two_ways():
    closed = result_of(edition=1986, grid=GRID, rods={"count": 4}, conductor={"diameter_mm": 10})[
        "ieee80"
    ]

    n, length_m = sqrt(5 * 4), 93 + 1.15 * 9.6
    km = (log(9 / 0.08 + 16 / 0.24 - 12.5) + log(8 / (pi * (2 * n - 1))) / sqrt(1.5)) / (2 * pi)
    ks = (1 + 1 / 3.5 + (1 - 0.5**3) / 3) / pi
    assert closed["touch_v"] == pytest.approx(1e5 * km * (0.656 + 0.172 * n) / length_m)
    assert closed["step_v"] == pytest.approx(1e5 * ks * (0.656 + 0.172 * 5) / length_m)


@pytest.mark.parametrize("surface_ohm_m", [20, 100, 900])
def test_1986_surface_factor(surface_ohm_m):
    factor = surface_factor(
        soil_ohm_m=100, surface_ohm_m=surface_ohm_m, thickness_m=0.1, edition=1986
    )

    kappa = (100 - surface_ohm_m) / (100 + surface_ohm_m)
    series = sum(kappa**m / sqrt(1 + (2.5 * m) ** 2) for m in range(1, 200))
    assert factor == pytest.approx((1 + 2 * series) / 0.96)


@pytest.mark.parametrize(("last", "weight"), [([12, 4], 1.55 + 1.22 * 2.4 / 15), ([6, 3], 1)])
def test_perimeter_rods_take_four_on_the_outline(last, weight):
    closed = result_of(grid=GRID, rods={"positions_m": [[0, 0], [5, 0], [0, 9], last]})["ieee80"]

    assert closed["mesh_length_m"] == pytest.approx(93 + weight * 9.6)


def test_a_rod_listed_twice_counts_once():
    result = result_of(grid=GRID, rods={"positions_m": [[0, 0], [0, 0]]})

    assert result["layout"]["rod_count"] == 1
    assert "grounding.warnings.repeated_rods" in note_ids(result["warnings"])


def test_schwarz_with_given_coefficients_repeats_the_cuenca_thesis():
    """Aguilar Guarango and Molina Vélez (UPS Cuenca, 2019), case 2."""
    result = result_of(
        soil={"resistivity_ohm_m": 60},
        conductor={"size": "350"},
        grid={**GRID, "depth_m": 0.8},
        rods={"count": 14, "diameter_mm": 15.87},
        ieee80={"resistance_formula": "schwarz", "schwarz_k": [1.36083, 5.7]},
    )

    assert result["ieee80"]["resistance_ohm"] == pytest.approx(2.6815, abs=5e-4)


def test_schwarz_is_withheld_where_it_turns_negative():
    strip = {"length_m": 200, "width_m": 1, "meshes": [10, 1]}

    assert result_of(grid=strip)["ieee80"]["schwarz_ohm"] is None
    (error,) = unifilar.run(document(grid=strip, ieee80={"resistance_formula": "schwarz"}))[
        "errors"
    ]
    assert error["pointer"] == "/grounding/ieee80/resistance_formula"


@pytest.mark.parametrize(
    ("changes", "breaches"),
    [
        ({}, []),
        ({"grid": {"length_m": 12, "width_m": 9, "meshes": [2, 3]}}, ["mesh_shape"]),
        ({"grid": {**GRID, "depth_m": 0.03}}, ["depth", "diameter"]),
        (
            {"grid": {"length_m": 26, "width_m": 1, "spacing_m": 1}, "edition": 1986},
            ["n", "spacing"],
        ),
        ({"soil": layers(100, 200, 2)}, ["soil"]),
        ({"grid": L_GRID, "edition": 1976}, ["grid_shape"]),
    ],
)
def test_each_breach_of_validity_is_named_and_warned_of(changes, breaches):
    result = result_of(**{"grid": GRID, **changes})

    assert result["ieee80"]["outside_validity"] == breaches
    assert sum(w["id"].endswith("outside_validity") for w in result["warnings"]) == len(breaches)


def test_a_negative_mesh_voltage_does_not_pass():
    grid = {"length_m": 3, "width_m": 3, "spacing_m": 0.3, "depth_m": 1}

    touch = find_check(result_of(grid=grid, edition=1976, verdict_method="ieee80"), "touch_voltage")

    assert touch["value"] < 0
    assert (touch["status"], touch["variant"]) == ("fail", "meaningless")


@pytest.mark.parametrize(("limit_ohm", "status"), [(None, "warn"), (5, "fail"), (50, "pass")])
def test_resistance_fails_only_the_owners_own_limit(limit_ohm, status):
    result = result_of(fault=None, rods={"positions_m": [[0, 0]]}, max_resistance_ohm=limit_ohm)

    assert [(c["id"], c["status"]) for c in result["checks"]] == [("resistance", status)]
    assert [result[key] for key in ("gpr_v", "touch_v", "step_v", "tolerable")] == [None] * 4
