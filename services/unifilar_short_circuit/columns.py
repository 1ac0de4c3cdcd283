"""From arrays by bus to the result's objects, in one step at the very end."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import repeat
from typing import Any, TypeAlias

import numpy as np

from unifilar.network.arrays import Bools, Complexes, Floats

Columns: TypeAlias = Mapping[str, Sequence[Any]]
"""Each field's values, one for each bus."""


def only(values: list[Any], where: Bools) -> list[Any]:
    """The list, with None where it does not apply."""
    for position in np.flatnonzero(~where).tolist():
        values[position] = None
    return values


def figures(values: Floats, where: Bools) -> list[float | None]:
    return only(values.tolist(), where)


def pairs(values: Complexes, where: Bools) -> list[Any]:
    # Adding zero turns -0.0 into 0.0.
    parts = (values.real + 0.0).tolist(), (values.imag + 0.0).tolist()
    return only(list(zip(*parts, strict=True)), where)


def records(columns: Columns) -> list[Any]:
    """One object for each bus. The caller's annotation says which typed dictionary it is."""
    rows = zip(*columns.values(), strict=True)
    return list(map(dict, map(zip, repeat(tuple(columns)), rows)))


def by_list(entries: Iterable[tuple[tuple[str, str], Any]]) -> dict[str, dict[str, Any]]:
    """Values by their elements' list and id."""
    nested: dict[str, dict[str, Any]] = {}
    for (kind, element_id), value in entries:
        nested.setdefault(kind, {})[element_id] = value
    return nested
