"""The command line and the examples, against a platform."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from tests.platform.support import command, comparable
from tests.support import EXAMPLES
from unifilar_gateway.embedded.supervisor import free_port


def test_a_study_gives_the_same_here_and_there(platform, tmp_path):
    run = ("run", EXAMPLES / "plant.yaml", "--json", "--lang", "es")

    here = command(*run)
    there = command(*run, "--url", platform.url, "--report", tmp_path / "memoria.pdf")

    assert (here.returncode, there.returncode) == (1, 1)
    assert comparable(json.loads(here.stdout)) == comparable(json.loads(there.stdout))
    assert (tmp_path / "memoria.pdf").read_bytes().startswith(b"%PDF")


def test_an_import_gives_the_same_here_and_there(platform):
    sheet = ("import", EXAMPLES / "utility_fault_sheet.csv")

    assert command(*sheet, "--url", platform.url).stdout == command(*sheet).stdout != ""


def test_bad_input_exits_2_and_an_absent_platform_3(platform):
    bad = command("run", "-", "--url", platform.url, input="nmae: x")
    absent = command("run", EXAMPLES / "plant.yaml", "--url", f"http://127.0.0.1:{free_port()}")

    assert (bad.returncode, absent.returncode) == (2, 3)
    assert "did you mean `name`?" in bad.stderr
    assert "does not answer" in absent.stderr


@pytest.mark.parametrize(
    ("program", "script"), [("sh", "with_curl.sh"), (sys.executable, "with_python.py")]
)
def test_the_gis_scripts_go_from_an_upload_to_map_layers(platform, tmp_path, program, script):
    if program == "sh" and not shutil.which("curl"):
        pytest.skip("curl is not installed")
    environment = os.environ | {"UNIFILAR_URL": platform.url, "no_proxy": "127.0.0.1"}

    subprocess.run([program, EXAMPLES / "gis" / script], cwd=tmp_path, env=environment, check=True)

    features = json.loads((tmp_path / "results.geojson").read_bytes())["features"]
    lines = [f for f in features if f["properties"]["element"] == "line"]
    assert any(f["geometry"] and f["properties"]["fault_three_phase_a"] for f in lines)
    assert (tmp_path / "results.gpkg").read_bytes().startswith(b"SQLite format 3")
