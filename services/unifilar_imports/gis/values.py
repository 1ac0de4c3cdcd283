"""Reading one cell as a field's value: numbers with units, flags, phases, codes and labels."""

import json
import re
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any

from unifilar.catalogs.conductors import conductor_types
from unifilar.network.topology import PHASE_BITS
from unifilar.schema.base import LARGEST
from unifilar_imports.gis import targets

_QUANTITY = re.compile(r"([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?)\s*([a-z]*)")
_MAY_BE_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")
_SEPARATOR = re.compile(r"[\s#_{}-]|(?<!\d)\.|\.(?!\d)")
_LONGEST_NUMBER = 60
_UNITS: Mapping[str, Mapping[str, float]] = {
    "kv": {"kv": 1, "v": 1e-3},
    "m": {"m": 1, "km": 1e3},
    "kva": {"kva": 1, "mva": 1e3},
    "mva": {"mva": 1, "kva": 1e-3},
    "kw": {"kw": 1, "mw": 1e3, "w": 1e-3},
    "kvar": {"kvar": 1, "mvar": 1e3},
    "a": {"a": 1, "ka": 1e3},
    "ka": {"ka": 1, "a": 1e-3},
}
_FLAGS = {
    **dict.fromkeys(("1", "true", "t", "yes", "y", "si", "s", "verdadero"), True),
    **dict.fromkeys(("0", "false", "f", "no", "n", "falso"), False),
}
_PHASES = {"".join(sorted(name)): name for name in PHASE_BITS}
_VOLTAGE_RANGE_KV = (0.05, 1200)


class UnreadableError(ValueError):
    """A cell does not hold what its field needs. `expected` names a text in `gis.expected`."""

    def __init__(self, expected: str) -> None:
        super().__init__(expected)
        self.expected = expected


def code_key(code: Any) -> str:
    """A code or a label, however it was typed: `4.0` is `4`, and `ACSR#1/0` is `acsr 1/0`."""
    text = unicodedata.normalize("NFKD", str(code)).encode("ascii", "ignore").decode().casefold()
    if re.fullmatch(r"[-+]?\d{1,15}(\.\d*)?", text):
        return repr(float(text)).removesuffix(".0")
    return _SEPARATOR.sub("", text) or str(code)


class Codes:
    """A code table. A value that is text is also accepted as its own label.

    The code `*` stands for all that the table does not list.
    """

    def __init__(self, table: Mapping[str, Any]) -> None:
        self._table = table

    def __getitem__(self, code: Any) -> Any:
        if str(code) in self._table:
            return self._table[str(code)]
        key = code_key(code)
        return self._loose[key] if key in self._loose else self._table["*"]

    @cached_property
    def _loose(self) -> dict[str, Any]:
        labels = {code_key(v): v for v in self._table.values() if isinstance(v, str)}
        return labels | {code_key(code): value for code, value in self._table.items()}


def field_value(field: str, cell: Any, factor: float = 1) -> Any:
    """Raises `UnreadableError`."""
    if field in targets.TEXT_FIELDS:
        return str(cell)
    if field in targets.FLAG_FIELDS:
        return _choice(_FLAGS, code_key(cell), "flag")
    if field in targets.CONDUCTOR_FIELDS:
        return _conductor(cell)
    if field == "phases":
        return _choice(_PHASES, "".join(sorted(code_key(cell).removesuffix("n"))), "phases")
    if field.endswith("_connection"):
        return _choice({code_key(c): c for c in targets.CONNECTIONS}, code_key(cell), "connection")
    if field in targets.STRUCTURED_FIELDS:
        return _structure(cell, factor)
    return _quantity(field, cell, factor)


def _choice(choices: Mapping[str, Any], key: str, expected: str) -> Any:
    if key not in choices:
        raise UnreadableError(expected)
    return choices[key]


def _conductor(cell: Any) -> dict[str, Any]:
    """A line's fields: given as such, or as a type and size of the catalogue (`acsr 1/0`)."""
    if isinstance(cell, dict):
        allowed = set(targets.TARGETS["lines"].fields) - targets.CONDUCTOR_FIELDS - {"id"}
        if not cell.keys() <= allowed:
            raise UnreadableError("conductor")
        return {name: field_value(name, value) for name, value in cell.items()}
    catalogue = {
        code_key(f"{kind.name} {size}"): {"type": kind.name, "size": size}
        for kind in conductor_types().values()
        for size in kind.sizes
    }
    return {"cable": _choice(catalogue, code_key(cell), "conductor")}


def _structure(cell: Any, factor: float) -> Any:
    """Formats with flat columns hold a list or a group of fields as JSON text."""
    if isinstance(cell, str):
        with suppress(ValueError, RecursionError):
            cell = json.loads(cell)
    return cell if factor == 1 else _scaled(cell, factor)


def _scaled(cell: Any, factor: float) -> Any:
    if isinstance(cell, list):
        return [_scaled(item, factor) for item in cell]
    return _quantity("", cell, factor)


def _quantity(field: str, cell: Any, factor: float) -> float:
    """A unit written in the cell, as in the label `13.8 kV`, replaces the profile's factor."""
    unit = field.rpartition("_")[2]
    if isinstance(cell, str):
        written = _QUANTITY.fullmatch(cell.casefold()) if len(cell) < _LONGEST_NUMBER else None
        if written is None or _MAY_BE_THOUSANDS.fullmatch(written[1]):
            raise UnreadableError("number")
        cell = float(written[1].replace(",", "."))
        factor = _choice(_UNITS.get(unit, {}), written[2], "number") if written[2] else factor
    if isinstance(cell, bool) or not isinstance(cell, int | float) or not abs(cell) <= LARGEST:
        raise UnreadableError("number")
    # Twelve digits drop the binary dust of the factor: 13800 × 0.001 is to be 13.8.
    value = cell if factor == 1 else float(f"{cell * factor:.12g}")
    if unit == "kv" and value and not _VOLTAGE_RANGE_KV[0] <= value <= _VOLTAGE_RANGE_KV[1]:
        raise UnreadableError("voltage")
    if value < 0 and field in targets.UNSIGNED_FIELDS:
        raise UnreadableError("positive")
    return value
