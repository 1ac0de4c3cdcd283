"""Entries of a network's impedance matrix Z = Y⁻¹, without ever forming that matrix.

Y = L·D·Lᵀ is factorised by star-mesh transformations, nodes of least degree first. Nodes that are
not neighbours go together, so a feeder takes a few dozen rounds of array arithmetic. Admittances
to earth are carried apart from those between nodes: nothing is subtracted, and a very short line
costs no accuracy. Takahashi's recurrence then walks the rounds backwards, and gives Z on the
diagonal and between neighbours.

A node whose pivot nearly vanishes (a negative star leg, a resonance) waits for a later round.
What is left at the end, too meshed or still without a pivot, is the core: it goes to pivoted LU.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.sparse.linalg import SuperLU, splu

from unifilar.errors import CalculationError
from unifilar.network.arrays import Bools, Complexes, Ints

_LEAST_PIVOT = 1e-3
"""Of the sum of the magnitudes of the admittances at the node."""
_HIGHEST_DEGREE = 64
_BLOCK_ENTRIES = 1 << 19
"""Entries of Z held at once by a blocked solution."""


def sum_at(size: int, positions: Ints, values: Complexes) -> Complexes:
    """The sum of the values that fall on each position."""
    sums = np.zeros(size, dtype=np.complex128)
    np.add.at(sums, positions, values)
    return sums


@dataclass(frozen=True)
class _Mesh:
    """Admittances between nodes, each pair once, with ``low < high``."""

    low: Ints
    high: Ints
    admittance: Complexes

    @classmethod
    def of(cls, size: int, one: Ints, other: Ints, admittance: Complexes) -> "_Mesh":
        keys, position = np.unique(_pair_keys(size, one, other), return_inverse=True)
        return cls(keys // size, keys % size, sum_at(len(keys), position, admittance))

    def at_nodes(self, size: int, values: Complexes) -> Complexes:
        return sum_at(size, self.low, values) + sum_at(size, self.high, values)


@dataclass(frozen=True)
class _Round:
    """Nodes eliminated together, and the arms that joined them to their neighbours."""

    nodes: Ints
    pivots: Complexes
    centre: Ints
    """Each arm's eliminated node, in rising order."""
    neighbour: Ints
    weight: Complexes
    """The arm's admittance over the pivot, which is −L."""

    def arm_pairs(self) -> tuple[Ints, Ints]:
        """Every two arms of one node."""
        arms = np.arange(len(self.centre))
        later = np.searchsorted(self.centre, self.centre, side="right") - arms - 1
        first = np.repeat(arms, later)
        offset = np.arange(len(first)) - np.repeat(np.cumsum(later) - later, later)
        return first, first + 1 + offset


class ImpedanceMatrix:
    """Z of a reciprocal network. Rows and columns of nodes that are not `earthed` are zero."""

    def __init__(
        self, one: Ints, other: Ints, series: Complexes, shunt: Complexes, earthed: Bools
    ) -> None:
        """Takes admittances between distinct nodes, and each node's admittance to earth.

        `earthed` marks the nodes of those connected components that have a path to earth.
        """
        self.size = len(shunt)
        self.earthed = earthed
        self._rounds: list[_Round] = []
        self._shunt = shunt.astype(np.complex128)
        self._left = earthed.copy()
        kept = earthed[one]
        self._mesh = _Mesh.of(self.size, one[kept], other[kept], series[kept])
        while self._eliminate_round():
            pass
        self._core = np.flatnonzero(self._left)

    @property
    def diagonal(self) -> Complexes:
        """Zkk of every node: its Thevenin impedance."""
        return self._selected[0]

    def between(self, one: Ints, other: Ints) -> Complexes:
        """Z of pairs of nodes, each pair being one node twice or the two ends of a branch."""
        diagonal, off_diagonal = self._selected
        apart = (one != other) & self.earthed[one]
        entries = diagonal[one]
        entries[apart] = off_diagonal[self._find(one[apart], other[apart])]
        return entries

    def columns(self, nodes: Ints) -> Complexes:
        """Whole columns of Z, as an array of ``size × len(nodes)``. Ask for `blocks` of many."""
        values = np.zeros((self.size, len(nodes)), dtype=np.complex128)
        values[nodes, np.arange(len(nodes))] = self.earthed[nodes]
        for step, touched, weights in self._substitutions:
            values[touched] += np.asarray(weights.T @ values[step.nodes])
        if len(self._core):
            values[self._core] = self._core_factors.solve(values[self._core])
        for step, touched, weights in reversed(self._substitutions):
            own = values[step.nodes] * (1 / step.pivots)[:, None]
            values[step.nodes] = own + np.asarray(weights @ values[touched])
        return values

    def blocks(self, count: int) -> Iterator[slice]:
        """Slices of a list of nodes, each short enough for its `columns` to fit in memory."""
        width = max(1, _BLOCK_ENTRIES // max(1, self.size))
        return (slice(start, start + width) for start in range(0, count, width))

    def transfers(self, rows: Ints, columns: Ints) -> Iterator[tuple[slice, slice, Complexes]]:
        """Z between two lists of nodes, as blocks with the slices of the lists that they cover.

        Z is symmetric, so only the shorter list is solved for.
        """
        whole = slice(None)
        if len(columns) <= len(rows):
            for part in self.blocks(len(columns)):
                yield whole, part, self.columns(columns[part])[rows]
        else:
            for part in self.blocks(len(rows)):
                yield part, whole, self.columns(rows[part])[columns].T

    def _eliminate_round(self) -> bool:
        mesh, size = self._mesh, self.size
        pivots = self._shunt + mesh.at_nodes(size, mesh.admittance)
        chosen = self._choose(pivots)
        if not chosen.any():
            return False
        is_arm = chosen[mesh.low] | chosen[mesh.high]
        low, high = mesh.low[is_arm], mesh.high[is_arm]
        centre = np.where(chosen[low], low, high)
        order = np.argsort(centre, kind="stable")
        centre, neighbour = centre[order], (low + high - centre)[order]
        arm = mesh.admittance[is_arm][order]
        step = _Round(
            np.flatnonzero(chosen), pivots[chosen], centre, neighbour, arm / pivots[centre]
        )
        first, second = step.arm_pairs()
        np.add.at(self._shunt, neighbour, step.weight * self._shunt[centre])
        self._mesh = _Mesh.of(
            size,
            np.concatenate([mesh.low[~is_arm], neighbour[first]]),
            np.concatenate([mesh.high[~is_arm], neighbour[second]]),
            np.concatenate([mesh.admittance[~is_arm], step.weight[first] * arm[second]]),
        )
        self._left &= ~chosen
        self._rounds.append(step)
        return True

    def _choose(self, pivots: Complexes) -> Bools:
        """Nodes of nearly the least degree with a sound pivot, no two of them neighbours."""
        mesh, left = self._mesh, np.flatnonzero(self._left)
        ends = np.concatenate([mesh.low, mesh.high])
        magnitudes = np.bincount(ends, np.tile(np.abs(mesh.admittance), 2), self.size)
        scale = magnitudes[left] + np.abs(self._shunt[left])
        sound = left[np.abs(pivots[left]) > _LEAST_PIVOT * scale]
        degree = np.bincount(ends, minlength=self.size)[sound]
        few = degree <= min(2 * degree.min(initial=_HIGHEST_DEGREE) + 1, _HIGHEST_DEGREE)
        candidates = sound[few]
        # Ties go by a multiplicative hash: in their own order, a chain would lose one node a round.
        rank = np.full(self.size, np.iinfo(np.int64).max)
        rank[candidates] = (degree[few] << 32) + candidates * 2654435761 % (1 << 32)
        chosen = np.zeros(self.size, dtype=np.bool_)
        chosen[candidates] = True
        chosen[np.where(rank[mesh.low] < rank[mesh.high], mesh.high, mesh.low)] = False
        return chosen

    @cached_property
    def _selected(self) -> tuple[Complexes, Complexes]:
        """Z on the diagonal, and on the pattern of L in the order of `_keys`."""
        diagonal = np.zeros(self.size, dtype=np.complex128)
        off_diagonal = np.zeros(len(self._keys), dtype=np.complex128)
        self._invert_core(diagonal, off_diagonal)
        for step in reversed(self._rounds):
            first, second = step.arm_pairs()
            across = off_diagonal[self._find(step.neighbour[first], step.neighbour[second])]
            along = step.weight * diagonal[step.neighbour]
            np.add.at(along, first, step.weight[second] * across)
            np.add.at(along, second, step.weight[first] * across)
            off_diagonal[self._find(step.centre, step.neighbour)] = along
            diagonal[step.nodes] = 1 / step.pivots
            np.add.at(diagonal, step.centre, step.weight * along)
        return diagonal, off_diagonal

    def _invert_core(self, diagonal: Complexes, off_diagonal: Complexes) -> None:
        core, mesh = self._core, self._mesh
        low, high = np.searchsorted(core, mesh.low), np.searchsorted(core, mesh.high)
        places = self._find(mesh.low, mesh.high)
        width = max(1, _BLOCK_ENTRIES // max(1, len(core)))
        for start in range(0, len(core), width):
            count = min(width, len(core) - start)
            block = self._core_factors.solve(np.eye(len(core), count, -start, dtype=np.complex128))
            diagonal[core[start : start + count]] = block.diagonal(-start)
            inside = slice(*np.searchsorted(low, [start, start + count]))
            off_diagonal[places[inside]] = block[high[inside], low[inside] - start]

    @cached_property
    def _core_factors(self) -> "SuperLU[Any]":
        core, mesh = self._core, self._mesh
        low, high = np.searchsorted(core, mesh.low), np.searchsorted(core, mesh.high)
        own = np.arange(len(core))
        diagonal = (self._shunt + mesh.at_nodes(self.size, mesh.admittance))[core]
        entries = np.concatenate([diagonal, -mesh.admittance, -mesh.admittance])
        places = np.concatenate([own, low, high]), np.concatenate([own, high, low])
        try:
            return splu(coo_array((entries, places)).tocsc(), permc_spec="MMD_AT_PLUS_A")
        except RuntimeError:
            raise CalculationError("singular_network", "short_circuit.resonance") from None

    @cached_property
    def _keys(self) -> Ints:
        pairs = [(step.centre, step.neighbour) for step in self._rounds]
        pairs.append((self._mesh.low, self._mesh.high))
        return np.sort(np.concatenate([_pair_keys(self.size, *pair) for pair in pairs]))

    def _find(self, one: Ints, other: Ints) -> Ints:
        return np.searchsorted(self._keys, _pair_keys(self.size, one, other))

    @cached_property
    def _substitutions(self) -> "list[tuple[_Round, Ints, csr_array[np.complex128]]]":
        """Each round with its neighbours, and its weights as a matrix of nodes by neighbours."""
        found = []
        for step in self._rounds:
            touched, column = np.unique(step.neighbour, return_inverse=True)
            places = np.searchsorted(step.nodes, step.centre), column
            shape = len(step.nodes), len(touched)
            found.append((step, touched, csr_array((step.weight, places), shape=shape)))
        return found


def _pair_keys(size: int, one: Ints, other: Ints) -> Ints:
    keys: Ints = np.minimum(one, other) * size + np.maximum(one, other)
    return keys
