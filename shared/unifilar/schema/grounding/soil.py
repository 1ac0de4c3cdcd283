"""The soil, as a model or as field readings, and the layer spread over it."""

from collections.abc import Iterator
from typing import Annotated, Literal, TypeAlias

from pydantic import Field, field_validator

from unifilar.catalogs.grounding_materials import surface_resistivities_ohm_m
from unifilar.errors import Problem, problem
from unifilar.schema.base import Id, Input, NonNegative, Positive, require_known

ReadingMethod: TypeAlias = Literal["wenner", "schlumberger", "driven_rod"]
Resistivity: TypeAlias = Annotated[Positive, Field(ge=0.01, le=1e6)]
Spacing: TypeAlias = Annotated[Positive, Field(ge=0.1, le=2000)]
Diameter: TypeAlias = Annotated[Positive, Field(ge=1, le=500)]
RodLength: TypeAlias = Annotated[Positive, Field(ge=0.1, le=300)]

GREATEST_LAYER_RATIO = 100
SPACINGS_FOR_TWO_LAYERS = 4
_LEAST_LENGTH_OVER_DIAMETER = 10

_NEEDED = {
    "wenner": ("spacing_m",),
    "schlumberger": ("spacing_m", "inner_spacing_m"),
    "driven_rod": ("length_m", "diameter_mm"),
}
_OPTIONAL = {"wenner": ("probe_depth_m",)}
_GEOMETRY = ("spacing_m", "probe_depth_m", "inner_spacing_m", "length_m", "diameter_mm")


def stubby_rod(length_m: float, diameter_mm: float) -> Iterator[Problem]:
    """Every formula for a rod takes it as thin."""
    if length_m * 1000 < _LEAST_LENGTH_OVER_DIAMETER * diameter_mm:
        yield problem("grounding_input.stubby_rod", "length_m", times=_LEAST_LENGTH_OVER_DIAMETER)


class SoilReading(Input):
    """One measurement of the soil's resistivity."""

    id: Id
    """The caller's own name for it."""
    method: ReadingMethod = "wenner"
    """Four probes evenly spaced, four probes with the inner pair close, or one driven rod."""
    resistance_ohm: Annotated[Positive, Field(ge=1e-6, le=1e7)] | None = None
    """What the instrument read."""
    apparent_ohm_m: Resistivity | None = None
    """The apparent resistivity, instead of `resistance_ohm`."""
    spacing_m: Spacing | None = None
    """Wenner: between probes. Schlumberger: from a current probe to the nearer potential probe."""
    probe_depth_m: Annotated[NonNegative, Field(le=100)] = 0
    """Wenner: how deep the probes are driven."""
    inner_spacing_m: Annotated[Positive, Field(ge=0.01, le=2000)] | None = None
    """Schlumberger: between the potential probes."""
    length_m: RodLength | None = None
    """Driven rod: its buried length."""
    diameter_mm: Diameter | None = None
    """Driven rod: its diameter."""

    @property
    def reach_m(self) -> float:
        """The spacing or the rod's length, which is roughly how deep the reading sees."""
        return self.spacing_m or self.length_m or 0.0

    def problems(self) -> Iterator[Problem]:
        yield from self.exactly_one("resistance_ohm", "apparent_ohm_m")
        needed = _NEEDED[self.method]
        for name in _GEOMETRY:
            if name in needed and not self.given(name):
                yield problem("grounding_input.reading_needs", name, method=self.method)
            elif self.given(name) and name not in needed + _OPTIONAL.get(self.method, ()):
                yield problem("grounding_input.reading_refuses", name, method=self.method)
        if self.length_m and self.diameter_mm:
            yield from stubby_rod(self.length_m, self.diameter_mm)


class GroundingSoil(Input):
    """One or two horizontal layers, given or fitted to readings."""

    resistivity_ohm_m: Resistivity | None = None
    """Resistivity of uniform soil, or of the top layer."""
    lower_resistivity_ohm_m: Resistivity | None = None
    """Resistivity below the top layer: from 0.01 to 100 times the top layer's."""
    top_thickness_m: Annotated[Positive, Field(ge=0.01, le=4000)] | None = None
    """Depth at which the lower layer starts."""
    readings: Annotated[list[SoilReading], Field(min_length=1, max_length=200)] | None = None
    """Measurements to fit a model to, instead of `resistivity_ohm_m`."""
    model: Literal["auto", "uniform", "two_layer"] = "auto"
    """The model to fit. `auto` takes two layers where one errs by over 10 % and two halve that."""
    uniform_ohm_m: Resistivity | None = None
    """Resistivity for the closed forms; by default the mean reading, else the top layer's."""

    @property
    def distinct_spacings(self) -> int:
        return len({reading.reach_m for reading in self.readings or ()})

    def problems(self) -> Iterator[Problem]:
        yield from self.exactly_one("resistivity_ohm_m", "readings")
        yield from self.only_with("lower_resistivity_ohm_m", "resistivity_ohm_m")
        yield from self.only_with("lower_resistivity_ohm_m", "top_thickness_m")
        yield from self.only_with("top_thickness_m", "lower_resistivity_ohm_m")
        described = "two_layer" if self.lower_resistivity_ohm_m else "uniform"
        if self.model not in ("auto", described):
            yield from self.only_with("model", "readings")
        if self.resistivity_ohm_m and self.lower_resistivity_ohm_m:
            ratio = self.lower_resistivity_ohm_m / self.resistivity_ohm_m
            if max(ratio, 1 / ratio) > GREATEST_LAYER_RATIO * (1 + 1e-12):
                yield problem("grounding_input.layer_ratio", "lower_resistivity_ohm_m", ratio=ratio)
        count = self.distinct_spacings
        if self.model == "two_layer" and 0 < count < SPACINGS_FOR_TWO_LAYERS:
            yield problem("grounding_input.few_spacings", "readings", count=count)


class SurfaceLayer(Input):
    """Gravel or paving under people's feet. It changes the tolerable voltages alone."""

    resistivity_ohm_m: Annotated[Positive, Field(ge=1, le=1e9)] | None = None
    """Its resistivity when wet."""
    material: str | None = None
    """A surface material of the `grounding_materials` catalogue, at its lowest wet value."""
    thickness_m: Annotated[Positive, Field(ge=0.001, le=5)] = 0.1
    """Its thickness."""

    @field_validator("material")
    @classmethod
    def _known_material(cls, name: str | None) -> str | None:
        return name if name is None else require_known(name, surface_resistivities_ohm_m())

    def problems(self) -> Iterator[Problem]:
        yield from self.exactly_one("resistivity_ohm_m", "material")
