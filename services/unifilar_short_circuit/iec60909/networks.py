"""The networks of IEC 60909: its impedances and their correction factors."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations
from math import hypot

import numpy as np

from unifilar.network.arrays import Floats
from unifilar.network.feeds import Feed, MachineModel, machine_models, source_feeds
from unifilar.network.sequence import Corrections, FaultGrid, FaultNetwork
from unifilar.network.transformers import TransformerModel, impedance_pu
from unifilar.schema.network.loads import Load
from unifilar.schema.network.machines import Generator, Motor
from unifilar.schema.short_circuit.inputs import Iec60909Options
from unifilar_short_circuit.iec60909 import formulas

GROUP_REACTANCE_PCT = 20.0


def own_x_r(machine: MachineModel) -> float | None:
    """The X/R that the study gives the machine for this standard."""
    element = machine.element
    return machine.given_x_r if isinstance(element, Load) else element.iec_x_r or element.x_r


def _impedance_pu(machine: MachineModel, *, fictitious: bool) -> complex:
    """Z1 on its own rating. `fictitious` gives a synchronous machine RGf, for the peak."""
    x_r, element = own_x_r(machine), machine.element
    if machine.is_synchronous:
        r_x = machine.standard_r_x if fictitious or not x_r else 1 / x_r
        return machine.reactance_pu * complex(r_x, 1)
    magnitude = machine.reactance_pu
    if isinstance(element, Motor) and element.locked_rotor_ratio:
        magnitude = 1 / element.locked_rotor_ratio
    elif isinstance(element, Load) and element.motor and not element.motor.reactance_pct:
        magnitude = GROUP_REACTANCE_PCT / 100
    r_x = 1 / x_r if x_r else machine.standard_r_x
    return magnitude * complex(r_x, 1) / hypot(r_x, 1)


@dataclass(frozen=True)
class StationUnit:
    """A generator and its step-up transformer."""

    machine: MachineModel
    generator: Generator
    transformer: TransformerModel
    node: int
    """The generator's."""


@dataclass(frozen=True)
class IecModel:
    """A network as the standard sees it."""

    grid: FaultGrid
    options: Iec60909Options

    @cached_property
    def voltage_factors(self) -> tuple[Floats, Floats]:
        """cmax and cmin of every bus."""
        return formulas.voltage_factors(
            self.grid.topology.voltage_kv, lv_tolerance_pct=self.options.lv_tolerance_pct
        )

    def c_max(self, bus: str) -> float:
        return float(self.voltage_factors[0][self.grid.topology.index[bus]])

    @cached_property
    def machines(self) -> list[MachineModel]:
        """Generators first, then motors."""
        return machine_models(self.grid.topology)

    @cached_property
    def units(self) -> list[StationUnit]:
        topology = self.grid.topology
        transformers = {unit.element.id: unit for unit in topology.transformers}
        return [
            StationUnit(
                machine,
                generator,
                transformers[generator.unit_transformer],
                int(self.grid.node[topology.index[generator.bus]]),
            )
            for machine in self.machines
            if isinstance(generator := machine.element, Generator)
            and generator.unit_transformer in transformers
        ]

    @cached_property
    def sources(self) -> list[Feed]:
        """With cmax on those given by a fault level, so that they give that level back."""
        topology = self.grid.topology
        return [
            feed if source.z1_ohm else feed.scaled(self.c_max(feed.bus))
            for source, feed in zip(topology.network.sources, source_feeds(topology), strict=True)
        ]

    @cached_property
    def factors(self) -> Mapping[tuple[str, str], float]:
        """KT, KG, KS and KSO by list and id, for faults outside the power station units."""
        factors = {
            ("transformers", unit.element.id): formulas.transformer_factor(
                c_max=self._low_side_c_max(unit.element.terminals), reactance_pu=unit.z1_pu.imag
            )
            for unit in self.grid.topology.transformers
        }
        factors |= {
            (machine.kind, machine.element.id): self._machine_factor(machine)
            for machine in self.machines
            if machine.is_synchronous
        }
        for unit in self.units:
            factors["generators", unit.generator.id] = self._unit_factor(unit)
        # A transformer that several generators share takes the least of their factors.
        for unit in sorted(self.units, key=self._unit_factor, reverse=True):
            factors["transformers", unit.transformer.element.id] = self._unit_factor(unit)
        return factors

    def factors_inside(self, node: int) -> Mapping[tuple[str, str], float]:
        """The factors for a fault between the generators at this node and their transformers."""
        factors = dict(self.factors)
        for unit in self.units:
            if unit.node == node:
                regulated = unit.transformer.element.on_load_tap_changer
                factors["transformers", unit.transformer.element.id] = 1.0
                factors["generators", unit.generator.id] = formulas.machine_factor(
                    c_max=self.c_max(unit.generator.bus),
                    reactance_pu=unit.machine.reactance_pu,
                    sin_phi=unit.machine.sin_phi,
                    voltage_ratio=1 if regulated else 1 / _held_voltage(unit.machine),
                )
        return factors

    @cached_property
    def pair_factors(self) -> Mapping[str, Sequence[float]]:
        """KT of the pairs AB, AC and BC of each three-winding transformer."""
        return {
            unit.id: tuple(
                formulas.transformer_factor(
                    c_max=self._low_side_c_max(buses),
                    reactance_pu=impedance_pu(pair.impedance_pct, pair.resistance_pct).imag,
                )
                for pair, buses in zip(unit.pairs, combinations(unit.buses, 2), strict=True)
            )
            for unit in self.grid.topology.network.three_winding_transformers
        }

    def maximum(
        self, factors: Mapping[tuple[str, str], float], *, fictitious: bool = False
    ) -> FaultNetwork:
        """Its feeds are the `sources`, then the `machines`."""
        machines = [
            machine.feed(
                factors.get((machine.kind, machine.element.id), 1.0)
                * _impedance_pu(machine, fictitious=fictitious)
            )
            for machine in self.machines
        ]
        transformers = {name: k for (kind, name), k in factors.items() if kind == "transformers"}
        corrections = Corrections(transformers, self.pair_factors, taps=False)
        return FaultNetwork(self.grid, [*self.sources, *machines], corrections)

    @cached_property
    def minimum(self) -> FaultNetwork:
        topology, feeds = self.grid.topology, []
        for source, feed in zip(topology.network.sources, self.sources, strict=True):
            bus, scale = topology.index[source.bus], 1.0
            if source.min_short_circuit_mva:
                weakest_ohm = self.voltage_factors[1][bus] * self.grid.base_ohm[bus]
                scale = weakest_ohm / source.min_short_circuit_mva / abs(feed.z1_ohm)
            feeds.append(feed.scaled(scale))
        feeds += [
            machine.feed(_impedance_pu(machine, fictitious=False))
            for machine in self.machines
            if not machine.is_motor
        ]
        default_c = self.options.end_temperature_c
        end_c = np.array([line.end_temperature_c or default_c for line in topology.network.lines])
        hot = Corrections(line_resistance=formulas.hot_resistance_factor(end_c), taps=False)
        return FaultNetwork(self.grid, feeds, hot)

    def _low_side_c_max(self, buses: Sequence[str]) -> float:
        return self.c_max(min(buses, key=self.grid.topology.bus_kv))

    def _machine_factor(self, machine: MachineModel) -> float:
        """KG."""
        bus = machine.element.bus
        held_kv = machine.rated_kv * _held_voltage(machine)
        return formulas.machine_factor(
            c_max=self.c_max(bus),
            reactance_pu=machine.reactance_pu,
            sin_phi=machine.sin_phi,
            voltage_ratio=self.grid.topology.bus_kv(bus) / held_kv,
        )

    def _unit_factor(self, unit: StationUnit) -> float:
        """KS with an on-load tap changer, and KSO without."""
        machine, transformer, step_up = unit.machine, unit.transformer, unit.transformer.element
        referred_kv = machine.rated_kv * transformer.primary_kv / transformer.secondary_kv
        ratio = self.grid.topology.bus_kv(step_up.from_bus) / referred_kv
        if step_up.on_load_tap_changer:
            reactance_pu, ratio = abs(machine.reactance_pu - transformer.z1_pu.imag), ratio**2
        else:
            reactance_pu = machine.reactance_pu
            ratio *= (1 + step_up.tap_pct / 100) / _held_voltage(machine)
        return formulas.machine_factor(
            c_max=self.c_max(step_up.from_bus),
            reactance_pu=reactance_pu,
            sin_phi=machine.sin_phi,
            voltage_ratio=ratio,
        )


def _held_voltage(machine: MachineModel) -> float:
    """1 + pG."""
    element = machine.element
    return 1 + element.voltage_range_pct / 100 if isinstance(element, Generator) else 1.0


def at_frequency(network: FaultNetwork, ratio: float) -> FaultNetwork:
    """The network with every reactance multiplied by fc/f."""
    scaled = replace(network.corrections, reshape=lambda z: z.real + 1j * ratio * z.imag)
    return replace(network, corrections=scaled)
