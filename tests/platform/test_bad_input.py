"""Bad input over HTTP: a problem document with every fault, and the platform serves on."""

import io
import json
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.platform.support import plant
from unifilar.limits import MAX_BODY_BYTES, MAX_BUSES, MAX_UNPACKED_BYTES, MIB

ALIAS_BOMB = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 12)
)


def zip_bomb():
    archive = io.BytesIO()
    with (
        zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as zipped,
        zipped.open("xl/workbook.xml", "w") as member,
    ):
        for _ in range(MAX_UNPACKED_BYTES // MIB + 1):
            member.write(bytes(MIB))
    return archive.getvalue()


def test_every_fault_comes_at_once_in_the_studys_language(http):
    study = plant(language="es", power_flow={"metod": "sweep"})
    study["network"]["lines"][3] |= {"to": "tds_1", "length_m": -20}

    answer = http.post("/v1/studies", json=study)

    assert answer.status_code == 422
    assert answer.headers["content-type"] == "application/problem+json"
    messages = {fault["pointer"]: fault["message"] for fault in answer.json()["errors"]}
    assert messages.keys() == {
        "/network/lines/3/to",
        "/network/lines/3/length_m",
        "/power_flow/metod",
    }
    assert "¿quiso decir `tds1`?" in messages["/network/lines/3/to"]


@pytest.mark.parametrize(
    "body",
    [
        b"",
        b"[]",
        b"\xff\xfe\x00",
        b'{"name": "a\\u0000"}',
        b'{"name": "\\ud800"}',
        b'{"a": NaN}',
        b"PK\x03\x04",
    ],
)
def test_what_is_no_study_gets_422(http, body):
    answer = http.post("/v1/studies", content=body)

    assert (answer.status_code, answer.json()["code"]) == (422, "invalid_input")


def test_input_past_a_limit_gets_413_while_others_are_served(http, client):
    buses = [{"id": str(number), "voltage_kv": 1} for number in range(MAX_BUSES + 1)]
    bomb = zip_bomb()
    posts = [
        ("/v1/studies", bytes(MAX_BODY_BYTES + 1)),
        ("/v1/studies", (bytes(MIB) for _ in range(MAX_BODY_BYTES // MIB + 1))),
        ("/v1/studies", b"[" * 1_000_000),
        ("/v1/studies", b"name: " + b"[" * 1_000_000),
        ("/v1/studies", ALIAS_BOMB.encode()),
        ("/v1/studies", json.dumps({"network": {"buses": buses}}).encode()),
        ("/v1/studies", bomb),
        ("/v1/imports", bomb),
    ]

    with ThreadPoolExecutor(4) as pool:
        refused = pool.map(lambda post: http.post(post[0], content=post[1]).status_code, posts)
        meanwhile = client.run(plant())

    assert list(refused) == [413] * len(posts)
    assert meanwhile["status"] == "succeeded"


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("/v1/studies/not-an-id", 404),
        ("/v1/studies?cursor=x", 422),
        ("/v1/studies?q=%00", 422),
        ("/v1/catalogs/..%2Fconductors", 404),
        ("/nowhere", 404),
    ],
)
def test_a_bad_address_gets_a_problem_document(http, path, status):
    answer = http.get(path)

    assert (answer.status_code, answer.json()["status"]) == (status, status)
