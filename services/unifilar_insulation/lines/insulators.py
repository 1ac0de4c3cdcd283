"""What an insulator string offers against a line's requirements, and the shortest that will do."""

from typing import NamedTuple

from unifilar.catalogs.insulators import InsulatorString, insulator_types
from unifilar.overhead.hardware import string_of
from unifilar.schema.insulation.line_results import (
    LineAtmosphere,
    LineInsulatorResult,
    LineRequirements,
)
from unifilar.schema.insulation.lines import InsulatedLine
from unifilar_insulation.limits import at_least
from unifilar_insulation.lines.requirements import LIGHTNING_WITHSTAND, dry_strength

SWITCHING_OVER_LIGHTNING = 0.83
"""Catalogues give no switching CFO, so it is this share of the lightning one. Unconfirmed."""


class Comparison(NamedTuple):
    offered: float
    required: float


def compared_cfo_kv(string: InsulatorString, line: InsulatedLine) -> float:
    """Most flashes are negative, yet back-flashovers and induced surges stress it positively."""
    if line.polarity == "negative":
        return string.negative_cfo_kv
    return min(string.positive_cfo_kv, string.negative_cfo_kv)


def comparisons(
    string: InsulatorString, line: InsulatedLine, required: LineRequirements
) -> dict[str, Comparison]:
    """Every test that the string must pass. The dry one applies only where it has that figure."""
    cfo_kv = compared_cfo_kv(string, line)
    tests = {
        "creepage": Comparison(string.creepage_mm or 0, required["creepage_mm"]),
        "wet": Comparison(string.wet_kv or 0, required["wet_kv"]),
        "switching": Comparison(SWITCHING_OVER_LIGHTNING * cfo_kv, required["switching_cfo_kv"]),
        "lightning": Comparison(cfo_kv, required["lightning_cfo_kv"]),
    }
    if string.dry_kv is not None:
        tests["dry"] = Comparison(string.dry_kv, required["dry_kv"])
    return tests


def minimum_units(line: InsulatedLine, required: LineRequirements) -> dict[str, int | None]:
    """For every catalogue type, the shortest tabulated string that passes every test."""

    def passes(string: InsulatorString) -> bool:
        return all(at_least(*test) for test in comparisons(string, line, required).values())

    return {
        name: next((units for units, string in strings.items() if passes(string)), None)
        for name, strings in insulator_types().items()
    }


def fitted_string(line: InsulatedLine, fewest: dict[str, int | None]) -> InsulatorString | None:
    """Without `units`, the fewest that pass, or the most that are tabulated if none does."""
    insulator = line.fitted_insulator
    if insulator is None:
        return None
    if insulator.type is None or insulator.units is not None:
        return string_of(insulator)
    strings = insulator_types()[insulator.type]
    return strings[fewest[insulator.type] or max(strings)]


def proposed_string(
    fitted: InsulatorString, fewest: dict[str, int | None]
) -> InsulatorString | None:
    """A string that passes: of the fitted type, or else the least of the fully documented."""

    def preference(string: InsulatorString) -> tuple[bool, bool, float]:
        is_partial = bool(string.unconfirmed) or None in (string.dry_kv, string.positive_kv)
        return string.type != fitted.type, is_partial, string.creepage_mm or 0

    passing = [insulator_types()[name][units] for name, units in fewest.items() if units]
    return min(passing, key=preference, default=None)


def insulator_at_site(
    string: InsulatorString, line: InsulatedLine, air: LineAtmosphere
) -> LineInsulatorResult:
    assert string.creepage_mm is not None
    assert string.wet_kv is not None
    cfo_kv = compared_cfo_kv(string, line)
    site_cfo_kv = cfo_kv * dry_strength(air)
    return {
        "type": string.type,
        "units": string.units,
        "creepage_mm": string.creepage_mm,
        "dry_kv": string.dry_kv,
        "wet_kv": string.wet_kv,
        "positive_kv": string.positive_kv,
        "negative_kv": string.negative_kv,
        "lightning_cfo_kv": cfo_kv,
        "switching_cfo_kv": SWITCHING_OVER_LIGHTNING * cfo_kv,
        "site_cfo_kv": site_cfo_kv,
        "site_bil_kv": LIGHTNING_WITHSTAND * site_cfo_kv,
    }
