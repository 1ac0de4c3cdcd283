"""The maximum and minimum currents of IEC 60909 at each bus."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from math import pi, sqrt
from typing import Any

import numpy as np

from unifilar.network.arrays import Bools, Complexes, Floats, Ints
from unifilar.network.sequence import WITHOUT_IMPEDANCE, FaultNetwork
from unifilar.network.transformers import pair_impedances_pu
from unifilar.schema.short_circuit.buses import IecBus, IecMinimum
from unifilar.schema.short_circuit.kinds import Fault
from unifilar_short_circuit.asymmetry import HIGHEST_X_R
from unifilar_short_circuit.case import Case, Request
from unifilar_short_circuit.columns import by_list, figures, records
from unifilar_short_circuit.iec60909 import decay, formulas
from unifilar_short_circuit.iec60909.networks import IecModel, at_frequency


@dataclass(frozen=True)
class Iec60909:
    model: IecModel
    duration_s: float

    @cached_property
    def first_cycle(self) -> FaultNetwork:
        return self.model.maximum(self.model.factors)

    def correction_factors(self) -> dict[str, dict[str, Any]]:
        pairs = self.model.pair_factors.items()
        return by_list(
            [
                *self.model.factors.items(),
                *((("three_winding_transformers", name), factors) for name, factors in pairs),
            ]
        )

    def buses(self, request: Request, *, delay_s: float) -> list[IecBus]:
        model, buses = self.model, request.buses
        nodes = model.grid.node[buses]
        # A fault on a unit's generator bus has its own factors, and so its own networks.
        rated_kv = {unit.node: unit.machine.rated_kv for unit in model.units}
        inside = np.where(np.isin(nodes, list(rated_kv)), nodes, -1)
        found: list[Any] = [None] * len(buses)
        for node in np.unique(inside).tolist():
            places = np.flatnonzero(inside == node)
            chosen = buses[places]
            voltage = model.voltage_factors[0][chosen]
            network, factors = self.first_cycle, model.factors
            if node in rated_kv:
                voltage = voltage * rated_kv[node] / model.grid.topology.voltage_kv[chosen]
                factors = model.factors_inside(node)
                network = model.maximum(factors)
            case = Case(network, chosen, voltage, with_contributions=request.contributions)
            maxima = _Maximum(self, case, factors, delay_s).records(replace(request, buses=chosen))
            for place, maximum in zip(places.tolist(), maxima, strict=True):
                found[place] = maximum
        return found

    def minimum(self, request: Request) -> list[IecMinimum]:
        c_min = self.model.voltage_factors[1][request.buses]
        case = Case(
            self.model.minimum, request.buses, c_min, request.impedance_ohm, with_converters=False
        )
        solved = {fault: case.solve(fault) for fault in request.faults}
        return records(
            {
                **case.impedance_columns(),
                "c": figures(c_min, case.thevenin.fed),
                **{fault: one.records(one.current_columns()) for fault, one in solved.items()},
            }
        )

    @cached_property
    def exempt_from_margin(self) -> Bools:
        """By bus: its island is a tree with one feed, or all its branches have a low R/X."""
        grid, topology = self.model.grid, self.model.grid.topology
        island, node, count = topology.island, grid.node.tolist(), len(grid.node)
        starts = [
            link.start
            for link in topology.links
            if link.kind not in WITHOUT_IMPEDANCE and node[link.start] != node[link.end]
        ]
        nodes = np.bincount(island[np.unique(grid.node, return_index=True)[1]], minlength=count)
        tree = np.bincount(island[starts], minlength=count) == nodes - 1
        exempt = tree & (decay.feeds_by_island(self.first_cycle) == 1)
        buses, impedances = self._series_impedances()
        resistive = impedances.real >= formulas.LOW_R_X * impedances.imag
        by_bus: Bools = exempt[island] | ~np.isin(island, island[buses[resistive]])
        return by_bus

    def _series_impedances(self) -> tuple[Ints, Complexes]:
        """A bus of each branch, and its Z1 in any unit."""
        grid, topology = self.model.grid, self.model.grid.topology
        others = [(unit.element.from_bus, unit.z1_pu) for unit in topology.transformers]
        others += [(coil.from_bus, coil.impedance_ohm) for coil in topology.network.reactors]
        others += [
            (unit.buses[0], pair_impedances_pu(pair)[0])
            for unit in topology.network.three_winding_transformers
            for pair in unit.pairs
        ]
        return (
            np.concatenate([grid.line_ends[0], topology.positions(bus for bus, _ in others)]),
            np.concatenate([grid.lines.z1_ohm_per_km, [z for _, z in others]]),
        )


@dataclass(frozen=True)
class _Maximum:
    """The maximum currents at buses that share their correction factors."""

    method: Iec60909
    case: Case
    factors: Mapping[tuple[str, str], float]
    delay_s: float

    def records(self, request: Request) -> list[IecBus]:
        case = self.case
        return records(
            {
                **case.impedance_columns(),
                "c": figures(self.method.model.voltage_factors[0][case.buses], case.thevenin.fed),
                **{fault: self._fault_records(fault) for fault in request.faults},
                "min": self.method.minimum(request),
            }
        )

    def _fault_records(self, fault: Fault) -> list[Any]:
        case, machines, fed = self.case, self.method.model.machines, self.case.thevenin.fed
        faulted = case.solve(fault)
        initial_a = breaking_a = steady_a = faulted.initial_a
        # The converters' share does not decay, and has no DC offset.
        converters_a = case.converter_share * initial_a
        network_a = initial_a - converters_a
        if fault == "three_phase":
            kept = decay.breaking_share(case, machines, delay_s=self.delay_s)
            breaking_a, steady_a = kept * network_a + converters_a, decay.steady_a(case, machines)
        dc_a = sqrt(2) * network_a * self._dc_share
        kappa_b = formulas.kappa(_r_x(case.thevenin.z1))
        with_margin = formulas.kappa_with_margin(
            kappa_b, nominal_kv=case.nominal_kv, exempt=self.method.exempt_from_margin[case.buses]
        )
        cycles = case.grid.frequency_hz * self.method.duration_s
        thermal_a = initial_a * formulas.thermal_factor(self._kappa, cycles=cycles)
        return faulted.records(
            {
                **faulted.current_columns(),
                "kappa": figures(self._kappa, fed),
                "peak_a": (sqrt(2) * (self._kappa * network_a + converters_a)).tolist(),
                "kappa_b": figures(kappa_b, fed),
                "peak_b_a": (sqrt(2) * (with_margin * network_a + converters_a)).tolist(),
                "breaking_a": breaking_a.tolist(),
                "dc_a": dc_a.tolist(),
                "breaking_asymmetrical_a": np.hypot(breaking_a, dc_a).tolist(),
                "steady_a": steady_a.tolist(),
                "thermal_a": thermal_a.tolist(),
                **faulted.contribution_column(),
            }
        )

    @cached_property
    def _kappa(self) -> Floats:
        network = self.method.model.maximum(self.factors, fictitious=True)
        return formulas.kappa(self._equivalent_r_x(network, formulas.PEAK_FREQUENCY_RATIO))

    @cached_property
    def _dc_share(self) -> Floats:
        cycles = self.case.grid.frequency_hz * self.delay_s
        r_x = self._equivalent_r_x(self.case.network, formulas.dc_frequency_ratio(cycles))
        return np.exp(-2 * pi * cycles * r_x)

    def _equivalent_r_x(self, network: FaultNetwork, ratio: float) -> Floats:
        """R/X by method C, from the impedance at the equivalent frequency fc = ratio·f."""
        diagonal = at_frequency(network, ratio).positive.impedances.diagonal
        return ratio * _r_x(diagonal[self.case.nodes])


def _r_x(impedance: Complexes) -> Floats:
    """A network that is not inductive has no DC offset, like one of resistance alone."""
    resistive = np.full(len(impedance), HIGHEST_X_R)
    resistance, reactance = np.maximum(impedance.real, 0), impedance.imag
    r_x: Floats = np.divide(resistance, reactance, out=resistive, where=reactance > 0)
    return r_x
