"""Nodes from geometry: ends that meet are joined, and a line is cut where something touches it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree
from shapely.ops import substring

from unifilar.network.arrays import Floats, Ints
from unifilar_imports.gis.drawing import Drawing
from unifilar_imports.gis.features import Feature
from unifilar_imports.gis.graph import Edge, EdgeKind, Graph, Node
from unifilar_imports.gis.layer import as_geometries
from unifilar_imports.report import ImportReport

Contact = tuple[Feature, int]
"""A point feature, and the stroke that it stands on."""

_LEVELS_APART_M = 1000


def snapped(
    drawing: Drawing, contacts: Sequence[Contact], snap_m: float, report: ImportReport
) -> tuple[Graph, dict[Contact, Node]]:
    """The graph of the lines and busbars, and the node at each contact."""
    count, strokes = len(drawing.geometries), drawing.geometries
    touched = np.array([stroke for _, stroke in contacts], dtype=np.int64)
    along_m = shapely.line_locate_point(
        strokes[touched], as_geometries([feature.geometry for feature, _ in contacts])
    )
    # Anchors: every stroke's start, then every stroke's end, then every contact.
    anchors = np.concatenate(
        [
            shapely.get_point(strokes, 0),
            shapely.get_point(strokes, -1),
            shapely.line_interpolate_point(strokes[touched], along_m),
        ]
    )
    owner = np.concatenate([np.arange(count), np.arange(count), touched])
    points_m, levels_kv = shapely.get_coordinates(anchors), np.array(drawing.levels_kv)[owner]
    cluster = _clusters(points_m, levels_kv, snap_m)

    graph = Graph()
    first = np.unique(cluster, return_index=True)[1]
    nodes = [
        graph.add_node((x, y), level_kv)
        for (x, y), level_kv in zip(
            points_m[first].tolist(), levels_kv[first].tolist(), strict=True
        )
    ]
    ends, met = drawing.tree.query(anchors[: 2 * count], "dwithin", snap_m)
    anchor = np.concatenate([ends, np.arange(2 * count, len(anchors))])
    stroke = np.concatenate([met, touched])
    is_cut = levels_kv[anchor] == levels_kv[stroke]
    is_cut &= (cluster[anchor] != cluster[stroke]) & (cluster[anchor] != cluster[count + stroke])
    anchor, stroke = anchor[is_cut], stroke[is_cut]
    cuts: dict[int, dict[Node, float]] = defaultdict(dict)
    at_m = shapely.line_locate_point(strokes[stroke], anchors[anchor])
    for index, label, distance_m in zip(
        stroke.tolist(), cluster[anchor], at_m.tolist(), strict=True
    ):
        cuts[index].setdefault(nodes[label], distance_m)

    node_at = [nodes[label] for label in cluster.tolist()]
    for index, feature in enumerate(drawing.features):
        pieces = _pieces(strokes[index], node_at[index], node_at[count + index], cuts.get(index))
        _add_edges(graph, feature, [*pieces], report)
    return graph, dict(zip(contacts, node_at[2 * count :], strict=True))


def _clusters(points_m: Floats, levels_kv: Floats, snap_m: float) -> Ints:
    """A label for each point, shared by those of one level that lie within reach of each other."""
    height_m = np.unique(levels_kv, return_inverse=True)[1] * _LEVELS_APART_M
    places, place = np.unique(
        np.column_stack([points_m.round(4), height_m]), axis=0, return_inverse=True
    )
    pairs = KDTree(places).query_pairs(snap_m, output_type="ndarray")
    near = coo_array((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), shape=(len(places),) * 2)
    labels = connected_components(near, directed=False)[1][place.ravel()]
    # Numbered as they first appear, which follows the features' ids and not the map.
    first = np.unique(labels, return_index=True)[1]
    return np.argsort(np.argsort(first))[labels]


def _pieces(
    stroke: shapely.LineString, start: Node, end: Node, cuts: Mapping[Node, float] | None
) -> Iterator[tuple[Node, Node, shapely.Geometry]]:
    if not cuts:
        if start is not end:
            yield start, end, stroke
        return
    stops = [(start, 0.0), *sorted(cuts.items(), key=lambda cut: cut[1]), (end, stroke.length)]
    for (here, from_m), (there, to_m) in pairwise(stops):
        piece = substring(stroke, from_m, to_m)
        has_length = isinstance(piece, shapely.LineString)
        yield here, there, piece if has_length else shapely.LineString([piece.coords[0]] * 2)


def _add_edges(
    graph: Graph,
    feature: Feature,
    pieces: Sequence[tuple[Node, Node, shapely.Geometry]],
    report: ImportReport,
) -> None:
    kind: EdgeKind = "lines" if feature.target == "lines" else "busbars"
    for start, end, geometry in pieces:
        graph.add_edge(Edge(kind, feature, start, end, feature.in_service, geometry))
    if not pieces:
        report.skipped("gis.ends_snap_together", feature.id)
