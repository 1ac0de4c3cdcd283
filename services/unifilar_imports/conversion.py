"""From an upload to a study document that is known to be accepted."""

import gc
from typing import Any

from unifilar.errors import InputError
from unifilar.intake import parse_study
from unifilar.messages import Language, Words
from unifilar.runtime import collector_paused
from unifilar.schema.study import SECTIONS
from unifilar_imports.formats import format_of
from unifilar_imports.options import Options
from unifilar_imports.report import ImportReport
from unifilar_imports.upload import Upload


@collector_paused()
def import_study(data: bytes, options: Options, language: Language = "en") -> dict[str, Any]:
    """The study in another program's file. Raises `ProblemsError` or `InputError`."""
    upload = Upload.of(data, options.get("filename"))
    found, report = format_of(upload), ImportReport(Words(language))
    document = {"language": language, **found.reader.read(upload, options, report)}
    gc.collect(0)  # The reader's own graph can go before validation builds another.
    for name in options.unread():
        report.warning("imports.unused_option", name=name)
    document = _accepted(document, report)
    return {**document, "import_report": {"format": found.name, **report.entries()}}


def _accepted(document: dict[str, Any], report: ImportReport) -> dict[str, Any]:
    """The document with the sections that it can run, once it has passed validation."""
    language = report.words.language
    if "network" not in document or any(document.get(name) is not None for name in SECTIONS):
        parse_study(document, language=language)
        return document
    flow_only = {name: part for name, part in document.items() if part is not None}
    flow_only["power_flow"] = {}
    if "short_circuit" in document:
        parse_study(flow_only, language=language)
        return flow_only
    with_faults = {**flow_only, "short_circuit": {}}
    try:
        parse_study(with_faults, language=language)
    except InputError as error:
        parse_study(flow_only, language=language)
        causes = [fault["message"].removesuffix(".") for fault in error.errors]
        report.warning("imports.no_short_circuit", causes=causes)
        return flow_only
    return with_faults
