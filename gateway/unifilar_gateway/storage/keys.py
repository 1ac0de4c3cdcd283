"""API keys. Only a hash is stored: a key is random, so a plain SHA-256 cannot be reversed."""

import hashlib
import secrets
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy import Row, bindparam, exists, func, select, update
from sqlalchemy.dialects.postgresql import insert
from sqlalchemy.ext.asyncio import AsyncConnection

from unifilar.logs import KEY_PREFIX
from unifilar_gateway.storage.tables import NO_KEY, keys

_IS_LIVE = keys.c.revoked_at.is_(None)
_FIND = select(keys.c.id, keys.c.reads_all).where(
    keys.c.secret_sha256 == bindparam("hash"), _IS_LIVE
)
_ANY = select(exists(keys.select()))


@dataclass(frozen=True)
class Caller:
    key_id: int = NO_KEY
    reads_all: bool = False
    """A reviewer may read every study, and still changes only their own."""


def _hash(secret: str) -> bytes:
    return hashlib.sha256(secret.encode()).digest()


async def create(connection: AsyncConnection, name: str, *, reads_all: bool) -> str | None:
    """The new key, which cannot be had again; None if a key in use has that name."""
    secret = KEY_PREFIX + secrets.token_hex(24)
    statement = insert(keys).values(name=name, secret_sha256=_hash(secret), reads_all=reads_all)
    created = await connection.scalar(statement.on_conflict_do_nothing().returning(keys.c.id))
    return secret if created else None


async def revoke(connection: AsyncConnection, name: str) -> bool:
    statement = update(keys).where(keys.c.name == name, _IS_LIVE).values(revoked_at=func.now())
    return await connection.scalar(statement.returning(keys.c.id)) is not None


async def listing(connection: AsyncConnection) -> Sequence[Row[*tuple[Any, ...]]]:
    columns = (keys.c.name, keys.c.reads_all, keys.c.created_at, keys.c.revoked_at)
    return (await connection.execute(select(*columns).order_by(keys.c.id))).all()


async def caller_with(connection: AsyncConnection, secret: str) -> Caller | None:
    row = (await connection.execute(_FIND, {"hash": _hash(secret)})).first()
    return Caller(row.id, row.reads_all) if row else None


async def any_was_created(connection: AsyncConnection) -> bool:
    """Revoked keys count: revoking the last one must not open the platform to everyone."""
    return bool(await connection.scalar(_ANY))
