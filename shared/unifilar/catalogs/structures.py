"""The catalogue of overhead-line structures."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from unifilar.catalogs import catalog_data


@dataclass(frozen=True)
class StructureType:
    name: str
    assumed: tuple[str, ...]
    """Fields that the origin shows only in drawings, or not at all."""
    layout: Mapping[str, Any]
    """The structure as a user would write it: a `LineStructure` as plain data."""


@cache
def structure_types() -> Mapping[str, StructureType]:
    return {
        name: StructureType(
            name=entry["name"],
            assumed=tuple(entry["assumed"]),
            layout={key: entry[key] for key in ("pole_height_m", "insulator", "conductors")},
        )
        for name, entry in catalog_data("structures")["structures"].items()
    }
