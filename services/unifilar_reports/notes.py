"""Notes for a reviewer, who has not seen the study document and does not know its names."""

from collections.abc import Callable, Mapping

from unifilar.messages import Figure, Words
from unifilar.schema.results import Note
from unifilar.schema.study import Study
from unifilar.tables.fields import choice_name, field_in_words, field_name


def _opening_field(path: str, words: Words) -> str:
    name = field_name(path, words)
    return name if name == path else name[0].upper() + name[1:]


_NAMING_FIGURES: Mapping[str, Mapping[str, Callable[[str, Words], str]]] = {
    "grounding.assumed.maximum_case": {"method": choice_name},
    "insulation.bus_impedances": {"method": choice_name},
    "overhead.insulator_unconfirmed": {"fields": field_name},
    "overhead.structure_assumed": {"fields": field_name},
    "protection.assumed.device_default": {"field": _opening_field, "value": choice_name},
    "transients.default": {"value": choice_name},
}
"""The figures that hold the product's own names. Any other text may be the user's."""


def text_of(note: Note, words: Words) -> str:
    figures = note["figures"]
    if note["id"] == "common.defaults":
        fields = (entry.strip("`").split(": ", 1) for entry in figures["values"])
        values = "; ".join(field_in_words(path, _read(text), words) for path, text in fields)
        return words("report.defaults", ids=figures["ids"], values=values)
    named = {
        key: _named(figures[key], name, words)
        for key, name in _NAMING_FIGURES.get(note["id"], {}).items()
    }
    return words(note["id"], subject=note["subject"], **figures | named)


def _read(text: str) -> float | str:
    return float(text) if text.lstrip("-")[:1].isdigit() else text


def _named(figure: Figure, name: Callable[[str, Words], str], words: Words) -> Figure:
    if isinstance(figure, list):
        return [_named(item, name, words) for item in figure]
    return name(figure.strip("`"), words) if isinstance(figure, str) else figure


def import_messages(study: Study) -> list[str]:
    """What an import said, the gravest first. Its report is the caller's to edit, in any shape."""
    report = study.import_report if isinstance(study.import_report, dict) else {}
    return [
        message
        for kind in ("warnings", "skipped", "repaired", "assumed")
        if isinstance(entries := report.get(kind), list)
        for entry in entries
        if isinstance(entry, dict) and isinstance(message := entry.get("message"), str)
    ]
