"""A device's zone: all that it reaches before the next devices that look onward."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from unifilar.network.arrays import Bools, Ints
from unifilar.network.feeds import LOW_VOLTAGE_KV
from unifilar_protection.graph import NO_VERTEX, TRANSFORMER_KINDS, SupplyGraph, Way
from unifilar_protection.layout import Layout


@dataclass(frozen=True)
class Places:
    """Where faults are put: on a bus, or just inside an element at that bus."""

    bus: Ints
    element: Ints
    """`NO_VERTEX` for the bus itself."""
    phases: Ints

    @classmethod
    def of(cls, graph: SupplyGraph, places: Sequence[tuple[int, int]]) -> "Places":
        rows = [(bus, element, graph.phases(bus, element)) for bus, element in places]
        return cls(*np.array(rows, dtype=np.int64).reshape(-1, 3).T)


@dataclass(frozen=True)
class Zone:
    """What a device protects in one way that it looks. The first place is its load terminal."""

    way: Way
    entries: Sequence[Way]
    """Each of its vertices, as the way by which it is reached."""
    exits: Sequence[Way]
    """The ways in which the next devices look."""
    infeeds: Sequence[Way]
    """In a loop, its other connections to the sources."""
    places: Places
    beyond_transformer: Bools
    at_next_device: Bools
    bolted_only: Bools
    """The places at low voltage or beyond a transformer, where no fault resistance is assumed."""


def zone_of(layout: Layout, way: Way, *, to_any_device: bool = False) -> Zone:
    """With `to_any_device` it also ends at the devices that look back into it."""
    graph = layout.graph
    entries, exits, supplies = [way], [], []
    beyond = {way.head: False}
    for before, vertex in entries:
        crossed = beyond[vertex] or graph.kind(vertex) in TRANSFORMER_KINDS
        for other in graph.neighbours[vertex]:
            step = Way(vertex, other)
            if other == before or step in (way, way.back):
                continue
            if graph.kind(other) == "sources" or graph.leads_upstream(step):
                supplies.append(step)
            elif step in layout.looking or (to_any_device and step.back in layout.looking):
                exits.append(step)
            elif other not in beyond:
                beyond[other] = crossed
                entries.append(step)

    places = {_place(graph, way.head, way.tail): False}
    places |= {(v, NO_VERTEX): crossed for v, crossed in beyond.items() if graph.is_bus(v)}
    terminals = {_place(graph, tail, head): tail for tail, head in exits}
    for place, vertex in terminals.items():
        places[place] = beyond[vertex] or graph.kind(vertex) in TRANSFORMER_KINDS
    found = Places.of(graph, list(places))
    beyond_transformer = np.array(list(places.values()))
    return Zone(
        way,
        entries,
        exits,
        infeeds=supplies + [step for step in exits if graph.in_loop(step)],
        places=found,
        beyond_transformer=beyond_transformer,
        at_next_device=np.array([place in terminals for place in places]),
        bolted_only=beyond_transformer | (graph.topology.voltage_kv[found.bus] <= LOW_VOLTAGE_KV),
    )


def _place(graph: SupplyGraph, side: int, other: int) -> tuple[int, int]:
    """The place on one side of an edge."""
    return (side, NO_VERTEX) if graph.is_bus(side) else (other, side)
