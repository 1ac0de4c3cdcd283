"""Joins the blocks of every structure into the section's result."""

from collections.abc import Callable

from unifilar.flash_density import (
    flash_density_assumptions,
    flash_density_per_km2_year,
    flash_density_warnings,
)
from unifilar.notebook import merged
from unifilar.schema.lightning.inputs import InducedVoltage, Lightning, ProtectedStructure
from unifilar.schema.lightning.results import (
    Iec62305Result,
    InducedVoltageResult,
    LightningResult,
    ProtectedStructureResult,
)
from unifilar.schema.lightning.risk import ProtectionLevel
from unifilar.schema.results import Check
from unifilar.schema.site import Site
from unifilar.stroke_currents import exceedance
from unifilar_lightning import strokes
from unifilar_lightning.air_termination import roof_coverage
from unifilar_lightning.checks import structure_checks
from unifilar_lightning.down_conductors import size_down_conductors
from unifilar_lightning.exposure import exposure_of
from unifilar_lightning.factors import LOCATION, factor
from unifilar_lightning.flashes import collection_area_m2, flashes_per_year
from unifilar_lightning.iec62305 import full_risk
from unifilar_lightning.nfpa780 import simplified_risk
from unifilar_lightning.notes import structure_assumptions, structure_warnings


def calculate_lightning(
    section: Lightning, site: Site, progress: Callable[[float], None]
) -> LightningResult:
    density = flash_density_per_km2_year(site)
    structures: dict[str, ProtectedStructureResult] = {}
    checks: list[Check] = []
    assumptions = list(flash_density_assumptions(site))
    warnings = list(flash_density_warnings(site))
    for structure in section.structures:
        found = structures[structure.id] = assess(structure, density)
        checks += structure_checks(structure, found)
        assumptions += structure_assumptions(structure, found)
        warnings += structure_warnings(structure, found)
        progress(len(structures) / len(section.structures))
    return {
        "ground_flash_density_per_km2_year": density,
        "structures": structures,
        "checks": checks,
        "assumptions": merged(assumptions),
        "warnings": merged(warnings),
    }


def assess(structure: ProtectedStructure, density_per_km2_year: float) -> ProtectedStructureResult:
    area_m2 = collection_area_m2(structure, structure.protrusion_height_m)
    cd = factor(LOCATION, structure.location)
    nd = cd * flashes_per_year(density_per_km2_year=density_per_km2_year, area_m2=area_m2)
    risk = None
    if block := structure.iec62305:
        exposure = exposure_of(
            structure, block, density_per_km2_year=density_per_km2_year, direct_per_year=nd
        )
        risk = full_risk(block, exposure, structure.protection_level)
    level = _design_level(structure, risk)
    nfpa, roof = structure.simplified_assessment, structure.air_termination
    down, line = structure.down_conductors, structure.induced_voltage
    return {
        "collection_area_m2": area_m2,
        "location_factor": cd,
        "direct_flashes_per_year": nd,
        "design_level": level,
        "nfpa780": simplified_risk(nfpa, c1=cd, direct_flashes_per_year=nd) if nfpa else None,
        "iec62305": risk,
        "air_termination": roof_coverage(roof, structure, level) if roof else None,
        "down_conductors": size_down_conductors(down, structure, level) if down else None,
        "induced_voltage": _induced_voltage(line) if line else None,
    }


def _design_level(structure: ProtectedStructure, risk: Iec62305Result | None) -> ProtectionLevel:
    if structure.protection_level == "none" and risk and risk["required"]:
        return risk["required"]["protection_level"]
    return structure.protection_level


def _induced_voltage(line: InducedVoltage) -> InducedVoltageResult:
    return {
        "voltage_peak_kv": strokes.induced_voltage_kv(
            current_peak_ka=line.current_peak_ka,
            line_height_m=line.line_height_m,
            distance_m=line.distance_m,
            velocity_ratio=line.velocity_ratio,
        ),
        "exceedance_pct": 100 * exceedance(line.current_peak_ka),
    }
