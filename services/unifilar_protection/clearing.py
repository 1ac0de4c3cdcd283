"""How a bolted fault at a bus really ends: which device opens last, and after how long.

The fault ends when every path from a source is open, and the fastest device on a path opens it.
Currents are those of the fault's first instant, and sectionalizers are taken not to act; both can
only lengthen the times, except where a loop's current falls after one end has opened.
"""

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import TypeAlias

import numpy as np

from unifilar.schema.protection.devices import Controlled
from unifilar.schema.protection.inputs import GRADED_FAULTS, GradedFault
from unifilar.schema.protection.results import FaultClearing
from unifilar_protection.curves import NEVER
from unifilar_protection.grading import shots_of
from unifilar_protection.graph import NO_VERTEX, Way
from unifilar_protection.scheme import Scheme
from unifilar_protection.zones import Places

ALL_BUSES_UP_TO = 200

_Times: TypeAlias = Mapping[str, tuple[float, float]]
"""By device, for one fault: its clearing time in a fast shot, and in any other."""


def clearing_at(
    scheme: Scheme, named: Iterable[str]
) -> dict[str, dict[GradedFault, FaultClearing]]:
    """At the buses named and at the transformers' terminals; in a small network, at every bus."""
    topology, graph = scheme.layout.topology, scheme.layout.graph
    terminals = (bus for unit in topology.network.transformers for bus in unit.terminals)
    wanted = {topology.index[bus] for bus in (*named, *terminals) if bus in topology.index}
    buses = sorted(wanted) if graph.buses > ALL_BUSES_UP_TO else list(range(graph.buses))
    paths = _Paths(scheme)
    times = _device_times(scheme, paths, [bus for bus in buses if graph.is_live(bus)])
    return {
        topology.bus_ids[bus]: {
            fault: _sequence(scheme, paths, bus, times[bus, row])
            for row, fault in enumerate(GRADED_FAULTS)
        }
        for bus in buses
    }


class _Paths:
    """The network as regions with no device inside, joined by the devices between them."""

    def __init__(self, scheme: Scheme) -> None:
        graph, standing = scheme.layout.graph, scheme.layout.standing
        self.region = [NO_VERTEX] * len(graph.names)
        self.source = graph.root
        for first in graph.order:
            pending = [first] if self.region[first] == NO_VERTEX else []
            while pending:
                vertex = pending.pop()
                self.region[vertex] = first
                pending += [
                    other
                    for other in graph.neighbours[vertex]
                    if self.region[other] == NO_VERTEX
                    and Way(vertex, other).terminal not in standing
                ]
        self.feeds: dict[int, list[tuple[str, int]]] = defaultdict(list)
        """Each region's devices towards the sources, with the regions behind them."""
        for name, post in sorted(scheme.layout.tripping.items()):
            way = post.ways[0]
            for tail, head in (way, way.back) if post.in_loop else (way,):
                self.feeds[self.region[head]].append((name, self.region[tail]))

    def devices_above(self, bus: int) -> set[str]:
        names, seen, pending = set(), {self.source, self.region[bus]}, [self.region[bus]]
        while pending:
            for name, behind in self.feeds[pending.pop()]:
                names.add(name)
                pending += {behind} - seen
                seen.add(behind)
        return names

    def last_to_open(self, bus: int, times_s: Mapping[str, float]) -> tuple[float, str | None]:
        """The path that stays closed longest, by its fastest device: a widest-path search."""
        pending, seen = [(-NEVER, self.region[bus], "")], set()
        while pending:
            negated_s, region, device = heapq.heappop(pending)
            if region == self.source:
                return -negated_s, device or None
            if region not in seen:
                seen.add(region)
                for name, behind in self.feeds[region]:
                    own_s = times_s.get(name, NEVER)
                    faster = own_s < -negated_s
                    entry = (-own_s, behind, name) if faster else (negated_s, behind, device)
                    heapq.heappush(pending, entry)
        return NEVER, None


def _device_times(
    scheme: Scheme, paths: _Paths, buses: list[int]
) -> Mapping[tuple[int, int], _Times]:
    """By bus and fault type, for the devices that may stand between the bus and a source."""
    fed: dict[str, list[int]] = defaultdict(list)
    for bus in buses:
        for name in paths.devices_above(bus):
            fed[name].append(bus)
    times: dict[tuple[int, int], dict[str, tuple[float, float]]] = defaultdict(dict)
    for name, beyond in fed.items():
        setting, places = scheme.settings[name], [(bus, NO_VERTEX) for bus in beyond]
        way, curves = scheme.layout.posts[name].ways[0], setting.curves
        seen = scheme.faults.along(way, Places.of(scheme.layout.graph, places))
        directional = isinstance(setting.device, Controlled) and setting.device.direction != "none"
        sensed = seen.forward if directional else True
        sensed_a = seen.phase_a * sensed, seen.residual_a * sensed
        slow_s = curves.latest(*sensed_a) + curves.interrupting_s
        fast_s = curves.fast(*sensed_a) + curves.interrupting_s if curves.fast else slow_s
        for row, place in np.argwhere(slow_s < NEVER).tolist():
            times[beyond[place], row][name] = float(fast_s[row, place]), float(slow_s[row, place])
    return times


def _sequence(scheme: Scheme, paths: _Paths, bus: int, times: _Times) -> FaultClearing:
    """Shot after shot, until the devices that have locked out leave no path."""
    shots = {name: shots_of(scheme.settings[name].device) for name in times}
    trips: Counter[str] = Counter()
    flows_s: list[float] = []
    last = None
    while True:
        waits_s = {
            name: -NEVER if trips[name] >= total else times[name][trips[name] >= fast]
            for name, (fast, total) in shots.items()
        }
        flow_s, device = paths.last_to_open(bus, waits_s)
        if flow_s == NEVER:
            return {"device": None, "clearing_time_s": None, "total_time_s": None, "shots": None}
        if flow_s == -NEVER:
            longest_s, total_s = max(flows_s), sum(flows_s)
            return {
                "device": last,
                "clearing_time_s": longest_s,
                "total_time_s": total_s,
                "shots": len(flows_s),
            }
        flows_s.append(flow_s)
        tripped = [name for name, wait_s in waits_s.items() if 0 <= wait_s <= flow_s]
        trips.update(tripped)
        # Of two that trip together, the one that stays open is the one that clears the fault.
        locked = [name for name in tripped if trips[name] >= shots[name][1]]
        last = device if device in locked else min(locked, default=last)
