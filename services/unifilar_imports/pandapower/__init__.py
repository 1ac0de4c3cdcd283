"""pandapower's JSON. Its own loader imports the modules that a file names, so it is never used."""

import json
import re
from collections.abc import Callable, Mapping
from typing import Any

from unifilar_imports.options import Options
from unifilar_imports.pandapower import branches, shunts, transformers
from unifilar_imports.pandapower.context import Context
from unifilar_imports.pandapower.tables import Net, Row
from unifilar_imports.programs.coordinates import Point, place_on_map
from unifilar_imports.programs.draft import Draft, Fields
from unifilar_imports.programs.main_file import main_file
from unifilar_imports.programs.reading import NotModelledError, reporting_if_not_modelled
from unifilar_imports.programs.study import study_of
from unifilar_imports.report import ImportReport
from unifilar_imports.upload import Upload

_SIGNATURE = re.compile(r'"_class"\s*:\s*"pandapowerNet"|"_module"\s*:\s*"pandas\.core\.frame"')
_CONVERTERS: Mapping[str, Callable[[Row, Context], None]] = {
    "switch": branches.add_switch,
    "line": branches.add_line,
    "impedance": branches.add_impedance,
    "trafo": transformers.add_transformer,
    "trafo3w": transformers.add_three_winding,
    "ext_grid": shunts.add_source,
    "gen": shunts.add_generator,
    "sgen": shunts.add_static_generator,
    "load": shunts.add_load,
    "motor": shunts.add_motor,
    "storage": shunts.add_storage,
    "ward": shunts.add_ward,
    "shunt": shunts.add_shunt,
    "asymmetric_load": shunts.add_asymmetric,
    "asymmetric_sgen": shunts.add_asymmetric,
}
"""In order: switches before the branches that they open, and sources before generators."""
_NOT_ELEMENTS = re.compile(
    r"_.*|res_.*|bus|.*_geodata|.*_cost|.*characteristic.*|.*_table|measurement|group|output_writer"
)


def recognises(upload: Upload) -> bool:
    return bool(_nets(upload))


def read(upload: Upload, options: Options, report: ImportReport) -> dict[str, Any]:
    member = main_file(options.get("main"), list(upload.members), _nets(upload))
    net, draft = Net(member, upload.text(member)), Draft(report)
    context = Context(net, draft)
    for bus in net.rows("bus"):
        draft.bus(
            bus.id, name=bus.name, voltage_kv=bus.positive("vn_kv"), in_service=bus.in_service
        )
    for table, convert in _CONVERTERS.items():
        for row in net.rows(table):
            with reporting_if_not_modelled(report, row.label):
                convert(row, context)
    _report_the_rest(net, report)
    points = {bus: course[0] for bus, course in _courses(net, "bus").items()}
    place_on_map(draft, points, _courses(net, "line"))
    if (frequency_hz := net.settings.number("f_hz", 50)) not in (50, 60):
        raise net.settings.fault("f_hz", "frequency")
    return study_of(
        draft,
        name=net.settings.name,
        frequency_hz=int(frequency_hz),
        power_flow={"source_model": "fixed_voltage"},
        short_circuit=_short_circuit(context),
    )


def _nets(upload: Upload) -> list[str]:
    return [member for member in upload.members if _SIGNATURE.search(upload.head(member))]


def _report_the_rest(net: Net, report: ImportReport) -> None:
    for table in net.table_names:
        if table in _CONVERTERS or _NOT_ELEMENTS.fullmatch(table):
            continue
        labels = [row.label for row in net.rows(table)]
        if labels and table == "controller":
            report.skipped("programs.controls", labels)
        elif labels:
            report.skipped("programs.not_modelled", labels, reason=NotModelledError("kind").reason)


def _short_circuit(context: Context) -> Fields:
    """By pandapower's own method, and without the faults that the file has no data for."""
    if not context.lacks_zero_sequence:
        return {"methods": ["iec60909"]}
    context.report.warning("pandapower.no_zero_sequence", context.lacks_zero_sequence)
    return {"methods": ["iec60909"], "faults": ["three_phase", "line_to_line"]}


def _courses(net: Net, table: str) -> dict[str, list[Point]]:
    """Each element's points: from its GeoJSON, or from the tables of versions before 3."""
    found = {row.id: _geometry(row.cells.get("geo")) for row in net.rows(table)}
    for row in net.rows(f"{table}_geodata"):
        point = [row.cells.get("x"), row.cells.get("y")]
        found[row.id] = _points(point if table == "bus" else row.cells.get("coords"))
    return {element: points for element, points in found.items() if points}


def _geometry(geo: Any) -> list[Point]:
    try:
        geo = json.loads(geo) if isinstance(geo, str) else geo
    except (ValueError, RecursionError):
        return []
    return _points(geo.get("coordinates")) if isinstance(geo, dict) else []


def _points(coordinates: Any) -> list[Point]:
    if not isinstance(coordinates, list):
        return []
    pairs = coordinates if coordinates and isinstance(coordinates[0], list) else [coordinates]
    points = []
    for pair in pairs:
        match pair:
            case [int() | float() as x, int() | float() as y, *_]:
                points.append((x, y))
    return points
