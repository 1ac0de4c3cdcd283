"""The gateway keeps to its own OpenAPI description, whatever it is sent."""

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, settings
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

import unifilar
from tests.support import example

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


api = schemathesis.pytest.from_fixture("description")


@api.parametrize()
@settings(
    max_examples=12,
    suppress_health_check=list(HealthCheck),
    phases=[Phase.explicit, Phase.generate],
)
def test_no_request_gives_a_500_or_an_answer_outside_its_schema(case, platform, study_id):
    if "id" in (case.path_parameters or {}) and case.method.upper() != "DELETE":
        case.path_parameters["id"] = study_id
    if isinstance(case.query, dict) and "wait" in case.query:
        case.query["wait"] = 0

    case.call_and_validate(checks=CHECKS)


def test_every_parameter_and_operation_is_described(http):
    operations = [
        op for path in http.get("/openapi.json").json()["paths"].values() for op in path.values()
    ]

    assert all(op.get("description") or op["summary"] for op in operations)
    assert [
        p["name"] for op in operations for p in op.get("parameters", ()) if not p.get("description")
    ] == []
