"""The single processes of a deployment, which find their servers in the environment."""

from pathlib import Path
from typing import Annotated

import typer

from unifilar.logs import log_as
from unifilar.registry import service_names
from unifilar_gateway.cli.common import Exit, fail
from unifilar_gateway.cli.database import with_database
from unifilar_gateway.settings import Settings, SettingsError


def _settings(*required: str) -> Settings:
    try:
        return Settings.from_environment(*required)
    except SettingsError as error:
        fail(str(error), Exit.BAD_INPUT)


def gateway(
    host: Annotated[str, typer.Option(envvar="UNIFILAR_HOST")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=1, max=65535, envvar="UNIFILAR_PORT")] = 8000,
    local: Annotated[bool, typer.Option("--local", hidden=True)] = False,
) -> None:
    """Run one gateway on UNIFILAR_DATABASE_URL and UNIFILAR_NATS_URL. It always asks for a key."""
    settings = _settings("database_url", "nats_url")
    from unifilar_gateway.api.app import create_app, serve

    log_as("gateway")
    # --local is how `unifilar up` starts it: keyless at first, and so never off loopback.
    serve(create_app(settings, open_until_first_key=local), "127.0.0.1" if local else host, port)


def worker(
    service: Annotated[str, typer.Argument(help="The service's name, such as `power_flow`.")],
    ready_file: Annotated[
        Path | None,
        typer.Option(
            envvar="UNIFILAR_READY_FILE",
            help="A file that is kept fresh while the worker is warm and connected, for probes.",
        ),
    ] = None,
) -> None:
    """Run one replica of a service on UNIFILAR_NATS_URL."""
    if service not in service_names():
        fail(
            f"There is no service `{service}`. There are {', '.join(service_names())}.",
            Exit.BAD_INPUT,
        )
    settings = _settings("nats_url")
    import uvloop

    from unifilar.messaging.child import ChildDiedError
    from unifilar.messaging.worker import Worker

    log_as(service)
    try:
        uvloop.run(Worker(service, settings.nats_url, settings.job_time_limit_s, ready_file).run())
    except ChildDiedError:
        fail(
            f"The {service} service could not start; the lines above say why.", Exit.NOT_CALCULATED
        )


def migrate() -> None:
    """Bring the database at UNIFILAR_DATABASE_URL up to date, as a starting gateway does."""

    async def nothing_more(connection: object) -> None:
        """Connecting migrates."""

    with_database(_settings("database_url").database_url, nothing_more)
    print("The database is up to date.")
