"""Accepting, advancing and ending studies.

Jobs are rows first and messages second: every change is committed before anything is published,
and `recovery` publishes whatever a crash left unsent.
"""

import asyncio
import logging
import uuid
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from http import HTTPStatus
from typing import Any, TypeAlias

import orjson
from sqlalchemy.ext.asyncio import AsyncConnection

from unifilar import __version__
from unifilar.errors import ProblemsError, problem
from unifilar.logs import about_study
from unifilar.messages import Language
from unifilar.messaging import subjects
from unifilar.messaging.broker import BROKER_ERRORS, Broker
from unifilar.messaging.envelope import Envelope
from unifilar.messaging.subjects import JobId
from unifilar.schema.document import Conclusion
from unifilar_gateway.errors import RequestError, UnavailableError, no_such_study
from unifilar_gateway.orchestration import steps
from unifilar_gateway.orchestration.answers import require_done
from unifilar_gateway.orchestration.assistants import Assistants
from unifilar_gateway.orchestration.changes import Changes
from unifilar_gateway.orchestration.metrics import Metrics
from unifilar_gateway.orchestration.result_document import in_section_order, unconcluded
from unifilar_gateway.storage import jobs, studies
from unifilar_gateway.storage.database import Database
from unifilar_gateway.storage.jobs import StoredJob
from unifilar_gateway.storage.studies import StoredStudy

log = logging.getLogger(__name__)

Outbox: TypeAlias = Sequence[tuple[JobId, Envelope]]


@dataclass(frozen=True)
class Orchestrator:
    database: Database
    broker: Broker
    assistants: Assistants
    changes: Changes
    metrics: Metrics
    max_unfinished_studies: int

    async def accept(
        self, body: bytes, *, owner: int, language: Language | None, idempotency_key: str | None
    ) -> StoredStudy:
        """Validate and commit a study, or find the one posted before with this key."""
        if not self.broker.connected:
            raise UnavailableError("broker")
        answer = await self.assistants.ask("accept", {"body": body}, language=language)
        require_done(answer, language or "en")
        study_id = str(uuid.uuid4())
        row = {
            **answer.header["columns"],
            **answer.blobs,
            "id": study_id,
            "owner": owner,
            "idempotency_key": idempotency_key,
            "status": "queued",
            "product_version": __version__,
        }
        first_jobs = [steps.first_job(study_id, step) for step in answer.header["steps"]]
        async with self.database.transaction() as connection:
            study = await studies.add(connection, row)
            if study is None:
                return await self._replayed(connection, row)
            if await studies.count_unfinished(connection, owner) > self.max_unfinished_studies:
                limit = int(self.max_unfinished_studies)
                raise RequestError(HTTPStatus.TOO_MANY_REQUESTS, "too_much_queued", 10, limit=limit)
            await jobs.add(connection, first_jobs)
        with about_study(study_id):
            log.info("accepted")
            await self._publish(
                [
                    (job.id, steps.message_for(job.id, row["input"], {"argument": argument}))
                    for job, argument in first_jobs
                    if job.state == "queued"
                ]
            )
            if not first_jobs:
                await self.advance(study_id)
        return study

    async def _replayed(self, connection: AsyncConnection, row: Mapping[str, Any]) -> StoredStudy:
        earlier = await studies.posted_with(connection, row["owner"], row["idempotency_key"])
        if earlier is None:
            raise no_such_study()
        if earlier.input_sha256 != row["input_sha256"]:
            raise ProblemsError(problem("api.key_reused")).worded(row["language"])
        return earlier

    async def advance(self, study_id: str, report: tuple[JobId, Envelope] | None = None) -> None:
        """Store a job's outcome, release what waited for it, and conclude after the last one."""
        async with self.database.transaction() as connection:
            study = await studies.take(connection, study_id)
            if study is None:
                return
            queued = await steps.record(connection, *report, study.language) if report else None
            state = await jobs.steps(connection, study_id)
            released = await steps.release(connection, state, study.language)
            outbox = await self._messages(connection, [*(queued or ()), *released])
        if report and queued is not None:
            self.metrics.count_job(*report)
        await self._publish(outbox)
        if all(step.state in jobs.ENDED for step in state.values()):
            await self._conclude(study_id, study.closing, study.language, state)
        else:
            await self.changes.announce(study_id, ended=False)

    async def note_progress(self, job: JobId, share_done: float) -> None:
        """A worker's word that a job is running."""
        async with self.database.transaction() as connection:
            if is_wanted := await studies.take(connection, job.study_id) is not None:
                is_open = await jobs.change_if_open(
                    connection, job, state="running", progress=share_done
                )
                parts = []
                if is_open and job.part:
                    parts = await jobs.queue_parts(connection, job, steps.PARTS_IN_QUEUE)
                outbox = await self._messages(connection, parts)
        if is_wanted:
            await self._publish(outbox)
            await self.changes.announce(job.study_id, ended=False)
        else:  # The worker missed the cancellation.
            await self.broker.announce(subjects.CANCEL, job.study_id.encode())

    async def republish(self, job: JobId, queued_before: datetime) -> None:
        """Send again a job that the broker has lost, or was never given."""
        async with self.database.transaction() as connection:
            if await studies.take(connection, job.study_id) is None:
                return
            lost = await jobs.reclaim(connection, job, queued_before)
            outbox = await self._messages(connection, [lost] if lost else [])
        if outbox:
            log.warning("publishing %s again", job.step)
            await self._publish(outbox)

    async def cancel(self, study_id: str) -> None:
        """Stop a study. The sections that had finished keep their results."""
        async with self.database.transaction() as connection:
            if not await studies.finish(connection, study_id, unconcluded("cancelled")):
                return
            await jobs.cancel_all(connection, study_id)
        await self.broker.cancel(study_id)
        await self._ended(study_id, "cancelled")

    async def delete(self, study_id: str) -> None:
        async with self.database.transaction() as connection:
            await studies.remove(connection, study_id)
        await self.broker.cancel(study_id)
        await self.changes.announce(study_id, ended=True)

    async def _conclude(
        self, study_id: str, closing: bytes, language: Language, state: Mapping[str, StoredJob]
    ) -> None:
        sections = in_section_order(state)
        errors = [cause for section in sections for cause in section.causes]
        blobs = {"closing": closing}
        if reads := orjson.loads(closing)["reads"]:
            async with self.database.statements() as connection:
                outputs = await jobs.outputs(connection, study_id, reads)
            blobs |= {f"results/{name}": output for name, output in outputs.items()}
        complies = all(section.complies for section in sections)
        answer = await self.assistants.ask("conclude", blobs, complies=complies, errors=errors)
        conclusion: Conclusion
        if answer.header["kind"] == "done":
            conclusion = orjson.loads(answer.blobs["output"])
        else:
            errors += steps.errors_of("cross_checks", answer, language)
            conclusion = unconcluded("failed", errors)
        async with self.database.statements() as connection:
            is_first = await studies.finish(connection, study_id, conclusion)
        if is_first:
            await self._ended(study_id, conclusion["status"])

    async def _ended(self, study_id: str, status: str) -> None:
        with about_study(study_id):
            log.info("ended: %s", status)
        self.metrics.count_study(status)
        await self.changes.announce(study_id, ended=True)

    async def _messages(self, connection: AsyncConnection, queued: Sequence[StoredJob]) -> Outbox:
        study = await studies.compressed_input(connection, queued[0].study_id) if queued else None
        if study is None:
            return []
        return [(job.id, await steps.load_message(connection, job, study)) for job in queued]

    async def _publish(self, outbox: Outbox) -> None:
        async def send(job: JobId, message: Envelope) -> None:
            try:
                await self.broker.enqueue(job.subject(subjects.JOBS), message)
            except BROKER_ERRORS as error:
                log.warning("%s will be published later: %r", job.step, error)

        if self.broker.connected:
            await asyncio.gather(*(send(job, message) for job, message in outbox))
