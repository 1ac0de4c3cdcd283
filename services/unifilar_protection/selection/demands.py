"""What a device's settings must allow for, and the means of choosing them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from math import ceil, floor
from typing import NamedTuple

import numpy as np

from unifilar.network.arrays import Floats
from unifilar.schema.protection.devices import Device
from unifilar.schema.protection.inputs import GRADED_FAULTS, Protection
from unifilar_protection.characteristics import LONGEST_GRADED_S, CurveBook
from unifilar_protection.curves import Curve, Stage
from unifilar_protection.duties import Duty
from unifilar_protection.grading import Grading, Setting, fixed_margin_s, pair_corners
from unifilar_protection.inrush import inrush_a
from unifilar_protection.pairs import DevicePair
from unifilar_protection.sweep import ROUNDING, sweep

LOAD, INRUSH, MINIMUM = "load", "inrush", "minimum"
LOW_VOLTAGE_LOAD_FACTOR = 1.25
FEEDER_LOAD_FACTOR = 2.0

_INSTANTANEOUS_STEP_A = 10
_INSTANTANEOUS_OVER_PICKUP = 5
_OVER_NEXT_DEVICE = 1.25
_OVER_THROUGH_FAULT = 1.5
_OVER_INRUSH = 1.25


class Floor(NamedTuple):
    """A value that a setting must reach, and what asks for it."""

    value: float
    raised_by: str


def highest(floors: Iterable[Floor]) -> Floor:
    """The first, where several ask for the same."""
    return max(floors, key=lambda floor: floor.value)


def round_up(value: float, step: float) -> float:
    return round(float(step) * ceil(value / step - ROUNDING), 9)


def round_down(value: float, step: float) -> float:
    return round(float(step) * floor(value / step + ROUNDING), 9)


def at_least(steps: Sequence[float], value: float) -> Sequence[float]:
    """The steps that reach a value; the highest alone if none does."""
    return [step for step in steps if step >= value * (1 - ROUNDING)] or steps[-1:]


@dataclass(frozen=True)
class Demands:
    duty: Duty
    below: Sequence[tuple[DevicePair, Setting]]
    """Its pairs, each with the downstream device's settings."""
    book: CurveBook
    protection: Protection

    @property
    def load_a(self) -> float:
        return self.duty.load_a or 0.0

    def trial(self, device: Device) -> Setting:
        return Setting(device, self.book.characteristic(device))

    def failing_pair(self, setting: Setting) -> str | None:
        """The key of a pair that lacks margin under these settings."""
        gradings = (Grading(p, setting, low, self.protection.cti_s) for p, low in self.below)
        return next((grading.pair.key for grading in gradings if not grading.holds()), None)

    def least_passing(
        self, steps: Sequence[float], device_with: Callable[[float], Device], raised_by: str
    ) -> tuple[Floor, bool]:
        """The least step that passes every pair, or else the highest; and whether it passes."""
        for step in steps:
            failing = self.failing_pair(self.trial(device_with(step)))
            if failing is None:
                return Floor(step, raised_by), True
            raised_by = failing
        return Floor(steps[-1], raised_by), False

    def dial_floors(self, unit: Stage, adder_s: float = 0.0) -> list[Floor]:
        """What each pair asks of the dial of a stage, whose time at dial 1 is given."""
        return [
            Floor(self._dial_for(pair, below, Curve([unit]), adder_s), pair.key)
            for pair, below in self.below
        ]

    def _dial_for(self, pair: DevicePair, below: Setting, unit: Curve, adder_s: float) -> float:
        ranges, latest = pair.ranges, below.curves.latest
        margin_s = fixed_margin_s(self.duty.device, below.device, self.protection.cti_s)

        def negated_dial(currents_a: Floats) -> Floats:
            wait_s = np.minimum(latest(*ranges.downstream(currents_a)) + margin_s, LONGEST_GRADED_S)
            return (adder_s - wait_s) / unit(*ranges.upstream(currents_a))

        corners = pair_corners(pair, unit, latest)
        return -float(sweep(negated_dial, ranges.low_a, ranges.high_a, corners).least.min())

    def instantaneous(self, pickup: Floor, *, on_residual: bool) -> Floor | None:
        """A pickup that no fault beyond the zone reaches; None if no close-in fault does either."""
        asked = np.isin(GRADED_FAULTS, self.protection.faults)[:, None]
        floors = [Floor(_INSTANTANEOUS_OVER_PICKUP * pickup.value, pickup.raised_by)]
        close_in_a = 0.0
        for zone, currents in self.duty.zones:
            seen_a = currents.residual_a if on_residual else currents.phase_a
            seen_a = np.max(seen_a * (currents.graded & asked), axis=0)
            close_in_a = max(close_in_a, seen_a[0])
            next_a = seen_a.max(where=zone.at_next_device, initial=0)
            through_a = seen_a.max(where=zone.beyond_transformer, initial=0)
            reach_a = max(_OVER_NEXT_DEVICE * next_a, _OVER_THROUGH_FAULT * through_a)
            floors.append(Floor(reach_a, self._nearest_pair(on_residual=on_residual)))
        if not on_residual:
            floors.append(Floor(_OVER_INRUSH * inrush_a(self.duty), INRUSH))
        least = highest(floors)
        pickup_a = round_up(least.value, _INSTANTANEOUS_STEP_A)
        return least._replace(value=pickup_a) if pickup_a <= close_in_a else None

    def _nearest_pair(self, *, on_residual: bool) -> str:
        """The pair whose faults give this device most current."""

        def greatest_a(pair: DevicePair) -> float:
            ratio = pair.ranges.up_residual if on_residual else pair.ranges.up_phase
            return float(np.max(ratio * pair.ranges.high_a))

        pairs = [pair for pair, _ in self.below]
        return max(pairs, key=greatest_a).key if pairs else MINIMUM
