"""Sectionalizers: their settings follow from the device whose interruptions they count."""

from collections.abc import Iterator

from unifilar.checks import check
from unifilar.schema.protection.devices import SectionalizerDevice
from unifilar.schema.results import Check, CheckStatus
from unifilar_protection.characteristics import settled
from unifilar_protection.grading import Setting, shots_of
from unifilar_protection.scheme import Scheme
from unifilar_protection.selection.demands import MINIMUM
from unifilar_protection.sweep import ROUNDING

_ACTUATING_SHARE = 0.8
_COUNTS_OVER_FAST_SHOTS = 2
"""One count for the fuse that blows, and one more to open on."""


def set_sectionalizers(scheme: Scheme) -> Iterator[tuple[Setting, Check | None]]:
    """Each one completed, with its check if it stands on the network."""
    devices = [d for d in scheme.protection.devices if isinstance(d, SectionalizerDevice)]
    owners: dict[int, str] = {}
    for name, zone in scheme.zones() if devices else ():
        owners |= {way.head: name for way in zone.entries if way.head not in owners}
    for device in devices:
        post = scheme.duties[device.id].post
        above = scheme.settings[owners[post.element]] if post and post.element in owners else None
        if post is None or above is None:
            check_made = None if post is None else _check(device, "fail", "nothing_above")
            yield Setting(device, scheme.book.characteristic(device)), check_made
            continue
        referred = scheme.layout.posts[above.device.id].voltage_kv / post.voltage_kv
        highest_a = _ACTUATING_SHARE * above.curves.pickup_a * referred
        chosen = {"counts": max(1, shots_of(above.device)[1] - 1), "actuating_a": highest_a}
        blanks = {name: value for name, value in chosen.items() if getattr(device, name) is None}
        completed = device.model_copy(update=blanks)
        setting = Setting(
            completed, scheme.book.characteristic(completed), dict.fromkeys(blanks, MINIMUM)
        )
        yield setting, _judge(scheme, completed, above, highest_a)


def _judge(scheme: Scheme, device: SectionalizerDevice, above: Setting, highest_a: float) -> Check:
    duty, layout = scheme.duties[device.id], scheme.layout
    counts, actuating_a = settled(device.counts), settled(device.actuating_a)
    fast_shots, shots = shots_of(above.device)
    below = [layout.devices[layout.looking[way]] for zone, _ in duty.zones for way in zone.exits]
    over_fuse = any(other.type == "fuse" for other in below)
    findings: list[tuple[bool, CheckStatus, str | None]] = [
        (shots == 1, "fail", "no_reclosing"),
        (counts >= shots, "fail", "too_many_counts"),
        (actuating_a > highest_a * (1 + ROUNDING), "fail", "too_high"),
        (actuating_a < (duty.load_a or 0) * (1 - ROUNDING), "fail", "under_load"),
        (over_fuse and counts < fast_shots + _COUNTS_OVER_FAST_SHOTS, "warn", "fuse_below"),
        (True, "pass", None),
    ]
    status, variant = next((status, variant) for found, status, variant in findings if found)
    made = _check(device, status, variant, limit=shots - 1)
    made["figures"] |= {
        "above": above.device.id,
        "shots": shots,
        "actuating_a": actuating_a,
        "highest_a": highest_a,
        "load_a": duty.load_a,
        "least_counts": fast_shots + _COUNTS_OVER_FAST_SHOTS,
    }
    return made


def _check(
    device: SectionalizerDevice, status: CheckStatus, variant: str | None, limit: int | None = None
) -> Check:
    return check(
        "sectionalizer",
        subject=device.id,
        status=status,
        value=device.counts,
        limit=limit,
        unit="",
        reference="IEEE Std C37.63",
        variant=variant,
    )
