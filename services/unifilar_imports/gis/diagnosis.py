"""What an engineer should look at on the map: gaps, islands, loops and duplicates."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from heapq import heappop, heappush
from itertools import count

import shapely

from unifilar_imports.gis.coordinates import Plane
from unifilar_imports.gis.features import Feature
from unifilar_imports.gis.graph import Edge, Graph, Node, Trace
from unifilar_imports.gis.layer import as_geometries
from unifilar_imports.report import ImportReport

WIDEST_GAP_M = 5
_NEIGHBOURHOOD_M = 4 * WIDEST_GAP_M
"""Lines this near along the network are a loose end's own, however near they are on the map."""


def report_gaps(graph: Graph, plane: Plane, report: ImportReport) -> None:
    """Loose ends that stop just short of another line of their level. None is closed."""
    drawn = [edge for edge in graph.edges if edge.geometry is not None]
    ends = [node for node in graph.nodes if sum(e.geometry is not None for e in node.edges) == 1]
    ends = [node for node in ends if node.bus is None or node.bus.geometry.geom_type == "Point"]
    geometries = as_geometries([edge.geometry for edge in drawn])
    points = as_geometries([shapely.Point(node.point) for node in ends])
    at, near = shapely.STRtree(geometries).query(points, "dwithin", WIDEST_GAP_M)
    gaps_m = shapely.distance(points[at], geometries[near]).round(2)
    candidates: dict[Node, list[tuple[float, str, Edge]]] = defaultdict(list)
    for index, other, gap_m in zip(at.tolist(), near.tolist(), gaps_m.tolist(), strict=True):
        node, edge = ends[index], drawn[other]
        if edge.start.level_kv == node.level_kv and edge not in node.edges:
            candidates[node].append((gap_m, edge.feature.id, edge))
    reported: set[tuple[str, ...]] = set()
    for node, found in candidates.items():
        own = _neighbourhood(node)
        apart = [item[:2] for item in found if own.isdisjoint((item[2].start, item[2].end))]
        if not apart:
            continue
        gap_m, other_id = min(apart)
        ids = sorted([next(e for e in node.edges if e.geometry is not None).feature.id, other_id])
        if tuple(ids) not in reported:
            reported.add(tuple(ids))
            report.warning("gis.gap", ids, gap_m=gap_m, position=plane.positions(node.point)[0])


def _neighbourhood(start: Node) -> set[Node]:
    order = count()
    found: set[Node] = set()
    pending = [(0.0, next(order), start)]
    while pending:
        along_m, _, node = heappop(pending)
        if node not in found and along_m <= _NEIGHBOURHOOD_M:
            found.add(node)
            for edge in node.edges:
                length_m = 0 if edge.geometry is None else edge.geometry.length
                heappush(pending, (along_m + length_m, next(order), edge.other(node)))
    return found


def report_islands(
    traces: Sequence[Trace], load_kw: Mapping[Node, float], report: ImportReport
) -> None:
    """The first trace is that of the sources."""
    supplied, *islands = traces
    if not islands:
        return
    lines = [edge for edge in _edges(supplied) if edge.conducts and edge.geometry is not None]
    by_level: dict[float, list[Edge]] = defaultdict(list, {0: lines})
    for edge in lines:
        by_level[edge.start.level_kv].append(edge)
    trees = {kv: shapely.STRtree([e.geometry for e in edges]) for kv, edges in by_level.items()}
    for island in islands:
        edges = [*_edges(island)]
        ids = [edge.feature.id for edge in edges if edge.conducts]
        ids += [shunt.id for node in island for shunt in node.shunts]
        total_kw = round(sum(load_kw.get(node, 0) for node in island), 3)
        level_kv = next(iter(island)).level_kv
        level_kv = level_kv if level_kv in trees else 0
        if not ids and not total_kw:
            continue
        if barriers := [edge.feature.id for edge in edges if not edge.conducts]:
            report.warning("gis.island_behind", ids, load_kw=total_kw, barriers=barriers)
            continue
        shapes = [shapely.Point(node.point) for node in island]
        shapes += [edge.geometry for edge in edges if edge.geometry is not None]
        (_, near), gaps_m = trees[level_kv].query_nearest(shapes, return_distance=True)
        names = (by_level[level_kv][index].feature.id for index in near)
        gap_m, nearest = min(
            zip(gaps_m.round(2).tolist(), names, strict=True), default=(None, None)
        )
        report.warning("gis.island", ids, load_kw=total_kw, gap_m=gap_m, nearest=nearest)


def _edges(part: Trace) -> Iterator[Edge]:
    return iter(dict.fromkeys(edge for node in part for edge in node.edges))


def report_loops(
    graph: Graph, traces: Sequence[Trace], snap_m: float, report: ImportReport
) -> None:
    """Each branch that closes a loop, or that lies on another."""
    tree = {edge for part in traces for edge in part.values()}
    for edge in graph.edges:
        if not edge.conducts or edge in tree or edge.kind == "regulators":
            continue
        twins = (
            other for other in edge.start.edges if other in tree and _overlies(edge, other, snap_m)
        )
        if twin := next(twins, None):
            report.warning("gis.duplicate", [twin.feature.id, edge.feature.id])
        else:
            report.warning("gis.loop", edge.feature.id)


def _overlies(edge: Edge, other: Edge, snap_m: float) -> bool:
    if {edge.start, edge.end} != {other.start, other.end}:
        return False
    if edge.geometry is None or other.geometry is None:
        return edge.kind == other.kind
    return bool(shapely.hausdorff_distance(edge.geometry, other.geometry) <= snap_m)


def report_stacked_points(features: Mapping[str, list[Feature]], report: ImportReport) -> None:
    """Devices that differ in nothing but their ids."""
    for target in ("sources", "transformers", "switches", "loads", "capacitors", "generators"):
        first: dict[tuple[bytes, str], Feature] = {}
        for point in features[target]:
            if point.geometry is not None:
                twin = first.setdefault((point.geometry.wkb, repr(point.values)), point)
                if twin is not point:
                    report.warning("gis.duplicate", [twin.id, point.id])
