"""`unifilar run` and `unifilar import`, in this process."""

import json

import pytest
from typer.testing import CliRunner

from tests.support import EXAMPLES, example
from unifilar.intake import read_study
from unifilar_gateway.cli.commands import app


def unifilar(*arguments):
    return CliRunner().invoke(app, [str(each) for each in arguments], catch_exceptions=False)


def saved(tmp_path, document):
    (tmp_path / "study.json").write_text(json.dumps(document))
    return tmp_path / "study.json"


def test_failed_checks_come_first_with_their_remedies():
    done = unifilar("run", EXAMPLES / "plant.yaml")

    assert done.exit_code == 1
    order = [done.stdout.index(text) for text in ("FAIL", "Failed checks", "→", "Short circuit")]
    assert order == sorted(order)


def test_spanish_is_spanish_throughout():
    done = unifilar("run", EXAMPLES / "plant_compliant.yaml", "--lang", "es")

    assert done.exit_code == 0
    assert "Veredicto: CUMPLE" in done.stdout
    assert not {"the", "and", "with"} & set(done.stdout.split("\n", 1)[1].split())


def test_json_is_all_that_is_printed_even_when_a_section_fails(tmp_path):
    overloaded = example("plant.yaml") | {"power_flow": {"load_scale": 500}}

    done = unifilar("run", saved(tmp_path, overloaded), "--json")

    assert (done.exit_code, json.loads(done.stdout)["errors"][0]["code"]) == (3, "not_converged")


def test_a_users_text_is_neither_markup_nor_an_escape(tmp_path):
    done = unifilar("run", saved(tmp_path, {"name": "[bold]Cañar[/] \x1b[2J"}))

    assert done.stdout.startswith("[bold]Cañar[/]  [2J")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["run", "nowhere.yaml"], "cannot be read"),
        (["run", EXAMPLES], "cannot be read"),
        (["run", EXAMPLES / "plant.yaml", "--report", "out.docx"], ".pdf"),
        (["run", EXAMPLES / "plant.xlsx", "--report", EXAMPLES / "plant.xlsx"], "own file"),
        (["import", "nowhere.zip"], "cannot be read"),
        (["import", EXAMPLES / "plant.yaml", "--set", "x"], "NAME=VALUE"),
    ],
)
def test_bad_input_exits_2_with_its_cause(arguments, words):
    done = unifilar(*arguments)

    assert (done.exit_code, done.stdout) == (2, "")
    assert words in done.stderr


def test_an_import_prints_the_same_study_as_yaml_and_as_json():
    sheet = EXAMPLES / "utility_fault_sheet.csv"

    printed = [unifilar("import", sheet, *flags).stdout.encode() for flags in ([], ["--json"])]

    assert read_study(printed[0]) == read_study(printed[1])
