"""The air gaps and the shielding angle of a structure, with its heights at the pole."""

from collections.abc import Sequence
from math import atan2, degrees, radians, tan

from unifilar.schema.insulation.line_results import ShieldingResult
from unifilar.schema.overhead import LineStructure, OverheadConductor


def phase_distances_m(structure: LineStructure) -> list[float]:
    """From each phase to every other conductor, centre to centre."""
    return [
        phase.distance_m(other)
        for phase in structure.phases
        for other in structure.conductors
        if other is not phase
    ]


def shielding(structure: LineStructure, limit_deg: float) -> ShieldingResult | None:
    """The widest of the phases' angles, and the shield height that would meet the limit."""
    shields = [wire for wire in structure.conductors if wire.kind == "shield"]
    if not shields:
        return None
    angles_deg, heights_m = [], []
    for phase in structure.phases:
        outward_m, below_m = _offset_m(phase, shields)
        angles_deg.append(degrees(atan2(outward_m, below_m)))
        heights_m.append(phase.height_m + max(outward_m, 0) / tan(radians(limit_deg)))
    return {"angle_deg": max(angles_deg), "required_height_m": max(heights_m)}


def _offset_m(
    phase: OverheadConductor, shields: Sequence[OverheadConductor]
) -> tuple[float, float]:
    """How far a phase lies outside the shield wire nearest in x, and how far below it."""
    nearest = min(shields, key=lambda shield: (abs(shield.x_m - phase.x_m), -shield.height_m))
    across_m, below_m = abs(nearest.x_m - phase.x_m), nearest.height_m - phase.height_m
    is_between = min(wire.x_m for wire in shields) < phase.x_m < max(wire.x_m for wire in shields)
    # A phase above its shield wires is not sheltered by lying between them, and a negative angle
    # would pass any limit.
    return -across_m if is_between and below_m > 0 else across_m, below_m
