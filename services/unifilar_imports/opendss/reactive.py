"""Capacitors and reactors, in shunt and in series."""

from math import pi, sqrt

from unifilar_imports.opendss.context import Context
from unifilar_imports.opendss.elements import Element
from unifilar_imports.opendss.loads import add_demand
from unifilar_imports.opendss.terminals import Connection, connection, terminal
from unifilar_imports.programs.draft import CONSTANT_IMPEDANCE, Fields
from unifilar_imports.programs.lines import lumped_fields
from unifilar_imports.programs.reading import NotModelledError


def add_capacitor(bank: Element, context: Context) -> None:
    if _series_ends(bank, context):
        raise NotModelledError("series_capacitor")
    if bank.latest("kvar", "cuf", "cmatrix") != "kvar":
        raise NotModelledError("not_by_kvar")
    at, steps_kvar = connection(bank), bank.numbers("kvar")
    steps = bank.count("numsteps", len(steps_kvar) or 1, most=100)
    if len(steps_kvar) == 1:
        steps_kvar = [steps_kvar[0] / steps] * steps
    states = bank.numbers("states") if "states" in bank.values else []
    states += [1] * (len(steps_kvar) - len(states))
    on_kvar = sum(kvar for kvar, state in zip(steps_kvar, states, strict=False) if state)
    if any(key in bank.values and any(bank.numbers(key)) for key in ("r", "xl", "harm")):
        context.report.warning("opendss.filter", bank.label)
    if at.phases != "abc":
        context.report.repaired("programs.shunt_as_load", bank.label)
        add_demand(bank, bank.label, at, {CONSTANT_IMPEDANCE: -1j * on_kvar}, context)
        return
    if "kv" not in bank.values:
        context.report.assumed("opendss.no_kv", bank.label)
    context.draft.add(
        "capacitors",
        bank.name,
        bank.place,
        bus=context.draft.bus(at.bus, bank.place),
        rating_kvar=on_kvar or sum(steps_kvar),
        rated_kv=bank.positive("kv") if "kv" in bank.values else None,
        earthed=at.connection == "wye" or None,
        in_service=bank.in_service and on_kvar != 0,
    )


def _series_ends(element: Element, context: Context) -> tuple[str, str] | None:
    """Its two buses, unless it lies at one."""
    if "bus2" not in element.values:
        return None
    count = element.count("phases", 3)
    start, end = (terminal(element, key, count, count) for key in ("bus1", "bus2"))
    if set(end.conductors) == {"n"}:
        return None
    if start.bus == end.bus:
        raise NotModelledError("connection")
    ends = context.draft.bus(start.bus, element.place), context.draft.bus(end.bus, element.place)
    context.draft.same_level.append(ends)
    if start.nodes != end.nodes:
        raise NotModelledError("changes_phase")
    return ends


def add_reactor(coil: Element, context: Context) -> None:
    draft, count = context.draft, coil.count("phases", 3)
    start, ends = terminal(coil, "bus1", count, count), _series_ends(coil, context)
    if coil.latest("rmatrix", "xmatrix", "z1", "z0", "rp") or coil.flag("parallel"):
        raise NotModelledError("not_by_r_and_x")
    impedance_ohm = _reactor_ohm(coil, context)
    if start.conductors == ["n"] and ends is None:
        if coil.in_service:
            context.earthing_ohm[start.bus, start.nodes[0]] = impedance_ohm
        context.report.repaired("opendss.earthing_reactor", coil.label)
        return
    at = connection(coil)
    if ends is None:
        # In the study it draws this at the voltage that `kV` states.
        across_kv = _across_kv(coil, at)
        units = 1 if count == 1 else len(at.phases)
        power_kva = 1000 * units * across_kv**2 / impedance_ohm.conjugate()
        context.report.repaired("programs.shunt_as_load", coil.label)
        add_demand(coil, coil.label, at, {CONSTANT_IMPEDANCE: power_kva}, context)
        return
    if at.phases == "abc" and min(impedance_ohm.real, impedance_ohm.imag) > 0:
        kind = "reactors"
        x_r = impedance_ohm.imag / impedance_ohm.real
        fields: Fields = {"reactance_ohm": impedance_ohm.imag, "x_r": x_r}
    else:
        kind, fields = "lines", lumped_fields(impedance_ohm, at.phases)
        context.report.repaired("programs.impedance_as_line", coil.label)
    draft.branch(kind, coil.name, ends, coil.place, **fields, in_service=coil.in_service)


def _across_kv(coil: Element, at: Connection) -> float:
    to_neutral = at.connection == "wye" and len(at.phases) > 1
    return coil.positive("kv") / (sqrt(3) if to_neutral else 1)


def _reactor_ohm(coil: Element, context: Context) -> complex:
    way, resistance_ohm = coil.latest("kvar", "x", "z", "lmh"), coil.number("r", 0)
    if way == "z":
        impedance_ohm = coil.pair("z")
    elif way == "kvar":
        each_kvar = coil.positive("kvar") / coil.count("phases", 3)
        reactance_ohm = 1000 * _across_kv(coil, connection(coil)) ** 2 / each_kvar
        impedance_ohm = complex(resistance_ohm, reactance_ohm)
    elif way == "lmh":
        reactance_ohm = 2e-3 * pi * context.frequency_hz * coil.number("lmh")
        impedance_ohm = complex(resistance_ohm, reactance_ohm)
    else:
        impedance_ohm = complex(resistance_ohm, coil.number("x")) if way else 0j
    if not impedance_ohm:
        raise NotModelledError("no_impedance")
    return impedance_ohm
