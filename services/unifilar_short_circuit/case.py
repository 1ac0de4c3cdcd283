"""One network faulted at each of some buses in turn: the part that all methods share."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from unifilar.network.arrays import Bools, Complexes, Floats, Ints
from unifilar.network.faults import FaultSolution, Thevenin, possible, solve_fault, to_phases
from unifilar.network.sequence import FaultGrid, FaultNetwork
from unifilar.schema.results import pair
from unifilar.schema.short_circuit.kinds import Fault
from unifilar.schema.short_circuit.results import FeedImpedances
from unifilar_short_circuit.asymmetry import held_x_r
from unifilar_short_circuit.columns import Columns, by_list, figures, only, pairs, records
from unifilar_short_circuit.contributions import Terminals


@dataclass(frozen=True)
class Request:
    """Which faults are wanted, and where."""

    buses: Ints
    faults: Sequence[Fault]
    impedance_ohm: complex = 0j
    contributions: bool = False


@dataclass(frozen=True)
class Case:
    """Arrays follow `buses`, and are in per unit unless their name has a unit."""

    network: FaultNetwork
    buses: Ints
    voltage: Floats
    """E, the prefault voltage or the equivalent source."""
    impedance_ohm: complex = 0j
    with_converters: bool = True
    with_contributions: bool = False

    @property
    def grid(self) -> FaultGrid:
        return self.network.grid

    @cached_property
    def nodes(self) -> Ints:
        return self.grid.node[self.buses]

    @cached_property
    def base_a(self) -> Floats:
        return self.grid.base_a[self.buses]

    @cached_property
    def nominal_kv(self) -> Floats:
        return self.grid.topology.voltage_kv[self.buses]

    @cached_property
    def thevenin(self) -> Thevenin:
        return self.network.thevenin(self.buses)

    @cached_property
    def converter_voltage(self) -> Floats:
        """What converters add to E, as current sources: Σ|Zkj|·Ij."""
        added = np.zeros(len(self.buses))
        if self.with_converters:
            injected = _converter_currents(self.grid)
            sites = np.flatnonzero(injected)
            for rows, at, block in self.network.positive.impedances.transfers(sites, self.nodes):
                added[at] += injected[sites[rows]] @ np.abs(block)
        return added

    @cached_property
    def converter_share(self) -> Floats:
        """The converters' part of every fault current."""
        return self.converter_voltage / (self.voltage + self.converter_voltage)

    @cached_property
    def terminals(self) -> Terminals:
        return Terminals.of(self.network, self.buses)

    def solve(self, fault: Fault) -> "Faulted":
        impedance = self.impedance_ohm / self.grid.base_ohm[self.buses].astype(np.complex128)
        voltage = self.voltage + self.converter_voltage
        return Faulted(self, fault, solve_fault(fault, self.thevenin, voltage, impedance))

    def impedance_columns(self) -> Columns:
        at, base_ohm = self.thevenin, self.grid.base_ohm[self.buses]
        return {
            "energized": at.fed.tolist(),
            "z1_ohm": pairs(at.z1 * base_ohm, at.fed),
            "z2_ohm": pairs(at.z2 * base_ohm, at.fed),
            "z0_ohm": pairs(at.z0 * base_ohm, at.grounded),
        }

    def prefault_column(self) -> Columns:
        return {"prefault_kv": figures(self.voltage * self.nominal_kv, self.thevenin.fed)}


@dataclass(frozen=True)
class Faulted:
    """One kind of fault in a case."""

    case: Case
    fault: Fault
    solution: FaultSolution

    @property
    def flows(self) -> Bools:
        return self.solution.flows

    @cached_property
    def phases_a(self) -> Floats:
        return np.abs(to_phases(self.solution.currents)) * self.case.base_a

    @cached_property
    def initial_a(self) -> Floats:
        largest: Floats = self.phases_a.max(axis=0)
        return largest

    @cached_property
    def x_r(self) -> Floats:
        return held_x_r(self.solution.limiting.imag, self.solution.limiting.real)

    @property
    def network_currents(self) -> Complexes:
        """The sequence currents without the converters' share."""
        return self.solution.currents * (1 - self.case.converter_share)

    def current_columns(self) -> Columns:
        """The fields of `FaultCurrents`."""
        case, balanced = self.case, self.fault == "three_phase"
        return {
            "initial_a": self.initial_a.tolist(),
            "phase_currents_a": list(zip(*self.phases_a.tolist(), strict=True)),
            "ground_a": (3 * np.abs(self.solution.currents[0]) * case.base_a).tolist(),
            "x_r": figures(self.x_r, self.flows),
            # On a base of 1 MVA, the per-unit current is the power.
            "power_mva": figures(self.initial_a / case.base_a, self.flows & balanced),
        }

    def contribution_column(self) -> Columns:
        if not self.case.with_contributions:
            return {"contributions": [None] * len(self.case.buses)}
        listed = self.case.terminals.listed(self.network_currents, self.solution.currents)
        return {"contributions": only(listed, self.case.thevenin.fed)}

    def records(self, columns: Columns) -> list[Any]:
        """The fault's object at each bus; None where a live bus lacks the phases for it."""
        topology, buses = self.case.grid.topology, self.case.buses
        shown = possible(self.fault, topology.phases[buses]) | ~topology.energized[buses]
        return only(records(columns), shown)


def feed_impedances(network: FaultNetwork) -> dict[str, dict[str, FeedImpedances]]:
    return by_list(
        (
            (feed.kind, feed.id),
            FeedImpedances(
                z1_ohm=pair(feed.z1_ohm),
                z2_ohm=pair(feed.z2_ohm),
                z0_ohm=None if feed.z0_ohm is None else pair(feed.z0_ohm + 3 * feed.neutral_ohm),
            ),
        )
        for feed in network.feeds
    )


def feed_buses(network: FaultNetwork) -> Ints:
    return network.grid.topology.positions(feed.bus for feed in network.feeds)


def feed_z1(network: FaultNetwork) -> Complexes:
    """Each feed's positive-sequence impedance, in per unit."""
    z1_ohm = np.array([feed.z1_ohm for feed in network.feeds], dtype=np.complex128)
    return z1_ohm / network.grid.base_ohm[feed_buses(network)]


def rated_current(*, rating_kva: float, rated_kv: float, bus_kv: float) -> float:
    """A three-phase machine's, in per unit of its bus."""
    return rating_kva / 1000 * bus_kv / rated_kv


def _converter_currents(grid: FaultGrid) -> Floats:
    """The fault current of the converters at each node."""
    topology, injected = grid.topology, np.zeros(len(grid.node))
    for unit in topology.network.generators:
        if unit.type == "converter":
            bus_kv = topology.bus_kv(unit.bus)
            injected[grid.node[topology.index[unit.bus]]] += unit.current_ratio * rated_current(
                rating_kva=unit.rating_kva, rated_kv=unit.rated_kv or bus_kv, bus_kv=bus_kv
            )
    return injected
