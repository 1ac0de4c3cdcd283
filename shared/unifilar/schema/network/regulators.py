"""Step-voltage regulators."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from unifilar.errors import Problem, problem
from unifilar.schema.base import Complex, Count, Integer, Positive
from unifilar.schema.network.common import Branch, Phases


class Regulator(Branch):
    """A bank of single-phase, wye-connected step-voltage regulators, with no impedance.

    Phases with different control settings are separate regulators between the same two buses.
    """

    phases: Phases = "abc"
    """The phases that it carries and regulates."""
    type: Literal["a", "b"] = "b"
    """Output over input voltage is 1/(1 − tap × step) in type `b`, and 1 + tap × step in `a`."""
    step_pct: Annotated[Positive, Field(le=5)] = 0.625
    """Size of one tap step."""
    max_tap: Annotated[Count, Field(le=100)] = 16
    """Steps on each side of neutral."""
    taps: Integer | list[Integer] | None = None
    """Fixed position, for all its phases or for each in a, b, c order. Positive raises."""
    set_point_v: Positive | None = None
    """Voltage that the control holds, on the potential transformer's secondary."""
    band_v: Positive = 2
    """Whole width of the band around the set point."""
    pt_ratio: Positive | None = None
    """Potential transformer ratio; by default the nominal phase voltage over 120 V."""
    ct_primary_a: Positive | None = None
    """Rated primary current of the compensator's current transformer."""
    compensation_v: Complex | None = None
    """Line-drop compensator `[R, X]`: its drop at `ct_primary_a`."""
    monitored_phase: Literal["a", "b", "c"] | None = None
    """If given, all phases move together on this one's voltage. Otherwise each moves alone."""

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        yield from self.exactly_one("taps", "set_point_v")
        for name in ("band_v", "pt_ratio", "ct_primary_a", "compensation_v", "monitored_phase"):
            yield from self.only_with(name, "set_point_v")
        yield from self.only_with("compensation_v", "ct_primary_a")
        if self.max_tap * self.step_pct > 50:
            yield problem("network.regulator_range", "max_tap")
        if isinstance(self.taps, list) and len(self.taps) != len(self.phases):
            yield problem("network.tap_count", "taps", count=len(self.phases))
        taps = self.taps if isinstance(self.taps, list) else [self.taps or 0]
        if any(abs(tap) > self.max_tap for tap in taps):
            yield problem("network.tap_out_of_range", "taps", max_tap=self.max_tap)
        if self.monitored_phase and self.monitored_phase not in self.phases:
            yield problem("network.monitored_phase", "monitored_phase", phases=self.phases)
