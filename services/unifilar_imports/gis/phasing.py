"""Elements on phases that do not reach them, which a study would be refused for."""

from collections.abc import Mapping
from typing import Any

from unifilar.network.topology import ALL_PHASES, PHASE_BITS
from unifilar_imports.gis.graph import PHASE_NAMES, Edge, Graph, Node, phases_reaching
from unifilar_imports.report import ImportReport


def cut_unreached(graph: Graph, report: ImportReport) -> None:
    """Take out of service each branch that meets a supply on none of the phases that it needs."""
    reached = phases_reaching(graph)
    for edge in graph.edges:
        there = [reached[node] for node in (edge.start, edge.end) if node in reached]
        if not (edge.conducts and there) or edge.kind == "switches":
            continue
        present = there[0] & there[-1]
        if present != ALL_PHASES if edge.kind == "transformers" else not present & edge.phases:
            edge.conducts = False
            report.repaired("gis.no_phase_upstream", edge.feature.id)


def fit_branch(
    element: dict[str, Any], edge: Edge, reached: Mapping[Node, int], report: ImportReport
) -> None:
    """Narrow a line or a regulator to the phases that reach it."""
    present = edge.phases & reached.get(edge.start, ALL_PHASES)
    if not edge.conducts or present == edge.phases:
        return
    element["phases"] = PHASE_NAMES[present]
    report.repaired("gis.phases_narrowed", edge.feature.id, phases=element["phases"])
    kept = [phase in element["phases"] for phase in sorted(edge.feature.phases)]
    for name in ("z_matrix_ohm_per_km", "taps"):
        if name in element:
            element[name] = _of_phases(element[name], kept, depth=1 if name == "taps" else 2)


def _of_phases(value: Any, kept: list[bool], depth: int) -> Any:
    """A list or a matrix with one entry for each phase, less the phases that are not kept."""
    if not (depth and isinstance(value, list) and len(value) == len(kept)):
        return value
    return [
        _of_phases(item, kept, depth - 1) for item, keep in zip(value, kept, strict=True) if keep
    ]


def fit_shunt(element: dict[str, Any], target: str, present: int, report: ImportReport) -> None:
    """Loads and generators keep their power, on the phases that there are. Others are left out."""
    needed = PHASE_BITS[element.get("phases", "abc")]
    if target == "sources" or not needed & ~present:
        return
    if target not in ("loads", "generators"):
        element["in_service"] = False
        report.repaired("gis.no_phase_upstream", element["id"])
        return
    element["phases"] = PHASE_NAMES[needed & present or present]
    if len(element["phases"]) == 1:
        element.pop("connection", None)
    report.repaired("gis.phases_narrowed", element["id"], phases=element["phases"])
