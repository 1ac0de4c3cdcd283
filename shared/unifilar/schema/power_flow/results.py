"""Result of the power flow section. Powers are three-phase totals."""

from collections.abc import Sequence
from typing import Literal, NotRequired, TypeAlias

from typing_extensions import TypedDict

from unifilar.schema.results import Pair, SectionResult

ByPhase: TypeAlias = Sequence[float | None]
"""``[a, b, c]``, with null for an absent phase."""


class BusVoltage(TypedDict):
    """The voltage at one bus."""

    energized: bool
    """Whether a source reaches it."""
    voltage_pu: float
    """Over nominal; in unbalanced mode the lowest phase to neutral. 0 without supply."""
    voltage_kv: float
    """`voltage_pu` times the nominal voltage."""
    drop_pct: float | None
    """Fall below nominal, the supply's own and the transformers' included. A rise is negative."""
    angle_deg: float | None
    """Of the first phase present, in (−180, 180], phase shifts included."""
    positive_sequence_pu: float
    """Positive-sequence magnitude; on a lateral, that of the phases present."""
    unbalance_pct: float | None
    """Negative- over positive-sequence voltage; null in balanced mode or without three phases."""
    distance_m: float | None
    """Shortest way along lines to a source."""
    fed_from: str | None
    """The bus before it on that way; null at a source and without supply."""
    phase_voltages_v: NotRequired[ByPhase]
    """To neutral, `[a, b, c]`, in unbalanced mode."""
    phase_angles_deg: NotRequired[ByPhase]
    """`[a, b, c]`, in unbalanced mode."""
    line_voltages_v: NotRequired[ByPhase]
    """`[ab, bc, ca]`, in unbalanced mode."""


class SeriesFlow(TypedDict):
    """What passes through a line or a reactor."""

    current_a: float
    """The highest of any phase at either end, all parallel conductors together."""
    power_kw: float
    """Entering at `from`; negative if it flows the other way."""
    reactive_kvar: float
    """Entering at `from`."""
    losses_kw: float
    """Active power lost in it."""
    drop_pct: float
    """`voltage_pu` at `from` less that at `to`."""
    residual_current_a: float | None
    """Magnitude of Ia + Ib + Ic at `from`, which returns by neutral and earth; unbalanced mode."""
    phase_currents_a: NotRequired[ByPhase]
    """At `from`, `[a, b, c]`, in unbalanced mode."""


class SuggestedCable(TypedDict):
    """The first catalogue cable that carries a line's current within its share of the drop."""

    type: str
    """The line's own type."""
    size: str
    """AWG or kcmil."""
    parallel: int
    """Conductors per phase."""


class LineFlow(SeriesFlow):
    """What passes through a line, and the figures used for it."""

    ampacity_a: float | None
    """The whole line's rating; null if it is unknown."""
    loading_pct: float | None
    """`current_a` over `ampacity_a`, without `limits.ampacity_factor`."""
    z1_ohm_per_km: Pair
    """As used: at temperature, all parallel conductors and circuits together."""
    z0_ohm_per_km: Pair
    """As used, likewise."""
    suggested_cable: SuggestedCable | None
    """Null unless it is an energised catalogue line for which some cable fits."""


class TransformerFlow(TypedDict):
    """What passes through a two-winding transformer."""

    primary_current_a: float
    """The highest phase."""
    secondary_current_a: float
    """The highest phase."""
    loading_pct: float
    """The higher of the two over that winding's rated current, untapped."""
    power_kw: float
    """Entering the primary."""
    reactive_kvar: float
    """Entering the primary."""
    losses_kw: float
    """Load and no-load losses."""
    impedance_pct: float
    """As used."""
    resistance_pct: float
    """As used."""


class WindingFlow(TypedDict):
    """What enters one of three windings."""

    current_a: float
    """The highest phase."""
    rating_kva: float
    """As used."""
    loading_pct: float
    """Over its rated current."""
    power_kw: float
    """Entering it; negative if it delivers."""
    reactive_kvar: float
    """Entering it."""


class ThreeWindingFlow(TypedDict):
    """What passes through a three-winding transformer."""

    windings: list[WindingFlow]
    """A, B and C."""
    loading_pct: float
    """The highest of its windings'."""
    losses_kw: float
    """Load losses."""


class RegulatorState(TypedDict):
    """Where a step-voltage regulator stands. Its lists are `[a, b, c]` in either mode."""

    taps: Sequence[int | None]
    """Position of each phase; positive raises."""
    ratios: ByPhase
    """Output over input voltage."""
    relay_voltages_v: ByPhase | None
    """What the control sees, after line-drop compensation; null with fixed taps or no supply."""
    in_band: bool | None
    """Whether every monitored phase lies inside the band; null if no control acts."""
    at_limit: bool
    """Whether some phase is on its last tap."""
    bypassed: bool
    """True if its arrangement cannot be modelled, so that it was left on neutral."""
    current_a: float
    """The highest phase at its output."""
    phase_currents_a: ByPhase
    """At its output."""
    power_kw: float
    """Entering at `from`."""
    reactive_kvar: float
    """Entering at `from`."""


class SwitchFlow(TypedDict):
    """What passes through a switch."""

    current_a: float | None
    """The highest phase: 0 if it is open, and null in a loop of closed switches."""


class SourceFlow(TypedDict):
    """What a source delivers to its bus."""

    power_kw: float
    """Negative if it takes power in."""
    reactive_kvar: float
    """Negative if it takes reactive power in."""
    current_a: float
    """The highest phase."""
    power_factor: float | None
    """|P| over |S|; null at no load."""


class GeneratorFlow(TypedDict):
    """What a generator delivers."""

    power_kw: float
    """0 without supply."""
    reactive_kvar: float
    """Negative if it absorbs."""
    at_limit: bool
    """True if a reactive limit keeps it from holding its voltage."""


class PowerFlowResult(SectionResult):
    """Voltages, currents and losses. Elements out of service are omitted."""

    mode: Literal["balanced", "unbalanced"]
    """The mode used."""
    method: Literal["newton_raphson", "sweep"]
    """The method used."""
    losses_kw: float
    """Of lines and transformers. The sources' own impedances are left out."""
    losses_kvar: float
    """Net reactive power that the same elements take."""
    line_losses_kw: float
    """Of lines and reactors."""
    transformer_losses_kw: float
    """No-load losses included."""
    load_kw: float
    """Drawn by loads and motors."""
    generation_kw: float
    """Injected by generators."""
    unserved_kw: float
    """Power at nominal voltage, with `load_scale`, of the loads and motors without supply."""
    min_voltage_pu: float
    """The lowest of the energised buses."""
    min_voltage_bus: str
    """Where it is."""
    max_drop_pct: float
    """The drop at that bus."""
    buses: dict[str, BusVoltage]
    """By id."""
    lines: dict[str, LineFlow]
    """By id."""
    transformers: dict[str, TransformerFlow]
    """By id."""
    three_winding_transformers: dict[str, ThreeWindingFlow]
    """By id."""
    regulators: dict[str, RegulatorState]
    """By id."""
    reactors: dict[str, SeriesFlow]
    """By id."""
    switches: dict[str, SwitchFlow]
    """By id."""
    sources: dict[str, SourceFlow]
    """By id."""
    generators: dict[str, GeneratorFlow]
    """By id."""
