"""Asking a converter service for a document, on behalf of a caller who waits for it.

A conversion has no row: if it is lost, its caller gets 503 and asks again.
"""

import time
import uuid
from contextlib import suppress

from nats.aio.subscription import Subscription

from unifilar.messaging import subjects
from unifilar.messaging.broker import BROKER_ERRORS, Broker, PayloadLostError
from unifilar.messaging.envelope import Envelope
from unifilar.messaging.subjects import JobId
from unifilar.service import Conversion
from unifilar_gateway.errors import UnavailableError
from unifilar_gateway.orchestration.answers import require_done
from unifilar_gateway.orchestration.metrics import Metrics

_LOOK_EVERY_S = 2
_PING_TIMEOUT_S = 3


async def service_state(broker: Broker, service: str) -> bytes | None:
    """`ready` or `starting`, from whichever replica answers first; None if none does."""
    if broker.connected:
        with suppress(*BROKER_ERRORS):
            subject = f"{subjects.PING}.{service}"
            return (await broker.client.request(subject, timeout=_PING_TIMEOUT_S)).data
    return None


async def convert(
    broker: Broker, metrics: Metrics, service: str, request: Conversion, study_id: str | None = None
) -> bytes:
    if not broker.connected:
        raise UnavailableError("broker")
    if await service_state(broker, service) is None:
        raise UnavailableError(service)
    job = JobId(service, study_id or str(uuid.uuid4()), uuid.uuid4().hex, "convert")
    started = time.perf_counter()
    try:
        answer = await _ask(broker, job, request)
    except (*BROKER_ERRORS, PayloadLostError) as error:
        raise UnavailableError("broker") from error
    metrics.count_job(job, Envelope({**answer.header, "duration_s": time.perf_counter() - started}))
    return require_done(answer, request.language).blobs["output"]


async def _ask(broker: Broker, job: JobId, request: Conversion) -> Envelope:
    inbox = await broker.client.subscribe(broker.client.new_inbox())
    header = {
        "study_id": job.study_id,
        "reply_to": inbox.subject,
        "operation": request.operation,
        "language": request.language,
        "options": request.options,
    }
    try:
        await broker.enqueue(job.subject(subjects.JOBS), Envelope(header, request.files))
        return await _answer(broker, job, inbox)
    finally:
        with suppress(*BROKER_ERRORS):
            await inbox.unsubscribe()


async def _answer(broker: Broker, job: JobId, inbox: Subscription) -> Envelope:
    """Wait for as long as the job is queued or running, and a worker is there to do it."""
    hopeful = True
    while True:
        try:
            message = await inbox.next_msg(_LOOK_EVERY_S)
        except TimeoutError:
            if not hopeful:  # One wait more than seems needed: the answer may be on its way.
                raise UnavailableError(job.service) from None
            is_held = job in await broker.held_jobs(f"{job.service}.{job.study_id}.>")
            hopeful = is_held and await service_state(broker, job.service) is not None
        else:
            answer = await broker.open(message)
            await broker.discard_payload(message.headers)
            return answer
