"""Whether a device rides through the inrush of the transformers that it energises."""

from typing import NamedTuple

from unifilar.catalogs.curves import inrush_points
from unifilar.schema.protection.devices import Controlled
from unifilar_protection.characteristics import CurveBook
from unifilar_protection.duties import Duty
from unifilar_protection.grading import MELTING_SHARE, Setting

INRUSH_MULTIPLE = 12
INRUSH_S = 0.1
_POINTS_FOR_A_LINE_FUSE = 2


class InrushPoint(NamedTuple):
    current_a: float
    duration_s: float
    stands_s: float
    """How long the device stands that current."""
    passes: bool


def inrush_a(duty: Duty, multiple: float = INRUSH_MULTIPLE) -> float:
    """Many transformers together cannot draw more than a fault at the device."""
    current_a = multiple * duty.transformers_a
    return current_a if duty.is_primary else min(current_a, duty.three_phase_a)


def restraint_multiplier(device: Controlled) -> float:
    """A restraint that ends before the inrush does is no help."""
    restraint = device.inrush
    return restraint.multiplier if restraint and restraint.time_s >= INRUSH_S else 1.0


def worst_inrush(duty: Duty, setting: Setting, book: CurveBook) -> InrushPoint:
    """The point that the device is nearest to operating on."""
    device, curve = setting.device, setting.curves.earliest
    if device.type == "fuse":
        points = inrush_points()[: None if duty.is_primary else _POINTS_FOR_A_LINE_FUSE]
        found = []
        for multiple, duration_s in points:
            current_a = inrush_a(duty, multiple)
            stands_s = MELTING_SHARE * curve.at(current_a)
            found.append(InrushPoint(current_a, duration_s, stands_s, stands_s >= duration_s))
        return min(found, key=lambda point: point.stands_s / point.duration_s)
    restrained = False
    if isinstance(device, Controlled):
        curve = book.controlled(device, restraint_multiplier(device)).earliest
        restrained = device.harmonic_restraint
    stands_s = curve.at(inrush_a(duty))
    return InrushPoint(inrush_a(duty), INRUSH_S, stands_s, restrained or stands_s > INRUSH_S)
