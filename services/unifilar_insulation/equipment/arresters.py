"""Choosing an arrester, and the margins that it leaves. Reference: IEEE Std C62.22."""

from collections.abc import Mapping
from math import sqrt

from unifilar.schema.insulation.equipment import EquipmentArrester, InsulatedEquipment
from unifilar.schema.insulation.equipment_results import (
    ArresterSelection,
    ArresterSize,
    ProtectiveMargins,
)
from unifilar_insulation.limits import at_least

CONTINUOUS_S = 1800
"""An overvoltage that lasts longer counts as continuous. Unconfirmed."""
LEAST_MARGINS_PCT: Mapping[str, float] = {
    "lightning": 20.0,
    "front_of_wave": 20.0,
    "switching": 15.0,
}
CONFIRMED_RATINGS_KV = (9, 10, 21)

_SWITCHING_STRENGTH = 0.83
_LIQUID_CHOPPED_WAVE = 1.10
_MCOV_BY_RATING_KV: Mapping[float, float] = {
    3: 2.55, 6: 5.1, 9: 7.65, 10: 8.4, 12: 10.2, 15: 12.7, 18: 15.3, 21: 17, 24: 19.5, 27: 22,
    30: 24.4, 36: 29, 39: 31.5, 45: 36.5, 48: 39, 54: 42, 60: 48, 72: 57, 90: 70, 96: 76,
    108: 84, 120: 98, 132: 106, 144: 115, 168: 131, 180: 144, 192: 152, 228: 180, 240: 190,
}  # fmt: skip
"""The series of IEEE Std C62.11."""


def select_arrester(
    item: InsulatedEquipment, *, highest_kv: float, temporary_ground_kv: float
) -> ArresterSelection:
    """The rating stands for the 10-second capability, which errs on the safe side."""
    mcov_kv = item.mcov_factor * highest_kv / sqrt(3)
    if item.overvoltage_time_s > CONTINUOUS_S:
        mcov_kv = max(mcov_kv, temporary_ground_kv)
    tov_10s_kv = temporary_ground_kv * (min(item.overvoltage_time_s, CONTINUOUS_S) / 10) ** 0.02
    return {
        "minimum_mcov_kv": mcov_kv,
        "minimum_tov_10s_kv": tov_10s_kv,
        "suggested": _smallest_size(least_mcov_kv=mcov_kv, least_rated_kv=tov_10s_kv),
    }


def _smallest_size(*, least_mcov_kv: float, least_rated_kv: float) -> ArresterSize | None:
    for rated_kv, mcov_kv in _MCOV_BY_RATING_KV.items():
        if at_least(mcov_kv, least_mcov_kv) and at_least(rated_kv, least_rated_kv):
            return {"rated_kv": float(rated_kv), "mcov_kv": float(mcov_kv)}
    return None


def protective_margins(
    arrester: EquipmentArrester | None, strength_kv: float | None, *, liquid: bool
) -> ProtectiveMargins:
    """Of an insulation with this lightning strength at the site. They ignore the distance."""
    if arrester is None or strength_kv is None:
        return {"lightning": None, "front_of_wave": None, "switching": None}

    def margin_pct(withstand_kv: float, protective_kv: float | None) -> float | None:
        return protective_kv and 100 * (withstand_kv / protective_kv - 1)

    chopped_kv = strength_kv * (_LIQUID_CHOPPED_WAVE if liquid else 1)
    return {
        "lightning": margin_pct(strength_kv, arrester.lightning_peak_kv),
        "front_of_wave": margin_pct(chopped_kv, arrester.front_of_wave_peak_kv),
        "switching": margin_pct(_SWITCHING_STRENGTH * strength_kv, arrester.switching_peak_kv),
    }


def greatest_distance_m(
    *, strength_kv: float, ks: float, protective_kv: float, rise_kv_per_m: float
) -> float:
    """The distance at which the fast-front requirement has used up the insulation's strength."""
    return max(0.0, strength_kv / ks - protective_kv) / rise_kv_per_m
