"""A circuit of the study, from its elements to its result."""

from collections.abc import Mapping

from unifilar.errors import CalculationError
from unifilar.overhead.hardware import arrester_of
from unifilar.schema.transients import elements as kinds
from unifilar.schema.transients.circuits import Circuit, CircuitProbe
from unifilar.schema.transients.results import (
    ArresterDuty,
    CircuitResult,
    GapOutcome,
    ProbeResult,
    SwitchOperations,
)
from unifilar_transients.modes import modes_of
from unifilar_transients.solver.assembly import Assembly, Curve
from unifilar_transients.solver.kernel.contacts import STRENGTH_KV_PER_M
from unifilar_transients.solver.readings import still_conducts, time_of, trace_of, values_at
from unifilar_transients.solver.records import Model, Record, Table, rows_by_branch
from unifilar_transients.solver.simulation import NotConvergedError, Progress, simulate
from unifilar_transients.waves import shape_of


def solve_circuit(
    circuit: Circuit, frequency_hz: float, progress: Progress | None = None
) -> CircuitResult:
    model, branches = _assemble(circuit, frequency_hz)
    if circuit.initial == "steady_state":
        from unifilar_transients.solver.steady_state import start_in_steady_state

        start_in_steady_state(model)
    _set_initial_values(model, circuit, branches)
    try:
        simulate(model, progress)
    except NotConvergedError as error:
        name = next(name for name, branch in branches.items() if branch == error.branch)
        raise CalculationError(
            "not_converged", "transients.not_converged", element=name, time_s=error.time_s
        ) from None

    def records_of(kind: str, table: Table) -> dict[str, Record]:
        rows = rows_by_branch(table)
        return {e.id: table[rows[branches[e.id]]] for e in circuit.elements if e.type == kind}

    return {
        "steps": circuit.steps,
        "probes": {
            probe.id: _probe_result(model, probe, record)
            for probe, record in zip(circuit.probes, model.probes, strict=True)
        },
        "switches": {
            k: _operations(model, r) for k, r in records_of("switch", model.switches).items()
        },
        "gaps": {k: _outcome(model, r) for k, r in records_of("gap", model.gaps).items()},
        "arresters": {
            k: _duty(model, r) for k, r in records_of("arrester", model.nonlinear).items()
        },
    }


def _assemble(circuit: Circuit, frequency_hz: float) -> tuple[Model, dict[str, int]]:
    """The model at rest, and each two-terminal element's branch by its id."""
    assembly = Assembly(time_step_s=circuit.time_step_s, steps=circuit.steps)
    branches: dict[str, int] = {}
    sources = set()
    for element in circuit.elements:
        if isinstance(element, kinds.CircuitLine):
            assembly.add_line(element.from_nodes, element.to_nodes, modes_of(element))
        elif isinstance(element, kinds.CircuitSource):
            branches[element.id] = _add_source(assembly, element, frequency_hz)
            sources.add(element.id)
        else:
            branches[element.id] = _add_passive(assembly, element)
    for probe in circuit.probes:
        assembly.add_probe(
            (probe.node, probe.reference) if probe.node else branches[str(probe.element)],
            points=probe.waveform_points,
            window=circuit.window_steps(probe),
            times_s=probe.times_s,
            sign=-1.0 if probe.element in sources else 1.0,
        )
    return assembly.finish()[0], branches


def _add_source(assembly: Assembly, source: kinds.CircuitSource, frequency_hz: float) -> int:
    if isinstance(source, kinds.CircuitVoltageSource):
        conductance_s = 1 / source.resistance_ohm
        peak_ka = source.peak_kv * conductance_s
    else:
        conductance_s, peak_ka = 0.0, source.peak_ka
    return assembly.add_source(
        source.ends,
        shape_of(source.wave, frequency_hz),
        peak_ka=peak_ka,
        conductance_s=conductance_s,
        steady=source.wave.shape == "sine" and source.wave.start_s is None,
    )


def _add_passive(assembly: Assembly, element: kinds.CircuitPassive) -> int:
    ends = element.ends
    match element:
        case kinds.CircuitResistor():
            return assembly.add_conductance(ends, 1 / element.resistance_ohm)
        case kinds.CircuitInductor():
            return assembly.add_inductor(ends, element.inductance_h)
        case kinds.CircuitCapacitor():
            return assembly.add_capacitor(ends, element.capacitance_f)
        case kinds.CircuitSwitch():
            return assembly.add_switch(
                ends,
                resistance_ohm=element.resistance_ohm,
                closed=element.closed,
                close_s=element.close_s,
                open_s=element.open_s,
                chop_ka=element.chop_ka,
            )
        case kinds.CircuitArrester():
            return assembly.add_arrester(ends, _arrester_curve(element))
        case kinds.CircuitGap():
            return _add_gap(assembly, element)
        case kinds.CircuitSaturableInductor():
            fluxes_kwb = [flux_wb / 1000 for flux_wb in element.fluxes_wb]
            return assembly.add_core(ends, (element.currents_ka, fluxes_kwb))
        case kinds.CircuitFooting():
            return assembly.add_footing(
                ends,
                resistance_ohm=element.resistance_ohm,
                resistivity_ohm_m=element.resistivity_ohm_m,
                gradient_kv_per_m=element.gradient_kv_per_m,
            )


def _arrester_curve(element: kinds.CircuitArrester) -> Curve:
    if element.arrester is not None:
        return arrester_of(element.arrester).curve()
    return element.currents_ka or (), element.voltages_kv or ()


def _add_gap(assembly: Assembly, gap: kinds.CircuitGap) -> int:
    length_m = gap.length_m or 0.0
    cfo_kv = gap.cfo_kv or STRENGTH_KV_PER_M * length_m
    return assembly.add_gap(
        gap.ends,
        gap.model,
        positive_kv=gap.factor * cfo_kv,
        negative_kv=gap.factor * (gap.cfo_negative_kv or cfo_kv),
        length_m=gap.factor * length_m,
        resistance_ohm=gap.resistance_ohm,
        clock_start_s=gap.clock_start_s,
    )


def _set_initial_values(model: Model, circuit: Circuit, branches: Mapping[str, int]) -> None:
    rows = rows_by_branch(model.storage) | rows_by_branch(model.nonlinear)
    for element in circuit.elements:
        match element:
            case kinds.CircuitInductor(initial_ka=value) if value is not None:
                model.storage["current_ka"][rows[branches[element.id]]] = value
            case kinds.CircuitCapacitor(initial_kv=value) if value is not None:
                model.storage["voltage_kv"][rows[branches[element.id]]] = value
            case kinds.CircuitSaturableInductor(initial_wb=value) if value is not None:
                model.nonlinear["flux_kwb"][rows[branches[element.id]]] = value / 1000


def _probe_result(model: Model, probe: CircuitProbe, record: Record) -> ProbeResult:
    peak, highest, lowest = (float(record[name]) for name in ("peak", "highest", "lowest"))
    peak_time_s = float(record["peak_step"] * model.run["time_step_s"][0])
    values = values_at(model, record, probe.times_s)
    time_s, samples = trace_of(model, record)
    if probe.node is not None:
        return {
            "peak_kv": peak,
            "peak_time_s": peak_time_s,
            "max_kv": highest,
            "min_kv": lowest,
            "values_kv": values,
            "waveform": {"time_s": time_s, "values_kv": samples} if samples else None,
        }
    return {
        "peak_ka": peak,
        "peak_time_s": peak_time_s,
        "max_ka": highest,
        "min_ka": lowest,
        "values_ka": values,
        "waveform": {"time_s": time_s, "values_ka": samples} if samples else None,
    }


def _operations(model: Model, switch: Record) -> SwitchOperations:
    return {
        "closed_s": time_of(model, switch["closed_step"]),
        "opened_s": time_of(model, switch["opened_step"]),
    }


def _outcome(model: Model, gap: Record) -> GapOutcome:
    time_s = time_of(model, gap["flashed_step"])
    return {
        "flashover": time_s is not None,
        "time_s": time_s,
        "voltage_kv": None if time_s is None else float(gap["flashed_kv"]),
        "peak_kv": float(gap["peak_kv"]),
    }


def _duty(model: Model, arrester: Record) -> ArresterDuty:
    return {
        "energy_kj": float(arrester["energy_kj"]),
        "peak_ka": float(arrester["peak_ka"]),
        "peak_kv": float(arrester["peak_kv"]),
        "energy_cut_short": still_conducts(model, arrester),
    }
