"""`unifilar keys`: API keys, in a deployment's database or the local platform's."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from unifilar_gateway.cli.common import DataDir, Exit, fail, printable
from unifilar_gateway.cli.database import with_database

app = typer.Typer(
    no_args_is_help=True,
    help="API keys, in the database at UNIFILAR_DATABASE_URL or else that of `unifilar up`.",
)

Name = Annotated[str, typer.Argument(help="Whose key it is.")]
_LONGEST_NAME = 100


@contextmanager
def _database_url(data_dir: Path | None) -> Iterator[str]:
    if data_dir is None and (url := os.environ.get("UNIFILAR_DATABASE_URL")):
        yield url
        return
    from unifilar_gateway.embedded.folder import LaunchError
    from unifilar_gateway.embedded.local_platform import local_database

    try:
        with local_database(data_dir) as url:
            yield url
    except LaunchError as error:
        fail(str(error), Exit.NOT_CALCULATED)


@app.command()
def create(
    name: Name,
    reviewer: Annotated[
        bool, typer.Option("--reviewer", help="Let it read every key's studies.")
    ] = False,
    data_dir: DataDir = None,
) -> None:
    """Make a key and print it. It cannot be shown again."""
    from unifilar_gateway.storage import keys

    if not (name.strip() and name.isprintable() and len(name) <= _LONGEST_NAME):
        fail(f"A key's name is 1 to {_LONGEST_NAME} printable characters.", Exit.BAD_INPUT)
    with _database_url(data_dir) as url:
        secret = with_database(url, lambda db: keys.create(db, name, reads_all=reviewer))
    if secret is None:
        fail(f"A key named `{name}` is in use. Revoke it, or choose another name.", Exit.BAD_INPUT)
    print("Keep this key now: only its hash is stored.", file=sys.stderr)
    print(secret)


@app.command("list")
def list_keys(data_dir: DataDir = None) -> None:
    """Show every key's name, rights and state."""
    from unifilar_gateway.storage import keys

    with _database_url(data_dir) as url:
        rows = with_database(url, keys.listing)
    width = max((len(row.name) for row in rows), default=0)
    for row in rows:
        rights = "reads all studies" if row.reads_all else "its own studies"
        state = f"revoked {row.revoked_at:%Y-%m-%d}" if row.revoked_at else "in use"
        print(
            printable(
                f"{row.name:{width}}  {rights:17}  created {row.created_at:%Y-%m-%d}  {state}"
            )
        )
    if not rows:
        print("There are no keys.")


@app.command()
def revoke(name: Name, data_dir: DataDir = None) -> None:
    """Stop a key from working, at once. Its studies stay, and a reviewer's key can read them."""
    from unifilar_gateway.storage import keys

    with _database_url(data_dir) as url:
        if not with_database(url, lambda db: keys.revoke(db, name)):
            fail(f"No key named `{name}` is in use.", Exit.BAD_INPUT)
    print(printable(f"The key `{name}` is revoked."))
