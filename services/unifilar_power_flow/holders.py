"""Generators that hold a voltage, and an estimate of the reactive powers that it takes."""

from dataclasses import dataclass, replace

import numpy as np

from unifilar.network.arrays import Bools, Complexes, Floats, Ints
from unifilar.network.topology import PHASE_BITS
from unifilar_power_flow.case import Case
from unifilar_power_flow.circuit import BASE_KVA, Circuit
from unifilar_power_flow.flows import flows_of
from unifilar_power_flow.newton import NewtonRaphson

_ANGLE_STEPS = 20
_PROBE_RAD = 1e-4
_LONGEST_STEP_RAD = 0.5
_CLOSE_ENOUGH_RAD = 1e-5


@dataclass(frozen=True)
class Holders:
    """The voltage-holding generators of a case, with powers in per unit."""

    rows: Ints
    """Their places among the circuit's demands."""
    shares: Floats
    """Of each one's power, by phase."""
    active: Floats
    rating: Floats
    target: Floats
    least: Floats
    most: Floats
    no_load_angle_rad: Floats

    @classmethod
    def of(cls, case: Case) -> "Holders":
        units = list(case.holders.values())
        bits = np.array([PHASE_BITS[unit.phases] for unit in units])
        used = bits[:, None] >> np.arange(case.phase_count) & 1
        least, most = np.array([unit.reactive_limits_kvar for unit in units]).T / BASE_KVA
        topology = case.topology
        buses = topology.positions(unit.bus for unit in units)
        islands = topology.island[case.source_buses]
        offset_deg = {i: s.angle_deg for i, s in zip(islands, case.network.sources, strict=True)}
        offsets_deg = [offset_deg[island] for island in topology.island[buses]]
        return cls(
            rows=len(case.consumers) + np.array(list(case.holders)),
            shares=used / used.mean(axis=1, keepdims=True),
            active=np.array([unit.power_kw for unit in units]) / BASE_KVA,
            rating=np.array([unit.rating_kva for unit in units]) / BASE_KVA,
            target=np.array([unit.voltage_pu for unit in units]),
            least=least,
            most=most,
            no_load_angle_rad=np.radians(topology.no_load_angle_deg[buses] + offsets_deg),
        )

    def demands(self, reactive: Floats) -> Complexes:
        """Their rows of the circuit's powers, when they deliver these reactive powers."""
        return np.asarray(-(self.active + 1j * reactive)[:, None] * self.shares, np.complex128)


def estimated_reactive(circuit: Circuit, holders: Holders, max_iterations: int) -> Floats:
    """With each holder as a stiff source, turned until it delivers its active power.

    A network so propped up has a solution where it may have none at a poor guess of the reactive
    powers. A holder that would pass a limit goes back to being an injection, at that limit.
    """
    reactive, angle_rad = np.zeros(len(holders.rows)), holders.no_load_angle_rad.copy()
    free = np.ones(len(holders.rows), dtype=np.bool_)
    while free.any():
        power = circuit.demands.power.copy()
        power[holders.rows] = holders.demands(reactive) * ~free[:, None]
        others = replace(circuit, demands=replace(circuit.demands, power=power))
        propped = _Propped(others, holders, free, max_iterations)
        angle_rad[free] = propped.balancing_angles_rad(angle_rad[free])
        reactive[free] = propped.delivered(angle_rad[free]).imag
        passing = (reactive < holders.least) | (reactive > holders.most)
        if not passing.any():
            break
        reactive, free = np.clip(reactive, holders.least, holders.most), free & ~passing
    return reactive


@dataclass(frozen=True)
class _Propped:
    """A circuit in which the free holders are sources."""

    circuit: Circuit
    holders: Holders
    free: Bools
    max_iterations: int

    def delivered(self, angle_rad: Floats) -> Complexes:
        points = self.circuit.demands.point[self.holders.rows[self.free]]
        held = self.holders.target[self.free] * np.exp(1j * angle_rad)
        circuit = replace(
            self.circuit,
            supply_points=np.append(self.circuit.supply_points, points),
            supply_voltages=np.append(self.circuit.supply_voltages, held),
        )
        voltages = NewtonRaphson(circuit, self.max_iterations).solve()
        sources = flows_of(circuit, voltages, circuit.supply_points).sources
        return sources.kva[-len(points) :] / BASE_KVA

    def balancing_angles_rad(self, angle_rad: Floats) -> Floats:
        """Newton's method on the active powers."""
        for _ in range(_ANGLE_STEPS):
            active = self.delivered(angle_rad).real
            probes = angle_rad + _PROBE_RAD * np.eye(len(angle_rad))
            slopes = np.column_stack([self.delivered(at).real - active for at in probes])
            lacking = self.holders.active[self.free] - active
            step_rad = _PROBE_RAD * np.linalg.lstsq(slopes, lacking)[0]
            longest_rad = np.abs(step_rad).max()
            angle_rad = angle_rad + step_rad / max(1, longest_rad / _LONGEST_STEP_RAD)
            if longest_rad < _CLOSE_ENOUGH_RAD:
                break
        return angle_rad
