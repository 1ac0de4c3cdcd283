"""What the imports service does for the plant form, besides importing it."""

import json
from collections.abc import Callable, Mapping

import orjson

from unifilar.messages import Words
from unifilar.service import Conversion
from unifilar_imports.plant import study_from_document, study_from_workbook
from unifilar_imports.upload import Upload


def _expand_form(request: Conversion) -> bytes:
    return orjson.dumps(study_from_document(json.loads(request.files["upload"]), request.language))


def _expand_workbook(request: Conversion) -> bytes:
    """Without the option `language`, the study takes the workbook's own."""
    language = request.language if "language" in request.options else None
    return orjson.dumps(study_from_workbook(Upload.of(request.files["upload"]), language))


def _blank_workbook(request: Conversion) -> bytes:
    from unifilar_imports.plant.workbook.writer import write_workbook

    return write_workbook(Words(request.language))


OPERATIONS: Mapping[str, Callable[[Conversion], bytes]] = {
    "expand_form": _expand_form,
    "expand_workbook": _expand_workbook,
    "plant.xlsx": _blank_workbook,
}
