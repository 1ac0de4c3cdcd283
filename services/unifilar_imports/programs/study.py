"""From a draft to a study document that is accepted as it is."""

import re
from collections.abc import Mapping
from typing import Any

from unifilar.errors import InputError, InputFault
from unifilar.intake import parse_study
from unifilar.network.topology import Topology
from unifilar.schema.network import ELEMENT_LISTS
from unifilar.schema.study import Study
from unifilar_imports.programs.draft import Draft, Fields
from unifilar_imports.programs.loads import add_loads
from unifilar_imports.programs.phasing import fit_to_supplied_phases
from unifilar_imports.programs.service_units import lump_service_units
from unifilar_imports.programs.tracing import closed_paths, spread

_ELEMENT_POINTER = re.compile(r"/network/(\w+)/(\d+)")
_PLAIN_DEFAULTS: Mapping[str, object] = {
    "in_service": True,
    "closed": True,
    "phases": "abc",
    "connection": "wye",
    "model": "constant_power",
    "parallel": 1,
    "derating": 1,
    "tap_pct": 0,
    "angle_deg": 0,
    "primary_neutral_ohm": 0,
    "secondary_neutral_ohm": 0,
}
"""Left out of the document, since they say nothing and no study lists them as assumptions."""


def study_of(
    draft: Draft, *, name: str | None, frequency_hz: int, power_flow: Fields, short_circuit: Fields
) -> dict[str, Any]:
    """The document. A fault that validation finds is raised with its element's file and line."""
    lump_service_units(draft)
    _give_voltages(draft)
    add_loads(draft)
    fit_to_supplied_phases(draft)
    lists = {"buses": draft.buses, **{kind: draft.elements[kind] for kind in ELEMENT_LISTS}}
    network = {kind: _plain(list(by_id.values())) for kind, by_id in lists.items() if by_id}
    document = {
        **({"name": name} if name else {}),
        "frequency_hz": frequency_hz,
        "network": network,
        "power_flow": power_flow,
    }
    study = _validated(draft, document)
    _refer_angles(study, network.get("sources", []))
    if draft.has_fault_data:
        return _with_short_circuit(draft, document, short_circuit)
    return document


def _give_voltages(draft: Draft) -> None:
    stated = {bus: f["voltage_kv"] for bus, f in draft.buses.items() if "voltage_kv" in f}
    joined = [path.ends for path in closed_paths(draft) if not path.transforms]
    voltage_kv = spread(draft.rated_kv, joined) | stated
    for bus, level_kv in (spread(voltage_kv, joined + draft.same_level) | voltage_kv).items():
        if bus in draft.buses:
            draft.bus(bus, voltage_kv=level_kv)
    if unknown := [bus for bus, fields in draft.buses.items() if "voltage_kv" not in fields]:
        draft.report.skipped("programs.no_voltage", unknown + draft.remove_buses(set(unknown)))


def _plain(value: Any) -> Any:
    """JSON data, without the last digits that converting units leaves."""
    if isinstance(value, float):
        return float(f"{value + 0.0:.12g}")
    if isinstance(value, complex):
        return _plain([value.real, value.imag])
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, dict):
        return {k: _plain(v) for k, v in value.items() if v not in (None, _PLAIN_DEFAULTS.get(k))}
    return value


def _validated(draft: Draft, document: dict[str, Any]) -> Study:
    try:
        return parse_study(document, language=draft.report.words.language)
    except InputError as error:
        faults = [_placed(draft, document["network"], fault) for fault in error.errors]
        raise InputError(faults, error.over_limit) from None


def _placed(draft: Draft, network: Fields, fault: InputFault) -> InputFault:
    match = _ELEMENT_POINTER.match(fault["pointer"])
    place = match and draft.places.get((match[1], network[match[1]][int(match[2])]["id"]))
    if not place:
        return fault
    words = draft.report.words
    message = words("programs.at_line", file=place.file, line=place.line, fault=fault["message"])
    return {**fault, "message": message}


def _refer_angles(study: Study, sources: list[Fields]) -> None:
    """Other programs state a source's own angle; a study, its offset from the no-load angle."""
    if study.network is None or len(sources) < 2:
        return
    topology = Topology.of(study.network)
    no_load_deg = dict(zip(topology.bus_ids, topology.no_load_angle_deg.tolist(), strict=True))
    for source in sources:
        if shift_deg := no_load_deg.get(source["bus"]):
            source["angle_deg"] = (source.get("angle_deg", 0) - shift_deg + 180) % 360 - 180


def _with_short_circuit(draft: Draft, document: dict[str, Any], section: Fields) -> dict[str, Any]:
    with_faults = {**document, "short_circuit": section}
    try:
        parse_study(with_faults, language=draft.report.words.language)
    except InputError as error:
        causes = [fault["message"].removesuffix(".") for fault in error.errors]
        draft.report.warning("imports.no_short_circuit", causes=causes)
        return document
    return with_faults
