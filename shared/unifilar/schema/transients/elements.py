"""What a circuit is made of. Voltages and currents are instantaneous or crest values."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from unifilar.errors import Problem, problem
from unifilar.schema.base import SMALLEST, Id, Input, NonNegative, Number, Positive
from unifilar.schema.overhead import MAX_CONDUCTORS, ArresterChoice, OverheadWire, touching_wires
from unifilar.schema.transients.waves import Wave

GROUND = "ground"
LIGHT_M_PER_S = 299_792_458.0
CONTACT_OHM = 1e-4
"""A closed switch, an arc or a stiff source. The nodal method has no room for a true zero."""
SOIL_GRADIENT_KV_PER_M = 400.0

GapModel: TypeAlias = Literal["threshold", "volt_time", "integration", "leader"]
Ohms: TypeAlias = Annotated[Positive, Field(ge=1e-9)]
CurvePoints: TypeAlias = Annotated[list[NonNegative], Field(min_length=1, max_length=1000)]
Matrix: TypeAlias = Annotated[list[list[Number]], Field(min_length=1, max_length=MAX_CONDUCTORS)]
Nodes: TypeAlias = Id | Annotated[list[Id], Field(min_length=1, max_length=MAX_CONDUCTORS)]
Wires: TypeAlias = Annotated[list[OverheadWire], Field(min_length=1, max_length=MAX_CONDUCTORS)]


class TwoTerminal(Input):
    """An element whose voltage is `from` minus `to`, and whose current runs from `from` to `to`."""

    id: Id
    """The caller's own name for the element."""
    from_node: Annotated[Id, Field(alias="from")]
    """Any name; `ground` is the reference."""
    to_node: Annotated[Id, Field(alias="to")] = GROUND
    """The other node."""

    @property
    def ends(self) -> tuple[str, str]:
        return self.from_node, self.to_node

    def problems(self) -> Iterator[Problem]:
        if self.from_node == self.to_node:
            yield problem("transients_input.same_node", "from", node=self.from_node)


class CircuitResistor(TwoTerminal):
    """A linear resistor."""

    type: Literal["resistor"]
    """Selects this element."""
    resistance_ohm: Ohms
    """Its resistance."""


class CircuitInductor(TwoTerminal):
    """A linear inductor."""

    type: Literal["inductor"]
    """Selects this element."""
    inductance_h: Positive
    """Its inductance."""
    initial_ka: Number | None = None
    """Current at t = 0, in place of the one that the circuit's start gives."""


class CircuitCapacitor(TwoTerminal):
    """A linear capacitor."""

    type: Literal["capacitor"]
    """Selects this element."""
    capacitance_f: Positive
    """Its capacitance."""
    initial_kv: Number | None = None
    """Voltage at t = 0, in place of the one that the circuit's start gives."""


class CircuitVoltageSource(TwoTerminal):
    """A voltage behind a resistance. Its current is what it delivers into `from`."""

    type: Literal["voltage_source"]
    """Selects this element."""
    peak_kv: Number
    """Signed crest of the wave."""
    wave: Wave
    """Its course in time."""
    resistance_ohm: Ohms = CONTACT_OHM
    """Series resistance."""


class CircuitCurrentSource(TwoTerminal):
    """An ideal current, delivered into `from`."""

    type: Literal["current_source"]
    """Selects this element."""
    peak_ka: Number
    """Signed crest of the wave."""
    wave: Wave
    """Its course in time."""


class CircuitSwitch(TwoTerminal):
    """A timed switch, which closes at most once and opens at most once."""

    type: Literal["switch"]
    """Selects this element."""
    closed: bool = False
    """Its state at the start."""
    close_s: NonNegative | None = None
    """It conducts from the first step that begins at or after this time."""
    open_s: NonNegative | None = None
    """It opens at the first current zero at or after this time."""
    chop_ka: NonNegative = 0
    """A current this small is cut without waiting for its zero."""
    resistance_ohm: Ohms = CONTACT_OHM
    """Resistance when closed."""


class CircuitArrester(TwoTerminal):
    """A gapless metal-oxide arrester, from its ratings or from its curve."""

    type: Literal["arrester"]
    """Selects this element."""
    arrester: ArresterChoice | None = None
    """An id in the `arresters` catalogue, or the arrester's ratings."""
    currents_ka: CurvePoints | None = None
    """The curve's currents, rising. The origin may be left out."""
    voltages_kv: CurvePoints | None = None
    """The voltage at each of those currents."""
    energy_kj: Positive | None = None
    """Energy rating, for the check `arrester_energy`."""

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        yield from self.exactly_one("arrester", "currents_ka")
        yield from self.only_with("voltages_kv", "currents_ka")
        if self.currents_ka and self.voltages_kv:
            yield from _curve_problems(self.currents_ka, self.voltages_kv, "voltages_kv")
        elif self.currents_ka:
            yield problem("input.missing", "voltages_kv")


class CircuitGap(TwoTerminal):
    """An insulator or an air gap. Once it flashes over it stays closed."""

    type: Literal["gap"]
    """Selects this element."""
    model: GapModel = "integration"
    """The criterion of flashover."""
    cfo_kv: Positive | None = None
    """Critical flashover voltage; by default 560 kV for each metre of `length_m`."""
    cfo_negative_kv: Positive | None = None
    """The same with `from` negative; by default `cfo_kv`."""
    length_m: Positive | None = None
    """Arcing distance."""
    factor: Positive = 1
    """Multiplies the strength, as for altitude."""
    clock_start_s: NonNegative | None = None
    """Origin of the `volt_time` curve; by default the surge's arrival at the gap."""
    resistance_ohm: Ohms = CONTACT_OHM
    """Resistance of the arc."""

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        if self.cfo_kv is None and self.length_m is None:
            yield problem("input.one_needed", names=["`cfo_kv`", "`length_m`"])


class CircuitSaturableInductor(TwoTerminal):
    """An iron core without hysteresis. Its loss is a resistor beside it."""

    type: Literal["saturable_inductor"]
    """Selects this element."""
    currents_ka: CurvePoints
    """The curve's currents, rising. The origin may be left out."""
    fluxes_wb: CurvePoints
    """The flux linkage at each of those currents."""
    initial_wb: Number | None = None
    """Flux linkage at t = 0, in place of the one that the circuit's start gives."""

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        yield from _curve_problems(self.currents_ka, self.fluxes_wb, "fluxes_wb")


class CircuitFooting(TwoTerminal):
    """An earth electrode whose resistance falls as the soil around it ionises."""

    type: Literal["footing"]
    """Selects this element."""
    resistance_ohm: Ohms
    """Resistance at low current."""
    resistivity_ohm_m: Positive
    """Resistivity of the soil."""
    gradient_kv_per_m: Positive = SOIL_GRADIENT_KV_PER_M
    """The field at which the soil breaks down."""


class CircuitLine(Input):
    """A line or cable of one or more conductors, as travelling waves."""

    id: Id
    """The caller's own name for the element."""
    type: Literal["line"]
    """Selects this element."""
    from_node: Annotated[Nodes, Field(alias="from")]
    """The node of each conductor at one end."""
    to_node: Annotated[Nodes, Field(alias="to")] = GROUND
    """The node of each conductor at the other end; `ground` alone earths them all."""
    length_m: Positive
    """Its length."""
    resistance_ohm: NonNegative = 0
    """Resistance of each conductor over the whole length."""
    surge_impedance_ohm: Ohms | Matrix | None = None
    """One conductor's surge impedance, or the matrix of several."""
    conductors: Wires | None = None
    """The cross-section over perfect ground, in place of the surge impedance."""
    velocity_m_per_s: Positive = LIGHT_M_PER_S
    """Speed of the waves, with `surge_impedance_ohm` or `conductors`."""
    inductance_h_per_km: Positive | Matrix | None = None
    """One conductor's series inductance, or the matrix. With it, each mode has its own speed."""
    capacitance_f_per_km: Positive | Matrix | None = None
    """One conductor's capacitance, or the nodal matrix, with no positive term off its diagonal."""

    @property
    def from_nodes(self) -> list[str]:
        return [self.from_node] if isinstance(self.from_node, str) else self.from_node

    @property
    def to_nodes(self) -> list[str]:
        if self.to_node == GROUND:
            return [GROUND] * len(self.from_nodes)
        return [self.to_node] if isinstance(self.to_node, str) else self.to_node

    def problems(self) -> Iterator[Problem]:
        yield from self.exactly_one("surge_impedance_ohm", "conductors", "inductance_h_per_km")
        yield from self.only_with("inductance_h_per_km", "capacitance_f_per_km")
        yield from self.only_with("capacitance_f_per_km", "inductance_h_per_km")
        yield from self.only_with("velocity_m_per_s", "surge_impedance_ohm", "conductors")
        yield from touching_wires(self.conductors or ())
        count = len(self.from_nodes)
        for name, items in (("to", self.to_nodes), ("conductors", self.conductors)):
            if items is not None and len(items) != count:
                yield problem("transients_input.one_per_conductor", name, count=count)
        for name in ("surge_impedance_ohm", "inductance_h_per_km", "capacitance_f_per_km"):
            if (value := getattr(self, name)) is not None:
                rows = value if isinstance(value, list) else [[value]]
                if {len(rows), *map(len, rows)} != {count}:
                    yield problem("transients_input.matrix_size", name, count=count)


def _curve_problems(
    currents_ka: Sequence[float], values: Sequence[float], name: str
) -> Iterator[Problem]:
    if len(values) != len(currents_ka):
        yield problem("transients_input.curve_lengths", name, count=len(currents_ka))
    skipped = len(values) > 1 and currents_ka[0] == values[0] == 0
    for field, points in (("currents_ka", currents_ka), (name, values)):
        for index, (before, point) in enumerate(pairwise([0, *points])):
            if index >= skipped and (point <= before or point < SMALLEST):
                yield problem("transients_input.curve_falls", (field, index), before=before)


CircuitSource: TypeAlias = CircuitVoltageSource | CircuitCurrentSource
CircuitPassive: TypeAlias = (
    CircuitResistor
    | CircuitInductor
    | CircuitCapacitor
    | CircuitSwitch
    | CircuitArrester
    | CircuitGap
    | CircuitSaturableInductor
    | CircuitFooting
)
CircuitElement: TypeAlias = Annotated[
    CircuitPassive | CircuitSource | CircuitLine, Field(discriminator="type")
]
