"""Checks of one section against another, as pure functions of their results.

Grounding and the short circuit each assume how long a fault lasts; protection knows.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from math import ceil
from typing import NamedTuple

from unifilar.catalogs.grounding_materials import bare_sizes
from unifilar.checks import check, status_of
from unifilar.conductor_heating import decrement_factor, required_area_mm2
from unifilar.messages import term
from unifilar.schema.document import Results
from unifilar.schema.grounding.results import (
    GroundingConductorResult,
    GroundingFaultResult,
    SizingFault,
)
from unifilar.schema.protection.results import ProtectionResult
from unifilar.schema.results import Check
from unifilar.schema.short_circuit.results import ShortCircuitResult

_ROUNDING_S = 1e-9


class _Ending(NamedTuple):
    """How one bolted fault ends."""

    fault: str
    device: str
    shot_s: float
    """The longest single shot."""
    total_s: float
    shots: int


def sections_compared(sections: Collection[str]) -> list[str]:
    """Which of a study's sections the cross-checks read."""
    others = [name for name in ("grounding", "short_circuit") if name in sections]
    return [*others, "protection"] if others and "protection" in sections else []


def cross_check(results: Results, frequency_hz: float) -> list[Check]:
    if "protection" not in results:
        return []
    protection, checks = results["protection"], []
    if (grounding := results.get("grounding")) and (fault := grounding["fault"]):
        checks.append(_shock_time(fault, grounding["edition"], protection))
        if conductor := grounding["conductor"]:
            checks += _grid_conductor(fault, conductor, protection, frequency_hz)
    if "short_circuit" in results:
        checks += _fault_durations(results["short_circuit"], protection)
    return checks


def _endings(protection: ProtectionResult, bus: str) -> dict[str, _Ending]:
    """The faults at a bus that some device clears."""
    return {
        fault: _Ending(fault, device, shot_s, end["total_time_s"] or shot_s, end["shots"] or 1)
        for fault, end in protection["clearing"].get(bus, {}).items()
        if (device := end["device"]) and (shot_s := end["clearing_time_s"])
    }


def _faults_by_bus(fault: GroundingFaultResult) -> Mapping[str, Sequence[SizingFault]]:
    flowing = [each for each in fault["sizing_faults"] if each["ground_a"] > 0]
    return {bus: [f for f in flowing if f["bus"] == bus] for bus in (f["bus"] for f in flowing)}


def _shock_time(fault: GroundingFaultResult, edition: int, protection: ProtectionResult) -> Check:
    """A person is shocked for as long as the slower of the two ground faults takes to clear."""
    bus, assumed_s, reference = fault["bus"], fault["shock_time_s"], f"IEEE Std 80-{edition}"
    if bus is None:
        return _unproven("shock_time", "grid", assumed_s, reference)
    kinds = [each["fault"] for each in _faults_by_bus(fault).get(bus, ())]
    endings = _endings(protection, bus)
    cleared = [endings[kind] for kind in kinds if kind in endings]
    if cleared:
        slowest = max(cleared, key=lambda ending: ending.shot_s)
        found = _assumed_time("shock_time", "grid", bus, assumed_s, slowest, reference)
        if found["status"] == "fail" or len(cleared) == len(kinds):
            return found
    return _unproven("shock_time", "grid", assumed_s, reference, bus)


def _grid_conductor(
    fault: GroundingFaultResult,
    conductor: GroundingConductorResult,
    protection: ProtectionResult,
    frequency_hz: float,
) -> Iterator[Check]:
    """At each bus, the ground fault that needs most metal by the time its last shot has ended."""

    def needed_mm2(sizing: SizingFault, ending: _Ending) -> float:
        # Every shot starts with its own offset, so the decrement is that of one shot.
        mean_shot_s = ending.total_s / ending.shots
        decrement = decrement_factor(
            x_r=sizing["x_r"], time_s=mean_shot_s, frequency_hz=frequency_hz
        )
        return required_area_mm2(
            current_a=fault["growth_factor"] * decrement * sizing["ground_a"],
            time_s=ending.total_s,
            material=conductor["material"],
            max_temperature_c=conductor["max_temperature_c"],
            ambient_c=conductor["ambient_c"],
            edition=conductor["edition"],
        )

    area_mm2, reference = conductor["area_mm2"], f"IEEE Std 80-{conductor['edition']}"
    for bus, faults in _faults_by_bus(fault).items():
        endings = _endings(protection, bus)
        cleared = [(f, endings[f["fault"]]) for f in faults if f["fault"] in endings]
        worst = max(cleared, key=lambda pair: needed_mm2(*pair), default=None)
        if worst is None or (len(cleared) < len(faults) and needed_mm2(*worst) <= area_mm2):
            assumed_s = fault["conductor_time_s"]
            yield _unproven("grid_conductor", bus, assumed_s, reference, bus)
            continue
        required_mm2 = needed_mm2(*worst)
        size = next((s.size for s in bare_sizes().values() if s.area_mm2 >= required_mm2), None)
        yield check(
            "grid_conductor",
            subject=bus,
            status=status_of(required_mm2 <= area_mm2),
            value=required_mm2,
            limit=area_mm2,
            unit="mm²",
            reference=reference,
            variant=None if size else "no_size",
            size=size,
            fault=term(f"common.faults.{worst[1].fault}"),
            current_a=worst[0]["ground_a"],
            device=worst[1].device,
            time_s=worst[1].total_s,
        )


def _fault_durations(section: ShortCircuitResult, protection: ProtectionResult) -> Iterator[Check]:
    """The slowest bolted fault at a breaker must be over within the duration it was checked for."""
    assumed_s, reference = section["duration_s"], "IEC 60909-0:2016"
    for name, breaker in section["breakers"].items():
        if breaker["short_time_capability_a"] is None or breaker["fault"] is None:
            continue
        bus = breaker["bus"]
        endings = _endings(protection, bus)
        if not endings:
            yield _unproven("fault_duration", name, assumed_s, reference, bus)
            continue
        slowest = max(endings.values(), key=lambda ending: ending.shot_s)
        yield _assumed_time("fault_duration", name, bus, assumed_s, slowest, reference)


def _assumed_time(
    check_id: str, subject: str, bus: str, assumed_s: float, ending: _Ending, reference: str
) -> Check:
    return check(
        check_id,
        subject=subject,
        status=status_of(assumed_s >= ending.shot_s - _ROUNDING_S),
        value=assumed_s,
        limit=ending.shot_s,
        unit="s",
        reference=reference,
        bus=bus,
        fault=term(f"common.faults.{ending.fault}"),
        device=ending.device,
        enter_s=ceil((ending.shot_s - _ROUNDING_S) * 100) / 100,
    )


def _unproven(
    check_id: str,
    subject: str,
    assumed_s: float,
    reference: str,
    bus: str | None = None,
) -> Check:
    return check(
        check_id,
        subject=subject,
        status="warn",
        value=assumed_s,
        limit=None,
        unit="s",
        reference=reference,
        variant="no_bus" if bus is None else "unproven",
        bus=bus,
    )
