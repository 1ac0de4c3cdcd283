"""Time-current curves as functions of arrays of current. `NEVER` means "does not operate"."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import inf
from typing import TypeAlias

import numpy as np

from unifilar.catalogs.curves import CurveEquation, CurveTable
from unifilar.catalogs.fuses import Points
from unifilar.network.arrays import Floats

NEVER = inf
Shape: TypeAlias = CurveEquation | CurveTable | None
"""A relay's f(M). None is definite time."""

_JUST_ABOVE_ONE = float(np.nextafter(1, 2))


@dataclass(frozen=True)
class Stage:
    """One way in which a device can trip."""

    time_s: Callable[[Floats], Floats]
    corners_a: Sequence[float]
    """The currents at which it steps or bends. It does not operate below the first."""
    pickup_a: float
    on_residual: bool = False


@dataclass(frozen=True)
class Curve:
    """The least time of several stages."""

    stages: Sequence[Stage]

    def __call__(self, phase_a: Floats, residual_a: Floats) -> Floats:
        least = np.full(phase_a.shape, NEVER)
        for stage in self.stages:
            np.minimum(least, stage.time_s(residual_a if stage.on_residual else phase_a), out=least)
        return least

    def at(self, phase_a: float, residual_a: float = 0.0) -> float:
        return float(self(np.array([phase_a]), np.array([residual_a]))[0])

    def only(self, *, on_residual: bool) -> "Curve":
        return Curve([stage for stage in self.stages if stage.on_residual == on_residual])

    def corners(self, phase_ratio: Floats, residual_ratio: Floats) -> Floats:
        """Its corners on another current's axis, a row for each pair of ratios to that current."""
        columns = [np.empty((len(phase_ratio), 0))]
        for stage in self.stages:
            ratio = (residual_ratio if stage.on_residual else phase_ratio)[:, None]
            seen = np.full((len(ratio), len(stage.corners_a)), NEVER)
            columns.append(np.divide(stage.corners_a, ratio, out=seen, where=ratio > 0))
        return np.hstack(columns)


def finite_or_none(value: float) -> float | None:
    return None if value == NEVER else float(value)


def relay_factor(shape: Shape, multiple: Floats) -> Floats:
    """f(M) for M > 1: a/(M^p − 1) + b as in IEC 60255-151 and IEEE C37.112, or a table."""
    multiple = np.maximum(multiple, _JUST_ABOVE_ONE)
    if isinstance(shape, CurveEquation):
        return shape.a / np.expm1(shape.p * np.log(multiple)) + shape.b
    return np.ones_like(multiple) if shape is None else log_log(shape.points, multiple)


def timed_stage(
    shape: Shape,
    *,
    pickup_a: float,
    dial: float,
    on_residual: bool,
    adder_s: float = 0.0,
    min_time_s: float = 0.0,
    max_multiple: float | None = None,
) -> Stage:
    """t = max(min_time, dial·f(M) + adder) above pickup, with M held at its maximum."""
    highest = max_multiple or (shape.max_multiple if isinstance(shape, CurveEquation) else inf)
    bends = [m for m, _ in shape.points if m > 1] if isinstance(shape, CurveTable) else []

    def time_s(current_a: Floats) -> Floats:
        factor = relay_factor(shape, np.minimum(current_a / pickup_a, highest))
        return np.where(
            current_a > pickup_a, np.maximum(dial * factor + adder_s, min_time_s), NEVER
        )

    return Stage(time_s, [pickup_a * m for m in (1, *bends, highest)], pickup_a, on_residual)


def flat_stage(*, pickup_a: float, delay_s: float, on_residual: bool = False) -> Stage:
    """A fixed time from its pickup up, inclusive."""
    return Stage(
        lambda current_a: np.where(current_a >= pickup_a, delay_s, NEVER),
        [pickup_a],
        pickup_a,
        on_residual,
    )


def squared_stage(*, pickup_a: float, through: tuple[float, float], floor_s: float) -> Stage:
    """Constant I²t through a point (A, s) from its pickup up, and never faster than a floor."""
    at_a, at_s = through

    def time_s(current_a: Floats) -> Floats:
        heating_s = at_s * (at_a / np.maximum(current_a, pickup_a)) ** 2
        return np.where(current_a >= pickup_a, np.maximum(heating_s, floor_s), NEVER)

    knee_a = at_a * (at_s / floor_s) ** 0.5
    return Stage(time_s, [pickup_a, max(knee_a, pickup_a)], pickup_a)


def tabulated_stage(
    points: Points, *, keeps_i2t: bool, scale_a: float = 1.0, pickup_a: float | None = None
) -> Stage:
    """Points on log-log axes. Past the last, either I²t or the time stays constant."""
    corners_a = [scale_a * current for current, _ in points]

    def time_s(current_a: Floats) -> Floats:
        held_a = np.maximum(current_a, corners_a[0])
        found = log_log(points, held_a / scale_a)
        if keeps_i2t:
            found *= np.minimum(corners_a[-1] / held_a, 1) ** 2
        return np.where(current_a >= corners_a[0], found, NEVER)

    return Stage(time_s, corners_a, pickup_a or corners_a[0])


def log_log(points: Points, at: Floats) -> Floats:
    """Straight lines between points on log-log axes, held at the end values."""
    return np.exp(np.interp(np.log(at), *_logarithms(points)))


def current_at(points: Points, time_s: float) -> float:
    """The current at which a falling curve has this time, held at the end values."""
    currents, times = _logarithms(points)
    return float(np.exp(np.interp(np.log(time_s), times[::-1], currents[::-1])))


@lru_cache(maxsize=1024)
def _logarithms(points: Points) -> tuple[Floats, Floats]:
    currents, times = np.log(np.array(points).T.copy())
    return currents, times
