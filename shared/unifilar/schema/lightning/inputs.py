"""Input of the lightning section."""

from collections.abc import Iterator
from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from unifilar.errors import Problem, over_limit, problem
from unifilar.schema.base import Id, Input, Integer, NonNegative, Number, Positive
from unifilar.schema.lightning.risk import Box, Height, Iec62305, Metres, Nfpa780, ProtectionLevel

MAX_STRUCTURES = 10_000
MAX_SIDE_M = 5000
MAX_MASTS = 500
MAX_PARTS = 100_000
"""Masts, zones and lines of all the structures together."""

DownConductorMaterial: TypeAlias = Literal["copper", "aluminium", "steel", "stainless_steel"]
RoofCoordinate: TypeAlias = Annotated[Number, Field(ge=-2 * MAX_SIDE_M, le=2 * MAX_SIDE_M)]


class Mast(Input):
    """A vertical air terminal, on the roof or beside it."""

    id: Id
    """The caller's own name for it."""
    x_m: RoofCoordinate
    """Position along the roof, which spans 0 to `length_m`."""
    y_m: RoofCoordinate
    """Position across the roof, which spans 0 to `width_m`."""
    tip_height_m: Height
    """Height of the tip above the ground, not above the roof."""
    early_streamer_us: Annotated[NonNegative, Field(le=60)] = 0
    """Time advance of an early-streamer terminal. It is reported, and earns no coverage."""


class AirTermination(Input):
    """What intercepts flashes to the roof."""

    sphere_radius_m: Annotated[Positive, Field(ge=3, le=1000)] | None = None
    """Radius of the rolling sphere. By default the design level's, or else 45 m."""
    masts: Annotated[list[Mast], Field(max_length=MAX_MASTS)] = []
    """Rods and masts."""
    edge_conductor: bool = False
    """True if a conductor runs along every edge of the roof."""
    roof_mesh_m: Metres | None = None
    """Width of a conductor mesh on the roof. It needs `edge_conductor`."""

    def problems(self) -> Iterator[Problem]:
        if self.roof_mesh_m is not None and not self.edge_conductor:
            yield problem("lightning_input.mesh_without_edge", "roof_mesh_m")

    @property
    def is_fitted(self) -> bool:
        """Whether there is any mast or conductor."""
        return bool(self.masts) or self.edge_conductor


class DownConductors(Input):
    """What leads the current from the roof to earth."""

    count: Annotated[Integer, Field(ge=0, le=10**6)] | None = None
    """How many there are; checked when given."""
    section_mm2: Positive | None = None
    """Cross-section of each; checked when given."""
    material: DownConductorMaterial = "copper"
    """Their metal."""
    copper_section_mm2: Positive | None = None
    """A copper section to convert to other metals. By default the copper minimum."""


class InducedVoltage(Input):
    """An overhead line near a stroke to ground."""

    line_height_m: Height
    """Height of the conductor."""
    distance_m: Metres
    """Distance from the stroke to the line."""
    current_peak_ka: Annotated[Positive, Field(le=1000)] = 31
    """The stroke's current."""
    velocity_ratio: Annotated[Positive, Field(lt=1)] = 1 / 3
    """β, the return stroke's speed over that of light."""


class ProtectedStructure(Box):
    """A building. Each block is calculated only when present; with none, `nfpa780` is."""

    id: Id
    """The caller's own name for it."""
    protrusion_height_m: Height | None = None
    """Height above ground of the top of a stack or tower."""
    protection_level: ProtectionLevel = "none"
    """Class of the lightning protection system (LPS), as built or designed."""
    nfpa780: Nfpa780 | None = None
    """The simplified risk assessment."""
    iec62305: Iec62305 | None = None
    """The full risk assessment."""
    air_termination: AirTermination | None = None
    """Coverage of the roof, by the rolling sphere."""
    down_conductors: DownConductors | None = None
    """Number and section of the down conductors."""
    induced_voltage: InducedVoltage | None = None
    """The voltage that a stroke induces on a nearby line."""

    def problems(self) -> Iterator[Problem]:
        for side in ("length_m", "width_m"):
            if getattr(self, side) > MAX_SIDE_M:
                yield over_limit("lightning_input.roof_too_large", side, limit_m=MAX_SIDE_M)

    @property
    def simplified_assessment(self) -> Nfpa780 | None:
        """The `nfpa780` block, which is assumed where there is no block at all."""
        others = (self.iec62305, self.air_termination, self.down_conductors, self.induced_voltage)
        return self.nfpa780 or (None if any(others) else Nfpa780())


class Lightning(Input):
    """Lightning protection of structures. It needs the site's flash density."""

    structures: Annotated[list[ProtectedStructure], Field(min_length=1, max_length=MAX_STRUCTURES)]
    """The buildings to assess."""

    def problems(self) -> Iterator[Problem]:
        risks = [item.iec62305 for item in self.structures if item.iec62305]
        roofs = [item.air_termination for item in self.structures if item.air_termination]
        parts = sum(len(risk.zones) + len(risk.lines) for risk in risks)
        parts += sum(len(roof.masts) for roof in roofs)
        if parts > MAX_PARTS:
            yield over_limit("lightning_input.too_many_parts", "structures", limit=MAX_PARTS)
