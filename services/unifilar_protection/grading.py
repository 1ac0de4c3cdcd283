"""Selectivity of one pair over its whole range, and fuse saving."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from math import inf
from typing import Any

import numpy as np

from unifilar.catalogs.curves import load_side_factor, source_side_factor
from unifilar.checks import status_of
from unifilar.network.arrays import Bools, Floats
from unifilar.schema.protection.devices import Controlled, Device
from unifilar.schema.protection.inputs import GRADED_FAULTS
from unifilar.schema.protection.results import FaultGrading, PairGrading
from unifilar_protection.characteristics import LONGEST_GRADED_S, Characteristic, settled
from unifilar_protection.curves import NEVER, Curve, finite_or_none
from unifilar_protection.pairs import DevicePair
from unifilar_protection.sweep import ROUNDING, Sweep, sweep

MELTING_SHARE = 0.75
"""Of its minimum melting time, what a fuse stands without being harmed."""
SHORTEST_MELTING_S = 0.01
"""Below this, current-limiting fuses are told apart by I²t and not by time."""

# IEEE Std 242, by the upstream device. The 0.01 s between breakers is this product's choice.
_MARGIN_OVER_FUSE_S = {"fuse": 0.0, "breaker": 0.01, "electromechanical": 0.22, "static": 0.12}
_MARGIN_OVER_RELAY_S = {"fuse": 0.2, "breaker": 0.2, "electromechanical": 0.3, "static": 0.2}
_LEAST_REPLACED_S = 0.12
_INTERRUPTING_INCLUDED_S = 0.1
_SAME_SCORE_DIGITS = 6


@dataclass(frozen=True)
class Setting:
    """A device with no blanks left."""

    device: Device
    curves: Characteristic = field(compare=False)
    raised_by: Mapping[str, str] = field(default_factory=dict)
    """What decided each setting that was selected, by its path."""


def shots_of(device: Device) -> tuple[int, int]:
    """Its fast shots, and all its shots to lockout."""
    if not isinstance(device, Controlled):
        return 0, 1
    return device.fast.shots if device.fast else 0, len(device.dead_times_s) + 1


def fixed_margin_s(upstream: Device, downstream: Device | None, cti_s: float | None) -> float:
    """The coordination time interval. With no downstream device, that over a fuse."""
    kind = upstream.technology if isinstance(upstream, Controlled) else upstream.type
    if isinstance(downstream, Controlled):
        margin_s = _MARGIN_OVER_RELAY_S[kind]
        extra_s = max(0.0, downstream.interrupting_time_s - _INTERRUPTING_INCLUDED_S)
    else:
        margin_s, extra_s = _MARGIN_OVER_FUSE_S[kind], 0.0
    return (margin_s if cti_s is None or margin_s < _LEAST_REPLACED_S else cti_s) + extra_s


def saving_slack_s(
    recloser: Setting, fuse: Setting, recloser_a: tuple[Floats, Floats], fuse_a: Floats
) -> Floats:
    """The fuse's melting time, less K times the clearing time of a fast shot."""
    fast_s = settled(recloser.curves.fast)(*recloser_a) + recloser.curves.interrupting_s
    melt_s = fuse.curves.earliest(fuse_a, fuse_a)
    factor = load_side_factor(shots_of(recloser.device)[0])
    slack_s: Floats = melt_s - np.where(melt_s < NEVER, factor * fast_s, 0)
    return slack_s


@dataclass(frozen=True)
class Grading:
    """One pair with given settings."""

    pair: DevicePair
    above: Setting
    below: Setting
    cti_s: float | None

    @property
    def by_melting(self) -> bool:
        """Whether the 75 % rule holds in place of a fixed margin."""
        return self.above.device.type == "fuse" and not isinstance(self.below.device, Controlled)

    @property
    def saves_fuse(self) -> bool:
        return shots_of(self.above.device)[0] > 0 and self.below.device.type == "fuse"

    @property
    def left_to_i2t(self) -> bool:
        """Whether part of the range is too fast for the curves of two current-limiting fuses."""
        ranges = self.pair.ranges
        fastest_s = self.above.curves.earliest(*ranges.upstream(ranges.high_a[:, None]))
        return bool((fastest_s < self._shortest_s).any())

    def holds(self) -> bool:
        return bool(self._sweep(stop_at_failure=True).least.min() >= -ROUNDING)

    def result(self) -> PairGrading:
        ranges, swept = self.pair.ranges, self._sweep(stop_at_failure=False)
        at_a = swept.worst_currents[:, None]
        worst = np.hstack([at_a, ranges.upstream(at_a)[0], *self._times(at_a)])
        scores, short = swept.least, (swept.failing_from(), swept.failing_to())
        lost_a = self._saving_lost_a() if self.saves_fuse else np.full(len(scores), inf)
        backs_up = self.above.curves.latest(*ranges.upstream(ranges.low_a[:, None]))[:, 0] < NEVER

        def of_rows(rows: Bools) -> FaultGrading:
            row = np.flatnonzero(rows)[scores[rows].argmin()]
            point: list[Any] = worst[row].tolist() if scores[row] < inf else [None] * worst.shape[1]
            current_a, upstream_a, up_s, down_s, required_s = point
            timed = up_s is not None and down_s < NEVER
            return {
                "status": status_of(
                    scores[row] >= -ROUNDING, "warn" if self.pair.same_outage else "fail"
                ),
                "min_current_a": float(ranges.low_a[rows].min()),
                "max_current_a": float(ranges.high_a[rows].max()),
                "current_a": current_a,
                "upstream_current_a": upstream_a,
                "upstream_time_s": up_s,
                "downstream_time_s": down_s if timed else None,
                "margin_s": up_s - down_s if timed else None,
                "required_s": required_s,
                "time_ratio": down_s / up_s if timed and up_s > 0 else None,
                "short_from_a": finite_or_none(short[0][rows].min()),
                "short_to_a": finite_or_none(abs(short[1][rows].max())),
                "saving_lost_at_a": finite_or_none(lost_a[rows].min()),
                "backup": bool(backs_up[rows].all()),
            }

        rows_of = {
            fault: rows
            for index, fault in enumerate(GRADED_FAULTS)
            if (rows := ranges.fault == index).any()
        }
        faults = {fault: of_rows(rows) for fault, rows in rows_of.items()}
        # Several types often share one worst point: the first of them names it.
        fault = min(
            faults,
            key=lambda f: (
                faults[f]["status"] == "pass",
                np.round(scores[rows_of[f]].min(), _SAME_SCORE_DIGITS),
            ),
        )
        return {
            **faults[fault],
            "upstream": self.pair.upstream,
            "downstream": self.pair.downstream,
            "same_outage": self.pair.same_outage,
            "fault": fault,
            "faults": faults,
        }

    def _saving_lost_a(self) -> Floats:
        ranges = self.pair.ranges
        corners = pair_corners(
            self.pair, settled(self.above.curves.fast), self.below.curves.earliest
        )
        return sweep(
            lambda currents_a: saving_slack_s(
                self.above, self.below, ranges.upstream(currents_a), currents_a
            ),
            ranges.low_a,
            ranges.high_a,
            corners,
        ).failing_from()

    def _sweep(self, *, stop_at_failure: bool) -> Sweep:
        ranges = self.pair.ranges
        corners = pair_corners(self.pair, self.above.curves.earliest, self.below.curves.latest)
        return sweep(
            self._score, ranges.low_a, ranges.high_a, corners, stop_at_failure=stop_at_failure
        )

    def _times(self, currents_a: Floats) -> tuple[Floats, Floats, Floats]:
        """Upstream earliest, downstream latest, and the margin required between them."""
        ranges, below = self.pair.ranges, self.below.curves
        up_s = self.above.curves.earliest(*ranges.upstream(currents_a))
        down_s = below.latest(*ranges.downstream(currents_a))
        if self.by_melting:
            return up_s, down_s, (1 - MELTING_SHARE) * up_s
        margin_s = fixed_margin_s(self.above.device, self.below.device, self.cti_s)
        required_s = np.full(up_s.shape, margin_s)
        if self._heating is not None:
            clearing_s = np.where(down_s < NEVER, down_s, 0)
            heated_s = self._heating * (clearing_s + below.interrupting_s) - clearing_s
            required_s = np.maximum(required_s, heated_s)
        return up_s, down_s, required_s

    def _score(self, currents_a: Floats) -> Floats:
        up_s, down_s, required_s = self._times(currents_a)
        counts = (up_s <= LONGEST_GRADED_S) & (up_s >= self._shortest_s)
        up_s = np.where(counts, up_s, 1.0)
        slack = MELTING_SHARE - down_s / up_s if self.by_melting else up_s - down_s - required_s
        return np.where(counts, slack, inf)

    @property
    def _shortest_s(self) -> float:
        both = self.above.curves.current_limiting and self.below.curves.current_limiting
        return SHORTEST_MELTING_S if both else 0.0

    @cached_property
    def _heating(self) -> float | None:
        """K for a fuse above a device that recloses."""
        below = self.below.device
        if self.above.device.type != "fuse" or not isinstance(below, Controlled):
            return None
        if not below.dead_times_s:
            return None
        return source_side_factor(
            shortest_dead_time_s=min(below.dead_times_s), fast_shots=shots_of(below)[0]
        )


def pair_corners(pair: DevicePair, above: Curve, below: Curve) -> Floats:
    """The corners of both curves, on the axis of each of the pair's ranges."""
    ranges = pair.ranges
    return np.hstack(
        [
            above.corners(ranges.up_phase, ranges.up_residual),
            below.corners(np.ones_like(ranges.low_a), ranges.down_residual),
        ]
    )
