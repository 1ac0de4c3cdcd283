"""Keep what this version promises: ``python -m tests.compatibility.snapshot``, once per release.

It writes, under `releases/<version>/`, the interfaces that programs rely on, a database dump, and
the documents that the dump must still give.
"""

import gzip
import inspect
import json
import subprocess
import tempfile
from pathlib import Path

import typer.main

import unifilar
from tests.platform.support import http_client, new_key, plant
from tests.support import EXAMPLES, example
from unifilar_gateway.api.app import create_app
from unifilar_gateway.cli.commands import app
from unifilar_gateway.embedded.local_platform import local_platform
from unifilar_gateway.embedded.postgres import postgres_binaries
from unifilar_gateway.settings import Settings

RELEASES = Path(__file__).with_name("releases")


def _flags(command, name):
    yield name, sorted(flag for option in command.params for flag in option.opts)
    for below, subcommand in getattr(command, "commands", {}).items():
        yield from _flags(subcommand, f"{name} {below}")


def _signatures():
    functions = {name: getattr(unifilar, name) for name in unifilar.__all__}
    methods = {
        f"Client.{n}": m for n, m in vars(unifilar.Client).items() if n == "__init__" or n[0] != "_"
    }
    for name, function in (functions | methods).items():
        parameters = (
            inspect.signature(function).parameters.values() if inspect.isfunction(function) else ()
        )
        yield name, [[p.name, p.kind.name, p.default is p.empty] for p in parameters]


def interfaces():
    return {
        "openapi": create_app(Settings()).openapi(),
        "commands": dict(_flags(typer.main.get_command(app), "unifilar")),
        "python": dict(_signatures()),
    }


def read(file):
    return gzip.decompress(file.read_bytes())


def _write(file, content):
    file.write_bytes(gzip.compress(content, mtime=0))


def _fill(platform):
    """A study in each state that one can be stored in. The key is good for this dump alone."""
    key = new_key(platform, "release")
    client, http = unifilar.Client(platform.url, key=key), http_client(platform.url, key)
    long_run = example("plant_compliant.yaml", "transients", "power_flow")
    long_run["transients"]["lines"][0]["performance"] = {"strokes": 100_000}
    claims = [{"path": "/results/power_flow/losses_kw", "value": 10}]
    finished = [
        client.run(example("plant_compliant.yaml") | {"language": "es"}),
        client.run(plant(claims=claims)),
        client.run(plant(power_flow={"load_scale": 500})),
        client.run((EXAMPLES / "plant.xlsx").read_bytes()),
        client.cancel(client.submit(long_run, wait_s=2)["id"]),
    ]
    paths = [f"/v1/studies/{study['id']}{below}" for study in finished for below in ("", "/input")]
    answers = {path: http.get(path).json() for path in paths}
    platform.supervisor.stop(["power_flow-1", "short_circuit-1"])
    return {"key": key, "answers": answers, "unfinished": client.submit(plant())["id"]}


def main():
    release = RELEASES / unifilar.__version__
    release.mkdir(parents=True)
    _write(release / "interfaces.json.gz", json.dumps(interfaces()).encode())
    with tempfile.TemporaryDirectory() as folder, local_platform(Path(folder)) as platform:
        platform.wait_until_ready()
        _write(release / "stored.json.gz", json.dumps(_fill(platform)).encode())
        dump = [
            postgres_binaries() / "pg_dump",
            "--no-owner",
            platform.environment["UNIFILAR_DATABASE_URL"],
        ]
        _write(release / "database.sql.gz", subprocess.check_output(dump))


if __name__ == "__main__":
    main()
