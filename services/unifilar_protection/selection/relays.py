"""The pickups, dials and delays of a relay or a recloser."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from unifilar.catalogs.curves import CurveEquation, Steps
from unifilar.schema.protection.devices import (
    OvercurrentStage,
    RecloserDevice,
    RelayDevice,
    SensitiveEarthStage,
)
from unifilar_protection.characteristics import DEFINITE_TIME, LONGEST_GRADED_S, settled
from unifilar_protection.curves import NEVER, Curve, flat_stage, timed_stage
from unifilar_protection.grading import Setting
from unifilar_protection.inrush import INRUSH_S, inrush_a, restraint_multiplier
from unifilar_protection.selection.demands import (
    FEEDER_LOAD_FACTOR,
    INRUSH,
    LOAD,
    LOW_VOLTAGE_LOAD_FACTOR,
    MINIMUM,
    Demands,
    Floor,
    highest,
    round_down,
    round_up,
)
from unifilar_protection.sweep import ROUNDING

DEFAULT_CURVES = {"relay": "iec_very_inverse", "recloser": "iec_extremely_inverse"}

_DELAYS_S = Steps(0.05, LONGEST_GRADED_S, 0.01)
_TRANSFORMER_LOAD_FACTOR = 1.3
_OVER_DOWNSTREAM_PICKUP = 1.1
_GROUND_SHARE = 0.3
_PICKUP_RAISE = 1.1
_MOST_RAISES = 10
_LEAST_SEF_A = 5.0
_LEAST_SEF_S = 1.0
_SEF_STEP_S = 0.1
_HIGHEST_PICKUP_A = 1e8
_STRICTLY = 1 + 1e-6


def select_controlled(device: RelayDevice | RecloserDevice, demands: Demands) -> Setting:
    chooser = _Chooser(device, demands)
    phase, ground = device.phase, device.ground
    if phase is None:
        phase = OvercurrentStage(instantaneous_a="auto")
        ground = ground or phase
    phase = chooser.stage("phase", phase, chooser.phase_pickup())
    if ground is not None:
        ground = chooser.stage("ground", ground, chooser.ground_pickup(settled(phase.pickup_a)))
    update: dict[str, Any] = {"phase": phase, "ground": ground}
    if device.sef is not None:
        update["sef"] = chooser.sensitive_earth(device.sef, ground)
    fast = device.fast
    if fast is not None and fast.curve == DEFINITE_TIME and fast.delay_s is None:
        update["fast"] = fast.model_copy(update={"delay_s": _DELAYS_S.lowest})
        chooser.raised_by["fast.delay_s"] = MINIMUM
    return replace(demands.trial(device.model_copy(update=update)), raised_by=chooser.raised_by)


@dataclass(frozen=True)
class _Chooser:
    device: RelayDevice | RecloserDevice
    demands: Demands
    raised_by: dict[str, str] = field(default_factory=dict)

    def phase_pickup(self) -> Floor:
        duty, load_a = self.demands.duty, self.demands.load_a
        if duty.low_voltage:
            # NEC 450.3 holds a transformer's device to this figure, so it must not be passed.
            rounded = round_down if duty.serves_transformer else round_up
            for_load_a = rounded(LOW_VOLTAGE_LOAD_FACTOR * load_a, 1)
        else:
            factor = _TRANSFORMER_LOAD_FACTOR if duty.serves_transformer else FEEDER_LOAD_FACTOR
            for_load_a = factor * load_a
        below = [
            Floor(low.curves.pickup_a * float(pair.ranges.up_phase.max()), pair.key)
            for pair, low in self.demands.below
        ]
        return self._pickup(Floor(for_load_a, LOAD), below)

    def ground_pickup(self, phase_pickup_a: float) -> Floor:
        below = [
            Floor(
                (low.curves.ground_pickup_a or low.curves.pickup_a) * pair.residual_ratio, pair.key
            )
            for pair, low in self.demands.below
        ]
        reason = self.raised_by.get("phase.pickup_a", MINIMUM)
        return self._pickup(Floor(_GROUND_SHARE * phase_pickup_a, reason), below)

    def stage(self, name: str, stage: OvercurrentStage, least_pickup: Floor) -> OvercurrentStage:
        """The stage with its curve, pickup, dial and instantaneous pickup filled in."""
        curve = stage.curve or DEFAULT_CURVES[self.device.type]
        shape, given_a = self.demands.book.shapes[curve], self._given_pickup_a(stage)
        own_multiple = shape.max_multiple if isinstance(shape, CurveEquation) else None
        update: dict[str, Any] = {
            "curve": curve,
            "max_multiple": stage.max_multiple or own_multiple,
        }
        stage = stage.model_copy(update=update)
        pickup = least_pickup if given_a is None else Floor(given_a, MINIMUM)
        dial_name = "delay_s" if curve == DEFINITE_TIME else "dial"
        if getattr(stage, dial_name) is None:
            raises = _MOST_RAISES if given_a is None else 0
            pickup, dial = self._pickup_and_dial(name, stage, pickup, raises)
            update[dial_name], self.raised_by[f"{name}.{dial_name}"] = dial
        update["pickup_a"] = pickup.value
        if given_a is None:
            self.raised_by[f"{name}.pickup_a"] = pickup.raised_by
        if stage.instantaneous_a == "auto":
            chosen = self.demands.instantaneous(pickup, on_residual=name == "ground")
            update["instantaneous_a"] = None
            if chosen is not None and self.device.fast is None:
                update["instantaneous_a"], self.raised_by[f"{name}.instantaneous_a"] = chosen
        return stage.model_copy(update=update)

    def sensitive_earth(
        self, sef: SensitiveEarthStage, ground: OvercurrentStage | None
    ) -> SensitiveEarthStage:
        demands, pickup_a, delay_s = self.demands, sef.pickup_a, sef.delay_s
        if pickup_a is None:
            for_load = Floor(round_up(_GROUND_SHARE * demands.load_a, 1), LOAD)
            pickup_a, self.raised_by["sef.pickup_a"] = highest(
                [Floor(_LEAST_SEF_A, MINIMUM), for_load]
            )
        if delay_s is None:
            floors = [Floor(_LEAST_SEF_S, MINIMUM)]
            if ground is not None:
                timed = demands.book.timed(ground, settled(ground.pickup_a), on_residual=True)
                ground_s = Curve([timed]).at(*demands.duty.resistive_ground_a)
                if ground_s < NEVER:
                    reason = self.raised_by.get("ground.dial", MINIMUM)
                    floors.append(Floor(min(ground_s, LONGEST_GRADED_S), reason))
            floors += demands.dial_floors(
                flat_stage(pickup_a=pickup_a, delay_s=1, on_residual=True)
            )
            least_s, self.raised_by["sef.delay_s"] = highest(floors)
            delay_s = round_up(least_s, _SEF_STEP_S)
        return sef.model_copy(update={"pickup_a": pickup_a, "delay_s": delay_s})

    def _given_pickup_a(self, stage: OvercurrentStage) -> float | None:
        if stage.pickup_a is None and stage.tap_a and isinstance(self.device, RelayDevice):
            ct = settled(self.device.ct)
            return stage.tap_a * settled(ct.primary_a) / ct.secondary_a
        return stage.pickup_a

    def _pickup(self, own: Floor, below: list[Floor]) -> Floor:
        """Above its own need, and above each downstream pickup as this device sees it."""
        duty = self.demands.duty
        # Devices that look at each other round a loop would otherwise push each other up for ever.
        in_loop = duty.post is not None and duty.post.in_loop
        ceiling_a = duty.greatest_fault_a if in_loop else _HIGHEST_PICKUP_A
        over = [f._replace(value=min(_OVER_DOWNSTREAM_PICKUP * f.value, ceiling_a)) for f in below]
        least = highest([Floor(1, MINIMUM), own, *over])
        # A ratio of currents is exact only in proportion, and a pickup may be thousands of steps.
        return least._replace(value=round_up(least.value * (1 - ROUNDING), 1))

    def _pickup_and_dial(
        self, name: str, stage: OvercurrentStage, first: Floor, raises: int
    ) -> tuple[Floor, Floor]:
        """If the highest dial is not enough, a higher pickup may be."""
        shape = self.demands.book.shapes[settled(stage.curve)]
        steps, pickup = _DELAYS_S if shape is None else shape.dials, first
        reasons = []
        for _ in range(raises + 1):
            least = highest([Floor(steps.lowest, MINIMUM), *self._dial_floors(name, stage, pickup)])
            dial = round_up(least.value, steps.step)
            if dial <= steps.highest:
                return pickup, least._replace(value=dial)
            reasons.append(least.raised_by)
            raised_a = min(round_up(_PICKUP_RAISE * pickup.value, 1), _HIGHEST_PICKUP_A)
            pickup = Floor(raised_a, least.raised_by)
        return first, Floor(float(steps.highest), reasons[0])

    def _dial_floors(self, name: str, stage: OvercurrentStage, pickup: Floor) -> list[Floor]:
        demands = self.demands
        unit = timed_stage(
            demands.book.shapes[settled(stage.curve)],
            pickup_a=pickup.value,
            dial=1,
            on_residual=name == "ground",
            max_multiple=stage.max_multiple,
        )
        floors = demands.dial_floors(unit, stage.time_adder_s)
        if name == "phase" and not self.device.harmonic_restraint and stage.min_time_s <= INRUSH_S:
            seen_a = inrush_a(demands.duty) / restraint_multiplier(self.device)
            unit_s = float(unit.time_s(np.array([seen_a]))[0])
            floors.append(Floor(_STRICTLY * (INRUSH_S - stage.time_adder_s) / unit_s, INRUSH))
        return floors
