"""The grounding study from start to end: soil, fault, conductor, electrode, verdict."""

from importlib import import_module

from unifilar.checks import note
from unifilar.errors import ProblemsError
from unifilar.schema.grounding.fault import GroundingFault
from unifilar.schema.grounding.results import GroundingMethodResult, GroundingResult
from unifilar.schema.short_circuit.maximum_case import MaximumCase
from unifilar.schema.study import Study
from unifilar.service import Job
from unifilar_grounding import notes
from unifilar_grounding.checks import Limits, conductor_checks
from unifilar_grounding.conductor import size_conductor
from unifilar_grounding.currents import Fault, network_faults, resolve_fault
from unifilar_grounding.design import Conditions, least_copper
from unifilar_grounding.fault_site import fault_site
from unifilar_grounding.field.electrode import SolvedElectrode
from unifilar_grounding.field.pieces import TooManySegmentsError
from unifilar_grounding.ieee80 import closed_forms
from unifilar_grounding.layout import Layout
from unifilar_grounding.soil_fit import model_soil
from unifilar_grounding.tolerable import tolerable_voltages
from unifilar_grounding.validation import too_many_segments


def calculate(job: Job) -> GroundingResult:
    given = job.study.grounding
    assert given is not None
    fit = model_soil(given.soil)
    result: GroundingResult = {
        "edition": given.edition,
        "verdict_method": given.verdict_method,
        "resistance_ohm": None,
        "gpr_v": None,
        "touch_v": None,
        "step_v": None,
        "soil": fit.result,
        "fault": None,
        "conductor": None,
        "tolerable": None,
        "layout": None,
        "ieee80": None,
        "field": None,
        "design": None,
        "checks": [],
        "assumptions": [],
        "warnings": list(notes.soil_warnings(fit)),
    }
    fault = _add_fault(result, job)
    if timed := fault.given if fault else given.fault:
        result["tolerable"] = tolerable_voltages(
            given,
            soil_ohm_m=fit.soil.top_ohm_m,
            shock_time_s=timed.shock_time_s or timed.duration_s,
        )
    layout = None
    if fault or given.has_electrode:
        conductor = result["conductor"] = size_conductor(given.conductor, fault, given.edition)
        if given.has_electrode:
            limits = Limits(given, result["tolerable"])
            layout = _add_electrode(
                result, Conditions(given, fit.soil, fit.result, fault, conductor, limits), job
            )
        result["checks"] += conductor_checks(conductor)
    result["assumptions"][:0] = notes.assumptions(given, result, layout)
    return result


def _add_fault(result: GroundingResult, job: Job) -> Fault | None:
    assert job.study.grounding is not None
    given, site = job.study.grounding.fault or GroundingFault(), fault_site(job.study)
    if site is None and not (given.typed_in or given.conductor_current_a):
        return None
    in_network = []
    if site is not None:
        answer: MaximumCase = job.needed["short_circuit"]
        in_network = network_faults(site, answer)
        taken = note("grounding.assumed.maximum_case", method=answer["method"], buses=site.buses)
        result["assumptions"] += [taken, *answer["assumptions"]]
    fault = resolve_fault(given, in_network, job.study.frequency_hz)
    result["fault"] = fault.result
    result["warnings"] += notes.fault_warnings(
        fault.given, fault.result, bool(site and site.is_secondary)
    )
    return fault


def _add_electrode(result: GroundingResult, conditions: Conditions, job: Job) -> Layout:
    given, fault, limits = conditions.given, conditions.fault, conditions.limits
    if given.design:
        electrode, design = least_copper(conditions, job.progress)
        result["design"] = design
        if not design["found"]:
            result["warnings"].append(
                note("grounding.warnings.no_design", count=design["candidates"])
            )
    else:
        layout = Layout.as_given(given, conditions.conductor["diameter_mm"])
        electrode = SolvedElectrode(layout, conditions.soil, fault)
    try:
        field = electrode.result()
    except TooManySegmentsError:  # A fitted interface adds cuts that validation could not count.
        raise ProblemsError(too_many_segments()) from None
    closed = closed_forms(electrode.layout, result["soil"], fault)
    result["layout"], result["field"], result["ieee80"] = electrode.layout.result(), field, closed

    deciding: GroundingMethodResult = field
    if closed is not None and given.verdict_method != "field":
        deciding = closed if given.verdict_method == "ieee80" else _worse(field, closed)
    result["resistance_ohm"], result["gpr_v"] = deciding["resistance_ohm"], deciding["gpr_v"]
    result["touch_v"], result["step_v"] = deciding["touch_v"], deciding["step_v"]
    on_boundary = bool(field["touch_on_boundary"]) and deciding["touch_v"] == field["touch_v"]
    result["checks"] += limits.checks(deciding, on_boundary)
    result["warnings"] += notes.method_warnings(field, closed, limits)
    result["warnings"] += notes.electrode_warnings(electrode)
    return electrode.layout


def _worse(one: GroundingMethodResult, other: GroundingMethodResult) -> GroundingMethodResult:
    def larger(a: float | None, b: float | None) -> float | None:
        return None if a is None or b is None else max(a, b)

    return {
        "resistance_ohm": max(one["resistance_ohm"], other["resistance_ohm"]),
        "split_factor": larger(one["split_factor"], other["split_factor"]),
        "grid_current_a": larger(one["grid_current_a"], other["grid_current_a"]),
        "gpr_v": larger(one["gpr_v"], other["gpr_v"]),
        "touch_v": larger(one["touch_v"], other["touch_v"]),
        "step_v": larger(one["step_v"], other["step_v"]),
    }


def warm_up() -> None:
    """Compile every kernel, or load it from the cache, by solving one rod."""
    import_module("scipy.optimize")
    rod = {
        "soil": {"resistivity_ohm_m": 100},
        "fault": {"grid_current_a": 1},
        "rods": {"positions_m": [(0, 0)]},
        "field": {"map_points": 0},
    }
    calculate(Job(Study.model_validate({"grounding": rod})))
