"""The warnings: where a result is less to be trusted than it looks."""

from collections.abc import Iterator

from unifilar.flash_density import flash_density_warnings
from unifilar.notebook import note_for
from unifilar.overhead.atmosphere import atmosphere_warnings
from unifilar.overhead.hardware import arrester_of, arrester_warnings, insulator_warnings, string_of
from unifilar.schema.results import Note
from unifilar.schema.study import Study
from unifilar.schema.transients.circuits import SAME_TIME, Circuit
from unifilar.schema.transients.elements import CircuitArrester, CircuitLine, CircuitSource
from unifilar.schema.transients.lines import LinePerformance, StruckLine
from unifilar.schema.transients.results import CircuitResult, StruckLineResult, TransientsResult
from unifilar_transients.lightning.rates import is_fully_protected
from unifilar_transients.lightning.sampling import LONGEST_FRONT_S, SHORTEST_FRONT_S
from unifilar_transients.modes import LineModes, modes_of
from unifilar_transients.paths import blocked_current_sources
from unifilar_transients.waves import shape_of
from unifilar_transients.workload import transients_of

_STEPS_IN_A_FRONT = 10
_GREATEST_LOSS_RATIO = 0.1
_GREATEST_RESISTANCE_ERROR = 0.1


def warnings_of(study: Study, result: TransientsResult) -> Iterator[Note]:
    section, frequency_hz = transients_of(study), study.frequency_hz
    for circuit in section.circuits:
        yield from _circuit_warnings(circuit, result["circuits"][circuit.id], frequency_hz)
    for line in section.lines:
        yield from atmosphere_warnings(line, study.site)
        yield from _hardware_warnings(line)
        yield from _stroke_warnings(line, result["lines"][line.id], frequency_hz)
        if line.performance is not None:
            yield from flash_density_warnings(study.site)
            yield from _performance_warnings(line, line.performance)
    for name, duty in (*result["trv"].items(), *result["capacitor_switching"].items()):
        if duty["natural_frequency_hz"] < 2 * frequency_hz:
            yield note_for(
                "transients.slow_circuit", name, frequency_hz=duty["natural_frequency_hz"]
            )


def _coarse_front(subject: str, front_s: float, time_step_s: float) -> Iterator[Note]:
    if 0 < front_s / time_step_s < _STEPS_IN_A_FRONT - SAME_TIME:
        step_s = front_s / _STEPS_IN_A_FRONT
        yield note_for("transients.coarse_front", subject, front_s=front_s, step_s=step_s)


def _circuit_warnings(
    circuit: Circuit, result: CircuitResult, frequency_hz: float
) -> Iterator[Note]:
    for element in circuit.elements:
        subject = f"{circuit.id}/{element.id}"
        if isinstance(element, CircuitSource):
            front_s = shape_of(element.wave, frequency_hz).rise_s
            yield from _coarse_front(subject, front_s, circuit.time_step_s)
        elif isinstance(element, CircuitLine) and element.resistance_ohm:
            yield from _loss_warnings(modes_of(element), subject)
        elif isinstance(element, CircuitArrester):
            if element.arrester is not None:
                yield from arrester_warnings(arrester_of(element.arrester), subject)
            if element.energy_kj and result["arresters"][element.id]["energy_cut_short"]:
                yield note_for("transients.energy_cut_short", subject)
    for name in blocked_current_sources(circuit):
        yield note_for("transients.blocked_source", f"{circuit.id}/{name}")


def _loss_warnings(modes: LineModes, subject: str) -> Iterator[Note]:
    if modes.loss_ratio > _GREATEST_LOSS_RATIO:
        yield note_for("transients.lossy_line", subject)
    if modes.resistance_error > _GREATEST_RESISTANCE_ERROR:
        yield note_for("transients.skewed_modes", subject, error_pct=100 * modes.resistance_error)


def _hardware_warnings(line: StruckLine) -> Iterator[Note]:
    assert line.fitted_insulator is not None
    yield from insulator_warnings(string_of(line.fitted_insulator), line.id)
    if line.arresters is not None:
        yield from arrester_warnings(arrester_of(line.arresters.arrester), line.id)
        if line.spans_each_side < line.arresters.every:
            yield note_for("transients.few_spans", line.id, every=line.arresters.every)


def _stroke_warnings(
    line: StruckLine, result: StruckLineResult, frequency_hz: float
) -> Iterator[Note]:
    for stroke in line.strokes:
        subject, shape = f"{line.id}/{stroke.id}", shape_of(stroke.wave, frequency_hz)
        yield from _coarse_front(subject, shape.rise_s, line.time_step_s)
        if line.duration_s < shape.start_s + shape.rise_s:
            yield note_for("transients.short_run", subject)
        if result["strokes"][stroke.id].get("energy_cut_short"):
            yield note_for("transients.energy_cut_short", subject)


def _performance_warnings(line: StruckLine, asked: LinePerformance) -> Iterator[Note]:
    yield from _coarse_front(line.id, asked.front_s or SHORTEST_FRONT_S, line.time_step_s)
    if line.duration_s < (asked.front_s or LONGEST_FRONT_S):
        yield note_for("transients.short_run", line.id)
    if line.arresters is not None and not is_fully_protected(line):
        yield note_for("transients.sparse_arresters", line.id)
    if asked.shielding_factor:
        yield note_for("transients.induced_unshielded", line.id)
