"""Tables whose columns are picked, by field name, from records such as results and inputs."""

from collections.abc import Iterable, Mapping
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
        words, names = self.words, fields.split()
        columns = [
            Column(
                words(f"{self.topic}.columns.{name}"),
                words.find(f"{self.topic}.units.{name}") or unit_of(name),
            )
            for name in names
        ]
        rows = [[self._cell(name, record.get(name)) for name in names] for record in records]
        footnote = words.find(f"{self.topic}.footnotes.{key}") or ""
        return Table(key, words(f"{self.topic}.titles.{key}"), columns, rows, footnote, detail)

    def _cell(self, field: str, value: Cell) -> Cell:
        if isinstance(value, bool):
            return self.words.figure(value)
        if isinstance(value, str):
            return self.words.find(f"{self.topic}.names.{field}.{value}") or value
        return value
