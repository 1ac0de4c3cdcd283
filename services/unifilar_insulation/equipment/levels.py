"""Step 4 of IEC 60071-2: the standard insulation level, and the clearances in air."""

from collections.abc import Mapping
from typing import NamedTuple

from unifilar.schema.insulation.equipment_results import (
    ConvertedWithstand,
    RequiredWithstand,
    StandardLevel,
)
from unifilar_insulation.limits import at_least

LEVELS_KV: Mapping[float, tuple[tuple[float, float], ...]] = {
    3.6: ((10, 20), (10, 40)),
    7.2: ((20, 40), (20, 60)),
    12: ((28, 60), (28, 75), (28, 95)),
    17.5: ((38, 75), (38, 95)),
    24: ((50, 95), (50, 125), (50, 145)),
    36: ((70, 145), (70, 170)),
    52: ((95, 250),),
    72.5: ((140, 325),),
    100: ((150, 380), (185, 450)),
    123: ((185, 450), (230, 550)),
    145: ((185, 450), (230, 550), (275, 650)),
    170: ((230, 550), (275, 650), (325, 750)),
    245: ((275, 650), (325, 750), (360, 850), (395, 950), (460, 1050)),
}
"""IEC 60071-1, range I: power-frequency and lightning withstand voltages, by Um."""

CLEARANCES_MM: Mapping[float, float] = {
    40: 60,
    60: 90,
    75: 120,
    95: 160,
    125: 220,
    145: 270,
    170: 320,
    250: 480,
    325: 630,
    450: 900,
    550: 1100,
    650: 1300,
    750: 1500,
    850: 1700,
    950: 1900,
    1050: 2100,
    1175: 2350,
    1300: 2600,
}
"""IEC 60071-2, rod to structure, by lightning withstand voltage in kV."""
LARGEST_CONFIRMED_CLEARANCE_MM = 2100


class Level(NamedTuple):
    """A pair of test voltages: a nameplate's, a standard one, or what a stress calls for."""

    power_frequency_kv: float
    lightning_kv: float


class Demand(NamedTuple):
    """The three conditions that a level must meet to cover an insulation."""

    temporary_kv: float
    fast_front_kv: float | None
    slow_fronts: Mapping[str, Level]
    """To ground and between phases. Either of the two voltages is enough for each."""

    @classmethod
    def of(
        cls, urw: RequiredWithstand, converted: ConvertedWithstand, *, single_phase: bool
    ) -> "Demand":
        temporary_kv = urw["temporary_ground_kv"]
        slow_fronts = {
            "ground": Level(
                converted["power_frequency_ground_kv"], converted["lightning_ground_peak_kv"]
            )
        }
        if not single_phase:
            temporary_kv = max(temporary_kv, urw["temporary_line_kv"])
            slow_fronts["line"] = Level(
                converted["power_frequency_line_kv"], converted["lightning_line_peak_kv"]
            )
        return cls(temporary_kv, urw["fast_front_peak_kv"], slow_fronts)

    def is_met_by(self, level: Level) -> bool:
        return (
            at_least(level.power_frequency_kv, self.temporary_kv)
            and at_least(level.lightning_kv, self.fast_front_kv or 0)
            and all(any(map(at_least, level, either)) for either in self.slow_fronts.values())
        )


def least_um_kv(highest_kv: float) -> float:
    return float(next(um_kv for um_kv in LEVELS_KV if um_kv >= highest_kv))


def standard_level(demand: Demand, highest_kv: float) -> StandardLevel | None:
    """The first level that covers, reading on into higher Um where the system's own has none."""
    for um_kv, levels in LEVELS_KV.items():
        for power_frequency_kv, lightning_kv in levels if um_kv >= highest_kv else ():
            if demand.is_met_by(Level(power_frequency_kv, lightning_kv)):
                return {
                    "um_kv": float(um_kv),
                    "power_frequency_kv": float(power_frequency_kv),
                    "lightning_peak_kv": float(lightning_kv),
                }
    return None


def clearance_mm(lightning_kv: float) -> float | None:
    """The dielectric minimum, which is no working distance. None past the end of the table."""
    return next((float(mm) for kv, mm in CLEARANCES_MM.items() if at_least(kv, lightning_kv)), None)
