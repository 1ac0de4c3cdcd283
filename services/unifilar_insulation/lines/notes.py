"""The assumptions and warnings of one line."""

from collections.abc import Iterator

from unifilar.catalogs.arresters import arrester_types
from unifilar.catalogs.insulators import InsulatorString
from unifilar.notebook import defaults_note, defaults_of, note_for
from unifilar.overhead.atmosphere import atmosphere_assumptions, atmosphere_warnings
from unifilar.overhead.hardware import arrester_warnings, insulator_warnings, structure_assumptions
from unifilar.schema.insulation.line_results import InsulatedLineResult
from unifilar.schema.insulation.lines import InsulatedLine
from unifilar.schema.results import Note
from unifilar.schema.site import Site
from unifilar_insulation.lines import arresters
from unifilar_insulation.lines.insulators import SWITCHING_OVER_LIGHTNING, fitted_string
from unifilar_insulation.lines.requirements import SWITCHING_PU

_CONFIRMED_BIL_KV = 350


def line_assumptions(line: InsulatedLine, found: InsulatedLineResult, site: Site) -> Iterator[Note]:
    yield from defaults_note(line.id, _defaults(line, found))
    yield from atmosphere_assumptions(line, site)
    yield from structure_assumptions(line)
    yield from _unconfirmed(line, found)
    if string := fitted_string(line, found["minimum_units"]):
        yield from _string_assumptions(line, string)


def _defaults(line: InsulatedLine, found: InsulatedLineResult) -> list[str]:
    is_used = {
        "neutral": True,
        "overvoltage_time_s": True,
        "pollution": line.creepage_mm_per_kv is None,
        "creepage_method": True,
        "rain_mm_per_min": line.rain_factor is None,
        "rain_on_lightning": True,
        "polarity": True,
        "shielding_limit_deg": "shielding" in found,
        "stroke_ka": line.structure is not None,
    }
    names = [name for name, used in is_used.items() if used]
    return defaults_of(line, *names, highest_voltage_kv=line.um_kv, bil_kv=found["bil_kv"])


def _string_assumptions(line: InsulatedLine, string: InsulatorString) -> Iterator[Note]:
    given = line.fitted_insulator
    if given and given.type and given.units is None:
        yield note_for("insulation.string_sized", line.id, type=string.type, units=string.units)
    if string.unconfirmed:
        yield note_for("insulation.string_unconfirmed", line.id, type=string.type)


def _unconfirmed(line: InsulatedLine, found: InsulatedLineResult) -> Iterator[Note]:
    required = found["required"]
    if line.switching_peak_kv is None:
        yield note_for("insulation.switching_unconfirmed", line.id, pu=SWITCHING_PU)
    if line.bil_kv is None and found["bil_kv"] != _CONFIRMED_BIL_KV:
        yield note_for("insulation.bil_unconfirmed", line.id)
    yield note_for("insulation.switching_cfo_unconfirmed", line.id, share=SWITCHING_OVER_LIGHTNING)
    if required["switching_clearance_m"] > required["lightning_clearance_m"]:
        yield note_for("insulation.gallet_unconfirmed", line.id)
    if line.overvoltage_time_s <= arresters.BRIEF_FAULT_S:
        yield note_for("insulation.overload_unconfirmed", line.id, ratio=arresters.BRIEF_OVERLOAD)
    if line.arrester is not None and found["arrester"]["margin"] is not None:
        yield note_for("insulation.line_margin_unconfirmed", line.id, ratio=arresters.LEAST_MARGIN)


def line_warnings(line: InsulatedLine, found: InsulatedLineResult, site: Site) -> Iterator[Note]:
    yield from atmosphere_warnings(line, site)
    if string := fitted_string(line, found["minimum_units"]):
        yield from insulator_warnings(string, line.id)
        if string.dry_kv is None:
            yield note_for("insulation.no_dry_value", line.id)
    if name := found["arrester"]["type"]:
        yield from arrester_warnings(arrester_types()[name], line.id)
    elif line.arrester is None:
        yield note_for("insulation.no_line_arrester", line.id)
