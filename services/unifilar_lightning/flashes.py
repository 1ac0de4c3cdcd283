"""How many flashes a year reach a structure, its surroundings and its lines.

Reference: IEC 62305-2:2010, Annex A. NFPA 780 counts direct flashes in the same way.
"""

from math import pi

from unifilar.schema.lightning.risk import Box

KM2_PER_M2 = 1e-6
_NEARBY_M = 500


def collection_area_m2(box: Box, protrusion_height_m: float | None = None) -> float:
    """AD: the ground within three heights of the roof, or of a protrusion if that is more."""
    length_m, width_m, height_m = box.length_m, box.width_m, box.height_m
    around_roof_m2 = length_m * width_m + 6 * height_m * (length_m + width_m) + 9 * pi * height_m**2
    return max(around_roof_m2, 9 * pi * (protrusion_height_m or 0) ** 2)


def nearby_area_m2(box: Box) -> float:
    """AM: the ground within 500 m of the walls."""
    return 2 * _NEARBY_M * (box.length_m + box.width_m) + pi * _NEARBY_M**2


def line_area_m2(length_m: float) -> float:
    """AL: a strip 40 m wide."""
    return 40 * length_m


def near_line_area_m2(length_m: float) -> float:
    """AI: a strip 4 km wide."""
    return 4000 * length_m


def flashes_per_year(*, density_per_km2_year: float, area_m2: float) -> float:
    return density_per_km2_year * area_m2 * KM2_PER_M2
