"""A warm local platform, and a client light enough not to be what is measured."""

import http.client
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from unifilar_gateway.embedded.local_platform import LocalPlatform, local_platform

FULL_PLANT = (Path(__file__).parents[1] / "examples" / "plant_compliant.yaml").read_bytes()


@contextmanager
def warm_platform(**workers: int) -> Iterator[LocalPlatform]:
    with (
        tempfile.TemporaryDirectory() as folder,
        local_platform(Path(folder), workers=workers) as platform,
    ):
        platform.wait_until_ready()
        yield platform


class Caller:
    """One kept-alive connection. Any answer but 200 ends the benchmark."""

    def __init__(self, platform: LocalPlatform) -> None:
        self._connection = http.client.HTTPConnection(platform.url.removeprefix("http://"))

    def calculate(self, study: bytes) -> bytes:
        return self._send("POST", "/v1/studies?wait=900", study)

    def get(self, path: str) -> bytes:
        return self._send("GET", path, None)

    def _send(self, method: str, path: str, body: bytes | None) -> bytes:
        self._connection.request(method, path, body)
        response = self._connection.getresponse()
        content = response.read()
        if response.status != http.HTTPStatus.OK:
            raise AssertionError(f"{method} {path} gave {response.status}: {content[:300]!r}")
        return content
