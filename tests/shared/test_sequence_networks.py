"""Branch currents of the sequence networks obey Kirchhoff's law."""

import numpy as np
import pytest

from tests.services.short_circuit.builders import meshed
from unifilar.network.sequence import FaultGrid, classical_network
from unifilar.network.topology import Topology
from unifilar.schema.network import Network


@pytest.mark.parametrize("seed", range(3))
def test_the_elements_at_a_bus_feed_the_whole_fault_there_and_nothing_elsewhere(seed):
    document = meshed(seed)
    document["generators"][0] |= {"negative_pct": 25, "z0_z1": 0.5, "neutral_ohm": 4}
    document["lines"][0]["c0_nf_per_km"] = 300
    grid = FaultGrid(Topology.of(Network.model_validate(document)), 60)
    elements, ends = np.array(
        [
            (grid.element(kind, element.id), grid.topology.index[bus])
            for kind in ("sources", "lines", "transformers", "generators", "motors")
            for element in getattr(grid.topology.network, kind)
            for bus in element.terminals
        ]
    ).T
    every_bus = np.arange(len(document["buses"]))

    drawn = classical_network(grid, motors=True).current_shares(elements, ends, every_bus)

    for sequence in drawn:
        by_bus = (every_bus[:, None] == ends) @ sequence
        np.testing.assert_allclose(by_bus, -np.eye(len(every_bus)), atol=1e-10)
