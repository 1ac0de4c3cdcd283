"""How a three-phase fault's AC current falls, by contact parting and in the steady state."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from unifilar.network.arrays import Floats, Ints
from unifilar.network.faults import divided
from unifilar.network.feeds import MachineModel
from unifilar.network.sequence import FaultGrid, FaultNetwork
from unifilar.schema.network.machines import Generator
from unifilar_short_circuit.case import Case, feed_buses, feed_z1, rated_current
from unifilar_short_circuit.iec60909 import formulas

_NEAR_CURRENT_RATIO = 2
"""A machine that gives no more than this multiple of its rated current is far from the fault."""


def feeds_by_island(network: FaultNetwork) -> Ints:
    """How many sources and machines each island has."""
    island = network.grid.topology.island
    return np.bincount(island[feed_buses(network)], minlength=len(island))


def breaking_share(case: Case, machines: Sequence[MachineModel], *, delay_s: float) -> Floats:
    """Ib over I″, converters apart. The machines are the last feeds of the case's network."""
    if not machines:
        return np.ones(len(case.buses))
    network, grid, own = case.network, case.grid, slice(-len(machines), None)
    impedance = feed_z1(network)[own, None]
    rated = np.array([_rated_current(machine, grid) for machine in machines])[:, None]
    q = formulas.q(np.array([machine.mw_per_pole_pair for machine in machines]), delay_s=delay_s)
    q = np.where([machine.is_synchronous for machine in machines], 1, q)[:, None]
    rotating = np.array([machine.type != "drive" for machine in machines])[:, None]
    initial = divided(case.voltage, case.thevenin.z1, case.thevenin.fed)

    lost = np.zeros(len(case.buses), dtype=np.complex128)
    lost_alone = np.zeros(len(case.buses))
    nodes = grid.node[feed_buses(network)[own]]
    for rows, at, transfer in network.positive.impedances.transfers(nodes, case.nodes):
        current = transfer * initial[at] / impedance[rows]
        ratio = np.abs(current) / rated[rows]
        near = ratio > _NEAR_CURRENT_RATIO
        kept = np.where(near, formulas.mu(ratio, delay_s=delay_s) * q[rows], 1) * rotating[rows]
        dip = 1j * impedance[rows].imag * current / case.voltage[at]
        lost[at] += (dip * (1 - kept) * current).sum(axis=0)
        lost_alone[at] += ((1 - kept) * (ratio > 0)).sum(axis=0)
    alone = feeds_by_island(network)[grid.topology.island[case.buses]] == 1
    return np.where(alone, 1 - lost_alone, np.abs(1 - divided(lost, initial, case.thevenin.fed)))


def steady_a(case: Case, machines: Sequence[MachineModel]) -> Floats:
    """Ik: I″ without motors, less what a generator that feeds alone loses."""
    generators = [machine for machine in machines if not machine.is_motor]
    if motors := len(machines) - len(generators):
        case = replace(case, network=replace(case.network, feeds=case.network.feeds[:-motors]))
    network, topology = case.network, case.grid.topology
    feeds = feeds_by_island(network)
    share = np.ones(len(case.buses))
    own = slice(len(network.feeds) - len(generators), None)
    for machine, bus, impedance in zip(
        generators, feed_buses(network)[own], feed_z1(network)[own], strict=True
    ):
        unit, island = machine.element, topology.island[bus]
        if isinstance(unit, Generator) and unit.synchronous_pct and feeds[island] == 1:
            fed = topology.island[case.buses] == island
            column = network.positive.impedances.columns(case.grid.node[[bus]])
            current = column[case.nodes[fed], 0] * case.voltage[fed] / case.thevenin.z1[fed]
            share[fed] = formulas.steady_over_initial(
                np.abs(current / impedance) / _rated_current(machine, case.grid),
                subtransient_pu=machine.reactance_pu,
                synchronous_pu=unit.synchronous_pct / 100,
                sin_phi=machine.sin_phi,
                ceiling_pu=unit.ceiling_pu,
            )
    converters = case.converter_share
    return case.solve("three_phase").initial_a * (converters + share * (1 - converters))


def _rated_current(machine: MachineModel, grid: FaultGrid) -> float:
    bus_kv = grid.topology.bus_kv(machine.element.bus)
    return rated_current(rating_kva=machine.rating_kva, rated_kv=machine.rated_kv, bus_kv=bus_kv)
