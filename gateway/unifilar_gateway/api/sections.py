"""One section of a result: whole, or a page of its buses or checks."""

from collections.abc import Mapping
from http import HTTPStatus
from typing import Annotated, Any, Literal, get_type_hints

from fastapi import APIRouter, Depends, Path, Query, Request, Response
from pydantic import FiniteFloat

from unifilar.errors import ProblemsError, problem
from unifilar.messages import Language
from unifilar.schema.api import BusPage, CheckPage
from unifilar.schema.document import Results
from unifilar.schema.results import CheckStatus
from unifilar.schema.study import SECTIONS
from unifilar_gateway.api.access import ReadableStudy, TheBackend
from unifilar_gateway.api.description import Lang, answers, problems, schema_of
from unifilar_gateway.api.problems import language_of
from unifilar_gateway.api.studies import Cursor, json_response
from unifilar_gateway.errors import RequestError
from unifilar_gateway.orchestration.answers import require_done
from unifilar_gateway.orchestration.backend import Backend
from unifilar_gateway.orchestration.result_document import inflated
from unifilar_gateway.storage import jobs

router = APIRouter(
    prefix="/studies/{id}/results/{section}",
    tags=["results"],
    default_response_class=Response,
    responses=problems(404, 409, 413),
)

Limit = Annotated[int, Query(ge=1, le=10_000, description="Items to a page.")]
_ANY_SECTION = [schema_of(result)["schema"] for result in get_type_hints(Results).values()]


async def _stored(
    backend: TheBackend,
    study: ReadableStudy,
    section: Annotated[
        str, Path(description="A section's name.", json_schema_extra={"enum": list(SECTIONS)})
    ],
) -> tuple[str, bytes]:
    async with backend.database.statements() as connection:
        step = (await jobs.steps(connection, study.id)).get(section)
        if step is None or not step.reported:
            raise RequestError(HTTPStatus.NOT_FOUND, "no_section", section=section[:80])
        outputs = await jobs.outputs(connection, study.id, [section])
    if section not in outputs:
        raise RequestError(HTTPStatus.CONFLICT, "section_unfinished", section=section)
    return section, outputs[section]


StoredSection = Annotated[tuple[str, bytes], Depends(_stored)]


async def _read(
    backend: Backend,
    stored: tuple[str, bytes],
    language: Language | None,
    listed: str | None = None,
    query: Mapping[str, Any] | None = None,
) -> Response:
    name, output = stored
    answer = await backend.assistants.ask(
        "read_section",
        {"section": output},
        section=name,
        language=language,
        list=listed,
        query=query,
    )
    return json_response(require_done(answer, language or "en").blobs["output"])


@router.get(
    "",
    responses=answers("The section.", {"application/json": {"schema": {"anyOf": _ANY_SECTION}}}),
)
async def get_section(backend: TheBackend, stored: StoredSection, lang: Lang = None) -> Response:
    """One section's result, as soon as it has finished."""
    return await _read(backend, stored, lang) if lang else json_response(await inflated(stored[1]))


@router.get("/checks", responses=answers("One page.", CheckPage))
async def list_checks(
    backend: TheBackend,
    stored: StoredSection,
    status: Annotated[
        list[CheckStatus] | None, Query(description="Only checks that ended so.")
    ] = None,
    check: Annotated[list[str] | None, Query(description="Only checks with these ids.")] = None,
    subject: Annotated[
        list[str] | None, Query(description="Only checks of these elements.")
    ] = None,
    cursor: Cursor = None,
    limit: Limit = 500,
    lang: Lang = None,
) -> Response:
    """A section's checks, filtered and paged."""
    wanted = {"status": status, "id": check, "subject": subject}
    query = {"start": int(cursor or 0), "limit": limit, "wanted": wanted}
    return await _read(backend, stored, lang, "checks", query)


@router.get("/buses", responses=answers("One page.", BusPage))
async def list_buses(
    request: Request,
    backend: TheBackend,
    stored: StoredSection,
    bus: Annotated[list[str] | None, Query(description="Only the buses with these ids.")] = None,
    method: Annotated[
        Literal["classical", "iec60909", "ansi", "comparison"] | None,
        Query(description="For `short_circuit`: whose buses. By default the first in the result."),
    ] = None,
    field: Annotated[
        str | None,
        Query(description="A number in each bus, such as `drop_pct` or `three_phase/initial_a`."),
    ] = None,
    least: Annotated[
        FiniteFloat | None, Query(alias="min", description="Least value of `field`.")
    ] = None,
    most: Annotated[
        FiniteFloat | None, Query(alias="max", description="Greatest value of `field`.")
    ] = None,
    order: Annotated[
        Literal["ascending", "descending"] | None, Query(description="Sort by `field`.")
    ] = None,
    cursor: Cursor = None,
    limit: Limit = 500,
) -> Response:
    """The buses of `power_flow` or `short_circuit`, filtered, sorted and paged."""
    if field is None and (least, most, order) != (None, None, None):
        raise ProblemsError(problem("api.field_needed")).worded(language_of(request))
    query = {
        "start": int(cursor or 0),
        "limit": limit,
        "ids": bus,
        "method": method,
        "field": field,
        "least": least,
        "most": most,
        "order": order,
    }
    return await _read(backend, stored, None, "buses", query)
