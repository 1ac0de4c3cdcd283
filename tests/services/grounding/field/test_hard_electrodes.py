"""Electrodes at the edge of what the field solver can do."""

import numpy as np
import pytest

import unifilar
from tests.services.grounding.studies import GRID, document, field_of
from unifilar_grounding.field import solver
from unifilar_grounding.field.touch_area import TouchArea


def test_a_matrix_that_cannot_be_factorised_gives_a_named_error(monkeypatch):
    """No drawing is known to give one, since overlaps are merged first, so it is put in here."""
    monkeypatch.setattr(solver, "_mutual_resistances", lambda runs, _: -np.eye(len(runs)))
    study = unifilar.parse_study(document(grid=GRID))

    (error,) = unifilar.run(study)["errors"]

    assert error["code"] == "ill_conditioned"
    assert "draw each bundle as one conductor" in error["message"]


def test_a_vast_area_is_sampled_coarsely():
    corners_m = np.array([(0, 0), (10_000, 0), (10_000, 10_000), (0, 10_000)], dtype=float)

    assert TouchArea(corners_m, 0).lattice()[0].size / 2 < 110_000


def test_a_coarse_pitch_still_finds_the_middle_of_a_vast_mesh():
    field = field_of(
        grid={"length_m": 600, "width_m": 600, "meshes": [1, 1]},
        field={"map_points": 0, "points": [{"id": "middle", "position_m": [300, 300]}]},
    )

    assert field["touch_v"] == pytest.approx(field["points"]["middle"]["touch_v"], rel=1e-4)
