"""Cables and overhead lines."""

from collections.abc import Iterator
from itertools import combinations
from math import dist, isclose
from typing import Annotated, Literal, TypeAlias

from pydantic import AfterValidator, Field

from unifilar.catalogs.conductors import ConductorType, conductor_types
from unifilar.errors import Problem, problem, unknown_name
from unifilar.schema.base import (
    Complex,
    Context,
    Count,
    Impedance,
    Input,
    Integer,
    NonNegative,
    Number,
    Positive,
    require_known,
)
from unifilar.schema.network.common import Branch, Phases
from unifilar.schema.network.elements import Position

Point: TypeAlias = tuple[Number, Number]
ConductorTemperature: TypeAlias = Annotated[Number, Field(ge=-20, le=250)]
EndTemperature: TypeAlias = Annotated[Number, Field(ge=20, le=400)]


def _known_type(name: str) -> str:
    return require_known(name, conductor_types())


class Layout(Input):
    """Where each conductor lies, as `[x, y]`."""

    a_m: Point | None = None
    """Phase a."""
    b_m: Point | None = None
    """Phase b."""
    c_m: Point | None = None
    """Phase c."""
    n_m: Point | None = None
    """The neutral."""

    def overlaps(self, diameter_m: float) -> Iterator[Problem]:
        """Conductors too close for Carson's equations, which would give a negative reactance."""
        placed = [(name, point) for name, point in self if point is not None]
        for (first, here), (second, there) in combinations(placed, 2):
            # The neutral may be much thinner than a phase, but cannot lie inside one.
            if dist(here, there) <= (diameter_m / 2 if second == "n_m" else 0.99 * diameter_m):
                yield problem("network.same_position", ("layout", second), other=first)


class Cable(Input):
    """A line's conductors, from the catalogue."""

    type: Annotated[str, AfterValidator(_known_type)]
    """`xlpe_25kv`, `ttu`, `thhn`, `bare_copper` or `acsr`."""
    size: str
    """AWG up to `4/0` and kcmil above, as text: `2`, `3/0`, `350`."""
    parallel: Annotated[Count, Field(le=6)] = 1
    """Conductors per phase."""
    neutral_size: str | None = None
    """A size of the type's neutral conductor; `size` by default."""
    neutral_parallel: Annotated[Integer, Field(ge=0, le=6)] | None = None
    """Neutral conductors, or 0 for none; `parallel` by default."""
    layout: Literal["duct_bank", "trefoil", "crossarm"] | Layout | None = None
    """A named arrangement, or the conductors' positions; the type's own by default."""

    @property
    def catalogue(self) -> ConductorType:
        return conductor_types()[self.type]

    @property
    def neutrals(self) -> int:
        return self.parallel if self.neutral_parallel is None else self.neutral_parallel

    def problems(self) -> Iterator[Problem]:
        if self.size not in self.catalogue.sizes:
            yield unknown_name(self.size, self.catalogue.sizes, "size")
        neutral_sizes = conductor_types()[self.catalogue.neutral_type].sizes
        if self.neutral_size is not None and self.neutral_size not in neutral_sizes:
            yield unknown_name(self.neutral_size, neutral_sizes, "neutral_size")
        if self.layout == "trefoil" and not self.catalogue.insulated:
            yield problem("network.bare_trefoil", "layout", type=self.type)
        if isinstance(self.layout, Layout):
            size = self.catalogue.sizes.get(self.size)
            yield from self.layout.overlaps(size.diameter_mm / 1000 if size else 0)


class Line(Branch):
    """A cable or an overhead line, from the catalogue or by its impedances."""

    length_m: NonNegative
    """Route length, above zero. A line of no length is a switch."""
    phases: Phases = "abc"
    """The phases that it carries."""
    cable: Cable | None = None
    """Its conductors, from the catalogue."""
    z1_ohm_per_km: Impedance | None = None
    """Positive-sequence impedance `[r, x]` of one circuit."""
    z0_ohm_per_km: Impedance | None = None
    """Zero-sequence impedance `[r, x]`; by default three times `z1_ohm_per_km`, a rough guess."""
    z_matrix_ohm_per_km: Annotated[list[list[Complex]], Field(max_length=3)] | None = None
    """Symmetric phase impedance matrix, a row per phase in a, b, c order, the neutral reduced."""
    c1_nf_per_km: NonNegative = 0
    """Positive-sequence shunt capacitance, half at each end."""
    c0_nf_per_km: NonNegative | None = None
    """Zero-sequence shunt capacitance; `c1_nf_per_km` by default."""
    ampacity_a: Positive | None = None
    """Rating of one circuit; by default the catalogue's."""
    derating: Annotated[Positive, Field(le=10)] = 1
    """Multiplies the ampacity, for ambient temperature and grouping."""
    parallel: Count = 1
    """Identical circuits, with no coupling between them."""
    operating_temperature_c: ConductorTemperature | None = None
    """Conductor temperature in the power flow; that section's by default."""
    end_temperature_c: EndTemperature | None = None
    """Conductor temperature at the end of a fault, for the IEC 60909 minimum."""
    route: Annotated[list[Position], Field(min_length=2)] | None = None
    """Its course on a map, as `[longitude, latitude]` points. It changes no calculation."""

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        if self.length_m == 0:
            yield problem("network.zero_line", "length_m")
        ways = (self.cable, self.z1_ohm_per_km, self.z_matrix_ohm_per_km)
        if ways.count(None) != len(ways) - 1:
            yield from self.exactly_one("cable", "z1_ohm_per_km", "z_matrix_ohm_per_km")
        if self.z1_ohm_per_km is None:
            yield from self.only_with("z0_ohm_per_km", "z1_ohm_per_km")
        if self.z1_ohm_per_km == (0, 0):
            yield problem("network.zero_line", "z1_ohm_per_km")
        elif self.z0_ohm_per_km == (0, 0):
            yield problem("network.zero_impedance", "z0_ohm_per_km")
        if self.z_matrix_ohm_per_km is not None:
            yield from _matrix_problems(self.z_matrix_ohm_per_km, len(self.phases))
        if self.cable is not None and isinstance(layout := self.cable.layout, Layout):
            for conductor in self.phases + ("n" if self.cable.neutrals else ""):
                if not layout.given(f"{conductor}_m"):
                    yield problem("input.missing", ("cable", "layout", f"{conductor}_m"))

    def problems_with(self, context: Context) -> Iterator[Problem]:
        yield from super().problems_with(context)
        if self.cable is None:
            return
        bus_kv, most_kv = context.bus_kv[self.from_bus], self.cable.catalogue.max_voltage_kv
        if bus_kv and most_kv and bus_kv > most_kv:
            at = ("cable", "type")
            yield problem("network.cable_voltage", at, most_kv=most_kv, bus_kv=bus_kv)


def _matrix_problems(matrix: list[list[Complex]], order: int) -> Iterator[Problem]:
    at = "z_matrix_ohm_per_km"
    if len(matrix) != order or any(len(row) != order for row in matrix):
        yield problem("network.matrix_shape", at, order=order)
        return
    for i, j in combinations(range(order), 2):
        if not all(map(isclose, matrix[i][j], matrix[j][i])):
            yield problem("network.matrix_asymmetric", (at, j, i))
    own = [complex(*matrix[i][i]) for i in range(order)]
    mutual = [complex(*matrix[i][j]) for i, j in combinations(range(order), 2)] or [0j]
    self_z, mutual_z = sum(own) / len(own), sum(mutual) / len(mutual)
    z1, common_mode = self_z - mutual_z, self_z + (order - 1) * mutual_z
    if min(z.real for z in (*own, z1, common_mode)) < -1e-12:
        yield problem("network.negative_resistance", at)
    elif min(abs(z) for z in (*own, z1, common_mode)) < 1e-12:
        yield problem("network.zero_line", at)
