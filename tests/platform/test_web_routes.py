"""What the gateway gives the web page: its files, its words and a study's views."""

import re

import pytest

from benchmarks.feeders import feeder
from tests.platform.support import plant
from unifilar.documents import DOCUMENTS
from unifilar.messages import Words, catalogue
from unifilar.plant_form import describe_form
from unifilar_gateway.web.routes import STATIC
from unifilar_reports.views import MOST_CHECKS, MOST_ROWS

SCRIPTS = "\n".join(file.read_text(encoding="utf-8") for file in (STATIC / "js").rglob("*.js"))
TEXTS = catalogue("en", "web")


def test_the_scripts_and_the_catalogue_name_the_same_texts():
    literal = set(re.findall(r'"(web\.[\w.]+)"', SCRIPTS))
    prefixes = tuple(re.findall(r"`(web\.[\w.]+)\$\{", SCRIPTS))

    assert literal - TEXTS.keys() == set()
    assert {key for key in TEXTS if key not in literal and not key.startswith(prefixes)} == set()


def test_every_document_and_every_list_of_the_form_has_its_texts():
    wanted = {f"web.downloads.{name.replace('.', '_')}.title" for name in DOCUMENTS}
    for part in describe_form(Words())["parts"]:
        is_named = any(field["name"] == "id" for field in part["fields"])
        keys = ["noun", "add"] * part["repeats"] + ["prefix"] * is_named
        wanted |= {f"web.form.rows.{part['name']}.{key}" for key in keys}

    assert wanted - TEXTS.keys() == set()


@pytest.mark.parametrize("path", ["/", "/docs"])
def test_pages_have_a_strict_policy_and_stay_out_of_the_description(http, path):
    policy = http.get(path).headers["Content-Security-Policy"]

    assert policy.startswith("default-src 'none'; script-src 'self';")
    assert "unsafe" not in policy
    assert path not in http.get("/openapi.json").json()["paths"]


def test_views_of_a_feeder_are_bounded_and_start_with_the_worst(client, http):
    study = feeder(1200) | {"power_flow": {}}
    study["network"]["lines"][-1]["ampacity_a"] = 0.01
    result = client.run(study)
    at = f"/v1/studies/{result['id']}/view"

    overview, section = http.get(at).json(), http.get(f"{at}/power_flow").json()

    checks = result["results"]["power_flow"]["checks"]
    assert sum(overview["sections"][0]["checks"].values()) == len(checks) > MOST_CHECKS
    assert len(overview["checks"]) == len(section["checks"]) == MOST_CHECKS
    assert overview["checks"][0]["status"] == "fail"
    assert max(len(table["rows"]) for table in section["tables"]) == MOST_ROWS
    assert max(table["row_count"] for table in section["tables"]) >= 1200


def test_a_view_takes_a_language_and_only_a_part_that_the_study_has(client, http):
    odd_report = {"skipped": [3, {"message": None}, {"message": "left out"}], "assumed": "x"}
    at = f"/v1/studies/{client.run(plant(import_report=odd_report))['id']}/view"

    overview = http.get(at, params={"lang": "es"}).json()

    assert "Ampacidad" in {check["title"] for check in overview["checks"]}
    assert overview["notes"][0] == {"kind": "imported", "messages": ["left out"], "count": 1}
    assert [http.get(f"{at}/{part}").status_code for part in ("transients", "x")] == [404, 404]
