"""A layer as every format gives it: columns of plain values, and a geometry for each row."""

import math
import posixpath
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Geometries: TypeAlias = NDArray[np.object_]

_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_LARGEST_EXACT_INTEGER = 2**53


@dataclass(frozen=True)
class Layer:
    name: str
    columns: Mapping[str, Sequence[Any]]
    """In the file's order."""
    geometries: Geometries
    """Shapely's, and None where a row has none."""
    crs: str | None = None
    """What the file states: an authority's code, or WKT."""
    degrees_by_default: bool = False
    """True for GeoJSON, which needs to state none."""
    row_ids: Sequence[Any] | None = None
    """The ids that GeoJSON holds outside the columns."""


def bare_name(name: str) -> str:
    """A layer's or a column's name, without its case or a schema prefix such as `SIGELEC.`."""
    return name.rpartition(".")[2].strip().casefold()


def stem(member: str) -> str:
    return posixpath.splitext(posixpath.basename(member))[0]


def storable(text: str) -> str:
    return _UNSTORABLE.sub("", text)


def plain(value: Any) -> Any:
    """A cell, the same whichever format held it: blanks are None, and 7.0 is 7."""
    if isinstance(value, str):
        return storable(value).strip() or None
    if isinstance(value, float):
        if not math.isfinite(value):
            return None
        return int(value) if value.is_integer() and abs(value) < _LARGEST_EXACT_INTEGER else value
    return None if isinstance(value, bytes) else value


def as_geometries(items: Sequence[Any]) -> Geometries:
    return np.fromiter(items, dtype=object, count=len(items))
