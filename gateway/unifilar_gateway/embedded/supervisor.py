"""Starting processes, starting them again when they die, and leaving none behind."""

import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import IO, Any

from unifilar.messaging.worker import DRAIN_S
from unifilar_gateway.embedded import guardian
from unifilar_gateway.embedded.folder import DataFolder, LaunchError

LOOPBACK = "127.0.0.1"
_START_TIMEOUT_S = 120
_RESTART_INTERVAL_S = 1


@dataclass(frozen=True)
class Program:
    name: str
    command: Sequence[str]
    options: Mapping[str, Any] = field(default_factory=dict)
    """Further arguments of `subprocess.Popen`."""
    is_ready: Callable[[], bool] | None = None


def free_port(wanted: int = 0) -> int:
    """The port wanted, if it is free on loopback; with 0, any that is."""
    with socket.socket() as probe:
        probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind((LOOPBACK, wanted))
        except OSError as error:
            raise LaunchError(
                f"Port {wanted} cannot be used: {error.strerror}. Try --port."
            ) from None
        return int(probe.getsockname()[1])


class Supervisor:
    def __init__(self, folder: DataFolder, lock: IO[bytes]) -> None:
        self._folder = folder
        self._log = folder.open_log()
        self._programs: dict[str, Program] = {}
        self._processes: dict[str, subprocess.Popen[bytes]] = {}
        self._started_at: dict[str, float] = {}
        # The guardian shares the lock, so a new launcher waits until the old servers are gone.
        self._guardian = subprocess.Popen(
            [sys.executable, "-I", "-S", guardian.__file__],
            stdin=subprocess.PIPE,
            stdout=self._log,
            stderr=self._log,
            bufsize=0,
            pass_fds=[lock.fileno()],
            start_new_session=True,
        )

    @property
    def process_ids(self) -> dict[str, int]:
        return {name: process.pid for name, process in self._processes.items()}

    def start(self, program: Program) -> None:
        """Start a program and, if it has a test for that, wait until it is ready."""
        self._programs[program.name] = program
        process = self._spawn(program)
        deadline = time.monotonic() + _START_TIMEOUT_S
        while program.is_ready and not program.is_ready():
            if process.poll() is not None or time.monotonic() > deadline:
                raise self._failure(program.name)
            time.sleep(0.03)

    def raise_if_any_gave_up(self) -> None:
        """One that was killed may well work the next time; one that exited on an error will not."""
        for name, process in self._processes.items():
            if (process.poll() or 0) > 0:
                raise self._failure(name)

    def _failure(self, name: str) -> LaunchError:
        tail = self._folder.log_tail()
        return LaunchError(f"{name} did not start. The end of {self._folder.log}:\n{tail}")

    def dead(self) -> list[str]:
        return [name for name, process in self._processes.items() if process.poll() is not None]

    def revive(self) -> list[str]:
        """Start again whatever has died, and name it."""
        now = time.monotonic()
        due = [name for name in self.dead() if now - self._started_at[name] >= _RESTART_INTERVAL_S]
        for name in due:
            self._tell_guardian(f"-{self._processes[name].pid}")
            self._spawn(self._programs[name])
        return due

    def stop(self, names: Sequence[str]) -> None:
        """SIGINT, which all of them take as "finish what you hold and go"."""
        stopping = [self._processes.pop(name) for name in names if name in self._processes]
        for process in stopping:
            process.send_signal(signal.SIGINT)
        deadline = time.monotonic() + DRAIN_S + 5
        for process in stopping:
            try:
                process.wait(max(0, deadline - time.monotonic()))
            except subprocess.TimeoutExpired:
                process.kill()
                process.wait()
            self._tell_guardian(f"-{process.pid}")

    def close(self) -> None:
        """Stop what is left, the last started first."""
        for name in reversed(list(self._processes)):
            self.stop([name])
        self._guardian.communicate()
        self._log.close()

    def _spawn(self, program: Program) -> subprocess.Popen[bytes]:
        process = subprocess.Popen(
            program.command,
            stdin=subprocess.DEVNULL,
            stdout=self._log,
            stderr=self._log,
            start_new_session=True,  # Ctrl-C reaches the launcher alone, which stops them in order.
            **program.options,
        )
        self._tell_guardian(f"+{process.pid}")
        self._processes[program.name] = process
        self._started_at[program.name] = time.monotonic()
        return process

    def _tell_guardian(self, line: str) -> None:
        if self._guardian.stdin is not None and self._guardian.poll() is None:
            self._guardian.stdin.write(f"{line}\n".encode())
