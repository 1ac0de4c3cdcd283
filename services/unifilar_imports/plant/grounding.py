"""The grounding section."""

from typing import Any

from unifilar.catalogs.conductors import conductor_types, size_label
from unifilar.checks import note
from unifilar.network.carson import Wire, primitive_matrix_ohm_per_km
from unifilar.schema.plant.kinds import UTILITY_NEUTRAL
from unifilar.schema.plant.site import PlantGrounding
from unifilar_imports.plant.cables import EARTH_OHM_M
from unifilar_imports.plant.design import Design
from unifilar_imports.plant.tracing import Notes, Traced

UNKNOWN_DURATION_S = 0.5
_ORIGIN = ("grounding",)
_NEUTRALS = {"one_way": 1, "both_ways": 2}


def grounding(design: Design, notes: Notes) -> Traced | None:
    given, chosen = design.plant.grounding, design.grid
    if given is None:
        return None
    grid = notes.copy(given, _ORIGIN, "length_m", "width_m", "depth_m", "spacing_m")
    rods = notes.copy(given, _ORIGIN, count="rod_count")
    if given.rod_count != 0:
        sizes = {"length_m": "rod_length_m", "diameter_mm": "rod_diameter_mm"}
        rods = notes.copy(given, _ORIGIN, count="rod_count", **sizes)
    conductor = notes.copy(given, _ORIGIN, "material", "size")
    if given.spacing_m is None:
        grid.adding(spacing_m=chosen.spacing_m or max(given.length_m, given.width_m))
        notes.add("chosen", note("plant.chosen.spacing", spacing_m=grid["spacing_m"]))
    if given.rod_count is None:
        rods.adding(count=chosen.rod_count or 0)
        notes.add("chosen", note("plant.chosen.rods", count=rods["count"]))
    if given.size is None and chosen.size:
        conductor.adding(size=chosen.size)
        notes.add("chosen", note("plant.chosen.grid_size", size=size_label(chosen.size)))
    elif given.size is None:
        conductor.adding(min_size=chosen.least_size)
    if not chosen.passes:
        notes.add("warnings", note("plant.warnings.no_grid"))
    return Traced(
        _ORIGIN,
        soil=_soil(design, given, notes),
        surface=_surface(given, notes),
        fault=_fault(design, given, notes),
        conductor=conductor,
        grid=grid,
        rods=rods,
    )


def _soil(design: Design, given: PlantGrounding, notes: Notes) -> Traced:
    if not design.plant.wenner_readings:
        layers = ("resistivity_ohm_m", "lower_resistivity_ohm_m", "top_thickness_m")
        return notes.copy(given, _ORIGIN, *layers)
    fields = ("spacing_m", "resistance_ohm", "apparent_ohm_m")
    readings = [
        notes.copy(row, ("wenner_readings", index), *fields).adding(id=str(index + 1))
        for index, row in enumerate(design.plant.wenner_readings)
    ]
    return Traced(("wenner_readings",), readings=readings)


def _surface(given: PlantGrounding, notes: Notes) -> Traced | None:
    if not (given.surface_material or given.surface_resistivity_ohm_m):
        notes.add("assumed", note("plant.assumed.bare_soil"))
        return None
    fields = ("material", "resistivity_ohm_m", "thickness_m")
    return notes.copy(given, _ORIGIN, **{name: f"surface_{name}" for name in fields})


def _fault(design: Design, given: PlantGrounding, notes: Notes) -> Traced | None:
    if design.supply is None:
        notes.add("missing", note("plant.missing.touch_and_step"))
        return None
    duration_s = given.fault_duration_s or design.grid.duration_s or UNKNOWN_DURATION_S
    if given.fault_duration_s is None and design.grid.duration_s:
        notes.add("chosen", note("plant.chosen.duration", duration_s=duration_s))
    elif given.fault_duration_s is None:
        notes.add("assumed", note("plant.assumed.duration", duration_s=duration_s))
    count = _NEUTRALS.get(notes.take(given, _ORIGIN, "neutral"))
    return Traced(
        _ORIGIN,
        {"duration_s": "fault_duration_s"},
        bus=design.diagram.mv_bus,
        duration_s=duration_s,
        return_paths=[_neutral(given, count, design.frequency_hz, notes)] if count else None,
    )


def _neutral(given: PlantGrounding, count: int, frequency_hz: int, notes: Notes) -> dict[str, Any]:
    size = conductor_types()[UTILITY_NEUTRAL].sizes[notes.take(given, _ORIGIN, "neutral_size")]
    matrix = primitive_matrix_ohm_per_km(
        [Wire((0, 0), size.resistance_ohm_per_km, size.gmr_mm / 1000)],
        frequency_hz=frequency_hz,
        earth_resistivity_ohm_m=EARTH_OHM_M,
    )
    z_ohm = complex(matrix[0, 0]) * notes.take(given, _ORIGIN, "neutral_span_m") / 1000
    notes.add("assumed", note("plant.assumed.neutral"))
    return notes.copy(given, _ORIGIN, footing_ohm="neutral_footing_ohm").adding(
        id="neutral", span_impedance_ohm=[round(z_ohm.real, 5), round(z_ohm.imag, 5)], count=count
    )
