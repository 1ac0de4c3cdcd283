"""Each bus's nominal voltage, which comes from the source or the transformer that feeds it."""

from math import sqrt

from unifilar_imports.gis.graph import Graph, Node, Trace
from unifilar_imports.gis.levels import LOW_VOLTAGE_KV, fitting_level
from unifilar_imports.gis.sources import source_voltage_kv
from unifilar_imports.report import ImportReport

_TOLERANCE = 0.02


def bus_voltages(graph: Graph, source_kv: float | None, report: ImportReport) -> dict[Node, float]:
    """One voltage for each part that transformers bound, across its open switches too."""
    zones = [*graph.parts(lambda edge: edge.kind != "transformers", graph.source_nodes())]
    supplied_kv = [_supplied_kv(zone, source_kv) for zone in zones]
    known_kv = [*dict.fromkeys(filter(None, supplied_kv))]
    voltages: dict[Node, float] = {}
    for zone, zone_kv in zip(zones, supplied_kv, strict=True):
        level_kv = next(iter(zone)).level_kv
        zone_kv = zone_kv or fitting_level(level_kv, known_kv) or level_kv or known_kv[0]
        voltages.update(dict.fromkeys(zone, zone_kv))
    for edge in graph.edges:
        stated_kv, bus_kv = edge.feature.voltage_kv, voltages[edge.start]
        if stated_kv and stated_kv > LOW_VOLTAGE_KV and not _agrees(stated_kv, bus_kv):
            report.warning(
                "gis.other_voltage", edge.feature.id, stated_kv=stated_kv, level_kv=bus_kv
            )
    return voltages


def _supplied_kv(zone: Trace, source_kv: float | None) -> float | None:
    stated_kv = [
        source_voltage_kv(source, node, source_kv)
        for node in zone
        if node.shunts
        for source in node.holds("sources")
    ]
    stated_kv += [
        edge.feature.values.get("secondary_kv") or node.level_kv
        for node in zone
        for edge in node.edges
        if edge.kind == "transformers" and edge.end is node
    ]
    return next(iter(stated_kv), None)


def _agrees(stated_kv: float, bus_kv: float) -> bool:
    return any(abs(stated_kv * factor / bus_kv - 1) <= _TOLERANCE for factor in (1, sqrt(3)))
