"""A line's conductors and length. One whose impedance is unknown is never given a default."""

from collections.abc import Mapping
from math import hypot
from typing import Any

from unifilar.catalogs.conductors import conductor_types
from unifilar_imports.gis.features import Feature
from unifilar_imports.report import ImportReport

_IMPEDANCES = ("cable", "z1_ohm_per_km", "z_matrix_ohm_per_km")
_LENGTH_TOLERANCE = 0.1
_LIKELY_OHM_PER_KM = (0.01, 50)


def gather_impedance(line: Feature) -> None:
    """Bring a conductor code's fields, and flat columns, into the form that a study takes."""
    values = line.values = line.values.pop("conductor", {}) | line.values
    for sequence in "10":
        parts = [values.get(f"{part}{sequence}_ohm_per_km") for part in "rx"]
        if None not in parts:
            values.setdefault(f"z{sequence}_ohm_per_km", parts)


def is_jumper(line: Feature) -> bool:
    return line.values.get("length_m") == 0 or line.values.get("z1_ohm_per_km") == [0, 0]


def can_be_modelled(line: Feature) -> bool:
    """An unknown code counts as a conductor: it is refused if its line turns out to be needed."""
    has_code = "conductor" in (line.faults or {})
    return has_code or is_jumper(line) or any(name in line.values for name in _IMPEDANCES)


def line_element(line: Feature, drawn_m: float, report: ImportReport) -> dict[str, Any]:
    """The whole line's fields, for all its parts. `drawn_m` is its length on the ellipsoid."""
    element = line.element()
    element.setdefault("length_m", drawn_m)
    stated_m = line.values.get("length_m") or line.values.get("compared_length_m")
    if stated_m and abs(stated_m - drawn_m) > _LENGTH_TOLERANCE * drawn_m:
        used = "gis.length_stated" if "length_m" in line.values else "gis.length_drawn"
        report.warning(used, line.id)
    if isinstance(cable := element.get("cable"), dict):
        layout = {"layout": line.values["layout"]} if "layout" in line.values else {}
        element["cable"] = cable | layout | _neutral(line, cable, report)
    match element.get("z1_ohm_per_km"):
        case [int() | float() as r, int() | float() as x] if max(abs(r), abs(x)) < 1e12:
            if not _LIKELY_OHM_PER_KM[0] <= hypot(r, x) <= _LIKELY_OHM_PER_KM[1]:
                report.warning("gis.odd_impedance", line.id)
    return element


def _neutral(line: Feature, cable: Mapping[str, Any], report: ImportReport) -> dict[str, Any]:
    neutral, wires = line.values.get("neutral_conductor", {}), line.values.get("wires")
    if wires is not None and wires <= len(line.phases):
        if neutral:
            report.warning("gis.neutral_ignored", line.id)
        return {"neutral_parallel": 0}
    types = conductor_types()
    stated = neutral.get("cable")
    try:
        allowed = types[types[cable["type"]].neutral_type]
        resistance = types[stated["type"]].sizes[str(stated["size"])].resistance_ohm_per_km
    except (KeyError, TypeError):
        if wires is not None or neutral:
            report.assumed("gis.neutral_as_phase", line.id)
        return {}
    if stated["type"] == allowed.name:
        return {"neutral_size": stated["size"]}
    alike = min(allowed.sizes.values(), key=lambda s: abs(s.resistance_ohm_per_km - resistance))
    report.repaired("gis.neutral_replaced", line.id, conductor=f"{allowed.name} {alike.size}")
    return {"neutral_size": alike.size}
