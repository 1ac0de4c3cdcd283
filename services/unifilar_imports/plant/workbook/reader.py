"""A filled workbook as the form's plain data. Sheets, columns and rows are found by label."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from unifilar.checks import note
from unifilar.errors import Path, Problem, ProblemsError, problem
from unifilar.messages import LANGUAGES, Figure, Language, Words, term
from unifilar.plant_form import FormField, FormPart, describe_form
from unifilar.schema.results import Note
from unifilar_imports.plant.workbook.sheets import Cell, Sheet, address, read_sheets
from unifilar_imports.plant.workbook.values import key_of, read_value, text_of
from unifilar_imports.plant.workbook.vocabulary import keys_of, vocabulary
from unifilar_imports.upload import Upload

_FAULT_SHEET = "plant_form.fields.utility.fault_sheet"
_PASTED = "fault_sheet"
_UNREAD = "?"
"""Stands for a cell that could not be read, so that its field does not also count as blank."""
_MOST_WARNINGS = 50
_LONGEST_SHOWN = 80


@dataclass
class FilledForm:
    words: Words
    form: dict[str, Any] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Note] = field(default_factory=list)
    places: dict[Path, tuple[str, str | None]] = field(default_factory=dict)
    """The sheet and the cell of each field, row and part, whether filled or not."""

    def locate(self, at: Path) -> str:
        """The nearest known place, in words."""
        for depth in range(len(at), 0, -1):
            if at[:depth] in self.places:
                return self.place(*self.places[at[:depth]])
        label = self.words.find(f"plant_form.parts.{at[0]}.label") if at else None
        return self.place(label, None) if label else ""

    def place(self, sheet: str, cell: str | None) -> str:
        return self.words(
            "plant.places.cell" if cell else "plant.places.sheet", sheet=sheet, cell=cell
        )

    def refuse(self, name: str, sheet: Sheet, cell: Cell | None, /, **figures: Figure) -> None:
        """A fault of the layout, which belongs to no field."""
        place = self.place(sheet.name, address(cell.row, cell.column) if cell else None)
        self.problems.append(problem(f"plant_workbook.faults.{name}", (), cell=place, **figures))

    def pass_over(self, sheet: Sheet, cell: Cell | None = None) -> None:
        if cell is None:
            found = note("plant.warnings.unread_sheet", sheet=sheet.name)
        else:
            at, text = address(cell.row, cell.column), text_of(cell.value)[:_LONGEST_SHOWN]
            found = note("plant.warnings.unread_cell", sheet=sheet.name, cell=at, text=text)
        self.warnings = [*self.warnings, found][:_MOST_WARNINGS]


def read_form(upload: Upload, language: Language | None) -> FilledForm:
    """Raises `ProblemsError` only if nothing can be read; faults of cells are in the result."""
    sheets = read_sheets(upload)
    names = _parts_of(sheets)
    if not any(name in vocabulary() for name in names):
        raise ProblemsError(problem("plant_workbook.faults.other_workbook"))
    filled = FilledForm(Words(language or _language_of(sheets)))
    parts = {part["name"]: part for part in describe_form(filled.words)["parts"]}
    for index, (sheet, name) in enumerate(zip(sheets, names, strict=True)):
        if name is None:
            if key_of(sheet.name) not in keys_of("plant_workbook.lists"):
                filled.pass_over(sheet)
        elif name in names[:index]:
            filled.refuse("second_sheet", sheet, None, other=sheets[names.index(name)].name)
        elif name == _PASTED:
            _read_pasted(sheet, filled)
        else:
            _PartReader(sheet, parts[name], filled).read()
    return filled


def _parts_of(sheets: list[Sheet]) -> list[str | None]:
    """Each sheet's part: by its name, or else by its title where no sheet bears that name."""
    titles = {key: name for name, known in vocabulary().items() for key in known.titles}
    titles |= dict.fromkeys(keys_of(f"{_FAULT_SHEET}.label"), _PASTED)
    named = [titles.get(key_of(sheet.name)) for sheet in sheets]

    def by_title(sheet: Sheet) -> str | None:
        lone = (
            cell for row in list(sheet.rows.values())[:3] if len(row) == 1 for cell in row.values()
        )
        found = (titles.get(key_of(cell.value)) for cell in lone)
        return next((name for name in found if name and name not in named), None)

    return [name or by_title(sheet) for name, sheet in zip(named, sheets, strict=True)]


def _language_of(sheets: list[Sheet]) -> Language:
    votes = Counter(
        language
        for sheet in sheets
        for known in vocabulary().values()
        for language in known.titles.get(key_of(sheet.name), ())
    )
    return max(LANGUAGES, key=lambda language: votes[language])


def _read_pasted(sheet: Sheet, filled: FilledForm) -> None:
    own = keys_of(f"{_FAULT_SHEET}.label") | keys_of(f"{_FAULT_SHEET}.note")
    rows = {
        number: row
        for number, row in sheet.rows.items()
        if not all(key_of(cell.value) in own for cell in row.values())
    }
    if rows:
        # Empty lines are kept, so that the line of a fault is the sheet's row.
        lines = (rows.get(number, {}) for number in range(1, max(rows) + 1))
        filled.form.setdefault("utility", {})[_PASTED] = "\n".join(
            "\t".join(
                text_of(row[c].value) if c in row else "" for c in range(1, max(row, default=0) + 1)
            )
            for row in lines
        )
        first = next(iter(rows[min(rows)].values()))
        filled.places["utility", _PASTED] = (sheet.name, address(first.row, first.column))


class _PartReader:
    def __init__(self, sheet: Sheet, part: FormPart, filled: FilledForm) -> None:
        self.sheet, self.filled, self.name = sheet, filled, part["name"]
        self.repeats = part["repeats"]
        self.fields: Mapping[str, FormField] = {each["name"]: each for each in part["fields"]}
        self.known = vocabulary()[self.name]

    def read(self) -> None:
        self.filled.places[self.name,] = (self.sheet.name, None)
        if self.repeats:
            self._read_table()
        else:
            self._read_list()

    def _read_table(self) -> None:
        counts = {number: self._count_headings(row) for number, row in self.sheet.rows.items()}
        header = max(counts, key=counts.__getitem__)
        if not counts[header]:
            self.filled.refuse("no_header", self.sheet, None)
            return
        body = {
            n: row
            for n, row in self.sheet.rows.items()
            if n > header and counts[n] < counts[header]
        }
        columns = dict(self._columns(self.sheet.rows[header], body))
        rows = self.filled.form.setdefault(self.name, [])
        for number, cells in body.items():
            if cells.keys().isdisjoint(columns):
                continue
            at = (self.name, len(rows))
            values: dict[str, object] = {}
            self.filled.places[at] = (self.sheet.name, address(number, min(cells)))
            for column, (name, unit) in columns.items():
                values |= self._value((*at, name), number, column, unit)
            if values:
                rows.append(values)

    def _count_headings(self, row: Mapping[int, Cell]) -> int:
        return len({self.known.heading(cell.value)[0] for cell in row.values()} - {None})

    def _columns(
        self, header: Mapping[int, Cell], body: Mapping[int, Mapping[int, Cell]]
    ) -> Iterator[tuple[int, tuple[str, str]]]:
        """Each column's field and unit."""
        first_filled = {c: cell for row in reversed(list(body.values())) for c, cell in row.items()}
        seen: set[str] = set()
        for column in sorted({*header, *first_filled}):
            name, unit = (
                self.known.heading(header[column].value) if column in header else (None, "")
            )
            if name and name not in seen:
                seen.add(name)
                yield column, (name, unit)
            elif column in first_filled:
                self._unplaced(header.get(column), name, first_filled[column])

    def _read_list(self) -> None:
        header, columns = self._list_header()
        if header is None:
            self.filled.refuse("no_header", self.sheet, None)
            return
        values = self.filled.form.setdefault(self.name, {})
        for number, cells in self.sheet.rows.items():
            label, value = cells.get(columns["item"]), cells.get(columns["value"])
            name, unit = self.known.heading(label.value) if label else (None, "")
            if (
                name
                and name not in values
                and (value or (self.name, name) not in self.filled.places)
            ):
                stated = cells.get(columns.get("unit", 0))
                unit = text_of(stated.value) if stated else unit
                values |= self._value((self.name, name), number, columns["value"], unit)
            elif value and number > header:
                self._unplaced(label, name, value)

    def _list_header(self) -> tuple[int | None, dict[str, int]]:
        for number, cells in self.sheet.rows.items():
            columns = {
                name: column
                for name in ("item", "value", "unit")
                for column, cell in reversed(cells.items())
                if key_of(cell.value) in keys_of(f"plant_workbook.columns.{name}")
            }
            if {"item", "value"} <= columns.keys():
                return number, columns
        return None, {}

    def _unplaced(self, heading: Cell | None, repeated: str | None, value: Cell) -> None:
        """A value that no field takes. It is an error if it seems meant for one."""
        name = repeated or (heading and self.known.misspelling(heading.value))
        if heading and name:
            label = term(f"plant_form.fields.{self.name}.{name}.label")
            got = text_of(heading.value)[:_LONGEST_SHOWN]
            fault = "second_heading" if repeated else "misspelt"
            self.filled.refuse(fault, self.sheet, heading, got=got, label=label)
        else:
            self.filled.pass_over(self.sheet, value)

    def _value(self, at: Path, row: int, column: int, unit: str) -> dict[str, object]:
        """The field at a path with its cell's value; nothing if it is blank."""
        name = str(at[-1])
        self.filled.places[at] = (self.sheet.name, address(row, column))
        if (cell := self.sheet.rows[row].get(column)) is None:
            return {}
        try:
            value = read_value(cell, self.fields[name], self.known.choices[name], unit)
        except ProblemsError as error:
            self.filled.problems += [found.under("plant", *at) for found in error.problems]
            value = _UNREAD
        return {} if value is None else {name: value}
