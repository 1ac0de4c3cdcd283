"""Claims, and the verdict."""

import json

import pytest

import unifilar
from tests.support import example, note_ids
from unifilar.review import review_claim
from unifilar.schema.study import Claim

RESULTS = {"x": {"a/b": {"v": -200.0, "zero": 0.0, "z": [3.0, 4.0], "ok": True, "none": None}}}


@pytest.mark.parametrize(
    ("field", "value", "calculated", "difference_pct", "status"),
    [
        ("v", -196, -200, 2, "agrees"),
        ("v", -204.2, -200, -2.1, "differs"),
        ("z/1", 5, 4, 25, "differs"),
        ("zero", 0, 0, None, "agrees"),
        ("zero", 1, 0, None, "differs"),
        *(
            (field, 1, None, None, "not_calculated")
            for field in ("z", "z/2", "ok", "none", "v/v", "w")
        ),
    ],
)
def test_a_claim_is_set_against_the_calculated_figure(
    field, value, calculated, difference_pct, status
):
    reviewed = review_claim(Claim(path=f"/results/x/a~1b/{field}", value=value), RESULTS)

    assert (reviewed["calculated"], reviewed["status"]) == (calculated, status)
    assert reviewed["difference_pct"] == pytest.approx(difference_pct)


@pytest.mark.parametrize(
    ("path", "value", "verdict"),
    [
        # 320 MVA at 22 kV is 8398 A.
        ("classical/buses/pole/without_motors/three_phase/initial_a", 8398, "pass"),
        ("classical/buses/pole/without_motors/three_phase/initial_a", 8000, "fail"),
        ("ansi/buses/pole/three_phase/initial_a", 1, "pass"),
    ],
)
def test_only_a_claim_that_differs_fails_the_verdict(path, value, verdict):
    claims = [{"path": f"/results/short_circuit/{path}", "value": value}]

    result = unifilar.run(example("plant.yaml", "short_circuit") | {"claims": claims})

    assert result["verdict"] == verdict


def test_a_forms_notes_are_marked_as_doubtful_once_its_study_is_edited():
    form = example("plant_form.yaml")
    parts = ("project", "utility", "transformers", "feeders")
    expanded = json.loads(
        unifilar.parse_study({"plant": {p: form["plant"][p] for p in parts}}).to_json()
    )

    retitled = unifilar.run(expanded | {"name": "Another title", "language": "es"})
    expanded["network"]["lines"][0]["length_m"] += 1
    edited = unifilar.run(expanded)

    assert note_ids(edited["warnings"]) - note_ids(retitled["warnings"]) == {"run.form_outdated"}
