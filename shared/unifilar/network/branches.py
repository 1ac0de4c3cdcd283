"""One sequence network: branches in per unit, and its impedance matrix."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from unifilar.network.arrays import Bools, Complexes, Floats, Ints
from unifilar.network.inversion import ImpedanceMatrix, sum_at

EARTH = -1
"""In place of a bus or a node, at a branch's end."""


class BranchRow(NamedTuple):
    """One of `Branches`."""

    element: int
    start: int
    end: int
    impedance: complex
    start_ratio: float = 1.0
    end_ratio: float = 1.0


@dataclass(frozen=True)
class Branches:
    """Impedances between buses or from a bus to `EARTH`, each behind an ideal ratio at each end.

    The current through one is (Vstart/`start_ratio` − Vend/`end_ratio`)/`impedance`.
    """

    element: Ints
    """Whose branch it is. An element may have several in one sequence, or none."""
    start: Ints
    end: Ints
    impedance: Complexes
    start_ratio: Floats
    end_ratio: Floats

    @classmethod
    def plain(cls, element: Ints, start: Ints, end: Ints, impedance: Complexes) -> "Branches":
        return cls(element, start, end, impedance, np.ones(len(start)), np.ones(len(start)))

    @classmethod
    def of(cls, rows: Iterable[BranchRow]) -> "Branches":
        types = (np.int64, np.int64, np.int64, np.complex128, np.float64, np.float64)
        table = np.array(list(rows), dtype=list(zip(BranchRow._fields, types, strict=True)))
        return cls(*(table[name] for name in BranchRow._fields))

    @classmethod
    def joined(cls, parts: Sequence["Branches"]) -> "Branches":
        return cls(*(np.concatenate([getattr(p, f.name) for p in parts]) for f in fields(cls)))


@dataclass(frozen=True)
class Stamps:
    """The elements' own admittance matrices, entry by entry.

    The current that `element` draws from `bus` is the sum of `admittance` × the voltage of
    `other_node`, over the entries with that element and bus.
    """

    element: Ints
    bus: Ints
    node: Ints
    """The node of `bus`."""
    other_node: Ints
    admittance: Complexes


@dataclass(frozen=True)
class SequenceNetwork:
    """Branches between buses, some of which are joined into one node."""

    branches: Branches
    node: Ints
    """Each bus's node."""

    @cached_property
    def size(self) -> int:
        return int(self.node.max(initial=-1)) + 1

    @cached_property
    def impedances(self) -> ImpedanceMatrix:
        """Z by node, factorised once."""
        branches, (start, end) = self.branches, self._ends
        linked = end != EARTH
        admittance = 1 / branches.impedance
        at_start, at_end = 1 / branches.start_ratio, linked / branches.end_ratio
        # The π equivalent: a ratio off nominal leaves an admittance to earth at each end.
        imbalance = admittance * (at_start - at_end)
        shunt = sum_at(self.size, start, imbalance * at_start)
        shunt -= sum_at(self.size, end[linked], (imbalance * at_end)[linked])
        apart = linked & (start != end)
        series = (admittance * at_start * at_end)[apart]
        return ImpedanceMatrix(start[apart], end[apart], series, shunt, self.reaches(~linked))

    @cached_property
    def component(self) -> Ints:
        """Each node's connected component, numbered from 0."""
        start, end = self._ends
        linked = end != EARTH
        links = np.ones(linked.sum()), (start[linked], end[linked])
        graph = coo_array(links, shape=(self.size, self.size))
        return connected_components(graph.tocsr(), directed=False)[1].astype(np.int64)

    def reaches(self, chosen: Bools) -> Bools:
        """Whether each node is connected to one of the chosen branches."""
        return np.isin(self.component, self.component[self._ends[0][chosen]])

    @cached_property
    def stamps(self) -> Stamps:
        branches, (start, end) = self.branches, self._ends
        linked = end != EARTH
        admittance = 1 / branches.impedance
        mutual = -admittance / (branches.start_ratio * branches.end_ratio)
        entries = [
            (branches.start, start, start, admittance / branches.start_ratio**2, slice(None)),
            (branches.start, start, end, mutual, linked),
            (branches.end, end, start, mutual, linked),
            (branches.end, end, end, admittance / branches.end_ratio**2, linked),
        ]
        parts = [[column[rows] for column in (branches.element, *rest)] for *rest, rows in entries]
        return Stamps(*(np.concatenate(column) for column in zip(*parts, strict=True)))

    @cached_property
    def _ends(self) -> tuple[Ints, Ints]:
        end = self.branches.end
        return self.node[self.branches.start], np.where(end == EARTH, EARTH, self.node[end])
