"""The currents in a device for faults at given places: classical method, 1 pu, no motors."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from unifilar.network.arrays import Bools, Complexes, Floats
from unifilar.network.faults import Thevenin, largest_phase, possible, shifted, solve_fault
from unifilar.network.sequence import FaultGrid, FaultNetwork, classical_network
from unifilar.schema.protection.inputs import GRADED_FAULTS, Protection
from unifilar_protection.graph import SupplyGraph, Way
from unifilar_protection.shares import Meter, SequenceShares, meter_on
from unifilar_protection.zones import Places, Zone

THREE_PHASE, LINE_TO_LINE, LINE_TO_GROUND, TWO_LINES_TO_GROUND = range(len(GRADED_FAULTS))
"""The rows of an array by fault type."""
TO_GROUND = np.array([False, False, True, True])

_NEGLIGIBLE = 1e-6
"""Of a fault's own current: less than this in a device is rounding."""
_UNFED = 1e4
"""Opening a zone's infeeds multiplies an impedance by more than this only if no path is left."""
_GREATEST_TORQUE = np.exp(1j * np.pi / 4)
"""A directional element operates within 90° of a lag of 45°."""


@dataclass(frozen=True)
class Currents:
    """What passes one way, by fault type and place. It is zero for a fault that cannot occur."""

    sequences_a: Complexes
    """I0, I1 and I2 on a further first axis, with the transformers' shifts."""
    phase_a: Floats
    """The largest phase."""
    residual_a: Floats
    forward: Bools
    """Whether it flows the way asked."""
    graded: Bools
    """The same, but false for ground faults in an ungrounded system."""


class FaultCurrents:
    """One factorisation of the sequence networks, asked many times."""

    def __init__(self, graph: SupplyGraph, frequency_hz: float, protection: Protection) -> None:
        self.graph = graph
        self.grid = FaultGrid(graph.topology, frequency_hz)
        self._ground_ohm = protection.ground_fault_resistance_ohm
        self._weakest_ohm = [protection.phase_fault_resistance_ohm] * len(GRADED_FAULTS)
        self._weakest_ohm[LINE_TO_GROUND] = self._ground_ohm
        self._meters: dict[Way, Meter] = {}

    @cached_property
    def thevenin(self) -> Thevenin:
        return self._network.thevenin(np.arange(self.graph.buses))

    @cached_property
    def earthed(self) -> Bools:
        """By bus: whether its system has an earthed neutral."""
        return self._network.neutral_earthed(np.arange(self.graph.buses))

    @cached_property
    def total_a(self) -> Floats:
        """A bolted fault's own largest phase current, by fault type and bus."""
        return largest_phase(self._bolted) * self.grid.base_a

    @cached_property
    def weakest_scale(self) -> Floats:
        """By fault type and bus: what is left of every current in the weakest fault."""
        return self._scale(self._weakest_ohm)

    @cached_property
    def through_ground_scale(self) -> Floats:
        """The same with the ground resistance in every type."""
        return self._scale([self._ground_ohm] * len(GRADED_FAULTS))

    def along(self, way: Way, places: Places) -> Currents:
        """For bolted faults. A radial way knows only its own branch and what lies beyond."""
        meter = self._meter(way)
        by_network = {shares: shares.of(meter, places) for shares in set(self._shares)}
        shares = np.array([by_network[each] for each in self._shares])
        return self._currents(way, places, shares, self._bolted[:, :, places.bus])

    def weakest(self, zone: Zone) -> Currents:
        """For the weakest faults of a zone, with its other infeeds open."""
        places, meter = zone.places, self._meter(zone.way)
        z0, z1, z2 = (z[places.bus] for z in (self.thevenin.z0, self.thevenin.z1, self.thevenin.z2))
        at = Thevenin(z1, z2, z0, self.thevenin.fed[places.bus], self.thevenin.grounded[places.bus])
        if self.graph.in_loop(zone.way):
            opened = [self._meter(way) for way in {Way(*way.terminal) for way in zone.infeeds}]
            found = [each.with_open(meter, opened, places) for each in self._shares]
            shares, (rise0, rise1, rise2) = np.array(found).transpose(1, 0, 2)
            fed = at.fed & (abs(rise1) < _UNFED * np.maximum(abs(z1), 1))
            grounded = fed & at.grounded & (abs(rise0) < _UNFED * np.maximum(abs(z0), 1))
            at = replace(
                at, z1=z1 + rise1, z2=z2 + rise2, z0=z0 + rise0, fed=fed, grounded=grounded
            )
        else:
            shares = np.array([each.of(meter, places) for each in self._shares])
        per_ohm = ~zone.bolted_only / self.grid.base_ohm[places.bus]
        faults = _solve(at, [resistance * per_ohm for resistance in self._weakest_ohm])
        return self._currents(zone.way, places, shares, faults)

    def _currents(self, way: Way, places: Places, shares: Complexes, faults: Complexes) -> Currents:
        bus, clock = way.terminal[0], self.graph.topology.clock
        can_occur = np.array([possible(fault, places.phases) for fault in GRADED_FAULTS])
        drawn = np.where(abs(shares) > _NEGLIGIBLE, shares, 0)[:, None, :] * faults * can_occur
        sequences_a = shifted(drawn, clock[places.bus] - clock[bus]) * self.grid.base_a[bus]
        phase_a = largest_phase(sequences_a)
        forward = phase_a > 0
        if self.graph.in_loop(way):
            # The prefault voltage is shifted like the positive sequence, so neither is here.
            forward &= (drawn[1] * _GREATEST_TORQUE).real > 0
        graded = forward & (self.earthed[places.bus] | ~TO_GROUND[:, None])
        return Currents(sequences_a, phase_a, 3 * abs(sequences_a[0]), forward, graded)

    def _meter(self, way: Way) -> Meter:
        if way not in self._meters:
            self._meters[way] = meter_on(self.graph, self.grid, way)
        return self._meters[way]

    def _scale(self, resistances_ohm: Sequence[float]) -> Floats:
        resistive = _solve(self.thevenin, [ohm / self.grid.base_ohm for ohm in resistances_ohm])
        bolted = abs(self._bolted[1])
        scale: Floats = abs(resistive[1]) / np.where(bolted > 0, bolted, 1)
        return scale

    @cached_property
    def _network(self) -> FaultNetwork:
        return classical_network(self.grid, motors=False)

    @cached_property
    def _shares(self) -> list[SequenceShares]:
        network = self._network
        zero, positive = (SequenceShares(self.graph, n) for n in (network.zero, network.positive))
        if network.negative is network.positive:
            return [zero, positive, positive]
        return [zero, positive, SequenceShares(self.graph, network.negative)]

    @cached_property
    def _bolted(self) -> Complexes:
        return _solve(self.thevenin, [np.zeros(self.graph.buses)] * len(GRADED_FAULTS))


def _solve(at: Thevenin, resistances_pu: Sequence[Floats]) -> Complexes:
    """The fault's own currents, by sequence, fault type and place."""
    solved = [
        solve_fault(fault, at, impedance=resistance.astype(np.complex128)).currents
        for fault, resistance in zip(GRADED_FAULTS, resistances_pu, strict=True)
    ]
    return np.stack(solved, axis=1)
