"""Keys, studies, their jobs and their documents."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def _stamp(name: str) -> sa.Column[Any]:
    return sa.Column(name, sa.DateTime(timezone=True), nullable=False, server_default=sa.func.now())


def _study_id() -> sa.Column[Any]:
    return sa.Column(
        "study_id", sa.Uuid, sa.ForeignKey("studies.id", ondelete="CASCADE"), primary_key=True
    )


def upgrade() -> None:
    op.create_table(
        "keys",
        sa.Column("id", sa.BigInteger, sa.Identity(), primary_key=True),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("secret_sha256", sa.LargeBinary, nullable=False, unique=True),
        sa.Column("reads_all", sa.Boolean, nullable=False),
        _stamp("created_at"),
        sa.Column("revoked_at", sa.DateTime(timezone=True)),
    )
    op.create_table(
        "studies",
        sa.Column("id", sa.Uuid, primary_key=True),
        sa.Column("serial", sa.BigInteger, sa.Identity(), nullable=False, unique=True),
        sa.Column("owner", sa.BigInteger, nullable=False),
        sa.Column("idempotency_key", sa.Text),
        sa.Column("name", sa.Text),
        sa.Column("language", sa.Text, nullable=False),
        sa.Column("has_network", sa.Boolean, nullable=False),
        sa.Column("status", sa.Text, nullable=False),
        sa.Column("verdict", sa.Text),
        _stamp("created_at"),
        sa.Column("finished_at", sa.DateTime(timezone=True)),
        sa.Column("product_version", sa.Text, nullable=False),
        sa.Column("input_sha256", sa.Text, nullable=False),
        sa.Column("input", sa.LargeBinary, nullable=False),
        sa.Column("closing", sa.LargeBinary, nullable=False),
        sa.Column("conclusion", sa.LargeBinary),
    )
    op.create_table(
        "jobs",
        _study_id(),
        sa.Column("part", sa.Integer, primary_key=True),
        sa.Column("step", sa.Text, primary_key=True),
        sa.Column("service", sa.Text, nullable=False),
        sa.Column("action", sa.Text, nullable=False),
        sa.Column("after", sa.ARRAY(sa.Text), nullable=False),
        sa.Column("reported", sa.Boolean, nullable=False),
        sa.Column("state", sa.Text, nullable=False),
        _stamp("queued_at"),
        sa.Column("parts", sa.Integer, nullable=False, server_default="0"),
        sa.Column("parts_done", sa.Integer, nullable=False, server_default="0"),
        sa.Column("progress", sa.Double, nullable=False, server_default="0"),
        sa.Column("duration_s", sa.Double, nullable=False, server_default="0"),
        sa.Column("complies", sa.Boolean, nullable=False, server_default="true"),
        sa.Column("errors", sa.LargeBinary),
        sa.Column("argument", sa.LargeBinary),
        sa.Column("output", sa.LargeBinary),
    )
    op.create_table(
        "documents",
        _study_id(),
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("language", sa.Text, primary_key=True),
        sa.Column("content", sa.LargeBinary, nullable=False),
    )
    for statement in (
        "CREATE UNIQUE INDEX keys_live_name ON keys (name) WHERE revoked_at IS NULL",
        "CREATE INDEX studies_by_owner ON studies (owner, serial)",
        "CREATE INDEX studies_unfinished ON studies (owner) WHERE status IN ('queued', 'running')",
        "CREATE UNIQUE INDEX studies_idempotency ON studies (owner, idempotency_key)"
        " WHERE idempotency_key IS NOT NULL",
        "CREATE INDEX jobs_with_broker ON jobs (queued_at) WHERE state IN ('queued', 'running')",
        # These hold compressed data, which Postgres would try in vain to compress again.
        "ALTER TABLE studies ALTER input SET STORAGE EXTERNAL",
        "ALTER TABLE jobs ALTER output SET STORAGE EXTERNAL",
    ):
        op.execute(statement)
