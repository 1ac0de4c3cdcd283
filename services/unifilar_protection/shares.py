"""The share of a fault's current that passes a branch's end, in one sequence network.

That current is a fixed sum of admittances times voltages, so its share is w·Z[:, k] for a fault at
k. In a loop this takes columns of Z. In a radial part it does not: if bus c separates k from node
a, then Z[a, k] = Z[a, c]·Z[c, k]/Z[c, c], so a share known at the first bus beyond the branch is
carried down the tree by one factor per bus, all read off the selected inverse.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from unifilar.network.arrays import Complexes, Floats, Ints
from unifilar.network.branches import SequenceNetwork
from unifilar.network.sequence import WITHOUT_IMPEDANCE, FaultGrid
from unifilar_protection.graph import NO_VERTEX, SupplyGraph, Way
from unifilar_protection.zones import Places

_LOG_OF_NOTHING = -1000.0
"""Stands for the logarithm of a factor of zero, as across a delta winding."""
_OPEN_ADMITTANCE_PU = 1e-10
_RESPONSES_KEPT = 32


@dataclass(frozen=True)
class Meter:
    """The current along a way, as the sum of what leaves one side of it.

    For a branch with impedance that is its own terminal. A closed switch has none, so it is all
    the other terminals on one side of the switch, and a fault there.
    """

    way: Way
    sign: int
    terminals: tuple[tuple[int, int], ...]
    """Element numbers in the fault grid, each with a bus."""
    side: tuple[int, ...]
    """The buses of that side."""
    inner: tuple[int, ...]
    """The buses at which a fault just inside the way's element is on that side too."""

    def fault_on_side(self, places: Places) -> Floats:
        inside = places.element == self.way.terminal[1]
        at_inner = (places.bus[:, None] == self.inner).any(axis=1)
        on_side = np.isin(places.bus, self.side) if self.side else False
        return np.where(inside, at_inner, on_side).astype(np.float64)


def meter_on(graph: SupplyGraph, grid: FaultGrid, way: Way) -> Meter:
    bus, element = way.terminal
    sign = 1 if way.tail == bus else -1
    if graph.kind(element) not in WITHOUT_IMPEDANCE:
        return Meter(way, sign, ((grid.element(*graph.names[element]), bus),), (), (bus,))
    # The side nearer the sources, so that a radial switch's sum never looks past the fault.
    near = graph.parent[element]
    side = tuple(graph.joined_without(near, element))
    terminals = tuple(
        (grid.element(*graph.names[other]), at)
        for at in side
        for other in graph.neighbours[at]
        if graph.kind(other) not in WITHOUT_IMPEDANCE
    )
    machines = tuple(
        (number, at)
        for number, unit in zip(
            grid.numbers("generators"), grid.topology.network.generators, strict=True
        )
        if (at := grid.topology.index[unit.bus]) in side
    )
    if near == bus:
        return Meter(way, -sign, terminals + machines, side, ())
    return Meter(way, sign, terminals + machines, side, (bus, near))


class SequenceShares:
    def __init__(self, graph: SupplyGraph, network: SequenceNetwork) -> None:
        self._graph, self._network = graph, network
        keys = network.stamps.element * graph.buses + network.stamps.bus
        self._stamp_order = np.argsort(keys, kind="stable")
        self._stamp_keys = keys[self._stamp_order]
        self._response = lru_cache(_RESPONSES_KEPT)(self._solve_response)
        self._at_ends: dict[Way, tuple[int, int, Complexes]] = {}

    def of(self, meter: Meter, places: Places) -> Complexes:
        """The share at each place. A radial meter knows only its branch and what is beyond."""
        if self._graph.in_loop(meter.way):
            drawn = self._response(meter)[self._network.node[places.bus]]
        else:
            near, far, (at_near, at_far) = self._ends(meter)
            exponent = np.where(places.bus == near, 0, self._logs[places.bus] - self._logs[far])
            drawn = np.where(places.bus == near, at_near, at_far * np.exp(exponent))
        return meter.sign * (meter.fault_on_side(places) - drawn)

    def with_open(
        self, meter: Meter, opened: Sequence[Meter], places: Places
    ) -> tuple[Complexes, Complexes]:
        """The share at each place once other ways are open, and the rise in its impedance.

        By the compensation theorem: in each opened way stands the voltage that stops its current.
        A place left with no supply comes out with an enormous impedance.
        """
        meters = [meter, *opened]
        responses = [self._response(each) for each in meters]
        nodes = self._network.node[places.bus]
        shares = np.array(
            [
                each.sign * (each.fault_on_side(places) - response[nodes])
                for each, response in zip(meters, responses, strict=True)
            ]
        )
        mutual = np.array(
            [
                [self._mutual(one, *other) for other in zip(opened, responses[1:], strict=True)]
                for one in meters
            ]
        ).reshape(len(meters), len(opened))
        gaps = mutual[1:] + _OPEN_ADMITTANCE_PU * np.eye(len(opened))
        voltages = np.linalg.solve(gaps, shares[1:])
        return shares[0] - mutual[0] @ voltages, (shares[1:] * voltages).sum(axis=0)

    def _mutual(self, meter: Meter, driven: Meter, response: Complexes) -> complex:
        """The current in one meter for a unit voltage in series with another."""
        stamps, rows = self._network.stamps, self._rows(meter)
        raised = {(element, self._network.node[bus]) for element, bus in driven.terminals}
        direct = [
            key in raised for key in zip(stamps.element[rows], stamps.other_node[rows], strict=True)
        ]
        current = stamps.admittance[rows] @ (np.array(direct) - response[stamps.other_node[rows]])
        return complex(meter.sign * driven.sign * current)

    def _rows(self, meter: Meter) -> Ints:
        keys = np.array([e * self._graph.buses + bus for e, bus in meter.terminals], dtype=np.int64)
        starts, stops = np.searchsorted(self._stamp_keys, [keys, keys + 1]).tolist()
        rows = [
            row for start, stop in zip(starts, stops, strict=True) for row in range(start, stop)
        ]
        return self._stamp_order[rows]

    def _solve_response(self, meter: Meter) -> Complexes:
        """w·Z, by node."""
        stamps, rows = self._network.stamps, self._rows(meter)
        nodes, column = np.unique(stamps.other_node[rows], return_inverse=True)
        return self._network.impedances.columns(nodes)[:, column] @ stamps.admittance[rows]

    def _ends(self, meter: Meter) -> tuple[int, int, Complexes]:
        """The near and far bus of a radial meter's element, and w·Z at each."""
        if meter.way not in self._at_ends:
            graph, element = self._graph, meter.way.terminal[1]
            near = graph.parent[element]
            far = graph.far_end(element, near)
            near = far if near == graph.root else near
            stamps, rows = self._network.stamps, self._rows(meter)
            ends = np.repeat(self._network.node[[near, far]], len(rows))
            entries = self._entries(np.tile(stamps.other_node[rows], 2), ends)
            self._at_ends[meter.way] = near, far, entries.reshape(2, -1) @ stamps.admittance[rows]
        return self._at_ends[meter.way]

    @cached_property
    def _logs(self) -> Complexes:
        """For each bus, the logarithm of the product of the factors from its source down."""
        graph, node = self._graph, self._network.node
        above = {bus: self._separator(bus) for bus in graph.order if graph.is_bus(bus)}
        steps = np.array([s for s in above.items() if s[1] != NO_VERTEX], dtype=np.int64)
        lower, upper = node[steps.reshape(-1, 2).T]
        own, mutual = self._network.impedances.diagonal[upper], self._entries(upper, lower)
        passes = (own != 0) & (mutual != 0)
        factors = np.full(len(own), _LOG_OF_NOTHING, dtype=np.complex128)
        factors[passes] = np.log(mutual[passes] / own[passes])
        logs = [0j] * graph.buses
        for (bus, separator), factor in zip(steps.tolist(), factors.tolist(), strict=True):
            logs[bus] = logs[separator] + factor
        return np.array(logs)

    def _separator(self, vertex: int) -> int:
        """The nearest bus known to lie on every path from this one to the sources."""
        graph = self._graph
        while vertex != graph.root:
            vertex = graph.parent[vertex] if graph.top[vertex] == vertex else graph.top[vertex]
            if graph.is_bus(vertex):
                return vertex
        return NO_VERTEX

    def _entries(self, one: Ints, other: Ints) -> Complexes:
        """Z of pairs of nodes. Only those that are not neighbours cost a column, that of `one`."""
        network, matrix = self._network, self._network.impedances
        pairs = (one * network.size + other).tolist()
        known = (one == other) | np.array([pair in self._neighbours for pair in pairs], dtype=bool)
        entries = np.zeros(len(one), dtype=np.complex128)
        entries[known] = matrix.between(one[known], other[known])
        apart = np.flatnonzero(~known & (network.component[one] == network.component[other]))
        if len(apart):
            nodes, column = np.unique(one[apart], return_inverse=True)
            for block in matrix.blocks(len(nodes)):
                here = (column >= block.start) & (column < block.stop)
                solved = matrix.columns(nodes[block])
                entries[apart[here]] = solved[other[apart[here]], column[here] - block.start]
        return entries

    @cached_property
    def _neighbours(self) -> set[int]:
        stamps = self._network.stamps
        return set((stamps.node * self._network.size + stamps.other_node).tolist())
