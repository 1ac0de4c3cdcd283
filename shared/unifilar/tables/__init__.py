"""Results as tables that an engineer reads, for the terminal, the web page and the reports.

Each section has a module of its own name here, with ``tables(study, result, words)``.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import TypeAlias

from unifilar.messages import Words
from unifilar.schema.results import SectionResult
from unifilar.schema.study import Study

Cell: TypeAlias = str | int | float | None
"""Numbers stay numbers: whoever shows the table gives them their precision and decimal mark."""


@dataclass(frozen=True)
class Column:
    heading: str
    unit: str = ""

    @property
    def label(self) -> str:
        return f"{self.heading} ({self.unit})" if self.unit else self.heading


@dataclass(frozen=True)
class Table:
    """All the rows, the worst first, so that a reader shown only the top misses nothing vital."""

    key: str
    """Stable name within the section, such as `buses`."""
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    footnote: str = ""
    detail: bool = False
    """True for intermediate values that belong in a report but would crowd a terminal."""


def quantities(
    key: str, title: str, rows: Sequence[tuple[str, Cell, str]], words: Words, detail: bool = False
) -> Table:
    """A table of single figures, each a name, a value and a unit. None is left out."""
    columns = [Column(words(f"common.{name}")) for name in ("quantity", "value", "unit")]
    return Table(key, title, columns, [row for row in rows if row[1] is not None], detail=detail)


def section_tables(section: str, study: Study, result: SectionResult, words: Words) -> list[Table]:
    """A section's tables, without its checks and notes. Empty ones are left out."""
    module = import_module(f"{__name__}.{section}")
    return [table for table in module.tables(study, result, words) if table.rows]
