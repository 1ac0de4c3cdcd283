"""A finished study made ready to show, for the web page. Views are kept, as documents are."""

from http import HTTPStatus
from typing import Annotated

from fastapi import APIRouter, Depends, Path, Response

from unifilar.schema.views import OVERVIEW, VIEW_PARTS, PartView, StudyOverview, view_name
from unifilar_gateway.api.access import ReadableStudy, TheBackend, conversion_slot
from unifilar_gateway.api.description import Lang, answers, problems
from unifilar_gateway.api.documents import document_of
from unifilar_gateway.api.studies import json_response
from unifilar_gateway.errors import RequestError

router = APIRouter(
    prefix="/studies/{id}/view",
    tags=["views"],
    default_response_class=Response,
    dependencies=[Depends(conversion_slot)],
    responses=problems(404, 409, 413),
)


@router.get("", responses=answers("The overview.", StudyOverview))
async def get_overview(backend: TheBackend, study: ReadableStudy, lang: Lang = None) -> Response:
    """The verdict, the worst checks, the review and the notes, worded for display."""
    return json_response(await document_of(backend, study, OVERVIEW, lang or study.language))


@router.get("/{section}", responses=answers("The view.", PartView))
async def get_part_view(
    backend: TheBackend,
    study: ReadableStudy,
    section: Annotated[
        str,
        Path(
            description="A section's name, or `network`.",
            json_schema_extra={"enum": list(VIEW_PARTS)},
        ),
    ],
    lang: Lang = None,
) -> Response:
    """The figures, checks and first table rows of one section or of the network, for display."""
    if section not in VIEW_PARTS:
        raise RequestError(HTTPStatus.NOT_FOUND, "no_section", section=section[:80])
    name, language = view_name(section), lang or study.language
    return json_response(await document_of(backend, study, name, language, needed=section))
