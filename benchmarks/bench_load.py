"""1,000 studies of the full plant from 50 clients on loopback, on a local platform.

Each client posts a study, waits for its result and posts the next. The clients, both servers, the
gateway and the workers share the machine's cores. The yardstick is the same study validated and
calculated in process, by one warm process on each core, just before and just after the second of
two batches. Memory is the proportional set size of all the platform's processes while it is idle.
"""

import multiprocessing
import os
import subprocess
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from pathlib import Path
from statistics import median, quantiles

import orjson

import unifilar
from benchmarks.harness import Finding, timed
from benchmarks.running import FULL_PLANT, Caller, warm_platform
from unifilar.intake import read_study
from unifilar_gateway.embedded.local_platform import LocalPlatform
from unifilar_gateway.embedded.postgres import postgres_binaries

STUDIES, CLIENTS = 1000, 50
_MANY_STORED = 100_000
_SETTLE_S = 3


def run() -> Iterator[Finding]:
    study = read_study(FULL_PLANT).to_json()
    cores = len(os.sched_getaffinity(0))
    with warm_platform() as platform:
        _batch(platform, study)
        first_mb, listing_few_s = _idle_memory_mb(platform), _listing_s(platform)
        stored_kb = float(_sql(platform, "SELECT pg_database_size(current_database())")) / 1e3
        bare_before_per_s = _yardstick_per_s(study, cores)
        cpu_before = _cpu_s(platform)
        per_s, latencies_s = _batch(platform, study)
        cpu_ms = {
            name: 1000 * (s - cpu_before[name]) / STUDIES for name, s in _cpu_s(platform).items()
        }
        bare_per_s = (bare_before_per_s + _yardstick_per_s(study, cores)) / 2
        second_mb = _idle_memory_mb(platform)
        stored_kb = (
            float(_sql(platform, "SELECT pg_database_size(current_database())")) / 1e3 - stored_kb
        )
        _store_copies(platform, _MANY_STORED - 2 * STUDIES)
        listing_many_s = _listing_s(platform)
    yield Finding(
        f"Throughput, as a share of what {cores} cores calculate in process",
        per_s / bare_per_s,
        f"{per_s:.1f} against {bare_per_s:.1f} studies a second, none lost and no 5xx; latency "
        f"{median(latencies_s):.2f} s median and {quantiles(latencies_s, n=100)[-1]:.2f} s at 99 %",
        at_least=0.5,
    )
    yield Finding(
        "CPU time of a study on the platform, over that in process",
        sum(cpu_ms.values()) / (1000 * cores / bare_per_s),
        ", ".join(f"{name} {ms:.1f} ms" for name, ms in cpu_ms.items())
        + f"; {stored_kb / STUDIES:.0f} kB stored",
    )
    yield Finding(
        "Idle memory after a second batch, over that after the first",
        second_mb / first_mb,
        f"{second_mb:.0f} MB against {first_mb:.0f} MB",
    )
    yield Finding(
        f"Listing with {_MANY_STORED:,} stored studies: time over that with {STUDIES:,}",
        listing_many_s / listing_few_s,
        f"{1000 * listing_many_s:.1f} ms against {1000 * listing_few_s:.1f} ms",
    )


def _yardstick_per_s(study: bytes, cores: int) -> float:
    with ProcessPoolExecutor(cores, multiprocessing.get_context("spawn")) as pool:
        return sum(pool.map(_studies_per_s_in_process, [study] * cores))


def _studies_per_s_in_process(study: bytes, count: int = 60) -> float:
    unifilar.run(read_study(study))
    started = time.perf_counter()
    for _ in range(count):
        unifilar.run(read_study(study))
    return count / (time.perf_counter() - started)


def _batch(platform: LocalPlatform, study: bytes) -> tuple[float, list[float]]:
    """Studies a second, and each one's latency."""

    def client(_: int) -> list[float]:
        caller, latencies_s = Caller(platform), []
        for _ in range(STUDIES // CLIENTS):
            sent = time.perf_counter()
            answer = caller.calculate(study)
            latencies_s.append(time.perf_counter() - sent)
            assert b'"status":"succeeded","verdict":"pass"' in answer[:300]
        return latencies_s

    started = time.perf_counter()
    with ThreadPoolExecutor(CLIENTS) as pool:
        latencies_s = [each for some in pool.map(client, range(CLIENTS)) for each in some]
    return len(latencies_s) / (time.perf_counter() - started), latencies_s


def _family(process_id: int) -> Iterator[Path]:
    folder = Path(f"/proc/{process_id}")
    yield folder
    for children in folder.glob("task/*/children"):
        for child in children.read_text().split():
            yield from _family(int(child))


def _idle_memory_mb(platform: LocalPlatform) -> float:
    time.sleep(_SETTLE_S)
    lines = (
        line
        for process_id in platform.supervisor.process_ids.values()
        for folder in _family(process_id)
        for line in (folder / "smaps_rollup").read_text().splitlines()
    )
    return sum(int(line.split()[1]) for line in lines if line.startswith("Pss:")) / 1024


def _cpu_s(platform: LocalPlatform) -> dict[str, float]:
    """CPU time so far, by the part of the platform that spent it."""
    spent = dict.fromkeys(
        ("calculation", "worker loops", "gateway", "its assistants", "postgres", "nats"), 0.0
    )
    for name, process_id in platform.supervisor.process_ids.items():
        parts = {
            "gateway": ("gateway", "its assistants"),
            "postgres": (name, name),
            "nats": (name, name),
        }
        parent, children = parts.get(name, ("worker loops", "calculation"))
        for depth, folder in enumerate(_family(process_id)):
            ticks = (folder / "stat").read_text().rpartition(")")[2].split()[11:15]
            spent[children if depth else parent] += sum(map(int, ticks)) / os.sysconf("SC_CLK_TCK")
    return spent


def _listing_s(platform: LocalPlatform) -> float:
    list_page = partial(Caller(platform).get, "/v1/studies")
    listed = timed(list_page, repeats=200, clock=time.perf_counter)
    assert orjson.loads(listed.value)["next"]
    return listed.seconds


def _store_copies(platform: LocalPlatform, count: int) -> None:
    """Copies of one finished study's row. Listing reads no other table."""
    kept = (
        "owner, name, language, has_network, status, verdict, finished_at, product_version, "
        "input_sha256, input, closing, conclusion"
    )
    _sql(
        platform,
        f"INSERT INTO studies (id, {kept}) SELECT gen_random_uuid(), {kept} "
        f"FROM (SELECT * FROM studies LIMIT 1) AS one, generate_series(1, {count}); CHECKPOINT",
    )


def _sql(platform: LocalPlatform, statement: str) -> str:
    url = platform.environment["UNIFILAR_DATABASE_URL"]
    return subprocess.check_output(
        [postgres_binaries() / "psql", url, "-Atc", statement], text=True
    )
