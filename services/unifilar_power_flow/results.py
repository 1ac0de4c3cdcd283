"""Each element's part of the result."""

from math import sqrt
from typing import Any

import numpy as np

from unifilar.network.arrays import Complexes, Floats
from unifilar.network.lines import line_ampacity_a
from unifilar.network.transformers import winding_ratings_kva
from unifilar.schema.power_flow.results import (
    BusVoltage,
    GeneratorFlow,
    LineFlow,
    RegulatorState,
    SeriesFlow,
    SourceFlow,
    SwitchFlow,
    ThreeWindingFlow,
    TransformerFlow,
    WindingFlow,
)
from unifilar_power_flow.circuit import to_sequences
from unifilar_power_flow.flows import switch_currents
from unifilar_power_flow.readings import Readings, nullable, records
from unifilar_power_flow.regulators import Regulation
from unifilar_power_flow.suggestion import suggested_cables

NO_POWER_KVA = 1e-3
"""Less than this is the solver's rounding."""


def _degrees(phasors: Complexes) -> Floats:
    """In (−180, 180], also where rounding alone puts a half turn on the negative side."""
    angle = np.degrees(np.angle(phasors))
    return np.where(angle < -180 + 1e-7, 180, angle)


def buses(readings: Readings) -> dict[str, BusVoltage]:
    case, voltages, present = readings.case, readings.voltages, readings.present
    topology, lowest_pu = case.topology, readings.lowest_pu
    live, count = topology.energized, len(lowest_pu)
    angles_deg = _degrees(voltages)
    names = [*topology.bus_ids, None]
    columns: dict[str, Any] = {
        "energized": live,
        "voltage_pu": lowest_pu,
        "voltage_kv": lowest_pu * topology.voltage_kv,
        "drop_pct": nullable(100 * (1 - lowest_pu), live),
        "angle_deg": nullable(angles_deg[np.arange(count), present.argmax(axis=1)], live),
        "positive_sequence_pu": readings.model.circuit.positive_sequence_pu(
            readings.solution.voltages
        )[:count],
        "unbalance_pct": [None] * count,
        "distance_m": nullable(case.routes.along(case.link_lengths_m), live),
        "fed_from": [names[parent] for parent in case.routes.parent.tolist()],
    }
    if readings.unbalanced:
        volts = voltages * 1000 * topology.voltage_kv[:, None] / sqrt(3)
        _, positive, negative = np.abs(to_sequences(voltages)).T
        between = np.abs(volts - np.roll(volts, -1, axis=1))
        columns |= {
            "unbalance_pct": nullable(100 * negative / positive, present.all(axis=1)),
            "phase_voltages_v": nullable(np.abs(volts), present),
            "phase_angles_deg": nullable(angles_deg, present),
            "line_voltages_v": nullable(between, present & np.roll(present, -1, axis=1)),
        }
    return records(topology.bus_ids, columns)


def _series_columns(readings: Readings, rows: slice) -> dict[str, Any]:
    series, flow = readings.model.circuit.series, readings.flows.series[rows]
    ends = series.ends[rows]
    amperes = readings.amperes(flow.current, ends)
    columns: dict[str, Any] = {
        "current_a": amperes.max(axis=(1, 2)),
        "power_kw": flow.kva[:, 0].real,
        "reactive_kvar": flow.kva[:, 0].imag,
        "losses_kw": flow.kva.sum(axis=1).real,
        "drop_pct": 100 * (readings.lowest_pu[ends[:, 0]] - readings.lowest_pu[ends[:, 1]]),
        "residual_current_a": [None] * len(ends),
    }
    if readings.unbalanced:
        residual = flow.current[:, 0].sum(axis=1, keepdims=True)
        columns["residual_current_a"] = readings.amperes(residual, ends[:, 0])[:, 0]
        columns["phase_currents_a"] = nullable(amperes[:, 0], series.present[rows])
    return columns


def lines(readings: Readings) -> dict[str, LineFlow]:
    case, rows = readings.case, readings.model.lines
    columns = _series_columns(readings, rows)
    ampacity_a = np.array([line_ampacity_a(line) or 0.0 for line in case.network.lines])
    at_from, at_to = readings.flows.series[rows].kva.T
    sent_kva = np.where(at_from.real >= at_to.real, at_from, at_to)
    z1, z0 = case.lines.z1_ohm_per_km, case.lines.z0_ohm_per_km
    columns |= {
        "ampacity_a": nullable(ampacity_a, ampacity_a > 0),
        "loading_pct": nullable(100 * columns["current_a"] / ampacity_a, ampacity_a > 0),
        "z1_ohm_per_km": np.column_stack([z1.real, z1.imag]),
        "z0_ohm_per_km": np.column_stack([z0.real, z0.imag]),
        "suggested_cable": suggested_cables(
            case, current_a=columns["current_a"], sent_kva=sent_kva
        ),
    }
    return records((line.id for line in case.network.lines), columns)


def reactors(readings: Readings) -> dict[str, SeriesFlow]:
    columns = _series_columns(readings, readings.model.reactors)
    return records((reactor.id for reactor in readings.case.network.reactors), columns)


def transformers(readings: Readings) -> dict[str, TransformerFlow]:
    topology = readings.case.topology
    models = topology.transformers
    flow = readings.flows.couplings[: len(models)]
    ends = readings.case.link_ends[readings.case.links_of("transformers")]
    amperes = readings.amperes(flow.current, ends).max(axis=2)
    rated_a = np.array([model.rated_currents_a for model in models]).reshape(-1, 2)
    columns: dict[str, Any] = {
        "primary_current_a": amperes[:, 0],
        "secondary_current_a": amperes[:, 1],
        "loading_pct": 100 * (amperes / rated_a).max(axis=1),
        "power_kw": flow.kva[:, 0].real,
        "reactive_kvar": flow.kva[:, 0].imag,
        "losses_kw": flow.kva.sum(axis=1).real,
        "impedance_pct": [round(100 * abs(model.z1_pu), 12) for model in models],
        "resistance_pct": [round(100 * model.z1_pu.real, 12) for model in models],
    }
    return records((model.element.id for model in models), columns)


def three_winding_transformers(readings: Readings) -> dict[str, ThreeWindingFlow]:
    topology = readings.case.topology
    found: dict[str, ThreeWindingFlow] = {}
    for place, unit in enumerate(topology.network.three_winding_transformers):
        first = len(topology.transformers) + 3 * place
        legs, at = readings.flows.couplings[first : first + 3], topology.positions(unit.buses)
        windings = [
            WindingFlow(
                current_a=current_a,
                rating_kva=rating_kva,
                loading_pct=100 * current_a * sqrt(3) * rated_kv / rating_kva,
                power_kw=kva.real,
                reactive_kvar=kva.imag,
            )
            for current_a, kva, rating_kva, rated_kv in zip(
                readings.amperes(legs.current[:, 0], at).max(axis=1).tolist(),
                legs.kva[:, 0].tolist(),
                winding_ratings_kva(unit),
                unit.rated_kv or topology.voltage_kv[at].tolist(),
                strict=True,
            )
        ]
        found[unit.id] = {
            "windings": windings,
            "loading_pct": max(winding["loading_pct"] for winding in windings),
            "losses_kw": float(legs.kva.sum().real),
        }
    return found


def regulators(readings: Readings, regulation: Regulation) -> dict[str, RegulatorState]:
    solution, rows = readings.solution, readings.model.regulators
    flow, count = readings.flows.series[rows], len(regulation.units)

    def by_phase(values: Any) -> list[Any]:
        shape = (count, 3)
        return nullable(np.broadcast_to(values, shape), np.broadcast_to(regulation.present, shape))

    amperes = readings.amperes(flow.current[:, 1], regulation.ends[:, 1])
    controlled = np.isin(np.arange(count), regulation.controlled)
    columns: dict[str, Any] = {
        "taps": by_phase(solution.taps),
        "ratios": by_phase(solution.circuit.series.gain[rows]),
        "relay_voltages_v": [
            relay_v if acts else None
            for relay_v, acts in zip(by_phase(solution.relay_v), controlled, strict=True)
        ],
        "in_band": nullable(~regulation.errors_v(solution.relay_v).any(axis=1), controlled),
        "at_limit": np.abs(solution.taps).max(axis=1) == [u.max_tap for u in regulation.units],
        "bypassed": [row in regulation.bypassed for row in range(count)],
        "current_a": amperes.max(axis=1),
        "phase_currents_a": by_phase(amperes),
        "power_kw": flow.kva[:, 0].real,
        "reactive_kvar": flow.kva[:, 0].imag,
    }
    return records((unit.id for unit in regulation.units), columns)


def switches(readings: Readings) -> dict[str, SwitchFlow]:
    case = readings.case
    ends = case.link_ends[case.links_of("switches")]
    currents, determined = switch_currents(ends, readings.flows.leaving)
    amperes = readings.amperes(currents, ends[:, 0]).max(axis=1)
    closed_a = iter(nullable(amperes, determined | ~case.topology.energized[ends[:, 0]]))
    return {s.id: {"current_a": next(closed_a) if s.closed else 0.0} for s in case.network.switches}


def sources(readings: Readings) -> dict[str, SourceFlow]:
    case, flow = readings.case, readings.flows.sources
    apparent_kva = np.abs(flow.kva)
    columns: dict[str, Any] = {
        "power_kw": flow.kva.real,
        "reactive_kvar": flow.kva.imag,
        "current_a": readings.amperes(flow.current, case.source_buses).max(axis=1),
        "power_factor": nullable(np.abs(flow.kva.real) / apparent_kva, apparent_kva > NO_POWER_KVA),
    }
    return records((source.id for source in case.network.sources), columns)


def generators(readings: Readings) -> dict[str, GeneratorFlow]:
    delivered_kva = 0 - readings.flows.demands.kva[len(readings.case.consumers) :]
    columns: dict[str, Any] = {
        "power_kw": delivered_kva.real,
        "reactive_kvar": delivered_kva.imag,
        "at_limit": readings.solution.at_limit,
    }
    return records((generator.id for generator in readings.case.network.generators), columns)
