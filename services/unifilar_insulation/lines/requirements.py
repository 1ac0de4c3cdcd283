"""What a line's insulation must offer.

At the site a strength is the catalogue's times δ·kr/H, so each requirement is referred to the
catalogue's conditions and can be compared with it directly.

Source: Z. Y. Cotto Macul, Universidad Politécnica Salesiana, Guayaquil, 2021, which cites
IEEE Std 1313.2 and IEC 60071-2.
"""

from collections.abc import Mapping
from math import sqrt
from typing import NamedTuple

import numpy as np

from unifilar.overhead.atmosphere import atmosphere_of
from unifilar.schema.insulation.line_results import LineAtmosphere, LineRequirements
from unifilar.schema.insulation.lines import InsulatedLine, NeutralEarthing, Pollution
from unifilar.schema.site import Site

LIGHTNING_WITHSTAND = 0.961
"""10 % flashover over the CFO: 1 − 1.28σ, with σ = 3 %."""
_SWITCHING_WITHSTAND = 0.922
"""The same, with σ = 6 %."""
_MANY_IN_PARALLEL = 0.8
_GAP_KV_PER_M = 560
GALLET_LIMIT_KV = 3400 * 1.2
"""What an endless gap would hold by Gallet's formula, at a gap factor of 1.2. Unconfirmed."""
SWITCHING_PU = 3

_EARTH_FAULT_FACTORS: Mapping[NeutralEarthing, float] = {
    "multigrounded": 1.35,
    "solid": 1.40,
    "impedance": 1.73,
    "isolated": 1.73,
}
_BIL_BY_CLASS_KV: Mapping[float, float] = {15.5: 110, 27: 150, 38: 200, 48.3: 250, 72.5: 350}
"""By the greatest Um of each class. Only the last class is confirmed."""
HIGHEST_CLASS_KV = max(_BIL_BY_CLASS_KV)
_RAIN_FACTORS: Mapping[float, float] = {
    0: 1,
    1: 0.95,
    1.27: 0.83,
    2.5: 0.77,
    3.8: 0.73,
    5.1: 0.71,
    6.3: 0.68,
}
"""kr, by mm/min."""


class SpecificCreepage(NamedTuple):
    """In mm per kV."""

    to_ground: float
    between_phases: float


_CREEPAGE: Mapping[Pollution, SpecificCreepage] = {
    "light": SpecificCreepage(27.7, 16),
    "medium": SpecificCreepage(34.6, 20),
    "heavy": SpecificCreepage(43.3, 25),
    "very_heavy": SpecificCreepage(53.7, 31),
}


def rain_factor(rain_mm_per_min: float) -> float:
    return float(np.interp(rain_mm_per_min, list(_RAIN_FACTORS), list(_RAIN_FACTORS.values())))


def line_atmosphere(line: InsulatedLine, site: Site) -> LineAtmosphere:
    air = atmosphere_of(line, site)
    return {
        "air_density": air.air_density,
        "humidity_factor": air.humidity_factor,
        "rain_factor": line.rain_factor or rain_factor(line.rain_mm_per_min),
        "absolute_humidity_g_per_m3": air.absolute_humidity_g_per_m3,
    }


def dry_strength(air: LineAtmosphere) -> float:
    """δ/H."""
    return air["air_density"] / air["humidity_factor"]


def ground_voltage_kv(line: InsulatedLine) -> float:
    return line.um_kv / sqrt(3)


def earth_fault_factor(line: InsulatedLine) -> float:
    return line.earth_fault_factor or _EARTH_FAULT_FACTORS[line.neutral]


def temporary_overvoltage_kv(line: InsulatedLine) -> float:
    return earth_fault_factor(line) * ground_voltage_kv(line)


def switching_overvoltage_kv(line: InsulatedLine) -> float:
    return line.switching_peak_kv or SWITCHING_PU * sqrt(2) * ground_voltage_kv(line)


def bil_kv(line: InsulatedLine) -> float:
    by_class = (bil for um_kv, bil in _BIL_BY_CLASS_KV.items() if line.um_kv <= um_kv)
    return line.bil_kv or float(next(by_class))


def gap_switching_cfo_kv(switching_peak_kv: float, air: LineAtmosphere) -> float:
    """The CFO that an air gap needs against switching surges. Rain does not weaken it."""
    return switching_peak_kv / (_SWITCHING_WITHSTAND * dry_strength(air))


def gallet_gap_m(cfo_kv: float) -> float:
    """The gap with this switching CFO, which must be below `GALLET_LIMIT_KV`."""
    return 8 * cfo_kv / (GALLET_LIMIT_KV - cfo_kv)


def line_requirements(line: InsulatedLine, air: LineAtmosphere) -> LineRequirements:
    density, humidity, rain = air["air_density"], air["humidity_factor"], air["rain_factor"]
    specific = _CREEPAGE[line.pollution]
    if line.creepage_mm_per_kv is not None:
        specific = SpecificCreepage(line.creepage_mm_per_kv, line.creepage_mm_per_kv / sqrt(3))
    ieee_mm = specific.to_ground * ground_voltage_kv(line) / density
    iec_mm = 1.1 * line.voltage_kv * specific.between_phases / sqrt(density)

    wet_kv = temporary_overvoltage_kv(line) / (_MANY_IN_PARALLEL * density)
    dry_kv = wet_kv * humidity / rain
    switching_kv = gap_switching_cfo_kv(switching_overvoltage_kv(line), air)
    lightning_kv = bil_kv(line) / (LIGHTNING_WITHSTAND * dry_strength(air))
    lightning_m, switching_m = lightning_kv / _GAP_KV_PER_M, gallet_gap_m(switching_kv)
    return {
        "creepage_ieee_mm": ieee_mm,
        "creepage_iec_mm": iec_mm,
        "creepage_mm": ieee_mm if line.creepage_method == "ieee" else iec_mm,
        "wet_kv": wet_kv,
        "dry_kv": dry_kv,
        "dry_peak_kv": sqrt(2) * dry_kv,
        "switching_cfo_kv": switching_kv / rain,
        "lightning_cfo_kv": lightning_kv / rain if line.rain_on_lightning else lightning_kv,
        "lightning_clearance_m": lightning_m,
        "switching_clearance_m": switching_m,
        "clearance_m": max(lightning_m, switching_m),
    }
