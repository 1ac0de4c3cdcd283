"""Faults that take arithmetic to see. All are found before any stepping, and without numba."""

from collections.abc import Iterator

import numpy as np
from pydantic import ValidationError

from unifilar.errors import Path, Problem, ProblemsError, over_limit, problem
from unifilar.flash_density import flash_density_problems
from unifilar.limits import MAX_JOB_TIME_S, MAX_RESULT_BYTES, MIB
from unifilar.overhead.hardware import arrester_curve_problems
from unifilar.schema.study import Study
from unifilar.schema.transients.circuits import MAX_STEPS, SAME_TIME, Circuit, largest_step_s
from unifilar.schema.transients.elements import CircuitArrester, CircuitLine, CircuitSource
from unifilar.schema.transients.lines import StruckLine
from unifilar.schema.transients.waves import Wave
from unifilar_transients import workload
from unifilar_transients.lightning.line import pole_impedance_ohm
from unifilar_transients.modes import is_positive_definite, modes_of
from unifilar_transients.paths import ungrounded_groups
from unifilar_transients.ready_circuits import ReadyCircuit, inrush_circuit, recovery_circuit
from unifilar_transients.solver.ordering import densest_block
from unifilar_transients.waves import shape_of

_SLOWEST_HZ = 1.0
_MOST_MEMORY_BYTES = 1024 * MIB
_MOST_WORK_S = workload.MOST_PARTS * MAX_JOB_TIME_S / 8
"""Keeps every part to a quarter of a job's time, in case the estimate is low."""


def transients_problems(study: Study) -> list[Problem]:
    section, frequency_hz = workload.transients_of(study), study.frequency_hz
    by_list = {
        "circuits": [_circuit_problems(item, frequency_hz) for item in section.circuits],
        "lines": [_struck_line_problems(item, frequency_hz) for item in section.lines],
        "trv": [_ready_problems(recovery_circuit(item, frequency_hz)) for item in section.trv],
        "capacitor_switching": [
            _ready_problems(inrush_circuit(item, frequency_hz))
            for item in section.capacitor_switching
        ],
    }
    found = [
        fault.under("transients", name, index)
        for name, items in by_list.items()
        for index, faults in enumerate(items)
        for fault in faults
    ]
    if any(line.performance for line in section.lines):
        found += flash_density_problems(study.site)
    if (size := workload.result_bytes(section)) > MAX_RESULT_BYTES:
        found.append(
            _too_large("transients_input.result_too_large", size, MAX_RESULT_BYTES).under(
                "transients"
            )
        )
    return found or list(_time_problems(study))


def _too_large(message_id: str, size_bytes: float, limit_bytes: int) -> Problem:
    return over_limit(message_id, size_mib=round(size_bytes / MIB), limit_mib=limit_bytes // MIB)


def _memory_problems(size_bytes: float) -> Iterator[Problem]:
    if size_bytes > _MOST_MEMORY_BYTES:
        yield _too_large("transients_input.too_much_memory", size_bytes, _MOST_MEMORY_BYTES)


def _time_problems(study: Study) -> Iterator[Problem]:
    tasks = workload.tasks_of(study)
    if (total_s := sum(task.cost_s for task in tasks)) > _MOST_WORK_S:
        hours, limit = round(total_s / 3600), round(_MOST_WORK_S / 3600)
        yield over_limit("transients_input.too_much_work", "transients", hours=hours, limit=limit)
        return
    slowest_s = {t.path: t.cost_s for t in tasks if t.cost_s > MAX_JOB_TIME_S}
    for path, cost_s in slowest_s.items():
        minutes, limit = round(cost_s / 60), MAX_JOB_TIME_S // 60
        yield over_limit("transients_input.too_long_a_run", path, minutes=minutes, limit=limit)


def _wave_problems(wave: Wave, frequency_hz: float, at: Path) -> Iterator[Problem]:
    try:
        shape_of(wave, frequency_hz)
    except ProblemsError as error:
        yield from (fault.under(*at, "wave") for fault in error.problems)


def _circuit_problems(circuit: Circuit, frequency_hz: float) -> Iterator[Problem]:
    memory_bytes = 0.0
    for index, element in enumerate(circuit.elements):
        at = ("elements", index)
        if isinstance(element, CircuitSource):
            yield from _wave_problems(element.wave, frequency_hz, at)
        elif isinstance(element, CircuitArrester) and element.arrester is not None:
            yield from arrester_curve_problems(element.arrester, (*at, "arrester"))
        elif isinstance(element, CircuitLine):
            if faults := list(_matrix_problems(element)):
                yield from (fault.under(*at) for fault in faults)
                continue
            travel_s = modes_of(element).travel_s.tolist()
            if min(travel_s) < circuit.time_step_s * (1 - SAME_TIME):
                largest_s = largest_step_s(min(travel_s))
                yield problem(
                    "transients_input.step_above_travel", (*at, "length_m"), largest_s=largest_s
                )
            travel_steps = [time_s / circuit.time_step_s for time_s in travel_s]
            memory_bytes += workload.line_memory_bytes(travel_steps, circuit.steps)
    yield from list(_memory_problems(memory_bytes)) or _mesh_problems(circuit)
    for index, nodes in ungrounded_groups(circuit).items():
        names = [f"`{node}`" for node in nodes]
        yield problem("transients_input.no_ground", ("elements", index), nodes=names)


def _mesh_problems(circuit: Circuit) -> Iterator[Problem]:
    """A line joins its conductors to each other at each end, but not its two ends."""
    numbers = {name: number for number, name in enumerate(circuit.nodes)}
    meshes = [
        [numbers[name] for name in names]
        for e in circuit.elements
        for names in ((e.from_nodes, e.to_nodes) if isinstance(e, CircuitLine) else (e.ends,))
    ]
    if (count := densest_block(meshes, len(numbers))) is not None:
        yield over_limit("transients_input.too_meshed", "elements", count=count)


def _matrix_problems(line: CircuitLine) -> Iterator[Problem]:
    for name in ("surge_impedance_ohm", "inductance_h_per_km", "capacitance_f_per_km"):
        if not isinstance(rows := getattr(line, name), list):
            continue
        matrix = np.array(rows, dtype=np.float64)
        if not is_positive_definite(matrix):
            yield problem("transients_input.not_positive_definite", name)
        if name == "capacitance_f_per_km" and (np.triu(matrix, 1) > 0).any():
            yield problem("transients_input.positive_coupling", name)


def _struck_line_problems(line: StruckLine, frequency_hz: float) -> Iterator[Problem]:
    for index, stroke in enumerate(line.strokes):
        yield from _wave_problems(stroke.wave, frequency_hz, ("strokes", index))
    if line.arresters is not None:
        yield from arrester_curve_problems(line.arresters.arrester, ("arresters", "arrester"))
    if line.pole_impedance_ohm is None and pole_impedance_ohm(line.layout.pole_height_m) <= 0:
        yield problem("transients_input.short_pole", ("structure", "pole_height_m"))
    yield from _memory_problems(workload.stroke_memory_bytes(line))


def _ready_problems(ready: ReadyCircuit) -> Iterator[Problem]:
    frequency_hz = ready.natural_frequency_hz
    if ready.steps > MAX_STEPS:
        yield over_limit(
            "transients_input.ready_too_fast", frequency_hz=frequency_hz, limit=MAX_STEPS
        )
    elif frequency_hz < _SLOWEST_HZ:
        yield problem("transients_input.ready_too_slow", frequency_hz=frequency_hz)
    else:
        try:
            Circuit.model_validate(ready.document)
        except ValidationError:
            yield problem("transients_input.out_of_range")
