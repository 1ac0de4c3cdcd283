"""Rows of studies."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import orjson
from sqlalchemy import Row, bindparam, delete, exists, func, select, update
from sqlalchemy.dialects.postgresql import insert
from sqlalchemy.ext.asyncio import AsyncConnection

from unifilar.messages import Language
from unifilar.schema.document import UNFINISHED, Conclusion, Status, Verdict
from unifilar_gateway.storage.keys import Caller
from unifilar_gateway.storage.tables import IS_UNFINISHED, IS_WITH_BROKER, jobs, studies


@dataclass(frozen=True)
class StoredStudy:
    """A study's row, without its input."""

    id: str
    owner: int
    name: str | None
    language: Language
    has_network: bool
    status: Status
    verdict: Verdict | None
    created_at: datetime
    product_version: str
    input_sha256: str
    conclusion: bytes | None

    @property
    def finished(self) -> bool:
        return self.status not in UNFINISHED


_COLUMNS = [studies.c[name] for name in StoredStudy.__dataclass_fields__]
_THIS = studies.c.id == bindparam("study_id")

_INSERT = insert(studies).on_conflict_do_nothing().returning(*_COLUMNS)
_GET = select(*_COLUMNS).where(_THIS)
_INPUT = select(studies.c.input).where(_THIS)
_COUNT_UNFINISHED = select(func.count()).where(studies.c.owner == bindparam("owner"), IS_UNFINISHED)
_TAKE = (
    update(studies)
    .where(_THIS, IS_UNFINISHED)
    .values(status="running")
    .returning(studies.c.language, studies.c.closing)
)
_FINISH = (
    update(studies)
    .where(_THIS, IS_UNFINISHED)
    .values(finished_at=func.now())
    .returning(studies.c.id)
)


def _study(row: Row[*tuple[Any, ...]] | None) -> StoredStudy | None:
    return None if row is None else StoredStudy(*row)


async def add(connection: AsyncConnection, values: Mapping[str, Any]) -> StoredStudy | None:
    """The new study; None if its owner has used its idempotency key before."""
    return _study((await connection.execute(_INSERT, values)).first())


async def get(connection: AsyncConnection, study_id: str) -> StoredStudy | None:
    return _study((await connection.execute(_GET, {"study_id": study_id})).first())


async def posted_with(connection: AsyncConnection, owner: int, key: str) -> StoredStudy | None:
    query = select(*_COLUMNS).where(studies.c.owner == owner, studies.c.idempotency_key == key)
    return _study((await connection.execute(query)).first())


async def compressed_input(connection: AsyncConnection, study_id: str) -> bytes | None:
    stored: bytes | None = await connection.scalar(_INPUT, {"study_id": study_id})
    return stored


async def count_unfinished(connection: AsyncConnection, owner: int) -> int:
    return await connection.scalar(_COUNT_UNFINISHED, {"owner": owner}) or 0


async def take(connection: AsyncConnection, study_id: str) -> Row[*tuple[Any, ...]] | None:
    """Lock an unfinished study for this transaction, and give its `language` and `closing`.

    Every change to a study's jobs starts here, so that gateways take turns on it.
    """
    return (await connection.execute(_TAKE, {"study_id": study_id})).first()


async def finish(connection: AsyncConnection, study_id: str, conclusion: Conclusion) -> bool:
    """End a study. False if it had ended already, which leaves it as it was."""
    values = {
        "study_id": study_id,
        "status": conclusion["status"],
        "verdict": conclusion["verdict"],
        "conclusion": orjson.dumps(conclusion),
    }
    return await connection.scalar(_FINISH, values) is not None


async def remove(connection: AsyncConnection, study_id: str) -> None:
    await connection.execute(delete(studies).where(_THIS), {"study_id": study_id})


async def stalled(connection: AsyncConnection) -> Sequence[str]:
    """Unfinished studies with no job under way: their gateway stopped before it concluded them."""
    under_way = exists().where(jobs.c.study_id == studies.c.id, IS_WITH_BROKER)
    return (await connection.scalars(select(studies.c.id).where(IS_UNFINISHED, ~under_way))).all()


async def page(
    connection: AsyncConnection,
    caller: Caller,
    *,
    before: int | None,
    count: int,
    status: Status | None,
    search: str | None,
) -> Sequence[Row[*tuple[Any, ...]]]:
    """The newest studies that the caller may see. A cursor keeps any page as quick as the first."""
    shown = ("serial", "id", "name", "status", "verdict", "created_at", "finished_at")
    query = select(*(studies.c[name] for name in shown)).order_by(studies.c.serial.desc())
    if not caller.reads_all:
        query = query.where(studies.c.owner == caller.key_id)
    if before is not None:
        query = query.where(studies.c.serial < before)
    if status is not None:
        query = query.where(studies.c.status == status)
    if search:
        query = query.where(studies.c.name.icontains(search, autoescape=True))
    return (await connection.execute(query.limit(count))).all()
