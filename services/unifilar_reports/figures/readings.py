"""Figures read from a result, and worded, for more than one drawing."""

from collections.abc import Iterable, Mapping
from typing import Any, cast

from unifilar.messages import Words, term
from unifilar.schema.document import Results
from unifilar.schema.results import SectionResult
from unifilar.schema.short_circuit.kinds import FAULTS
from unifilar.schema.short_circuit.results import ShortCircuitResult
from unifilar_reports.figures.lettering import shorten

_FAMILY_MARKS = {"smu20_e": "SMU-20 E", "gg": "gG", "sm4_e": "SM-4 E"}
_VOLTAGE_CHECKS = ("voltage_drop", "voltage_rise")


def scaled(value: float, unit: str, words: Words) -> str:
    """With the prefix k from a thousand upwards."""
    if value >= 1000:
        return f"{words.number(value / 1000, 3)} k{unit}"
    return f"{words.number(value, 3)} {unit}"


def buses_out_of_limits(results: Results) -> set[str]:
    checks = results["power_flow"]["checks"] if "power_flow" in results else []
    return {c["subject"] for c in checks if c["status"] == "fail" and c["id"] in _VOLTAGE_CHECKS}


def fault_method(result: ShortCircuitResult) -> Mapping[str, str]:
    """The first method asked for is the one that is drawn."""
    return term(f"figures.methods.{result['methods'][0]}")


def faulted_buses(result: ShortCircuitResult) -> Mapping[str, Mapping[str, Any]]:
    by_method = cast("Mapping[str, Any]", result)
    return cast("Mapping[str, Mapping[str, Any]]", by_method[result["methods"][0]]["buses"])


def fault_levels_a(result: ShortCircuitResult, bus: str) -> dict[str, float]:
    """The greatest initial current of each fault that was calculated at a bus."""
    faults = faulted_buses(result).get(bus, {})
    return {fault: faults[fault]["initial_a"] for fault in FAULTS if faults.get(fault)}


def device_rating(settings: Mapping[str, Any], words: Words) -> str:
    """A device's rating or phase pickup; empty while that is yet to be selected."""
    if pickup_a := (settings.get("phase") or {}).get("pickup_a"):
        return f"51: {words.number(float(pickup_a))} A"
    if not settings.get("rating_a"):
        return ""
    family = settings.get("family") or ""
    mark = _FAMILY_MARKS.get(family, shorten(family.upper().replace("_", " ")))
    return f"{words.number(float(settings['rating_a']))} A {mark}".strip()


def failing_first(names: Iterable[str], result: SectionResult) -> list[str]:
    """Subjects with a failed check, then those with a warning, then the rest."""
    failed, warned = (
        {check["subject"] for check in result["checks"] if check["status"] == status}
        for status in ("fail", "warn")
    )
    return sorted(names, key=lambda name: (name not in failed, name not in warned))
