"""A sheet of SVG that is written directly, which is some twenty times quicker than a plot."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from unifilar_reports.figures.figure import INK, WIDTH_PT
from unifilar_reports.figures.lettering import EM, LEADING, Box, glyph, width_pt

SIZE_PT = 7.0
_CONDENSED = 0.88
_BASELINE = 0.93
MARGIN_PT = 4


@dataclass(frozen=True)
class Text:
    """One line of a label."""

    text: str
    bold: bool = False
    colour: str = INK

    @property
    def width_pt(self) -> float:
        return width_pt(self.text, SIZE_PT, self.bold) * _CONDENSED


Label: TypeAlias = Sequence[Text]


def size_of(label: Label) -> tuple[float, float]:
    return max((line.width_pt for line in label), default=0), len(label) * SIZE_PT * LEADING


class Sheet:
    """Coordinates are points, with y downwards."""

    def __init__(self) -> None:
        self.labels: list[tuple[str, Box]] = []
        """What has been written, and where."""
        self._marks: list[str] = []
        self._glyphs: dict[str, str] = {}

    def stroke(self, path: str, *, width: float = 0.8, dashed: bool = False) -> None:
        dashes = ' stroke-dasharray="3 2"' if dashed else ""
        self._marks.append(
            f'<path d="{path}" fill="none" stroke="{INK}" stroke-width="{width}"{dashes}/>'
        )

    def stamp(self, shapes: str, x: float, y: float, *, transposed: bool) -> None:
        """SVG shapes about their own origin. Transposing lays an upright symbol on its side."""
        turn = "0 1 1 0" if transposed else "1 0 0 1"
        self._marks.append(
            f'<g transform="matrix({turn} {x:.1f} {y:.1f})" fill="none" stroke="{INK}" '
            f'stroke-width=".8">{shapes}</g>'
        )

    def write(self, label: Label, x: float, y: float, anchor: tuple[float, float]) -> None:
        """`anchor` is the label's own point that falls on (x, y), as shares of its size."""
        if not label:
            return
        width, height = size_of(label)
        left, top = x - anchor[0] * width, y - anchor[1] * height
        whole = "\n".join(line.text for line in label)
        self.labels.append((whole, Box(left, top, left + width, top + height)))
        for row, line in enumerate(label):
            baseline = top + (row * LEADING + _BASELINE) * SIZE_PT
            self._line(line, x - anchor[0] * line.width_pt, baseline)

    def _line(self, line: Text, x: float, y: float) -> None:
        uses, advance = [], 0
        for character in line.text:
            shape, name = glyph(character, line.bold), f"{'rb'[line.bold]}{ord(character):x}"
            if shape.path:
                self._glyphs[name] = shape.path
                uses.append(f'<use href="#{name}" x="{advance}"/>')
            advance += shape.advance
        scale = SIZE_PT / EM
        self._marks.append(
            f'<g transform="matrix({scale * _CONDENSED:.5f} 0 0 {scale} {x:.1f} {y:.1f})" '
            f'fill="{line.colour}">{"".join(uses)}</g>'
        )

    def svg(self, width: float, height: float, scale: float) -> tuple[bytes, float]:
        """The drawing at a scale, centred on the text's width; and its height over that width."""
        whole_width, whole_height = WIDTH_PT / scale, height + 2 * MARGIN_PT
        corner = f"{(width - whole_width) / 2:.1f}", f"{-MARGIN_PT}"
        glyphs = "".join(f'<path id="{name}" d="{path}"/>' for name, path in self._glyphs.items())
        document = (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH_PT:.1f}pt" '
            f'height="{whole_height * scale:.1f}pt" '
            f'viewBox="{corner[0]} {corner[1]} {whole_width:.1f} {whole_height:.1f}">'
            f'<defs>{glyphs}</defs><rect x="{corner[0]}" y="{corner[1]}" '
            f'width="{whole_width:.1f}" height="{whole_height:.1f}" fill="#fff"/>'
            f"{''.join(self._marks)}</svg>"
        )
        return document.encode(), whole_height / whole_width
