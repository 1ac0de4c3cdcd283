"""The soil's fit, the electrode's plan, and the maps of touch and step voltage."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import sqrt
from typing import Literal

import numpy as np
import shapely
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.patches import Patch, Polygon
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from unifilar.messages import Words
from unifilar.schema.grounding.results import (
    ElectrodeLayout,
    FieldSolverResult,
    GroundingResult,
    SoilCurve,
    SoilResult,
    SurfaceMap,
)
from unifilar.schema.results import Pair
from unifilar.schema.study import Study
from unifilar_reports.figures.figure import BLUE, GREY, INK, ORANGE, RED
from unifilar_reports.figures.plots.canvas import PENS, TOP_PT, Entry, Plot, plan, single
from unifilar_reports.figures.plots.labels import Labeller

_OVER_LIMIT = "xxxx"


def plots(study: Study, result: GroundingResult, words: Words) -> Iterator[Plot]:
    if curve := result["soil"]["curve"]:
        yield _soil(result["soil"], curve, words)
    layout, field = result["layout"], result["field"]
    if layout is None:
        return
    if layout["conductors"] or layout["rod_count"] > 1:
        yield _electrode(layout, words)
    if field and field["map"]:
        for kind in ("touch", "step"):
            yield _voltage_map(kind, result, layout, field, field["map"], words)


def _soil(soil: SoilResult, curve: SoilCurve, words: Words) -> Plot:
    caption = words("figures.soil.caption", error=soil["fit_error_pct"])
    plot, axes = single("soil", caption, words, 170)
    readings = soil["readings"].values()
    spacings_m = [*curve["spacing_m"], *(reading["spacing_m"] for reading in readings)]
    plot.logarithmic(axes, "x", min(spacings_m) / 1.3, max(spacings_m) * 1.3)
    text = words(
        f"figures.soil.{soil['model']}",
        top=soil["resistivity_ohm_m"],
        lower=soil["lower_resistivity_ohm_m"],
        depth=soil["top_thickness_m"],
    )
    entries: list[Entry] = [
        (axes.plot(curve["spacing_m"], curve["apparent_ohm_m"], **PENS[0])[0], text)
    ]
    by_method = defaultdict(list)
    for reading in readings:
        by_method[reading["method"]].append((reading["spacing_m"], reading["apparent_ohm_m"]))
    for (method, points), marker in zip(by_method.items(), "os^D", strict=False):
        (marks,) = axes.plot(*np.transpose(points), marker, color=ORANGE, markerfacecolor="white")
        entries.append(
            (marks, words("figures.soil.measured", method=words(f"figures.soil.{method}")))
        )
    # The curve is a Wenner array's, so any other reading is compared with a point of its own.
    others = [(r["spacing_m"], r["model_ohm_m"]) for r in readings if r["method"] != "wenner"]
    if others:
        (marks,) = axes.plot(*np.transpose(others), "+", color=BLUE, markersize=6)
        entries.append((marks, words("figures.soil.modelled")))
    axes.set_ylim(0, 1.12 * axes.dataLim.y1)
    axes.set(xlabel=words("figures.soil.spacing"), ylabel=words("figures.soil.resistivity"))
    plot.legend(entries)
    return plot


def _metal(axes: Axes, layout: ElectrodeLayout, words: Words, width: float) -> list[Entry]:
    entries: list[Entry] = []
    if runs := layout["conductors"]:
        points = [at for run in runs for at in (run["from_m"][:2], run["to_m"][:2], (np.nan,) * 2)]
        (line,) = axes.plot(*np.transpose(points), color=INK, linewidth=width)
        entries.append((line, words("figures.grid.conductor", length=layout["conductor_length_m"])))
    if rods := layout["rod_positions_m"]:
        (marks,) = axes.plot(*np.transpose(rods), "o", color=INK, markerfacecolor="white")
        each_m = layout["rod_length_m"] / len(rods)
        entries.append((marks, words("figures.grid.rods", count=len(rods), length=each_m)))
    return entries


def _electrode(layout: ElectrodeLayout, words: Words) -> Plot:
    ends = [end for run in layout["conductors"] for end in (run["from_m"], run["to_m"])]
    points = np.array([*(end[:2] for end in ends), *layout["rod_positions_m"]])
    room_m = max(1, 0.08 * np.ptp(points, axis=0).max())
    caption = words("figures.grid.caption")
    if layout["spacing_m"]:
        dx, dy = layout["spacing_m"]
        sizes = words("figures.grid.meshes", area=layout["area_m2"], dx=dx, dy=dy, depth=ends[0][2])
        caption += f" {sizes}"
    bounds = [*points.min(axis=0) - room_m, *points.max(axis=0) + room_m]
    plot, axes = plan("electrode", caption, words, bounds)
    plot.legend(_metal(axes, layout, words, 1.2))
    return plot


def _touch_area(field: FieldSolverResult) -> shapely.Polygon | None:
    corners = field["touch_area_m"]
    shape = (
        shapely.Polygon(corners) if len(corners) > 2 else shapely.MultiPoint(corners).convex_hull
    )
    area = shape.buffer(field["touch_margin_m"])
    return area if isinstance(area, shapely.Polygon) and area.area > 0 else None


def _voltage_map(
    kind: Literal["touch", "step"],
    result: GroundingResult,
    layout: ElectrodeLayout,
    field: FieldSolverResult,
    surface: SurfaceMap,
    words: Words,
) -> Plot:
    key: Literal["touch_v", "step_v"] = "touch_v" if kind == "touch" else "step_v"
    worst_v, judged_v = field[key] or 0, result[key] or 0
    limit_v = result["tolerable"][key] if result["tolerable"] else None
    caption = words(f"figures.map.{kind}")
    if not np.isclose(judged_v, worst_v):
        caption += " " + words("figures.map.judged_otherwise", volts=judged_v)
    x_m, y_m = surface["x_m"], surface["y_m"]
    area = _touch_area(field) if kind == "touch" else None
    bounds = (x_m[0], y_m[0], x_m[-1], y_m[-1])
    if area:
        bounds = area.buffer(0.08 * sqrt(area.area)).bounds
    plot, axes = plan(f"{kind}_map", caption, words, bounds)
    title = words(f"figures.map.{kind}_v")
    _shade(plot, axes, surface, np.array(surface[key]), (worst_v, limit_v), area, title)
    entries = _metal(axes, layout, words, 0.5)
    touch_at = field["touch_position_m"]
    places: Sequence[Pair] = (
        ([touch_at] if touch_at else []) if kind == "touch" else field["step_positions_m"] or []
    )
    if places:
        (marks,) = axes.plot(*np.transpose(places), "X-", color=BLUE, ms=8, mec="white", zorder=8)
        entries.append((marks, words("figures.map.worst", volts=worst_v)))
    if limit_v is not None:
        exceeded = worst_v > limit_v
        sample = Patch(facecolor="white", edgecolor=INK, hatch=_OVER_LIMIT, visible=exceeded)
        entries.append(
            (sample, words("figures.map.over" if exceeded else "figures.map.under", volts=limit_v))
        )
    plot.legend(entries)
    if places:
        Labeller(axes).put(f"{words.number(worst_v)} V", places, bold=True)
    return plot


def _shade(
    plot: Plot,
    axes: Axes,
    surface: SurfaceMap,
    volts: NDArray[np.float64],
    worst_and_limit_v: tuple[float, float | None],
    area: shapely.Polygon | None,
    title: str,
) -> None:
    """Darker is higher. Outside the touch area there is nothing to touch, so nothing is shaded."""
    worst_v, limit_v = worst_and_limit_v
    top_v = (worst_v if area else max(worst_v, volts.max())) or 1
    if limit_v is not None and limit_v < 1.5 * top_v:
        top_v = max(top_v, limit_v)
    levels = np.asarray(MaxNLocator(12, steps=[1, 2, 2.5, 5, 10]).tick_values(0, top_v))
    grid = surface["x_m"], surface["y_m"]
    colours = colormaps["YlOrBr"](np.linspace(0.02, 0.78, len(levels) - 1))
    # Clipping the values instead would shift the contours between two samples.
    extended = [colours[0], *colours, colours[-1]]
    shades = [axes.contourf(*grid, volts, levels, colors=extended, extend="both", zorder=0)]
    if limit_v is not None and worst_v > limit_v and volts.max() > limit_v:
        over = [limit_v, 2 * volts.max()]
        shades.append(axes.contourf(*grid, volts, over, colors="none", hatches=[_OVER_LIMIT]))
        shades[-1].set(edgecolor=INK, linewidth=0.6)
    if area:
        outline = Polygon(np.array(area.exterior.coords), fill=False, edgecolor=GREY, linewidth=0.5)
        axes.add_patch(outline)
        for shade in shades:
            shade.set_clip_path(outline)
    bar = plot.axes(TOP_PT, axes.bbox.height, axes.bbox.x1 + 10, 9)
    bar.barh(levels[:-1], 1, np.diff(levels), align="edge", color=colours)
    bar.set(xlim=(0, 1), xticks=[], ylim=(levels[0], levels[-1]), ylabel=title)
    bar.yaxis.set(ticks_position="right", label_position="right")
    bar.locator_params(axis="y", nbins=max(2, int(axes.bbox.height / 24)))
    if limit_v is not None and limit_v <= levels[-1]:
        bar.axhspan(limit_v, levels[-1], facecolor="none", edgecolor=INK, hatch=_OVER_LIMIT)
        bar.axhline(limit_v, color=RED, linewidth=1.6)
