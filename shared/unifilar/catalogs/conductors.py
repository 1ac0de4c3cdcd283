"""The conductor catalogue."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cache
from typing import Literal

from unifilar.catalogs import catalog_data

_SMALLEST_KCMIL = 250


@dataclass(frozen=True)
class ConductorSize:
    size: str
    area_mm2: float
    diameter_mm: float
    gmr_mm: float
    resistance_ohm_per_km: float
    """DC, at 20 °C."""
    ampacity_a: float | None
    outer_diameter_mm: float | None = None
    shield_gmr_mm: float | None = None
    shield_resistance_ohm_per_km: float | None = None


@dataclass(frozen=True)
class ConductorType:
    name: str
    material: str
    alpha_per_k: float
    """Temperature coefficient of resistance at 20 °C."""
    layout: Literal["duct_bank", "trefoil", "crossarm"]
    neutral_type: str
    rated_temperature_c: float
    max_voltage_kv: float | None
    sizes: Mapping[str, ConductorSize]
    """From small to large."""

    @property
    def insulated(self) -> bool:
        return all(size.outer_diameter_mm is not None for size in self.sizes.values())

    @property
    def shielded(self) -> bool:
        return all(size.shield_gmr_mm is not None for size in self.sizes.values())


def size_label(size: str) -> str:
    """A conductor's size with its unit: `4/0 AWG`, `350 kcmil`."""
    in_kcmil = "/" not in size and float(size) >= _SMALLEST_KCMIL
    return f"{size} {'kcmil' if in_kcmil else 'AWG'}"


@cache
def conductor_types() -> Mapping[str, ConductorType]:
    data = catalog_data("conductors")
    used = {field.name for field in fields(ConductorSize)}
    return {
        name: ConductorType(
            name=name,
            material=entry["material"],
            alpha_per_k=data["materials"][entry["material"]]["alpha_per_k"],
            layout=entry["layout"],
            neutral_type=entry["neutral_type"],
            rated_temperature_c=entry["rated_temperature_c"],
            max_voltage_kv=entry.get("max_voltage_kv"),
            sizes={
                row["size"]: ConductorSize(**{key: row[key] for key in row.keys() & used})
                for row in entry["sizes"]
            },
        )
        for name, entry in data["types"].items()
    }
