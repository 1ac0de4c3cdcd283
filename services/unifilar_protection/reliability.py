"""SAIFI, SAIDI, MAIFI and energy not supplied of a radial network whose devices are selective."""

from collections import defaultdict

import numpy as np

from unifilar.network.arrays import Floats
from unifilar.schema.protection.inputs import FeederReliability
from unifilar.schema.protection.results import OutageIndices, ReliabilityResult
from unifilar_protection.currents import LINE_TO_GROUND
from unifilar_protection.grading import saving_slack_s, shots_of
from unifilar_protection.scheme import Scheme
from unifilar_protection.sweep import ROUNDING
from unifilar_protection.zones import Places


def reliability_of(scheme: Scheme, rates: FeederReliability) -> ReliabilityResult:
    graph, layout = scheme.layout.graph, scheme.layout
    customers, load_kw = _served(scheme, rates)
    first_beyond = {name: post.ways[0].head for name, post in layout.posts.items()}
    device_at = {vertex: name for name, vertex in first_beyond.items()}
    # For each vertex, where the part cut off with it begins: at a device, or else at its source.
    isolated, tripped = list(range(len(graph.names))), list(range(len(graph.names)))
    for vertex in graph.order[1:]:
        if (above := graph.parent[vertex]) != graph.root:
            isolated[vertex] = vertex if vertex in device_at else isolated[above]
            tripped[vertex] = vertex if device_at.get(vertex) in layout.tripping else tripped[above]
    savers = _saved_lines(scheme)

    sums: dict[str | None, Floats] = defaultdict(lambda: np.zeros(4))
    for line in layout.topology.network.lines:
        vertex = graph.vertex["lines", line.id]
        if not graph.is_live(vertex):
            continue
        faults = rates.faults_per_km_year * line.length_m / 1000
        temporary, permanent = faults * rates.temporary_share, faults * (1 - rates.temporary_share)
        cut, blinked = isolated[vertex], first_beyond.get(savers.get(vertex, ""), tripped[vertex])
        sustained, momentary = [(permanent, cut, rates.repair_time_h)], 0.0
        if blinked in device_at and shots_of(layout.devices[device_at[blinked]])[1] > 1:
            others = customers[blinked] - customers[cut]
            momentary = temporary * customers[blinked] + permanent * others
        else:
            sustained.append((temporary, blinked, rates.restore_time_h))
        part = sums[device_at.get(cut)]
        part[2] += momentary
        for rate, start, hours in sustained:
            cut_off = rate * customers[start]
            part += cut_off, cut_off * hours, 0, rate * hours * load_kw[start] * rates.load_factor

    everyone = customers[graph.root]
    return {
        **_indices(sum(sums.values(), np.zeros(4)), everyone),
        "customers": round(everyone),
        "zones": {name: _indices(sums[name], everyone) for name in layout.posts},
    }


def _indices(sums: Floats, customers: float) -> OutageIndices:
    saifi, saidi_h, maifi = (sums[:3] / max(customers, 1)).tolist()
    energy_kwh = float(sums[3])
    return {
        "saifi": saifi,
        "saidi_h": saidi_h,
        "maifi": maifi,
        "energy_not_supplied_kwh": energy_kwh,
    }


def _served(scheme: Scheme, rates: FeederReliability) -> tuple[list[float], list[float]]:
    """The customers and the kW at and beyond each vertex."""
    graph, topology = scheme.layout.graph, scheme.layout.topology
    customers, load_kw = [0.0] * len(graph.names), [0.0] * len(graph.names)
    for load in topology.network.loads:
        customers[topology.index[load.bus]] += rates.customers.get(load.id, 1)
        load_kw[topology.index[load.bus]] += load.nominal_kva.real
    for motor in topology.network.motors:
        load_kw[topology.index[motor.bus]] += motor.nominal_kva.real
    return graph.sums_beyond(customers), graph.sums_beyond(load_kw)


def _saved_lines(scheme: Scheme) -> dict[int, str]:
    """The recloser of each line whose fuse it saves in a bolted ground fault at the far end."""
    graph, layout = scheme.layout.graph, scheme.layout
    savers: dict[int, str] = {}
    for name, zone in scheme.zones():
        recloser = scheme.settings[name]
        for way in zone.exits if shots_of(recloser.device)[0] else ():
            fuse = scheme.settings[layout.looking[way]]
            if fuse.device.type != "fuse":
                continue
            entries = scheme.duties[fuse.device.id].zones[0][0].entries
            lines = [entry for entry in entries if graph.kind(entry.head) == "lines"]
            ends = Places.of(graph, [(graph.far_end(line, near), line) for near, line in lines])
            above, below = (scheme.faults.along(each, ends) for each in (zone.way, way))
            above_a = above.phase_a[LINE_TO_GROUND], above.residual_a[LINE_TO_GROUND]
            slack_s = saving_slack_s(recloser, fuse, above_a, below.phase_a[LINE_TO_GROUND])
            savers |= {lines[index].head: name for index in np.flatnonzero(slack_s >= -ROUNDING)}
    return savers
