"""Voltage sources, with the impedances that OpenDSS derives from their fault levels."""

from cmath import rect
from math import atan, sqrt

from unifilar.network.sources import source_impedances_ohm
from unifilar.schema.network.elements import Source
from unifilar_imports.opendss.context import Context
from unifilar_imports.opendss.elements import SEQUENCE_PROPERTIES, Element
from unifilar_imports.opendss.terminals import terminal
from unifilar_imports.programs.reading import NotModelledError, Value

_LEVELS = ("mvasc3", "mvasc1", "isc3", "isc1")
_IMPEDANCES = (*SEQUENCE_PROPERTIES, "z1", "z0", "puz1", "puz0")
_DEFAULT_KV = 115
_DEFAULT_MVA = {"3": 2000, "1": 2100}
_MOST_GROUND_OVER_THREE_PHASE = 1.5


def add_source(source: Element, context: Context) -> None:
    source.values.setdefault("bus1", Value("bus1", "sourcebus", source.place))
    end = terminal(source, "bus1", 3, 3)
    in_series = "bus2" in source.values and any(terminal(source, "bus2", 3, 3).nodes)
    positive = source.word("sequence", "p").startswith("p")
    if source.count("phases", 3) != 3 or end.nodes != (1, 2, 3) or in_series or not positive:
        raise NotModelledError("connection")
    context.or_default(source, "basekv", _DEFAULT_KV)
    rated_kv = source.positive("basekv", _DEFAULT_KV)
    context.rate(context.draft.bus(end.bus, source.place), rated_kv)
    by_impedance = source.latest(*_LEVELS, *_IMPEDANCES) in _IMPEDANCES
    z1, z0 = (_stated if by_impedance else _from_levels)(source, rated_kv, context)
    context.draft.add(
        "sources",
        source.name,
        source.place,
        bus=end.bus,
        z1_ohm=z1,
        z0_ohm=z0,
        voltage_pu=source.number("pu", 1) * rated_kv / context.draft.rated_kv[end.bus],
        angle_deg=source.number("angle", 0),
        in_service=source.in_service,
    )


def _stated(source: Element, rated_kv: float, context: Context) -> tuple[complex, complex | None]:
    def impedance(sequence: str) -> complex | None:
        r, x, z, per_unit = (f"{prefix}{sequence}" for prefix in ("r", "x", "z", "puz"))
        way = source.latest(r, x, z, per_unit)
        if way == per_unit:
            return source.pair(way) * rated_kv**2 / source.positive("basemva", 100)
        if way == z:
            return source.pair(z)
        return None if way is None else complex(source.number(r), source.number(x))

    if (z1 := impedance("1")) is None:
        raise source.place.error("programs.missing", element=source.label, name="z1")
    if (z0 := impedance("0")) is None:
        context.report.assumed("programs.source_z0", source.label)
    return z1, z0


def _from_levels(source: Element, rated_kv: float, context: Context) -> tuple[complex, complex]:
    def level_mva(fault: str) -> float:
        if source.latest(f"mvasc{fault}", f"isc{fault}") == f"isc{fault}":
            return sqrt(3) * rated_kv * source.positive(f"isc{fault}") / 1000
        context.or_default(source, f"mvasc{fault}", _DEFAULT_MVA[fault])
        return source.positive(f"mvasc{fault}", _DEFAULT_MVA[fault])

    if source.latest("mvasc3", "isc3") is None:
        context.draft.has_fault_data = False
        context.report.warning("programs.no_fault_level", source.label, mva=_DEFAULT_MVA["3"])
    three_phase_mva, ground_mva = level_mva("3"), level_mva("1")
    x_r, x0_r0 = context.or_default(source, "x1r1", 4), context.or_default(source, "x0r0", 3)
    if ground_mva >= _MOST_GROUND_OVER_THREE_PHASE * three_phase_mva:
        if source.latest("mvasc1", "isc1"):
            raise source.place.error("opendss.ground_level", element=source.label)
        context.report.assumed("programs.source_z0", source.label)
        return (rect(rated_kv**2 / three_phase_mva, atan(x_r)),) * 2
    levels = Source.model_construct(
        id=source.name,
        bus="",
        short_circuit_mva=three_phase_mva,
        ground_fault_ka=ground_mva / (sqrt(3) * rated_kv),
        x_r=x_r,
        x0_r0=x0_r0,
    )
    return source_impedances_ohm(levels, rated_kv)
