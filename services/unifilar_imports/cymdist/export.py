"""The blocks of a CYMDIST text export, whose columns are known by name."""

import csv
import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from unifilar_imports.programs.draft import phase_name
from unifilar_imports.programs.reading import Place, Value, numbered_lines, plain_number

_HEADING = re.compile(r"\[([^\]]*)\][\s,]*")
_SETTING = re.compile(r"([A-Za-z_ ]+)=(.*)")
_GROUPS = ("feeder", "substation", "generalnetwork", "secondarynetwork", "transmissionline")
"""Lines such as `FEEDER=…` among the sections say which network the next ones belong to."""


class Units(NamedTuple):
    """Metres in each of a file's units."""

    length_m: float
    """Of lines and of conductor positions."""
    per_length_m: float
    """Impedances and susceptances are per this length."""
    size_m: float
    """Of diameters and mean radii."""


_UNITS = {"si": Units(1, 1000, 0.01), "imperial": Units(0.3048, 1609.344, 0.0254)}


def _key(name: str) -> str:
    return name.replace(" ", "").lower()


@dataclass(frozen=True)
class Record:
    block: str
    cells: Mapping[str, str]
    place: Place
    units: Units

    def has(self, *columns: str) -> bool:
        return all(self.cells.get(column.lower()) for column in columns)

    def value(self, column: str) -> Value:
        if not self.has(column):
            raise self.place.error("programs.missing", element=f"[{self.block}]", name=column)
        return Value(column, self.cells[column.lower()], self.place)

    def text(self, column: str, default: str | None = None) -> str:
        """Without a default it is required."""
        return self.value(column).text if default is None or self.has(column) else default

    def number(self, column: str, default: float | None = None) -> float:
        if default is not None and not self.has(column):
            return default
        if (found := plain_number(self.text(column))) is None:
            raise self.value(column).fault("number")
        return found

    def positive(self, column: str, default: float | None = None) -> float:
        if (found := self.number(column, default)) <= 0:
            raise self.value(column).fault("positive")
        return found

    def pair(self, real: str, imaginary: str, default: float | None = None) -> complex:
        return complex(self.number(real, default), self.number(imaginary, default))

    def per_km(self, quantity: complex) -> complex:
        return quantity * 1000 / self.units.per_length_m

    def phases(self, column: str, default: str | None = None) -> str:
        """The schema's name for them; empty for `NONE`."""
        letters = self.text(column, default).lower()
        if letters != "none" and not set(letters) <= set("abc"):
            raise self.value(column).fault("phases")
        return "" if letters == "none" else phase_name(letters)

    @property
    def connected(self) -> bool:
        return self.number("ConnectionStatus", 0) != 1


class Export:
    """The network, equipment and load files as one. Block names ignore case and spaces."""

    def __init__(self) -> None:
        self.blocks: dict[str, list[Record]] = defaultdict(list)
        self.versions: set[str] = set()
        self._equipment: dict[str, dict[str, Record]] = {}

    def records(self, block: str) -> list[Record]:
        return self.blocks.get(_key(block), [])

    def equipment(self, name: Value, *blocks: str) -> Record:
        """The record that a setting names, from the first of these blocks that has it."""
        for block in blocks:
            if block not in self._equipment:
                self._equipment[block] = {r.text("ID").upper(): r for r in self.records(block)}
            if found := self._equipment[block].get(name.text.upper()):
                return found
        raise name.place.error("cymdist.no_equipment", name=name.text, block=blocks[0])

    def read(self, file: str, text: str) -> None:
        block, columns, units = "", list[str](), None
        for place, line in numbered_lines(file, text):
            if heading := _HEADING.fullmatch(line):
                block, columns = heading[1].strip().upper(), []
                units = _UNITS.get(_key(block), units)
            elif setting := _SETTING.fullmatch(line):
                columns = self._setting(_key(setting[1]), setting[2]) or columns
            elif block not in ("", "GENERAL") and line.strip(", "):
                if units is None:
                    raise place.error("cymdist.no_units")
                record = Record(block, _cells(line, columns, place), place, units)
                self.blocks[_key(block)].append(record)

    def _setting(self, name: str, text: str) -> list[str]:
        """The columns that a `FORMAT_…=` line names for the rows below it."""
        if name == "cyme_version":
            self.versions.add(text.strip(", "))
        is_format = name.startswith("format_") and name.removeprefix("format_") not in _GROUPS
        # In the equipment file, `FORMAT_SUBSTATION` does head rows of its own.
        if is_format or (name == "format_substation" and _key(text).startswith("id,")):
            return [column.strip().lower() for column in text.split(",")]
        return []


def _cells(line: str, columns: list[str], place: Place) -> dict[str, str]:
    if not columns:
        raise place.error("cymdist.no_format")
    try:
        cells = [cell.strip() for cell in next(csv.reader([line], skipinitialspace=True))]
    except csv.Error:
        raise place.error("cymdist.cell_count", count=1, columns=len(columns)) from None
    # Free text may hold commas, and comes last or after all that is read.
    has_text = any(column in ("comments", "tagtext", "description") for column in columns)
    if len(cells) < len(columns) or (any(cells[len(columns) :]) and not has_text):
        raise place.error("cymdist.cell_count", count=len(cells), columns=len(columns))
    return dict(zip(columns, cells, strict=False))
