"""Faults in the designer's own terms: the form's labels, and its rows or the workbook's cells."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeAlias

from unifilar.errors import InputError, Path, Problem, ProblemsError
from unifilar.messages import Words

Locate: TypeAlias = Callable[[Path], str]
"""From a path in the form to the words for that place."""

_OWN_WORDS = {
    "grounding_input.few_rods": "plant.faults.few_rods",
    "grounding_input.too_many_segments": "plant.faults.too_many_segments",
}
"""For the sections' messages whose advice names fields that the form does not have."""


def part_and_row(words: Words, at: Path) -> str:
    part = words.find(f"plant_form.parts.{at[0]}.label") if at else None
    if part and len(at) > 1 and isinstance(at[1], int):
        return words("plant.places.row", part=part, row=at[1] + 1)
    return part or ""


def worded(error: ProblemsError, words: Words, locate: Locate) -> InputError:
    problems = [_labelled(found, words) for found in error.problems]
    refusal = ProblemsError(*problems).worded(words.language)
    # Past the most that are reported, the last fault only counts the rest.
    for fault, found in zip(refusal.errors, problems, strict=False):
        is_own = fault["code"] == found.message_id and found.at[:1] == ("plant",)
        if place := found.figures.get("cell") or (is_own and locate(found.at[1:])):
            fault["message"] = f"{place}: {fault['message']}"
    return refusal


def _labelled(found: Problem, words: Words) -> Problem:
    if found.at[:1] != ("plant",) or len(found.at) == 1:
        return found
    part, name = found.at[1], found.at[-1]
    label = words.find(f"plant_form.fields.{part}.{name}.label") or words.find(
        f"plant_form.parts.{part}.label"
    )
    return replace(
        found,
        message_id=_OWN_WORDS.get(found.message_id, found.message_id),
        figures={**found.figures, "field": label or str(name)},
    )
