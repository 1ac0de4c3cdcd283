"""Joins equipment and lines into the section's result."""

from collections.abc import Callable

from unifilar.errors import CalculationError
from unifilar.notebook import merged
from unifilar.schema.insulation.results import InsulationResult
from unifilar.schema.short_circuit.maximum_case import MaximumCase
from unifilar.schema.study import Study
from unifilar_insulation.equipment.checks import equipment_checks
from unifilar_insulation.equipment.coordination import coordinate
from unifilar_insulation.equipment.earth_fault import ResonanceError, earth_fault_basis
from unifilar_insulation.equipment.notes import equipment_assumptions, equipment_warnings
from unifilar_insulation.lines.checks import line_checks
from unifilar_insulation.lines.notes import line_assumptions, line_warnings
from unifilar_insulation.lines.sizing import size_line


def calculate_insulation(
    study: Study, faults: MaximumCase | None, progress: Callable[[float], None]
) -> InsulationResult:
    section, site = study.insulation, study.site
    assert section is not None
    result: InsulationResult = {
        "equipment": {},
        "lines": {},
        "checks": [],
        "assumptions": [],
        "warnings": [],
    }
    count = len(section.equipment) + len(section.lines)
    voltages_kv = {bus.id: bus.voltage_kv for bus in study.network.buses} if study.network else {}
    for index, item in enumerate(section.equipment):
        bus_kv = voltages_kv[item.bus] if item.bus else None
        try:
            found = coordinate(item, earth_fault_basis(item, faults), bus_kv, site.altitude_m)
        except ResonanceError as error:
            at = ("insulation", "equipment", index, "bus")
            raise CalculationError(
                "resonance", "insulation_input.resonance", at, ratio=error.ratio
            ) from error
        result["equipment"][item.id] = found
        result["checks"] += equipment_checks(item, found)
        result["assumptions"] += equipment_assumptions(item, found, site)
        result["warnings"] += equipment_warnings(item, found, site, bus_kv)
        progress((index + 1) / count)
    for done, line in enumerate(section.lines, start=len(section.equipment) + 1):
        sized = result["lines"][line.id] = size_line(line, site)
        result["checks"] += line_checks(line, sized)
        result["assumptions"] += line_assumptions(line, sized, site)
        result["warnings"] += line_warnings(line, sized, site)
        progress(done / count)
    result["assumptions"] = merged(result["assumptions"]) + (
        faults["assumptions"] if faults else []
    )
    result["warnings"] = merged(result["warnings"])
    return result
