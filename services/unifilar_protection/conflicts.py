"""Failed checks that involve selected settings, and what holds those settings up."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from operator import attrgetter

from unifilar.checks import check, status_of
from unifilar.messages import Figure, term
from unifilar.schema.protection.results import SettingConflict
from unifilar.schema.results import Check
from unifilar_protection.grading import Setting
from unifilar_protection.selection.demands import INRUSH, LOAD, MINIMUM

_PICKUPS = ("phase.pickup_a", "long_pickup_a", "rating_a")
_TIMES = ("phase.dial", "phase.delay_s", "short_delay_s", "short_pickup_a", "long_delay_s")
_GROUND_PICKUPS = ("sef.pickup_a", "ground.pickup_a")
_GROUND_TIMES = ("ground.dial", "ground.delay_s", "sef.delay_s")
_BLAMED: Mapping[str, tuple[Sequence[str], Sequence[str]]] = {
    "sensitivity": (_GROUND_PICKUPS, _PICKUPS),
    "load_pickup": ((), _PICKUPS),
    "nec_450_3": ((), _PICKUPS),
}
"""The settings that a check depends on most, in a ground fault and in any. Times, by default."""
_DEVICE_FIGURES = ("upstream", "downstream", "device")


def find_conflicts(
    checks: Sequence[Check], settings: Mapping[str, Setting]
) -> list[SettingConflict]:
    conflicts: list[SettingConflict] = []
    for failed in (item for item in checks if item["status"] == "fail"):
        figures = failed["figures"]
        involved = [figures[key] for key in _DEVICE_FIGURES if key in figures] or [
            failed["subject"]
        ]
        for name in involved:
            setting = settings[name]
            if (path := _blamed(failed, setting)) is not None:
                conflicts.append(
                    {
                        "device": name,
                        "setting": path,
                        "value": attrgetter(path)(setting.device),
                        "raised_by": setting.raised_by[path],
                        "check": failed["id"],
                        "subject": failed["subject"],
                    }
                )
    return conflicts


def check_selections(
    conflicts: Sequence[SettingConflict], settings: Mapping[str, Setting]
) -> Iterator[Check]:
    """One check for each device that has selected settings."""
    by_device = defaultdict(list)
    for conflict in conflicts:
        by_device[conflict["device"]].append(conflict)
    for name, setting in settings.items():
        if not setting.raised_by or setting.device.source is not None:
            continue
        own, figures = by_device[name], {"settings": list(setting.raised_by)}
        made = check(
            "selection",
            subject=name,
            status=status_of(not own),
            value=len(own),
            limit=0,
            unit="",
            reference="IEEE Std 242",
            variant="conflict" if own else None,
        )
        made["figures"] = figures | (_described(own[0]) if own else {})
        yield made


def _blamed(failed: Check, setting: Setting) -> str | None:
    """The selected setting that the check most depends on. A CT counts only for its own check."""
    is_ct = failed["id"] == "ct_saturation"
    selected = [path for path in setting.raised_by if path.startswith("ct.") == is_ct]
    ground, others = _BLAMED.get(failed["id"], (_GROUND_TIMES, _TIMES + _PICKUPS))
    likely = [*(ground if failed["figures"].get("to_ground") else ()), *others, *selected]
    return next((path for path in likely if path in selected), None)


def _described(conflict: SettingConflict) -> dict[str, Figure]:
    reason = conflict["raised_by"]
    is_pair = reason not in (LOAD, INRUSH, MINIMUM)
    return {
        "setting": conflict["setting"],
        "selected": conflict["value"],
        "raised_by": f"`{reason}`" if is_pair else term(f"protection.reasons.{reason}"),
        "failed": term(f"protection.checks.{conflict['check']}.title"),
        "failed_subject": conflict["subject"],
    }
