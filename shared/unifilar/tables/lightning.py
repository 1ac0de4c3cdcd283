"""The lightning section as tables."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from unifilar.messages import Words
from unifilar.schema.lightning.inputs import ProtectedStructure
from unifilar.schema.lightning.results import LightningResult, ProtectedStructureResult
from unifilar.schema.study import Study
from unifilar.tables import Table
from unifilar.tables.records import Record, Tabulator, severities

_COMPONENTS = "ra rb rc rm ru rv rw rz"


@dataclass(frozen=True)
class _Building:
    given: ProtectedStructure
    found: ProtectedStructureResult

    def record(self, block: str | None = None) -> Record:
        """The structure's inputs and results, and those of one block, side by side."""
        found: Record = self.found
        record = {"structure": self.given.id, **vars(self.given), **found}
        if block is not None:
            record |= dict(getattr(self.given, block) or ()) | found[block]
        return record


def tables(study: Study, result: LightningResult, words: Words) -> Iterator[Table]:
    assert study.lightning is not None
    ranks = severities(result)
    worst_first = sorted(study.lightning.structures, key=lambda item: -ranks.get(item.id, 0))
    buildings = [_Building(item, result["structures"][item.id]) for item in worst_first]
    make = Tabulator("lightning_tables", words)
    density = result["ground_flash_density_per_km2_year"]
    yield make.table(
        "structures",
        "structure length_m width_m height_m protrusion_height_m location protection_level",
        (building.record() for building in buildings),
        detail=True,
    )
    yield make.table(
        "flashes",
        "structure density collection_area_m2 location_factor direct_flashes_per_year design_level",
        ({**building.record(), "density": density} for building in buildings),
    )
    yield make.table(
        "nfpa780",
        "structure c2 c3 c4 c5 direct_flashes_per_year tolerable_flashes_per_year"
        " protection_required",
        _with("nfpa780", buildings),
    )
    yield from _risk_tables(make, _with("iec62305", buildings))
    yield from _line_tables(make, list(_parts("lines", buildings)))
    yield from _zone_tables(make, list(_parts("zones", buildings)))
    yield from _roof_tables(make, buildings)
    yield from _conductor_tables(make, _with("down_conductors", buildings))
    yield make.table(
        "induced_voltage",
        "structure line_height_m distance_m current_peak_ka velocity_ratio exceedance_pct"
        " voltage_peak_kv",
        _with("induced_voltage", buildings),
    )


def _with(block: str, buildings: list[_Building]) -> list[Record]:
    return [building.record(block) for building in buildings if building.found.get(block)]


def _parts(kind: str, buildings: list[_Building]) -> Iterator[Record]:
    """Every line, or every zone, of the full assessments."""
    for building in buildings:
        block, risk = building.given.iec62305, building.found["iec62305"]
        if block and risk:
            by_kind: Record = risk
            for part in getattr(block, kind):
                found = by_kind[kind][part.id]
                name = f"{building.given.id}/{part.id}"
                yield {kind: name, **vars(part), **found, **found["factors"]}


def _risk_tables(make: Tabulator, records: list[Record]) -> Iterator[Table]:
    def with_required(record: Record) -> Record:
        required = record["required"] or {"protection_level": "insufficient"}
        return {**record, **{f"required_{name}": value for name, value in required.items()}}

    yield make.table(
        "risk",
        "structure protection_level r1_per_year tolerable_risk_per_year required_protection_level"
        " required_spd_level required_coordinated_spd required_r1_per_year",
        map(with_required, records),
    )
    yield make.table(
        "components",
        f"structure {_COMPONENTS}",
        ({**record, **record["components_per_year"]} for record in records),
    )
    yield make.table(
        "probabilities",
        "structure nm pb peb pspd pc shield_mesh_m ks1",
        (
            {**record, **record["probabilities"], "nm": record["nearby_flashes_per_year"]}
            for record in records
        ),
        detail=True,
    )


def _line_tables(make: Tabulator, records: list[Record]) -> Iterator[Table]:
    detail = partial(make.table, detail=True)
    yield detail(
        "lines",
        "lines type length_m installation environment shielding shield_ohm_per_km"
        " withstand_peak_kv",
        records,
    )
    yield detail("line_factors", "lines ci ce ct cld cli pld pli ks3", records)
    yield detail(
        "line_flashes",
        "lines nl nearby_flashes_per_year adjacent_flashes_per_year",
        ({**record, "nl": record["direct_flashes_per_year"]} for record in records),
    )


def _zone_tables(make: Tabulator, records: list[Record]) -> Iterator[Table]:
    detail = partial(make.table, detail=True)
    records = sorted(records, key=lambda record: -record["r1_per_year"])
    yield detail(
        "zones", "zones outdoor people hours_per_year presence ks2 pm r1_per_year", records
    )
    yield detail("zone_factors", "zones rt pta ptu rf rp hz lf lo", records)
    yield detail("zone_losses", "zones la lb lc", records)
    yield detail(
        "zone_components",
        f"zones {_COMPONENTS}",
        ({**record, **record["components_per_year"]} for record in records),
    )


def _roof_tables(make: Tabulator, buildings: list[_Building]) -> Iterator[Table]:
    roofs = _with("air_termination", buildings)
    yield make.table(
        "coverage",
        "structure sphere_radius_m minimum_current_peak_ka exceedance_pct roof_covered_pct"
        " edge_covered_pct exposed_corners covered",
        roofs,
    )
    yield make.table(
        "roof_conductors", "structure edge_conductor roof_mesh_m widest_mesh_m", roofs, detail=True
    )
    masts = [
        {"masts": f"{building.given.id}/{mast.id}", **vars(mast), **found["masts"][mast.id]}
        for building in buildings
        if (block := building.given.air_termination)
        and (found := building.found["air_termination"])
        for mast in block.masts
    ]
    yield make.table(
        "masts",
        "masts x_m y_m tip_height_m ground_radius_m roof_radius_m protected_distance_m",
        masts,
    )
    yield make.table(
        "early_streamer",
        "masts early_streamer_us early_streamer_radius_m early_streamer_max_radius_m",
        (mast for mast in masts if mast["early_streamer_us"]),
    )


def _conductor_tables(make: Tabulator, records: list[Record]) -> Iterator[Table]:
    yield make.table(
        "down_conductors",
        "structure perimeter_m count minimum_count material section_mm2 minimum_section_mm2",
        records,
    )
    yield make.table(
        "equivalent_sections",
        "structure copper_section_mm2 aluminium_mm2 steel_mm2 silicon_bronze_mm2"
        " stainless_steel_mm2",
        (
            {
                **record,
                **{f"{metal}_mm2": s for metal, s in record["equivalent_section_mm2"].items()},
            }
            for record in records
        ),
        detail=True,
    )
