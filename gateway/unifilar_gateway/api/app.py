"""The gateway as an ASGI application, and the server that runs it."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import cache, partial
from types import FrameType

import uvicorn
from fastapi import APIRouter, Depends, FastAPI
from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from unifilar import __version__
from unifilar.messaging.worker import DRAIN_S
from unifilar_gateway.api import catalogs, documents, health, imports, sections, studies, views
from unifilar_gateway.api.access import Gate, identify
from unifilar_gateway.api.description import describe, problems
from unifilar_gateway.api.problems import answer_errors_as_problems
from unifilar_gateway.orchestration.backend import Backend
from unifilar_gateway.settings import Settings
from unifilar_gateway.web.routes import add_web_page

_SUMMARY = (
    "Power flow, short circuit, grounding, lightning risk, insulation coordination, protection "
    "coordination and transients, from one description of an installation. A field's name ends in "
    "its unit, and a complex value is `[real, imaginary]`."
)
_SAFE_HEADERS = {
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
}


def create_app(settings: Settings, *, open_until_first_key: bool = False) -> FastAPI:
    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        app.state.backend = Backend(settings)
        async with app.state.backend.running():
            yield

    app = FastAPI(
        title="Unifilar",
        version=__version__,
        description=_SUMMARY,
        lifespan=lifespan,
        docs_url=None,
        redoc_url=None,
        redirect_slashes=False,
        generate_unique_id_function=lambda route: route.name,
    )
    app.state.gate = Gate(settings, open_until_first_key)
    # Every route under /v1 asks who is calling, whether or not its own code remembers to.
    v1 = APIRouter(
        prefix="/v1", dependencies=[Depends(identify)], responses=problems(401, 403, 422, 429, 503)
    )
    for module in (studies, sections, documents, views, imports, catalogs):
        v1.include_router(module.router)
    app.include_router(v1)
    app.include_router(health.router)
    add_web_page(app)
    app.add_middleware(_with_safe_headers)
    answer_errors_as_problems(app)
    app.openapi = cache(partial(describe, app))  # type: ignore[method-assign]
    return app


def _with_safe_headers(app: ASGIApp) -> ASGIApp:
    async def wrapped(scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _SAFE_HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        await app(scope, receive, send_with_headers)

    return wrapped


class _Server(uvicorn.Server):
    """On a signal, callers who are only waiting get their study's state so far, and go."""

    def __init__(self, app: FastAPI, host: str, port: int) -> None:
        super().__init__(
            uvicorn.Config(
                app,
                host=host,
                port=port,
                log_config=None,
                access_log=False,
                server_header=False,
                timeout_keep_alive=75,
                timeout_graceful_shutdown=DRAIN_S,
            )
        )
        self._app = app

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        if backend := getattr(self._app.state, "backend", None):
            backend.changes.closing = True
        # Unlike uvicorn's own handler, this does not end the process by the signal afterwards.
        self.force_exit, self.should_exit = self.should_exit, True


def serve(app: FastAPI, host: str, port: int) -> None:
    """Serve until SIGTERM or SIGINT."""
    _Server(app, host, port).run()
