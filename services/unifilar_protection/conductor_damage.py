"""Whether each zone's device clears the faults on its lines before they overheat."""

from collections.abc import Iterator, Mapping, Sequence
from math import inf
from typing import NamedTuple

import numpy as np

from unifilar.checks import check, status_of
from unifilar.messages import term
from unifilar.network.arrays import Floats
from unifilar.schema.protection.inputs import GRADED_FAULTS
from unifilar.schema.results import Check
from unifilar_protection.characteristics import settled
from unifilar_protection.conductors import Conductor
from unifilar_protection.currents import Currents
from unifilar_protection.curves import finite_or_none
from unifilar_protection.graph import Way
from unifilar_protection.scheme import Scheme
from unifilar_protection.sweep import ROUNDING, sweep
from unifilar_protection.zones import Places, Zone

_ADIABATIC_S = 10.0
_SAME = 1e-4


class _Heating(NamedTuple):
    """A line's worst fault. The worst is the greatest."""

    share: float
    """Clearing time over withstand; zero if no fault comes near the adiabatic range."""
    device: str
    fault: int = 0
    current_a: float | None = None
    clearing_s: float | None = None
    withstand_s: float | None = None


def check_conductors(scheme: Scheme, conductors: Mapping[str, Conductor]) -> Iterator[Check]:
    """One check for each line of known area that lies in a zone."""
    graph = scheme.layout.graph
    limits_a2s = {
        graph.vertex["lines", line.id]: limit
        for line in scheme.layout.topology.network.lines
        if (limit := conductors[line.id].withstand_a2s) is not None
    }
    worst: dict[int, _Heating] = {}
    for name, zone in scheme.zones() if limits_a2s else ():
        entries = [way for way in zone.entries if way.head in limits_a2s]
        limits = np.array([limits_a2s[way.head] for way in entries])
        for line, found in _heating(scheme, name, zone, entries, limits) if entries else ():
            if line not in worst or found.share > worst[line].share:
                worst[line] = found
    for line, found in sorted(worst.items()):
        never, line_id = found.share == inf, graph.names[line][1]
        area_mm2 = settled(conductors[line_id].area_mm2)
        yield check(
            "conductor_damage",
            subject=line_id,
            status=status_of(found.share <= 1 + ROUNDING),
            value=found.clearing_s,
            limit=found.withstand_s,
            unit="s",
            reference="IEEE Std 242",
            variant="never" if never else "slow_heating" if found.current_a is None else None,
            device=found.device,
            fault=term(f"protection.faults.{GRADED_FAULTS[found.fault]}"),
            current_a=found.current_a,
            area_mm2=area_mm2,
            needed_mm2=None if never else area_mm2 * found.share**0.5,
        )


def _heating(
    scheme: Scheme, name: str, zone: Zone, entries: Sequence[Way], limits_a2s: Floats
) -> Iterator[tuple[int, _Heating]]:
    """Each fault type on each line, from a bolted fault at one end to one at the other."""
    graph, curves = scheme.layout.graph, scheme.settings[name].curves
    ends = [(bus, line) for near, line in entries for bus in (near, graph.far_end(line, near))]
    places = Places.of(graph, ends)
    seen = scheme.faults.along(zone.way, places)
    line_a = _line_currents(scheme, entries, places, seen)
    counts = seen.graded & scheme.asked[:, None] & (line_a > 0)
    # A line whose faults never pass this device is not its to clear.
    for index in np.flatnonzero(counts.reshape(len(counts), -1, 2).any(axis=(0, 2))).tolist():
        yield entries[index].head, _Heating(0.0, name)
    at_ends = np.where(counts, line_a, np.nan).reshape(len(counts), -1, 2)
    low_a, high_a = (pick.reduce(at_ends, axis=2).repeat(2, axis=1) for pick in (np.fmin, np.fmax))
    limit = np.broadcast_to(limits_a2s.repeat(2), counts.shape)
    low_a = np.maximum(low_a, np.sqrt(limit / _ADIABATIC_S))
    ratios = np.array([seen.phase_a, seen.residual_a]) / np.where(counts, line_a, 1)
    # The far end needs a range of its own only if the device sees its fault in other proportions.
    alike = np.isclose(ratios[..., 0::2], ratios[..., 1::2], rtol=_SAME).all(axis=0)
    counts[:, 1::2] &= ~(alike & counts[:, 0::2])
    counts &= low_a <= high_a
    if not counts.any():
        return
    (phase, residual), limit = ratios[:, counts], limit[counts]

    def clearing_s(currents_a: Floats) -> Floats:
        trip_s = curves.latest(currents_a * phase[:, None], currents_a * residual[:, None])
        return trip_s + curves.interrupting_s

    swept = sweep(
        lambda currents_a: 1 - clearing_s(currents_a) * currents_a**2 / limit[:, None],
        low_a[counts],
        high_a[counts],
        np.hstack([low_a[counts][:, None], curves.latest.corners(phase, residual)]),
        valleys=1,
    )
    at_a = swept.worst_currents
    times = zip(
        at_a.tolist(), clearing_s(at_a[:, None])[:, 0], (limit / at_a**2).tolist(), strict=True
    )
    for (fault, place), (current_a, clear_s, stands_s) in zip(
        np.argwhere(counts).tolist(), times, strict=True
    ):
        share = float(clear_s) / stands_s
        yield (
            entries[place // 2].head,
            _Heating(share, name, fault, current_a, finite_or_none(clear_s), stands_s),
        )


def _line_currents(
    scheme: Scheme, entries: Sequence[Way], places: Places, seen: Currents
) -> Floats:
    """The current that enters each line, for a fault at each of its ends."""
    line_a = scheme.faults.total_a[:, places.bus]
    # Where the device carries the whole fault, so does a radial line. Any other is metered itself.
    whole = np.isclose(seen.phase_a, line_a, rtol=_SAME) | ~seen.graded
    whole &= [not scheme.layout.graph.in_loop(way) for way in entries for _ in range(2)]
    for index in np.flatnonzero(~whole.reshape(len(whole), -1, 2).all(axis=(0, 2))).tolist():
        ends = slice(2 * index, 2 * index + 2)
        own = Places(places.bus[ends], places.element[ends], places.phases[ends])
        line_a[:, ends] = scheme.faults.along(entries[index], own).phase_a
    return line_a
