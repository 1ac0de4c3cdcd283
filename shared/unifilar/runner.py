"""Walking a study's plan in this process, with no broker and no database."""

import hashlib
import uuid
from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import UTC, datetime
from functools import partial
from typing import Any, TypeAlias, cast

import orjson

from unifilar import __version__
from unifilar.conclusion import Closing, conclude
from unifilar.execution import Outcome, blocked_by, execute
from unifilar.intake import parse_study
from unifilar.plan import Step, plan, service_of
from unifilar.runtime import collector_paused
from unifilar.schema.document import ResultDocument, Results
from unifilar.schema.study import Study

OnProgress: TypeAlias = Callable[[str, float], None]
"""Called with a section's name and its share done, from 0 to 1."""


def run(
    study: Study | Mapping[str, Any], *, on_progress: OnProgress | None = None
) -> ResultDocument:
    """Calculate a study here. The results are those that the platform would give.

    A mapping is validated first, and raises `InputError` if it is faulty. A `Study` should come
    from `load_study` or `parse_study`, which also check what its models alone cannot.
    """
    if not isinstance(study, Study):
        study = parse_study(study)
    created_at = datetime.now(UTC)
    outcomes: dict[str, Outcome] = {}
    for step in plan(study):
        follow = on_progress if on_progress and step.reported else _unfollowed
        outcomes[step.key] = _run_step(step, study, outcomes, partial(follow, step.service))

    reported = {name: outcomes[name] for name in study.sections}
    with collector_paused():
        done = {name: end.output for name, end in reported.items() if end.kind == "done"}
        results = cast(Results, {name: orjson.loads(output) for name, output in done.items()})
    complies = all(end.complies for end in reported.values())
    errors = [error for end in reported.values() for error in end.errors]
    return {
        "id": str(uuid.uuid4()),
        "name": study.name,
        **conclude(Closing.of(study), results, complies, errors),
        "created_at": created_at.isoformat(),
        "product_version": __version__,
        "input_sha256": hashlib.sha256(study.to_json()).hexdigest(),
        "sections": {
            name: {
                "status": "succeeded" if end.kind == "done" else "failed",
                "progress": 1.0,
                "duration_s": end.duration_s,
            }
            for name, end in reported.items()
        },
        "results": results,
    }


def _unfollowed(section: str, share_done: float) -> None:
    """Progress that nobody follows."""


def _run_step(
    step: Step, study: Study, earlier: Mapping[str, Outcome], progress: Callable[[float], None]
) -> Outcome:
    if causes := [error for key in step.after for error in earlier[key].errors]:
        return blocked_by(step.service, causes, study.language)
    needed = {service_of(key): earlier[key].output for key in step.after}
    do = partial(execute, step.service, study=study, needed=needed, progress=progress)
    progress(0.0)
    outcome = do("calculate") if step.question is None else do("answer", argument=step.question)
    if outcome.kind == "split":
        outcome = _run_parts(outcome, do, progress)
    progress(1.0)
    return outcome


def _run_parts(
    split: Outcome, do: Callable[..., Outcome], progress: Callable[[float], None]
) -> Outcome:
    parts = orjson.loads(split.output)
    duration_s, outputs = split.duration_s, []
    for part in parts:
        outcome = do("part", argument=part, progress=partial(_unfollowed, ""))
        if outcome.kind == "failed":
            return outcome
        duration_s += outcome.duration_s
        outputs.append(orjson.loads(outcome.output))
        progress(len(outputs) / len(parts))
    merged = do("merge", argument={"parts": parts, "outputs": outputs})
    return replace(merged, duration_s=duration_s + merged.duration_s)
