"""A typed client of the platform's HTTP API."""


class PlatformError(Exception):
    """The platform could not be reached, or refused the request."""


class Client:
    """One platform."""
