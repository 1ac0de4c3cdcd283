"""The lines as drawn, indexed for asking what lies near a place."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import shapely

from unifilar_imports.gis.features import Feature
from unifilar_imports.gis.layer import Geometries, as_geometries


class Touch(NamedTuple):
    """A stroke within reach of a point."""

    distance_m: float
    stroke: int


@dataclass(frozen=True)
class Drawing:
    """Strokes: the unbroken parts of the lines and busbars."""

    features: list[Feature]
    geometries: Geometries
    levels_kv: list[float]

    @classmethod
    def of(cls, levels_kv: Mapping[Feature, float]) -> "Drawing":
        strokes = [(feature, part) for feature in levels_kv for part in _parts(feature.geometry)]
        # Normalising sets a direction that does not depend on how a line was drawn.
        geometries = shapely.normalize(as_geometries([part for _, part in strokes]))
        features = [feature for feature, _ in strokes]
        return cls(features, geometries, [levels_kv[feature] for feature in features])

    @cached_property
    def tree(self) -> shapely.STRtree:
        return shapely.STRtree(self.geometries)

    def touches(self, points: Sequence[Feature], reach_m: float) -> list[dict[float, list[Touch]]]:
        """For each point, the strokes within reach of it by level, nearest first."""
        places = as_geometries([point.geometry for point in points])
        at, strokes = self.tree.query(places, "dwithin", reach_m)
        distances_m = shapely.distance(places[at], self.geometries[strokes]).round(4)
        found: list[dict[float, list[Touch]]] = [defaultdict(list) for _ in points]
        for distance_m, stroke, index in sorted(
            zip(distances_m.tolist(), strokes.tolist(), at.tolist(), strict=True)
        ):
            found[index][self.levels_kv[stroke]].append(Touch(distance_m, stroke))
        return [dict(by_level) for by_level in found]


def _parts(geometry: shapely.Geometry) -> Iterator[shapely.Geometry]:
    if isinstance(geometry, shapely.LineString):
        yield geometry
    elif isinstance(geometry, shapely.MultiLineString):
        merged = shapely.line_merge(geometry)
        parts = shapely.get_parts(geometry if merged.is_empty else merged)
        yield from parts[~shapely.is_empty(parts)]
