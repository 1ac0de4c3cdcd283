"""Whole HTTP requests on a warm local platform: validation, broker and storage included.

Times are wall times, from the request's first byte to the answer's last.
"""

import multiprocessing
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from statistics import median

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
    yield _two_workers()
    yield _bare_scaling()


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


def _bare_scaling() -> Finding:
    """What this machine's second core is worth on that work, with no platform at all."""
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        list(pool.map(_strokes_s, (10, 10)))
        rounds = [
            (pool.submit(_strokes_s, 2000).result(), max(pool.map(_strokes_s, (2000, 2000))))
            for _ in range(2)
        ]
    alone_s, together_s = np.min(rounds, axis=0).tolist()
    return Finding(
        "The same strokes in bare processes: the speed of two over one's",
        2 * alone_s / together_s,
        f"2,000 strokes each in {together_s:.1f} s, against {alone_s:.1f} s alone",
    )


def _strokes_s(strokes: int) -> float:
    started = time.perf_counter()
    unifilar.run(transients.monte_carlo_study(strokes))
    return time.perf_counter() - started


def _two_workers() -> Finding:
    """The two platforms take turns, so that a slow spell of the machine falls on both."""
    study = orjson.dumps(transients.monte_carlo_study())
    with warm_platform() as single, warm_platform(transients=2) as double:
        runs = [
            _wall(partial(Caller(platform).calculate, study), repeats=1, warm_up=False)
            for platform in (single, double) * 3
        ]
    assert len({orjson.dumps(orjson.loads(run.value)["results"]) for run in runs}) == 1
    one_s, two_s = (median(run.seconds for run in runs[first::2]) for first in (0, 1))
    return Finding(
        "8,000 Monte Carlo strokes: two workers' speed over one's",
        one_s / two_s,
        f"{two_s:.1f} s against {one_s:.1f} s, with identical results",
        at_least=1.7,
    )
