"""Transformers as branches of the sequence networks, in per unit of 1 MVA."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from unifilar.errors import CalculationError
from unifilar.network.branches import EARTH, BranchRow
from unifilar.network.topology import Topology
from unifilar.network.transformers import TransformerModel, pair_impedances_pu, star_legs
from unifilar.schema.base import as_complex
from unifilar.schema.network.transformers import ThreeWindingTransformer, Winding

_LEAST_DETERMINANT = 1e-7


class Leg(NamedTuple):
    """One winding's part of a transformer's star."""

    bus: int
    ratio: float
    """The winding's voltage over its bus's nominal one."""
    impedance: complex


def two_winding_branches(
    element: int,
    unit: TransformerModel,
    topology: Topology,
    *,
    zero_sequence: bool,
    factor: float,
    tapped: bool,
) -> Iterator[BranchRow]:
    """The unit's one branch, if it has any in this sequence. The factor spares the neutrals."""
    winding_kv = unit.tapped_primary_kv if tapped else unit.primary_kv, unit.secondary_kv
    own = factor * (unit.z0_ohm if zero_sequence else unit.z1_ohm) / unit.secondary_kv**2
    legs = _legs(unit.element.terminals, winding_kv, (0j, own), topology)
    if zero_sequence:
        legs = _zero_sequence_legs(legs, unit.element.windings, unit.neutrals_ohm, winding_kv)
    return _mesh(element, legs)


def three_winding_branches(
    element: int,
    unit: ThreeWindingTransformer,
    topology: Topology,
    *,
    zero_sequence: bool,
    factors: Sequence[float],
    reshape: Callable[[complex], complex],
) -> Iterator[BranchRow]:
    """The unit's star as a mesh. The factors apply to the pairs, and `reshape` to the legs."""
    winding_kv = unit.rated_kv or [topology.bus_kv(bus) for bus in unit.buses]
    pairs = [
        factor * pair_impedances_pu(pair)[zero_sequence]
        for factor, pair in zip(factors, unit.pairs, strict=True)
    ]
    legs = _legs(unit.buses, winding_kv, star_legs(pairs), topology)
    if zero_sequence:
        neutrals_ohm = [as_complex(value) for value in unit.neutral_ohm]
        legs = _zero_sequence_legs(legs, unit.windings, neutrals_ohm, winding_kv)
    rows = list(_mesh(element, legs, reshape))
    if not all(row.impedance for row in rows):  # Rounding has swallowed the smaller pairs.
        raise CalculationError("ill_conditioned", "network.unlike_pairs", name=unit.id)
    return iter(rows)


def _legs(
    buses: Sequence[str],
    winding_kv: Sequence[float],
    impedances: Sequence[complex],
    topology: Topology,
) -> list[Leg]:
    return [
        Leg(topology.index[bus], kv / topology.bus_kv(bus), impedance)
        for bus, kv, impedance in zip(buses, winding_kv, impedances, strict=True)
    ]


def _zero_sequence_legs(
    legs: Sequence[Leg],
    windings: Sequence[Winding],
    neutrals_ohm: Sequence[complex],
    winding_kv: Sequence[float],
) -> list[Leg]:
    """An earthed star joins its bus, a delta goes to earth, and an unearthed star is open."""
    return [
        Leg(EARTH, 1.0, leg.impedance)
        if winding.delta
        else leg._replace(impedance=leg.impedance + 3 * neutral_ohm / kv**2)
        for leg, winding, neutral_ohm, kv in zip(
            legs, windings, neutrals_ohm, winding_kv, strict=True
        )
        if winding.delta or winding.earthed
    ]


def _mesh(
    element: int, legs: Sequence[Leg], reshape: Callable[[complex], complex] = complex
) -> Iterator[BranchRow]:
    """A star without its centre, so that a leg of no impedance needs no infinite admittance."""
    impedances: Sequence[complex | None] = []
    if len(legs) == 2:
        impedances = [reshape(legs[0].impedance + legs[1].impedance)]
    elif len(legs) == 3:
        impedances = _star_to_delta([reshape(leg.impedance) for leg in legs])
    for ends, impedance in zip(combinations(legs, 2), impedances, strict=True):
        start, end = sorted(ends, key=lambda leg: leg.bus == EARTH)
        if start.bus != EARTH and impedance is not None:
            yield BranchRow(element, start.bus, end.bus, impedance, start.ratio, end.ratio)


def _star_to_delta(legs: list[complex]) -> list[complex | None]:
    """The sides AB, AC and BC; None for the one opposite a leg of no impedance."""
    products = [one * other for one, other in combinations(legs, 2)]
    if abs(sum(products)) < _LEAST_DETERMINANT * sum(map(abs, products)):
        # Round test figures can give a sound star that has no delta. A hair's change does.
        legs[legs.index(min(legs, key=abs))] *= 1 + 10 * _LEAST_DETERMINANT
        products = [one * other for one, other in combinations(legs, 2)]
    return [sum(products) / opposite if opposite else None for opposite in reversed(legs)]
