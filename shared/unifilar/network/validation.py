"""Faults in a network that only its topology shows."""

from collections.abc import Iterator
from functools import cached_property

from unifilar.errors import Path, Problem, problem, unknown_name
from unifilar.network.topology import ALL_PHASES, PHASE_BITS, Topology
from unifilar.schema.network import ELEMENT_LISTS, Network

_PHASE_NAMES = {bits: name for name, bits in PHASE_BITS.items()}
_TAKE_ANY_PHASES = ("sources", "switches", "reactors")


class Paths:
    """Where each element stands in the study, for pointing at it: ``paths("lines", "trunk1")``."""

    def __init__(self, network: Network) -> None:
        """The network must be the study's own, with what is out of service still in it."""
        self._network = network

    def __call__(self, kind: str, element_id: str, *fields: str) -> Path:
        return ("network", kind, self._indices[kind, element_id], *fields)

    @cached_property
    def _indices(self) -> dict[tuple[str, str], int]:
        return {
            (kind, element.id): index
            for kind in ("buses", *ELEMENT_LISTS)
            for index, element in enumerate(getattr(self._network, kind))
        }


def network_problems(network: Network) -> Iterator[Problem]:
    topology, paths = Topology.of(network), Paths(network)
    for link in topology.clashing_links():
        yield problem("network.clashing_clocks", paths(link.kind, link.id, "vector_group"))
    yield from _missing_phases(topology, paths)
    yield from _unit_transformers(network)


def _missing_phases(topology: Topology, paths: Paths) -> Iterator[Problem]:
    """Elements on a phase that does not reach them. What lies beyond such a one is not blamed."""
    reached = dict(zip(topology.bus_ids, topology.phases.tolist(), strict=True))
    if set(reached.values()) <= {0, ALL_PHASES}:
        return
    for kind in ELEMENT_LISTS:
        for element in () if kind in _TAKE_ANY_PHASES else getattr(topology.network, kind):
            phases = getattr(element, "phases", "abc")
            for bus in element.terminals:
                if reached[bus] and PHASE_BITS[phases] & ~reached[bus]:
                    at = paths(
                        kind, element.id, *(["phases"] if hasattr(element, "phases") else [])
                    )
                    present = _PHASE_NAMES[reached[bus]]
                    yield problem("network.missing_phase", at, needs=phases, bus=bus, has=present)
                    break


def _unit_transformers(network: Network) -> Iterator[Problem]:
    secondaries = {unit.id: unit.to_bus for unit in network.transformers}
    for index, generator in enumerate(network.generators):
        name, at = generator.unit_transformer, ("network", "generators", index, "unit_transformer")
        if name is None:
            continue
        if name not in secondaries:
            yield unknown_name(name, secondaries, at)
        elif secondaries[name] != generator.bus:
            yield problem("network.not_its_unit", at, name=name, bus=generator.bus)
