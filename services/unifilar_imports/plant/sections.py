"""The study that a design stands for, whole or as a trial of some of its sections."""

from collections.abc import Callable, Collection, Mapping
from typing import Any

from unifilar.errors import ProblemsError
from unifilar.intake.validation import validate_study
from unifilar.messages import Words
from unifilar.runner import run
from unifilar.schema.document import ResultDocument
from unifilar.schema.study import Study
from unifilar_imports.plant import grounding, network, surges
from unifilar_imports.plant.design import Design
from unifilar_imports.plant.tracing import Notes, traced_back

BUILDERS: Mapping[str, Callable[[Design, Notes], dict[str, Any] | None]] = {
    "power_flow": network.power_flow,
    "short_circuit": network.short_circuit,
    "grounding": grounding.grounding,
    "lightning": surges.lightning,
    "insulation": surges.insulation,
    "protection": network.protection,
}
"""Each gives None where its part of the form is blank."""


def study_of(
    design: Design, notes: Notes, words: Words, sections: Collection[str] = BUILDERS
) -> dict[str, Any]:
    parts = {
        "frequency_hz": design.frequency_hz,
        "site": design.site,
        "network": network.network(design, notes, words),
        **{name: build(design, notes) for name, build in BUILDERS.items() if name in sections},
    }
    return {name: part for name, part in parts.items() if part is not None}


def accepted(study: dict[str, Any]) -> Study:
    """Raises `ProblemsError` with each fault at the form's field that caused it."""
    try:
        return validate_study(study)
    except ProblemsError as error:
        raise ProblemsError(*(traced_back(found, study) for found in error.problems)) from None


def trial(design: Design, *sections: str, with_grid: bool = True) -> ResultDocument:
    """Some sections' results for the design as it stands, less the plots that nobody will see."""
    study = study_of(design, Notes(), Words(), sections)
    if "protection" in study:
        study["protection"]["charts"] = []
    if "short_circuit" in study:
        study["short_circuit"] |= {"methods": [network.DUTY_METHOD], "contributions": False}
    if "grounding" in study:
        study["grounding"]["field"] = {"map_points": 0}
        if not with_grid:
            del study["grounding"]["grid"], study["grounding"]["rods"]
    return run(accepted(study))
