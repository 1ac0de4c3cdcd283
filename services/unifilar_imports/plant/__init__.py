"""The plant form, as a document or as a workbook. It is expanded here and nowhere else."""

import re
from functools import partial
from typing import Any

from unifilar.errors import InputError, ProblemsError
from unifilar.intake import read_document
from unifilar.intake.validation import language_of
from unifilar.messages import Language, Words
from unifilar_imports.options import Options
from unifilar_imports.report import ImportReport
from unifilar_imports.upload import Upload

_WORKBOOK_PART = "xl/workbook.xml"
_PLANT_KEY = re.compile(r"""(^|[{,])\s*["']?plant["']?\s*:""", re.MULTILINE)


def study_from_document(document: dict[str, Any], language: Language) -> dict[str, Any]:
    """The study that a document's `plant` stands for. Raises `InputError`."""
    from unifilar_imports.plant.expansion import expand
    from unifilar_imports.plant.wording import part_and_row, worded

    words = Words(language)
    try:
        return expand(document, words)
    except ProblemsError as error:
        raise worded(error, words, partial(part_and_row, words)) from None


def study_from_workbook(upload: Upload, language: Language | None) -> dict[str, Any]:
    """Likewise for a workbook; by default, in the language that it is written in."""
    from unifilar_imports.plant.expansion import expand
    from unifilar_imports.plant.wording import worded
    from unifilar_imports.plant.workbook.reader import read_form

    filled = read_form(upload, language)
    try:
        document = {"plant": filled.form}
        return expand(document, filled.words, unread=filled.problems, warnings=filled.warnings)
    except ProblemsError as error:
        raise worded(error, filled.words, filled.locate) from None


def recognises(upload: Upload) -> bool:
    return _WORKBOOK_PART in upload.members or _document(upload) is not None


def read(upload: Upload, options: Options, report: ImportReport) -> dict[str, Any]:
    language = report.words.language
    if (document := _document(upload)) is None:
        study = study_from_workbook(upload, language)
    else:
        language = language_of(document) if "language" in document else language
        study = study_from_document(document, language)
    records = {
        "assumed": report.assumed,
        "chosen": report.assumed,
        "missing": report.skipped,
        "warnings": report.warning,
    }
    for kind, record in records.items():
        for item in study["form_report"][kind]:
            record(item["id"], item["figures"].get("names", ()), **item["figures"])
    return study


def _document(upload: Upload) -> dict[str, Any] | None:
    if upload.is_archive or not _PLANT_KEY.search(upload.head(next(iter(upload.members)))):
        return None
    try:
        document = read_document(upload.data)
    except InputError:
        return None
    return document if isinstance(document, dict) and document.get("plant") is not None else None
