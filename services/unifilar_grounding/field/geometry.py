"""Straight round conductors in space, held as arrays."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np

from unifilar.network.arrays import Bools, Floats, Ints
from unifilar.schema.grounding.results import BuriedPoint

Line: TypeAlias = tuple[BuriedPoint, BuriedPoint]

NEGLIGIBLE_M = 1e-4


def dot(a: Floats, b: Floats) -> Floats:
    """Row by row."""
    product: Floats = np.einsum("ij,ij->i", a, b)
    return product


@dataclass(frozen=True)
class Runs:
    """Conductors, their pieces or their segments. Points are rows of `[x, y, depth]`."""

    start_m: Floats
    end_m: Floats
    radius_m: Floats

    @classmethod
    def of(cls, lines: Iterable[Line], diameter_mm: float) -> "Runs":
        """Lines of no length, as from a repeated point, are left out."""
        ends_m = np.array(list(lines), dtype=np.float64).reshape(-1, 2, 3)
        runs = cls(ends_m[:, 0], ends_m[:, 1], np.full(len(ends_m), diameter_mm / 2000))
        return runs[runs.length_m > NEGLIGIBLE_M]

    @classmethod
    def joined(cls, *parts: "Runs") -> "Runs":
        return cls(
            np.concatenate([part.start_m for part in parts]),
            np.concatenate([part.end_m for part in parts]),
            np.concatenate([part.radius_m for part in parts]),
        )

    def __len__(self) -> int:
        return len(self.radius_m)

    def __getitem__(self, chosen: Bools | Ints | slice) -> "Runs":
        return Runs(self.start_m[chosen], self.end_m[chosen], self.radius_m[chosen])

    @cached_property
    def vector_m(self) -> Floats:
        return self.end_m - self.start_m

    @cached_property
    def length_m(self) -> Floats:
        return np.sqrt(dot(self.vector_m, self.vector_m))

    @cached_property
    def direction(self) -> Floats:
        return self.vector_m / self.length_m[:, None]

    @property
    def centre_m(self) -> Floats:
        return self.start_m + self.vector_m / 2

    @property
    def plan_m(self) -> Floats:
        """`[x, y]` of every end."""
        return np.concatenate([self.start_m[:, :2], self.end_m[:, :2]])

    @property
    def diagonal_m(self) -> float:
        """Of the rectangle that holds them in plan."""
        return float(np.hypot(*np.ptp(self.plan_m, axis=0)))

    def at(self, along_m: Floats) -> Floats:
        """One point on each, at a distance from its start."""
        return self.start_m + self.direction * along_m[:, None]

    def along(self, points_m: Floats) -> Floats:
        """How far from its start each one's line passes nearest to its point."""
        return dot(points_m - self.start_m, self.direction)

    def between(self, from_m: Floats, to_m: Floats) -> "Runs":
        return Runs(self.at(from_m), self.at(to_m), self.radius_m)

    def lines(self) -> Iterator[Line]:
        return zip(map(tuple, self.start_m.tolist()), map(tuple, self.end_m.tolist()), strict=True)
