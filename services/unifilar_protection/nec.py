"""The highest settings that NEC 450.3 allows a transformer's devices, in % of rated current."""

from typing import NamedTuple

from unifilar.catalogs.curves import breaker_ratings_a
from unifilar.catalogs.fuses import fuse_families
from unifilar.checks import check
from unifilar.network.feeds import LOW_VOLTAGE_KV
from unifilar.schema.protection.devices import Device, FuseDevice
from unifilar.schema.results import Check, CheckStatus
from unifilar_protection.device_checks import overload_setting_a
from unifilar_protection.layout import TransformerBay, TransformerSide
from unifilar_protection.scheme import Scheme
from unifilar_protection.selection.demands import at_least
from unifilar_protection.sweep import ROUNDING

_LOW_IMPEDANCE_PCT, _HIGHEST_IMPEDANCE_PCT = 6, 10
# Pairs are for a breaker and for a fuse; where there are two, for low and for high impedance.
_PRIMARY_PCT = (600, 300), (400, 300)
_SECONDARY_PCT = (300, 250), (250, 225)
_SUPERVISED_PRIMARY_ALONE_PCT = 300, 250
_LOW_VOLTAGE_SECONDARY_PCT = {"any_location": 125, "supervised": 250}
_LOW_VOLTAGE_ALONE_PCT = (2, 300), (9, 167), (float("inf"), 125)
"""By the rated current that it is under."""
_LOW_VOLTAGE_BOTH_PCT = 250, 125
_SEVERITY: tuple[CheckStatus, ...] = ("pass", "warn", "fail")


class _Held(NamedTuple):
    """One device held to one limit. The worst is the greatest."""

    severity: int
    share: float
    device: str
    setting_pct: float
    limit_pct: float
    limit_a: float


def setting_pct(scheme: Scheme, side: TransformerSide) -> float | None:
    set_a = None if side.device is None else overload_setting_a(scheme.settings[side.device].device)
    return None if set_a is None else 100 * set_a / side.rated_a


def check_nec(scheme: Scheme, bay: TransformerBay) -> Check:
    primary, secondary = bay.primary, bay.secondary
    impedance_pct = 100 * abs(bay.model.z1_pu) * (1 - ROUNDING)
    has_secondary = setting_pct(scheme, secondary) is not None
    supervised, row = scheme.protection.nec == "supervised", impedance_pct > _LOW_IMPEDANCE_PCT

    def worst(*limits: tuple[TransformerSide, tuple[int, int]]) -> _Held | None:
        return max(filter(None, (_held(scheme, *limit) for limit in limits)), default=None)

    caveat = None
    if primary.voltage_kv <= LOW_VOLTAGE_KV:
        alone = next(pct for under_a, pct in _LOW_VOLTAGE_ALONE_PCT if primary.rated_a < under_a)
        found = worst((primary, (alone, alone)))
        if found and found.severity and has_secondary:
            high, low = _LOW_VOLTAGE_BOTH_PCT
            found = min(found, worst((primary, (high, high)), (secondary, (low, low))) or found)
    elif supervised and not has_secondary:
        found = worst((primary, _SUPERVISED_PRIMARY_ALONE_PCT))
    else:
        low = _LOW_VOLTAGE_SECONDARY_PCT[scheme.protection.nec]
        limits = (low, low) if secondary.voltage_kv <= LOW_VOLTAGE_KV else _SECONDARY_PCT[row]
        found = worst((primary, _PRIMARY_PCT[row]), (secondary, limits))
        caveat = None if has_secondary else "no_secondary"
    severity = found.severity if found else 0
    if primary.voltage_kv > LOW_VOLTAGE_KV and impedance_pct > _HIGHEST_IMPEDANCE_PCT:
        severity, caveat = 0, "high_impedance"  # The table stops here, so nothing can break it.
    if setting_pct(scheme, primary) is None:
        caveat = "no_primary"
    return check(
        "nec_450_3",
        subject=bay.id,
        status=_SEVERITY[max(severity, caveat is not None)],
        value=found and found.setting_pct,
        limit=found and found.limit_pct,
        unit="%",
        reference="NFPA 70 (NEC), 450.3",
        variant=(caveat, "next_rating", None)[severity],
        device=found and found.device,
        limit_a=found and found.limit_a,
    )


def _held(scheme: Scheme, side: TransformerSide, limits_pct: tuple[int, int]) -> _Held | None:
    set_pct = setting_pct(scheme, side)
    if side.device is None or set_pct is None:
        return None
    device = scheme.settings[side.device].device
    limit_pct = float(limits_pct[device.type == "fuse"])
    limit_a, share = limit_pct / 100 * side.rated_a, set_pct / limit_pct
    next_share = max(at_least(_ratings_a(device), limit_a)[0] / limit_a, 1)
    severity = (share > 1 + ROUNDING) + (share > next_share + ROUNDING)
    return _Held(severity, share, side.device, set_pct, limit_pct, limit_a)


def _ratings_a(device: Device) -> list[float]:
    if isinstance(device, FuseDevice) and device.family is not None:
        return list(fuse_families()[device.family].links)
    return list(breaker_ratings_a())
