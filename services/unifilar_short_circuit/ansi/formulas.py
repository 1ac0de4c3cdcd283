"""The multipliers of the ANSI method. The standards were known at second hand."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from unifilar.network.arrays import Floats
from unifilar.network.feeds import MachineModel
from unifilar.schema.network.machines import Generator, Motor
from unifilar.schema.short_circuit.kinds import BreakerType
from unifilar_short_circuit.asymmetry import peak_factor, rms_factor

CURVES_HZ = 60
HIGHEST_RATED_X_R = 45
REMOTE_DIP = 0.4
"""A generator is remote if its voltage falls no more: an external reactance of 1.5·x″ or more."""
TRANSIENT_OVER_SUBTRANSIENT = 1.5

_KW_PER_HP = 0.746
_RATED_ASYMMETRY: Mapping[int, float] = {2: 1.3, 3: 1.2, 5: 1.1, 8: 1.0}
_MOLDED_CASE_TESTS = ((10.0, 1.73), (20.0, 3.18), (float("inf"), 4.9))


class Multipliers(NamedTuple):
    """On a machine's impedance in each network; None leaves the machine out."""

    first_cycle: float
    interrupting: float | None = None
    thirty_cycles: float | None = None


def multipliers(machine: MachineModel) -> Multipliers:
    unit = machine.element
    if isinstance(unit, Generator):
        transient = TRANSIENT_OVER_SUBTRANSIENT
        if unit.transient_pct:
            transient = unit.transient_pct / 100 / machine.reactance_pu
        early = 0.75 * transient if machine.type == "hydro_undamped" else 1.0
        return Multipliers(early, early, transient)
    if not isinstance(unit, Motor) or machine.type == "drive":
        return Multipliers(1.0)
    horsepower = round(machine.shaft_kw / _KW_PER_HP, 9)
    if machine.is_synchronous or horsepower > (250 if unit.poles == 2 else 1000):
        return Multipliers(1.0, 1.5)
    return Multipliers(1.2, 3.0) if horsepower >= 50 else Multipliers(1.67)


def local_ac_share(x_r: Floats, *, parting_cycles: float) -> Floats:
    """What is left of a nearby generator's three-phase AC current at contact parting.

    The standard gives only curves. This is a fit to nine published readings of them, at X/R 25
    to 80 and 2 to 4 cycles, which it follows within 1.3 %.
    """
    share: Floats = 1 - 0.27 * min(parting_cycles, 4) ** 0.36 * (1 - np.exp(-x_r / 65))
    return share


def symmetrical_factor(total_factor: Floats, *, breaker_cycles: int) -> Floats:
    """A total-current factor, less the asymmetry S that the breaker's rating already holds."""
    return np.maximum(1, total_factor / _RATED_ASYMMETRY[breaker_cycles])


def standard_test_x_r(device: BreakerType, *, breaking_ka: float, low_voltage: bool) -> float:
    """X/R of the circuit in which a device proves its symmetrical rating."""
    if device == "power":
        return 6.6
    if device == "molded_case":
        return next(x_r for up_to_ka, x_r in _MOLDED_CASE_TESTS if breaking_ka <= up_to_ka)
    return 4.9 if low_voltage else 15.0


def device_factor(device: BreakerType, *, x_r: float, test_x_r: float) -> float:
    """Raises the duty where X/R exceeds the test's: by peak current, or by rms if it is fused."""
    offset = peak_factor if device in ("power", "molded_case") else rms_factor
    actual, tested = offset(np.array([x_r, test_x_r]), cycles=0.5)
    return max(1.0, float(actual / tested))
