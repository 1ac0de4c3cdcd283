"""What the subcommands share: options, exit codes, and errors without a traceback."""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum
from pathlib import Path
from typing import Annotated, NoReturn

import typer

from unifilar.errors import InputError, PlatformError
from unifilar.limits import MAX_BODY_BYTES
from unifilar.logs import without_secrets
from unifilar.messages import Language, Words

Lang = Annotated[Language | None, typer.Option(help="Language of messages and reports.")]
Url = Annotated[
    str | None,
    typer.Option(help="Use the platform at this address, with the key in UNIFILAR_API_KEY."),
]
DataDir = Annotated[
    Path | None,
    typer.Option(
        envvar="UNIFILAR_DATA_DIR",
        help="Where the local platform keeps its data. By default, the user's data folder.",
    ),
]

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f]")


class Exit(IntEnum):
    PASSES = 0
    FAILS_A_CHECK = 1
    BAD_INPUT = 2
    NOT_CALCULATED = 3


def printable(text: str) -> str:
    """A user's text with nothing in it that a terminal would obey."""
    return _CONTROLS.sub(" ", text)


def fail(message: str, code: Exit) -> NoReturn:
    for line in without_secrets(message).split("\n"):
        print(printable(line), file=sys.stderr)
    raise typer.Exit(code)


def read_file(path: Path, language: Language | None) -> bytes:
    """A file's bytes, or with `-` those of standard input, up to just past the limit."""
    try:
        with sys.stdin.buffer if str(path) == "-" else path.open("rb") as file:
            return file.read(MAX_BODY_BYTES + 1)
    except OSError as error:
        words = Words(language or "en")
        fail(words("cli.unreadable", path=str(path), cause=error.strerror), Exit.BAD_INPUT)


@contextmanager
def errors_reported() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        fail(str(error), Exit.BAD_INPUT)
    except PlatformError as error:
        fail(str(error), Exit.NOT_CALCULATED)
