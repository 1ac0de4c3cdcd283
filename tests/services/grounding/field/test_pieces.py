"""Conductors that cross, overlap or stand apart."""

import numpy as np
import pytest

from tests.services.grounding.studies import GRID, field_of, headline, layers, result_of, wires
from tests.support import note_ids

RING = {"id": "r", "radius_m": 4}


def test_segments_are_graded_from_both_ends():
    segments = field_of(wires=wires([[0, 0, 1], [14, 0, 1]]))["segments"]

    lengths_m = [segment["to_m"][0] - segment["from_m"][0] for segment in segments]
    assert lengths_m == pytest.approx([0.25, 0.75, 2.25, 3.75, 3.75, 2.25, 0.75, 0.25])


@pytest.mark.parametrize(
    "extra",
    [
        [[0, 0, 0.5], [12, 0, 0.5]],
        [[12, 9, 0.5], [12, 0, 0.5], [12, 9, 0.5]],
        [[1, 3, 0.5], [7.7, 3, 0.5]],
        [[0, 3.01, 0.51], [12, 2.99, 0.5]],
    ],
)
def test_a_wire_along_the_grid_is_merged_with_it(extra):
    result = result_of(grid=GRID, wires=wires(extra))

    assert headline(result["field"]) == pytest.approx(headline(field_of(grid=GRID)), rel=0.002)
    assert "grounding.warnings.merged" in note_ids(result["warnings"])
    assert result["ieee80"] is None


def test_partly_overlapping_wires_make_one():
    overlapping = field_of(wires=wires([[0, 0, 1], [8, 0, 1]], [[12, 0, 1], [5, 0, 1]]))

    assert headline(overlapping) == pytest.approx(
        headline(field_of(wires=wires([[0, 0, 1], [12, 0, 1]]))), rel=0.005
    )


def test_a_ring_drawn_twice_is_one_ring():
    assert headline(field_of(rings=[RING, {**RING, "id": "again"}])) == pytest.approx(
        headline(field_of(rings=[RING]))
    )


def test_the_thicker_of_two_is_kept():
    thin, thick = (
        {"id": f"d{d}", "points_m": [[0, 0, 1], [9, 0, 1]], "diameter_mm": d} for d in (5, 25)
    )

    assert headline(field_of(wires=[thin, thick])) == pytest.approx(
        headline(field_of(wires=[thick]))
    )


@pytest.mark.parametrize("gap_m", [0.021, 0.05, 0.3, 1.3])
def test_wires_that_part_at_a_small_angle_solve(gap_m):
    one = [[0, 0, 1], [12, 0, 1]]

    share = (
        field_of(wires=wires(one, [[0, 0, 1], [12, gap_m, 1]]))["resistance_ohm"]
        / field_of(wires=wires(one))["resistance_ohm"]
    )

    assert 0.7 < share < 1.0001


def test_thick_rods_that_overlap_without_being_merged_still_solve():
    def resistance_ohm(*positions_m):
        thin = {"id": "w", "points_m": [[0, 0.025, 0], [0, 0.025, 3]], "diameter_mm": 1}
        rods = {"positions_m": positions_m, "length_m": 3, "diameter_mm": 100}
        return field_of(fault=None, rods=rods, wires=[thin])["resistance_ohm"]

    assert resistance_ohm([0, 0], [0.03, 0]) == pytest.approx(resistance_ohm([0, 0]), rel=0.03)


def test_a_finely_digitised_wire_loses_no_metal():
    points = [[x, 0, 1] for x in np.linspace(0, 3, 301).tolist()]

    fine, plain = (field_of(fault=None, wires=wires(path)) for path in (points, points[::300]))

    assert fine["resistance_ohm"] == pytest.approx(plain["resistance_ohm"], rel=0.005)


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"rods": {"positions_m": [[0, 0], [1.5, 1.5]]}}, "separate_parts"),
        ({"wires": wires([[12, 0, 0.5], [400, 0, 0.5]])}, "large"),
        ({"field": {"segment_m": 1}}, "coarse"),
        ({"soil": layers(1000, 20, 0.55)}, "grazing"),
    ],
)
def test_warnings_about_the_metal(changes, warning):
    def warnings(**grounding):
        return note_ids(result_of(grid=GRID, fault=None, **grounding)["warnings"])

    assert f"grounding.warnings.{warning}" in warnings(**changes) - warnings()
