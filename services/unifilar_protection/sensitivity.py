"""Whether a device detects the weakest faults of its zone, and the largest fuse that it allows."""

from functools import cache

import numpy as np

from unifilar.catalogs.fuses import fuse_families
from unifilar.checks import check
from unifilar.messages import term
from unifilar.schema.protection.devices import Controlled, FuseDevice
from unifilar.schema.protection.inputs import GRADED_FAULTS, GradedFault
from unifilar.schema.protection.results import DeviceSensitivity
from unifilar.schema.results import Check, CheckStatus
from unifilar_protection.characteristics import link_characteristic
from unifilar_protection.curves import NEVER, Curve
from unifilar_protection.grading import fixed_margin_s
from unifilar_protection.scheme import Scheme
from unifilar_protection.sweep import ROUNDING
from unifilar_protection.zones import zone_of

SENSED_FAULTS: tuple[GradedFault, ...] = ("line_to_line", "line_to_ground")


def sensitivity_of(scheme: Scheme, name: str) -> dict[GradedFault, DeviceSensitivity | None]:
    """The least, over its zone, of current over pickup for the stage that does best."""
    stages = scheme.settings[name].curves.latest.stages
    phase_pickup_a = min((s.pickup_a for s in stages if not s.on_residual), default=NEVER)
    ground_pickup_a = min((s.pickup_a for s in stages if s.on_residual), default=NEVER)
    found: dict[GradedFault, list[DeviceSensitivity]] = {fault: [] for fault in SENSED_FAULTS}
    for zone, _ in scheme.duties[name].zones if name in scheme.layout.tripping else ():
        seen = scheme.faults.weakest(zone)
        if not seen.graded.any():
            # The last zone round a ring takes in the ring's own supply, and opening that leaves no
            # current. What the device can clear ends at the one that faces it.
            zone = zone_of(scheme.layout, zone.way, to_any_device=True)
            seen = scheme.faults.weakest(zone)
        by_phase, by_ground = seen.phase_a / phase_pickup_a, seen.residual_a / ground_pickup_a
        ratios = np.where(seen.graded, np.maximum(by_phase, by_ground), NEVER)
        currents_a = np.where(by_ground > by_phase, seen.residual_a, seen.phase_a)
        for fault in SENSED_FAULTS:
            row = GRADED_FAULTS.index(fault)
            place = ratios[row].argmin()
            if seen.graded[row, place]:
                found[fault].append(
                    {
                        "current_a": float(currents_a[row, place]),
                        "ratio": float(ratios[row, place]),
                        "bus": scheme.layout.topology.bus_ids[zone.places.bus[place]],
                    }
                )
    return {f: min(each, key=lambda s: s["ratio"], default=None) for f, each in found.items()}


def check_sensitivity(
    scheme: Scheme, name: str, found: dict[GradedFault, DeviceSensitivity | None]
) -> Check | None:
    protection, device = scheme.protection, scheme.settings[name].device
    graded = [(f, s) for f, s in found.items() if s is not None and f in protection.faults]
    if not graded:
        return None
    fault, weakest = min(graded, key=lambda item: item[1]["ratio"])
    min_breaking_a = device.min_breaking_a if isinstance(device, FuseDevice) else None
    status: CheckStatus = "warn"
    if not weakest["ratio"] > 1:
        status, variant = "fail", "blind"
    elif weakest["current_a"] < (min_breaking_a or 0):
        variant = "below_breaking"
    else:
        variant = None
        status = "pass" if weakest["ratio"] >= protection.sensitivity_factor else "warn"
    return check(
        "sensitivity",
        subject=name,
        status=status,
        value=weakest["ratio"],
        limit=protection.sensitivity_factor,
        unit="",
        reference="IEEE Std 242",
        variant=variant,
        fault=term(f"protection.faults.{fault}"),
        current_a=weakest["current_a"],
        bus=weakest["bus"],
        min_breaking_a=min_breaking_a,
        to_ground=fault == "line_to_ground",
    )


def largest_fuse_a(scheme: Scheme, name: str) -> float | None:
    """The largest T link with margin in a close-in fault through the ground resistance."""
    duty, setting = scheme.duties[name], scheme.settings[name]
    trip_s = setting.curves.earliest.at(*duty.resistive_ground_a)
    if not isinstance(setting.device, Controlled) or duty.low_voltage or trip_s == NEVER:
        return None
    allowed_s = trip_s - fixed_margin_s(setting.device, None, scheme.protection.cti_s) + ROUNDING
    fault_a = duty.resistive_ground_a[0]
    return next((rating for rating, clear in _t_links() if clear.at(fault_a) <= allowed_s), None)


@cache
def _t_links() -> list[tuple[float, Curve]]:
    """Ratings and clearing curves, the largest first."""
    links = fuse_families()["t"].links
    return [(rating, link_characteristic(links[rating]).latest) for rating in reversed(list(links))]
