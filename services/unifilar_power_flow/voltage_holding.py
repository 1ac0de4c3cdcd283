"""Generators that hold their bus's voltage, by Newton steps on their reactive power."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from unifilar.errors import CalculationError
from unifilar.network.arrays import Bools, Complexes, Floats
from unifilar_power_flow.circuit import not_converged
from unifilar_power_flow.holders import Holders, estimated_reactive
from unifilar_power_flow.newton import NewtonRaphson

_TOLERANCE_PU = 1e-7
_PROBE_SHARE = 0.02
"""Of a generator's rating: the change in Q that measures how the voltages follow."""
_MOST_HALVINGS = 8
_SLOW = 0.25
"""A step that leaves more of the error than this calls for measuring again."""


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
    with suppress(CalculationError):
        return _hold_from(np.clip(0, holders.least, holders.most), solver, holders, max_steps)
    # Some networks stand only when their generators give about the right reactive powers.
    start = estimated_reactive(solver.circuit, holders, max_steps)
    return _hold_from(start, solver, holders, max_steps)


def _hold_from(
    start: Floats, solver: NewtonRaphson, holders: Holders, max_steps: int
) -> tuple[Complexes, Bools]:
    trial = _try(solver, holders, start)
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
    solver.set_powers(holders.rows, holders.demands(reactive))
    voltages, circuit = solver.solve(), solver.circuit
    reached = circuit.positive_sequence_pu(voltages)[circuit.demands.point[holders.rows]]
    return _Trial(reactive, voltages, holders.target - reached)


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
