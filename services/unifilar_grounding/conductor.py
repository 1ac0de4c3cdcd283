"""Choosing the buried conductor."""

from math import pi, sqrt

from unifilar.catalogs.grounding_materials import BareSize, bare_sizes
from unifilar.conductor_heating import required_area_mm2
from unifilar.schema.grounding.fault import GroundingConductor
from unifilar.schema.grounding.inputs import Edition
from unifilar.schema.grounding.results import GroundingConductorResult
from unifilar_grounding.currents import Fault


def _smallest_with(area_mm2: float) -> BareSize | None:
    return next((size for size in bare_sizes().values() if size.area_mm2 >= area_mm2), None)


def section_for(given: GroundingConductor, needed_mm2: float) -> tuple[str | None, float, float]:
    """Size, area in mm² and diameter in mm: as given, or else the least that has this area."""
    if given.area_mm2 is not None:
        return None, given.area_mm2, given.diameter_mm or sqrt(4 * given.area_mm2 / pi)
    sizes = bare_sizes()
    if given.size is not None:
        size = sizes[given.size]
    else:
        least_mm2 = max(needed_mm2, sizes[given.min_size].area_mm2)
        size = _smallest_with(least_mm2) or next(reversed(list(sizes.values())))
    return size.size, size.area_mm2, given.diameter_mm or size.diameter_mm


def size_conductor(
    given: GroundingConductor, fault: Fault | None, edition: Edition
) -> GroundingConductorResult:
    needed_mm2 = required = None
    if fault is not None:
        needed_mm2 = required_area_mm2(
            current_a=fault.heating_current_a,
            time_s=fault.result["conductor_time_s"],
            material=given.material,
            max_temperature_c=given.limit_c,
            ambient_c=given.ambient_c,
            edition=edition,
        )
        required = _smallest_with(needed_mm2)
    size, area_mm2, diameter_mm = section_for(given, needed_mm2 or 0.0)
    return {
        "material": given.material,
        "edition": edition,
        "max_temperature_c": given.limit_c,
        "ambient_c": given.ambient_c,
        "design_current_a": fault.heating_current_a if fault else None,
        "required_area_mm2": needed_mm2,
        "required_size": required.size if required else None,
        "size": size,
        "area_mm2": area_mm2,
        "diameter_mm": diameter_mm,
    }
