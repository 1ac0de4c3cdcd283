"""The tables of a pandapower file, read as plain JSON: nothing that it names is imported."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from unifilar.errors import ProblemsError, problem
from unifilar.messages import term
from unifilar_imports.programs.reading import in_range

_LONGEST_QUOTE = 80
_LONGEST_NAME = 2000


@dataclass(frozen=True)
class Row:
    """One element. A null, a NaN and a missing column all mean that a value is absent."""

    table: str
    id: str
    cells: Mapping[str, Any]

    @property
    def label(self) -> str:
        return f"{self.table} {self.id}".rstrip()

    @property
    def name(self) -> str | None:
        return self.text("name")[:_LONGEST_NAME] or None

    @property
    def in_service(self) -> bool:
        return self.flag("in_service", default=True)

    def has(self, *columns: str) -> bool:
        return all(self.cells.get(column) is not None for column in columns)

    def fault(self, column: str, expected: str) -> ProblemsError:
        if not self.has(column):
            return ProblemsError(problem("pandapower.missing", element=self.label, name=column))
        return ProblemsError(
            problem(
                "pandapower.bad_value",
                element=self.label,
                name=column,
                got=ascii(self.cells[column])[:_LONGEST_QUOTE].strip("'"),
                expected=term(f"programs.expected.{expected}"),
            )
        )

    def number(self, column: str, default: float | None = None) -> float:
        """Without a default it is required."""
        if default is not None and not self.has(column):
            return default
        value = self.cells.get(column)
        found = in_range(value) if isinstance(value, int | float) else None
        if found is None or isinstance(value, bool):
            raise self.fault(column, "number")
        return float(found)

    def optional(self, column: str, factor: float = 1) -> float | None:
        return factor * self.number(column) if self.has(column) else None

    def positive(self, column: str, default: float | None = None) -> float:
        if (found := self.number(column, default)) <= 0:
            raise self.fault(column, "positive")
        return found

    def kva(self, active: str, reactive: str) -> complex:
        """A power in MW and Mvar, with the row's scaling."""
        power_mva = complex(self.number(active), self.number(reactive, 0))
        return 1000 * power_mva * self.number("scaling", 1)

    def flag(self, column: str, *, default: bool = False) -> bool:
        if self.has(column) and self.cells[column] not in (True, False):
            raise self.fault(column, "yes_or_no")
        return bool(self.cells[column]) if self.has(column) else default

    def text(self, column: str) -> str:
        return _as_id(self.cells[column]) if self.has(column) else ""


class Net:
    """The file's top level: its settings, and its tables by name."""

    def __init__(self, file: str, text: str) -> None:
        self._file = file
        content = self._loaded(text, None)
        if isinstance(content, dict) and "_object" in content:
            content = self._loaded(content["_object"], "_object")
        if not isinstance(content, dict):
            raise ProblemsError(problem("pandapower.bad_table", file=file, name="_object"))
        self.settings = Row("net", "", content)

    @property
    def table_names(self) -> list[str]:
        return [
            name
            for name, value in self.settings.cells.items()
            if isinstance(value, dict) and value.get("_class") == "DataFrame"
        ]

    def rows(self, name: str) -> list[Row]:
        table = self.settings.cells.get(name)
        if table is None:
            return []
        frame = self._loaded(table.get("_object"), name) if isinstance(table, dict) else None
        match frame:
            case {"columns": [*columns], "index": [*index], "data": [*data]} if len(
                {_as_id(key) for key in index}
            ) == len(index) == len(data) and all(
                isinstance(row, list) and len(row) == len(columns) for row in data
            ):
                names = [str(column) for column in columns]
                return [
                    Row(name, _as_id(key), dict(zip(names, row, strict=True)))
                    for key, row in zip(index, data, strict=True)
                ]
        raise ProblemsError(problem("pandapower.bad_table", file=self._file, name=name))

    def entry(self, *path: str) -> Any:
        """What lies at a path of keys, or None."""
        node: Any = self.settings.cells
        for key in path:
            node = node.get(key) if isinstance(node, dict) else None
        return node

    def _loaded(self, content: Any, name: str | None) -> Any:
        """pandapower nests JSON as text inside JSON."""
        if not isinstance(content, str):
            return content
        try:
            return json.loads(content, parse_constant=lambda _: None)
        except (ValueError, RecursionError) as error:
            if name is None and isinstance(error, json.JSONDecodeError):
                place = {"line": error.lineno, "column": error.colno}
                found = problem("input.bad_json", (), detail=error.msg, **place)
            else:
                found = problem("pandapower.bad_table", file=self._file, name=name or "_object")
            raise ProblemsError(found) from None


def _as_id(value: Any) -> str:
    """pandas turns whole numbers into floats in any column that holds a null."""
    text = str(int(value) if isinstance(value, float) and value.is_integer() else value)
    return text.encode(errors="replace").decode()
