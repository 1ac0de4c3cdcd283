"""The figures of a line that every stroke shares."""

from dataclasses import dataclass
from math import log, sqrt

from unifilar.network.arrays import Floats
from unifilar.overhead.atmosphere import Atmosphere, atmosphere_of
from unifilar.overhead.hardware import string_of
from unifilar.overhead.surge import mean_heights_m, surge_matrix_ohm
from unifilar.schema.site import Site
from unifilar.schema.transients.lines import StruckLine

POLE_RADIUS_M = 0.15


@dataclass(frozen=True)
class LineAtSite:
    given: StruckLine
    atmosphere: Atmosphere
    surge_ohm: Floats
    mean_heights_m: list[float]
    pole_ohm: float
    cfo_positive_kv: float
    cfo_negative_kv: float


def pole_impedance_ohm(height_m: float) -> float:
    """Surge impedance of a vertical cylinder."""
    return 60 * (log(2 * sqrt(2) * height_m / POLE_RADIUS_M) - 1)


def line_at_site(line: StruckLine, site: Site) -> LineAtSite:
    assert line.fitted_insulator is not None
    string, atmosphere = string_of(line.fitted_insulator), atmosphere_of(line, site)
    wires = line.layout.conductors
    return LineAtSite(
        given=line,
        atmosphere=atmosphere,
        surge_ohm=surge_matrix_ohm(wires, line.sag_m),
        mean_heights_m=mean_heights_m(wires, line.sag_m).tolist(),
        pole_ohm=line.pole_impedance_ohm or pole_impedance_ohm(line.layout.pole_height_m),
        cfo_positive_kv=string.positive_cfo_kv * atmosphere.strength,
        cfo_negative_kv=string.negative_cfo_kv * atmosphere.strength,
    )
