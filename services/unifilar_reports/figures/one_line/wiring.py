"""The network as trees that hang from its sources, and the ties that close its loops."""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

from unifilar.schema.network import Network
from unifilar.schema.network.common import Branch, Shunt
from unifilar.schema.network.elements import Switch
from unifilar.schema.network.transformers import ThreeWindingTransformer

BRANCH_LISTS = ("lines", "transformers", "regulators", "reactors", "switches")

Vertex: TypeAlias = str | int
"""A bus's id, or the index of a three-winding transformer."""


@dataclass(eq=False, slots=True)
class Link:
    """A branch, or the wire to one of three windings."""

    kind: str
    element: Branch | ThreeWindingTransformer
    start: Vertex
    end: Vertex

    @property
    def conducts(self) -> bool:
        element = self.element
        return element.in_service and (not isinstance(element, Switch) or element.closed)

    def other(self, vertex: Vertex) -> Vertex:
        return self.end if vertex == self.start else self.start


def _links(network: Network) -> Iterator[Link]:
    for kind in BRANCH_LISTS:
        for branch in getattr(network, kind):
            yield Link(kind, branch, branch.from_bus, branch.to_bus)
    for index, unit in enumerate(network.three_winding_transformers):
        for bus in unit.buses:
            yield Link("three_winding_transformers", unit, bus, index)


def _by_bus(*lists: Iterable[Shunt]) -> dict[Vertex, list[Shunt]]:
    found: dict[Vertex, list[Shunt]] = defaultdict(list)
    for shunts in lists:
        for shunt in shunts:
            found[shunt.bus].append(shunt)
    return found


class Wiring:
    """Breadth first, so that a ring hangs in two halves and an open point is always a tie."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.buses = {bus.id: bus for bus in network.buses}
        self.sources = _by_bus(network.sources)
        self.shunts = _by_bus(network.generators, network.motors, network.loads, network.capacitors)
        self.parent: dict[Vertex, Vertex | None] = {}
        """Every vertex, each after its parent."""
        self.feeds: dict[Vertex, list[Link]] = defaultdict(list)
        """The links from a vertex's parent, which are in parallel if there are several."""
        self.ties: list[Link] = []
        self._out = {bus.id for bus in network.buses if not bus.in_service}
        self._links_at: dict[Vertex, list[Link]] = defaultdict(list)
        links = list(_links(network))
        for link in links:
            self._links_at[link.start].append(link)
            self._links_at[link.end].append(link)
        self._hang(source.bus for source in network.sources if source.in_service)
        for unit in network.generators:
            if unit.in_service and unit.type != "converter":
                self._hang([unit.bus])
        self.live = set(self.parent)
        self._hang_dead()
        for link in links:
            self._classify(link)

    def _hang(self, roots: Iterable[str]) -> None:
        new = [root for root in roots if root not in self.parent and root not in self._out]
        self.parent.update(dict.fromkeys(new))
        self._grow(new, only_conducting=True)

    def _hang_dead(self) -> None:
        self._grow(list(self.parent), only_conducting=False)
        for bus in self.buses:
            if bus not in self.parent:
                self.parent[bus] = None
                self._grow([bus], only_conducting=False)

    def _grow(self, roots: Iterable[Vertex], *, only_conducting: bool) -> None:
        queue = deque(roots)
        while queue:
            vertex = queue.popleft()
            for link in self._links_at[vertex]:
                other = link.other(vertex)
                if other in self.parent:
                    continue
                if not only_conducting or (link.conducts and other not in self._out):
                    self.parent[other] = vertex
                    queue.append(other)

    def _classify(self, link: Link) -> None:
        if self.parent[link.end] == link.start:
            self.feeds[link.end].append(link)
        elif self.parent[link.start] == link.end:
            self.feeds[link.start].append(link)
        else:
            self.ties.append(link)
