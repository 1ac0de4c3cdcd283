"""The checks of a line. Each appears only when its inputs do."""

from collections.abc import Iterator
from math import ceil

from unifilar.catalogs.insulators import InsulatorString
from unifilar.checks import check, status_of
from unifilar.messages import Figure, term
from unifilar.schema.insulation.line_results import InsulatedLineResult, LineArresterResult
from unifilar.schema.insulation.lines import InsulatedLine
from unifilar.schema.results import Check
from unifilar_insulation.limits import at_least, check_at_least
from unifilar_insulation.lines.arresters import LEAST_MARGIN, lowest_arrester
from unifilar_insulation.lines.insulators import comparisons, fitted_string, proposed_string

_METHOD = "Cotto Macul, 2021"
_CREEPAGE = {"ieee": "IEEE Std 1313.2", "iec": "IEC 60071-2"}
_ARRESTERS = "IEEE Std C62.22"
_INDUCED_CFO_KV = 300
_FOOTING_OHM = 20.0
_ARRESTER_FOOTING_OHM = 10.0


def line_checks(line: InsulatedLine, found: InsulatedLineResult) -> Iterator[Check]:
    if string := fitted_string(line, found["minimum_units"]):
        yield from _insulator(line, string, found)
    if "available_clearance_m" in found:
        # Equipment has a check of this id too, for its clearance between phases.
        yield check_at_least(
            "line_clearance",
            subject=line.id,
            value=found["available_clearance_m"],
            least=found["required"]["clearance_m"],
            unit="m",
            reference=_METHOD,
            variant="overhead",
        )
    if shielding := found.get("shielding"):
        yield check(
            "line_shielding_angle",
            subject=line.id,
            status=status_of(at_least(line.shielding_limit_deg, shielding["angle_deg"])),
            value=shielding["angle_deg"],
            limit=line.shielding_limit_deg,
            unit="°",
            reference=_METHOD,
            # Rounded up, so that the remedy is enough as it is printed.
            height_m=ceil(100 * shielding["required_height_m"]) / 100,
        )
    if line.arrester is not None:
        yield from _arrester(line.id, found["arrester"])
    if line.footing_ohm is not None:
        most_ohm = _FOOTING_OHM if line.arrester is None else _ARRESTER_FOOTING_OHM
        yield check(
            "line_footing",
            subject=line.id,
            status=status_of(line.footing_ohm <= most_ohm, "warn"),
            value=line.footing_ohm,
            limit=most_ohm,
            unit="Ω",
            reference=_METHOD,
        )


def _insulator(
    line: InsulatedLine, string: InsulatorString, found: InsulatedLineResult
) -> Iterator[Check]:
    tests = comparisons(string, line, found["required"])
    proposal = proposed_string(string, found["minimum_units"])

    def made(name: str, test: str, unit: str, reference: str, **figures: Figure) -> Check:
        return check_at_least(
            f"line_{name}",
            subject=line.id,
            value=tests[test].offered,
            least=tests[test].required,
            unit=unit,
            reference=reference,
            variant=None if proposal else "no_string",
            type=proposal.type if proposal else None,
            units=proposal.units if proposal else None,
            **figures,
        )

    states = [state for state in ("wet", "dry") if state in tests]
    state = min(states, key=lambda state: tests[state].offered / tests[state].required)
    site_cfo_kv = found["insulator"]["site_cfo_kv"]
    induced = term("insulation.induced_flashovers") if site_cfo_kv < _INDUCED_CFO_KV else ""
    yield made("creepage", "creepage", "mm", _CREEPAGE[line.creepage_method])
    yield made("power_frequency", state, "kV", _METHOD, state=term(f"insulation.states.{state}"))
    yield made("switching", "switching", "kV", _METHOD)
    yield made("lightning", "lightning", "kV", _METHOD, site_cfo_kv=site_cfo_kv, induced=induced)


def _arrester(subject: str, found: LineArresterResult) -> Iterator[Check]:
    suitable = lowest_arrester(
        mcov_kv=found["required_mcov_kv"], rated_kv=found["required_rated_kv"]
    )
    for name, value, least, unit in (
        ("mcov", found["mcov_kv"], found["required_mcov_kv"], "kV"),
        ("rated", found["rated_kv"], found["required_rated_kv"], "kV"),
        ("margin", found["margin"], LEAST_MARGIN, ""),
    ):
        if value is not None:
            yield check_at_least(
                f"line_arrester_{name}",
                subject=subject,
                value=value,
                least=least,
                unit=unit,
                reference=_ARRESTERS,
                variant=None if suitable else "no_size",
                rated_kv=suitable.rated_kv if suitable else None,
                mcov_kv=suitable.mcov_kv if suitable else None,
            )
