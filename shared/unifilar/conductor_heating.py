"""How much metal a ground fault needs. Grounding sizes by it, and the cross-checks repeat it."""

from math import expm1, log, log1p, pi, sqrt

from unifilar.catalogs.grounding_materials import grounding_metals

MM2_PER_KCMIL = 0.5067
ONDERDONK_EDITION = 1976
ONDERDONK_MATERIALS = ("copper_soft", "copper_hard")


def decrement_factor(*, x_r: float | None, time_s: float, frequency_hz: float) -> float:
    """Df: the rms of a fully offset current over a time, per unit of its symmetrical part.

    Without an X/R it is 1. Reference: IEEE Std 80-2013.
    """
    if not x_r:
        return 1.0
    time_constant_s = x_r / (2 * pi * frequency_hz)
    return sqrt(1 - time_constant_s / time_s * expm1(-2 * time_s / time_constant_s))


def required_area_mm2(
    *,
    current_a: float,
    time_s: float,
    material: str,
    max_temperature_c: float,
    ambient_c: float,
    edition: int,
) -> float:
    """The least section that a current heats no further than the maximum, with no heat lost.

    The current must already include the growth and decrement factors. The 1976 edition uses
    Onderdonk's equation, which is for copper alone; later ones use Sverak's.
    """
    rise_c = max_temperature_c - ambient_c
    if edition == ONDERDONK_EDITION:
        heating = log1p(rise_c / (234 + ambient_c)) / log(10)
        circular_mils = current_a * sqrt(33 * time_s / heating)
        return circular_mils / 1000 * MM2_PER_KCMIL
    metal = grounding_metals()[material]
    capacity = (
        metal.tcap_j_per_cm3_c * 1e-4 / (time_s * metal.alpha_per_c * metal.resistivity_uohm_cm)
    )
    return current_a / 1000 / sqrt(capacity * log1p(rise_c / (metal.k0_c + ambient_c)))
