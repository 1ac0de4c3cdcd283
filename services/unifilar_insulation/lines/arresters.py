"""The line arrester: what it must bear, which one does, and the margin that it leaves."""

from unifilar.catalogs.arresters import ArresterRatings, arrester_types
from unifilar.overhead.hardware import arrester_of
from unifilar.schema.insulation.line_results import LineArresterResult
from unifilar.schema.insulation.lines import InsulatedLine
from unifilar_insulation.limits import at_least
from unifilar_insulation.lines.requirements import ground_voltage_kv, temporary_overvoltage_kv

BRIEF_FAULT_S = 1
BRIEF_OVERLOAD = 1.15
"""What an arrester bears during a brief fault, over its rating. Unconfirmed."""
LEAST_MARGIN = 1.2
"""Unconfirmed."""
_LASTING_FAULT_S = 10
_COORDINATING_KA = 10


def required_mcov_kv(line: InsulatedLine) -> float:
    is_earthed = line.neutral in ("multigrounded", "solid")
    continuous_kv = ground_voltage_kv(line) if is_earthed else line.um_kv
    if line.overvoltage_time_s > _LASTING_FAULT_S:
        return max(continuous_kv, temporary_overvoltage_kv(line))
    return continuous_kv


def required_rated_kv(line: InsulatedLine) -> float:
    overload = BRIEF_OVERLOAD if line.overvoltage_time_s <= BRIEF_FAULT_S else 1
    return temporary_overvoltage_kv(line) / overload


def lowest_arrester(*, mcov_kv: float, rated_kv: float) -> ArresterRatings | None:
    """The catalogue's lowest rating that meets both voltages."""
    suitable = [
        unit
        for unit in arrester_types().values()
        if unit.selectable and at_least(unit.mcov_kv, mcov_kv) and at_least(unit.rated_kv, rated_kv)
    ]
    return min(suitable, key=lambda unit: unit.rated_kv, default=None)


def line_arrester(line: InsulatedLine, site_bil_kv: float | None) -> LineArresterResult:
    mcov_kv, rated_kv = required_mcov_kv(line), required_rated_kv(line)
    if line.arrester is None:
        unit = lowest_arrester(mcov_kv=mcov_kv, rated_kv=rated_kv)
    else:
        unit = arrester_of(line.arrester)
    residual_kv = unit.residual_at_kv(_COORDINATING_KA) if unit else None
    return {
        "required_mcov_kv": mcov_kv,
        "required_rated_kv": rated_kv,
        "type": unit.type if unit else None,
        "rated_kv": unit.rated_kv if unit else None,
        "mcov_kv": unit.mcov_kv if unit else None,
        "residual_10ka_kv": residual_kv,
        "margin": site_bil_kv / residual_kv if site_bil_kv and residual_kv else None,
    }
