"""The power flow section, from a study to its result."""

import numpy as np

from unifilar.schema.power_flow.results import PowerFlowResult
from unifilar.schema.study import Study
from unifilar_power_flow import results
from unifilar_power_flow.case import Case
from unifilar_power_flow.checks import make_checks
from unifilar_power_flow.circuit import not_converged
from unifilar_power_flow.flows import flows_of
from unifilar_power_flow.modelling import model_of
from unifilar_power_flow.notes import assumptions, warnings
from unifilar_power_flow.readings import Readings
from unifilar_power_flow.regulators import Regulation
from unifilar_power_flow.solution import solve


# Dead buses divide by zero, and a diverging pass overflows. Neither figure reaches the result.
@np.errstate(all="ignore")
def calculate(study: Study) -> PowerFlowResult:
    case = Case.of(study)
    regulation = Regulation(case, model_of(case))
    try:
        solution = solve(regulation)
        flows = flows_of(solution.circuit, solution.voltages, case.source_buses)
    except np.linalg.LinAlgError:
        raise not_converged() from None
    readings = Readings(case, regulation.model, solution, flows)
    result = _figures(readings, regulation)
    result["checks"] = make_checks(readings, result)
    result["assumptions"] = assumptions(regulation, result)
    result["warnings"] = warnings(regulation, result)
    return result


def _figures(readings: Readings, regulation: Regulation) -> PowerFlowResult:
    case, flows = readings.case, readings.flows
    line_kva = complex(flows.series.kva[: readings.model.reactors.stop].sum())
    transformer_kva = complex(flows.couplings.kva.sum())
    consumers = len(case.consumers)
    supplied = case.topology.energized[readings.model.circuit.demands.point[:consumers]]
    unserved_kw = sum(case.consumers[row].nominal_kva.real for row in np.flatnonzero(~supplied))
    lowest = int(np.where(case.topology.energized, readings.lowest_pu, np.inf).argmin())
    min_voltage_pu = float(readings.lowest_pu[lowest])
    return {
        "mode": case.mode,
        "method": case.options.method,
        "losses_kw": line_kva.real + transformer_kva.real,
        "losses_kvar": line_kva.imag + transformer_kva.imag,
        "line_losses_kw": line_kva.real,
        "transformer_losses_kw": transformer_kva.real,
        "load_kw": float(flows.demands.kva[:consumers].real.sum()),
        "generation_kw": float(0 - flows.demands.kva[consumers:].real.sum()),
        "unserved_kw": float(unserved_kw * case.options.load_scale),
        "min_voltage_pu": min_voltage_pu,
        "min_voltage_bus": case.topology.bus_ids[lowest],
        "max_drop_pct": 100 * (1 - min_voltage_pu),
        "buses": results.buses(readings),
        "lines": results.lines(readings),
        "transformers": results.transformers(readings),
        "three_winding_transformers": results.three_winding_transformers(readings),
        "regulators": results.regulators(readings, regulation),
        "reactors": results.reactors(readings),
        "switches": results.switches(readings),
        "sources": results.sources(readings),
        "generators": results.generators(readings),
        "checks": [],
        "assumptions": [],
        "warnings": [],
    }
