"""How a worker's report moves a study's jobs on. All of it runs under the study's lock.

A step waits until its needs are done, is queued, runs, and ends done or failed. A step that
answers with parts is `split` until they are all done, and is then queued again to merge them.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import orjson
from sqlalchemy.ext.asyncio import AsyncConnection

from unifilar.errors import problem
from unifilar.execution import blocked_by, failure
from unifilar.messages import Language
from unifilar.messaging.envelope import Envelope, compress, decompress
from unifilar.messaging.subjects import JobId
from unifilar.plan import service_of
from unifilar.schema.document import SectionError
from unifilar_gateway.storage import jobs
from unifilar_gateway.storage.jobs import StoredJob

PARTS_IN_QUEUE = 2
"""A split step keeps only this many parts queued; each one that starts releases the next.

Any number of replicas stays busy, yet another study's job never waits behind the whole run.
"""


def first_job(study_id: str, step: Mapping[str, Any]) -> tuple[StoredJob, bytes | None]:
    """The row for a step of the plan, with its argument."""
    question = step["question"]
    job = StoredJob(
        service=step["service"],
        study_id=study_id,
        step=step["key"],
        action="calculate" if question is None else "answer",
        part=0,
        after=step["after"],
        reported=step["reported"],
        state="waiting" if step["after"] else "queued",
    )
    return job, None if question is None else compress(orjson.dumps(question))


def errors_of(section: str, outcome: Envelope, language: Language) -> list[SectionError]:
    header = outcome.header
    if header["kind"] != "stopped":
        return list(header.get("errors", ()))
    cause = problem(f"run.{header['code']}", **header["figures"])
    return failure(section, header["code"], [cause], language)


async def record(
    connection: AsyncConnection, job: JobId, outcome: Envelope, language: Language
) -> list[StoredJob] | None:
    """Store an outcome, and return the parts or the merge that it queues.

    None means that the outcome was stored before, or is no longer wanted.
    """
    spent_s = outcome.header.get("duration_s", 0.0)
    values: dict[str, Any]
    if errors := errors_of(job.service, outcome, language):
        values = {"state": "failed", "errors": orjson.dumps(errors)}
    elif outcome.header["kind"] == "split":
        values = {"state": "split", "argument": outcome.blobs["output"]}
    else:
        complies, output = outcome.header["complies"], outcome.blobs["output"]
        values = {"state": "done", "complies": complies, "output": output}
    if not await jobs.change_if_open(connection, job, spent_s, **values):
        return None

    step = job._replace(part=0)
    if values["state"] == "split":
        return await _split(connection, step, orjson.loads(decompress(values["argument"])))
    if job.part and not errors:
        return await _after_part(connection, await jobs.count_part_done(connection, step, spent_s))
    if job.part:
        await jobs.change(connection, step, **values)
    if job.part or job.action == "merge":
        await jobs.remove_parts(connection, step)
    return []


async def _split(connection: AsyncConnection, step: JobId, parts: list[Any]) -> list[StoredJob]:
    await jobs.change(connection, step, parts=len(parts), progress=0.0)
    whole = (await jobs.steps(connection, step.study_id))[step.step]
    blank = replace(whole, action="part", reported=False, state="waiting", parts=0, duration_s=0.0)
    await jobs.add(
        connection,
        [
            (replace(blank, part=number), compress(orjson.dumps(part)))
            for number, part in enumerate(parts, start=1)
        ],
    )
    return await _after_part(connection, whole)


async def _after_part(connection: AsyncConnection, step: StoredJob) -> list[StoredJob]:
    if step.parts_done == step.parts:
        return [await jobs.queue(connection, step.id, action="merge")]
    return await jobs.queue_parts(connection, step.id, PARTS_IN_QUEUE)


async def release(
    connection: AsyncConnection, steps: dict[str, StoredJob], language: Language
) -> list[StoredJob]:
    """Queue the steps whose needs are done, and fail those whose needs failed, in ``steps`` too."""
    queued = []
    while decided := [
        step
        for step in steps.values()
        if step.state == "waiting" and all(steps[key].state in jobs.ENDED for key in step.after)
    ]:
        for step in decided:
            if causes := [cause for key in step.after for cause in steps[key].causes]:
                errors = orjson.dumps(blocked_by(step.service, causes, language).errors)
                await jobs.change(connection, step.id, state="failed", errors=errors)
                steps[step.step] = replace(step, state="failed", errors=errors)
            else:
                steps[step.step] = await jobs.queue(connection, step.id)
                queued.append(steps[step.step])
    return queued


def message_for(job: JobId, study: bytes, blobs: Mapping[str, bytes | None]) -> Envelope:
    given = {name: blob for name, blob in blobs.items() if blob is not None}
    return Envelope({"study_id": job.study_id, "action": job.action}, {"study": study, **given})


async def load_message(connection: AsyncConnection, job: StoredJob, study: bytes) -> Envelope:
    """All that a worker needs for a job, since it never touches the database."""
    blobs: dict[str, bytes | None] = {}
    if job.action != "calculate":
        blobs["argument"] = await jobs.argument(connection, job.id)
    if job.after:
        needed = await jobs.outputs(connection, job.study_id, job.after)
        blobs |= {f"needed/{service_of(key)}": output for key, output in needed.items()}
    if job.action == "merge":
        outputs = await jobs.part_outputs(connection, job.id)
        blobs |= {f"output/{index}": output for index, output in enumerate(outputs)}
    return message_for(job.id, study, blobs)
