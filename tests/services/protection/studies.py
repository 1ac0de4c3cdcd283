"""Small networks whose fault currents can be worked out on paper."""

import random
from math import sqrt

from tests.support import calculate

PHASE_V = 13_800 / sqrt(3)
"""Over 2, 4 and 8 Ω it drives 3983.7, 1991.9 and 995.9 A."""


def line(name, start, end, ohm=2.0, **more):
    """Every impedance here has one angle, so magnitudes add. Z0 is three times Z1."""
    per_km = {"z1_ohm_per_km": [0.14, 0.48], "z0_ohm_per_km": [0.42, 1.44]}
    return {"id": name, "from": start, "to": end, "length_m": 2000 * ohm, **per_km, **more}


def network(*lines, **lists):
    """13.8 kV, fed at bus `a` through 2 Ω in every sequence. A bus named `lv…` is at 440 V."""
    branches = [*lines, *(item for items in lists.values() for item in items)]
    names = {"a"} | {b[key] for b in branches for key in ("from", "to", "bus") if key in b}
    return {
        "buses": [{"id": n, "voltage_kv": 0.44 if n[:2] == "lv" else 13.8} for n in sorted(names)],
        "sources": [{"id": "grid", "bus": "a", "z1_ohm": [0.56, 1.92]}],
        "lines": list(lines),
        **lists,
    }


def chain(**lists):
    """Z1 is 2, 4, 8 and 10 Ω at a, b, c and d, each of the last three with a load of 50 A."""
    loads = [{"id": bus, "bus": bus, "power_kva": 1195} for bus in "bcd"]
    lines = line("ab", "a", "b"), line("bc", "b", "c", 4), line("cd", "c", "d")
    return network(*lines, **{"loads": loads, **lists})


def ring():
    """Three lines of 2 Ω round a, b and c."""
    loads = [{"id": bus, "bus": bus, "power_kva": 1000} for bus in "bc"]
    return network(line("ab", "a", "b"), line("bc", "b", "c"), line("ca", "c", "a"), loads=loads)


def substation(*lines, **unit):
    """1000 kVA at 5 % on a source of 1 %, both with X/R 5: 41.84 A and 1312 A rated."""
    nameplate = {"rating_kva": 1000, "impedance_pct": 5, "x_r": 5}
    return network(
        *lines,
        sources=[{"id": "grid", "bus": "a", "short_circuit_mva": 100, "x_r": 5}],
        transformers=[{"id": "tr", "from": "a", "to": "lv", **nameplate, **unit}],
    )


def device(kind, name, branch=None, **settings):
    return {"id": name, "type": kind, **({"branch": branch} if branch else {}), **settings}


def relay(name, branch=None, pickup_a=100, dial=0.1, **settings):
    return device("relay", name, branch, phase={"pickup_a": pickup_a, "dial": dial}, **settings)


def definite(pickup_a, delay_s, **more):
    return {"curve": "definite_time", "pickup_a": pickup_a, "delay_s": delay_s, **more}


def study(grid, *devices, **options):
    return {
        **({"network": grid} if grid else {}),
        "protection": {"devices": list(devices), **options},
    }


def protect(grid, *devices, **options):
    return calculate("protection", study(grid, *devices, **options))


def graded(upstream, downstream, low_a, high_a, fault="three_phase", **options):
    """Two devices graded with no network: the pair's result, and the whole."""
    names = {"upstream": upstream["id"], "downstream": downstream["id"]}
    pair = {**names, "min_current_a": low_a, "max_current_a": high_a, "fault": fault}
    result = protect(None, upstream, downstream, pairs=[pair], **options)
    return result["pairs"]["{upstream}>{downstream}".format(**names)], result


def random_feeder(seed):
    """A tree of 14 buses with blank devices: fuses at its tips, relays and reclosers elsewhere."""
    rng = random.Random(seed)
    names = ["a", *(f"n{number}" for number in range(13))]
    lines = [
        line(f"to_{name}", rng.choice(names[max(0, at - 2) : at + 1]), name, rng.uniform(0.2, 1.5))
        for at, name in enumerate(names[1:])
    ]
    loads = [{"id": name, "bus": name, "power_kva": rng.uniform(40, 200)} for name in names[1:]]
    feeding = {each["from"] for each in lines}
    curves = ["iec_very_inverse", "ieee_very_inverse", "us_inverse", "kyle_133"]
    devices = []
    for each in rng.sample(lines, 6):
        kind = rng.choice(["relay", "recloser"]) if each["to"] in feeding else "fuse"
        stages = {stage: {"curve": rng.choice(curves)} for stage in ("phase", "ground")}
        devices.append(device(kind, each["to"], each["id"], **({} if kind == "fuse" else stages)))
    return network(*lines, loads=loads), devices
