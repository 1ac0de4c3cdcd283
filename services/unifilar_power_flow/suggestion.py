"""The first catalogue cable that suits each line's solved current."""

from collections import defaultdict
from collections.abc import Iterator
from math import sqrt

import numpy as np

from unifilar.network.arrays import Complexes, Floats
from unifilar.network.cables import cable_ampacity_a
from unifilar.network.lines import cable_sequences_ohm_per_km
from unifilar.schema.network.lines import Cable, Layout
from unifilar.schema.power_flow.results import SuggestedCable
from unifilar_power_flow.case import Case

MOST_PARALLEL = 6
_LARGEST_MM2 = 254
"""500 kcmil."""
_SMALLEST_PARALLELED_MM2 = 53
"""1/0 AWG: NEC 2023, 310.10(G)."""


def suggested_cables(
    case: Case, *, current_a: Floats, sent_kva: Complexes
) -> list[SuggestedCable | None]:
    """For each line, given the power that enters at the end that sends active power."""
    lines, limits = case.network.lines, case.options.limits
    start = case.link_ends[: len(lines), 0]
    circuit_a = current_a / np.array([line.parallel for line in lines])
    needed_a = limits.ampacity_factor * circuit_a / np.array([line.derating for line in lines])
    # The real part of this times a cable's Z1 per kilometre is its drop: I·L·(r·cos φ + x·sin φ).
    drop_pct_per_z = (
        100 * sqrt(3) * circuit_a * case.lines.length_km / (1000 * case.topology.voltage_kv[start])
    ) * np.exp(-1j * np.angle(sent_kva))

    alike: dict[tuple[Cable, str, float], list[int]] = defaultdict(list)
    for row in np.flatnonzero(case.topology.energized[start]).tolist():
        line = lines[row]
        if line.cable is not None:
            alike[line.cable, line.phases, case.temperature_c(line)].append(row)

    suggested: list[SuggestedCable | None] = [None] * len(lines)
    earth = case.frequency_hz, case.network.earth_resistivity_ohm_m
    for (cable, phases, temperature_c), rows in alike.items():
        waiting = np.array(rows)
        for candidate, ampacity_a in _candidates(cable):
            fits = needed_a[waiting] <= ampacity_a
            if fits.any():
                z1, _ = cable_sequences_ohm_per_km(candidate, phases, temperature_c, *earth)
                fits &= (drop_pct_per_z[waiting] * z1).real <= limits.line_drop_pct
            for row in waiting[fits].tolist():
                suggested[row] = SuggestedCable(
                    type=candidate.type, size=candidate.size, parallel=candidate.parallel
                )
            waiting = waiting[~fits]
            if not waiting.size:
                break
    return suggested


def _candidates(cable: Cable) -> Iterator[tuple[Cable, float]]:
    """Cables of the same type and layout with their ratings, in the order of preference."""
    has_no_place_for_neutral = isinstance(cable.layout, Layout) and cable.layout.n_m is None
    neutral = {"neutral_size": None, "neutral_parallel": 0 if has_no_place_for_neutral else None}
    for parallel in range(1, MOST_PARALLEL + 1):
        smallest_mm2 = _SMALLEST_PARALLELED_MM2 if parallel > 1 else 0
        for size in cable.catalogue.sizes.values():
            if smallest_mm2 <= size.area_mm2 <= _LARGEST_MM2:
                candidate = cable.model_copy(
                    update={"size": size.size, "parallel": parallel, **neutral}
                )
                if ampacity_a := cable_ampacity_a(candidate):
                    yield candidate, ampacity_a
