"""Zones that have no neutral to return current through."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from unifilar.network.arrays import Bools, Ints
from unifilar.schema.network.loads import Load
from unifilar.schema.network.machines import Generator
from unifilar_power_flow.case import Case
from unifilar_power_flow.circuit import Couplings
from unifilar_power_flow.graphs import components

_HIGH_Z0_Z1 = 100
"""Beyond this a system is high-impedance earthed, and serves no load from phase to neutral."""
_HIGH_SOURCE_Z0_PU = 1
"""A source must also pass this, since the Z1 of a stiff one is no yardstick."""


@dataclass(frozen=True)
class Zones:
    """Buses and stars, grouped by the zero-sequence paths between them."""

    zone: Ints
    floating: Bools
    """Whether each point's zone lacks a path to earth."""


def unearthed_zones(case: Case, couplings: Couplings) -> Zones:
    return _zones(case, couplings.ends, couplings.earthed, case.source_buses)


def three_wire_zones(case: Case, couplings: Couplings) -> Zones:
    """The unearthed zones, and the high-impedance earthed ones that have no load to neutral.

    Taken as earthed wyes, constant-power loads would throw such a zone's neutral about, which
    real ones, whose star points float, do not.
    """
    # A star's leg may be close to zero, so its yardstick is the largest of the three.
    z1_pu, first_leg = np.abs(couplings.z1), len(case.network.transformers)
    z1_pu[first_leg:] = z1_pu[first_leg:].reshape(-1, 3).max(axis=1).repeat(3)
    solid = np.abs(couplings.z0) <= _HIGH_Z0_Z1 * z1_pu
    earths = case.source_buses
    if case.options.source_model == "behind_impedance":
        z1, z0 = np.abs(case.source_impedances_pu)
        earths = earths[z0 <= np.maximum(_HIGH_Z0_Z1 * z1, _HIGH_SOURCE_Z0_PU)]
    in_use = case.topology.positions(element.bus for _, element in loads_to_neutral(case))
    earths = np.append(earths, in_use)
    return _zones(case, couplings.ends, couplings.earthed & solid[:, None], earths)


def loads_to_neutral(case: Case) -> Iterator[tuple[str, Load | Generator]]:
    """Wye elements on fewer than three phases, each with the name of its list."""
    for load in case.network.loads:
        if load.phases != "abc" and load.connection == "wye":
            yield "loads", load
    for generator in case.network.generators:
        if generator.phases != "abc":
            yield "generators", generator


def _zones(case: Case, ends: Ints, earthed: Bools, earths: Ints) -> Zones:
    same_level = ~case.links_of("transformers", "three_winding_transformers")
    passing = earthed[:, 0] & earthed[:, 1]
    count = len(case.topology.bus_ids) + len(case.network.three_winding_transformers)
    zone = components(count, np.vstack([case.link_ends[same_level], ends[passing]]))
    earths = np.append(earths, ends[earthed & ~passing[:, None]])
    return Zones(zone, ~np.isin(zone, zone[earths]))
