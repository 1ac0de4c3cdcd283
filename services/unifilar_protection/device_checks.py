"""The checks of one device against its load and its own faults, and those of one pair."""

from collections.abc import Iterator

from unifilar.checks import check, status_of
from unifilar.messages import Figure, term
from unifilar.schema.protection.devices import BreakerDevice, Controlled, Device, FuseDevice
from unifilar.schema.protection.results import PairGrading
from unifilar.schema.results import Check
from unifilar_protection.characteristics import CurveBook, settled
from unifilar_protection.currents import LINE_TO_GROUND
from unifilar_protection.curves import finite_or_none
from unifilar_protection.duties import Duty
from unifilar_protection.grading import MELTING_SHARE, Grading, Setting
from unifilar_protection.inrush import worst_inrush
from unifilar_protection.sweep import ROUNDING

_COLD_LOAD_FACTOR = 2
_BUFF_BOOK = "IEEE Std 242"


def overload_setting_a(device: Device) -> float | None:
    """Its phase pickup, Ir or fuse rating. A user's curve may come with none."""
    if isinstance(device, Controlled):
        return settled(device.phase).pickup_a
    if isinstance(device, BreakerDevice):
        return device.long_pickup_a or device.rating_a
    return device.rating_a if isinstance(device, FuseDevice) else None


def check_device(duty: Duty, setting: Setting, book: CurveBook) -> Iterator[Check]:
    if duty.load_a is not None:
        yield _load_pickup(duty, setting, book, duty.load_a)
    if duty.post is not None:
        yield from _instantaneous_reach(duty, setting.device)
    if duty.transformers_a:
        point = worst_inrush(duty, setting, book)
        stands_s = finite_or_none(point.stands_s)
        restrained = point.passes and point.stands_s <= point.duration_s
        yield check(
            "inrush",
            subject=duty.device.id,
            status=status_of(point.passes, "fail" if duty.is_primary else "warn"),
            value=stands_s,
            limit=point.duration_s,
            unit="s",
            reference=_BUFF_BOOK,
            variant="untouched" if stands_s is None else "restrained" if restrained else None,
            current_a=point.current_a,
        )


def _load_pickup(duty: Duty, setting: Setting, book: CurveBook, load_a: float) -> Check:
    device = setting.device
    set_a = overload_setting_a(device) or book.characteristic(device).earliest.stages[0].pickup_a
    carries, restarts, raised_a = set_a >= load_a * (1 - ROUNDING), True, set_a
    if isinstance(device, Controlled) and not (duty.low_voltage or duty.serves_transformer):
        raised_a *= device.cold_load.multiplier if device.cold_load else 1
        restarts = raised_a >= _COLD_LOAD_FACTOR * load_a * (1 - ROUNDING)
    return check(
        "load_pickup",
        subject=device.id,
        status=status_of(restarts, "warn") if carries else "fail",
        value=set_a,
        limit=load_a,
        unit="A",
        reference=_BUFF_BOOK,
        variant="cold_load" if carries and not restarts else None,
        raised_a=raised_a,
        cold_load_a=_COLD_LOAD_FACTOR * load_a,
    )


def _instantaneous_reach(duty: Duty, device: Device) -> Iterator[Check]:
    """One check, for the stage that comes nearest to being out of reach."""
    phase = device if isinstance(device, BreakerDevice) else getattr(device, "phase", None)
    ground_a = float(duty.close_in_residual_a[LINE_TO_GROUND])
    stages = [
        (stage.instantaneous_a, fault_a, name)
        for stage, fault_a, name in (
            (phase, duty.three_phase_a, "phase"),
            (getattr(device, "ground", None), ground_a, "ground"),
        )
        if stage is not None and isinstance(stage.instantaneous_a, int | float)
    ]
    if stages:
        pickup_a, fault_a, name = min(stages, key=lambda stage: stage[1] / stage[0])
        yield check(
            "instantaneous_reach",
            subject=device.id,
            status=status_of(pickup_a <= fault_a, "warn"),
            value=pickup_a,
            limit=fault_a,
            unit="A",
            reference=_BUFF_BOOK,
            stage=term(f"protection.stages.{name}"),
        )


def check_pair(grading: Grading, result: PairGrading) -> Iterator[Check]:
    names: dict[str, Figure] = {"upstream": result["upstream"], "downstream": result["downstream"]}
    variant: str | None
    if result["current_a"] is None:
        variant = "never"
    elif result["margin_s"] is None:
        variant = "upstream_only"
    elif result["status"] == "warn":
        variant = "same_outage"
    else:
        variant = "melting" if grading.by_melting else None
    yield check(
        "selectivity",
        subject=grading.pair.key,
        status=result["status"],
        value=result["margin_s"],
        limit=result["required_s"],
        unit="s",
        reference=_BUFF_BOOK,
        variant=variant,
        fault=term(f"protection.faults.{result['fault']}"),
        to_ground=result["fault"] in ("line_to_ground", "two_lines_to_ground"),
        current_a=result["current_a"],
        short_from_a=result["short_from_a"],
        short_to_a=result["short_to_a"],
        ratio_pct=100 * (result["time_ratio"] or 0.0),
        allowed_pct=100 * MELTING_SHARE,
        **names,
    )
    if grading.saves_fuse:
        faults = result["faults"].values()
        lost = [a for fault in faults if (a := fault["saving_lost_at_a"]) is not None]
        yield check(
            "fuse_saving",
            subject=grading.pair.key,
            status=status_of(not lost, "warn"),
            value=min(lost, default=None),
            limit=max(fault["max_current_a"] for fault in faults),
            unit="A",
            reference="Eaton TD132010EN",
            variant="lost" if lost else None,
            **names,
        )
