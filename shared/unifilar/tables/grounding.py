"""The grounding study as tables, with its two methods side by side."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from unifilar.catalogs.grounding_materials import grounding_metals
from unifilar.messages import Words
from unifilar.schema.grounding.electrode import GroundRods
from unifilar.schema.grounding.inputs import Grounding
from unifilar.schema.grounding.results import GroundingResult
from unifilar.schema.study import Study
from unifilar.tables import Cell, Table, quantities
from unifilar.tables.records import Tabulator
from unifilar.units import unit_of

_COMPARED = ("resistance_ohm", "split_factor", "grid_current_a", "gpr_v", "touch_v", "step_v")
_LISTED = {
    "soil": "model resistivity_ohm_m lower_resistivity_ohm_m top_thickness_m "
    "uniform_ohm_m fit_error_pct",
    "fault": "bus current_a x_r duration_s decrement_factor growth_factor return_impedance_ohm",
    "conductor": "material conductor_bus conductor_current_a conductor_time_s required_area_mm2 "
    "required_size size area_mm2 diameter_mm",
    "layout": "sides_m notch_m area_m2 meshes spacing_m depth_m conductor_length_m "
    "rod_count rod_length_m",
    "design": "found meshes rod_count cost_m candidates candidates_tried",
    "worst_places": "touch_position_m first_foot_m second_foot_m touch_outside_v",
    "heating": "conductor_x_r conductor_decrement_factor design_current_a "
    "ambient_c max_temperature_c",
    "tolerable": "surface_ohm_m thickness_m surface_factor shock_time_s touch_50kg_v step_50kg_v "
    "touch_70kg_v step_70kg_v",
    "ieee80": "resistance_formula sverak_ohm schwarz_ohm laurent_ohm k1 k2 mean_spacing_m n ki km "
    "mesh_length_m step_ki ks step_length_m",
    "solver": "segment_count touch_margin_m",
}
"""The figures in each table of single quantities, in order."""
_METAL_UNITS = {
    "alpha_per_c": "1/°C",
    "resistivity_uohm_cm": "µΩ·cm",
    "k0_c": "°C",
    "tcap_j_per_cm3_c": "J/(cm³·°C)",
}
_VOCABULARY = {"model": "soil_models", "material": "materials"}
_SIZES = ("sides_m", "notch_m", "meshes", "spacing_m")


@dataclass(frozen=True)
class _Maker(Tabulator):
    def name(self, key: str) -> str:
        return self.text(f"names.{key}")

    def title(self, key: str) -> str:
        return self.text(f"titles.{key}")

    def cell(self, key: str, value: Any) -> Cell:
        if key in _VOCABULARY:
            return self.words(f"grounding.{_VOCABULARY[key]}.{value}")
        if isinstance(value, list | tuple):
            if key in _SIZES:
                return " × ".join(map(self.words.figure, value))
            if key.endswith("_ohm"):
                return " + j".join(map(self.words.figure, value))
            # To the centimetre, however far away the origin is.
            return f"({'; '.join(self._coordinate(part) for part in value)})"
        cell: Cell = self.words.figure(value) if isinstance(value, bool) else value
        return cell

    def _coordinate(self, value_m: float) -> str:
        return self.words.number(round(value_m, 2), digits=10)

    def listed(self, key: str, figures: Mapping[str, Any], detail: bool = False) -> Table:
        rows = [
            (self.name(name), self.cell(name, figures[name]), unit_of(name))
            for name in _LISTED[key].split()
            if figures.get(name) is not None
        ]
        return quantities(key, self.title(key), rows, self.words, detail)

    def rows(
        self, key: str, columns: str, rows: Iterable[Sequence[Any]], detail: bool = False
    ) -> Table:
        names = columns.split()
        cells = [[self.cell(*pair) for pair in zip(names, row, strict=True)] for row in rows]
        return self.of_rows(key, names, cells, detail=detail)


def tables(study: Study, result: GroundingResult, words: Words) -> Iterator[Table]:
    given, make = study.grounding, _Maker("grounding_tables", words)
    assert given is not None
    if result["field"]:
        yield _comparison(given, result, make)
    if result["design"]:
        yield make.listed("design", result["design"])
    yield from _electrode(given, result, make)
    yield from _surface(given, result, make)
    yield from _soil(given, result, make)
    yield from _fault(given, result, make)
    if closed := result["ieee80"]:
        named = {
            "resistance_formula": closed["resistance_formula"].title(),
            "mean_spacing_m": closed["spacing_m"],
        }
        yield make.listed("ieee80", {**closed, **named}, detail=True)
    if result["field"]:
        yield make.listed("solver", result["field"], detail=True)


def _comparison(given: Grounding, result: GroundingResult, make: _Maker) -> Table:
    field: Mapping[str, Any] = result["field"] or {}
    closed: Mapping[str, Any] = result["ieee80"] or {}
    limits: Mapping[str, Any] = {
        **(result["tolerable"] or {}),
        "resistance_ohm": given.max_resistance_ohm,
    }
    rows = [
        (make.name(name), unit_of(name), field[name], closed.get(name), limits.get(name))
        for name in _COMPARED
        if field[name] is not None
    ]
    method = make.words(f"grounding.methods.{result['verdict_method']}")
    footnote = make.words("grounding_tables.decided_by", method=method, edition=result["edition"])
    return replace(
        make.rows("methods", "quantity unit field ieee80 limit", rows), footnote=footnote
    )


def _electrode(given: Grounding, result: GroundingResult, make: _Maker) -> Iterator[Table]:
    if (layout := result["layout"]) is None:
        return
    grid, rods = given.grid, given.rods or GroundRods()
    drawn = (
        {"sides_m": grid.sides_m, "notch_m": grid.notch_m, "depth_m": grid.depth_m} if grid else {}
    )
    yield make.listed("layout", {**layout, **drawn})
    rod_rows = (
        (number, place, rods.length_m, rods.diameter_mm)
        for number, place in enumerate(layout["rod_positions_m"], start=1)
    )
    yield make.rows("rods", "id position_m length_m diameter_mm", rod_rows, detail=True)
    wire_rows = ((w.id, p[:2], p[2], w.diameter_mm) for w in given.wires for p in w.points_m)
    yield make.rows("wires", "id position_m depth_m diameter_mm", wire_rows, detail=True)
    ring_rows = ((r.id, r.center_m, r.radius_m, r.depth_m) for r in given.rings)
    yield make.rows("rings", "id center_m radius_m depth_m", ring_rows, detail=True)


def _surface(given: Grounding, result: GroundingResult, make: _Maker) -> Iterator[Table]:
    field = result["field"]
    if field is None or field["step_positions_m"] is None:
        return
    first, second = field["step_positions_m"]
    yield make.listed("worst_places", {**field, "first_foot_m": first, "second_foot_m": second})
    found = [(point, field["points"][point.id]) for point in given.field.points]
    found.sort(key=lambda pair: -(pair[1]["touch_v"] or 0))
    rows = ((p.id, p.position_m, at["potential_v"], at["touch_v"], at["step_v"]) for p, at in found)
    yield make.rows("points", "id position_m potential_v touch_v step_v", rows)


def _soil(given: Grounding, result: GroundingResult, make: _Maker) -> Iterator[Table]:
    yield make.listed("soil", result["soil"])
    rows = []
    for reading in given.soil.readings or ():
        found = result["soil"]["readings"][reading.id]
        measured, model = found["apparent_ohm_m"], found["model_ohm_m"]
        method = make.words(f"grounding.reading_methods.{reading.method}")
        error_pct = round(100 * (model / measured - 1), 2)
        rows.append(
            (
                reading.id,
                method,
                reading.reach_m,
                reading.resistance_ohm,
                measured,
                model,
                error_pct,
            )
        )
    columns = "id method spacing_m resistance_ohm apparent_ohm_m model_ohm_m error_pct"
    yield make.rows("readings", columns, rows)


def _fault(given: Grounding, result: GroundingResult, make: _Maker) -> Iterator[Table]:
    fault = result["fault"]
    sizing: Mapping[str, Any] = {**(fault or {}), **(result["conductor"] or {})}
    yield make.listed("fault", fault or {})
    yield make.listed("conductor", sizing)
    if fault is None:
        yield make.listed("tolerable", result["tolerable"] or {})
        return
    yield make.listed("heating", sizing, detail=True)
    if result["edition"] != 1976:
        metal = asdict(grounding_metals()[sizing["material"]])
        rows = [(make.name(name), metal[name], unit) for name, unit in _METAL_UNITS.items()]
        yield quantities("metal", make.title("metal"), rows, make.words, detail=True)
    faults = (
        (
            found["bus"],
            make.words(f"common.faults.{found['fault']}"),
            found["ground_a"],
            found["x_r"],
        )
        for found in sorted(fault["sizing_faults"], key=lambda found: -found["ground_a"])
    )
    yield make.rows("sizing_faults", "bus fault ground_a x_r", faults, detail=True)
    paths = (
        (p.id, p.span_impedance_ohm, p.footing_ohm, p.spans or make.name("endless"), p.count)
        for p in (given.fault.return_paths if given.fault else ())
    )
    yield make.rows("return_paths", "id span_ohm footing_ohm spans count", paths, detail=True)
    thickness_m = given.surface.thickness_m if given.surface else None
    body = {
        **(result["tolerable"] or {}),
        "shock_time_s": fault["shock_time_s"],
        "thickness_m": thickness_m,
    }
    yield make.listed("tolerable", body, detail=given.has_electrode)
