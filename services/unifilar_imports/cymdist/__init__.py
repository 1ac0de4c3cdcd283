"""CYMDIST's text export: a network, an equipment and a load file."""

import posixpath
import re
from typing import Any

from unifilar.errors import ProblemsError, problem
from unifilar_imports.cymdist import shunts
from unifilar_imports.cymdist.context import Context
from unifilar_imports.cymdist.export import Export
from unifilar_imports.cymdist.sections import add_series_devices, read_sections
from unifilar_imports.options import Options
from unifilar_imports.programs.coordinates import place_on_map
from unifilar_imports.programs.draft import Draft
from unifilar_imports.programs.main_file import main_file
from unifilar_imports.programs.reading import reporting_if_not_modelled
from unifilar_imports.programs.study import study_of
from unifilar_imports.report import ImportReport
from unifilar_imports.upload import Upload

_SIGNATURE = re.compile(r"(?i)CYME_VERSION\s*=|\]\s+FORMAT_\w+\s*=")
_SECTIONS = re.compile(r"(?i)\[SECTION\]")
_CONFIRMED_VERSION = "5.04"
_DEFAULT_FREQUENCY_HZ = 60


def recognises(upload: Upload) -> bool:
    return any(_SIGNATURE.search(upload.head(member)) for member in upload.members)


def read(upload: Upload, options: Options, report: ImportReport) -> dict[str, Any]:
    export = Export()
    for member in _files(upload, options):
        export.read(member, upload.text(member))
    for version in sorted(export.versions - {_CONFIRMED_VERSION}):
        report.warning("cymdist.version", version=version[:40], confirmed=_CONFIRMED_VERSION)
    context = Context(export, Draft(report), _frequency_hz(options, report))
    read_sections(context)
    shunts.add_sources(context)
    if not context.draft.elements["sources"]:
        raise ProblemsError(problem("cymdist.no_source"))
    for section in context.sections.values():
        add_series_devices(section, context)
    shunts.add_loads(context)
    for bank in export.records("SHUNT CAPACITOR SETTING"):
        with reporting_if_not_modelled(report, bank.text("DeviceNumber", bank.text("SectionID"))):
            shunts.add_capacitor(bank, context)
    nodes = [node for node in export.records("NODE") if node.has("CoordX", "CoordY")]
    points = {node.text("NodeID"): (node.number("CoordX"), node.number("CoordY")) for node in nodes}
    place_on_map(context.draft, points)
    return study_of(
        context.draft,
        name=None,
        frequency_hz=context.frequency_hz,
        power_flow={"source_model": "fixed_voltage"},
        short_circuit={},
    )


def _files(upload: Upload, options: Options) -> list[str]:
    """The network file, after the equipment and load files that go with it."""
    parts = [member for member in upload.members if _SIGNATURE.search(upload.head(member))]
    networks = [m for m in parts if _SECTIONS.search(upload.head(m, len(upload.members[m])))]
    if not networks:
        raise ProblemsError(problem("cymdist.no_network"))
    network = main_file(options.get("main"), networks, networks)
    others = [member for member in parts if member not in networks]
    folder = posixpath.dirname(network)
    if any(posixpath.dirname(other) == folder for other in networks if other != network):
        # Loads attach by section, so another network's load file could pass for this one's.
        raise ProblemsError(problem("cymdist.shared_folder", file=network))
    foreign = {posixpath.dirname(other) for other in networks} - {folder}
    return [*(member for member in others if posixpath.dirname(member) not in foreign), network]


def _frequency_hz(options: Options, report: ImportReport) -> int:
    asked = options.positive("frequency_hz")
    if asked is None:
        report.assumed("cymdist.frequency", frequency_hz=_DEFAULT_FREQUENCY_HZ)
        return _DEFAULT_FREQUENCY_HZ
    if asked not in (50, 60):
        raise ProblemsError(problem("programs.frequency_option", got=asked))
    return int(asked)
