"""From a user's file to a validated study. Input is checked once, here, at the edge."""

import os
from pathlib import Path

from unifilar.intake.plant import expand_workbook, is_workbook
from unifilar.intake.reading import read_document
from unifilar.intake.validation import parse_study
from unifilar.messages import Language
from unifilar.schema.study import Study

__all__ = ["load_study", "parse_study", "read_document", "read_study"]


def read_study(data: bytes, *, language: Language | None = None) -> Study:
    """The study in a JSON, YAML or workbook file. A language given here replaces its own."""
    if is_workbook(data):
        return parse_study(expand_workbook(data, language))
    return parse_study(read_document(data, language=language or "en"), language=language)


def load_study(path: str | os.PathLike[str], *, language: Language | None = None) -> Study:
    """The study in a file. Raises `InputError` with every fault that it has."""
    return read_study(Path(path).read_bytes(), language=language)
