"""The soil model, and the apparent resistivity that a reading means."""

from dataclasses import dataclass
from math import hypot, log, pi

from unifilar.schema.grounding.soil import GroundingSoil, SoilReading


@dataclass(frozen=True)
class Soil:
    """A top layer over another without end. Uniform soil has no interface."""

    top_ohm_m: float
    lower_ohm_m: float
    interface_m: float | None

    @classmethod
    def uniform(cls, resistivity_ohm_m: float) -> "Soil":
        return cls(resistivity_ohm_m, resistivity_ohm_m, None)

    @property
    def reflection(self) -> float:
        """K."""
        return (self.lower_ohm_m - self.top_ohm_m) / (self.lower_ohm_m + self.top_ohm_m)

    @property
    def strong_contrast(self) -> bool:
        """Whether one layer is more than ten times as resistive as the other."""
        return abs(self.reflection) > 9 / 11


def stated_soil(given: GroundingSoil) -> Soil | None:
    """None if the soil is to be fitted to readings."""
    if given.resistivity_ohm_m is None:
        return None
    lower_ohm_m = given.lower_resistivity_ohm_m or given.resistivity_ohm_m
    return Soil(given.resistivity_ohm_m, lower_ohm_m, given.top_thickness_m)


def wenner_factor_m(*, spacing_m: float, probe_depth_m: float) -> float:
    a, b = spacing_m, probe_depth_m
    return 4 * pi * a / (1 + 2 * a / hypot(a, 2 * b) - a / hypot(a, b))


def schlumberger_factor_m(*, spacing_m: float, inner_spacing_m: float) -> float:
    return pi * spacing_m * (spacing_m + inner_spacing_m) / inner_spacing_m


def driven_rod_factor_m(*, length_m: float, diameter_m: float) -> float:
    return 2 * pi * length_m / (log(8 * length_m / diameter_m) - 1)


def apparent_resistivity_ohm_m(reading: SoilReading) -> float:
    """The resistivity of the uniform soil that would give this reading."""
    if reading.apparent_ohm_m is not None:
        return reading.apparent_ohm_m
    assert reading.resistance_ohm is not None
    if reading.diameter_mm is not None:
        factor_m = driven_rod_factor_m(
            length_m=reading.reach_m, diameter_m=reading.diameter_mm / 1000
        )
    elif reading.inner_spacing_m is not None:
        factor_m = schlumberger_factor_m(
            spacing_m=reading.reach_m, inner_spacing_m=reading.inner_spacing_m
        )
    else:
        factor_m = wenner_factor_m(spacing_m=reading.reach_m, probe_depth_m=reading.probe_depth_m)
    return factor_m * reading.resistance_ohm
