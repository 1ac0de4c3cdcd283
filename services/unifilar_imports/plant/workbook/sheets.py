"""The filled cells of a workbook, read within limits."""

import io
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import openpyxl
from openpyxl.utils import get_column_letter

from unifilar.errors import ProblemsError, over_limit, problem
from unifilar.limits import MIB
from unifilar_imports.upload import Upload

MAX_XML_BYTES = 8 * MIB
MAX_CELLS = 3_000_000
"""Counting the empty ones that lie before a used one."""

WORKBOOK_PART = "xl/workbook.xml"
_OLD_OFFICE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_LITERAL = re.compile(r'"[^"]*"|\\.')


@dataclass(frozen=True)
class Cell:
    row: int
    column: int
    value: Any
    """None only for a formula that was never calculated."""
    is_percentage: bool = False
    """True if it shows a hundred times its value."""
    is_error: bool = False


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: dict[int, dict[int, Cell]]
    """Filled cells by row and column, counted from 1 and in order."""


def address(row: int, column: int) -> str:
    return f"{get_column_letter(column)}{row}"


def read_sheets(upload: Upload) -> list[Sheet]:
    """Raises `ProblemsError` if the upload is no workbook, is damaged or is too large."""
    _refuse_the_unreadable(upload)
    try:
        with warnings.catch_warnings(action="ignore"):  # Of features that hold no data.
            sheets: dict[str, Sheet] = {}
            for name, cell in _cells(upload.data):
                rows = sheets.setdefault(name, Sheet(name, {})).rows
                rows.setdefault(cell.row, {})[cell.column] = cell
            return list(sheets.values())
    except ProblemsError:
        raise
    except Exception as error:  # openpyxl lets out whatever its parsers raise.
        raise ProblemsError(problem("plant_workbook.faults.damaged")) from error


def _refuse_the_unreadable(upload: Upload) -> None:
    if upload.data.startswith(_OLD_OFFICE_SIGNATURE):
        raise ProblemsError(problem("plant_workbook.faults.old_format"))
    if WORKBOOK_PART not in upload.members:
        raise ProblemsError(problem("plant_workbook.faults.no_workbook"))
    # A part may have any name, so all but pictures count.
    parts = [data for data in upload.members.values() if b"<" in data[:8] or data[:1].isspace()]
    if sum(map(len, parts)) > MAX_XML_BYTES:
        limit_mib = MAX_XML_BYTES // MIB
        raise ProblemsError(over_limit("plant_workbook.faults.too_large", limit_mib=limit_mib))
    if any(b"<!ENTITY" in data.replace(b"\x00", b"") for data in parts):
        raise ProblemsError(problem("plant_workbook.faults.damaged"))


def _cells(data: bytes) -> Iterator[tuple[str, Cell]]:
    """A formula's text and its stored value take a reading each."""
    for (name, stored), (_, written) in zip(_raw(data, True), _raw(data, False), strict=True):
        cell = Cell(stored.row, stored.column, stored.value, is_error=stored.data_type == "e")
        if isinstance(cell.value, int | float):
            shown = _LITERAL.sub("", stored.number_format or "")
            yield name, replace(cell, is_percentage="%" in shown)
        elif cell.value is None:
            # A formula that gave empty text has stored that, and is blank.
            if written.data_type == "f" and stored.data_type not in ("str", "s"):
                yield name, cell
        elif str(cell.value).strip():
            yield name, cell


def _raw(data: bytes, values: bool) -> Iterator[tuple[str, Any]]:
    book: Any = openpyxl.load_workbook(
        io.BytesIO(data), read_only=True, data_only=values, keep_links=False
    )
    seen = 0
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # Some programs state them wrongly.
        for row in sheet.iter_rows():
            seen += max(1, len(row))
            if seen > MAX_CELLS:
                raise ProblemsError(
                    over_limit("plant_workbook.faults.too_many_cells", limit=MAX_CELLS)
                )
            yield from ((sheet.title, cell) for cell in row if hasattr(cell, "row"))
