"""The catalogues, with their origins."""

from functools import cache
from http import HTTPStatus
from typing import Annotated

import orjson
from fastapi import APIRouter, Path, Response

from unifilar.catalogs import catalog_data, catalog_names
from unifilar_gateway.api.description import answers, problems
from unifilar_gateway.api.studies import json_response
from unifilar_gateway.errors import RequestError

router = APIRouter(tags=["catalogues"], default_response_class=Response)


@router.get(
    "/catalogs/{name}",
    responses=answers("The catalogue.", {"application/json": {"schema": {"type": "object"}}})
    | problems(404),
)
def get_catalog(
    name: Annotated[
        str,
        Path(description="The catalogue's name.", json_schema_extra={"enum": [*catalog_names()]}),
    ],
) -> Response:
    """The figures that calculations use, and where they come from."""
    if name not in catalog_names():
        raise RequestError(HTTPStatus.NOT_FOUND, "no_catalog", names=catalog_names())
    return json_response(_as_json(name))


@cache
def _as_json(name: str) -> bytes:
    return orjson.dumps(catalog_data(name), option=orjson.OPT_NON_STR_KEYS)
