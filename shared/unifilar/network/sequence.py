"""The three sequence networks of a fault study.

Everything is in per unit of 1 MVA and each bus's nominal voltage: `FaultGrid.base_ohm` and
`base_a` turn it into ohms and amperes. Phase shifts are left out, which keeps Z symmetric;
`faults.shifted` puts them back. Buses joined by closed switches or by regulators (taken at neutral
tap) are one node, and such an element has no branch. Loads, capacitors and magnetising branches
are absent, and line capacitance is in zero sequence only.

The currents in chosen elements, for a bolted fault at each of some buses::

    grid = FaultGrid(Topology.of(study.network), study.frequency_hz)
    networks = classical_network(grid, motors=False)
    elements = np.array([grid.element("lines", "trunk1")])
    ends = grid.topology.positions(["board"])
    for block in networks.positive.impedances.blocks(len(faulted)):
        buses = faulted[block]
        fault = solve_fault("line_to_ground", networks.thevenin(buses))
        drawn = networks.current_shares(elements, ends, buses) * fault.currents[:, None, :]
        lead = grid.topology.clock[buses] - grid.topology.clock[ends][:, None]
        amperes = to_phases(shifted(drawn, lead)) * grid.base_a[ends][:, None]

A section that does this refuses `feeds.missing_reactances` when it validates, and lists
`feeds.generator_assumptions` and `FaultGrid.assumptions` with its own.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import sqrt

import numpy as np
from scipy.sparse import csr_array

from unifilar.network.arrays import Bools, Complexes, Floats, Ints
from unifilar.network.branches import EARTH, Branches, BranchRow, SequenceNetwork
from unifilar.network.faults import Thevenin
from unifilar.network.feeds import Feed, machine_models, source_feeds
from unifilar.network.lines import LineModels
from unifilar.network.topology import Topology
from unifilar.network.windings import three_winding_branches, two_winding_branches
from unifilar.notebook import note_of
from unifilar.schema.network import ELEMENT_LISTS
from unifilar.schema.results import Note

WITHOUT_IMPEDANCE = ("switches", "regulators")
_UNCORRECTED = (1.0, 1.0, 1.0)


@dataclass(frozen=True)
class FaultGrid:
    """What all the fault networks of one study share. Arrays are by bus, as in the topology."""

    topology: Topology
    frequency_hz: float
    _numbers: dict[str, dict[str, int]] = field(default_factory=dict, init=False, compare=False)

    @cached_property
    def node(self) -> Ints:
        """Each bus's row and column in the impedance matrices."""
        return self.topology.nodes(WITHOUT_IMPEDANCE)

    @cached_property
    def base_ohm(self) -> Floats:
        return self.topology.voltage_kv**2

    @cached_property
    def base_a(self) -> Floats:
        return 1000 / (sqrt(3) * self.topology.voltage_kv)

    @cached_property
    def elements(self) -> list[tuple[str, str]]:
        """List and id of each element in service. Branches name their element by position here."""
        network = self.topology.network
        return [(kind, item.id) for kind in ELEMENT_LISTS for item in getattr(network, kind)]

    def element(self, kind: str, element_id: str) -> int:
        if kind not in self._numbers:
            ids = [item.id for item in getattr(self.topology.network, kind)]
            self._numbers[kind] = dict(zip(ids, self.numbers(kind), strict=True))
        return self._numbers[kind][element_id]

    def numbers(self, kind: str) -> range:
        """The numbers of one list's elements, in its order."""
        counts = [len(getattr(self.topology.network, name)) for name in ELEMENT_LISTS]
        position = ELEMENT_LISTS.index(kind)
        return range(sum(counts[:position]), sum(counts[: position + 1]))

    def assumptions(self) -> Iterator[Note]:
        regulators = [unit.id for unit in self.topology.network.regulators]
        return note_of("short_circuit.assumed.regulators", regulators)

    @cached_property
    def lines(self) -> LineModels:
        return LineModels(self.topology.network, self.frequency_hz)

    @cached_property
    def line_ends(self) -> tuple[Ints, Ints]:
        lines, positions = self.topology.network.lines, self.topology.positions
        return positions([e.from_bus for e in lines]), positions([e.to_bus for e in lines])


@dataclass(frozen=True)
class Corrections:
    """How a method departs from the branches as they were entered."""

    transformers: Mapping[str, float] = field(default_factory=dict)
    """Factors on two-winding units, by id."""
    winding_pairs: Mapping[str, Sequence[float]] = field(default_factory=dict)
    """Factors on the pairs AB, AC and BC of three-winding units, by id."""
    line_resistance: Floats | float = 1.0
    taps: bool = True
    capacitance: bool = True
    reshape: Callable[[Complexes], Complexes] = np.asarray
    """Applied last to every impedance, to change the frequency or to keep R or X alone."""


@dataclass(frozen=True)
class FaultNetwork:
    """The sequence networks with these feeds. Each is built and factorised when first used."""

    grid: FaultGrid
    feeds: Sequence[Feed]
    corrections: Corrections = field(default_factory=Corrections)

    @cached_property
    def positive(self) -> SequenceNetwork:
        return self._network([feed.z1_ohm for feed in self.feeds], zero_sequence=False)

    @cached_property
    def negative(self) -> SequenceNetwork:
        if all(feed.z2_ohm == feed.z1_ohm for feed in self.feeds):
            return self.positive
        return self._network([feed.z2_ohm for feed in self.feeds], zero_sequence=False)

    @cached_property
    def zero(self) -> SequenceNetwork:
        to_earth = [None if f.z0_ohm is None else f.z0_ohm + 3 * f.neutral_ohm for f in self.feeds]
        return self._network(to_earth, zero_sequence=True)

    @property
    def sequences(self) -> tuple[SequenceNetwork, SequenceNetwork, SequenceNetwork]:
        return self.zero, self.positive, self.negative

    def thevenin(self, buses: Ints) -> Thevenin:
        """The impedances seen from these buses. All buses cost no more than one."""
        nodes = self.grid.node[buses]
        z0, z1, z2 = (network.impedances.diagonal[nodes] for network in self.sequences)
        fed = self.positive.impedances.earthed[nodes]
        return Thevenin(z1, z2, z0 * fed, fed, fed & self.zero.impedances.earthed[nodes])

    def neutral_earthed(self, buses: Ints) -> Bools:
        """Whether a neutral, and not capacitance alone, joins each bus to earth."""
        branches, lines = self.zero.branches, self.grid.numbers("lines")
        of_a_line = (branches.element >= lines.start) & (branches.element < lines.stop)
        return self.zero.reaches((branches.end == EARTH) & ~of_a_line)[self.grid.node[buses]]

    def current_shares(self, elements: Ints, ends: Ints, faulted: Ints) -> Complexes:
        """What each element draws from the bus at its given end, per unit of fault current.

        The shape is sequence (0, 1, 2) × element × faulted bus. A line on the way from the source
        to the fault has +1 at its source end and −1 at the other; a source has −1. No element and
        end may be listed twice. It solves a column for each faulted bus, so pass them in blocks.
        """
        count = len(self.grid.node)
        wanted = {key: row for row, key in enumerate((elements * count + ends).tolist())}

        def shares(network: SequenceNetwork) -> Complexes:
            stamps = network.stamps
            keys = stamps.element * count + stamps.bus
            used = np.isin(keys, list(wanted))
            rows = np.array([wanted[key] for key in keys[used].tolist()], dtype=np.int64)
            entries = stamps.admittance[used], (rows, stamps.other_node[used])
            admittances = csr_array(entries, shape=(len(elements), network.size))
            return -np.asarray(admittances @ network.impedances.columns(self.grid.node[faulted]))

        positive = shares(self.positive)
        negative = positive if self.negative is self.positive else shares(self.negative)
        return np.stack([shares(self.zero), positive, negative])

    def _network(
        self, feeds_ohm: Sequence[complex | None], *, zero_sequence: bool
    ) -> SequenceNetwork:
        rows = [*self._feed_rows(feeds_ohm), *self._series_rows(zero_sequence)]
        plain = Branches.joined([self._lines(zero_sequence), Branches.of(rows)])
        parts = [
            replace(plain, impedance=self.corrections.reshape(plain.impedance)),
            Branches.of(self._three_winding_rows(zero_sequence)),
        ]
        if zero_sequence and self.corrections.capacitance:
            parts += self._capacitances()
        return SequenceNetwork(Branches.joined(parts), self.grid.node)

    def _lines(self, zero_sequence: bool) -> Branches:
        grid, (start, end) = self.grid, self.grid.line_ends
        per_km = grid.lines.z0_ohm_per_km if zero_sequence else grid.lines.z1_ohm_per_km
        heated = per_km.real * self.corrections.line_resistance + 1j * per_km.imag
        impedance = heated * grid.lines.length_km / grid.base_ohm[start]
        return Branches.plain(self._line_numbers, start, end, np.asarray(impedance))

    def _capacitances(self) -> Iterator[Branches]:
        susceptance_s = self.grid.lines.b0_s
        charged = susceptance_s > 0
        for ends in self.grid.line_ends:
            buses = ends[charged]
            impedance = -2j / (susceptance_s[charged] * self.grid.base_ohm[buses])
            earth = np.full(len(buses), EARTH)
            yield Branches.plain(self._line_numbers[charged], buses, earth, np.asarray(impedance))

    @property
    def _line_numbers(self) -> Ints:
        lines = self.grid.numbers("lines")
        return np.arange(lines.start, lines.stop)

    def _feed_rows(self, feeds_ohm: Sequence[complex | None]) -> Iterator[BranchRow]:
        grid = self.grid
        for feed, ohm in zip(self.feeds, feeds_ohm, strict=True):
            if ohm is not None:
                bus = grid.topology.index[feed.bus]
                impedance = ohm / grid.topology.bus_kv(feed.bus) ** 2
                yield BranchRow(grid.element(feed.kind, feed.id), bus, EARTH, impedance)

    def _series_rows(self, zero_sequence: bool) -> Iterator[BranchRow]:
        grid, topology = self.grid, self.grid.topology
        for number, coil in zip(grid.numbers("reactors"), topology.network.reactors, strict=True):
            start, end = topology.index[coil.from_bus], topology.index[coil.to_bus]
            yield BranchRow(number, start, end, coil.impedance_ohm / grid.base_ohm[start])
        for number, unit in zip(grid.numbers("transformers"), topology.transformers, strict=True):
            yield from two_winding_branches(
                number,
                unit,
                topology,
                zero_sequence=zero_sequence,
                factor=self.corrections.transformers.get(unit.element.id, 1.0),
                tapped=self.corrections.taps,
            )

    def _three_winding_rows(self, zero_sequence: bool) -> Iterator[BranchRow]:
        grid, corrections = self.grid, self.corrections
        units = grid.topology.network.three_winding_transformers
        for number, unit in zip(grid.numbers("three_winding_transformers"), units, strict=True):
            yield from three_winding_branches(
                number,
                unit,
                grid.topology,
                zero_sequence=zero_sequence,
                factors=corrections.winding_pairs.get(unit.id, _UNCORRECTED),
                reshape=lambda leg: complex(corrections.reshape(np.array([leg]))[0]),
            )


def classical_network(grid: FaultGrid, *, motors: bool) -> FaultNetwork:
    """Every impedance as entered, with no factors. Converters are not in it."""
    machines = machine_models(grid.topology, motors=motors)
    return FaultNetwork(grid, [*source_feeds(grid.topology), *(m.feed() for m in machines)])
