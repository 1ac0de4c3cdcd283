"""Whole HTTP requests on a warm local platform: validation, broker and storage included.

Times are wall times, the best of a few, from the request's first byte to the answer's last.
"""

import time
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import orjson

import unifilar
from benchmarks import bench_short_circuit as faults
from benchmarks import bench_transients as transients
from benchmarks.feeders import feeder
from benchmarks.harness import Finding, Timed, isolated, timed
from benchmarks.running import FULL_PLANT, Caller, warm_platform
from unifilar.intake import read_study


def _wall(work: Callable[[], bytes], repeats: int = 5, warm_up: bool = True) -> Timed[bytes]:
    return timed(work, repeats=repeats, warm_up=warm_up, clock=time.perf_counter)


def run() -> Iterator[Finding]:
    with warm_platform() as platform:
        caller = Caller(platform)
        yield from _full_plant(caller)
        yield _feeder_faults(caller)
        yield _long_line(Caller(platform))
        one = _monte_carlo(Caller(platform))
    with warm_platform(transients=2) as platform:
        two = _monte_carlo(Caller(platform))
    assert orjson.loads(one.value)["results"] == orjson.loads(two.value)["results"]
    yield Finding(
        "8,000 Monte Carlo strokes: two workers' speed over one's",
        one.seconds / two.seconds,
        f"{two.seconds:.1f} s against {one.seconds:.1f} s, with identical results",
        at_least=1.7,
    )


def _full_plant(caller: Caller) -> Iterator[Finding]:
    study = read_study(FULL_PLANT)
    here = timed(partial(unifilar.run, study), repeats=20, clock=time.perf_counter)
    there = _wall(partial(caller.calculate, study.to_json()), repeats=20)
    result = orjson.loads(there.value)
    assert result["results"] == here.value["results"]
    yield Finding(
        "The full plant: time over HTTP, over its time in process",
        there.seconds / here.seconds,
        f"{1000 * there.seconds:.0f} ms against {1000 * here.seconds:.0f} ms",
        at_most=2,
    )
    download = partial(caller.get, f"/v1/studies/{result['id']}/report.pdf?lang=es")
    first, second = (_wall(download, repeats=1, warm_up=False) for _ in range(2))
    assert first.value == second.value
    yield Finding(
        "Its PDF: time of the first download, over the study's in process",
        first.seconds / here.seconds,
        f"{first.seconds:.2f} s; a second download, from storage, {1000 * second.seconds:.0f} ms",
    )


def _feeder_faults(caller: Caller) -> Finding:
    study = orjson.dumps({**feeder(faults.BUSES), "short_circuit": faults.SECTION})
    ours = _wall(partial(caller.calculate, study), repeats=3)
    theirs, _ = isolated(faults.power_grid_model_batch, faults.BUSES)
    buses = orjson.loads(ours.value)["results"]["short_circuit"]["iec60909"]["buses"]
    currents_a = [bus["three_phase"]["initial_a"] for bus in buses.values()]
    np.testing.assert_allclose(currents_a, theirs.value, rtol=1e-7)
    return Finding(
        f"Faults at {faults.BUSES:,} buses as one request: speed over power-grid-model's batch",
        theirs.seconds / ours.seconds,
        f"{ours.seconds:.2f} s against {theirs.seconds:.1f} s",
        at_least=3,
    )


def _long_line(caller: Caller) -> Finding:
    ours = _wall(partial(caller.calculate, orjson.dumps(transients.long_line_study())), repeats=3)
    spice = transients.long_line_in_ngspice(transients.long_line_peaks_kv(orjson.loads(ours.value)))
    return Finding(
        "120 spans and 50,000 steps as one request: speed over ngspice's",
        spice.seconds / ours.seconds,
        f"{ours.seconds:.2f} s against {spice.seconds:.1f} s; peaks within 1 %",
        at_least=8,
    )


def _monte_carlo(caller: Caller) -> Timed[bytes]:
    study = orjson.dumps(transients.monte_carlo_study())
    return _wall(partial(caller.calculate, study), repeats=2, warm_up=False)
