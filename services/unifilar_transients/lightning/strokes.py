"""Single strokes, critical currents, and ranges of drawn strokes."""

from math import sqrt

import numpy as np

from unifilar.schema.transients.lines import POLE, STROKE_HALF_S, LineStroke, StruckLine
from unifilar.schema.transients.results import CriticalCurrent, FlashoverEvent, StrokeResult
from unifilar.stroke_currents import exceedance
from unifilar_transients.lightning.circuit import LineCircuit, Strike
from unifilar_transients.lightning.exposure import cross_section, struck_wire
from unifilar_transients.lightning.line import LineAtSite
from unifilar_transients.lightning.rates import Counts
from unifilar_transients.lightning.sampling import draw_stroke
from unifilar_transients.solver.readings import still_conducts, trace_of
from unifilar_transients.solver.records import NEVER, Model
from unifilar_transients.solver.simulation import Progress
from unifilar_transients.waves import ramp_shape, shape_of
from unifilar_transients.workload import BISECTION_RUNS

_LEAST_KA, _GREATEST_KA, _CLOSE_ENOUGH = 0.1, 300.0, 1.002


def single_stroke(
    line: LineAtSite, stroke: LineStroke, frequency_hz: float, progress: Progress
) -> StrokeResult:
    circuit = LineCircuit(line, probed=True)
    strike = _strike(line.given, stroke, frequency_hz)
    model, template = circuit.run(strike, progress)
    phases = [wire.id for wire in line.given.layout.phases]
    events = _events(model, circuit.poles, phases, strike)
    flashed = {event["phase"] for event in events}
    peaks_kv = model.gaps["peak_kv"].reshape(-1, len(phases)).max(axis=0)
    arresters = model.nonlinear[template.arrester_rows]
    names = ["pole_top", *(f"insulator_{phase}" for phase in phases)]
    traces = [trace_of(model, probe) for probe in model.probes]
    return {
        "flashover": bool(events),
        "events": events,
        "phases": [phase for phase in phases if phase in flashed],
        "pole_top_peak_kv": float(model.probes["peak"][0]),
        "insulator_peak_kv": dict(zip(phases, peaks_kv.tolist(), strict=True)),
        "arrester_energy_kj": max(arresters["energy_kj"].tolist(), default=None),
        "arrester_peak_ka": max(arresters["peak_ka"].tolist(), default=None),
        "energy_cut_short": any(still_conducts(model, arrester) for arrester in arresters),
        "waveforms": {
            name: {"time_s": time_s, "values_kv": values_kv}
            for name, (time_s, values_kv) in zip(names, traces, strict=True)
        },
    }


def critical_current(
    line: LineAtSite, stroke: LineStroke, frequency_hz: float, progress: Progress
) -> CriticalCurrent:
    """By bisection on the geometric mean."""
    circuit, unit = LineCircuit(line), _strike(line.given, stroke, frequency_hz)

    def flashes(peak_ka: float) -> bool:
        return circuit.flashes(unit._replace(peak_ka=unit.peak_ka * peak_ka))

    if not flashes(_GREATEST_KA):
        return {"critical_ka": None, "exceedance": None}
    low_ka, high_ka, runs = _LEAST_KA, _GREATEST_KA, 1
    while high_ka / low_ka > _CLOSE_ENOUGH:
        progress(runs / BISECTION_RUNS)
        middle_ka = sqrt(low_ka * high_ka)
        low_ka, high_ka = (low_ka, middle_ka) if flashes(middle_ka) else (middle_ka, high_ka)
        runs += 1
    return {"critical_ka": high_ka, "exceedance": exceedance(high_ka)}


def count_flashovers(line: LineAtSite, strokes: range, progress: Progress) -> Counts:
    """Each stroke depends on the seed and its own number alone, so ranges add exactly."""
    given, circuit, wires = line.given, LineCircuit(line), cross_section(line)
    assert given.performance is not None
    every = given.arresters.every if given.arresters else 1
    is_phase = [wire.kind == "phase" for wire in given.layout.conductors]
    phase_strokes = phase_flashovers = back_flashovers = 0
    for done, number in enumerate(strokes):
        progress(done / len(strokes))
        drawn = draw_stroke(given.performance.seed, number)
        wire = struck_wire(wires, peak_ka=drawn.peak_ka, lateral=drawn.lateral)
        strike = Strike(
            wire=wire,
            position=drawn.position,
            peak_ka=-drawn.peak_ka,
            shape=ramp_shape(given.performance.front_s or drawn.front_s, STROKE_HALF_S),
            angle_deg=drawn.angle_deg,
            arrester_offset=int(drawn.along_arresters * every),
        )
        flashed = circuit.flashes(strike)
        phase_strokes += is_phase[wire]
        phase_flashovers += flashed and is_phase[wire]
        back_flashovers += flashed and not is_phase[wire]
    return Counts(phase_strokes, phase_flashovers, back_flashovers)


def _strike(line: StruckLine, stroke: LineStroke, frequency_hz: float) -> Strike:
    """Of 1 kA, if the stroke has no crest of its own."""
    wires = [wire.id for wire in line.layout.conductors]
    return Strike(
        wire=None if stroke.target == POLE else wires.index(stroke.target),
        position=stroke.position,
        peak_ka=(stroke.peak_ka or 1.0) * (-1 if stroke.polarity == "negative" else 1),
        shape=shape_of(stroke.wave, frequency_hz),
        angle_deg=stroke.angle_deg,
        arrester_offset=line.arresters.offset if line.arresters else 0,
    )


def _events(model: Model, poles: range, phases: list[str], strike: Strike) -> list[FlashoverEvent]:
    steps, voltages_kv = model.gaps["flashed_step"], model.gaps["flashed_kv"].tolist()
    return [
        {
            "pole": poles[gap // len(phases)],
            "phase": phases[gap % len(phases)],
            "time_s": float(steps[gap] * model.run["time_step_s"][0]),
            "voltage_kv": voltages_kv[gap],
            "kind": "flashover" if voltages_kv[gap] * strike.peak_ka > 0 else "back_flashover",
        }
        for gap in np.argsort(steps, kind="stable").tolist()
        if steps[gap] != NEVER
    ]
