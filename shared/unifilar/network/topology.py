"""Which buses are joined, which have a supply, on which phases and at what angle."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from unifilar.network.arrays import Bools, Floats, Ints
from unifilar.network.transformers import TransformerModel, transformer_model
from unifilar.schema.network import ELEMENT_LISTS, Network

PHASE_BITS: Mapping[str, int] = {"a": 1, "b": 2, "c": 4, "ab": 3, "bc": 6, "ca": 5, "abc": 7}
ALL_PHASES = PHASE_BITS["abc"]
_CLOCK_STEPS = 12


class Link(NamedTuple):
    """A path between two buses, which are given by their positions in the topology."""

    kind: str
    """The network's list that holds the element."""
    id: str
    start: int
    end: int
    phases: int = ALL_PHASES
    clock: int | None = None
    """The end's lag behind the start in steps of 30°; None unless it is a transformer."""


def in_service(network: Network) -> Network:
    """The network without what is out of service, or attached to a bus that is."""
    out = {bus.id for bus in network.buses if not bus.in_service}
    lists = {
        kind: [
            element
            for element in getattr(network, kind)
            if element.in_service and (not out or out.isdisjoint(element.terminals))
        ]
        for kind in ELEMENT_LISTS
    }
    buses = [bus for bus in network.buses if bus.in_service]
    return network.model_copy(update={"buses": buses, **lists})


@dataclass(frozen=True)
class Topology:
    """The part of a network that is in service. Arrays follow the order of ``network.buses``."""

    network: Network
    machine_islands: bool = False
    """Whether rotating machines alone can supply an island, as they can a fault."""

    @classmethod
    def of(cls, network: Network, *, machine_islands: bool = False) -> "Topology":
        return cls(in_service(network), machine_islands)

    @cached_property
    def bus_ids(self) -> list[str]:
        return [bus.id for bus in self.network.buses]

    @cached_property
    def index(self) -> Mapping[str, int]:
        """A bus's position, by its id."""
        return {bus_id: position for position, bus_id in enumerate(self.bus_ids)}

    def positions(self, bus_ids: Iterable[str]) -> Ints:
        return np.fromiter(map(self.index.__getitem__, bus_ids), dtype=np.int64)

    @cached_property
    def voltage_kv(self) -> Floats:
        return np.array([bus.voltage_kv for bus in self.network.buses], dtype=np.float64)

    def bus_kv(self, bus_id: str) -> float:
        return self.network.buses[self.index[bus_id]].voltage_kv

    @cached_property
    def transformers(self) -> list[TransformerModel]:
        return [
            transformer_model(unit, self.bus_kv(unit.from_bus), self.bus_kv(unit.to_bus))
            for unit in self.network.transformers
        ]

    @cached_property
    def links(self) -> list[Link]:
        """Every path between buses. Three windings are two links, A to B and A to C."""
        return list(_links(self.network, self.index))

    def nodes(self, joined_by: Sequence[str] = ("switches",)) -> Ints:
        """Each bus's node, numbered from 0: buses joined by these kinds of link share one."""
        root = list(range(len(self.bus_ids)))

        def find(bus: int) -> int:
            while root[bus] != bus:
                root[bus] = root[root[bus]]
                bus = root[bus]
            return bus

        joins = [link for link in self.links if link.kind in joined_by]
        for link in joins:
            root[find(link.start)] = find(link.end)
        for link in joins:
            root[link.start], root[link.end] = find(link.start), find(link.end)
        return np.unique(np.array(root, dtype=np.int64), return_inverse=True)[1].astype(np.int64)

    @property
    def island(self) -> Ints:
        """Each bus's island, numbered from 0."""
        return self._walk[0]

    @property
    def clock(self) -> Ints:
        """Each bus's no-load lag behind its island's first source, in steps of 30°."""
        return self._walk[1]

    @property
    def no_load_angle_deg(self) -> Floats:
        """In (−180, 180]."""
        return 180.0 - (180.0 + 30.0 * self.clock) % 360.0

    @cached_property
    def energized(self) -> Bools:
        return np.isin(self.island, self.island[[bus for bus, _ in self._feeds]])

    @cached_property
    def phases(self) -> Ints:
        """The phases that reach each bus from a supply, as the sum of their `PHASE_BITS`."""
        arrivals = {phases for _, phases in self._feeds} | {link.phases for link in self.links}
        if arrivals <= {ALL_PHASES}:
            return self.energized.astype(np.int64) * ALL_PHASES
        reached = [0] * len(self.bus_ids)
        pending = list(self._feeds)
        while pending:
            bus, arriving = pending.pop()
            if not arriving & ~reached[bus]:
                continue
            here = reached[bus] = reached[bus] | arriving
            pending += [
                (link.start + link.end - bus, here & link.phases)
                for link in self._links_at[bus]
                if link.clock is None or here == ALL_PHASES
            ]
        return np.array(reached, dtype=np.int64)

    def clashing_links(self) -> list[Link]:
        """Links that close a loop whose phase shifts do not add to zero."""
        clock = self.clock.tolist()
        return [
            link
            for link in self.links
            if (clock[link.start] + (link.clock or 0) - clock[link.end]) % _CLOCK_STEPS
        ]

    @cached_property
    def _feeds(self) -> list[tuple[int, int]]:
        """Bus and phases of every supply, the sources first."""
        network = self.network
        feeds = [(self.index[source.bus], ALL_PHASES) for source in network.sources]
        if self.machine_islands:
            machines = [(g.bus, g.phases) for g in network.generators if g.type != "converter"]
            machines += [(m.bus, "abc") for m in network.motors if m.type != "drive"]
            machines += [
                (load.bus, load.phases)
                for load in network.loads
                if load.motor and load.motor.share and load.nominal_kva
            ]
            sourced = {self.island[bus] for bus, _ in feeds}
            feeds += [
                (self.index[bus], PHASE_BITS[phases])
                for bus, phases in machines
                if self.island[self.index[bus]] not in sourced
            ]
        return feeds

    @cached_property
    def _links_at(self) -> list[list[Link]]:
        links_at: list[list[Link]] = [[] for _ in self.bus_ids]
        for link in self.links:
            links_at[link.start].append(link)
            links_at[link.end].append(link)
        return links_at

    @cached_property
    def _walk(self) -> tuple[Ints, Ints]:
        """Islands and clocks. Transformers are crossed last, so that a clash is laid to one."""
        count = len(self.bus_ids)
        island, clock, islands = [-1] * count, [0] * count, 0
        for first in [*(self.index[source.bus] for source in self.network.sources), *range(count)]:
            if island[first] >= 0:
                continue
            same_level = [(first, 0)]
            across: list[tuple[int, int]] = []
            while same_level or across:
                bus, lag = (same_level or across).pop()
                if island[bus] >= 0:
                    continue
                island[bus], clock[bus] = islands, lag % _CLOCK_STEPS
                for link in self._links_at[bus]:
                    if link.clock is None:
                        same_level.append((link.start + link.end - bus, lag))
                    elif bus == link.start:
                        across.append((link.end, lag + link.clock))
                    else:
                        across.append((link.start, lag - link.clock))
            islands += 1
        return np.array(island, dtype=np.int64), np.array(clock, dtype=np.int64)


def _links(network: Network, index: Mapping[str, int]) -> Iterator[Link]:
    for kind, phased in (("lines", network.lines), ("regulators", network.regulators)):
        for e in phased:
            yield Link(kind, e.id, index[e.from_bus], index[e.to_bus], PHASE_BITS[e.phases])
    closed = [switch for switch in network.switches if switch.closed]
    for kind, plain in (("reactors", network.reactors), ("switches", closed)):
        for branch in plain:
            yield Link(kind, branch.id, index[branch.from_bus], index[branch.to_bus])
    for kind in ("transformers", "three_winding_transformers"):
        for unit in getattr(network, kind):
            first, *others = (index[bus] for bus in unit.terminals)
            for other, winding in zip(others, unit.windings[1:], strict=True):
                yield Link(kind, unit.id, first, other, clock=winding.clock)
