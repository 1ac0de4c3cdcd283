"""Every word that a user reads, in English and Spanish.

An id such as ``power_flow.cold_conductors`` names a file (``en/power_flow.yaml``) and a key in
it; nested keys are joined by dots. A text's ``{placeholders}`` are filled from figures, which are
plain JSON, so that a stored result can be worded again in the other language.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any, Literal, TypeAlias, get_args

import yaml

Language: TypeAlias = Literal["en", "es"]
LANGUAGES: tuple[Language, ...] = get_args(Language)

Figure: TypeAlias = "str | int | float | Mapping[str, str] | Sequence[Figure] | None"

_SIGNIFICANT_DIGITS = 4
_LONGEST_LIST = 40


def term(message_id: str) -> Mapping[str, str]:
    """A figure that is itself a word to translate, such as the name of a fault type."""
    return {"term": message_id}


@cache
def catalogue(language: Language, topic: str) -> dict[str, str]:
    """One topic's texts by their full ids."""
    file = files(__package__).joinpath(language, f"{topic}.yaml")
    if not file.is_file():
        return {}
    # The base loader keeps keys such as `no` and `50` as text.
    return dict(_flatten(topic, yaml.load(file.read_text(encoding="utf-8"), yaml.CBaseLoader)))


def _flatten(prefix: str, texts: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    for key, value in texts.items():
        if isinstance(value, str):
            yield f"{prefix}.{key}", value
        else:
            yield from _flatten(f"{prefix}.{key}", value)


@dataclass(frozen=True)
class Words:
    """Texts and numbers in one language: ``words("power_flow.no_rating", count=3)``."""

    language: Language = "en"

    def __call__(self, message_id: str, /, **figures: Figure) -> str:
        return self.fill(self.template(message_id), figures)

    def find(self, message_id: str) -> str | None:
        """The unfilled text, or None if the id has none."""
        return catalogue(self.language, message_id.partition(".")[0]).get(message_id)

    def template(self, message_id: str) -> str:
        text = self.find(message_id)
        if text is None:
            raise KeyError(f"no {self.language} text for {message_id}")
        return text

    def fill(self, template: str, figures: Mapping[str, Figure]) -> str:
        return template.format_map({name: self.figure(value) for name, value in figures.items()})

    def figure(self, value: Figure) -> str:
        """A figure as a reader expects it. The user's own text is left as it is."""
        if isinstance(value, str):
            return value
        if isinstance(value, float):
            return self.number(value)
        if value is None:
            return "–"
        if isinstance(value, bool):
            return self("common.yes" if value else "common.no")
        if isinstance(value, int):
            return str(value)
        if isinstance(value, Mapping):
            return self(value["term"])
        return self._list(value)

    def number(self, value: float, digits: int = _SIGNIFICANT_DIGITS) -> str:
        """Engineering precision, with the language's decimal mark and no thousands separator."""
        if 10 ** (digits - 1) <= abs(value) < 1e9:
            return f"{value:.0f}"
        text = f"{value + 0.0:.{digits}g}"  # Adding zero turns -0.0 into 0.0.
        return text.replace(".", ",") if self.language == "es" else text

    def _list(self, values: Sequence[Figure]) -> str:
        has_decimal_commas = self.language == "es" and any(isinstance(v, float) for v in values)
        separator = "; " if has_decimal_commas else ", "
        shown = separator.join(self.figure(value) for value in values[:_LONGEST_LIST])
        rest = len(values) - _LONGEST_LIST
        return self("common.and_more", shown=shown, count=rest) if rest > 0 else shown
