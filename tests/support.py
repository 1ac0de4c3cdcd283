"""Helpers that the tests of every section share."""

from pathlib import Path

import pytest
from pydantic import TypeAdapter

import unifilar
from unifilar.checks import word_section
from unifilar.intake import read_document
from unifilar.messages import LANGUAGES, Words
from unifilar.schema.document import ResultDocument
from unifilar.tables import section_tables

ROOT = Path(__file__).parents[1]
EXAMPLES = ROOT / "examples"
SAMPLES = ROOT.parent / "shared" / "data" / "samples"
needs_samples = pytest.mark.skipif(not SAMPLES.is_dir(), reason="the public samples are absent")

_RESULT = TypeAdapter(ResultDocument)


def example(name, *sections):
    """An example study as plain data; with sections named, only those are kept."""
    document = read_document((EXAMPLES / name).read_bytes())
    dropped = set(unifilar.schema.study.SECTIONS) - set(sections) if sections else ()
    return {key: value for key, value in document.items() if key not in dropped}


def calculate(section, document):
    """One section's result, after showing that it fits its schema and reads in both languages."""
    study = unifilar.parse_study(document)
    assert unifilar.Study.model_validate_json(study.to_json()) == study
    result = unifilar.run(study)
    assert result["errors"] == []
    _RESULT.validate_python(result, extra="forbid")
    found = result["results"][section]
    for language in sorted(LANGUAGES, key=lambda other: other == study.language):
        word_section(section, found, Words(language))
        for table in section_tables(section, study, found, Words(language)):
            assert {len(row) for row in table.rows} == {len(table.columns)}
    return found


def refusals(document):
    """The messages of a study that must be refused, by pointer; the Spanish ones must exist too."""
    for language in ("es", "en"):
        with pytest.raises(unifilar.InputError) as caught:
            unifilar.parse_study(document, language=language)
    messages = {}
    for fault in caught.value.errors:
        messages[fault["pointer"]] = (
            f"{messages.get(fault['pointer'], '')} {fault['message']}".strip()
        )
    return messages


def find_check(result, check_id, subject=None):
    """The one check of this kind on this subject."""
    (found,) = (
        c for c in result["checks"] if c["id"] == check_id and subject in (None, c["subject"])
    )
    return found


def note_ids(notes):
    return {note["id"] for note in notes}
