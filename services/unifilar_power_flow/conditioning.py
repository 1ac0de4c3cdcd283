"""Keeping very small impedances from drowning the solution in rounding.

The current through an impedance z is known only to ε/z, and that error flows back to the source
through the whole way there. So z is raised to a small share of that way, which changes a voltage
by the same share of the drop that is already there.
"""

from dataclasses import replace

import numpy as np

from unifilar.network.arrays import Floats
from unifilar_power_flow.circuit import TOLERANCE_PU, Circuit, Series
from unifilar_power_flow.graphs import shortest_paths

LEAST_IMPEDANCE_PU = 1e-9
_SHARES_OF_PATH = (1e-7, 3e-7, 1e-6, 3e-6, 1e-5, 3e-5)
"""The first suits a few short branches, and the last a hundred thousand."""


def _sizes_pu(series: Series) -> Floats:
    """Each branch's impedance between phases, roughly: the zero sequence is left out."""
    z = series.z
    if z.shape[1] == 1:
        return np.abs(z[:, 0, 0])
    order = series.present.sum(axis=1)
    own = np.trace(z, axis1=1, axis2=2)
    mutual = (z.sum(axis=(1, 2)) - own) / np.maximum(order - 1, 1)
    return np.asarray(np.abs(own - mutual) / order, dtype=np.float64)


def path_impedances_pu(circuit: Circuit) -> Floats:
    """The least sum of impedances between each point and a source."""
    edges = circuit.node[np.vstack([circuit.series.ends, circuit.couplings.ends])]
    sizes = np.append(_sizes_pu(circuit.series), np.abs(circuit.couplings.z1))
    forest = shortest_paths(circuit.node_count, edges, circuit.node[circuit.supply_points], sizes)
    return forest.along(sizes)[circuit.node]


def with_least_impedances(circuit: Circuit, path_pu: Floats) -> Circuit:
    series, couplings = circuit.series, circuit.couplings
    size_pu, way_pu = _sizes_pu(series), path_pu[series.ends].min(axis=1)
    least_pu = np.maximum(_least_share(size_pu, way_pu) * way_pu, LEAST_IMPEDANCE_PU)
    stretch = np.maximum(least_pu / size_pu, 1)

    way_pu = path_pu[couplings.ends].min(axis=1)
    least_pu = np.maximum(_SHARES_OF_PATH[0] * way_pu, LEAST_IMPEDANCE_PU)
    z1, z0 = (
        np.where(np.abs(z) < least_pu, 1j * least_pu, z) for z in (couplings.z1, couplings.z0)
    )
    return replace(
        circuit,
        series=replace(series, z=series.z * stretch[:, None, None]),
        couplings=replace(couplings, z1=z1, z0=z0),
    )


def _least_share(size_pu: Floats, way_pu: Floats) -> float:
    """The smallest at which the branches' errors, adding at random, stay clear of the tolerance."""
    for share in _SHARES_OF_PATH:
        errors_pu = np.finfo(float).eps * np.minimum(way_pu / size_pu, 1 / share)
        if np.linalg.norm(errors_pu) <= TOLERANCE_PU / 2:
            break
    return share
