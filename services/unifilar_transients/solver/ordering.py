"""The order in which nodes are eliminated, and the tables that follow from it."""

from collections.abc import Iterable, Iterator
from heapq import heapify, heappop, heappush

import numpy as np

from unifilar.network.arrays import Ints
from unifilar_transients.solver.records import BLOCK, LINK, NODE, NONE, STAMP, Equations, Table

_MOST_WORK = 1e8
"""Operations to factor one block: that of some 670 nodes all joined to each other."""


def lay_out(branches: Table, node_count: int) -> tuple[Equations, Ints]:
    """The equations, with the branches' nodes renumbered, and each node's new number.

    Every block's nodes come together, the least connected first so that few links are added.
    """
    neighbours = _neighbours(branches[["from_node", "to_node"]].tolist(), node_count)
    # A circuit that is all ground has one empty block.
    groups = [list(_minimum_degree(group, neighbours)) for group in _connected(neighbours)] or [[]]
    order = [0, *(node for group in groups for node in group)]
    numbers = np.argsort(order)
    renumber(branches, numbers)
    nodes, links = _links([sorted(numbers[list(neighbours[node])].tolist()) for node in order])

    blocks = np.zeros(len(groups), BLOCK)
    blocks["stale"] = True
    edges = np.cumsum([1, *map(len, groups)])
    set_ranges(blocks, "node", edges)
    set_ranges(blocks, "link", np.searchsorted(links["node"], edges))
    live_end = np.maximum(branches["from_node"], branches["to_node"])
    branches["block"] = np.searchsorted(edges, live_end, side="right") - 1
    stamps = _stamps(branches, links, node_count)
    set_ranges(blocks, "stamp", np.searchsorted(stamps["node"], edges))
    vectors = (np.zeros(node_count) for _ in range(3))
    return Equations(branches, blocks, stamps, nodes, links, *vectors), numbers


def densest_block(meshes: Iterable[Iterable[int]], node_count: int) -> int | None:
    """The size of a block that is too dense to factor, if one is. A mesh joins all its nodes.

    Eliminating a node costs the square of its neighbours. This stops as soon as the answer is
    known: at once for any ordinary circuit, and within seconds for the densest.
    """
    neighbours = _neighbours(meshes, node_count)
    for group in _connected(neighbours):
        work, left = 0.0, len(group)
        for node in _minimum_degree(group, neighbours):
            if work + left**3 / 3 <= _MOST_WORK:
                break  # Even if all that is left were joined to each other.
            degree = len(neighbours[node])
            work, left = work + degree**2, left - 1
            # No node has fewer neighbours than this one, and each loses at most one in a turn.
            if work + degree**3 / 3 > _MOST_WORK:
                return len(group)
    return None


def renumber(table: Table, numbers: Ints) -> None:
    for end in ("from_node", "to_node"):
        table[end] = numbers[table[end]]


def set_ranges(table: Table, name: str, edges: Ints) -> None:
    """Give each row the range from one edge to the next."""
    table[f"first_{name}"], table[f"end_{name}"] = edges[:-1], edges[1:]


def _neighbours(meshes: Iterable[Iterable[int]], node_count: int) -> list[set[int]]:
    """The ground, node 0, joins nothing."""
    neighbours: list[set[int]] = [set() for _ in range(node_count)]
    for mesh in meshes:
        nodes = set(mesh) - {0}
        for node in nodes:
            neighbours[node] |= nodes - {node}
    return neighbours


def _connected(neighbours: list[set[int]]) -> Iterator[list[int]]:
    seen = {0}
    for start in range(len(neighbours)):
        if start not in seen:
            seen.add(start)
            group = [start]
            for node in group:
                fresh = neighbours[node] - seen
                seen |= fresh
                group += fresh
            yield group


def _minimum_degree(group: list[int], neighbours: list[set[int]]) -> Iterator[int]:
    """A block's order. Each node is left with the neighbours that it has when its turn comes."""
    waiting = [(len(neighbours[node]), node) for node in group]
    heapify(waiting)
    done = set()
    while waiting:
        degree, node = heappop(waiting)
        if node in done or degree != len(neighbours[node]):
            continue
        done.add(node)
        yield node
        for other in neighbours[node]:
            neighbours[other] |= neighbours[node]
            neighbours[other] -= {node, other}
            heappush(waiting, (len(neighbours[other]), other))


def _links(later_neighbours: list[list[int]]) -> tuple[Table, Table]:
    degrees = [len(later) for later in later_neighbours]
    nodes, links = np.zeros(len(degrees), NODE), np.zeros(sum(degrees), LINK)
    set_ranges(nodes, "link", np.cumsum([0, *degrees]))
    links["node"] = np.repeat(np.arange(len(degrees)), degrees)
    links["neighbour"] = [node for later in later_neighbours for node in later]
    return nodes, links


def _stamps(branches: Table, links: Table, node_count: int) -> Table:
    """One for each branch, sorted by node and so by block."""
    low, high = np.sort([branches["from_node"], branches["to_node"]], axis=0).astype(np.int64)
    link_keys = links["node"].astype(np.int64) * node_count + links["neighbour"]
    stamps = np.zeros(len(branches), STAMP)
    stamps["branch"], stamps["node"] = np.arange(len(branches)), high
    stamps["link"] = np.where(low == 0, NONE, np.searchsorted(link_keys, low * node_count + high))
    return stamps[np.argsort(high, kind="stable")]
