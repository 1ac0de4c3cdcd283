"""Input of the two risk assessments. A factor takes a name from its list, or the number itself."""

from collections.abc import Iterator
from typing import Annotated, Literal, TypeAlias

from pydantic import Field, StrictBool

from unifilar.errors import Problem, problem
from unifilar.schema.base import Id, Input, NonNegative, Positive, Share

MAX_ZONES = 100
MAX_SERVICE_LINES = 100
WITHSTAND_LEVELS_KV = (1.0, 1.5, 2.5, 4.0, 6.0)
HOURS_PER_YEAR = 8760

ProtectionLevel: TypeAlias = Literal["none", "IV", "III", "II", "I"]
Surroundings: TypeAlias = Literal[
    "surrounded_by_higher", "surrounded_by_equal_or_lower", "isolated", "hilltop"
]
BuildingMaterial: TypeAlias = Literal["metal", "nonmetallic", "combustible"]
Contents: TypeAlias = Literal["low_value", "standard", "high_value", "exceptional", "irreplaceable"]
Occupancy: TypeAlias = Literal["unoccupied", "normal", "hard_to_evacuate"]
Consequence: TypeAlias = Literal["none", "continuity_required", "environmental"]
ServiceType: TypeAlias = Literal["power", "telecom"]
Installation: TypeAlias = Literal["aerial", "buried", "buried_in_mesh"]
Environment: TypeAlias = Literal["rural", "suburban", "urban", "urban_tall"]
LineShielding: TypeAlias = Literal[
    "none", "multigrounded_neutral", "unbonded", "bonded", "protected"
]
Wiring: TypeAlias = Literal["unrouted", "same_conduit", "same_cable", "shielded"]
Floor: TypeAlias = Literal[
    "concrete", "soil", "ceramic", "marble", "gravel", "carpet", "asphalt", "linoleum", "wood"
]
TouchProtection: TypeAlias = Literal["none", "notices", "insulation", "equipotential", "barrier"]
LineTouchProtection: TypeAlias = Literal["none", "notices", "insulation", "barrier"]
ExplosionRisk: TypeAlias = Literal[
    "explosion_zone_2",
    "explosion_zone_22",
    "explosion_zone_1",
    "explosion_zone_21",
    "explosion_zone_0",
    "explosion_zone_20",
    "solid_explosives",
]
FireRisk: TypeAlias = Literal["none", "low", "ordinary", "high", ExplosionRisk]
FireProtection: TypeAlias = Literal["none", "manual", "automatic"]
Hazard: TypeAlias = Literal[
    "none", "low_panic", "average_panic", "difficult_evacuation", "high_panic"
]
Use: TypeAlias = Literal[
    "explosion",
    "hospital",
    "hotel",
    "school",
    "civic",
    "entertainment",
    "church",
    "museum",
    "industrial",
    "commercial",
    "other",
]
SystemFailure: TypeAlias = Literal["none", "hospital", "intensive_care", "explosion"]

Coefficient: TypeAlias = Annotated[Positive, Field(ge=0.001, le=100)]
Metres: TypeAlias = Annotated[Positive, Field(ge=0.01, le=1e6)]
Height: TypeAlias = Annotated[Positive, Field(ge=0.01, le=1000)]


class Box(Input):
    """A building with a flat roof."""

    length_m: Metres
    """Length L, along x."""
    width_m: Metres
    """Width W, along y."""
    height_m: Height
    """Height H of the roof above ground."""
    location: Surroundings | Coefficient = "isolated"
    """C1 and CD, by what stands within three times its height."""


class Nfpa780(Input):
    """The simplified risk assessment of NFPA 780."""

    frame: BuildingMaterial = "nonmetallic"
    """What the frame is made of; with `roof`, it sets C2."""
    roof: BuildingMaterial = "nonmetallic"
    """What the roof is made of."""
    construction: Coefficient | None = None
    """C2 as a number, instead of `frame` and `roof`."""
    contents: Contents | Coefficient = "standard"
    """C3, by the value and combustibility of what is inside."""
    occupancy: Occupancy | Coefficient = "normal"
    """C4, by who is inside."""
    consequence: Consequence | Coefficient = "none"
    """C5, by what a strike would interrupt or release."""

    def problems(self) -> Iterator[Problem]:
        for material in ("frame", "roof"):
            yield from self.at_most_one(material, "construction")


class ServiceLine(Input):
    """A metallic service that enters the structure, and the indoor system that it feeds."""

    id: Id
    """The caller's own name for it."""
    type: ServiceType = "power"
    """What it carries."""
    length_m: Annotated[NonNegative, Field(le=1e6)] = 1000
    """LL, to the first node."""
    installation: Installation | Share = "aerial"
    """CI. `buried_in_mesh` lies wholly inside a meshed earth electrode."""
    transformer: StrictBool | Share = False
    """CT: true for a medium-voltage line that ends in a transformer."""
    environment: Environment | Share = "rural"
    """CE. `urban_tall` is among buildings over 20 m."""
    shielding: LineShielding = "none"
    """Sets CLD and CLI. `protected` is a bonded metal duct or an isolating interface."""
    shield_ohm_per_km: NonNegative | None = None
    """Rs, the shield's resistance; required with `bonded`."""
    withstand_peak_kv: Positive | None = None
    """Uw of the equipment that it feeds: 1, 1.5, 2.5, 4 or 6. Power takes 2.5, telecom 1.5."""
    wiring: Wiring | Share = "unrouted"
    """KS3, by how the indoor wiring avoids loops."""
    adjacent: Box | None = None
    """The structure at the line's far end."""

    def problems(self) -> Iterator[Problem]:
        if self.shielding == "bonded" and self.shield_ohm_per_km is None:
            yield problem("lightning_input.shield_resistance", "shield_ohm_per_km")
        if self.withstand_peak_kv not in (None, *WITHSTAND_LEVELS_KV):
            yield problem(
                "lightning_input.withstand", "withstand_peak_kv", levels=WITHSTAND_LEVELS_KV
            )


class RiskZone(Input):
    """A part of the structure, or of the ground around it, with uniform risk."""

    id: Id
    """The caller's own name for it."""
    people: NonNegative = 1
    """nz, the people in the zone."""
    hours_per_year: Annotated[NonNegative, Field(le=HOURS_PER_YEAR)] = HOURS_PER_YEAR
    """tz, the time that they spend in it."""
    outdoor: bool = False
    """True for ground within 3 m of the structure, where only RA applies."""
    floor: Floor | Share = "concrete"
    """rt, by the surface that people stand on."""
    touch_protection: TouchProtection | Share = "none"
    """PTA, against shock from a flash to the structure. For several, give their product."""
    line_touch_protection: LineTouchProtection | Share = "none"
    """PTU, against shock from a flash to a line."""
    fire_risk: FireRisk | Share = "ordinary"
    """rf, the risk of fire or explosion."""
    fire_protection: FireProtection | Share = "none"
    """rp. It earns nothing where there is a risk of explosion."""
    hazard: Hazard | Annotated[Positive, Field(ge=1, le=100)] = "none"
    """hz, for panic or a difficult evacuation."""
    use: Use | Share | None = None
    """LF, the loss by fire. By default `industrial`, or `explosion` where there is that risk."""
    system_failure: SystemFailure | Share | None = None
    """LO, where a failed system endangers life. By default `none`, or likewise `explosion`."""
    shield_mesh_m: Metres | None = None
    """Mesh width of a screen around the zone."""


class Iec62305(Input):
    """The risk of loss of life, R1, by IEC 62305-2:2010."""

    tolerable_risk_per_year: Annotated[Positive, Field(le=1)] = 1e-5
    """RT."""
    bonding_spd: ProtectionLevel | Share | None = None
    """PEB, of the surge protective devices where the lines enter. By default the LPS's level."""
    coordinated_spd: ProtectionLevel | Share = "none"
    """PSPD, of a coordinated system of surge protective devices."""
    damage_probability: Share | None = None
    """Overrides PB. A value under 1 counts as a lightning protection system."""
    shield_mesh_m: Metres | None = None
    """Mesh width of a screen around the structure."""
    lines: Annotated[list[ServiceLine], Field(max_length=MAX_SERVICE_LINES)] = []
    """The metallic services that enter."""
    zones: Annotated[list[RiskZone], Field(max_length=MAX_ZONES)] = Field(
        default_factory=lambda: [RiskZone(id="inside")]
    )
    """By default one zone, `inside`, with every default."""

    def problems(self) -> Iterator[Problem]:
        if not any(zone.people for zone in self.zones):
            yield problem("lightning_input.nobody", "zones")
