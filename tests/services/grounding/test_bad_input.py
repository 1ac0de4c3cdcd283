"""Input that is refused before anything is solved, with its place and its cause."""

import pytest

import unifilar
from tests.services.grounding.studies import GRID, PLANT, document, layers, wires
from tests.support import refusals

SITE = {"length_m": 12, "width_m": 9}
READING = {"id": "r", "spacing_m": 2, "resistance_ohm": 5}
CUT_OFF = {**PLANT, "transformers": [{**PLANT["transformers"][0], "in_service": False}]}


@pytest.mark.parametrize(
    ("changes", "place", "cause"),
    [
        ({"soil": {}}, "/soil", "is needed"),
        ({"soil": layers(10, 2000, 1)}, "/soil/lower_resistivity_ohm_m", "200 times"),
        (
            {"soil": {"resistivity_ohm_m": 9, "top_thickness_m": 1}},
            "/soil/top_thickness_m",
            "only with",
        ),
        (
            {"soil": {"readings": [READING], "model": "two_layer"}},
            "/soil/readings",
            "four distinct",
        ),
        (
            {"soil": {"readings": [{**READING, "method": "schlumberger"}]}},
            "/soil/readings/0/inner_spacing_m",
            "reading `r`",
        ),
        (
            {"soil": {"readings": [{**READING, "length_m": 3}]}},
            "/soil/readings/0/length_m",
            "does not belong",
        ),
        ({"surface": {"material": "asfalt"}}, "/surface/material", "`asphalt`?"),
        ({"fault": {"duration_s": 1}}, "/fault", "needs `current_a`"),
        ({"fault": {"bus": "mv"}}, "/fault/bus", "no bus"),
        ({"network": CUT_OFF, "fault": None}, "/fault", "it has 0"),
        ({"network": CUT_OFF, "fault": {"bus": "lv"}}, "/fault/bus", "no supply"),
        (
            {"fault": {"current_a": 1, "return_impedance_ohm": [0, 0]}},
            "/fault/return_impedance_ohm",
            "zero",
        ),
        (
            {"fault": {"current_a": 1, "split_factor": 1, "return_impedance_ohm": [1, 0]}},
            "/fault/return_impedance_ohm",
            "keep one",
        ),
        ({"conductor": {"max_temperature_c": 1100}}, "/conductor/max_temperature_c", "fuses"),
        ({"conductor": {"size": "5/0"}}, "/conductor/size", "choices"),
        (
            {"conductor": {"material": "steel_1020"}, "edition": 1976},
            "/conductor/material",
            "copper only",
        ),
        ({"grid": SITE}, "/grid", "`meshes` or `spacing_m`"),
        ({"grid": {**GRID, "depth_m": 0}}, "/grid/depth_m", "above the ground"),
        ({"grid": {**GRID, "notch_m": [4, 3]}}, "/grid/notch_m/0", "meshes of 3 m"),
        ({"grid": {**GRID, "notch_m": [3, 9]}}, "/grid/notch_m/1", "shorter than"),
        ({"rods": {}}, "/rods", "`count` or `positions_m`"),
        ({"rods": {"count": 3}}, "/rods/count", "at least 4"),
        ({"rods": {"count": 4}, "grid": None}, "/rods/count", "give `positions_m`"),
        ({"rods": {"count": 4, "length_m": 0.1}}, "/rods/length_m", "10 times"),
        ({"wires": wires([[0, 0, 1], [5, 0, -1]])}, "/wires/0/points_m/1/2", "wire `w0`"),
        ({"wires": wires([[0, 0, 0], [5, 0, 0]])}, "/wires/0/points_m/1", "above the ground"),
        ({"wires": wires([[0, 0, 1], [0, 0, 1]])}, "/wires/0/points_m", "no length"),
        (
            {"rings": [{"id": "r", "radius_m": 3, "depth_m": 0}]},
            "/rings/0/depth_m",
            "above the ground",
        ),
        (
            {"rings": [{"id": "r", "radius_m": 3}], "verdict_method": "both"},
            "/verdict_method",
            "closed forms",
        ),
        ({"rods": {"positions_m": [[720_000, 9_680_000]]}}, "", "one origin"),
        ({"ieee80": {"conductor_length_m": 10}}, "/ieee80/conductor_length_m", "perimeter"),
        (
            {"field": {"touch_area_m": [[0, 0], [1, 1], [1, 0], [0, 1]]}},
            "/field/touch_area_m",
            "do not cross",
        ),
        ({"design": {}, "grid": None}, "/design", "only with"),
        ({"design": {"spacing_m": [5, 2]}}, "/design/spacing_m", "least"),
        ({"design": {"rod_counts": [0, 2]}}, "/design/rod_counts/1", "at least 4"),
        ({"design": {}, "rods": {"positions_m": [[0, 0]]}}, "/rods/positions_m", "cannot go with"),
        ({"design": {}, "grid": {**SITE, "notch_m": [0.7, 3]}}, "/design/spacing_m", "widen"),
    ],
)
def test_refused(changes, place, cause):
    found = refusals(document(**{"grid": GRID, **changes}))

    assert found.keys() == {f"/grounding{place}"}
    assert cause in found[f"/grounding{place}"]


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"grid": {"length_m": 100, "width_m": 100, "spacing_m": 2}}, "8000 segments"),
        ({"grid": {**SITE, "meshes": [10**9, 10**9]}}, "8000 segments"),
        ({"grid": {"length_m": 5000, "width_m": 5000, "meshes": [3000, 3000]}}, "8000 segments"),
        ({"grid": GRID, "rods": {"count": 10**9}}, "8000 segments"),
        (
            {"grid": {"length_m": 5000, "width_m": 5000}, "design": {"spacing_m": [0.1, 50]}},
            "5000 candidates",
        ),
    ],
)
def test_past_a_limit(changes, limit):
    with pytest.raises(unifilar.InputError, match=limit) as caught:
        unifilar.parse_study(document(**changes))

    assert caught.value.over_limit
