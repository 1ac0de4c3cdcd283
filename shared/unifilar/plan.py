"""Which work waits for which. The in-process runner and the gateway walk this same plan."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from unifilar.schema.study import Study
from unifilar.service import section_service


@dataclass(frozen=True)
class Step:
    """One service's work on a study."""

    key: str
    """Unique in the study: the section's name, or `short_circuit:grounding` for an answer."""
    service: str
    question: Mapping[str, Any] | None
    after: tuple[str, ...]
    """Keys of the steps whose outputs it needs."""
    reported: bool
    """False for work done only for another section's sake."""


def plan(study: Study) -> list[Step]:
    """Every step that the study takes, each after those that it waits for."""
    steps: dict[str, Step] = {}

    def add(service: str, question: Mapping[str, Any] | None = None, asker: str = "") -> str:
        key = service if question is None else f"{service}:{asker}"
        if key not in steps:
            needs = section_service(service).needs(study)
            after = tuple(add(need.section, need.question, service) for need in needs)
            steps[key] = Step(key, service, question, after, reported=key in study.sections)
        return key

    for section in study.sections:
        add(section)
    return list(steps.values())


def service_of(key: str) -> str:
    return key.partition(":")[0]
