"""The assumptions behind a protection study, and its warnings."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from operator import attrgetter

from unifilar.catalogs.fuses import fuse_families
from unifilar.checks import note
from unifilar.messages import term
from unifilar.network.feeds import generator_assumptions, machine_models
from unifilar.network.notes import network_assumptions, network_warnings
from unifilar.notebook import note_of
from unifilar.schema.protection.devices import BreakerDevice, Controlled, FuseDevice, RelayDevice
from unifilar.schema.protection.inputs import GRADED_FAULTS
from unifilar.schema.results import Check, Note
from unifilar_protection.conductors import Conductor
from unifilar_protection.current_transformers import ct_in_use
from unifilar_protection.duties import Duty
from unifilar_protection.scheme import Scheme
from unifilar_protection.sensitivity import SENSED_FAULTS

_CT_DEFAULTS = ("class_v", "burden_ohm", "lead_length_m", "lead_ohm_per_km", "winding_ohm")
_RELIABILITY_DEFAULTS = ("temporary_share", "repair_time_h", "restore_time_h", "load_factor")


def assumptions_of(
    scheme: Scheme, checks: Sequence[Check], conductors: Mapping[str, Conductor]
) -> Iterator[Note]:
    made: dict[str, list[str]] = defaultdict(list)
    for item in checks:
        made[item["id"]].append(item["subject"])
    if scheme.layout.graph.buses:
        yield from _network(scheme)
    yield from _options(scheme, made)
    yield from _device_defaults(scheme)
    yield from _curve_origins(scheme)
    chosen = [name for name, setting in scheme.settings.items() if setting.raised_by]
    yield from note_of("protection.assumed.selection_rules", chosen)
    yield from note_of("protection.assumed.damage_rule", made["transformer_damage"])
    yield from note_of("protection.assumed.cable_length", made["ferroresonance"])
    own_limit = {entry.line for entry in scheme.protection.conductors if entry.final_c is not None}
    lines = scheme.layout.topology.network.lines
    bare = {e.id for e in lines if e.cable and not e.cable.catalogue.insulated} - own_limit
    checked = made["conductor_damage"]
    yield from note_of(
        "protection.assumed.catalogue_limits", [i for i in checked if i not in own_limit]
    )
    unconfirmed = [i for i in checked if i in bare or conductors[i].material == "aluminium"]
    yield from note_of("protection.assumed.unconfirmed_conductors", unconfirmed)


def warnings_of(
    scheme: Scheme, checks: Sequence[Check], conductors: Mapping[str, Conductor]
) -> Iterator[Note]:
    layout, network = scheme.layout, scheme.layout.topology.network
    yield from network_warnings(layout.topology)
    for message_id, applies in _device_warnings(scheme).items():
        names = [name for name, duty in scheme.duties.items() if applies(duty)]
        yield from note_of(f"protection.warnings.{message_id}", names)
    sensed = {item["subject"] for item in checks if item["id"] == "sensitivity"}
    looped = (n for n, post in layout.tripping.items() if post.in_loop and n not in sensed)
    if set(SENSED_FAULTS) & set(scheme.protection.faults):
        unsensed = [name for name in looped if layout.devices[name].source is None]
        yield from note_of("protection.warnings.unsensed", unsensed)
    checked = {item["subject"] for item in checks if item["id"] == "conductor_damage"}
    live = (e.id for e in network.lines if layout.graph.is_live(layout.graph.vertex["lines", e.id]))
    unchecked = [(i, conductors[i].withstand_a2s is None) for i in live if i not in checked]
    yield from note_of(
        "protection.warnings.unknown_area", [i for i, unknown in unchecked if unknown]
    )
    yield from note_of(
        "protection.warnings.no_device", [i for i, unknown in unchecked if not unknown]
    )
    units = [unit.id for unit in network.three_winding_transformers]
    yield from note_of("protection.warnings.three_windings", units)
    yield from note_of("protection.warnings.generators", [unit.id for unit in network.generators])
    if scheme.protection.reliability is not None and layout.graph.has_loops:
        yield note("protection.warnings.not_radial")


def _device_warnings(scheme: Scheme) -> Mapping[str, Callable[[Duty], bool]]:
    def sized_on_nothing(duty: Duty) -> bool:
        reasons = scheme.settings[duty.device.id].raised_by
        sized = (reasons.get(path) for path in ("phase.pickup_a", "long_pickup_a", "rating_a"))
        return not duty.load_a and "minimum" in sized

    return {
        "not_energised": lambda d: d.post is None and bool(d.device.branch or d.device.source),
        "loop": lambda d: d.post is not None and d.post.in_loop,
        "faces_source": lambda d: d.post is not None and d.post.faces_source,
        "breaker_voltage": lambda d: (
            d.device.type == "breaker" and bool(d.post) and not d.low_voltage
        ),
        "ungrounded": lambda d: any(
            not scheme.faults.earthed[z.places.bus].all() for z, _ in d.zones
        ),
        "no_load": sized_on_nothing,
    }


def _network(scheme: Scheme) -> Iterator[Note]:
    topology = scheme.layout.topology
    yield note("protection.assumed.fault_method")
    yield from network_assumptions(topology, zero_sequence=True, sources=True)
    yield from generator_assumptions(machine_models(topology, motors=False))
    yield from scheme.faults.grid.assumptions()
    converters = [unit.id for unit in topology.network.generators if unit.type == "converter"]
    yield from note_of("protection.assumed.no_converters", converters)
    turned = [
        b.id
        for b in scheme.layout.bays
        if topology.bus_ids[b.primary.bus] != b.model.element.from_bus
    ]
    yield from note_of("protection.assumed.fed_backwards", turned)


def _options(scheme: Scheme, made: Mapping[str, list[str]]) -> Iterator[Note]:
    protection = scheme.protection
    above_low_voltage = any(not post.low_voltage for post in scheme.layout.tripping.values())
    defaults = {
        "ground_fault_resistance_ohm": above_low_voltage,
        "phase_fault_resistance_ohm": above_low_voltage,
        "sensitivity_factor": bool(made["sensitivity"]),
        "cti_s": bool(scheme.pairs),
        "nec": bool(made["nec_450_3"]),
        "frequent_faults": bool(made["transformer_damage"]),
    }
    for name, decides in defaults.items():
        if decides and not protection.given(name):
            yield note(f"protection.assumed.{name}", value=getattr(protection, name))
    if protection.nec == "supervised" and made["nec_450_3"]:
        yield note("protection.assumed.supervised")
    if left_out := [fault for fault in GRADED_FAULTS if fault not in protection.faults]:
        faults = [term(f"protection.faults.{fault}") for fault in left_out]
        yield note("protection.assumed.faults_left_out", faults=faults)
    if (rates := protection.reliability) is not None:
        yield note("protection.assumed.selective")
        for name in _RELIABILITY_DEFAULTS:
            if not rates.given(name):
                yield note(f"protection.assumed.{name}", value=float(getattr(rates, name)))
        loads = scheme.layout.topology.network.loads
        yield from note_of(
            "protection.assumed.customers", [e.id for e in loads if e.id not in rates.customers]
        )


def _device_defaults(scheme: Scheme) -> Iterator[Note]:
    """One note for each field and default value, with the devices that took it."""
    takers: dict[tuple[str, str | float | tuple[float, ...]], dict[str, None]] = defaultdict(dict)
    for name, setting in scheme.settings.items():
        for path in _defaulted(scheme, scheme.duties[name]):
            value = attrgetter(path)(setting.device)
            takers[path, tuple(value) if isinstance(value, list) else value][name] = None
    for (path, shown), names in takers.items():
        yield from note_of(
            "protection.assumed.device_default",
            list(names),
            field=path,
            value=list(shown) if isinstance(shown, tuple) else shown,
        )
    guessed = [
        name
        for name, duty in scheme.duties.items()
        if isinstance(relay := duty.device, RelayDevice)
        and ct_in_use(scheme.settings[name], duty)
        and not (relay.ct and all(map(relay.ct.given, _CT_DEFAULTS)))
    ]
    yield from note_of("protection.assumed.ct", guessed)


def _defaulted(scheme: Scheme, duty: Duty) -> Iterator[str]:
    """Paths of the defaults that bear on a device's times."""
    given, completed = duty.device, scheme.settings[duty.device.id].device
    paths = []
    if isinstance(completed, Controlled):
        paths.append("interrupting_time_s")
        paths += ["dead_times_s"] if completed.dead_times_s else []
        paths += ["fast.shots", "fast.curve"] if completed.fast else []
        for name, stage in (("phase", completed.phase), ("ground", completed.ground)):
            paths += [f"{name}.curve"] if stage else []
            paths += [f"{name}.instantaneous_delay_s"] if stage and stage.instantaneous_a else []
    elif isinstance(completed, FuseDevice):
        paths += [name for name in ("family", "min_breaking_a") if getattr(completed, name)]
    elif isinstance(completed, BreakerDevice) and completed.trip:
        paths += ["trip", "instantaneous_a"] if completed.instantaneous_a else ["trip"]
        paths += ["ground_delay_s"] if completed.ground_pickup_a else []
    for path in paths:
        parent, _, name = path.rpartition(".")
        owner = getattr(given, parent) if parent else given
        if owner is None or not owner.given(name):
            yield path


def _curve_origins(scheme: Scheme) -> Iterator[Note]:
    """How far the catalogue's curves can be trusted."""
    users: dict[str, list[str]] = defaultdict(list)
    for name, setting in scheme.settings.items():
        device = setting.device
        if isinstance(device, FuseDevice) and device.family is not None:
            users[fuse_families()[device.family].basis].append(name)
        elif isinstance(device, BreakerDevice) and (device.trip or device.instantaneous_a):
            users["breaker"].append(name)
        elif isinstance(device, Controlled):
            curves = [
                part.curve or "" for part in (device.phase, device.ground, device.fast) if part
            ]
            for prefix in ("us", "kyle"):
                if any(curve.startswith(f"{prefix}_") for curve in curves):
                    users[prefix].append(name)
    for origin, names in users.items():
        yield from note_of(f"protection.assumed.curves.{origin}", names)
