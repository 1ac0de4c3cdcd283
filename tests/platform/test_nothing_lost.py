"""Every accepted study ends exactly once, with an undisturbed run's results, whatever is killed."""

import json
import os
import shutil
import signal
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import cache

import pytest

import unifilar
from tests.platform.support import (
    SCRIPTED,
    another_gateway,
    children_of,
    comparable,
    http_client,
    new_key,
    only,
    plant,
    scripted,
    until,
)
from tests.support import example
from unifilar_gateway.embedded.local_platform import local_platform

pytestmark = pytest.mark.xdist_group("nothing_lost")


@pytest.fixture(scope="module")
def victim(tmp_path_factory):
    workers = only(power_flow=1, short_circuit=1, grounding=1, transients=1)
    with local_platform(
        tmp_path_factory.mktemp("victim"), workers=workers, settings=SCRIPTED
    ) as up:
        yield up


@pytest.fixture(scope="module")
def key(victim):
    return new_key(victim, "tests")


def study_of(kind):
    if kind in ("plant", "chained"):
        return (
            plant()
            if kind == "plant"
            else example("plant_compliant.yaml", "grounding", "power_flow")
        )
    study = example("plant_compliant.yaml", "transients")
    study["transients"]["lines"][0] |= {"duration_s": 1e-5, "performance": {"strokes": kind}}
    return study


@cache
def undisturbed(kind):
    return comparable(unifilar.run(study_of(kind)))


def kill(platform, *names, with_children=False):
    for process_id in [platform.supervisor.process_ids[name] for name in names]:
        for each in [process_id, *(children_of(process_id) if with_children else ())]:
            with suppress(ProcessLookupError):
                os.kill(each, signal.SIGKILL)
    until(lambda: set(names) <= set(platform.supervisor.dead()))


def kill_children(platform):
    for name in ("transients-1", "grounding-1", "gateway"):
        for child in children_of(platform.supervisor.process_ids[name]):
            os.kill(child, signal.SIGKILL)


def wipe_broker(platform):
    kill(platform, "nats")
    shutil.rmtree(platform.folder.path / "nats")


DISASTERS = {
    "workers": lambda up: kill(up, "transients-1", "power_flow-1", "grounding-1"),
    "their children": kill_children,
    "gateway": lambda up: kill(up, "gateway"),
    "nats": lambda up: kill(up, "nats"),
    "postgres": lambda up: kill(up, "postgres"),
    "everything": lambda up: kill(up, *up.supervisor.process_ids, with_children=True),
    "broker's store": wipe_broker,
}


def recovered(platform, http):
    platform.tend()
    down = http.get("/readyz").json()["unavailable"]
    return not platform.supervisor.dead() and not {"gateway", "database", "broker"} & set(down)


def survive(platform, key, *, studies_each, strokes, drain_between):
    """Post a batch before each disaster, and hold every study to its undisturbed result."""
    client, http = unifilar.Client(platform.url, key=key), http_client(platform.url)
    accepted = {}
    for name, strike in DISASTERS.items():
        kinds = [strokes, *["plant", "chained", "chained"] * (studies_each // 3)]
        with ThreadPoolExecutor(16) as pool:
            ids = pool.map(lambda kind: client.submit(study_of(kind))["id"], kinds)
            accepted |= dict(zip(ids, kinds, strict=True))
        in_flight = sum(s["status"] in ("queued", "running") for s in client.studies())
        assert in_flight > 0
        strike(platform)
        struck = time.monotonic()
        until(lambda: recovered(platform, http))
        if drain_between:
            until(lambda: all(s["finished_at"] for s in client.studies()), timeout_s=600)
        print(
            f"{name}: {in_flight} studies in flight, {time.monotonic() - struck:.1f} s to recover"
        )

    wrong = [i for i, kind in accepted.items() if comparable(client.wait(i)) != undisturbed(kind)]
    assert wrong == []
    assert {s["id"] for s in client.studies()} >= accepted.keys()
    entries = (
        json.loads(line) for line in platform.folder.log.read_text().splitlines() if line[:1] == "{"
    )
    endings = Counter(e["study_id"] for e in entries if e["message"].startswith("ended"))
    assert max(endings.values()) == 1
    print(f"{len(accepted)} studies accepted, and all ended once with the undisturbed results")


def test_no_kill_loses_or_changes_a_study(victim, key):
    survive(victim, key, studies_each=9, strokes=500, drain_between=False)


@pytest.mark.soak
@pytest.mark.timeout(3600)
def test_no_kill_loses_or_changes_any_of_hundreds_of_studies(victim, key):
    survive(victim, key, studies_each=330, strokes=3000, drain_between=True)


@pytest.mark.parametrize(("server", "name"), [("postgres", "database"), ("nats", "broker")])
def test_while_a_server_is_down_callers_get_503_and_readyz_names_it(victim, key, server, name):
    http = http_client(victim.url, key)

    kill(victim, server, with_children=True)

    until(lambda: name in http.get("/readyz").json()["unavailable"])
    answer = http.post("/v1/studies", json=plant())
    assert (answer.status_code, answer.json()["unavailable"]) == (503, [name])
    assert answer.headers["Retry-After"]
    assert http.get("/healthz").status_code == 200
    until(lambda: recovered(victim, http))
    assert http.post("/v1/studies?wait=60", json=plant()).status_code == 200


def test_sigterm_lets_the_job_and_the_request_in_hand_finish(victim, key):
    client, http = unifilar.Client(victim.url, key=key), http_client(victim.url, key)
    study_id = client.submit(scripted("sleep 4"))["id"]
    with ThreadPoolExecutor(1) as pool:
        waiting = pool.submit(http.get, f"/v1/studies/{study_id}?wait=100")
        until(lambda: client.get(study_id)["sections"]["power_flow"]["progress"] > 0)

        for name in ("power_flow-1", "gateway"):
            os.kill(victim.supervisor.process_ids[name], signal.SIGTERM)

        assert waiting.result().status_code == 200
    until(lambda: {"power_flow-1", "gateway"} <= set(victim.supervisor.dead()))
    log = [line for line in victim.folder.log.read_text().splitlines() if study_id in line]
    assert sum("power_flow calculate 0: done" in line for line in log) == 1
    until(lambda: recovered(victim, http))
    assert client.wait(study_id)["status"] == "succeeded"


def test_two_gateways_share_the_work_and_double_none_of_it(victim, key, tmp_path):
    tally = tmp_path / "tally"
    with another_gateway(victim) as url:
        clients = [unifilar.Client(each, key=key) for each in (victim.url, url)]
        # The queue stands still for longer than a job takes to count as overdue.
        clients[0].submit(scripted("sleep 9"))
        ids = [clients[n % 2].submit(scripted(f"tally {tally}"))["id"] for n in range(20)]

        results = [clients[(n + 1) % 2].wait(study_id) for n, study_id in enumerate(ids)]

    assert {result["status"] for result in results} == {"succeeded"}
    assert tally.read_text().count("ran") == len(ids)
