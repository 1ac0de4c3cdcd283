"""A transformer's windings and leakage impedances, as a script gives them."""

from dataclasses import dataclass
from math import sqrt

from unifilar_imports.opendss.context import Context
from unifilar_imports.opendss.elements import Element
from unifilar_imports.opendss.terminals import GROUND, Connection, connection, terminal
from unifilar_imports.programs.reading import NotModelledError

_DEFAULT_RESISTANCE_PCT = 0.2
_REACTANCES = {(1, 2): "xhl", (1, 3): "xht", (2, 3): "xlt"}


@dataclass(frozen=True)
class Winding:
    number: int
    at: Connection
    conductors: tuple[str, ...]
    rated_kv: float
    """Line to line, even for a single-phase unit."""
    tap: float
    neutral_ohm: complex | None
    """None for a delta, or a star point that floats."""

    @property
    def letters(self) -> str:
        """Its part of a vector group, in lower case."""
        if self.at.connection == "delta":
            return "d"
        return "y" if self.neutral_ohm is None else "yn"


def windings_of(unit: Element, context: Context) -> list[Winding]:
    return [_winding(unit, n, context) for n in range(1, unit.count("windings", 2) + 1)]


def _winding(unit: Element, n: int, context: Context) -> Winding:
    count = unit.count("phases", 3)
    end = terminal(unit, f"bus {n}", count, count)
    context.draft.bus(end.bus, unit.place)
    at = connection(unit, f"bus {n}", f"conn {n}")
    rated_kv, tap = unit.positive(f"kv {n}") * at.to_line_kv, unit.positive(f"tap {n}", 1)
    return Winding(n, at, tuple(end.conductors), rated_kv, tap, _neutral_ohm(unit, n, at, context))


def _neutral_ohm(unit: Element, n: int, at: Connection, context: Context) -> complex | None:
    node = (at.bus, at.neutral)
    if at.connection == "delta":
        return None
    if at.neutral == GROUND or node in context.wired_neutrals:
        return 0j
    if (resistance_ohm := unit.number(f"rneut {n}", -1)) >= 0:
        return complex(resistance_ohm, unit.number(f"xneut {n}", 0))
    return context.earthing_ohm.get(node)


def rating_kva(unit: Element) -> float:
    """The base of all its percentages."""
    return unit.positive("kva 1")


def leakage_pct(unit: Element, pair: tuple[int, int], context: Context) -> complex:
    if _REACTANCES[pair] not in unit.values:
        raise NotModelledError("no_impedance")
    resistance = sum(context.or_default(unit, f"%r {n}", _DEFAULT_RESISTANCE_PCT) for n in pair)
    return complex(resistance, unit.number(_REACTANCES[pair]))


def leakage_ohm(unit: Element, winding: Winding, context: Context) -> complex:
    """A wye unit's impedance in each phase, seen from one winding."""
    phase_kv, phase_kva = winding.rated_kv / sqrt(3), rating_kva(unit) / len(winding.at.phases)
    return leakage_pct(unit, (1, 2), context) * 10 * (phase_kv * winding.tap) ** 2 / phase_kva
