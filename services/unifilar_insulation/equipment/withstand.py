"""Step 3 of IEC 60071-2, the required withstand voltages, and their conversion to the two tests."""

from collections.abc import Mapping
from math import exp

from unifilar.schema.insulation.equipment import ExternalInsulation, InternalKind, SlowFront
from unifilar.schema.insulation.equipment_results import (
    AltitudeFactors,
    ConvertedWithstand,
    RequiredWithstand,
    Stresses,
)

EXTERNAL_SAFETY_FACTOR = 1.05
INTERNAL_SAFETY_FACTOR = 1.15
NO_ALTITUDE: AltitudeFactors = {
    "temporary": 1,
    "slow_front_ground": 1,
    "slow_front_line": 1,
    "fast_front": 1,
}

_INTERNAL_CONVERSION: Mapping[InternalKind, tuple[float, float]] = {
    "gis": (0.7, 1.25),
    "liquid": (0.5, 1.10),
    "solid": (0.5, 1.00),
}
"""From a switching impulse to power frequency, and to a lightning impulse."""


def altitude_exponents(
    external: ExternalInsulation, given: SlowFront, coordination: Stresses
) -> AltitudeFactors:
    """m. Long gaps under slow fronts, and polluted surfaces, lose less to thin air."""
    from_curve = min(1.0, 1 - 0.0004 * (coordination["slow_front_ground_peak_kv"] - 300))
    return {
        "temporary": 0.5 if external.polluted else 1.0,
        "slow_front_ground": from_curve if given.m_ground is None else given.m_ground,
        "slow_front_line": 1.0 if given.m_line is None else given.m_line,
        "fast_front": 1.0,
    }


def altitude_factors(exponents: AltitudeFactors, altitude_m: float) -> AltitudeFactors:
    """Ka = exp(m·H/8150), which runs from sea level and not from 1000 m."""

    def ka(m: float) -> float:
        return exp(m * max(altitude_m, 0) / 8150)

    return {
        "temporary": ka(exponents["temporary"]),
        "slow_front_ground": ka(exponents["slow_front_ground"]),
        "slow_front_line": ka(exponents["slow_front_line"]),
        "fast_front": ka(exponents["fast_front"]),
    }


def required_withstand(
    ucw: Stresses, fast_front_kv: float | None, *, ks: float, ka: AltitudeFactors
) -> RequiredWithstand:
    """Urw = Ks·Ka·Ucw."""
    return {
        "temporary_ground_kv": ks * ka["temporary"] * ucw["temporary_ground_kv"],
        "temporary_line_kv": ks * ka["temporary"] * ucw["temporary_line_kv"],
        "slow_front_ground_peak_kv": ks
        * ka["slow_front_ground"]
        * ucw["slow_front_ground_peak_kv"],
        "slow_front_line_peak_kv": ks * ka["slow_front_line"] * ucw["slow_front_line_peak_kv"],
        "fast_front_peak_kv": fast_front_kv and ks * ka["fast_front"] * fast_front_kv,
    }


def convert_external(urw: Stresses, *, wet: bool) -> ConvertedWithstand:
    """Range I has no switching test, so the slow front is turned into each of the other two."""
    ground_kv, line_kv = urw["slow_front_ground_peak_kv"], urw["slow_front_line_peak_kv"]
    dry_factor = 1.05 + ground_kv / 6000
    return {
        "power_frequency_ground_kv": ground_kv * (0.6 + ground_kv / 8500),
        "power_frequency_line_kv": line_kv * (0.6 + line_kv / 12700),
        "lightning_ground_peak_kv": ground_kv * (max(dry_factor, 1.3) if wet else dry_factor),
        "lightning_line_peak_kv": line_kv * (1.05 + line_kv / 9000),
    }


def convert_internal(urw: Stresses, *, kind: InternalKind) -> ConvertedWithstand:
    ground_kv, line_kv = urw["slow_front_ground_peak_kv"], urw["slow_front_line_peak_kv"]
    power_frequency, lightning = _INTERNAL_CONVERSION[kind]
    return {
        "power_frequency_ground_kv": ground_kv * power_frequency,
        "power_frequency_line_kv": line_kv * power_frequency,
        "lightning_ground_peak_kv": ground_kv * lightning,
        "lightning_line_peak_kv": line_kv * lightning,
    }
