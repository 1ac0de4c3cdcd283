"""The plant form: what a designer has at hand, in flat parts. It expands into a whole study."""

from typing import Annotated

from pydantic import Field

from unifilar.schema.base import Input
from unifilar.schema.plant.figures import PlantFigure
from unifilar.schema.plant.site import (
    PlantBuilding,
    PlantGrounding,
    PlantInsulation,
    PlantMast,
    PlantReading,
)
from unifilar.schema.plant.supply import (
    PlantDevice,
    PlantFeeder,
    PlantMediumVoltage,
    PlantProject,
    PlantTransformer,
    PlantUtility,
)


class Plant(Input):
    """A plant fed from a utility's pole. A part that is left out is skipped, with its study."""

    project: PlantProject = PlantProject()
    """The particulars for the cover, the altitude and the thunder days."""
    utility: PlantUtility | None = None
    """The supply at the pole."""
    medium_voltage: PlantMediumVoltage | None = None
    """The service cable. Without it, the plant's bus is the pole."""
    transformers: Annotated[list[PlantTransformer], Field(max_length=100)] = []
    """Each with its own switchboard."""
    feeders: Annotated[list[PlantFeeder], Field(max_length=500)] = []
    """The loads on the switchboards."""
    devices: Annotated[list[PlantDevice], Field(max_length=701)] = []
    """The overcurrent devices that are already decided, wholly or in part."""
    grounding: PlantGrounding | None = None
    """The earth grid."""
    wenner_readings: Annotated[list[PlantReading], Field(max_length=200)] = []
    """Measurements of the soil, instead of its resistivity."""
    insulation: PlantInsulation | None = None
    """Arresters and insulation levels at medium voltage."""
    buildings: Annotated[list[PlantBuilding], Field(max_length=100)] = []
    """The buildings to assess for lightning."""
    masts: Annotated[list[PlantMast], Field(max_length=500)] = []
    """Their air terminals."""
    review: Annotated[list[PlantFigure], Field(max_length=500)] = []
    """The designer's own figures."""
