"""From plain data to a study that every service can trust, or to all of its faults at once."""

from collections.abc import Iterator, Mapping
from copy import copy
from typing import Any

from pydantic import ValidationError

from unifilar.errors import Problem, ProblemsError, over_limit, problem
from unifilar.intake.inspection import inspect_data
from unifilar.intake.plant import expand_form
from unifilar.intake.schema_errors import schema_problems
from unifilar.limits import MAX_BUSES
from unifilar.messages import LANGUAGES, Language
from unifilar.plan import plan
from unifilar.registry import installed
from unifilar.runtime import collector_paused
from unifilar.schema.base import Context
from unifilar.schema.study import SECTIONS, Study
from unifilar.service import section_service

_SHARED_PARTS = frozenset({"network", "site", "frequency_hz"})
"""If one of these is faulty, a section's own checks would only echo that fault."""


def parse_study(document: Any, *, language: Language | None = None) -> Study:
    """Validate a study given as plain data. A language given here replaces the study's own.

    A plant form is expanded. Raises `InputError` with every fault, each with its pointer.
    """
    if isinstance(document, Mapping):
        document = copy(document) if isinstance(document, dict) else dict(document)
        document.update({"language": language} if language else {})
    try:
        with collector_paused():
            if isinstance(document, dict) and document.get("plant") is not None:
                document = expand_form(document, language_of(document))
            return validate_study(document)
    except ProblemsError as error:
        raise error.worded(language or language_of(document), document) from None


def language_of(document: Any) -> Language:
    """The language to answer in, even if the rest of the document is faulty."""
    asked = document.get("language") if isinstance(document, dict) else None
    return next((known for known in LANGUAGES if known == asked), "en")


def validate_study(document: Any) -> Study:
    """As `parse_study` for a document without `plant`, but its faults are not yet worded."""
    if not isinstance(document, dict):
        raise ProblemsError(problem("input.not_a_study"))
    context = _context(document)
    found = inspect_data(document)
    found += [
        problem("input.not_installed", name)
        for name in SECTIONS
        if document.get(name) is not None and name not in installed("sections")
    ]
    study = _build(document, context, found)
    if found:
        faulty = {item.at[0] for item in found if item.at}
        sound = {key: value for key, value in document.items() if key not in faulty}
        study = _build(sound, context, []) if faulty.isdisjoint(_SHARED_PARTS) else None
    if study is not None:
        found += _engineering_problems(study)
    if found or study is None:
        raise ProblemsError(*{(f.at, f.message_id, str(f.figures)): f for f in found}.values())
    return study


def _build(document: Any, context: Context, found: list[Problem]) -> Study | None:
    try:
        return Study.model_validate(document, context=context)
    except ValidationError as error:
        found += schema_problems(error, Study, document)
        return None


def _context(document: Mapping[str, Any]) -> Context:
    network = document.get("network")
    buses = network.get("buses") if isinstance(network, dict) else None
    if not isinstance(buses, list | tuple):
        return Context({})
    if len(buses) > MAX_BUSES:
        raise ProblemsError(over_limit("input.too_long", ("network", "buses"), limit=MAX_BUSES))
    return Context(
        {
            str(bus["id"]): _voltage_kv(bus.get("voltage_kv"))
            for bus in buses
            if isinstance(bus, dict) and isinstance(bus.get("id"), str | int | float)
        }
    )


def _voltage_kv(value: object) -> float | None:
    return float(value) if isinstance(value, int | float) and 0 < value < 1e4 else None


def _engineering_problems(study: Study) -> Iterator[Problem]:
    if study.network is not None:
        from unifilar.network.validation import network_problems

        if found := list(network_problems(study.network)):
            yield from found
            return
    found = [item for name in study.sections for item in section_service(name).validate(study)]
    yield from found
    if not found:  # Only a sound section can say what it needs.
        for name in dict.fromkeys(
            s.service for s in plan(study) if s.service not in study.sections
        ):
            yield from section_service(name).validate(study)
