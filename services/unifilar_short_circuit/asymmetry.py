"""How the DC offset of a fault current raises its peak and its rms value."""

from math import pi, sqrt

import numpy as np

from unifilar.network.arrays import Floats

HIGHEST_X_R = 1e4
_LEAST_X_R = 1e-9


def held_x_r(reactance: Floats, resistance: Floats) -> Floats:
    """X/R within 0 to 10⁴. A loop that is not inductive has no DC offset, and takes 0."""
    divisor = np.maximum(resistance, reactance / HIGHEST_X_R)
    ratio: Floats = np.divide(reactance, divisor, out=np.zeros(len(divisor)), where=reactance > 0)
    return ratio


def dc_share(x_r: Floats, *, cycles: Floats | float) -> Floats:
    """What is left of the DC offset after this time."""
    return np.exp(-2 * pi * cycles / np.maximum(x_r, _LEAST_X_R))


def rms_factor(x_r: Floats, *, cycles: Floats | float, ac_share: Floats | float = 1.0) -> Floats:
    """Total rms current at this time, over the initial symmetrical one."""
    return np.sqrt(ac_share**2 + 2 * dc_share(x_r, cycles=cycles) ** 2)


def peak_factor(x_r: Floats, *, cycles: Floats | float) -> Floats:
    """Instantaneous over symmetrical rms current, if the AC crest falls at this time."""
    return sqrt(2) * (1 + dc_share(x_r, cycles=cycles))


def cycles_to_peak(x_r: Floats) -> Floats:
    """When a fully offset current peaks: a little before half a cycle.

    Reference: IEEE Std 551-2006.
    """
    return 0.49 - 0.1 * np.exp(-x_r / 3)


def exact_peak_factor(x_r: Floats) -> Floats:
    """Peak over symmetrical rms current, for a fault that starts at a voltage zero."""
    angle = np.arctan(x_r)
    return sqrt(2) * (1 + np.sin(angle) * dc_share(x_r, cycles=(angle + pi / 2) / (2 * pi)))
