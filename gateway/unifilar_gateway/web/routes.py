"""What a browser loads before it has a key. Nothing here touches a study."""

import mimetypes
from functools import cache
from pathlib import Path

import orjson
from fastapi import APIRouter, FastAPI, Response
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles

from unifilar.messages import Language, Words, catalogue
from unifilar.plant_form import describe_form

STATIC = Path(__file__).with_name("static")

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)
_TOPICS = ("web", "common")

router = APIRouter(include_in_schema=False)


def add_web_page(app: FastAPI) -> None:
    # Some Windows registries call scripts plain text, and a browser refuses those as modules.
    mimetypes.add_type("text/javascript", ".js")
    app.include_router(router)
    app.mount("/static/swagger-ui", StaticFiles(packages=[("fastapi_offline", "static")]))
    app.mount("/static", StaticFiles(directory=STATIC))


@router.get("/")
async def get_page() -> Response:
    return _page("index.html")


@router.get("/docs")
async def get_reference() -> Response:
    return _page("docs.html")


@router.get("/words/{language}.json")
def get_words(language: Language) -> Response:
    """Not a coroutine, so that the catalogues are first read off the event loop."""
    return Response(_words(language), media_type="application/json")


def _page(name: str) -> Response:
    return FileResponse(STATIC / name, headers={"Content-Security-Policy": _POLICY})


@cache
def _words(language: Language) -> bytes:
    texts = {key: text for topic in _TOPICS for key, text in catalogue(language, topic).items()}
    return orjson.dumps({"texts": texts, "form": describe_form(Words(language))})
