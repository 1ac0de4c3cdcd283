"""Keys: who sees what, and how much they may ask for."""

import re
from types import SimpleNamespace

import pytest

from tests.platform.support import (
    SCRIPTED,
    another_gateway,
    command,
    http_client,
    new_key,
    only,
    plant,
    scripted,
    until,
)
from unifilar_gateway.embedded.local_platform import local_platform

pytestmark = pytest.mark.xdist_group("access")

OPEN_ROUTES = {"/healthz", "/readyz", "/metrics"}


@pytest.fixture(scope="module")
def keyed(tmp_path_factory):
    workers, settings = only(power_flow=1, short_circuit=1), {"UNIFILAR_JOB_TIME_LIMIT_S": "8"}
    folder = tmp_path_factory.mktemp("keyed")
    with local_platform(folder, workers=workers, settings=SCRIPTED | settings) as platform:
        before = http_client(platform.url).get("/v1/studies").status_code
        secrets = {
            "ana": new_key(platform, "ana"),
            "gis": new_key(platform, "gis"),
            "reviewer": new_key(platform, "reviewer", "--reviewer"),
        }
        clients = {name: http_client(platform.url, key) for name, key in secrets.items()}
        study = clients["ana"].post("/v1/studies?wait=60", json=plant()).json()
        yield SimpleNamespace(
            platform=platform, before=before, secrets=secrets, study=study, **clients
        )


def operations(http, study_id):
    """Every route that the OpenAPI description has, filled in."""
    values = {"id": study_id, "section": "power_flow", "name": "conductors"}
    paths = http.get("/openapi.json").json()["paths"]
    return [(method, path, path.format(**values)) for path in paths for method in paths[path]]


@pytest.mark.parametrize("key", [None, "unifilar_" + "0" * 48])
def test_once_a_key_exists_every_route_asks_for_one(keyed, key):
    stranger = http_client(keyed.platform.url, key)

    answers = {
        (method, path): stranger.request(method, url).status_code
        for method, path, url in operations(stranger, keyed.study["id"])
        if path not in OPEN_ROUTES
    }

    assert keyed.before == 200
    assert len(answers) > 15
    assert set(answers.values()) == {401}


def test_another_keys_study_does_not_exist_on_any_route(keyed):
    routes = [route for route in operations(keyed.gis, keyed.study["id"]) if "{id}" in route[1]]

    answers = {(method, path): keyed.gis.request(method, url) for method, path, url in routes}

    assert len(answers) > 10
    assert {(a.status_code, a.json()["code"]) for a in answers.values()} == {(404, "no_study")}
    assert keyed.study["id"] not in keyed.gis.get("/v1/studies").text


def test_a_reviewer_reads_every_study_and_changes_none(keyed):
    at = f"/v1/studies/{keyed.study['id']}"

    assert keyed.reviewer.get(at).json() == keyed.study
    assert keyed.study["id"] in keyed.reviewer.get("/v1/studies").text
    assert keyed.reviewer.delete(at).status_code == 403
    assert keyed.reviewer.post(f"{at}/cancel").status_code == 403


def test_idempotency_keys_are_each_callers_own(keyed):
    same = {"json": plant(), "headers": {"Idempotency-Key": "batch-1"}}

    ids = {caller.post("/v1/studies", **same).json()["id"] for caller in (keyed.ana, keyed.gis)}

    assert len(ids) == 2


def test_a_revoked_key_stops_at_once_and_no_key_is_ever_shown_again(keyed):
    folder = ("--data-dir", keyed.platform.folder.path)
    secret = command("keys", "create", "intern", *folder).stdout.strip()
    intern = http_client(keyed.platform.url, secret)
    assert intern.get("/v1/studies").status_code == 200
    assert command("keys", "create", "intern", *folder).returncode == 2

    assert command("keys", "revoke", "intern", *folder).returncode == 0

    assert intern.get("/v1/studies").status_code == 401
    listing = command("keys", "list", *folder).stdout
    assert re.search(r"intern .* revoked", listing)
    passwords = [re.search(r"(\w+)@", url)[1] for url in keyed.platform.environment.values()]
    for text in (listing, keyed.platform.folder.log.read_text()):
        assert not any(hidden in text for hidden in (secret, *keyed.secrets.values(), *passwords))


def test_a_job_past_the_time_limit_is_stopped(keyed):
    result = keyed.ana.post("/v1/studies?wait=90", json=scripted("sleep 200")).json()

    assert [(e["section"], e["code"]) for e in result["errors"]] == [("power_flow", "time_limit")]


def test_limits_are_per_key_and_say_when_to_come_back(keyed):
    limits = {
        "UNIFILAR_REQUESTS_PER_S": "0.01",
        "UNIFILAR_REQUEST_BURST": "4",
        "UNIFILAR_MAX_UNFINISHED_STUDIES": "2",
    }
    never_ends = {
        "site": {"thunder_days_per_year": 20},
        "grounding": {"soil": {"resistivity_ohm_m": 50}},
    }
    with another_gateway(keyed.platform, **limits) as url:
        eager = http_client(url, new_key(keyed.platform, "eager"))

        answers = [eager.post("/v1/studies", json=never_ends) for _ in range(5)]

        assert [answer.status_code for answer in answers] == [202, 202, 429, 429, 429]
        assert [answers[2].json()["code"], answers[4].json()["code"]] == [
            "too_much_queued",
            "too_many_requests",
        ]
        assert all(int(answer.headers["Retry-After"]) > 0 for answer in answers[2:])
        assert http_client(url, keyed.secrets["ana"]).get("/v1/studies").status_code == 200


def test_readyz_names_the_services_that_do_not_answer(keyed):
    def missing():
        return set(keyed.ana.get("/readyz").json()["unavailable"])

    until(lambda: missing() == set(only()) - {"power_flow", "short_circuit"})
    answer = keyed.ana.get(f"/v1/studies/{keyed.study['id']}/report.pdf")
    assert (answer.status_code, answer.json()["unavailable"]) == (503, ["reports"])
