"""Transformers as ratios and impedances."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import sqrt

from unifilar.catalogs.transformers import nearest_rating
from unifilar.schema.base import as_complex
from unifilar.schema.network.transformers import (
    ThreeWindingTransformer,
    Transformer,
    Winding,
    WindingPair,
)


@dataclass(frozen=True)
class TransformerModel:
    """An ideal ratio, followed on the secondary side by an impedance that the tap leaves alone."""

    element: Transformer
    primary_kv: float
    """Rated, without the tap."""
    secondary_kv: float
    z1_pu: complex
    """On its own rating."""

    @property
    def primary(self) -> Winding:
        return self.element.windings[0]

    @property
    def secondary(self) -> Winding:
        return self.element.windings[1]

    @property
    def clock(self) -> int:
        return self.secondary.clock

    @property
    def tapped_primary_kv(self) -> float:
        return self.primary_kv * (1 + self.element.tap_pct / 100)

    @property
    def ratio(self) -> float:
        """Primary over secondary voltage at no load, with the tap."""
        return self.tapped_primary_kv / self.secondary_kv

    @property
    def base_ohm(self) -> float:
        """Base impedance on the secondary side."""
        return 1000 * self.secondary_kv**2 / self.element.rating_kva

    @property
    def z1_ohm(self) -> complex:
        return self.z1_pu * self.base_ohm

    @property
    def z0_ohm(self) -> complex:
        """The windings' own, on the secondary side, without the neutrals' impedances."""
        unit = self.element
        r0_r1 = unit.z0_z1 if unit.r0_r1 is None else unit.r0_r1
        x0_x1 = unit.z0_z1 if unit.x0_x1 is None else unit.x0_x1
        return complex(self.z1_ohm.real * r0_r1, self.z1_ohm.imag * x0_x1)

    @property
    def neutrals_ohm(self) -> tuple[complex, complex]:
        """Primary and secondary earthing impedances, each on its own side."""
        unit = self.element
        return as_complex(unit.primary_neutral_ohm), as_complex(unit.secondary_neutral_ohm)

    @property
    def magnetising_pu(self) -> complex:
        """The whole magnetising admittance, on its own rating."""
        conductance = self.element.no_load_loss_kw / self.element.rating_kva
        magnitude = self.element.no_load_current_pct / 100
        return complex(conductance, -sqrt(max(0.0, magnitude**2 - conductance**2)))

    @property
    def rated_currents_a(self) -> tuple[float, float]:
        """Primary and secondary, untapped."""
        per_kv = self.element.rating_kva / sqrt(3)
        return per_kv / self.primary_kv, per_kv / self.secondary_kv


def transformer_model(unit: Transformer, from_kv: float, to_kv: float) -> TransformerModel:
    """The unit between buses of these nominal voltages. The catalogue fills in what is missing."""
    row = nearest_rating(unit.rating_kva)
    impedance_pct = unit.impedance_pct or row.impedance_pct
    resistance_pct = unit.resistance_pct
    if resistance_pct is None:
        x_r = unit.x_r or row.reactance_pct / row.resistance_pct
        resistance_pct = impedance_pct / sqrt(1 + x_r**2)
    z1_pu = impedance_pu(impedance_pct, resistance_pct)
    return TransformerModel(unit, unit.primary_kv or from_kv, unit.secondary_kv or to_kv, z1_pu)


def impedance_pu(impedance_pct: float, resistance_pct: float) -> complex:
    return complex(resistance_pct, sqrt(impedance_pct**2 - resistance_pct**2)) / 100


def pair_impedances_pu(pair: WindingPair) -> tuple[complex, complex]:
    """Z1 and Z0 between two of three windings, on a base of 1 MVA."""
    z1 = impedance_pu(pair.impedance_pct, pair.resistance_pct) * 1000 / pair.rating_kva
    return z1, complex(z1.real * pair.r0_r1, z1.imag * pair.x0_x1)


def star_legs(pairs: Sequence[complex]) -> tuple[complex, complex, complex]:
    """The legs A, B and C of the star whose pairs are AB, AC and BC. One may be negative."""
    ab, ac, bc = pairs
    return (ab + ac - bc) / 2, (ab + bc - ac) / 2, (ac + bc - ab) / 2


def winding_ratings_kva(unit: ThreeWindingTransformer) -> tuple[float, float, float]:
    """Of A, B and C. A pair is usually tested at its smaller winding's rating."""
    ab, ac, bc = (pair.rating_kva for pair in unit.pairs)
    return unit.ratings_kva or (max(ab, ac), max(ab, bc), max(ac, bc))
