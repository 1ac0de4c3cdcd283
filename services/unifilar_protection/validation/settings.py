"""Faults in one device's settings."""

from collections.abc import Iterator
from dataclasses import replace
from math import isclose

from unifilar.catalogs.curves import electronic_trip
from unifilar.catalogs.fuses import fuse_families, unavailable_families
from unifilar.errors import Problem, problem, unknown_name
from unifilar.schema.base import Input
from unifilar.schema.protection.devices import (
    BreakerDevice,
    Controlled,
    Device,
    FastShots,
    FuseDevice,
    OvercurrentStage,
    RelayDevice,
)
from unifilar_protection.characteristics import DEFINITE_TIME, CurveBook
from unifilar_protection.layout import Layout
from unifilar_protection.selection.fuses import default_family

_ELECTRONIC_DELAYS = ("long_delay_s", "short_pickup_a", "short_delay_s")


def setting_problems(
    device: Device, layout: Layout, book: CurveBook, frequency_hz: float
) -> Iterator[Problem]:
    if isinstance(device, Controlled):
        yield from _controlled(device, book, frequency_hz)
    elif isinstance(device, FuseDevice):
        yield from _band(device, "family", book)
        yield from _fuse(device, layout)
    elif isinstance(device, BreakerDevice):
        yield from _band(device, "trip", book)
        yield from _breaker(device)
    if device.is_fixed:
        blanks = (tuple(path.split(".")) for path in _blanks(device))
        yield from (problem("protection_input.blank_but_fixed", at) for at in blanks)


def _controlled(device: Controlled, book: CurveBook, frequency_hz: float) -> Iterator[Problem]:
    parts = ("phase", device.phase), ("ground", device.ground), ("fast", device.fast)
    for name, part in parts:
        if part is not None:
            yield from (item.under(name) for item in _curve_and_dial(part, book))
        if isinstance(part, OvercurrentStage):
            yield from (item.under(name) for item in _tap(part, device))
    if device.fast is not None and device.fast.shots > len(device.dead_times_s):
        count = len(device.dead_times_s)
        yield problem("protection_input.too_many_fast_shots", ("fast", "shots"), count=count)
    for name, unit, nominal in (("voltage", "pu", 1), ("frequency", "hz", frequency_hz)):
        limits = getattr(device, name)
        for side, sense in (("under", -1), ("over", 1)):
            limit = getattr(limits, f"{side}_{unit}", None)
            if limit is not None and sense * (limit - nominal) <= 0:
                at = (name, f"{side}_{unit}")
                yield problem(f"protection_input.not_{side}_nominal", at, nominal=nominal)


def _curve_and_dial(part: OvercurrentStage | FastShots, book: CurveBook) -> Iterator[Problem]:
    if part.curve in book.bands:
        yield problem("protection_input.band_in_relay", "curve", name=part.curve)
    elif part.curve is not None and part.curve not in book.shapes and part.curve not in book.own:
        yield _unknown_curve(part.curve, book)
    elif part.curve == DEFINITE_TIME:
        if part.dial not in (None, 1):
            yield problem("protection_input.dial_on_definite_time", "dial")
    elif part.delay_s is not None:
        yield problem("protection_input.delay_on_curve", "delay_s")


def _unknown_curve(name: str, book: CurveBook) -> Problem:
    """The recloser curves are too many to list, unless one of them was meant."""
    choices = [c for c in book.shapes if c.startswith("kyle_") == name.lower().startswith("kyle")]
    return replace(problem("protection_input.unknown_curve", "curve", name=name), choices=choices)


def _tap(stage: OvercurrentStage, device: Controlled) -> Iterator[Problem]:
    if stage.tap_a is None:
        return
    ct = device.ct if isinstance(device, RelayDevice) else None
    if ct is None or ct.primary_a is None:
        yield problem("protection_input.tap_without_ct", "tap_a")
    elif stage.pickup_a and not isclose(
        stage.pickup_a, stage.tap_a * ct.primary_a / ct.secondary_a
    ):
        yield from stage.at_most_one("pickup_a", "tap_a")


def _band(device: FuseDevice | BreakerDevice, instead: str, book: CurveBook) -> Iterator[Problem]:
    yield from device.at_most_one(instead, "curve")
    if device.curve is None:
        return
    own = book.own.get(device.curve)
    if own is None and book.bands:
        yield unknown_name(device.curve, book.bands, "curve")
    elif own is None or own.points is not None:
        yield problem("protection_input.no_band", "curve", name=device.curve)


def _fuse(fuse: FuseDevice, layout: Layout) -> Iterator[Problem]:
    if fuse.curve is not None:
        return
    post, is_primary = layout.posts.get(fuse.id), fuse.id in layout.primary_of
    low_voltage = post is not None and post.low_voltage
    name = fuse.family or default_family(is_primary=is_primary, low_voltage=low_voltage)
    if name.lower() in unavailable_families():
        yield problem("protection_input.unavailable_family", "family", name=name)
    elif name not in fuse_families():
        yield unknown_name(name, fuse_families(), "family")
    elif fuse.rating_a is not None and fuse.rating_a not in fuse_families()[name].links:
        ratings = [f"{rating:g}" for rating in fuse_families()[name].links]
        yield problem(
            "protection_input.unknown_rating",
            "rating_a",
            family=name,
            rating_a=fuse.rating_a,
            ratings=ratings,
        )


def _breaker(breaker: BreakerDevice) -> Iterator[Problem]:
    if breaker.curve is not None or breaker.trip == "thermal_magnetic":
        names = [*_ELECTRONIC_DELAYS, "short_i2t", "ground_pickup_a"]
        yield from (problem("protection_input.only_lsig", n) for n in names if getattr(breaker, n))
    if breaker.curve is not None and breaker.instantaneous_a == "auto":
        yield problem("protection_input.not_with_band", "instantaneous_a")
    bands = electronic_trip().delay_bands
    for name in ("short_delay_s", "ground_delay_s"):
        if getattr(breaker, name) not in (None, *bands):
            yield problem("protection_input.unknown_band", name, delays=[f"{s:g}" for s in bands])
    if breaker.rating_a and (breaker.long_pickup_a or 0) > breaker.rating_a:
        yield problem("protection_input.above_rating", "long_pickup_a", rating_a=breaker.rating_a)


def _blanks(device: Device) -> Iterator[str]:
    """Paths of the settings that would have to be selected."""
    if isinstance(device, Controlled):
        yield from _missing(device, "", "phase")
        for name, stage in (("phase", device.phase), ("ground", device.ground)):
            if stage is not None:
                pickup = "tap_a" if stage.tap_a else "pickup_a"
                dial = "delay_s" if stage.curve == DEFINITE_TIME else "dial"
                yield from _missing(stage, f"{name}.", pickup, dial)
                yield from [f"{name}.instantaneous_a"] if stage.instantaneous_a == "auto" else []
        if device.sef is not None:
            yield from _missing(device.sef, "sef.", "pickup_a", "delay_s")
        if device.fast is not None and device.fast.curve == DEFINITE_TIME:
            yield from _missing(device.fast, "fast.", "delay_s")
    elif device.type == "sectionalizer":
        yield from _missing(device, "", "counts", "actuating_a")
    elif device.curve is None:
        yield from _missing(device, "", "rating_a")
        if isinstance(device, BreakerDevice):
            delays = () if device.trip == "thermal_magnetic" else _ELECTRONIC_DELAYS
            yield from _missing(device, "", "long_pickup_a", *delays)
            yield from ["instantaneous_a"] if device.instantaneous_a == "auto" else []


def _missing(part: Input, prefix: str, *names: str) -> Iterator[str]:
    return (prefix + name for name in names if getattr(part, name) is None)
