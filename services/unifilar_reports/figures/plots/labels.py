"""Labels inside a plot, each put where it meets no other and hides the least."""

from collections.abc import Sequence
from itertools import product

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from unifilar_reports.figures.figure import INK
from unifilar_reports.figures.lettering import Box, width_pt
from unifilar_reports.figures.plots.canvas import SMALL_PT

_SIDES = ((1, 1), (1, 0), (-1, 1), (1, -1), (-1, -1), (-1, 0), (0, 1), (0, -1))
_GAP_PT, _PAD_PT = 3.0, 1.2
_SAMPLE_PT = 2.0


class Labeller:
    """Make it once the axes have their limits and their lines."""

    def __init__(self, axes: Axes) -> None:
        self._axes = axes
        self._frame = Box(*axes.bbox.extents)
        self._taken: list[Box] = []
        self._ink = np.zeros((0, 2))
        for line in axes.lines:
            points = line.get_transform().transform(np.asarray(line.get_xydata()))
            self._add_ink(points, joined=line.get_linestyle() != "None")

    def _add_ink(self, points: ArrayLike, *, joined: bool) -> None:
        found = np.asarray(points)
        samples = [found]
        if joined:
            steps = np.diff(found, axis=0)
            lengths = np.minimum(np.nan_to_num(np.hypot(*steps.T)), 2000)
            for index in np.flatnonzero(lengths > _SAMPLE_PT):
                shares = np.arange(0, 1, _SAMPLE_PT / lengths[index])[:, None]
                samples.append(found[index] + shares * steps[index])
        self._ink = np.vstack([self._ink, *samples])

    def put(
        self,
        text: str,
        anchors: Sequence[Sequence[float]],
        *,
        colour: str = INK,
        bold: bool = False,
        optional: bool = False,
    ) -> None:
        """Beside one of the anchors, the earlier preferred. An `optional` label hides nothing."""
        places = self._axes.transData.transform(np.asarray(anchors, dtype=float))
        half_x, half_y = width_pt(text, SMALL_PT, bold) / 2 + _PAD_PT, SMALL_PT / 2 + _PAD_PT
        best: tuple[int, int, float, float, Box] | None = None
        for index, (side_x, side_y) in product(range(len(places)), _SIDES):
            dx, dy = side_x * (half_x + _GAP_PT), side_y * (half_y + _GAP_PT / 2)
            x, y = places[index] + (dx, dy)
            box = Box(x - half_x, y - half_y, x + half_x, y + half_y)
            if not self._is_free(box):
                continue
            hidden = int((np.abs(self._ink - (x, y)) < (half_x, half_y)).all(axis=1).sum())
            if best is None or hidden < best[0]:
                best = hidden, index, dx, dy, box
            if not hidden:
                break
        if best is None or (optional and best[0]):
            return
        _, index, dx, dy, box = best
        self._taken.append(box)
        self._axes.annotate(
            text,
            (anchors[index][0], anchors[index][1]),
            (dx, dy),
            textcoords="offset points",
            ha="center",
            va="center",
            color=colour,
            fontsize=SMALL_PT,
            fontweight="bold" if bold else "normal",
            bbox={"facecolor": "white", "edgecolor": "none", "alpha": 0.85, "pad": 0.6},
            annotation_clip=False,
            zorder=9,
        )

    def _is_free(self, box: Box) -> bool:
        frame = self._frame
        inside = frame.x0 < box.x0 and box.x1 < frame.x1 and frame.y0 < box.y0 and box.y1 < frame.y1
        return inside and not any(map(box.overlaps, self._taken))
