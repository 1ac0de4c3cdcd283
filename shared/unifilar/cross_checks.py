"""Checks of one section against another, as pure functions of their results."""

from collections.abc import Collection

from unifilar.schema.document import Results
from unifilar.schema.results import Check


def sections_compared(sections: Collection[str]) -> list[str]:
    """Which of a study's sections the cross-checks read."""
    others = [name for name in ("grounding", "short_circuit") if name in sections]
    return [*others, "protection"] if others and "protection" in sections else []


def cross_check(results: Results) -> list[Check]:
    return []
