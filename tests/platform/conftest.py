from pathlib import Path

import pytest

import unifilar
from tests.platform.support import SCRIPTED, http_client
from unifilar_gateway.embedded.local_platform import local_platform

HERE = Path(__file__).parent


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests that share the platform share a test process, so that it starts once."""
    for item in items:
        if HERE in item.path.parents and not item.get_closest_marker("xdist_group"):
            shared = "platform" in item.fixturenames
            item.add_marker(pytest.mark.xdist_group("platform" if shared else item.path.stem))


@pytest.fixture(scope="session")
def platform(tmp_path_factory):
    """Every service, on real NATS and Postgres, in a folder with an awkward name. It has no key."""
    folder = tmp_path_factory.mktemp("platform") / "datos de Cañar"
    with local_platform(folder, workers={"transients": 2}, settings=SCRIPTED) as running:
        running.wait_until_ready()
        yield running


@pytest.fixture
def http(platform):
    with http_client(platform.url) as client:
        yield client


@pytest.fixture
def client(platform):
    with unifilar.Client(platform.url) as client:
        yield client
