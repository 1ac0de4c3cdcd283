"""The searches for the worst places, against a dense sampling of the same surface."""

import numpy as np
import pytest
import shapely

from tests.services.grounding.studies import BASE, GRID, field_of, layers, result_of, wires
from unifilar.schema.grounding.inputs import Grounding
from unifilar_grounding.field.electrode import SolvedElectrode
from unifilar_grounding.layout import Layout
from unifilar_grounding.soil import stated_soil


@pytest.mark.parametrize(
    "changes",
    [
        {"grid": GRID, "rods": {"count": 4, "length_m": 6}},
        {"grid": {**GRID, "notch_m": [6, 3]}, "soil": layers(300, 40, 1.5), "rods": {"count": 7}},
        {"grid": {"length_m": 12, "width_m": 9, "meshes": [2, 1], "depth_m": 2.5}},
        {"wires": wires([[0, 0, 0.3], [10, 2, 3], [4, 8, 1]]), "field": {"touch_margin_m": 0.4}},
        {"grid": GRID, "field": {"touch_area_m": [[2, 2], [10, 1], [6, 4], [7, 8]]}},
    ],
)
def test_no_sample_is_worse_than_the_worst_found(changes):
    given = Grounding.model_validate({**BASE, **changes})
    electrode = SolvedElectrode(Layout.as_given(given, 10.63), stated_soil(given.soil), None)
    field = field_of(**changes)

    def potential_v(points_m):
        return 1000 * electrode.solution.potential_ohm(np.array(points_m))

    random = np.random.default_rng(0)
    points_m = random.uniform((-3, -3), (15, 12), (40_000, 2))
    angles = random.uniform(0, 2 * np.pi, len(points_m))
    here_v = potential_v(points_m)
    steps_v = abs(here_v - potential_v(points_m + np.c_[np.cos(angles), np.sin(angles)]))
    away_m = shapely.distance(shapely.Polygon(field["touch_area_m"]), shapely.points(points_m))
    for found_v, sampled_v in (
        (field["step_v"], steps_v.max()),
        (field["touch_v"], field["gpr_v"] - here_v[away_m <= field["touch_margin_m"]].min()),
        (field["touch_outside_v"], field["gpr_v"] - here_v[away_m <= 1].min()),
    ):
        assert 0.9 * found_v < sampled_v <= 1.001 * found_v
    assert field["gpr_v"] - potential_v(field["touch_position_m"]) == pytest.approx(
        field["touch_v"]
    )
    assert np.ptp(potential_v(field["step_positions_m"])) == pytest.approx(field["step_v"])


def test_rods_in_a_row_are_touched_from_a_metre_away():
    field = field_of(rods={"positions_m": [[0, 0], [1.1, 0.7], [3.3, 2.1]]})

    assert field["touch_margin_m"] == 1
    assert field["touch_v"] == field["touch_outside_v"]


def test_the_map_reaches_three_metres_beyond_the_metal():
    points = [{"id": "p", "position_m": [3, 0], "step_to_m": [3, -1]}]

    field = result_of(grid=GRID, field={"map_points": 19, "points": points})["field"]

    surface, point = field["map"], field["points"]["p"]
    assert surface["x_m"] == pytest.approx(list(range(-3, 16)))
    assert surface["y_m"] == pytest.approx(list(range(-3, 13)))
    assert surface["touch_v"][3][6] == pytest.approx(point["touch_v"])
    assert surface["step_v"][3][6] == pytest.approx(point["step_v"], rel=0.05)
    assert np.max(surface["step_v"]) == pytest.approx(field["step_v"], rel=0.05)
