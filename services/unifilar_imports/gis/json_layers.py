"""GeoJSON and Esri JSON."""

import json
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import shapely

from unifilar.errors import ProblemsError, problem
from unifilar_imports.gis.layer import Layer, as_geometries, plain, stem, storable
from unifilar_imports.upload import Upload

_NOT_AS_EXPECTED = (AttributeError, LookupError, OverflowError, TypeError, ValueError)


def read_json(upload: Upload, member: str, wanted: Callable[[str], bool]) -> Layer:
    """The layer, named as its file is or, if that name is not wanted, as it names itself."""
    document = _parse(upload.text(member), member)
    if not isinstance(features := document.get("features"), list):
        raise ProblemsError(problem("gis.no_features", member=member))
    if _is_cut_off(document):
        raise ProblemsError(problem("gis.cut_off", member=member, count=len(features)))
    rows, geometries = [], []
    for number, feature in enumerate(features, start=1):
        try:
            rows.append({**(feature.get("properties") or feature.get("attributes") or {})})
            geometries.append(_geometry(feature.get("geometry")))
        except _NOT_AS_EXPECTED:
            raise ProblemsError(problem("gis.bad_feature", member=member, number=number)) from None
    name, own_name = stem(member), document.get("name")
    if isinstance(own_name, str) and not wanted(name):
        name = storable(own_name)
    is_esri = "type" not in document
    columns = dict.fromkeys(column for row in rows for column in row)
    return Layer(
        name=name,
        columns={storable(column): [plain(row.get(column)) for row in rows] for column in columns},
        geometries=as_geometries(geometries),
        crs=_crs(document, member),
        degrees_by_default=not is_esri,
        row_ids=[plain(feature.get("id")) for feature in features],
    )


def _parse(text: str, member: str) -> dict[str, Any]:
    try:
        document = json.loads(text, parse_constant=lambda _: None)
    except json.JSONDecodeError as error:
        place = {"line": error.lineno, "column": error.colno}
        raise ProblemsError(problem("gis.bad_json", (), member=member, **place)) from None
    except (RecursionError, ValueError):
        raise ProblemsError(problem("gis.damaged", member=member)) from None
    return document if isinstance(document, dict) else {}


def _is_cut_off(document: dict[str, Any]) -> bool:
    """ArcGIS flags it at the top of Esri JSON, and under `properties` in GeoJSON."""
    holders = (document, document.get("properties"))
    return any(isinstance(at, dict) and at.get("exceededTransferLimit") for at in holders)


def _crs(document: dict[str, Any], member: str) -> str | None:
    try:
        return next((storable(str(stated)) for stated in _stated_systems(document) if stated), None)
    except _NOT_AS_EXPECTED:
        raise ProblemsError(problem("gis.bad_crs", layer=member, crs="{…}")) from None


def _stated_systems(document: dict[str, Any]) -> Iterator[object]:
    if old_member := document.get("crs"):
        described = old_member["properties"]
        yield described.get("name") or described["code"]
    first_geometry = next((feature.get("geometry") for feature in document["features"]), None)
    for holder in (document, first_geometry or {}):
        reference = holder.get("spatialReference") or {}
        yield from (reference.get(key) for key in ("latestWkid", "wkid", "wkt"))


def _geometry(given: dict[str, Any] | None) -> shapely.Geometry | None:
    """Areas, and all else that a network cannot use, count as no geometry."""
    if not given:
        return None
    kind, coordinates = given.get("type"), given.get("coordinates")
    if given.get("x") not in (None, "NaN"):
        kind, coordinates = "Point", [given["x"], given["y"]]
    elif "points" in given:
        kind, coordinates = "MultiPoint", given["points"]
    elif "paths" in given:
        kind, coordinates = "MultiLineString", given["paths"]
    elif "curvePaths" in given:
        raise ValueError("true curves")
    if not coordinates or kind not in _BUILDERS:
        return None
    return _BUILDERS[kind](coordinates)


def _vertices(points: Any) -> Any:
    """Heights and measures are left out."""
    vertices = np.array([point[:2] for point in points], dtype=np.float64)
    if vertices.shape[1:] != (2,) or not np.isfinite(vertices).all():
        raise ValueError("not a list of coordinates")
    return vertices


def _line(points: Any) -> Any:
    return shapely.linestrings(_vertices(points if len(points) > 1 else points * 2))


_BUILDERS: dict[Any, Callable[[Any], shapely.Geometry]] = {
    "Point": lambda point: shapely.Point(_vertices([point])[0]),
    "MultiPoint": lambda points: shapely.MultiPoint(_vertices(points)),
    "LineString": _line,
    "MultiLineString": lambda parts: (
        _line(parts[0]) if len(parts) == 1 else shapely.MultiLineString([*map(_line, parts)])
    ),
}
