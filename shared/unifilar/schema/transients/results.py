"""Result of the transients section. Voltages and currents are instantaneous or crest values."""

from typing import Any, Literal, TypeAlias

from typing_extensions import TypedDict

from unifilar.schema.results import Pair, SectionResult


class VoltageWaveform(TypedDict):
    """A voltage in time. Thinning keeps each interval's lowest and highest samples."""

    time_s: list[float]
    """The samples' times, rising but not evenly spaced."""
    values_kv: list[float]
    """The voltage at each."""


class CurrentWaveform(TypedDict):
    """A current in time. Thinning keeps each interval's lowest and highest samples."""

    time_s: list[float]
    """The samples' times, rising but not evenly spaced."""
    values_ka: list[float]
    """The current at each."""


Waveform: TypeAlias = VoltageWaveform | CurrentWaveform


class VoltageProbeResult(TypedDict):
    """What a voltage probe saw. The extremes are those within its window."""

    peak_kv: float
    """The largest magnitude."""
    peak_time_s: float
    """The first sample that has it."""
    max_kv: float
    """The highest value."""
    min_kv: float
    """The lowest value."""
    values_kv: list[float]
    """The values at the probe's `times_s`, interpolated."""
    waveform: VoltageWaveform | None
    """The whole run; null if no points were asked for."""


class CurrentProbeResult(TypedDict):
    """What a current probe saw. The extremes are those within its window."""

    peak_ka: float
    """The largest magnitude."""
    peak_time_s: float
    """The first sample that has it."""
    max_ka: float
    """The highest value."""
    min_ka: float
    """The lowest value."""
    values_ka: list[float]
    """The values at the probe's `times_s`, interpolated."""
    waveform: CurrentWaveform | None
    """The whole run; null if no points were asked for."""


ProbeResult: TypeAlias = VoltageProbeResult | CurrentProbeResult


class SwitchOperations(TypedDict):
    """When a switch moved."""

    closed_s: float | None
    """When it began to conduct; null if it did not close during the run."""
    opened_s: float | None
    """When it ceased to; null if it did not open during the run."""


class GapOutcome(TypedDict):
    """What became of an insulator or air gap."""

    flashover: bool
    """Whether it flashed over."""
    time_s: float | None
    """The sample at which it did."""
    voltage_kv: float | None
    """The signed voltage at that sample."""
    peak_kv: float
    """The largest magnitude until then."""


class ArresterDuty(TypedDict):
    """What an arrester bore."""

    energy_kj: float
    """Energy absorbed during the run."""
    peak_ka: float
    """The largest current."""
    peak_kv: float
    """The largest voltage."""
    energy_cut_short: bool
    """True if it still carried over 10 % of its peak when the run ended."""


class CircuitResult(TypedDict):
    """One circuit's run."""

    steps: int
    """The number of samples."""
    probes: dict[str, ProbeResult]
    """By probe id."""
    switches: dict[str, SwitchOperations]
    """By element id."""
    gaps: dict[str, GapOutcome]
    """By element id."""
    arresters: dict[str, ArresterDuty]
    """By element id."""


class FlashoverEvent(TypedDict):
    """One insulator's flashover."""

    pole: int
    """The pole's number; the stroke falls at or just past pole 0."""
    phase: str
    """The conductor's id."""
    time_s: float
    """When it flashed over."""
    voltage_kv: float
    """The phase's voltage over the pole top's, at that time."""
    kind: Literal["flashover", "back_flashover"]
    """`flashover` if that voltage has the stroke's sign."""


class StrokeResult(TypedDict):
    """What a stroke of a given current did."""

    flashover: bool
    """Whether any insulator flashed over."""
    events: list[FlashoverEvent]
    """Sorted by time, pole and the phases' order."""
    phases: list[str]
    """Those that flashed over, in the structure's order."""
    pole_top_peak_kv: float
    """The largest voltage at the top of pole 0."""
    insulator_peak_kv: dict[str, float]
    """By phase: the largest voltage on any pole's insulator, until it flashes over."""
    arrester_energy_kj: float | None
    """The most that any one arrester absorbed; null without arresters."""
    arrester_peak_ka: float | None
    """The largest current in any one arrester; null without arresters."""
    energy_cut_short: bool
    """True if an arrester still carried over 10 % of its peak when the run ended."""
    waveforms: dict[str, VoltageWaveform]
    """At pole 0: `pole_top`, and `insulator_<phase>` for each phase."""


class CriticalCurrent(TypedDict):
    """The least stroke that causes a flashover."""

    critical_ka: float | None
    """Its crest, at most 0.2 % high; null if the line withstands 300 kA."""
    exceedance: float | None
    """The share of first negative strokes that are larger."""


class PerformanceResult(TypedDict):
    """How often lightning flashes the line over."""

    strokes: int
    """Strokes drawn."""
    seed: int
    """Their seed."""
    ground_flash_density_per_km2_year: float
    """The site's Ng."""
    phase_strokes: int
    """Strokes that ended on a phase."""
    phase_flashovers: int
    """Those of them that caused a flashover."""
    back_flashovers: int
    """Strokes to a shield wire or neutral that caused one."""
    flashes_per_100km_year: float
    """Flashes that the line collects."""
    direct_per_100km_year: float
    """Flashovers from those flashes."""
    direct_interval_per_100km_year: Pair
    """The 95 % confidence interval of that rate, `[low, high]`, for sampling error alone."""
    induced_height_m: float
    """The height that governs induced voltages, with the soil and the bonded wires allowed for."""
    induced_per_100km_year: float
    """Flashovers from strokes to the ground nearby: a screening estimate for open ground."""
    total_per_100km_year: float
    """Direct and induced together."""


class StruckLineResult(TypedDict):
    """Lightning on one line."""

    surge_matrix_ohm: list[list[float]]
    """Surge impedances, in the conductors' order."""
    pole_impedance_ohm: float
    """Surge impedance of the pole."""
    air_density: float
    """Relative air density δ."""
    humidity_factor: float
    """Humidity factor H."""
    cfo_positive_kv: float
    """Critical flashover voltage at the site, with the phase above the pole's voltage."""
    cfo_negative_kv: float
    """The same, with the phase below it."""
    strokes: dict[str, StrokeResult | CriticalCurrent]
    """By stroke id: what it did, or without `peak_ka` the critical current."""
    performance: PerformanceResult | None
    """The flashover rate, if it was asked for."""


class RecoveryVoltageResult(TypedDict):
    """A breaker's transient recovery voltage."""

    peak_kv: float
    """Its peak."""
    peak_time_s: float
    """Time from the current zero to the peak."""
    rrrv_kv_per_us: float
    """Rate of rise: the slope of the steepest line from the origin that touches the wave."""
    t3_s: float
    """The peak over that rate."""
    natural_frequency_hz: float
    """Undamped natural frequency of the supply side."""
    waveforms: dict[str, Waveform]
    """`voltage`, across the breaker's pole."""
    circuit: dict[str, Any]
    """The circuit that was solved, as an item for `circuits`."""


class CapacitorSwitchingResult(TypedDict):
    """A capacitor bank's inrush."""

    peak_kv: float
    """The bank's largest voltage to ground."""
    peak_pu: float
    """The same, over the supply's crest to ground."""
    peak_ka: float
    """The bank's largest current."""
    natural_frequency_hz: float
    """Undamped frequency of the inrush."""
    waveforms: dict[str, Waveform]
    """The bank's `voltage` and `current`."""
    circuit: dict[str, Any]
    """The circuit that was solved, as an item for `circuits`."""


class TransientsResult(SectionResult):
    """Electromagnetic transients, each by its id."""

    circuits: dict[str, CircuitResult]
    """Circuits given element by element."""
    lines: dict[str, StruckLineResult]
    """Lightning on overhead lines."""
    trv: dict[str, RecoveryVoltageResult]
    """Transient recovery voltages."""
    capacitor_switching: dict[str, CapacitorSwitchingResult]
    """Capacitor banks' inrush."""
