"""Connections to Postgres, and its migrations."""

from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager
from pathlib import Path

import asyncpg
from sqlalchemy import Connection, exc, func, make_url, select
from sqlalchemy.ext.asyncio import AsyncConnection, create_async_engine

from unifilar_gateway.errors import UnavailableError

_MIGRATION_LOCK = 0x756E6966
_CONNECT_TIMEOUT_S = 5
# SQLSTATE classes: connection, authorisation, no such database, resources, operator intervention.
_OUTAGES = ("08", "28", "3D", "53", "57")


class Database:
    def __init__(self, url: str) -> None:
        parsed = make_url(url).set(drivername="postgresql+asyncpg")
        if ssl_mode := parsed.query.get("sslmode"):  # libpq's name for asyncpg's `ssl`.
            parsed = parsed.difference_update_query(["sslmode"]).update_query_dict(
                {"ssl": str(ssl_mode)}
            )
        self._engine = create_async_engine(
            parsed,
            pool_size=12,
            max_overflow=0,
            hide_parameters=True,
            connect_args={"timeout": _CONNECT_TIMEOUT_S},
        )
        self._autocommit = self._engine.execution_options(isolation_level="AUTOCOMMIT")
        self.migrated = False

    @asynccontextmanager
    async def transaction(self) -> AsyncIterator[AsyncConnection]:
        with self._watched():
            async with self._engine.begin() as connection:
                yield connection

    @asynccontextmanager
    async def statements(self) -> AsyncIterator[AsyncConnection]:
        """A connection on which each statement stands alone, which saves two round trips."""
        with self._watched():
            async with self._autocommit.connect() as connection:
                yield connection

    async def migrate(self) -> None:
        """Bring the tables up to date. Gateways that start together take turns."""
        with _outages_named():
            async with self._engine.begin() as connection:
                await connection.execute(select(func.pg_advisory_xact_lock(_MIGRATION_LOCK)))
                await connection.run_sync(_upgrade)
        self.migrated = True

    async def close(self) -> None:
        await self._engine.dispose()

    @contextmanager
    def _watched(self) -> Iterator[None]:
        if not self.migrated:
            raise UnavailableError("database")
        with _outages_named():
            yield


@contextmanager
def _outages_named() -> Iterator[None]:
    try:
        yield
    except (
        OSError,
        exc.TimeoutError,
        asyncpg.PostgresError,
        asyncpg.InterfaceError,
        asyncpg.InternalClientError,
    ) as error:
        raise UnavailableError("database") from error
    except exc.DBAPIError as error:
        state = getattr(error.orig, "sqlstate", None) or ""
        if error.connection_invalidated or not state or state.startswith(_OUTAGES):
            raise UnavailableError("database") from error
        raise


def _upgrade(connection: Connection) -> None:
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    location = str(Path(__file__).with_name("migrations"))
    config.set_main_option("script_location", location.replace("%", "%%"))
    command.upgrade(config, "head")
