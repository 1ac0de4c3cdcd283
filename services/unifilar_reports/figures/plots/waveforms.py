"""The waveforms of transients."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, cast

import numpy as np
from matplotlib.axes import Axes

from unifilar.messages import Words
from unifilar.schema.results import Pair
from unifilar.schema.study import Study
from unifilar.schema.transients.results import StrokeResult, StruckLineResult, TransientsResult
from unifilar_reports.figures.figure import INK
from unifilar_reports.figures.lettering import shorten
from unifilar_reports.figures.plots.canvas import (
    LIMIT_PEN,
    PENS,
    TOP_PT,
    UNDER_PT,
    Entry,
    Plot,
    of_many,
)

_MOST_PLOTS = 6
_PANEL_PT = 135
_TIME_UNITS = ((2, "s", 1), (2e-3, "ms", 1e3), (0, "µs", 1e6))
_QUANTITIES = {"values_kv": "voltage", "values_ka": "current"}
_FRONT_S = 2e-5
"""A stroke's front is lost in a run much longer than this, so it gets a panel of its own."""


@dataclass(frozen=True)
class _Record:
    caption: str
    waves: Mapping[str, Mapping[str, Any]]
    """By the name in the legend."""
    is_troubled: bool
    limits: Mapping[str, float | None] = field(default_factory=dict)
    """By the waves' field."""
    flashovers: Sequence[Pair] = ()
    """Time and voltage."""
    has_front: bool = False


def plots(study: Study, result: TransientsResult, words: Words) -> Iterator[Plot]:
    records = [record for record in _records(study, result, words) if record.waves]
    records.sort(key=lambda record: not record.is_troubled)
    for number, record in enumerate(records[:_MOST_PLOTS], 1):
        caption = record.caption + of_many(_MOST_PLOTS, len(records), words)
        yield _draw(f"waveform_{number}", caption, record, words)


def _records(study: Study, result: TransientsResult, words: Words) -> Iterator[_Record]:
    if study.transients is None:
        return
    failed = {check["subject"] for check in result["checks"] if check["status"] == "fail"}
    for name, line in result["lines"].items():
        yield from _strokes(name, line, words)
    for breaker in study.transients.trv:
        found = result["trv"][breaker.id]
        caption = words(
            "figures.waves.trv",
            name=breaker.id,
            peak=found["peak_kv"],
            rate=found["rrrv_kv_per_us"],
        )
        waves = {words("figures.waves.across_pole"): wave for wave in found["waveforms"].values()}
        yield _Record(caption, waves, breaker.id in failed, {"values_kv": breaker.limit_kv})
    for bank in study.transients.capacitor_switching:
        inrush = result["capacitor_switching"][bank.id]
        caption = words(
            "figures.waves.bank", name=bank.id, pu=inrush["peak_pu"], ka=inrush["peak_ka"]
        )
        waves = {words(f"figures.waves.bank_{n}"): wave for n, wave in inrush["waveforms"].items()}
        yield _Record(caption, waves, bank.id in failed, {"values_ka": bank.limit_ka})
    for name, circuit in result["circuits"].items():
        probes = {
            n: probe["waveform"] for n, probe in circuit["probes"].items() if probe["waveform"]
        }
        caption = words("figures.waves.circuit", name=name)
        if len(probes) > len(PENS):
            caption += " " + words("figures.waves.first_probes", shown=len(PENS), count=len(probes))
        yield _Record(
            caption, {shorten(n): probes[n] for n in list(probes)[: len(PENS)]}, name in failed
        )


def _strokes(name: str, line: StruckLineResult, words: Words) -> Iterator[_Record]:
    for stroke, found in line["strokes"].items():
        if "waveforms" not in found:
            continue
        outcome = cast("StrokeResult", found)
        waves = {
            words("figures.waves.pole_top")
            if key == "pole_top"
            else words(
                "figures.waves.insulator", phase=shorten(key.removeprefix("insulator_"))
            ): wave
            for key, wave in list(outcome["waveforms"].items())[: len(PENS)]
        }
        caption = words(
            "figures.waves.flashover" if outcome["flashover"] else "figures.waves.withstood",
            line=name,
            stroke=stroke,
            phases=outcome["phases"],
        )
        events = [(e["time_s"], e["voltage_kv"]) for e in outcome["events"] if e["pole"] == 0]
        yield _Record(caption, waves, outcome["flashover"], flashovers=events, has_front=True)


def _draw(key: str, caption: str, record: _Record, words: Words) -> Plot:
    end_s = max(wave["time_s"][-1] for wave in record.waves.values()) or 1
    panels = [(q, end_s) for q in _QUANTITIES if any(q in w for w in record.waves.values())]
    if record.has_front and end_s > 3 * _FRONT_S:
        panels.append(("values_kv", _FRONT_S))
        caption += " " + words("figures.waves.front")
    height = _PANEL_PT if len(panels) == 1 else 0.8 * _PANEL_PT
    plot = Plot(key, caption, words, len(panels) * (TOP_PT + height + UNDER_PT))
    entries: dict[str, Entry] = {}
    for row, (quantity, until_s) in enumerate(panels):
        axes = plot.axes(TOP_PT + row * (TOP_PT + height + UNDER_PT), height, left=54)
        entries |= {entry[1]: entry for entry in _panel(axes, record, quantity, until_s, words)}
    plot.legend(list(entries.values()))
    return plot


def _panel(
    axes: Axes, record: _Record, quantity: str, until_s: float, words: Words
) -> Iterator[Entry]:
    unit, per_s = next((unit, per_s) for least, unit, per_s in _TIME_UNITS if until_s >= least)
    drawn = {name: wave for name, wave in record.waves.items() if quantity in wave}
    peak = max((value for wave in drawn.values() for value in wave[quantity]), key=abs)
    # A circuit of a few volts would otherwise be read in thousandths.
    prefix, factor = ("k", 1) if abs(peak) >= 1 else ("", 1000)
    for pen, (name, wave) in zip(PENS, record.waves.items(), strict=False):
        if name in drawn:
            points = np.multiply(wave["time_s"], per_s), np.multiply(wave[quantity], factor)
            yield axes.plot(*points, **pen, linewidth=1)[0], name
    if limit := record.limits.get(quantity):
        yield axes.axhline(np.copysign(limit * factor, peak), **LIMIT_PEN), words("common.limit")
    if record.flashovers:
        at = np.transpose(np.multiply(record.flashovers, (per_s, factor)))
        yield axes.plot(*at, "X", color=INK, ms=7, mec="white")[0], words("figures.waves.flashed")
    axes.set_xlim(0, until_s * per_s)
    axes.set_xlabel(words("figures.waves.time", unit=unit))
    axes.set_ylabel(words(f"figures.waves.{_QUANTITIES[quantity]}", prefix=prefix))
    axes.grid()
