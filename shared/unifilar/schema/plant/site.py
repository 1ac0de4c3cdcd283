"""The parts of the plant form for grounding, insulation and lightning."""

from typing import Annotated

from pydantic import Field

from unifilar.schema.base import Input, Integer, NonNegative, Positive
from unifilar.schema.grounding.soil import Diameter, Resistivity, RodLength, Spacing
from unifilar.schema.lightning.inputs import RoofCoordinate
from unifilar.schema.lightning.risk import (
    BuildingMaterial,
    Consequence,
    Contents,
    Height,
    Occupancy,
    ProtectionLevel,
    Surroundings,
)
from unifilar.schema.plant.kinds import (
    Choices,
    GridMetal,
    GridSize,
    NeutralSize,
    RowName,
    RowOf,
    SurfaceMaterial,
    YesOrNo,
)


class PlantGrounding(Input):
    """A rectangular grid and its soil."""

    resistivity_ohm_m: Resistivity | None = None
    """Of uniform soil, or of the top layer; instead of `wenner_readings`."""
    lower_resistivity_ohm_m: Resistivity | None = None
    """Resistivity below the top layer."""
    top_thickness_m: Annotated[Positive, Field(ge=0.05, le=100)] | None = None
    """Depth at which the lower layer starts."""
    surface_material: SurfaceMaterial | None = None
    """The layer over the soil; bare soil by default."""
    surface_resistivity_ohm_m: Annotated[Positive, Field(ge=1, le=1e7)] | None = None
    """That layer's wet resistivity, instead of `surface_material`."""
    surface_thickness_m: Annotated[Positive, Field(ge=0.01, le=1)] = 0.1
    """That layer's thickness."""
    length_m: Annotated[Positive, Field(ge=1, le=200)]
    """One side of the grid."""
    width_m: Annotated[Positive, Field(ge=1, le=200)]
    """The other side."""
    depth_m: Annotated[Positive, Field(ge=0.1, le=5)] = 0.5
    """Burial depth."""
    spacing_m: Annotated[Positive, Field(ge=0.5, le=200)] | None = None
    """Distance between conductors; chosen if left out."""
    rod_count: Annotated[Integer, Field(ge=0, le=200)] | None = None
    """Rods round the outline: none, or at least 4. Chosen if left out."""
    rod_length_m: RodLength = 2.4
    """Length of each rod."""
    rod_diameter_mm: Diameter = 15.88
    """Diameter of each rod."""
    material: GridMetal = "copper_soft"
    """Metal of the grid's conductor."""
    size: GridSize | None = None
    """Its size; chosen if left out."""
    neutral: Annotated[str, Choices.of("neutral", "none", "one_way", "both_ways")] = "none"
    """Whether the utility's multigrounded neutral is bonded to the grid, and how it runs."""
    neutral_size: NeutralSize = "2"
    """Size of that ACSR neutral."""
    neutral_span_m: Annotated[Positive, Field(ge=10, le=2000)] = 200
    """Distance between its earthed poles."""
    neutral_footing_ohm: Annotated[Positive, Field(ge=0.1, le=1000)] = 25
    """Resistance of the earth at each of those poles."""
    fault_duration_s: Annotated[Positive, Field(ge=0.03, le=10)] | None = None
    """How long a ground fault lasts; by default what the protection takes, or else 0.5."""


class PlantReading(Input):
    """One Wenner measurement."""

    spacing_m: Spacing
    """Distance between probes."""
    resistance_ohm: Annotated[Positive, Field(ge=1e-4, le=1e6)] | None = None
    """What the instrument read."""
    apparent_ohm_m: Resistivity | None = None
    """The apparent resistivity, instead of `resistance_ohm`."""


class PlantInsulation(Input):
    """The medium-voltage equipment and its arresters."""

    highest_voltage_kv: Annotated[Positive, Field(gt=1, le=52)] | None = None
    """Highest operating voltage; by default 5 % above the nominal."""
    arrester_rated_kv: Annotated[Positive, Field(ge=1, le=100)] | None = None
    """The arrester's rated voltage; chosen if left out."""
    arrester_mcov_kv: Annotated[Positive, Field(ge=1, le=100)] | None = None
    """Its maximum continuous operating voltage; by default a typical one for its rating."""
    arrester_lightning_peak_kv: Annotated[Positive, Field(ge=1, le=500)] | None = None
    """Its lightning protective level; by default a typical one for its rating."""
    arrester_switching_peak_kv: Annotated[Positive, Field(ge=1, le=500)] | None = None
    """Its switching protective level."""
    external_distance_m: Annotated[NonNegative, Field(le=500)]
    """From the arrester to the insulation in air, along the conductor and with the leads."""
    internal_distance_m: Annotated[NonNegative, Field(le=500)] | None = None
    """From the arrester to the transformer's windings; `external_distance_m` by default."""
    span_m: Annotated[Positive, Field(ge=5, le=1000)] = 50
    """The last span of the overhead line."""
    crossarms: Annotated[str, Choices.of("crossarms", "earthed_crossarms", "wood_poles")] = (
        "earthed_crossarms"
    )
    """How that line is built."""
    indoors: YesOrNo = "no"
    """Whether the insulation in air stays dry."""
    external_power_frequency_kv: Annotated[Positive, Field(ge=1, le=500)] | None = None
    """Nameplate power-frequency withstand of the insulation in air."""
    external_lightning_peak_kv: Annotated[Positive, Field(ge=1, le=1000)] | None = None
    """Nameplate lightning impulse withstand of the insulation in air."""
    internal_power_frequency_kv: Annotated[Positive, Field(ge=1, le=500)] | None = None
    """Nameplate power-frequency withstand of the windings."""
    internal_lightning_peak_kv: Annotated[Positive, Field(ge=1, le=1000)] | None = None
    """Nameplate lightning impulse withstand of the windings."""


class PlantBuilding(Input):
    """A building with a flat roof."""

    id: RowName
    """The caller's own name for it."""
    length_m: Annotated[Positive, Field(ge=0.5, le=1000)]
    """Its side along x."""
    width_m: Annotated[Positive, Field(ge=0.5, le=1000)]
    """Its side along y."""
    height_m: Height
    """Height of the roof."""
    location: Annotated[str, Choices.like("location", Surroundings)] = "isolated"
    """What stands within three times its height."""
    frame: Annotated[str, Choices.like("construction", BuildingMaterial)] = "nonmetallic"
    """What the frame is made of."""
    roof: Annotated[str, Choices.like("construction", BuildingMaterial)] = "nonmetallic"
    """What the roof is made of."""
    contents: Annotated[str, Choices.like("contents", Contents)] = "standard"
    """Value and combustibility of what is inside."""
    occupancy: Annotated[str, Choices.like("occupancy", Occupancy)] = "normal"
    """Who is inside."""
    consequence: Annotated[str, Choices.like("consequence", Consequence)] = "none"
    """What a strike would interrupt or release."""
    protection_level: Annotated[str, Choices.like("level", ProtectionLevel)] = "none"
    """Class of its lightning protection system."""
    edge_conductor: YesOrNo = "no"
    """Whether a conductor runs along every edge of the roof."""
    roof_mesh_m: Annotated[Positive, Field(ge=0.5, le=100)] | None = None
    """Width of a conductor mesh on the roof."""
    down_conductors: Annotated[Integer, Field(ge=0, le=1000)] | None = None
    """How many there are; checked when given."""


class PlantMast(Input):
    """A vertical air terminal."""

    building: Annotated[RowName, RowOf(("buildings",))] | None = None
    """The building that it protects. It may be left out where there is only one."""
    x_m: RoofCoordinate
    """Position along the building's length, from a corner."""
    y_m: RoofCoordinate
    """Position across its width, from the same corner."""
    tip_height_m: Height
    """Height of the tip above the ground."""
