"""Solving a case: the regulators' taps, around the generators' voltages, around one method."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from unifilar.errors import CalculationError
from unifilar.network.arrays import Bools, Complexes, Floats, Ints
from unifilar_power_flow.case import Case
from unifilar_power_flow.circuit import TOLERANCE_PU, Circuit, not_converged
from unifilar_power_flow.holders import Holders
from unifilar_power_flow.newton import NewtonRaphson
from unifilar_power_flow.regulators import Regulation
from unifilar_power_flow.sweep import sweep
from unifilar_power_flow.voltage_holding import hold_voltages


@dataclass(frozen=True)
class Solution:
    circuit: Circuit
    """With the taps and the reactive powers that were found."""
    voltages: Complexes
    """By point and phase."""
    at_limit: Bools
    """By generator."""
    taps: Ints
    relay_v: Floats


def solve(regulation: Regulation) -> Solution:
    """Move the taps from neutral until every control rests."""
    solution = _first_solution(regulation)
    locked = np.zeros(solution.taps.shape, dtype=np.bool_)
    seen = {solution.taps.tobytes()}
    for _ in range((regulation.case.options.max_iterations + 1) * max(len(regulation.units), 1)):
        taps = regulation.next_taps(solution.taps, solution.relay_v, locked)
        if np.array_equal(taps, solution.taps):
            return solution
        if taps.tobytes() in seen:  # A band narrower than one step would hunt for ever.
            locked |= taps != solution.taps
            continue
        seen.add(taps.tobytes())
        solution = _solve_at(regulation, taps)
    raise not_converged("regulators")


def _first_solution(regulation: Regulation) -> Solution:
    """On neutral; or fully raised, if the feeder stands only with its regulators' help."""
    if regulation.controlled:
        with suppress(CalculationError):
            return _solve_at(regulation, regulation.starting_taps())
    return _solve_at(regulation, regulation.starting_taps(boost=1))


def _solve_at(regulation: Regulation, taps: Ints) -> Solution:
    circuit, voltages, at_limit = _solve_circuit(regulation.case, regulation.circuit_at(taps))
    # At no voltage a load draws nothing, so a collapse would pass for a solution.
    if not np.isfinite(voltages).all() or (np.abs(voltages[circuit.present]) < TOLERANCE_PU).any():
        raise not_converged()
    relay_v = regulation.relay_voltages_v(circuit, voltages)
    return Solution(circuit, voltages, at_limit, taps, relay_v)


def _solve_circuit(case: Case, circuit: Circuit) -> tuple[Circuit, Complexes, Bools]:
    most = case.options.max_iterations
    at_limit = np.zeros(len(case.network.generators), dtype=np.bool_)
    if case.options.method == "sweep":
        return circuit, sweep(circuit, most), at_limit
    solver = NewtonRaphson(circuit, most)
    if not case.holders:
        return circuit, solver.solve(), at_limit
    voltages, at_limit[list(case.holders)] = hold_voltages(solver, Holders.of(case), most)
    return solver.circuit, voltages, at_limit
