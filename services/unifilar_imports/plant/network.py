"""The network, and the three sections that need nothing else."""

from collections.abc import Iterator
from typing import Any

from unifilar.catalogs.conductors import size_label
from unifilar.checks import note
from unifilar.messages import Words, term
from unifilar.schema.plant.kinds import LV_CABLE
from unifilar_imports.plant.design import Design
from unifilar_imports.plant.devices import device
from unifilar_imports.plant.diagram import MV_BUS, POLE, Diagram, Names, Run
from unifilar_imports.plant.tracing import Notes, Traced

DUTY_METHOD = "iec60909"
_UNKNOWN_BREAKING_KA = 1000
"""Stands in a trial study, until the duty is known."""


def network(design: Design, notes: Notes, words: Words) -> dict[str, Any] | None:
    if design.supply is None:
        return None
    diagram = design.diagram
    parts = {
        "buses": list(_buses(diagram, words)),
        "sources": [design.supply.source(notes)],
        "transformers": list(_transformers(diagram, notes)),
        "lines": [_line(run, design, notes) for run in diagram.runs.values()],
        "loads": list(_loads(diagram, notes)),
    }
    if diagram.plant.transformers and diagram.mv_bus == POLE:
        notes.add("assumed", note("plant.assumed.no_service"))
    return {name: items for name, items in parts.items() if items}


def power_flow(design: Design, notes: Notes) -> dict[str, Any] | None:
    if not design.plant.feeders:
        return None
    notes.add("assumed", note("plant.assumed.hot_conductors"))
    return {"conductor_temperature_c": "rated"}


def short_circuit(design: Design, notes: Notes) -> dict[str, Any] | None:
    if design.supply is None:
        return None
    section: dict[str, Any] = {"methods": ["classical", DUTY_METHOD]}
    if design.supply.sheet_pu > 1:
        section["prefault_pu"] = design.supply.sheet_pu
    for post in design.diagram.posts:
        rating_ka = post.given.breaking_ka or design.breaking_ka.get(post.id, _UNKNOWN_BREAKING_KA)
        if post.given.breaking_ka is None:
            notes.add("chosen", note("plant.chosen.breaking", rating_ka=rating_ka), post.id)
        section.setdefault("breakers", []).append(
            Traced(post.origin, id=post.id, bus=post.bus, breaking_ka=rating_ka, method=DUTY_METHOD)
        )
    return section


def protection(design: Design, notes: Notes) -> dict[str, Any] | None:
    if design.supply is None:
        return None
    relay = design.supply.relay(notes)
    devices = [device(post, design.options[post.id], notes) for post in design.diagram.posts]
    if devices and relay is None:
        notes.add("warnings", note("plant.warnings.no_utility_relay"))
    for name, settings in design.settings.items():
        for setting, value in settings.items():
            label = term(f"plant_form.fields.devices.{setting}.label")
            unit = " A" if setting.endswith("_a") else ""
            chosen = note("plant.chosen.setting", label=label, value=value, unit=unit)
            notes.add("chosen", chosen, name)
    devices = [relay, *devices] if relay else devices
    return Traced(("devices",), devices=devices) if devices else None


def _buses(diagram: Diagram, words: Words) -> Iterator[dict[str, Any]]:
    def bus(bus_id: str, voltage_kv: float, role: str, owner: str = "") -> dict[str, Any]:
        name = words(f"plant.buses.{role}", name=owner)
        return {"id": bus_id, "voltage_kv": voltage_kv, "name": name}

    yield bus(POLE, diagram.voltage_kv, "pole")
    if diagram.mv_bus == MV_BUS:
        yield bus(MV_BUS, diagram.voltage_kv, "medium_voltage")
    for transformer in diagram.plant.transformers:
        names, low_kv = Names.of(transformer.id), transformer.secondary_v / 1000
        if transformer.cable_length_m:
            yield bus(names.primary_bus, diagram.voltage_kv, "primary", transformer.id)
        yield bus(names.secondary_bus, low_kv, "secondary", transformer.id)
        yield bus(names.board, low_kv, "board", transformer.id)
        for _, feeder in diagram.feeders_of(transformer):
            yield {"id": feeder.id, "voltage_kv": low_kv}


def _transformers(diagram: Diagram, notes: Notes) -> Iterator[Traced]:
    for index, row in enumerate(diagram.plant.transformers):
        notes.add("assumed", note("plant.assumed.vector_group"), row.id)
        if row.impedance_pct is None:
            notes.add("assumed", note("plant.assumed.impedance"), row.id)
        ends = {"from": diagram.primary_bus(row), "to": Names.of(row.id).secondary_bus}
        copied = notes.copy(row, ("transformers", index), "id", "rating_kva", "impedance_pct")
        yield copied.adding(**ends, vector_group="Dyn5")


def _line(run: Run, design: Design, notes: Notes) -> Traced:
    cable = design.cable(run)
    notes.add("assumed", note(f"plant.assumed.{run.type}"), run.id)
    if run.size is None:
        size = size_label(cable["size"])
        notes.add("chosen", note("plant.chosen.cable", size=size, count=cable["parallel"]), run.id)
    elif run.parallel is None:
        notes.add("assumed", note("plant.assumed.one_per_phase"), run.id)
    if run.type == LV_CABLE and run.layout is None:
        if run.size is None:
            notes.add("chosen", note("plant.chosen.trefoil"), run.id)
        else:
            notes.add("assumed", note("plant.assumed.duct_bank"), run.id)
    ends = {"from": run.start, "to": run.end}
    return Traced(run.origin, None, id=run.id, **ends, length_m=run.length_m, cable=cable)


def _loads(diagram: Diagram, notes: Notes) -> Iterator[Traced]:
    for index, row in enumerate(diagram.plant.feeders):
        origin = ("feeders", index)
        share_pct = notes.take(row, origin, "motor_share_pct")
        if 0 < share_pct <= 1:
            notes.add("warnings", note("plant.warnings.small_share", share_pct=share_pct), row.id)
        load = notes.copy(row, origin, "id", "power_kw", "power_kva", "power_factor")
        yield load.adding(bus=row.id, motor={"share": share_pct / 100} if share_pct else None)
