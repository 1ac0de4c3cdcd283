"""A line's figures from phase matrices, or from where its conductors hang."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import pi

import numpy as np

from unifilar.network.arrays import Complexes, Floats
from unifilar.network.carson import Wire, kron_reduce, primitive_matrix_ohm_per_km
from unifilar.network.lines import sequence_impedances
from unifilar_imports.programs.draft import Fields, phase_name
from unifilar_imports.programs.reading import NotModelledError

LUMPED_LENGTH_M = 1.0

_AIR_NF_PER_KM = 2 * pi * 8.8541878
"""2πε₀."""


@dataclass(frozen=True)
class HungWire:
    """A bare conductor; its position is across the line and above the ground."""

    wire: Wire
    radius_m: float
    ampacity_a: float
    """Zero if it is unknown."""


def overhead_matrices(
    wires: Sequence[HungWire], *, frequency_hz: float, earth_resistivity_ohm_m: float
) -> tuple[Complexes, Floats]:
    """Series impedance in Ω/km and, by the method of images, capacitance in nF/km."""
    positions = np.array([complex(*hung.wire.position_m) for hung in wires])
    radii_m = np.array([hung.radius_m for hung in wires])
    apart_m = np.abs(positions[:, None] - positions[None, :])
    touching = apart_m < radii_m[:, None] + radii_m[None, :]
    if touching.sum() > len(wires) or (positions.imag <= radii_m).any():
        raise NotModelledError("not_overhead")
    impedance = primitive_matrix_ohm_per_km(
        [hung.wire for hung in wires],
        frequency_hz=frequency_hz,
        earth_resistivity_ohm_m=earth_resistivity_ohm_m,
    )
    to_images_m = np.abs(positions[:, None] - positions.conj()[None, :])
    potentials = np.log(to_images_m / (apart_m + np.diag(radii_m)))
    return impedance, np.asarray(_AIR_NF_PER_KM * np.linalg.inv(potentials), dtype=np.float64)


def matrix_fields(
    conductors: Sequence[str], z_ohm_per_km: Complexes, c_nf_per_km: Floats
) -> Fields:
    """A line's fields. Each row is the phase named in `conductors`, or an earthed neutral `n`."""
    order = sorted(range(len(conductors)), key=conductors.__getitem__)
    phases = [conductor for conductor in conductors if conductor != "n"]
    try:
        impedance = kron_reduce(z_ohm_per_km[np.ix_(order, order)], len(phases))
    except np.linalg.LinAlgError:
        raise NotModelledError("no_impedance") from None
    live = order[: len(phases)]
    c1, c0 = sequence_impedances(c_nf_per_km[np.ix_(live, live)].astype(np.complex128))
    return {
        "phases": phase_name(phases),
        "z_matrix_ohm_per_km": ((impedance + impedance.T) / 2).tolist(),
        "c1_nf_per_km": c1.real,
        "c0_nf_per_km": c0.real,
    }


def lumped_fields(impedance_ohm: complex, phases: str = "abc") -> Fields:
    """A short line that stands for an impedance in each phase."""
    per_km = 1000 * impedance_ohm / LUMPED_LENGTH_M
    return {
        "phases": phases,
        "length_m": LUMPED_LENGTH_M,
        "z1_ohm_per_km": per_km,
        "z0_ohm_per_km": per_km,
    }
