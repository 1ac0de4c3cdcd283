"""Voltage and fault level along the network."""

from collections.abc import Iterator, Mapping, Sequence
from math import sqrt
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from unifilar.messages import Words
from unifilar.schema.network import Network
from unifilar.schema.network.lines import Line
from unifilar.schema.power_flow.results import PowerFlowResult
from unifilar.schema.results import Pair
from unifilar.schema.short_circuit.kinds import FAULTS
from unifilar.schema.short_circuit.results import ShortCircuitResult
from unifilar.schema.study import Study
from unifilar_reports.figures.figure import GREY, INK
from unifilar_reports.figures.lettering import shorten
from unifilar_reports.figures.one_line.wiring import Vertex, Wiring
from unifilar_reports.figures.plots.canvas import LIMIT_PEN, PENS, Entry, Plot, named_rows, single
from unifilar_reports.figures.plots.labels import Labeller
from unifilar_reports.figures.readings import fault_levels_a, fault_method, faulted_buses

_MOST_NAMED = 40
_MARKERS = "os^D"
_CELLS = (240, 100)
"""Spans that look alike at this resolution are drawn once, which keeps a large feeder small."""
_LEAST_SHARE_SHOWN = 1e-3
"""An unearthed system's ground fault is too small for a logarithmic axis."""


def _trace(
    axes: Axes, points: Mapping[Any, Pair], parents: Mapping[Any, Any], pen: int, text: str
) -> Entry:
    """Every point, joined to the one that feeds it. The axes' limits must be set."""
    spans = np.array([(points.get(parents[bus], at), at) for bus, at in points.items()])
    shares = (axes.transScale + axes.transLimits).transform(spans.reshape(-1, 2))
    _, distinct = np.unique(np.round(shares * _CELLS).reshape(-1, 4), axis=0, return_index=True)
    gaps = np.full((len(distinct), 1, 2), np.nan)
    few = len(points) <= _MOST_NAMED
    (line,) = axes.plot(
        *np.concatenate([spans[distinct], gaps], axis=1).reshape(-1, 2).T,
        **PENS[pen],
        linewidth=1.1 if few else 0.6,
        marker=_MARKERS[pen] if few else "",
        markersize=3,
    )
    return line, text


def _distance_axis(axes: Axes, furthest_m: float, words: Words) -> float:
    """Returns the metres in the axis's unit."""
    unit, metres = ("km", 1000) if furthest_m >= 2000 else ("m", 1)
    reach = furthest_m / metres or 1
    axes.set(xlim=(-0.03 * reach, 1.1 * reach), xlabel=words("figures.distance", unit=unit))
    return metres


def _voltages_pu(network: Network, result: PowerFlowResult) -> dict[str, dict[str, float]]:
    """By phase, or under one empty name in balanced mode; and then by bus."""
    live = {name: bus for name, bus in result["buses"].items() if bus["energized"]}
    if result["mode"] == "balanced":
        return {"": {name: bus["voltage_pu"] for name, bus in live.items()}}
    nominal_v = {bus.id: 1000 * bus.voltage_kv / sqrt(3) for bus in network.buses}
    return {
        phase: {
            name: volts / nominal_v[name]
            for name, bus in live.items()
            if (volts := bus["phase_voltages_v"][index])
        }
        for index, phase in enumerate("ABC")
    }


def voltage_plots(study: Study, result: PowerFlowResult, words: Words) -> Iterator[Plot]:
    if study.network is None or study.power_flow is None:
        return
    buses, limits = result["buses"], study.power_flow.limits
    phases = {name: found for name, found in _voltages_pu(study.network, result).items() if found}
    if not phases:
        return
    caption = words(
        "figures.profile.caption", bus=result["min_voltage_bus"], drop=result["max_drop_pct"]
    )
    plot, axes = single("voltage_profile", caption, words)
    metres = _distance_axis(axes, max(bus["distance_m"] or 0 for bus in buses.values()), words)
    floor_pu, ceiling_pu = 1 - limits.drop_pct / 100, 1 + limits.rise_pct / 100
    values = [pu for found in phases.values() for pu in found.values()]
    # The upper limit would only flatten a profile that never rises.
    shown = [floor_pu, *([ceiling_pu] if max(values) > 1.001 else [])]
    low, high = min(*values, *shown), max(*values, *shown, 1)
    room = 0.1 * (high - low) + 0.001
    axes.set(ylim=(low - room, high + room), ylabel=words("figures.profile.voltage"))
    parents = {name: bus["fed_from"] for name, bus in buses.items()}
    along = {name: (bus["distance_m"] or 0) / metres for name, bus in buses.items()}
    entries = []
    for pen, (phase, found) in enumerate(phases.items()):
        text = words("figures.phase", phase=phase) if phase else words("figures.profile.buses")
        points = {name: (along[name], pu) for name, pu in found.items()}
        entries.append(_trace(axes, points, parents, pen, text))
    lines = [axes.axhline(limit_pu, **LIMIT_PEN) for limit_pu in shown]
    plot.legend(
        [*entries, (lines[0], words("figures.profile.limits", low=floor_pu, high=ceiling_pu))]
    )
    labeller = Labeller(axes)
    worst, least_pu = result["min_voltage_bus"], result["min_voltage_pu"]
    text = f"{shorten(worst)}: {words.number(least_pu)} pu"
    labeller.put(text, [(along[worst], least_pu)], bold=True)
    for name, bus in buses.items() if len(buses) <= _MOST_NAMED else ():
        if bus["energized"] and name != worst:
            labeller.put(shorten(name), [(along[name], bus["voltage_pu"])], optional=True)
    yield plot


def fault_plots(study: Study, result: ShortCircuitResult, words: Words) -> Iterator[Plot]:
    levels_ka = {
        bus: {fault: amperes / 1000 for fault, amperes in found.items()}
        for bus in faulted_buses(result)
        if any((found := fault_levels_a(result, bus)).values())
    }
    if study.network is None or not levels_ka:
        return
    if len(levels_ka) <= _MOST_NAMED:
        yield _faults_by_bus(study.network, result, levels_ka, words)
    else:
        yield _faults_by_distance(study.network, result, levels_ka, words)


def _current_axis(values_ka: Sequence[float]) -> Pair:
    least = max(min(ka for ka in values_ka if ka > 0), _LEAST_SHARE_SHOWN * max(values_ka))
    return least / 1.4, max(values_ka) * 1.4


def _fault_name(fault: str, words: Words) -> str:
    return words(f"common.faults.{fault}").capitalize()


def _faults_by_bus(
    network: Network,
    result: ShortCircuitResult,
    levels_ka: Mapping[str, Mapping[str, float]],
    words: Words,
) -> Plot:
    buses = [bus for bus in network.buses if bus.id in levels_ka]
    names = [f"{shorten(bus.id)} ({words.number(bus.voltage_kv)} kV)" for bus in buses]
    caption = words("figures.faults.by_bus", method=fault_method(result))
    plot, axes = named_rows("fault_levels", caption, words, names, 17 if len(buses) < 20 else 13)
    rows = {bus.id: row for row, bus in enumerate(buses)}
    least_ka = {
        name: min(currents) / 1000
        for name, bus in faulted_buses(result).items()
        if (currents := _minimum_currents_a(bus)) and name in rows
    }
    values = [*(ka for found in levels_ka.values() for ka in found.values()), *least_ka.values()]
    low, high = _current_axis(values)
    plot.logarithmic(axes, "x", low, high)
    axes.set_xlabel(words("figures.faults.current"))
    for row in range(0, len(buses), 2):
        axes.axhspan(row - 0.5, row + 0.5, color=INK, alpha=0.05, linewidth=0)
    entries: list[Entry] = []
    for pen, fault in enumerate(FAULTS):
        found = {rows[bus]: ka[fault] for bus, ka in levels_ka.items() if ka.get(fault, 0) > low}
        if found:
            # Each type has its own line within the row, so that equal currents all show.
            heights = np.array(list(found)) + 0.16 * (pen - 1.5)
            style = {"color": PENS[pen]["color"], "markerfacecolor": "white" if pen % 2 else None}
            (marks,) = axes.plot(list(found.values()), heights, _MARKERS[pen], **style)
            entries.append((marks, _fault_name(fault, words)))
    if least_ka:
        at = list(least_ka.values()), [rows[bus] for bus in least_ka]
        entries.append(
            (axes.plot(*at, "|", color=GREY, ms=9, mew=1.6)[0], words("figures.faults.least"))
        )
    if min(values) <= low:
        plot.caption += " " + words("figures.faults.too_small", least=low)
    plot.legend(entries)
    return plot


def _minimum_currents_a(bus: Mapping[str, Any]) -> list[float]:
    least = bus.get("min", {})
    return [least[fault]["initial_a"] for fault in FAULTS if least.get(fault)]


def _faults_by_distance(
    network: Network,
    result: ShortCircuitResult,
    levels_ka: Mapping[str, Mapping[str, float]],
    words: Words,
) -> Plot:
    wiring = Wiring(network)
    distances_m: dict[Vertex | None, float] = {None: 0}
    for vertex, parent in wiring.parent.items():
        lines = [link.element for link in wiring.feeds[vertex] if isinstance(link.element, Line)]
        distances_m[vertex] = distances_m[parent] + min((x.length_m for x in lines), default=0)
    caption = words("figures.faults.by_distance", method=fault_method(result))
    plot, axes = single("fault_levels", caption, words)
    metres = _distance_axis(axes, max(distances_m[bus] for bus in levels_ka), words)
    present = {fault for found in levels_ka.values() for fault, ka in found.items() if ka}
    faults = [fault for fault in FAULTS if fault in present][:2]
    values = [found[fault] for found in levels_ka.values() for fault in faults if fault in found]
    low, high = _current_axis(values)
    plot.logarithmic(axes, "y", low, high)
    axes.set_ylabel(words("figures.faults.current"))
    entries, labels = [], []
    for pen, fault in enumerate(faults):
        points = {
            bus: (distances_m[bus] / metres, found[fault])
            for bus, found in levels_ka.items()
            if found.get(fault)
        }
        entries.append(_trace(axes, points, wiring.parent, pen, _fault_name(fault, words)))
        labels.append((_fault_name(fault, words), [max(points.values())]))
    # A dense feeder hides the dashes, so the ends are named too.
    labeller = Labeller(axes)
    for text, anchors in labels:
        labeller.put(text, anchors)
    if min(values) <= low:
        plot.caption += " " + words("figures.faults.too_small", least=low)
    plot.legend(entries)
    return plot
