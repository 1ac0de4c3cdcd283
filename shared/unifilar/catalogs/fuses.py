"""The fuse catalogue."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TypeAlias

from unifilar.catalogs import catalog_data

Points: TypeAlias = tuple[tuple[float, float], ...]


def as_points(rows: Iterable[Sequence[float]]) -> Points:
    return tuple((float(x), float(y)) for x, y in rows)


@dataclass(frozen=True)
class FuseLink:
    """Minimum melting and total clearing, each as (A, s)."""

    melt: Points
    clear: Points


@dataclass(frozen=True)
class FuseFamily:
    basis: str
    current_limiting: bool
    min_breaking_multiple: float | None
    """Of its rating; only a back-up fuse has one."""
    links: Mapping[float, FuseLink]
    """By rating, from small to large."""


@cache
def fuse_families() -> Mapping[str, FuseFamily]:
    return {
        name: FuseFamily(
            basis=entry["basis"],
            current_limiting=entry["current_limiting"],
            min_breaking_multiple=entry.get("min_breaking_multiple"),
            links={
                float(row["rating_a"]): FuseLink(as_points(row["melt"]), as_points(row["clear"]))
                for row in entry["links"]
            },
        )
        for name, entry in catalog_data("fuses")["families"].items()
    }


def unavailable_families() -> frozenset[str]:
    """Families that exist, but for which the catalogue has no figures."""
    return frozenset(catalog_data("fuses")["unavailable"])
