"""What is particular to each section's chapter, in a module of the section's name.

A step's texts are ``report_<section>.<key>.title``, ``.text`` and ``.symbols``. In the last two,
as in the steps, formulas are in Typst's notation, and there they stand between dollar signs.
"""

from collections.abc import Callable, Iterator, Sequence
from importlib import import_module
from typing import Any, Protocol, cast

from unifilar.messages import Words
from unifilar.schema.study import Study


class Step:
    """One step of a method, with the standard that it follows, if any, and its equations."""

    def __init__(self, key: str, reference: str = "", *formulas: str) -> None:
        self.key, self.reference, self.formulas = key, reference, formulas


class SectionChapter(Protocol):
    INPUTS: Sequence[str]
    """The keys of the tables that hold inputs."""
    SAMPLED: Sequence[str]
    """The keys of the tables of which a few rows are enough in print."""
    steps: Callable[[Study, Any], Iterator[Step]]
    """The steps that this study took, and no others."""
    headline: Callable[[Any, Words], Iterator[str]]
    """The section's main figures, for the summary."""


def chapter_of(section: str) -> SectionChapter:
    return cast(SectionChapter, import_module(f"{__name__}.{section}"))
