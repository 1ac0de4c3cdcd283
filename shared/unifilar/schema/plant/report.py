"""What a study remembers of the plant form that it came from."""

from collections.abc import Iterator
from typing import Annotated, TypeAlias

from pydantic import Field, StrictInt, StrictStr

from unifilar.errors import Problem, problem
from unifilar.messages import Words
from unifilar.schema.base import Id, Input, Number, Text
from unifilar.schema.plant import Plant
from unifilar.schema.results import Note

_TOPICS = ("plant.assumed.", "plant.chosen.", "plant.missing.", "plant.warnings.", "fault_sheet.")


class FormTerm(Input):
    """A word that is translated with the note."""

    term: Annotated[str, Field(max_length=200, pattern=r"^plant_form\.[\w.]+$")]
    """Its id."""


_Single: TypeAlias = StrictStr | StrictInt | Number | FormTerm | None


class FormNote(Input):
    """One thing that the form assumed, chose or left out."""

    id: Id
    """The kind of note, such as `plant.chosen.cable`."""
    subject: Text | None = None
    """The element concerned, if there is only one."""
    message: str = ""
    """The note in words. A result words it anew from `id` and `figures`."""
    figures: dict[str, _Single | Annotated[list[_Single], Field(max_length=1000)]] = {}
    """The figures that the message quotes."""

    def as_note(self) -> Note:
        figures = self.model_dump()["figures"]
        return {"id": self.id, "subject": self.subject, "message": "", "figures": figures}

    def problems(self) -> Iterator[Problem]:
        if not self.id.startswith(_TOPICS) or Words().find(self.id) is None:
            yield problem("plant.faults.unknown_note", "id", name=self.id)
            return
        try:
            Words()(self.id, subject=self.subject, **self.as_note()["figures"])
        except (KeyError, TypeError):
            yield problem("plant.faults.note_figures", "figures", name=self.id)


_Notes: TypeAlias = Annotated[list[FormNote], Field(max_length=5000)]


class FormReport(Input):
    """Left by the plant form. The result repeats its notes, so delete any that you outdate."""

    form: Plant
    """The form as it was filled in. It is kept, and not calculated."""
    assumed: _Notes = []
    """What the form did not ask, or was left blank and took a usual value."""
    chosen: _Notes = []
    """Sizes and settings that were left blank, and were chosen so that the checks pass."""
    missing: _Notes = []
    """The studies that were skipped, because their part was blank."""
    warnings: _Notes = []
    """What else the engineer should look at."""
    expansion_sha256: Text | None = None
    """Hash of what the form expanded into. Once the study differs, its result warns of that."""
