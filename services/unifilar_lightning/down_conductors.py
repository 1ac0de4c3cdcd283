"""The least number and section of down conductors, by IEC 62305-3 or else by NFPA 780."""

from collections.abc import Mapping
from math import ceil

from unifilar.schema.lightning.inputs import DownConductorMaterial, DownConductors
from unifilar.schema.lightning.results import DownConductorsResult
from unifilar.schema.lightning.risk import Box, ProtectionLevel
from unifilar_lightning.factors import LAYOUTS

_IEC_SECTION_MM2 = 50.0
_NFPA_SMALL_PERIMETER_M = 76
_NFPA_LOW_HEIGHT_M = 23
_NFPA_SECTIONS_MM2: Mapping[DownConductorMaterial, tuple[float, float]] = {
    "copper": (29.0, 58.0),
    "aluminium": (50.0, 97.0),
    # NFPA 780 lists no steel, so these are the IEC's.
    "steel": (_IEC_SECTION_MM2, _IEC_SECTION_MM2),
    "stainless_steel": (_IEC_SECTION_MM2, _IEC_SECTION_MM2),
}
"""Up to 23 m of height, and above."""
_RESISTIVITY_UOHM_M = {
    "copper": 0.017,
    "aluminium": 0.029,
    "steel": 0.12,
    "silicon_bronze": 0.25,
    "stainless_steel": 0.72,
}


def least_count(*, perimeter_m: float, level: ProtectionLevel) -> int:
    # Binary noise in the sum of two sides must not cost a conductor.
    perimeter_m = round(perimeter_m, 9)
    if level == "none" and perimeter_m <= _NFPA_SMALL_PERIMETER_M:
        return 2
    return max(2, ceil(perimeter_m / LAYOUTS[level].down_spacing_m))


def least_section_mm2(
    material: DownConductorMaterial, *, height_m: float, level: ProtectionLevel
) -> float:
    if level != "none":
        return _IEC_SECTION_MM2
    low_mm2, tall_mm2 = _NFPA_SECTIONS_MM2[material]
    return low_mm2 if height_m <= _NFPA_LOW_HEIGHT_M else tall_mm2


def size_down_conductors(
    block: DownConductors, box: Box, level: ProtectionLevel
) -> DownConductorsResult:
    perimeter_m = 2 * (box.length_m + box.width_m)
    copper_mm2 = block.copper_section_mm2 or least_section_mm2(
        "copper", height_m=box.height_m, level=level
    )

    def equivalent_mm2(metal: str) -> float:
        return copper_mm2 * _RESISTIVITY_UOHM_M[metal] / _RESISTIVITY_UOHM_M["copper"]

    return {
        "perimeter_m": perimeter_m,
        "minimum_count": least_count(perimeter_m=perimeter_m, level=level),
        "minimum_section_mm2": least_section_mm2(
            block.material, height_m=box.height_m, level=level
        ),
        "copper_section_mm2": copper_mm2,
        "equivalent_section_mm2": {
            "aluminium": equivalent_mm2("aluminium"),
            "steel": equivalent_mm2("steel"),
            "silicon_bronze": equivalent_mm2("silicon_bronze"),
            "stainless_steel": equivalent_mm2("stainless_steel"),
        },
    }
