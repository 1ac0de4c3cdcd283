"""Faults that take the network, the site or a formula to see."""

from collections.abc import Iterator, Sequence

from unifilar.errors import Problem, problem
from unifilar.network.topology import Topology
from unifilar.schema.insulation.equipment import InsulatedEquipment
from unifilar.schema.insulation.lines import InsulatedLine
from unifilar.schema.site import Site
from unifilar.schema.study import Study
from unifilar_insulation.equipment.earth_fault import resonant_ratio
from unifilar_insulation.lines import requirements


def insulation_problems(study: Study) -> Iterator[Problem]:
    assert study.insulation is not None
    equipment = study.insulation.equipment
    dead = _dead_buses(study, equipment)
    for index, item in enumerate(equipment):
        for found in _equipment_problems(item, dead):
            yield found.under("insulation", "equipment", index)
    for index, line in enumerate(study.insulation.lines):
        for found in _line_problems(line, study.site):
            yield found.under("insulation", "lines", index)


def _dead_buses(study: Study, equipment: Sequence[InsulatedEquipment]) -> set[str]:
    """Of the buses whose impedances are needed, those that no source reaches."""
    needed = {item.impedance_bus for item in equipment if item.impedance_bus}
    if study.network is None or not needed:
        return needed
    machine_islands = study.short_circuit is not None and study.short_circuit.machine_islands
    topology = Topology.of(study.network, machine_islands=machine_islands)
    supplied = zip(topology.bus_ids, topology.energized, strict=True)
    return needed - {bus for bus, is_live in supplied if is_live}


def _equipment_problems(item: InsulatedEquipment, dead_buses: set[str]) -> Iterator[Problem]:
    if item.impedance_bus in dead_buses:
        yield problem("insulation_input.dead_bus", "bus", bus=item.bus)
    if item.earth_fault_factor is None and item.z1_ohm and item.z0_ohm:
        ratio = resonant_ratio(z1_ohm=complex(*item.z1_ohm), z0_ohm=complex(*item.z0_ohm))
        if ratio is not None:
            yield problem("insulation_input.resonance", "z0_ohm", ratio=ratio)


def _line_problems(line: InsulatedLine, site: Site) -> Iterator[Problem]:
    if line.bil_kv is None and line.um_kv > requirements.HIGHEST_CLASS_KV:
        yield problem(
            "insulation_input.bil_needed", "bil_kv", limit_kv=requirements.HIGHEST_CLASS_KV
        )
    gap_kv = requirements.gap_switching_cfo_kv(
        requirements.switching_overvoltage_kv(line), requirements.line_atmosphere(line, site)
    )
    if gap_kv >= requirements.GALLET_LIMIT_KV:
        yield problem(
            "insulation_input.beyond_gallet",
            "switching_peak_kv",
            kv=gap_kv,
            limit_kv=requirements.GALLET_LIMIT_KV,
        )
