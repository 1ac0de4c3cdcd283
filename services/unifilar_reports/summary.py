"""The first page: all that a reviewer needs in order to decide."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from unifilar.messages import Words
from unifilar.schema.document import ResultDocument
from unifilar.schema.results import Check, CheckStatus
from unifilar.schema.study import SECTIONS, Study
from unifilar.tables import Cell, Table
from unifilar.tables.overview import all_checks, review_table, sections_of
from unifilar_reports.chapters import chapter_of
from unifilar_reports.findings import (
    MOST_FINDINGS,
    Placed,
    bullets,
    by_kind,
    findings,
    governing_checks,
    having,
    reworded,
    stopped,
    table_of,
    title_of,
)
from unifilar_reports.model import Banner, Block, Bullets, Heading, Listing, Paragraph
from unifilar_reports.notes import import_messages, text_of

_MOST_WARNINGS = 8


def summary(study: Study, result: ResultDocument, words: Words) -> Iterator[Block]:
    checks = all_checks(result)
    yield _verdict(result, checks, words)
    yield Listing("", _sections(study, result, words), len(SECTIONS) + 1)
    parts: dict[str, Sequence[Block]] = {
        "errors": [*stopped(result["errors"], words)],
        "claims": [*_claims(study, result, words)],
        "failed": [*findings(having("fail", checks), words)],
        "cross_checks": [*_cross_checks(result, words)],
        "warnings": [*bullets(result["warnings"], words), *_cautions(result, checks, words)],
    }
    for key, blocks in parts.items():
        if blocks:
            yield Heading(words(f"report.summary.{key}"))
            yield from blocks
    if count := len(import_messages(study)):
        yield Paragraph(words("report.summary.imported", count=count), aside=True)
    if count := len(result["assumptions"]):
        yield Paragraph(words("report.summary.assumptions", count=count), aside=True)


def _verdict(result: ResultDocument, checks: Sequence[Placed], words: Words) -> Banner:
    counts = Counter(check["status"] for _, check in checks)
    tally = words(
        "report.verdict.tally",
        total=len(checks),
        passed=counts["pass"],
        warned=counts["warn"],
        failed=counts["fail"],
    )
    sentences = [tally] if checks else []
    if result["review"]:
        differ = sum(claim["status"] == "differs" for claim in result["review"])
        sentences.append(words("report.verdict.claims", count=differ, total=len(result["review"])))
    outcome: str = result["verdict"] or result["status"]
    status: CheckStatus = result["verdict"] or "warn"
    if outcome == "pass" and not checks:
        outcome, status = "unchecked", "warn"
    sentences.append(words.find(f"report.verdict.{outcome}.text") or "")
    return Banner(status, words(f"report.verdict.{outcome}.title"), " ".join(sentences).strip())


def _sections(study: Study, result: ResultDocument, words: Words) -> Table:
    rows: list[Sequence[Cell]] = []
    for name in SECTIONS:
        title = words(f"common.sections.{name}")
        if section := sections_of(result).get(name):
            headline = " ".join(chapter_of(name).headline(section, words)) or None
            rows.append((title, headline, *_standing(section["checks"], words)))
        else:
            why = "common.status.not_calculated" if name in study.sections else "report.not_asked"
            rows.append((title, None, None, None, None, words(why)))
    if checks := result["cross_checks"]:
        rows.append((words("common.sections.cross_checks"), None, *_standing(checks, words)))
    return table_of("sections", "section headline passed warned failed status", rows, words)


def _standing(checks: Sequence[Check], words: Words) -> tuple[int, int, int, str]:
    counts = Counter(check["status"] for check in checks)
    outcome = "common.status.fail" if counts["fail"] else "common.status.pass"
    label = words(outcome if checks else "report.unchecked")
    return counts["pass"], counts["warn"], counts["fail"], label


def _claims(study: Study, result: ResultDocument, words: Words) -> Iterator[Block]:
    unconfirmed = result.copy()
    unconfirmed["review"] = [claim for claim in result["review"] if claim["status"] != "agrees"]
    if unconfirmed["review"]:
        yield Listing("", review_table(unconfirmed, words, study), MOST_FINDINGS)


def _cross_checks(result: ResultDocument, words: Words) -> Iterator[Block]:
    table = governing_checks((("cross_checks", check) for check in result["cross_checks"]), words)
    if table.rows:
        yield Listing("", replace(table, footnote=""), len(table.rows))


def _cautions(result: ResultDocument, checks: Sequence[Placed], words: Words) -> Iterator[Block]:
    """The worst check of each kind that only warns, and the sections' warnings or their place."""
    warned = [placed for placed in having("warn", checks) if placed[0] != "cross_checks"]
    items = [
        words(
            "report.summary.caution" if len(kind) == 1 else "report.summary.cautions",
            title=title_of(kind[0], words),
            message=reworded(kind[0], words)["message"],
            count=len(kind),
        )
        for kind in by_kind(warned)
    ]
    noted = {
        words(f"common.sections.{name}"): section["warnings"]
        for name, section in sections_of(result).items()
        if section["warnings"]
    }
    has_room = sum(map(len, noted.values())) <= _MOST_WARNINGS
    if has_room:
        items += [
            words("report.summary.warning", section=title, message=text_of(note, words))
            for title, notes in noted.items()
            for note in notes
        ]
    if items:
        yield Bullets(items)
    if noted and not has_room:
        places = [f"{title} ({len(notes)})" for title, notes in noted.items()]
        yield Paragraph(words("report.summary.more_warnings", sections=places), aside=True)
