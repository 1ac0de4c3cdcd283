"""A study's life over HTTP."""

import json
import uuid

import pytest

import unifilar
from benchmarks.feeders import feeder
from tests.platform.support import comparable, plant, scripted, until
from tests.support import EXAMPLES, example


def test_the_platform_gives_the_results_of_one_process(client):
    study = example("plant_compliant.yaml")

    result = client.run(study)

    assert (result["status"], result["verdict"]) == ("succeeded", "pass")
    assert comparable(result) == json.loads(json.dumps(comparable(unifilar.run(study))))
    assert all(section["duration_s"] > 0 for section in result["sections"].values())


def test_a_post_is_accepted_and_followed_at_its_location(http):
    posted = http.post("/v1/studies", content=(EXAMPLES / "plant.yaml").read_bytes())
    finished = http.get(posted.headers["Location"], params={"wait": 60}).json()

    assert posted.status_code == 202
    assert posted.json()["id"] == finished["id"]
    assert finished["verdict"] == "fail"
    assert http.get(f"{posted.headers['Location']}/input").json() == plant()
    section = http.get(f"{posted.headers['Location']}/results/power_flow").json()
    assert section == finished["results"]["power_flow"]


def test_a_wait_that_runs_out_gives_202_and_cancelling_frees_the_worker(http, client):
    posted = http.post("/v1/studies?wait=1", json=scripted("sleep 200"))
    at = posted.headers["Location"]
    until(lambda: http.get(at).json()["sections"]["short_circuit"]["status"] == "succeeded")

    assert (posted.status_code, posted.json()["verdict"]) == (202, None)
    assert http.get(f"{at}/report.pdf").status_code == 409
    assert http.get(f"{at}/results/power_flow").status_code == 409
    cancelled = http.post(f"{at}/cancel").json()
    assert (cancelled["status"], list(cancelled["results"])) == ("cancelled", ["short_circuit"])
    assert client.submit(plant(), wait_s=60)["status"] == "succeeded"
    assert http.post(f"{at}/cancel").json() == cancelled


def test_a_finished_study_cannot_be_cancelled_but_can_be_deleted(http, client):
    at = f"/v1/studies/{client.run(plant())['id']}"

    assert http.post(f"{at}/cancel").status_code == 409
    assert http.delete(at).status_code == 204
    assert [http.get(at).status_code, http.delete(at).status_code] == [404, 404]


def test_an_idempotency_key_gives_the_first_study_back(http):
    key = {"Idempotency-Key": uuid.uuid4().hex}

    first = http.post("/v1/studies", json=plant(), headers=key)
    again = http.post("/v1/studies?wait=60", json=plant(), headers=key)
    other = http.post("/v1/studies", json=plant(name="another"), headers=key)

    assert (again.status_code, again.json()["id"]) == (200, first.json()["id"])
    assert (other.status_code, other.json()["errors"][0]["code"]) == (422, "api.key_reused")


def test_the_list_is_paged_newest_first_and_searches_text_as_text(http, client):
    names = [f"Cañar 100%_' nº{number}" for number in range(5)]
    for name in [*names, "Cañar 100 of another"]:
        client.run({"name": name})

    first = http.get("/v1/studies", params={"q": "CAÑAR 100%_'", "limit": 3}).json()
    rest = http.get("/v1/studies", params={"q": "cañar 100%_'", "cursor": first["next"]}).json()

    assert [item["name"] for item in first["items"] + rest["items"]] == names[::-1]
    assert rest["next"] is None


def test_events_show_progress_and_end_with_the_verdict(client):
    events = list(client.events(client.submit(scripted("sleep 3"))["id"]))

    shares = [event["sections"]["power_flow"]["progress"] for event in events]
    assert shares == sorted(shares)
    assert any(0 < share < 1 for share in shares)
    assert (events[-1]["status"], events[-1]["verdict"]) == ("succeeded", "fail")


def test_a_failed_section_leaves_the_others_and_fails_those_that_wait(client):
    overloaded = plant(power_flow={"load_scale": 500})

    alone = client.run(overloaded)
    chained = overloaded | {"short_circuit": {"prefault": "power_flow"}, "language": "es"}
    waited = client.run(chained)

    assert (alone["status"], alone["verdict"]) == ("failed", None)
    assert list(alone["results"]) == ["short_circuit"]
    assert [(e["section"], e["code"]) for e in waited["errors"]] == [
        ("power_flow", "not_converged"),
        ("short_circuit", "not_converged"),
    ]
    assert comparable(waited) == comparable(unifilar.run(chained))


def test_work_for_another_sections_sake_is_not_reported(http, client):
    result = client.run(example("plant_compliant.yaml", "grounding"))

    assert list(result["results"]) == list(result["sections"]) == ["grounding"]
    assert http.get(f"/v1/studies/{result['id']}/results/short_circuit").status_code == 404


def test_a_stored_result_reads_in_the_other_language(client):
    english, spanish = client.run(plant()), client.run(plant(language="es"))

    assert client.get(english["id"], language="es")["results"] == spanish["results"]


@pytest.fixture(scope="module")
def large(platform):
    """Its input and its results pass the broker's message size, even compressed."""
    study = feeder(3000) | {"power_flow": {}, "short_circuit": {}}
    study["import_report"] = [uuid.UUID(int=hash(str(n / 7)) ** 2).hex for n in range(60_000)]
    return study, unifilar.Client(platform.url).run(study)


def test_large_payloads_pass_through_the_object_store(large):
    study, result = large

    assert result["results"] == unifilar.run(study)["results"]


def test_buses_and_checks_are_filtered_and_paged(http, large):
    at = f"/v1/studies/{large[1]['id']}/results"
    flow, faults = large[1]["results"].values()
    currents = sorted(
        bus["three_phase"]["initial_a"] for bus in faults["classical"]["buses"].values()
    )
    query = {"field": "three_phase/initial_a", "max": currents[6], "order": "ascending", "limit": 4}

    first = http.get(f"{at}/short_circuit/buses", params=query).json()
    second = http.get(f"{at}/short_circuit/buses", params=query | {"cursor": first["next"]}).json()
    checks = http.get(f"{at}/power_flow/checks?check=voltage_drop&status=pass&limit=2").json()

    assert [b["three_phase"]["initial_a"] for b in first["items"] + second["items"]] == currents[:7]
    assert (first["total"], second["next"]) == (7, None)
    drops = [c for c in flow["checks"] if (c["id"], c["status"]) == ("voltage_drop", "pass")]
    assert (checks["items"], checks["total"]) == (drops[:2], len(drops))
    assert http.get(f"{at}/power_flow/buses?min=1").status_code == 422


@pytest.mark.parametrize(
    "name",
    [
        *("conductors", "transformers", "fuses", "curves"),
        *("grounding_materials", "insulators", "arresters", "structures"),
    ],
)
def test_each_catalogue_is_served_with_its_origin(http, name):
    assert "origin" in http.get(f"/v1/catalogs/{name}").text


def test_metrics_and_logs_follow_a_study(platform, http, client):
    study_id = client.run(plant())["id"]

    metrics = http.get("/metrics").text
    assert 'unifilar_queue_depth{service="transients"} 0.0' in metrics
    assert 'unifilar_job_duration_seconds_count{service="short_circuit"} 0.0' not in metrics
    assert 'unifilar_job_failures_total{service="grounding"}' in metrics

    def processes_that_name_it():
        lines = platform.folder.log.read_text().splitlines()
        return {json.loads(line)["process"] for line in lines if study_id in line}

    until(lambda: processes_that_name_it() == {"gateway", "power_flow", "short_circuit"})
