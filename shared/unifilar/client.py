"""A typed client of the platform's HTTP API."""

import os
import time
import uuid
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Self, TypeAlias, cast
from urllib.parse import quote, urlsplit

import httpx
import orjson
from pydantic_core import to_json

from unifilar.conversions import FilePath, import_request
from unifilar.errors import InputError, PlatformError
from unifilar.limits import MAX_JOB_TIME_S
from unifilar.messages import Language
from unifilar.runner import OnProgress
from unifilar.schema.api import StudyEvent, StudySummary
from unifilar.schema.document import UNFINISHED, ResultDocument
from unifilar.schema.study import Study

Submittable: TypeAlias = Study | Mapping[str, Any] | bytes
"""A study, plain data, or the bytes of a JSON, YAML or workbook file."""

_LONG_POLL_S = 30
_TRY_AGAIN = (httpx.codes.TOO_MANY_REQUESTS, httpx.codes.SERVICE_UNAVAILABLE)
_LOOPBACK_HOSTS = ("127.0.0.1", "localhost", "::1")


class Client:
    """One platform. Faulty input raises `InputError`, and any other refusal `PlatformError`.

    The key defaults to ``UNIFILAR_API_KEY``. A busy or restarting platform is tried again for
    ``patience_s``; every study carries an idempotency key, so none is calculated twice.
    """

    def __init__(
        self, url: str = "http://127.0.0.1:8000", *, key: str | None = None, patience_s: float = 60
    ) -> None:
        key = key or os.environ.get("UNIFILAR_API_KEY")
        self._url, self._patience_s, self._was_reached = url, patience_s, False
        try:
            self._http = httpx.Client(
                base_url=f"{url.rstrip('/')}/v1",
                headers={"Authorization": f"Bearer {key.strip()}"} if key else {},
                timeout=httpx.Timeout(MAX_JOB_TIME_S + _LONG_POLL_S, connect=10),
                trust_env=urlsplit(url).hostname not in _LOOPBACK_HOSTS,  # No proxy for those.
            )
        except (httpx.InvalidURL, ValueError) as error:
            raise PlatformError(f"{url} or the key is malformed: {error}") from error

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self._http.close()

    def run(
        self,
        study: Submittable,
        *,
        language: Language | None = None,
        on_progress: OnProgress | None = None,
    ) -> ResultDocument:
        """Submit a study and wait for its end."""
        result = self.submit(study, language=language, wait_s=0 if on_progress else _LONG_POLL_S)
        if result["status"] in UNFINISHED:
            return self.wait(result["id"], on_progress=on_progress)
        return result

    def submit(
        self,
        study: Submittable,
        *,
        language: Language | None = None,
        wait_s: float = 0,
        idempotency_key: str | None = None,
    ) -> ResultDocument:
        """Have a study accepted. The document returned has its `id`, and its results so far."""
        if not isinstance(study, bytes):
            study = study.to_json() if isinstance(study, Study) else _as_json(study)
        response = self._send(
            "POST",
            "/studies",
            content=study,
            params=_given(wait=wait_s, lang=language),
            headers={"Idempotency-Key": idempotency_key or uuid.uuid4().hex},
        )
        return cast(ResultDocument, orjson.loads(response.content))

    def get(
        self, study_id: str, *, wait_s: float = 0, language: Language | None = None
    ) -> ResultDocument:
        response = self._send("GET", _at(study_id), params=_given(wait=wait_s, lang=language))
        return cast(ResultDocument, orjson.loads(response.content))

    def wait(self, study_id: str, *, on_progress: OnProgress | None = None) -> ResultDocument:
        """The result document, once the study has ended."""
        if on_progress:
            with suppress(PlatformError):  # Progress is a courtesy; the wait below is what counts.
                for event in self.events(study_id):
                    for name, section in event["sections"].items():
                        if section["status"] == "running":
                            on_progress(name, section["progress"])
        while (result := self.get(study_id, wait_s=_LONG_POLL_S))["status"] in UNFINISHED:
            pass
        return result

    def events(self, study_id: str) -> Iterator[StudyEvent]:
        """The study's state on each change, until it ends or the gateway restarts."""
        with self._reaching(), self._http.stream("GET", _at(study_id, "events")) as response:
            if response.is_error:
                response.read()
                raise _refusal(response)
            for line in response.iter_lines():
                if line.startswith("data:"):
                    yield orjson.loads(line.removeprefix("data:"))

    def input(self, study_id: str) -> Study:
        """The study as it was accepted."""
        return Study.model_validate_json(self._send("GET", _at(study_id, "input")).content)

    def document(
        self, study_id: str, name: str = "report.pdf", *, language: Language | None = None
    ) -> bytes:
        """`report.pdf`, `report.html`, `results.xlsx`, `results.geojson` and the rest."""
        return self._send("GET", _at(study_id, name), params=_given(lang=language)).content

    def studies(self, *, search: str | None = None) -> Iterator[StudySummary]:
        """Every study that the key may see, the newest first."""
        cursor = None
        while True:
            query = _given(q=search, cursor=cursor, limit=500)
            page = self._send("GET", "/studies", params=query).json()
            yield from page["items"]
            if (cursor := page["next"]) is None:
                return

    def cancel(self, study_id: str) -> ResultDocument:
        return cast(ResultDocument, self._send("POST", _at(study_id, "cancel")).json())

    def delete(self, study_id: str) -> None:
        self._send("DELETE", _at(study_id))

    def catalog(self, name: str) -> dict[str, Any]:
        return dict(self._send("GET", f"/catalogs/{quote(name, safe='')}").json())

    def import_file(
        self,
        path: FilePath,
        /,
        *,
        profile: str | Path | None = None,
        language: Language | None = None,
        **options: Any,
    ) -> dict[str, Any]:
        """As `unifilar.import_file`, on the platform."""
        request = import_request(path, profile, language, options)
        files = {
            "file" if name == "upload" else name: (name, content)
            for name, content in request.files.items()
        }
        query = {**request.options, "lang": request.language}
        return dict(self._send("POST", "/imports", params=query, files=files).json())

    def _send(self, method: str, path: str, **request: Any) -> httpx.Response:
        deadline = time.monotonic() + self._patience_s
        while True:
            try:
                with self._reaching():
                    response = self._http.request(method, path, **request)
            except PlatformError:
                # An address that has never answered is more likely wrong than restarting.
                if not self._was_reached or time.monotonic() > deadline:
                    raise
                time.sleep(1)
                continue
            self._was_reached = True
            if response.is_success:
                return response
            if response.status_code not in _TRY_AGAIN or time.monotonic() > deadline:
                raise _refusal(response)
            asked = response.headers.get("Retry-After", "")
            time.sleep(min(int(asked) if asked.isdecimal() else 1, self._patience_s))

    @contextmanager
    def _reaching(self) -> Iterator[None]:
        try:
            yield
        except httpx.TransportError as error:
            raise PlatformError(f"The platform at {self._url} does not answer: {error}") from error


def _as_json(document: Mapping[str, Any]) -> bytes:
    """NaN stays NaN, for the platform to refuse: as null it would mean "use the default"."""
    return to_json(document, inf_nan_mode="constants")


def _at(study_id: str, *below: str) -> str:
    return "/".join(("/studies", *(quote(part, safe="") for part in (study_id, *below))))


def _given(**parameters: Any) -> dict[str, Any]:
    return {name: value for name, value in parameters.items() if value}


def _refusal(response: httpx.Response) -> Exception:
    is_problem = response.headers.get("content-type") == "application/problem+json"
    problem = response.json() if is_problem else {}
    if "errors" in problem:
        return InputError(problem["errors"], response.status_code == 413)
    detail = problem.get("detail", f"The server answered {response.status_code}.")
    return PlatformError(detail, response.status_code)
