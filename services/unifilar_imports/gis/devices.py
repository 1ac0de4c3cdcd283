"""Switches and regulators, which are drawn as points and must become branches; and busbars."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import shapely

from unifilar.network.topology import PHASE_BITS
from unifilar_imports.gis.features import Feature
from unifilar_imports.gis.graph import Edge, EdgeKind, Graph, Node, trace
from unifilar_imports.gis.placement import Placement
from unifilar_imports.report import ImportReport


def insert_devices(
    placement: Placement,
    features: Mapping[str, list[Feature]],
    heads: Mapping[Feature, Feature],
    report: ImportReport,
) -> None:
    """Split each device's node in two. What leads to the source stays; the rest goes behind it."""
    graph = placement.graph
    devices_at: dict[Node, list[Feature]] = defaultdict(list)
    for device in dict.fromkeys((*heads, *features["switches"], *features["regulators"])):
        if device not in placement.nodes:
            report.skipped("gis.off_the_lines", device.id)
            continue
        devices_at[placement.nodes[device]].append(device)
        if device.target == "switches":
            device.values["closed"] = _is_closed(device, report)
    opened = {node for node, found in devices_at.items() if not all(map(_passes, found))}
    towards_source = trace(graph.source_nodes(), last=opened)
    for node, devices in devices_at.items():
        pole = _Pole(graph, node, _source_side(node, towards_source.get(node)), report)
        for switch in (device for device in devices if device.target == "switches"):
            pole.insert("switches", [switch])[0].head_of = heads.get(switch)
        if bank := [device for device in devices if device.target == "regulators"]:
            pole.insert_regulators(bank)


def _is_closed(switch: Feature, report: ImportReport) -> bool:
    """Only the positions of the phases present count: the others often show as open."""
    positions = {switch.values.get(f"closed_{phase}") for phase in switch.phases} - {None}
    if len(positions) > 1:
        report.warning("gis.partly_open", switch.id)
    if not positions and "closed" not in switch.values:
        report.assumed("gis.taken_as_closed", switch.id)
    return any(positions) if positions else bool(switch.values.get("closed", True))


def _passes(device: Feature) -> bool:
    return device.in_service and device.values.get("closed", True)


def _source_side(node: Node, supply: Edge | None) -> list[Edge]:
    """The edges that stay before a device at this node."""
    busbars = [edge for edge in node.edges if edge.kind == "busbars"]
    if node.holds("sources"):
        stubs = [e for e in node.edges if any(b.kind == "busbars" for b in e.other(node).edges)]
        found = busbars or stubs
        return found if len(found) < len(node.edges) else []
    if supply is None:
        feeding = [edge for edge in node.edges if edge.kind == "transformers" and edge.end is node]
        lines = [edge for edge in node.edges if edge.kind == "lines"]
        lines.sort(key=lambda edge: -len(edge.feature.phases))
        supply = next(iter([*feeding, *busbars, *lines]), None)
    if supply in busbars and len(busbars) < len(node.edges):
        return busbars
    return [supply] if supply else []


@dataclass
class _Pole:
    """A node that takes one device after another."""

    graph: Graph
    node: Node
    source_side: list[Edge]
    report: ImportReport

    def insert(self, kind: EdgeKind, devices: Sequence[Feature]) -> list[Edge]:
        """Put devices, in parallel with each other, between the node and what they feed."""
        node, onward = self.node, self._onward()
        fed = _fed_edges(onward, _phases(devices))
        shunts = [shunt for shunt in node.shunts if shunt.target != "sources"]
        if len(fed) > 1 or (fed and shunts):
            self.report.warning("gis.device_unclear", [device.id for device in devices])
        behind = self.graph.add_node(node.point, node.level_kv)
        for edge in fed:
            edge.move(node, behind)
        if not onward or node.holds("sources"):
            node.shunts, behind.shunts = node.holds("sources"), shunts
        edges = [self.graph.add_edge(Edge(kind, d, node, behind, _passes(d))) for d in devices]
        self.source_side += edges
        if len(fed) == len(onward):  # Any further device can only be in series with this one.
            self.node, self.source_side = behind, [*edges]
        return edges

    def insert_regulators(self, bank: Sequence[Feature]) -> None:
        """One with no settings, or that leaves a phase unregulated, is bypassed."""
        phases = _phases(bank)
        is_whole = phases.bit_count() == sum(len(unit.phases) for unit in bank) and not any(
            edge.phases & ~phases for edge in _fed_edges(self._onward(), phases)
        )
        if is_whole and all(unit.values.keys() & {"taps", "set_point_v"} for unit in bank):
            self.insert("regulators", bank)
            return
        for unit in bank:
            self.report.warning("gis.regulator_bypassed", unit.id)
            self.insert("switches", [unit])

    def _onward(self) -> list[Edge]:
        return [edge for edge in self.node.edges if edge not in self.source_side]


def _phases(devices: Sequence[Feature]) -> int:
    return sum({PHASE_BITS[phase] for device in devices for phase in device.phases})


def _fed_edges(onward: list[Edge], phases: int) -> list[Edge]:
    """A single-phase fuse on a trunk's pole feeds the lateral on its phase, not the trunk."""
    alike = [edge for edge in onward if edge.phases == phases]
    return alike or [edge for edge in onward if not edge.phases & ~phases] or onward


def merge_busbars(graph: Graph, report: ImportReport) -> None:
    """A busbar, with every other that it touches, is one bus."""
    for edge in graph.edges_of("busbars"):
        if not edge.conducts:
            graph.remove_edge(edge)
            report.skipped("gis.busbar_out", edge.feature.id)
    for first in graph.edges_of("busbars"):
        if first not in graph.edges:
            continue
        bus, *others = section = trace([first.start], lambda edge: edge.kind == "busbars")
        for edge in dict.fromkeys(e for n in section for e in n.edges if e.other(n) in section):
            graph.remove_edge(edge)
            if edge.kind != "busbars":
                report.skipped("gis.ends_snap_together", edge.feature.id)
            elif edge.feature is not first.feature:
                report.repaired("gis.busbars_joined", edge.feature.id, bus=first.feature.id)
        for node in others:
            for edge in [*node.edges]:
                edge.move(node, bus)
            bus.shunts += node.shunts
            graph.remove_node(node)
        middle = shapely.line_interpolate_point(first.geometry, 0.5, normalized=True)
        bus.bus, bus.point = first.feature, (middle.x, middle.y)
