"""The power flow's assumptions and warnings."""

from collections.abc import Iterator

import numpy as np

from unifilar.checks import note
from unifilar.network.notes import network_assumptions, network_warnings
from unifilar.notebook import note_of
from unifilar.schema.power_flow.results import PowerFlowResult
from unifilar.schema.results import Note
from unifilar_power_flow.case import Case
from unifilar_power_flow.regulators import Regulation

_BYPASS_REASONS = ("looped", "unearthed", "backwards")


def assumptions(regulation: Regulation, result: PowerFlowResult) -> list[Note]:
    case = regulation.case
    behind_impedance = case.options.source_model == "behind_impedance"
    unearthed = np.flatnonzero(regulation.model.unearthed & case.topology.energized)
    return [
        *_option_defaults(case),
        *_limit_defaults(case, result),
        *network_assumptions(
            case.topology, zero_sequence=case.mode == "unbalanced", sources=behind_impedance
        ),
        *_element_defaults(case),
        *_regulator_defaults(regulation),
        *note_of("power_flow.unearthed_zone", [case.topology.bus_ids[bus] for bus in unearthed]),
    ]


def warnings(regulation: Regulation, result: PowerFlowResult) -> list[Note]:
    unrated = [name for name, line in result["lines"].items() if line["ampacity_a"] is None]
    limited = [name for name, unit in result["generators"].items() if unit["at_limit"]]
    astray = {n: unit for n, unit in result["regulators"].items() if unit["in_band"] is False}
    notes = [
        *network_warnings(regulation.case.topology),
        *note_of("power_flow.unrated_lines", unrated),
        *note_of("power_flow.generators_at_limit", limited),
        *note_of("power_flow.regulators_at_limit", [n for n in astray if astray[n]["at_limit"]]),
        *note_of("power_flow.regulators_hunting", [n for n in astray if not astray[n]["at_limit"]]),
    ]
    for reason in _BYPASS_REASONS:
        rows = sorted(row for row, found in regulation.bypassed.items() if found == reason)
        notes += note_of(f"power_flow.bypassed.{reason}", [regulation.units[r].id for r in rows])
    return notes


def _option_defaults(case: Case) -> Iterator[Note]:
    options, network = case.options, case.network
    if not options.given("source_model"):
        yield note("power_flow.fixed_voltage")
    yield from note_of(
        "power_flow.nominal_source", [s.id for s in network.sources if not s.given("voltage_pu")]
    )
    if not options.given("conductor_temperature_c") and any(
        line.cable and line.operating_temperature_c is None for line in network.lines
    ):
        yield note("power_flow.cold_conductors")
    if case.mode == "balanced" and any(line.z1_ohm_per_km is None for line in network.lines):
        yield note("power_flow.transposed")


def _limit_defaults(case: Case, result: PowerFlowResult) -> Iterator[Note]:
    """Limits that decide a check though the study does not state them."""
    limits, made = case.options.limits, {item["id"] for item in result["checks"]}
    decides = {
        "drop_pct": True,
        "rise_pct": "voltage_rise" in made,
        "ampacity_factor": "ampacity" in made,
        "power_factor": "power_factor" in made,
        "unbalance_pct": "voltage_unbalance" in made,
        "line_drop_pct": any(line.cable for line in case.network.lines),
    }
    for name, applies in decides.items():
        if applies and not limits.given(name):
            yield note(f"power_flow.default_limits.{name}", limit=getattr(limits, name))


def _element_defaults(case: Case) -> Iterator[Note]:
    network = case.network
    loads = [load for load in network.loads if load.reactive_kvar is None]
    generators = [g for g in network.generators if g.voltage_pu is None and g.reactive_kvar is None]
    holders = list(case.holders.values())
    defaulted = {
        "load_power_factor": [e.id for e in loads if "power_factor" not in e.model_fields_set],
        "load_model": [e.id for e in network.loads if "model" not in e.model_fields_set],
        "motor_power_factor": [e.id for e in network.motors if not e.given("power_factor")],
        "motor_load_factor": [e.id for e in network.motors if not e.given("load_factor")],
        "generator_power": [e.id for e in network.generators if not e.given("power_kw")],
        "generator_power_factor": [
            e.id for e in generators if e.power_kw and not e.given("power_factor")
        ],
        "reactive_limits": [e.id for e in holders if None in (e.min_kvar, e.max_kvar)],
        "capacitance": [e.id for e in network.lines if "c1_nf_per_km" not in e.model_fields_set],
        "no_load_loss": [e.id for e in network.transformers if not e.given("no_load_loss_kw")],
        "winding_ratings": [e.id for e in network.three_winding_transformers if not e.ratings_kva],
        "reactor_x_r": [e.id for e in network.reactors if not e.given("x_r")],
    }
    for name, ids in defaulted.items():
        yield from note_of(f"power_flow.defaults.{name}", ids)


def _regulator_defaults(regulation: Regulation) -> Iterator[Note]:
    controlled = [regulation.units[row] for row in regulation.controlled]
    yield from note_of("power_flow.taps_from_neutral", [unit.id for unit in controlled])
    for name, units in (
        ("type", regulation.units),
        ("step_pct", regulation.units),
        ("max_tap", controlled),
        ("band_v", controlled),
        ("pt_ratio", controlled),
    ):
        ids = [unit.id for unit in units if not unit.given(name)]
        yield from note_of(f"power_flow.regulator_defaults.{name}", ids)
