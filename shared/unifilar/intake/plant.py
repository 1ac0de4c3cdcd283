"""The way to the plant form's expansion, which belongs to the imports service."""

import json
from typing import Any

import orjson

from unifilar.errors import ProblemsError, problem
from unifilar.intake.inspection import inspect_data
from unifilar.messages import Language
from unifilar.registry import installed
from unifilar.service import Conversion, convert

_ZIP_SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06")
_OLD_OFFICE_SIGNATURE = b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    """Whether a file is packed as a workbook is. Only reading it tells if it is one."""
    return data.startswith((*_ZIP_SIGNATURES, _OLD_OFFICE_SIGNATURE))


def expand_workbook(data: bytes, language: Language | None) -> Any:
    """The study in a workbook, as plain data; by default in the workbook's own language."""
    options = {"language": language} if language else {}
    return _expand(Conversion("expand_workbook", language or "en", options, {"upload": data}))


def expand_form(document: dict[str, Any], language: Language) -> Any:
    """The study that a document's `plant` stands for, as plain data."""
    # Repeated keys are the one fault that would not survive being written out again.
    if repeated := [f for f in inspect_data(document) if f.message_id == "input.repeated_key"]:
        raise ProblemsError(*repeated)
    files = {"upload": json.dumps(document, default=str).encode()}
    return _expand(Conversion("expand_form", language, files=files))


def _expand(request: Conversion) -> Any:
    if "imports" not in installed("converters"):
        raise ProblemsError(problem("plant.faults.not_installed")).worded(request.language)
    return orjson.loads(convert("imports", request))
