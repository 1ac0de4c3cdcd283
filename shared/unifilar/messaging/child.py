"""A child process that does the heavy work, seen from its parent.

The parent's event loop stays free for heartbeats, and the work can be stopped by killing it.
The child's side is `child_loop`.
"""

import asyncio
import os
import sys
from collections.abc import Callable
from contextlib import suppress

from unifilar.messaging.envelope import LENGTH, Envelope

_SECRETS = ("UNIFILAR_DATABASE_URL", "UNIFILAR_NATS_URL", "UNIFILAR_API_KEY")


class ChildDiedError(Exception):
    """The child process ended before it answered."""


class Child:
    """Runs ``python -m module arguments``, and starts it again whenever it is gone."""

    def __init__(self, module: str, *arguments: str) -> None:
        # -P keeps the working directory off the child's import path.
        self._command = (sys.executable, "-P", "-m", module, *arguments)
        self._process: asyncio.subprocess.Process | None = None
        self.was_ever_ready = False

    async def start(self) -> asyncio.subprocess.Process:
        """The running child, once it has warmed up."""
        if self._process is not None and self._process.returncode is None:
            return self._process
        self._process = await asyncio.create_subprocess_exec(
            *self._command,
            stdin=asyncio.subprocess.PIPE,
            stdout=asyncio.subprocess.PIPE,
            env={name: value for name, value in os.environ.items() if name not in _SECRETS},
            start_new_session=True,  # Ctrl-C is for the parent, which decides when this one ends.
            limit=2**22,
        )
        try:
            await _receive(self._process)
        except BaseException:
            self.kill()
            raise
        self.was_ever_ready = True
        return self._process

    async def ask(
        self, request: Envelope, on_progress: Callable[[float], None] | None = None
    ) -> Envelope:
        """The child's answer. Cancelling this call kills the child, and so stops the work."""
        process = await self.start()
        try:
            await _send(process, request)
            while "progress" in (answer := await _receive(process)).header:
                if on_progress:
                    on_progress(answer.header["progress"])
        except BaseException:
            self.kill()
            raise
        return answer

    def kill(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            with suppress(ProcessLookupError):
                process.kill()
            if process.stdin is not None:
                process.stdin.close()

    async def stop(self) -> None:
        process = self._process
        self.kill()
        if process is not None:
            await process.wait()


async def _send(process: asyncio.subprocess.Process, envelope: Envelope) -> None:
    assert process.stdin is not None
    data = envelope.pack()
    try:
        process.stdin.write(LENGTH.pack(len(data)) + data)
        await process.stdin.drain()
    except (ConnectionError, RuntimeError) as error:  # uvloop raises the latter on a closed pipe.
        raise ChildDiedError from error


async def _receive(process: asyncio.subprocess.Process) -> Envelope:
    assert process.stdout is not None
    try:
        (size,) = LENGTH.unpack(await process.stdout.readexactly(LENGTH.size))
        return Envelope.unpack(await process.stdout.readexactly(size))
    except (asyncio.IncompleteReadError, ConnectionError) as error:
        raise ChildDiedError from error
