"""From a document that holds `plant` to an ordinary study."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from pydantic import ValidationError

from unifilar.checks import note
from unifilar.errors import Problem, ProblemsError, pointer_to, problem
from unifilar.intake.inspection import inspect_data
from unifilar.intake.schema_errors import schema_problems
from unifilar.messages import Words
from unifilar.schema.plant import Plant
from unifilar.schema.plant.figures import NAMED_FIGURES
from unifilar.schema.results import Note
from unifilar.schema.study import SECTIONS, Project, Study
from unifilar_imports.plant.choosing import fill_blanks
from unifilar_imports.plant.design import Design
from unifilar_imports.plant.diagram import Names
from unifilar_imports.plant.references import resolve_references
from unifilar_imports.plant.rules import RESTS_ON, rule_problems
from unifilar_imports.plant.sections import BUILDERS, accepted, study_of
from unifilar_imports.plant.tracing import Notes

_GENERATED = ("network", *SECTIONS)
_PROJECT = ("project",)
_REPORTED_OTHERWISE = ("input.repeated_id", "input.not_finite")


def expand(
    document: dict[str, Any],
    words: Words,
    *,
    unread: Sequence[Problem] = (),
    warnings: Iterable[Note] = (),
) -> dict[str, Any]:
    """The study. Raises `ProblemsError` with every fault, each at its field of the form.

    A workbook's reader adds the cells that it could not read, and what it passed over.
    """
    try:
        study = _validated(document, unread)
    except ProblemsError as error:
        later = _faults_of_sound_parts(document, error.problems)
        raise ProblemsError(*error.problems, *later) from None
    notes = Notes()
    design = _first_guess(study, notes)
    plant = design.plant
    fill_blanks(design)
    expanded = study_of(design, notes, words)
    if not expanded.keys() & BUILDERS.keys():
        raise ProblemsError(problem("plant.faults.blank", "plant"))
    for name in BUILDERS:
        if name not in expanded:
            notes.add("missing", note(f"plant.missing.{name}"))
    for item in warnings:
        notes.add("warnings", item)
    kept = study.model_dump(mode="json", exclude_unset=True)
    cover = plant.project.model_dump(include=set(Project.model_fields), exclude_none=True)
    parts = {
        **kept,
        "name": plant.project.name or study.name,
        "language": words.language,
        "project": kept.get("project", {}) | cover,
        "plant": None,
        **expanded,
        "claims": [*kept.get("claims", ()), *_claims(plant)] or None,
        "form_report": {
            "form": kept["plant"],
            **notes.worded(words),
            "expansion_sha256": accepted(expanded).engineering_sha256(),
        },
    }
    return {name: parts[name] for name in Study.model_fields if parts.get(name) is not None}


def _first_guess(study: Study, notes: Notes) -> Design:
    """Raises `ProblemsError` with the faults that only the sections can see."""
    plant = study.plant or Plant()
    design = Design.of(plant, _frequency_hz(study, plant, notes), _site(study, plant, notes))
    accepted(study_of(design, Notes(), Words()))
    return design


def _faults_of_sound_parts(document: dict[str, Any], found: Sequence[Problem]) -> Sequence[Problem]:
    """What the sections find in the parts that have no fault yet, so that all show at once."""
    form = document["plant"]
    faulty = {item.at[1] for item in found if item.at[:1] == ("plant",) and len(item.at) > 1}
    faulty |= {part for part, needed in RESTS_ON.items() if needed[0] in faulty}
    if not isinstance(form, dict) or faulty.isdisjoint(form):
        return ()
    sound = {**document, "plant": {name: form[name] for name in form if name not in faulty}}
    try:
        study = _validated(sound, ())
    except ProblemsError as error:  # Parts that lean on those just left out.
        return _faults_of_sound_parts(sound, error.problems)
    try:
        _first_guess(study, Notes())
    except ProblemsError as error:
        return error.problems
    return ()


def _validated(document: dict[str, Any], unread: Sequence[Problem]) -> Study:
    if unstorable := [f for f in inspect_data(document) if f.message_id not in _REPORTED_OTHERWISE]:
        raise ProblemsError(*unstorable)
    found = [*unread]
    found += [
        problem("plant.faults.beside_plant", name)
        for name in _GENERATED
        if document.get(name) is not None
    ]
    own = {k: v for k, v in document.items() if k not in (*_GENERATED, "form_report")}
    own["plant"] = form = _without_blanks(document["plant"])
    between: list[Problem] = []
    if isinstance(form, dict):
        site = own["site"] if isinstance(own.get("site"), dict) else {}
        between = [
            f.under("plant") for f in (*resolve_references(form), *rule_problems(form, site))
        ]
    study = None
    try:
        study = Study.model_validate(own)
    except ValidationError as error:
        found += schema_problems(error, Study, own)
    if found or between or study is None:
        first_at: dict[object, Problem] = {}
        for item in (*found, *between):
            first_at.setdefault(item.at or id(item), item)
        raise ProblemsError(*first_at.values())
    return study


def _without_blanks(node: Any) -> Any:
    """Null, empty text and an empty part all mean blank. A blank row keeps its place."""
    if isinstance(node, dict):
        filled = ((name, _without_blanks(value)) for name, value in node.items())
        return {name: value for name, value in filled if value not in (None, "", {}, [])}
    if isinstance(node, list):
        rows = [_without_blanks(row) for row in node]
        while rows and not rows[-1]:
            rows.pop()
        return rows
    if isinstance(node, bool):
        return "yes" if node else "no"
    # The tabs that open a pasted table are its empty cells.
    return node.strip() if isinstance(node, str) and "\n" not in node.strip() else node


def _frequency_hz(study: Study, plant: Plant, notes: Notes) -> int:
    if study.given("frequency_hz") and not plant.project.given("frequency_hz"):
        return study.frequency_hz
    return int(notes.take(plant.project, _PROJECT, "frequency_hz"))


def _site(study: Study, plant: Plant, notes: Notes) -> dict[str, Any]:
    site = study.site.model_dump(exclude_unset=True)
    if plant.project.given("altitude_m") or (plant.insulation and "altitude_m" not in site):
        site["altitude_m"] = notes.take(plant.project, _PROJECT, "altitude_m")
    return site | notes.copy(plant.project, _PROJECT, "thunder_days_per_year")


def _claims(plant: Plant) -> Iterator[dict[str, Any]]:
    for row in plant.review:
        element = pointer_to([row.element or ""]).removeprefix("/")
        path = NAMED_FIGURES[row.figure].path.format(id=element, board=Names.of(element).board)
        yield {"path": f"/results/{path}", "value": row.value, "tolerance_pct": row.tolerance_pct}
