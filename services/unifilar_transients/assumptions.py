"""Every default, and every unconfirmed figure, that a result rests on."""

from collections.abc import Iterator, Mapping

from unifilar.flash_density import flash_density_assumptions
from unifilar.messages import term
from unifilar.notebook import note_for
from unifilar.overhead.atmosphere import atmosphere_assumptions
from unifilar.overhead.hardware import structure_assumptions
from unifilar.schema.base import Input
from unifilar.schema.results import Note
from unifilar.schema.study import Study
from unifilar.schema.transients import elements as kinds
from unifilar.schema.transients import waves
from unifilar.schema.transients.circuits import Circuit
from unifilar.schema.transients.inputs import CapacitorSwitching, RecoveryVoltage
from unifilar.schema.transients.lines import LinePerformance, LineStroke, PoleArresters, StruckLine
from unifilar.units import unit_of
from unifilar_transients.lightning.line import POLE_RADIUS_M, pole_impedance_ohm
from unifilar_transients.workload import transients_of

# The fields whose defaults change a result, and the name of each in `transients.defaults`.
_DEFAULTS: Mapping[type[Input], Mapping[str, str]] = {
    Circuit: {"initial": "initial"},
    kinds.CircuitVoltageSource: {"resistance_ohm": "source_resistance"},
    kinds.CircuitSwitch: {"resistance_ohm": "switch_resistance"},
    kinds.CircuitGap: {"model": "flashover_model", "resistance_ohm": "arc_resistance"},
    kinds.CircuitFooting: {"gradient_kv_per_m": "gradient"},
    kinds.CircuitLine: {"resistance_ohm": "line_resistance"},
    waves.DoubleExponentialWave: {"tau1_s": "front_constant", "tau2_s": "tail_constant"},
    waves.HeidlerWave: {"exponent": "exponent"},
    StruckLine: {
        "flashover_model": "flashover_model",
        "spans_each_side": "spans",
        "time_step_s": "time_step",
        "duration_s": "duration",
    },
    PoleArresters: {"every": "every"},
    LineStroke: {"polarity": "polarity"},
    LinePerformance: {"strokes": "strokes", "seed": "seed", "shielding_factor": "shielding"},
    RecoveryVoltage: {"first_pole_factor": "first_pole", "amplitude_factor": "amplitude"},
    CapacitorSwitching: {
        "x_r": "x_r",
        "inductance_h": "bank_inductance",
        "resistance_ohm": "bank_resistance",
        "angle_deg": "closing_angle",
        "trapped_pu": "trapped",
    },
}
_UNCONFIRMED_MODELS = ("integration", "volt_time")


def assumptions_of(study: Study) -> Iterator[Note]:
    section = transients_of(study)
    for circuit in section.circuits:
        yield from _defaults(circuit, circuit.id)
        for element in circuit.elements:
            yield from _element_assumptions(element, circuit.id)
    for line in section.lines:
        yield from structure_assumptions(line)
        yield from atmosphere_assumptions(line, study.site)
        yield from _line_assumptions(line)
        for stroke in line.strokes:
            yield from _stroke_assumptions(stroke, f"{line.id}/{stroke.id}")
        if line.performance is not None:
            yield from flash_density_assumptions(study.site)
            yield from _defaults(line.performance, line.id)
            yield note_for("transients.rates_unconfirmed", line.id)
            if line.performance.front_s is None:
                yield note_for("transients.drawn_fronts", line.id)
    for duty in section.duties:
        yield note_for("transients.single_phase", duty.id)
        yield from _defaults(duty, duty.id)


def _defaults(item: Input, subject: str) -> Iterator[Note]:
    given = item.model_fields_set
    for field, name in _DEFAULTS.get(type(item), {}).items():
        if field not in given:
            yield _default(subject, field, name, getattr(item, field))


def _default(subject: str, field: str, name: str, value: str | float) -> Note:
    return note_for(
        "transients.default",
        subject,
        what=term(f"transients.defaults.{name}"),
        field=field,
        value=f"`{value}`" if isinstance(value, str) else value,
        unit=f" {unit_of(field)}".rstrip(),
    )


def _element_assumptions(element: kinds.CircuitElement, subject: str) -> Iterator[Note]:
    yield from _defaults(element, subject)
    if isinstance(element, kinds.CircuitSource):
        yield from _defaults(element.wave, subject)
    elif isinstance(element, kinds.CircuitLine):
        yield note_for("transients.no_corona", subject)
        if element.inductance_h_per_km is None and not element.given("velocity_m_per_s"):
            yield note_for("transients.speed_of_light", subject)
    elif isinstance(element, kinds.CircuitArrester) and element.arrester is not None:
        yield note_for("transients.arrester_shape", subject)
    elif isinstance(element, kinds.CircuitGap):
        if element.model in _UNCONFIRMED_MODELS:
            yield note_for(f"transients.unconfirmed.{element.model}", subject)
        if element.cfo_kv is None:
            yield note_for("transients.cfo_from_length", subject)
        if element.cfo_negative_kv is None:
            yield note_for("transients.same_polarities", subject)


def _line_assumptions(line: StruckLine) -> Iterator[Note]:
    yield note_for("transients.line_model", line.id)
    yield note_for("transients.no_corona", line.id)
    yield from _defaults(line, line.id)
    insulator = line.fitted_insulator
    if insulator is not None and insulator.type is not None and insulator.units is None:
        yield _default(line.id, "units", "units", 1)
    if line.flashover_model in _UNCONFIRMED_MODELS:
        yield note_for(f"transients.unconfirmed.{line.flashover_model}", line.id)
    if line.pole_impedance_ohm is None:
        impedance_ohm = pole_impedance_ohm(line.layout.pole_height_m)
        yield note_for(
            "transients.pole_impedance",
            line.id,
            impedance_ohm=impedance_ohm,
            radius_m=POLE_RADIUS_M,
        )
    if line.resistivity_ohm_m is None:
        yield note_for("transients.no_resistivity", line.id)
    else:
        yield note_for("transients.ionisation", line.id, gradient=kinds.SOIL_GRADIENT_KV_PER_M)
    if line.arresters is not None:
        yield note_for("transients.arrester_shape", line.id)
        yield from _defaults(line.arresters, line.id)
        if line.strokes and line.arresters.every > 1 and not line.arresters.given("offset"):
            yield _default(line.id, "offset", "offset", line.arresters.offset)


def _stroke_assumptions(stroke: LineStroke, subject: str) -> Iterator[Note]:
    yield from _defaults(stroke, subject)
    if stroke.given("wave"):
        yield from _defaults(stroke.wave, subject)
    else:
        yield note_for("transients.default_wave", subject)
    if stroke.angle_deg is None:
        yield note_for("transients.dead_line", subject)
    if stroke.peak_ka is None:
        yield note_for("transients.exceedance_unconfirmed", subject)
