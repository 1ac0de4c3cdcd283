"""Helpers for the tests of other programs' formats. They take the service's real path."""

import io
import json
import zipfile

import pytest

from unifilar.errors import InputError, ProblemsError
from unifilar_imports.conversion import import_study
from unifilar_imports.options import Options


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def zipped_folder(folder):
    files = [path for path in sorted(folder.rglob("*")) if path.is_file()]
    return zipped({path.relative_to(folder).as_posix(): path.read_bytes() for path in files})


def attempt(upload, language="en", **options):
    """A study document from text, bytes or files by name. Raises `InputError`."""
    data = zipped(upload) if isinstance(upload, dict) else upload
    data = data.encode() if isinstance(data, str) else data
    try:
        study = import_study(data, Options(options), language)
    except ProblemsError as error:
        raise error.worded(language) from None
    return json.loads(json.dumps(study, allow_nan=False))


def imported(upload, **options):
    """The study, after showing that its report reads in both languages."""
    attempt(upload, "es", **options)
    return attempt(upload, **options)


def refusal(upload, **options):
    """The first fault of an upload that must be refused, in both languages."""
    for language in ("es", "en"):
        with pytest.raises(InputError) as caught:
            attempt(upload, language, **options)
    return caught.value.errors[0]


def reported(study, message_id):
    """The features that the report lists under one message; None if it is absent."""
    report = study["import_report"]
    entries = [
        entry
        for kind in ("assumed", "repaired", "skipped", "warnings")
        for entry in report[kind]
        if entry["id"] == message_id
    ]
    return [feature for entry in entries for feature in entry["features"]] if entries else None


def by_id(study, kind):
    return {element["id"]: element for element in study["network"].get(kind, [])}


def only(study, section):
    """The study with one section, and without the others."""
    return {k: v for k, v in study.items() if k == section or k not in _SECTIONS}


_SECTIONS = ("power_flow", "short_circuit")
