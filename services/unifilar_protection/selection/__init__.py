"""Choosing every blank setting, from the loads towards the sources.

Each setting takes the least value that the devices below allow. Slowing a device never helps
those above it, so this is the fastest selective set for the chosen curves and pickup rules.
"""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from unifilar.schema.protection.devices import (
    BreakerDevice,
    FuseDevice,
    RecloserDevice,
    RelayDevice,
    SectionalizerDevice,
)
from unifilar.schema.protection.inputs import Protection
from unifilar_protection.characteristics import NO_CURVE, CurveBook
from unifilar_protection.duties import Duty
from unifilar_protection.grading import Setting
from unifilar_protection.pairs import DevicePair
from unifilar_protection.selection.breakers import select_breaker
from unifilar_protection.selection.demands import Demands
from unifilar_protection.selection.fuses import select_fuse
from unifilar_protection.selection.relays import select_controlled

MOST_ROUNDS = 100


def select_settings(
    duties: Mapping[str, Duty],
    pairs: Sequence[DevicePair],
    book: CurveBook,
    protection: Protection,
    progress: Callable[[float], None],
) -> tuple[dict[str, Setting], list[str]]:
    """The settings of all devices but sectionalizers, and the ids of those that never settled.

    A radial network takes one round. In a loop, a device is set again when one below it changes.
    """
    below: dict[str, list[DevicePair]] = defaultdict(list)
    above: dict[str, set[str]] = defaultdict(set)
    for pair in pairs:
        if not pair.same_outage:
            below[pair.upstream].append(pair)
            above[pair.downstream].add(pair.upstream)
    names = [name for name, duty in duties.items() if duty.device.type != "sectionalizer"]
    order, stale = _from_the_loads(sorted(names), below), set(names)
    settings: dict[str, Setting] = {}
    for _ in range(MOST_ROUNDS):
        for name in order:
            if name not in stale:
                continue
            stale.remove(name)
            known = [(p, settings[p.downstream]) for p in below[name] if p.downstream in settings]
            setting = _select(Demands(duties[name], known, book, protection))
            if name not in settings or setting.device != settings[name].device:
                stale |= above[name]
            settings[name] = setting
            progress(len(settings) / len(order))
    return settings, sorted(stale)


def _select(demands: Demands) -> Setting:
    device, post = demands.duty.device, demands.duty.post
    match device:
        case RelayDevice() | RecloserDevice():
            setting = select_controlled(device, demands)
        case FuseDevice():
            setting = select_fuse(device, demands)
        case BreakerDevice():
            setting = select_breaker(device, demands)
        case SectionalizerDevice():
            raise ValueError("a sectionalizer is set from the device above it")
    if post is None or not post.faces_source:
        return setting
    blind = replace(setting.curves, earliest=NO_CURVE, latest=NO_CURVE, fast=NO_CURVE)
    return replace(setting, curves=blind)


def _from_the_loads(names: Sequence[str], below: Mapping[str, list[DevicePair]]) -> list[str]:
    """Each device after those below it, as far as loops allow."""
    order, seen = [], set()
    pending = [(name, False) for name in reversed(names)]
    while pending:
        name, is_done = pending.pop()
        if is_done:
            order.append(name)
        elif name not in seen:
            seen.add(name)
            pending += [(name, True), *((pair.downstream, False) for pair in below[name])]
    return order
