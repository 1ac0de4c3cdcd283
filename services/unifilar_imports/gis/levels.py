"""Voltage levels, which keep apart the lines that share a pole.

A GIS states voltages loosely: 13.2 kV on a 13.8 kV feeder, or 7.97 kV on its single-phase laterals.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from math import sqrt

from unifilar.catalogs.conductors import conductor_types
from unifilar.errors import ProblemsError, problem
from unifilar_imports.gis.features import Feature
from unifilar_imports.report import ImportReport

LOW_VOLTAGE_KV = 1
HIGHEST_TO_NEUTRAL_KV = 0.15
"""No three-phase system is this low between phases."""

_SPREAD = 1.06
_LOW_VOLTAGE_SPREAD = 1.16
"""From 208 to 240 V."""


def same_level(one_kv: float, other_kv: float) -> bool:
    low_kv, high_kv = sorted((one_kv, other_kv))
    return high_kv <= low_kv * (_LOW_VOLTAGE_SPREAD if high_kv < LOW_VOLTAGE_KV else _SPREAD)


def fitting_level(stated_kv: float, levels_kv: Sequence[float]) -> float | None:
    """The level that a voltage belongs to, between phases or else to ground."""
    return _first_level((stated_kv, stated_kv * sqrt(3)), levels_kv)


def line_levels(
    features: Mapping[str, list[Feature]],
    *,
    phase_to_ground: bool,
    source_kv: float | None,
    report: ImportReport,
) -> dict[Feature, float]:
    """The line-to-line level of every line and bus."""
    drawn = [*features["lines"], *features["buses"]]
    statements = Counter(filter(None, map(_statement, drawn)))
    statements.update((kv, 3) for kv in _stated(features["sources"], "voltage_kv"))
    levels: list[float] = []
    level_of: dict[tuple[float, int] | None, float] = {}
    for stated_kv, phases in sorted(statements, key=lambda s: (-s[1], -statements[s], s[0])):
        readings = _readings(stated_kv, phases, phase_to_ground)
        if (level := _first_level(readings, levels)) is None:
            levels.append(level := readings[0])
        level_of[stated_kv, phases] = level
    found = {item: level_of[_statement(item)] for item in drawn if _statement(item)}
    by_layer: dict[str, list[float]] = defaultdict(list)
    for item, level in found.items():
        by_layer[item.layer].append(level)
    usual_kv = {layer: _commonest(stated) for layer, stated in by_layer.items()}
    primary_kv = source_kv or _commonest(_stated(features["sources"], "voltage_kv"))
    secondary_kv = _commonest(_stated(features["transformers"], "secondary_kv"))
    for item in drawn:
        if item not in found:
            low_kv = secondary_kv if _is_low_voltage_cable(item) else None
            guess_kv = low_kv or usual_kv.get(item.layer) or primary_kv or _commonest(levels)
            if guess_kv is None:
                raise ProblemsError(problem("gis.no_voltage"))
            found[item] = _first_level([guess_kv], levels) or guess_kv
            report.assumed("gis.level_assumed", item.id, voltage_kv=found[item])
    return found


def _statement(feature: Feature) -> tuple[float, int] | None:
    return (feature.voltage_kv, len(feature.phases)) if feature.voltage_kv else None


def _readings(stated_kv: float, phases: int, phase_to_ground: bool) -> tuple[float, ...]:
    """The line-to-line voltages that a stated one can mean, the likelier first."""
    as_to_ground = float(f"{stated_kv * sqrt(3):.3g}")
    if stated_kv < HIGHEST_TO_NEUTRAL_KV:
        return (as_to_ground,)
    if phases == 3:
        return (stated_kv,)
    if phase_to_ground and phases == 1 and stated_kv >= LOW_VOLTAGE_KV:
        return (as_to_ground, stated_kv)
    return (stated_kv, as_to_ground)


def _first_level(readings_kv: Iterable[float], levels_kv: Sequence[float]) -> float | None:
    fits = (level for kv in readings_kv for level in levels_kv if same_level(kv, level))
    return next(fits, None)


def _stated(features: Iterable[Feature], name: str) -> list[float]:
    return [feature.values[name] for feature in features if feature.values.get(name)]


def _commonest(voltages_kv: Iterable[float]) -> float | None:
    return next((kv for kv, _ in Counter(voltages_kv).most_common(1)), None)


def _is_low_voltage_cable(line: Feature) -> bool:
    cable = line.values.get("cable") or line.values.get("conductor", {}).get("cable")
    kind = conductor_types().get(str(cable.get("type"))) if isinstance(cable, dict) else None
    return bool(kind and kind.max_voltage_kv and kind.max_voltage_kv < LOW_VOLTAGE_KV)
