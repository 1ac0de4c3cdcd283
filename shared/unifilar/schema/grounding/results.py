"""Result of the grounding section."""

from typing import Literal, TypeAlias

from typing_extensions import TypedDict

from unifilar.schema.grounding.inputs import Edition, ResistanceFormula, VerdictMethod
from unifilar.schema.grounding.soil import ReadingMethod
from unifilar.schema.results import Pair, SectionResult

BuriedPoint: TypeAlias = tuple[float, float, float]
"""``[x, y, depth]``."""
GroundFaultType: TypeAlias = Literal["line_to_ground", "two_lines_to_ground"]


class SoilReadingResult(TypedDict):
    """One reading beside the fitted model."""

    method: ReadingMethod
    """How it was measured."""
    spacing_m: float
    """Its probe spacing, or its rod's length."""
    apparent_ohm_m: float
    """Apparent resistivity measured."""
    model_ohm_m: float
    """Apparent resistivity that the model gives for the same arrangement."""


class SoilCurve(TypedDict):
    """What a Wenner array would read over the model, for plotting."""

    spacing_m: list[float]
    """Probe spacings, in geometric progression over the range of the readings."""
    apparent_ohm_m: list[float]
    """Apparent resistivity at each spacing."""


class SoilResult(TypedDict):
    """The soil model."""

    model: Literal["uniform", "two_layer"]
    """The model that the field solver uses."""
    resistivity_ohm_m: float
    """Resistivity of uniform soil, or of the top layer."""
    lower_resistivity_ohm_m: float | None
    """Resistivity of the lower layer."""
    top_thickness_m: float | None
    """Depth at which the lower layer starts."""
    uniform_ohm_m: float
    """Resistivity that the closed forms use."""
    fit_error_pct: float | None
    """Root mean square of model/measured − 1; null without readings."""
    readings: dict[str, SoilReadingResult]
    """Each reading, by id."""
    curve: SoilCurve | None
    """The model's sounding curve; null without readings."""


class SizingFault(TypedDict):
    """A ground fault in the network that the conductor may have to carry."""

    bus: str
    """Where it is."""
    fault: GroundFaultType
    """Its type."""
    ground_a: float
    """Symmetrical earth current, 3·I0."""
    x_r: float | None
    """X/R of Z1 + Z2 + Z0; null where there is no path to earth."""


class GroundingFaultResult(TypedDict):
    """The currents and times that the study rests on."""

    bus: str | None
    """The faulted bus; null if the currents were typed in."""
    current_a: float | None
    """If, the symmetrical earth current; null if only the grid current was given."""
    x_r: float | None
    """X/R of that fault."""
    decrement_factor: float
    """Df over `duration_s`."""
    growth_factor: float
    """Cp."""
    duration_s: float
    """tf, how long the fault lasts."""
    shock_time_s: float
    """ts, how long a shock lasts."""
    conductor_time_s: float
    """tc, how long the conductor carries the fault."""
    conductor_current_a: float
    """Ic, the symmetrical current that sizes the conductor."""
    conductor_bus: str | None
    """Where that fault is; null if its current was typed in."""
    conductor_x_r: float | None
    """X/R of that fault."""
    conductor_decrement_factor: float
    """Df of that fault over `conductor_time_s`."""
    return_impedance_ohm: Pair | None
    """Ze, all the other ways to earth in parallel, as `[r, x]`."""
    sizing_faults: list[SizingFault]
    """Both ground faults at `bus` and at each secondary fed from it; empty without a bus."""


class GroundingConductorResult(TypedDict):
    """The conductor, and the section that the fault asks of it."""

    material: str
    """Its name in the `grounding_materials` catalogue."""
    edition: Edition
    """The edition whose formula sized it."""
    max_temperature_c: float
    """Tm, the highest temperature allowed."""
    ambient_c: float
    """Temperature before the fault."""
    design_current_a: float | None
    """Cp·Df(tc)·Ic."""
    required_area_mm2: float | None
    """The least section that carries that current."""
    required_size: str | None
    """The smallest listed size with that section, ignoring `min_size`; null if none has it."""
    size: str | None
    """The size used; null if an area was given."""
    area_mm2: float
    """The section used."""
    diameter_mm: float
    """The outer diameter used."""


class TolerableVoltages(TypedDict):
    """What a person survives for the shock time."""

    surface_factor: float
    """Cs, the surface layer's derating factor."""
    surface_ohm_m: float
    """ρs, the resistivity under the feet."""
    touch_50kg_v: float
    """Touch voltage for 50 kg."""
    touch_70kg_v: float
    """Touch voltage for 70 kg."""
    step_50kg_v: float
    """Step voltage for 50 kg."""
    step_70kg_v: float
    """Step voltage for 70 kg."""
    touch_v: float
    """Touch voltage for `body_kg`."""
    step_v: float
    """Step voltage for `body_kg`."""


class BuriedRun(TypedDict):
    """A straight length of buried metal."""

    from_m: BuriedPoint
    """`[x, y, depth]` of one end."""
    to_m: BuriedPoint
    """`[x, y, depth]` of the other."""


class ElectrodeLayout(TypedDict):
    """The electrode as drawn."""

    area_m2: float | None
    """Area of the grid; null without one."""
    meshes: tuple[int, int] | None
    """The grid's meshes along x and along y."""
    spacing_m: Pair | None
    """Distance between the grid's conductors along x and along y."""
    conductor_length_m: float
    """Length of the grid, the wires and the rings."""
    conductors: list[BuriedRun]
    """Their straight runs, for drawing the plan."""
    rod_count: int
    """Number of rods."""
    rod_length_m: float
    """Length of all the rods together."""
    rod_positions_m: list[Pair]
    """`[x, y]` of each rod: anticlockwise from the origin, or in the order given."""


class GroundingMethodResult(TypedDict):
    """What both methods give. Without a fault, only the resistance."""

    resistance_ohm: float
    """Rg, the resistance to remote earth."""
    split_factor: float | None
    """Sf, from this method's own resistance; null if the grid current was given."""
    grid_current_a: float | None
    """IG, the current from the electrode into the earth."""
    gpr_v: float | None
    """Ground potential rise."""
    touch_v: float | None
    """The worst touch voltage; in the closed forms, the mesh voltage Em."""
    step_v: float | None
    """The worst step voltage."""


class Ieee80Result(GroundingMethodResult):
    """The closed forms of IEEE Std 80."""

    resistance_formula: ResistanceFormula
    """The formula that gave `resistance_ohm`."""
    sverak_ohm: float
    """Resistance by Sverak's formula."""
    schwarz_ohm: float | None
    """Resistance by Schwarz's; null for a shape at which it gives no positive figure."""
    laurent_ohm: float
    """Resistance by Laurent's."""
    k1: float
    """Schwarz's first coefficient."""
    k2: float
    """Schwarz's second coefficient."""
    spacing_m: float
    """D, the mean of the two spacings."""
    n: float
    """Effective number of parallel conductors, for the mesh voltage."""
    ki: float
    """Irregularity factor for the mesh voltage."""
    km: float
    """Spacing factor for the mesh voltage."""
    step_ki: float
    """Irregularity factor for the step voltage. It differs from `ki` in the 1986 edition only."""
    ks: float
    """Spacing factor for the step voltage."""
    mesh_length_m: float
    """LM, the effective length for the mesh voltage."""
    step_length_m: float
    """LS, the effective length for the step voltage."""
    outside_validity: list[str]
    """Ranges breached: `n`, `depth`, `diameter`, `spacing`, `soil`, `mesh_shape`, `grid_shape`."""


class SurfacePointResult(TypedDict):
    """Voltages at one place on the ground."""

    potential_v: float | None
    """Potential against remote earth."""
    touch_v: float | None
    """Ground potential rise less that potential."""
    step_v: float | None
    """Difference of potential to `step_to_m`."""


class LeakingSegment(BuriedRun):
    """One of the field solver's segments."""

    leakage_a: float | None
    """The current that it passes into the soil."""


class SurfaceMap(TypedDict):
    """Voltages on the ground, to 3 m beyond the metal. Each table is indexed `[y][x]`."""

    x_m: list[float]
    """x of each column."""
    y_m: list[float]
    """y of each row."""
    potential_v: list[list[float]]
    """Potential against remote earth."""
    touch_v: list[list[float]]
    """Ground potential rise less that potential, inside the touch area and outside it."""
    step_v: list[list[float]]
    """Largest difference to a point 1 m away, along the slope or across it."""


class FieldSolverResult(GroundingMethodResult):
    """The numerical solution."""

    touch_position_m: Pair | None
    """`[x, y]` of the worst touch voltage."""
    touch_on_boundary: bool | None
    """Whether that place is at the edge of the touch area."""
    step_positions_m: tuple[Pair, Pair] | None
    """`[x, y]` of both feet in the worst step."""
    touch_outside_v: float | None
    """The worst touch voltage with the touch area widened by 1 m."""
    touch_area_m: list[Pair]
    """Corners of the touch area before its margin; one or two where the metal encloses none."""
    touch_margin_m: float
    """How far that area was widened."""
    segment_count: int
    """Number of segments."""
    points: dict[str, SurfacePointResult]
    """The places asked for, by id."""
    segments: list[LeakingSegment]
    """Every segment with its leakage."""
    map: SurfaceMap | None
    """The surface maps."""


class GridDesignResult(TypedDict):
    """The outcome of the automatic design."""

    found: bool
    """Whether a candidate passes. If none does, the results describe the last one."""
    meshes: tuple[int, int]
    """Meshes along x and along y."""
    rod_count: int
    """Number of rods."""
    cost_m: float
    """Length of the grid's conductor, plus `rod_weight` times that of the rods."""
    candidates: int
    """How many candidates there were."""
    candidates_tried: int
    """How many were calculated, cheapest first."""


class GroundingResult(SectionResult):
    """Resistance and safety of the earth electrode."""

    edition: Edition
    """Edition of IEEE Std 80."""
    verdict_method: VerdictMethod
    """The method behind the next four figures and the checks. `both` takes the larger of each."""
    resistance_ohm: float | None
    """Resistance to remote earth."""
    gpr_v: float | None
    """Ground potential rise."""
    touch_v: float | None
    """The worst touch voltage."""
    step_v: float | None
    """The worst step voltage."""
    soil: SoilResult
    """The soil model."""
    fault: GroundingFaultResult | None
    """Currents and times."""
    conductor: GroundingConductorResult | None
    """The conductor."""
    tolerable: TolerableVoltages | None
    """Tolerable voltages."""
    layout: ElectrodeLayout | None
    """The electrode as drawn."""
    ieee80: Ieee80Result | None
    """The closed forms; null unless there is a grid with no wires or rings."""
    field: FieldSolverResult | None
    """The numerical solution."""
    design: GridDesignResult | None
    """The automatic design."""
