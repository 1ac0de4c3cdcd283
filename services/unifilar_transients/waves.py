"""Wave shapes of unit height, and the constants that give each its stated times.

The four formulas use plain arithmetic only, because the solver compiles these same functions.
"""

from collections.abc import Callable
from enum import IntEnum
from math import exp, log, pi, radians, sqrt
from typing import NamedTuple

from unifilar.errors import ProblemsError, problem
from unifilar.schema.transients.waves import (
    CigreWave,
    DoubleExponentialWave,
    HeidlerWave,
    RampWave,
    SineWave,
    Wave,
)

_DISTINCT = 1 + 1e-6
"""Two time constants nearer than this ratio leave only rounding in their difference."""
_LARGEST_EXPONENT = 700.0
_FAINTEST = 1e-200


class Form(IntEnum):
    STEP = 0
    SINE = 1
    RAMP = 2
    DOUBLE_EXPONENTIAL = 3
    HEIDLER = 4
    CIGRE = 5


class Shape(NamedTuple):
    """A wave's constants. Each form reads only its own."""

    form: Form
    start_s: float = 0.0
    crest: float = 1.0
    """The formula's maximum, by which it is divided."""
    rise_s: float = 0.0
    """How long the front lasts: the time that the step has to resolve. A step has none."""
    front_s: float = 0.0
    fall_per_s: float = 0.0
    tau1_s: float = 0.0
    tau2_s: float = 0.0
    exponent: float = 0.0
    slope_per_s: float = 0.0
    omega_per_s: float = 0.0
    angle_rad: float = 0.0


def ramp(time_s: float, front_s: float, fall_per_s: float) -> float:
    if time_s < front_s:
        return time_s / front_s
    return max(1 - (time_s - front_s) * fall_per_s, 0.0)


def double_exponential(time_s: float, tau1_s: float, tau2_s: float) -> float:
    return exp(-time_s / tau2_s) - exp(-time_s / tau1_s)


def heidler(time_s: float, tau1_s: float, tau2_s: float, exponent: float) -> float:
    """y/(1 + y)·exp(−t/τ2) with y = (t/τ1)^n, written so that y cannot overflow."""
    inverse_y = exp(min(exponent * log(tau1_s / time_s), _LARGEST_EXPONENT))
    return exp(-time_s / tau2_s) / (1 + inverse_y)


def cigre(
    time_s: float, knee_s: float, slope_per_s: float, n: float, t1_s: float, t2_s: float
) -> float:
    """A concave front up to 0.9 at the knee, where it is steepest, and then two exponentials."""
    if time_s < knee_s:
        share, steepness = time_s / knee_s, slope_per_s * knee_s
        return ((0.9 * n - steepness) * share + (steepness - 0.9) * exp(n * log(share))) / (n - 1)
    slow = (slope_per_s + 0.9 / t2_s) * exp(-(time_s - knee_s) / t1_s)
    fast = (slope_per_s + 0.9 / t1_s) * exp(-(time_s - knee_s) / t2_s)
    return t1_s * t2_s / (t1_s - t2_s) * (slow - fast)


def shape_of(wave: Wave, frequency_hz: float) -> Shape:
    """A wave's constants. One that has no solution raises `ProblemsError`, at its field."""
    match wave:
        case SineWave():
            shape = _sine_shape(wave.frequency_hz or frequency_hz, wave.angle_deg)
        case RampWave():
            shape = ramp_shape(wave.front_s, wave.half_s)
        case DoubleExponentialWave():
            shape = _double_exponential_shape(wave.tau1_s, wave.tau2_s)
        case HeidlerWave():
            shape = _heidler_shape(wave)
        case CigreWave():
            shape = _cigre_shape(wave)
        case _:
            shape = Shape(Form.STEP)
    return shape._replace(start_s=wave.start_s or 0.0)


def ramp_shape(front_s: float, half_s: float | None) -> Shape:
    if half_s is not None and half_s <= front_s:
        raise ProblemsError(
            problem("transients_input.half_before_crest", "half_s", least_s=front_s)
        )
    fall_per_s = 0.0 if half_s is None else 0.5 / (half_s - front_s)
    return Shape(Form.RAMP, rise_s=front_s, front_s=front_s, fall_per_s=fall_per_s)


def _sine_shape(frequency_hz: float, angle_deg: float) -> Shape:
    return Shape(
        Form.SINE,
        rise_s=0.25 / frequency_hz,
        omega_per_s=2 * pi * frequency_hz,
        angle_rad=radians(angle_deg),
    )


def _double_exponential_shape(tau1_s: float, tau2_s: float) -> Shape:
    if tau2_s <= tau1_s * _DISTINCT:
        raise ProblemsError(problem("transients_input.tail_before_front", "tau2_s"))
    peak_s = log(tau2_s / tau1_s) * tau1_s * tau2_s / (tau2_s - tau1_s)
    return Shape(
        Form.DOUBLE_EXPONENTIAL,
        crest=double_exponential(peak_s, tau1_s, tau2_s),
        rise_s=_virtual_front_s(lambda t: double_exponential(t, tau1_s, tau2_s), peak_s),
        tau1_s=tau1_s,
        tau2_s=tau2_s,
    )


def _heidler_shape(wave: HeidlerWave) -> Shape:
    n = wave.exponent
    if wave.peak_time_s and wave.half_s:
        peak_s = wave.peak_time_s
        tau1_s, tau2_s = _heidler_constants_s(peak_s, wave.half_s, n)
    else:
        assert wave.tau1_s
        assert wave.tau2_s
        tau1_s, tau2_s = wave.tau1_s, wave.tau2_s
        # The crest is where t·(1 + y) = n·τ2.
        peak_s = _root(
            lambda t: t * (1 + exp(min(n * log(t / tau1_s), _LARGEST_EXPONENT))) - n * tau2_s,
            low=min(tau1_s, tau2_s) / 2,
            high=n * tau2_s,
        )
    crest = heidler(peak_s, tau1_s, tau2_s, n)
    if crest < _FAINTEST:
        raise ProblemsError(problem("transients_input.heidler_vanishes", "tau2_s"))
    rise_s = _virtual_front_s(lambda t: heidler(t, tau1_s, tau2_s, n), peak_s)
    return Shape(Form.HEIDLER, crest=crest, rise_s=rise_s, tau1_s=tau1_s, tau2_s=tau2_s, exponent=n)


def _heidler_constants_s(peak_s: float, half_s: float, n: float) -> tuple[float, float]:
    """τ1 and τ2, found through the value u that y has at the crest.

    The height at `half_s` first falls with u and then rises towards 1. The root sought is on the
    rising side, the only one that ordinary waves have.
    """
    if half_s <= peak_s * _DISTINCT:
        raise ProblemsError(problem("transients_input.half_before_crest", "half_s", least_s=peak_s))
    y_ratio, decay = exp(n * log(peak_s / half_s)), n * (half_s / peak_s - 1)

    def above_half(u: float) -> float:
        return (1 + u) / (y_ratio + u) * exp(-decay / (1 + u)) - 0.5

    lowest_u = max((1 - y_ratio * (1 + decay)) / (decay - 1 + y_ratio), 1e-12)
    if above_half(lowest_u) >= 0:
        raise ProblemsError(problem("transients_input.heidler_half", "half_s"))
    u = _root(above_half, low=lowest_u, high=lowest_u + 2 * decay)
    return peak_s * exp(-log(u) / n), peak_s * (1 + u) / n


def _cigre_shape(wave: CigreWave) -> Shape:
    steepness = wave.steepness_factor
    slope_per_s = steepness / wave.front_s
    knee_s = 1.8 * wave.front_s * steepness**2 / (1 + steepness**2)
    t1_s, t2_s = (wave.half_s - knee_s) / log(2), 0.1 / slope_per_s
    if t1_s <= t2_s * _DISTINCT:
        least_s = knee_s + t2_s * log(2)
        raise ProblemsError(
            problem("transients_input.half_before_crest", "half_s", least_s=least_s)
        )
    return Shape(
        Form.CIGRE,
        rise_s=wave.front_s,
        front_s=knee_s,
        tau1_s=t1_s,
        tau2_s=t2_s,
        exponent=1 + 2 * (steepness - 1) * (2 + 1 / steepness),
        slope_per_s=slope_per_s,
    )


def _virtual_front_s(formula: Callable[[float], float], peak_s: float) -> float:
    """The time from 30 % to 90 % of the crest, extended to the whole height."""
    crest = formula(peak_s)

    def reaches_s(share: float) -> float:
        return _root(lambda t: formula(t) - share * crest, low=1e-30 * peak_s, high=peak_s)

    return (reaches_s(0.9) - reaches_s(0.3)) / 0.6


def _root(rising: Callable[[float], float], *, low: float, high: float) -> float:
    """Bisection on the geometric mean, for a bracket that may span many decades."""
    while high > low * (1 + 1e-13):
        middle = sqrt(low * high)
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return high
