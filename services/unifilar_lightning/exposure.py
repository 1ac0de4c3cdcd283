"""What IEC 62305-2 makes of a structure's lines and zones, before any LPS or SPD is counted."""

from dataclasses import dataclass

from unifilar.schema.lightning.results import ServiceLineFactors, ServiceLineResult, ZoneFactors
from unifilar.schema.lightning.risk import (
    HOURS_PER_YEAR,
    WITHSTAND_LEVELS_KV,
    Box,
    Iec62305,
    RiskZone,
    ServiceLine,
)
from unifilar_lightning import factors, flashes
from unifilar_lightning.factors import factor

_LOSS_BY_SHOCK = 0.01


@dataclass(frozen=True)
class InternalSystem:
    """The equipment that one line feeds. It is present in every indoor zone."""

    ks3: float
    withstand_peak_kv: float
    cld: float
    """As it counts for flashes to the structure."""


UNFED_SYSTEM = InternalSystem(ks3=1, withstand_peak_kv=1.5, cld=1)
"""What a structure with no lines is taken to hold."""


@dataclass(frozen=True)
class Zone:
    outdoor: bool
    factors: ZoneFactors


@dataclass(frozen=True)
class Exposure:
    direct_per_year: float
    nearby_per_year: float
    ks1: float
    lines: dict[str, ServiceLineResult]
    systems: list[InternalSystem]
    zones: dict[str, Zone]


def exposure_of(
    box: Box, block: Iec62305, *, density_per_km2_year: float, direct_per_year: float
) -> Exposure:
    lines = {line.id: _line_events(line, density_per_km2_year) for line in block.lines}
    people = sum(zone.people for zone in block.zones)
    return Exposure(
        direct_per_year=direct_per_year,
        nearby_per_year=flashes.flashes_per_year(
            density_per_km2_year=density_per_km2_year, area_m2=flashes.nearby_area_m2(box)
        ),
        ks1=_screening(block.shield_mesh_m),
        lines=lines,
        systems=[_system(line["factors"]) for line in lines.values()] or [UNFED_SYSTEM],
        zones={zone.id: Zone(zone.outdoor, _zone_factors(zone, people)) for zone in block.zones},
    )


def is_explosive(zone: RiskZone) -> bool:
    return zone.fire_risk in factors.EXPLOSION_RISK


def use_of(zone: RiskZone) -> str | float:
    default = "explosion" if is_explosive(zone) else "industrial"
    return default if zone.use is None else zone.use


def system_failure_of(zone: RiskZone) -> str | float:
    default = "explosion" if is_explosive(zone) else "none"
    return default if zone.system_failure is None else zone.system_failure


def withstand_of_kv(line: ServiceLine) -> float:
    return line.withstand_peak_kv or factors.DEFAULT_WITHSTAND_KV[line.type]


def _screening(mesh_m: float | None) -> float:
    """KS1 or KS2."""
    return 1.0 if mesh_m is None else min(1.0, 0.12 * mesh_m)


def _system(line: ServiceLineFactors) -> InternalSystem:
    # A flash to the structure induces surges in unshielded indoor wiring, however the line enters.
    is_shielded = line["ks3"] <= factors.WIRING["shielded"]
    return InternalSystem(line["ks3"], line["withstand_peak_kv"], line["cld"] if is_shielded else 1)


def _line_events(line: ServiceLine, density_per_km2_year: float) -> ServiceLineResult:
    def flashes_to(area_m2: float) -> float:
        return flashes.flashes_per_year(density_per_km2_year=density_per_km2_year, area_m2=area_m2)

    found = _line_factors(line)
    reduction = found["ci"] * found["ce"] * found["ct"]
    adjacent_per_year = 0.0
    if line.adjacent is not None:
        cdj = factor(factors.LOCATION, line.adjacent.location)
        adjacent_per_year = (
            flashes_to(flashes.collection_area_m2(line.adjacent)) * cdj * found["ct"]
        )
    return {
        "direct_flashes_per_year": flashes_to(flashes.line_area_m2(line.length_m)) * reduction,
        "nearby_flashes_per_year": flashes_to(flashes.near_line_area_m2(line.length_m)) * reduction,
        "adjacent_flashes_per_year": adjacent_per_year,
        "factors": found,
    }


def _line_factors(line: ServiceLine) -> ServiceLineFactors:
    ci = factor(factors.INSTALLATION, line.installation)
    shielding = factors.SHIELDING[line.shielding]
    withstand_kv = withstand_of_kv(line)
    column = WITHSTAND_LEVELS_KV.index(withstand_kv)
    ct = line.transformer
    return {
        "ci": ci,
        "ce": factor(factors.ENVIRONMENT, line.environment),
        "ct": factors.TRANSFORMER[ct] if isinstance(ct, bool) else ct,
        "cld": shielding.cld,
        "cli": shielding.cli_aerial
        if ci == factors.INSTALLATION["aerial"]
        else shielding.cli_buried,
        "pld": _line_damage(line, column),
        "pli": factors.INDUCED_DAMAGE[line.type][column],
        "ks3": factor(factors.WIRING, line.wiring),
        "withstand_peak_kv": withstand_kv,
    }


def _line_damage(line: ServiceLine, column: int) -> float:
    """PLD. Only a bonded shield of low resistance lowers it."""
    if line.shielding == "bonded" and line.shield_ohm_per_km is not None:
        for most_ohm_per_km, row in factors.BONDED_LINE_DAMAGE.items():
            if line.shield_ohm_per_km <= most_ohm_per_km:
                return row[column]
    return 1.0


def _zone_factors(zone: RiskZone, all_people: float) -> ZoneFactors:
    presence = zone.people / all_people * zone.hours_per_year / HOURS_PER_YEAR
    rt = factor(factors.FLOOR, zone.floor)
    rf = factor(factors.FIRE_RISK, zone.fire_risk)
    rp = 1.0 if is_explosive(zone) else factor(factors.FIRE_PROTECTION, zone.fire_protection)
    hz = factor(factors.HAZARD, zone.hazard)
    lf = factor(factors.USE, use_of(zone))
    lo = factor(factors.SYSTEM_FAILURE, system_failure_of(zone))
    return {
        "presence": presence,
        "rt": rt,
        "pta": factor(factors.TOUCH_PROTECTION, zone.touch_protection),
        "ptu": factor(factors.TOUCH_PROTECTION, zone.line_touch_protection),
        "rf": rf,
        "rp": rp,
        "hz": hz,
        "lf": lf,
        "lo": lo,
        "ks2": _screening(zone.shield_mesh_m),
        "la": rt * _LOSS_BY_SHOCK * presence,
        "lb": rp * rf * hz * lf * presence,
        "lc": lo * presence,
    }
