"""Small networks for the short-circuit tests, as plain data."""

import random
from math import sqrt

from tests.support import calculate

SOURCE_Z1, SOURCE_Z0 = 0.2 + 1j, 0.6 + 2j
PHASE_V = 13_800 / sqrt(3)


def buses(**voltage_kv):
    return [{"id": name, "voltage_kv": kv} for name, kv in voltage_kv.items()]


def source(bus="a", **fields):
    return {"id": "utility", "bus": bus, **(fields or {"z1_ohm": [0.2, 1], "z0_ohm": [0.6, 2]})}


def line(start, end, z1=(0.3, 0.4), z0=(0.9, 1.2), **fields):
    """One kilometre unless told otherwise, so that the figures are its ohms."""
    impedances = {"z1_ohm_per_km": list(z1), "z0_ohm_per_km": list(z0)}
    return {
        "id": f"{start}_{end}",
        "from": start,
        "to": end,
        "length_m": 1000,
        **impedances,
    } | fields


def transformer(start="a", end="b", **fields):
    """1 MVA of 0.014 + j0.048 per unit."""
    nameplate = {"rating_kva": 1000, "impedance_pct": 5, "resistance_pct": 1.4}
    return {"id": "t", "from": start, "to": end, **nameplate} | fields


def generator(bus="a", **fields):
    return {"id": "g", "bus": bus, "rating_kva": 10_000, "subtransient_pct": 20, "x_r": 40} | fields


def supplied(b_kv=13.8, **lists):
    """The source at the 13.8 kV bus `a`, and a bus `b`."""
    return {"buses": buses(a=13.8, b=b_kv), "sources": [source()]} | lists


def stepped_down(**fields):
    return supplied(0.48, transformers=[transformer(**fields)])


def faults(network, frequency_hz=60, **options):
    document = {"frequency_hz": frequency_hz, "network": network, "short_circuit": options}
    return calculate("short_circuit", document)


def levels(network, bus, method="classical", **options):
    return faults(network, methods=[method], **options)[method]["buses"][bus]


def meshed(seed, *, machines=True):
    """A 33 kV mesh with two sources, and an 11 kV mesh behind two transformers."""
    rng = random.Random(seed)
    high, low = [f"h{i}" for i in range(6)], [f"m{i}" for i in range(7)]
    lines = []
    for names in (high, low):
        spans = [(rng.choice(names[:i]), name) for i, name in enumerate(names) if i]
        for start, end in spans + [rng.sample(names, 2) for _ in range(3)]:
            z1 = rng.uniform(0.1, 0.5), rng.uniform(0.3, 0.5)
            z0 = rng.uniform(0.5, 1), rng.uniform(1, 1.6)
            length_m = rng.uniform(500, 5000)
            lines.append(line(start, end, z1, z0, id=f"l{len(lines)}", length_m=length_m))
    network = {
        "buses": buses(**dict.fromkeys(high, 33), **dict.fromkeys(low, 11)),
        "sources": [
            source(bus, short_circuit_mva=rng.uniform(300, 900), x_r=8) | {"id": bus}
            for bus in high[:2]
        ],
        "lines": lines,
        "transformers": [
            transformer(
                rng.choice(high),
                rng.choice(low),
                id=f"t{i}",
                rating_kva=rng.uniform(5000, 20_000),
                impedance_pct=rng.uniform(7, 12),
                vector_group="Dyn1",
                primary_kv=33,
                secondary_kv=11.5,
            )
            for i in range(2)
        ],
    }
    if machines:
        network["generators"] = [generator(rng.choice(low), rated_kv=10.5, rated_power_factor=0.85)]
        network["motors"] = [
            {
                "id": "m",
                "bus": rng.choice(low),
                "rating_kva": 2000,
                "locked_rotor_ratio": 5,
                "x_r": 9,
            }
        ]
    return network


def numbers(node, path=""):
    """Every number in a result, by its path."""
    if isinstance(node, dict | list):
        items = node.items() if isinstance(node, dict) else enumerate(node)
        return {k: v for key, child in items for k, v in numbers(child, f"{path}/{key}").items()}
    return {path: node} if isinstance(node, float) else {}
