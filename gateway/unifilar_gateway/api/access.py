"""Who is calling, how much they may ask for, and which studies they may see."""

import math
import time
import uuid
from collections import Counter
from collections.abc import AsyncIterator
from dataclasses import dataclass, field
from http import HTTPStatus
from typing import Annotated
from urllib.parse import urlsplit

from fastapi import Depends, Path, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from unifilar_gateway.errors import RequestError, no_such_study
from unifilar_gateway.orchestration.backend import Backend
from unifilar_gateway.settings import Settings
from unifilar_gateway.storage import keys, studies
from unifilar_gateway.storage.keys import Caller
from unifilar_gateway.storage.studies import StoredStudy

_LOOPBACK_HOSTS = ("127.0.0.1", "localhost", "::1")
_BEARER = HTTPBearer(auto_error=False, description="A key from `unifilar keys create`.")


@dataclass
class Gate:
    """One gateway's rules of entry, and its count of what each key has used."""

    settings: Settings
    open_until_first_key: bool
    """True for `unifilar up`, which serves only its own machine."""
    _allowances: dict[int, tuple[float, float]] = field(default_factory=dict)
    conversions: Counter[int] = field(default_factory=Counter)

    def count_request(self, caller: Caller) -> None:
        """A token bucket: a burst at once, then a steady rate."""
        rate, burst, now = (
            self.settings.requests_per_s,
            self.settings.request_burst,
            time.monotonic(),
        )
        tokens, then = self._allowances.get(caller.key_id, (burst, now))
        tokens = min(burst, tokens + (now - then) * rate)
        if tokens < 1:
            wait_s = math.ceil((1 - tokens) / rate)
            raise RequestError(HTTPStatus.TOO_MANY_REQUESTS, "too_many_requests", wait_s)
        self._allowances[caller.key_id] = (tokens - 1, now)


async def _backend(request: Request) -> Backend:
    backend: Backend = request.app.state.backend
    return backend


TheBackend = Annotated[Backend, Depends(_backend)]


async def identify(
    request: Request,
    backend: TheBackend,
    credentials: Annotated[HTTPAuthorizationCredentials | None, Depends(_BEARER)],
) -> Caller:
    gate: Gate = request.app.state.gate
    caller = None
    if credentials or gate.open_until_first_key:
        async with backend.database.statements() as connection:
            if credentials:
                caller = await keys.caller_with(connection, credentials.credentials)
            if caller is None and gate.open_until_first_key:
                gate.open_until_first_key = not await keys.any_was_created(connection)
    if caller is None and gate.open_until_first_key:
        _require_own_machine(request)
        caller = Caller()
    if caller is None:
        raise RequestError(HTTPStatus.UNAUTHORIZED, "key_needed")
    gate.count_request(caller)
    return caller


def _require_own_machine(request: Request) -> None:
    """With no key to stop them, other sites' pages must not use the visitor's browser to get in.

    The Host header stops DNS rebinding; Origin and Sec-Fetch-Site stop cross-site requests.
    """
    host = request.headers.get("host", "")
    try:
        is_loopback = urlsplit(f"//{host}").hostname in _LOOPBACK_HOSTS
    except ValueError:
        is_loopback = False
    is_own_page = request.headers.get("origin", f"http://{host}") == f"http://{host}"
    is_own_site = request.headers.get("sec-fetch-site", "none") in ("none", "same-origin")
    if not (is_loopback and is_own_page and is_own_site):
        raise RequestError(HTTPStatus.FORBIDDEN, "not_local")


TheCaller = Annotated[Caller, Depends(identify)]


async def _readable(
    study_id: Annotated[str, Path(alias="id", description="The study's id.")],
    backend: TheBackend,
    caller: TheCaller,
) -> StoredStudy:
    try:
        study_id = str(uuid.UUID(study_id))
    except ValueError:
        raise no_such_study() from None
    async with backend.database.statements() as connection:
        study = await studies.get(connection, study_id)
    if study is None or not (caller.reads_all or study.owner == caller.key_id):
        raise no_such_study()
    return study


ReadableStudy = Annotated[StoredStudy, Depends(_readable)]
"""The only way from a URL to a study: another key's study does not exist."""


async def _owned(study: ReadableStudy, caller: TheCaller) -> StoredStudy:
    if study.owner != caller.key_id:
        raise RequestError(HTTPStatus.FORBIDDEN, "read_only")
    return study


OwnStudy = Annotated[StoredStudy, Depends(_owned)]


async def conversion_slot(request: Request, caller: TheCaller) -> AsyncIterator[None]:
    """A dependency of the routes that make an import or a report."""
    gate: Gate = request.app.state.gate
    if gate.conversions[caller.key_id] >= gate.settings.max_conversions:
        raise RequestError(HTTPStatus.TOO_MANY_REQUESTS, "too_many_conversions", 5)
    gate.conversions[caller.key_id] += 1
    try:
        yield
    finally:
        gate.conversions[caller.key_id] -= 1
