"""A line of several conductors as independent travelling waves, after Bergeron.

Modes are defined by i = T·im and vm = Tᵀ·v. A mode's resistance R is lumped: a quarter at each
end and half in the middle. See H. W. Dommel, IEEE Trans. PAS-88 (1969), p. 388.
"""

from dataclasses import dataclass

import numpy as np

from unifilar.network.arrays import Floats
from unifilar.overhead.surge import surge_matrix_ohm
from unifilar.schema.transients.elements import CircuitLine


@dataclass(frozen=True)
class LineModes:
    """Each end is a conductance matrix beside a current that the waves already under way set."""

    admittance_s: Floats
    pickup_s: Floats
    """By mode and conductor: the wave that an end's voltages send out."""
    feed: Floats
    """By mode and conductor: how an arriving wave's current divides among the conductors."""
    travel_s: Floats
    attenuation: Floats
    """(Z − R/4)/(Z + R/4), which is 1 without loss."""
    loss_ratio: float = 0.0
    """The largest R/4 over Z. Lumping the resistance is fair only while this is small."""
    resistance_error: float = 0.0
    """How far the conductors' resistances are off, as a share, for not coupling the modes."""


def lossless_modes(surge_ohm: Floats, travel_s: float) -> LineModes:
    """With one speed and no loss, every conductor's own wave will do as a mode."""
    admittance_s = np.linalg.inv(surge_ohm).astype(np.float64)
    count = len(surge_ohm)
    return LineModes(
        admittance_s, 2 * admittance_s, np.eye(count), np.full(count, travel_s), np.ones(count)
    )


def modes_of(line: CircuitLine) -> LineModes:
    if line.inductance_h_per_km and line.capacitance_f_per_km:
        root = np.linalg.cholesky(np.array(line.capacitance_f_per_km, ndmin=2) / 1000)
        slowness, vectors = np.linalg.eigh(
            root.T @ np.array(line.inductance_h_per_km, ndmin=2) @ root / 1000
        )
        impedance = np.sqrt(slowness)
        return _modes(root @ vectors, impedance, line.length_m * impedance, line.resistance_ohm)
    surge_ohm = (
        surge_matrix_ohm(line.conductors)
        if line.conductors
        else np.array(line.surge_impedance_ohm, dtype=np.float64, ndmin=2)
    )
    travel_s = line.length_m / line.velocity_m_per_s
    if not line.resistance_ohm:
        return lossless_modes(surge_ohm, travel_s)
    impedance, vectors = np.linalg.eigh(surge_ohm)
    return _modes(vectors, impedance, np.full(len(impedance), travel_s), line.resistance_ohm)


def _modes(
    transform: Floats, impedance: Floats, travel_s: Floats, resistance_ohm: float
) -> LineModes:
    """Modal impedances and resistances are in ohms times the square of the transform's scale."""
    modal_per_ohm = np.sum(transform**2, axis=0)
    inverse = np.linalg.inv(transform)
    as_modelled = inverse.T * modal_per_ohm @ inverse
    quarter = resistance_ohm * modal_per_ohm / 4
    at_end = impedance + quarter
    attenuation = (impedance - quarter) / at_end
    return LineModes(
        admittance_s=transform / at_end @ transform.T,
        pickup_s=(transform * (1 + attenuation) / at_end).T,
        feed=transform.T,
        travel_s=travel_s,
        attenuation=attenuation,
        loss_ratio=float(np.max(quarter / impedance)),
        resistance_error=float(np.abs(as_modelled - np.eye(len(inverse))).max()),
    )


def is_positive_definite(matrix: Floats) -> bool:
    """Symmetric, and far enough from singular that its modes mean something."""
    if np.abs(matrix - matrix.T).max() > 1e-9 * np.abs(matrix).max():
        return False
    eigenvalues = np.linalg.eigvalsh(matrix)
    return bool(eigenvalues[0] > max(1e-7 * eigenvalues[-1], 1e-30))
