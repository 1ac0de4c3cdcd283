"""The Thévenin equivalent that a fault sheet implies, and how well it gives the sheet back."""

from cmath import rect
from collections.abc import Mapping
from dataclasses import dataclass
from math import pi

import numpy as np

from unifilar.errors import ProblemsError, problem
from unifilar_imports.fault_sheet.table import Fault, Reading, Sheet

PHASES = "abc"

_TURN = rect(1, 2 * pi / 3)


@dataclass(frozen=True)
class Equivalent:
    prefault_kv: Mapping[str, complex]
    """Each phase's voltage to ground, on the sheet's own reference of angles."""
    z1_ohm: complex
    z0_ohm: complex


def equivalent_of(sheet: Sheet) -> Equivalent:
    """Z1 = E/I in the three-phase fault and Z0 = 3·E/I − 2·Z1 in a ground fault.

    Both come from one phase, the first that has a ground fault, so that they belong together
    even where the phases differ a little. Any voltage left at the fault is taken from E.
    """
    three_phase = sheet.readings.get(Fault(PHASES, False)) or sheet.readings.get(
        Fault(PHASES, True)
    )
    if not three_phase or len(three_phase) < len(PHASES):
        raise ProblemsError(problem("fault_sheet.no_three_phase"))
    phase = next((p for p in PHASES if p in sheet.readings.get(Fault(p, True), {})), None)
    if phase is None:
        raise ProblemsError(problem("fault_sheet.no_ground_fault"))
    prefault_kv = _prefault_kv(sheet, three_phase)
    balanced, ground = three_phase[phase], sheet.readings[Fault(phase, True)][phase]
    if not (balanced.current_ka and ground.current_ka):
        raise ProblemsError(problem("fault_sheet.no_current", phase=phase.upper()))
    star_point_kv = sum(reading.voltage_kv for reading in three_phase.values()) / len(PHASES)
    z1 = (prefault_kv[phase] - (balanced.voltage_kv - star_point_kv)) / balanced.current_ka
    z0 = 3 * (prefault_kv[phase] - ground.voltage_kv) / ground.current_ka - 2 * z1
    return Equivalent(prefault_kv, z1, z0)


def _prefault_kv(sheet: Sheet, three_phase: Mapping[str, Reading]) -> dict[str, complex]:
    """A line-to-line fault leaves the sound phase as it was, so long as Z2 equals Z1."""
    sound = {
        phase: readings[phase].voltage_kv
        for phase in PHASES
        if phase in (readings := sheet.readings.get(Fault(PHASES.replace(phase, ""), False), {}))
    }
    if not sound or not all(sound.values()):
        raise ProblemsError(problem("fault_sheet.no_prefault"))
    b_over_a = three_phase["b"].current_ka * three_phase["a"].current_ka.conjugate()
    step = _TURN if b_over_a.imag > 0 else 1 / _TURN
    known, voltage_kv = next(iter(sound.items()))
    turned = {p: voltage_kv * step ** (PHASES.index(p) - PHASES.index(known)) for p in PHASES}
    return turned | sound


def bolted_fault(source: Equivalent, fault: Fault) -> dict[str, Reading]:
    """Each phase's voltage and current, from V = E − Z·I and what the fault forces."""
    impedance = (source.z0_ohm - source.z1_ohm) / 3 + source.z1_ohm * np.eye(3)
    prefault = np.array([source.prefault_kv[phase] for phase in PHASES])
    faulted = np.eye(3)[:, [PHASES.index(phase) for phase in fault.phases]]
    # Each column is a loop that current can take: a phase to ground, or a phase to the first.
    loops = faulted if fault.to_ground else faulted[:, 1:] - faulted[:, :1]
    current = loops @ np.linalg.solve(loops.T @ impedance @ loops, loops.T @ prefault)
    voltage = prefault - impedance @ current
    return {
        p: Reading(complex(v), complex(i)) for p, v, i in zip(PHASES, voltage, current, strict=True)
    }


def mismatch_pct(source: Equivalent, fault: Fault, readings: Mapping[str, Reading]) -> float:
    """The worst phasor's distance from the sheet's, over the fault current or prefault voltage.

    A sheet may list a fault between C and A in that order, under the labels A and C, so
    either order of two faulted phases is accepted.
    """
    expected = bolted_fault(source, fault)
    orders = [expected]
    if len(fault.phases) == 2:
        one, other = fault.phases[0], fault.phases[1]
        orders.append({**expected, one: expected[other], other: expected[one]})
    return min(_distance_pct(source, order, readings) for order in orders)


def _distance_pct(
    source: Equivalent, expected: Mapping[str, Reading], readings: Mapping[str, Reading]
) -> float:
    largest_ka = max(abs(r.current_ka) for r in (*expected.values(), *readings.values()))
    return 100 * max(
        max(
            abs(reading.current_ka - expected[phase].current_ka) / (largest_ka or 1),
            abs((reading.voltage_kv - expected[phase].voltage_kv) / source.prefault_kv[phase]),
        )
        for phase, reading in readings.items()
    )
