"""Series impedance of parallel conductors with earth return.

Reference: Kersting, Distribution System Modeling and Analysis, 3rd ed.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import pi, sin, sqrt

import numpy as np

from unifilar.network.arrays import Complexes


@dataclass(frozen=True)
class Wire:
    position_m: tuple[float, float]
    resistance_ohm_per_km: float
    gmr_m: float


def bundled(wire: Wire, count: int, spacing_m: float) -> Wire:
    """Equal conductors that touch in a ring, as one."""
    if count == 1:
        return wire
    ring_radius_m = spacing_m / (2 * sin(pi / count))
    gmr_m = (count * wire.gmr_m * ring_radius_m ** (count - 1)) ** (1 / count)
    return Wire(wire.position_m, wire.resistance_ohm_per_km / count, gmr_m)


def primitive_matrix_ohm_per_km(
    wires: Sequence[Wire], *, frequency_hz: float, earth_resistivity_ohm_m: float
) -> Complexes:
    """Self and mutual impedances by the modified Carson equations.

    They hold at power frequency, while spacings are small beside the earth return's depth.
    Two wires at one position are a core and its shield, the shield's GMR apart.
    """
    earth_resistance = pi**2 * frequency_hz * 1e-4
    reactance_factor = 4 * pi * frequency_hz * 1e-4
    return_depth_m = 658.9 * sqrt(earth_resistivity_ohm_m / frequency_hz)

    positions = np.array([complex(*wire.position_m) for wire in wires])
    gmr_m = np.array([wire.gmr_m for wire in wires])
    apart_m = np.abs(positions[:, None] - positions[None, :])
    distance_m = np.where(apart_m > 0, apart_m, np.maximum.outer(gmr_m, gmr_m))

    resistance = np.diag([wire.resistance_ohm_per_km for wire in wires]) + earth_resistance
    reactance = reactance_factor * np.log(return_depth_m / distance_m)
    return np.asarray(resistance + 1j * reactance, dtype=np.complex128)


def kron_reduce(primitive: Complexes, phase_count: int) -> Complexes:
    """The first conductors' matrix, with all the others held at earth potential."""
    phases, earthed = slice(phase_count), slice(phase_count, None)
    returned = np.linalg.solve(primitive[earthed, earthed], primitive[earthed, phases])
    return primitive[phases, phases] - primitive[phases, earthed] @ returned
