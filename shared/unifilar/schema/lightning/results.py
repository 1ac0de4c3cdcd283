"""Result of the lightning section."""

from typing_extensions import TypedDict

from unifilar.schema.lightning.risk import ProtectionLevel
from unifilar.schema.results import Pair, SectionResult


class Nfpa780Result(TypedDict):
    """The simplified assessment."""

    c1: float
    """Location coefficient."""
    c2: float
    """Construction coefficient."""
    c3: float
    """Contents coefficient."""
    c4: float
    """Occupancy coefficient."""
    c5: float
    """Consequence coefficient."""
    tolerable_flashes_per_year: float
    """Nc."""
    protection_required: bool
    """True if more flashes are expected than are tolerable."""


class RiskComponents(TypedDict):
    """The parts of R1, each per year."""

    ra: float
    """Shock, from a flash to the structure."""
    rb: float
    """Fire, from a flash to the structure."""
    rc: float
    """Failed systems, from a flash to the structure."""
    rm: float
    """Failed systems, from a flash near the structure."""
    ru: float
    """Shock, from a flash to a line."""
    rv: float
    """Fire, from a flash to a line."""
    rw: float
    """Failed systems, from a flash to a line."""
    rz: float
    """Failed systems, from a flash near a line."""


class ZoneFactors(TypedDict):
    """What a zone's names stand for, and the losses that follow."""

    presence: float
    """The zone's share of the people, times the share of the year."""
    rt: float
    """Reduction by the floor."""
    pta: float
    """Probability of shock from a flash to the structure, given an LPS."""
    ptu: float
    """Probability of shock from a flash to a line."""
    rf: float
    """Reduction by the risk of fire."""
    rp: float
    """Reduction by fire protection."""
    hz: float
    """Increase by a special hazard."""
    lf: float
    """Typical loss by fire."""
    lo: float
    """Typical loss by failed systems."""
    ks2: float
    """Screening of the zone."""
    la: float
    """Loss by shock."""
    lb: float
    """Loss by fire."""
    lc: float
    """Loss by failed systems."""


class ZoneRisk(TypedDict):
    """One zone's part of R1."""

    r1_per_year: float
    """The sum of its components."""
    components_per_year: RiskComponents
    """Its eight components."""
    factors: ZoneFactors
    """The factors behind them."""
    pm: float
    """Probability that a nearby flash fails a system in the zone; 0 outdoors."""


class ServiceLineFactors(TypedDict):
    """What a line's names stand for."""

    ci: float
    """Installation factor."""
    ce: float
    """Environment factor."""
    ct: float
    """Transformer factor."""
    cld: float
    """Shielding factor for flashes to the line."""
    cli: float
    """Shielding factor for flashes near it."""
    pld: float
    """Probability of failure from a flash to the line."""
    pli: float
    """Probability of failure from a flash near it."""
    ks3: float
    """Indoor wiring factor."""
    withstand_peak_kv: float
    """Uw of the equipment that it feeds."""


class ServiceLineResult(TypedDict):
    """Dangerous events on one line."""

    direct_flashes_per_year: float
    """NL, to the line."""
    nearby_flashes_per_year: float
    """NI, near it."""
    adjacent_flashes_per_year: float
    """NDJ, to the structure at its far end."""
    factors: ServiceLineFactors
    """The factors behind them, and behind its share of the risk."""


class DamageProbabilities(TypedDict):
    """What the protection, as given, is worth."""

    pb: float
    """Probability of physical damage."""
    peb: float
    """Probability left by the bonding SPDs."""
    pspd: float
    """Probability left by the coordinated SPDs."""
    pc: float
    """Probability that a flash to the structure fails a system."""
    ks1: float
    """Screening of the structure."""


class RequiredProtection(TypedDict):
    """The lowest protection that meets the tolerable risk."""

    protection_level: ProtectionLevel
    """Class of the lightning protection system."""
    spd_level: ProtectionLevel
    """Level of the surge protective devices."""
    coordinated_spd: bool
    """True if they must form a coordinated system, besides bonding the lines."""
    r1_per_year: float
    """The risk that is left."""


class Iec62305Result(TypedDict):
    """The risk of loss of life."""

    r1_per_year: float
    """R1 with the measures as given."""
    tolerable_risk_per_year: float
    """RT."""
    components_per_year: RiskComponents
    """Each component, over all the zones."""
    zones: dict[str, ZoneRisk]
    """By zone id."""
    nearby_flashes_per_year: float
    """NM, near the structure."""
    lines: dict[str, ServiceLineResult]
    """By line id."""
    probabilities: DamageProbabilities
    """With the measures as given."""
    required: RequiredProtection | None
    """Null if no tabulated pair of LPS and SPDs is enough."""
    best_components_per_year: RiskComponents
    """The components that would be left with a class I LPS and level I SPDs."""


class MastResult(TypedDict):
    """What one mast protects by itself."""

    ground_radius_m: float
    """Radius protected on the ground."""
    roof_radius_m: float
    """Radius of the disc protected on the roof, away from its edges."""
    protected_distance_m: float
    """Reach at roof height, with the sphere resting on the ground."""
    early_streamer_radius_m: float | None
    """Radius claimed by NF C 17-102 at the roof; null for a plain rod. It earns no coverage."""
    early_streamer_max_radius_m: float | None
    """The greatest radius that NF C 17-102 would claim for this terminal."""


class AirTerminationResult(TypedDict):
    """Coverage of the roof. Positions are `[x, y]` in the roof's own axes."""

    sphere_radius_m: float
    """Radius of the rolling sphere."""
    minimum_current_peak_ka: float
    """The least stroke current that this sphere intercepts."""
    exceedance_pct: float
    """Share of first strokes above that current."""
    widest_mesh_m: float
    """The widest roof mesh that covers the inside, at the design level."""
    masts: dict[str, MastResult]
    """By mast id."""
    roof_covered_pct: float
    """Share of the roof's area that is covered."""
    edge_covered_pct: float
    """Share of the edges' length that is covered."""
    exposed_corners: int
    """From 0 to 4."""
    covered: bool
    """True if no point is exposed."""
    exposed_points_m: list[Pair]
    """Up to 200 exposed points of the corners, the edges and the inside, for drawing."""
    exposed_corners_m: list[Pair]
    """The corners that are exposed."""
    exposed_edges_m: list[tuple[Pair, Pair]]
    """The two ends of every exposed stretch of edge."""
    exposure_map: list[str]
    """The inside as up to 64 by 64 equal cells: `#` where the centre is exposed, `.` elsewhere.

    Rows run from y = 0 up, and characters from x = 0. Empty if the whole inside is covered.
    """


class EquivalentSections(TypedDict):
    """Sections of the same resistance as the copper one, in mm²."""

    aluminium: float
    """In aluminium."""
    steel: float
    """In steel."""
    silicon_bronze: float
    """In silicon bronze."""
    stainless_steel: float
    """In stainless steel."""


class DownConductorsResult(TypedDict):
    """The least that the down conductors must be."""

    perimeter_m: float
    """The roof's perimeter."""
    minimum_count: int
    """How many are needed."""
    minimum_section_mm2: float
    """The least section in the given material."""
    copper_section_mm2: float
    """The copper section that was converted."""
    equivalent_section_mm2: EquivalentSections
    """For information: no standard asks for equal resistance."""


class InducedVoltageResult(TypedDict):
    """The surge on a line near a stroke."""

    voltage_peak_kv: float
    """By Rusck's formula, over perfect earth."""
    exceedance_pct: float
    """Share of first strokes above its current."""


class ProtectedStructureResult(TypedDict):
    """One building. A block that was not asked for is null."""

    collection_area_m2: float
    """AD."""
    location_factor: float
    """CD."""
    direct_flashes_per_year: float
    """ND."""
    design_level: ProtectionLevel
    """Sizes the sphere and the down conductors: `protection_level`, or else the required one."""
    nfpa780: Nfpa780Result | None
    """The simplified assessment."""
    iec62305: Iec62305Result | None
    """The full assessment."""
    air_termination: AirTerminationResult | None
    """Coverage of the roof."""
    down_conductors: DownConductorsResult | None
    """Least number and section."""
    induced_voltage: InducedVoltageResult | None
    """The surge on a nearby line."""


class LightningResult(SectionResult):
    """Lightning protection of every structure."""

    ground_flash_density_per_km2_year: float
    """Ng, as measured or estimated."""
    structures: dict[str, ProtectedStructureResult]
    """By structure id."""
