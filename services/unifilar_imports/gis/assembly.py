"""From the finished graph to the lists of a study's network."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from unifilar.network.topology import ALL_PHASES
from unifilar.schema.network import ELEMENT_LISTS
from unifilar_imports.gis.coordinates import Plane
from unifilar_imports.gis.features import Feature
from unifilar_imports.gis.graph import Edge, Graph, Node, Trace, phases_reaching
from unifilar_imports.gis.layer import as_geometries
from unifilar_imports.gis.lines import line_element
from unifilar_imports.gis.loads import Placed
from unifilar_imports.gis.phasing import fit_branch, fit_shunt
from unifilar_imports.gis.transformers import transformer_element
from unifilar_imports.report import ImportReport

Element = dict[str, Any]

_SHORTEST_M = 0.001


@dataclass(frozen=True)
class Assembly:
    """Everything is listed, and every line runs, outwards from the sources."""

    graph: Graph
    traces: Sequence[Trace]
    voltages_kv: Mapping[Node, float]
    plane: Plane
    report: ImportReport

    def network(self, shunts: Mapping[str, Iterable[Placed]]) -> dict[str, list[Element]]:
        lists: dict[str, list[Element]] = defaultdict(list)
        for edge, element in self._branches():
            start, end = edge.start, edge.end
            if edge.kind in ("lines", "switches") and self._rank[end] < self._rank[start]:
                start, end = end, start
                element.get("route", []).reverse()
            terminals = {"from": self._bus_ids[start], "to": self._bus_ids[end]}
            lists[edge.kind].append({"id": element["id"], **terminals, **element})
        for target, found in shunts.items():
            for node, element in sorted(found, key=lambda placed: self._rank[placed.node]):
                fit_shunt(element, target, self._phases.get(node, ALL_PHASES), self.report)
                lists[target].append({"id": element["id"], "bus": self._bus_ids[node], **element})
        for elements in lists.values():
            self._make_ids_unique(elements)
        return {"buses": self._buses()} | {k: lists[k] for k in ELEMENT_LISTS if k in lists}

    @cached_property
    def _rank(self) -> dict[Node, int]:
        return {node: rank for rank, node in enumerate(n for part in self.traces for n in part)}

    @cached_property
    def _phases(self) -> dict[Node, int]:
        return phases_reaching(self.graph)

    @cached_property
    def _edge_ids(self) -> dict[Edge, str]:
        """The parts of a line that was cut are numbered outwards: `id#1`, `id#2`."""
        edges = dict.fromkeys(edge for node in self._rank for edge in node.edges)
        parts = Counter(edge.feature for edge in edges)
        numbered: Counter[Feature] = Counter()
        ids = {}
        for edge in edges:
            numbered[edge.feature] += 1
            suffix = f"#{numbered[edge.feature]}" if parts[edge.feature] > 1 else ""
            ids[edge] = edge.feature.id + suffix
        return ids

    @cached_property
    def _bus_ids(self) -> dict[Node, str]:
        """A bus that the GIS does not name is named for what feeds it, so its id is stable."""
        taken: Counter[str] = Counter()
        ids = {}
        for node, edge in (item for part in self.traces for item in part.items()):
            if node.bus:
                name = node.bus.id
            elif edge:
                name = f"{self._edge_ids[edge]}:end"
            elif node.shunts:
                name = f"{(node.holds('sources') or node.shunts)[0].id}:bus"
            else:
                name = f"{self._edge_ids[node.edges[0]]}:start" if node.edges else "bus"
            ids[node] = _unused(name, taken)
        return ids

    def _buses(self) -> list[Element]:
        positions = self.plane.positions([node.point for node in self._bus_ids])
        return [
            (node.bus.element() if node.bus else {})
            | {"id": bus_id, "voltage_kv": self.voltages_kv[node], "position": position}
            for (node, bus_id), position in zip(self._bus_ids.items(), positions, strict=True)
        ]

    def _branches(self) -> Iterator[tuple[Edge, Element]]:
        lines = dict(self._lines())
        for edge, edge_id in self._edge_ids.items():
            if edge.kind == "lines":
                element = lines[edge]
            elif edge.kind == "transformers":
                element = transformer_element(edge, self.report)
            else:
                element = edge.feature.element(edge.kind)
            if edge.kind in ("lines", "regulators"):
                fit_branch(element, edge, self._phases, self.report)
            if not edge.conducts and edge.kind != "switches":
                element["in_service"] = False
            if edge_id != edge.feature.id:
                element["id"] = edge_id
                element["properties"] = {"gis_id": edge.feature.id, **edge.feature.properties}
                self.report.repaired("gis.line_cut", edge.feature.id)
            yield edge, element

    def _lines(self) -> Iterator[tuple[Edge, Element]]:
        """A stated length is shared among a line's parts as they are drawn."""
        edges = [edge for edge in self._edge_ids if edge.kind == "lines"]
        routes, lengths_m = self.plane.routes(as_geometries([edge.geometry for edge in edges]))
        lengths_m = [max(length_m, _SHORTEST_M) for length_m in lengths_m]
        drawn_m: dict[Feature, float] = defaultdict(float)
        for edge, length_m in zip(edges, lengths_m, strict=True):
            drawn_m[edge.feature] += length_m
        whole = {
            line: line_element(line, total_m, self.report) for line, total_m in drawn_m.items()
        }
        for edge, route, length_m in zip(edges, routes, lengths_m, strict=True):
            element = whole[edge.feature]
            part_m = round(element["length_m"] * length_m / drawn_m[edge.feature], 3)
            yield edge, element | {"length_m": max(part_m, _SHORTEST_M), "route": route}

    def _make_ids_unique(self, elements: Iterable[Element]) -> None:
        """A transformer that became a load, say, may have the id of a load."""
        taken: Counter[str] = Counter()
        for element in elements:
            if (unique := _unused(element["id"], taken)) != element["id"]:
                self.report.repaired("gis.repeated_id", element["id"])
                element["properties"] = {"gis_id": element["id"], **element.get("properties", {})}
                element["id"] = unique


def _unused(name: str, taken: Counter[str]) -> str:
    while taken[name]:
        taken[name] += 1
        name = f"{name}~{taken[name]}"
    taken[name] = 1
    return name
