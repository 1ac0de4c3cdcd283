"""Generators that hold their bus's voltage, by Newton steps on their reactive power."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from unifilar.errors import CalculationError
from unifilar.network.arrays import Bools, Complexes, Floats, Ints
from unifilar.network.topology import PHASE_BITS
from unifilar_power_flow.case import Case
from unifilar_power_flow.circuit import BASE_KVA, not_converged
from unifilar_power_flow.newton import NewtonRaphson

_TOLERANCE_PU = 1e-7
_PROBE_SHARE = 0.02
"""Of a generator's rating: the change in Q that measures how the voltages follow."""
_MOST_HALVINGS = 8
_SLOW = 0.25
"""A step that leaves more of the error than this calls for measuring again."""


@dataclass(frozen=True)
class Holders:
    """The voltage-holding generators of a case, with powers in per unit."""

    rows: Ints
    """Their places among the circuit's demands."""
    shares: Floats
    """Of each one's power, by phase."""
    active: Floats
    rating: Floats
    target: Floats
    least: Floats
    most: Floats

    @classmethod
    def of(cls, case: Case) -> "Holders":
        units = list(case.holders.values())
        bits = np.array([PHASE_BITS[unit.phases] for unit in units])
        used = bits[:, None] >> np.arange(case.phase_count) & 1
        least, most = np.array([unit.reactive_limits_kvar for unit in units]).T / BASE_KVA
        return cls(
            rows=len(case.consumers) + np.array(list(case.holders)),
            shares=used / used.mean(axis=1, keepdims=True),
            active=np.array([unit.power_kw for unit in units]) / BASE_KVA,
            rating=np.array([unit.rating_kva for unit in units]) / BASE_KVA,
            target=np.array([unit.voltage_pu for unit in units]),
            least=least,
            most=most,
        )


@dataclass(frozen=True)
class _Trial:
    reactive: Floats
    voltages: Complexes
    shortfall: Floats
    """Each holder's target less its voltage."""


def hold_voltages(
    solver: NewtonRaphson, holders: Holders, max_steps: int
) -> tuple[Complexes, Bools]:
    """The voltages, and which generators a reactive limit keeps from their target."""
    trial = _first_trial(solver, holders)
    sensitivity, last_error = np.empty(0), 0.0
    for _ in range(max_steps + 1):
        held = (trial.reactive >= holders.most) & (trial.shortfall > _TOLERANCE_PU)
        held |= (trial.reactive <= holders.least) & (trial.shortfall < -_TOLERANCE_PU)
        error = np.abs(trial.shortfall[~held]).max(initial=0)
        if error <= _TOLERANCE_PU:
            return trial.voltages, held
        if error > _SLOW * last_error:
            sensitivity = _sensitivity(solver, holders, trial)
        wanted = _step_within_limits(holders, trial, sensitivity, held)
        trial, last_error = _approach(solver, holders, trial.reactive, wanted), error
    raise not_converged("voltage_holding")


def _try(solver: NewtonRaphson, holders: Holders, reactive: Floats) -> _Trial:
    delivered = np.asarray(holders.active + 1j * reactive, dtype=np.complex128)
    solver.set_powers(holders.rows, -delivered[:, None] * holders.shares)
    voltages, circuit = solver.solve(), solver.circuit
    reached = circuit.positive_sequence_pu(voltages)[circuit.demands.point[holders.rows]]
    return _Trial(reactive, voltages, holders.target - reached)


def _first_trial(solver: NewtonRaphson, holders: Holders) -> _Trial:
    """With no reactive power; or with more and more, if the network stands only with their help."""
    idle = np.clip(0, holders.least, holders.most)
    for share in (0, 0.125, 0.25, 0.5):
        with suppress(CalculationError):
            return _try(solver, holders, idle + share * (holders.most - idle))
    return _try(solver, holders, holders.most)


def _approach(solver: NewtonRaphson, holders: Holders, start: Floats, wanted: Floats) -> _Trial:
    """The step, or as much of it as leaves the network a solution."""
    for _ in range(_MOST_HALVINGS):
        with suppress(CalculationError):
            return _try(solver, holders, wanted)
        wanted = (start + wanted) / 2
    raise not_converged()


def _sensitivity(solver: NewtonRaphson, holders: Holders, trial: _Trial) -> Floats:
    """d|V|/dQ among the controlled buses, by one more solution for each."""
    columns = []
    for holder, probe in enumerate(np.diag(_PROBE_SHARE * holders.rating)):
        probed = _approach(solver, holders, trial.reactive, trial.reactive + probe)
        change = probed.reactive[holder] - trial.reactive[holder]
        columns.append((trial.shortfall - probed.shortfall) / change)
    return np.column_stack(columns)


def _step_within_limits(holders: Holders, trial: _Trial, slopes: Floats, held: Bools) -> Floats:
    """Newton's step for the free generators. Those that would pass a limit stop at it."""
    wanted, free = trial.reactive.copy(), ~held
    while free.any():
        remaining = trial.shortfall - slopes @ (wanted - trial.reactive)
        wanted[free] += np.linalg.lstsq(slopes[np.ix_(free, free)], remaining[free])[0]
        passing = (wanted < holders.least) | (wanted > holders.most)
        if not passing.any():
            break
        wanted, free = np.clip(wanted, holders.least, holders.most), free & ~passing
    return wanted
