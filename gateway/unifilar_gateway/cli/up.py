"""`unifilar up`: the whole platform on this machine."""

import signal
import time
from typing import Annotated

import typer

from unifilar.registry import service_names
from unifilar_gateway.cli.common import DataDir, Exit, fail

_MOST_REPLICAS = 256


def up(
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
    data_dir: DataDir = None,
    workers: Annotated[
        list[str] | None,
        typer.Option(metavar="SERVICE=N", help="Replicas of a service (1). May be repeated."),
    ] = None,
) -> None:
    """Run the database, the broker, the gateway and every service, on loopback, until Ctrl-C."""
    from unifilar_gateway.embedded.folder import LaunchError
    from unifilar_gateway.embedded.local_platform import local_platform

    replicas = _replicas(workers or [])
    for number in (signal.SIGINT, signal.SIGTERM, getattr(signal, "SIGHUP", signal.SIGTERM)):
        signal.signal(number, signal.default_int_handler)
    try:
        with local_platform(data_dir, port=port, workers=replicas) as platform:
            _say(f"Unifilar is at {platform.url}, with its data and log in {platform.folder.path}")
            _say("Warming up the services; the first time, this compiles their solvers.")
            platform.wait_until_ready()
            _say("Ready. Ctrl-C stops everything; the data stays.")
            while True:
                time.sleep(0.3)
                for name in platform.tend():
                    _say(f"{name} had stopped, and was started again.")
    except KeyboardInterrupt:
        _say("Stopped.")
    except LaunchError as error:
        fail(str(error), Exit.NOT_CALCULATED)


def _say(line: str) -> None:
    print(line, flush=True)


def _replicas(settings: list[str]) -> dict[str, int]:
    replicas = {}
    for setting in (each for given in settings for each in given.split(",")):
        service, _, count = setting.partition("=")
        if (
            service not in service_names()
            or not count.isdecimal()
            or not 1 <= int(count) <= _MOST_REPLICAS
        ):
            fail(
                f"--workers takes SERVICE=N, with N from 1 to {_MOST_REPLICAS}, not `{setting}`. "
                f"The services are {', '.join(service_names())}.",
                Exit.BAD_INPUT,
            )
        replicas[service] = int(count)
    return replicas
