"""Answers that any child process or worker may give, beside `done`, `split` and `failed`."""

from unifilar.errors import InputError
from unifilar.messages import Figure
from unifilar.messaging.envelope import Envelope


def refused(error: InputError) -> Envelope:
    """The input is at fault."""
    return Envelope({"kind": "refused", "errors": error.errors, "over_limit": error.over_limit})


def stopped(code: str, /, **figures: Figure) -> Envelope:
    """The work could not end. The gateway words it, as the message ``run.<code>``."""
    return Envelope({"kind": "stopped", "code": code, "figures": figures})


def raise_if_refused(answer: Envelope) -> None:
    if answer.header["kind"] == "refused":
        raise InputError(answer.header["errors"], answer.header["over_limit"])
