"""The numbers behind the input's names.

The tables are those of IEC 62305-2:2010, IEC 62305-3 and NFPA 780. They were compared with public
implementations, and not with the standards' own text.
"""

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from unifilar.schema.lightning.risk import BuildingMaterial, ProtectionLevel, ServiceType

Factors: TypeAlias = Mapping[str, float]


def factor(table: Factors, choice: str | float) -> float:
    """The number that a name stands for, or the number that was given."""
    return float(table[choice] if isinstance(choice, str) else choice)


LOCATION: Factors = {
    "surrounded_by_higher": 0.25,
    "surrounded_by_equal_or_lower": 0.5,
    "isolated": 1,
    "hilltop": 2,
}

# NFPA 780: C2 by frame and then by roof, and C3 to C5.
CONSTRUCTION: Mapping[BuildingMaterial, Factors] = {
    "metal": {"metal": 0.5, "nonmetallic": 1, "combustible": 2},
    "nonmetallic": {"metal": 1, "nonmetallic": 1, "combustible": 2.5},
    "combustible": {"metal": 2, "nonmetallic": 2.5, "combustible": 3},
}
CONTENTS: Factors = {
    "low_value": 0.5,
    "standard": 1,
    "high_value": 2,
    "exceptional": 3,
    "irreplaceable": 4,
}
OCCUPANCY: Factors = {"unoccupied": 0.5, "normal": 1, "hard_to_evacuate": 3}
CONSEQUENCE: Factors = {"none": 1, "continuity_required": 5, "environmental": 10}

# IEC 62305-2: PB, and PEB or PSPD, by level.
LEVELS: tuple[ProtectionLevel, ...] = ("none", "IV", "III", "II", "I")
"""From the least protection to the most."""
DAMAGE: Factors = {"none": 1, "IV": 0.2, "III": 0.1, "II": 0.05, "I": 0.02}
SPD: Factors = {"none": 1, "IV": 0.05, "III": 0.05, "II": 0.02, "I": 0.01}


class Layout(NamedTuple):
    """What a class of protection asks of the air terminals and the down conductors."""

    sphere_radius_m: float
    mesh_m: float
    down_spacing_m: float


LAYOUTS: Mapping[ProtectionLevel, Layout] = {
    "none": Layout(45.0, 15.0, 30.0),  # NFPA 780, which has no classes
    "IV": Layout(60.0, 20.0, 20.0),
    "III": Layout(45.0, 15.0, 15.0),
    "II": Layout(30.0, 10.0, 10.0),
    "I": Layout(20.0, 5.0, 10.0),
}

# IEC 62305-2, lines: CI, CE, CT and KS3.
INSTALLATION: Factors = {"aerial": 1, "buried": 0.5, "buried_in_mesh": 0.01}
ENVIRONMENT: Factors = {"rural": 1, "suburban": 0.5, "urban": 0.1, "urban_tall": 0.01}
TRANSFORMER: Mapping[bool, float] = {False: 1.0, True: 0.2}
WIRING: Factors = {"unrouted": 1, "same_conduit": 0.2, "same_cable": 0.01, "shielded": 1e-4}


class Shielding(NamedTuple):
    cld: float
    cli_aerial: float
    cli_buried: float


SHIELDING: Mapping[str, Shielding] = {
    "none": Shielding(1.0, 1.0, 1.0),
    "multigrounded_neutral": Shielding(1.0, 0.2, 0.2),
    "unbonded": Shielding(1.0, 0.1, 0.3),
    "bonded": Shielding(1.0, 0.0, 0.0),
    "protected": Shielding(0.0, 0.0, 0.0),
}
DEFAULT_WITHSTAND_KV: Mapping[ServiceType, float] = {"power": 2.5, "telecom": 1.5}

# These two have a column for each of WITHSTAND_LEVELS_KV.
BONDED_LINE_DAMAGE: Mapping[float, tuple[float, ...]] = {
    1: (0.6, 0.4, 0.2, 0.04, 0.02),
    5: (0.9, 0.8, 0.6, 0.3, 0.1),
    20: (1.0, 1.0, 0.95, 0.9, 0.8),
}
"""PLD, by the greatest shield resistance of its band in Ω/km. Any other line has 1."""
INDUCED_DAMAGE: Mapping[ServiceType, tuple[float, ...]] = {
    "power": (1.0, 0.6, 0.3, 0.16, 0.1),
    "telecom": (1.0, 0.5, 0.2, 0.08, 0.04),
}
"""PLI."""

# IEC 62305-2, zones: rt, PTA or PTU, rf, rp, hz, LF and LO.
FLOOR: Factors = {
    **dict.fromkeys(("concrete", "soil"), 1e-2),
    **dict.fromkeys(("ceramic", "marble"), 1e-3),
    **dict.fromkeys(("gravel", "carpet"), 1e-4),
    **dict.fromkeys(("asphalt", "linoleum", "wood"), 1e-5),
}
TOUCH_PROTECTION: Factors = {
    "none": 1,
    "notices": 0.1,
    "insulation": 0.01,
    "equipotential": 0.01,
    "barrier": 0,
}
EXPLOSION_RISK: Factors = {
    **dict.fromkeys(("explosion_zone_2", "explosion_zone_22"), 1e-3),
    **dict.fromkeys(("explosion_zone_1", "explosion_zone_21"), 0.1),
    **dict.fromkeys(("explosion_zone_0", "explosion_zone_20", "solid_explosives"), 1),
}
FIRE_RISK: Factors = {"none": 0, "low": 1e-3, "ordinary": 1e-2, "high": 0.1, **EXPLOSION_RISK}
FIRE_PROTECTION: Factors = {"none": 1, "manual": 0.5, "automatic": 0.2}
HAZARD: Factors = {
    "none": 1,
    "low_panic": 2,
    "average_panic": 5,
    "difficult_evacuation": 5,
    "high_panic": 10,
}
USE: Factors = {
    **dict.fromkeys(("explosion", "hospital", "hotel", "school", "civic"), 0.1),
    **dict.fromkeys(("entertainment", "church", "museum"), 0.05),
    **dict.fromkeys(("industrial", "commercial"), 0.02),
    "other": 0.01,
}
SYSTEM_FAILURE: Factors = {"none": 0, "hospital": 1e-3, "intensive_care": 1e-2, "explosion": 0.1}
