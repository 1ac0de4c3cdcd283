"""Where a person can stand while touching earthed metal."""

from dataclasses import dataclass
from math import ceil, sqrt

import numpy as np
import shapely

from unifilar.network.arrays import Floats
from unifilar.schema.grounding.electrode import CONTACT_M
from unifilar_grounding.field.kernels import nearest_on_outline
from unifilar_grounding.layout import Layout

REACH_M = 1.0
"""How far a person reaches, and strides."""

_WIDEST_PITCH_M = 1.0
_FEWEST_PITCHES = 40
_MOST_SAMPLES = 100_000
"""Widens the pitch only beyond ten hectares, where the limit on segments makes meshes wide too."""


@dataclass(frozen=True)
class TouchArea:
    """All within a margin of a polygon, which may be as little as a line or a point."""

    corners_m: Floats
    margin_m: float

    def _nearest(self, points_m: Floats) -> tuple[Floats, Floats]:
        flat = np.ascontiguousarray(points_m).reshape(-1, 2)
        nearest = np.empty_like(flat)
        distance_m = nearest_on_outline(flat, self.corners_m, nearest)
        return nearest.reshape(points_m.shape), distance_m.reshape(points_m.shape[:-1])

    def beyond_m(self, points_m: Floats) -> Floats:
        """How far outside each point is; negative inside."""
        return self._nearest(points_m)[1] - self.margin_m

    def project(self, points_m: Floats) -> Floats:
        """The points, with those outside moved to the nearest place on the boundary."""
        nearest, distance_m = self._nearest(points_m)
        outside = distance_m > self.margin_m
        share = self.margin_m / np.where(outside, distance_m, 1.0)
        moved = nearest + share[..., None] * (points_m - nearest)
        return np.where(outside[..., None], moved, points_m)

    def lattice(self) -> tuple[Floats, float]:
        """Points `[row][column]` that cover the area's rectangle, and their pitch."""
        low = self.corners_m.min(axis=0) - self.margin_m
        high = self.corners_m.max(axis=0) + self.margin_m
        sides_m = np.maximum(high - low, CONTACT_M)
        pitch_m = min(_WIDEST_PITCH_M, float(sides_m.max()) / _FEWEST_PITCHES)
        pitch_m = max(pitch_m, sqrt(sides_m.prod() / _MOST_SAMPLES))
        x, y = (
            np.linspace(low[axis], high[axis], ceil(sides_m[axis] / pitch_m) + 1) for axis in (0, 1)
        )
        return np.stack(np.meshgrid(x, y), axis=-1), pitch_m


def touch_area(layout: Layout) -> TouchArea:
    """As given, or else the outline of a plain grid, or else the convex hull of all the metal."""
    options, margin_m = layout.given.field, 0.0
    if options.touch_area_m is not None:
        corners_m = np.array(options.touch_area_m, dtype=np.float64)
    elif layout.grid and layout.given.plain_grid:
        corners_m = np.array(layout.grid.outline_m, dtype=np.float64)
    else:
        hull = shapely.MultiPoint(layout.metal.plan_m).convex_hull
        corners_m = shapely.get_coordinates(hull)
        if hull.area > 0:
            corners_m = corners_m[:-1]
        if hull.area <= CONTACT_M * hull.length / 2:  # No wider than the metal itself.
            margin_m = REACH_M
    if options.touch_margin_m is not None:
        margin_m = options.touch_margin_m
    return TouchArea(corners_m, margin_m)
