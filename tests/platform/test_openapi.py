"""The gateway keeps to its own OpenAPI description, whatever it is sent."""

import os

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

import unifilar
from tests.support import example
from unifilar_gateway.api.app import create_app
from unifilar_gateway.settings import Settings

EXAMPLES = int(os.environ.get("UNIFILAR_FUZZ_EXAMPLES", "8"))
"""Requests for each operation. `make soak` sends many more."""
OPERATIONS = [
    (m, p) for p, methods in create_app(Settings()).openapi()["paths"].items() for m in methods
]
CHECKS = [
    not_a_server_error,
    status_code_conformance,
    content_type_conformance,
    response_schema_conformance,
]


@pytest.fixture(scope="module")
def description(platform):
    return schemathesis.openapi.from_url(f"{platform.url}/openapi.json")


@pytest.fixture(scope="module")
def study_id(platform):
    with unifilar.Client(platform.url) as client:
        return client.run(example("plant_compliant.yaml"))["id"]


@pytest.mark.parametrize(("method", "path"), OPERATIONS)
def test_no_request_gives_a_500_or_an_answer_outside_its_schema(
    description, study_id, method, path
):
    operation = description[path][method]
    valid, invalid = (operation.as_strategy(mode) for mode in schemathesis.GenerationMode)
    takes_input = any(True for _ in operation.iter_parameters()) or bool(operation.body)

    @settings(
        max_examples=EXAMPLES, suppress_health_check=list(HealthCheck), phases=[Phase.generate]
    )
    @given(valid | invalid if takes_input else valid)
    def answers_as_described(case):
        if "id" in (case.path_parameters or {}) and method != "delete":
            case.path_parameters["id"] = study_id
        if "wait" in (case.query or {}):
            case.query["wait"] = 0
        case.call_and_validate(checks=CHECKS, timeout=120)

    answers_as_described()


def test_every_parameter_and_operation_is_described(http):
    operations = [
        op for path in http.get("/openapi.json").json()["paths"].values() for op in path.values()
    ]

    assert all(op.get("description") or op["summary"] for op in operations)
    assert [
        p["name"] for op in operations for p in op.get("parameters", ()) if not p.get("description")
    ] == []
