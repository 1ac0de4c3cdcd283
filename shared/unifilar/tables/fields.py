"""An input's field and its value in words, for a reader who has not seen the study document."""

from unifilar.messages import Figure, Words
from unifilar.units import unit_of


def field_name(path: str, words: Words) -> str:
    """A path such as `line.span_m` is known by its own entry, or else by its last part's."""
    names = (path.replace(".", "_"), path.rpartition(".")[2])
    return next(filter(None, (words.find(f"fields.names.{name}") for name in names)), path)


def choice_name(value: str, words: Words) -> str:
    return words.find(f"fields.values.{value}") or value


def field_in_words(path: str, value: Figure, words: Words) -> str:
    text = choice_name(value, words) if isinstance(value, str) else words.figure(value)
    unit = "" if path.endswith("_year") else unit_of(path)  # The name says "a year".
    return f"{field_name(path, words)}: {text} {unit}".rstrip()
