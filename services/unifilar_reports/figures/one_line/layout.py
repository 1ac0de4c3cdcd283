"""Places a forest of bus bars in levels, and draws it.

`along` runs away from the supply and `across` at right angles to it, so that one layout serves
both an upright diagram and one on its side. Subtrees are packed against each other's outlines,
labels included, so no label can meet another. Ties run in lanes that hold no label.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from unifilar_reports.figures.figure import WIDTH_PT
from unifilar_reports.figures.one_line.sheet import MARGIN_PT, Label, Sheet, Text, size_of
from unifilar_reports.figures.one_line.symbols import JUNCTION, THREE_WINDINGS, Symbol

_TALLEST_PT = 1.25 * WIDTH_PT
GOOD_SCALE = 0.75
_LARGEST_SCALE = 1.15
_GAP = 3.5
_SUBTREE_GAP = 9.0
_OVERHANG = 11.0
_LANE = 6.0
_WIDEST_LEFT = 8.0
"""No symbol on a wire reaches further to the side without labels."""

Outline: TypeAlias = list[tuple[float, float]]
"""The least and greatest `across` of a subtree, twice a level: above the bars, and at them.

A load ends before the bars, so the next bar may run on under it.
"""


@dataclass(frozen=True)
class Part:
    symbol: Symbol
    label: Label = ()


@dataclass(frozen=True)
class Strand:
    """What lies in series on one wire: an element, and the devices at its two ends."""

    body: Part
    near: Sequence[Part] = ()
    far: Sequence[Part] = ()
    dashed: bool = False
    is_supply: bool = False
    """True if the wire starts at the body."""

    @property
    def parts(self) -> list[Part]:
        return [*self.near, self.body, *self.far]


@dataclass(eq=False)
class Node:
    """A bus, or whatever else ends the strands that come down to it."""

    kind: Literal["bus", "windings", "shunt", "tie"]
    feeds: list[Strand]
    label: Label = ()
    children: list["Node"] = field(default_factory=list)
    dashed: bool = False


@dataclass(frozen=True)
class Forest:
    roots: list[Node]
    ties: list[tuple[Node, Node]]
    """Pairs of loose ends to be joined."""


@dataclass
class _Place:
    taps: list[float]
    """Where its feeds come down, from its centre."""
    offset: float = 0
    """Of its centre: from its parent's while packing, and from the sheet's edge afterwards."""
    bar: tuple[float, float] = (0, 0)
    level: int = 0


class Layout:
    """One way to arrange a forest. `beside` puts a bus's label opposite those of its feeds."""

    def __init__(self, forest: Forest, *, upright: bool, beside: bool) -> None:
        self._forest, self._upright, self._beside = forest, upright, beside
        self._places: dict[Node, _Place] = {}
        outline = self._pack(forest.roots, 0)
        least = min(low for low, _ in outline)
        self._shift(forest.roots, -least)
        self._lanes = self._assign_lanes()
        self._starts, self._ends = self._levels()
        across = max(high for _, high in outline) - least
        self.width, self.height = self._xy(across, self._starts[-1])

    @property
    def scale(self) -> float:
        """The largest at which it fits on a page."""
        width, height = self.width + 2 * MARGIN_PT, self.height + 2 * MARGIN_PT
        return min(_LARGEST_SCALE, WIDTH_PT / width, _TALLEST_PT / height)

    def _xy(self, across: float, along: float) -> tuple[float, float]:
        return (across, along) if self._upright else (along, across)

    def _extent(self, label: Label) -> tuple[float, float]:
        return self._xy(*size_of(label))

    def _length(self, part: Part) -> float:
        return max(2 * part.symbol.half_length, self._extent(part.label)[1]) + _GAP

    def _reach(self, strand: Strand) -> float:
        return max(p.symbol.half_width + _GAP + self._extent(p.label)[0] for p in strand.parts)

    def _clearance(self, node: Node) -> float:
        """From the wire to the node's label."""
        if node.kind == "windings":
            return THREE_WINDINGS.half_width + _GAP
        parts = node.feeds[0].parts if self._beside and node.feeds else []
        return _GAP + max((min(part.symbol.half_width, _WIDEST_LEFT) for part in parts), default=0)

    def _pack(self, nodes: Sequence[Node], level: int) -> Outline:
        """Sets siblings as close as their outlines allow."""
        whole: Outline = []
        for node in nodes:
            own = self._measure(node, level)
            pairs = zip(whole, own, strict=False)
            offset = max((high - low + _SUBTREE_GAP for (_, high), (low, _) in pairs), default=0)
            self._places[node].offset = offset
            for depth, (low, high) in enumerate(own):
                if depth < len(whole):
                    whole[depth] = (whole[depth][0], high + offset)
                else:
                    whole.append((low + offset, high + offset))
        return whole

    def _measure(self, node: Node, level: int) -> Outline:
        taps = [0.0]
        for strand in node.feeds[:-1]:
            taps.append(taps[-1] + self._reach(strand) + _SUBTREE_GAP + _GAP)
        place = self._places[node] = _Place([tap - taps[-1] / 2 for tap in taps], level=level)
        below = self._pack(node.children, level + 1)
        # A feeder runs straight on, with its loads to one side.
        onward = [c for c in node.children if c.children and node.kind == "bus"] or node.children
        centre = sum(self._places[onward[end]].offset for end in (0, -1)) / 2 if onward else 0
        for child in node.children:
            self._places[child].offset -= centre
        taps = [*place.taps, *(tap for child in node.children for tap in self._taps(child))]
        overhang = _OVERHANG if node.kind == "bus" else 0
        place.bar = (min(taps) - overhang, max(taps) + overhang)
        least, most = self._span(node)
        if node.kind == "shunt":
            return [(least, most)]
        # With room to spare, or two bars in line would read as one.
        at_bar = min(least, place.bar[0] - 2 * _GAP), max(most, place.bar[1] + 2 * _GAP)
        return [(least, most), at_bar, *((low - centre, high - centre) for low, high in below)]

    def _taps(self, node: Node) -> list[float]:
        place = self._places[node]
        return [place.offset + tap for tap in place.taps]

    def _span(self, node: Node) -> tuple[float, float]:
        place, width = self._places[node], self._extent(node.label)[0]
        half_width = THREE_WINDINGS.half_width if node.kind == "windings" else _WIDEST_LEFT
        edges = [place.taps[0] - half_width, place.taps[-1] + half_width]
        if node.feeds:
            edges.append(place.taps[-1] + self._reach(node.feeds[-1]))
        if node.kind == "shunt":
            edges += [-width / 2, width / 2]
        elif self._beside:
            edges.append(place.taps[0] - self._clearance(node) - width)
        else:
            edges.append(place.taps[-1] + self._clearance(node) + width)
        return min(edges), max(edges)

    def _shift(self, nodes: Sequence[Node], offset: float) -> None:
        for node in nodes:
            self._places[node].offset += offset
            self._shift(node.children, self._places[node].offset)

    def _assign_lanes(self) -> dict[int, list[tuple[Node, Node]]]:
        """Under each level, the shortest tie first, so that nested ones do not cross."""
        lanes = defaultdict(list)
        for tie in sorted(
            self._forest.ties, key=lambda ends: abs(self._taps(ends[0])[0] - self._taps(ends[1])[0])
        ):
            lanes[self._places[tie[0]].level].append(tie)
        return lanes

    def _footing(self, node: Node) -> float:
        """The length above a bar that the strands' parts must leave free."""
        symbol = THREE_WINDINGS.half_length if node.kind == "windings" else 0
        label = 0 if self._beside else self._extent(node.label)[1]
        return max(symbol, label) + _GAP

    def _need(self, node: Node) -> float:
        strands = max((sum(map(self._length, s.parts)) for s in node.feeds), default=0)
        label = self._extent(node.label)[1] + _GAP
        if node.kind == "shunt":
            return strands + label + 2 * _GAP
        return max(strands + self._footing(node), label) + 2 * _GAP

    def _levels(self) -> tuple[list[float], list[float]]:
        """Where each level's parts start, and where its bars lie."""
        needs: dict[int, float] = defaultdict(float)
        for node, place in self._places.items():
            needs[place.level] = max(needs[place.level], self._need(node))
        starts, ends = [0.0], []
        for level in range(len(needs)):
            ends.append(starts[-1] + needs[level])
            starts.append(ends[-1] + 2 * _GAP + _LANE * len(self._lanes[level]))
        return starts, ends

    def draw(self) -> Sheet:
        sheet = Sheet()
        for node, place in self._places.items():
            if node.kind == "shunt":
                self._draw_shunt(sheet, node)
                continue
            for strand, tap in zip(node.feeds, self._taps(node), strict=False):
                self._draw_strand(sheet, node, strand, tap)
            if node.kind != "tie":
                self._draw_bar(sheet, node, place)
        for level, ties in self._lanes.items():
            for lane, (one, other) in enumerate(ties, 1):
                top, run = self._ends[level], self._ends[level] + _GAP + lane * _LANE
                left, right = self._taps(one)[0], self._taps(other)[0]
                corners = (left, top), (left, run), (right, run), (right, top)
                self._wire(sheet, *corners, dashed=one.feeds[0].dashed)
        return sheet

    def _wire(
        self, sheet: Sheet, *points: tuple[float, float], dashed: bool, width: float = 0.8
    ) -> None:
        path = "L".join("{:.1f} {:.1f}".format(*self._xy(*point)) for point in points)
        sheet.stroke(f"M{path}", dashed=dashed, width=width)

    def _stamp(self, sheet: Sheet, symbol: Symbol, across: float, along: float) -> None:
        sheet.stamp(symbol.shapes, *self._xy(across, along), transposed=not self._upright)
        for letter, aside, ahead in symbol.letters:
            sheet.write([Text(letter)], *self._xy(across + aside, along + ahead), (0.5, 0.5))

    def _write(
        self, sheet: Sheet, label: Label, at: tuple[float, float], anchor: tuple[float, float]
    ) -> None:
        sheet.write(label, *self._xy(*at), self._xy(*anchor))

    def _spread(self, strand: Strand, start: float, end: float) -> Iterator[tuple[Part, float]]:
        """Each part with its centre: devices by their bus, and the element midway."""
        slack = end - start - sum(map(self._length, strand.parts))
        for part in strand.parts:
            length = self._length(part) + (slack if part is strand.body else 0)
            yield part, start + length / 2
            start += length

    def _draw_strand(self, sheet: Sheet, node: Node, strand: Strand, across: float) -> None:
        level = self._places[node].level
        top, end = self._ends[level - 1] if level else 0, self._ends[level]
        for part, along in self._spread(strand, self._starts[level], end - self._footing(node)):
            reach = part.symbol.half_length
            if not (strand.is_supply and part is strand.body):
                self._wire(sheet, (across, top), (across, along - reach), dashed=strand.dashed)
            self._stamp(sheet, part.symbol, across, along)
            self._write(
                sheet, part.label, (across + part.symbol.half_width + _GAP, along), (0, 0.5)
            )
            top = along + reach
        self._wire(sheet, (across, top), (across, end), dashed=strand.dashed)

    def _draw_shunt(self, sheet: Sheet, node: Node) -> None:
        place, strand = self._places[node], node.feeds[0]
        symbol, top = strand.body.symbol, self._starts[place.level] + _GAP
        wire = (place.offset, self._ends[place.level - 1]), (place.offset, top)
        self._wire(sheet, *wire, dashed=strand.dashed)
        self._stamp(sheet, symbol, place.offset, top + symbol.half_length)
        self._write(sheet, node.label, (place.offset, top + 2 * symbol.half_length + 2), (0.5, 0))

    def _draw_bar(self, sheet: Sheet, node: Node, place: _Place) -> None:
        along, taps = self._ends[place.level], self._taps(node)
        ends = [(place.offset + edge, along) for edge in place.bar]
        self._wire(sheet, *ends, dashed=node.dashed, width=2.4 if node.kind == "bus" else 0.8)
        if node.kind == "windings":
            self._stamp(sheet, THREE_WINDINGS, place.offset, along)
        else:
            joined = [child for child in (node, *node.children) if child.feeds]
            for tap in dict.fromkeys(tap for each in joined for tap in self._taps(each)):
                self._stamp(sheet, JUNCTION, tap, along)
        if self._beside:
            self._write(sheet, node.label, (taps[0] - self._clearance(node), along - _GAP), (1, 1))
        else:
            self._write(sheet, node.label, (taps[-1] + self._clearance(node), along - _GAP), (0, 1))


def best_layout(forest: Forest) -> Layout:
    """Upright, as engineers draw it, unless it is too wide for that."""
    layouts = [Layout(forest, upright=True, beside=beside) for beside in (False, True)]
    if max(layout.scale for layout in layouts) < GOOD_SCALE:
        layouts.append(Layout(forest, upright=False, beside=True))
    return max(layouts, key=lambda layout: min(layout.scale, 1.1))
