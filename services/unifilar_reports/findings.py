"""Checks and notes, arranged so that a reader meets the worst first and is spared the rest."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import TypeAlias

from unifilar.checks import word_checks
from unifilar.messages import Words
from unifilar.schema.document import ResultDocument, SectionError
from unifilar.schema.results import Check, CheckStatus, Note
from unifilar.tables import Cell, Column, Table
from unifilar.tables.overview import all_checks, sections_of
from unifilar_reports.model import Block, Bullets, Finding, Paragraph
from unifilar_reports.notes import text_of

Placed: TypeAlias = tuple[str, Check]
"""A check, after the section that made it."""

MOST_FINDINGS = 30
"""Up to this many are all printed. Of more, only the worst of each kind are."""
WORST_OF_A_KIND = 3
MOST_NOTES = 100

_SEVERITY = {"fail": 0, "warn": 1, "pass": 2}
_FIELD_NAME = re.compile(r"[a-z0-9_.]+")
"""A check cites the field that set its limit, where no standard did."""


def table_of(key: str, columns: str, rows: Sequence[Sequence[Cell]], words: Words) -> Table:
    """One of the report's own tables. The columns' names are separated by spaces."""
    headings = [Column(words(f"report.columns.{name}")) for name in columns.split()]
    footnote = words.find(f"report.footnotes.{key}") or ""
    return Table(key, words(f"report.tables.{key}"), headings, rows, footnote)


def having(status: CheckStatus, checks: Iterable[Placed]) -> list[Placed]:
    return [placed for placed in checks if placed[1]["status"] == status]


def _badness(placed: Placed) -> tuple[int, float]:
    """Sorts first what is furthest past its limit or, of what passes, nearest to it."""
    check = placed[1]
    value, limit = check["value"], check["limit"]
    gap = math.inf if value is None or limit is None else abs(value - limit) / (abs(limit) or 1)
    return _SEVERITY[check["status"]], gap if check["status"] == "pass" else -gap


def by_kind(checks: Iterable[Placed]) -> list[list[Placed]]:
    """The checks of each kind, the one that governs first."""
    kinds: dict[tuple[str, str], list[Placed]] = {}
    for section, check in checks:
        kinds.setdefault((section, check["id"]), []).append((section, check))
    return [sorted(kind, key=_badness) for kind in kinds.values()]


def title_of(placed: Placed, words: Words) -> str:
    section, check = placed
    return words(f"{section}.checks.{check['id']}.title")


def reworded(placed: Placed, words: Words) -> Check:
    """A copy with its numbers in the report's form."""
    section, check = placed[0], placed[1].copy()
    word_checks(section, [check], words)
    if _FIELD_NAME.fullmatch(check["reference"]):
        check["reference"] = words("report.own_limit")
    return check


def findings(checks: Sequence[Placed], words: Words) -> Iterator[Block]:
    """Checks one by one, with the remedy of each that does not pass."""
    most = MOST_FINDINGS if len(checks) <= MOST_FINDINGS else WORST_OF_A_KIND
    for kind in by_kind(checks):
        title = title_of(kind[0], words)
        shown = (reworded(placed, words) for placed in kind[:most])
        for (status, reference), alike in groupby(shown, itemgetter("status", "reference")):
            cases = [(check["message"], check["remedy"]) for check in alike]
            cited = "" if reference in title else reference
            yield Finding(status, words(f"common.status.{status}"), title, cited, cases)
        if len(kind) > most:
            yield Paragraph(words("report.more_checks", count=len(kind) - most, title=title), True)


def stopped(errors: Iterable[SectionError], words: Words) -> Iterator[Finding]:
    for error in errors:
        title = words(f"common.sections.{error['section']}")
        label = words("common.status.not_calculated")
        yield Finding("fail", label, title, error["code"], [(error["message"], None)])


def governing_checks(checks: Iterable[Placed], words: Words) -> Table:
    """One row for each kind of check."""
    rows = []
    for kind in sorted(by_kind(checks), key=lambda kind: _SEVERITY[kind[0][1]["status"]]):
        check = reworded(kind[0], words)
        passed = words("report.share", count=len(having("pass", kind)), total=len(kind))
        status = words(f"common.status.{check['status']}")
        rows.append(
            (title_of(kind[0], words), check["message"], check["reference"], passed, status)
        )
    return table_of("governing", "check governing reference passed status", rows, words)


def bullets(notes: Sequence[Note], words: Words) -> Iterator[Block]:
    return listed([text_of(note, words) for note in notes], words)


def listed(texts: Sequence[str], words: Words) -> Iterator[Block]:
    if texts:
        yield Bullets(texts[:MOST_NOTES])
    if len(texts) > MOST_NOTES:
        yield Paragraph(words("report.more_notes", count=len(texts) - MOST_NOTES), True)


def register_of_checks(result: ResultDocument, words: Words) -> Table:
    rows = [
        (
            words.template(f"common.status.{check['status']}"),
            words.template(f"common.sections.{section}"),
            words.template(f"{section}.checks.{check['id']}.title"),
            *(check["subject"], check["value"], check["limit"], check["unit"]),
            *(check["reference"], check["message"], check["remedy"]),
        )
        for section, check in sorted(all_checks(result), key=lambda c: _SEVERITY[c[1]["status"]])
    ]
    columns = "status section check subject value limit unit reference finding remedy"
    return table_of("checks", columns, rows, words)


def register_of_notes(result: ResultDocument, imported: Sequence[str], words: Words) -> Table:
    def name(section: str) -> str:
        return words(f"common.sections.{section}") if section else words("report.whole_study")

    rows = [(words("overview.errors"), name(e["section"]), e["message"]) for e in result["errors"]]
    rows += [(words("common.sections.imports"), name(""), message) for message in imported]
    parts = [("", result["warnings"], result["assumptions"])]
    parts += [(key, s["warnings"], s["assumptions"]) for key, s in sections_of(result).items()]
    for section, warnings, assumptions in parts:
        for kind, notes in (("warning", warnings), ("assumption", assumptions)):
            rows += [(words(f"report.{kind}"), name(section), note["message"]) for note in notes]
    return table_of("notes", "kind section text", rows, words)
