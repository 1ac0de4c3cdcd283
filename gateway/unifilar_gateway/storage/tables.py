"""The tables. Any change here needs a migration in `migrations/versions`.

Studies and results are compressed JSON in `bytea`, served without being parsed. Unlike `jsonb`
that keeps the order of keys, and it is several times faster. What is queried has its own column.
"""

from sqlalchemy import (
    ARRAY,
    BigInteger,
    Boolean,
    Column,
    DateTime,
    Double,
    ForeignKey,
    Identity,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    Uuid,
    func,
    text,
)

NO_KEY = 0
"""The owner of studies posted to `unifilar up` before it had any key."""

# As literal SQL, so that the planner can match a prepared statement to the partial indexes.
IS_UNFINISHED = text("status IN ('queued', 'running')")
IS_WITH_BROKER = text("state IN ('queued', 'running')")

metadata = MetaData()

keys = Table(
    "keys",
    metadata,
    Column("id", BigInteger, Identity(), primary_key=True),
    Column("name", Text, nullable=False),
    Column("secret_sha256", LargeBinary, nullable=False, unique=True),
    Column("reads_all", Boolean, nullable=False),
    Column("created_at", DateTime(timezone=True), nullable=False, server_default=func.now()),
    Column("revoked_at", DateTime(timezone=True)),
    Index("keys_live_name", "name", unique=True, postgresql_where=text("revoked_at IS NULL")),
)

studies = Table(
    "studies",
    metadata,
    Column("id", Uuid(as_uuid=False), primary_key=True),
    Column("serial", BigInteger, Identity(), nullable=False, unique=True),
    Column("owner", BigInteger, nullable=False),
    Column("idempotency_key", Text),
    Column("name", Text),
    Column("language", Text, nullable=False),
    Column("has_network", Boolean, nullable=False),
    Column("status", Text, nullable=False),
    Column("verdict", Text),
    Column("created_at", DateTime(timezone=True), nullable=False, server_default=func.now()),
    Column("finished_at", DateTime(timezone=True)),
    Column("product_version", Text, nullable=False),
    Column("input_sha256", Text, nullable=False),
    Column("input", LargeBinary, nullable=False),
    Column("closing", LargeBinary, nullable=False),
    Column("conclusion", LargeBinary),
    Index("studies_by_owner", "owner", "serial"),
    Index("studies_unfinished", "owner", postgresql_where=IS_UNFINISHED),
    Index(
        "studies_idempotency",
        "owner",
        "idempotency_key",
        unique=True,
        postgresql_where=text("idempotency_key IS NOT NULL"),
    ),
)

jobs = Table(
    "jobs",
    metadata,
    Column("study_id", ForeignKey("studies.id", ondelete="CASCADE"), primary_key=True),
    Column("part", Integer, primary_key=True),
    Column("step", Text, primary_key=True),
    Column("service", Text, nullable=False),
    Column("action", Text, nullable=False),
    Column("after", ARRAY(Text), nullable=False),
    Column("reported", Boolean, nullable=False),
    Column("state", Text, nullable=False),
    Column("queued_at", DateTime(timezone=True), nullable=False, server_default=func.now()),
    Column("parts", Integer, nullable=False, server_default="0"),
    Column("parts_done", Integer, nullable=False, server_default="0"),
    Column("progress", Double, nullable=False, server_default="0"),
    Column("duration_s", Double, nullable=False, server_default="0"),
    Column("complies", Boolean, nullable=False, server_default="true"),
    Column("errors", LargeBinary),
    Column("argument", LargeBinary),
    Column("output", LargeBinary),
    Index("jobs_with_broker", "queued_at", postgresql_where=IS_WITH_BROKER),
)

documents = Table(
    "documents",
    metadata,
    Column("study_id", ForeignKey("studies.id", ondelete="CASCADE"), primary_key=True),
    Column("name", Text, primary_key=True),
    Column("language", Text, primary_key=True),
    Column("content", LargeBinary, nullable=False),
)
