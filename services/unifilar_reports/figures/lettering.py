"""Glyph outlines and widths of the font that matplotlib carries."""

from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from matplotlib import get_data_path
from matplotlib.ft2font import FT2Font, LoadFlags
from matplotlib.path import Path as Outline
from numpy.typing import NDArray

EM = 1000
"""The size at which outlines are kept."""
LEADING = 1.2

_COMMANDS = {"M": Outline.MOVETO, "L": Outline.LINETO, "Q": Outline.CURVE3, "C": Outline.CURVE4}


@dataclass(frozen=True)
class Glyph:
    path: str
    """SVG path data, with y downwards."""
    advance: int


class Box(NamedTuple):
    """The room that a label takes."""

    x0: float
    y0: float
    x1: float
    y1: float

    def overlaps(self, other: "Box") -> bool:
        across = self.x0 < other.x1 and other.x0 < self.x1
        return across and self.y0 < other.y1 and other.y0 < self.y1


def _font(bold: bool) -> FT2Font:
    """A new one each time, as threads cannot share one."""
    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    font = FT2Font(str(Path(get_data_path(), "fonts", "ttf", name)))
    font.set_size(EM, 72)
    return font


@cache
def _known() -> frozenset[str]:
    return frozenset(map(chr, _font(True).get_charmap().keys() & _font(False).get_charmap().keys()))


@lru_cache(maxsize=2048)
def glyph(character: str, bold: bool = False) -> Glyph:
    font = _font(bold)
    loaded = font.load_char(ord(character), LoadFlags.NO_HINTING)
    letters = {int(code): letter for letter, code in _COMMANDS.items()}
    path = "".join(
        letters[code] + " ".join(f"{x:.0f} {-y:.0f}" for x, y in points.reshape(-1, 2))
        for points, code in _segments(font)
        if code in letters
    )
    return Glyph(path, round(loaded.linearHoriAdvance / 65536))


def _segments(font: FT2Font) -> list[tuple[NDArray[np.float64], int]]:
    vertices, codes = font.get_path()
    if not len(vertices):
        return []
    return [(p, int(code)) for p, code in Outline(vertices, codes).iter_segments(simplify=False)]


def width_pt(text: str, size_pt: float, bold: bool = False) -> float:
    return sum(glyph(character, bold).advance for character in text) * size_pt / EM


def shorten(text: str, most: int = 24) -> str:
    """The user's text on one line. A long one loses its middle, as ids often differ at the end."""
    if len(text) > most:
        tail = (most - 1) // 2
        text = f"{text[: most - 1 - tail]}…{text[-tail:]}"
    text = "".join(character if character.isprintable() else " " for character in text)
    return "".join(character if character in _known() else "□" for character in text)
