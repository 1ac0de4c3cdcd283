"""Rows of jobs: one for each step of a study's plan, and one for each part of a split step."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, Literal, TypeAlias

import orjson
from sqlalchemy import bindparam, delete, func, insert, select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from unifilar.messaging.subjects import JobId
from unifilar.schema.document import SectionError
from unifilar_gateway.storage.tables import IS_UNFINISHED, IS_WITH_BROKER, jobs, studies

State: TypeAlias = Literal["waiting", "queued", "running", "split", "done", "failed", "cancelled"]
ENDED: tuple[State, ...] = ("done", "failed", "cancelled")


@dataclass(frozen=True)
class StoredJob:
    """A job's row, without its argument and its output."""

    service: str
    study_id: str
    step: str
    action: str
    part: int
    after: Sequence[str]
    reported: bool
    state: State
    parts: int = 0
    parts_done: int = 0
    progress: float = 0.0
    duration_s: float = 0.0
    complies: bool = True
    errors: bytes | None = None

    @property
    def id(self) -> JobId:
        return JobId(self.service, self.study_id, self.step, self.action, self.part)

    @property
    def causes(self) -> list[SectionError]:
        return orjson.loads(self.errors) if self.errors else []


_COLUMNS = [jobs.c[name] for name in StoredJob.__dataclass_fields__]
_OF_STUDY = jobs.c.study_id == bindparam("of_study")
_OF_STEP = jobs.c.step == bindparam("of_step")
_IS_PART = jobs.c.part > 0
_THIS = (_OF_STUDY, _OF_STEP, jobs.c.part == bindparam("of_part"))

_INSERT = insert(jobs)
_STEPS = select(*_COLUMNS).where(_OF_STUDY, jobs.c.part == 0)
_STEPS_WITH_OUTPUTS = _STEPS.add_columns(jobs.c.output).where(jobs.c.reported)
_CHANGE = update(jobs).where(*_THIS)
_QUEUE = _CHANGE.values(state="queued", queued_at=func.now()).returning(*_COLUMNS)
_CHANGE_IF_OPEN = (
    _CHANGE.where(jobs.c.action == bindparam("of_action"), IS_WITH_BROKER)
    .values(duration_s=jobs.c.duration_s + bindparam("spent_s"))
    .returning(jobs.c.step)
)
_ARGUMENT = select(jobs.c.argument).where(*_THIS)
_OUTPUTS = select(jobs.c.step, jobs.c.output).where(
    _OF_STUDY, jobs.c.part == 0, jobs.c.step == func.any(bindparam("steps")), jobs.c.state == "done"
)


def _where(job: JobId) -> dict[str, Any]:
    return {"of_study": job.study_id, "of_step": job.step, "of_part": job.part}


async def add(connection: AsyncConnection, new: Sequence[tuple[StoredJob, bytes | None]]) -> None:
    """Insert jobs, each with its compressed argument."""
    if new:
        await connection.execute(_INSERT, [{**vars(job), "argument": arg} for job, arg in new])


async def steps(connection: AsyncConnection, study_id: str) -> dict[str, StoredJob]:
    rows = await connection.execute(_STEPS, {"of_study": study_id})
    return {row.step: StoredJob(*row) for row in rows}


async def sections(
    connection: AsyncConnection, study_id: str
) -> dict[str, tuple[StoredJob, bytes | None]]:
    """The reported steps, each with its compressed output once it is done."""
    rows = await connection.execute(_STEPS_WITH_OUTPUTS, {"of_study": study_id})
    return {row.step: (StoredJob(*row[:-1]), row.output) for row in rows}


async def change(connection: AsyncConnection, job: JobId, /, **values: Any) -> None:
    await connection.execute(_CHANGE, _where(job) | values)


async def change_if_open(
    connection: AsyncConnection, job: JobId, /, spent_s: float = 0.0, **values: Any
) -> bool:
    """Change a job that is still out with a worker. False tells a late or repeated report."""
    guard = {"of_action": job.action, "spent_s": spent_s}
    return await connection.scalar(_CHANGE_IF_OPEN, _where(job) | guard | values) is not None


async def queue(connection: AsyncConnection, job: JobId, /, **values: Any) -> StoredJob:
    return StoredJob(*(await connection.execute(_QUEUE, _where(job) | values)).one())


async def argument(connection: AsyncConnection, job: JobId) -> bytes | None:
    stored: bytes | None = await connection.scalar(_ARGUMENT, _where(job))
    return stored


async def outputs(
    connection: AsyncConnection, study_id: str, keys: Collection[str]
) -> dict[str, bytes]:
    """The compressed outputs of those of these steps that are done."""
    rows = await connection.execute(_OUTPUTS, {"of_study": study_id, "steps": list(keys)})
    return {row.step: row.output for row in rows}


async def part_outputs(connection: AsyncConnection, step: JobId) -> Sequence[bytes]:
    query = select(jobs.c.output).where(_OF_STUDY, _OF_STEP, _IS_PART).order_by(jobs.c.part)
    return (await connection.scalars(query, _where(step))).all()


async def count_part_done(connection: AsyncConnection, step: JobId, spent_s: float) -> StoredJob:
    statement = _CHANGE.values(
        parts_done=jobs.c.parts_done + 1, duration_s=jobs.c.duration_s + spent_s
    ).returning(*_COLUMNS)
    return StoredJob(*(await connection.execute(statement, _where(step))).one())


async def queue_parts(
    connection: AsyncConnection, step: JobId, most_queued: int
) -> list[StoredJob]:
    """Queue a step's next parts, until this many stand in the queue."""
    pending = (
        select(jobs.c.part, jobs.c.state)
        .where(_OF_STUDY, _OF_STEP, _IS_PART, jobs.c.state.in_(("queued", "waiting")))
        .order_by(jobs.c.part)
        .limit(most_queued)
    )
    rows = (await connection.execute(pending, _where(step))).all()
    return [
        await queue(connection, step._replace(part=row.part))
        for row in rows
        if row.state == "waiting"
    ]


async def remove_parts(connection: AsyncConnection, step: JobId) -> None:
    await connection.execute(delete(jobs).where(_OF_STUDY, _OF_STEP, _IS_PART), _where(step))


async def cancel_all(connection: AsyncConnection, study_id: str) -> None:
    of_study = {"of_study": study_id}
    await connection.execute(delete(jobs).where(_OF_STUDY, _IS_PART), of_study)
    unended = update(jobs).where(_OF_STUDY, jobs.c.state.not_in(ENDED))
    await connection.execute(unended.values(state="cancelled"), of_study)


async def clock(connection: AsyncConnection, ago_s: float) -> datetime:
    """A moment by the database's clock, the only one that all gateways share."""
    return (await connection.execute(select(func.now()))).scalar_one() - timedelta(seconds=ago_s)


async def out_since(connection: AsyncConnection, moment: datetime) -> list[JobId]:
    """The jobs that the broker should have, and was given before this moment."""
    columns = (jobs.c[name] for name in JobId._fields)
    query = select(*columns).where(IS_WITH_BROKER, jobs.c.queued_at < moment)
    return [JobId(*row) for row in await connection.execute(query.order_by(jobs.c.queued_at))]


async def reclaim(connection: AsyncConnection, job: JobId, moment: datetime) -> StoredJob | None:
    """Queue a lost job again, unless it has moved on or another gateway came first."""
    statement = _QUEUE.where(IS_WITH_BROKER, jobs.c.queued_at < moment)
    row = (await connection.execute(statement, _where(job))).first()
    return StoredJob(*row) if row else None


async def backlog(connection: AsyncConnection) -> Mapping[str, int]:
    """Jobs ready or running, by service. Parts held back for fairness' sake count too."""
    held_back = func.sum(func.greatest(jobs.c.parts - jobs.c.parts_done, 1))
    query = (
        select(jobs.c.service, held_back)
        .join(studies)
        .where(IS_UNFINISHED, jobs.c.part == 0, jobs.c.state.in_(("queued", "running", "split")))
        .group_by(jobs.c.service)
    )
    return {service: int(count) for service, count in await connection.execute(query)}
