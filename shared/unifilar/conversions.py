"""Imports and documents, made in this process."""

import os
from pathlib import Path
from typing import Any, TypeAlias

import orjson

from unifilar.documents import DOCUMENTS
from unifilar.errors import ProblemsError, over_limit, problem, unknown_name
from unifilar.limits import MAX_BODY_BYTES, MIB
from unifilar.messages import Language
from unifilar.schema.document import ResultDocument
from unifilar.schema.study import Study
from unifilar.service import Conversion, convert

FilePath: TypeAlias = str | os.PathLike[str]


def import_request(
    path: FilePath, profile: str | Path | None, language: Language | None, options: dict[str, Any]
) -> Conversion:
    """What the imports service needs. A profile is a built-in one's name, or a `Path` to one."""
    if Path(path).stat().st_size > MAX_BODY_BYTES:
        too_large = over_limit("input.too_large", limit_mib=MAX_BODY_BYTES // MIB)
        raise ProblemsError(too_large).worded(language or "en")
    texts = {"filename": Path(path).name, **{name: str(value) for name, value in options.items()}}
    files = {"upload": Path(path).read_bytes()}
    if isinstance(profile, Path):
        files["profile"] = profile.read_bytes()
    elif profile:
        texts["profile"] = profile
    return Conversion("import", language or "en", texts, files)


def import_file(
    path: FilePath,
    /,
    *,
    profile: str | Path | None = None,
    language: Language | None = None,
    **options: Any,
) -> dict[str, Any]:
    """The study made from a GIS export, a workbook or another program's file, as plain data.

    A profile is a built-in one's name, or the `Path` of your own. Raises `InputError`.
    """
    request = import_request(path, profile, language, options)
    study: dict[str, Any] = orjson.loads(convert("imports", request))
    return study


def render(
    study: Study,
    result: ResultDocument,
    name: str = "report.pdf",
    *,
    language: Language | None = None,
) -> bytes:
    """A document of a finished study: `report.pdf`, `report.html`, `results.xlsx` and the rest."""
    language = language or study.language
    if name not in DOCUMENTS:
        raise ProblemsError(unknown_name(name, DOCUMENTS, "name")).worded(language)
    has = {*result["results"], *(["network"] if study.network else [])}
    if (needed := DOCUMENTS[name].needs) and needed not in has:
        raise ProblemsError(problem("api.no_document", name=name, needs=needed)).worded(language)
    files = {"study": study.to_json(), "result": orjson.dumps(result)}
    return convert("reports", Conversion(name, language, files=files))
