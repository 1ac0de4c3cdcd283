"""Putting the point features on the lines that they touch."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import sqrt

import shapely

from unifilar.errors import ProblemsError, problem
from unifilar_imports.gis.drawing import Drawing, Touch
from unifilar_imports.gis.features import Feature
from unifilar_imports.gis.graph import Edge, Graph, Node
from unifilar_imports.gis.levels import (
    HIGHEST_TO_NEUTRAL_KV,
    LOW_VOLTAGE_KV,
    fitting_level,
    same_level,
)
from unifilar_imports.gis.snapping import Contact, snapped
from unifilar_imports.report import ImportReport

SHUNTS = ("loads", "capacitors", "generators", "motors")

_Touches = Mapping[float, Sequence[Touch]]


@dataclass(frozen=True)
class Placement:
    graph: Graph
    """With the lines, the busbars and the transformers."""
    nodes: dict[Feature, Node]
    """Where each other point feature stands, if it touches a line."""


def place(
    features: Mapping[str, list[Feature]],
    levels_kv: Mapping[Feature, float],
    snap_m: float,
    report: ImportReport,
) -> Placement:
    drawing = Drawing.of(levels_kv)
    if not drawing.features:
        raise ProblemsError(problem("gis.no_lines"))
    points = [
        feature
        for found in features.values()
        for feature in found
        if isinstance(feature.geometry, shapely.Point)
    ]
    primaries: dict[Feature, Contact] = {}
    secondaries: dict[Feature, Contact] = {}
    crossed: list[tuple[Contact, Sequence[Touch]]] = []
    for point, touches in zip(points, drawing.touches(points, snap_m), strict=True):
        level = _own_level(point, touches, report)
        sides = [(primaries, level)]
        if point.target == "transformers":
            sides.append((secondaries, _secondary_level(point, touches, level, report)))
        for contacts, side in sides:
            if side is not None:
                contacts[point] = (point, touches[side][0].stroke)
                crossed.append((contacts[point], touches[side]))
    graph, node_of = snapped(drawing, [contact for contact, _ in crossed], snap_m, report)
    for contact, touched in crossed:
        joined = {edge.feature for edge in node_of[contact].edges}
        if len(touched) > 1 and _is_crossing(drawing, touched, joined, snap_m):
            report.warning("gis.at_crossing", contact[0].id)
    nodes = {point: node_of[contact] for point, contact in primaries.items()}
    for unit in features["transformers"]:
        secondary = node_of[secondaries[unit]] if unit in secondaries else None
        _add_transformer(graph, unit, nodes.pop(unit, None), secondary)
    return Placement(graph, nodes)


def lone_node(graph: Graph, feature: Feature, level_kv: float | None = None) -> Node:
    """A node for a point that touches no line. A level of zero is an unknown one."""
    return graph.add_node(feature.geometry.coords[0], level_kv or 0)


def _is_crossing(
    drawing: Drawing, touched: Sequence[Touch], joined: set[Feature], snap_m: float
) -> bool:
    """Whether a line passes the point without joining its node. Specks were dropped."""
    return any(
        drawing.features[stroke] not in joined and drawing.geometries[stroke].length > snap_m
        for _, stroke in touched
    )


def _own_level(point: Feature, touches: _Touches, report: ImportReport) -> float | None:
    """The level that a point joins: for a transformer, its primary's."""
    levels = sorted(touches, reverse=True)
    if stated_kv := point.voltage_kv:
        if (level := fitting_level(stated_kv, levels)) is not None:
            return level
        is_low = stated_kv < LOW_VOLTAGE_KV
        if point.target != "sources":  # A source at odds with its line is refused, not moved.
            levels = [level for level in levels if (level < LOW_VOLTAGE_KV) == is_low]
        if levels:
            report.warning("gis.other_voltage", point.id, stated_kv=stated_kv, level_kv=levels[0])
    if point.target == "transformers":
        secondary_kv = point.values.get("secondary_kv")
        is_secondary = len(touches) == 1 and secondary_kv and fitting_level(secondary_kv, levels)
        return levels[0] if levels and not is_secondary else None
    level = min(levels, default=None) if point.target in SHUNTS else max(levels, default=None)
    if len(levels) > 1 and "transformer" not in point.values:
        report.warning("gis.several_levels", point.id, level_kv=level)
    return level


def _secondary_level(
    unit: Feature, touches: _Touches, primary_level: float | None, report: ImportReport
) -> float | None:
    others = sorted((level for level in touches if level != primary_level), reverse=True)
    if not (stated_kv := unit.values.get("secondary_kv")):
        lower = [level for level in others if primary_level is None or level < primary_level]
        if len(lower) > 1:
            report.warning("gis.several_levels", unit.id, level_kv=lower[0])
        return next(iter(lower), None)
    level = fitting_level(stated_kv, others)
    if others and level is None:
        report.warning("gis.secondary_apart", unit.id, stated_kv=stated_kv, level_kv=others[0])
    is_to_neutral = not same_level(stated_kv, level) if level else stated_kv < HIGHEST_TO_NEUTRAL_KV
    if is_to_neutral and unit.phases == "abc":
        unit.values["secondary_kv"] = line_kv = float(f"{stated_kv * sqrt(3):.3g}")
        report.repaired("gis.secondary_to_neutral", unit.id, stated_kv=stated_kv, line_kv=line_kv)
    return level


def _add_transformer(
    graph: Graph, unit: Feature, primary: Node | None, secondary: Node | None
) -> None:
    primary = primary or lone_node(graph, unit, unit.voltage_kv)
    secondary = secondary or lone_node(graph, unit, unit.values.get("secondary_kv"))
    graph.add_edge(Edge("transformers", unit, primary, secondary, unit.in_service))
