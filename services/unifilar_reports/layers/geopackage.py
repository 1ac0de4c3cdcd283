"""Map layers as a GeoPackage."""

import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import pyogrio
import shapely

from unifilar_reports.layers.features import Geometry, MapLayer

MOST_PROPERTY_COLUMNS = 250
"""Further properties share one column of JSON: SQLite allows a table only so many."""

_VERSION = "1.2"
"""Older versions of ArcGIS and QGIS warn of later ones."""
_DTYPES: dict[type, Any] = {bool: np.bool_, int: np.int64, float: np.float64}
_LARGEST_EXACT_INTEGER = 2**53


def write_geopackage(layers: Iterable[MapLayer]) -> bytes:
    with TemporaryDirectory(prefix="unifilar-") as folder:
        path = Path(folder) / "results.gpkg"
        for layer in layers:
            names, kinds, columns = zip(*_columns(layer), strict=True)
            pyogrio.raw.write(
                path,
                shapely.to_wkb(
                    np.array([_shape(f.geometry) for f in layer.features], dtype=object)
                ),
                [_array(cells, kind) for cells, kind in zip(columns, kinds, strict=True)],
                np.array(names, dtype=object),
                [np.array([cell is None for cell in cells], dtype=np.bool_) for cells in columns],
                layer=layer.name,
                driver="GPKG",
                geometry_type=layer.geometry_type,
                crs="EPSG:4326",
                dataset_options={"VERSION": _VERSION},
            )
        return path.read_bytes()


def _shape(geometry: Geometry) -> shapely.Geometry | None:
    if geometry is None:
        return None
    build = shapely.Point if geometry["type"] == "Point" else shapely.LineString
    return build(geometry["coordinates"])


def _columns(layer: MapLayer) -> Iterator[tuple[str, type, list[Any]]]:
    for name, kind in layer.columns.items():
        yield name, kind, [feature.attributes[name] for feature in layer.features]
    rows = [feature.properties for feature in layer.features]
    names = [*dict.fromkeys(name for row in rows for name in row)]
    for name in names[:MOST_PROPERTY_COLUMNS]:
        cells = [row.get(name) for row in rows]
        yield name, _kind_of(cells), cells
    if rest := set(names[MOST_PROPERTY_COLUMNS:]):
        others = [{key: value for key, value in row.items() if key in rest} for row in rows]
        yield "other_properties", str, [other or None for other in others]


def _kind_of(cells: Sequence[Any]) -> type:
    """The narrowest type that holds every cell exactly."""
    kinds = {type(cell) for cell in cells if cell is not None}
    if any(type(cell) is int and abs(cell) > _LARGEST_EXACT_INTEGER for cell in cells):
        return str
    if kinds == {int, float}:
        return float
    return kinds.pop() if len(kinds) == 1 and kinds <= _DTYPES.keys() else str


def _array(cells: Sequence[Any], kind: type) -> Any:
    if kind in _DTYPES:
        return np.array([cell or 0 for cell in cells], dtype=_DTYPES[kind])
    texts = [c if isinstance(c, str) else json.dumps(c, ensure_ascii=False) for c in cells]
    return np.array(texts, dtype=object)
