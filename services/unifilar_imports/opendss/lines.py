"""Lines, and the switches that OpenDSS writes as very short lines."""

from math import pi
from typing import NamedTuple

import numpy as np

from unifilar.network.arrays import Complexes, Floats
from unifilar_imports.opendss import syntax
from unifilar_imports.opendss.context import Context
from unifilar_imports.opendss.elements import (
    CAPACITANCE_PROPERTIES,
    IMPEDANCE_PROPERTIES,
    SEQUENCE_PROPERTIES,
    Element,
)
from unifilar_imports.opendss.geometry import wires_of
from unifilar_imports.opendss.terminals import GROUND, terminal
from unifilar_imports.opendss.units import metres_in
from unifilar_imports.programs.draft import Fields
from unifilar_imports.programs.lines import matrix_fields, overhead_matrices
from unifilar_imports.programs.reading import NotModelledError

_NEGLIGIBLE_OHM = 1e-5
_NEGLIGIBLE_IN_A_SWITCH_OHM = 2e-3
"""Just above what `Switch=yes` itself gives a line."""
_DEFAULT_EARTH_OHM_M = 100
_ASSUMED_UNIT_M = 1000.0


class _Matrices(NamedTuple):
    z_ohm_per_km: Complexes
    c_nf_per_km: Floats
    connected: int
    """How many of the rows have nodes. The others are earthed neutrals."""
    ampacity_a: float = 0


def add_line(line: Element, context: Context) -> None:
    draft = context.draft
    first, second = (draft.bus(terminal(line, k, 1, 1).bus, line.place) for k in ("bus1", "bus2"))
    draft.same_level.append((first, second))
    length_m, per_km = _lengths(line, context)
    by_position = line.latest("geometry", "spacing", *IMPEDANCE_PROPERTIES) in (
        "geometry",
        "spacing",
    )
    matrices = _from_geometry(line, context) if by_position else _typed(line, per_km, context)
    conductors = _conductors(line, matrices, context)

    opened = {conductor for _, conductor in line.opened}
    closed = [n for n, c in enumerate(conductors) if c == "n" or n + 1 not in opened]
    is_closed = 0 not in opened and any(conductors[n] != "n" for n in closed)
    rows = closed if is_closed else list(range(len(conductors)))
    if len(rows) < len(conductors):
        context.report.repaired("opendss.open_conductors", line.label)
    conductors, block = [conductors[n] for n in rows], np.ix_(rows, rows)
    fields = matrix_fields(conductors, matrices.z_ohm_per_km[block], matrices.c_nf_per_km[block])

    least_ohm = _NEGLIGIBLE_IN_A_SWITCH_OHM if line.flag("switch") else _NEGLIGIBLE_OHM
    if np.abs(fields["z_matrix_ohm_per_km"]).max() * abs(length_m) / 1000 <= least_ohm:
        context.report.repaired("opendss.switches", line.label)
        state = {"phases": fields["phases"], "closed": is_closed and line.enabled}
        draft.branch("switches", line.name, (first, second), line.place, **state)
        return
    if not by_position:
        fields = _as_written(line, fields, conductors, context)
    draft.branch(
        "lines",
        line.name,
        (first, second),
        line.place,
        length_m=length_m,
        **fields,
        ampacity_a=line.number("normamps", matrices.ampacity_a) or None,
        in_service=is_closed and line.enabled,
    )


def _lengths(line: Element, context: Context) -> tuple[float, float]:
    """Its length in metres, and how many of its impedances' unit lengths make a kilometre."""
    own_m, code_m = (metres_in(line.values.get(key)) for key in ("units", "code_units"))
    if metres_in(line.values.get("two_units")) not in (None, own_m) and own_m:
        raise NotModelledError("two_units")
    if not (own_m or code_m):
        if line.latest("geometry", "spacing"):
            raise line.place.error("programs.missing", element=line.label, name="units")
        if not line.flag("switch"):
            context.report.assumed("opendss.no_units", line.label)
    unit_m = own_m or code_m or _ASSUMED_UNIT_M
    return context.or_default(line, "length", 1) * unit_m, 1000 / (code_m or unit_m)


def _from_geometry(line: Element, context: Context) -> _Matrices:
    wires, connected = wires_of(line, context.circuit)
    matrices = overhead_matrices(
        wires,
        frequency_hz=context.frequency_hz,
        earth_resistivity_ohm_m=line.positive("rho", _DEFAULT_EARTH_OHM_M),
    )
    context.report.assumed("opendss.carson", line.label)
    return _Matrices(*matrices, connected, wires[0].ampacity_a)


def _typed(line: Element, per_km: float, context: Context) -> _Matrices:
    order = line.count("phases", 3)
    way = line.latest(*IMPEDANCE_PROPERTIES)
    needed = ("r1", "x1") if way in SEQUENCE_PROPERTIES else ("rmatrix", "xmatrix")
    if not all(key in line.values for key in needed):
        raise NotModelledError("no_impedance")
    if way in SEQUENCE_PROPERTIES:
        r1, x1 = line.number("r1"), line.number("x1")
        resistance = _balanced(r1, line.number("r0", 3 * r1), order)
        reactance = _balanced(x1, line.number("x0", 3 * x1), order)
    else:
        resistance, reactance = (
            np.array(syntax.symmetric_matrix(line.values[key], order)) for key in needed
        )
    base_hz = line.positive("basefreq", context.frequency_hz)
    if base_hz != context.frequency_hz:
        context.report.repaired("opendss.other_frequency", line.label, frequency_hz=base_hz)
    impedance = (resistance + 1j * reactance * context.frequency_hz / base_hz).astype(np.complex128)
    reduced = line.flag("kron") and order > 1
    if reduced and line.count("neutral", order) != order:
        raise NotModelledError("connection")
    capacitance = _capacitance_nf(line, order, base_hz)
    return _Matrices(impedance * per_km, capacitance * per_km, order - reduced)


def _capacitance_nf(line: Element, order: int, base_hz: float) -> Floats:
    if line.latest(*CAPACITANCE_PROPERTIES) == "cmatrix":
        return np.array(syntax.symmetric_matrix(line.values["cmatrix"], order))

    def sequence_nf(c: str, b: str, default: float) -> float:
        if line.latest(c, b) == b:
            return 1000 * line.number(b) / (2 * pi * base_hz)
        return line.number(c, default)

    c1 = sequence_nf("c1", "b1", 0)
    return _balanced(c1, sequence_nf("c0", "b0", c1), order)


def _balanced(positive: float, zero: float, order: int) -> Floats:
    """A phase matrix from sequence values. OpenDSS gives a lone phase the positive one."""
    mutual = (zero - positive) / 3 if order > 1 else 0
    return mutual + positive * np.eye(order)


def _conductors(line: Element, matrices: _Matrices, context: Context) -> list[str]:
    count = matrices.connected
    start, end = (terminal(line, key, count, count) for key in ("bus1", "bus2"))
    phases = [conductor for conductor in start.conductors if conductor != "n"]
    if start.conductors != end.conductors or start.bus == end.bus:
        raise NotModelledError("changes_phase")
    if not phases or len(set(phases)) < len(phases):
        raise NotModelledError("connection")
    for at in (start, end):
        for node, conductor in zip(at.nodes, at.conductors, strict=True):
            if conductor == "n" and node != GROUND:
                context.wired_neutrals.add((at.bus, node))
                context.report.assumed("opendss.earthed_neutral", line.label)
    return start.conductors + ["n"] * (len(matrices.z_ohm_per_km) - count)


def _as_written(line: Element, fields: Fields, conductors: list[str], context: Context) -> Fields:
    """Sequence impedances stay so, which lets a balanced network be solved as one."""
    if line.latest(*CAPACITANCE_PROPERTIES) is None:
        context.report.assumed("opendss.no_capacitance", line.label)
    if line.latest(*IMPEDANCE_PROPERTIES) not in SEQUENCE_PROPERTIES or len(conductors) == 1:
        return fields
    has_zero = "r0" in line.values and "x0" in line.values
    if not has_zero:
        context.report.assumed("programs.line_z0", line.label)
    if "n" in conductors:
        return fields
    own, mutual = fields.pop("z_matrix_ohm_per_km")[0][:2]
    zero = own + 2 * mutual if line.latest("r0", "x0") else None
    return {**fields, "z1_ohm_per_km": own - mutual, "z0_ohm_per_km": zero}
