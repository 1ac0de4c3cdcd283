"""One study's methods, each built when it is first used."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from unifilar.errors import ProblemsError, problem
from unifilar.network.arrays import Floats, Ints
from unifilar.network.sequence import FaultGrid
from unifilar.network.topology import Topology
from unifilar.schema.short_circuit.inputs import ShortCircuit
from unifilar.service import Job
from unifilar_short_circuit.ansi.method import Ansi
from unifilar_short_circuit.classical import Classical
from unifilar_short_circuit.iec60909.method import Iec60909
from unifilar_short_circuit.iec60909.networks import IecModel


@dataclass(frozen=True)
class Methods:
    job: Job

    @cached_property
    def options(self) -> ShortCircuit:
        return self.job.study.short_circuit or ShortCircuit()

    @cached_property
    def grid(self) -> FaultGrid:
        study = self.job.study
        if study.network is None:
            raise ProblemsError(problem("input.needs_network", "short_circuit"))
        topology = Topology.of(study.network, machine_islands=self.options.machine_islands)
        return FaultGrid(topology, study.frequency_hz)

    @property
    def topology(self) -> Topology:
        return self.grid.topology

    def in_service(self, bus_ids: Iterable[str]) -> tuple[list[str], Ints]:
        """Ids and positions of those of the buses that are in service, each once."""
        kept = [bus for bus in dict.fromkeys(bus_ids) if bus in self.topology.index]
        return kept, self.topology.positions(kept)

    @cached_property
    def flow_voltage_pu(self) -> Floats:
        """The power flow's voltages; zero where it gives none, or was not asked."""
        flow = self.job.needed.get("power_flow")
        if flow is None:
            return np.zeros(len(self.topology.bus_ids))
        return np.array([flow["buses"][b]["positive_sequence_pu"] for b in self.topology.bus_ids])

    @cached_property
    def classical(self) -> Classical:
        flow_pu = self.flow_voltage_pu
        return Classical(self.grid, np.where(flow_pu > 0, flow_pu, self.options.prefault_pu))

    @cached_property
    def iec60909(self) -> Iec60909:
        return Iec60909(IecModel(self.grid, self.options.iec60909), self.options.duration_s)

    @cached_property
    def ansi(self) -> Ansi:
        return Ansi(self.grid, self.options.ansi, self.options.prefault_pu)
