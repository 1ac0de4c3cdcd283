"""From each layer's coordinate system to WGS 84, and from there to metres around the network."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from pyproj import CRS, Geod, Proj, Transformer
from pyproj.exceptions import ProjError
from pyproj.network import set_network_enabled  # type: ignore[attr-defined]

from unifilar.errors import ProblemsError, problem
from unifilar.network.arrays import Floats
from unifilar_imports.gis.layer import Geometries, Layer
from unifilar_imports.report import ImportReport

WGS_84 = "EPSG:4326"

_DECIMALS = 8
"""Of a degree: about a millimetre."""
_ELLIPSOID = Geod(ellps="WGS84")
_CODE = re.compile(r"(?:.*?\b(EPSG|ESRI)\b.*?\D)?(\d{4,6})", re.IGNORECASE)
_OWN_CODE = re.compile(r'\b(?:AUTHORITY|ID)\["EPSG", ?"?(\d{4,6})"?\]\s*\]\Z')
_WKT = re.compile(r"(PROJ|GEOG|GEOD|COMPD_|COMPOUND|BOUND)CR?S\s*\[")
# These let a definition name grid files, which PROJ would open.
_NAMES_FILES = re.compile(r'EXTENSION|FILE\s*[\[(]|REMARK|[\[(]\s*"PROJ|=', re.IGNORECASE)
_LONGEST_DEFINITION = 10_000
_FIRST_ESRI_CODE = 37_000


def in_degrees(layer: Layer, fallback: str | None, report: ImportReport) -> Geometries:
    """A layer's geometries in WGS 84, by its own system or else by the one given."""
    points = shapely.get_coordinates(layer.geometries)
    if not len(points):
        return layer.geometries
    looks_like_degrees = _are_degrees(points)
    stated = layer.crs or (WGS_84 if layer.degrees_by_default and looks_like_degrees else None)
    if (definition := stated or fallback) is None:
        raise ProblemsError(problem("gis.no_crs", layer=layer.name))
    if (transformer := _to_wgs_84(definition)) is None:
        raise ProblemsError(problem("gis.bad_crs", layer=layer.name, crs=definition[:80]))
    system = transformer.source_crs or CRS(WGS_84)
    degrees = np.column_stack(transformer.transform(*points.T))
    if not _are_degrees(degrees) or (looks_like_degrees and not (stated or system.is_geographic)):
        raise ProblemsError(problem("gis.wrong_crs", layer=layer.name, crs=system.name))
    if not stated:
        report.assumed("gis.crs_assumed", layer=layer.name, crs=system.name)
    moved: Geometries = shapely.set_coordinates(layer.geometries.copy(), degrees)
    return moved


def _are_degrees(points: Floats) -> bool:
    return bool((np.abs(points) <= (180, 90)).all())


@lru_cache(maxsize=16)
def _to_wgs_84(definition: str) -> Transformer | None:
    set_network_enabled(False)
    try:
        system = _system(definition.strip()) if len(definition) < _LONGEST_DEFINITION else None
        if system is None or not (system.is_geographic or system.is_projected):
            return None
        return Transformer.from_crs(system, WGS_84, always_xy=True)
    except ProjError:
        return None


def _system(definition: str) -> CRS | None:
    """Only a code or plain WKT reaches PROJ."""
    if _WKT.match(definition):
        if own_code := _OWN_CODE.search(definition):
            return CRS.from_epsg(own_code[1])
        return None if _NAMES_FILES.search(definition) else CRS.from_wkt(definition)
    if definition.upper().endswith("CRS84"):
        return CRS(WGS_84)
    if code := _CODE.fullmatch(definition):
        return CRS.from_authority("EPSG" if int(code[2]) < _FIRST_ESRI_CODE else "ESRI", code[2])
    return None


@dataclass(frozen=True)
class Plane:
    """Metres east and north of the network's middle, true enough for snapping and for gaps."""

    projection: Proj

    @classmethod
    def around(cls, geometries: Geometries) -> "Plane":
        points = shapely.get_coordinates(geometries)
        longitude, latitude = np.median(points, axis=0).round(2) if len(points) else (0, 0)
        return cls(Proj(proj="aeqd", lon_0=longitude, lat_0=latitude, ellps="WGS84"))

    def in_metres(self, geometries: Geometries) -> Geometries:
        return shapely.transform(geometries, lambda at: np.column_stack(self.projection(*at.T)))

    def positions(self, points_m: Any) -> list[list[float]]:
        """`[longitude, latitude]` of each point."""
        positions: list[list[float]] = self._degrees(points_m).round(_DECIMALS).tolist()
        return positions

    def routes(self, lines: Geometries) -> tuple[list[list[list[float]]], list[float]]:
        """Each line's positions, and its length in metres on the ellipsoid."""
        points_m, line = shapely.get_coordinates(lines, return_index=True)
        degrees = self._degrees(points_m)
        *_, step_m = _ELLIPSOID.inv(*degrees[:-1].T, *degrees[1:].T)
        lengths_m = np.bincount(line[1:], step_m * (line[1:] == line[:-1]), len(lines))
        starts = np.searchsorted(line, np.arange(len(lines) + 1)).tolist()
        positions = degrees.round(_DECIMALS).tolist()
        routes = [positions[start:end] for start, end in pairwise(starts)]
        return routes, lengths_m.tolist()

    def _degrees(self, points_m: Any) -> Floats:
        east_m, north_m = np.reshape(points_m, (-1, 2)).T
        return np.column_stack(self.projection(east_m, north_m, inverse=True))
