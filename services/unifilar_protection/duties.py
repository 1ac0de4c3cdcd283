"""What the network asks of each device: its load, its inrush, and the faults in its zones."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from math import sqrt
from typing import Any

import numpy as np

from unifilar.network.arrays import Floats
from unifilar.network.topology import ALL_PHASES
from unifilar.schema.protection.devices import Device
from unifilar.schema.protection.inputs import GRADED_FAULTS
from unifilar_protection.currents import LINE_TO_GROUND, THREE_PHASE, Currents, FaultCurrents
from unifilar_protection.graph import TRANSFORMER_KINDS
from unifilar_protection.layout import Layout, Post
from unifilar_protection.zones import Zone, zone_of

_LEAST_LOAD_A = 1e-3


def _no_faults() -> Floats:
    return np.zeros(len(GRADED_FAULTS))


@dataclass(frozen=True)
class Duty:
    """One device's duty. Off the network it has no post and no zones, and its currents are zero."""

    device: Device
    """As it was entered."""
    load_a: float | None
    post: Post | None = None
    zones: Sequence[tuple[Zone, Currents]] = ()
    is_primary: bool = False
    is_secondary: bool = False
    transformers_a: float = 0.0
    """Rated current of the transformers that it energises at its own voltage."""
    close_in_a: Floats = field(default_factory=_no_faults)
    """Largest phase current for a bolted fault at its load terminal, by fault type."""
    close_in_residual_a: Floats = field(default_factory=_no_faults)
    resistive_ground_a: tuple[float, float] = (0.0, 0.0)
    """Phase and residual current for a ground fault there through the ground resistance."""

    @property
    def low_voltage(self) -> bool:
        return self.post is not None and self.post.low_voltage

    @property
    def serves_transformer(self) -> bool:
        return self.is_primary or self.is_secondary

    @property
    def three_phase_a(self) -> float:
        """The close-in three-phase fault; on a lateral that cannot have one, the greatest."""
        return float(self.close_in_a[THREE_PHASE] or self.close_in_a.max())

    @property
    def greatest_fault_a(self) -> float:
        found = (np.max(currents.phase_a * currents.graded) for _, currents in self.zones)
        return float(max(found, default=0.0))


def duties_of(
    layout: Layout, faults: FaultCurrents, power_flow: Mapping[str, Any]
) -> Iterator[Duty]:
    """Each device's duty. The power flow's result is needed only for devices in loops."""
    beyond = _Beyond(layout)
    for name, device in layout.devices.items():
        post = layout.posts.get(name)
        if post is None:
            yield Duty(device, device.load_a)
            continue
        zones = [zone_of(layout, way) for way in post.ways]
        currents = [faults.along(zone.way, zone.places) for zone in zones]
        close_in = np.max(
            [np.array([c.phase_a[:, 0], c.residual_a[:, 0]]) * c.graded[:, 0] for c in currents], 0
        )
        resistive = (
            close_in[:, LINE_TO_GROUND] * faults.through_ground_scale[LINE_TO_GROUND, post.bus]
        )
        own = layout.primary_of.get(name)
        yield Duty(
            device,
            _load_a(layout, name, beyond, power_flow),
            post,
            list(zip(zones, currents, strict=True)),
            is_primary=own is not None,
            is_secondary=name in layout.secondary_of,
            transformers_a=own.primary.rated_a if own else max(map(beyond.transformers_a, zones)),
            close_in_a=close_in[0],
            close_in_residual_a=close_in[1],
            resistive_ground_a=(float(resistive[0]), float(resistive[1])),
        )


def _load_a(layout: Layout, name: str, beyond: "_Beyond", power_flow: Mapping[str, Any]) -> float:
    device, post = layout.devices[name], layout.posts[name]
    if device.load_a is not None:
        return device.load_a
    if name in layout.primary_of:
        return layout.primary_of[name].primary.rated_a
    if name in layout.secondary_of:
        return layout.secondary_of[name].secondary.rated_a
    if not post.in_loop:
        return beyond.load_a(post)
    kind, element_id = layout.graph.names[post.element]
    at_end = "primary_current_a" if device.end == "from" else "secondary_current_a"
    current_a = float(
        power_flow[kind][element_id][at_end if kind == "transformers" else "current_a"]
    )
    # The middle of a balanced ring carries only rounding, which is no load to size anything on.
    return current_a if current_a >= _LEAST_LOAD_A else 0.0


class _Beyond:
    """Loads and transformers, summed from the ends of the network towards the sources."""

    def __init__(self, layout: Layout) -> None:
        graph, topology = layout.graph, layout.topology
        self._graph = graph
        wye_kva, delta_kva, self._rated_a = ([0.0] * len(graph.names) for _ in range(3))
        for load in topology.network.loads:
            kva = delta_kva if load.connection == "delta" else wye_kva
            kva[topology.index[load.bus]] += abs(load.nominal_kva)
        for motor in topology.network.motors:
            wye_kva[topology.index[motor.bus]] += motor.rating_kva
        for bay in layout.bays:
            self._rated_a[bay.vertex] = bay.primary.rated_a
        for unit in topology.network.three_winding_transformers:
            vertex = graph.vertex["three_winding_transformers", unit.id]
            if graph.is_live(vertex):
                rating_kva = max(pair.rating_kva for pair in unit.pairs)
                fed_kv = float(topology.voltage_kv[graph.parent[vertex]])
                self._rated_a[vertex] = rating_kva / (sqrt(3) * fed_kv)
        self._wye_kva, self._delta_kva = graph.sums_beyond(wye_kva), graph.sums_beyond(delta_kva)
        self._fed_a = graph.sums_beyond(self._rated_a, stop_at=TRANSFORMER_KINDS)

    def load_a(self, post: Post) -> float:
        """The kVA beyond a radial post, shared among the phases that the post has."""
        vertex, phases = post.ways[0].head, self._graph.phases(post.bus, post.element)
        wye_a = self._wye_kva[vertex] * sqrt(3) / (phases.bit_count() * post.voltage_kv)
        delta_a = self._delta_kva[vertex] / post.voltage_kv
        return wye_a + (delta_a / sqrt(3) if phases == ALL_PHASES else delta_a)

    def transformers_a(self, zone: Zone) -> float:
        graph = self._graph
        if not graph.in_loop(zone.way):
            return self._fed_a[zone.way.head]
        # In a loop: those of the zone, and those on the radial branches that leave it.
        total_a, own_side = 0.0, {zone.way.tail}
        for tail, head in zone.entries:
            if tail in own_side:
                total_a += self._rated_a[head]
                if graph.kind(head) not in TRANSFORMER_KINDS:
                    own_side.add(head)
        spurs = (way for way in zone.exits if way.tail in own_side and not graph.in_loop(way))
        return total_a + sum(self._fed_a[spur.head] for spur in spurs)
