"""Transformers as couplings of two windings."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from unifilar.network.topology import Topology
from unifilar.network.transformers import TransformerModel, pair_impedances_pu, star_legs
from unifilar.schema.base import as_complex
from unifilar.schema.network.transformers import ThreeWindingTransformer, Winding
from unifilar_power_flow.circuit import Couplings


class _Coupling(NamedTuple):
    ends: tuple[int, int]
    ratio: float
    clock: int
    z1: complex
    y_half: complex
    earthed: tuple[bool, bool]
    z0: complex


def couplings_of(topology: Topology) -> Couplings:
    """Two-winding units, then legs A, B and C of each three-winding one.

    The stars of the latter are the points that follow the buses.
    """
    rows = [_two_windings(model, topology) for model in topology.transformers]
    units = topology.network.three_winding_transformers
    for star, unit in enumerate(units, start=len(topology.bus_ids)):
        rows += _star(unit, star, topology)
    return Couplings(
        ends=np.array([row.ends for row in rows], dtype=np.int64).reshape(-1, 2),
        ratio=np.array([row.ratio for row in rows], dtype=np.float64),
        clock=np.array([row.clock for row in rows], dtype=np.int64),
        z1=np.array([row.z1 for row in rows], dtype=np.complex128),
        y_half=np.array([row.y_half for row in rows], dtype=np.complex128),
        earthed=np.array([row.earthed for row in rows], dtype=np.bool_).reshape(-1, 2),
        z0=np.array([row.z0 for row in rows], dtype=np.complex128),
    )


def _earthed_ends(primary: Winding, secondary: Winding) -> tuple[bool, bool]:
    """An earthed star passes zero sequence only if the other winding can balance it."""
    return (
        primary.earthed and (secondary.earthed or secondary.delta),
        secondary.earthed and (primary.earthed or primary.delta),
    )


def _two_windings(model: TransformerModel, topology: Topology) -> _Coupling:
    unit = model.element
    from_kv, to_kv = topology.bus_kv(unit.from_bus), topology.bus_kv(unit.to_bus)
    primary_neutral_ohm, secondary_neutral_ohm = model.neutrals_ohm
    neutrals_ohm = primary_neutral_ohm / model.ratio**2 + secondary_neutral_ohm
    return _Coupling(
        ends=(topology.index[unit.from_bus], topology.index[unit.to_bus]),
        ratio=model.ratio * to_kv / from_kv,
        clock=model.clock,
        z1=model.z1_ohm / to_kv**2,
        y_half=model.magnetising_pu / model.base_ohm * to_kv**2 / 2,
        earthed=_earthed_ends(model.primary, model.secondary),
        z0=(model.z0_ohm + 3 * neutrals_ohm) / to_kv**2,
    )


def _star(unit: ThreeWindingTransformer, star: int, topology: Topology) -> Iterator[_Coupling]:
    """Each leg runs from its bus to the star, which is an earthed winding of 1 pu."""
    pairs_z1, pairs_z0 = zip(*map(pair_impedances_pu, unit.pairs), strict=True)
    legs_z1, legs_z0 = star_legs(pairs_z1), star_legs(pairs_z0)
    # A star lies an odd number of clock steps from any delta.
    inner = Winding(delta=False, earthed=True, clock=int(unit.windings[0].delta))
    for leg, (bus, winding) in enumerate(zip(unit.buses, unit.windings, strict=True)):
        bus_kv = topology.bus_kv(bus)
        rated_kv = unit.rated_kv[leg] if unit.rated_kv else bus_kv
        yield _Coupling(
            ends=(topology.index[bus], star),
            ratio=rated_kv / bus_kv,
            clock=(inner.clock - winding.clock) % 12,
            z1=legs_z1[leg],
            y_half=0,
            earthed=_earthed_ends(winding, inner),
            z0=legs_z0[leg] + 3 * as_complex(unit.neutral_ohm[leg]) / rated_kv**2,
        )
