"""What a study will cost, and its work as tasks that can run anywhere and in any order.

The costs are estimates from the input alone, good to a factor of two or so on a present-day core.
They decide only how work is grouped and what is refused, never a result.
"""

from collections.abc import Iterator, Sequence
from math import ceil
from typing import Literal, NamedTuple

from unifilar.schema.study import Study
from unifilar.schema.transients.circuits import WAVEFORM_POINTS, Circuit
from unifilar.schema.transients.elements import LIGHT_M_PER_S, CircuitLine
from unifilar.schema.transients.inputs import Transients
from unifilar.schema.transients.lines import StruckLine
from unifilar_transients.ready_circuits import inrush_circuit

BISECTION_RUNS = 13
CHUNK_STROKES = 250
MOST_PARTS = 4000

_LIGHT_S, _PART_S = 0.5, 1.0
# For each step.
_STEP_S, _ELEMENT_S, _TERM_S, _SOURCE_S = 50e-9, 6e-9, 1e-9, 30e-9
# For each run.
_ASSEMBLY_S, _ASSEMBLY_ELEMENT_S, _COPY_S = 1e-3, 50e-6, 150e-6
_POINT_BYTES, _ITEM_BYTES = 46, 600
"""A time and a value in JSON; and a probe, gap or event with its check."""
_TERM_BYTES = 1000
"""One conductor's part in one mode, while the circuit is being assembled."""


class Task(NamedTuple):
    kind: Literal["circuits", "trv", "capacitor_switching", "stroke", "performance"]
    item: int
    """Its place in its list; for the last two kinds, the line's."""
    first: int = 0
    """The stroke's place in the line's list, or the number of the first stroke to draw."""
    strokes: int = 0
    """How many strokes to draw."""
    cost_s: float = _ASSEMBLY_S

    @property
    def path(self) -> tuple[str, str, int]:
        on_line = self.kind in ("stroke", "performance")
        return "transients", "lines" if on_line else self.kind, self.item


def transients_of(study: Study) -> Transients:
    return study.transients or Transients()


def circuit_cost_s(circuit: Circuit) -> float:
    step_s = _STEP_S + _ELEMENT_S * (len(circuit.elements) + len(circuit.probes))
    for element in circuit.elements:
        if isinstance(element, CircuitLine):
            step_s += _line_step_s(len(element.from_nodes))
        elif element.type in ("voltage_source", "current_source", "footing"):
            step_s += _SOURCE_S
    return _ASSEMBLY_S + _ASSEMBLY_ELEMENT_S * len(circuit.elements) + circuit.steps * step_s


def stroke_cost_s(line: StruckLine) -> float:
    """One run to the end, on a circuit that is already assembled."""
    pole_s = _line_step_s(len(line.layout.conductors)) + _SOURCE_S * bool(line.resistivity_ohm_m)
    step_s = (2 * line.spans_each_side + 1) * pole_s + _ELEMENT_S * line.element_count
    return _COPY_S + line.steps * (_STEP_S + step_s)


def _line_step_s(conductors: int) -> float:
    return conductors * _ELEMENT_S + 2 * conductors**2 * _TERM_S


def drawn_cost_s(section: Transients) -> float:
    """All the lines' drawn strokes."""
    return sum(
        line.performance.strokes * stroke_cost_s(line) for line in section.lines if line.performance
    )


def tasks_of(study: Study) -> list[Task]:
    section = transients_of(study)
    tasks = [Task("circuits", k, cost_s=circuit_cost_s(c)) for k, c in enumerate(section.circuits)]
    tasks += [Task("trv", index) for index in range(len(section.trv))]
    for index, duty in enumerate(section.capacitor_switching):
        steps = inrush_circuit(duty, study.frequency_hz).steps
        cost_s = 5 * _ASSEMBLY_S + steps * (_STEP_S + _SOURCE_S + 8 * _ELEMENT_S)
        tasks.append(Task("capacitor_switching", index, cost_s=cost_s))
    least_chunk_s = drawn_cost_s(section) / MOST_PARTS
    for index, line in enumerate(section.lines):
        tasks += _line_tasks(index, line, least_chunk_s)
    return tasks


def _line_tasks(index: int, line: StruckLine, least_chunk_s: float) -> Iterator[Task]:
    run_s = stroke_cost_s(line)
    assembly_s = _ASSEMBLY_S + _ASSEMBLY_ELEMENT_S * line.element_count
    for number, stroke in enumerate(line.strokes):
        runs = 1 if stroke.peak_ka else BISECTION_RUNS
        yield Task("stroke", index, number, cost_s=assembly_s + runs * run_s)
    if line.performance is not None:
        size = min(CHUNK_STROKES, ceil(2 * _PART_S / run_s))
        size = max(size, ceil(least_chunk_s / run_s))
        for first in range(0, line.performance.strokes, size):
            count = min(size, line.performance.strokes - first)
            yield Task("performance", index, first, count, assembly_s + count * run_s)


def is_light(tasks: Sequence[Task]) -> bool:
    """Whether the tasks are done sooner here than they could be handed out."""
    return sum(task.cost_s for task in tasks) <= _LIGHT_S


def parts_of(tasks: Sequence[Task]) -> list[list[Task]]:
    """The tasks in order, with the short ones gathered into parts of up to about a second."""
    total_s = sum(task.cost_s for task in tasks)
    # Any two neighbouring parts exceed the budget together, which bounds their number.
    budget_s = max(_PART_S, 2 * total_s / MOST_PARTS)
    parts: list[list[Task]] = []
    filled_s = budget_s
    for task in tasks:
        if filled_s + task.cost_s > budget_s:
            parts.append([])
            filled_s = 0.0
        parts[-1].append(task)
        filled_s += task.cost_s
    return parts


def line_memory_bytes(travel_steps: Sequence[float], run_steps: int) -> float:
    """A line's terms, and each mode's ring of a number for each end and step."""
    rings = sum(2 * 8 * min(steps, run_steps) for steps in travel_steps)
    return rings + _TERM_BYTES * len(travel_steps) ** 2


def stroke_memory_bytes(line: StruckLine) -> float:
    """The circuit at rest, and the copy that runs."""
    span, pole = (
        length_m / LIGHT_M_PER_S / line.time_step_s
        for length_m in (line.span_m, line.layout.pole_height_m)
    )
    each = line_memory_bytes([span] * len(line.layout.conductors) + [pole], line.steps)
    return 2 * (2 * line.spans_each_side + 1) * each


def result_bytes(section: Transients) -> int:
    """At most; the length of the users' own names aside."""
    points = 2 * WAVEFORM_POINTS * len(section.duties)
    items = 4 * len(section.duties)
    for circuit in section.circuits:
        points += sum(
            min(p.waveform_points, circuit.steps) + len(p.times_s) for p in circuit.probes
        )
        items += len(circuit.probes) + len(circuit.elements)
    for line in section.lines:
        phases = len(line.layout.phases)
        followed = sum(stroke.peak_ka is not None for stroke in line.strokes)
        points += followed * (phases + 1) * min(WAVEFORM_POINTS, line.steps)
        points += followed * 3 * phases * (2 * line.spans_each_side + 1)  # Every gap's event.
        points += len(line.layout.conductors) ** 2
        items += 1 + len(line.strokes)
    return points * _POINT_BYTES + items * _ITEM_BYTES
