"""`unifilar up` before it has any key."""

import pytest

from tests.platform.support import another_gateway, http_client, plant


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "rebound.example"},
        {"Host": "127.0.0.1.example"},
        {"Origin": "https://other.example"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
    ],
)
def test_other_hosts_and_other_sites_pages_are_refused(http, headers):
    assert http.post("/v1/studies", json=plant(), headers=headers).status_code == 403
    assert http.get("/v1/studies", headers=headers).status_code == 403


def test_its_own_page_is_served(platform, http):
    headers = {"Origin": platform.url, "Sec-Fetch-Site": "same-origin"}

    assert http.get("/v1/studies", headers=headers).status_code == 200


def test_a_deployments_gateway_asks_for_a_key_even_when_there_is_none(platform):
    with another_gateway(platform) as url:
        answer = http_client(url).get("/v1/studies")

    assert (answer.status_code, answer.headers["WWW-Authenticate"]) == (401, "Bearer")
