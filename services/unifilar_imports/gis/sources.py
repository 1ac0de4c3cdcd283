"""Where the network is supplied, and how strongly."""

from collections.abc import Mapping
from typing import Any

from unifilar.errors import ProblemsError, problem
from unifilar_imports.gis.features import Feature, reference_key
from unifilar_imports.gis.graph import Graph, Node, trace
from unifilar_imports.gis.levels import same_level
from unifilar_imports.gis.placement import Placement, lone_node
from unifilar_imports.options import Options
from unifilar_imports.report import ImportReport

STIFF_KA = 100
"""Stands in for an unknown fault level, which a power flow does not use by default."""

_FAULT_LEVELS = ("short_circuit_mva", "short_circuit_ka", "z1_ohm")
_OPTIONS = ("short_circuit_mva", "short_circuit_ka", "x_r", "ground_fault_ka", "x0_r0")
_ODD_X_R = 0.5


def attach_sources(
    placement: Placement,
    features: Mapping[str, list[Feature]],
    options: Options,
    report: ImportReport,
) -> dict[Feature, Feature]:
    """Put each source on its node. Gives the source of each switch that heads a feeder."""
    switches = {reference_key(s.id): s for s in features["switches"] if s in placement.nodes}
    heads: dict[Feature, Feature] = {}
    for source in features["sources"]:
        if head := switches.get(reference_key(source.values.get("switch", ""))):
            heads.setdefault(head, source)
            placement.nodes[head].shunts.append(source)
        elif source.geometry is not None:
            node = placement.nodes.get(source)
            node = node or lone_node(placement.graph, source, source.values.get("voltage_kv"))
            node.shunts.append(source)
        else:
            report.skipped("gis.source_without_switch", source.id)
    named = options.get("source")
    for key, switch in switches.items():
        is_head = switch.values.get("feeder_head") or (named and key == reference_key(named))
        if is_head and switch not in heads:
            heads[switch] = _new_source(switch, placement.nodes[switch], report)
    if named and reference_key(named) not in switches:
        _supply_line(placement.graph, named, report)
    if not placement.graph.source_nodes():
        raise ProblemsError(problem("gis.no_source"))
    return heads


def _new_source(at: Feature, node: Node, report: ImportReport) -> Feature:
    source = Feature(at.id, "sources", at.layer, {"switch": at.id})
    node.shunts.append(source)
    report.assumed("gis.source_assumed", at.id)
    return source


def _supply_line(graph: Graph, feature_id: str, report: ImportReport) -> None:
    """A source on a busbar, or at the one end of a line that joins nothing."""
    edges = [e for e in graph.edges if reference_key(e.feature.id) == reference_key(feature_id)]
    free = [node for edge in edges for node in (edge.start, edge.end) if len(node.edges) == 1]
    if not edges or (edges[0].kind != "busbars" and len(free) != 1):
        raise ProblemsError(problem("gis.bad_source_option", name=feature_id))
    _new_source(edges[0].feature, free[0] if free else edges[0].start, report)


def share_sources(graph: Graph, report: ImportReport) -> None:
    """Keep one source for each supply, since one for each feeder would add their fault levels."""
    placed = [(node, source) for node in graph.source_nodes() for source in node.holds("sources")]
    placed.sort(key=lambda item: ("switch" in item[1].values, not _states_fault_level(item[1])))
    before_heads: dict[Node, Feature] = {}
    same_node: dict[Node, Feature] = {}
    for node, source in (item for item in placed if item[1].in_service):
        is_head = "switch" in source.values
        if supplier := same_node.get(node) or (before_heads.get(node) if is_head else None):
            node.shunts.remove(source)
            report.repaired("gis.source_shared", source.id, source=supplier.id)
            continue
        upstream = trace([node], lambda edge: edge.conducts and edge.head_of is None)
        joined = trace([node], lambda e: e.conducts and e.kind in ("switches", "regulators"))
        before_heads.update(dict.fromkeys(upstream, source))
        same_node.update(dict.fromkeys(joined, source))


def source_voltage_kv(source: Feature, node: Node, given_kv: float | None) -> float:
    voltage_kv: float = given_kv or source.values.get("voltage_kv") or node.level_kv
    if not voltage_kv:
        raise ProblemsError(problem("gis.no_voltage"))
    if node.level_kv and not same_level(voltage_kv, node.level_kv):
        raise ProblemsError(
            problem(
                "gis.source_voltage", name=source.id, stated_kv=voltage_kv, level_kv=node.level_kv
            )
        )
    return voltage_kv


def source_element(
    source: Feature, voltage_kv: float, options: Options, report: ImportReport
) -> tuple[dict[str, Any], bool]:
    """The source's fields, and whether its fault level is known. The caller's options win."""
    element = source.element() | _impedances(source, voltage_kv, report)
    given = {name: value for name in _OPTIONS if (value := options.positive(name))}
    if given.keys() & _FAULT_LEVELS:
        replaced = (*_FAULT_LEVELS, *_OPTIONS, "z0_ohm", "min_short_circuit_mva")
        element = {name: value for name, value in element.items() if name not in replaced}
    element |= given
    if voltage_pu := options.positive("voltage_pu"):
        element["voltage_pu"] = voltage_pu
    if isinstance(x_r := element.get("x_r"), int | float) and x_r < _ODD_X_R:
        report.warning("gis.odd_x_r", source.id)
    if element.keys() & _FAULT_LEVELS:
        return element, True
    report.assumed("gis.no_fault_level", source.id, current_ka=STIFF_KA)
    return element | {"short_circuit_ka": STIFF_KA}, not source.in_service


def _states_fault_level(source: Feature) -> bool:
    return any(source.values.get(name) for name in (*_FAULT_LEVELS, "x1_ohm", "other_x1_ohm"))


def _impedances(source: Feature, voltage_kv: float, report: ImportReport) -> dict[str, Any]:
    """Of two operating states, the smaller impedance gives the greatest fault."""
    states = [
        [complex(*(source.values.get(f"{state}{part}{n}_ohm", 0) for part in "rx")) for n in "10"]
        for state in ("", "other_")
    ]
    states = sorted((state for state in states if state[0]), key=lambda state: abs(state[0]))
    if not states:
        return {}
    (z1, z0), (weakest_z1, _) = states[0], states[-1]
    if z1.imag < _ODD_X_R * z1.real:
        report.warning("gis.odd_x_r", source.id)
    fields: dict[str, Any] = {"z1_ohm": [z1.real, z1.imag]}
    if z0:
        fields["z0_ohm"] = [z0.real, z0.imag]
    if weakest_z1 != z1:
        fields["min_short_circuit_mva"] = round(voltage_kv**2 / abs(weakest_z1), 6)
    return fields
