"""Probes and metrics. They hold nothing of any study, and need no key."""

from http import HTTPStatus

import orjson
from fastapi import APIRouter, Request, Response
from prometheus_client import CONTENT_TYPE_LATEST

from unifilar import __version__
from unifilar.messages import Words
from unifilar.schema.api import Health
from unifilar_gateway.api.access import TheBackend
from unifilar_gateway.api.description import answers, problems
from unifilar_gateway.api.problems import language_of, problem_document, respond
from unifilar_gateway.api.studies import json_response
from unifilar_gateway.errors import UnavailableError
from unifilar_gateway.storage import jobs

router = APIRouter(tags=["operations"], default_response_class=Response)

_HEALTHY = orjson.dumps(Health(status="ok", version=__version__))


@router.get("/healthz", responses=answers("The gateway is alive.", Health))
async def get_liveness() -> Response:
    """Whether this process is alive, whatever the state of its dependencies."""
    return json_response(_HEALTHY)


@router.get("/readyz", responses=answers("Everything answers.", Health) | problems(503))
async def get_readiness(request: Request, backend: TheBackend) -> Response:
    """Whether the database, the broker and every service answer."""
    down = [name for name, answers_ in (await backend.health()).items() if not answers_]
    if not down:
        return json_response(_HEALTHY)
    detail = Words(language_of(request))("api.not_ready", names=down)
    document = problem_document(HTTPStatus.SERVICE_UNAVAILABLE, "not_ready", detail)
    document["unavailable"] = down
    return respond(document, {"Retry-After": "2"})


@router.get("/metrics", responses=answers("Prometheus's text format.", {"text/plain": {}}))
async def get_metrics(backend: TheBackend) -> Response:
    """Queue depths, job durations and failures, by service."""
    try:
        async with backend.database.statements() as connection:
            backlog = await jobs.backlog(connection)
    except UnavailableError:
        backlog = None
    return Response(backend.metrics.exposition(backlog), media_type=CONTENT_TYPE_LATEST)
