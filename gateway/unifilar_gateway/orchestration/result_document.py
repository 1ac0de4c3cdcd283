"""The result document, put together from rows. Sections' results are spliced in unparsed."""

import asyncio
from collections.abc import Mapping, Sequence
from dataclasses import replace

import orjson

from unifilar.messaging.envelope import decompress
from unifilar.schema.document import Conclusion, SectionError, SectionState, Status
from unifilar.schema.study import SECTIONS
from unifilar_gateway.storage import jobs
from unifilar_gateway.storage.database import Database
from unifilar_gateway.storage.jobs import StoredJob
from unifilar_gateway.storage.studies import StoredStudy

_SMALL_BYTES = 256 * 1024
_STATUSES: Mapping[jobs.State, Status] = {
    "waiting": "queued",
    "queued": "queued",
    "running": "running",
    "split": "running",
    "done": "succeeded",
    "failed": "failed",
    "cancelled": "cancelled",
}


def unconcluded(status: Status, errors: Sequence[SectionError] = ()) -> Conclusion:
    """What stands in for the conclusion of a study that has none."""
    return {
        "status": status,
        "verdict": None,
        "cross_checks": [],
        "review": [],
        "assumptions": [],
        "warnings": [],
        "errors": list(errors),
    }


def in_section_order(steps: Mapping[str, StoredJob]) -> list[StoredJob]:
    """The reported steps."""
    return [steps[name] for name in SECTIONS if name in steps and steps[name].reported]


def section_states(steps: Mapping[str, StoredJob]) -> dict[str, SectionState]:
    return {step.step: _state(step) for step in in_section_order(steps)}


def _state(step: StoredJob) -> SectionState:
    status = _STATUSES[step.state]
    if step.state in ("done", "failed"):
        return {"status": status, "progress": 1.0, "duration_s": step.duration_s}
    if step.parts:
        status = "running" if status == "queued" else status
        return {"status": status, "progress": step.parts_done / step.parts, "duration_s": None}
    return {"status": status, "progress": step.progress, "duration_s": None}


async def result_document(database: Database, study: StoredStudy) -> bytes:
    async with database.statements() as connection:
        sections = await jobs.sections(connection, study.id)
    steps = {name: step for name, (step, _) in sections.items()}
    outputs = {name: output for name, (_, output) in sections.items() if output is not None}
    if sum(map(len, outputs.values())) <= _SMALL_BYTES:
        return _assemble(study, steps, outputs)
    return await asyncio.to_thread(_assemble, study, steps, outputs)


def bare_document(study: StoredStudy) -> bytes:
    """All that can be said of an accepted study while the database is down."""
    return _assemble(replace(study, status="queued", conclusion=None), {}, {})


async def inflated(stored: bytes) -> bytes:
    if len(stored) <= _SMALL_BYTES:
        return decompress(stored)
    return await asyncio.to_thread(decompress, stored)


def _assemble(
    study: StoredStudy, steps: Mapping[str, StoredJob], outputs: Mapping[str, bytes]
) -> bytes:
    conclusion = orjson.loads(study.conclusion) if study.conclusion else unconcluded(study.status)
    if study.status not in ("succeeded", "failed"):
        conclusion["errors"] = [cause for step in in_section_order(steps) for cause in step.causes]
    return orjson.dumps(
        {
            "id": study.id,
            "name": study.name,
            **conclusion,
            "created_at": study.created_at,
            "product_version": study.product_version,
            "input_sha256": study.input_sha256,
            "sections": section_states(steps),
            "results": {
                name: orjson.Fragment(decompress(outputs[name]))
                for name in SECTIONS
                if name in outputs
            },
        }
    )
