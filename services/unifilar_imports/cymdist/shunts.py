"""Sources, loads and capacitors."""

from collections import defaultdict
from math import copysign, sqrt

from unifilar_imports.cymdist.context import Context, Section
from unifilar_imports.cymdist.export import Record
from unifilar_imports.programs.draft import CONSTANT_IMPEDANCE, CONSTANT_POWER, Demand
from unifilar_imports.programs.loads import by_model, exponent_shares
from unifilar_imports.programs.reading import NotModelledError, reporting_if_not_modelled

_DELTA = ("2", "3", "4", "D", "DELTA")
_PAIR_FROM = {"a": "ab", "b": "bc", "c": "ca"}
"""In a delta, the phase that names a load is the first of the two that it joins."""
_KW_KVAR, _KVA_PF, _KW_PF = ("0", "KW_KVAR"), ("1", "KVA_PF"), ("2", "KW_PF")
_AT_TO_NODE, _IN_THE_MIDDLE = ("1", "L"), ("2", "M")
_ZIP_COLUMNS = ("ConstantPowerP", "ConstantCurrentI", "ConstantImpedanceZ")
_EQUIVALENT = (
    ("PositiveSequenceResistance", "PositiveSequenceReactance"),
    ("ZeroSequenceResistance", "ZeroSequenceReactance"),
)


def add_sources(context: Context) -> None:
    """An equivalent stated at a node, or else the substation that a source names."""
    equivalents = {r.text("NodeID"): r for r in context.export.records("SOURCE EQUIVALENT")}
    sources = {r.text("NodeID"): r for r in context.export.records("SOURCE")}
    for node, record in (sources | equivalents).items():
        if node not in context.draft.buses:
            raise record.place.error("cymdist.no_node", name=node)
        if node in equivalents:
            data, nominal_kv = record, record.positive("Voltage")
            z1, z0 = (record.pair(*columns) for columns in _EQUIVALENT)
            held_kv = sqrt(3) * record.number("OperatingVoltage1", 0)
        else:
            data = context.export.equipment(record.value("SourceID"), "SUBSTATION")
            nominal_kv, z1, z0 = data.positive("KVLL"), data.pair("R1", "X1"), data.pair("R0", "X0")
            held_kv = record.number("DesiredVoltage", 0) or data.number("KVLLdesired", 0)
        if data.number("ImpedanceUnit", 0) != 0:
            raise data.value("ImpedanceUnit").fault("ohms")
        if z1 and not z0:
            context.report.assumed("programs.source_z0", node)
        context.draft.rated_kv[node] = nominal_kv
        context.draft.add(
            "sources",
            node,
            data.place,
            bus=node,
            **({"z1_ohm": z1, "z0_ohm": z0 or None} if z1 else context.draft.stiff_source(node)),
            voltage_pu=round(held_kv / nominal_kv, 6) or 1,
            angle_deg=data.number("OperatingAngle1", data.number("PhaseAngle", 0)),
        )
        context.report.assumed("cymdist.fixed_voltage", node)


def add_loads(context: Context) -> None:
    export = context.export
    settings = {
        (r.text("SectionID"), r.text("DeviceNumber", "")): r for r in export.records("LOADS")
    }
    customers = export.records("CUSTOMER LOADS")
    if not customers:
        context.report.warning("cymdist.no_loads")
    models = list(dict.fromkeys(customer.text("LoadModelID", "") for customer in customers))
    if len(models) > 1:
        context.report.skipped("cymdist.load_models", models[1:], kept=models[0])
    groups: dict[tuple[str, str, str, bool], list[Record]] = defaultdict(list)
    for customer in customers:
        if customer.text("LoadModelID", "") == models[0]:
            device = context.section_of(customer).id, customer.text("DeviceNumber", "")
            groups[*device, customer.phases("LoadPhase"), customer.connected].append(customer)
    for (section_id, number, _, _), group in groups.items():
        name = number or section_id
        with reporting_if_not_modelled(context.report, name):
            _add_load(name, group, settings.get((section_id, number), group[0]), context)


def _add_load(name: str, customers: list[Record], setting: Record, context: Context) -> None:
    """The customers of one load on one phase."""
    first, section = customers[0], context.section_of(customers[0])
    power_kva: dict[str, complex] = defaultdict(complex)
    for customer in customers:
        if drawn_kva := _customer_kva(customer):
            for model, part in _by_class(drawn_kva, customer, context).items():
                power_kva[model] += part
    if not power_kva:
        return
    phases, delta = first.phases("LoadPhase"), setting.text("Connection", "0").upper() in _DELTA
    if not phases:
        raise first.value("LoadPhase").fault("phases")
    if delta:
        phases = _PAIR_FROM.get(phases, phases)
    buses = _buses(setting, section)
    if len(buses) > 1:
        context.report.repaired("cymdist.distributed", name)
    for bus in buses:
        context.draft.demands.append(
            Demand(
                f"{name}.{phases}" + (f".{bus}" if len(buses) > 1 else ""),
                bus,
                {model: power / len(buses) for model, power in power_kva.items()},
                phases,
                "delta" if delta else "wye",
                in_service=first.connected,
                place=first.place,
            )
        )


def _buses(setting: Record, section: Section) -> list[str]:
    location = setting.text("Location", "0").upper()
    if location in _IN_THE_MIDDLE or setting.text("LoadType", "").upper() == "DISTRIBUTED":
        return list(dict.fromkeys(section.ends))
    return [section.ends[location in _AT_TO_NODE]]


def _customer_kva(customer: Record) -> complex:
    kind, first = customer.text("ValueType").upper(), customer.number("Value1")
    if kind in _KW_KVAR:
        return complex(first, customer.number("Value2"))
    if not first:
        return 0j
    if kind not in _KVA_PF + _KW_PF:
        raise NotModelledError("not_by_power")
    # In per cent, and negative when it leads. No load runs at 1 % or less: that is a fraction.
    if not 1 < abs(percent := customer.number("Value2")) <= 100:
        raise customer.value("Value2").fault("percent_power_factor")
    factor = abs(percent) / 100
    apparent_kva = first if kind in _KVA_PF else first / factor
    return apparent_kva * complex(factor, copysign(sqrt(1 - factor**2), percent))


def _by_class(power_kva: complex, customer: Record, context: Context) -> dict[str, complex]:
    if not (customer.has("CustomerType") and context.export.records("CUSTOMER CLASS")):
        context.report.assumed("cymdist.constant_power", customer.text("SectionID"))
        return {CONSTANT_POWER: power_kva}
    data = context.export.equipment(customer.value("CustomerType"), "CUSTOMER CLASS")
    return by_model(power_kva, _shares(data, "P", context), _shares(data, "Q", context))


def _shares(data: Record, power: str, context: Context) -> tuple[float, ...]:
    if data.number("IsExponentialModel", 0):
        if (exponent := data.number(f"ExponentialModel{power}")) not in (0, 1, 2):
            context.report.repaired("programs.exponents", data.text("ID"))
        return exponent_shares(exponent)
    # The columns for active and reactive power apart supersede the older ones for both.
    columns = [c + power if data.has(c + power) else c[:-1] for c in _ZIP_COLUMNS]
    shares = tuple(data.number(column) / 100 for column in columns)
    if abs(sum(shares) - 1) > 0.005:
        raise data.value(columns[0]).fault("shares")
    return shares


def add_capacitor(bank: Record, context: Context) -> None:
    section, name = context.section_of(bank), bank.text("DeviceNumber", bank.text("SectionID"))
    if not bank.has("KVAR", "KV"):
        raise NotModelledError("not_by_kvar")
    phases = bank.phases("Phase", section.phases) or section.phases
    connection = bank.text("Connection", "Y").upper()
    delta = connection in _DELTA
    units = 1 if delta and phases != "abc" else len(phases)
    rating_kvar = units * bank.number("KVAR") or bank.number("ThreePhaseKVAR", 0)
    rated_kv = bank.positive("KV") * (1 if delta else sqrt(3))
    bus = section.ends[bank.text("Location", "S").upper() in _AT_TO_NODE]
    if bank.number("Control", 0):
        context.report.assumed("cymdist.switched_capacitor", name)
    if phases == "abc" and rating_kvar:
        fields = {"rating_kvar": rating_kvar, "rated_kv": rated_kv, "in_service": bank.connected}
        earthed = connection in ("Y", "0") or None
        context.draft.add("capacitors", name, bank.place, bus=bus, earthed=earthed, **fields)
        return
    context.report.repaired("programs.shunt_as_load", name)
    context.draft.demands.append(
        Demand(
            name,
            bus,
            {CONSTANT_IMPEDANCE: -1j * rating_kvar},
            _PAIR_FROM.get(phases, phases) if delta else phases,
            "delta" if delta else "wye",
            rated_kv,
            bank.connected,
            place=bank.place,
        )
    )
