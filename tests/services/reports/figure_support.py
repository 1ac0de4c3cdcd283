"""Where the labels of a figure lie."""

from itertools import combinations
from unittest.mock import patch

from matplotlib.text import Text

from unifilar_reports.figures.lettering import Box
from unifilar_reports.figures.one_line import arrange
from unifilar_reports.figures.plots import PLOTTERS
from unifilar_reports.figures.plots.canvas import house_style


def plots_of(section, study, result, words):
    with house_style():
        return list(PLOTTERS[section](study, result["results"][section], words))


def labels_of(plot):
    """Every text that matplotlib really draws, with the box that it gives it."""
    drawn, draw = {}, Text.draw

    def recorded(text, renderer):
        draw(text, renderer)
        if text.get_visible() and text.get_text():
            drawn[text] = text.get_text(), Box(*text.get_window_extent(renderer).extents)

    with house_style(), patch.object(Text, "draw", recorded):
        plot.finished()
    return list(drawn.values())


def clashes(labels, width, height):
    """Labels that leave the paper, and pairs that overlap."""
    outside = [
        text
        for text, box in labels
        if min(box) < -0.5 or box.x1 > width + 0.5 or box.y1 > height + 0.5
    ]
    pairs = combinations(labels, 2)
    return outside + [(one, other) for (one, a), (other, b) in pairs if a.overlaps(b)]


def plot_clashes(plot):
    return clashes(labels_of(plot), *plot.paper.bbox.size)


def diagram_clashes(study, results, words):
    layout, _ = arrange(study, study.network, results, words)
    sheet = layout.draw()
    return clashes(sheet.labels, layout.width, layout.height)
