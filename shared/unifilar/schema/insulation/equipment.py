"""Input for the insulation coordination of equipment.

In names, `ground` is phase to earth and `line` is phase to phase.
"""

from collections.abc import Iterator
from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from unifilar.errors import Problem, problem
from unifilar.schema.base import (
    BusId,
    Context,
    Count,
    Id,
    Impedance,
    Input,
    NonNegative,
    Positive,
    Share,
)
from unifilar.schema.insulation.voltage import Duration, highest_below_nominal, highest_voltage_kv
from unifilar.schema.overhead import DeviceKilovolts

RANGE_I_KV = (1, 245)
"""The highest operating voltage lies above the first, and up to the second."""
_LEAST_IMPEDANCE_OHM = 1e-9

IncomingLineType: TypeAlias = Literal[
    "earthed_crossarms",
    "wood_poles",
    "single_conductor",
    "double_bundle",
    "four_bundle",
    "six_bundle",
]
InternalKind: TypeAlias = Literal["liquid", "solid", "gis"]
CoordinationFactor: TypeAlias = Annotated[Positive, Field(ge=0.5, le=2)]


class SlowFront(Input):
    """Switching overvoltages. What is left out comes from its curve."""

    ue2_pu: Annotated[Positive, Field(ge=1, le=5)] | None = None
    """The 2 % overvoltage to ground: by default 1.9 at a station and 3 at a line entrance."""
    up2_pu: Annotated[Positive, Field(ge=1, le=10)] | None = None
    """The 2 % overvoltage between phases."""
    kcd_ground: CoordinationFactor | None = None
    """Deterministic coordination factor to ground."""
    kcd_line: CoordinationFactor | None = None
    """Deterministic coordination factor between phases."""
    m_ground: Share | None = None
    """Exponent of the altitude factor to ground."""
    m_line: Share | None = None
    """Exponent of the altitude factor between phases."""


class EquipmentArrester(Input):
    """The arrester that protects the equipment. Its voltages are across its terminals."""

    lightning_peak_kv: DeviceKilovolts
    """Upl, the lightning protective level."""
    switching_peak_kv: DeviceKilovolts | None = None
    """Ups, the switching protective level."""
    front_of_wave_peak_kv: DeviceKilovolts | None = None
    """The protective level for a steep current impulse."""
    mcov_kv: DeviceKilovolts | None = None
    """Maximum continuous operating voltage."""
    rated_kv: DeviceKilovolts | None = None
    """Rated voltage."""
    tov_10s_kv: DeviceKilovolts | None = None
    """The temporary overvoltage that it bears for 10 s. By default `rated_kv`."""

    def problems(self) -> Iterator[Problem]:
        if self.mcov_kv and self.rated_kv and self.mcov_kv > self.rated_kv:
            yield problem("overhead.mcov_above_rating", "mcov_kv", rated_kv=self.rated_kv)


class IncomingLine(Input):
    """The overhead lines that arrive at the equipment."""

    type: IncomingLineType | Annotated[Positive, Field(ge=1, le=1e6)] = "earthed_crossarms"
    """Sets the factor A of the incoming surge's steepness. A number is A itself, in kV."""
    count: Count = 1
    """n, the fewest lines that are ever connected."""
    span_m: Annotated[Positive, Field(ge=1, le=10_000)] = 50
    """Lsp, the length of the first span."""
    outages_per_100km_year: Annotated[Positive, Field(ge=1e-6)] | None = None
    """Rkm, the lightning outage rate of the first kilometre."""


class InsulationPart(Input):
    """What external and internal insulation share."""

    arrester_distance_m: Annotated[NonNegative, Field(le=10_000)] = 0
    """L, along the conductor, with the arrester's leads and its own length."""
    rated_power_frequency_kv: DeviceKilovolts | None = None
    """The nameplate's short-duration power-frequency withstand voltage."""
    rated_lightning_peak_kv: DeviceKilovolts | None = None
    """The nameplate's lightning impulse withstand voltage."""

    def problems(self) -> Iterator[Problem]:
        yield from self.only_with("rated_power_frequency_kv", "rated_lightning_peak_kv")
        yield from self.only_with("rated_lightning_peak_kv", "rated_power_frequency_kv")


class ExternalInsulation(InsulationPart):
    """Insulation in air, which altitude weakens."""

    condition: Literal["wet", "dry"] = "wet"
    """`wet` outdoors."""
    polluted: bool = False
    """Whether the insulators are polluted."""
    ground_clearance_mm: NonNegative | None = None
    """The smallest air gap from a phase to earth; checked when given."""
    line_clearance_mm: NonNegative | None = None
    """The smallest air gap between phases; checked when given."""


class InternalInsulation(InsulationPart):
    """Insulation that the air does not reach."""

    kind: InternalKind = "liquid"
    """Oil-immersed, solid or gas-insulated."""


class InsulatedEquipment(Input):
    """A transformer, a switchgear cell or a yard. With neither insulation, both are calculated."""

    id: Id
    """The caller's own name for it."""
    bus: BusId | None = None
    """A bus of the network, which supplies the voltage and the sequence impedances."""
    voltage_kv: Positive | None = None
    """Nominal voltage. By default the bus's."""
    highest_voltage_kv: Positive | None = None
    """Us, the highest operating voltage. By default 1.05 times the nominal."""
    earth_fault_factor: Annotated[Positive, Field(ge=0.5, le=10)] | None = None
    """k. Otherwise from `z1_ohm` and `z0_ohm`; otherwise from `bus`; otherwise √3."""
    z1_ohm: Impedance | None = None
    """Positive-sequence impedance of the system at the equipment."""
    z0_ohm: Impedance | None = None
    """Zero-sequence impedance of the system at the equipment."""
    load_rejection_pu: Annotated[Positive, Field(ge=1, le=10)] = 1.2
    """The overvoltage after a load is lost."""
    overvoltage_time_s: Duration = 1
    """How long the temporary overvoltage lasts."""
    location: Literal["station", "line_entrance"] = "station"
    """A line entrance sees re-energization from the far end."""
    single_phase: bool = False
    """True where the phases are separate units, with only clearance between them."""
    slow_front: SlowFront = SlowFront()
    """Switching overvoltages and their factors."""
    arrester: EquipmentArrester | None = None
    """Without one, lightning sets no requirement."""
    mcov_factor: Annotated[Positive, Field(ge=1, le=2)] = 1
    """Margin on the arrester's continuous voltage: 1 in IEEE C62.22, 1.05 in IEC 60099-5."""
    line: IncomingLine | None = None
    """Leave it out for a cable network."""
    failure_rate_per_year: Annotated[Positive, Field(le=1)] = 0.0025
    """Ra, the failure rate that is acceptable for the equipment."""
    external: ExternalInsulation | None = None
    """Its insulation in air."""
    internal: InternalInsulation | None = None
    """Its insulation in liquid, solid or gas."""

    def problems(self) -> Iterator[Problem]:
        yield from self.only_with("z1_ohm", "z0_ohm")
        yield from self.only_with("z0_ohm", "z1_ohm")
        if self.z1_ohm is not None and abs(complex(*self.z1_ohm)) < _LEAST_IMPEDANCE_OHM:
            yield problem("network.zero_impedance", "z1_ohm")
        if self.bus is None:
            if self.voltage_kv is None and self.highest_voltage_kv is None:
                names = ["`bus`", "`voltage_kv`", "`highest_voltage_kv`"]
                yield problem("input.one_needed", names=names)
            yield from self._voltage_problems(None)

    def problems_with(self, context: Context) -> Iterator[Problem]:
        if self.bus is not None:
            yield from self._voltage_problems(context.bus_kv[self.bus])

    def _voltage_problems(self, bus_kv: float | None) -> Iterator[Problem]:
        nominal_kv = self.voltage_kv or bus_kv
        yield from highest_below_nominal(nominal_kv, self.highest_voltage_kv)
        highest_kv = highest_voltage_kv(nominal_kv or 0, self.highest_voltage_kv)
        low_kv, high_kv = RANGE_I_KV
        if (nominal_kv or highest_kv) and not low_kv < highest_kv <= high_kv:
            source = next(filter(self.given, ("highest_voltage_kv", "voltage_kv", "bus")))
            yield problem(
                "insulation_input.outside_range", source, kv=highest_kv, low=low_kv, high=high_kv
            )

    @property
    def impedance_bus(self) -> str | None:
        """The bus whose impedances give the earth-fault factor, if nothing given comes first."""
        return self.bus if self.earth_fault_factor is None and self.z1_ohm is None else None

    @property
    def insulations(self) -> tuple[ExternalInsulation | None, InternalInsulation | None]:
        """Those to calculate."""
        if self.external is None and self.internal is None:
            return ExternalInsulation(), InternalInsulation()
        return self.external, self.internal
