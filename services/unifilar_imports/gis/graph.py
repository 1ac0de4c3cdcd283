"""The network while it is being built: nodes, the edges between them, and tracing along those."""

from collections import deque
from collections.abc import Callable, Container, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from unifilar.network.topology import ALL_PHASES, PHASE_BITS
from unifilar_imports.gis.features import Feature

EdgeKind: TypeAlias = Literal["lines", "busbars", "switches", "regulators", "transformers"]
Trace: TypeAlias = "dict[Node, Edge | None]"
"""Each node reached, nearest first, with the edge that leads to it."""

PHASE_NAMES = {bits: name for name, bits in PHASE_BITS.items()}


@dataclass(eq=False, slots=True)
class Node:
    point: tuple[float, float]
    """In metres."""
    level_kv: float
    """The voltage level that its features state."""
    edges: list["Edge"] = field(default_factory=list)
    shunts: list[Feature] = field(default_factory=list)
    """Sources, loads and the like."""
    bus: Feature | None = None
    """The busbar or the point that names it."""

    def holds(self, target: str) -> list[Feature]:
        return [shunt for shunt in self.shunts if shunt.target == target]


@dataclass(eq=False, slots=True)
class Edge:
    kind: EdgeKind
    feature: Feature
    start: Node
    end: Node
    conducts: bool = True
    geometry: Any = None
    """The part of a line's feature that it stands for."""
    head_of: Feature | None = None
    """The source whose feeder begins at this switch."""

    @property
    def phases(self) -> int:
        return PHASE_BITS[self.feature.phases]

    def other(self, node: Node) -> Node:
        return self.end if node is self.start else self.start

    def move(self, old: Node, new: Node) -> None:
        """Take the end that is at one node to another."""
        old.edges.remove(self)
        new.edges.append(self)
        if self.start is old:
            self.start = new
        else:
            self.end = new


class Graph:
    """Dictionaries serve as sets that keep their order, so that every run gives the same study."""

    def __init__(self) -> None:
        self.nodes: dict[Node, None] = {}
        self.edges: dict[Edge, None] = {}

    def add_node(self, point: tuple[float, float], level_kv: float) -> Node:
        node = Node(point, level_kv)
        self.nodes[node] = None
        return node

    def add_edge(self, edge: Edge) -> Edge:
        self.edges[edge] = None
        edge.start.edges.append(edge)
        edge.end.edges.append(edge)
        return edge

    def remove_edge(self, edge: Edge) -> None:
        del self.edges[edge]
        edge.start.edges.remove(edge)
        edge.end.edges.remove(edge)

    def remove_node(self, node: Node) -> None:
        for edge in [*node.edges]:
            self.remove_edge(edge)
        del self.nodes[node]

    def edges_of(self, kind: EdgeKind) -> list[Edge]:
        return [edge for edge in self.edges if edge.kind == kind]

    def source_nodes(self) -> list[Node]:
        return [
            node
            for node in self.nodes
            if node.shunts and any(source.in_service for source in node.holds("sources"))
        ]

    def parts(self, passes: Callable[[Edge], bool], first: Iterable[Node] = ()) -> Iterator[Trace]:
        """A trace of each connected part, beginning with those of the nodes given."""
        seen: set[Node] = set()
        for node in (*first, *self.nodes):
            if node not in seen:
                part = trace([node], passes)
                seen.update(part)
                yield part


def conducts(edge: Edge) -> bool:
    return edge.conducts


def trace(
    roots: Iterable[Node], passes: Callable[[Edge], bool] = conducts, last: Container[Node] = ()
) -> Trace:
    """Breadth first. Nodes in `last` are left only once nothing else can be reached."""
    reached: Trace = dict.fromkeys(roots)
    pending, postponed = deque(reached), deque[Node]()
    while pending or postponed:
        node = (pending or postponed).popleft()
        for edge in node.edges:
            if (beyond := edge.other(node)) not in reached and passes(edge):
                reached[beyond] = edge
                (postponed if beyond in last else pending).append(beyond)
    return reached


def phases_reaching(graph: Graph) -> dict[Node, int]:
    """The phases that reach each supplied node. A switch passes all; a transformer needs all."""
    reached: dict[Node, int] = {}
    pending = [(node, ALL_PHASES) for node in graph.source_nodes()]
    while pending:
        node, arriving = pending.pop()
        if not arriving & ~reached.get(node, 0):
            continue
        here = reached[node] = reached.get(node, 0) | arriving
        for edge in filter(conducts, node.edges):
            if edge.kind != "transformers" or here == ALL_PHASES:
                carried = edge.phases if edge.kind in ("lines", "regulators") else ALL_PHASES
                pending.append((edge.other(node), here & carried))
    return reached
