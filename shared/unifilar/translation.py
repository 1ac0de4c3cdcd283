"""A stored result in the other language."""

from unifilar.checks import word_checks, word_notes, word_section
from unifilar.messages import Language, Words
from unifilar.schema.document import ResultDocument
from unifilar.tables.overview import sections_of


def translate(result: ResultDocument, language: Language) -> None:
    """Word every message of a result document again, in place."""
    words = Words(language)
    for name, section in sections_of(result).items():
        word_section(name, section, words)
    word_checks("cross_checks", result["cross_checks"], words)
    word_notes([*result["assumptions"], *result["warnings"]], words)
    for error in result["errors"]:
        error["message"] = error["translations"][language]
