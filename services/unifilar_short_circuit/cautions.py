"""The warnings of a fault study: where its figures need an engineer's second look."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from unifilar.checks import note
from unifilar.network.arrays import Bools, Ints
from unifilar.network.feeds import LOW_VOLTAGE_KV, machine_models, source_feeds
from unifilar.network.notes import network_warnings
from unifilar.network.sequence import WITHOUT_IMPEDANCE, FaultNetwork
from unifilar.network.topology import PHASE_BITS
from unifilar.notebook import note_of
from unifilar.schema.results import Note
from unifilar.schema.short_circuit.kinds import FAULTS
from unifilar.schema.short_circuit.results import AnsiResult
from unifilar_short_circuit.ansi.formulas import CURVES_HZ, HIGHEST_RATED_X_R
from unifilar_short_circuit.ansi.method import Timing
from unifilar_short_circuit.assumptions import with_standard_r_x
from unifilar_short_circuit.breakers import Installed
from unifilar_short_circuit.case import Request
from unifilar_short_circuit.iec60909.formulas import HIGHEST_KV, LOWEST_KV
from unifilar_short_circuit.methods import Methods
from unifilar_short_circuit.recovery_voltage import VALID_BELOW_KV

_MOST_TIMING_MISMATCH = 0.15


def section_warnings(
    methods: Methods, request: Request, breakers: Sequence[Installed], ansi: AnsiResult | None
) -> list[Note]:
    used = methods.options.methods_used
    standards = [method for method in used if method != "classical"]
    doubtful = with_standard_r_x(machine_models(methods.topology), standards) if standards else []
    notes = [
        *network_warnings(methods.topology),
        *_network_warnings(methods, request.buses),
        *_unused_options(methods, request),
        *note_of("short_circuit.warnings.standard_r_x", [m.element.id for m in doubtful]),
        *_breaker_warnings(breakers),
    ]
    if "iec60909" in used:
        notes += _iec_warnings(methods, request.buses)
    if "ansi" in used:
        notes += _ansi_warnings(methods, breakers, ansi)
    return notes


def _named(methods: Methods, buses: Ints, where: Bools) -> list[str]:
    return [methods.topology.bus_ids[bus] for bus in buses[where].tolist()]


def _network_warnings(methods: Methods, buses: Ints) -> Iterator[Note]:
    options, topology = methods.options, methods.topology
    network: FaultNetwork = getattr(methods, options.methods[0]).first_cycle
    floating = topology.energized[buses] & ~network.neutral_earthed(buses)
    yield from note_of("short_circuit.warnings.unearthed", _named(methods, buses, floating))
    asked = [*(options.buses or ()), *(breaker.bus for breaker in options.breakers)]
    absent = [bus for bus in dict.fromkeys(asked) if bus not in topology.index]
    yield from note_of("short_circuit.warnings.out_of_service", absent)
    lines, (start, end) = topology.network.lines, methods.grid.line_ends
    carried = np.array([PHASE_BITS[line.phases] for line in lines], dtype=np.int64)
    bypassed = np.flatnonzero(topology.phases[start] & topology.phases[end] & ~carried)
    yield from note_of("short_circuit.warnings.partial_lines", [lines[i].id for i in bypassed])


def _unused_options(methods: Methods, request: Request) -> Iterator[Note]:
    options = methods.options
    if request.impedance_ohm and set(options.methods) != {"classical"}:
        yield note("short_circuit.warnings.impedance_ignored")
    if options.prefault == "power_flow" and "classical" not in options.methods_used:
        yield note("short_circuit.warnings.prefault_ignored")


def _breaker_warnings(breakers: Sequence[Installed]) -> Iterator[Note]:
    dead = [one.breaker.id for one in breakers if not one.duty["making_duty_peak_a"]]
    yield from note_of("short_circuit.warnings.dead_breakers", dead)
    asked = [one for one in breakers if one.breaker.trv]
    missing = [one.breaker.id for one in asked if one.duty["trv"] is None]
    yield from note_of("short_circuit.warnings.no_trv", missing)
    high = [
        one.breaker.id
        for one in asked
        if (one.breaker.rated_kv or one.nominal_kv) >= VALID_BELOW_KV
    ]
    yield from note_of("short_circuit.warnings.trv_voltage", high, limit_kv=VALID_BELOW_KV)


def _iec_warnings(methods: Methods, buses: Ints) -> Iterator[Note]:
    topology, node = methods.topology, methods.grid.node
    nominal_kv = topology.voltage_kv[buses]
    outside = (nominal_kv < LOWEST_KV) | (nominal_kv >= HIGHEST_KV)
    yield from note_of("short_circuit.warnings.iec_range", _named(methods, buses, outside))
    inverted = [
        source.id
        for source, feed in zip(topology.network.sources, source_feeds(topology), strict=True)
        if round((source.min_short_circuit_mva or 0) * abs(feed.z1_ohm), 9)
        > round(topology.bus_kv(source.bus) ** 2, 9)
    ]
    yield from note_of("short_circuit.warnings.minimum_above_maximum", inverted)
    if units := methods.iec60909.model.units:
        step_ups = {("transformers", unit.transformer.element.id) for unit in units}
        tapped = {
            node[bus]
            for link in topology.links
            if link.kind not in WITHOUT_IMPEDANCE and (link.kind, link.id) not in step_ups
            for bus in (link.start, link.end)
        }
        feeding = [unit.generator.id for unit in units if unit.node in tapped]
        yield from note_of("short_circuit.warnings.auxiliaries", feeding)


def _ansi_warnings(
    methods: Methods, breakers: Sequence[Installed], ansi: AnsiResult | None
) -> Iterator[Note]:
    options, frequency_hz = methods.options, methods.grid.frequency_hz
    if frequency_hz != CURVES_HZ:
        yield note("short_circuit.warnings.ansi_frequency")
    levels: list[tuple[str, Mapping[str, Any]]] = list(ansi["buses"].items()) if ansi else []
    levels += [(one.breaker.bus, one.levels) for one in breakers if one.setting.method == "ansi"]
    slow = {
        bus: None
        for bus, faults in levels
        for fault in FAULTS
        if faults.get(fault)
        and (faults[fault]["interrupting"]["x_r"] or 0) > HIGHEST_RATED_X_R + 1e-9
        and methods.topology.bus_kv(bus) > LOW_VOLTAGE_KV
    }
    yield from note_of("short_circuit.warnings.high_x_r", list(slow), x_r=HIGHEST_RATED_X_R)
    if {"ansi", "iec60909"} <= set(options.methods):
        iec_s = options.iec60909.min_delay_s
        ansi_s = Timing.of(options.ansi).parting_cycles / frequency_hz
        if abs(iec_s / ansi_s - 1) > _MOST_TIMING_MISMATCH:
            yield note("short_circuit.warnings.unlike_times", iec_s=iec_s, ansi_s=ansi_s)
