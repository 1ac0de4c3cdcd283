"""What a service is, and how the platform finds one.

The class that an entry point names must be cheap to import: the gateway loads it to validate and
plan a study. So it imports its solvers inside ``calculate``.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from unifilar.errors import Problem, ProblemsError
from unifilar.messages import Language
from unifilar.registry import installed
from unifilar.schema.results import SectionResult
from unifilar.schema.study import Study


@dataclass(frozen=True)
class Need:
    """Something that a section waits for from another service.

    Without a question it is that section's whole result, calculated on its defaults if the study
    does not ask for it. With one, it is that service's ``answer``, which is never reported.
    """

    section: str
    question: Mapping[str, Any] | None = None


def _ignore(share_done: float) -> None:
    """Progress that nobody follows."""


@dataclass(frozen=True)
class Job:
    """All that a calculation may depend on."""

    study: Study
    needed: Mapping[str, Any] = field(default_factory=dict)
    """What each need gave, as JSON data, by the name of the section that gave it."""
    progress: Callable[[float], None] = _ignore
    """Call with the share done, from 0 to 1, during long work. It is cheap to call often."""


@dataclass(frozen=True)
class Split:
    """Heavy work as parts, each plain JSON, which any replica may run in any order."""

    parts: Sequence[Any]


class SectionService(ABC):
    """One section of a study, as a pure function. It keeps nothing between jobs."""

    def validate(self, study: Study) -> Iterable[Problem]:
        """Faults that take more than one model to see, at paths from the study's root.

        It runs before the study is accepted, on a study whose schema and network are sound, and
        also when the section runs only for another's sake (its own input is then None). Refuse
        work past a limit here, before anything is allocated.
        """
        return ()

    def needs(self, study: Study) -> Iterable[Need]:
        """What must be calculated first: at most one need for each other section."""
        return ()

    @abstractmethod
    def warm_up(self) -> None:
        """Import and compile whatever ``calculate`` uses, before a worker reports ready."""

    @abstractmethod
    def calculate(self, job: Job) -> SectionResult | Split:
        """The section's result. A failing design is a result; only a `CalculationError` is not."""

    def answer(self, job: Job, question: Mapping[str, Any]) -> Any:
        """JSON data for another section's `Need`."""
        raise NotImplementedError

    def run_part(self, job: Job, part: Any) -> Any:
        """One part of a `Split`, from JSON data to JSON data."""
        raise NotImplementedError

    def merge(self, job: Job, parts: Sequence[Any], outputs: Sequence[Any]) -> SectionResult:
        """The section's result from every part's output, both in the order of the `Split`."""
        raise NotImplementedError


@dataclass(frozen=True)
class Conversion:
    """A request to make one document from others."""

    operation: str
    language: Language = "en"
    options: Mapping[str, str] = field(default_factory=dict)
    files: Mapping[str, bytes] = field(default_factory=dict)


class ConverterService(ABC):
    """Heavy work that is not a calculation, such as a report or an import."""

    @abstractmethod
    def warm_up(self) -> None:
        """Import whatever ``convert`` uses, before a worker reports ready."""

    @abstractmethod
    def convert(self, request: Conversion) -> bytes:
        """The document. Bad input raises `ProblemsError` or `InputError`."""


@cache
def section_service(name: str) -> SectionService:
    service: SectionService = installed("sections")[name].load()()
    return service


@cache
def converter_service(name: str) -> ConverterService:
    service: ConverterService = installed("converters")[name].load()()
    return service


def convert(service: str, request: Conversion) -> bytes:
    """Run a conversion in this process. Bad input raises `InputError`."""
    try:
        return converter_service(service).convert(request)
    except ProblemsError as error:
        raise error.worded(request.language) from None
