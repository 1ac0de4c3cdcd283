"""Input of the grounding section."""

from collections.abc import Iterator
from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from unifilar.conductor_heating import ONDERDONK_EDITION, ONDERDONK_MATERIALS
from unifilar.errors import Path, Problem, problem
from unifilar.schema.base import Id, Input, Integer, NonNegative, Positive
from unifilar.schema.grounding.electrode import (
    BuriedRing,
    BuriedWire,
    GroundingGrid,
    GroundRods,
    PlanPoint,
    RodCount,
    Side,
)
from unifilar.schema.grounding.fault import GroundingConductor, GroundingFault
from unifilar.schema.grounding.soil import GroundingSoil, SurfaceLayer

Edition: TypeAlias = Literal[2013, 1986, 1976]
VerdictMethod: TypeAlias = Literal["field", "ieee80", "both"]
ResistanceFormula: TypeAlias = Literal["sverak", "schwarz", "laurent"]
Coefficient: TypeAlias = Annotated[Positive, Field(le=100)]

DEFAULT_SEGMENT_M = 0.25


class Ieee80Options(Input):
    """Choices within the closed forms."""

    resistance_formula: ResistanceFormula | None = None
    """The formula whose resistance is used: `sverak` by default, `laurent` in the 1976 edition."""
    schwarz_k: tuple[Coefficient, Coefficient] | None = None
    """`[k1, k2]` for Schwarz's formula, instead of the interpolated ones."""
    conductor_length_m: Annotated[Positive, Field(le=1e7)] | None = None
    """A stated length of grid conductor, which replaces the drawn one in the closed forms only."""


class SurfacePoint(Input):
    """A place on the ground whose voltages are wanted."""

    id: Id
    """The caller's own name for it."""
    position_m: PlanPoint
    """`[x, y]`."""
    step_to_m: PlanPoint | None = None
    """`[x, y]` of the other foot, for a step voltage."""


class FieldSolverOptions(Input):
    """Where the field solver looks, and how finely it cuts the metal."""

    touch_area_m: Annotated[list[PlanPoint], Field(min_length=3, max_length=1000)] | None = None
    """Where people touch earthed metal; by default the grid's outline or the metal's hull."""
    touch_margin_m: Annotated[NonNegative, Field(le=1000)] | None = None
    """How far that area is widened: 0 by default, or 1 where the metal encloses no area."""
    points: Annotated[list[SurfacePoint], Field(max_length=10_000)] = []
    """Places whose voltages are reported."""
    segment_m: Annotated[Positive, Field(ge=0.005, le=10)] = DEFAULT_SEGMENT_M
    """Length of the shortest segments, at the ends of each piece. The longest are 20 times this."""
    map_points: Annotated[Integer, Field(ge=0, le=201)] = 61
    """Points on the longer side of the surface maps; 0 for no maps."""


class GridDesignOptions(Input):
    """The range in which to seek the grid of least copper."""

    spacing_m: tuple[Side, Side] = (1.5, 15)
    """`[least, greatest]` distance between conductors."""
    rod_counts: Annotated[list[RodCount], Field(min_length=1)] | None = None
    """Numbers of rods to try; by default none, then one for each corner and four more at a time."""
    rod_weight: Annotated[NonNegative, Field(le=1000)] = 1
    """What a metre of rod costs, in metres of conductor."""

    def problems(self) -> Iterator[Problem]:
        if self.spacing_m[0] > self.spacing_m[1]:
            yield problem("grounding_input.spacing_order", "spacing_m")


class Grounding(Input):
    """One bonded earth electrode and the soil around it."""

    edition: Edition = 2013
    """Edition of IEEE Std 80. The older ones are for checking existing designs."""
    verdict_method: VerdictMethod = "field"
    """What the checks use: the field solver, the closed forms, or the worse of the two."""
    body_kg: Literal[50, 70] = 50
    """Body weight for the tolerable voltages."""
    max_resistance_ohm: Positive | None = None
    """The owner's limit. Without it, more than 5 Ω draws a warning and fails nothing."""
    soil: GroundingSoil
    """The soil, given or measured."""
    surface: SurfaceLayer | None = None
    """The layer over it; bare soil by default."""
    fault: GroundingFault | None = None
    """The fault. With neither it nor a network, only resistances are calculated."""
    conductor: GroundingConductor = GroundingConductor()
    """The buried conductor."""
    grid: GroundingGrid | None = None
    """A regular grid."""
    rods: GroundRods | None = None
    """Vertical rods."""
    wires: list[BuriedWire] = []
    """Conductors of any other shape."""
    rings: list[BuriedRing] = []
    """Horizontal rings."""
    ieee80: Ieee80Options = Ieee80Options()
    """Options of the closed forms."""
    field: FieldSolverOptions = FieldSolverOptions()
    """Options of the field solver."""
    design: GridDesignOptions | None = None
    """If present, the grid's meshes and the number of rods are chosen for the least copper."""

    @property
    def has_electrode(self) -> bool:
        return bool(self.grid or self.wires or self.rings or (self.rods and self.rods.positions_m))

    @property
    def plain_grid(self) -> GroundingGrid | None:
        """The grid, if nothing but rods is joined to it, as the closed forms need."""
        return None if self.wires or self.rings else self.grid

    def problems(self) -> Iterator[Problem]:
        if self.verdict_method != "field" and self.plain_grid is None:
            yield problem("grounding_input.no_closed_forms", "verdict_method")
        if self.edition == ONDERDONK_EDITION and self.conductor.material not in ONDERDONK_MATERIALS:
            yield problem("grounding_input.copper_only", ("conductor", "material"))
        yield from self.only_with("design", "grid")
        if self.design:
            yield from self._design_problems(self.design)
        else:
            yield from self._grid_problems()
            yield from self._rod_problems()

    def _grid_problems(self) -> Iterator[Problem]:
        if (grid := self.grid) is None:
            return
        if grid.drawn_meshes is None:
            yield problem("grounding_input.no_meshes", "grid")
        for axis, meshes in enumerate(grid.drawn_meshes or ()):
            if grid.notch_meshes(axis, meshes) is None:
                spacing_m = grid.sides_m[axis] / meshes
                at = ("grid", "notch_m", axis)
                yield problem("grounding_input.notch_misses", at, spacing_m=spacing_m)
        if (self.ieee80.conductor_length_m or grid.perimeter_m) < grid.perimeter_m:
            at_length = ("ieee80", "conductor_length_m")
            yield problem("grounding_input.short_conductor", at_length, least_m=grid.perimeter_m)

    def _rod_problems(self) -> Iterator[Problem]:
        if self.rods is None or self.rods.positions_m is not None:
            return
        if self.rods.count is None:
            yield problem("grounding_input.no_rods", "rods")
        elif self.rods.count and self.grid is None:
            yield problem("grounding_input.count_needs_grid", ("rods", "count"))
        else:
            yield from self._too_few_rods(self.rods.count, ("rods", "count"))

    def _design_problems(self, design: GridDesignOptions) -> Iterator[Problem]:
        if self.rods and self.rods.positions_m is not None:
            yield problem("grounding_input.not_with_design", ("rods", "positions_m"))
        if self.ieee80.conductor_length_m is not None:
            yield problem("grounding_input.not_with_design", ("ieee80", "conductor_length_m"))
        for index, count in enumerate(design.rod_counts or ()):
            yield from self._too_few_rods(count, ("design", "rod_counts", index))

    def _too_few_rods(self, count: int, at: Path) -> Iterator[Problem]:
        if self.grid and 0 < count < self.grid.corners:
            yield problem("grounding_input.few_rods", at, corners=self.grid.corners)
