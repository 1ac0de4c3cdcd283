"""The rolling sphere over a flat roof with vertical masts, in three dimensions.

A point of the roof is exposed if a sphere can touch it without entering the ground or a mast. At
any one height of the sphere's centre, a mast keeps that centre out of a disc. So nothing here
walks a grid of points:

- Inside, the centre stands straight above the point. The covered area is a union of discs, found
  exactly from the arcs that bound it.
- On an edge, the sphere tilts outwards. At each tilt its centre runs along a line.
- At a corner it also swings round, and at each tilt its centre runs along a quarter circle.

Only the tilt is sampled, in steps of at most 1°.
"""

from dataclasses import dataclass
from functools import cached_property
from math import asin, ceil, pi, radians
from typing import NamedTuple

import numpy as np

from unifilar.network.arrays import Bools, Floats
from unifilar_lightning.intervals import free_arcs, free_stretches, half_angle_inside, union

TOUCH_M = 1e-6
"""A sphere that passes this near a mast counts as touching it."""
_TILT_STEP = radians(1)
_DIRECTIONS = np.array([(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)])
_OUTWARD = np.roll(_DIRECTIONS, 1, axis=0)
_EDGE_BEARINGS = np.arange(4) * pi / 2
"""Of the edges x = L, y = W, x = 0 and y = 0, from inside the roof."""


class Inside(NamedTuple):
    covered_m2: float
    boundary_m: Floats
    """A point of every arc that borders an exposed patch, however small the patch."""


class _Side(NamedTuple):
    """An edge, which runs anticlockwise from its corner, and the masts in its own axes."""

    corner_m: Floats
    direction: Floats
    length_m: float
    along_m: Floats
    outward_m: Floats


@dataclass(frozen=True)
class Roof:
    length_m: float
    width_m: float
    height_m: float
    sphere_radius_m: float
    masts_m: Floats
    """A row for each mast: x, y and the height of its tip above ground."""

    def inside(self) -> Inside:
        """The area of the discs within the roof, by Green's theorem."""
        x, y, radius = self._discs
        arcs = free_arcs(*self._hidden_arcs())
        x0, y0, r, start, end = x[arcs.row], y[arcs.row], radius[arcs.row], arcs.start, arcs.end
        along_arcs = r * (
            r * (end - start)
            + x0 * (np.sin(end) - np.sin(start))
            - y0 * (np.cos(end) - np.cos(start))
        )
        # The two edges through the origin add nothing to ∮ (x·dy − y·dx).
        length, width = self.length_m, self.width_m
        far_x = width - free_stretches(y[None], x[None] - length, radius[None] ** 2, width).length
        far_y = length - free_stretches(x[None], y[None] - width, radius[None] ** 2, length).length
        area_m2 = (float(along_arcs.sum()) + length * far_x + width * far_y) / 2
        middle = (start + end) / 2
        boundary_m = np.array([x0 + r * np.cos(middle), y0 + r * np.sin(middle)]).T
        return Inside(min(max(area_m2, 0.0), length * width), boundary_m)

    def exposed_grid(self, x_m: Floats, y_m: Floats) -> Bools:
        """Which of these points of the inside are exposed: a row for each y. x must ascend."""
        x, y, radius = self._discs
        free = free_stretches(x, y - y_m[:, None], radius**2, self.length_m)
        # Each free stretch switches its row on at its first point, and off after its last.
        switches = np.zeros((len(y_m), len(x_m) + 1), dtype=np.int64)
        np.add.at(switches, (free.row, x_m.searchsorted(free.start)), 1)
        np.add.at(switches, (free.row, x_m.searchsorted(free.end)), -1)
        return switches.cumsum(axis=1)[:, :-1] > 0

    def exposed_edges_m(self) -> Floats:
        """The exposed stretches of all four edges, each as two points."""
        lean_m, keep_out_m2 = self._tilts
        stretches = []
        for side in self._sides:
            free = free_stretches(side.along_m, side.outward_m - lean_m, keep_out_m2, side.length_m)
            stretches.append(side.corner_m + union(free)[:, :, None] * side.direction)
        return np.concatenate(stretches)

    def exposed_corners_m(self) -> Floats:
        return np.array(
            [side.corner_m for side in self._sides if self._corner_is_exposed(side)]
        ).reshape(-1, 2)

    def _corner_is_exposed(self, side: _Side) -> bool:
        lean_m, keep_out_m2 = self._tilts
        distance_m = np.hypot(side.along_m, side.outward_m)
        # At most tilts of a good design, one mast keeps the centre off its whole circle.
        is_open = ~((distance_m + lean_m) ** 2 <= keep_out_m2).any(axis=1)
        if not is_open.any():
            return False
        # The swing runs from this edge's outward normal round to the previous edge's.
        bearing = np.arctan2(-side.along_m, side.outward_m)
        half_angle = half_angle_inside(lean_m[is_open], distance_m, keep_out_m2[is_open])
        return len(free_arcs(bearing, half_angle, pi / 2).row) > 0

    def _keep_out_m2(self, centre_height_m: Floats | float) -> Floats:
        """Squared radius of the disc that each mast denies to a centre at this height."""
        above_tip_m = np.maximum(centre_height_m - self.masts_m[:, 2], 0)
        squared_m2: Floats = (self.sphere_radius_m + TOUCH_M) ** 2 - above_tip_m**2
        return squared_m2

    @cached_property
    def _tilts(self) -> tuple[Floats, Floats]:
        """A row for each tilt: how far the centre leans past the edge, and the discs there."""
        radius_m = self.sphere_radius_m
        lowest = asin(max(0, 1 - self.height_m / radius_m))
        count = ceil((pi / 2 - lowest) / _TILT_STEP) + 1
        tilt = np.linspace(lowest, pi / 2, count)[:, None]
        return radius_m * np.cos(tilt), self._keep_out_m2(self.height_m + radius_m * np.sin(tilt))

    @cached_property
    def _discs(self) -> tuple[Floats, Floats, Floats]:
        """x, y and radius of the discs on the roof. Twins would hide each other's rim."""
        squared_m2 = self._keep_out_m2(self.height_m + self.sphere_radius_m)
        above = self.masts_m[:, 2] > self.height_m
        discs = np.array([*self.masts_m[above, :2].T, np.sqrt(squared_m2[above])]).round(9)
        x, y, radius = np.array(sorted(set(map(tuple, discs.T.tolist())))).reshape(-1, 3).T
        return x, y, radius

    def _hidden_arcs(self) -> tuple[Floats, Floats]:
        """Bearing and half-angle of each rim's arcs that lie in another disc or off the roof."""
        x, y, radius = self._discs
        dx, dy, radius_column = x - x[:, None], y - y[:, None], radius[:, None]
        in_disc = half_angle_inside(radius_column, np.hypot(dx, dy), radius**2)
        np.fill_diagonal(in_disc, 0)
        to_edges_m = np.array([self.length_m - x, self.width_m - y, x, y]).T
        off_roof = np.arccos((to_edges_m / radius_column).clip(-1, 1))
        return (
            np.concatenate([np.arctan2(dy, dx), np.zeros_like(off_roof) + _EDGE_BEARINGS], axis=1),
            np.concatenate([in_disc, off_roof], axis=1),
        )

    @cached_property
    def _sides(self) -> list[_Side]:
        length, width = self.length_m, self.width_m
        corners_m = np.array([(0, 0), (length, 0), (length, width), (0, width)], dtype=np.float64)
        offset_m = self.masts_m[:, :2] - corners_m[:, None]
        along_m = (offset_m * _DIRECTIONS[:, None]).sum(axis=2)
        outward_m = (offset_m * _OUTWARD[:, None]).sum(axis=2)
        return list(map(_Side, corners_m, _DIRECTIONS, (length, width) * 2, along_m, outward_m))
