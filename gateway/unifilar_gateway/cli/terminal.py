"""A result document as text for a terminal: what fails first, then each section's tables."""

import shutil
import sys
from collections.abc import Sequence

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table as RichTable
from rich.text import Text

from unifilar.messages import Words
from unifilar.schema.document import ResultDocument
from unifilar.schema.results import Check, Note
from unifilar.schema.study import Study
from unifilar.tables import Table, section_tables
from unifilar.tables.overview import all_checks, review_table, sections_of
from unifilar_gateway.cli.common import printable

_MOST_ROWS = 30
_PIPED_WIDTH = 140
_VERDICT_STYLES = {"pass": "bold green", "fail": "bold red", None: "bold yellow"}


def plain(text: str, style: str = "") -> Text:
    """A user's text as text: neither markup nor terminal escapes take effect."""
    return Text(printable(text), style)


def print_result(study: Study, result: ResultDocument) -> None:
    width = shutil.get_terminal_size().columns if sys.stdout.isatty() else _PIPED_WIDTH
    _Printer(Console(width=width, highlight=False), Words(study.language)).document(study, result)


class _Printer:
    def __init__(self, console: Console, words: Words) -> None:
        self.console, self.words = console, words

    def document(self, study: Study, result: ResultDocument) -> None:
        words, checks = self.words, all_checks(result)
        if study.name:
            self.console.print(plain(study.name, "bold"))
        self.verdict(result, checks)
        errors = [
            words(f"common.sections.{error['section']}") + f": {error['message']}"
            for error in result["errors"]
        ]
        self.bullets(words("overview.errors"), errors, "bold red")
        self.checks(words("overview.failed"), checks, "fail", "bold red")
        self.checks(words("overview.warned"), checks, "warn", "bold yellow")
        self.table(review_table(result, words, study))
        self.notes(result["warnings"], result["assumptions"])
        for name, section in sections_of(result).items():
            self.console.print()
            self.console.rule(plain(words(f"common.sections.{name}"), "bold"), align="left")
            for table in section_tables(name, study, section, words):
                if not table.detail:
                    self.table(table)
            self.notes(section["warnings"], section["assumptions"])
        self.console.print()
        self.verdict(result, checks)

    def verdict(self, result: ResultDocument, checks: Sequence[tuple[str, Check]]) -> None:
        statuses = [check["status"] for _, check in checks]
        line = self.words(
            f"overview.verdict.{result['verdict'] or result['status']}",
            total=len(statuses),
            failed=statuses.count("fail"),
            warned=statuses.count("warn"),
        )
        if differing := sum(claim["status"] == "differs" for claim in result["review"]):
            line += " " + self.words("overview.claims_differ", count=differing)
        self.console.print(plain(line, _VERDICT_STYLES[result["verdict"]]))

    def checks(
        self, title: str, checks: Sequence[tuple[str, Check]], status: str, style: str
    ) -> None:
        chosen = [(section, check) for section, check in checks if check["status"] == status]
        if chosen:
            self.console.print("", plain(title, style), sep="\n")
        for section, check in chosen[:_MOST_ROWS]:
            kind = self.words(f"{section}.checks.{check['id']}.title")
            self.item("•", plain(f"{kind}: ", "bold") + plain(check["message"]), 1)
            self.item("→", plain(check["remedy"] or ""), 3)
        self.rest(len(chosen))

    def notes(self, warnings: Sequence[Note], assumptions: Sequence[Note]) -> None:
        for key, notes, style in (
            ("warnings", warnings, "yellow"),
            ("assumptions", assumptions, ""),
        ):
            texts = [note["message"] for note in notes]
            self.bullets(self.words(f"overview.{key}"), texts, f"bold {style}")

    def bullets(self, title: str, texts: Sequence[str], style: str) -> None:
        if texts:
            self.console.print("", plain(title, style), sep="\n")
        for text in texts[:_MOST_ROWS]:
            self.item("•", plain(text), 1)
        self.rest(len(texts))

    def item(self, mark: str, text: Text, indent: int) -> None:
        hanging = RichTable.grid(padding=(0, 1))
        hanging.add_row(mark, text)
        self.console.print(Padding.indent(hanging, indent))

    def table(self, table: Table) -> None:
        if not table.rows:
            return
        rows = table.rows[:_MOST_ROWS]
        shown = RichTable(box=box.SIMPLE_HEAD, show_edge=False, collapse_padding=True)
        for index, column in enumerate(table.columns):
            has_numbers = any(isinstance(row[index], int | float) for row in rows)
            shown.add_column(
                plain(column.heading) + Text(f"\n({column.unit})" if column.unit else "", "dim"),
                justify="right" if has_numbers else "left",
                overflow="fold",
            )
        for row in rows:
            shown.add_row(*(plain(self.words.figure(cell)) for cell in row))
        self.console.print("", plain(table.title, "bold"), sep="\n")
        self.console.print(shown)
        self.rest(len(table.rows))
        if table.footnote:
            self.console.print(plain(table.footnote, "dim"))

    def rest(self, count: int) -> None:
        if count > _MOST_ROWS:
            self.console.print(plain(self.words("overview.more", count=count - _MOST_ROWS), "dim"))
