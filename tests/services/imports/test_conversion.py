"""What every format shares: the report, and the sections that an imported study asks for."""

import ast

from tests.services.imports.gis_support import entries, export, imported, line, point
from tests.support import ROOT
from unifilar.messages import LANGUAGES, Words
from unifilar.service import converter_service
from unifilar_imports.report import ImportReport

LINES = [line("a", (0, 0), (100, 0))]


def test_calls_with_the_same_figures_make_one_entry():
    report = ImportReport(Words("es"))
    for name, voltage_kv in (("a", 13.8), ("b", 22.0), ("c", 13.8), ("a", 13.8)):
        report.assumed("gis.level_assumed", name, voltage_kv=voltage_kv)

    first, second = report.entries()["assumed"]

    assert first == {
        "id": "gis.level_assumed",
        "features": ["a", "c"],
        "figures": {"voltage_kv": 13.8},
        "message": "No se indica el voltaje de a, c; se toma como 13,8 kV.",
    }
    assert second["features"] == ["b"]


def test_every_entry_that_a_reader_can_make_has_its_texts():
    files = (ROOT / "services" / "unifilar_imports").rglob("*.py")
    used = {
        call.args[0].value
        for file in files
        for call in ast.walk(ast.parse(file.read_text(encoding="utf-8")))
        if isinstance(call, ast.Call)
        and getattr(call.func, "attr", "") in ("assumed", "repaired", "skipped", "warning")
        and isinstance(call.args[0], ast.Constant)
    }

    assert len(used) > 50
    assert {name for name in used for lang in LANGUAGES if not Words(lang).find(name)} == set()


def test_an_imported_study_asks_for_a_power_flow_and_a_short_circuit():
    converter_service("imports").warm_up()

    study = imported(export(lines=LINES))

    assert (study["power_flow"], study["short_circuit"]) == ({}, {})
    assert study["import_report"]["format"] == "gis"


def test_a_short_circuit_that_lacks_data_is_left_out_and_says_why():
    study = imported(export(lines=LINES, generators=[point("g", 100, 0, rating_kva=50)]))

    assert "short_circuit" not in study
    assert "generator `g`" in entries(study, "imports.no_short_circuit")[0]["message"]
