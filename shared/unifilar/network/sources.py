"""A supply's sequence impedances."""

from cmath import rect
from math import atan, sqrt

from unifilar.schema.network.elements import Source


def source_impedances_ohm(source: Source, bus_kv: float) -> tuple[complex, complex]:
    """Z1 (which is also Z2) and Z0, with no voltage factor."""
    if source.z1_ohm is not None:
        return complex(*source.z1_ohm), complex(*(source.z0_ohm or source.z1_ohm))
    power_mva = source.short_circuit_mva or sqrt(3) * bus_kv * (source.short_circuit_ka or 0)
    z1 = rect(bus_kv**2 / power_mva, atan(source.x_r))
    direction = rect(1, atan(source.x_r if source.x0_r0 is None else source.x0_r0))
    if source.ground_fault_ka is None:
        return z1, abs(z1) * direction
    loop_ohm = sqrt(3) * bus_kv / source.ground_fault_ka
    return z1, _zero_sequence_magnitude(z1, direction, loop_ohm) * direction


def _zero_sequence_magnitude(z1: complex, direction: complex, loop_ohm: float) -> float:
    """The m for which |2·Z1 + m·direction| is the ground-fault loop's impedance.

    Subtracting magnitudes instead would be right only if Z1 and Z0 had the same angle.
    """
    along = (2 * z1 * direction.conjugate()).real
    return -along + sqrt(along**2 + loop_ohm**2 - 4 * abs(z1) ** 2)
