"""The air at the site, against the catalogues' 760 mmHg, 25 °C and 15 g/m³."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import exp

from unifilar.notebook import note_for
from unifilar.schema.overhead import OverheadLine
from unifilar.schema.results import Note
from unifilar.schema.site import Site

_HIGHEST_ALTITUDE_M = 4500


@dataclass(frozen=True)
class Atmosphere:
    air_density: float
    humidity_factor: float
    absolute_humidity_g_per_m3: float | None

    @property
    def strength(self) -> float:
        """δ/H: a dry flashover voltage at the site, over the catalogue's."""
        return self.air_density / self.humidity_factor


def relative_air_density(altitude_m: float) -> float:
    """δ, never above that of the standard atmosphere."""
    return min(1.0, 1.03 * exp(-altitude_m / 8650))


def absolute_humidity_g_per_m3(*, humidity_pct: float, temperature_c: float) -> float:
    """Water in the air, from the Magnus formula for its saturation pressure."""
    saturation_hpa = 6.112 * exp(17.67 * temperature_c / (temperature_c + 243.5))
    return saturation_hpa * 2.1674 * humidity_pct / (273.15 + temperature_c)


def humidity_factor(*, humidity_g_per_m3: float, air_density: float) -> float:
    """H, above 1 in dry air, which is the weaker.

    It is the impulse correction of IEC 60060-1, rebased from 11 to 15 g/m³. Unconfirmed.
    """
    referred_g_per_m3 = min(max(humidity_g_per_m3 / air_density, 1), 20)
    return 1.04 / (1 + 0.01 * (referred_g_per_m3 - 11))


def atmosphere_of(line: OverheadLine, site: Site) -> Atmosphere:
    """What the line gives, and the rest from the site and the weather."""
    density = line.air_density or relative_air_density(site.altitude_m)
    if line.humidity_pct is None:
        return Atmosphere(density, line.humidity_factor or 1.0, None)
    humidity = absolute_humidity_g_per_m3(
        humidity_pct=line.humidity_pct, temperature_c=line.temperature_c
    )
    factor = humidity_factor(humidity_g_per_m3=humidity, air_density=density)
    return Atmosphere(density, line.humidity_factor or factor, humidity)


def atmosphere_assumptions(line: OverheadLine, site: Site) -> Iterator[Note]:
    if line.air_density is None:
        yield note_for(
            "overhead.air_density" if site.given("altitude_m") else "overhead.sea_level",
            line.id,
            altitude_m=site.altitude_m,
            density=relative_air_density(site.altitude_m),
        )
    if line.humidity_factor is not None:
        return
    if line.humidity_pct is None:
        yield note_for("overhead.standard_humidity", line.id)
        return
    yield note_for("overhead.humidity_unconfirmed", line.id)
    if not line.given("temperature_c"):
        yield note_for("overhead.default_temperature", line.id, temperature_c=line.temperature_c)


def atmosphere_warnings(line: OverheadLine, site: Site) -> Iterator[Note]:
    if line.air_density is None and site.altitude_m > _HIGHEST_ALTITUDE_M:
        yield note_for("overhead.high_altitude", line.id, limit_m=_HIGHEST_ALTITUDE_M)
