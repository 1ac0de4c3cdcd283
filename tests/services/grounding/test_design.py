"""The automatic design."""

import pytest

import unifilar
from tests.services.grounding.studies import GRID, document, result_of
from tests.support import note_ids
from unifilar_grounding.candidates import candidates

SITE = {"length_m": 15, "width_m": 10}
FAULT = {"surface": {"material": "washed_granite_25_50mm"}, "fault": {"grid_current_a": 1100}}
RANGE = {"spacing_m": [2.5, 15], "rod_counts": [0, 4, 8]}


def listed(**grounding):
    return candidates(unifilar.parse_study(document(**grounding)).grounding)


@pytest.mark.parametrize("method", ["field", "ieee80", "both"])
def test_the_answer_is_the_first_candidate_that_passes_a_full_study(method):
    result = result_of(grid=SITE, design=RANGE, verdict_method=method, **FAULT)

    design = result["design"]
    tried = listed(grid=SITE, design=RANGE)[: design["candidates_tried"]]
    studies = [
        unifilar.run(
            document(
                grid={**SITE, "meshes": c.grid.meshes},
                rods={"count": c.rod_count},
                verdict_method=method,
                **FAULT,
            )
        )
        for c in tried
    ]
    assert len(tried) > 3
    assert [study["verdict"] for study in studies] == ["fail"] * (len(tried) - 1) + ["pass"]
    assert result["field"] == studies[-1]["results"]["grounding"]["field"]
    assert (
        design["cost_m"]
        == result["layout"]["conductor_length_m"] + result["layout"]["rod_length_m"]
    )


def test_candidates_fit_the_range_the_ratio_and_the_notch():
    grid = {"length_m": 12, "width_m": 8, "notch_m": [4, 4]}

    found = listed(grid=grid, design={"spacing_m": [1.3, 6]}, rods={"length_m": 3})

    assert {c.grid.meshes for c in found} == {
        (3, 2),
        (3, 4),
        (6, 2),
        (6, 4),
        (6, 6),
        (9, 4),
        (9, 6),
    }
    assert {c.rod_count for c in found} == {0, 6, 10}
    costs = [round(c.cost_m, 3) for c in found]
    assert costs == sorted(costs)


def test_a_side_that_no_count_fits_takes_one_mesh():
    (only,) = listed(
        grid={"length_m": 4, "width_m": 3}, design={"spacing_m": [4, 5], "rod_counts": [0]}
    )

    assert only.grid.meshes == (1, 1)


@pytest.mark.parametrize(
    ("changes", "tried"), [({"max_resistance_ohm": 0.1}, 4), ({"conductor": {"area_mm2": 1}}, 1)]
)
def test_when_none_passes_the_last_is_described(changes, tried):
    result = result_of(grid=GRID, design={"spacing_m": [4, 6], "rod_counts": [0, 4]}, **changes)

    design = result["design"]
    assert (design["found"], design["meshes"], design["rod_count"]) == (False, [3, 2], 4)
    assert design["candidates_tried"] == tried
    assert {"grounding.warnings.no_design", "grounding.warnings.design_replaces"} <= note_ids(
        result["warnings"]
    )


def test_progress_rises_during_the_search():
    shares = []

    unifilar.run(
        document(grid=SITE, design=RANGE, **FAULT),
        on_progress=lambda _, share: shares.append(share),
    )

    assert len(set(shares)) > 5
    assert shares == sorted(shares)


def test_reaching_a_candidate_past_the_segment_limit_is_a_named_error():
    design = {"spacing_m": [10, 15], "rod_counts": [0, 10**6]}

    (error,) = unifilar.run(document(grid=SITE, design=design))["errors"]

    assert (error["code"], error["pointer"]) == ("too_large", "/grounding/design")
