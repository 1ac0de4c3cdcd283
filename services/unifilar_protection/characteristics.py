"""A device's completed settings as curves."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TypeVar

from unifilar.catalogs.curves import (
    CurveEquation,
    CurveTable,
    ElectronicTrip,
    ThermalMagneticTrip,
    electronic_trip,
    recloser_dials,
    relay_curves,
    thermal_magnetic_trip,
)
from unifilar.catalogs.fuses import FuseLink, as_points, fuse_families
from unifilar.schema.protection.devices import (
    BreakerDevice,
    Controlled,
    Device,
    FuseDevice,
    OvercurrentStage,
)
from unifilar.schema.protection.inputs import Protection, UserCurve
from unifilar_protection.curves import (
    Curve,
    Shape,
    Stage,
    current_at,
    flat_stage,
    squared_stage,
    tabulated_stage,
    timed_stage,
)

T = TypeVar("T")

DEFINITE_TIME = "definite_time"
LONGEST_GRADED_S = 300.0
"""Slower than this, a device is taken not to act on a fault."""
NO_CURVE = Curve(())

_LONG_DELAY_AT = 6
_SHORT_I2T_UP_TO = 10
_EARLIEST, _LATEST = 0, 1


def settled(value: T | None) -> T:
    """A setting that selection has filled in, or that validation has required."""
    if value is None:
        raise ValueError("a setting is still blank")
    return value


@dataclass(frozen=True)
class Characteristic:
    earliest: Curve
    latest: Curve
    pickup_a: float
    """Of the timed phase stage; for a fuse, what clears it in 300 s."""
    ground_pickup_a: float | None = None
    fast: Curve | None = None
    interrupting_s: float = 0.0
    """Clearing time is the latest time plus this."""
    current_limiting: bool = False

    def clearing_s(self, phase_a: float, residual_a: float) -> float:
        return self.latest.at(phase_a, residual_a) + self.interrupting_s


class CurveBook:
    """The catalogues together with the user's own curves."""

    def __init__(self, protection: Protection) -> None:
        self.own: Mapping[str, UserCurve] = {curve.id: curve for curve in protection.curves}
        self.shapes: dict[str, Shape] = {DEFINITE_TIME: None, **relay_curves()}
        self.bands: dict[str, FuseLink] = {}
        for curve in protection.curves:
            if curve.points is not None:
                self.shapes[curve.id] = CurveTable(as_points(curve.points), recloser_dials())
            elif curve.melt is not None and curve.clear is not None:
                self.bands[curve.id] = FuseLink(as_points(curve.melt), as_points(curve.clear))

    def characteristic(self, device: Device) -> Characteristic:
        if isinstance(device, Controlled):
            return self.controlled(device)
        if isinstance(device, BreakerDevice) and device.curve is not None:
            return _banded_breaker(device, self.bands[device.curve])
        if isinstance(device, FuseDevice) and device.curve is not None:
            limiting = self.own[device.curve].current_limiting
            return link_characteristic(self.bands[device.curve], current_limiting=limiting)
        if isinstance(device, FuseDevice):
            family = fuse_families()[settled(device.family)]
            link = family.links[settled(device.rating_a)]
            return link_characteristic(link, current_limiting=family.current_limiting)
        if isinstance(device, BreakerDevice):
            return _breaker(device)
        return Characteristic(NO_CURVE, NO_CURVE, device.actuating_a or 0.0)

    def controlled(self, device: Controlled, phase_multiplier: float = 1.0) -> Characteristic:
        """A relay or recloser, with its phase pickups raised by a restraint if one is given."""
        slow, fast, flat = [], [], []
        for stage, on_residual in ((device.phase, False), (device.ground, True)):
            if stage is None:
                continue
            raised = 1.0 if on_residual else phase_multiplier
            pickup_a = raised * settled(stage.pickup_a)
            slow.append(self.timed(stage, pickup_a, on_residual=on_residual))
            if (shots := device.fast) is not None:
                dial = settled(shots.delay_s) if shots.curve == DEFINITE_TIME else shots.dial
                shape = self.shapes[shots.curve]
                fast.append(
                    timed_stage(
                        shape,
                        pickup_a=pickup_a,
                        dial=dial,
                        on_residual=on_residual,
                        max_multiple=self._set_multiple(stage),
                    )
                )
            if isinstance(stage.instantaneous_a, int | float):
                pickup_a, delay_s = raised * stage.instantaneous_a, stage.instantaneous_delay_s
                flat.append(flat_stage(pickup_a=pickup_a, delay_s=delay_s, on_residual=on_residual))
        if device.sef is not None:
            pickup_a, delay_s = settled(device.sef.pickup_a), settled(device.sef.delay_s)
            flat.append(flat_stage(pickup_a=pickup_a, delay_s=delay_s, on_residual=True))
        curve = Curve(slow + flat)
        return Characteristic(
            curve,
            curve,
            slow[0].pickup_a,
            ground_pickup_a=device.ground.pickup_a if device.ground else None,
            fast=Curve(fast + flat) if fast else None,
            interrupting_s=device.interrupting_time_s,
        )

    def timed(self, stage: OvercurrentStage, pickup_a: float, *, on_residual: bool) -> Stage:
        return timed_stage(
            self.shapes[settled(stage.curve)],
            pickup_a=pickup_a,
            dial=settled(stage.delay_s if stage.curve == DEFINITE_TIME else stage.dial),
            on_residual=on_residual,
            adder_s=stage.time_adder_s,
            min_time_s=stage.min_time_s,
            max_multiple=stage.max_multiple,
        )

    def _set_multiple(self, stage: OvercurrentStage) -> float | None:
        """The stage's `max_multiple`, unless that only repeats its own curve's."""
        shape = self.shapes[settled(stage.curve)]
        is_own = isinstance(shape, CurveEquation) and stage.max_multiple == shape.max_multiple
        return None if is_own else stage.max_multiple


def link_characteristic(link: FuseLink, *, current_limiting: bool = False) -> Characteristic:
    """Past its last point, clearing keeps its time: an expulsion fuse waits for a current zero."""
    pickup_a = current_at(link.clear, LONGEST_GRADED_S)
    return Characteristic(
        Curve([tabulated_stage(link.melt, keeps_i2t=True)]),
        Curve([tabulated_stage(link.clear, keeps_i2t=False, pickup_a=pickup_a)]),
        pickup_a,
        current_limiting=current_limiting,
    )


def _banded_breaker(device: BreakerDevice, band: FuseLink) -> Characteristic:
    """Like any breaker, and unlike a fuse, it picks up where its latest edge begins."""
    earliest, latest = (
        Curve([stage, *_instantaneous(device, electronic_trip(), edge)])
        for edge, stage in (
            (_EARLIEST, tabulated_stage(band.melt, keeps_i2t=True)),
            (_LATEST, tabulated_stage(band.clear, keeps_i2t=False)),
        )
    )
    return Characteristic(earliest, latest, latest.stages[0].pickup_a)


def _breaker(device: BreakerDevice) -> Characteristic:
    stages = _thermal_magnetic if device.trip == "thermal_magnetic" else _electronic
    earliest, latest = (Curve(list(stages(device, edge))) for edge in (_EARLIEST, _LATEST))
    ground = next((stage.pickup_a for stage in latest.stages if stage.on_residual), None)
    return Characteristic(earliest, latest, latest.stages[0].pickup_a, ground)


def _instantaneous(
    device: BreakerDevice, trip: ElectronicTrip | ThermalMagneticTrip, edge: int
) -> Iterator[Stage]:
    if isinstance(device.instantaneous_a, int | float):
        pickup_a = trip.instantaneous_pickup[edge] * device.instantaneous_a
        yield flat_stage(pickup_a=pickup_a, delay_s=trip.instantaneous_time_s[edge])


def _thermal_magnetic(device: BreakerDevice, edge: int) -> Iterator[Stage]:
    trip = thermal_magnetic_trip()
    yield tabulated_stage(trip.thermal[edge], keeps_i2t=True, scale_a=settled(device.long_pickup_a))
    yield from _instantaneous(device, trip, edge)


def _electronic(device: BreakerDevice, edge: int) -> Iterator[Stage]:
    trip, long_a = electronic_trip(), settled(device.long_pickup_a)
    band_s = trip.delay_bands[settled(device.short_delay_s)][edge]
    yield squared_stage(
        pickup_a=trip.long_pickup[edge] * long_a,
        through=(_LONG_DELAY_AT * long_a, trip.long_time[edge] * settled(device.long_delay_s)),
        floor_s=band_s,
    )
    short_a = trip.short_pickup[edge] * settled(device.short_pickup_a)
    if device.short_i2t:
        knee = _SHORT_I2T_UP_TO * long_a, band_s
        yield squared_stage(pickup_a=short_a, through=knee, floor_s=band_s)
    else:
        yield flat_stage(pickup_a=short_a, delay_s=band_s)
    yield from _instantaneous(device, trip, edge)
    if device.ground_pickup_a is not None:
        yield flat_stage(
            pickup_a=trip.short_pickup[edge] * device.ground_pickup_a,
            delay_s=trip.delay_bands[device.ground_delay_s][edge],
            on_residual=True,
        )
