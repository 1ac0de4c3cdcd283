"""The deployment files. No container engine is needed: Compose's commands run as processes."""

import os
import re
import secrets
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest
import yaml

import unifilar
from tests.platform.support import until
from tests.support import ROOT, example
from unifilar.registry import service_names
from unifilar_gateway.embedded.folder import DataFolder
from unifilar_gateway.embedded.local_platform import local_database
from unifilar_gateway.embedded.nats_server import nats_binary
from unifilar_gateway.embedded.postgres import postgres_binaries
from unifilar_gateway.embedded.supervisor import free_port

TOOLS = Path(sys.executable).parent
COMPOSE = (ROOT / "docker-compose.yml").read_text()
MANIFESTS = sorted((ROOT / "deploy" / "kubernetes").glob("*.yaml"))


def manifests(kind):
    documents = (d for file in MANIFESTS for d in yaml.safe_load_all(file.read_text()))
    return [document for document in documents if document["kind"] == kind]


@pytest.mark.parametrize(
    "check",
    [
        ["check-jsonschema", "--builtin-schema", "vendor.compose-spec", "docker-compose.yml"],
        ["kubernetes-validate", "--strict", *MANIFESTS],
        ["hadolint", "deploy/Dockerfile"],
    ],
    ids=lambda check: check[0],
)
def test_the_files_pass_their_validators(check):
    if not (TOOLS / check[0]).exists():
        pytest.skip(f"{check[0]} has no wheel for this machine")

    done = subprocess.run([TOOLS / check[0], *check[1:]], cwd=ROOT, capture_output=True, text=True)

    assert done.returncode == 0, done.stdout + done.stderr


def test_compose_runs_every_service_and_publishes_only_the_gateway():
    services = yaml.safe_load(COMPOSE)["services"]

    assert services.keys() == {"postgres", "nats", "gateway", *service_names()}
    assert [name for name, service in services.items() if "ports" in service] == ["gateway"]
    for service in services.values():
        assert service["healthcheck"]["test"]
        assert "container_name" not in service
        assert service.get("depends_on", {}).keys() <= services.keys()
    assert set(re.findall(r"\$\{\w*(?:PASSWORD|TOKEN)(..)", COMPOSE)) == {":?"}
    images = re.findall(
        r"image: unifilar:(\S+)", COMPOSE + "".join(m.read_text() for m in MANIFESTS)
    )
    assert set(images) == {unifilar.__version__}


def test_kubernetes_runs_every_service_with_probes_and_resources():
    containers = [d["spec"]["template"]["spec"]["containers"][0] for d in manifests("Deployment")]

    assert {c["args"][1] for c in containers if c["args"][0] == "worker"} == set(service_names())
    assert all(c["readinessProbe"] and c["resources"]["limits"] for c in containers)
    (listed,) = manifests("Kustomization")
    assert {*listed["resources"], "kustomization.yaml"} == {file.name for file in MANIFESTS}


def on_this_machine(variables, places):
    """Compose's services, with its variables filled in and its addresses and paths moved here."""
    text = re.sub(r"(?<!\$)\$\{(\w+):[?-]([^}]*)\}", lambda m: variables.get(m[1], m[2]), COMPOSE)
    pattern = "|".join(map(re.escape, places))
    return yaml.safe_load(re.sub(pattern, lambda m: places[m[0]], text).replace("$$", "$"))[
        "services"
    ]


def test_the_commands_and_environment_of_compose_make_a_working_platform(tmp_path):
    variables = {name: secrets.token_hex(24) for name in ("POSTGRES_PASSWORD", "NATS_TOKEN")}
    DataFolder.at(tmp_path).write_private("postgres.password", variables["POSTGRES_PASSWORD"])
    ports = {port: str(free_port()) for port in ("4222", "8222", "8000")}
    with ExitStack() as running:
        database_url = running.enter_context(local_database(tmp_path))
        places = {
            "postgres:5432": database_url.rpartition("@")[2].partition("/")[0],
            "nats:4222": f"127.0.0.1:{ports['4222']}",
            "0.0.0.0": "127.0.0.1",
            "/etc/nats/unifilar.conf": str(ROOT / "deploy" / "nats.conf"),
            "/data": str(tmp_path / "nats"),
            **ports,
        }
        services = on_this_machine(variables, places)
        del services["postgres"]
        for name, service in services.items():
            environment = service["environment"] = {"PATH": f"{TOOLS}:{os.defpath}"} | service[
                "environment"
            ]
            if "UNIFILAR_READY_FILE" in environment:  # Each container has a /tmp of its own.
                environment["UNIFILAR_READY_FILE"] = str(tmp_path / f"{name}.ready")
            program = nats_binary() if name == "nats" else TOOLS / "unifilar"
            process = subprocess.Popen([program, *service["command"]], env=environment)
            running.enter_context(process)
            running.callback(process.terminate)

        def is_healthy(service):
            form, *check = service["healthcheck"]["test"]
            shell = ["sh", "-c"] if form == "CMD-SHELL" else []
            done = subprocess.run([*shell, *check], env=service["environment"], capture_output=True)
            return done.returncode == 0

        until(lambda: all(is_healthy(services[n]) for n in [*service_names(), "gateway"]), 200)
        create = [TOOLS / "unifilar", "keys", "create", "gis"]
        key = subprocess.check_output(create, env=services["gateway"]["environment"], text=True)
        client = unifilar.Client(f"http://127.0.0.1:{ports['8000']}", key=key)

        result = client.run(example("plant_compliant.yaml"))

        assert result["verdict"] == "pass"
        assert client.document(result["id"]).startswith(b"%PDF")
        (scaler,) = manifests("ScaledObject")
        query = scaler["spec"]["triggers"][0]["metadata"]["query"]
        psql = [postgres_binaries() / "psql", database_url, "-Atc", query]
        assert subprocess.check_output(psql, text=True) == "0\n"
