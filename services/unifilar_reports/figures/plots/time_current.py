"""Time-current charts, on log-log paper."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil, floor, isclose, log10
from typing import Any, Literal, TypeAlias

import numpy as np
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from unifilar.messages import Words, term
from unifilar.schema.protection.results import (
    PairGrading,
    ProtectionResult,
    SeriesKind,
    TimeCurrentChart,
)
from unifilar.schema.results import Pair
from unifilar.schema.study import Study
from unifilar_reports.figures.figure import GREY, INK, RED
from unifilar_reports.figures.lettering import shorten
from unifilar_reports.figures.plots.canvas import PENS, UNDER_PT, Entry, Plot, of_many
from unifilar_reports.figures.plots.labels import Labeller
from unifilar_reports.figures.plots.settings import other_settings, phase_settings
from unifilar_reports.figures.readings import scaled

_MOST_CHARTS, _MOST_TRANSFORMERS = 4, 2
_SHORTEST_S, _LONGEST_S = 0.01, 1000.0
_HEIGHT_PT = 350
_HATCHES = ("////", "\\\\\\\\", "xxx", "----", "||||", "+++")
_LABEL_TIMES_S = (200, 80, 500, 30, 10, 3, 1, 0.3, 0.1, 0.03)
_RANKS = {"fail": 0, "warn": 1, "pass": 2}
_TRANSFORMER_STYLES: dict[SeriesKind, dict[str, Any]] = {
    "damage": {"linewidth": 2.2},
    "damage_ground": {"linewidth": 1.3, "linestyle": (0, (2.5, 1.5))},
    "inrush": {"linestyle": "none", "marker": "D", "clip_on": False},
}
_SECOND_CURVES: dict[SeriesKind, str] = {"fast": "^", "ground": "v"}

Curves: TypeAlias = dict[SeriesKind, list[Pair]]


def plots(study: Study, result: ProtectionResult, words: Words) -> Iterator[Plot]:
    charts = {name: chart for name, chart in result["charts"].items() if chart["series"]}
    below = defaultdict(list)
    for pair in result["pairs"].values():
        below[pair["downstream"]].append(pair)
    failed = {check["subject"] for check in result["checks"] if check["status"] == "fail"}

    def pairs_on(name: str) -> list[PairGrading]:
        ids = dict.fromkeys(series["id"] for series in charts[name]["series"])
        return [pair for lower in ids for pair in below[lower] if pair["upstream"] in ids]

    def rank(name: str) -> tuple[int, bool]:
        sound = failed.isdisjoint(series["id"] for series in charts[name]["series"])
        return min((_RANKS[pair["status"]] for pair in pairs_on(name)), default=2), sound

    shown = sorted(charts, key=rank)[:_MOST_CHARTS]
    for number, name in enumerate(shown, 1):
        for view in _views(charts[name], pairs_on(name), result):
            caption = words(f"figures.chart.{view.kind}", device=name)
            if view.is_cut:
                caption += " " + words("figures.chart.nearest_only")
            caption += of_many(len(shown), len(charts), words)
            key = f"time_current_{number}_{view.kind}"
            plot = Plot(key, caption, words, UNDER_PT + _HEIGHT_PT + UNDER_PT)
            _Chart(plot, view, charts[name]["base_kv"], result).draw(view.lacking)
            yield plot


@dataclass(frozen=True)
class _View:
    """What goes on one sheet of log paper."""

    kind: Literal["all_stages", "phase_stages", "ground_stages"]
    devices: dict[str, Curves]
    transformers: dict[str, Curves]
    lacking: list[PairGrading]
    """The pairs without margin."""
    is_cut: bool


def _views(
    chart: TimeCurrentChart, pairs: Sequence[PairGrading], result: ProtectionResult
) -> Iterator[_View]:
    """Several ground stages get a chart of their own, where they do not hide the phase stages."""
    devices: dict[str, Curves] = defaultdict(dict)
    transformers: dict[str, Curves] = defaultdict(dict)
    for series in chart["series"]:
        group = transformers if series["kind"] in _TRANSFORMER_STYLES else devices
        group[series["id"]][series["kind"]] = series["points"]
    is_cut = len(devices) > len(PENS) or len(transformers) > _MOST_TRANSFORMERS
    devices = dict(list(devices.items())[: len(PENS)])
    transformers = dict(list(transformers.items())[:_MOST_TRANSFORMERS])
    lacking = [pair for pair in pairs if pair["status"] != "pass" and pair["upstream"] in devices]
    if sum("ground" in curves for curves in devices.values()) < 2:
        yield _View("all_stages", devices, transformers, lacking, is_cut)
        return
    phase: dict[str, Curves] = {
        name: {kind: points for kind, points in curves.items() if kind != "ground"}
        for name, curves in devices.items()
    }
    # A device with no ground stage meets a ground fault with its phase curve.
    ground: dict[str, Curves] = {
        name: {"ground": curves["ground"]}
        if "ground" in curves
        else {kind: points for kind, points in curves.items() if kind != "fault"}
        for name, curves in devices.items()
        if result["devices"][name]["voltage_kv"] == chart["base_kv"]
    }
    to_ground = [
        pair
        for pair in lacking
        if pair["fault"] == "line_to_ground" and {pair["upstream"], pair["downstream"]} <= {*ground}
    ]
    rest = [pair for pair in lacking if pair not in to_ground]
    if any(phase.values()):
        yield _View("phase_stages", phase, transformers, rest, is_cut)
    yield _View("ground_stages", ground, {}, to_ground, is_cut)


class _Chart:
    def __init__(
        self, plot: Plot, view: _View, base_kv: float | None, result: ProtectionResult
    ) -> None:
        self._plot, self._words, self._result = plot, plot.words, result
        self._base_kv, self._devices, self._transformers = base_kv, view.devices, view.transformers
        self._axes = plot.axes(UNDER_PT, _HEIGHT_PT)
        self._entries: list[Entry] = []
        self._labels: list[tuple[str, list[Pair], str, bool]] = []

    def draw(self, lacking: Sequence[PairGrading]) -> None:
        self._rule()
        for pen, (name, curves) in enumerate(self._devices.items()):
            self._device(name, curves, pen)
        for index, (name, curves) in enumerate(self._transformers.items()):
            self._transformer(name, curves, (INK, GREY)[index])
        self._faults()
        for number, pair in enumerate(lacking[: len(PENS)], 1):
            self._lack_of_margin(number, pair)
        if lacking and self._transformers:
            self._plot.caption += " " + self._words("figures.chart.shifted")
        self._plot.legend(self._entries)
        labeller = Labeller(self._axes)
        for text, anchors, colour, bold in self._labels:
            labeller.put(text, anchors, colour=colour, bold=bold)

    def _rule(self) -> None:
        plot, axes, words = self._plot, self._axes, self._words
        every = (*self._devices.values(), *self._transformers.values())
        currents = [a for curves in every for points in curves.values() for a, _ in points]
        low, high = (
            10.0 ** floor(log10(min(currents) / 1.3)),
            10.0 ** ceil(log10(max(currents) * 1.1)),
        )
        plot.logarithmic(axes, "x", low, high)
        plot.logarithmic(axes, "y", _SHORTEST_S, _LONGEST_S)
        axes.set(xlabel=self._current_title(self._base_kv), ylabel=words("figures.chart.time"))
        voltages = [self._result["devices"][name]["voltage_kv"] for name in self._devices]
        upper_kv = max(filter(None, voltages), default=None)
        if self._base_kv and upper_kv and upper_kv != self._base_kv:
            ratio, upper = self._base_kv / upper_kv, plot.axes(UNDER_PT, _HEIGHT_PT)
            plot.logarithmic(upper, "x", low * ratio, high * ratio, ruled=False)
            upper.set(frame_on=False, yticks=[], xlabel=self._current_title(upper_kv))
            upper.xaxis.set(ticks_position="top", label_position="top")

    def _current_title(self, voltage_kv: float | None) -> str:
        if voltage_kv is None:
            return self._words("figures.chart.current")
        return self._words("figures.chart.current_at", kv=voltage_kv)

    def _line(self, points: Sequence[Pair], **style: Any) -> Line2D:
        return self._axes.plot(*np.transpose(points), **style)[0]

    def _device(self, name: str, curves: Curves, pen: int) -> None:
        words, short = self._words, shorten(name)
        settings, colour = self._result["devices"][name]["settings"], PENS[pen]["color"]
        earliest, latest = curves.get("earliest", []), curves.get("latest", [])
        text = f"{short}: {phase_settings(settings, words)}"
        if earliest and latest and earliest != latest:
            outline = _band(earliest, latest)
            # Apart, because a translucent face would fade its own hatch.
            face = self._axes.add_patch(Polygon(outline, facecolor=colour, alpha=0.12))
            hatch = self._axes.add_patch(Polygon(outline, fill=False, edgecolor=colour))
            hatch.set(hatch=_HATCHES[pen], linewidth=0)
            for edge in (earliest, latest):
                self._line(edge, color=colour, linewidth=0.9)
            self._entries.append(((face, hatch), text))
        elif earliest or latest:
            self._entries.append((self._line(earliest or latest, **PENS[pen], linewidth=1.7), text))
        if earliest or latest:
            self._labels.append((short, _anchors(earliest, latest), colour, True))
        for kind, marker in _SECOND_CURVES.items():
            if points := curves.get(kind):
                line = self._line(points, **PENS[pen], linewidth=1, marker=marker, markevery=0.09)
                line.set(markerfacecolor="white", markersize=3.5)
                text = f"{short}, {words(f'figures.chart.{kind}')}"
                stages = "; ".join(other_settings(kind, settings, words))
                self._entries.append((line, f"{text}: {stages}"))
                self._labels.append((text, _anchors(points), colour, False))

    def _transformer(self, name: str, curves: Curves, colour: str) -> None:
        for kind, style in _TRANSFORMER_STYLES.items():
            if kind in curves:
                text = self._words(f"figures.chart.{kind}", name=shorten(name))
                self._entries.append((self._line(curves[kind], color=colour, **style), text))
        if "damage" in curves:
            text = self._words("figures.chart.damage_label", name=shorten(name))
            self._labels.append((text, _anchors(curves["damage"]), colour, False))

    def _faults(self) -> None:
        """A line for each device's greatest fault; those that would merge are drawn once."""
        drawn: list[float] = []
        lines = []
        faults = [curves["fault"] for curves in self._devices.values() if "fault" in curves]
        voltages = [
            self._result["devices"][n]["voltage_kv"]
            for n, c in self._devices.items()
            if "fault" in c
        ]
        for points, kv in sorted(zip(faults, voltages, strict=True), key=lambda f: -f[0][0][0]):
            current_a = points[0][0]
            if any(isclose(current_a, other, rel_tol=0.04) for other in drawn):
                continue
            drawn.append(current_a)
            lines.append(self._line(points, color=GREY, linewidth=0.8, linestyle=(0, (1, 1.5))))
            text = scaled(current_a, "A", self._words)
            if kv and self._base_kv and kv != self._base_kv:
                own = scaled(current_a * self._base_kv / kv, "A", self._words)
                text = f"{own} ({self._words.number(kv)} kV)"
            self._labels.append(
                (text, [(current_a, s) for s in (0.0105, 0.015, 0.03, 700, 400)], INK, False)
            )
        self._entries += [(line, self._words("figures.chart.fault")) for line in lines[:1]]

    def _lack_of_margin(self, number: int, pair: PairGrading) -> None:
        """The upstream time is the calculated one, which a delta-wye shift takes off its curve."""
        current_a, upstream_s = pair["current_a"], pair["upstream_time_s"]
        if current_a is None or upstream_s is None:
            return
        own_kv = self._result["devices"][pair["downstream"]]["voltage_kv"]
        at_a = current_a * (own_kv / self._base_kv if own_kv and self._base_kv else 1)
        # A downstream device that never operates has no cross.
        times_s = [
            time_s for time_s in (upstream_s, pair["downstream_time_s"]) if time_s is not None
        ]
        points = [(at_a, min(max(time_s, _SHORTEST_S), _LONGEST_S)) for time_s in times_s]
        line = self._line(points, color=RED, marker="X", markersize=6, markeredgecolor="white")
        line.set(markeredgewidth=0.5, zorder=8, clip_on=False)
        text = self._words(
            "figures.chart.no_margin",
            number=number,
            status=term(f"common.status.{pair['status']}"),
            upstream=shorten(pair["upstream"], 16),
            downstream=shorten(pair["downstream"], 16),
            fault=term(f"common.faults.{pair['fault']}"),
            current=scaled(at_a, "A", self._words),
        )
        self._entries.append((line, text))
        self._labels.insert(0, (f"({number})", points, RED, True))


def _band(earliest: list[Pair], latest: list[Pair]) -> list[Pair]:
    """Where the earliest time has left the chart's foot, the band runs along that foot."""
    foot = [(max(latest[-1][0], earliest[-1][0]), earliest[-1][1])]
    return [*earliest, *foot, *reversed(latest)]


def _anchors(*curves: Sequence[Pair]) -> list[Pair]:
    """Points on the curves at which a label may stand, the tops first."""
    found = []
    for time_s in _LABEL_TIMES_S:
        for points in filter(None, curves):
            amperes, seconds = np.log(points)[::-1].T
            if seconds.min() <= np.log(time_s) <= seconds.max():
                found.append((float(np.exp(np.interp(np.log(time_s), seconds, amperes))), time_s))
    return found or [points[0] for points in curves if points]
