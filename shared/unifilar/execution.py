"""Running one piece of a plan, the same way in a worker's child process and in `unifilar.run`."""

import logging
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

import orjson

from unifilar.checks import word_section
from unifilar.encoding import encode
from unifilar.errors import CalculationError, Problem, ProblemsError, problem
from unifilar.limits import MAX_RESULT_BYTES, MIB
from unifilar.messages import LANGUAGES, Language, Words, term
from unifilar.runtime import collector_paused
from unifilar.schema.document import SectionError
from unifilar.schema.study import Study
from unifilar.service import Job, Split, section_service

log = logging.getLogger(__name__)

Action: TypeAlias = Literal["calculate", "answer", "part", "merge"]


@dataclass(frozen=True)
class Outcome:
    """How a piece of work ended."""

    kind: Literal["done", "split", "failed"]
    output: bytes = b""
    """JSON: the result, the answer or the part's output; for a split, the list of parts."""
    complies: bool = True
    """False if the output is a section's result with a failed check."""
    errors: list[SectionError] = field(default_factory=list)
    duration_s: float = 0.0


def failure(
    section: str, code: str, found: Sequence[Problem], language: Language, document: object = None
) -> list[SectionError]:
    """Problems as entries for the result document's `errors`."""
    faults = {each: ProblemsError(*found).worded(each, document).errors for each in LANGUAGES}
    return [
        {
            "section": section,
            "code": code,
            "message": fault["message"],
            "pointer": fault["pointer"] or f"/{section}",
            "translations": {each: faults[each][index]["message"] for each in LANGUAGES},
        }
        for index, fault in enumerate(faults[language])
    ]


def execute(
    service: str,
    action: Action,
    study: Study,
    *,
    argument: Any = None,
    needed: Mapping[str, bytes],
    progress: Callable[[float], None],
) -> Outcome:
    """Run one action. It never raises: whatever goes wrong becomes a failed outcome.

    The argument is the question, the part, or for a merge ``{"parts": …, "outputs": …}``.
    """
    started = time.perf_counter()
    found: Sequence[Problem]
    try:
        with collector_paused():
            job = Job(study, {name: orjson.loads(data) for name, data in needed.items()}, progress)
            kind, output, complies = _perform(service, action, job, argument)
        return Outcome(kind, output, complies, duration_s=time.perf_counter() - started)
    except CalculationError as error:
        code, found = error.code, [error.problem]
    except ProblemsError as error:
        code, found = "invalid_input", error.problems
    except MemoryError:
        code, found = "out_of_memory", [problem("run.out_of_memory")]
    except Exception as error:
        log.exception("%s failed unexpectedly", service)
        code, found = "internal_error", [problem("run.internal_error", kind=type(error).__name__)]
    errors = failure(service, code, found, study.language, orjson.loads(study.to_json()))
    return Outcome("failed", errors=errors, duration_s=time.perf_counter() - started)


def _perform(
    name: str, action: Action, job: Job, argument: Any
) -> tuple[Literal["done", "split"], bytes, bool]:
    service = section_service(name)
    if action == "answer":
        return "done", encode(service.answer(job, argument)), True
    if action == "part":
        return "done", encode(service.run_part(job, argument)), True
    result = (
        service.merge(job, argument["parts"], argument["outputs"])
        if action == "merge"
        else service.calculate(job)
    )
    if isinstance(result, Split):
        return "split", encode(result.parts), True
    word_section(name, result, Words(job.study.language))
    output = encode(result)
    if len(output) > MAX_RESULT_BYTES:
        raise CalculationError("too_large", "run.too_large", limit_mib=MAX_RESULT_BYTES // MIB)
    return "done", output, all(item["status"] != "fail" for item in result["checks"])


def blocked_by(section: str, causes: Sequence[SectionError], language: Language) -> Outcome:
    """The outcome of a step whose need failed. It keeps the cause's code, pointer and words."""
    errors: list[SectionError] = []
    for cause in causes:
        needed = term(f"common.sections.{cause['section']}")
        texts = {
            each: Words(each)("run.need_failed", needed=needed, cause=text)
            for each, text in cause["translations"].items()
        }
        errors.append(
            {**cause, "section": section, "message": texts[language], "translations": texts}
        )
    return Outcome("failed", errors=errors)
