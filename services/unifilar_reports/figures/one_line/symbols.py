"""Symbols after IEC 60617, drawn upright about their centre, with the supply above."""

from dataclasses import dataclass, replace

from unifilar_reports.figures.figure import INK


@dataclass(frozen=True)
class Symbol:
    shapes: str
    """SVG elements."""
    half_length: float
    """The wire stops this far from the centre."""
    half_width: float
    letters: tuple[tuple[str, float, float], ...] = ()
    """Texts with their centres. They stay upright when the symbol is turned."""


def _path(data: str, fill: str = "none") -> str:
    return f'<path d="{data}" fill="{fill}"/>'


def _circle(x: float, y: float, radius: float, fill: str = "none") -> str:
    return f'<circle cx="{x}" cy="{y}" r="{radius}" fill="{fill}"/>'


def _machine(letter: str) -> Symbol:
    return Symbol(_circle(0, 0, 7), 7, 7, ((letter, 0, 0),))


_BLADE = "M0 -9V-5M0 9V5L-5 -5"
_BREAKER = _path(f"{_BLADE}M-2 -7L2 -3M2 -7L-2 -3")
_CONTROLLED = _BREAKER + _path("M-2.5 0H0M1.5 0H4M4 -5H17V5H4Z")
_CONTACTS = _circle(0, -5, 1.2, INK) + _circle(0, 5, 1.2, INK)
_WINDINGS = ((0, -8.5), (-5.5, 0), (5.5, 0))

JUNCTION = Symbol(_circle(0, 0, 1.7, INK), 0, 2)
LINE = Symbol("", 0, 0)
SHORTENED = Symbol(_path("M-4 0L4 -4M-4 4L4 0"), 2, 4)
SOURCE = Symbol(_path("M-8 -8H8V8H-8ZL8 8M8 -8L-8 8M0 -8L8 0L0 8L-8 0Z"), 8, 8)
REGULATOR = Symbol(_circle(0, 0, 6.5) + _path("M-8 8L8 -8M4.5 -7L8 -8L7 -4.5"), 6.5, 8)
REACTOR = Symbol(_path("M0 -7A7 7 0 1 1 -7 0H0V7"), 7, 7)
CLOSED_SWITCH = Symbol(_path("M0 -8V-5M0 8V5L-2 -6") + _CONTACTS, 8, 3)
OPEN_SWITCH = Symbol(_path("M0 -8V-5M0 8V5L-7 -3") + _CONTACTS, 8, 7)
LOAD = Symbol(_path("M-3.5 -4H3.5L0 4Z", INK), 4, 4)
REST = Symbol(_path("M-5 -5H5L0 5Z"), 5, 5)
CAPACITOR = Symbol(_path("M-6 -2H6M-6 2H6"), 2, 6)
MOTOR = _machine("M")
GENERATOR = _machine("G")
CONVERTER = Symbol(_path("M-8 -8H8V8H-8ZM-8 8L8 -8"), 8, 8, (("~", -3.5, -4.3), ("=", 3.5, 4.3)))
DEVICES = {
    "fuse": Symbol(_path("M-2.5 -7H2.5V7H-2.5ZM0 -7V7"), 7, 3),
    "breaker": Symbol(_BREAKER, 9, 5),
    "relay": Symbol(_CONTROLLED, 9, 17, (("I>", 10.5, 0),)),
    "recloser": Symbol(_CONTROLLED, 9, 17, (("79", 10.5, 0),)),
    "sectionalizer": Symbol(_path(f"{_BLADE}M-2.5 -5H2.5"), 9, 5),
}
THREE_WINDINGS = Symbol(
    "".join(_circle(x, y, 7, fill) for fill in ("#fff", "none") for x, y in _WINDINGS), 15.5, 12.5
)
_TWO_WINDINGS = Symbol(_circle(0, -5.5, 7.5) + _circle(0, 5.5, 7.5), 13, 7.5)


def transformer(*, upper_delta: bool, lower_delta: bool) -> Symbol:
    upper, lower = ("Δ" if delta else "Y" for delta in (upper_delta, lower_delta))
    return replace(_TWO_WINDINGS, letters=((upper, 0, -7), (lower, 0, 7)))
