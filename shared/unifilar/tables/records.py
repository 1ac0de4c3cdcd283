"""Tables whose columns are named as the fields of results and inputs are."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from unifilar.messages import Words
from unifilar.schema.results import SectionResult
from unifilar.tables import Cell, Column, Table
from unifilar.units import unit_of

Record: TypeAlias = Mapping[str, Any]

_SEVERITY = {"pass": 0, "warn": 1, "fail": 2}


def severities(result: SectionResult) -> dict[str, int]:
    """For each subject, a rank that grows with its worst check."""
    ranks: dict[str, int] = {}
    for check in result["checks"]:
        ranks[check["subject"]] = max(ranks.get(check["subject"], 0), _SEVERITY[check["status"]])
    return ranks


@dataclass(frozen=True)
class Tabulator:
    """Its topic's texts are `titles.<key>`, `footnotes.<key>` and `columns.<field>`.

    A field whose name does not end in its unit has `units.<field>`. One whose values are names
    from a list has `names.<field>.<value>`; any other text is the user's, and is left as it is.
    """

    topic: str
    words: Words

    def table(
        self, key: str, fields: str, records: Iterable[Record], *, detail: bool = False
    ) -> Table:
        """The fields are separated by spaces. A record may lack any of them."""
        names = fields.split()
        rows = [[self._cell(name, record.get(name)) for name in names] for record in records]
        return self.of_rows(key, names, rows, detail=detail)

    def of_rows(
        self,
        key: str,
        columns: str | Iterable[str | Column],
        rows: Sequence[Sequence[Cell]],
        *,
        detail: bool = False,
        **title_figures: str,
    ) -> Table:
        """For cells that are ready to show. A column is a field's name, or is made already."""
        names = columns.split() if isinstance(columns, str) else columns
        return Table(
            key,
            self.words(f"{self.topic}.titles.{key}", **title_figures),
            [name if isinstance(name, Column) else self.column(name) for name in names],
            rows,
            self.words.find(f"{self.topic}.footnotes.{key}") or "",
            detail,
        )

    def column(self, field: str) -> Column:
        unit = self.words.find(f"{self.topic}.units.{field}") or unit_of(field)
        return Column(self.text(f"columns.{field}"), unit)

    def text(self, key: str) -> str:
        return self.words(f"{self.topic}.{key}")

    def _cell(self, field: str, value: Cell) -> Cell:
        if isinstance(value, bool):
            return self.words.figure(value)
        if isinstance(value, str):
            return self.words.find(f"{self.topic}.names.{field}.{value}") or value
        return value
