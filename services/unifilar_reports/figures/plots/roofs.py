"""The coverage of roofs by their air terminals."""

from collections.abc import Iterator
from math import ceil

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch, Rectangle
from matplotlib.path import Path

from unifilar.messages import Words
from unifilar.schema.lightning.inputs import AirTermination, ProtectedStructure
from unifilar.schema.lightning.results import AirTerminationResult, LightningResult
from unifilar.schema.study import Study
from unifilar_reports.figures.figure import BLUE, GREY, INK, RED
from unifilar_reports.figures.lettering import shorten
from unifilar_reports.figures.plots.canvas import Entry, Plot, of_many, plan
from unifilar_reports.figures.plots.labels import Labeller

_MOST_ROOFS, _MOST_NAMED_MASTS, _MOST_MESHES = 4, 12, 60
_GAP = (np.nan, np.nan)


def plots(study: Study, result: LightningResult, words: Words) -> Iterator[Plot]:
    roofs = [
        (building, building.air_termination, found)
        for building in (study.lightning.structures if study.lightning else ())
        if building.air_termination
        and (found := result["structures"][building.id]["air_termination"])
    ]
    roofs.sort(key=lambda roof: (roof[2]["covered"], roof[2]["roof_covered_pct"]))
    for number, (building, terminals, found) in enumerate(roofs[:_MOST_ROOFS], 1):
        caption = words(
            "figures.roof.caption",
            name=building.id,
            radius=found["sphere_radius_m"],
            roof=found["roof_covered_pct"],
            edges=found["edge_covered_pct"],
            corners=found["exposed_corners"],
        )
        caption += of_many(_MOST_ROOFS, len(roofs), words)
        corners = [(0, 0), (building.length_m, building.width_m)]
        points = np.array([*corners, *((mast.x_m, mast.y_m) for mast in terminals.masts)])
        room_m = 0.1 * np.ptp(points, axis=0).max()
        bounds = [*points.min(axis=0) - room_m, *points.max(axis=0) + room_m]
        plot, axes = plan(f"roof_{number}", caption, words, bounds)
        plot.legend(
            [
                *_coverage(axes, building, found, words),
                *_terminals(axes, building, terminals, words),
            ]
        )
        labeller = Labeller(axes)
        for mast in terminals.masts if len(terminals.masts) <= _MOST_NAMED_MASTS else ():
            text = f"{shorten(mast.id, 16)} ({words.number(mast.tip_height_m)} m)"
            labeller.put(text, [(mast.x_m, mast.y_m)])
        yield plot


def _exposed_area(building: ProtectedStructure, rows: list[str]) -> Path:
    """The exposed cells as one outline, which takes a hatch without seams."""
    cells = [
        shapely.box(column, row, column + 1, row + 1)
        for row, marks in enumerate(rows)
        for column, mark in enumerate(marks)
        if mark == "#"
    ]
    cell_m = building.length_m / len(rows[0]), building.width_m / len(rows)
    parts = shapely.get_parts(shapely.orient_polygons(shapely.union_all(cells).simplify(0)))
    rings = [shapely.get_coordinates(ring) * cell_m for ring in shapely.get_rings(parts)]
    return Path.make_compound_path(*(Path(ring, closed=True) for ring in rings))


def _coverage(
    axes: Axes, building: ProtectedStructure, found: AirTerminationResult, words: Words
) -> Iterator[Entry]:
    roof = Rectangle((0, 0), building.length_m, building.width_m, fc="#e6eef6", ec=GREY, lw=0.6)
    axes.add_patch(roof)
    if found["roof_covered_pct"] > 0:
        yield roof, words("figures.roof.covered")
    if any("#" in row for row in found["exposure_map"]):
        area = _exposed_area(building, found["exposure_map"])
        patch = PathPatch(area, facecolor="#f6d5d2", edgecolor=RED, hatch="/////", linewidth=0.4)
        yield axes.add_patch(patch), words("figures.roof.exposed")
    if edges := found["exposed_edges_m"]:
        points = np.transpose([at for ends in edges for at in (*ends, _GAP)])
        (line,) = axes.plot(*points, color=RED, linewidth=3.2, solid_capstyle="butt")
        yield line, words("figures.roof.exposed_edge")
    if corners := found["exposed_corners_m"]:
        (marks,) = axes.plot(*np.transpose(corners), "X", color=RED, markersize=9, mec="white")
        yield marks, words("figures.roof.exposed_corner")


def _terminals(
    axes: Axes,
    building: ProtectedStructure,
    terminals: AirTermination,
    words: Words,
) -> Iterator[Entry]:
    length, width = building.length_m, building.width_m
    if terminals.edge_conductor:
        (line,) = axes.plot([0, length, length, 0, 0], [0, 0, width, width, 0], color=BLUE, lw=1.6)
        yield line, words("figures.roof.edge_conductor")
    if mesh_m := terminals.roof_mesh_m:
        xs, ys = (
            np.linspace(0, side, min(ceil(side / mesh_m), _MOST_MESHES) + 1)
            for side in (length, width)
        )
        points = [at for x in xs[1:-1] for at in ((x, 0), (x, width), _GAP)]
        points += [at for y in ys[1:-1] for at in ((0, y), (length, y), _GAP)]
        (line,) = axes.plot(
            *np.transpose(points or [_GAP]), color=BLUE, linewidth=0.8, linestyle="--"
        )
        yield line, words("figures.roof.mesh", width=mesh_m)
    if terminals.masts:
        at = np.transpose([(mast.x_m, mast.y_m) for mast in terminals.masts])
        yield (
            axes.plot(*at, "^", color=INK, ms=7, mec="white", zorder=7)[0],
            words("figures.roof.mast"),
        )
