"""Posting, listing, following, cancelling and deleting studies."""

import asyncio
import time
from collections.abc import AsyncIterator
from http import HTTPStatus
from typing import Annotated

import orjson
from fastapi import APIRouter, Header, Query, Request, Response
from fastapi.responses import StreamingResponse

from unifilar.documents import WORKBOOK_TYPE
from unifilar.limits import MAX_JOB_TIME_S
from unifilar.messages import Language
from unifilar.schema.api import StudyEvent, StudyPage, StudySummary
from unifilar.schema.document import ResultDocument, Status
from unifilar.schema.study import Study
from unifilar_gateway.api.access import OwnStudy, ReadableStudy, TheBackend, TheCaller
from unifilar_gateway.api.description import BINARY, Lang, answers, problems, schema_of, upload_of
from unifilar_gateway.api.uploads import read_upload
from unifilar_gateway.errors import RequestError, UnavailableError, no_such_study
from unifilar_gateway.orchestration.answers import require_done
from unifilar_gateway.orchestration.backend import Backend
from unifilar_gateway.orchestration.result_document import (
    bare_document,
    inflated,
    result_document,
    section_states,
)
from unifilar_gateway.storage import jobs, studies
from unifilar_gateway.storage.studies import StoredStudy

router = APIRouter(prefix="/studies", tags=["studies"])

Wait = Annotated[
    float | None,
    Query(
        ge=0,
        allow_inf_nan=False,
        description=f"Seconds to wait for the study to end; at most {MAX_JOB_TIME_S} are waited.",
    ),
]
Cursor = Annotated[
    str | None, Query(pattern=r"^[0-9]{1,18}$", description="The `next` of the page before.")
]
_LEAST_EVENT_INTERVAL_S = 0.05


def json_response(content: bytes, status: int = HTTPStatus.OK, **headers: str) -> Response:
    return Response(content, status, headers, "application/json")


@router.post(
    "",
    status_code=HTTPStatus.ACCEPTED,
    response_class=Response,
    responses=answers("The study ended within `wait`.", ResultDocument)
    | answers("The study is committed; `Location` is where to follow it.", ResultDocument, 202)
    | problems(404, 413),
    openapi_extra=upload_of(
        {
            "application/json": schema_of(Study),
            "application/yaml": schema_of(Study),
            WORKBOOK_TYPE: BINARY,
        }
    ),
)
async def post_study(
    request: Request,
    backend: TheBackend,
    caller: TheCaller,
    wait: Wait = None,
    lang: Lang = None,
    idempotency_key: Annotated[
        str | None,
        Header(
            alias="Idempotency-Key",
            max_length=255,
            description="Posting the same study with the same key again gives the first one back.",
        ),
    ] = None,
) -> Response:
    """Calculate a study, given as JSON, YAML or a filled-in plant workbook."""
    upload = await read_upload(request)
    study = await backend.orchestrator.accept(
        upload.data, owner=caller.key_id, language=lang, idempotency_key=idempotency_key or None
    )
    try:
        study = await _wait_for(backend, study, wait)
        document = await result_document(backend.database, study)
        ended = wait is not None and study.finished
    except UnavailableError:  # It is committed: a 503 now would invite the caller to post it twice.
        document, ended = bare_document(study), False
    status = HTTPStatus.OK if ended else HTTPStatus.ACCEPTED
    return json_response(document, status, Location=f"/v1/studies/{study.id}")


@router.get("", response_class=Response, responses=answers("One page.", StudyPage))
async def list_studies(
    backend: TheBackend,
    caller: TheCaller,
    cursor: Cursor = None,
    limit: Annotated[int, Query(ge=1, le=1000, description="Studies to a page.")] = 50,
    status: Annotated[Status | None, Query(description="Only studies in this state.")] = None,
    q: Annotated[
        str | None,
        Query(max_length=200, pattern=r"^[^\x00]*$", description="Text that the name holds."),
    ] = None,
) -> Response:
    """The studies that the key may see, the newest first."""
    before = None if cursor is None else int(cursor)
    async with backend.database.statements() as connection:
        rows = await studies.page(
            connection, caller, before=before, count=limit + 1, status=status, search=q
        )
    items = [
        {name: getattr(row, name) for name in StudySummary.__annotations__} for row in rows[:limit]
    ]
    following = str(rows[limit - 1].serial) if len(rows) > limit else None
    return json_response(orjson.dumps({"items": items, "next": following}))


@router.get(
    "/{id}",
    response_class=Response,
    responses=answers("The study's state and its results so far.", ResultDocument) | problems(404),
)
async def get_study(
    backend: TheBackend, study: ReadableStudy, wait: Wait = None, lang: Lang = None
) -> Response:
    """The result document."""
    study = await _wait_for(backend, study, wait)
    return json_response(await _document_in(backend, study, lang))


@router.get(
    "/{id}/input",
    response_class=Response,
    responses=answers("The study, with no defaults filled in.", Study) | problems(404),
)
async def get_input(backend: TheBackend, study: ReadableStudy) -> Response:
    """The study as accepted. For a plant form, that is the study that it expanded into."""
    return json_response(await input_of(backend, study))


@router.get(
    "/{id}/events",
    response_class=StreamingResponse,
    responses=answers(
        "A `progress` event on each change and then `done`, each with a `StudyEvent` as its data.",
        {"text/event-stream": {}},
    )
    | problems(404),
)
async def get_events(backend: TheBackend, study: ReadableStudy) -> StreamingResponse:
    """Progress, as server-sent events. Each holds the whole state, so none can be missed."""
    headers = {"X-Accel-Buffering": "no"}
    return StreamingResponse(
        _events(backend, study.id), headers=headers, media_type="text/event-stream"
    )


@router.post(
    "/{id}/cancel",
    response_class=Response,
    responses=answers("The cancelled study.", ResultDocument) | problems(404, 409),
)
async def cancel_study(backend: TheBackend, study: OwnStudy) -> Response:
    """Stop a study. Sections that have finished keep their results."""
    await backend.orchestrator.cancel(study.id)
    study = await _reread(backend, study.id)
    if study.status != "cancelled":
        raise RequestError(HTTPStatus.CONFLICT, "already_ended")
    return json_response(await result_document(backend.database, study))


@router.delete("/{id}", status_code=HTTPStatus.NO_CONTENT, responses=problems(404))
async def delete_study(backend: TheBackend, study: OwnStudy) -> None:
    """Remove a study with its results and documents, stopping it first if need be."""
    await backend.orchestrator.delete(study.id)


async def input_of(backend: Backend, study: StoredStudy) -> bytes:
    async with backend.database.statements() as connection:
        stored = await studies.compressed_input(connection, study.id)
    if stored is None:
        raise no_such_study()
    return await inflated(stored)


async def _document_in(backend: Backend, study: StoredStudy, language: Language | None) -> bytes:
    document = await result_document(backend.database, study)
    if language is None or language == study.language:
        return document
    answer = await backend.assistants.ask("translate", {"document": document}, language=language)
    return require_done(answer, language).blobs["output"]


async def _reread(backend: Backend, study_id: str) -> StoredStudy:
    async with backend.database.statements() as connection:
        study = await studies.get(connection, study_id)
    if study is None:
        raise no_such_study()
    return study


async def _wait_for(backend: Backend, study: StoredStudy, wait_s: float | None) -> StoredStudy:
    if not wait_s or study.finished:
        return study
    deadline = time.monotonic() + min(wait_s, MAX_JOB_TIME_S)
    with backend.changes.watch(study.id, only_the_end=True) as watch:
        while True:
            study = await _reread(backend, study.id)
            left_s = deadline - time.monotonic()
            if study.finished or left_s <= 0 or backend.changes.closing:
                return study
            await watch.changed(left_s)


async def _events(backend: Backend, study_id: str) -> AsyncIterator[bytes]:
    last = None
    with backend.changes.watch(study_id) as watch:
        while not backend.changes.closing:
            try:
                study = await _reread(backend, study_id)
                async with backend.database.statements() as connection:
                    sections = section_states(await jobs.steps(connection, study_id))
            except RequestError:  # Deleted, or the database is down: reconnecting tells which.
                return
            event: StudyEvent = {
                "id": study_id,
                "status": study.status,
                "verdict": study.verdict,
                "sections": sections,
            }
            name = b"done" if study.finished else b"progress"
            changed = b"event: %s\ndata: %s\n\n" % (name, orjson.dumps(event))
            yield changed if event != last else b": waiting\n\n"
            if study.finished:
                return
            last = event
            await asyncio.sleep(_LEAST_EVENT_INTERVAL_S)
            await watch.changed()
