"""Grading and setting a feeder, against a short-circuit study of the same network.

The feeder is the seeded one of `feeders`, with a device for every ten buses: a relay at its head,
reclosers where much lies beyond, and fuses elsewhere. Every setting is blank, and every line has
a cross-section, so each is checked for damage. Both sides are `unifilar.run` on a study already
validated, in CPU time. The short circuit is the classical method's four faults at every bus, on
its defaults. Memory is the peak of a new process, above what it holds once the code is loaded.
"""

import random
from collections.abc import Iterator
from typing import Any

import unifilar
from benchmarks.feeders import feeder
from benchmarks.harness import Finding, isolated, memory_mb, timed
from unifilar.service import section_service

_BUSES_PER_DEVICE = 10
_RECLOSER_FROM_BUSES = 40
_SMALL, _LARGE = 2_000, 20_000


def protected_feeder(buses: int) -> dict[str, Any]:
    document = feeder(buses)
    lines = document["network"]["lines"]
    beyond = dict.fromkeys((bus["id"] for bus in document["network"]["buses"]), 1)
    for line in reversed(lines):
        beyond[line["from"]] += beyond[line["to"]]
    devices: list[dict[str, Any]] = [{"id": "head", "type": "relay", "branch": lines[0]["id"]}]
    for line in random.Random(1).sample(lines[1:], buses // _BUSES_PER_DEVICE - 1):
        kind = "recloser" if beyond[line["to"]] >= _RECLOSER_FROM_BUSES else "fuse"
        devices.append({"id": f"at_{line['id']}", "type": kind, "branch": line["id"]})
    metal = {"material": "aluminium", "area_mm2": 107.2, "initial_c": 75, "final_c": 340}
    return document | {
        "protection": {
            "devices": devices,
            "conductors": [{"line": line["id"], **metal} for line in lines],
            "reliability": {"faults_per_km_year": 0.2},
        }
    }


def _calculate(study: unifilar.Study, section: str) -> Any:
    document: Any = unifilar.run(study)
    if document["errors"]:
        raise RuntimeError(document["errors"])
    return document["results"][section]


def _cost(buses: int) -> tuple[float, float]:
    """CPU seconds, and the MB held before the study was read."""
    section_service("protection").warm_up()
    _calculate(unifilar.parse_study(protected_feeder(100)), "protection")
    before_mb = memory_mb()
    study = unifilar.parse_study(protected_feeder(buses))
    repeats = 3 if buses == _SMALL else 1
    work = timed(lambda: len(_calculate(study, "protection")), repeats=repeats, warm_up=False)
    return work.seconds, before_mb


def _assert_same_currents(protection: Any, short_circuit: Any, document: dict[str, Any]) -> None:
    """With nothing feeding back, a device's close-in fault is the whole fault at its bus."""
    starts = {line["id"]: line["from"] for line in document["network"]["lines"]}
    for device in protection["devices"].values():
        at_bus = short_circuit["classical"]["buses"][starts[device["settings"]["branch"]]]
        for fault, current_a in device["max_fault_a"].items():
            if abs(current_a / at_bus[fault]["initial_a"] - 1) > 1e-6:
                raise RuntimeError(f"the studies disagree at {device['settings']['id']}")


def run() -> Iterator[Finding]:
    document = protected_feeder(_SMALL)
    graded = unifilar.parse_study(document)
    faulted = unifilar.parse_study(feeder(_SMALL) | {"short_circuit": {}})
    ours = timed(lambda: _calculate(graded, "protection"))
    faults = timed(lambda: _calculate(faulted, "short_circuit"))
    _assert_same_currents(ours.value, faults.value, document)
    yield Finding(
        "Protection of 2,000 buses and 200 devices: time over our four-fault study",
        ours.seconds / faults.seconds,
        f"{ours.seconds:.2f} s against {faults.seconds:.3f} s",
        at_most=50,
    )

    (small_s, small_base_mb), small_mb = isolated(_cost, _SMALL)
    (large_s, large_base_mb), large_mb = isolated(_cost, _LARGE)
    small_mb, large_mb = small_mb - small_base_mb, large_mb - large_base_mb
    work = "Protection of 20,000 buses and 2,000 devices: {} over that of a tenth"
    times = f"{large_s:.1f} s against {small_s:.2f} s"
    yield Finding(work.format("time"), large_s / small_s, times, at_most=15)
    sizes = f"{large_mb:.0f} MB against {small_mb:.0f} MB"
    yield Finding(work.format("memory"), large_mb / small_mb, sizes, at_most=15)
