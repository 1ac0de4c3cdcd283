"""The fault's currents, and how much of them enters the earth through the electrode."""

import cmath
from dataclasses import dataclass
from typing import get_args

from unifilar.conductor_heating import decrement_factor
from unifilar.schema.base import as_complex
from unifilar.schema.grounding.fault import GroundingFault, ReturnPath
from unifilar.schema.grounding.results import (
    GroundFaultType,
    GroundingFaultResult,
    GroundingMethodResult,
    SizingFault,
)
from unifilar.schema.results import pair
from unifilar.schema.short_circuit.maximum_case import MaximumCase, MaximumCaseBus
from unifilar_grounding.fault_site import FaultSite

_LOSSLESS_X_R = 1e6
"""Stands for a fault path with no resistance, whose offset never decays."""


@dataclass(frozen=True)
class Fault:
    given: GroundingFault
    result: GroundingFaultResult

    @property
    def heating_current_a(self) -> float:
        """Cp·Df(tc)·Ic. The split never reduces it: one conductor may carry the whole fault."""
        found = self.result
        return (
            found["growth_factor"]
            * found["conductor_decrement_factor"]
            * found["conductor_current_a"]
        )

    def split_factor(self, resistance_ohm: float) -> float | None:
        if self.given.grid_current_a is not None:
            return None
        if (other_ways := self.result["return_impedance_ohm"]) is None:
            return self.given.split_factor or 1.0
        return abs(complex(*other_ways) / (complex(*other_ways) + resistance_ohm))

    def grid_current_a(self, resistance_ohm: float) -> float:
        found, split_factor = self.result, self.split_factor(resistance_ohm)
        if split_factor is None or found["current_a"] is None:
            assert self.given.grid_current_a is not None
            return self.given.grid_current_a
        return (
            found["growth_factor"] * found["decrement_factor"] * split_factor * found["current_a"]
        )


def potential_rise(resistance_ohm: float, fault: Fault | None) -> GroundingMethodResult:
    """The figures that follow from a resistance. Touch and step are left to the method."""
    current_a = fault.grid_current_a(resistance_ohm) if fault else None
    return {
        "resistance_ohm": resistance_ohm,
        "split_factor": fault.split_factor(resistance_ohm) if fault else None,
        "grid_current_a": current_a,
        "gpr_v": None if current_a is None else current_a * resistance_ohm,
        "touch_v": None,
        "step_v": None,
    }


def ladder_impedance_ohm(*, span_ohm: complex, footing_ohm: float, spans: int | None) -> complex:
    """A wire earthed at every pole, seen from one end. If endless, by Endrenyi's formula."""
    if spans is None:
        return span_ohm / 2 + cmath.sqrt(span_ohm**2 / 4 + span_ohm * footing_ohm)
    ladder_ohm = span_ohm + footing_ohm
    for _ in range(spans - 1):
        ladder_ohm = span_ohm + footing_ohm * ladder_ohm / (footing_ohm + ladder_ohm)
    return ladder_ohm


def _admittance_s(path: ReturnPath) -> complex:
    return path.count / ladder_impedance_ohm(
        span_ohm=as_complex(path.span_impedance_ohm), footing_ohm=path.footing_ohm, spans=path.spans
    )


def _return_impedance_ohm(given: GroundingFault) -> complex | None:
    admittances_s = [_admittance_s(path) for path in given.return_paths]
    if given.return_impedance_ohm is not None:
        admittances_s.append(1 / as_complex(given.return_impedance_ohm))
    return 1 / sum(admittances_s) if admittances_s else None


def _ground_x_r(at_bus: MaximumCaseBus) -> float | None:
    if at_bus["z0_ohm"] is None:
        return None
    loop_ohm = complex(*at_bus["z1_ohm"]) + complex(*at_bus["z2_ohm"]) + complex(*at_bus["z0_ohm"])
    if loop_ohm.imag <= 0:  # A capacitive path, as in an unearthed network, leaves no offset.
        return 0.0
    return loop_ohm.imag / max(loop_ohm.real, loop_ohm.imag / _LOSSLESS_X_R)


def network_faults(site: FaultSite, answer: MaximumCase) -> list[SizingFault]:
    """Both ground faults at the site's bus, then at each of its secondaries."""
    kinds: tuple[GroundFaultType, ...] = get_args(GroundFaultType)
    return [
        {
            "bus": bus,
            "fault": kind,
            "ground_a": found["ground_a"],
            "x_r": _ground_x_r(answer["buses"][bus]),
        }
        for bus in site.buses
        for kind in kinds
        if (found := answer["buses"][bus][kind]) is not None
    ]


@dataclass(frozen=True)
class _Current:
    current_a: float
    x_r: float | None
    bus: str | None


def _largest(faults: list[SizingFault]) -> _Current | None:
    worst = max(faults, key=lambda fault: fault["ground_a"], default=None)
    return _Current(worst["ground_a"], worst["x_r"], worst["bus"]) if worst else None


def resolve_fault(given: GroundingFault, faults: list[SizingFault], frequency_hz: float) -> Fault:
    """Join what was typed in, which wins, to the network's faults, if any."""
    bus = faults[0]["bus"] if faults else None
    at_bus = _largest([fault for fault in faults if fault["bus"] == bus])
    current_a = given.current_a or (at_bus.current_a if at_bus else None)
    x_r = at_bus.x_r if at_bus and given.x_r is None else given.x_r

    typed_a = given.conductor_current_a or given.current_a
    sizing = _Current(
        typed_a or current_a or given.grid_current_a or 0.0, x_r, None if typed_a else bus
    )
    beyond = _largest([fault for fault in faults if fault["bus"] != bus])
    if given.conductor_current_a is None and beyond and beyond.current_a > sizing.current_a:
        sizing = beyond

    conductor_time_s = given.conductor_time_s or given.duration_s
    return_ohm = _return_impedance_ohm(given)
    result: GroundingFaultResult = {
        "bus": bus,
        "current_a": current_a,
        "x_r": x_r,
        "decrement_factor": decrement_factor(
            x_r=x_r, time_s=given.duration_s, frequency_hz=frequency_hz
        ),
        "growth_factor": given.growth_factor,
        "duration_s": given.duration_s,
        "shock_time_s": given.shock_time_s or given.duration_s,
        "conductor_time_s": conductor_time_s,
        "conductor_current_a": sizing.current_a,
        "conductor_bus": sizing.bus,
        "conductor_x_r": sizing.x_r,
        "conductor_decrement_factor": decrement_factor(
            x_r=sizing.x_r, time_s=conductor_time_s, frequency_hz=frequency_hz
        ),
        "return_impedance_ohm": None if return_ohm is None else pair(return_ohm),
        "sizing_faults": faults,
    }
    return Fault(given, result)
