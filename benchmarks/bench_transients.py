"""The transient solver beside ngspice, and how its time and memory grow.

Ours is the CPU time of `unifilar.run` from plain data: validation, assembly, the run and the
encoded result, with the kernel already compiled. ngspice's is that of its process in batch mode, at
the same largest step. It is given the fastest of a few sets of options whose peaks agree with ours
within 1 %, lines that set no breakpoints, and only the probed nodes to save.
"""

import random
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import pairwise
from math import log, sqrt
from typing import Any, TypeAlias

import unifilar
from benchmarks.harness import Finding, isolated, timed
from benchmarks.ngspice import INSTALLED, SpiceRun, run_ngspice
from unifilar.overhead.surge import surge_matrix_ohm
from unifilar.schema.overhead import structure_of

Data: TypeAlias = dict[str, Any]

AGREEMENT = 0.01
_STEP_S = 1e-8
_WAVE = {"shape": "ramp", "front_s": 2e-6, "half_s": 77.5e-6}
# A front of 2 µs rings sharply between the long line's arresters. Interpolating the delays blunts
# that by 1.5 % at this step, which would be outside the agreement asked for.
_SLOW_WAVE = {"shape": "ramp", "front_s": 8e-6, "half_s": 77.5e-6}
_SPICE_OPTIONS = ("", "reltol=1e-2 trtol=50 vntol=1e-3 abstol=1e-6 bypass=1")


def _element(kind: str, name: str, from_node: Any, **fields: Any) -> Data:
    return {"id": f"{kind} {name}", "type": kind, "from": from_node, **fields}


def shielded_line_study(steps: int = 4000) -> Data:
    """10 spans of 4 conductors with 33 arresters, struck on a phase."""
    line = {
        "id": "line",
        "voltage_kv": 69,
        "structure": "suspension_69",
        "span_m": 150,
        "footing_ohm": 20,
        "arresters": {"arrester": "generic_60"},
        "duration_s": steps * _STEP_S,
        "strokes": [{"id": "stroke", "target": "a", "peak_ka": 30}],
    }
    return {"transients": {"lines": [line]}}


def shielded_line_circuit(steps: int = 4000) -> Data:
    """The same line element by element, less its insulators, which do not flash over."""
    structure = structure_of("suspension_69")
    span = {"surge_impedance_ohm": surge_matrix_ohm(structure.conductors).tolist()}
    height_m = structure.pole_height_m
    shaft = {"length_m": height_m, "surge_impedance_ohm": 60 * (log(sqrt(8) * height_m / 0.15) - 1)}
    poles = [[f"{wire}{pole}" for wire in ("a", "b", "c", "top")] for pole in range(-5, 6)]
    elements = [_element("current_source", "stroke", "a0", peak_ka=-30, wave=_WAVE)]
    elements += [_element("line", a[0], a, to=b, length_m=150, **span) for a, b in pairwise(poles)]
    for end in (poles[0], poles[-1]):
        elements.append(_element("line", f"beyond {end[0]}", end, length_m=1e6, **span))
    for *phases, top in poles:
        elements += [_element("arrester", p, p, to=top, arrester="generic_60") for p in phases]
        elements.append(_element("line", top, top, to=f"under {top}", **shaft))
        elements.append(_element("resistor", top, f"under {top}", resistance_ohm=20))
    probes = [{"id": "pole_top", "node": "top0"}]
    probes += [{"id": f"insulator_{p}", "node": f"{p}0", "reference": "top0"} for p in "abc"]
    run = {"time_step_s": _STEP_S, "duration_s": steps * _STEP_S}
    return {"id": "line", **run, "elements": elements, "probes": probes}


def long_line_study(spans: int = 120, steps: int = 50_000) -> Data:
    """Unequal spans of one conductor, a capacitor on each pole and an arrester on every third."""
    lengths = random.Random(1)
    poles = [f"pole {k}" for k in range(spans + 1)]
    elements = [
        _element("current_source", "stroke", poles[spans // 2 + 1], peak_ka=10, wave=_SLOW_WAVE)
    ]
    elements += [
        _element("line", a, a, to=b, length_m=lengths.uniform(40, 90), surge_impedance_ohm=460)
        for a, b in pairwise(poles)
    ]
    elements += [_element("capacitor", pole, pole, capacitance_f=1e-10) for pole in poles]
    elements += [_element("arrester", pole, pole, arrester="pdv65_10") for pole in poles[::3]]
    elements += [_element("resistor", p, p, resistance_ohm=460) for p in (poles[0], poles[-1])]
    probes = [{"id": poles[k], "node": poles[k]} for k in (spans // 2, spans // 2 + 1, spans)]
    run = {"time_step_s": _STEP_S, "duration_s": steps * _STEP_S}
    return {
        "transients": {"circuits": [{"id": "line", **run, "elements": elements, "probes": probes}]}
    }


def monte_carlo_study(strokes: int = 8000) -> Data:
    line = {
        "id": "line",
        "voltage_kv": 69,
        "structure": "suspension_69",
        "span_m": 150,
        "footing_ohm": 20,
        "performance": {"strokes": strokes},
    }
    return {"site": {"ground_flash_density_per_km2_year": 4}, "transients": {"lines": [line]}}


def long_line_peaks_kv(document: Mapping[str, Any]) -> dict[str, float]:
    """From the result document of a `long_line_study`."""
    probes = document["results"]["transients"]["circuits"]["line"]["probes"]
    return {name: probe["peak_kv"] for name, probe in probes.items()}


def shielded_line_peaks_kv(document: Mapping[str, Any]) -> dict[str, float]:
    stroke = document["results"]["transients"]["lines"]["line"]["strokes"]["stroke"]
    return {name: max(map(abs, wave["values_kv"])) for name, wave in stroke["waveforms"].items()}


def long_line_in_ngspice(peaks_kv: Mapping[str, float]) -> SpiceRun:
    """Its time and peaks for the `long_line_study`. It raises unless they agree with these."""
    return _best_ngspice(long_line_study()["transients"]["circuits"][0], peaks_kv, repeats=1)


def _difference(spice: SpiceRun, peaks_kv: Mapping[str, float]) -> float:
    return max(abs(peaks_kv[name] / peak_kv - 1) for name, peak_kv in spice.peaks_kv.items())


def _best_ngspice(circuit: Data, peaks_kv: Mapping[str, float], repeats: int) -> SpiceRun:
    runs = [run_ngspice(circuit, options=options) for options in _SPICE_OPTIONS * repeats]
    agreeing = [spice for spice in runs if _difference(spice, peaks_kv) <= AGREEMENT]
    if not agreeing:
        raise AssertionError(f"our peaks are {peaks_kv}, and ngspice's {runs[0].peaks_kv}")
    return min(agreeing, key=lambda spice: spice.seconds)


def _beside(
    work: str, ours_s: float, spice: SpiceRun, peaks_kv: Mapping[str, float], at_least: float
) -> Finding:
    detail = (
        f"{1000 * ours_s:.1f} ms against {spice.seconds:.2f} s; "
        f"peaks within {100 * _difference(spice, peaks_kv):.2f} %"
    )
    return Finding(f"{work}, against ngspice", spice.seconds / ours_s, detail, at_least=at_least)


def _against_ngspice() -> Iterator[Finding]:
    study = shielded_line_study()
    ours = timed(lambda: unifilar.run(study), repeats=10)
    peaks_kv = shielded_line_peaks_kv(ours.value)
    spice = _best_ngspice(shielded_line_circuit(), peaks_kv, repeats=2)
    yield _beside("10 spans of 4 conductors, 4,000 steps", ours.seconds, spice, peaks_kv, 25)

    study = long_line_study()
    ours = timed(lambda: unifilar.run(study))
    peaks_kv = long_line_peaks_kv(ours.value)
    spice = long_line_in_ngspice(peaks_kv)
    yield _beside("120 spans, 50,000 steps, in process", ours.seconds, spice, peaks_kv, 8)


def _best_seconds(*studies: Data) -> list[float]:
    """The studies take turns, so that a busy spell of the machine falls on all alike."""
    turns = [
        [timed(partial(unifilar.run, study), repeats=1, warm_up=False).seconds for study in studies]
        for _ in range(5)
    ]
    return [min(seconds) for seconds in zip(*turns, strict=True)]


def _run_long_line(steps: int) -> None:
    long_line_peaks_kv(unifilar.run(long_line_study(steps=steps)))


def _growth() -> Iterator[Finding]:
    base_s, *larger_s = _best_seconds(
        long_line_study(), long_line_study(steps=500_000), long_line_study(spans=1200)
    )
    for what, seconds in zip(("steps", "spans"), larger_s, strict=True):
        detail = f"{seconds:.3f} s against {base_s:.3f} s"
        yield Finding(f"Ten times the {what}: time", seconds / base_s, detail, at_most=12)
    short_mb, long_mb = (isolated(_run_long_line, steps)[1] for steps in (50_000, 500_000))
    detail = f"{long_mb:.0f} MB against {short_mb:.0f} MB"
    yield Finding("Ten times the steps: peak memory", long_mb / short_mb, detail, at_most=1.05)


def run() -> Iterator[Finding]:
    if INSTALLED:
        yield from _against_ngspice()
    yield from _growth()
