"""Seeded random distribution feeders, as plain study documents."""

import random
from typing import Any

VOLTAGE_KV = 13.2
SOURCE_MVA = 250.0
SOURCE_X_R = 10.0
_TOTAL_LOAD_KW = 4000.0
_CONDUCTORS_OHM_PER_KM = ((0.19, 0.39), (0.37, 0.42), (0.59, 0.45), (0.92, 0.47))
_FURTHEST_PARENT = 200


def feeder(buses: int, *, loop_share: float = 0.0, seed: int = 1) -> dict[str, Any]:
    """A 13.2 kV feeder with a load at every pole, and no section: add the one to be timed.

    Bus ``b0`` holds the source. Each other bus hangs from one of the last few hundred before it.
    A `loop_share` of the buses also get a line to the bus three spans upstream: a short loop.
    """
    rng = random.Random(seed)
    parent = [0] + [rng.randrange(max(0, bus - _FURTHEST_PARENT), bus) for bus in range(1, buses)]
    spans = [(parent[bus], bus) for bus in range(1, buses)]
    closing = rng.sample(range(1, buses), round(loop_share * buses))
    spans += [(parent[parent[parent[bus]]], bus) for bus in closing]
    return {
        "name": f"Feeder of {buses} buses",
        "network": {
            "buses": [{"id": f"b{bus}", "voltage_kv": VOLTAGE_KV} for bus in range(buses)],
            "sources": [
                {"id": "utility", "bus": "b0", "short_circuit_mva": SOURCE_MVA, "x_r": SOURCE_X_R}
            ],
            "lines": [_line(rng, number, *ends) for number, ends in enumerate(spans)],
            "loads": [
                {
                    "id": f"d{bus}",
                    "bus": f"b{bus}",
                    "power_kw": round(rng.uniform(0.5, 1.5) * _TOTAL_LOAD_KW / buses, 5),
                }
                for bus in range(1, buses)
            ],
        },
    }


def _line(rng: random.Random, number: int, start: int, end: int) -> dict[str, Any]:
    r, x = rng.choice(_CONDUCTORS_OHM_PER_KM)
    return {
        "id": f"l{number}",
        "from": f"b{start}",
        "to": f"b{end}",
        "length_m": round(rng.uniform(20, 80), 1),
        "z1_ohm_per_km": [r, x],
        "z0_ohm_per_km": [round(r + 0.18, 2), round(x + 1.1, 2)],
    }
