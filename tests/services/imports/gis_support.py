"""Small GIS exports, made in memory, and the real path that imports them."""

import io
import json
import warnings
import zipfile
from copy import deepcopy

import numpy as np
import pyogrio
import pytest
import shapely
from pyproj import Transformer

from tests.support import EXAMPLES
from unifilar import InputError
from unifilar.service import Conversion, convert

UTM_17S = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32717"}}
EAST_M, NORTH_M = 680_000, 9_680_000
"""On this easting, UTM's scale is 1 to within 1e-5, so grid metres are metres on the ellipsoid."""
REPORT_LISTS = ("assumed", "repaired", "skipped", "warnings")

_TO_DEGREES = Transformer.from_crs(32717, 4326, always_xy=True)


def place(x, y):
    return [EAST_M + x, NORTH_M + y]


def degrees(x, y):
    return list(_TO_DEGREES.transform(*place(x, y)))


def feature(geometry, **properties):
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def point(name, x, y, **properties):
    return feature({"type": "Point", "coordinates": place(x, y)}, id=name, **properties)


def stroke(name, *points, **properties):
    geometry = {"type": "LineString", "coordinates": [place(*at) for at in points]}
    return feature(geometry, id=name, **properties)


def line(name, *points, **properties):
    return stroke(name, *points, **{"voltage_kv": 13.8, "conductor": "acsr 1/0", **properties})


def source(name="grid", x=0, y=0, **properties):
    return point(name, x, y, **{"voltage_kv": 13.8, "short_circuit_mva": 100, **properties})


def collection(features, **members):
    return {"type": "FeatureCollection", "crs": UTM_17S, **members, "features": features}


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data if isinstance(data, bytes | str) else json.dumps(data))
    return buffer.getvalue()


def export(**layers):
    """A zip of GeoJSON layers, with a source at the origin unless one is given."""
    layers = {"sources": [source()], **layers}
    return zipped({f"{name}.geojson": collection(found) for name, found in layers.items()})


def _convert(data, language, profile_file, options):
    files = {"upload": data} | ({"profile": profile_file.encode()} if profile_file else {})
    texts = {name: str(value) for name, value in options.items()}
    return json.loads(convert("imports", Conversion("import", language, texts, files)))


def imported(data, profile_file=None, **options):
    """The study, after showing that its report also reads in Spanish."""
    _convert(data, "es", profile_file, options)
    return _convert(data, "en", profile_file, options)


def refusal(data, profile_file=None, **options):
    for language in ("es", "en"):
        with pytest.raises(InputError) as caught:
            _convert(data, language, profile_file, options)
    return caught.value


def codes(error):
    return [fault["code"] for fault in error.errors]


def by_id(study, kind):
    return {element["id"]: element for element in study["network"].get(kind, [])}


def entries(study, message_id):
    report = study["import_report"]
    return [e for kind in REPORT_LISTS for e in report[kind] if e["id"] == message_id]


def reported(study, message_id):
    """The ids of the features under one message."""
    return {name for entry in entries(study, message_id) for name in entry["features"]}


def guid(number):
    return f"{{00000000-0000-4000-8000-{number:012}}}"


def example_layers():
    """The made-up feeder in Ecuador's schema."""
    files = sorted((EXAMPLES / "gis" / "feeder").iterdir())
    return {file.stem: json.loads(file.read_bytes())["features"] for file in files}


def row_of(layers, number):
    rows = (found["properties"] for layer in layers.values() for found in layer)
    return next(row for row in rows if row.get("GLOBALID") == guid(number))


def as_geojson(layers, _folder=None):
    return {f"{name}.geojson": collection(found) for name, found in layers.items()}


def as_geojson_in_degrees(layers, _folder=None):
    members = {}
    for name, found in deepcopy(layers).items():
        for geometry in filter(None, (item["geometry"] for item in found)):
            moved = _TO_DEGREES.transform(*np.transpose(geometry["coordinates"]))
            geometry["coordinates"] = np.transpose(moved).tolist()
        members[f"{name}.geojson"] = {"type": "FeatureCollection", "features": found}
    return members


def as_esri_json(layers, _folder=None):
    def converted(item):
        at = (item["geometry"] or {}).get("coordinates")
        shape = at and ({"paths": [at]} if isinstance(at[0], list) else {"x": at[0], "y": at[1]})
        return {"attributes": item["properties"]} | ({"geometry": shape} if shape else {})

    reference = {"wkid": 102_000, "latestWkid": 32717}
    return {
        f"{name}.json": {"spatialReference": reference, "features": [*map(converted, found)]}
        for name, found in layers.items()
    }


def _with_gdal(layers, folder, path_of, **options):
    for name, found in layers.items():
        columns = [*found[0]["properties"]]
        cells = [np.array([item["properties"][column] for item in found]) for column in columns]
        shapes = [item["geometry"] and shapely.geometry.shape(item["geometry"]) for item in found]
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # Of the names that a shapefile shortens.
            pyogrio.raw.write(
                folder / path_of(name),
                shapely.to_wkb(shapes) if shapes[0] else None,
                [c.astype({"U": object, "i": np.int32}.get(c.dtype.kind, c.dtype)) for c in cells],
                columns,
                layer=name,
                geometry_type=shapes[0].geom_type if shapes[0] else None,
                crs="EPSG:32717" if shapes[0] else None,
                **options,
            )
    files = (file for file in folder.rglob("*") if file.is_file())
    return {file.relative_to(folder).as_posix(): file.read_bytes() for file in files}


def as_shapefiles(layers, folder, **options):
    return _with_gdal(layers, folder, "{}.shp".format, driver="ESRI Shapefile", **options)


def as_geopackage(layers, folder):
    return _with_gdal(layers, folder, lambda _: "feeder.gpkg", driver="GPKG")


def as_geodatabase(layers, folder):
    return _with_gdal(layers, folder, lambda _: "feeder.gdb", driver="OpenFileGDB")


def ids_in(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        layers = [json.loads(archive.read(name))["features"] for name in archive.namelist()]
    return {item["properties"]["id"] for found in layers for item in found}
