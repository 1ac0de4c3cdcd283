"""Every error as an RFC 9457 problem document."""

from collections.abc import Mapping
from http import HTTPStatus

import orjson
from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from unifilar.errors import InputError, InputFault
from unifilar.messages import LANGUAGES, Language, Words
from unifilar.schema.api import ProblemDocument
from unifilar_gateway.errors import RequestError, UnavailableError

PROBLEM_TYPE = "application/problem+json"


def language_of(request: Request) -> Language:
    """For words that belong to no study: `?lang=`, else the browser's first language."""
    asked = request.query_params.get("lang") or request.headers.get("accept-language", "")[:2]
    return next((known for known in LANGUAGES if known == asked.lower()), "en")


def problem_document(status: HTTPStatus, code: str, detail: str) -> ProblemDocument:
    return {
        "type": f"urn:unifilar:problem:{code}",
        "title": status.phrase,
        "status": status.value,
        "code": code,
        "detail": detail,
    }


def respond(document: ProblemDocument, headers: Mapping[str, str] | None = None) -> Response:
    return Response(orjson.dumps(document), document["status"], headers, PROBLEM_TYPE)


def refusal(request: Request, error: RequestError) -> Response:
    detail = Words(language_of(request))(f"api.{error.code}", **error.figures)
    document, headers = problem_document(error.status, error.code, detail), {}
    if error.retry_after_s is not None:
        headers["Retry-After"] = str(error.retry_after_s)
    if error.status == HTTPStatus.UNAUTHORIZED:
        headers["WWW-Authenticate"] = "Bearer"
    if isinstance(error, UnavailableError):
        document["unavailable"] = [error.dependency]
    return respond(document, headers)


def _bad_input(request: Request, error: InputError) -> Response:
    status, code = (413, "over_limit") if error.over_limit else (422, "invalid_input")
    document = problem_document(HTTPStatus(status), code, error.errors[0]["message"])
    document["errors"] = error.errors
    return respond(document)


def _bad_parameters(request: Request, error: RequestValidationError) -> Response:
    words = Words(language_of(request))
    faults: list[InputFault] = [
        {
            "pointer": "",
            "code": "api.bad_parameter",
            "message": words("api.bad_parameter", name=detail["loc"][1], detail=detail["msg"]),
        }
        for detail in error.errors()
    ]
    return _bad_input(request, InputError(faults))


def _no_route(request: Request, error: HTTPException) -> Response:
    status = HTTPStatus(error.status_code)
    return respond(problem_document(status, status.name.lower(), error.detail), error.headers)


def _caller_left(request: Request, error: ClientDisconnect) -> Response:
    return Response(status_code=HTTPStatus.BAD_REQUEST)


def _unexpected(request: Request, error: Exception) -> Response:
    return refusal(request, RequestError(HTTPStatus.INTERNAL_SERVER_ERROR, "internal_error"))


def answer_errors_as_problems(app: FastAPI) -> None:
    app.exception_handler(RequestError)(refusal)
    app.exception_handler(InputError)(_bad_input)
    app.exception_handler(RequestValidationError)(_bad_parameters)
    app.exception_handler(HTTPException)(_no_route)
    app.exception_handler(ClientDisconnect)(_caller_left)
    app.exception_handler(Exception)(_unexpected)
