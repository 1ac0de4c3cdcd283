"""Steps 1 and 2 of IEC 60071-2: representative overvoltages, and coordination withstand voltages.

The curves here are readings of the standard's graphs, known through public implementations.
"""

from collections.abc import Mapping
from math import sqrt
from typing import NamedTuple

import numpy as np

from unifilar.schema.insulation.equipment import IncomingLine, InsulatedEquipment
from unifilar.schema.insulation.equipment_results import SlowFrontResult, Stresses


class Curve(NamedTuple):
    """Linear between its points, and constant outside them."""

    x: tuple[float, ...]
    y: tuple[float, ...]

    def at(self, x: float) -> float:
        return float(np.interp(x, self.x, self.y))


_UE2_PU = {"station": 1.9, "line_entrance": 3.0}
_LINE_TO_GROUND_RATIO = Curve((1, 1.9, 3), (sqrt(3), 2.9 / 1.9, 1.5))
"""Up2/Ue2 against Ue2: the steady state, and the two points of the standard's example."""
_KCD_GROUND = Curve((0.7, 1.2), (1.1, 1))
"""Against Ups/Ue2."""
_KCD_LINE = Curve((0.5, 0.9), (1.1, 1))
"""Against 2·Ups/Up2."""
_LINE_FACTORS_KV: Mapping[str, float] = {
    "earthed_crossarms": 900,
    "wood_poles": 2700,
    "single_conductor": 4500,
    "double_bundle": 7000,
    "four_bundle": 11000,
    "six_bundle": 17000,
}


class Overvoltages(NamedTuple):
    slow_front: SlowFrontResult
    representative: Stresses
    coordination: Stresses


def overvoltages(item: InsulatedEquipment, *, highest_kv: float, k: float) -> Overvoltages:
    """Temporary and slow-front stresses, at an earth-fault factor k."""
    given = item.slow_front
    pu_kv = highest_kv * sqrt(2 / 3)
    ue2_pu = given.ue2_pu or _UE2_PU[item.location]
    up2_pu = given.up2_pu or ue2_pu * _LINE_TO_GROUND_RATIO.at(ue2_pu)
    uet_kv, upt_kv = (1.25 * ue2_pu - 0.25) * pu_kv, (1.25 * up2_pu - 0.43) * pu_kv
    ups_kv = item.arrester.switching_peak_kv if item.arrester else None
    ground_kv, kcd_ground = _limited(uet_kv, ue2_pu * pu_kv, ups_kv, _KCD_GROUND)
    line_kv, kcd_line = _limited(upt_kv, up2_pu * pu_kv, ups_kv and 2 * ups_kv, _KCD_LINE)
    slow_front: SlowFrontResult = {
        "ue2_pu": ue2_pu,
        "up2_pu": up2_pu,
        "truncation_ground_peak_kv": uet_kv,
        "truncation_line_peak_kv": upt_kv,
        "kcd_ground": given.kcd_ground or kcd_ground,
        "kcd_line": given.kcd_line or kcd_line,
    }
    representative: Stresses = {
        "temporary_ground_kv": max(k, item.load_rejection_pu) * highest_kv / sqrt(3),
        "temporary_line_kv": item.load_rejection_pu * highest_kv,
        "slow_front_ground_peak_kv": ground_kv,
        "slow_front_line_peak_kv": line_kv,
    }
    coordination: Stresses = {
        **representative,
        "slow_front_ground_peak_kv": slow_front["kcd_ground"] * ground_kv,
        "slow_front_line_peak_kv": slow_front["kcd_line"] * line_kv,
    }
    return Overvoltages(slow_front, representative, coordination)


def _limited(
    truncation_kv: float, two_percent_kv: float, protective_kv: float | None, kcd: Curve
) -> tuple[float, float]:
    """Urp and Kcd. An arrester that clips the surges heaps them at its level, so Kcd exceeds 1."""
    if protective_kv is None or protective_kv >= truncation_kv:
        return truncation_kv, 1.0
    return protective_kv, kcd.at(protective_kv / two_percent_kv)


class IncomingSurge(NamedTuple):
    """Lightning that arrives along overhead lines, in an air-insulated station."""

    factor_kv: float
    """A."""
    equivalent_length_m: float
    """La: the length of line whose outage rate is the acceptable failure rate."""
    rise_kv_per_m: float
    """What each metre between arrester and equipment adds to the protective level."""


def incoming_surge(line: IncomingLine, *, failure_rate_per_year: float) -> IncomingSurge:
    """For Ucw = Upl + (A/n)·L/(Lsp + La). Without an outage rate La is 0, the safe side."""
    factor_kv = float(_LINE_FACTORS_KV[line.type] if isinstance(line.type, str) else line.type)
    outages = line.outages_per_100km_year
    length_m = 1e5 * failure_rate_per_year / outages if outages else 0.0
    return IncomingSurge(factor_kv, length_m, factor_kv / line.count / (line.span_m + length_m))
