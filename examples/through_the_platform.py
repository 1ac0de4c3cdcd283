"""Start a platform, send it the example plants over HTTP, keep a report, and stop: `make run`."""

import subprocess
import sys
import tempfile
from pathlib import Path

from unifilar_gateway.embedded.local_platform import UNIFILAR, local_platform

EXAMPLES = Path(__file__).parent
REPORT = Path("out", "memoria_tecnica.pdf")
PASSES, FAILS_A_CHECK = 0, 1


def run(url: str, name: str, *options: str) -> int:
    print(f"\n$ unifilar run examples/{name} --url {url} {' '.join(options)}\n", flush=True)
    return subprocess.call([*UNIFILAR, "run", str(EXAMPLES / name), "--url", url, *options])


def main() -> int:
    print("Starting the platform. The first time, it compiles its solvers.", flush=True)
    with tempfile.TemporaryDirectory() as folder, local_platform(Path(folder)) as platform:
        platform.wait_until_ready()
        # As published, this plant has undersized cables: a failing verdict is the right answer.
        published = run(platform.url, "plant.yaml")
        redesigned = run(
            platform.url, "plant_compliant.yaml", "--lang", "es", "--report", str(REPORT)
        )
    if published not in (PASSES, FAILS_A_CHECK) or redesigned != PASSES:
        return 1
    print(f"\nThe redesigned plant's verdict is pass. Its report is {REPORT.resolve()}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
