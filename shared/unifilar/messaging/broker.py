"""The connection to NATS: work queues, and payloads of any size."""

import asyncio
import io
import logging
import uuid
from collections.abc import AsyncIterator, Callable
from contextlib import suppress

import nats.errors
from nats.aio.client import Client
from nats.aio.msg import Msg
from nats.js import JetStreamContext, api
from nats.js.errors import APIError, BucketNotFoundError, NotFoundError
from nats.js.object_store import ObjectStore

from unifilar.messaging import subjects
from unifilar.messaging.envelope import Envelope

log = logging.getLogger(__name__)

ACK_WAIT_S = 10
"""A message whose holder is silent for this long goes to another."""
BROKER_ERRORS = (nats.errors.Error, TimeoutError, OSError)

# A body just under the server's 1 MiB, which counts headers too, closes the connection for good.
_LARGEST_INLINE_BYTES = 512 * 1024
_PAYLOAD_HEADER = "Unifilar-Payload"
_PAYLOAD_TTL_S = 24 * 3600
_PAYLOAD_TIMEOUT_S = 120
_FETCH_TIMEOUT_S = 2
_RETRY_S = 0.5
_SUBJECT_IS_FULL = 10077


class PayloadLostError(Exception):
    """A message points at a payload that the object store no longer has."""


class Broker:
    def __init__(self, url: str) -> None:
        self._url = url
        self._last_error = ""
        self.client = Client()
        self._jetstream: JetStreamContext = self.client.jetstream(timeout=10)

    @property
    def connected(self) -> bool:
        return self.client.is_connected

    async def connect(self) -> None:
        """Wait for the server, however long it takes. Later breaks are mended by themselves."""
        await self.client.connect(
            self._url,
            max_reconnect_attempts=-1,
            reconnect_time_wait=_RETRY_S,  # type: ignore[arg-type]
            ping_interval=5,
            error_cb=self._log_error,
        )

    async def close(self) -> None:
        with suppress(*BROKER_ERRORS):
            if self.connected:
                await self.client.flush(2)
            await self.client.close()

    async def _log_error(self, error: Exception) -> None:
        if repr(error) != self._last_error:
            self._last_error = repr(error)
            log.warning("broker: %r", error)

    async def declare(self) -> None:
        """Create the streams and the bucket, if a new or wiped broker lacks them."""
        for name, root in (
            (subjects.JOBS_STREAM, subjects.JOBS),
            (subjects.RESULTS_STREAM, subjects.RESULTS),
        ):
            try:
                await self._jetstream.stream_info(name)
            except NotFoundError:
                await self._jetstream.add_stream(
                    name=name,
                    subjects=[f"{root}.>"],
                    retention=api.RetentionPolicy.WORK_QUEUE,
                    max_msgs_per_subject=1,
                    discard=api.DiscardPolicy.NEW,
                    discard_new_per_subject=True,
                )
        await self._payloads()

    async def enqueue(self, subject: str, envelope: Envelope) -> None:
        """Put a message on a work queue, unless one with this subject is there already."""
        body, headers = await self._wrap(envelope)
        try:
            await self._jetstream.publish(subject, body, headers=headers)
        except APIError as error:
            if error.err_code != _SUBJECT_IS_FULL:
                raise
            await self.discard_payload(headers)

    async def send(self, subject: str, envelope: Envelope) -> None:
        """Publish to whoever is listening now."""
        body, headers = await self._wrap(envelope)
        await self.client.publish(subject, body, headers=headers)

    async def announce(self, subject: str, body: bytes = b"") -> None:
        """A hint that may be lost: whoever acts on it also looks for themselves."""
        if self.connected:
            with suppress(*BROKER_ERRORS):
                await self.client.publish(subject, body)

    async def messages(
        self, stream: str, durable: str, subject: str, wanted: Callable[[], bool]
    ) -> AsyncIterator[Msg]:
        """A shared queue's messages, one at a time, through restarts and wipes of the broker."""
        subscription = None
        while wanted():
            try:
                subscription = subscription or await self._subscribe(stream, durable, subject)
                (message,) = await subscription.fetch(1, timeout=_FETCH_TIMEOUT_S)
            except TimeoutError:
                continue
            except BROKER_ERRORS:
                if subscription is not None:
                    with suppress(*BROKER_ERRORS):
                        await subscription.unsubscribe()
                subscription = None
                await asyncio.sleep(_RETRY_S)
            else:
                yield message

    async def _subscribe(
        self, stream: str, durable: str, subject: str
    ) -> JetStreamContext.PullSubscription:
        await self.declare()
        # Unlike pull_subscribe, add_consumer brings an existing consumer's settings up to date.
        await self._jetstream.add_consumer(
            stream, durable_name=durable, filter_subject=subject, ack_wait=ACK_WAIT_S
        )
        return await self._jetstream.pull_subscribe_bind(durable, stream)

    async def held_jobs(self, pattern: str = ">") -> set[subjects.JobId]:
        """The jobs that are queued, running, or answered but not yet stored.

        A job passes from the first stream to the second and then to the database, always written
        before it is acknowledged. Read in that same order, none can be missed on its way.
        """
        held: set[subjects.JobId] = set()
        for stream, root in (
            (subjects.JOBS_STREAM, subjects.JOBS),
            (subjects.RESULTS_STREAM, subjects.RESULTS),
        ):
            info = await self._jetstream.stream_info(stream, subjects_filter=f"{root}.{pattern}")
            held.update(map(subjects.JobId.of, info.state.subjects or ()))
        return held

    async def cancel(self, study_id: str) -> None:
        """Drop a study's queued jobs and stop its running ones, as far as the broker is there."""
        if self.connected:
            with suppress(*BROKER_ERRORS):
                queued = subjects.jobs_of_study(study_id)
                await self._jetstream.purge_stream(subjects.JOBS_STREAM, subject=queued)
            await self.announce(subjects.CANCEL, study_id.encode())

    async def open(self, message: Msg) -> Envelope:
        """The envelope that a message carries or points at."""
        name = (message.headers or {}).get(_PAYLOAD_HEADER)
        if name is None:
            return Envelope.unpack(message.data)
        # Without a buffer to write into, the client's read is quadratic; and it has no time-out.
        buffer = io.BytesIO()
        try:
            async with asyncio.timeout(_PAYLOAD_TIMEOUT_S):
                await (await self._payloads()).get(name, writeinto=buffer)
        except NotFoundError as error:
            raise PayloadLostError(name) from error
        return Envelope.unpack(buffer.getvalue())

    async def settle(self, message: Msg) -> None:
        """Take a message off its queue for good."""
        await message.ack()
        await self.discard_payload(message.headers)

    async def discard_payload(self, headers: dict[str, str] | None) -> None:
        if name := (headers or {}).get(_PAYLOAD_HEADER):
            with suppress(*BROKER_ERRORS):  # It expires in any case.
                await (await self._payloads()).delete(name)

    async def _wrap(self, envelope: Envelope) -> tuple[bytes, dict[str, str] | None]:
        data = envelope.pack()
        if len(data) <= _LARGEST_INLINE_BYTES:
            return data, None
        name = uuid.uuid4().hex
        await (await self._payloads()).put(name, data)
        return b"", {_PAYLOAD_HEADER: name}

    async def _payloads(self) -> ObjectStore:
        try:
            return await self._jetstream.object_store(subjects.PAYLOAD_BUCKET)
        except BucketNotFoundError:
            return await self._jetstream.create_object_store(
                subjects.PAYLOAD_BUCKET, ttl=_PAYLOAD_TTL_S
            )
