"""The power flow as tables."""

from collections.abc import Iterator, Mapping, Sequence
from operator import itemgetter
from typing import Any, TypeVar

from unifilar.messages import Words
from unifilar.schema.power_flow.inputs import PowerFlow
from unifilar.schema.power_flow.results import ByPhase, PowerFlowResult, SuggestedCable
from unifilar.schema.study import Study
from unifilar.tables import Cell, Table, quantities
from unifilar.tables.network import cable_text, label, network_tables, power_flow_tabulator
from unifilar.units import unit_of

Record = TypeVar("Record", bound=Mapping[str, Any])

_TOTALS = {
    "load_kw": "kW",
    "generation_kw": "kW",
    "unserved_kw": "kW",
    "losses_kw": "kW",
    "line_losses_kw": "kW",
    "transformer_losses_kw": "kW",
    "losses_kvar": "kvar",
    "min_voltage_pu": "pu",
    "min_voltage_bus": "",
    "max_drop_pct": "%",
}
_SHOWN_UNLESS_ZERO = ("generation_kw", "unserved_kw")
_ROUNDING_NOISE_DIGITS = 7


def tables(study: Study, result: PowerFlowResult, words: Words) -> Iterator[Table]:
    yield _summary(result, words)
    yield from _bus_tables(result, words)
    yield from _line_tables(study, result, words)
    yield from _transformer_tables(result, words)
    yield from _other_branch_tables(result, words)
    yield from _supply_tables(result, words)
    yield _options(study, words)
    if study.network is not None:
        yield from network_tables(study.network, words)


def _table(
    key: str, columns: str, rows: Sequence[Sequence[Cell]], words: Words, detail: bool = False
) -> Table:
    """An unloaded branch shows 0, and not the solver's 1e-13."""
    clean = [
        [round(c, _ROUNDING_NOISE_DIGITS) if isinstance(c, float) else c for c in row]
        for row in rows
    ]
    return power_flow_tabulator(words).of_rows(key, columns, clean, detail=detail)


def _highest_first(items: Mapping[str, Record], field: str) -> list[tuple[str, Record]]:
    """Those for which the field does not apply come last."""
    known = [item for item in items.items() if item[1][field] is not None]
    known.sort(key=lambda item: item[1][field], reverse=True)
    return known + [item for item in items.items() if item[1][field] is None]


def _summary(result: PowerFlowResult, words: Words) -> Table:
    figures: Mapping[str, Any] = result
    rows: list[tuple[str, Cell, str]] = [
        (label(name, words), label(str(figures[name]), words), "") for name in ("mode", "method")
    ]
    rows += [
        (label(name, words), figures[name], unit)
        for name, unit in _TOTALS.items()
        if figures[name] or name not in _SHOWN_UNLESS_ZERO
    ]
    return quantities("summary", words("power_flow_tables.titles.summary"), rows, words)


def _bus_tables(result: PowerFlowResult, words: Words) -> Iterator[Table]:
    buses = sorted(result["buses"].items(), key=lambda item: item[1]["voltage_pu"])
    rows = [
        (n, b["voltage_kv"], b["voltage_pu"], b["drop_pct"], b["angle_deg"], b["distance_m"])
        for n, b in buses
    ]
    yield _table("buses", "bus voltage_kv voltage_pu drop_pct angle_deg distance_m", rows, words)
    if result["mode"] == "balanced":
        return
    magnitudes = [(n, *b["phase_voltages_v"], b["unbalance_pct"]) for n, b in buses]
    yield _table("phase_voltages", "bus va_v vb_v vc_v unbalance_pct", magnitudes, words)
    others = [(n, *b["line_voltages_v"], *b["phase_angles_deg"]) for n, b in buses]
    columns = "bus vab_v vbc_v vca_v angle_a_deg angle_b_deg angle_c_deg"
    yield _table("line_voltages", columns, others, words, detail=True)


def _line_tables(study: Study, result: PowerFlowResult, words: Words) -> Iterator[Table]:
    by_current = dict(_highest_first(result["lines"], "current_a"))
    lines = _highest_first(by_current, "loading_pct")
    fields = ("current_a", "ampacity_a", "loading_pct", "power_kw", "reactive_kvar", "losses_kw")
    rows = [(name, *itemgetter(*fields, "drop_pct")(line)) for name, line in lines]
    yield _table("lines", f"line {' '.join(fields)} drop_pct", rows, words)
    if result["mode"] == "unbalanced":
        by_phase = [(n, *line["phase_currents_a"], line["residual_current_a"]) for n, line in lines]
        yield _table("phase_currents", "line ia_a ib_a ic_a residual_a", by_phase, words)

    cables = {line.id: line.cable for line in study.network.lines} if study.network else {}
    suggestions = [
        (
            n,
            line["current_a"],
            cable_text(c.type, c.size, c.parallel),
            _suggested(line["suggested_cable"]),
        )
        for n, line in lines
        if (c := cables[n]) is not None
    ]
    yield _table("cables", "line current_a cable suggested", suggestions, words)
    impedances = [(n, *line["z1_ohm_per_km"], *line["z0_ohm_per_km"]) for n, line in lines]
    columns = "line r1_ohm_per_km x1_ohm_per_km r0_ohm_per_km x0_ohm_per_km"
    yield _table("line_impedances", columns, impedances, words, detail=True)


def _suggested(cable: SuggestedCable | None) -> str | None:
    return cable_text(cable["type"], cable["size"], cable["parallel"]) if cable else None


def _transformer_tables(result: PowerFlowResult, words: Words) -> Iterator[Table]:
    units = _highest_first(result["transformers"], "loading_pct")
    rows = [
        (
            name,
            unit["loading_pct"],
            unit["primary_current_a"],
            unit["secondary_current_a"],
            unit["power_kw"],
            unit["reactive_kvar"],
            unit["losses_kw"],
        )
        for name, unit in units
    ]
    columns = "transformer loading_pct primary_a secondary_a power_kw reactive_kvar losses_kw"
    yield _table("transformers", columns, rows, words)
    used = [(name, unit["impedance_pct"], unit["resistance_pct"]) for name, unit in units]
    yield _table("transformer_impedances", "transformer z_pct r_pct", used, words, detail=True)
    windings = [
        (
            name,
            letter,
            winding["rating_kva"],
            winding["loading_pct"],
            winding["current_a"],
            winding["power_kw"],
            winding["reactive_kvar"],
            unit["losses_kw"] if letter == "A" else None,
        )
        for name, unit in _highest_first(result["three_winding_transformers"], "loading_pct")
        for letter, winding in zip("ABC", unit["windings"], strict=True)
    ]
    columns = (
        "transformer winding rating_kva loading_pct current_a power_kw reactive_kvar losses_kw"
    )
    yield _table("three_winding_transformers", columns, windings, words)


def _other_branch_tables(result: PowerFlowResult, words: Words) -> Iterator[Table]:
    unseen: ByPhase = (None, None, None)
    regulators = [
        (name, phase, tap, ratio, relay_v, current_a, words.figure(unit["in_band"]))
        for name, unit in result["regulators"].items()
        for phase, tap, ratio, relay_v, current_a in zip(
            "abc",
            unit["taps"],
            unit["ratios"],
            unit["relay_voltages_v"] or unseen,
            unit["phase_currents_a"],
            strict=True,
        )
        if tap is not None
    ]
    yield _table(
        "regulators", "regulator phase tap ratio relay_v current_a in_band", regulators, words
    )
    reactors = [
        (name, r["current_a"], r["power_kw"], r["reactive_kvar"], r["losses_kw"], r["drop_pct"])
        for name, r in _highest_first(result["reactors"], "current_a")
    ]
    columns = "reactor current_a power_kw reactive_kvar losses_kw drop_pct"
    yield _table("reactors", columns, reactors, words)
    switches = [(n, s["current_a"]) for n, s in _highest_first(result["switches"], "current_a")]
    yield _table("switches", "switch current_a", switches, words, detail=True)


def _supply_tables(result: PowerFlowResult, words: Words) -> Iterator[Table]:
    sources = [
        (name, s["power_kw"], s["reactive_kvar"], s["current_a"], s["power_factor"])
        for name, s in result["sources"].items()
    ]
    yield _table("sources", "source power_kw reactive_kvar current_a power_factor", sources, words)
    generators = [
        (name, g["power_kw"], g["reactive_kvar"], words.figure(g["at_limit"]))
        for name, g in _highest_first(result["generators"], "at_limit")
    ]
    yield _table("generators", "generator power_kw reactive_kvar at_limit", generators, words)


def _options(study: Study, words: Words) -> Table:
    options = study.power_flow or PowerFlow()
    temperature = options.conductor_temperature_c
    shown = label("rated", words) if temperature == "rated" else temperature
    rows: list[tuple[str, Cell, str]] = [
        (label("source_model", words), label(options.source_model, words), ""),
        (label("conductor_temperature_c", words), shown, "" if temperature == "rated" else "°C"),
        (label("load_scale", words), options.load_scale, ""),
    ]
    rows += [
        (label(f"limits.{name}", words), limit, unit_of(name)) for name, limit in options.limits
    ]
    return quantities(
        "options", words("power_flow_tables.titles.options"), rows, words, detail=True
    )
