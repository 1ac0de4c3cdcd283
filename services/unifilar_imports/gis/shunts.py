"""Putting loads, capacitors and machines on their nodes, or with their transformers."""

from collections.abc import Mapping, Sequence

from unifilar_imports.gis.features import Feature, reference_key
from unifilar_imports.gis.graph import Graph, Node, trace
from unifilar_imports.gis.placement import SHUNTS, Placement, lone_node
from unifilar_imports.gis.transformers import Unit
from unifilar_imports.report import ImportReport


def attach_shunts(
    placement: Placement, features: Mapping[str, list[Feature]], report: ImportReport
) -> list[Feature]:
    """Gives those that touch no line."""
    for bus in features["buses"]:
        if bus in placement.nodes:
            placement.nodes[bus].bus = bus
    loose = []
    for shunt in (shunt for target in SHUNTS for shunt in features[target]):
        if shunt.target == "capacitors" and not _is_modelled_bank(shunt):
            report.skipped("gis.capacitor_skipped", shunt.id)
        elif shunt in placement.nodes:
            placement.nodes[shunt].shunts.append(shunt)
        else:
            loose.append(shunt)
    return loose


def _is_modelled_bank(bank: Feature) -> bool:
    return bank.phases == "abc" and bool(bank.values.get("rating_kvar"))


def follow_references(
    graph: Graph, units: Sequence[Unit], loose: Sequence[Feature], report: ImportReport
) -> None:
    """A load point that names its transformer goes there, unless the lines already lead there."""
    by_id = {reference_key(unit.feature.id): unit for unit in units}
    supplied = trace(graph.source_nodes())

    def named(load: Feature) -> Unit | None:
        return by_id.get(reference_key(load.values.get("transformer", "")))

    def is_astray(node: Node, load: Feature) -> bool:
        unit = named(load)
        if unit is None or node is unit.node:
            return unit is not None and unit.lumped
        return unit.lumped or node not in supplied or node.level_kv != unit.node.level_kv

    moving = list(loose)
    for node in graph.nodes:
        for load in [load for load in node.holds("loads") if is_astray(node, load)]:
            node.shunts.remove(load)
            moving.append(load)
    for unit in units:
        moving += [load for _, load in unit.points if named(load) not in (None, unit)]
        unit.points = [point for point in unit.points if named(point[1]) in (None, unit)]
    for shunt in moving:
        if (supply := named(shunt)) is not None:
            if supply.lumped:
                supply.points.append((supply.node, shunt))
            else:
                supply.node.shunts.append(shunt)
                report.assumed("gis.at_its_transformer", shunt.id)
        elif shunt.geometry is not None:
            lone_node(graph, shunt, shunt.voltage_kv).shunts.append(shunt)
        else:
            report.skipped("gis.no_geometry", shunt.id, layer=shunt.layer)
