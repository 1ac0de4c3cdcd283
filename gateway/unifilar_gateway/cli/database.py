"""One transaction on a database, for commands that administer it."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import TYPE_CHECKING, TypeVar

from unifilar_gateway.cli.common import Exit, fail
from unifilar_gateway.errors import UnavailableError

if TYPE_CHECKING:
    from sqlalchemy.ext.asyncio import AsyncConnection

T = TypeVar("T")


def with_database(url: str, work: "Callable[[AsyncConnection], Awaitable[T]]") -> T:
    """Migrate the database if need be, and then do the work."""
    from unifilar_gateway.storage.database import Database

    async def migrate_and_work() -> T:
        database = Database(url)
        try:
            await database.migrate()
            async with database.transaction() as connection:
                return await work(connection)
        finally:
            await database.close()

    try:
        return asyncio.run(migrate_and_work())
    except UnavailableError as error:
        fail(f"The database does not answer: {error.__cause__}", Exit.NOT_CALCULATED)
