"""Waking the callers who wait on a study, whichever gateway changed it."""

import asyncio
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from nats.aio.msg import Msg

from unifilar.messaging import subjects
from unifilar.messaging.broker import Broker

_LOOK_ANYWAY_S = 2
_ENDED = b"ended"


class Watch:
    """One caller's wait. Open it before reading the study, so that no change slips between."""

    def __init__(self, only_the_end: bool) -> None:
        self.only_the_end = only_the_end
        self.woken = asyncio.Event()

    async def changed(self, timeout_s: float = _LOOK_ANYWAY_S) -> None:
        """Return on a change, and in any case soon: an announcement can be lost."""
        with suppress(TimeoutError):
            async with asyncio.timeout(min(timeout_s, _LOOK_ANYWAY_S)):
                await self.woken.wait()
        self.woken.clear()


class Changes:
    def __init__(self, broker: Broker) -> None:
        self._broker = broker
        self._watches: dict[str, set[Watch]] = defaultdict(set)
        self.closing = False
        """True once the gateway is shutting down, when callers should stop waiting."""

    async def listen(self) -> None:
        await self._broker.client.subscribe(f"{subjects.CHANGED}.*", cb=self._on_change)

    async def announce(self, study_id: str, *, ended: bool) -> None:
        await self._broker.announce(f"{subjects.CHANGED}.{study_id}", _ENDED if ended else b"")

    @contextmanager
    def watch(self, study_id: str, *, only_the_end: bool = False) -> Iterator[Watch]:
        watch = Watch(only_the_end)
        self._watches[study_id].add(watch)
        try:
            yield watch
        finally:
            self._watches[study_id].discard(watch)
            if not self._watches[study_id]:
                del self._watches[study_id]

    async def _on_change(self, message: Msg) -> None:
        for watch in self._watches.get(message.subject.rpartition(".")[2], ()):
            if message.data == _ENDED or not watch.only_the_end:
                watch.woken.set()
