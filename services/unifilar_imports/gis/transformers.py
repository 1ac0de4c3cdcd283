"""Transformers: three-phase ones are modelled, and the rest become loads on their primaries."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from unifilar.network.topology import ALL_PHASES
from unifilar_imports.gis.features import Feature
from unifilar_imports.gis.graph import Edge, Graph, Node, phases_reaching, trace
from unifilar_imports.report import ImportReport

_VECTOR_GROUPS = {
    ("delta", "wye"): "Dyn5",
    ("wye", "wye"): "YNyn0",
    ("wye", "delta"): "Yd5",
    ("delta", "delta"): "Dd0",
}
"""A GIS holds no clock number, so these are Unifilar's own choice."""
_SMALL_KVA = 5000
_ODD_SECONDARY_KV = 100


@dataclass(eq=False)
class Unit:
    """A transformer, as what a feeder's demand is shared among."""

    feature: Feature
    node: Node
    """Where its load goes: its secondary, or its primary if it is lumped."""
    lumped: bool
    points: list[tuple[Node, Feature]] = field(default_factory=list)
    """The load points that it supplies."""

    @property
    def rating_kva(self) -> float:
        return float(self.feature.values.get("rating_kva", 0))

    @property
    def primary_connection(self) -> Mapping[str, str]:
        """How the load that stands for it is connected."""
        phases = self.feature.phases
        winding = self.feature.values.get("primary_connection", "")
        is_delta = len(phases) > 1 and not winding.endswith("wye")
        return {"phases": phases, "connection": "delta" if is_delta else "wye"}


def lump_transformers(graph: Graph, report: ImportReport) -> list[Unit]:
    """Replace each unit that cannot be modelled, and all that it supplies, by its primary node."""
    reached = phases_reaching(graph)
    units, secondaries = [], []
    for edge in graph.edges_of("transformers"):
        cause = _why_lumped(edge, reached.get(edge.start, ALL_PHASES))
        units.append(Unit(edge.feature, edge.start if cause else edge.end, bool(cause)))
        if cause:
            report.repaired(cause, edge.feature.id)
            graph.remove_edge(edge)
            secondaries.append((units[-1], edge.end))
    anchored = {unit.node for unit in units} | set(graph.source_nodes())
    anchored |= {edge.start for edge in graph.edges_of("transformers")}
    for unit, secondary in secondaries:
        if secondary in graph.nodes:
            _absorb(graph, unit, secondary, anchored, report)
    return units


def _why_lumped(edge: Edge, phases_reached: int) -> str | None:
    values = edge.feature.values
    if edge.phases != ALL_PHASES or _connections(values) not in _VECTOR_GROUPS:
        return "gis.lumped.not_three_phase"
    if phases_reached != ALL_PHASES:
        return "gis.lumped.phases_missing"
    if not (values.get("rating_kva") and edge.end.level_kv):
        return "gis.lumped.no_rating"
    return None


def _connections(values: Mapping[str, Any]) -> tuple[str, str]:
    return values.get("primary_connection", "delta"), values.get("secondary_connection", "wye")


def _absorb(
    graph: Graph, unit: Unit, secondary: Node, anchored: set[Node], report: ImportReport
) -> None:
    behind = trace(
        [secondary], lambda e: e.kind == "lines" or (e.conducts and e.kind != "transformers")
    )
    if not anchored.isdisjoint(behind):
        report.warning("gis.secondary_shared", unit.feature.id)
        return
    for node in behind:
        unit.points += [(unit.node, load) for load in node.holds("loads")]
        dropped = [edge.feature for edge in node.edges]
        dropped += [shunt for shunt in node.shunts if shunt.target != "loads"]
        if dropped:
            report.skipped("gis.behind_lumped", [feature.id for feature in dropped])
        graph.remove_node(node)


def transformer_element(edge: Edge, report: ImportReport) -> dict[str, Any]:
    unit = edge.feature
    element = unit.element()
    if "vector_group" not in element:
        element["vector_group"] = group = _VECTOR_GROUPS[_connections(unit.values)]
        report.assumed("gis.vector_group", unit.id, group=group)
    if "impedance_pct" not in element:
        report.assumed("gis.catalogue_impedance", unit.id)
    if not element.get("secondary_kv"):
        element.pop("secondary_kv", None)
    if edge.end.level_kv >= _ODD_SECONDARY_KV and element["rating_kva"] < _SMALL_KVA:
        report.warning("gis.odd_secondary", unit.id, voltage_kv=edge.end.level_kv)
    unstated = [e for e in edge.start.edges if e.kind == "lines" and not e.feature.voltage_kv]
    if len(unstated) > 1 and len(edge.end.edges) == 1:
        report.warning("gis.sides_unclear", unit.id)
    return element


def has_no_neutral(unit: Feature) -> bool:
    group = unit.values.get("vector_group") or _VECTOR_GROUPS[_connections(unit.values)]
    return "yn" not in group
