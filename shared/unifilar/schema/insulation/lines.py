"""Input for the insulation of overhead lines."""

from collections.abc import Iterator
from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from unifilar.errors import Problem, problem
from unifilar.schema.base import NonNegative, Positive
from unifilar.schema.insulation.voltage import Duration, highest_below_nominal, highest_voltage_kv
from unifilar.schema.overhead import ArresterChoice, DeviceKilovolts, OverheadLine

NeutralEarthing: TypeAlias = Literal["multigrounded", "solid", "impedance", "isolated"]
Pollution: TypeAlias = Literal["light", "medium", "heavy", "very_heavy"]
LineKilovolts: TypeAlias = Annotated[Positive, Field(gt=1, le=1200)]


class InsulatedLine(OverheadLine):
    """An overhead line whose insulators, clearance and arrester are to be sized or checked."""

    voltage_kv: LineKilovolts
    """Un, the nominal voltage."""
    highest_voltage_kv: LineKilovolts | None = None
    """Um, the highest operating voltage. By default 1.05 times the nominal."""
    neutral: NeutralEarthing = "multigrounded"
    """How the system is earthed; `solid` is at the source only."""
    earth_fault_factor: Annotated[Positive, Field(ge=1, le=10)] | None = None
    """ke, in place of the one that `neutral` sets."""
    overvoltage_time_s: Duration = 1
    """How long a ground fault lasts."""
    pollution: Pollution = "medium"
    """From rural (`light`) to seaside or volcanic ash (`very_heavy`)."""
    creepage_mm_per_kv: Annotated[Positive, Field(ge=1, le=1000)] | None = None
    """Specific creepage per kV to ground, in place of the pollution level's."""
    creepage_method: Literal["ieee", "iec"] = "ieee"
    """Which creepage requirement governs."""
    rain_mm_per_min: NonNegative = 5.1
    """Intensity of the design rain."""
    rain_factor: Annotated[Positive, Field(ge=0.5, le=1)] | None = None
    """kr, in place of the one that the rain sets."""
    rain_on_lightning: bool = False
    """True derates the lightning flashover voltage by kr too."""
    polarity: Literal["lowest", "negative"] = "lowest"
    """Which critical flashover voltage is compared."""
    switching_peak_kv: DeviceKilovolts | None = None
    """The switching overvoltage to ground. By default 3 pu."""
    bil_kv: DeviceKilovolts | None = None
    """Basic lightning impulse level, crest. By default from Um; required above 72.5 kV."""
    clearance_m: Annotated[NonNegative, Field(le=1000)] | None = None
    """The smallest air gap from live metal to the structure, with the string swung."""
    shielding_limit_deg: Annotated[Positive, Field(ge=0.01, lt=90)] = 30
    """The widest shielding angle that is accepted."""
    stroke_ka: Annotated[Positive, Field(le=1000)] = 20
    """Crest current for the stroke voltage."""
    arrester: ArresterChoice | None = None
    """The one installed: an id in the `arresters` catalogue, or its ratings."""
    footing_ohm: NonNegative | None = None
    """The pole's resistance to earth; checked when given."""

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        yield from highest_below_nominal(self.voltage_kv, self.highest_voltage_kv)
        insulator = self.fitted_insulator
        if insulator is not None and insulator.type is None:
            at = ("insulator",) if self.insulator else ("structure", "insulator")
            for name in ("creepage_mm", "wet_kv"):
                if not insulator.given(name):
                    yield problem("input.missing", (*at, name))

    @property
    def um_kv(self) -> float:
        return highest_voltage_kv(self.voltage_kv, self.highest_voltage_kv)
