"""A structure's assumptions and warnings."""

from collections.abc import Iterator

from unifilar.notebook import defaults_note, defaults_of, note_for
from unifilar.schema.lightning.inputs import AirTermination, DownConductors, ProtectedStructure
from unifilar.schema.lightning.results import Iec62305Result, ProtectedStructureResult
from unifilar.schema.lightning.risk import Iec62305, RiskZone, ServiceLine
from unifilar.schema.results import Note
from unifilar.stroke_currents import striking_distance_m
from unifilar_lightning import strokes
from unifilar_lightning.exposure import (
    UNFED_SYSTEM,
    is_explosive,
    system_failure_of,
    use_of,
    withstand_of_kv,
)
from unifilar_lightning.factors import LAYOUTS

_SIDE_FLASH_HEIGHT_M = 60


def structure_assumptions(
    structure: ProtectedStructure, found: ProtectedStructureResult
) -> Iterator[Note]:
    name = structure.id
    if structure.nfpa780 is None and found["nfpa780"]:
        yield note_for("lightning.nfpa_assumed", name)
    yield from defaults_note(name, _structure_defaults(structure, found))
    if structure.iec62305 and found["iec62305"]:
        yield from _risk_assumptions(name, structure.iec62305, found["iec62305"])
    is_laid_out = structure.air_termination or structure.down_conductors
    if is_laid_out and found["design_level"] == "none":
        yield note_for("lightning.no_design_level", name)
    elif is_laid_out and structure.protection_level == "none":
        yield note_for("lightning.design_level", name, level=found["design_level"])
    if structure.down_conductors:
        yield from _conductor_assumptions(name, structure.down_conductors, found)
    if structure.induced_voltage:
        yield note_for("lightning.perfect_earth", name)


def _structure_defaults(
    structure: ProtectedStructure, found: ProtectedStructureResult
) -> list[str]:
    taken = defaults_of(structure, "location", "protection_level")
    if nfpa := structure.simplified_assessment:
        materials = () if nfpa.construction else ("frame", "roof")
        names = (*materials, "contents", "occupancy", "consequence")
        taken += defaults_of(nfpa, *names, block="nfpa780")
    if risk := structure.iec62305:
        names = ("tolerable_risk_per_year", "coordinated_spd")
        taken += defaults_of(risk, *names, block="iec62305", bonding_spd=structure.protection_level)
    if structure.air_termination and (roof := found["air_termination"]):
        taken += defaults_of(
            structure.air_termination,
            "edge_conductor",
            block="air_termination",
            sphere_radius_m=roof["sphere_radius_m"],
        )
    if structure.down_conductors and (down := found["down_conductors"]):
        taken += defaults_of(
            structure.down_conductors,
            "material",
            block="down_conductors",
            copper_section_mm2=down["copper_section_mm2"],
        )
    if line := structure.induced_voltage:
        taken += defaults_of(line, "current_peak_ka", "velocity_ratio", block="induced_voltage")
    return taken


def _risk_assumptions(name: str, block: Iec62305, found: Iec62305Result) -> Iterator[Note]:
    for line in block.lines:
        yield from defaults_note(f"{name}/{line.id}", _line_defaults(line))
    for zone in block.zones:
        yield from defaults_note(f"{name}/{zone.id}", _zone_defaults(zone))
        if is_explosive(zone) and zone.given("fire_protection"):
            yield note_for("lightning.explosion_fire_protection", f"{name}/{zone.id}")
    if not any(zone["factors"]["lc"] for zone in found["zones"].values()):
        return
    if not block.lines:
        yield note_for("lightning.unfed_system", name, withstand_kv=UNFED_SYSTEM.withstand_peak_kv)
    for line in block.lines:
        if line.shielding == "protected" and line.wiring != "shielded":
            yield note_for("lightning.unshielded_wiring", f"{name}/{line.id}")


def _line_defaults(line: ServiceLine) -> list[str]:
    names = (
        "type",
        "length_m",
        "installation",
        "transformer",
        "environment",
        "shielding",
        "wiring",
    )
    taken = defaults_of(line, *names, withstand_peak_kv=withstand_of_kv(line))
    return taken + (
        defaults_of(line.adjacent, "location", block="adjacent") if line.adjacent else []
    )


def _zone_defaults(zone: RiskZone) -> list[str]:
    taken = defaults_of(zone, "people", "hours_per_year", "floor", "touch_protection")
    if zone.outdoor:
        return taken
    names = ("line_touch_protection", "fire_risk", "fire_protection", "hazard")
    return taken + defaults_of(
        zone, *names, use=use_of(zone), system_failure=system_failure_of(zone)
    )


def _conductor_assumptions(
    name: str, block: DownConductors, found: ProtectedStructureResult
) -> Iterator[Note]:
    is_confirmed = found["design_level"] == "none" and block.material == "copper"
    if not is_confirmed and (down := found["down_conductors"]):
        yield note_for(
            "lightning.section_unconfirmed", name, section_mm2=down["minimum_section_mm2"]
        )
    yield note_for("lightning.resistivities_unconfirmed", name)


def structure_warnings(
    structure: ProtectedStructure, found: ProtectedStructureResult
) -> Iterator[Note]:
    name = structure.id
    if structure.protrusion_height_m and structure.protrusion_height_m <= structure.height_m:
        yield note_for("lightning.low_protrusion", name)
    if risk := structure.iec62305:
        if not risk.lines:
            yield note_for("lightning.no_lines", name)
        for zone in filter(is_explosive, risk.zones):
            yield note_for("lightning.explosive", f"{name}/{zone.id}")
    if structure.air_termination:
        yield from _roof_warnings(structure, structure.air_termination, found)
    if line := structure.induced_voltage:
        capture_m = strokes.reach_m(
            height_m=line.line_height_m,
            sphere_radius_m=striking_distance_m(line.current_peak_ka),
        )
        if line.distance_m < capture_m:
            yield note_for("lightning.direct_stroke", name, capture_m=capture_m)


def _roof_warnings(
    structure: ProtectedStructure, block: AirTermination, found: ProtectedStructureResult
) -> Iterator[Note]:
    name = structure.id
    if structure.height_m > _SIDE_FLASH_HEIGHT_M:
        yield note_for("lightning.side_flashes", name, height_m=_SIDE_FLASH_HEIGHT_M)
    if structure.protrusion_height_m and structure.protrusion_height_m > structure.height_m:
        yield note_for("lightning.protrusion_untested", name)
    for mast in block.masts:
        if mast.tip_height_m <= structure.height_m:
            yield note_for("lightning.low_mast", f"{name}/{mast.id}")
    level = found["design_level"]
    layout = LAYOUTS[level]
    if block.roof_mesh_m and block.roof_mesh_m > layout.mesh_m:
        yield note_for("lightning.wide_mesh", name, mesh_m=layout.mesh_m)
    if level != "none" and block.sphere_radius_m and block.sphere_radius_m > layout.sphere_radius_m:
        yield note_for("lightning.large_sphere", name, level=level, radius_m=layout.sphere_radius_m)
