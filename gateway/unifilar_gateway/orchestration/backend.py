"""One gateway's connections, and the loops that it runs beside its routes."""

import asyncio
import logging
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager, suppress
from functools import partial

from nats.aio.msg import Msg
from sqlalchemy import select

from unifilar.logs import about_study
from unifilar.messaging import subjects
from unifilar.messaging.broker import BROKER_ERRORS, Broker, PayloadLostError
from unifilar.messaging.subjects import JobId
from unifilar.registry import service_names
from unifilar_gateway.errors import UnavailableError
from unifilar_gateway.orchestration.assistants import Assistants
from unifilar_gateway.orchestration.changes import Changes
from unifilar_gateway.orchestration.conversions import service_state
from unifilar_gateway.orchestration.metrics import Metrics
from unifilar_gateway.orchestration.orchestrator import Orchestrator
from unifilar_gateway.orchestration.recovery import recover
from unifilar_gateway.settings import Settings
from unifilar_gateway.storage.database import Database

log = logging.getLogger(__name__)

_RESULT_READERS = 4
_RECOVERY_INTERVAL_S = 3
_RETRY_S = 1
_START_WAIT_S = 10
_PROBE_TIMEOUT_S = 3


class Backend:
    def __init__(self, settings: Settings) -> None:
        self.database = Database(settings.database_url)
        self.broker = Broker(settings.nats_url)
        self.assistants = Assistants(settings.job_time_limit_s)
        self.changes = Changes(self.broker)
        self.metrics = Metrics()
        self.orchestrator = Orchestrator(
            self.database,
            self.broker,
            self.assistants,
            self.changes,
            self.metrics,
            settings.max_unfinished_studies,
        )

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        """Start even if a server is down: callers get 503 until it is back."""
        connected = asyncio.gather(self._migrate(), self._connect())
        tasks = [
            asyncio.create_task(self.assistants.start()),
            asyncio.create_task(self._work(connected)),
        ]
        await asyncio.wait([connected], timeout=_START_WAIT_S)
        try:
            yield
        finally:
            self.changes.closing = True
            for task in tasks:
                task.cancel()
            await asyncio.gather(*tasks, return_exceptions=True)
            await self.broker.close()
            await asyncio.gather(self.assistants.stop(), self.database.close())

    async def health(self) -> dict[str, bool]:
        """Whether each dependency answers."""
        names = service_names()
        states = await asyncio.gather(*(service_state(self.broker, name) for name in names))
        return {
            "gateway": self.assistants.ready and not self.changes.closing,
            "database": await self._database_answers(),
            "broker": self.broker.connected,
            **{name: state == b"ready" for name, state in zip(names, states, strict=True)},
        }

    async def _database_answers(self) -> bool:
        try:
            async with asyncio.timeout(_PROBE_TIMEOUT_S), self.database.statements() as connection:
                await connection.execute(select(1))
        except (UnavailableError, TimeoutError):
            return False
        return True

    async def _migrate(self) -> None:
        while not self.changes.closing:
            if await _survived(self.database.migrate):
                return
            await asyncio.sleep(_RETRY_S)

    async def _connect(self) -> None:
        await self.broker.connect()
        await self.changes.listen()
        await self.broker.client.subscribe(
            f"{subjects.PROGRESS}.>", queue="gateways", cb=self._on_progress
        )
        await _survived(self.broker.declare)

    async def _work(self, connected: Awaitable[object]) -> None:
        await connected
        await asyncio.gather(
            self._recover(), *(self._read_results() for _ in range(_RESULT_READERS))
        )

    async def _recover(self) -> None:
        while not self.changes.closing:
            await _survived(lambda: recover(self.orchestrator))
            await asyncio.sleep(_RECOVERY_INTERVAL_S)

    async def _read_results(self) -> None:
        async for message in self.broker.messages(
            subjects.RESULTS_STREAM,
            "gateways",
            f"{subjects.RESULTS}.>",
            wanted=lambda: not self.changes.closing,
        ):
            with about_study(JobId.of(message.subject).study_id):
                if not await _survived(partial(self._store, message)):
                    with suppress(*BROKER_ERRORS):
                        await message.nak(delay=_RETRY_S)
                    await asyncio.sleep(_RETRY_S)

    async def _store(self, message: Msg) -> None:
        job = JobId.of(message.subject)
        with suppress(PayloadLostError):  # Recovery will have the job done again.
            await self.orchestrator.advance(job.study_id, (job, await self.broker.open(message)))
        await self.broker.settle(message)

    async def _on_progress(self, message: Msg) -> None:
        job = JobId.of(message.subject)
        with about_study(job.study_id):
            await _survived(lambda: self.orchestrator.note_progress(job, float(message.data)))


async def _survived(work: Callable[[], Awaitable[None]]) -> bool:
    """Whether the work succeeded. No error may end a loop that studies depend on."""
    try:
        await work()
    except (UnavailableError, *BROKER_ERRORS) as error:
        log.warning("%s: %r", error, error.__cause__ or error)
    except Exception:
        log.exception("background work failed")
    else:
        return True
    return False
