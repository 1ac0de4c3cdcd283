"""The steps from a GIS's layers to a study, in their order."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from unifilar.errors import ProblemsError, over_limit, unknown_name
from unifilar.limits import MAX_BUSES
from unifilar_imports.gis import diagnosis
from unifilar_imports.gis.assembly import Assembly
from unifilar_imports.gis.devices import insert_devices, merge_busbars
from unifilar_imports.gis.features import refuse_faults
from unifilar_imports.gis.graph import Graph, Node, Trace, conducts, trace
from unifilar_imports.gis.inventory import Inventory, take_inventory
from unifilar_imports.gis.levels import line_levels
from unifilar_imports.gis.lines import can_be_modelled, gather_impedance, is_jumper
from unifilar_imports.gis.loads import Allocation, Placed, active_kw, load_elements
from unifilar_imports.gis.phasing import cut_unreached
from unifilar_imports.gis.placement import place
from unifilar_imports.gis.profile import MOST_SNAP_M, MOST_UTILISATION_PCT, Profile
from unifilar_imports.gis.shunts import attach_shunts, follow_references
from unifilar_imports.gis.sources import attach_sources, share_sources, source_element
from unifilar_imports.gis.transformers import Unit, lump_transformers
from unifilar_imports.gis.voltages import bus_voltages
from unifilar_imports.options import Options
from unifilar_imports.report import ImportReport
from unifilar_imports.upload import Upload

_MOST_KV = 1200
_WAYS_TO_ALLOCATE = ("kva", "consumption")


def import_layers(upload: Upload, options: Options, report: ImportReport) -> dict[str, Any]:
    inventory = take_inventory(upload, options, report)
    profile = inventory.profile
    snap_m = options.positive("snap_m", at_most=MOST_SNAP_M) or profile.snap_m
    source_kv = options.positive("voltage_kv", at_most=_MOST_KV)
    graph, units = _connect(inventory, snap_m, source_kv, options, report)
    traces = _traces(graph)
    voltages_kv = bus_voltages(graph, source_kv, report)
    shunts, faults_known = _shunts(graph, voltages_kv, options, report)
    shunts["loads"] = load_elements(graph, units, traces, _allocation(profile, options), report)
    load_kw: dict[Node, float] = defaultdict(float)
    for node, load in shunts["loads"]:
        load_kw[node] += active_kw(load)
    diagnosis.report_gaps(graph, inventory.plane, report)
    diagnosis.report_islands(traces, load_kw, report)
    diagnosis.report_loops(graph, traces, snap_m, report)
    return {
        **({"frequency_hz": profile.frequency_hz} if profile.frequency_hz else {}),
        "network": Assembly(graph, traces, voltages_kv, inventory.plane, report).network(shunts),
        **({} if faults_known else {"short_circuit": None}),
    }


def _connect(
    inventory: Inventory,
    snap_m: float,
    source_kv: float | None,
    options: Options,
    report: ImportReport,
) -> tuple[Graph, list[Unit]]:
    features, to_ground = inventory.features, inventory.profile.phase_to_ground
    diagnosis.report_stacked_points(features, report)
    for line in features["lines"]:
        gather_impedance(line)
    levels_kv = line_levels(features, phase_to_ground=to_ground, source_kv=source_kv, report=report)
    placement = place(features, levels_kv, snap_m, report)
    graph = placement.graph
    for edge in graph.edges_of("lines"):
        edge.conducts &= can_be_modelled(edge.feature)
    heads = attach_sources(placement, features, options, report)
    loose = attach_shunts(placement, features, report)
    insert_devices(placement, features, heads, report)
    merge_busbars(graph, report)
    _close_jumpers(graph, report)
    share_sources(graph, report)
    units = lump_transformers(graph, report)
    _drop_unknown_lines(graph, report)
    cut_unreached(graph, report)
    follow_references(graph, units, loose, report)
    in_use = {unit.node for unit in units}
    for node in [*graph.nodes]:
        if not (node.edges or node.shunts or node.bus or node in in_use):
            graph.remove_node(node)
    if len(graph.nodes) > MAX_BUSES:
        raise ProblemsError(
            over_limit("gis.too_many_buses", count=len(graph.nodes), limit=MAX_BUSES)
        )
    return graph, units


def _close_jumpers(graph: Graph, report: ImportReport) -> None:
    for edge in graph.edges_of("lines"):
        if is_jumper(edge.feature):
            edge.kind = "switches"
            report.repaired("gis.line_as_switch", edge.feature.id)


def _drop_unknown_lines(graph: Graph, report: ImportReport) -> None:
    lines = graph.edges_of("lines")
    refuse_faults(
        (fault, edge.feature.id) for edge in lines for fault in (edge.feature.faults or {}).values()
    )
    for edge in lines:
        if not can_be_modelled(edge.feature):
            graph.remove_edge(edge)
            report.skipped("gis.no_conductor", edge.feature.id)


def _traces(graph: Graph) -> list[Trace]:
    """That of the sources, and then one for each island, from where a supply would enter it."""
    supplied = trace(graph.source_nodes())
    rest = [node for node in graph.nodes if node not in supplied]
    rest.sort(key=lambda n: (-n.level_kv, not any(e.other(n) in supplied for e in n.edges)))
    islands = (part for part in graph.parts(conducts, rest) if next(iter(part)) not in supplied)
    return [supplied, *islands]


def _shunts(
    graph: Graph, voltages_kv: Mapping[Node, float], options: Options, report: ImportReport
) -> tuple[dict[str, Sequence[Placed]], bool]:
    """All but the loads; and whether every source's fault level is known."""
    placed: dict[str, list[Placed]] = defaultdict(list)
    faults_known = True
    for node in graph.nodes:
        for shunt in node.shunts:
            if shunt.target == "sources":
                element, is_known = source_element(shunt, voltages_kv[node], options, report)
                faults_known &= is_known
                placed["sources"].append(Placed(node, element))
            elif shunt.target != "loads":
                placed[shunt.target].append(Placed(node, shunt.element()))
    return dict(placed), faults_known


def _allocation(profile: Profile, options: Options) -> Allocation:
    by = options.get("allocate_by", profile.allocate_by)
    if by not in _WAYS_TO_ALLOCATE:
        raise ProblemsError(unknown_name(by, _WAYS_TO_ALLOCATE, "allocate_by"))
    utilisation_pct = options.positive("utilisation_pct", at_most=MOST_UTILISATION_PCT)
    return Allocation(
        by=by,
        power_factor=options.positive("power_factor", at_most=1) or profile.power_factor,
        demand_kw=options.positive("demand_kw"),
        utilisation_pct=utilisation_pct or profile.utilisation_pct,
    )
