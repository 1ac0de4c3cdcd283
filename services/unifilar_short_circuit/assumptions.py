"""The defaults and the unconfirmed figures behind a fault study."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence

from unifilar.checks import note
from unifilar.messages import term
from unifilar.network import feeds
from unifilar.network.feeds import MachineModel, machine_models, standard_r_x_notes
from unifilar.network.notes import network_assumptions
from unifilar.notebook import note_of
from unifilar.schema.base import Input
from unifilar.schema.network import Network
from unifilar.schema.network.common import Identified
from unifilar.schema.results import Note
from unifilar.schema.short_circuit.inputs import MOST_BUSES_WITH_CONTRIBUTIONS, Breaker
from unifilar.schema.short_circuit.kinds import FaultMethod
from unifilar_short_circuit.ansi.formulas import TRANSIENT_OVER_SUBTRANSIENT
from unifilar_short_circuit.ansi.method import Timing
from unifilar_short_circuit.breakers import Installed
from unifilar_short_circuit.iec60909.networks import GROUP_REACTANCE_PCT, own_x_r
from unifilar_short_circuit.methods import Methods


def section_assumptions(methods: Methods, breakers: Sequence[Installed]) -> list[Note]:
    options, used = methods.options, methods.options.methods_used
    notes = impedance_assumptions(methods, used)
    if not options.given("methods"):
        notes.append(note("short_circuit.assumed.method"))
    if not options.given("fault_impedance_ohm") and options.methods != ["ansi"]:
        notes.append(note("short_circuit.assumed.bolted"))
    faulted = len(set(methods.topology.bus_ids if options.buses is None else options.buses))
    if options.contributions is None and not options.gives_contributions(faulted):
        most = MOST_BUSES_WITH_CONTRIBUTIONS
        notes.append(note("short_circuit.assumed.no_contributions", most=most))
    heats = "iec60909" in used or any(one.breaker.short_time_ka for one in breakers)
    if heats and not options.given("duration_s"):
        notes.append(note("short_circuit.assumed.duration", duration_s=options.duration_s))
    if "iec60909" in used:
        notes += _iec_later_currents(methods)
    if "ansi" in used:
        notes += _ansi_later_currents(methods)
    return [*notes, *_breaker_defaults(breakers)]


def impedance_assumptions(methods: Methods, used: Collection[FaultMethod]) -> list[Note]:
    """Those behind the greatest initial currents by these methods."""
    network, machines = methods.topology.network, machine_models(methods.topology)
    notes = [
        *network_assumptions(methods.topology, zero_sequence=True, sources=True),
        *methods.grid.assumptions(),
        *note_of("short_circuit.assumed.cold_lines", [e.id for e in network.lines if e.cable]),
        *note_of("short_circuit.assumed.reactor_x_r", _lacking(network.reactors, "x_r")),
        *_machine_defaults(network, machines),
        *standard_r_x_notes(with_standard_r_x(machines, used)),
        *_prefault(methods, used),
    ]
    if "classical" in used or "ansi" in used:
        notes += _group_defaults(network)
    if "iec60909" in used:
        notes += _iec_impedances(methods)
    if "iec60909" in used or "ansi" in used:
        notes += _motor_sizes(network)
    if "ansi" in used:
        rotating = [unit for unit in network.generators if unit.type != "converter"]
        unknown, ratio = _lacking(rotating, "transient_pct"), TRANSIENT_OVER_SUBTRANSIENT
        notes += note_of("short_circuit.assumed.transient", unknown, ratio=ratio)
    return notes


def with_standard_r_x(
    machines: Iterable[MachineModel], used: Collection[FaultMethod]
) -> list[MachineModel]:
    """The machines to which one of these methods gives the R/X of IEC 60909 by default."""
    plain = "classical" in used or "ansi" in used
    return [
        machine
        for machine in machines
        if (plain and machine.type != "group" and not machine.given_x_r)
        or ("iec60909" in used and not own_x_r(machine))
    ]


def _lacks(model: Input, *fields: str) -> bool:
    return not any(model.given(name) for name in fields)


def _lacking(elements: Iterable[Identified | Breaker], *fields: str) -> list[str]:
    """Ids of the elements that give none of these fields."""
    return [element.id for element in elements if _lacks(element, *fields)]


def _groups_lacking(network: Network, field: str) -> list[str]:
    return [load.id for load in network.loads if load.motor and _lacks(load.motor, field)]


def _prefault(methods: Methods, used: Collection[FaultMethod]) -> Iterator[Note]:
    options, topology = methods.options, methods.topology
    from_flow = options.prefault == "power_flow" and "classical" in used
    nominal = "ansi" in used or ("classical" in used and not from_flow)
    if nominal and not options.given("prefault_pu"):
        yield note("short_circuit.assumed.prefault")
    if from_flow:
        unknown = topology.energized & (methods.flow_voltage_pu == 0)
        ids = [topology.bus_ids[bus] for bus in unknown.nonzero()[0]]
        yield from note_of("short_circuit.assumed.no_flow", ids, voltage_pu=options.prefault_pu)


def _machine_defaults(network: Network, machines: Sequence[MachineModel]) -> Iterator[Note]:
    reactance = "subtransient_pct", "locked_rotor_ratio"
    motors = [motor for motor in network.motors if motor.type != "drive"]
    drives = [motor for motor in network.motors if motor.type == "drive"]
    converters = [unit for unit in network.generators if unit.type == "converter"]
    generators = [m.element for m in machines if not m.is_motor]
    defaults = {
        "motor_type": _lacking(motors, "type"),
        "motor_reactance": _lacking(motors, *reactance),
        "drive_ratio": _lacking(drives, *reactance),
        "drive_r_x": _lacking(drives, "x_r"),
        "group_share": _groups_lacking(network, "share"),
        "negative_sequence": _lacking(generators, "negative_pct"),
        "unearthed_generators": _lacking(generators, "z0_z1"),
        "unearthed_motors": [m.element.id for m in machines if m.is_motor and not m.z0_z1],
        "converter_ratio": _lacking(converters, "current_ratio"),
        "balanced_machines": [
            *(unit.id for unit in network.generators if unit.phases != "abc"),
            *(load.id for load in network.loads if load.motor and load.phases != "abc"),
        ],
    }
    for name, ids in defaults.items():
        yield from note_of(f"short_circuit.assumed.{name}", ids)


def _group_defaults(network: Network) -> Iterator[Note]:
    unknown, reactance_pct = _groups_lacking(network, "reactance_pct"), feeds.GROUP_REACTANCE_PCT
    yield from note_of("short_circuit.assumed.group_reactance", unknown, pct=reactance_pct)
    unknown = _groups_lacking(network, "x_r")
    yield from note_of("short_circuit.assumed.group_x_r", unknown, x_r=feeds.GROUP_X_R)


def _motor_sizes(network: Network) -> Iterator[Note]:
    induction = [motor for motor in network.motors if motor.type == "induction"]
    unknown, efficiency = _lacking(induction, "shaft_kw"), feeds.MOTOR_EFFICIENCY
    yield from note_of("short_circuit.assumed.shaft_power", unknown, efficiency=efficiency)
    yield from note_of("short_circuit.assumed.poles", _lacking(induction, "poles"))


def _iec_impedances(methods: Methods) -> Iterator[Note]:
    model, network = methods.iec60909.model, methods.topology.network
    low_voltage = (methods.topology.voltage_kv <= feeds.LOW_VOLTAGE_KV).any()
    if low_voltage and not model.options.given("lv_tolerance_pct"):
        yield note("short_circuit.assumed.lv_tolerance")
    unknown = _groups_lacking(network, "reactance_pct")
    yield from note_of("short_circuit.assumed.iec_group", unknown, pct=GROUP_REACTANCE_PCT)
    by_power_factor = defaultdict(list)
    for machine in model.machines:
        if machine.is_synchronous and _lacks(machine.element, "rated_power_factor"):
            by_power_factor[machine.power_factor].append(machine.element.id)
    for power_factor, ids in by_power_factor.items():
        yield from note_of("short_circuit.assumed.power_factor", ids, power_factor=power_factor)
    step_ups = {unit.transformer.element.id: unit.transformer.element for unit in model.units}
    unknown = _lacking(step_ups.values(), "on_load_tap_changer")
    yield from note_of("short_circuit.assumed.no_tap_changer", unknown)
    tapped = [unit.id for unit in network.transformers if unit.tap_pct]
    yield from note_of("short_circuit.assumed.rated_ratio", tapped)


def _iec_later_currents(methods: Methods) -> Iterator[Note]:
    options, network = methods.options.iec60909, methods.topology.network
    if not options.given("min_delay_s"):
        yield note("short_circuit.assumed.min_delay", delay_s=options.min_delay_s)
    if not options.given("end_temperature_c"):
        ids = [line.id for line in network.lines if line.end_temperature_c is None]
        end_c = options.end_temperature_c
        yield from note_of("short_circuit.assumed.end_temperature", ids, temperature_c=end_c)
    strong = _lacking(network.sources, "min_short_circuit_mva")
    yield from note_of("short_circuit.assumed.no_minimum_source", strong)
    rotating = [unit for unit in network.generators if unit.type != "converter"]
    yield from note_of("short_circuit.assumed.minimum_generators", [unit.id for unit in rotating])
    excited = [unit for unit in rotating if unit.synchronous_pct]
    yield from note_of("short_circuit.assumed.ceiling", _lacking(excited, "ceiling_pu"))


def _ansi_later_currents(methods: Methods) -> Iterator[Note]:
    options = methods.options.ansi
    if not (options.given("breaker_cycles") and options.given("parting_cycles")):
        timing = Timing.of(options)
        yield note(
            "short_circuit.assumed.ansi_timing",
            cycles=timing.breaker_cycles,
            parting=timing.parting_cycles,
        )
    if not options.all_remote:
        yield note("short_circuit.assumed.local_fit")


def _breaker_defaults(breakers: Sequence[Installed]) -> Iterator[Note]:
    by_type, by_test = defaultdict(list), defaultdict(list)
    for installed in breakers:
        breaker = installed.breaker
        if breaker.type is None and installed.setting.method != "classical":
            by_type[installed.type].append(breaker.id)
        if breaker.test_x_r is None and installed.test_x_r:
            by_test[installed.test_x_r].append(breaker.id)
    for device, ids in by_type.items():
        kind = term(f"short_circuit.breaker_types.{device}")
        yield from note_of("short_circuit.assumed.breaker_type", ids, type=kind)
    for x_r, ids in by_test.items():
        yield from note_of("short_circuit.assumed.test_x_r", ids, x_r=x_r)
    given = [installed.breaker for installed in breakers]
    ranged = [
        one.breaker
        for one in breakers
        if one.setting.method == "ansi" and one.rated_at_parting and one.breaker.rated_kv
    ]
    defaults = {
        "k_factor": _lacking(ranged, "k_factor"),
        "short_time": _lacking([b for b in given if b.short_time_ka], "short_time_s"),
        "amplitude_factor": [b.id for b in given if b.trv and _lacks(b.trv, "amplitude_factor")],
        "first_pole_factor": [b.id for b in given if b.trv and _lacks(b.trv, "first_pole_factor")],
        "trv_screening": [b.id for b in given if b.trv],
    }
    for name, ids in defaults.items():
        yield from note_of(f"short_circuit.assumed.{name}", ids)
