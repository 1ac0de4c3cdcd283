"""Insulation: growth with the number of overhead lines, and of pieces of equipment.

Each line has a catalogue structure, its own weather and a string to be sized. Each piece of
equipment has an arrester, an incoming line and both insulations, with their nameplates.
"""

from collections.abc import Iterator
from typing import Any

from benchmarks.growth import tenfold
from benchmarks.harness import Finding


def run() -> Iterator[Finding]:
    yield tenfold("lines", lambda count: _study(lines=[_line(n) for n in range(count)]))
    yield tenfold(
        "pieces of equipment", lambda count: _study(equipment=[_equipment(n) for n in range(count)])
    )


def _study(**section: list[dict[str, Any]]) -> dict[str, Any]:
    return {"site": {"altitude_m": 2500}, "insulation": section}


def _line(number: int) -> dict[str, Any]:
    voltage_kv, structure = ((13.8, "est_3cr"), (69, "suspension_69"))[number % 2]
    return {
        "id": f"l{number}",
        "voltage_kv": voltage_kv,
        "structure": structure,
        "insulator": {"type": "ansi_52_3"},
        "humidity_pct": 40 + number % 50,
        "sag_m": number % 4,
        "footing_ohm": 15,
    }


def _equipment(number: int) -> dict[str, Any]:
    insulation = {
        "arrester_distance_m": 1 + number % 5,
        "rated_power_frequency_kv": 38,
        "rated_lightning_peak_kv": 95,
    }
    return {
        "id": f"e{number}",
        "voltage_kv": 13.8,
        "z1_ohm": [0.1, 1],
        "z0_ohm": [0.3, 1 + number % 10],
        "line": {"outages_per_100km_year": 20},
        "arrester": {"rated_kv": 12, "mcov_kv": 10.2, "lightning_peak_kv": 36},
        "external": insulation,
        "internal": insulation,
    }
