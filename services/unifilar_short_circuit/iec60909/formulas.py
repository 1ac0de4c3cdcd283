"""The equations and tables of IEC 60909-0:2016, which was known at second hand."""

from collections.abc import Mapping
from math import sqrt

import numpy as np

from unifilar.network.arrays import Bools, Floats
from unifilar.network.feeds import LOW_VOLTAGE_KV

LOWEST_KV, HIGHEST_KV = 0.1, 550.0
PEAK_FREQUENCY_RATIO = 0.4
"""fc/f of method C."""
LOW_R_X = 0.3
"""Method B needs no safety factor if every branch is below this."""

_LOW_VOLTAGE_FACTORS: Mapping[int, tuple[float, float]] = {6: (1.05, 0.95), 10: (1.10, 0.90)}
_HIGH_VOLTAGE_FACTORS = (1.10, 1.00)
_DC_FREQUENCY_RATIOS = ((1.0, 0.27), (2.5, 0.15), (5.0, 0.092), (float("inf"), 0.055))
_DELAYS_S = (0.02, 0.05, 0.10, 0.25)
_MU = ((0.84, 0.26, 0.26), (0.71, 0.51, 0.30), (0.62, 0.72, 0.32), (0.56, 0.94, 0.38))
_Q = ((1.03, 0.12), (0.79, 0.12), (0.57, 0.12), (0.26, 0.10))


def voltage_factors(nominal_kv: Floats, *, lv_tolerance_pct: int) -> tuple[Floats, Floats]:
    """cmax and cmin."""
    low_voltage = (nominal_kv <= LOW_VOLTAGE_KV)[:, None]
    factors = np.where(low_voltage, _LOW_VOLTAGE_FACTORS[lv_tolerance_pct], _HIGH_VOLTAGE_FACTORS)
    return factors[:, 0], factors[:, 1]


def transformer_factor(*, c_max: float, reactance_pu: float) -> float:
    """KT of a network transformer, with the low side's cmax."""
    return 0.95 * c_max / (1 + 0.6 * reactance_pu)


def machine_factor(
    *, c_max: float, reactance_pu: float, sin_phi: float, voltage_ratio: float
) -> float:
    """The form that KG, KS and KSO share; each has its own reactance and ratio of voltages."""
    return voltage_ratio * c_max / (1 + reactance_pu * sin_phi)


def hot_resistance_factor(end_temperature_c: Floats) -> Floats:
    """A line's resistance at the end of a fault, over that at 20 °C."""
    return 1 + 0.004 * (end_temperature_c - 20)


def kappa(r_x: Floats) -> Floats:
    """Peak current over √2·I″."""
    return 1.02 + 0.98 * np.exp(-3 * r_x)


def kappa_with_margin(kappa_b: Floats, *, nominal_kv: Floats, exempt: Bools) -> Floats:
    """Method B's 1.15·κb, with its cap."""
    cap = np.where(nominal_kv <= LOW_VOLTAGE_KV, 1.8, 2.0)
    return np.where(exempt, kappa_b, np.minimum(1.15 * kappa_b, cap))


def dc_frequency_ratio(cycles: float) -> float:
    """fc/f for the DC component, this many cycles into the fault."""
    return next(ratio for below, ratio in _DC_FREQUENCY_RATIOS if round(cycles, 9) < below)


def _delay_weights(delay_s: float) -> list[float]:
    """Each tabulated delay's weight in a linear interpolation."""
    return [float(np.interp(delay_s, _DELAYS_S, row)) for row in np.eye(len(_DELAYS_S))]


def mu(current_ratio: Floats, *, delay_s: float) -> Floats:
    """Decay of a machine's AC current, which starts at this multiple of its rated one."""
    decay = np.zeros_like(current_ratio)
    for weight, (floor, span, rate) in zip(_delay_weights(delay_s), _MU, strict=True):
        if weight:
            decay += weight * np.minimum(1, floor + span * np.exp(-rate * current_ratio))
    return decay


def q(mw_per_pole_pair: Floats, *, delay_s: float) -> Floats:
    """The further decay of an induction motor's current."""
    by_delay = [np.clip(base + slope * np.log(mw_per_pole_pair), 0, 1) for base, slope in _Q]
    decay: Floats = np.array(_delay_weights(delay_s)) @ np.array(by_delay)
    return decay


def steady_over_initial(
    current_ratio: Floats,
    *,
    subtransient_pu: float,
    synchronous_pu: float,
    sin_phi: float,
    ceiling_pu: float,
) -> Floats:
    """λ/r, at most 1, for a generator that feeds alone at its highest excitation."""
    excitation = ceiling_pu * sqrt(1 + 2 * synchronous_pu * sin_phi + synchronous_pu**2)
    opposing = current_ratio * (synchronous_pu - subtransient_pu) + 1 + subtransient_pu * sin_phi
    return np.minimum(1, excitation / opposing)


def thermal_factor(peak_kappa: Floats, *, cycles: float) -> Floats:
    """√(m + n), with n = 1: leaving out the AC decay is safe. `cycles` is f·Tk."""
    exponent = np.minimum(2 * cycles * np.log(peak_kappa - 1), -1e-12)
    dc_heat: Floats = np.expm1(2 * exponent) / exponent
    return np.sqrt(dc_heat + 1)
