"""Parts of the expanded study that remember their place in the form, and notes on its blanks."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Literal, TypeAlias, get_args

from unifilar.checks import note, word_notes
from unifilar.errors import Path, Problem
from unifilar.messages import Figure, Words, term
from unifilar.plant_form import value_figure
from unifilar.schema.base import Input
from unifilar.schema.results import Note

NoteKind: TypeAlias = Literal["assumed", "chosen", "missing", "warnings"]


class Traced(dict[str, Any]):
    """Fields of the study. `sources` gives the form's name for each that was copied from it."""

    def __init__(self, origin: Path, sources: Mapping[str, str] | None = None, **fields: Any):
        super().__init__({name: value for name, value in fields.items() if value is not None})
        self.origin = origin
        self.sources = sources or {}

    def adding(self, **fields: Any) -> "Traced":
        self.update({name: value for name, value in fields.items() if value is not None})
        return self


def traced_back(found: Problem, study: Mapping[str, Any]) -> Problem:
    """A fault of the expanded study, at the field of the form that caused it."""
    node: Any = study
    origin: Path | None = None
    for part in (*found.at, None):
        if isinstance(node, Traced):
            source = node.sources.get(str(part))
            origin = (*node.origin, source) if source else node.origin
        try:
            node = node[part]
        except (LookupError, TypeError):
            break
    return replace(found, at=("plant", *(origin or ())))


class Notes:
    """What the form assumed, chose and skipped. Notes that differ only in `names` become one."""

    def __init__(self) -> None:
        self._notes: dict[tuple[NoteKind, str, str], Note] = {}

    def add(self, kind: NoteKind, item: Note, name: str | None = None) -> None:
        item = self._notes.setdefault((kind, item["id"], repr(item["figures"])), item)
        if name is not None and name not in item["figures"].setdefault("names", []):
            item["figures"]["names"].append(name)

    def copy(self, row: Input, origin: Path, *same: str, **renamed: str) -> Traced:
        """Fields of a row under the study's names for them. Defaults that it takes are noted."""
        sources = {**{name: name for name in same}, **renamed}
        fields = {name: self.take(row, origin, source) for name, source in sources.items()}
        return Traced(origin, sources, **fields)

    def take(self, row: Input, origin: Path, name: str) -> Any:
        """One field's value. If it is a default, that is noted."""
        value = getattr(row, name)
        if value is not None and not row.given(name):
            figures: dict[str, Figure] = {
                "part": term(f"plant_form.parts.{origin[0]}.label"),
                "label": term(f"plant_form.fields.{origin[0]}.{name}.label"),
                **value_figure(row, name),
            }
            row_name = getattr(row, "id", None)
            message_id = "plant.assumed.blank_in_rows" if row_name else "plant.assumed.blank"
            self.add("assumed", note(message_id, None, **figures), row_name)
        return value

    def worded(self, words: Words) -> dict[str, list[Note]]:
        word_notes(self._notes.values(), words)
        return {
            kind: [item for key, item in self._notes.items() if key[0] == kind]
            for kind in get_args(NoteKind)
        }
