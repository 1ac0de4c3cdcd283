"""Lines, numbers and faults of a text file."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from unifilar.errors import ProblemsError, problem
from unifilar.messages import Figure, term
from unifilar.schema.base import LARGEST, SMALLEST
from unifilar_imports.report import ImportReport

_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_LINE_END = re.compile(r"\r{0,2}\n|\r")
_LONGEST_QUOTE = 120


class Place(NamedTuple):
    """Where something is written."""

    file: str
    line: int

    def error(self, message_id: str, /, **figures: Figure) -> ProblemsError:
        quoted = {k: v[:_LONGEST_QUOTE] if isinstance(v, str) else v for k, v in figures.items()}
        return ProblemsError(problem(message_id, (), file=self.file, line=self.line, **quoted))


class Value(NamedTuple):
    """A named value as it is written, which can be read in several ways."""

    name: str
    text: str
    place: Place

    def fault(self, expected: str) -> ProblemsError:
        wanted = term(f"programs.expected.{expected}")
        return self.place.error(
            "programs.bad_value", name=self.name, got=self.text, expected=wanted
        )


class NotModelledError(Exception):
    """An element is sound in its own program, and has no counterpart in the network."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = term(f"programs.reasons.{reason}")


@contextmanager
def reporting_if_not_modelled(report: ImportReport, feature: str) -> Iterator[None]:
    try:
        yield
    except NotModelledError as error:
        report.skipped("programs.not_modelled", feature, reason=error.reason)


def numbered_lines(file: str, text: str) -> Iterator[tuple[Place, str]]:
    """The lines that are not blank, stripped, and numbered as an editor would."""
    for number, line in enumerate(_LINE_END.split(text), start=1):
        if stripped := line.strip():
            yield Place(file, number), stripped


def plain_number(text: str) -> float | None:
    """The number that the text spells with a decimal point, if it is within the schema's range."""
    return in_range(float(text)) if _NUMBER.fullmatch(text) else None


def in_range(number: float) -> float | None:
    """None for what is too large or undefined; zero for what is too small to divide by."""
    if not abs(number) <= LARGEST:
        return None
    return number if abs(number) >= SMALLEST else 0.0
