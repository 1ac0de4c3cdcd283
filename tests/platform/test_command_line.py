"""The command line and the examples, against a platform."""

import json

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
