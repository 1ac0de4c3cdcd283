"""The insulation and lightning sections."""

from collections.abc import Iterator
from typing import Any

from unifilar.catalogs.arresters import ArresterRatings, arrester_types
from unifilar.checks import note
from unifilar.schema.plant import Plant
from unifilar.schema.plant.figures import EQUIPMENT
from unifilar.schema.plant.site import PlantBuilding, PlantInsulation
from unifilar_imports.plant.design import Design
from unifilar_imports.plant.tracing import Notes, Traced

_ORIGIN = ("insulation",)


def typical_arresters() -> list[ArresterRatings]:
    """From small to large."""
    return sorted((a for a in arrester_types().values() if a.generic), key=lambda a: a.rated_kv)


def insulation(design: Design, notes: Notes) -> Traced | None:
    given = design.plant.insulation
    if given is None:
        return None
    condition = "dry" if notes.take(given, _ORIGIN, "indoors") == "yes" else "wet"
    internal = _insulated_part(given, "internal", notes)
    if given.internal_distance_m is None:
        internal.adding(arrester_distance_m=given.external_distance_m)
        notes.add("assumed", note("plant.assumed.same_distance", m=given.external_distance_m))
    equipment = notes.copy(given, _ORIGIN, "highest_voltage_kv").adding(
        id=EQUIPMENT,
        bus=design.diagram.mv_bus if design.supply else None,
        line=notes.copy(given, _ORIGIN, "span_m", type="crossarms"),
        arrester=_arrester(given, design.arrester, notes),
        external=_insulated_part(given, "external", notes).adding(condition=condition),
        internal=internal,
    )
    return Traced(_ORIGIN, equipment=[equipment])


def _insulated_part(given: PlantInsulation, side: str, notes: Notes) -> Traced:
    return notes.copy(
        given,
        _ORIGIN,
        arrester_distance_m=f"{side}_distance_m",
        rated_power_frequency_kv=f"{side}_power_frequency_kv",
        rated_lightning_peak_kv=f"{side}_lightning_peak_kv",
    )


def _arrester(given: PlantInsulation, chosen: ArresterRatings | None, notes: Notes) -> Traced:
    fields = ("rated_kv", "mcov_kv", "lightning_peak_kv", "switching_peak_kv")
    arrester = notes.copy(given, _ORIGIN, **{name: f"arrester_{name}" for name in fields})
    rated_kv = given.arrester_rated_kv or (chosen or typical_arresters()[0]).rated_kv
    if given.arrester_rated_kv is None:
        notes.add("chosen", note("plant.chosen.arrester", rated_kv=rated_kv))
    like = min(typical_arresters(), key=lambda typical: abs(typical.rated_kv - rated_kv))
    for name, like_kv in (("mcov_kv", like.mcov_kv), ("lightning_peak_kv", like.residual_kv)):
        if name not in arrester:
            arrester[name] = round(like_kv * rated_kv / like.rated_kv, 2)
            notes.add("assumed", note(f"plant.assumed.arrester_{name}", kv=arrester[name]))
    return arrester.adding(rated_kv=rated_kv)


def lightning(design: Design, notes: Notes) -> Traced | None:
    plant = design.plant
    if not plant.buildings:
        return None
    notes.add("assumed", note("plant.assumed.simplified_risk"))
    structures = [_structure(plant, index, row, notes) for index, row in enumerate(plant.buildings)]
    return Traced(("buildings",), structures=structures)


def _structure(plant: Plant, index: int, row: PlantBuilding, notes: Notes) -> Traced:
    origin = ("buildings", index)
    masts = list(_masts(plant, row, notes))
    has_edge = notes.take(row, origin, "edge_conductor") == "yes"
    roof = notes.copy(row, origin, "roof_mesh_m").adding(masts=masts, edge_conductor=has_edge)
    if row.protection_level != "none" and not (masts or has_edge):
        notes.add("warnings", note("plant.warnings.no_air_terminals"), row.id)
    risk = ("frame", "roof", "contents", "occupancy", "consequence")
    box = ("id", "length_m", "width_m", "height_m", "location", "protection_level")
    return notes.copy(row, origin, *box).adding(
        nfpa780=notes.copy(row, origin, *risk),
        air_termination=roof if masts or has_edge or row.roof_mesh_m else None,
        down_conductors=notes.copy(row, origin, count="down_conductors") or None,
    )


def _masts(plant: Plant, building: PlantBuilding, notes: Notes) -> Iterator[dict[str, Any]]:
    for index, row in enumerate(plant.masts):
        if row.building == building.id:
            mast = notes.copy(row, ("masts", index), "x_m", "y_m", "tip_height_m")
            yield mast.adding(id=str(index + 1))
