"""The least cable that meets what is asked of a run."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from math import sqrt
from typing import Any

from unifilar.catalogs.conductors import conductor_types
from unifilar.network.cables import cable_ampacity_a
from unifilar.network.lines import cable_sequences_ohm_per_km
from unifilar.schema.network.lines import Cable
from unifilar.schema.plant.kinds import LV_CABLE, MOST_PARALLEL
from unifilar.schema.power_flow.inputs import PowerFlowLimits
from unifilar_imports.plant.diagram import Run

LIMITS = PowerFlowLimits.model_construct()
EARTH_OHM_M = 100
_LOWEST_VOLTAGE_PU = 1 - LIMITS.drop_pct / 100
_HANDY_MM2 = 254
"""500 kcmil. Larger sizes are hard to pull and gain little, so they come last."""
_SMALLEST_PARALLELED_MM2 = 53
"""1/0 AWG: NEC 2023, 310.10(G)."""
_USUAL_LOAD = complex(0.9, -sqrt(1 - 0.9**2))


@dataclass
class Demand:
    """What a blank cable must meet. Trial studies only ever tighten it."""

    ampacity_a: float
    area_mm2: float = 0
    drop_pct: float = LIMITS.line_drop_pct
    """By `rough_drop_pct`."""

    @classmethod
    def of(cls, run: Run) -> "Demand":
        return cls(LIMITS.ampacity_factor * run.load_a / _LOWEST_VOLTAGE_PU)


def cable_fields(run: Run, size: str, parallel: int) -> dict[str, Any]:
    layout = run.layout or ("trefoil" if run.size is None and run.type == LV_CABLE else None)
    fields = {"type": run.type, "size": size, "parallel": parallel}
    return fields | {"layout": layout} if layout else fields


def least_cable(run: Run, demand: Demand, frequency_hz: int) -> dict[str, Any]:
    """The first that meets the demand, in order of preference; or else the largest."""
    for size, parallel in _candidates(run):
        fields = cable_fields(run, size, parallel)
        if (
            parallel * conductor_types()[run.type].sizes[size].area_mm2 >= demand.area_mm2
            and _ratings(frequency_hz, **fields)[0] >= demand.ampacity_a
            and rough_drop_pct(run, fields, frequency_hz) <= demand.drop_pct
        ):
            break
    return fields


def rough_drop_pct(run: Run, fields: dict[str, Any], frequency_hz: int) -> float:
    """At its load and a usual power factor. It ranks cables; the power flow judges them."""
    z_ohm = _ratings(frequency_hz, **fields)[1] * run.length_m / 1000
    return 100 * sqrt(3) * run.load_a * (z_ohm * _USUAL_LOAD).real / (1000 * run.voltage_kv)


def _candidates(run: Run) -> Iterator[tuple[str, int]]:
    counts = [run.parallel] if run.parallel else range(1, MOST_PARALLEL + 1)
    for handy in (True, False):
        for count in counts:
            for size in conductor_types()[run.type].sizes.values():
                allowed = count == 1 or size.area_mm2 >= _SMALLEST_PARALLELED_MM2
                if allowed and (size.area_mm2 <= _HANDY_MM2) == handy:
                    yield size.size, count


@cache
def _ratings(frequency_hz: int, **fields: Any) -> tuple[float, complex]:
    """Ampacity in amperes, and Z1 in Ω/km when hot."""
    cable = Cable(**fields)
    hot_c = cable.catalogue.rated_temperature_c
    z1, _ = cable_sequences_ohm_per_km(cable, "abc", hot_c, frequency_hz, EARTH_OHM_M)
    return cable_ampacity_a(cable) or 0, z1
