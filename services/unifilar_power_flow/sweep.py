"""The backward/forward sweep of a balanced radial network.

Aguilar Guarango and Molina Vélez (2019) call it Ardvinson's method. Unlike theirs, this one
keeps the quadrature drop and divides by the solved voltage.
"""

from typing import NamedTuple

import numpy as np

from unifilar.network.arrays import Complexes
from unifilar_power_flow.circuit import TOLERANCE_PU, Circuit, not_converged
from unifilar_power_flow.graphs import shortest_paths


class _Feed(NamedTuple):
    """The branch that feeds a node: an impedance between two ideal ratios."""

    parent: int
    child: int
    z: complex
    parent_ratio: complex
    child_ratio: complex
    """A node's voltage over that at its end of the impedance."""


def sweep(circuit: Circuit, max_iterations: int) -> Complexes:
    """Voltages by point, in one column."""
    feeds, drawn = _feeds_outward(circuit), _drawn_by_exponent(circuit)
    voltages = np.zeros(circuit.node_count, dtype=np.complex128)
    voltages[circuit.node[circuit.supply_points]] = circuit.supply_voltages
    voltages = _forward(feeds, voltages, sent=[0j] * len(voltages))
    for _ in range(max_iterations):
        magnitude = np.abs(voltages)
        taken = drawn[0] + drawn[1] * magnitude + drawn[2] * magnitude**2
        try:
            moved = _forward(feeds, voltages, _backward(feeds, voltages, taken))
        except (OverflowError, ZeroDivisionError):
            break
        if np.abs(moved - voltages).max() <= TOLERANCE_PU:
            return moved[circuit.node, None]
        voltages = moved
    raise not_converged()


def _backward(feeds: list[_Feed], voltages: Complexes, own: Complexes) -> list[complex]:
    """The power sent into the branch that feeds each node."""
    v: list[complex] = voltages.tolist()
    power: list[complex] = own.tolist()
    for parent, child, z, _, child_ratio in reversed(feeds):
        power[child] += z * abs(power[child]) ** 2 / abs(v[child] / child_ratio) ** 2
        power[parent] += power[child]
    return power


def _forward(feeds: list[_Feed], voltages: Complexes, sent: list[complex]) -> Complexes:
    v: list[complex] = voltages.tolist()
    for parent, child, z, parent_ratio, child_ratio in feeds:
        sending = v[parent] / parent_ratio
        v[child] = (sending - z * (sent[child] / sending).conjugate()) * child_ratio
    return np.array(v)


def _feeds_outward(circuit: Circuit) -> list[_Feed]:
    series, couplings = circuit.series, circuit.couplings
    ends = circuit.node[np.vstack([series.ends, couplings.ends])]
    forest = shortest_paths(circuit.node_count, ends, circuit.node[circuit.supply_points])
    children = np.array(forest.outward, dtype=np.int64)
    branch = forest.edge[children]
    z = np.append(series.z[:, 0, 0], couplings.z1)[branch]
    ratio = np.append(1 / series.gain[:, 0], couplings.complex_ratio)[branch]
    forwards = ends[branch, 1] == children
    ratios = np.where(forwards, ratio, 1), np.where(forwards, 1, ratio)
    return list(map(_Feed, *(a.tolist() for a in (forest.parent[children], children, z, *ratios))))


def _drawn_by_exponent(circuit: Circuit) -> Complexes:
    """Each node's power at nominal voltage, in rows that vary as |V|⁰, |V|¹ and |V|²."""
    drawn = np.zeros((3, circuit.node_count), dtype=np.complex128)
    demands, series, couplings = circuit.demands, circuit.series, circuit.couplings
    np.add.at(drawn, (demands.exponent, circuit.node[demands.point]), demands.power[:, 0])
    admittances = (
        (circuit.shunts.point, circuit.shunts.y1),
        (series.ends, 1j * series.b_half[:, 0]),
        (couplings.ends[:, 0], couplings.y_half / couplings.ratio**2),
        (couplings.ends[:, 1], couplings.y_half),
    )
    for points, y in admittances:
        np.add.at(drawn[2], circuit.node[points], y.conj())
    return drawn
