"""Reports, workbooks, map layers and waveforms: made once by the reports service, then kept."""

from collections.abc import Awaitable, Callable
from http import HTTPStatus

from fastapi import APIRouter, Depends, Response

from unifilar.documents import DOCUMENTS, DocumentKind
from unifilar.messages import Language
from unifilar.service import Conversion
from unifilar_gateway.api.access import ReadableStudy, TheBackend, conversion_slot
from unifilar_gateway.api.description import BINARY, Lang, answers, problems
from unifilar_gateway.api.studies import input_of
from unifilar_gateway.errors import RequestError
from unifilar_gateway.orchestration.backend import Backend
from unifilar_gateway.orchestration.conversions import convert
from unifilar_gateway.orchestration.result_document import result_document
from unifilar_gateway.storage import documents, jobs
from unifilar_gateway.storage.studies import StoredStudy

router = APIRouter(
    prefix="/studies/{id}", tags=["documents"], dependencies=[Depends(conversion_slot)]
)

# A report holds its own styles and pictures, and may run nothing.
_REPORT_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; sandbox"
)


async def document_of(
    backend: Backend, study: StoredStudy, name: str, language: Language, needed: str | None = None
) -> bytes:
    """`needed` is the part of the study without which there is no such document."""
    if not study.finished:
        raise RequestError(HTTPStatus.CONFLICT, "unfinished", retry_after_s=1)
    async with backend.database.statements() as connection:
        if (kept := await documents.get(connection, study.id, name, language)) is not None:
            return kept
        steps = await jobs.steps(connection, study.id)
    has = {key for key, step in steps.items() if step.reported and step.state == "done"}
    has |= {"network"} if study.has_network else set()
    if needed and needed not in has:
        raise RequestError(HTTPStatus.NOT_FOUND, "no_document", name=name, needs=needed)
    files = {
        "study": await input_of(backend, study),
        "result": await result_document(backend.database, study),
    }
    request = Conversion(name, language, files=files)
    content = await convert(backend.broker, backend.metrics, "reports", request, study.id)
    async with backend.database.statements() as connection:
        await documents.keep(connection, study.id, name, language, content)
    return content


def _route(name: str, kind: DocumentKind) -> Callable[..., Awaitable[Response]]:
    async def download(backend: TheBackend, study: ReadableStudy, lang: Lang = None) -> Response:
        content = await document_of(backend, study, name, lang or study.language, kind.needs)
        # The study's id names the file: a user's title has no place in a header.
        headers = {"Content-Disposition": f'inline; filename="unifilar-{study.id[:8]}-{name}"'}
        if kind.media_type == "text/html":
            headers["Content-Security-Policy"] = _REPORT_POLICY
        return Response(content, headers=headers, media_type=kind.media_type)

    return download


for _name, _kind in DOCUMENTS.items():
    router.add_api_route(
        f"/{_name}",
        _route(_name, _kind),
        name=f"get_{_name.replace('.', '_')}",
        summary=_kind.summary,
        response_class=Response,
        responses=answers(
            f"{_kind.summary}.", {_kind.media_type: {} if "json" in _kind.media_type else BINARY}
        )
        | problems(404, 409, 413),
    )
