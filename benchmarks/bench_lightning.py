"""Lightning: growth with the number of structures, and coverage against brute force.

Each structure has every block: both assessments, four masts, down conductors and a nearby line.

The roof is 100 m by 60 m by 10 m, with 20 masts of unequal heights on a disturbed grid. It is
timed nearly covered, and with lower masts that leave much of it exposed. The brute force is
vectorised with NumPy, in steps of 0.1 m and 1°. Our time includes the points and the map for
drawing.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from benchmarks.growth import tenfold
from benchmarks.harness import Finding, timed
from benchmarks.rolling_sphere import brute_force
from unifilar.schema.lightning.inputs import AirTermination, Mast
from unifilar.schema.lightning.risk import Box
from unifilar_lightning.air_termination import roof_coverage


def run() -> Iterator[Finding]:
    yield tenfold("structures", _study)
    yield _coverage(tip_height_m=13)
    yield _coverage(tip_height_m=11)


def _study(count: int) -> dict[str, Any]:
    return {
        "site": {"thunder_days_per_year": 60},
        "lightning": {"structures": [_structure(number) for number in range(count)]},
    }


def _structure(number: int) -> dict[str, Any]:
    length_m, width_m, height_m = 20 + number % 50, 10 + number % 20, 4 + number % 10
    corners = [(x, y) for x in (0, length_m) for y in (0, width_m)]
    return {
        "id": f"s{number}",
        "length_m": length_m,
        "width_m": width_m,
        "height_m": height_m,
        "nfpa780": {},
        "iec62305": {
            "lines": [{"id": "power"}, {"id": "phone", "type": "telecom"}],
            "zones": [{"id": "yard", "outdoor": True}, {"id": "hall", "fire_risk": "high"}],
        },
        "air_termination": {
            "masts": [
                {"id": f"m{k}", "x_m": x, "y_m": y, "tip_height_m": height_m + 4}
                for k, (x, y) in enumerate(corners)
            ]
        },
        "down_conductors": {"count": 4, "section_mm2": 50},
        "induced_voltage": {"line_height_m": 9, "distance_m": 80},
    }


def _coverage(tip_height_m: float) -> Finding:
    random = np.random.default_rng(1)
    grid_m = np.array([(x, y, tip_height_m) for x in range(0, 101, 25) for y in range(0, 61, 20)])
    masts_m = grid_m + random.uniform(-2, 2, grid_m.shape)
    masts = [
        Mast(id=f"m{k}", x_m=x, y_m=y, tip_height_m=z)
        for k, (x, y, z) in enumerate(masts_m.tolist())
    ]
    block, box = AirTermination(masts=masts), Box(length_m=100, width_m=60, height_m=10)
    ours = timed(lambda: roof_coverage(block, box, "III"), repeats=20)
    theirs = timed(lambda: brute_force((100, 60, 10), 45, masts_m))
    apart = max(
        abs(ours.value["roof_covered_pct"] - theirs.value.roof_pct),
        abs(ours.value["edge_covered_pct"] - theirs.value.edge_pct),
    )
    assert apart <= 0.5
    assert ours.value["exposed_corners"] == theirs.value.exposed_corners
    return Finding(
        f"100 m by 60 m roof, 20 masts, {theirs.value.edge_pct:.0f} % of the edges covered,"
        " against brute force",
        theirs.seconds / ours.seconds,
        f"{1000 * ours.seconds:.2f} ms against {1000 * theirs.seconds:.0f} ms,"
        f" {apart:.3f} points apart",
        at_least=20,
    )
