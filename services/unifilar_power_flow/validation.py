"""What a power flow refuses before it is accepted."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from unifilar.errors import Problem, over_limit, problem
from unifilar.limits import MAX_RESULT_BYTES, MIB
from unifilar.network.topology import ALL_PHASES
from unifilar.network.validation import Paths
from unifilar.schema.study import Study
from unifilar_power_flow.case import Case
from unifilar_power_flow.earthing import loads_to_neutral, unearthed_zones
from unifilar_power_flow.graphs import in_loops
from unifilar_power_flow.windings import couplings_of

MAX_HOLDERS = 1000
"""Each voltage holder costs a solution, and they share a dense matrix."""

# Measured on feeders with short ids and every check passing, so that no study that fits is refused.
_BYTES_PER_BUS = {"balanced": 540, "unbalanced": 750}
_BYTES_PER_BRANCH = {"balanced": 310, "unbalanced": 390}
_BYTES_PER_RATING = 330


def study_problems(study: Study) -> Iterator[Problem]:
    if study.network is None:
        yield problem("input.needs_network", "power_flow")
        return
    case, paths = Case.of(study), Paths(study.network)
    if not case.network.sources:
        yield problem("power_flow.no_source", ("network", "sources"))
        return
    yield from _size_problems(case)
    yield from _shared_voltage_holders(case, paths)
    if case.mode == "balanced":
        for kind, name, field in case.asymmetries():
            yield problem(f"power_flow.not_balanced.{field}", paths(kind, name, field))
    else:
        yield from _wyes_without_earth(case, paths)
    if case.options.method == "sweep":
        yield from _sweep_problems(case)


def _size_problems(case: Case) -> Iterator[Problem]:
    branches = len(case.network.lines) + len(case.network.transformers)
    size = len(case.network.buses) * _BYTES_PER_BUS[case.mode]
    size += branches * _BYTES_PER_BRANCH[case.mode]
    size += _BYTES_PER_RATING * sum(bool(e.cable or e.ampacity_a) for e in case.network.lines)
    if size > MAX_RESULT_BYTES:
        limit_mib = MAX_RESULT_BYTES // MIB
        yield over_limit(
            "power_flow.too_large", "network", size_mib=size // MIB, limit_mib=limit_mib
        )
    if len(case.holders) > MAX_HOLDERS:
        yield over_limit(
            "power_flow.too_many_holders", ("network", "generators"), limit=MAX_HOLDERS
        )


def _shared_voltage_holders(case: Case, paths: Paths) -> Iterator[Problem]:
    """Two that hold one node would share its reactive power in no determined way.

    Nothing limits the current between sources that only regulators part, so those count too.
    """
    topology, network = case.topology, case.network
    fixed = network.sources if case.options.source_model == "fixed_voltage" else []
    solid = topology.nodes(("switches", "regulators")) if network.regulators else case.nodes
    first_source: dict[int, str] = {}
    for source in fixed:
        first = first_source.setdefault(solid[topology.index[source.bus]], source.id)
        if first != source.id:
            yield problem("power_flow.two_sources", paths("sources", source.id, "bus"), other=first)
    holder = {case.nodes[topology.index[source.bus]]: source.id for source in fixed}
    for generator in network.generators:
        if generator.voltage_pu is not None:
            node = case.nodes[topology.index[generator.bus]]
            if node in holder:
                at = paths("generators", generator.id, "voltage_pu")
                yield problem("power_flow.two_holders", at, other=holder[node])
            holder.setdefault(node, generator.id)


def _wyes_without_earth(case: Case, paths: Paths) -> Iterator[Problem]:
    topology = case.topology
    unearthed = unearthed_zones(case, couplings_of(topology)).floating[: len(topology.bus_ids)]
    stranded = {topology.bus_ids[bus] for bus in np.flatnonzero(unearthed & topology.energized)}
    for kind, element in loads_to_neutral(case):
        if element.bus in stranded:
            at = paths(kind, element.id, "phases")
            yield problem("power_flow.wye_without_earth", at, bus=element.bus)


def _sweep_problems(case: Case) -> Iterator[Problem]:
    at, network, topology = ("power_flow", "method"), case.network, case.topology
    if case.mode != "balanced":
        yield problem("power_flow.no_sweep.unbalanced", at)
    branches = np.flatnonzero(~case.links_of("switches") & topology.energized[case.link_ends[:, 0]])
    looped = branches[in_loops(len(case.nodes), case.nodes[case.link_ends[branches]])]
    links = topology.links
    islands = topology.island[case.source_buses].tolist()
    sharing = Counter(islands)
    obstacles = {
        # Single-phase branches side by side are no loop, and are refused as unbalanced.
        "loops": [links[row].id for row in looped if links[row].phases == ALL_PHASES],
        "sources": [s.id for s, i in zip(network.sources, islands, strict=True) if sharing[i] > 1],
        "three_windings": [unit.id for unit in network.three_winding_transformers],
        "holders": [unit.id for unit in network.generators if unit.voltage_pu is not None],
    }
    for name, ids in obstacles.items():
        if ids:
            yield problem(f"power_flow.no_sweep.{name}", at, ids=ids)
