"""Claims, and the verdict."""

import pytest

import unifilar
from tests.support import example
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
