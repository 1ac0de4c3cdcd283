"""A few `assistant` processes, shared by all requests."""

import asyncio
from collections.abc import Mapping
from contextlib import nullcontext, suppress
from typing import Any

from unifilar.messaging.child import Child, ChildDiedError
from unifilar.messaging.envelope import Envelope
from unifilar.messaging.outcomes import stopped
from unifilar_gateway.errors import UnavailableError

_PROCESSES = 3
_LARGE_BYTES = 256 * 1024
_TRIES = 2


class Assistants:
    def __init__(self, time_limit_s: float) -> None:
        self._time_limit_s = time_limit_s
        self._all = [Child("unifilar_gateway.orchestration.assistant") for _ in range(_PROCESSES)]
        self._idle: asyncio.LifoQueue[Child] = asyncio.LifoQueue()
        # Large requests never take the last process, so that a plant does not wait for a feeder.
        self._large = asyncio.Semaphore(_PROCESSES - 1)

    @property
    def ready(self) -> bool:
        return all(child.was_ever_ready for child in self._all)

    async def start(self) -> None:
        for child in self._all:
            with suppress(ChildDiedError):  # Its first request tries again, and reports it.
                await child.start()
            self._idle.put_nowait(child)

    async def stop(self) -> None:
        await asyncio.gather(*(child.stop() for child in self._all))

    async def ask(self, operation: str, blobs: Mapping[str, bytes], **header: Any) -> Envelope:
        """The answer, whose kind is `done`, `refused` or `stopped`."""
        request = Envelope({"operation": operation, **header}, blobs)
        is_large = sum(map(len, blobs.values())) > _LARGE_BYTES
        async with self._large if is_large else nullcontext():
            child = await self._idle.get()
            try:
                return await self._ask(child, request)
            finally:
                self._idle.put_nowait(child)

    async def _ask(self, child: Child, request: Envelope) -> Envelope:
        for _ in range(_TRIES):
            try:
                await child.start()
            except ChildDiedError as error:  # That is no fault of the request's.
                raise UnavailableError("gateway") from error
            try:
                async with asyncio.timeout(self._time_limit_s):
                    return await child.ask(request)
            except ChildDiedError:
                continue
            except TimeoutError:
                return stopped("time_limit", limit_s=self._time_limit_s)
        return stopped("crashed", count=_TRIES)
