"""The OpenAPI description. Routes answer with stored bytes, so they name their schemas here."""

from collections.abc import Mapping
from http import HTTPStatus
from typing import Annotated, Any, TypeAlias

from fastapi import FastAPI, Query
from fastapi.openapi.utils import get_openapi
from pydantic import TypeAdapter

from unifilar.messages import Language
from unifilar.schema import api
from unifilar.schema.description import Described
from unifilar.schema.document import ResultDocument
from unifilar.schema.study import Study
from unifilar.schema.views import PartView, StudyOverview
from unifilar_gateway.api.problems import PROBLEM_TYPE

Responses: TypeAlias = dict[int | str, dict[str, Any]]

BINARY = {"schema": {"type": "string", "format": "binary"}}
Lang = Annotated[Language | None, Query(description="Replaces the study's language.")]

_SCHEMAS = (
    Study,
    ResultDocument,
    api.ProblemDocument,
    api.StudyPage,
    api.CheckPage,
    api.BusPage,
    api.StudyEvent,
    api.Health,
    StudyOverview,
    PartView,
)
_PROBLEMS = {
    401: "The key is missing, unknown or revoked.",
    403: "The caller may not do this.",
    404: "There is no such thing, or it belongs to another key.",
    409: "The study is not in a state that allows it.",
    413: "The input is past a limit.",
    422: "The input is faulty; `errors` lists every fault.",
    429: "The key has asked for too much; `Retry-After` says when to try again.",
    503: "The database, the broker or a service does not answer.",
}


def schema_of(model: type) -> dict[str, Any]:
    return {"schema": {"$ref": f"#/components/schemas/{model.__name__}"}}


def answers(
    description: str, content: type | Mapping[str, Any], status: int = HTTPStatus.OK
) -> Responses:
    """A response: JSON of one of the API's types, or content by media type."""
    if isinstance(content, type):
        content = {"application/json": schema_of(content)}
    return {int(status): {"description": description, "content": content}}


def problems(*statuses: int) -> Responses:
    content = {PROBLEM_TYPE: schema_of(api.ProblemDocument)}
    return {status: {"description": _PROBLEMS[status], "content": content} for status in statuses}


def upload_of(content: Mapping[str, Any], **form_parts: Any) -> dict[str, Any]:
    """A request body that may also come as the `file` of a form."""
    file = {**BINARY["schema"], "description": "The file, if it is sent in a form."}
    form = {"type": "object", "required": ["file"], "properties": {"file": file, **form_parts}}
    content = {**content, "multipart/form-data": {"schema": form}}
    return {"requestBody": {"required": True, "content": content}}


def describe(app: FastAPI) -> dict[str, Any]:
    description = get_openapi(
        title=app.title, version=app.version, description=app.description, routes=app.routes
    )
    _, schemas = TypeAdapter.json_schemas(
        [(model, "validation", TypeAdapter(model)) for model in _SCHEMAS],
        ref_template="#/components/schemas/{model}",
        schema_generator=Described,
    )
    description["components"]["schemas"] = schemas["$defs"]
    return description
