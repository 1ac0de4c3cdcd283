"""`unifilar up` as a user starts and stops it."""

import json
import signal
import subprocess

import pytest

from tests.platform.support import children_of, command, http_client, plant, process, until
from unifilar_gateway.embedded.guardian import is_alive
from unifilar_gateway.embedded.supervisor import free_port


def family(process_id):
    children = children_of(process_id)
    return [*children, *(later for child in children for later in family(child))]


def test_results_outlast_ctrl_c_and_a_killed_launcher_leaves_nothing_running(tmp_path):
    port = free_port()
    up = ("up", "--port", port, "--data-dir", tmp_path, "--workers", "power_flow=2")
    http = http_client(f"http://127.0.0.1:{port}")

    with process(*up, stdout=subprocess.PIPE, text=True) as first:
        before = until(lambda: http.post("/v1/studies?wait=100", json=plant()))
        until(lambda: http.get("/readyz").is_success)
        everyone = family(first.pid)
        running = json.loads((tmp_path / "running.json").read_text())["processes"]
        first.send_signal(signal.SIGINT)
        assert first.wait() == 0
        assert "Stopped." in first.stdout.read()
    assert {"postgres", "nats", "gateway", "power_flow-2"} <= running.keys()
    until(lambda: not any(map(is_alive, everyone)))

    with process(*up, stdout=subprocess.DEVNULL) as second:
        after = until(lambda: http.get(before.headers["Location"]))
        everyone = family(second.pid)
        second.kill()
    assert (before.status_code, after.content) == (200, before.content)
    until(lambda: not any(map(is_alive, everyone)))


def test_keys_are_made_while_the_platform_is_stopped_and_no_folder_is_opened_up(tmp_path):
    tmp_path.chmod(0o700)

    made = command("keys", "create", "gis", "--data-dir", tmp_path / "data")

    assert made.stdout.startswith("unifilar_")
    assert "gis" in command("keys", "list", "--data-dir", tmp_path / "data").stdout
    assert {path.stat().st_mode & 0o777 for path in (tmp_path, tmp_path / "data")} == {0o700}


def test_a_taken_port_is_named(platform, tmp_path):
    done = command("up", "--port", platform.url.rpartition(":")[2], "--data-dir", tmp_path)

    assert (done.returncode, "Traceback" in done.stderr) == (3, False)
    assert "--port" in done.stderr


@pytest.mark.parametrize(
    "arguments", [("up", "--workers", "transient=2"), ("worker", "grounding"), ("gateway",)]
)
def test_a_missing_or_wrong_setting_is_named(arguments):
    done = command(*arguments, environment={"UNIFILAR_NATS_URL": ""})

    assert (done.returncode, "Traceback" in done.stderr) == (2, False)
