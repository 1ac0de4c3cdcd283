"""The earth-fault factor: how far a ground fault raises the sound phases."""

from cmath import rect
from math import pi, sqrt

from unifilar.schema.insulation.equipment import InsulatedEquipment
from unifilar.schema.insulation.equipment_results import EarthFaultBasis
from unifilar.schema.short_circuit.maximum_case import MaximumCase

_A = rect(1, 2 * pi / 3)
_RESONANT_RATIOS = (-2.0, -0.5)
"""Z0/Z1 at which a single and a double earth fault would draw endless current."""
_ROUNDING = 1e-9


class ResonanceError(ArithmeticError):
    def __init__(self, ratio: float) -> None:
        super().__init__(ratio)
        self.ratio = ratio


def resonant_ratio(*, z1_ohm: complex, z0_ohm: complex) -> float | None:
    """Z0/Z1, if it is one at which the factor has no finite value."""
    return next((z for z in _RESONANT_RATIOS if abs(z0_ohm / z1_ohm - z) < _ROUNDING), None)


def earth_fault_factor(*, z1_ohm: complex, z0_ohm: complex) -> float:
    """The highest sound-phase voltage in a bolted single or double earth fault, with Z2 = Z1."""
    if (ratio := resonant_ratio(z1_ohm=z1_ohm, z0_ohm=z0_ohm)) is not None:
        raise ResonanceError(ratio)
    z = z0_ohm / z1_ohm
    w = (z - 1) / (z + 2)
    return max(abs(_A**2 - w), abs(_A - w), abs(3 * z / (1 + 2 * z)))


def earth_fault_basis(item: InsulatedEquipment, faults: MaximumCase | None) -> EarthFaultBasis:
    if item.earth_fault_factor is not None:
        return {"source": "given", "method": None, "z1_ohm": None, "z0_ohm": None}
    if item.z1_ohm is not None:
        return {
            "source": "impedances",
            "method": None,
            "z1_ohm": item.z1_ohm,
            "z0_ohm": item.z0_ohm,
        }
    if item.bus is None:
        return {"source": "default", "method": None, "z1_ohm": None, "z0_ohm": None}
    assert faults is not None
    bus = faults["buses"][item.bus]
    return {
        "source": "bus",
        "method": faults["method"],
        "z1_ohm": bus["z1_ohm"],
        "z0_ohm": bus["z0_ohm"],
    }


def factor_from(basis: EarthFaultBasis) -> float:
    """Without a zero-sequence impedance, the neutral is taken as isolated."""
    if basis["z1_ohm"] is None or basis["z0_ohm"] is None:
        return sqrt(3)
    return earth_fault_factor(z1_ohm=complex(*basis["z1_ohm"]), z0_ohm=complex(*basis["z0_ohm"]))
