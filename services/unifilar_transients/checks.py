"""The checks. Each appears only where the study gives its limit, whose field is its reference."""

from collections.abc import Iterator
from typing import cast

from unifilar.checks import check, status_of
from unifilar.messages import Figure
from unifilar.schema.results import Check
from unifilar.schema.transients.circuits import Circuit
from unifilar.schema.transients.elements import CircuitArrester
from unifilar.schema.transients.inputs import Transients
from unifilar.schema.transients.lines import StruckLine
from unifilar.schema.transients.results import (
    CircuitResult,
    CurrentProbeResult,
    StrokeResult,
    StruckLineResult,
    TransientsResult,
    VoltageProbeResult,
)
from unifilar.units import unit_of


def checks_of(section: Transients, result: TransientsResult) -> Iterator[Check]:
    for circuit in section.circuits:
        yield from _circuit_checks(circuit, result["circuits"][circuit.id])
    for line in section.lines:
        yield from _line_checks(line, result["lines"][line.id])
    for duty in section.trv:
        found = result["trv"][duty.id]
        yield from _at_most("trv_peak", duty.id, found["peak_kv"], duty, "limit_kv")
        yield from _at_most("trv_rate", duty.id, found["rrrv_kv_per_us"], duty, "limit_kv_per_us")
    for bank in section.capacitor_switching:
        peak_ka = result["capacitor_switching"][bank.id]["peak_ka"]
        yield from _at_most("inrush_current", bank.id, peak_ka, bank, "limit_ka")


def _at_most(
    check_id: str,
    subject: str,
    value: float | None,
    owner: object,
    field: str,
    variant: str | None = None,
    **figures: Figure,
) -> Iterator[Check]:
    """The value against the limit in one of the owner's fields, if both exist."""
    limit: float | None = getattr(owner, field)
    if limit is not None and value is not None:
        yield check(
            check_id,
            subject=subject,
            status=status_of(value <= limit),
            value=value,
            limit=limit,
            unit=unit_of(field),
            reference=field,
            variant=variant,
            **figures,
        )


def _circuit_checks(circuit: Circuit, result: CircuitResult) -> Iterator[Check]:
    for probe in circuit.probes:
        subject, found = f"{circuit.id}/{probe.id}", result["probes"][probe.id]
        if probe.node is not None:
            peak, field, variant = cast(VoltageProbeResult, found)["peak_kv"], "limit_kv", None
        else:
            peak, field, variant = cast(CurrentProbeResult, found)["peak_ka"], "limit_ka", "current"
        time_s = found["peak_time_s"]
        yield from _at_most("probe_limit", subject, peak, probe, field, variant, time_s=time_s)
    for element in circuit.elements:
        if isinstance(element, CircuitArrester):
            subject = f"{circuit.id}/{element.id}"
            energy_kj = result["arresters"][element.id]["energy_kj"]
            yield from _at_most("arrester_energy", subject, energy_kj, element, "energy_kj")


def _line_checks(line: StruckLine, result: StruckLineResult) -> Iterator[Check]:
    for stroke in line.strokes:
        if stroke.peak_ka is None:
            continue
        subject, found = f"{line.id}/{stroke.id}", cast(StrokeResult, result["strokes"][stroke.id])
        if line.arresters is not None:
            energy_kj = found["arrester_energy_kj"]
            yield from _at_most(
                "arrester_energy", subject, energy_kj, line.arresters, "energy_kj", "line"
            )
        if stroke.must_withstand:
            yield _withstand(subject, stroke.peak_ka, found)
    if rates := result["performance"]:
        direct, induced = rates["direct_per_100km_year"], rates["induced_per_100km_year"]
        yield from _at_most(
            "flashover_rate",
            line.id,
            rates["total_per_100km_year"],
            line.performance,
            "limit_per_100km_year",
            "induced" if induced > direct else None,
            direct=direct,
            induced=induced,
        )


def _withstand(subject: str, peak_ka: float, found: StrokeResult) -> Check:
    events = found["events"]
    return check(
        "stroke_withstand",
        subject=subject,
        status=status_of(not events),
        value=len(events),
        limit=0,
        unit="",
        reference="must_withstand",
        variant=events[0]["kind"] if events else None,
        peak_ka=peak_ka,
        phases=found["phases"],
        insulator_kv=max(found["insulator_peak_kv"].values()),
    )
