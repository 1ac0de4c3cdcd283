"""The leakage of segments at one potential, and the potential that it gives on the surface.

The matrix is Galerkin's, so it is symmetric and positive definite. All is solved for 1 A, because
the real current may depend on the resistance.
"""

from dataclasses import dataclass
from functools import cached_property
from math import pi

import numpy as np
from scipy.linalg import LinAlgError, cho_factor, cho_solve

from unifilar.errors import CalculationError
from unifilar.network.arrays import Floats
from unifilar_grounding.field import images, kernels
from unifilar_grounding.field.geometry import Runs
from unifilar_grounding.soil import Soil

_STIFFENINGS = (0.0, 1e-4, 1e-3)
"""Conductors bundled just too far apart to be merged can leave the matrix barely indefinite. It is
then tried with its diagonal raised by these shares, which bound the change in the resistance."""


def _table(segments: Runs) -> Floats:
    rows = [segments.centre_m.T, segments.vector_m.T, segments.length_m, segments.radius_m]
    return np.ascontiguousarray(np.vstack(rows))


def _count_in_top(segments: Runs, soil: Soil) -> int:
    if soil.interface_m is None:
        return len(segments)
    return int(np.count_nonzero(segments.centre_m[:, 2] <= soil.interface_m))


@dataclass(frozen=True)
class Solution:
    soil: Soil
    segments: Runs
    """From shallow to deep."""
    resistance_ohm: float
    leakage: Floats
    """Each segment's share of the current."""

    @cached_property
    def _origin_m(self) -> Floats:
        """The middle of the metal in plan, from which the kernels measure."""
        middle_m: Floats = self.segments.plan_m.mean(axis=0)
        return middle_m

    @cached_property
    def _surface_sources(self) -> tuple[tuple[Floats, Floats], tuple[kernels.Singles, Floats]]:
        """Tables and strengths of the images that the surface sees: the shallow, then the deep."""
        table, top = _table(self.segments), _count_in_top(self.segments, self.soil)
        table[[kernels.X, kernels.Y]] -= self._origin_m[:, None]
        tables, strengths = [], []
        for layer, seen in (
            (slice(top), images.top_to_surface(self.soil)),
            (slice(top, None), images.lower_to_surface(self.soil)),
        ):
            for weight, sign, offset in zip(
                seen.weight_ohm_m, seen.sign, seen.offset_m, strict=True
            ):
                image = table[:, layer].copy()
                image[kernels.Z] = sign * image[kernels.Z] + offset
                image[kernels.VECTOR_Z] *= sign
                tables.append(image)
                strengths.append(weight / (4 * pi) * self.leakage[layer])
        every, strength = np.hstack(tables), np.concatenate(strengths)
        deep = every[kernels.Z] > kernels.FAR_LENGTHS * every[kernels.LENGTH]
        return (
            (np.ascontiguousarray(every[:, ~deep]), strength[~deep]),
            (np.ascontiguousarray(every[:, deep], dtype=np.float32), strength[deep]),
        )

    def potential_ohm(self, points_m: Floats) -> Floats:
        """Volts per ampere on the surface, at an array of points whose last axis is `[x, y]`."""
        flat = np.ascontiguousarray(points_m - self._origin_m).reshape(-1, 2)
        potentials = np.zeros(len(flat))
        shallow, deep = self._surface_sources
        kernels.add_shallow_potentials(potentials, flat, *shallow)
        kernels.add_deep_potentials(potentials, flat.astype(np.float32), *deep)
        # On the head of a rod, uniform segments can overshoot the metal's own potential.
        return np.minimum(potentials, self.resistance_ohm).reshape(points_m.shape[:-1])


def _mutual_resistances(segments: Runs, soil: Soil) -> Floats:
    """The lower triangle, times 4π."""
    count, in_top, table = len(segments), _count_in_top(segments, soil), _table(segments)
    top, lower = (0, in_top), (in_top, count)
    blocks = [(top, top, images.top_to_top(soil))]
    if in_top < count:
        blocks += [
            (lower, top, images.top_to_lower(soil)),
            (lower, lower, images.lower_to_lower(soil)),
        ]
    matrix = np.zeros((count, count))
    for observers, sources, seen in blocks:
        kernels.add_mutuals(
            matrix, table, observers, sources, seen.weight_ohm_m, seen.sign, seen.offset_m
        )
    return matrix


def _conductances_s(segments: Runs, soil: Soil, stiffening: float) -> Floats:
    matrix = _mutual_resistances(segments, soil)
    matrix[np.diag_indices(len(segments))] *= 1 + stiffening
    # The transpose is in Fortran's order, so it is factorised in place.
    factor = cho_factor(matrix.T, overwrite_a=True, check_finite=False)
    return np.asarray(
        cho_solve(factor, np.full(len(segments), 4 * pi), check_finite=False), dtype=np.float64
    )


def solve(segments: Runs, soil: Soil) -> Solution:
    """No segment may pass from one layer to the other."""
    segments = segments[np.argsort(segments.centre_m[:, 2], kind="stable")]
    for stiffening in _STIFFENINGS:
        try:
            conductances_s = _conductances_s(segments, soil, stiffening)
        except LinAlgError:
            continue
        resistance_ohm = 1 / float(conductances_s.sum())
        return Solution(soil, segments, resistance_ohm, conductances_s * resistance_ohm)
    raise CalculationError("ill_conditioned", "grounding.crowded_metal")
