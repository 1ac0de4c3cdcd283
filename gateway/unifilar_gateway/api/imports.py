"""Other formats in, and the blank workbook out."""

from typing import Annotated

from fastapi import APIRouter, Depends, Query, Request, Response

from unifilar.documents import WORKBOOK_TYPE
from unifilar.schema.study import Study
from unifilar.service import Conversion
from unifilar_gateway.api.access import TheBackend, conversion_slot
from unifilar_gateway.api.description import BINARY, Lang, answers, problems, upload_of
from unifilar_gateway.api.problems import language_of
from unifilar_gateway.api.studies import json_response
from unifilar_gateway.api.uploads import read_upload
from unifilar_gateway.orchestration.conversions import convert

router = APIRouter(
    tags=["imports"], default_response_class=Response, dependencies=[Depends(conversion_slot)]
)


@router.post(
    "/imports",
    responses=answers("The study, with its `import_report`.", Study) | problems(413),
    openapi_extra=upload_of(
        {"application/octet-stream": BINARY},
        profile={**BINARY["schema"], "description": "The caller's own GIS profile, in YAML."},
    ),
)
async def post_import(
    request: Request,
    backend: TheBackend,
    profile: Annotated[str | None, Query(description="A built-in GIS profile's name.")] = None,
    main: Annotated[str | None, Query(description="The main file, in an archive.")] = None,
    filename: Annotated[str | None, Query(description="The name of a file sent bare.")] = None,
    lang: Lang = None,
) -> Response:
    """Turn a GIS export, a workbook, a fault sheet or another program's network into a study.

    Nothing is stored. Further query parameters and form fields are options of the format.
    """
    upload = await read_upload(request)
    named = {"filename": upload.filename} if upload.filename else {}
    options = {**named, **upload.fields, **request.query_params}
    options.pop("lang", None)
    files = {"upload": upload.data}
    if "profile" in upload.files:
        files["profile"] = upload.files["profile"]
    conversion = Conversion("import", language_of(request), options, files)
    return json_response(await convert(backend.broker, backend.metrics, "imports", conversion))


@router.get("/templates/plant.xlsx", responses=answers("The blank form.", {WORKBOOK_TYPE: BINARY}))
async def get_plant_template(request: Request, backend: TheBackend, lang: Lang = None) -> Response:
    """The plant form as a blank workbook."""
    conversion = Conversion("plant.xlsx", language_of(request))
    content = await convert(backend.broker, backend.metrics, "imports", conversion)
    headers = {"Content-Disposition": 'attachment; filename="plant.xlsx"'}
    return Response(content, headers=headers, media_type=WORKBOOK_TYPE)
