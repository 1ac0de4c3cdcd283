"""Driving a real platform from a test."""

import os
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import httpx

from tests.support import example
from unifilar.registry import service_names
from unifilar_gateway.embedded.guardian import is_alive
from unifilar_gateway.embedded.local_platform import UNIFILAR
from unifilar_gateway.embedded.supervisor import free_port

_PLUGIN = str(Path(__file__).with_name("scripted"))
SCRIPTED = {"PYTHONPATH": os.pathsep.join(filter(None, [_PLUGIN, os.environ.get("PYTHONPATH")]))}


def only(**replicas):
    """Workers for these services and no others, which starts sooner."""
    return dict.fromkeys(service_names(), 0) | replicas


def plant(**changes):
    return example("plant.yaml") | changes


def scripted(script):
    return plant(name=f"script: {script}")


def until(condition, timeout_s=90):
    """The condition's first true value. A refused connection counts as false."""
    deadline = time.monotonic() + timeout_s
    while True:
        try:
            if value := condition():
                return value
        except httpx.TransportError:
            pass
        assert time.monotonic() < deadline, "the platform did not get there in time"
        time.sleep(0.1)


def http_client(url, key=None):
    headers = {"Authorization": f"Bearer {key}"} if key else {}
    return httpx.Client(base_url=url, headers=headers, timeout=120, trust_env=False)


def command(*arguments, environment=None, **options):
    """Run `unifilar` to its end."""
    return subprocess.run(
        [*UNIFILAR, *map(str, arguments)],
        env={**os.environ, **(environment or {})},
        capture_output=True,
        encoding="utf-8",
        check=False,
        **options,
    )


@contextmanager
def process(*arguments, environment=None, **options):
    """Run `unifilar` beside the test."""
    started = subprocess.Popen(
        [*UNIFILAR, *map(str, arguments)], env={**os.environ, **(environment or {})}, **options
    )
    with started:
        try:
            yield started
        finally:
            started.terminate()


@contextmanager
def another_gateway(platform, **settings):
    """The URL of `unifilar gateway` on the same servers."""
    port = free_port()
    with process("gateway", "--port", port, environment={**platform.environment, **settings}):
        url = f"http://127.0.0.1:{port}"
        with http_client(url) as http:
            until(lambda: http.get("/healthz").is_success)
        yield url


def new_key(platform, name, *flags):
    made = command("keys", "create", name, *flags, environment=platform.environment)
    assert made.returncode == 0, made.stderr
    return made.stdout.strip()


def children_of(process_id):
    tasks = Path(f"/proc/{process_id}/task").glob("*/children")
    return [
        int(child) for task in tasks for child in task.read_text().split() if is_alive(int(child))
    ]


def comparable(document):
    """A result document without what differs from run to run."""
    return {k: v for k, v in document.items() if k not in ("id", "created_at", "sections")}
