"""Overhead lines given by wire data and positions."""

from unifilar.network.carson import Wire
from unifilar_imports.opendss import syntax
from unifilar_imports.opendss.elements import Circuit, Element
from unifilar_imports.opendss.units import FOOT_M, metres_in
from unifilar_imports.programs.lines import HungWire
from unifilar_imports.programs.reading import NotModelledError, Value

_CABLES = ("cncable", "tscable", "cncables", "tscables")
_AC_OVER_DC = 1.02
_GMR_OVER_RADIUS = 0.7788


def wires_of(line: Element, circuit: Circuit) -> tuple[list[HungWire], int]:
    """A line's conductors, and how many of them have nodes; the others are earthed neutrals."""
    by_geometry = line.latest("geometry", "spacing") == "geometry"
    owner = circuit.named("linegeometry", line.values["geometry"]) if by_geometry else line
    if owner.latest(*_CABLES):
        raise NotModelledError("cable_data")
    if "spacing" in owner.values:
        spacing = circuit.named("linespacing", owner.values["spacing"])
        positions = _spaced(spacing)
    else:
        spacing, positions = owner, _placed(owner)
    if by_geometry:
        names = [owner.required(f"wire {n}") for n in range(1, len(positions) + 1)]
        reduced = owner.flag("reduce")
    else:
        names, reduced = syntax.items(line.required("wires")), True
    if len(names) != len(positions):
        raise line.place.error("opendss.wire_count", element=line.label, count=len(positions))
    wires = [_hung(name, at, circuit) for name, at in zip(names, positions, strict=True)]
    phases = min(len(wires), owner.count("nphases", spacing.count("nphases", 3)))
    return wires, phases if reduced else len(wires)


def _spaced(spacing: Element) -> list[tuple[float, float]]:
    unit_m = metres_in(spacing.values.get("units")) or FOOT_M
    across, heights, count = spacing.numbers("x"), spacing.numbers("h"), spacing.count("nconds", 3)
    if not len(across) == len(heights) == count:
        raise spacing.place.error("opendss.wire_count", element=spacing.label, count=count)
    return [(x * unit_m, h * unit_m) for x, h in zip(across, heights, strict=True)]


def _placed(geometry: Element) -> list[tuple[float, float]]:
    positions, unit_m = [], FOOT_M
    for n in range(1, geometry.count("nconds", 3) + 1):
        unit_m = metres_in(geometry.values.get(f"units {n}")) or unit_m
        positions.append((geometry.number(f"x {n}") * unit_m, geometry.number(f"h {n}") * unit_m))
    return positions


def _hung(name: Value, position_m: tuple[float, float], circuit: Circuit) -> HungWire:
    data = circuit.named("wiredata", name)

    def unit_m(key: str, otherwise: str) -> float:
        return metres_in(data.values.get(key)) or metres_in(data.values.get(otherwise)) or 1.0

    size = data.latest("radius", "diam")
    if size is None:
        radius_m = data.positive("gmrac") * unit_m("gmrunits", "radunits") / _GMR_OVER_RADIUS
    else:
        radius_m = data.positive(size) * unit_m("radunits", "gmrunits") / (1 + (size == "diam"))
    gmr_m = _GMR_OVER_RADIUS * radius_m
    if "gmrac" in data.values:
        gmr_m = data.positive("gmrac") * unit_m("gmrunits", "radunits")
    resistance = (
        data.positive("rac") if "rac" in data.values else _AC_OVER_DC * data.positive("rdc")
    )
    per_km = 1000 / (metres_in(data.values.get("runits")) or 1.0)
    ampacity_a = data.number("normamps", 0)
    return HungWire(Wire(position_m, resistance * per_km, gmr_m), radius_m, ampacity_a)
