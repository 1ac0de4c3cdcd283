"""Servers, gateway and workers together, as `unifilar up` runs them."""

import os
import sys
import time
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

import httpx

from unifilar.registry import service_names
from unifilar_gateway.embedded.folder import DataFolder, LaunchError
from unifilar_gateway.embedded.nats_server import listens, nats_program
from unifilar_gateway.embedded.postgres import postgres_program
from unifilar_gateway.embedded.supervisor import LOOPBACK, Program, Supervisor, free_port

UNIFILAR = (sys.executable, "-P", "-m", "unifilar_gateway")
_LOCK_WAIT_S = 12
"""Long enough for the guardian of a killed launcher to finish."""


@dataclass(frozen=True)
class LocalPlatform:
    url: str
    environment: Mapping[str, str]
    """The variables with which another gateway or worker would join it."""
    folder: DataFolder
    supervisor: Supervisor
    left_out: frozenset[str]
    """The services that were given no replica."""

    def is_ready(self) -> bool:
        """Whether every service has warmed up. Raises `LaunchError` if one cannot."""
        self.supervisor.raise_if_any_gave_up()
        self.tend()
        try:
            health = httpx.get(f"{self.url}/readyz", timeout=10, trust_env=False).json()
        except httpx.TransportError:
            return False
        return self.left_out.issuperset(health.get("unavailable", ()))

    def wait_until_ready(self) -> None:
        while not self.is_ready():
            time.sleep(0.5)

    def tend(self) -> list[str]:
        """Start again whatever has died, and name it. Call this every so often."""
        self.folder.rotate_log()
        if revived := self.supervisor.revive():
            self.publish()
        return revived

    def publish(self) -> None:
        processes = self.supervisor.process_ids
        self.folder.publish({"url": self.url, **self.environment, "processes": processes})


@contextmanager
def _database(folder: DataFolder, lock_wait_s: float) -> Iterator[tuple[Supervisor, str]]:
    lock = folder.lock(lock_wait_s)
    if lock is None:
        raise LaunchError(f"Another platform is using {folder.path}. Stop it, or try --data-dir.")
    with lock, ExitStack() as cleanup:
        folder.withdraw()
        postgres, url = postgres_program(folder, free_port(), cleanup)
        supervisor = Supervisor(folder, lock)
        cleanup.callback(supervisor.close)
        supervisor.start(postgres)
        yield supervisor, url


@contextmanager
def local_database(data_dir: Path | None) -> Iterator[str]:
    """The URL of a data folder's database, started for the purpose if it is not running."""
    folder = DataFolder.at(data_dir)
    deadline = time.monotonic() + _LOCK_WAIT_S
    while (lock := folder.lock(0)) is None and time.monotonic() < deadline:
        if running := folder.running():
            yield running["UNIFILAR_DATABASE_URL"]
            return
        time.sleep(0.1)
    if lock is not None:
        lock.close()
    with _database(folder, 1) as (_, url):
        yield url


@contextmanager
def local_platform(
    data_dir: Path | None = None,
    *,
    port: int = 0,
    workers: Mapping[str, int] | None = None,
    settings: Mapping[str, str] | None = None,
) -> Iterator[LocalPlatform]:
    """Run everything on loopback. Studies are accepted at once, and wait while services warm up.

    ``workers`` gives the replicas of any service that should not have one; ``settings`` adds
    environment variables.
    """
    folder = DataFolder.at(data_dir)
    with _database(folder, _LOCK_WAIT_S) as (supervisor, database_url):
        port = free_port(port)
        nats, nats_url = nats_program(folder, free_port())
        supervisor.start(nats)
        servers = {"UNIFILAR_DATABASE_URL": database_url, "UNIFILAR_NATS_URL": nats_url}
        options = {"env": {**os.environ, **(settings or {}), **servers}}
        gateway = [*UNIFILAR, "gateway", "--local", "--port", str(port)]
        programs = [
            Program(f"{service}-{replica + 1}", [*UNIFILAR, "worker", service], options)
            for service in service_names()
            for replica in range((workers or {}).get(service, 1))
        ]
        # Last, so that by the time it listens the others have had their turn to connect.
        programs.append(Program("gateway", gateway, options, lambda: listens(port)))
        left_out = frozenset(name for name, count in (workers or {}).items() if not count)
        platform = LocalPlatform(f"http://{LOOPBACK}:{port}", servers, folder, supervisor, left_out)
        try:
            for program in programs:
                supervisor.start(program)
            platform.publish()
            yield platform
        finally:
            folder.withdraw()
            supervisor.stop([program.name for program in programs])
