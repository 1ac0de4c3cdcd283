"""What any release stored opens whole; and the backup and restore of docs/operations.md work."""

import json
import shutil
import subprocess

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

import unifilar
from tests.compatibility.snapshot import RELEASES, read
from tests.platform.support import http_client, only
from unifilar_gateway.cli.database import with_database
from unifilar_gateway.embedded.local_platform import local_database, local_platform
from unifilar_gateway.embedded.postgres import postgres_binaries
from unifilar_gateway.storage.tables import metadata


def run(program, *arguments, given=None):
    command = [postgres_binaries() / program, *arguments]
    return subprocess.run(command, input=given, stdout=subprocess.PIPE, check=True).stdout


def holds(now, before):
    """Whether nothing was lost or changed; fields may have been added."""
    if isinstance(before, dict):
        return all(key in now and holds(now[key], value) for key, value in before.items())
    if isinstance(before, list):
        return len(now) == len(before) and all(map(holds, now, before))
    return now == before


@pytest.mark.parametrize("release", sorted(RELEASES.iterdir()), ids=lambda path: path.name)
def test_a_releases_database_opens_whole_after_a_backup_a_restore_and_a_move(release, tmp_path):
    stored = json.loads(read(release / "stored.json.gz"))
    with local_database(tmp_path / "old") as url:
        run("psql", "--set=ON_ERROR_STOP=1", url, given=read(release / "database.sql.gz"))
        backup = run("pg_dump", "--format=custom", url)
    with local_database(tmp_path / "restored") as url:
        run("pg_restore", "--no-owner", "--clean", "--if-exists", "--dbname", url, given=backup)
    shutil.copytree(tmp_path / "restored", tmp_path / "moved")

    workers = only(power_flow=1, short_circuit=1, reports=1)
    with local_platform(tmp_path / "moved", workers=workers) as platform:
        http = http_client(platform.url, stored["key"])
        client = unifilar.Client(platform.url, key=stored["key"])

        assert client.wait(stored["unfinished"])["status"] == "succeeded"
        for path, before in stored["answers"].items():
            assert holds(http.get(path).json(), before), path
            if path.endswith("/input"):
                unifilar.parse_study(before)
            else:
                assert client.document(before["id"], "results.xlsx", language="en")[:2] == b"PK"
                assert client.get(before["id"], language="es")["verdict"] == before["verdict"]


def test_the_migrations_give_the_tables_that_the_code_expects(tmp_path):
    def differences(connection):
        return compare_metadata(MigrationContext.configure(connection), metadata)

    with local_database(tmp_path) as url:
        assert with_database(url, lambda connection: connection.run_sync(differences)) == []
