"""Loads: those that the GIS states, and the feeder's demand shared among the rest."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from unifilar.messages import term
from unifilar_imports.gis.features import Feature
from unifilar_imports.gis.graph import Graph, Node, Trace
from unifilar_imports.gis.transformers import Unit, has_no_neutral
from unifilar_imports.report import ImportReport

_DEFAULT_POWER_FACTOR = 0.95
_LIKELY_UTILISATION = (0.01, 1.5)
_PAIR_FROM = {"a": "ab", "b": "bc", "c": "ca"}


class Placed(NamedTuple):
    """An element of the study that still lacks its bus's id."""

    node: Node
    element: dict[str, Any]


@dataclass(frozen=True)
class Allocation:
    """How to find the loads that the GIS does not state."""

    by: str
    """`kva` or `consumption`."""
    power_factor: float
    demand_kw: float | None
    """Of the whole upload, in place of each source's own."""
    utilisation_pct: float | None


@dataclass(eq=False)
class _Feeder:
    """The loads under one source; or under none, in the islands."""

    source: Feature | None
    stated_kw: float = 0
    units: list[Unit] = field(default_factory=list)
    """Those whose load is unknown."""
    points: list[tuple[Node, Feature]] = field(default_factory=list)
    """Load points of unknown power that are behind no such unit."""


def load_elements(
    graph: Graph,
    units: Sequence[Unit],
    traces: Sequence[Trace],
    allocation: Allocation,
    report: ImportReport,
) -> list[Placed]:
    """The first trace is that of the sources, and the others are the islands."""
    source_of, unit_of = _supplies(units, traces, single=allocation.demand_kw is not None)
    feeding = {unit_of.get(edge.start) for edge in graph.edges_of("transformers")}
    feeding |= {unit_of.get(unit.node) for unit in units if unit.lumped}
    feeders = {source: _Feeder(source) for source in (*source_of.values(), None)}
    for node in graph.nodes:
        for load in node.holds("loads"):
            unit = unit_of.get(node)
            owner = feeders[source_of.get(node)] if unit is None or unit in feeding else unit
            owner.points.append((node, load))
    placed: list[Placed] = []
    for feeder in feeders.values():
        placed += _stated(feeder.points, None, feeder, report)
        feeder.points = _unstated(feeder.points)
    for unit in (unit for unit in units if unit not in feeding):
        feeder = feeders[source_of.get(unit.node)]
        stated = _stated(unit.points, unit, feeder, report)
        unit.points = _unstated(unit.points)
        placed += stated
        if unit.feature.in_service and not stated:
            feeder.units.append(unit)
        elif unit.points:
            report.skipped("gis.no_load", [load.id for _, load in unit.points])
    return [*placed, *_allocated([*feeders.values()], allocation, report)]


def _supplies(
    units: Sequence[Unit], traces: Sequence[Trace], *, single: bool
) -> tuple[dict[Node, Feature], dict[Node, Unit]]:
    """Each node's source and nearest transformer. With one demand for all, one source stands in."""
    by_feature = {unit.feature: unit for unit in units}
    source_of: dict[Node, Feature] = {}
    unit_of: dict[Node, Unit] = {}
    for node, edge in traces[0].items():
        source_of[node] = (
            node.holds("sources")[0]
            if edge is None
            else edge.head_of or source_of[edge.other(node)]
        )
    for part in traces:
        for node, edge in part.items():
            if edge and edge.kind == "transformers" and node is edge.end:
                unit_of[node] = by_feature[edge.feature]
            elif edge and edge.kind != "transformers" and edge.other(node) in unit_of:
                unit_of[node] = unit_of[edge.other(node)]
    if single:
        source_of = dict.fromkeys(source_of, next(iter(source_of.values())))
    return source_of, unit_of


def _has_power(load: Feature) -> bool:
    return bool(load.values.keys() & {"power_kw", "power_kva"})


def _unstated(points: Sequence[tuple[Node, Feature]]) -> list[tuple[Node, Feature]]:
    return [(node, load) for node, load in points if not _has_power(load) and load.in_service]


def active_kw(load: Mapping[str, Any]) -> float:
    if not load.get("in_service", True):
        return 0
    apparent_kva = load.get("power_kva", 0)
    return float(
        load.get("power_kw", apparent_kva * load.get("power_factor", _DEFAULT_POWER_FACTOR))
    )


def _stated(
    points: Sequence[tuple[Node, Feature]], unit: Unit | None, feeder: _Feeder, report: ImportReport
) -> list[Placed]:
    placed = []
    for node, load in points:
        if not _has_power(load):
            if not load.in_service:
                report.skipped("gis.no_load", load.id)
            continue
        element = load.element()
        if unit and unit.lumped:
            element |= unit.primary_connection
            element |= {} if unit.feature.in_service else {"in_service": False}
            report.repaired("gis.moved_to_primary", load.id)
        elif "connection" not in element:
            element |= _connection(load, unit, report)
        feeder.stated_kw += active_kw(element)
        placed.append(Placed(node, element))
    return placed


def _connection(load: Feature, unit: Unit | None, report: ImportReport) -> dict[str, str]:
    if unit is None or not has_no_neutral(unit.feature):
        return {}
    report.assumed("gis.delta_load", load.id)
    return {"phases": _PAIR_FROM.get(load.phases, load.phases), "connection": "delta"}


def _consumption(points: Sequence[tuple[Node, Feature]]) -> float:
    return sum(load.values.get("consumption", 0) for _, load in points)


def _allocated(
    feeders: Sequence[_Feeder], allocation: Allocation, report: ImportReport
) -> Iterator[Placed]:
    """The islands come last, and are loaded as heavily as the first feeder that has a demand."""
    rates: dict[str, float] = {}
    for feeder in feeders:
        rated_kva = sum(unit.rating_kva for unit in feeder.units)
        consumed = _consumption(feeder.points) + sum(_consumption(u.points) for u in feeder.units)
        totals = {"kva": rated_kva, "consumption": consumed}
        by = max(totals, key=lambda key: (totals[key] > 0, key == allocation.by))
        demand_kw = feeder.source and (
            allocation.demand_kw or feeder.source.values.get("demand_kw")
        )
        if feeder.source and demand_kw and totals[by]:
            rate = _shared_demand(feeder, demand_kw, rated_kva, report) / totals[by]
            rates.setdefault(by, rate)
            figures = {"demand_kw": demand_kw, "by": term(f"gis.by.{by}")}
            message_id = "gis.allocated"
        elif feeder.source is None and by in rates:
            rate, message_id, figures = rates[by], "gis.allocated_alike", {}
        else:
            if feeder.source and demand_kw:
                report.warning("gis.demand_unused", feeder.source.id, demand_kw=demand_kw)
            by, rate = "kva", (allocation.utilisation_pct or 0) / 100 * allocation.power_factor
            message_id, figures = "gis.utilisation", {"share_pct": allocation.utilisation_pct}
        shares = [*_shares(feeder, by, rate, report)]
        for placed in shares:
            placed.element["power_factor"] = allocation.power_factor
        if ids := [placed.element["id"] for placed in shares]:
            report.assumed(message_id, ids, power_factor=allocation.power_factor, **figures)
        yield from shares


def _shared_demand(
    feeder: _Feeder, demand_kw: float, rated_kva: float, report: ImportReport
) -> float:
    """What the stated loads leave of the demand."""
    source = feeder.source.id if feeder.source else ()
    rest_kw = demand_kw - feeder.stated_kw
    if rest_kw <= 0:
        report.warning(
            "gis.demand_used_up", source, demand_kw=demand_kw, stated_kw=feeder.stated_kw
        )
    elif rated_kva and not _LIKELY_UTILISATION[0] <= rest_kw / rated_kva <= _LIKELY_UTILISATION[1]:
        report.warning("gis.odd_demand", source, demand_kw=rest_kw, rated_kva=rated_kva)
    return max(rest_kw, 0)


def _shares(feeder: _Feeder, by: str, rate: float, report: ImportReport) -> Iterator[Placed]:
    """Loads at `rate` kilowatts for each kVA of rating, or for each unit of consumption."""
    for node, load in feeder.points:
        power_kw = rate * load.values.get("consumption", 0) if by == "consumption" else 0
        yield from _load(node, load, power_kw, {}, report)
    for unit in feeder.units:
        power_kw = rate * (unit.rating_kva if by == "kva" else _consumption(unit.points))
        if unit.lumped and unit.points:
            report.repaired("gis.merged_into_unit", [load.id for _, load in unit.points])
        if unit.lumped or not unit.points:
            whole = Feature(unit.feature.id, "loads", "", {}, unit.feature.properties)
            fields = unit.primary_connection if unit.lumped else _connection(whole, unit, report)
            yield from _load(unit.node, whole, power_kw, fields, report)
            continue
        weights = _weights([load for _, load in unit.points])
        for (node, load), weight in zip(unit.points, weights, strict=True):
            yield from _load(node, load, power_kw * weight, _connection(load, unit, report), report)


def _weights(loads: Sequence[Feature]) -> list[float]:
    """Each load point's share of its transformer: by consumption, by customers, or alike."""
    measures = ([load.values.get(by, 0) for load in loads] for by in ("consumption", "customers"))
    weights = next(filter(any, measures), [1] * len(loads))
    total = sum(weights)
    return [weight / total for weight in weights]


def _load(
    node: Node, load: Feature, power_kw: float, fields: Mapping[str, str], report: ImportReport
) -> Iterator[Placed]:
    if power_kw > 0:
        element = {**load.element(), **fields, "power_kw": round(power_kw, 6)}
        element.pop("reactive_kvar", None)
        yield Placed(node, element)
    else:
        report.skipped("gis.no_load", load.id)
