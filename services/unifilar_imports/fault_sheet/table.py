"""The rows of a fault sheet, however a spreadsheet saved them or a person pasted them."""

import csv
import re
import unicodedata
from cmath import rect
from collections.abc import Iterator
from dataclasses import dataclass, field
from math import radians
from typing import NamedTuple

from unifilar.errors import ProblemsError, problem
from unifilar_imports.programs.reading import numbered_lines, plain_number

_SEPARATORS = ("\t", ";", "|", ",", " ")
_PHASE = re.compile(r"(?:(?:fase|phase)\s*)?([abc])")
_FAULT = re.compile(r"(lll|3ph|3f|ll|2l|s?l)([tg])?([abc]{0,3})[tgn]?")
_FAULTED_PHASES = {"lll": 3, "3ph": 3, "3f": 3, "ll": 2, "2l": 2, "l": 1, "sl": 1}
_SIGNATURES = (re.compile(r"(?i)\bLLL\b"), re.compile(r"(?i)\bL[TG]\b"))
_NUMERIC = re.compile(r"[-+]?[.,]?\d.*")
_IN_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_DECIMAL_MARK = re.compile(r"([.,])\d*$")
_VOLTAGE = re.compile(r"\b(?:tension|voltaje|voltage|k?v)\b")
_CURRENT = re.compile(r"\b(?:corriente|intensidad|current|k?a|i)\b")
_HEADING = re.compile(r"(?:fase|phase|tension|voltaje|voltage|kv)\b")
_RADIANS = re.compile(r"\brad")
_TITLE_KV = re.compile(r"(?<![\d.,])(\d{1,4}(?:[.,]\d{1,3})?)\s*kv\b")
_MAGNITUDE_AND_ANGLE_TWICE = 4


class Fault(NamedTuple):
    phases: str
    """In a, b, c order."""
    to_ground: bool


class Reading(NamedTuple):
    """One phase during one fault."""

    voltage_kv: complex
    """Phase to ground."""
    current_ka: complex


@dataclass
class Sheet:
    title: str = ""
    title_kv: list[float] = field(default_factory=list)
    """The voltages that the lines above the table name."""
    has_units: bool = True
    labels: dict[Fault, str] = field(default_factory=dict)
    readings: dict[Fault, dict[str, Reading]] = field(default_factory=dict)


class _Row(NamedTuple):
    line: int
    label: str
    phase: str
    numbers: list[str]


def _folded(text: str) -> str:
    """Lower case with no accents, and with typographic spaces and dashes made plain."""
    plain = unicodedata.normalize("NFKD", re.sub("[°º]", "", text)).casefold()
    return re.sub("[−–—‐]", "-", "".join(c for c in plain if not unicodedata.combining(c)))


def fault_named(label: str) -> Fault | None:
    """From a label such as `LLL`, `LL-BC`, `LT-A` or, in English, `LLG-CA`."""
    match = _FAULT.fullmatch(re.sub(r"[\W_]", "", _folded(label)))
    if match is None:
        return None
    count = _FAULTED_PHASES[match[1]]
    phases = "".join(sorted(set(match[3]))) or {3: "abc", 2: "bc", 1: "a"}[count]
    return (
        Fault(phases, bool(match[2])) if len(phases) == count and (count > 1 or match[2]) else None
    )


def looks_like_a_sheet(text: str) -> bool:
    """True of a damaged one too, so that its own fault is named."""
    return all(pattern.search(text) for pattern in _SIGNATURES) or any(
        fault_named(row.label) for row in _rows(_cells(text))
    )


def read_sheet(text: str) -> Sheet:
    table = _cells(text)
    rows = list(_rows(table))
    if not rows:
        raise ProblemsError(problem("fault_sheet.no_rows"))
    above = [cells for line, cells in table if line < rows[0].line]
    sheet, layout = Sheet(), _layout(above)
    sheet.has_units = layout.has_units
    if above and not any(_HEADING.match(_folded(cell)) for cell in above[0][1:]):
        sheet.title = "; ".join(above[0])
    stated = _TITLE_KV.findall(_folded(" ".join(" ".join(cells) for cells in above)))
    sheet.title_kv = [float(kv.replace(",", ".")) for kv in stated]
    mark, fault = _decimal_mark(rows), None
    for row in rows:
        fault = _fault_of(row, fault)
        sheet.labels.setdefault(fault, row.label)
        readings = sheet.readings.setdefault(fault, {})
        if row.phase in readings:
            name, phase = sheet.labels[fault], row.phase.upper()
            raise ProblemsError(
                problem("fault_sheet.repeated", line=row.line, name=name, phase=phase)
            )
        readings[row.phase] = _reading(row, layout, mark)
    return sheet


def _cells(text: str) -> list[tuple[int, list[str]]]:
    """The cells that are not empty, by whichever separator gives the most whole rows."""
    lines = [(place.line, line) for place, line in numbered_lines("", text.lstrip("\ufeff"))]

    def split(separator: str) -> list[tuple[int, list[str]]]:
        rows = [(number, _split(line, separator)) for number, line in lines]
        return [(number, cells) for number, cells in rows if cells]

    def whole_rows(table: list[tuple[int, list[str]]]) -> tuple[int, int]:
        counts = [len(row.numbers) for row in _rows(table)]
        return counts.count(_MAGNITUDE_AND_ANGLE_TWICE), len(counts)

    return max(map(split, _SEPARATORS), key=whole_rows)


def _split(line: str, separator: str) -> list[str]:
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=separator != " "))
    except csv.Error:
        cells = [line]
    return [cell.strip() for cell in cells if cell.strip()]


def _rows(table: list[tuple[int, list[str]]]) -> Iterator[_Row]:
    """A row has its phase and then numbers. A fault's name comes before, on its first row."""
    pending = ""
    for line, cells in table:
        folded = [_folded(cell).strip() for cell in cells[:16]]
        phases = [
            (at, match[1]) for at, cell in enumerate(folded) if (match := _PHASE.fullmatch(cell))
        ]
        starts = [
            (at, p) for at, p in phases if any(map(_NUMERIC.fullmatch, folded[at + 1 : at + 3]))
        ]
        if not starts:
            pending = cells[0] if len(cells) == 1 and fault_named(cells[0]) else ""
            continue
        at, phase = starts[-1]
        label = " ".join(cell for cell in cells[:at] if not cell.isdigit())
        numbers = folded[at + 1 :]
        while len(numbers) > _MAGNITUDE_AND_ANGLE_TWICE and not _NUMERIC.fullmatch(numbers[-1]):
            numbers.pop()
        yield _Row(line, (label or pending)[:80], phase, numbers)
        pending = ""


def _fault_of(row: _Row, previous: Fault | None) -> Fault:
    fault = fault_named(row.label) if row.label else previous
    if fault is None:
        raise ProblemsError(problem("fault_sheet.unknown_fault", line=row.line, name=row.label))
    return fault


class _Layout(NamedTuple):
    current_first: bool
    kv_per_unit: float
    ka_per_unit: float
    in_radians: bool
    has_units: bool


def _layout(above: list[list[str]]) -> _Layout:
    """The columns' order and units, from the lines that name both a voltage and a current."""
    lines = [_folded(" ".join(cells)) for cells in above[-2:] if len(cells) > 1]
    found = [(line, _VOLTAGE.search(line), _CURRENT.search(line)) for line in lines]
    headings = [(line, v.start() > i.start()) for line, v, i in found if v and i]
    # A title set apart by spaces may name both too, so the units come from the nearest line.
    words = set(re.findall(r"\w+", headings[-1][0])) if headings else set()
    volts, amperes = "v" in words and "kv" not in words, "a" in words and "ka" not in words
    return _Layout(
        current_first=bool(headings) and headings[-1][1],
        kv_per_unit=1e-3 if volts else 1,
        ka_per_unit=1e-3 if amperes else 1,
        in_radians=any(map(_RADIANS.match, words)),
        has_units=bool(words & {"v", "kv"} and words & {"a", "ka"}),
    )


def _decimal_mark(rows: list[_Row]) -> str | None:
    """The mark that the sheet's plain decimals agree on, which tells 7,020 from 7.020."""
    cells = [cell for row in rows for cell in row.numbers if not _IN_THOUSANDS.fullmatch(cell)]
    marks = {match[1] for cell in cells if (match := _DECIMAL_MARK.search(cell[-40:]))}
    return marks.pop() if len(marks) == 1 else None


def _number(cell: str, mark: str | None, line: int) -> float:
    text = re.sub(r"[\s']", "", cell)
    grouped = _IN_THOUSANDS.fullmatch(text)
    if grouped and mark is None:
        raise ProblemsError(problem("fault_sheet.ambiguous", line=line, got=cell))
    if mark and (grouped or {".", ","} <= set(text)):
        text = text.replace("." if mark == "," else ",", "")
    if (found := plain_number(text.replace(",", "."))) is None:
        raise ProblemsError(problem("fault_sheet.not_a_number", line=line, got=cell[:80]))
    return found


def _reading(row: _Row, layout: _Layout, mark: str | None) -> Reading:
    if len(row.numbers) != _MAGNITUDE_AND_ANGLE_TWICE:
        raise ProblemsError(
            problem("fault_sheet.cell_count", line=row.line, count=len(row.numbers))
        )
    numbers = [_number(cell, mark, row.line) for cell in row.numbers]
    if min(numbers[0], numbers[2]) < 0:
        raise ProblemsError(problem("fault_sheet.negative", line=row.line))
    first, second = (
        rect(magnitude, angle if layout.in_radians else radians(angle))
        for magnitude, angle in (numbers[:2], numbers[2:])
    )
    voltage, current = (second, first) if layout.current_first else (first, second)
    return Reading(voltage * layout.kv_per_unit, current * layout.ka_per_unit)
