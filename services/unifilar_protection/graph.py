"""The network as seen from its sources: what lies beyond what, and what is in a loop.

Buses and elements are both vertices, so each end of a branch is an edge of its own, on which a
device can stand. All sources hang from one root: a path between two of them is a loop.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from unifilar.network.sequence import WITHOUT_IMPEDANCE
from unifilar.network.topology import ALL_PHASES, PHASE_BITS, Topology

TRANSFORMER_KINDS = ("transformers", "three_winding_transformers")
NO_VERTEX = -1


class Way(NamedTuple):
    """An edge, passed in one direction."""

    tail: int
    head: int

    @property
    def back(self) -> "Way":
        return Way(self.head, self.tail)

    @property
    def terminal(self) -> tuple[int, int]:
        """Its bus and its element. Buses have the lower numbers."""
        return min(self), max(self)


class SupplyGraph:
    """Vertices are the topology's buses, then the elements, then the root."""

    def __init__(self, topology: Topology) -> None:
        self.topology = topology
        self.buses = len(topology.bus_ids)
        self.names = [("buses", bus_id) for bus_id in topology.bus_ids]
        """Each vertex's list and id."""
        self.neighbours: list[list[int]] = [[] for _ in self.names]
        self._phases: list[int] = topology.phases.tolist()
        for kind, element_id, terminals, phases in _elements(topology):
            buses = [topology.index[bus] for bus in terminals]
            for bus in buses:
                self.neighbours[bus].append(len(self.names))
            self.names.append((kind, element_id))
            self.neighbours.append(buses)
            self._phases.append(phases)
        self.root = len(self.names)
        self.vertex = {name: vertex for vertex, name in enumerate(self.names)}
        sources = [self.vertex["sources", source.id] for source in topology.network.sources]
        for source in sources:
            self.neighbours[source].append(self.root)
        self.names.append(("root", ""))
        self.neighbours.append(sources)

        self.order: list[int] = []
        """The energised vertices, depth first from the root."""
        self.position = [NO_VERTEX] * len(self.names)
        self.parent = [NO_VERTEX] * len(self.names)
        self.top = list(range(len(self.names)))
        """The vertex by which each one's mesh is entered; itself, if it is in no loop."""
        self._search()

    def kind(self, vertex: int) -> str:
        return self.names[vertex][0]

    def is_bus(self, vertex: int) -> bool:
        return vertex < self.buses

    def is_live(self, vertex: int) -> bool:
        return self.position[vertex] != NO_VERTEX

    def in_loop(self, way: Way) -> bool:
        """Whether both sides of an edge reach a source without it."""
        return self.top[way.tail] == self.top[way.head]

    def leads_upstream(self, way: Way) -> bool:
        """Whether it runs towards the sources in a radial part."""
        return self.top[way.tail] == way.tail and self.parent[way.tail] == way.head

    def onward(self, way: Way) -> Way:
        """A radial edge, in the direction away from the sources."""
        return way.back if self.leads_upstream(way) else way

    def far_end(self, element: int, bus: int) -> int:
        """The other neighbour of a vertex that has two."""
        return sum(self.neighbours[element]) - bus

    def phases(self, bus: int, element: int = NO_VERTEX) -> int:
        """The phases at a bus, or just inside an element there, as `PHASE_BITS`."""
        return self._phases[bus] & (ALL_PHASES if element == NO_VERTEX else self._phases[element])

    @property
    def has_loops(self) -> bool:
        return any(self.top[vertex] != vertex for vertex in self.order)

    def sums_beyond(self, values: Sequence[float], stop_at: Sequence[str] = ()) -> list[float]:
        """Each vertex's value plus those beyond it. Nothing passes up into the kinds named."""
        sums = list(values)
        for vertex in reversed(self.order[1:]):
            if self.kind(self.parent[vertex]) not in stop_at:
                sums[self.parent[vertex]] += sums[vertex]
        return sums

    def joined_without(self, bus: int, switch: int) -> set[int]:
        """The buses that are one node with this one when a given switch is open."""
        joined, pending = {bus}, [bus]
        while pending:
            for element in self.neighbours[pending.pop()]:
                if element != switch and self.kind(element) in WITHOUT_IMPEDANCE:
                    pending += set(self.neighbours[element]) - joined
                    joined.update(self.neighbours[element])
        return joined

    def _search(self) -> None:
        """Tarjan's search for bridges, without recursion."""
        position, parent = self.position, self.parent
        pending = [(self.root, NO_VERTEX)]
        while pending:
            vertex, above = pending.pop()
            if position[vertex] == NO_VERTEX:
                position[vertex], parent[vertex] = len(self.order), above
                self.order.append(vertex)
                pending += [(other, vertex) for other in self.neighbours[vertex] if other != above]
        earliest = list(position)
        for vertex in reversed(self.order):
            for other in self.neighbours[vertex]:
                if other != parent[vertex]:
                    reached = earliest[other] if parent[other] == vertex else position[other]
                    earliest[vertex] = min(earliest[vertex], reached)
        for vertex in self.order[1:]:
            if earliest[vertex] < position[vertex]:
                self.top[vertex] = self.top[parent[vertex]]


def _elements(topology: Topology) -> Iterator[tuple[str, str, Sequence[str], int]]:
    network = topology.network
    for line in network.lines:
        yield "lines", line.id, line.terminals, PHASE_BITS[line.phases]
    # The single-phase regulators of one bank are a single path, not a loop.
    for bank in {frozenset(unit.terminals): unit for unit in network.regulators}.values():
        yield "regulators", bank.id, bank.terminals, ALL_PHASES
    for switch in network.switches:
        if switch.closed:
            yield "switches", switch.id, switch.terminals, ALL_PHASES
    for kind in ("reactors", *TRANSFORMER_KINDS, "sources"):
        for element in getattr(network, kind):
            yield kind, element.id, element.terminals, ALL_PHASES
