"""The devices that may stand at a post, and each as the protection section takes it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from unifilar.catalogs.conductors import conductor_types
from unifilar.catalogs.fuses import fuse_families
from unifilar.checks import note
from unifilar.messages import term
from unifilar.schema.plant.kinds import CT_LEAD
from unifilar_imports.plant.diagram import MAIN, Post
from unifilar_imports.plant.tracing import Notes, Traced

TYPES_AT: Mapping[str, tuple[str, ...]] = {
    MAIN: ("relay", "fuse"),
    "primary": ("fuse", "relay"),
    "switchboard": ("breaker", "thermal_magnetic", "fuse", "relay"),
    "feeder": ("breaker", "thermal_magnetic", "fuse", "relay"),
}
"""In order of preference."""
SETTINGS_OF: Mapping[str, tuple[str, ...]] = {
    "fuse": ("fuse_family", "three_pole", "rating_a"),
    "breaker": ("rating_a", "pickup_a", "instantaneous_a"),
    "thermal_magnetic": ("rating_a", "instantaneous_a"),
    "relay": (
        *("pickup_a", "instantaneous_a", "curve", "dial", "interrupting_time_s"),
        *("ct_primary_a", "ct_lead_size", "ct_lead_length_m", "ct_burden_ohm"),
    ),
}
SETTINGS = tuple(dict.fromkeys(name for names in SETTINGS_OF.values() for name in names))
LOW_VOLTAGE_FUSE = "gg"
LOW_VOLTAGE_POSITIONS = ("switchboard", "feeder")

_FAMILIES_AT = {MAIN: ("t", "k", "sm4_e"), "primary": ("sm4_e", "cef", "k", "t")}
_SWITCH_FUSES = ("sm4_e", "cef")
_FAST_BREAKER_S = 0.05
_CURVES = ("iec_very_inverse", "iec_extremely_inverse")


@dataclass(frozen=True)
class Option:
    """One way to fill the blanks that the protection section does not select by itself."""

    type: str
    family: str | None = None
    curve: str | None = None
    instantaneous: bool = False
    """True has an instantaneous stage selected."""
    interrupting_time_s: float | None = None


def options_at(post: Post) -> list[Option]:
    """All that agree with what the designer gave, in order of preference."""
    given = [name for name in SETTINGS if post.given.given(name)]
    types = [
        kind
        for kind in TYPES_AT[post.position]
        if post.given.type in (None, kind) and all(name in SETTINGS_OF[kind] for name in given)
    ]
    if post.position in LOW_VOLTAGE_POSITIONS and len(types) > 1:
        types = [kind for kind in types if kind != "relay"]
    return [option for kind in types for option in _options(kind, post)]


def _options(kind: str, post: Post) -> Iterator[Option]:
    given = post.given
    stages = [False] if given.instantaneous_a or kind == "thermal_magnetic" else [False, True]
    if kind == "fuse":
        yield from (Option(kind, family=family) for family in _families(post))
    elif kind == "relay":
        curves = (given.curve,) if given.curve else _CURVES
        # A relay whose dial is given is first taken as it was described.
        stages = stages if given.dial else stages[::-1]
        yield from (Option(kind, None, curve, stage) for stage in stages for curve in curves)
        if given.interrupting_time_s is None:
            yield from (Option(kind, None, c, stages[0], _FAST_BREAKER_S) for c in curves)
    else:
        yield from (Option(kind, instantaneous=stage) for stage in stages)


def _families(post: Post) -> list[str]:
    if post.given.fuse_family:
        return [post.given.fuse_family]
    usual, rating_a = _FAMILIES_AT.get(post.position, (LOW_VOLTAGE_FUSE,)), post.given.rating_a
    fitting = [name for name in usual if rating_a in (None, *fuse_families()[name].links)]
    return fitting or [usual[-1]]


def is_at_far_end(post: Post, option: Option) -> bool:
    """A main relay stands in the incoming cell, but a main fuse at the pole."""
    return post.position == "switchboard" or (post.position == MAIN and option.type == "relay")


def device(post: Post, option: Option, notes: Notes) -> Traced:
    build = {"fuse": _fuse, "relay": _relay}.get(option.type, _breaker)
    found = build(post, option, notes)
    if post.given.type is None:
        kind = term(f"plant_form.choices.device.{option.type}")
        notes.add("chosen", note("plant.chosen.type", type=kind), post.id)
    if option.instantaneous:
        notes.add("chosen", note("plant.chosen.instantaneous"), post.id)
    if post.origin[0] != "devices":
        found.sources = {}
    end = "to" if is_at_far_end(post, option) else None
    return found.adding(id=post.id, branch=post.branch, end=end)


def _fuse(post: Post, option: Option, notes: Notes) -> Traced:
    given, three_pole = post.given, post.given.three_pole == "yes"
    if given.fuse_family is None:
        family = term(f"plant_form.choices.fuse.{option.family}")
        notes.add("chosen", note("plant.chosen.family", family=family), post.id)
        if given.three_pole is None and post.position != MAIN and option.family in _SWITCH_FUSES:
            three_pole = True
            notes.add("chosen", note("plant.chosen.three_pole"), post.id)
    fuse = notes.copy(given, post.origin, "rating_a", family="fuse_family")
    return fuse.adding(type="fuse", family=option.family, three_pole=three_pole or None)


def _breaker(post: Post, option: Option, notes: Notes) -> Traced:
    breaker = notes.copy(
        post.given, post.origin, "rating_a", "instantaneous_a", long_pickup_a="pickup_a"
    )
    trip = "lsig" if option.type == "breaker" else option.type
    if trip == "thermal_magnetic":  # Its rating is its overload setting.
        breaker.adding(long_pickup_a=post.given.rating_a)
    return breaker.adding(type="breaker", trip=trip, **_instantaneous(option))


def _relay(post: Post, option: Option, notes: Notes) -> Traced:
    given, origin = post.given, post.origin
    if given.curve is None:
        curve = term(f"plant_form.choices.curve.{option.curve}")
        notes.add("chosen", note("plant.chosen.curve", curve=curve), post.id)
    if option.interrupting_time_s:
        fast = note("plant.chosen.fast_breaker", time_s=option.interrupting_time_s)
        notes.add("chosen", fast, post.id)
    phase = notes.copy(given, origin, "curve", "dial", "pickup_a", "instantaneous_a")
    ct = notes.copy(
        given,
        origin,
        primary_a="ct_primary_a",
        burden_ohm="ct_burden_ohm",
        lead_length_m="ct_lead_length_m",
    )
    if given.ct_lead_size:
        lead = conductor_types()[CT_LEAD].sizes[given.ct_lead_size]
        ct.adding(lead_ohm_per_km=lead.resistance_ohm_per_km)
    return notes.copy(given, origin, "interrupting_time_s").adding(
        type="relay",
        interrupting_time_s=option.interrupting_time_s,
        phase=phase.adding(curve=option.curve, **_instantaneous(option)),
        ground={"curve": option.curve, **_instantaneous(option)},
        ct=ct or None,
    )


def _instantaneous(option: Option) -> dict[str, Any]:
    return {"instantaneous_a": "auto"} if option.instantaneous else {}
