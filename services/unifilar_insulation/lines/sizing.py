"""Joins one line's requirements, insulator, structure and arrester into its result."""

from math import sqrt

from unifilar.catalogs.insulators import InsulatorString
from unifilar.overhead.surge import surge_matrix_ohm
from unifilar.schema.insulation.line_results import InsulatedLineResult
from unifilar.schema.insulation.lines import InsulatedLine
from unifilar.schema.overhead import LineStructure, structure_of
from unifilar.schema.site import Site
from unifilar_insulation.lines import geometry, insulators, requirements
from unifilar_insulation.lines.arresters import line_arrester


def size_line(line: InsulatedLine, site: Site) -> InsulatedLineResult:
    air = requirements.line_atmosphere(line, site)
    required = requirements.line_requirements(line, air)
    fewest = insulators.minimum_units(line, required)
    string = insulators.fitted_string(line, fewest)
    insulator = insulators.insulator_at_site(string, line, air) if string else None
    temporary_kv = requirements.temporary_overvoltage_kv(line)
    result: InsulatedLineResult = {
        "highest_voltage_kv": line.um_kv,
        "earth_fault_factor": requirements.earth_fault_factor(line),
        "switching_peak_kv": requirements.switching_overvoltage_kv(line),
        "bil_kv": requirements.bil_kv(line),
        "atmosphere": air,
        "temporary_overvoltage_kv": temporary_kv,
        "temporary_overvoltage_peak_kv": sqrt(2) * temporary_kv,
        "required": required,
        "minimum_units": fewest,
        "arrester": line_arrester(line, insulator["site_bil_kv"] if insulator else None),
    }
    if insulator:
        result["insulator"] = insulator
    gaps_m = [] if line.clearance_m is None else [line.clearance_m]
    if line.structure is not None:
        structure = structure_of(line.structure)
        gaps_m += geometry.phase_distances_m(structure)
        _add_surges(result, line, structure, string)
        if shielding := geometry.shielding(structure, line.shielding_limit_deg):
            result["shielding"] = shielding
    if gaps_m:
        result["available_clearance_m"] = min(gaps_m)
    return result


def _add_surges(
    result: InsulatedLineResult,
    line: InsulatedLine,
    structure: LineStructure,
    string: InsulatorString | None,
) -> None:
    """A stroke's current divides both ways, so it raises its conductor to I·Z/2."""
    matrix_ohm = surge_matrix_ohm(structure.conductors, line.sag_m).tolist()
    own_ohm = {wire.id: matrix_ohm[k][k] for k, wire in enumerate(structure.conductors)}
    result["surge_matrix_ohm"] = matrix_ohm
    result["surge_impedance_ohm"] = own_ohm
    result["stroke_voltage_peak_kv"] = {name: line.stroke_ka * z / 2 for name, z in own_ohm.items()}
    if string is not None:
        cfo_kv = string.negative_cfo_kv * requirements.dry_strength(result["atmosphere"])
        result["critical_current_ka"] = {
            phase.id: 2 * cfo_kv / own_ohm[phase.id] for phase in structure.phases
        }
