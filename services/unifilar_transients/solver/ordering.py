"""The order in which nodes are eliminated, and the tables that follow from it."""

from collections.abc import Iterator
from heapq import heapify, heappop, heappush

import numpy as np

from unifilar.errors import CalculationError
from unifilar.network.arrays import Ints
from unifilar_transients.solver.records import BLOCK, LINK, NODE, NONE, STAMP, Equations, Table

_MOST_LINKS = 2_000_000


def lay_out(branches: Table, node_count: int) -> tuple[Equations, Ints]:
    """The equations, with the branches' nodes renumbered, and each node's new number.

    Every block's nodes come together, the least connected first so that few links are added.
    """
    neighbours: list[set[int]] = [set() for _ in range(node_count)]
    for one, other in branches[["from_node", "to_node"]].tolist():
        if one and other:
            neighbours[one].add(other)
            neighbours[other].add(one)
    # A circuit that is all ground has one empty block.
    groups = [_minimum_degree(group, neighbours) for group in _connected(neighbours)] or [[]]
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


def renumber(table: Table, numbers: Ints) -> None:
    for end in ("from_node", "to_node"):
        table[end] = numbers[table[end]]


def set_ranges(table: Table, name: str, edges: Ints) -> None:
    """Give each row the range from one edge to the next."""
    table[f"first_{name}"], table[f"end_{name}"] = edges[:-1], edges[1:]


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


def _minimum_degree(group: list[int], neighbours: list[set[int]]) -> list[int]:
    """A block's order. Each node is left with the neighbours that it has when its turn comes."""
    waiting = [(len(neighbours[node]), node) for node in group]
    heapify(waiting)
    order: dict[int, None] = {}
    link_count = 0
    while waiting:
        degree, node = heappop(waiting)
        if node in order or degree != len(neighbours[node]):
            continue
        order[node] = None
        link_count += degree
        if link_count + degree**2 / 2 > _MOST_LINKS:
            raise CalculationError("too_large", "transients.too_meshed", count=len(group))
        for other in neighbours[node]:
            neighbours[other] |= neighbours[node]
            neighbours[other] -= {node, other}
            heappush(waiting, (len(neighbours[other]), other))
    return list(order)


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
