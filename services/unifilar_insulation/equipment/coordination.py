"""Takes one piece of equipment through the four steps."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from unifilar.schema.insulation.equipment import (
    ExternalInsulation,
    InsulatedEquipment,
    InsulationPart,
    InternalInsulation,
)
from unifilar.schema.insulation.equipment_results import (
    AltitudeFactors,
    ConvertedWithstand,
    EarthFaultBasis,
    ExternalInsulationResult,
    InsulatedEquipmentResult,
    InsulationPartResult,
    Stresses,
)
from unifilar.schema.insulation.voltage import highest_voltage_kv
from unifilar_insulation.equipment import arresters, withstand
from unifilar_insulation.equipment.earth_fault import factor_from
from unifilar_insulation.equipment.levels import Demand, clearance_mm, standard_level
from unifilar_insulation.equipment.overvoltages import IncomingSurge, incoming_surge, overvoltages


def coordinate(
    item: InsulatedEquipment, basis: EarthFaultBasis, bus_kv: float | None, altitude_m: float
) -> InsulatedEquipmentResult:
    highest_kv = highest_voltage_kv(item.voltage_kv or bus_kv or 0, item.highest_voltage_kv)
    k = item.earth_fault_factor or factor_from(basis)
    slow_front, urp, ucw = overvoltages(item, highest_kv=highest_kv, k=k)
    surge = None
    if item.line is not None:
        surge = incoming_surge(item.line, failure_rate_per_year=item.failure_rate_per_year)
    stressed = _Stressed(item, highest_kv, ucw, surge)
    external, internal = item.insulations
    return {
        "highest_voltage_kv": highest_kv,
        "earth_fault_factor": k,
        "earth_fault": basis,
        "slow_front": slow_front,
        "representative": urp,
        "coordination": ucw,
        "line_factor_kv": surge.factor_kv if surge else None,
        "equivalent_line_length_m": surge.equivalent_length_m if surge else None,
        "arrester": arresters.select_arrester(
            item, highest_kv=highest_kv, temporary_ground_kv=urp["temporary_ground_kv"]
        ),
        "external": stressed.external(external, altitude_m) if external else None,
        "internal": stressed.internal(internal) if internal else None,
    }


@dataclass(frozen=True)
class _Stressed:
    """Equipment after step 2. From here on, each insulation goes its own way."""

    item: InsulatedEquipment
    highest_kv: float
    ucw: Stresses
    surge: IncomingSurge | None

    def external(self, part: ExternalInsulation, altitude_m: float) -> ExternalInsulationResult:
        exponents = withstand.altitude_exponents(part, self.item.slow_front, self.ucw)
        ka = withstand.altitude_factors(exponents, altitude_m)
        convert = partial(withstand.convert_external, wet=part.condition == "wet")
        found = self._insulation(part, withstand.EXTERNAL_SAFETY_FACTOR, ka, convert)
        converted, standard = found["converted"], found["standard"]
        lightning_kv = max(
            standard["lightning_peak_kv"] if standard else 0,
            found["required"]["fast_front_peak_kv"] or 0,
        )
        ground_kv = max(lightning_kv, converted["lightning_ground_peak_kv"])
        line_kv = max(lightning_kv, converted["lightning_line_peak_kv"])
        return {
            **found,
            "altitude_exponents": exponents,
            "altitude_factors": ka,
            "ground_clearance_mm": clearance_mm(ground_kv),
            "line_clearance_mm": clearance_mm(line_kv),
        }

    def internal(self, part: InternalInsulation) -> InsulationPartResult:
        convert = partial(withstand.convert_internal, kind=part.kind)
        ks, liquid = withstand.INTERNAL_SAFETY_FACTOR, part.kind == "liquid"
        return self._insulation(part, ks, withstand.NO_ALTITUDE, convert, liquid=liquid)

    def _insulation(
        self,
        part: InsulationPart,
        ks: float,
        ka: AltitudeFactors,
        convert: Callable[[Stresses], ConvertedWithstand],
        liquid: bool = False,
    ) -> InsulationPartResult:
        arrester = self.item.arrester
        rise_kv = self.surge.rise_kv_per_m * part.arrester_distance_m if self.surge else 0
        fast_front_kv = arrester.lightning_peak_kv + rise_kv if arrester else None
        urw = withstand.required_withstand(self.ucw, fast_front_kv, ks=ks, ka=ka)
        converted = convert(urw)
        demand = Demand.of(urw, converted, single_phase=self.item.single_phase)
        standard = standard_level(demand, self.highest_kv)
        rated_kv = part.rated_lightning_peak_kv or (
            standard["lightning_peak_kv"] if standard else None
        )
        strength_kv = rated_kv and rated_kv / ka["fast_front"]
        return {
            "coordination_fast_front_peak_kv": fast_front_kv,
            "safety_factor": ks,
            "required": urw,
            "converted": converted,
            "standard": standard,
            "site_lightning_peak_kv": strength_kv,
            "margins_pct": arresters.protective_margins(arrester, strength_kv, liquid=liquid),
            "max_arrester_distance_m": self._greatest_distance_m(strength_kv, ks),
        }

    def _greatest_distance_m(self, strength_kv: float | None, ks: float) -> float | None:
        if self.item.arrester is None or self.surge is None or strength_kv is None:
            return None
        return arresters.greatest_distance_m(
            strength_kv=strength_kv,
            ks=ks,
            protective_kv=self.item.arrester.lightning_peak_kv,
            rise_kv_per_m=self.surge.rise_kv_per_m,
        )
