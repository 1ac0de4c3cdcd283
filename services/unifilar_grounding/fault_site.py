"""Where in the network the ground faults are taken."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from unifilar.errors import ProblemsError, problem
from unifilar.network.topology import Link, Topology
from unifilar.schema.study import Study

_FAULT = ("grounding", "fault")


@dataclass(frozen=True)
class FaultSite:
    bus: str
    """Its fault raises the electrode's potential."""
    secondaries: tuple[str, ...]
    """Their faults return to a neutral through metal, so they only heat the conductor."""
    is_secondary: bool

    @property
    def buses(self) -> tuple[str, ...]:
        return (self.bus, *self.secondaries)


def fault_site(study: Study) -> FaultSite | None:
    """None if the study takes nothing from the network. Raises `ProblemsError` if it cannot."""
    assert study.grounding is not None
    fault = study.grounding.fault
    bus = fault.bus if fault else None
    if bus is None and (fault.typed_in if fault else not study.grounding.has_electrode):
        return None
    if study.network is None:
        if fault is None or not study.grounding.has_electrode:
            return None
        raise ProblemsError(problem("grounding_input.no_current", _FAULT))
    machine_islands = study.short_circuit is not None and study.short_circuit.machine_islands
    topology = Topology.of(study.network, machine_islands=machine_islands)
    bus = bus or _only_primary(topology)
    if bus not in topology.index or not topology.phases[topology.index[bus]]:
        raise ProblemsError(problem("grounding_input.dead_bus", (*_FAULT, "bus"), bus=bus))
    is_secondary = any(unit.to_bus == bus for unit in topology.network.transformers)
    return FaultSite(bus, _secondaries_fed_from(bus, topology), is_secondary)


def _only_primary(topology: Topology) -> str:
    network = topology.network
    primaries = [unit.from_bus for unit in network.transformers]
    primaries += [unit.buses[0] for unit in network.three_winding_transformers]
    if len(primaries) != 1:
        raise ProblemsError(problem("grounding_input.which_bus", _FAULT, count=len(primaries)))
    return primaries[0]


def _secondaries_fed_from(bus: str, topology: Topology) -> tuple[str, ...]:
    """Of units whose primary is the bus, or is at its voltage and has no supply without it."""
    index, here = topology.index, topology.index[bus]
    same_voltage = _reached([here], (link for link in topology.links if link.clock is None))
    supplied_otherwise = _reached(
        (index[source.bus] for source in topology.network.sources if source.bus != bus),
        (link for link in topology.links if here not in (link.start, link.end)),
    )
    fed = same_voltage - supplied_otherwise
    secondaries = (
        unit.to_bus
        for unit in topology.network.transformers
        if index[unit.from_bus] in fed and topology.phases[index[unit.to_bus]]
    )
    return tuple(dict.fromkeys(secondaries))


def _reached(starts: Iterable[int], links: Iterable[Link]) -> set[int]:
    neighbours = defaultdict(list)
    for link in links:
        neighbours[link.start].append(link.end)
        neighbours[link.end].append(link.start)
    reached: set[int] = set()
    pending = list(starts)
    while pending:
        if (bus := pending.pop()) not in reached:
            reached.add(bus)
            pending += neighbours[bus]
    return reached
