"""The assumptions and warnings that go with a result."""

from collections.abc import Iterator

from unifilar.checks import note
from unifilar.messages import term
from unifilar.schema.grounding.fault import GroundingFault
from unifilar.schema.grounding.inputs import DEFAULT_SEGMENT_M, Grounding
from unifilar.schema.grounding.results import (
    FieldSolverResult,
    GroundingFaultResult,
    GroundingResult,
    Ieee80Result,
)
from unifilar.schema.results import Note
from unifilar_grounding.checks import USUAL_RESISTANCE_OHM, Limits
from unifilar_grounding.field.electrode import SolvedElectrode
from unifilar_grounding.layout import Layout
from unifilar_grounding.soil_fit import SoilFit
from unifilar_grounding.tolerable import SHOCK_TIMES_S

_POOR_FIT_PCT = 15
_EQUIPOTENTIAL_DIAGONAL_M = 300


def assumptions(given: Grounding, result: GroundingResult, layout: Layout | None) -> Iterator[Note]:
    if result["conductor"]:
        if not given.given("edition"):
            yield note("grounding.assumed.edition")
        elif given.edition != 2013:
            yield note("grounding.assumed.older_edition", edition=given.edition)
        yield from _conductor_assumptions(given, result)
    yield from _soil_assumptions(given, result)
    if fault := result["fault"]:
        yield from _fault_assumptions(given.fault or GroundingFault(), fault)
    elif given.fault and not (given.fault.given("duration_s") or given.fault.shock_time_s):
        yield note("grounding.assumed.shock_time", time_s=given.fault.duration_s)
    if result["tolerable"]:
        yield from _body_assumptions(given, result)
    if layout:
        yield from _layout_assumptions(given, layout)
        yield from _method_assumptions(given, result)


def _soil_assumptions(given: Grounding, result: GroundingResult) -> Iterator[Note]:
    soil, readings = result["soil"], given.soil.readings or []
    if readings and given.soil.model == "auto":
        yield note(
            "grounding.assumed.soil_model", model=term(f"grounding.soil_models.{soil['model']}")
        )
    if shallow := [
        r.id
        for r in readings
        if r.method == "wenner" and r.resistance_ohm and not r.given("probe_depth_m")
    ]:
        yield note("grounding.assumed.probe_depth", ids=shallow)
    if result["ieee80"] and given.soil.uniform_ohm_m is None:
        if readings:
            yield note("grounding.assumed.mean_reading", resistivity_ohm_m=soil["uniform_ohm_m"])
        elif soil["model"] == "two_layer":
            yield note("grounding.assumed.top_layer", resistivity_ohm_m=soil["uniform_ohm_m"])


def _fault_assumptions(given: GroundingFault, fault: GroundingFaultResult) -> Iterator[Note]:
    if fault["bus"] is not None and given.bus is None:
        yield note("grounding.assumed.bus", fault["bus"])
    if not given.given("duration_s"):
        yield note("grounding.assumed.duration", time_s=given.duration_s)
    if given.shock_time_s is None:
        yield note("grounding.assumed.shock_time", time_s=given.duration_s)
    if given.conductor_time_s is None:
        yield note("grounding.assumed.conductor_time", time_s=given.duration_s)
    if fault["x_r"] is None:
        yield note("grounding.assumed.no_offset")
    if not given.given("growth_factor"):
        yield note("grounding.assumed.no_growth")
    if fault["bus"] is None and given.conductor_current_a is None:
        yield note("grounding.assumed.conductor_current", current_a=fault["conductor_current_a"])
    if given.grid_current_a is None:
        yield from _split_assumptions(given)


def _split_assumptions(given: GroundingFault) -> Iterator[Note]:
    if given.return_paths:
        yield note("grounding.assumed.no_coupling")
    elif given.split_factor is None and given.return_impedance_ohm is None:
        yield note("grounding.assumed.no_split")
    if unstated := [path for path in given.return_paths if not path.given("footing_ohm")]:
        ids = [path.id for path in unstated]
        yield note("grounding.assumed.footing", ids=ids, footing_ohm=unstated[0].footing_ohm)
    if endless := [path.id for path in given.return_paths if path.spans is None]:
        yield note("grounding.assumed.endless", ids=endless)


def _body_assumptions(given: Grounding, result: GroundingResult) -> Iterator[Note]:
    if not given.given("body_kg"):
        yield note("grounding.assumed.body", body_kg=given.body_kg)
    if given.surface is None:
        yield note("grounding.assumed.bare_soil")
        return
    yield note("grounding.assumed.surface_extent")
    if given.surface.material and result["tolerable"]:
        material = term(f"grounding.surfaces.{given.surface.material}")
        wet_ohm_m = result["tolerable"]["surface_ohm_m"]
        yield note("grounding.assumed.wet_surface", material=material, resistivity_ohm_m=wet_ohm_m)
    if not given.surface.given("thickness_m") and given.edition != 1976:
        yield note("grounding.assumed.surface_thickness", thickness_m=given.surface.thickness_m)


def _conductor_assumptions(given: Grounding, result: GroundingResult) -> Iterator[Note]:
    stated, conductor = given.conductor, result["conductor"]
    assert conductor is not None
    if stated.size is None and stated.area_mm2 is None:
        yield note("grounding.assumed.size", size=conductor["size"], min_size=stated.min_size)
    if stated.area_mm2 is not None and stated.diameter_mm is None:
        yield note("grounding.assumed.solid_wire", diameter_mm=conductor["diameter_mm"])
    if result["fault"] is None:
        return
    if not stated.given("material"):
        yield note("grounding.assumed.material")
    if stated.max_temperature_c is None:
        yield note("grounding.assumed.fusing", temperature_c=stated.limit_c)
    if not stated.given("ambient_c"):
        yield note("grounding.assumed.ambient", temperature_c=stated.ambient_c)


def _layout_assumptions(given: Grounding, layout: Layout) -> Iterator[Note]:
    if given.grid and not given.grid.given("depth_m"):
        yield note("grounding.assumed.grid_depth", depth_m=given.grid.depth_m)
    if rings := [ring for ring in given.rings if not ring.given("depth_m")]:
        yield note(
            "grounding.assumed.ring_depth", ids=[r.id for r in rings], depth_m=rings[0].depth_m
        )
    rods = layout.rods
    if layout.rod_positions_m and not all(
        map(rods.given, ("length_m", "diameter_mm", "top_depth_m"))
    ):
        yield note(
            "grounding.assumed.rods",
            length_m=rods.length_m,
            diameter_mm=rods.diameter_mm,
            depth_m=layout.rod_top_m,
        )
    if design := given.design:
        least_m, most_m = design.spacing_m
        yield note(
            "grounding.assumed.design_range",
            least_m=least_m,
            most_m=most_m,
            weight=design.rod_weight,
        )


def _method_assumptions(given: Grounding, result: GroundingResult) -> Iterator[Note]:
    yield note("grounding.assumed.one_potential")
    if closed := result["ieee80"]:
        if not given.given("verdict_method"):
            yield note("grounding.assumed.field_decides")
        if given.ieee80.resistance_formula is None:
            yield note("grounding.assumed.formula", formula=closed["resistance_formula"].title())
    if (field := result["field"]) and result["fault"]:
        area = "given" if given.field.touch_area_m else "outline" if given.plain_grid else "hull"
        yield note(
            "grounding.assumed.touch_area",
            area=term(f"grounding.touch_areas.{area}"),
            margin_m=field["touch_margin_m"],
        )
    if given.max_resistance_ohm is None:
        yield note("grounding.assumed.resistance_limit", limit_ohm=USUAL_RESISTANCE_OHM)


def soil_warnings(fit: SoilFit) -> Iterator[Note]:
    if (error_pct := fit.result["fit_error_pct"] or 0.0) > _POOR_FIT_PCT:
        yield note("grounding.warnings.poor_fit", error_pct=error_pct, limit_pct=_POOR_FIT_PCT)
    if fit.at_bound:
        yield note("grounding.warnings.fit_at_bound")


def fault_warnings(
    given: GroundingFault, fault: GroundingFaultResult, at_secondary: bool
) -> Iterator[Note]:
    if at_secondary:
        yield note("grounding.warnings.secondary_bus", fault["bus"])
    if fault["bus"] is not None and not fault["x_r"] and not given.typed_in and given.x_r is None:
        yield note("grounding.warnings.unearthed", fault["bus"], current_a=fault["current_a"])
    least_s, most_s = SHOCK_TIMES_S
    if not least_s <= fault["shock_time_s"] <= most_s:
        yield note(
            "grounding.warnings.shock_time",
            time_s=fault["shock_time_s"],
            least_s=least_s,
            most_s=most_s,
        )
    factors = given.split_factor or fault["return_impedance_ohm"] or given.growth_factor != 1
    if given.grid_current_a is not None and factors:
        yield note("grounding.warnings.factors_unused")


def electrode_warnings(electrode: SolvedElectrode) -> Iterator[Note]:
    layout, pieces = electrode.layout, electrode.pieces
    given, diagonal_m = layout.given, layout.metal.diagonal_m
    reach_m = max((reading.reach_m for reading in given.soil.readings or ()), default=None)
    if reach_m is not None and reach_m < diagonal_m / 2:
        yield note("grounding.warnings.short_sounding", spacing_m=reach_m, diagonal_m=diagonal_m)
    if diagonal_m > _EQUIPOTENTIAL_DIAGONAL_M:
        yield note(
            "grounding.warnings.large", diagonal_m=diagonal_m, limit_m=_EQUIPOTENTIAL_DIAGONAL_M
        )
    if electrode.grazes_interface:
        yield note("grounding.warnings.grazing", depth_m=electrode.soil.interface_m)
    if pieces.parts > 1:
        yield note("grounding.warnings.separate_parts", count=pieces.parts)
    if pieces.merged_m > 0:
        yield note("grounding.warnings.merged", length_m=pieces.merged_m)
    if (repeated := len(layout.rods.positions_m or ()) - len(layout.rod_positions_m)) > 0:
        yield note("grounding.warnings.repeated_rods", count=repeated)
    if given.field.segment_m > DEFAULT_SEGMENT_M:
        yield note(
            "grounding.warnings.coarse", segment_m=given.field.segment_m, usual_m=DEFAULT_SEGMENT_M
        )
    if given.design and ((given.grid and given.grid.drawn_meshes) or layout.rods.given("count")):
        yield note("grounding.warnings.design_replaces")


def method_warnings(
    field: FieldSolverResult, closed: Ieee80Result | None, limits: Limits
) -> Iterator[Note]:
    touch_v, outside_v = field["touch_v"], field["touch_outside_v"]
    if limits.tolerable and touch_v is not None and outside_v is not None:
        limit_v = limits.tolerable["touch_v"]
        if touch_v <= limit_v < outside_v:
            yield note("grounding.warnings.touch_outside", value_v=outside_v, limit_v=limit_v)
    if closed is None:
        return
    for breach in closed["outside_validity"]:
        yield note(
            "grounding.warnings.outside_validity", range=term(f"grounding.validity.{breach}")
        )
    for by_field, by_forms in zip(limits.checks(field), limits.checks(closed), strict=True):
        if by_field["status"] != by_forms["status"]:
            yield note(
                "grounding.warnings.methods_disagree",
                check=term(f"grounding.checks.{by_field['id']}.title"),
                field_value=by_field["value"],
                ieee80_value=by_forms["value"],
                limit=by_field["limit"],
                unit=by_field["unit"],
            )
