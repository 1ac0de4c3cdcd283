"""The pairs to grade, each with the ranges of current that its two devices carry together."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from unifilar.network.arrays import Floats
from unifilar.schema.protection.inputs import GRADED_FAULTS, Protection
from unifilar_protection.currents import LINE_TO_LINE, TWO_LINES_TO_GROUND, Currents, FaultCurrents
from unifilar_protection.duties import Duty
from unifilar_protection.graph import Way
from unifilar_protection.layout import Layout
from unifilar_protection.zones import Zone

_SAME_RATIO_DIGITS = 5


class Ranges(NamedTuple):
    """Faults scaled down from a bolted one, a row each.

    The axis is the downstream device's largest phase current. The last three are ratios to it.
    """

    fault: Floats
    """The position of its type in `GRADED_FAULTS`."""
    low_a: Floats
    high_a: Floats
    up_phase: Floats
    up_residual: Floats
    down_residual: Floats

    def upstream(self, currents_a: Floats) -> tuple[Floats, Floats]:
        """Phase and residual current in the upstream device."""
        return currents_a * self.up_phase[:, None], currents_a * self.up_residual[:, None]

    def downstream(self, currents_a: Floats) -> tuple[Floats, Floats]:
        return currents_a, currents_a * self.down_residual[:, None]


@dataclass(frozen=True)
class DevicePair:
    upstream: str
    downstream: str
    same_outage: bool
    ranges: Ranges
    residual_ratio: float
    """Refers a downstream ground pickup to the upstream device; zero if they share no residual."""

    @property
    def key(self) -> str:
        return f"{self.upstream}>{self.downstream}"


def find_pairs(
    layout: Layout, duties: Mapping[str, Duty], faults: FaultCurrents, protection: Protection
) -> list[DevicePair]:
    """Those of the network and the user's own, in the order of their keys."""
    zones = {zone.way: (zone, seen) for duty in duties.values() for zone, seen in duty.zones}
    rows: dict[tuple[str, str], list[Floats]] = defaultdict(list)
    for upper, lower in _network_pairs(layout, zones):
        zone, below = zones[lower]
        above = faults.along(upper, zone.places)
        found = _ranges(_lower_limits(zone, below, faults), above, below)
        rows[layout.looking[upper], layout.looking[lower]].append(found)
    asked = [GRADED_FAULTS.index(fault) for fault in protection.faults]
    shared = {
        names: _residual_ratio(np.vstack(parts), *(layout.posts[n].voltage_kv for n in names))
        for names, parts in rows.items()
    }
    rows.update(
        {names: [p[np.isin(p[:, 0], asked)] for p in parts] for names, parts in rows.items()}
    )
    for extra in protection.pairs:
        names, ratio = (extra.upstream, extra.downstream), extra.current_ratio
        residual = float(extra.fault == "line_to_ground")
        limits = extra.min_current_a, extra.max_current_a
        row = GRADED_FAULTS.index(extra.fault), *limits, ratio, residual * ratio, residual
        rows[names].append(np.array([row]))
        shared[names] = max(shared.get(names, 0.0), residual * ratio)

    outages = {frozenset((bay.primary.device, bay.secondary.device)) for bay in layout.bays}
    tables = {names: np.vstack(rows[names]) for names in sorted(rows)}
    return [
        DevicePair(*names, frozenset(names) in outages, Ranges(*table.T), shared[names])
        for names, table in tables.items()
        if len(table)
    ]


def _network_pairs(
    layout: Layout, zones: Mapping[Way, tuple[Zone, Currents]]
) -> Iterator[tuple[Way, Way]]:
    for upper, name in layout.looking.items():
        bay = layout.primary_of.get(name)
        for lower in zones[upper][0].exits:
            yield upper, lower
            if bay is not None and layout.looking[lower] == bay.secondary.device:
                below = zones[lower][0].exits
                yield from ((upper, way) for way in below if layout.looking[way] != name)


def _lower_limits(zone: Zone, seen: Currents, faults: FaultCurrents) -> Floats:
    """By fault type and place: the least current of the downstream device that is graded."""
    if faults.graph.in_loop(zone.way):
        return np.zeros_like(seen.phase_a)
    buses = zone.places.bus
    own_side = seen.graded & ~zone.beyond_transformer
    weakest_a = np.where(own_side, seen.phase_a * faults.weakest_scale[:, buses], np.inf).min(
        axis=1
    )
    close_in_a = seen.phase_a[:, 0] * faults.through_ground_scale[:, buses[0]]
    limits_a = np.minimum(weakest_a, close_in_a)
    limits_a[TWO_LINES_TO_GROUND] = limits_a[LINE_TO_LINE]
    return np.where(zone.bolted_only, 0.0, limits_a[:, None])


def _ranges(limits_a: Floats, above: Currents, below: Currents) -> Floats:
    """Rows of `Ranges`. Of places that give the same ratios, the one of most current covers all."""
    both = above.graded & below.graded
    high_a = below.phase_a[both]
    ratios = (
        np.array([above.phase_a[both], above.residual_a[both], below.residual_a[both]]) / high_a
    )
    fault, low_a = np.nonzero(both)[0], np.minimum(limits_a[both], high_a)
    likeness = np.round(np.log(np.maximum(ratios, 1e-12)), _SAME_RATIO_DIGITS)
    keys: Sequence[list[float]] = np.column_stack([fault, low_a, *likeness]).tolist()
    greatest = {tuple(keys[row]): row for row in np.argsort(high_a).tolist()}
    return np.column_stack([fault, low_a, high_a, *ratios])[sorted(greatest.values())]


def _residual_ratio(table: Floats, upstream_kv: float, downstream_kv: float) -> float:
    """An upstream device that carries only a part today carries it all once an infeed is out."""
    ranges = Ranges(*table.T)
    carried = ranges.down_residual > 0
    ratio = float(np.max(ranges.up_residual[carried] / ranges.down_residual[carried], initial=0))
    return max(ratio, downstream_kv / upstream_kv) if ratio else 0.0
