"""The risk of loss of life, R1, and the lowest protection that makes it tolerable.

Reference: IEC 62305-2:2010. Its 2006 and 2024 editions use other areas and factors.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import cast

from unifilar.schema.lightning.results import (
    Iec62305Result,
    RequiredProtection,
    RiskComponents,
    ZoneRisk,
)
from unifilar.schema.lightning.risk import Iec62305, ProtectionLevel
from unifilar_lightning.exposure import Exposure, Zone
from unifilar_lightning.factors import DAMAGE, LEVELS, SPD, factor

COMPONENTS = tuple(RiskComponents.__annotations__)


def by_name(components: RiskComponents) -> Mapping[str, float]:
    return cast(Mapping[str, float], components)


@dataclass(frozen=True)
class Risk:
    """A structure's risk under one set of protection measures."""

    exposure: Exposure
    pb: float
    peb: float
    pspd: float

    @property
    def r1_per_year(self) -> float:
        return sum(by_name(self.components).values())

    @cached_property
    def components(self) -> RiskComponents:
        zones = [by_name(zone["components_per_year"]) for zone in self.zones.values()]
        return cast(
            RiskComponents, {name: sum(zone[name] for zone in zones) for name in COMPONENTS}
        )

    @cached_property
    def zones(self) -> dict[str, ZoneRisk]:
        return {name: self._zone_risk(zone) for name, zone in self.exposure.zones.items()}

    @property
    def has_lps(self) -> bool:
        return self.pb < 1

    @cached_property
    def pc(self) -> float:
        """Coordinated SPDs withstand a flash to the structure only behind an LPS."""
        pspd = self.pspd if self.has_lps else 1.0
        return _any_of(pspd * system.cld for system in self.exposure.systems)

    def _pm(self, ks2: float) -> float:
        ks1 = self.exposure.ks1
        return _any_of(
            self.pspd * (ks1 * ks2 * system.ks3 / system.withstand_peak_kv) ** 2
            for system in self.exposure.systems
        )

    @cached_property
    def _to_lines_per_year(self) -> float:
        """Σ (NL + NDJ)·PLD·CLD."""
        return sum(
            (line["direct_flashes_per_year"] + line["adjacent_flashes_per_year"])
            * line["factors"]["pld"]
            * line["factors"]["cld"]
            for line in self.exposure.lines.values()
        )

    @cached_property
    def _near_lines_per_year(self) -> float:
        """Σ NI·PLI·CLI."""
        return sum(
            line["nearby_flashes_per_year"] * line["factors"]["pli"] * line["factors"]["cli"]
            for line in self.exposure.lines.values()
        )

    def _zone_risk(self, zone: Zone) -> ZoneRisk:
        found = zone.factors
        nd, nm = self.exposure.direct_per_year, self.exposure.nearby_per_year
        # Without an LPS nobody knows where the current will flow, so only a barrier helps.
        pta = found["pta"] if self.has_lps or found["pta"] == 0 else 1.0
        la, lb, lc = (0.0, 0.0, 0.0) if zone.outdoor else (found["la"], found["lb"], found["lc"])
        pm = 0.0 if zone.outdoor else self._pm(found["ks2"])
        components: RiskComponents = {
            "ra": nd * pta * self.pb * found["la"],
            "rb": nd * self.pb * lb,
            "rc": nd * self.pc * lc,
            "rm": nm * pm * lc,
            "ru": self._to_lines_per_year * found["ptu"] * self.peb * la,
            "rv": self._to_lines_per_year * self.peb * lb,
            "rw": self._to_lines_per_year * self.pspd * lc,
            "rz": self._near_lines_per_year * self.pspd * lc,
        }
        return {
            "r1_per_year": sum(by_name(components).values()),
            "components_per_year": components,
            "factors": found,
            "pm": pm,
        }


def _any_of(probabilities: Iterable[float]) -> float:
    """1 − Π(1 − p), in a form that keeps its digits when every p is tiny."""
    return reduce(lambda so_far, p: so_far + p * (1 - so_far), probabilities, 0.0)


def full_risk(block: Iec62305, exposure: Exposure, level: ProtectionLevel) -> Iec62305Result:
    """R1 with the measures as given, beside the least that would do."""
    risk = Risk(
        exposure,
        pb=factor(DAMAGE, level if block.damage_probability is None else block.damage_probability),
        peb=factor(SPD, level if block.bonding_spd is None else block.bonding_spd),
        pspd=factor(SPD, block.coordinated_spd),
    )
    return {
        "r1_per_year": risk.r1_per_year,
        "tolerable_risk_per_year": block.tolerable_risk_per_year,
        "components_per_year": risk.components,
        "zones": risk.zones,
        "nearby_flashes_per_year": exposure.nearby_per_year,
        "lines": exposure.lines,
        "probabilities": {
            "pb": risk.pb,
            "peb": risk.peb,
            "pspd": risk.pspd,
            "pc": risk.pc,
            "ks1": exposure.ks1,
        },
        "required": next(_sufficient(exposure, block.tolerable_risk_per_year), None),
        "best_components_per_year": _risk_with(exposure, lps="I", spd="I").components,
    }


def _sufficient(exposure: Exposure, tolerable_per_year: float) -> Iterator[RequiredProtection]:
    """Every pair of LPS and SPDs that is enough, the lowest first."""
    for rank, lps in enumerate(LEVELS):
        for spd in LEVELS[rank:]:  # An LPS includes bonding of its own level.
            risk = _risk_with(exposure, lps=lps, spd=spd)
            if risk.r1_per_year <= tolerable_per_year:
                yield {
                    "protection_level": lps,
                    "spd_level": spd,
                    "coordinated_spd": risk.pspd < 1,
                    "r1_per_year": risk.r1_per_year,
                }


def _risk_with(exposure: Exposure, *, lps: ProtectionLevel, spd: ProtectionLevel) -> Risk:
    systems_matter = any(zone.factors["lo"] > 0 for zone in exposure.zones.values())
    return Risk(exposure, pb=DAMAGE[lps], peb=SPD[spd], pspd=SPD[spd] if systems_matter else 1)
