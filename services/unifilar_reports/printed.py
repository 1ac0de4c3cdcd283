"""A report as the plain data that both templates read, with its numbers made into text."""

import re
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any, TypeAlias

from unifilar.tables import Table
from unifilar_reports.model import Block, Chapter, Illustration, Listing, Method, Report
from unifilar_reports.wording import PrintedWords, column_texts

Printed: TypeAlias = dict[str, Any]

_LABELS = ("contents", "table", "figure", "remedy", "page", "of", "signature")
_TONES = {
    "pass": "pass",
    "agrees": "pass",
    "warn": "warn",
    "not_calculated": "warn",
    "fail": "fail",
    "differs": "fail",
}
_DECIMAL = re.compile(r"(\d+)\.(\d+)")


def printed(report: Report) -> Printed:
    words = PrintedWords(report.language)
    return {
        "language": report.language,
        "title": report.title,
        "name": report.name,
        "scope": report.scope,
        "particulars": report.particulars,
        "signatures": [asdict(signature) for signature in report.signatures],
        "provenance": [f"{label} {text}" for label, text in report.provenance.items()],
        "labels": {key: words(f"report.labels.{key}") for key in _LABELS},
        "tones": {words(f"common.status.{status}"): tone for status, tone in _TONES.items()},
        "summary": _chapter(report.summary, words),
        "chapters": [_chapter(chapter, words) for chapter in report.chapters],
    }


def _chapter(chapter: Chapter, words: PrintedWords) -> Printed:
    blocks = [{"kind": type(b).__name__.lower(), **_block(b, words)} for b in chapter.blocks]
    return {"number": chapter.number, "title": chapter.title, "blocks": blocks}


def _block(block: Block, words: PrintedWords) -> Printed:
    match block:
        case Listing():
            return _listing(block, words)
        case Method():
            return _method(block, words)
        case Illustration(number, figure):
            return {
                "number": number,
                "key": figure.key,
                "caption": figure.caption,
                "svg": figure.svg.decode(),
                "aspect": figure.aspect,
            }
        case _:
            return asdict(block)


def _listing(listing: Listing, words: PrintedWords) -> Printed:
    table = listing.table
    by_column = zip(table.columns, zip(*table.rows[: listing.most_rows], strict=True), strict=True)
    filled = [(column, cells) for column, cells in by_column if set(cells) - {None, ""}]
    no_unit = None if _has_units_by_row(table, words) else ""
    texts = [column_texts(cells, column.unit or no_unit, words) for column, cells in filled]
    rest = len(table.rows) - listing.most_rows
    more = words("report.more_rows", count=rest, total=len(table.rows)) if rest > 0 else ""
    return {
        "number": listing.number,
        "title": table.title,
        "columns": [
            {
                "heading": column.heading,
                "unit": column.unit,
                "numeric": bool(column.unit)
                or any(isinstance(cell, int | float) for cell in cells),
            }
            for column, cells in filled
        ],
        "rows": [*zip(*texts, strict=True)],
        "footnote": f"{more} {table.footnote}".strip(),
    }


def _has_units_by_row(table: Table, words: PrintedWords) -> bool:
    return any(column.heading == words("common.unit") for column in table.columns)


def _method(method: Method, words: PrintedWords) -> Printed:
    def marked(formula: str) -> str:
        # Quoted, or Typst would take the comma for a separator.
        return _DECIMAL.sub(r'"\1,\2"', formula) if words.language == "es" else formula

    def spans(parts: Sequence[str]) -> list[str]:
        return [marked(part) if index % 2 else part for index, part in enumerate(parts)]

    return {
        "title": method.title,
        "reference": method.reference,
        "text": spans(method.text),
        "equations": [{"number": e.number, "formula": marked(e.formula)} for e in method.equations],
        "symbols": spans(method.symbols) if any(method.symbols) else [],
    }
