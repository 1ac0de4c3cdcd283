"""The formats that can be imported. Content tells them apart; a file's name is only a hint."""

from dataclasses import dataclass
from importlib import import_module
from typing import Any, Protocol, cast

from unifilar.errors import ProblemsError, problem
from unifilar.messages import term
from unifilar_imports.options import Options
from unifilar_imports.report import ImportReport
from unifilar_imports.upload import Upload


class Reader(Protocol):
    """What a format's module provides. It loads heavy libraries only once it has to read."""

    def recognises(self, upload: Upload) -> bool:
        """Whether the upload bears this format's signature. It is quick, and never raises."""

    def read(self, upload: Upload, options: Options, report: ImportReport) -> dict[str, Any]:
        """A study document. Bad input raises `ProblemsError`.

        One that asks for no section gets a power flow and a short circuit. A reader that had to
        assume a fault level withholds the second with ``"short_circuit": None``.
        """


@dataclass(frozen=True)
class Format:
    name: str
    """Its module in this package, and its name in the report."""

    @property
    def reader(self) -> Reader:
        return cast(Reader, import_module(f"{__package__}.{self.name}"))


FORMATS = (
    Format("plant"),
    Format("gis"),
    Format("pandapower"),
    Format("cymdist"),
    Format("opendss"),
    Format("fault_sheet"),
)
"""In the order in which they are tried: the surest signatures first."""


def format_of(upload: Upload) -> Format:
    for candidate in FORMATS:
        if candidate.reader.recognises(upload):
            return candidate
    known = [term(f"imports.formats.{candidate.name}") for candidate in FORMATS]
    raise ProblemsError(problem("imports.unknown_format", formats=known))
