"""Trying kinds of device until the protection passes, and growing cables to outlast their faults.

The protection section selects ratings and settings by itself; what is tried here is the type, the
fuse family, the curve, and whether there is an instantaneous stage.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from unifilar.schema.protection.results import ProtectionResult
from unifilar.schema.results import Check
from unifilar_imports.plant.design import Design
from unifilar_imports.plant.devices import LOW_VOLTAGE_POSITIONS, options_at
from unifilar_imports.plant.diagram import MAIN, UTILITY_RELAY, Post
from unifilar_imports.plant.sections import trial

_ORDER = ("primary", MAIN, "feeder", "switchboard")
_MOST_GROWTHS = 6
_FORM_NAMES = {
    "rating_a": "rating_a",
    "long_pickup_a": "pickup_a",
    "phase.pickup_a": "pickup_a",
    "phase.dial": "dial",
    "ct.primary_a": "ct_primary_a",
}


def choose_devices(design: Design) -> None:
    has_relay = design.plant.utility and design.plant.utility.relay_curve
    if not (design.diagram.posts or has_relay) or (result := _graded(design)) is None:
        return
    for position in _ORDER:
        result = _try_options(design, position, result)
    result = _grow_cables(design, result)
    design.settings = {post.id: _selected(result, post) for post in design.diagram.posts}


def _graded(design: Design) -> ProtectionResult | None:
    return trial(design, "protection")["results"].get("protection")


def _try_options(design: Design, position: str, result: ProtectionResult) -> ProtectionResult:
    """Each transformer's devices in one position take the option under which it fails least.

    Transformers hardly affect each other, so one trial serves for all of them.
    """
    failures = _failures(design, result)
    posts = [
        post
        for post in design.diagram.posts
        if post.position == position
        and (position not in LOW_VOLTAGE_POSITIONS or failures[post.transformer])
    ]
    options = {post.id: options_at(post) for post in posts}
    start, best = dict(design.options), dict(design.options)
    fewest = {post.transformer: _score(failures, post) for post in posts}
    for index in range(1, max(map(len, options.values()), default=0)):
        failing = [p for p in posts if fewest[p.transformer] and index < len(options[p.id])]
        tried = {post.id: options[post.id][index] for post in failing}
        design.options = best | tried
        if not tried or (graded := _graded(design)) is None:
            continue
        failures = _failures(design, graded)
        # An unusual type of device is worth having only if it mends everything.
        better = [
            post
            for post in failing
            if _score(failures, post)
            < (fewest[post.transformer] if tried[post.id].type == start[post.id].type else 1)
        ]
        best |= {post.id: tried[post.id] for post in better}
        fewest |= {post.transformer: _score(failures, post) for post in better}
    design.options = best
    return result if best == start else _graded(design) or result


def _score(failures: Counter[str | None], post: Post) -> int:
    if post.transformer is None:
        return failures.total()
    return failures[post.transformer] + failures[None]


def _failures(design: Design, result: ProtectionResult) -> Counter[str | None]:
    """How many failed checks a device might mend, by the transformer that they concern."""
    owners = {post.id: post.transformer for post in design.diagram.posts}

    def owner(check: Check) -> str | None:
        if check["id"] in ("transformer_damage", "nec_450_3"):
            return check["subject"]
        names = [check["figures"].get("device") or "", *check["subject"].split(">")]
        return next((found for name in names if (found := owners.get(name))), None)

    return Counter(
        owner(check)
        for check in result["checks"]
        if check["status"] == "fail" and not _is_beyond_devices(design, check)
    )


def _is_beyond_devices(design: Design, check: Check) -> bool:
    if check["id"] == "conductor_damage":
        can_grow = check["subject"] in design.demands and check["figures"]["needed_mm2"]
        return bool(can_grow) or check["figures"]["device"] == UTILITY_RELAY
    # A failed selection only repeats another failure.
    return check["id"] == "selection" or check["subject"] == UTILITY_RELAY


def _grow_cables(design: Design, result: ProtectionResult) -> ProtectionResult:
    for _ in range(_MOST_GROWTHS):
        before = design.cables()
        for check in result["checks"]:
            if check["id"] == "conductor_damage" and check["subject"] in design.demands:
                demand = design.demands[check["subject"]]
                if check["status"] == "fail":
                    demand.area_mm2 = max(demand.area_mm2, check["figures"]["needed_mm2"] or 0)
        for line, setting_a in _overload_settings(design, result):
            design.demands[line].ampacity_a = max(design.demands[line].ampacity_a, setting_a)
        if design.cables() == before:
            break
        result = _graded(design) or result
    return result


def _overload_settings(design: Design, result: ProtectionResult) -> Iterator[tuple[str, float]]:
    """A low-voltage cable is rated for all that its device lets through without end."""
    for post in design.diagram.posts:
        line = post.branch.removeprefix("lines/")
        if post.position in LOW_VOLTAGE_POSITIONS and line in design.demands:
            settings = result["devices"][post.id]["settings"]
            paths = ("long_pickup_a", "rating_a", "phase.pickup_a")
            yield line, next(filter(None, (_setting(settings, path) for path in paths)), 0)


def _selected(result: ProtectionResult, post: Post) -> dict[str, float]:
    found = result["devices"][post.id]
    return {
        name: value
        for path, name in _FORM_NAMES.items()
        if path in found["selected"] and (value := _setting(found["settings"], path))
    }


def _setting(settings: Any, path: str) -> float | None:
    for key in path.split("."):
        settings = settings.get(key) if isinstance(settings, Mapping) else None
    return settings if isinstance(settings, int | float) else None
