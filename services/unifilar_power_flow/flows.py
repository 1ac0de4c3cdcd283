"""The currents that follow from solved voltages, whichever method found them."""

from dataclasses import dataclass

import numpy as np

from unifilar.network.arrays import Bools, Complexes, Ints
from unifilar_power_flow.circuit import BASE_KVA, Circuit, not_converged
from unifilar_power_flow.graphs import NONE, in_loops, spanning_forest

# What a node's currents may fail to add up to: a share of their sum, and rounding noise.
_MISMATCH_SHARE, _MISMATCH_PU = 1e-5, 2e-5


@dataclass(frozen=True)
class Flow:
    """Currents in per unit, by phase along the last axis, and the three-phase power they carry."""

    current: Complexes
    kva: Complexes

    @classmethod
    def at(cls, voltages: Complexes, current: Complexes) -> "Flow":
        return cls(current, BASE_KVA * (voltages * current.conj()).mean(axis=-1))

    def __getitem__(self, rows: slice) -> "Flow":
        return Flow(self.current[rows], self.kva[rows])


@dataclass(frozen=True)
class Flows:
    series: Flow
    couplings: Flow
    """Both are what enters, by branch and end."""
    demands: Flow
    sources: Flow
    """Delivered to their buses."""
    leaving: Complexes
    """What leaves each point by its elements, and so must arrive by switches."""


def flows_of(circuit: Circuit, voltages: Complexes, source_buses: Ints) -> Flows:
    """Every element's current, after showing that they meet Kirchhoff's law at every node.

    A solver can stall with its voltages at rest, as when they collapse. This never lets that by.
    """
    series, couplings, demands = circuit.series, circuit.couplings, circuit.demands
    drawn = [
        (series.ends, series.currents(voltages)),
        (couplings.ends, couplings.currents(voltages)),
        (demands.point, demands.currents(voltages[demands.point])),
        (circuit.shunts.point, circuit.shunts.currents(voltages)),
    ]
    points = np.concatenate([at.ravel() for at, _ in drawn])
    currents = np.concatenate([current.reshape(-1, circuit.phase_count) for _, current in drawn])
    leaving = _sums(points, currents, len(circuit.node))

    mismatch = _sums(circuit.node, leaving, circuit.node_count)
    supplied = mismatch[circuit.node[circuit.supply_points]]
    mismatch[circuit.node[circuit.supply_points]] = 0
    leaving[circuit.supply_points] -= supplied
    passing = np.bincount(circuit.node[points], np.abs(currents).sum(axis=1), circuit.node_count)
    if not (np.abs(mismatch).max(axis=1) <= _MISMATCH_SHARE * passing + _MISMATCH_PU).all():
        raise not_converged()

    through_series, through_couplings, demanded = (
        Flow.at(voltages[at], current) for at, current in drawn[:3]
    )
    sources = Flow.at(voltages[source_buses], supplied)
    return Flows(through_series, through_couplings, demanded, sources, leaving)


def switch_currents(ends: Ints, leaving: Complexes) -> tuple[Complexes, Bools]:
    """What closed switches carry, and whether that is determined: in a loop of them it is not."""
    currents = np.zeros((len(ends), leaving.shape[1]), dtype=np.complex128)
    if len(ends):
        forest = spanning_forest(len(leaving), ends)
        fed = forest.edge != NONE
        currents[forest.edge[fed]] = forest.sum_beyond(leaving)[fed]
    return currents, ~in_loops(len(leaving), ends)


def _sums(groups: Ints, values: Complexes, count: int) -> Complexes:
    sums = [
        np.bincount(groups, column.real, count) + 1j * np.bincount(groups, column.imag, count)
        for column in values.T
    ]
    return np.column_stack(sums).astype(np.complex128)
