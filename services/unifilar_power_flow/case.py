"""One power flow to be solved: the network in service, the options, and what follows from them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from unifilar.network.arrays import Bools, Complexes, Floats, Ints
from unifilar.network.lines import LineModels
from unifilar.network.sources import source_impedances_ohm
from unifilar.network.topology import Topology
from unifilar.schema.network import Network
from unifilar.schema.network.lines import Line
from unifilar.schema.network.loads import Load
from unifilar.schema.network.machines import Generator, Motor
from unifilar.schema.network.regulators import Regulator
from unifilar.schema.power_flow.inputs import PowerFlow
from unifilar.schema.study import Study
from unifilar_power_flow.graphs import Forest, shortest_paths

_PHASED_LISTS = ("lines", "regulators", "loads", "generators")


@dataclass(frozen=True)
class Case:
    topology: Topology
    options: PowerFlow
    frequency_hz: float

    @classmethod
    def of(cls, study: Study) -> "Case":
        """On the section's defaults, if it runs only for another's sake."""
        topology = Topology.of(study.network or Network(buses=[]))
        return cls(topology, study.power_flow or PowerFlow(), study.frequency_hz)

    @property
    def network(self) -> Network:
        return self.topology.network

    @cached_property
    def mode(self) -> Literal["balanced", "unbalanced"]:
        if self.options.mode != "auto":
            return self.options.mode
        has_matrix = any(line.z_matrix_ohm_per_km for line in self.network.lines)
        return "unbalanced" if has_matrix or any(self.asymmetries()) else "balanced"

    @property
    def phase_count(self) -> int:
        """How many phases are solved: in balanced mode one stands for all."""
        return 1 if self.mode == "balanced" else 3

    def asymmetries(self) -> Iterator[tuple[str, str, str]]:
        """List, id and field of everything that one phase cannot stand for."""
        for kind in _PHASED_LISTS:
            for element in getattr(self.network, kind):
                if element.phases != "abc":
                    yield kind, element.id, "phases"
        for regulator in self.network.regulators:
            if has_unequal_taps(regulator):
                yield "regulators", regulator.id, "taps"

    @cached_property
    def lines(self) -> LineModels:
        return LineModels(self.network, self.frequency_hz, self.temperature_c)

    def temperature_c(self, line: Line) -> float:
        if line.operating_temperature_c is not None:
            return line.operating_temperature_c
        if self.options.conductor_temperature_c != "rated":
            return self.options.conductor_temperature_c
        return line.cable.catalogue.rated_temperature_c if line.cable else 0.0

    @cached_property
    def consumers(self) -> list[Load | Motor]:
        return [*self.network.loads, *self.network.motors]

    @cached_property
    def holders(self) -> dict[int, Generator]:
        """The generators that hold an energised bus's voltage, by their place in the list."""
        return {
            place: generator
            for place, generator in enumerate(self.network.generators)
            if generator.voltage_pu is not None and self.is_energized(generator.bus)
        }

    def is_energized(self, bus_id: str) -> bool:
        return bool(self.topology.energized[self.topology.index[bus_id]])

    @cached_property
    def nodes(self) -> Ints:
        return self.topology.nodes()

    @cached_property
    def source_buses(self) -> Ints:
        return self.topology.positions(source.bus for source in self.network.sources)

    @cached_property
    def source_impedances_pu(self) -> Complexes:
        """Z1 and Z0, a row each, on 1 MVA."""
        kilovolts = self.topology.voltage_kv[self.source_buses]
        ohms = list(map(source_impedances_ohm, self.network.sources, kilovolts.tolist()))
        return np.array(ohms, dtype=np.complex128).T / kilovolts**2

    @cached_property
    def link_ends(self) -> Ints:
        """Start and end bus of every link of the topology, a row each. The lines come first."""
        ends = [(link.start, link.end) for link in self.topology.links]
        return np.array(ends, dtype=np.int64).reshape(-1, 2)

    def links_of(self, *kinds: str) -> Bools:
        return np.array([link.kind in kinds for link in self.topology.links], dtype=np.bool_)

    @cached_property
    def link_lengths_m(self) -> Floats:
        """0 for all but lines."""
        length_m = np.zeros(len(self.link_ends))
        length_m[: len(self.network.lines)] = [line.length_m for line in self.network.lines]
        return length_m

    @cached_property
    def routes(self) -> Forest:
        """Each bus's shortest way to a source, in metres of line, over the topology's links."""
        count = len(self.topology.bus_ids)
        return shortest_paths(count, self.link_ends, self.source_buses, self.link_lengths_m)


def has_unequal_taps(regulator: Regulator) -> bool:
    return isinstance(regulator.taps, list) and len(set(regulator.taps)) > 1
