"""The checks of equipment. Each is made only when its inputs are given."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import floor
from typing import cast

from unifilar.checks import check, status_of
from unifilar.messages import Figure, term
from unifilar.schema.insulation.equipment import (
    ExternalInsulation,
    InsulatedEquipment,
    InsulationPart,
)
from unifilar.schema.insulation.equipment_results import (
    ArresterSelection,
    ExternalInsulationResult,
    InsulatedEquipmentResult,
    InsulationPartResult,
)
from unifilar.schema.results import Check, CheckStatus
from unifilar_insulation.equipment.arresters import LEAST_MARGINS_PCT
from unifilar_insulation.equipment.levels import CLEARANCES_MM, Demand, Level, least_um_kv
from unifilar_insulation.limits import at_least, check_at_least

_LEVELS = "IEC 60071-1"
_GUIDE = "IEC 60071-2"
_ARRESTERS = "IEEE Std C62.22"


def equipment_checks(item: InsulatedEquipment, found: InsulatedEquipmentResult) -> Iterator[Check]:
    external, internal = item.insulations
    highest_kv = found["highest_voltage_kv"]
    if external and found["external"]:
        yield from _Insulation("external", item, external, found["external"]).checks(highest_kv)
        yield from _clearances(item.id, external, found["external"])
    if internal and found["internal"]:
        yield from _Insulation("internal", item, internal, found["internal"]).checks(highest_kv)
    yield from _arrester(item, found["arrester"])


@dataclass(frozen=True)
class _Insulation:
    side: str
    item: InsulatedEquipment
    part: InsulationPart
    found: InsulationPartResult

    def checks(self, highest_kv: float) -> Iterator[Check]:
        yield self._standard_level(highest_kv)
        part, found = self.part, self.found
        if part.rated_power_frequency_kv is None or part.rated_lightning_peak_kv is None:
            return
        rated = Level(part.rated_power_frequency_kv, part.rated_lightning_peak_kv)
        demand = Demand.of(
            found["required"], found["converted"], single_phase=self.item.single_phase
        )
        yield self._withstands("power_frequency", rated.power_frequency_kv, demand.temporary_kv)
        if demand.fast_front_kv is not None:
            yield self._withstands("lightning", rated.lightning_kv, demand.fast_front_kv)
        yield self._switching(rated, demand)
        if self.item.arrester is not None:
            yield self._protective_margin()
        if (greatest_m := found["max_arrester_distance_m"]) is not None:
            yield check(
                f"{self.side}_arrester_distance",
                subject=self.item.id,
                status=status_of(at_least(greatest_m, part.arrester_distance_m)),
                value=part.arrester_distance_m,
                limit=greatest_m,
                unit="m",
                reference=_GUIDE,
                variant=None if greatest_m else "no_distance",
                # Rounded down, so that the remedy is enough as it is printed.
                within_m=floor(100 * greatest_m) / 100,
            )

    def _standard_level(self, highest_kv: float) -> Check:
        level, system_um_kv = self.found["standard"], least_um_kv(highest_kv)
        return check(
            f"{self.side}_standard_level",
            subject=self.item.id,
            status=status_of(level["um_kv"] == system_um_kv, "warn") if level else "fail",
            value=level["um_kv"] if level else None,
            limit=system_um_kv,
            unit="kV",
            reference=_LEVELS,
            variant=None if level else "no_level",
            power_frequency_kv=level["power_frequency_kv"] if level else None,
            lightning_kv=level["lightning_peak_kv"] if level else None,
        )

    def _withstands(
        self, stress: str, rated_kv: float, least_kv: float, **figures: Figure
    ) -> Check:
        return check_at_least(
            f"{self.side}_{stress}",
            subject=self.item.id,
            value=rated_kv,
            least=least_kv,
            unit="kV",
            reference=_GUIDE,
            variant=None,
            **figures,
        )

    def _switching(self, rated: Level, demand: Demand) -> Check:
        """Either test may cover a direction: the better one decides it, in the worse direction."""

        def better_test(direction: str) -> tuple[float, float]:
            pairs = zip(rated, demand.slow_fronts[direction], strict=True)
            return max(pairs, key=_ratio)

        direction = min(demand.slow_fronts, key=lambda name: _ratio(better_test(name)))
        needed = demand.slow_fronts[direction]
        return self._withstands(
            "switching",
            *better_test(direction),
            direction=term(f"insulation.directions.{direction}"),
            rated_power_frequency_kv=rated.power_frequency_kv,
            rated_lightning_kv=rated.lightning_kv,
            power_frequency_kv=needed.power_frequency_kv,
            lightning_kv=needed.lightning_kv,
        )

    def _protective_margin(self) -> Check:
        all_margins = cast(Mapping[str, float | None], self.found["margins_pct"])
        margins = {name: pct for name, pct in all_margins.items() if pct is not None}
        tightest = min(margins, key=lambda name: margins[name] - LEAST_MARGINS_PCT[name])
        return check_at_least(
            f"{self.side}_protective_margin",
            subject=self.item.id,
            value=margins[tightest],
            least=LEAST_MARGINS_PCT[tightest],
            unit="%",
            reference=_ARRESTERS,
            surge=term(f"insulation.surges.{tightest}"),
        )


def _ratio(pair: tuple[float, float]) -> float:
    return pair[0] / pair[1]


def _clearances(
    subject: str, part: ExternalInsulation, found: ExternalInsulationResult
) -> Iterator[Check]:
    largest_mm = float(max(CLEARANCES_MM.values()))
    for check_id, given_mm, least_mm in (
        ("ground_clearance", part.ground_clearance_mm, found["ground_clearance_mm"]),
        ("line_clearance", part.line_clearance_mm, found["line_clearance_mm"]),
    ):
        if given_mm is None:
            continue
        # Past the table's end the minimum is unknown, but it is above the last entry.
        unknown: CheckStatus = "warn" if given_mm > largest_mm else "fail"
        yield check(
            check_id,
            subject=subject,
            status=unknown if least_mm is None else status_of(given_mm >= least_mm),
            value=given_mm,
            limit=least_mm,
            unit="mm",
            reference=_GUIDE,
            variant="past_table" if least_mm is None else None,
            largest_mm=largest_mm,
        )


def _arrester(item: InsulatedEquipment, needed: ArresterSelection) -> Iterator[Check]:
    arrester, size = item.arrester, needed["suggested"]
    suggestion: dict[str, Figure] = {
        "rated_kv": size["rated_kv"] if size else None,
        "mcov_kv": size["mcov_kv"] if size else None,
    }
    variant = None if size else "no_size"
    if item.line is not None:
        yield check(
            "arrester_present",
            subject=item.id,
            status=status_of(arrester is not None),
            value=None,
            limit=None,
            unit="",
            reference=_GUIDE,
            variant="present" if arrester else variant,
            **suggestion,
        )
    if arrester is None:
        return
    for check_id, given_kv, least_kv in (
        ("arrester_mcov", arrester.mcov_kv, needed["minimum_mcov_kv"]),
        ("arrester_tov", arrester.tov_10s_kv or arrester.rated_kv, needed["minimum_tov_10s_kv"]),
    ):
        if given_kv is not None:
            yield check_at_least(
                check_id,
                subject=item.id,
                value=given_kv,
                least=least_kv,
                unit="kV",
                reference=_ARRESTERS,
                variant=variant,
                **suggestion,
            )
