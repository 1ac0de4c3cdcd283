"""Requests that the gateway cannot serve, for reasons other than faulty input."""

from http import HTTPStatus

from unifilar.messages import Figure, term


class RequestError(Exception):
    """Becomes a problem document, worded from the message ``api.<code>``."""

    def __init__(
        self, status: HTTPStatus, code: str, /, retry_after_s: int | None = None, **figures: Figure
    ) -> None:
        super().__init__(code)
        self.status, self.code, self.figures = status, code, figures
        self.retry_after_s = retry_after_s


class UnavailableError(RequestError):
    """The database, the broker or a service does not answer."""

    def __init__(self, dependency: str) -> None:
        name = term(f"api.dependencies.{dependency}") if dependency in _SERVERS else dependency
        super().__init__(HTTPStatus.SERVICE_UNAVAILABLE, "unavailable", retry_after_s=2, name=name)
        self.dependency = dependency

    def __str__(self) -> str:
        return f"{self.dependency} is unavailable"


_SERVERS = ("database", "broker")


def no_such_study() -> RequestError:
    return RequestError(HTTPStatus.NOT_FOUND, "no_study")
