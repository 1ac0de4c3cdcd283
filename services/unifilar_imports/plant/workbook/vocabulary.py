"""Every label of the form in both languages, as the reader looks them up."""

import re
from dataclasses import dataclass, field
from functools import cache

from rapidfuzz import fuzz, process

from unifilar.messages import LANGUAGES, Language, Words
from unifilar.plant_form import describe_form
from unifilar_imports.plant.workbook.values import key_of

_UNIT = re.compile(r"(.*?)[(\[]([^()\[\]]*)[)\]][\s*:]*", re.DOTALL)
_LONGEST_LABEL = 200
_MISSPELT_FROM = 80


@dataclass
class PartWords:
    """All by `key_of` their texts."""

    titles: dict[str, set[Language]] = field(default_factory=dict)
    fields: dict[str, str] = field(default_factory=dict)
    choices: dict[str, dict[str, str]] = field(default_factory=dict)
    """By field, each choice's value."""

    def heading(self, text: object) -> tuple[str | None, str]:
        """The field that a heading names, and the unit that it states."""
        label, unit = _without_unit(text)
        return self.fields.get(key_of(label)), unit

    def misspelling(self, text: object) -> str | None:
        """The field that a heading nearly names."""
        key = key_of(_without_unit(text)[0])
        found = process.extractOne(
            key, list(self.fields), scorer=fuzz.ratio, score_cutoff=_MISSPELT_FROM
        )
        return self.fields[found[0]] if found else None


@cache
def vocabulary() -> dict[str, PartWords]:
    """By part."""
    parts: dict[str, PartWords] = {}
    for language in LANGUAGES:
        for part in describe_form(Words(language))["parts"]:
            known = parts.setdefault(part["name"], PartWords())
            known.titles.setdefault(key_of(part["label"]), set()).add(language)
            for each in part["fields"]:
                known.fields[key_of(each["label"])] = each["name"]
                spellings = known.choices.setdefault(each["name"], {})
                for choice in each["choices"]:
                    texts = (_without_unit(choice["label"])[0], choice["label"], choice["value"])
                    spellings.update(dict.fromkeys(map(key_of, texts), choice["value"]))
    return parts


@cache
def keys_of(message_id: str) -> frozenset[str]:
    """One text's keys in every language."""
    return frozenset(key_of(Words(language)(message_id)) for language in LANGUAGES)


def _without_unit(text: object) -> tuple[str, str]:
    label = str(text)[:_LONGEST_LABEL]
    match = _UNIT.fullmatch(label)
    return (match[1], match[2]) if match else (label, "")
