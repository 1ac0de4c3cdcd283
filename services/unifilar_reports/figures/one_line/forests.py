"""What goes on the diagram: the whole network, or the main routes of one too large for a page."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice, takewhile

from unifilar.messages import Words
from unifilar_reports.figures.one_line.layout import Forest, Node, Part, Strand
from unifilar_reports.figures.one_line.nameplates import Nameplates, load_kva
from unifilar_reports.figures.one_line.sheet import Text
from unifilar_reports.figures.one_line.symbols import LINE, REST
from unifilar_reports.figures.one_line.wiring import Link, Vertex, Wiring

_MOST_IN_PARALLEL = 4


def _node(wiring: Wiring, plates: Nameplates, vertex: Vertex, feeds: list[Strand]) -> Node:
    if isinstance(vertex, int):
        unit = wiring.network.three_winding_transformers[vertex]
        return Node("windings", feeds, plates.windings(unit), dashed=not unit.in_service)
    live = vertex in wiring.live
    return Node("bus", feeds, plates.bus(wiring.buses[vertex], live=live), dashed=not live)


def _feeds(wiring: Wiring, plates: Nameplates, vertex: Vertex) -> Iterator[Strand]:
    for link in wiring.feeds.get(vertex, ()):
        yield plates.strand(link, link.other(vertex))
    yield from map(plates.source, wiring.sources.get(vertex, ()))


def _trees(
    wiring: Wiring, plates: Nameplates, *, merged: bool
) -> tuple[list[Node], dict[Vertex, Node]]:
    """The roots, and every vertex's node."""
    nodes = {v: _node(wiring, plates, v, list(_feeds(wiring, plates, v))) for v in wiring.parent}
    roots: list[Node] = []
    for vertex, parent in wiring.parent.items():
        (roots if parent is None else nodes[parent].children).append(nodes[vertex])
    for vertex, node in nodes.items():
        node.children += plates.shunts(wiring.shunts.get(vertex, ()), merged=merged)
    return roots, nodes


def continuation(text: str, *, dashed: bool = False) -> Node:
    """An arrow to somewhere else in the drawing."""
    return Node("shunt", [Strand(Part(REST), dashed=dashed)], [Text(text)])


def untied(wiring: Wiring, plates: Nameplates, words: Words) -> list[Node]:
    """Every element, with each tie ending in an arrow that names its far end."""
    roots, nodes = _trees(wiring, plates, merged=False)
    for link in wiring.ties:
        start, end = nodes[link.start], nodes[link.end]
        onward, back = (
            continuation(
                words("figures.one_line.to", bus=node.label[0].text),
                dashed=not link.element.in_service,
            )
            for node in (end, start)
        )
        start.children.append(Node("tie", [plates.strand(link, link.start)], children=[onward]))
        end.children.append(back)
    return roots


def whole(wiring: Wiring, plates: Nameplates, *, merged: bool) -> Forest:
    """Every element. `merged` draws a bus's loads as one, and its machines likewise."""
    roots, nodes = _trees(wiring, plates, merged=merged)
    places = {node: place for place, node in enumerate(_walk(roots))}
    ties = []
    for link in wiring.ties:
        left, right = sorted((link.start, link.end), key=lambda vertex: places[nodes[vertex]])
        tails, ends = zip(*_tails(wiring, plates, link, left, right), strict=True)
        # Each tail hangs on the side that faces the other.
        nodes[left].children.append(tails[0])
        nodes[right].children.insert(0, tails[1])
        ties.append((ends[0], ends[1]))
    return Forest(roots, ties)


def _walk(nodes: Sequence[Node]) -> Iterator[Node]:
    for node in nodes:
        yield node
        yield from _walk(node.children)


def _route(wiring: Wiring, end: Vertex) -> Iterator[Vertex]:
    """A vertex and all those above it."""
    vertex: Vertex | None = end
    while vertex is not None:
        yield vertex
        vertex = wiring.parent[vertex]


def _tails(
    wiring: Wiring, plates: Nameplates, link: Link, *ends: Vertex
) -> Iterator[tuple[Node, Node]]:
    """The first and last node of a wire from each end of a tie, both down to the same level."""
    depths = {end: len(list(_route(wiring, end))) for end in ends}
    upper = min(ends, key=depths.__getitem__)
    wire = Strand(Part(LINE), dashed=not link.element.in_service)
    for end in ends:
        first = last = Node("tie", [plates.strand(link, end) if end == upper else wire])
        for _ in range(max(depths.values()) - depths[end]):
            last.children.append(Node("tie", [wire]))
            last = last.children[0]
        yield first, last


class Trunk:
    """The routes that supply the most buses."""

    def __init__(self, wiring: Wiring, plates: Nameplates, first: Sequence[Vertex]) -> None:
        self._wiring, self._plates = wiring, plates
        sizes = Counter(dict.fromkeys(wiring.parent, 1))
        heaviest: dict[Vertex | None, Vertex] = {}
        tips: dict[Vertex, Vertex] = {}
        for vertex, parent in reversed(wiring.parent.items()):
            tips[vertex] = tips[heaviest[vertex]] if vertex in heaviest else vertex
            if parent is not None:
                sizes[parent] += sizes[vertex]
                if parent not in heaviest or sizes[vertex] >= sizes[heaviest[parent]]:
                    heaviest[parent] = vertex
        self._ends = list(dict.fromkeys([*first, *(tips[v] for v, _ in sizes.most_common())]))
        self._loads_kva = {
            bus: sum(load_kva(shunt) for shunt in shunts if shunt.in_service)
            for bus, shunts in wiring.shunts.items()
        }

    def kept(self, routes: int, *, with_equipment: bool) -> set[Vertex]:
        """The routes' ends and forks and, if asked, both sides of all but plain lines on them."""
        wiring, ends = self._wiring, self._ends[:routes]
        on_routes = {vertex for end in ends for vertex in _route(wiring, end)}
        forks = Counter(wiring.parent[vertex] for vertex in on_routes)
        kept = {v for v in on_routes if forks[v] != 1 or wiring.parent[v] is None} | set(ends)
        for vertex in on_routes if with_equipment else ():
            parent = wiring.parent[vertex]
            if parent is not None and not all(map(self._plates.is_plain, wiring.feeds[vertex])):
                kept |= {vertex, parent}
        return kept

    def forest(self, kept: set[Vertex]) -> Forest:
        """Each bus that is left out is counted at the nearest drawn bus above it."""
        wiring, plates = self._wiring, self._plates
        nodes: dict[Vertex, Node] = {}
        roots: list[Node] = []
        owner: dict[Vertex | None, Vertex | None] = {None: None}
        hidden: dict[Vertex | None, list[float]] = defaultdict(list)
        for vertex, parent in wiring.parent.items():
            above = owner[parent]
            owner[vertex] = vertex if vertex in kept else above
            if vertex in kept:
                nodes[vertex] = _node(wiring, plates, vertex, self._feeds(vertex, above))
                (roots if above is None else nodes[above].children).append(nodes[vertex])
            elif isinstance(vertex, str):
                hidden[above].append(self._loads_kva.get(vertex, 0))
        for vertex, node in nodes.items():
            node.children += plates.shunts(wiring.shunts.get(vertex, ()), merged=True)
            if vertex in hidden:
                node.children.append(plates.rest(len(hidden[vertex]), sum(hidden[vertex])))
        return Forest(roots, [])

    def _feeds(self, vertex: Vertex, above: Vertex | None) -> list[Strand]:
        wiring = self._wiring
        if wiring.parent[vertex] == above:
            return list(islice(_feeds(wiring, self._plates, vertex), _MOST_IN_PARALLEL))
        between = takewhile(lambda other: other != above, _route(wiring, vertex))
        return [self._plates.run([wiring.feeds[other][0] for other in between])]
