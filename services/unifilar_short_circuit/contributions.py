"""What each element at a faulted bus feeds into it."""

from dataclasses import dataclass
from itertools import islice

import numpy as np

from unifilar.errors import CalculationError
from unifilar.network.arrays import Complexes, Ints
from unifilar.network.branches import SequenceNetwork
from unifilar.network.faults import largest_phase
from unifilar.network.inversion import sum_at
from unifilar.network.sequence import FaultGrid, FaultNetwork
from unifilar.schema.short_circuit.buses import Contribution
from unifilar_short_circuit.columns import by_list, records

_MOST_ROUNDING = 1e-3
"""Of the fault current."""


@dataclass(frozen=True)
class Terminals:
    """The elements at each of some faulted buses, bus after bus."""

    grid: FaultGrid
    buses: Ints
    place: Ints
    """Each terminal's position in `buses`."""
    element: Ints
    shares: Complexes
    """The part of the fault's I0, I1 and I2 that the element feeds."""

    @classmethod
    def of(cls, network: FaultNetwork, buses: Ints) -> "Terminals":
        grid, count = network.grid, len(network.grid.elements)
        stamps, nodes = network.positive.stamps, grid.node[buses]
        keys = np.unique((stamps.node * count + stamps.element)[np.isin(stamps.node, nodes)])
        shares = np.stack([_shares(sequence, keys, grid) for sequence in network.sequences])
        first, last = (np.searchsorted(keys // count, nodes, side) for side in ("left", "right"))
        place = np.repeat(np.arange(len(buses)), last - first)
        rows = first[place] + np.arange(len(place)) - np.searchsorted(place, place)
        return cls(grid, buses, place, keys[rows] % count, shares[:, rows])

    def listed(self, fed: Complexes, whole: Complexes) -> list[dict[str, dict[str, Contribution]]]:
        """Each bus's contributions, from the fault's sequence currents.

        `fed` is the part of the `whole` that comes through impedances, and not from converters.
        """
        base_a = self.grid.base_a[self.buses[self.place]]
        inward = self.shares * fed[:, self.place]
        outward = whole[:, self.place] - inward
        found = records(
            {
                "in_a": (largest_phase(inward) * base_a).tolist(),
                "out_a": (largest_phase(outward) * base_a).tolist(),
            }
        )
        named = zip(map(self.grid.elements.__getitem__, self.element.tolist()), found, strict=True)
        counts = np.bincount(self.place, minlength=len(self.buses)).tolist()
        return [by_list(islice(named, count)) for count in counts]


def _shares(network: SequenceNetwork, keys: Ints, grid: FaultGrid) -> Complexes:
    """A fault current I moves each voltage by −Z·I, so an element feeds its admittances × Z·I."""
    stamps, count = network.stamps, len(grid.elements)
    stamp_keys = stamps.node * count + stamps.element
    used = np.isin(stamp_keys, keys)
    rows = np.searchsorted(keys, stamp_keys[used])
    transfer = network.impedances.between(stamps.node[used], stamps.other_node[used])
    terms = stamps.admittance[used] * transfer
    shares = sum_at(len(keys), rows, terms)

    # Across a very short line the voltages cancel, so Kirchhoff's law gives its share instead.
    nodes = keys // count
    rounding = np.finfo(np.float64).eps * np.bincount(rows, np.abs(terms), len(keys))
    order = np.lexsort((-rounding, nodes))
    stiffest = order[np.unique(nodes[order], return_index=True)[1]]
    shares[stiffest] = rounding[stiffest] = 0
    rest = network.impedances.earthed - sum_at(network.size, nodes, shares)
    shares[stiffest] = rest[nodes[stiffest]]
    if rounding.max(initial=0) > _MOST_ROUNDING:
        _, name = grid.elements[keys[rounding.argmax()] % count]
        raise CalculationError("ill_conditioned", "short_circuit.too_short", name=name)
    return shares
