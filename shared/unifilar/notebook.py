"""Assumptions and warnings that are found element by element, and reported once for all."""

from collections.abc import Iterable, Iterator, Mapping

from unifilar.checks import note
from unifilar.messages import Figure
from unifilar.schema.base import Input
from unifilar.schema.results import Note


def note_of(message_id: str, ids: list[str], /, **figures: Figure) -> Iterator[Note]:
    """One note for all these elements, if there are any. Its text names them as ``{ids}``."""
    if ids:
        yield note(message_id, ids[0] if len(ids) == 1 else None, ids=ids, **figures)


def note_for(message_id: str, subject: str, /, **figures: Figure) -> Note:
    """The `note_of` one element, which can be `merged` with those of others."""
    return next(note_of(message_id, [subject], **figures))


def defaults_of(model: Input, *names: str, block: str = "", **derived: object) -> list[str]:
    """The named fields that the user left out, each written as the input would have it.

    A field whose default depends on others is named by keyword, with the value that was taken.
    """
    taken: Mapping[str, object] = {name: getattr(model, name) for name in names} | derived
    prefix = f"{block}." if block else ""
    return [
        f"`{prefix}{name}: {_as_written(value)}`"
        for name, value in taken.items()
        if not model.given(name)
    ]


def _as_written(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.5g}" if isinstance(value, float) else str(value)


def defaults_note(subject: str, defaults: list[str]) -> Iterator[Note]:
    """One assumption for what `defaults_of` found, if it found anything."""
    if defaults:
        yield note_for("common.defaults", subject, values=defaults)


def merged(notes: Iterable[Note]) -> list[Note]:
    """The notes in order, with those that differ only in their elements made into one."""
    groups: dict[tuple[str, str], list[Note]] = {}
    for item in notes:
        figures = {name: value for name, value in item["figures"].items() if name != "ids"}
        groups.setdefault((item["id"], repr(figures)), []).append(item)
    return [_joined(group) for group in groups.values()]


def _joined(group: list[Note]) -> Note:
    first = group[0]
    ids = list(dict.fromkeys(name for item in group for name in item["figures"].get("ids", ())))
    if len(ids) < 2:
        return first
    return {**first, "subject": None, "figures": {**first["figures"], "ids": ids}}
