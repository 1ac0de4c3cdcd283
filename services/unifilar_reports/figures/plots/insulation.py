"""What insulation withstands, against what it must."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from unifilar.messages import Words
from unifilar.schema.insulation.equipment import InsulatedEquipment
from unifilar.schema.insulation.equipment_results import InsulationPartResult
from unifilar.schema.insulation.line_results import InsulatedLineResult
from unifilar.schema.insulation.results import InsulationResult
from unifilar.schema.results import Check
from unifilar.schema.study import Study
from unifilar_reports.figures.figure import BLUE, INK, RED
from unifilar_reports.figures.plots.canvas import SMALL_PT, Entry, Plot, named_rows, of_many
from unifilar_reports.figures.readings import failing_first

_MOST_OF_A_KIND = 3
_STRESSES = ("power_frequency", "switching", "lightning")
_BAR = 0.36


@dataclass(frozen=True)
class _Row:
    name: str
    required_kv: float
    withstand_kv: float | None
    failed: bool = False
    is_standard: bool = False
    """True if no rating was given, so that the standard level stands in."""
    arrester_kv: float | None = None


def plots(study: Study, result: InsulationResult, words: Words) -> Iterator[Plot]:
    """Ratings and demands are read from the checks, so that the two cannot disagree."""
    checks = {(check["id"], check["subject"]): check for check in result["checks"]}
    equipment = {item.id: item for item in study.insulation.equipment} if study.insulation else {}
    for kind, names in (("equipment", result["equipment"]), ("line", result["lines"])):
        for number, name in enumerate(failing_first(names, result)[:_MOST_OF_A_KIND], 1):
            own = {key: check for (key, subject), check in checks.items() if subject == name}
            if kind == "line":
                rows = list(_line_rows(result["lines"][name], own, words))
            else:
                found = result["equipment"][name]
                parts = {"external": found["external"], "internal": found["internal"]}
                rows = [
                    row
                    for side, part in parts.items()
                    if part
                    for row in _equipment_rows(equipment[name], side, part, own, words)
                ]
            caption = words(f"figures.insulation.{kind}", name=name)
            caption += of_many(_MOST_OF_A_KIND, len(names), words)
            yield _bars(f"insulation_{kind}_{number}", caption, rows, words)


def _equipment_rows(
    item: InsulatedEquipment,
    side: str,
    part: InsulationPartResult,
    checks: dict[str, Check],
    words: Words,
) -> Iterator[_Row]:
    required, standard = part["required"], part["standard"]
    temporary_kv = required["temporary_ground_kv"]
    if not item.single_phase:
        temporary_kv = max(temporary_kv, required["temporary_line_kv"])
    unrated = {
        "power_frequency": (temporary_kv, standard and standard["power_frequency_kv"]),
        "lightning": (required["fast_front_peak_kv"], standard and standard["lightning_peak_kv"]),
    }
    for stress in _STRESSES:
        name = f"{words(f'figures.insulation.{side}')}\n{words(f'figures.insulation.{stress}')}"
        arrester_kv = (
            item.arrester.lightning_peak_kv if item.arrester and stress == "lightning" else None
        )
        required_kv, standard_kv = unrated.get(stress, (None, None))
        if (check := checks.get(f"{side}_{stress}")) and check["limit"]:
            yield _Row(
                name, check["limit"], check["value"], check["status"] == "fail", False, arrester_kv
            )
        elif required_kv:
            yield _Row(name, required_kv, standard_kv or None, False, True, arrester_kv)


def _line_rows(line: InsulatedLineResult, checks: dict[str, Check], words: Words) -> Iterator[_Row]:
    required = line["required"]
    demands_kv = required["wet_kv"], required["switching_cfo_kv"], required["lightning_cfo_kv"]
    for stress, required_kv in zip(_STRESSES, demands_kv, strict=True):
        name = words(f"figures.insulation.{stress}")
        if (check := checks.get(f"line_{stress}")) and check["limit"]:
            yield _Row(name, check["limit"], check["value"], check["status"] == "fail")
        else:
            yield _Row(name, required_kv, None)


def _bars(key: str, caption: str, rows: Sequence[_Row], words: Words) -> Plot:
    plot, axes = named_rows(key, caption, words, [row.name for row in rows], 28)
    longest_kv = max(max(row.required_kv, row.withstand_kv or 0) for row in rows)
    axes.set(xlim=(0, 1.35 * longest_kv), xlabel=words("figures.insulation.voltage"))
    axes.grid(axis="x")
    samples: dict[str, Entry] = {}

    def bar(at: float, kv: float, kind: str, remark: str = "", **style: str) -> None:
        (patch,) = axes.barh(at, kv, _BAR, linewidth=0.6, edgecolor=INK)
        patch.set(**style)
        samples.setdefault(kind, (patch, words(f"figures.insulation.{kind}")))
        label = axes.text(kv + 0.012 * longest_kv, at, words.number(kv) + remark, va="center")
        label.set(
            size=SMALL_PT, color=RED if remark else INK, weight="bold" if remark else "normal"
        )

    for at, row in enumerate(rows):
        remark = f"  ✗ {words('common.status.fail')}" if row.failed else ""
        bar(at - _BAR / 2, row.required_kv, "required", remark, facecolor="white", hatch="/////")
        if row.withstand_kv and row.is_standard:
            bar(at + _BAR / 2, row.withstand_kv, "standard", facecolor="#b4c8de")
        elif row.withstand_kv:
            bar(at + _BAR / 2, row.withstand_kv, "withstand", facecolor=BLUE)
    levels = [(row.arrester_kv, at - _BAR / 2) for at, row in enumerate(rows) if row.arrester_kv]
    if levels:
        (marks,) = axes.plot(*np.transpose(levels), "D", color=INK, markeredgecolor="white", ms=6)
        samples["arrester"] = marks, words("figures.insulation.arrester", kv=levels[0][0])
    plot.legend(list(samples.values()))
    return plot
