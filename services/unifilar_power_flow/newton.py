"""Newton-Raphson, with an outer loop for the loads that the library cannot connect in delta."""

from dataclasses import replace

import numpy as np

from unifilar.network.arrays import Complexes, Ints
from unifilar_power_flow.circuit import PHASORS, TOLERANCE_PU, Circuit, Demands, not_converged
from unifilar_power_flow.engine import Engine

_PASSES_REMEMBERED = 8


class NewtonRaphson:
    """Solves one circuit, and again whenever some of its demands change."""

    def __init__(self, circuit: Circuit, max_iterations: int) -> None:
        self.circuit = circuit
        self._engine = Engine(circuit, max_iterations)
        self._max_passes = max_iterations
        self._deltas = np.flatnonzero(circuit.demands.delta)
        # A delta's admittances do not depend on the angle of the set, so any balanced one will do.
        self._at_deltas = self._balanced_guess()

    def set_powers(self, rows: Ints, power: Complexes) -> None:
        changed = self.circuit.demands.power.copy()
        changed[rows] = power
        self.circuit = replace(self.circuit, demands=replace(self.circuit.demands, power=changed))
        self._engine.set_powers(rows, power)

    def solve(self) -> Complexes:
        """Voltages by point and phase."""
        if not self._deltas.size:
            return self._engine.solve()
        deltas = Demands(**{k: v[self._deltas] for k, v in vars(self.circuit.demands).items()})
        guess = self._solve_at(deltas, self._at_deltas)[deltas.point]
        outcomes: list[Complexes] = []
        errors: list[Complexes] = []
        for _ in range(self._max_passes):
            voltages = self._solve_at(deltas, guess)
            outcomes.append(voltages[deltas.point])
            errors.append(outcomes[-1] - guess)
            if np.abs(errors[-1]).max() <= TOLERANCE_PU:
                self._at_deltas = outcomes[-1]
                return voltages
            del outcomes[:-_PASSES_REMEMBERED], errors[:-_PASSES_REMEMBERED]
            guess = _anderson_mix(np.array(outcomes), np.array(errors))
        raise not_converged()

    def _balanced_guess(self) -> Complexes:
        points = self.circuit.demands.point[self._deltas]
        return self.circuit.present[points] * PHASORS[: self.circuit.phase_count]

    def _solve_at(self, deltas: Demands, guess: Complexes) -> Complexes:
        """As constant powers the deltas' equivalents can diverge; as admittances they do not."""
        self._engine.set_powers(self._deltas, deltas.as_admittances(guess))
        return self._engine.solve()


def _anderson_mix(outcomes: Complexes, errors: Complexes) -> Complexes:
    """The blend of the last passes whose error is least (Anderson, 1965).

    Plain repetition slows to a crawl under heavy load. The weights are real, since a load's
    current depends on its voltage's conjugate.
    """
    flat = errors.reshape(len(errors), -1).view(np.float64)
    weights = np.linalg.lstsq((flat[-1] - flat[:-1]).T, flat[-1], rcond=1e-10)[0]
    mixed: Complexes = outcomes[-1] - np.tensordot(weights, outcomes[-1] - outcomes[:-1], axes=1)
    return mixed
