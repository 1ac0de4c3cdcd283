"""A plot of the text's width, with fixed margins and numbers in the reader's language."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from io import BytesIO
from math import ceil, floor, log10
from threading import RLock
from typing import Any, Literal, TypeAlias

import matplotlib
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure as Paper
from matplotlib.ticker import FixedLocator, FuncFormatter, MaxNLocator, NullLocator

from unifilar.messages import Words
from unifilar_reports.figures.figure import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    PALE,
    PURPLE,
    RED,
    WIDTH_PT,
    Figure,
)
from unifilar_reports.figures.lettering import width_pt

SMALL_PT = 7.0
LEFT_PT, RIGHT_PT, TOP_PT, UNDER_PT = 46.0, 20.0, 8.0, 32.0
LEGEND_ROW_PT = 12.0

Entry: TypeAlias = tuple[Artist | tuple[Artist, ...], str]
"""A legend's sample, which may be several laid over each other, and its text."""

PENS: Sequence[dict[str, Any]] = (
    {"color": BLUE, "linestyle": "-"},
    {"color": ORANGE, "linestyle": (0, (5, 1.6))},
    {"color": GREEN, "linestyle": (0, (5, 1.4, 1, 1.4))},
    {"color": PURPLE, "linestyle": (0, (1.2, 1.2))},
    {"color": INK, "linestyle": (0, (9, 2))},
    {"color": GREY, "linestyle": (0, (4, 1.2, 1, 1.2, 1, 1.2))},
)
"""Each differs from the others in its dashes as well as its colour."""
LIMIT_PEN: dict[str, Any] = {"color": RED, "linestyle": (0, (7, 2.5)), "linewidth": 1.0}

_STYLE: dict[Any, Any] = {
    "font.family": "DejaVu Sans",
    "font.size": 7.5,
    "text.parse_math": False,  # Every tick has its own formatter, so none needs it.
    "axes.linewidth": 0.6,
    "axes.labelsize": 8,
    "axes.axisbelow": True,
    "grid.color": PALE,
    "grid.linewidth": 0.5,
    "lines.linewidth": 1.2,
    "lines.markersize": 4,
    "hatch.linewidth": 0.4,
    "legend.fontsize": SMALL_PT,
    "legend.frameon": False,
    "legend.handlelength": 3,
    "svg.fonttype": "path",
    "svg.hashsalt": "unifilar",
}
_STYLE_LOCK = RLock()
_PATH_DATA = re.compile(r'(?<= d=")[^"]*')
_IDLE_DIGITS = re.compile(r"(?<=\.\d\d)\d+")
_MOST_DECADES = 12


@contextmanager
def house_style() -> Iterator[None]:
    """Matplotlib's settings belong to the whole process, so threads take turns."""
    with _STYLE_LOCK, matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_STYLE)
        yield


class Plot:
    """Axes and legends are stacked from the top down. Display units are points."""

    def __init__(self, key: str, caption: str, words: Words, height_pt: float) -> None:
        self.key, self.caption, self.words = key, caption, words
        self.paper = Paper(figsize=(WIDTH_PT / 72, height_pt / 72), dpi=72)
        self._height_pt = height_pt

    def axes(
        self, top: float, height: float, left: float = LEFT_PT, width: float | None = None
    ) -> Axes:
        width = WIDTH_PT - left - RIGHT_PT if width is None else width
        whole = self._height_pt
        axes = self.paper.add_axes(
            (left / WIDTH_PT, 1 - (top + height) / whole, width / WIDTH_PT, height / whole)
        )
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(MaxNLocator(7, steps=[1, 2, 5, 10]))
            axis.set_major_formatter(self.ticks())
        return axes

    def ticks(self) -> FuncFormatter:
        return FuncFormatter(
            lambda value, _: self.words.number(round(float(value), 12), 6).replace("-", "−")
        )

    def logarithmic(
        self, axes: Axes, name: Literal["x", "y"], low: float, high: float, *, ruled: bool = True
    ) -> None:
        """Ruled like log paper. Plain lines are far quicker than minor ticks."""
        axis: Axis = getattr(axes, f"{name}axis")
        axes.set(**{f"{name}scale": "log", f"{name}lim": (low, high)})
        decades = range(floor(log10(low)), ceil(log10(high)) + 1)
        rules = {m * 10.0**d: m for d in decades for m in range(1, 10)}
        rules = {at: m for at, m in rules.items() if low * 0.999 <= at <= high * 1.001}
        named = (1, 2, 5) if high / low < 2000 else (1,)
        ticks = [at for at, m in rules.items() if m in named or high / low < 9]
        axis.set_major_locator(FixedLocator(ticks[:: ceil(len(decades) / _MOST_DECADES)]))
        axis.set_minor_locator(NullLocator())
        axis.set_major_formatter(self.ticks())
        if not ruled:
            return
        axis.grid(color="#bbbbbb")
        rule = axes.vlines if name == "x" else axes.hlines
        across = axes.get_xaxis_transform() if name == "x" else axes.get_yaxis_transform()
        rule(list(rules), 0, 1, transform=across, colors="#e4e4e4", linewidths=0.4, zorder=0)

    def legend(self, entries: Sequence[Entry]) -> None:
        """Under everything else, on paper that is lengthened for it."""
        if not entries:
            return
        widest = max(width_pt(text, SMALL_PT) for _, text in entries) + 6 * SMALL_PT
        columns = max(1, min(len(entries), int(WIDTH_PT // widest)))
        before = self._height_pt
        added = ceil(len(entries) / columns) * LEGEND_ROW_PT + 4
        self._height_pt += added
        self.paper.set_figheight(self._height_pt / 72)
        for axes in self.paper.axes:
            left, bottom, width, height = axes.get_position().bounds
            bottom, height = bottom * before + added, height * before
            axes.set_position((left, bottom / self._height_pt, width, height / self._height_pt))
        handles, texts = zip(*entries, strict=True)
        # Given afterwards, as a legend hides any text that starts with an underscore.
        legend = self.paper.legend(
            handles, ["-"] * len(texts), loc="lower center", ncols=columns, borderaxespad=0.2
        )
        for label, text in zip(legend.get_texts(), texts, strict=True):
            label.set_text(text)

    def finished(self) -> Figure:
        file = BytesIO()
        blank = dict.fromkeys(("Date", "Creator", "Format", "Type"))
        self.paper.savefig(file, format="svg", metadata=blank)
        text = file.getvalue().decode()
        text = _PATH_DATA.sub(
            lambda data: " ".join(_IDLE_DIGITS.sub("", data[0]).split()), text[text.index("<svg") :]
        )
        return Figure(self.key, self.caption, text.encode(), float(self._height_pt / WIDTH_PT))


def single(key: str, caption: str, words: Words, height_pt: float = 190) -> tuple[Plot, Axes]:
    """A plot with one ruled pair of axes."""
    plot = Plot(key, caption, words, TOP_PT + height_pt + UNDER_PT)
    axes = plot.axes(TOP_PT, height_pt)
    axes.grid()
    return plot, axes


def plan(key: str, caption: str, words: Words, bounds: Sequence[float]) -> tuple[Plot, Axes]:
    """A plot to scale of `[x0, y0, x1, y1]` in metres, with room for a colour bar."""
    x0, y0, x1, y1 = bounds
    # A strip is widened until its ticks have room.
    more_x, more_y = max(0, (y1 - y0) / 2 - (x1 - x0)) / 2, max(0, (x1 - x0) / 4 - (y1 - y0)) / 2
    x0, y0, x1, y1 = x0 - more_x, y0 - more_y, x1 + more_x, y1 + more_y
    scale = min(350 / (x1 - x0), 215 / (y1 - y0))
    width, height = (x1 - x0) * scale, (y1 - y0) * scale
    plot = Plot(key, caption, words, TOP_PT + height + UNDER_PT)
    axes = plot.axes(TOP_PT, height, (WIDTH_PT - width) / 2 - 8, width)
    axes.set(xlim=(x0, x1), ylim=(y0, y1), xlabel="x (m)", ylabel="y (m)")
    axes.locator_params(axis="x", nbins=max(2, int(width / 36)))
    axes.locator_params(axis="y", nbins=max(2, int(height / 24)))
    return plot, axes


def named_rows(
    key: str, caption: str, words: Words, names: Sequence[str], row_pt: float
) -> tuple[Plot, Axes]:
    """A plot with a row for each name, the first on top."""
    height = row_pt * len(names)
    widest = max(width_pt(line, 7.5) for name in names for line in name.split("\n"))
    plot = Plot(key, caption, words, TOP_PT + height + UNDER_PT)
    axes = plot.axes(TOP_PT, height, widest + 14)
    axes.set_yticks(range(len(names)), names)
    axes.set_ylim(len(names) - 0.5, -0.5)
    return plot, axes


def of_many(shown: int, count: int, words: Words) -> str:
    """The end of a caption that owns up to the figures left out."""
    return " " + words("figures.of_many", shown=shown, count=count) if shown < count else ""
