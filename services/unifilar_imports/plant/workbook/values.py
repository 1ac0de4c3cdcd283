"""A cell's content as its field takes it. What could be read in two ways is refused."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date, time, timedelta
from typing import NoReturn

from unifilar.errors import ProblemsError, problem
from unifilar.messages import Figure
from unifilar.plant_form import FormField
from unifilar_imports.plant.references import folded
from unifilar_imports.plant.workbook.sheets import Cell

_LONGEST_SHOWN = 80
_NO_VALUE = frozenset({"-", "–", "—", "n/a", "n.a."})
_NUMBER = re.compile(r"([-+]?[.,]?\d(?:[\d.,' ]*\d)?(?:e[-+]?\d{1,3})?)[.,]? ?(\D*)")
_AMBIGUOUS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_PLAIN = re.compile(r"[-+]?\d*[.,]?\d+(e[-+]?\d+)?")
_GROUPED = re.compile(r"([-+]?[1-9]\d{0,2}([.,' ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
_SIZE = re.compile(r"(?:awg|cal\.?|calibre|no?\.?[o°]?\.?|#| )*([\d/.,]+) ?(?:awg|mcm|kcmil|kcm)?")
_AUGHTS = {"0" * count: f"{count}/0" for count in (2, 3, 4)}
_SCALES: Sequence[Mapping[str, float]] = (
    {"v": 1, "kv": 1e3, "kvp": 1e3},
    {"a": 1, "amp": 1, "ka": 1e3},
    {"va": 1, "kva": 1e3, "mva": 1e6},
    {"w": 1, "kw": 1e3, "mw": 1e6},
    {"m": 1, "mt": 1, "mts": 1, "metros": 1, "msnm": 1, "km": 1e3, "cm": 0.01, "mm": 1e-3},
    {"s": 1, "seg": 1, "ms": 1e-3},
    {"ω": 1, "ohm": 1, "ohms": 1, "ohmios": 1, "kω": 1e3},
    {"ωm": 1, "ohmm": 1, "ohmsm": 1, "kωm": 1e3, "ωcm": 0.01, "ohmcm": 0.01},
    {"days/year": 1, "dias/ano": 1, "days": 1, "dias": 1},
    {"%": 1},
)
"""The units of one quantity each, as they are typed."""


def key_of(text: object) -> str:
    """A label as it is matched: only its letters and digits count."""
    return "".join(c for c in folded(text) if c.isalnum())


def read_value(cell: Cell, field: FormField, spellings: Mapping[str, str], unit: str) -> object:
    """None if blank. Raises `ProblemsError`.

    `spellings` gives a choice's value by `key_of` its labels, and `unit` is the sheet's own for it.
    """
    value, kind = cell.value, field["kind"]
    if value is None:
        _refuse("uncalculated")
    if cell.is_error:
        _refuse("formula_error", got=_shown(value))
    if isinstance(value, date | time | timedelta):
        if field["name"] == "date" and isinstance(value, date):
            return value.isoformat()[:10]
        _refuse("size_as_date" if field["name"].endswith("size") else "date", got=str(value)[:10])
    if folded(value) in _NO_VALUE:
        return None
    if kind in ("number", "integer"):
        return _number(cell, field, unit)
    return _choice(value, field, spellings) if kind == "choice" else text_of(value)


def text_of(value: object) -> str:
    return f"{value:.15g}" if isinstance(value, float) else str(value).strip()


def _refuse(name: str, /, **figures: Figure) -> NoReturn:
    raise ProblemsError(problem(f"plant_workbook.faults.{name}", (), **figures))


def _shown(value: object) -> str:
    return text_of(value)[:_LONGEST_SHOWN]


def _choice(value: object, field: FormField, spellings: Mapping[str, str]) -> str:
    text = ("yes" if value else "no") if isinstance(value, bool) else text_of(value)
    if field["name"].endswith("size"):
        # Not by key, which would read 1/0 as 10.
        size = match[1].replace(",", ".") if (match := _SIZE.fullmatch(folded(text))) else ""
        known = _AUGHTS.get(size, size) if _AUGHTS.get(size, size) in spellings.values() else None
    else:
        known = spellings.get(key_of(text))
    if known is None:
        unknown = problem("input.unknown_name", name=_shown(text))
        raise ProblemsError(replace(unknown, choices=[c["label"] for c in field["choices"]]))
    return known


def _number(cell: Cell, field: FormField, sheet_unit: str) -> float:
    value = cell.value
    if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e100:
        number, unit = (100 * value, "%") if cell.is_percentage else (value, sheet_unit)
    elif match := _NUMBER.fullmatch(folded(value).replace("−", "-")[: 2 * _LONGEST_SHOWN]):
        number, unit = _digits(match[1], _shown(value)), match[2] or sheet_unit
    else:
        _refuse("no_number", got=_shown(value))
    number = float(f"{number * _scale(unit, field):.12g}")
    if abs(number) >= 1e100:
        _refuse("no_number", got=_shown(value))
    return int(number) if number.is_integer() else number


def _digits(text: str, shown: str) -> float:
    if _AMBIGUOUS.fullmatch(text):
        whole = int(re.sub("[.,]", "", text))
        decimal = f"{text.rstrip('0')}".rstrip(".,") if text.endswith("0") else f"{text}0"
        _refuse("ambiguous", got=shown, whole=whole, decimal=decimal)
    if _PLAIN.fullmatch(text):
        return float(text.replace(",", "."))
    if grouped := _GROUPED.fullmatch(text):
        return float(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
    _refuse("no_number", got=shown)


def _scale(unit: str, field: FormField) -> float:
    """What turns a number in this unit into one in the field's."""
    typed, own = (re.sub(r"[ .·*-]", "", folded(each)) for each in (unit, field["unit"]))
    if typed in ("", own):
        return 1
    if typed == "%" and field["name"] == "power_factor":
        return 0.01
    for scales in _SCALES:
        if typed in scales and own in scales:
            return scales[typed] / scales[own]
    _refuse("unit" if own else "no_unit", unit=field["unit"], got=unit[:_LONGEST_SHOWN])
