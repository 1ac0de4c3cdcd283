"""Loads and generators."""

from collections.abc import Mapping
from math import copysign, sqrt

from unifilar_imports.opendss.context import Context
from unifilar_imports.opendss.elements import LOAD_POWER_PROPERTIES, Element
from unifilar_imports.opendss.terminals import GROUND, Connection, connection
from unifilar_imports.programs.draft import Demand, Fields
from unifilar_imports.programs.loads import by_model, exponent_shares
from unifilar_imports.programs.reading import NotModelledError

_EXPONENTS_BY_MODEL: Mapping[int, tuple[float, float]] = {
    1: (0, 0),
    2: (2, 2),
    3: (0, 2),
    5: (1, 1),
    6: (0, 0),
    7: (0, 2),
}
"""How active and reactive power vary with voltage. Models 4 and 8 state their own way."""
_EXPONENTIAL, _ZIP = 4, 8
_HOLDS_VOLTAGE, _USER_WRITTEN = 3, 6
_DEFAULT_POWER_FACTOR = 0.88
_DEFAULT_RATING_OVER_KW = 1.2


def add_load(load: Element, context: Context) -> None:
    at = connection(load)
    power_kva = _load_kva(load, context)
    if load.word("status", "v").startswith("v"):
        power_kva *= context.option("loadmult", 1)
    active, reactive = _shares(load, context)
    if at.connection == "wye" and at.neutral != GROUND:
        context.report.assumed("opendss.earthed_neutral", load.label)
    if (active, reactive) != ((0, 0, 1),) * 2:
        context.report.assumed("opendss.load_limits", load.label)
    add_demand(load, load.name, at, by_model(power_kva, active, reactive), context)


def _load_kva(load: Element, context: Context) -> complex:
    way = load.latest(*LOAD_POWER_PROPERTIES)
    if way == "kvar":
        return complex(context.or_default(load, "kw", 10), load.number("kvar"))
    power_factor = _power_factor(load, context, _DEFAULT_POWER_FACTOR)
    if way == "kva":
        return load.number("kva") * _unit_power(power_factor)
    if way == "xfkva":
        share = context.or_default(load, "allocationfactor", 0.5)
        return share * load.number("xfkva") * _unit_power(power_factor)
    if way == "kwh":
        mean_kw = load.number("kwh") / (24 * load.positive("kwhdays", 30))
        return _at_power_factor(
            load, mean_kw * context.or_default(load, "cfactor", 4), power_factor
        )
    return _at_power_factor(load, context.or_default(load, "kw", 10), power_factor)


def _power_factor(element: Element, context: Context, default: float) -> float:
    if abs(power_factor := context.or_default(element, "pf", default)) > 1:
        raise element.values["pf"].fault("power_factor")
    return power_factor


def _unit_power(power_factor: float) -> complex:
    """A negative power factor reverses the reactive power."""
    return complex(abs(power_factor), copysign(sqrt(1 - power_factor**2), power_factor))


def _at_power_factor(element: Element, power_kw: float, power_factor: float) -> complex:
    if power_factor == 0:
        raise element.values["pf"].fault("power_factor")
    return power_kw / abs(power_factor) * _unit_power(power_factor)


def _shares(load: Element, context: Context) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """Constant power, current and impedance shares of its active and its reactive power."""
    model = 2 if context.choice("loadmodel").startswith("a") else load.count("model", 1, most=_ZIP)
    if model == _ZIP:
        shares = load.numbers("zipv")
        if len(shares) not in (6, 7) or not any(shares[:6]):
            raise load.values["zipv"].fault("zip")
        return tuple(reversed(shares[:3])), tuple(reversed(shares[3:6]))
    if model == _EXPONENTIAL:
        exponents = load.number("cvrwatts", 1), load.number("cvrvars", 2)
    else:
        exponents = _EXPONENTS_BY_MODEL[model]
    if not all(exponent in (0, 1, 2) for exponent in exponents):
        context.report.repaired("programs.exponents", load.label)
    return exponent_shares(exponents[0]), exponent_shares(exponents[1])


def add_demand(
    element: Element, name: str, at: Connection, power_kva: dict[str, complex], context: Context
) -> None:
    rated_kv = element.positive("kv") * at.to_line_kv if "kv" in element.values else None
    if rated_kv is None:
        context.report.assumed("opendss.no_kv", element.label)
    context.draft.demands.append(
        Demand(
            name,
            context.draft.bus(at.bus, element.place),
            power_kva,
            at.phases,
            at.connection,
            rated_kv,
            element.in_service,
            place=element.place,
        )
    )


def add_generator(unit: Element, context: Context) -> None:
    model = unit.count("model", 1, most=7)
    if model == _USER_WRITTEN:
        raise NotModelledError("user_model")
    power_kw = context.or_default(unit, "kw", 1000)
    if unit.latest("kvar", "pf") == "kvar":
        power_kva = complex(power_kw, unit.number("kvar"))
    else:
        power_factor = _power_factor(unit, context, _DEFAULT_POWER_FACTOR)
        power_kva = _at_power_factor(unit, power_kw, power_factor)
    if unit.latest("kva", "mva") == "mva":
        rating_kva = 1000 * unit.positive("mva")
    else:
        rating_kva = unit.number("kva", _DEFAULT_RATING_OVER_KW * abs(power_kw) or 1)
    if unit.latest("kva", "mva") is None:
        context.report.assumed("opendss.generator_rating", unit.label)
    fields: Fields = {"type": "converter"} if model == 7 else _reactances(unit, context)
    if model == _HOLDS_VOLTAGE:
        most_kvar = unit.number("maxkvar", 2 * abs(power_kva.imag))
        least_kvar = unit.number("minkvar", -most_kvar)
        fields |= {
            "voltage_pu": unit.number("vpu", 1),
            "min_kvar": least_kvar,
            "max_kvar": most_kvar,
        }
    elif model not in (1, 4, 7):
        context.report.assumed("opendss.generator_model", unit.label)
    if unit.word("status", "v").startswith("v"):
        power_kva *= context.option("genmult", 1)
    _add_generation(unit, power_kva, rating_kva, fields, context)


def _reactances(unit: Element, context: Context) -> Fields:
    subtransient_pu = context.or_default(unit, "xdpp", 0.2)
    return {
        "subtransient_pct": 100 * subtransient_pu,
        "transient_pct": 100 * unit.number("xdp") if "xdp" in unit.values else None,
        "x_r": unit.number("xrdp") if "xrdp" in unit.values else None,
    }


def add_photovoltaic(unit: Element, context: Context) -> None:
    rating_kva = context.or_default(unit, "kva", 500)
    peak_kw = context.or_default(unit, "pmpp", 500)
    panel_kw = peak_kw * unit.number("irradiance", 1)
    power_kw = min(panel_kw, peak_kw * unit.number("%pmpp", 100) / 100)
    if panel_kw < rating_kva * unit.number("%cutout", 20) / 100:
        power_kw = 0
    if unit.latest("kvar", "pf") == "kvar":
        reactive_kvar = unit.number("kvar")
    else:
        power_factor = _power_factor(unit, context, 1) if "pf" in unit.values else 1
        reactive_kvar = _at_power_factor(unit, power_kw, power_factor).imag
    # At its rating an inverter gives up active power first.
    reactive_kvar = max(-rating_kva, min(rating_kva, reactive_kvar))
    power_kw = min(power_kw, sqrt(max(0, rating_kva**2 - reactive_kvar**2)))
    if unit.latest("effcurve", "p-tcurve", "wattpriority", "pfpriority", "kvarmax", "kvarmaxabs"):
        context.report.warning("opendss.inverter_curves", unit.label)
    power_kva = complex(power_kw, reactive_kvar)
    _add_generation(unit, power_kva, rating_kva, {"type": "converter"}, context)


def _add_generation(
    unit: Element, power_kva: complex, rating_kva: float, fields: Fields, context: Context
) -> None:
    at = connection(unit)
    if power_kva.real < 0:
        raise NotModelledError("motoring")
    if at.connection == "delta" and at.phases != "abc":
        context.report.assumed("opendss.generator_between_phases", unit.label)
    if power_kva.real > rating_kva:
        context.report.repaired("programs.rating_raised", unit.label)
    context.draft.add(
        "generators",
        unit.name,
        unit.place,
        bus=context.draft.bus(at.bus, unit.place),
        phases=at.phases,
        rating_kva=max(rating_kva, power_kva.real),
        power_kw=power_kva.real,
        **({} if "voltage_pu" in fields else {"reactive_kvar": power_kva.imag}),
        **fields,
        in_service=unit.in_service,
    )
