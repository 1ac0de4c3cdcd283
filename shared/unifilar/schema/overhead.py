"""An overhead line's hardware and air, as both `insulation` and `transients` take them.

`unifilar.overhead` turns these into figures.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations
from math import dist, sqrt
from typing import Annotated, Literal, TypeAlias

from pydantic import AfterValidator, Field

from unifilar.catalogs.arresters import arrester_types
from unifilar.catalogs.insulators import insulator_types
from unifilar.catalogs.structures import structure_types
from unifilar.errors import Problem, problem
from unifilar.schema.base import Count, Id, Input, NonNegative, Number, Positive, require_known

MAX_CONDUCTORS = 32

DeviceKilovolts: TypeAlias = Annotated[Positive, Field(ge=0.01, le=1e6)]
WireHeight: TypeAlias = Annotated[Positive, Field(ge=0.01, le=1000)]
InsulatorId: TypeAlias = Annotated[
    str, AfterValidator(lambda name: require_known(name, insulator_types()))
]
ArresterId: TypeAlias = Annotated[
    str, AfterValidator(lambda name: require_known(name, arrester_types()))
]
StructureId: TypeAlias = Annotated[
    str, AfterValidator(lambda name: require_known(name, structure_types()))
]

_OWN_FIGURES = ("creepage_mm", "wet_kv", "dry_kv", "positive_kv", "negative_kv")


class OverheadWire(Input):
    """A bare wire in the line's cross-section."""

    x_m: Annotated[Number, Field(ge=-1000, le=1000)]
    """Distance across the line from the pole's axis."""
    height_m: WireHeight
    """Height above ground at the pole."""
    radius_mm: Annotated[Positive, Field(ge=0.01, le=1000)]
    """Outer radius, or a bundle's equivalent radius."""

    def problems(self) -> Iterator[Problem]:
        if self.height_m <= self.radius_mm / 1000:
            yield problem("overhead.touches_ground", "height_m")

    def distance_m(self, other: "OverheadWire") -> float:
        """Between the two centres."""
        return dist((self.x_m, self.height_m), (other.x_m, other.height_m))


def touching_wires(wires: Sequence[OverheadWire], field: str = "conductors") -> Iterator[Problem]:
    """For the ``problems`` of a model that holds a list of wires in this field."""
    for (first, one), (second, other) in combinations(enumerate(wires), 2):
        if one.distance_m(other) <= (one.radius_mm + other.radius_mm) / 1000:
            yield problem("overhead.conductors_touch", (field, second), other=first + 1)


class OverheadConductor(OverheadWire):
    """One of a structure's wires."""

    id: Id
    """Its name, unique on the structure."""
    kind: Literal["phase", "shield", "neutral"]
    """Shield wires and neutrals are bonded to the pole."""


class LineInsulator(Input):
    """A catalogue string, by `type`, or the user's own, by its figures at standard atmosphere."""

    type: InsulatorId | None = None
    """An id in the `insulators` catalogue."""
    units: Count | None = None
    """Units in the string. If left out, `insulation` sizes the string and `transients` takes 1."""
    creepage_mm: Annotated[Positive, Field(ge=1, le=1e6)] | None = None
    """Creepage distance of the whole string."""
    wet_kv: DeviceKilovolts | None = None
    """Power-frequency flashover voltage in rain, rms."""
    dry_kv: DeviceKilovolts | None = None
    """Power-frequency flashover voltage when dry, rms."""
    positive_kv: DeviceKilovolts | None = None
    """Critical lightning flashover voltage with the conductor positive, crest."""
    negative_kv: DeviceKilovolts | None = None
    """Critical lightning flashover voltage with the conductor negative, crest."""

    def problems(self) -> Iterator[Problem]:
        yield from self.only_with("units", "type")
        if self.type is None:
            if self.positive_kv is None and self.negative_kv is None:
                yield problem("overhead.no_flashover_voltage")
            return
        for name in _OWN_FIGURES:
            yield from self.at_most_one("type", name)
        strings = insulator_types()[self.type]
        if self.units is not None and self.units not in strings:
            yield problem("overhead.not_tabulated", "units", type=self.type, lengths=list(strings))


class LineArrester(Input):
    """The user's own gapless metal-oxide arrester."""

    rated_kv: DeviceKilovolts
    """Rated voltage, rms across the arrester."""
    mcov_kv: DeviceKilovolts
    """Maximum continuous operating voltage, rms across the arrester."""
    nominal_ka: Annotated[Positive, Field(ge=0.1, le=100)]
    """Nominal discharge current, 8/20 µs."""
    residual_kv: DeviceKilovolts
    """Crest voltage at the nominal discharge current."""

    def problems(self) -> Iterator[Problem]:
        if self.mcov_kv > self.rated_kv:
            yield problem("overhead.mcov_above_rating", "mcov_kv", rated_kv=self.rated_kv)
        if self.residual_kv <= (crest_kv := sqrt(2) * self.rated_kv):
            yield problem("overhead.residual_too_low", "residual_kv", least_kv=crest_kv)


class LineStructure(Input):
    """A pole and the wires that it carries."""

    pole_height_m: WireHeight
    """Height of the pole's top above ground."""
    conductors: Annotated[list[OverheadConductor], Field(max_length=MAX_CONDUCTORS)]
    """Phases, shield wires and neutrals. Their order is that of the surge matrix."""
    insulator: LineInsulator | None = None
    """What holds each phase."""

    def problems(self) -> Iterator[Problem]:
        if not self.phases:
            yield problem("overhead.no_phase", "conductors")
        yield from touching_wires(self.conductors)

    @property
    def phases(self) -> list[OverheadConductor]:
        return [wire for wire in self.conductors if wire.kind == "phase"]


ArresterChoice: TypeAlias = ArresterId | LineArrester
"""An id in the `arresters` catalogue, or the user's own ratings."""
StructureChoice: TypeAlias = StructureId | LineStructure
"""An id in the `structures` catalogue, or the user's own layout."""


@cache
def _catalogue_structure(name: str) -> LineStructure:
    return LineStructure.model_validate(structure_types()[name].layout)


def structure_of(choice: str | LineStructure) -> LineStructure:
    """The layout that a `StructureChoice` stands for."""
    return _catalogue_structure(choice) if isinstance(choice, str) else choice


class OverheadLine(Input):
    """The base of a line in either section. A subclass's ``problems`` must yield these too."""

    id: Id
    """The caller's own name for the line."""
    structure: StructureChoice | None = None
    """An id in the `structures` catalogue, or the pole and its conductors."""
    insulator: LineInsulator | None = None
    """Replaces the structure's insulator."""
    sag_m: NonNegative = 0
    """Sag of every conductor at midspan."""
    air_density: Annotated[Number, Field(ge=0.5, le=1.1)] | None = None
    """Relative air density δ. By default it follows from the site's altitude."""
    humidity_factor: Annotated[Number, Field(ge=0.8, le=1.25)] | None = None
    """H, which divides the strength. By default from `humidity_pct`, or else 1."""
    humidity_pct: Annotated[NonNegative, Field(le=100)] | None = None
    """Relative humidity of the air."""
    temperature_c: Annotated[Number, Field(ge=-60, le=60)] = 25
    """Air temperature at which `humidity_pct` holds."""

    def problems(self) -> Iterator[Problem]:
        if self.structure is None:
            return
        wires = structure_of(self.structure).conductors
        lowest = min(wires, key=lambda wire: wire.height_m - wire.radius_mm / 1000)
        if self.sag_m >= lowest.height_m - lowest.radius_mm / 1000:
            yield problem(
                "overhead.sag_reaches_ground", "sag_m", wire=lowest.id, height_m=lowest.height_m
            )

    @property
    def fitted_insulator(self) -> LineInsulator | None:
        """The line's own insulator, or else its structure's."""
        if self.insulator is None and self.structure is not None:
            return structure_of(self.structure).insulator
        return self.insulator
