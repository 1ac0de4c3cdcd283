"""Assumptions and warnings that are found element by element, and reported once for all."""

from collections.abc import Iterable

from unifilar.checks import note
from unifilar.messages import Figure
from unifilar.schema.results import Note


def note_for(message_id: str, subject: str, /, **figures: Figure) -> Note:
    """A note on one element, whose text names it as ``{ids}`` so that it can be `merged`."""
    return note(message_id, subject, ids=[subject], **figures)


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
