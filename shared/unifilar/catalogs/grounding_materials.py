"""Metals, sizes and surface layers for earth electrodes."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cache

from unifilar.catalogs import catalog_data


@dataclass(frozen=True)
class GroundingMetal:
    alpha_per_c: float
    """Temperature coefficient of resistivity at 20 °C."""
    k0_c: float
    fusing_c: float
    resistivity_uohm_cm: float
    """At 20 °C."""
    tcap_j_per_cm3_c: float


@dataclass(frozen=True)
class BareSize:
    size: str
    area_mm2: float
    diameter_mm: float


@cache
def grounding_metals() -> Mapping[str, GroundingMetal]:
    items = catalog_data("grounding_materials")["conductor_materials"]["items"]
    return {
        name: GroundingMetal(
            **{field.name: float(row[field.name]) for field in fields(GroundingMetal)}
        )
        for name, row in items.items()
    }


@cache
def bare_sizes() -> Mapping[str, BareSize]:
    """From small to large."""
    rows = catalog_data("grounding_materials")["conductor_sizes"]["items"]
    return {row["size"]: BareSize(**row) for row in rows}


@cache
def surface_resistivities_ohm_m() -> Mapping[str, float]:
    """The lowest wet value of each surface material."""
    items = catalog_data("grounding_materials")["surface_materials"]["items"]
    return {name: float(row["wet_ohm_m"][0]) for name, row in items.items()}
