"""Saturation of a relay's current transformer, and the choice of its ratio."""

from dataclasses import replace

import numpy as np

from unifilar.catalogs.curves import ct_classes_v, ct_primaries_a
from unifilar.checks import check, status_of
from unifilar.network.arrays import Bools, Floats
from unifilar.schema.protection.devices import CurrentTransformer, RelayDevice
from unifilar.schema.results import Check
from unifilar_protection.characteristics import settled
from unifilar_protection.currents import TO_GROUND
from unifilar_protection.duties import Duty
from unifilar_protection.grading import Setting
from unifilar_protection.selection.demands import LOAD, MINIMUM, at_least
from unifilar_protection.sweep import ROUNDING

WINDING_OHM_PER_TURN = 0.0025
_HIGHEST_FACTOR = 0.5
_ACCURATE_UP_TO = 20


def saturation_factor(ct: CurrentTransformer, close_in_a: Floats) -> float:
    """SF = (I/N)·(Rs + Zb)/(class + 20·In·Rs), in the worst fault type.

    The current of a ground fault returns through a second lead.
    """
    turns, winding_ohm = settled(ct.primary_a) / ct.secondary_a, _winding_ohm(ct)
    lead_ohm = ct.lead_length_m / 1000 * ct.lead_ohm_per_km * np.where(TO_GROUND, 2, 1)
    asked_v = close_in_a / turns * (winding_ohm + ct.burden_ohm + lead_ohm)
    return float(asked_v.max() / (ct.class_v + _ACCURATE_UP_TO * ct.secondary_a * winding_ohm))


def with_ct(setting: Setting, duty: Duty, asked: Bools) -> Setting:
    """A relay's settings with its CT completed: the least ratio that passes."""
    relay = setting.device
    if not isinstance(relay, RelayDevice):
        return setting
    ct, raised_by = relay.ct or CurrentTransformer(), dict(setting.raised_by)
    if ct.primary_a is None:
        if relay.is_fixed or duty.post is None:
            return setting
        first_class_v, primaries_a = ct.class_v, at_least(ct_primaries_a(), duty.load_a or 0)
        classes_v = [first_class_v] if ct.given("class_v") else ct_classes_v()
        trials = [{"primary_a": a, "class_v": v} for v in classes_v for a in primaries_a]
        for trial in trials:
            ct = ct.model_copy(update=trial)
            if _shortcoming(ct, duty, asked) is None:
                break
        by_load = ct.primary_a == primaries_a[0] > ct_primaries_a()[0]
        raised_by["ct.primary_a"] = LOAD if by_load else MINIMUM
        if ct.class_v != first_class_v:
            raised_by["ct.class_v"] = MINIMUM
    ct = ct.model_copy(update={"winding_ohm": _winding_ohm(ct)})
    return replace(setting, device=relay.model_copy(update={"ct": ct}), raised_by=raised_by)


def ct_in_use(setting: Setting, duty: Duty) -> CurrentTransformer | None:
    """The CT of a relay on the network, if its ratio is known."""
    ct = setting.device.ct if isinstance(setting.device, RelayDevice) else None
    return ct if ct is not None and ct.primary_a is not None and duty.post is not None else None


def check_ct(ct: CurrentTransformer, duty: Duty, asked: Bools) -> Check:
    shortcoming = _shortcoming(ct, duty, asked)
    return check(
        "ct_saturation",
        subject=duty.device.id,
        status=status_of(shortcoming is None),
        value=saturation_factor(ct, duty.close_in_a * asked),
        limit=_HIGHEST_FACTOR,
        unit="",
        reference="IEEE Std C37.110",
        variant=shortcoming,
        primary_a=ct.primary_a,
        load_a=duty.load_a,
        fault_a=float(np.max(duty.close_in_a * asked)),
    )


def _winding_ohm(ct: CurrentTransformer) -> float:
    if ct.winding_ohm is not None:
        return ct.winding_ohm
    return WINDING_OHM_PER_TURN * settled(ct.primary_a) / ct.secondary_a


def _shortcoming(ct: CurrentTransformer, duty: Duty, asked: Bools) -> str | None:
    primary_a, close_in_a = settled(ct.primary_a) * (1 + ROUNDING), duty.close_in_a * asked
    if primary_a < (duty.load_a or 0):
        return "overloaded"
    if close_in_a.max() > _ACCURATE_UP_TO * primary_a:
        return "past_accuracy"
    return None if saturation_factor(ct, close_in_a) <= _HIGHEST_FACTOR else "saturates"
