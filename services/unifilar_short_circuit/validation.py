"""What is refused before a fault study starts."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from unifilar.errors import Problem, over_limit, problem
from unifilar.limits import MAX_RESULT_BYTES, MIB
from unifilar.network.feeds import missing_reactances
from unifilar.network.topology import Topology
from unifilar.schema.network import Network
from unifilar.schema.short_circuit.inputs import ShortCircuit
from unifilar.schema.short_circuit.kinds import FaultMethod
from unifilar.schema.study import Study


class _Size(NamedTuple):
    """Bytes of JSON that one method takes for a bus, with every number at its full length."""

    bus: int
    fault: int
    contribution_sets: int


_SIZES: Mapping[FaultMethod, _Size] = {
    "classical": _Size(bus=520, fault=610, contribution_sets=2),
    "iec60909": _Size(bus=400, fault=650, contribution_sets=1),
    "ansi": _Size(bus=200, fault=520, contribution_sets=1),
}
_COMPARISON_BYTES = 560
_CONTRIBUTION_BYTES = 70
_FEED_BYTES = 140
_TRANSFORMER_FAULT_BYTES = 100


def problems(study: Study) -> Iterator[Problem]:
    network, options = study.network, study.short_circuit or ShortCircuit()
    if network is None:
        if study.short_circuit:
            yield problem("input.needs_network", "short_circuit")
        return
    topology = Topology.of(network, machine_islands=options.machine_islands)
    if not topology.network.sources and not topology.energized.any():
        yield problem("short_circuit.input.no_source", ("network", "sources"))
    yield from missing_reactances(network, topology)
    if "iec60909" in options.methods_used:
        yield from _low_synchronous_reactances(network)
    if study.short_circuit and (size := result_bytes(options, topology)) > MAX_RESULT_BYTES:
        yield over_limit(
            "short_circuit.input.too_large",
            "short_circuit",
            size_mib=round(size / MIB),
            limit_mib=MAX_RESULT_BYTES // MIB,
        )


def result_bytes(options: ShortCircuit, topology: Topology) -> int:
    """About how long the result's JSON will be."""
    network = topology.network
    asked = topology.bus_ids if options.buses is None else options.buses
    buses = {bus for bus in asked if bus in topology.index}
    methods, faults = set(options.methods), len(set(options.faults))
    names = sum(len(bus.encode()) for bus in buses)
    feeds = len(network.sources) + len(network.generators) + len(network.motors)
    feeds += sum(load.motor is not None for load in network.loads)
    listed = _contribution_bytes(topology, buses) if options.gives_contributions(len(buses)) else 0
    size = sum(
        names
        + len(buses) * (per.bus + faults * per.fault)
        + faults * per.contribution_sets * listed
        + feeds * _FEED_BYTES
        for per in map(_SIZES.__getitem__, methods)
    )
    if "classical" in methods:
        size += len(network.transformers) * (faults + 1) * _TRANSFORMER_FAULT_BYTES
    if {"iec60909", "ansi"} <= methods:
        size += names + len(buses) * _COMPARISON_BYTES
    return size


def _contribution_bytes(topology: Topology, buses: set[str]) -> int:
    """Buses joined by switches each list every element of their common node."""
    network = topology.network
    nodes = topology.nodes(("switches", "regulators")).tolist()
    node = dict(zip(topology.bus_ids, nodes, strict=True))
    at_node: Counter[int] = Counter()
    for elements in (
        network.sources,
        network.lines,
        network.transformers,
        network.three_winding_transformers,
        network.reactors,
        network.motors,
        [unit for unit in network.generators if unit.type != "converter"],
        [load for load in network.loads if load.motor],
    ):
        for element in elements:
            for bus in element.terminals:
                at_node[node[bus]] += len(element.id.encode()) + _CONTRIBUTION_BYTES
    return sum(at_node[node[bus]] for bus in buses)


def _low_synchronous_reactances(network: Network) -> Iterator[Problem]:
    for index, unit in enumerate(network.generators):
        if unit.synchronous_pct and unit.synchronous_pct < (unit.subtransient_pct or 0):
            at = ("network", "generators", index, "synchronous_pct")
            yield problem("network.transient_too_low", at)
