"""Reports and other documents, kept once they have been made."""

from sqlalchemy import LargeBinary, literal, select
from sqlalchemy.dialects.postgresql import insert
from sqlalchemy.ext.asyncio import AsyncConnection

from unifilar_gateway.storage.tables import documents, studies


async def get(connection: AsyncConnection, study_id: str, name: str, language: str) -> bytes | None:
    query = select(documents.c.content).filter_by(study_id=study_id, name=name, language=language)
    content: bytes | None = await connection.scalar(query)
    return content


async def keep(
    connection: AsyncConnection, study_id: str, name: str, language: str, content: bytes
) -> None:
    """Store a document, unless it is there already or its study has been deleted meanwhile."""
    row = (
        select(studies.c.id, literal(name), literal(language), literal(content, LargeBinary))
        .where(studies.c.id == study_id)
        .with_for_update(read=True, key_share=True)
    )
    columns = ["study_id", "name", "language", "content"]
    await connection.execute(insert(documents).from_select(columns, row).on_conflict_do_nothing())
