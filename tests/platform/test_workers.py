"""The worker loop: parts, and jobs that misbehave."""

import sys

import pytest

import unifilar
from tests.platform.support import comparable, plant, scripted, until
from tests.support import example


def test_parts_are_merged_in_their_order(client):
    result = client.run(scripted("split 12 0"))

    merged = result["results"]["power_flow"]["warnings"][-1]
    assert merged["figures"]["ids"] == [number**2 for number in range(12)]


def test_a_split_into_no_parts_is_merged_too(client):
    assert client.run(scripted("split 0 0"))["status"] == "succeeded"


def test_one_failed_part_fails_its_section_alone(client):
    result = client.run(scripted("split 50 0 fail"))

    assert [(e["section"], e["code"]) for e in result["errors"]] == [
        ("power_flow", "internal_error")
    ]
    assert list(result["results"]) == ["short_circuit"]


def test_another_study_does_not_wait_for_a_long_run_of_the_same_service(client):
    long_run = client.submit(scripted("split 2000 0.2"))["id"]
    until(lambda: client.get(long_run)["sections"]["power_flow"]["progress"] > 0)

    assert client.run(plant())["status"] == "succeeded"
    assert client.get(long_run)["status"] == "running"
    assert client.cancel(long_run)["sections"]["power_flow"]["status"] == "cancelled"


def test_two_replicas_give_the_monte_carlo_result_of_one_process(client):
    study = example("plant_compliant.yaml", "transients")
    study["transients"]["lines"][0] |= {"duration_s": 1e-5, "performance": {"strokes": 750}}

    assert comparable(client.run(study)) == comparable(unifilar.run(study))


@pytest.mark.parametrize(
    ("script", "code"),
    [("die", "crashed"), ("nan", "not_finite"), ("allocate", "out_of_memory")],
)
def test_a_job_that_goes_wrong_fails_alone_and_says_why(client, script, code):
    doomed = client.submit(scripted(script))["id"]
    bystander = client.run(plant())
    result = client.wait(doomed)

    assert [(e["section"], e["code"]) for e in result["errors"]] == [("power_flow", code)]
    assert list(result["results"]) == ["short_circuit"]
    assert bystander["status"] == "succeeded"


@pytest.mark.skipif(sys.platform != "linux", reason="the sandbox is Linux's")
def test_a_calculation_cannot_open_a_socket(client):
    (error,) = client.run(scripted("socket"))["errors"]

    assert "PermissionError" in error["message"]
