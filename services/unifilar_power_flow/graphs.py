"""Paths, components and cuts of a graph whose edges are rows of two vertices."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from unifilar.network.arrays import Bools, Floats, Ints

T = TypeVar("T", bound=np.number[Any])

NONE = -1


@dataclass(frozen=True)
class Forest:
    """Trees that grow from roots. A root, or a vertex that none reaches, has `NONE` for both."""

    parent: Ints
    edge: Ints
    """The edge from each vertex to its parent."""

    @cached_property
    def outward(self) -> list[int]:
        """The vertices that have a parent, each after that parent."""
        depth = self.sum_from_root((self.parent != NONE).astype(np.int64))
        order = np.argsort(depth, kind="stable")
        return list(order[depth[order] > 0].tolist())

    def sum_from_root(self, values: NDArray[T]) -> NDArray[T]:
        """Each vertex's value plus its ancestors', by doubling the reach in each pass."""
        total, ancestor = values.copy(), self.parent.copy()
        while (climbing := np.flatnonzero(ancestor != NONE)).size:
            total[climbing] = np.add(total[climbing], total[ancestor[climbing]])
            ancestor[climbing] = ancestor[ancestor[climbing]]
        return total

    def along(self, by_edge: NDArray[T]) -> NDArray[T]:
        """The sum over the edges between each vertex and its root."""
        return self.sum_from_root(np.append(by_edge, np.zeros(1, by_edge.dtype))[self.edge])

    def sum_beyond(self, values: NDArray[T]) -> NDArray[T]:
        """Each vertex's value plus its descendants'."""
        total = values.copy()
        for vertex in reversed(self.outward):
            total[self.parent[vertex]] += total[vertex]
        return total


def shortest_paths(count: int, edges: Ints, roots: Ints, weights: Floats | None = None) -> Forest:
    """The lightest way from each vertex to any root."""
    weights = np.ones(len(edges)) if weights is None else weights
    # A sparse matrix would add parallel edges up, so only the lightest of each bunch goes in.
    by_weight = np.argsort(weights, kind="stable")
    pairs = edges.min(axis=1) * count + edges.max(axis=1)
    kept = by_weight[np.unique(pairs[by_weight], return_index=True)[1]]
    start, end = edges[kept].T
    graph = csr_array((weights[kept], (start, end)), shape=(count, count))
    found = dijkstra(graph, directed=False, indices=roots, return_predecessors=True, min_only=True)
    parent = np.maximum(found[1], NONE).astype(np.int64)
    edge = np.full(count, NONE, dtype=np.int64)
    for near, far in ((start, end), (end, start)):
        used = parent[far] == near
        edge[far[used]] = kept[used]
    return Forest(parent, edge)


def components(count: int, edges: Ints) -> Ints:
    """Each vertex's connected component, numbered from 0."""
    graph = csr_array((np.ones(len(edges)), (edges[:, 0], edges[:, 1])), shape=(count, count))
    return connected_components(graph, directed=False)[1].astype(np.int64)


def spanning_forest(count: int, edges: Ints) -> Forest:
    """A tree over each component."""
    return shortest_paths(count, edges, np.unique(components(count, edges), return_index=True)[1])


def in_loops(count: int, edges: Ints) -> Bools:
    """Which edges lie on some loop: every chord, and the tree's edges between a chord's ends."""
    looped = np.ones(len(edges), dtype=np.bool_)
    if not len(edges):
        return looped
    forest = spanning_forest(count, edges)
    children = np.flatnonzero(forest.edge != NONE)
    looped[forest.edge[children]] = False
    # Each chord sends a flow of its own round its loop; only a bridge is left carrying none.
    flows = np.random.default_rng(0).integers(1, 2**40, size=looped.sum())
    injected = np.zeros(count, dtype=np.int64)
    np.add.at(injected, edges[looped, 0], flows)
    np.subtract.at(injected, edges[looped, 1], flows)
    looped[forest.edge[children]] = forest.sum_beyond(injected)[children] != 0
    return looped
