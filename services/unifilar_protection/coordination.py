"""The whole protection study: duties, pairs, settings, and then every check."""

from collections.abc import Iterator
from dataclasses import replace

from unifilar.catalogs.curves import damage_category
from unifilar.notebook import note_of
from unifilar.schema.protection.inputs import GRADED_FAULTS, Protection
from unifilar.schema.protection.results import DeviceResult, ProtectionResult, TransformerProtection
from unifilar.schema.results import Check
from unifilar.schema.study import Study
from unifilar.service import Job
from unifilar_protection.characteristics import CurveBook
from unifilar_protection.charts import Charts
from unifilar_protection.clearing import clearing_at
from unifilar_protection.conductor_damage import check_conductors
from unifilar_protection.conductors import conductors_of
from unifilar_protection.conflicts import check_selections, find_conflicts
from unifilar_protection.current_transformers import check_ct, ct_in_use, saturation_factor, with_ct
from unifilar_protection.currents import FaultCurrents
from unifilar_protection.device_checks import check_device, check_pair
from unifilar_protection.duties import duties_of
from unifilar_protection.ferroresonance import check_ferroresonance, exposed_cable_m
from unifilar_protection.grading import Grading
from unifilar_protection.inrush import INRUSH_MULTIPLE
from unifilar_protection.layout import BRANCH_KINDS, Layout, TransformerBay
from unifilar_protection.nec import check_nec, setting_pct
from unifilar_protection.notes import assumptions_of, warnings_of
from unifilar_protection.pairs import find_pairs
from unifilar_protection.probes import read_probes
from unifilar_protection.reliability import reliability_of
from unifilar_protection.scheme import Scheme
from unifilar_protection.sectionalizers import set_sectionalizers
from unifilar_protection.selection import select_settings
from unifilar_protection.sensitivity import check_sensitivity, largest_fuse_a, sensitivity_of
from unifilar_protection.transformers import examine_damage

_SHARE_FOR_SELECTION = 0.5


def coordinate(job: Job, protection: Protection) -> ProtectionResult:
    scheme, sectionalizer_checks, unsettled = _set_scheme(job, protection)
    layout, settings = scheme.layout, scheme.settings
    gradings = {
        pair.key: Grading(
            pair, settings[pair.upstream], settings[pair.downstream], protection.cti_s
        )
        for pair in scheme.pairs
    }
    pairs = {key: grading.result() for key, grading in gradings.items()}
    devices = {name: _device_result(scheme, name) for name in settings}
    conductors = conductors_of(layout.network.lines, protection.conductors)
    cable_m = exposed_cable_m(layout, conductors)

    checks = [item for key in pairs for item in check_pair(gradings[key], pairs[key])]
    checks += [item for name in devices for item in _device_checks(scheme, name, devices[name])]
    checks += sectionalizer_checks
    transformers = {}
    for bay in layout.bays:
        transformers[bay.id], made = _transformer(scheme, bay, cable_m.get(bay.id))
        checks += made
    checks += [*check_ferroresonance(cable_m), *check_conductors(scheme, conductors)]
    conflicts = find_conflicts(checks, settings)
    checks += check_selections(conflicts, settings)

    rates = None if layout.graph.has_loops else protection.reliability
    too_fast = [key for key, grading in gradings.items() if grading.left_to_i2t]
    return {
        "devices": devices,
        "pairs": pairs,
        "transformers": transformers,
        "probes": read_probes(scheme, conductors),
        "conflicts": conflicts,
        "reliability": None if rates is None else reliability_of(scheme, rates),
        "charts": Charts(scheme).all(),
        "clearing": clearing_at(scheme, _buses_of_other_sections(job.study)),
        "checks": checks,
        "assumptions": list(assumptions_of(scheme, checks, conductors)),
        "warnings": [
            *warnings_of(scheme, checks, conductors),
            *note_of("protection.warnings.i2t", too_fast),
            *note_of("protection.warnings.unsettled", unsettled),
        ],
    }


def _set_scheme(job: Job, protection: Protection) -> tuple[Scheme, list[Check], list[str]]:
    """The scheme with no blanks, its sectionalizers' checks, and the devices that never settled."""
    layout, book = Layout(job.study.network, protection.devices), CurveBook(protection)
    faults = FaultCurrents(layout.graph, job.study.frequency_hz, protection)
    found = duties_of(layout, faults, job.needed.get("power_flow", {}))
    duties = {duty.device.id: duty for duty in found}
    pairs = find_pairs(layout, duties, faults, protection)
    settings, unsettled = select_settings(
        duties, pairs, book, protection, lambda share: job.progress(_SHARE_FOR_SELECTION * share)
    )
    scheme = Scheme(protection, layout, faults, book, duties, pairs, settings)
    sectionalizers = list(set_sectionalizers(scheme))
    settings = settings | {setting.device.id: setting for setting, _ in sectionalizers}
    completed = {name: with_ct(settings[name], duties[name], scheme.asked) for name in duties}
    checks = [made for _, made in sectionalizers if made is not None]
    return replace(scheme, settings=completed), checks, unsettled


def _device_result(scheme: Scheme, name: str) -> DeviceResult:
    duty, setting, graph = scheme.duties[name], scheme.settings[name], scheme.layout.graph
    reached = {graph.names[way.head] for zone, _ in duty.zones for way in zone.entries}
    kinds = (*BRANCH_KINDS, "three_winding_transformers", "regulators")
    ct = ct_in_use(setting, duty)
    return {
        "settings": setting.device.model_dump() | {"fixed": setting.device.is_fixed},
        "selected": list(setting.raised_by),
        "raised_by": dict(setting.raised_by),
        "voltage_kv": duty.post.voltage_kv if duty.post else None,
        "load_a": duty.load_a,
        "pickup_a": setting.curves.pickup_a or None,
        "zone": sorted(branch for kind, branch in reached if kind in kinds),
        "max_fault_a": {
            fault: current_a or None
            for fault, current_a in zip(GRADED_FAULTS, duty.close_in_a.tolist(), strict=True)
        },
        "sensitivity": sensitivity_of(scheme, name),
        "largest_fuse_a": largest_fuse_a(scheme, name),
        "ct_saturation_factor": saturation_factor(ct, duty.close_in_a * scheme.asked)
        if ct
        else None,
    }


def _device_checks(scheme: Scheme, name: str, result: DeviceResult) -> Iterator[Check]:
    """The utility's own device is checked only in its pairs, and for the lines in its zone."""
    duty, setting = scheme.duties[name], scheme.settings[name]
    if duty.device.source is not None or duty.device.type == "sectionalizer":
        return
    if (sensitivity := check_sensitivity(scheme, name, result["sensitivity"])) is not None:
        yield sensitivity
    yield from check_device(duty, setting, scheme.book)
    if (ct := ct_in_use(setting, duty)) is not None:
        yield check_ct(ct, duty, scheme.asked)


def _transformer(
    scheme: Scheme, bay: TransformerBay, cable_length_m: float | None
) -> tuple[TransformerProtection, list[Check]]:
    damage, rated_a = examine_damage(scheme, bay), bay.primary.rated_a
    result: TransformerProtection = {
        "primary_device": bay.primary.device,
        "secondary_device": bay.secondary.device,
        "rated_current_a": rated_a,
        "inrush_a": INRUSH_MULTIPLE * rated_a,
        "infinite_bus_fault_a": rated_a / abs(bay.model.z1_pu),
        "category": damage_category(bay.model.element.rating_kva).category,
        "faults": damage.faults,
        "primary_pct": setting_pct(scheme, bay.primary),
        "secondary_pct": setting_pct(scheme, bay.secondary),
        "cable_length_m": cable_length_m,
    }
    nec = [] if scheme.protection.nec == "none" else [check_nec(scheme, bay)]
    return result, [damage.check, *nec]


def _buses_of_other_sections(study: Study) -> Iterator[str]:
    """Where another section assumes a clearing time, which this one can confirm."""
    if study.grounding and study.grounding.fault and study.grounding.fault.bus:
        yield study.grounding.fault.bus
    if study.short_circuit:
        yield from (breaker.bus for breaker in study.short_circuit.breakers)
