"""The solved network against its limits, with what to change where it breaks one."""

from collections.abc import Iterator
from math import acos, ceil, floor, tan
from typing import Any, Literal

from unifilar.catalogs.conductors import size_label
from unifilar.catalogs.transformers import transformer_ratings
from unifilar.checks import check, status_of
from unifilar.schema.power_flow.inputs import PowerFlowLimits
from unifilar.schema.power_flow.results import LineFlow, PowerFlowResult
from unifilar.schema.results import Check, CheckStatus
from unifilar_power_flow.case import Case
from unifilar_power_flow.readings import Readings
from unifilar_power_flow.results import NO_POWER_KVA
from unifilar_power_flow.upstream import Upstream

_VOLTAGE_REFERENCE = "Aguilar Guarango & Molina Vélez (2019); NEC 2023, 215.2"
_RISE_FROM_PU = 1.000001
_ROUNDING = 1e-8
_TAP_STEP_PCT, _USUAL_TAP_RANGE_PCT = 2.5, 5


def make_checks(readings: Readings, result: PowerFlowResult) -> list[Check]:
    case, limits = readings.case, readings.case.options.limits
    upstream = Upstream(case, result)
    return [
        *_voltage_drops(result, limits, upstream),
        *_voltage_rises(readings, upstream),
        *_ampacities(result, limits),
        *_transformer_loadings(case, result),
        *_power_factors(result, limits),
        *_unbalances(result, limits),
        *_supplies(case),
    ]


def _at_most(
    value: float, limit: float, otherwise: Literal["fail", "warn"] = "fail"
) -> CheckStatus:
    """A value that only rounding sets above its limit is equal to it, and passes."""
    return status_of(value <= limit + _ROUNDING * max(limit, 1), otherwise)


def _voltage_drops(
    result: PowerFlowResult, limits: PowerFlowLimits, upstream: Upstream
) -> Iterator[Check]:
    for position, (name, bus) in enumerate(result["buses"].items()):
        if (drop_pct := bus["drop_pct"]) is None:
            continue
        status = _at_most(drop_pct, limits.drop_pct)
        remedy: dict[str, Any] = {}
        if status != "pass":
            wanted_pu = 1 - limits.drop_pct / 100
            remedy = _drop_remedy(upstream, position, wanted_pu / bus["voltage_pu"])
        yield check(
            "voltage_drop",
            subject=name,
            status=status,
            value=drop_pct,
            limit=limits.drop_pct,
            unit="%",
            reference=_VOLTAGE_REFERENCE,
            **remedy,
        )


def _drop_remedy(upstream: Upstream, bus: int, gain: float) -> dict[str, Any]:
    """Name the line that drops most on the way, and the tap that would do, as far as they exist."""
    figures = _tap_figures(upstream, bus, gain)
    parts = ["tap"] if figures else []
    if worst := upstream.worst_line(bus):
        figures |= {"line": worst[0], "line_drop_pct": worst[1]}
        parts.insert(0, "line")
    return {"variant": "_".join(parts) or None, **figures}


def _tap_figures(upstream: Upstream, bus: int, gain: float) -> dict[str, Any]:
    """The usual tap of the feeding transformer that multiplies the voltage by this, or more so."""
    unit = upstream.transformer(bus)
    if unit is None:
        return {}
    steps = ((100 + unit.tap_pct) / gain - 100) / _TAP_STEP_PCT
    tap_pct = _TAP_STEP_PCT * (floor(steps) if gain > 1 else ceil(steps))
    return (
        {"transformer": unit.id, "tap_pct": tap_pct} if abs(tap_pct) <= _USUAL_TAP_RANGE_PCT else {}
    )


def _voltage_rises(readings: Readings, upstream: Upstream) -> Iterator[Check]:
    limit_pct, names = readings.case.options.limits.rise_pct, readings.case.topology.bus_ids
    for position, highest_pu in enumerate(readings.highest_pu.tolist()):
        if highest_pu <= _RISE_FROM_PU:
            continue
        rise_pct = 100 * (highest_pu - 1)
        status = _at_most(rise_pct, limit_pct)
        gain = (1 + limit_pct / 100) / highest_pu
        figures = {} if status == "pass" else _tap_figures(upstream, position, gain)
        yield check(
            "voltage_rise",
            subject=names[position],
            status=status,
            value=rise_pct,
            limit=limit_pct,
            unit="%",
            reference=_VOLTAGE_REFERENCE,
            variant="tap" if figures else None,
            **figures,
        )


def _ampacities(result: PowerFlowResult, limits: PowerFlowLimits) -> Iterator[Check]:
    for name, line in result["lines"].items():
        if (ampacity_a := line["ampacity_a"]) is None:
            continue
        needed_a = limits.ampacity_factor * line["current_a"]
        status = _at_most(needed_a, ampacity_a)
        yield check(
            "ampacity",
            subject=name,
            status=status,
            value=needed_a,
            limit=ampacity_a,
            unit="A",
            reference="NEC 2023, 215.2(A)(1)",
            current_a=line["current_a"],
            factor=limits.ampacity_factor,
            **({} if status == "pass" else _cable_remedy(line)),
        )


def _cable_remedy(line: LineFlow) -> dict[str, Any]:
    cable = line["suggested_cable"]
    return {"variant": "cable", **cable, "size": size_label(cable["size"])} if cable else {}


def _transformer_loadings(case: Case, result: PowerFlowResult) -> Iterator[Check]:
    limit_pct = case.options.limits.transformer_loading_pct
    units: list[tuple[str, float, dict[str, Any]]] = []
    for unit in case.network.transformers:
        loading_pct = result["transformers"][unit.id]["loading_pct"]
        needed_kva = unit.rating_kva * loading_pct / limit_pct
        larger = [row.rating_kva for row in transformer_ratings() if row.rating_kva >= needed_kva]
        next_size = {"variant": "catalogue", "next_kva": larger[0]} if larger else {}
        units.append((unit.id, loading_pct, {"needed_kva": needed_kva, **next_size}))
    for name, flow in result["three_winding_transformers"].items():
        windings = dict(zip("ABC", flow["windings"], strict=True))
        worst = max(windings, key=lambda letter: windings[letter]["loading_pct"])
        needed_kva = windings[worst]["rating_kva"] * flow["loading_pct"] / limit_pct
        figures: dict[str, Any] = {"variant": "winding", "winding": worst, "needed_kva": needed_kva}
        units.append((name, flow["loading_pct"], figures))
    for name, loading_pct, figures in units:
        yield check(
            "transformer_loading",
            subject=name,
            status=_at_most(loading_pct, limit_pct),
            value=loading_pct,
            limit=limit_pct,
            unit="%",
            reference="",
            **figures,
        )


def _power_factors(result: PowerFlowResult, limits: PowerFlowLimits) -> Iterator[Check]:
    for name, source in result["sources"].items():
        power_kw, reactive_kvar = source["power_kw"], source["reactive_kvar"]
        if source["power_factor"] is None or min(power_kw, reactive_kvar) <= NO_POWER_KVA:
            continue
        yield check(
            "power_factor",
            subject=name,
            status=_at_most(limits.power_factor, source["power_factor"], "warn"),
            value=source["power_factor"],
            limit=limits.power_factor,
            unit="",
            reference="",
            capacitor_kvar=max(0.0, reactive_kvar - power_kw * tan(acos(limits.power_factor))),
        )


def _unbalances(result: PowerFlowResult, limits: PowerFlowLimits) -> Iterator[Check]:
    for name, bus in result["buses"].items():
        if (unbalance_pct := bus["unbalance_pct"]) is not None:
            yield check(
                "voltage_unbalance",
                subject=name,
                status=_at_most(unbalance_pct, limits.unbalance_pct, "warn"),
                value=unbalance_pct,
                limit=limits.unbalance_pct,
                unit="%",
                reference="",
            )


def _supplies(case: Case) -> Iterator[Check]:
    for consumer in () if case.topology.energized.all() else case.consumers:
        if not case.is_energized(consumer.bus):
            power_kw = consumer.nominal_kva.real * case.options.load_scale
            yield check(
                "supply",
                subject=consumer.id,
                status=_at_most(power_kw, 0, "warn"),
                value=power_kw,
                limit=0.0,
                unit="kW",
                reference="",
                bus=consumer.bus,
            )
