"""The fault's duration, the grid's conductor, and the widest spacing that is safe."""

from bisect import bisect_left
from math import ceil, floor

from unifilar.catalogs.grounding_materials import bare_sizes
from unifilar.schema.document import ResultDocument
from unifilar.schema.grounding.fault import GroundingConductor
from unifilar.schema.plant.site import PlantGrounding
from unifilar.schema.protection.inputs import GradedFault
from unifilar.schema.protection.results import ProtectionResult
from unifilar_imports.plant.design import Design
from unifilar_imports.plant.devices import is_at_far_end
from unifilar_imports.plant.diagram import MAIN, POLE
from unifilar_imports.plant.grounding import UNKNOWN_DURATION_S
from unifilar_imports.plant.sections import trial

_SPACINGS_M = (15, 12, 10, 8, 6, 5, 4, 3, 2.5, 2, 1.5, 1)
_MOST_MESHES = 400
_CORNERS = 4
_MOST_RODS = 200
_SHORTEST_SHOCK_S = 0.1
"""No grid is made to rest on a fuse's first cycle, as a weaker fault would last longer."""
_GROUND_FAULTS: tuple[GradedFault, ...] = ("line_to_ground", "two_lines_to_ground")
_OF_THE_LAYOUT = ("touch_voltage", "step_voltage")


def choose_grid(design: Design) -> None:
    given = design.plant.grounding
    if given is None:
        return
    if design.supply and (given.fault_duration_s is None or given.size is None):
        _follow_protection(design, trial(design, "grounding", "protection", with_grid=False))
    if given.size is None:
        found = trial(design, "grounding", with_grid=False)["results"].get("grounding")
        conductor = found["conductor"] if found else None
        design.grid.size = conductor["size"] if conductor else _least_size(0)
    if given.spacing_m is None or given.rod_count is None:
        _choose_layout(design, _layouts(given))


def _follow_protection(design: Design, result: ResultDocument) -> None:
    if protection := result["results"].get("protection"):
        design.grid.duration_s = _duration_s(design, protection)
    needed_mm2 = [
        check["value"] or 0
        for check in result["cross_checks"]
        if check["id"] == "grid_conductor" and check["limit"] is not None
    ]
    design.grid.least_size = _least_size(max(needed_mm2, default=0))


def _least_size(area_mm2: float) -> str:
    sizes = bare_sizes()
    least_mm2 = max(area_mm2, sizes[GroundingConductor.model_fields["min_size"].default].area_mm2)
    return next((s.size for s in sizes.values() if s.area_mm2 >= least_mm2), list(sizes)[-1])


def _duration_s(design: Design, protection: ProtectionResult) -> float | None:
    """The slowest ground fault on the grid. A main relay does not see one ahead of its own cell."""
    main = design.post(MAIN)
    ahead = [POLE] if main and is_at_far_end(main, design.options[MAIN]) else []
    times_s = [
        ending["clearing_time_s"]
        if (ending := protection["clearing"].get(bus, {}).get(fault))
        else None
        for bus in (design.diagram.mv_bus, *ahead)
        for fault in _GROUND_FAULTS
    ]
    slowest_s = max(filter(None, times_s), default=0)
    if not all(times_s) and slowest_s <= UNKNOWN_DURATION_S:
        return None
    return max(_SHORTEST_SHOCK_S, ceil(round(100 * slowest_s, 6)) / 100)


def _layouts(given: PlantGrounding) -> list[tuple[float, int]]:
    """Spacings and numbers of rods, from the least metal to the most."""
    perimeter_m = 2 * (given.length_m + given.width_m)

    def rods_every(distance_m: float) -> int:
        # Rods closer than their own length only shield each other.
        count = floor(perimeter_m / max(distance_m, given.rod_length_m))
        return min(max(_CORNERS, count), _MOST_RODS)

    if given.spacing_m is not None:
        counts = sorted({_CORNERS, *map(rods_every, _SPACINGS_M)})
        return [(given.spacing_m, count) for count in counts]
    by_meshes = {}
    for spacing_m in _SPACINGS_M:
        along, across = (
            max(1, floor(s / spacing_m + 0.5)) for s in (given.length_m, given.width_m)
        )
        if along * across <= _MOST_MESHES:
            count = rods_every(spacing_m) if given.rod_count is None else given.rod_count
            by_meshes[along, across] = (spacing_m, count)
    return list(by_meshes.values())


def _choose_layout(design: Design, layouts: list[tuple[float, int]]) -> None:
    """More metal nearly always lowers the touch voltage, so the list is halved, not walked."""
    unsolved = set()

    def ends_the_search(layout: tuple[float, int]) -> bool:
        design.grid.spacing_m, design.grid.rod_count = layout
        found = trial(design, "grounding")["results"].get("grounding")
        if found is None:  # Too dense for the field solver, as are all that follow.
            unsolved.add(layout)
            return True
        return all(c["status"] != "fail" for c in found["checks"] if c["id"] in _OF_THE_LAYOUT)

    index = bisect_left(layouts, True, key=ends_the_search)
    design.grid.passes = index < len(layouts) and layouts[index] not in unsolved
    chosen = layouts[index if design.grid.passes else max(0, index - 1)]
    design.grid.spacing_m, design.grid.rod_count = chosen
