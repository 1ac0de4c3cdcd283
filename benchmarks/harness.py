"""Timing, memory and reporting, the same for every benchmark.

A benchmark is a module here, `bench_<name>.py`, with a ``run()`` that yields `Finding`s.
"""

import multiprocessing
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Finding:
    """One ratio, measured in one run."""

    work: str
    ratio: float
    detail: str
    """The times or sizes that the ratio comes from."""
    at_least: float | None = None
    at_most: float | None = None


@dataclass(frozen=True)
class Timed(Generic[T]):
    seconds: float
    value: T


def timed(
    work: Callable[[], T],
    *,
    repeats: int = 3,
    warm_up: bool = True,
    clock: Callable[[], float] = time.process_time,
) -> Timed[T]:
    """The best of a few runs, in CPU time. Work done in other processes needs `perf_counter`."""
    if warm_up:
        work()
    best = float("inf")
    for _ in range(repeats):
        started = clock()
        value = work()
        best = min(best, clock() - started)
    return Timed(best, value)


def isolated(work: Callable[..., T], *arguments: object) -> tuple[T, float]:
    """What a module-level function returns in a new process, and that process's peak MB."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_with_peak, work, *arguments).result()


def _with_peak(work: Callable[..., T], *arguments: object) -> tuple[T, float]:
    return work(*arguments), memory_mb("VmHWM")


def memory_mb(field: str = "VmRSS", process: int | str = "self") -> float:
    """A process's resident memory, or with `VmHWM` its peak. Linux only."""
    lines = Path(f"/proc/{process}/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(f"{field}:")) / 1024
