"""The report's tables in full, one to a sheet, after a sheet that lists them."""

import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import xlsxwriter

from unifilar.messages import Words
from unifilar.tables import Cell, Table
from unifilar_reports.findings import table_of
from unifilar_reports.model import Banner, Report

ROWS_ON_A_SHEET = 1_000_000
"""The format allows few more, so a longer table goes on to another sheet."""

_LONGEST_NAME = 31
_NOT_IN_A_NAME = re.compile(r"[\s\[\]:*?/\\']+")
_ROWS_HELD_IN_MEMORY = 50_000
_ROWS_MEASURED = 200
_WIDEST_COLUMN = 90


class _Sheet(NamedTuple):
    name: str
    chapter: str
    table: Table


def results_xlsx(report: Report) -> bytes:
    words = Words(report.language)
    sheets = [*_sheets(report)]
    is_large = sum(len(sheet.table.rows) for sheet in sheets) > _ROWS_HELD_IN_MEMORY
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"constant_memory" if is_large else "in_memory": True}) as book:
        book.set_properties({"title": report.name, "subject": report.title})
        header = book.add_format(
            {"bold": True, "text_wrap": True, "valign": "top", "bg_color": "#DFE6EE", "bottom": 1}
        )
        cover, contents = _cover(report, words), _contents(sheets, words)
        _write(book.add_worksheet(cover.title), cover, header)
        _write(book.add_worksheet(contents.title), contents, header, links=True)
        for sheet in sheets:
            _write(book.add_worksheet(sheet.name), sheet.table, header)
    return file.getvalue()


def _sheets(report: Report) -> Iterator[_Sheet]:
    """A sheet's name begins with its table's number in the printed report."""
    summary = [found.table for _, found in report.listings() if found.table.key == "sections"]
    tables = [("", report.summary.title, table) for table in (*summary, *report.registers)]
    tables += [(x.number, chapter.title, x.table) for chapter, x in report.listings() if x.number]
    for number, chapter, table in tables:
        for part, start in enumerate(range(0, len(table.rows), ROWS_ON_A_SHEET), start=1):
            name = f"{number} {f'({part})' if part > 1 else ''} {table.title}"
            name = _NOT_IN_A_NAME.sub(" ", name).strip()[:_LONGEST_NAME].strip()
            rows = table.rows[start : start + ROWS_ON_A_SHEET]
            yield _Sheet(name, chapter, replace(table, rows=rows))


def _cover(report: Report, words: Words) -> Table:
    verdict = next(block for block in report.summary.blocks if isinstance(block, Banner))
    designer = report.signatures[0]
    rows = [
        (report.title, report.name),
        (words("report.verdict.title"), f"{verdict.title}. {verdict.text}"),
        *report.particulars,
        *((f"{designer.role}: {label}", text) for label, text in designer.lines),
        *report.provenance.items(),
    ]
    return table_of("cover", "item text", [row for row in rows if row[1]], words)


def _contents(sheets: Sequence[_Sheet], words: Words) -> Table:
    rows = [(name, chapter, t.title, len(t.rows), t.footnote) for name, chapter, t in sheets]
    return table_of("contents", "sheet chapter table rows footnote", rows, words)


def _write(sheet: Any, table: Table, header: Any, *, links: bool = False) -> None:
    """With `links`, the first column names sheets, and leads to them."""
    for index, column in enumerate(table.columns):
        cells = [row[index] for row in table.rows[:_ROWS_MEASURED]]
        longest = max((len(cell) for cell in cells if isinstance(cell, str)), default=0)
        width = max(12, longest + 2, len(column.label) // 2 + 6)
        sheet.set_column(index, index, min(width, _WIDEST_COLUMN))
        _write_text(sheet, 0, index, column.label, header)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(table.rows), len(table.columns) - 1)
    for number, row in enumerate(table.rows, start=1):
        _write_row(sheet, number, row)
        if links:
            sheet.write_url(number, 0, f"internal:'{row[0]}'!A1", string=row[0])


def _write_row(sheet: Any, number: int, row: Sequence[Cell]) -> None:
    for index, cell in enumerate(row):
        if isinstance(cell, int | float):
            sheet.write_number(number, index, cell)
        elif cell:
            _write_text(sheet, number, index, cell)


def _write_text(sheet: Any, row: int, column: int, text: str, *style: Any) -> None:
    """Never a formula, a link or a number, whatever it looks like."""
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would copy such a text into the file as XML. In pieces, it is escaped.
        sheet.write_rich_string(row, column, text[0], text[1], text[2:], *style)
    else:
        sheet.write_string(row, column, text, *style)
