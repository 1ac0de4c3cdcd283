"""Lines, switches and series impedances."""

from cmath import rect
from math import atan

from unifilar_imports.pandapower.context import Context
from unifilar_imports.pandapower.tables import Row
from unifilar_imports.programs.lines import lumped_fields
from unifilar_imports.programs.reading import NotModelledError

_SWITCHED_TABLES = {"l": "line", "t": "trafo", "t3": "trafo3w"}
_SWITCH_R_X = 2
"""What pandapower's power flow gives a switch's `z_ohm` by default."""


def add_switch(switch: Row, context: Context) -> None:
    bus, kind, closed = context.bus(switch), switch.text("et"), switch.flag("closed", default=True)
    if kind in _SWITCHED_TABLES:
        if closed:
            context.report.skipped("pandapower.closed_switches", switch.label)
        else:
            context.open_ends[_SWITCHED_TABLES[kind], switch.text("element"), bus] = switch
        return
    if kind != "b":
        raise switch.fault("et", "switch_kind")
    ends = bus, context.bus(switch, "element")
    if closed and (impedance_ohm := switch.number("z_ohm", 0)) > 0:
        fields = lumped_fields(rect(impedance_ohm, atan(1 / _SWITCH_R_X)))
        context.draft.branch("lines", switch.label, ends, None, name=switch.name, **fields)
        context.report.repaired("programs.impedance_as_line", switch.label)
    else:
        context.draft.branch("switches", switch.id, ends, None, name=switch.name, closed=closed)


def add_line(line: Row, context: Context) -> None:
    if not line.has("r_ohm_per_km", "x_ohm_per_km"):
        raise NotModelledError("no_impedance")
    ends = context.end(line, "from_bus"), context.end(line, "to_bus")
    z1 = complex(line.number("r_ohm_per_km"), line.number("x_ohm_per_km"))
    if not z1 * line.number("length_km"):
        context.draft.branch("switches", line.label, ends, None, closed=line.in_service)
        context.report.repaired("programs.zero_line", line.label)
        return
    z0 = complex(line.number("r0_ohm_per_km", 0), line.number("x0_ohm_per_km", 0))
    if not z0:
        context.lacks_zero_sequence.append(line.label)
    if line.number("g_us_per_km", 0):
        context.report.skipped("pandapower.conductance", line.label)
    context.draft.branch(
        "lines",
        line.id,
        ends,
        None,
        name=line.name,
        length_m=1000 * line.number("length_km"),
        z1_ohm_per_km=z1,
        z0_ohm_per_km=z0 or None,
        c1_nf_per_km=line.optional("c_nf_per_km"),
        c0_nf_per_km=line.optional("c0_nf_per_km") if z0 else None,
        ampacity_a=line.optional("max_i_ka", 1000) or None,
        derating=line.optional("df"),
        parallel=line.optional("parallel"),
        end_temperature_c=line.optional("endtemp_degree") or None,
        in_service=line.in_service,
    )


def add_impedance(row: Row, context: Context) -> None:
    ends = context.bus(row, "from_bus"), context.bus(row, "to_bus")
    forward = complex(row.number("rft_pu"), row.number("xft_pu"))
    back = complex(row.number("rtf_pu", forward.real), row.number("xtf_pu", forward.imag))
    shunts = any(row.number(column, 0) for column in ("gf_pu", "bf_pu", "gt_pu", "bt_pu"))
    if forward != back or shunts or context.bus_kv(ends[0]) != context.bus_kv(ends[1]):
        raise NotModelledError("asymmetric")
    base_ohm = context.bus_kv(ends[0]) ** 2 / row.positive("sn_mva")
    fields = lumped_fields(forward * base_ohm)
    if zero := complex(row.number("rft0_pu", 0), row.number("xft0_pu", 0)):
        fields["z0_ohm_per_km"] = lumped_fields(zero * base_ohm)["z0_ohm_per_km"]
    else:
        context.lacks_zero_sequence.append(row.label)
    context.draft.branch(
        "lines", row.label, ends, None, name=row.name, **fields, in_service=row.in_service
    )
    context.report.repaired("programs.impedance_as_line", row.label)
