"""The loop that every service runs: take a job, have the child do it, return the outcome."""

import asyncio
import logging
import signal
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from nats.aio.msg import Msg

from unifilar.logs import about_study
from unifilar.messaging import subjects
from unifilar.messaging.broker import ACK_WAIT_S, BROKER_ERRORS, Broker, PayloadLostError
from unifilar.messaging.child import Child, ChildDiedError
from unifilar.messaging.envelope import Envelope
from unifilar.messaging.outcomes import stopped
from unifilar.messaging.subjects import JobId

log = logging.getLogger(__name__)

MOST_DELIVERIES = 5
"""A job that has lost its process this often is taken to be the cause."""
DRAIN_S = 25
"""After SIGTERM, the job in hand gets this long to end. Then another replica takes it."""

_HEARTBEAT_S = ACK_WAIT_S / 10
_DEFERENCE_S = 0.1
_QUICK_JOB_S = 0.5
"""A job that ends sooner is never announced as running, which spares the database a write."""


@dataclass
class _Held:
    """The job in hand."""

    id: JobId
    work: "asyncio.Task[None] | None" = None
    share_done: float = 0.0
    cancelled: bool = False


class Worker:
    def __init__(
        self, service: str, nats_url: str, time_limit_s: float, ready_file: Path | None = None
    ) -> None:
        self._ready_file = ready_file
        self._service = service
        self._time_limit_s = time_limit_s
        self._broker = Broker(nats_url)
        self._child = Child("unifilar.messaging.work", service)
        self._held: _Held | None = None
        self._draining = asyncio.Event()

    async def run(self) -> None:
        """Serve until SIGTERM or SIGINT. Raises `ChildDiedError` if the service cannot start."""
        for number in (signal.SIGTERM, signal.SIGINT):
            asyncio.get_running_loop().add_signal_handler(number, self._draining.set)
        serving = asyncio.create_task(self._serve())
        signalled = asyncio.create_task(self._show_readiness_until_drained())
        try:
            await asyncio.wait([serving, signalled], return_when=asyncio.FIRST_COMPLETED)
            if self._held is not None:
                await asyncio.wait([serving], timeout=DRAIN_S)
            serving.cancel()
            with suppress(asyncio.CancelledError):
                await serving
        finally:
            signalled.cancel()
            await self._child.stop()
            await self._broker.close()

    async def _serve(self) -> None:
        await self._broker.connect()
        await self._broker.client.subscribe(subjects.CANCEL, cb=self._on_cancel)
        await self._broker.client.subscribe(f"{subjects.PING}.{self._service}", cb=self._on_ping)
        await self._child.start()
        log.info("ready")
        async for message in self._broker.messages(
            subjects.JOBS_STREAM,
            self._service,
            subjects.jobs_of_service(self._service),
            wanted=lambda: not self._draining.is_set(),
        ):
            await self._hold(message)
            if not self._draining.is_set():
                with suppress(ChildDiedError):  # If it is still gone, the next job starts it.
                    await self._child.start()

    async def _show_readiness_until_drained(self) -> None:
        while not self._draining.is_set():
            if self._ready_file and self._child.was_ever_ready and self._broker.connected:
                self._ready_file.touch()
            with suppress(TimeoutError):
                await asyncio.wait_for(self._draining.wait(), _HEARTBEAT_S)

    async def _on_ping(self, message: Msg) -> None:
        is_ready = self._child.was_ever_ready and not self._draining.is_set()
        if not is_ready:  # The first answer counts, so let a ready replica give it.
            await asyncio.sleep(_DEFERENCE_S)
        await self._broker.announce(message.reply, b"ready" if is_ready else b"starting")

    async def _on_cancel(self, message: Msg) -> None:
        held = self._held
        if held and held.work and held.id.study_id.encode() == message.data:
            held.cancelled = True
            held.work.cancel()

    async def _hold(self, message: Msg) -> None:
        """See one message through: it ends settled, or back on the queue for another try."""
        held = self._held = _Held(JobId.of(message.subject))
        with about_study(held.id.study_id):
            held.work = asyncio.create_task(self._work(message, held))
            heartbeat = asyncio.create_task(self._beat(message, held))
            finished = False
            try:
                await held.work
                finished = True
            except PayloadLostError:
                finished = True  # The gateway sees that the job is gone, and publishes it anew.
            except (ChildDiedError, *BROKER_ERRORS) as error:
                log.warning("%s was interrupted: %r", held.id.step, error)
            except asyncio.CancelledError:
                if not held.cancelled:
                    raise
                finished = True
                log.info("%s was cancelled", held.id.step)
            finally:
                heartbeat.cancel()
                self._held = None
                with suppress(*BROKER_ERRORS):  # Unanswered, it is simply delivered again.
                    await (self._broker.settle(message) if finished else message.nak())

    async def _work(self, message: Msg, held: _Held) -> None:
        job = await self._broker.open(message)
        if message.metadata.num_delivered > MOST_DELIVERIES:
            outcome = stopped("crashed", count=MOST_DELIVERIES)
        else:
            outcome = await self._ask_child(job, held)
        if reply_to := job.header.get("reply_to"):
            await self._broker.send(reply_to, outcome)
        else:
            await self._broker.enqueue(held.id.subject(subjects.RESULTS), outcome)
        log.info("%s %s %d: %s", held.id.step, held.id.action, held.id.part, outcome.header["kind"])

    async def _ask_child(self, job: Envelope, held: _Held) -> Envelope:
        def on_progress(share_done: float) -> None:
            held.share_done = share_done

        await self._child.start()  # Warming up is not the job's time.
        try:
            async with asyncio.timeout(self._time_limit_s):
                return await self._child.ask(job, on_progress)
        except TimeoutError:
            return stopped("time_limit", limit_s=self._time_limit_s)

    async def _beat(self, message: Msg, held: _Held) -> None:
        # A part is announced at once, because its start is what releases the next one.
        await asyncio.sleep(0 if held.id.part else _QUICK_JOB_S)
        while True:
            if held.id.action != "convert":
                share = str(held.share_done).encode()
                await self._broker.announce(held.id.subject(subjects.PROGRESS), share)
            with suppress(*BROKER_ERRORS):
                await message.in_progress()
            await asyncio.sleep(_HEARTBEAT_S)
