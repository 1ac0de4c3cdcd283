"""Lightning on an overhead line, whose circuit is generated from its structure."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field, Strict

from unifilar.errors import Problem, over_limit, problem, unknown_name
from unifilar.schema.base import (
    Count,
    Id,
    Input,
    Integer,
    NonNegative,
    Number,
    Positive,
    Share,
)
from unifilar.schema.overhead import (
    ArresterChoice,
    LineStructure,
    OverheadLine,
    StructureChoice,
    structure_of,
)
from unifilar.schema.transients.circuits import (
    MAX_ELEMENTS,
    SAME_TIME,
    largest_step_s,
    step_problems,
)
from unifilar.schema.transients.elements import LIGHT_M_PER_S, GapModel, Ohms
from unifilar.schema.transients.waves import RampWave, Wave

MAX_STROKES = 1_000_000
POLE = "pole"
STROKE_HALF_S = 77.5e-6
"""Median time to half value of a first negative stroke."""


class PoleArresters(Input):
    """Arresters across the insulators, on every pole or on some."""

    arrester: ArresterChoice
    """An id in the `arresters` catalogue, or the arrester's ratings."""
    phases: Annotated[list[Id], Field(min_length=1)] | None = None
    """Ids of the phases that have one; by default all."""
    every: Count = 1
    """They stand on one pole in this many."""
    offset: Integer = 0
    """The number of one pole that has them. The stroke falls at or just past pole 0."""
    energy_kj: Positive | None = None
    """Energy rating, for the check `arrester_energy`."""


class LineStroke(Input):
    """One stroke, or without `peak_ka` the search for the least one that causes a flashover."""

    id: Id
    """The caller's own name for the stroke."""
    target: Id
    """`pole`, or the id of the conductor that is struck."""
    position: Annotated[NonNegative, Field(le=0.5)] = 0
    """Where, as a share of the span from pole 0 towards pole 1."""
    peak_ka: Annotated[Positive, Field(le=10_000)] | None = None
    """Crest current. Leave it out to find the critical current."""
    polarity: Literal["negative", "positive"] = "negative"
    """Sign of the current that enters the line."""
    wave: Wave = RampWave(shape="ramp", front_s=2e-6, half_s=STROKE_HALF_S)
    """The current's course in time."""
    angle_deg: Number | None = None
    """Angle of the first phase's own voltage, 0 at its crest. Without it the line is dead."""
    must_withstand: bool = False
    """True asks for the check `stroke_withstand`."""

    def problems(self) -> Iterator[Problem]:
        if self.target == POLE and self.position:
            yield problem("transients_input.pole_position", "position")
        if self.must_withstand:
            yield from self.only_with("must_withstand", "peak_ka")


class LinePerformance(Input):
    """The flashover rate, from strokes drawn at random. It needs the site's flash density."""

    strokes: Annotated[Integer, Field(ge=1)] = 2000
    """How many strokes to draw, up to a million."""
    seed: Annotated[int, Strict(), Field(ge=0, lt=2**64)] = 1
    """The same seed gives the same strokes, on any number of workers."""
    front_s: Annotated[Positive, Field(lt=STROKE_HALF_S)] | None = None
    """One front time for all strokes; by default each has its own, drawn."""
    shielding_factor: Share = 0
    """The share of flashes that nearby trees and buildings take."""
    limit_per_100km_year: NonNegative | None = None
    """The greatest rate allowed, for the check `flashover_rate`."""

    def problems(self) -> Iterator[Problem]:
        if self.strokes > MAX_STROKES:
            yield over_limit("transients_input.too_many_strokes", "strokes", limit=MAX_STROKES)


class StruckLine(OverheadLine):
    """An overhead line of equal spans, with every pole earthed."""

    voltage_kv: Annotated[Positive, Field(le=2000)]
    """Nominal voltage, line to line and rms."""
    structure: StructureChoice
    """An id in the `structures` catalogue, or the pole and its conductors."""
    span_m: Annotated[Positive, Field(le=100_000)]
    """Distance between poles."""
    footing_ohm: Ohms
    """Each pole's resistance to earth, at low current."""
    resistivity_ohm_m: Positive | None = None
    """The soil's. Without it footings do not ionise, and induced voltages see perfect ground."""
    pole_impedance_ohm: Ohms | None = None
    """Surge impedance of the pole; by default from its height."""
    flashover_model: GapModel = "integration"
    """The insulators' criterion of flashover."""
    arresters: PoleArresters | None = None
    """Line arresters."""
    spans_each_side: Count = 5
    """Spans modelled on each side of pole 0. Beyond them the line is endless."""
    time_step_s: Positive = 1e-8
    """The fixed step. It may not exceed the travel time down the pole."""
    duration_s: Positive = 2e-5
    """How long each stroke is followed."""
    strokes: list[LineStroke] = []
    """Single strokes and critical currents."""
    performance: LinePerformance | None = None
    """Asks for the flashover rate."""

    @property
    def layout(self) -> LineStructure:
        return structure_of(self.structure)

    @property
    def steps(self) -> int:
        return round(self.duration_s / self.time_step_s)

    @property
    def protected_phases(self) -> list[str]:
        """Ids of the phases that have arresters."""
        if self.arresters is None:
            return []
        chosen = self.arresters.phases
        return [wire.id for wire in self.layout.phases if chosen is None or wire.id in chosen]

    @property
    def element_count(self) -> int:
        """At most: each pole's span, shaft, footing, insulators and arresters."""
        every = self.arresters.every if self.arresters else 1
        poles = 2 * self.spans_each_side + 1
        arresters = len(self.protected_phases) * -(-poles // every)
        return poles * (3 + len(self.layout.phases)) + arresters

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        yield from step_problems(time_step_s=self.time_step_s, duration_s=self.duration_s)
        yield from self._name_problems()
        if self.fitted_insulator is None:
            yield problem("input.missing", "insulator")
        travel_s = min(self.layout.pole_height_m, self.span_m) / LIGHT_M_PER_S
        if travel_s < self.time_step_s * (1 - SAME_TIME):
            largest_s = largest_step_s(travel_s)
            yield problem("transients_input.step_above_pole", "time_step_s", largest_s=largest_s)
        if self.element_count > MAX_ELEMENTS:
            yield over_limit(
                "transients_input.too_many_poles",
                "spans_each_side",
                count=self.element_count,
                limit=MAX_ELEMENTS,
            )

    def _name_problems(self) -> Iterator[Problem]:
        wires = [wire.id for wire in self.layout.conductors]
        if POLE in wires:
            at = ("structure", "conductors", wires.index(POLE), "id")
            yield problem("transients_input.reserved_id", at)
        for index, stroke in enumerate(self.strokes):
            if stroke.target not in (POLE, *wires):
                yield unknown_name(stroke.target, [POLE, *wires], ("strokes", index, "target"))
        phases = [wire.id for wire in self.layout.phases]
        for index, name in enumerate((self.arresters and self.arresters.phases) or ()):
            if name not in phases:
                yield unknown_name(name, phases, ("arresters", "phases", index))
