"""The short circuit section, and the maximum case that other sections ask for."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from unifilar.schema.base import as_complex
from unifilar.schema.short_circuit.kinds import FAULTS, GROUND_FAULTS, FaultMethod
from unifilar.schema.short_circuit.maximum_case import GroundFault, MaximumCase, MaximumCaseBus
from unifilar.schema.short_circuit.results import (
    AnsiResult,
    ClassicalResult,
    IecResult,
    ShortCircuitResult,
    StandardsComparison,
)
from unifilar.service import Job
from unifilar_short_circuit.ansi.method import Timing
from unifilar_short_circuit.assumptions import impedance_assumptions, section_assumptions
from unifilar_short_circuit.breakers import install
from unifilar_short_circuit.case import Request, feed_impedances
from unifilar_short_circuit.cautions import section_warnings
from unifilar_short_circuit.checks import breaker_checks
from unifilar_short_circuit.comparison import compare
from unifilar_short_circuit.methods import Methods


def calculate(job: Job) -> ShortCircuitResult:
    methods = Methods(job)
    options = methods.options
    ids, buses = methods.in_service(
        methods.topology.bus_ids if options.buses is None else options.buses
    )
    request = Request(
        buses,
        [fault for fault in FAULTS if fault in options.faults],
        as_complex(options.fault_impedance_ohm),
        options.gives_contributions(len(ids)),
    )
    listed = list(dict.fromkeys(options.methods))
    found: dict[FaultMethod, Any] = {}
    for method in listed:
        found[method] = _CALCULATORS[method](methods, ids, request)
        job.progress(len(found) / (len(listed) + 1))
    breakers = install(methods)
    return {
        "methods": listed,
        "duration_s": options.duration_s,
        "classical": found.get("classical"),
        "iec60909": found.get("iec60909"),
        "ansi": found.get("ansi"),
        "comparison": _comparison(methods, ids, request, found),
        "breakers": {installed.breaker.id: installed.duty for installed in breakers},
        "checks": [item for installed in breakers for item in breaker_checks(installed)],
        "assumptions": section_assumptions(methods, breakers),
        "warnings": section_warnings(methods, request, breakers, found.get("ansi")),
    }


def maximum_case(job: Job, bus_ids: Sequence[str]) -> MaximumCase:
    """The first method's bolted ground faults, with motors. A bus with no supply is left out."""
    methods = Methods(job)
    method = methods.options.methods[0]
    ids, buses = methods.in_service(bus_ids)
    request = Request(buses, GROUND_FAULTS)
    found: Sequence[Mapping[str, Any]]
    if method == "ansi":
        options = methods.options.ansi.model_copy(update={"current": "e_z"})
        found = replace(methods.ansi, options=options).buses(request, Timing.of(options))
    else:
        found = list(_CALCULATORS[method](methods, ids, request)["buses"].values())
    return {
        "method": method,
        "buses": {
            bus: _maximum_at(levels)
            for bus, levels in zip(ids, found, strict=True)
            if levels["energized"] and levels["line_to_ground"]
        },
        "assumptions": impedance_assumptions(methods, [method]),
    }


def _maximum_at(levels: Mapping[str, Any]) -> MaximumCaseBus:
    def currents(fault: Mapping[str, Any]) -> GroundFault:
        return {"initial_a": fault["initial_a"], "ground_a": fault["ground_a"]}

    double = levels["two_lines_to_ground"]
    return {
        "z1_ohm": levels["z1_ohm"],
        "z2_ohm": levels["z2_ohm"],
        "z0_ohm": levels["z0_ohm"],
        "line_to_ground": currents(levels["line_to_ground"]),
        "two_lines_to_ground": None if double is None else currents(double),
    }


def _classical(methods: Methods, ids: list[str], request: Request) -> ClassicalResult:
    method = methods.classical
    return {
        "buses": dict(zip(ids, method.buses(request), strict=True)),
        "transformers": method.transformers(request),
        "feeds": feed_impedances(method.first_cycle),
    }


def _iec60909(methods: Methods, ids: list[str], request: Request) -> IecResult:
    method, delay_s = methods.iec60909, methods.options.iec60909.min_delay_s
    return {
        "min_delay_s": delay_s,
        "buses": dict(zip(ids, method.buses(request, delay_s=delay_s), strict=True)),
        "correction_factors": method.correction_factors(),
        "feeds": feed_impedances(method.first_cycle),
    }


def _ansi(methods: Methods, ids: list[str], request: Request) -> AnsiResult:
    method, timing = methods.ansi, Timing.of(methods.options.ansi)
    return {
        "breaker_cycles": timing.breaker_cycles,
        "parting_cycles": timing.parting_cycles,
        "buses": dict(zip(ids, method.buses(request, timing), strict=True)),
        "feeds": feed_impedances(method.first_cycle),
    }


_CALCULATORS: Mapping[
    FaultMethod, Callable[[Methods, list[str], Request], ClassicalResult | IecResult | AnsiResult]
] = {"classical": _classical, "iec60909": _iec60909, "ansi": _ansi}


def _comparison(
    methods: Methods, ids: list[str], request: Request, found: Mapping[FaultMethod, Any]
) -> StandardsComparison | None:
    if "ansi" not in found or "iec60909" not in found:
        return None
    ansi, iec = found["ansi"], found["iec60909"]
    if "three_phase" not in request.faults:
        balanced = Request(request.buses, ["three_phase"])
        ansi, iec = _ansi(methods, ids, balanced), _iec60909(methods, ids, balanced)
    return compare(ansi["buses"], iec["buses"])
