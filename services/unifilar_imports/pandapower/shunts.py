"""Sources, loads, machines and shunts."""

from cmath import rect
from math import atan, sqrt

from unifilar_imports.pandapower.context import Context
from unifilar_imports.pandapower.tables import Row
from unifilar_imports.programs.draft import CONSTANT_IMPEDANCE, CONSTANT_POWER, Demand, Fields
from unifilar_imports.programs.loads import by_model
from unifilar_imports.programs.reading import NotModelledError

_UNLIMITED_KVAR = 1e9
_PURE_REACTANCE_X_R = 1e6


def add_source(grid: Row, context: Context) -> None:
    bus = context.bus(grid)
    if grid.in_service:
        context.held_nodes.add(context.nodes[bus])
    context.draft.add(
        "sources",
        grid.id if grid.table == "ext_grid" else grid.label,
        None,
        name=grid.name,
        bus=bus,
        **_fault_level(grid, context.bus_kv(bus), context),
        voltage_pu=grid.number("vm_pu", 1),
        angle_deg=grid.number("va_degree", 0),
        in_service=grid.in_service,
    )


def _fault_level(grid: Row, bus_kv: float, context: Context) -> Fields:
    if not grid.has("s_sc_max_mva"):
        return context.draft.stiff_source(grid.label)
    level_mva, x_r = grid.positive("s_sc_max_mva"), _x_r(grid, "rx_max", context)
    fields: Fields = {"short_circuit_mva": level_mva, "x_r": x_r}
    fields["min_short_circuit_mva"] = grid.optional("s_sc_min_mva")
    if x_r is None or not grid.has("x0x_max", "r0x0_max"):
        context.lacks_zero_sequence.append(grid.label)
        return fields
    z1 = rect(bus_kv**2 / level_mva, atan(x_r))
    z0 = grid.positive("x0x_max") * z1.imag * complex(grid.number("r0x0_max"), 1)
    fields["ground_fault_ka"] = sqrt(3) * bus_kv / abs(2 * z1 + z0)
    return fields | {"x0_r0": _x_r(grid, "r0x0_max", context)}


def _x_r(row: Row, column: str, context: Context) -> float | None:
    """pandapower states R/X."""
    if not row.has(column):
        return None
    if (r_x := row.number(column)) > 1 and column == "rx_max":
        context.report.warning("pandapower.high_r_x", row.label, r_x=r_x)
    return 1 / r_x if r_x else _PURE_REACTANCE_X_R


def add_load(load: Row, context: Context) -> None:
    def shares(power: str) -> tuple[float, float, float]:
        current, impedance = (
            load.number(f"const_{kind}_{power}_percent", load.number(f"const_{kind}_percent", 0))
            for kind in "iz"
        )
        if min(current, impedance) < 0 or current + impedance > 100:
            raise load.fault(f"const_z_{power}_percent", "shares")
        return (100 - current - impedance) / 100, current / 100, impedance / 100

    power_kva = by_model(load.kva("p_mw", "q_mvar"), shares("p"), shares("q"))
    _add_demand(load, power_kva, context)


def add_storage(unit: Row, context: Context) -> None:
    _add_demand(unit, {CONSTANT_POWER: unit.kva("p_mw", "q_mvar")}, context)
    context.report.repaired("pandapower.as_load", unit.label)


def add_ward(ward: Row, context: Context) -> None:
    constant, impedance = ward.kva("ps_mw", "qs_mvar"), ward.kva("pz_mw", "qz_mvar")
    _add_demand(ward, {CONSTANT_POWER: constant, CONSTANT_IMPEDANCE: impedance}, context)
    context.report.repaired("pandapower.as_load", ward.label)


def add_asymmetric(row: Row, context: Context) -> None:
    sign = 1 if row.table == "asymmetric_load" else -1
    delta = row.text("type") == "delta"
    for phase, pair in zip("abc", ("ab", "bc", "ca"), strict=True):
        if power_kva := sign * row.kva(f"p_{phase}_mw", f"q_{phase}_mvar"):
            phases = pair if delta else phase
            context.draft.demands.append(
                Demand(
                    f"{row.label}.{phases}",
                    context.bus(row),
                    {CONSTANT_POWER: power_kva},
                    phases,
                    "delta" if delta else "wye",
                    in_service=row.in_service,
                    name=row.name,
                )
            )


def add_shunt(shunt: Row, context: Context) -> None:
    if shunt.flag("step_dependency_table"):
        raise NotModelledError("not_by_kvar")
    power_kva = shunt.number("step", 1) * shunt.kva("p_mw", "q_mvar")
    rated_kv = shunt.positive("vn_kv") if shunt.has("vn_kv") else None
    if power_kva.real or power_kva.imag >= 0:
        context.report.repaired("programs.shunt_as_load", shunt.label)
        _add_demand(shunt, {CONSTANT_IMPEDANCE: power_kva}, context, rated_kv)
        return
    context.draft.add(
        "capacitors",
        shunt.id,
        None,
        name=shunt.name,
        bus=context.bus(shunt),
        rating_kvar=-power_kva.imag,
        rated_kv=rated_kv,
        in_service=shunt.in_service,
    )


def _add_demand(
    row: Row, power_kva: dict[str, complex], context: Context, rated_kv: float | None = None
) -> None:
    name, bus = row.id if row.table == "load" else row.label, context.bus(row)
    context.draft.demands.append(
        Demand(name, bus, power_kva, rated_kv=rated_kv, in_service=row.in_service, name=row.name)
    )


def add_static_generator(unit: Row, context: Context) -> None:
    power_kva = unit.kva("p_mw", "q_mvar")
    if power_kva.real < 0:
        _add_demand(unit, {CONSTANT_POWER: -power_kva}, context)
        context.report.repaired("pandapower.as_load", unit.label)
        return
    if unit.text("generator_type").startswith("async"):
        context.report.warning("pandapower.asynchronous", unit.label)
    fields = {"type": "converter", "reactive_kvar": power_kva.imag}
    _add_generator(unit, power_kva, {**fields, "current_ratio": unit.optional("k")}, context)


def add_generator(unit: Row, context: Context) -> None:
    if unit.flag("slack"):
        add_source(unit, context)
        return
    if (power_kw := unit.kva("p_mw", "").real) < 0:
        raise NotModelledError("motoring")
    fields = _machine_data(unit, context)
    if (node := context.nodes[context.bus(unit)]) in context.held_nodes:
        context.report.repaired("pandapower.second_holder", unit.label)
    else:
        fields |= {"voltage_pu": unit.number("vm_pu", 1), **_reactive_limits(unit, context)}
    if unit.in_service:
        context.held_nodes.add(node)
    _add_generator(unit, power_kw, fields, context)


def _reactive_limits(unit: Row, context: Context) -> Fields:
    limits = {end: unit.optional(f"{end}_q_mvar", 1000) for end in ("min", "max")}
    if not context.net.entry("user_pf_options", "enforce_q_lims"):
        context.report.assumed("pandapower.no_q_limits", unit.label)
        limits = dict.fromkeys(limits)
    return {
        "min_kvar": -_UNLIMITED_KVAR if limits["min"] is None else limits["min"],
        "max_kvar": _UNLIMITED_KVAR if limits["max"] is None else limits["max"],
    }


def _machine_data(unit: Row, context: Context) -> Fields:
    fields = {
        "rated_kv": unit.optional("vn_kv"),
        "rated_power_factor": unit.optional("cos_phi"),
        "subtransient_pct": unit.optional("xdss_pu", 100),
        "voltage_range_pct": unit.optional("pg_percent"),
    }
    if unit.has("xdss_pu", "vn_kv", "sn_mva") and unit.number("rdss_ohm", 0) > 0:
        base_ohm = unit.number("vn_kv") ** 2 / unit.positive("sn_mva")
        fields["x_r"] = unit.number("xdss_pu") * base_ohm / unit.number("rdss_ohm")
    step_up = context.draft.elements["transformers"].get(unit.text("power_station_trafo"))
    return {**fields, "unit_transformer": step_up and step_up["id"]}


def _add_generator(unit: Row, power_kva: complex, fields: Fields, context: Context) -> None:
    rating_kva = 1000 * unit.number("sn_mva", 0)
    if rating_kva <= 0 or rating_kva < power_kva.real:
        rating_kva = max(abs(power_kva), 1000 * unit.number("p_mw"), 1)
        context.report.repaired("programs.rating_raised", unit.label)
    context.draft.add(
        "generators",
        unit.label,
        None,
        name=unit.name,
        bus=context.bus(unit),
        rating_kva=rating_kva,
        power_kw=power_kva.real,
        **fields,
        in_service=unit.in_service,
    )


def add_motor(motor: Row, context: Context) -> None:
    shaft_kw, power_factor = 1000 * motor.positive("pn_mech_mw"), motor.positive("cos_phi")
    efficiency_pct = motor.positive("efficiency_percent", 100)
    rated_factor = motor.positive("cos_phi_n", power_factor)
    rating_kva = (
        100 * shaft_kw / motor.positive("efficiency_n_percent", efficiency_pct) / rated_factor
    )
    loading_pct = motor.number("loading_percent", 100) * motor.number("scaling", 1)
    context.draft.add(
        "motors",
        motor.id,
        None,
        name=motor.name,
        bus=context.bus(motor),
        rating_kva=rating_kva,
        rated_kv=motor.optional("vn_kv"),
        rated_power_factor=rated_factor,
        shaft_kw=shaft_kw,
        power_factor=power_factor,
        load_factor=shaft_kw * loading_pct / efficiency_pct / power_factor / rating_kva,
        locked_rotor_ratio=motor.optional("lrc_pu"),
        x_r=_x_r(motor, "rx", context),
        in_service=motor.in_service,
    )
