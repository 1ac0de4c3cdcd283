"""The insulation coordination's chapter."""

from collections.abc import Collection, Iterator

from unifilar.messages import Words
from unifilar.schema.insulation.equipment_results import InsulatedEquipmentResult
from unifilar.schema.insulation.line_results import InsulatedLineResult
from unifilar.schema.insulation.results import InsulationResult
from unifilar.schema.study import Study
from unifilar_reports.chapters import Step

INPUTS = ("equipment", "insulations", "arresters", "incoming_lines", "lines")
SAMPLED = ()

_GUIDE = "IEC 60071-2"


def steps(study: Study, result: InsulationResult) -> Iterator[Step]:
    if result["equipment"]:
        yield from _equipment_steps(result["equipment"].values())
    if result["lines"]:
        yield from _line_steps(result["lines"].values())


def _equipment_steps(equipment: Collection[InsulatedEquipmentResult]) -> Iterator[Step]:
    if any(item["earth_fault"]["z0_ohm"] for item in equipment):
        yield Step(
            "earth_fault",
            "",
            "k = max(abs(a^2 - w) \\; abs(a - w) \\; abs((3 z) / (1 + 2 z))) wide"
            " w = (z - 1) / (z + 2) wide z = Z_0 / Z_1",
        )
    yield Step(
        "representative",
        _GUIDE,
        "U_(r p) = max(k \\; k_r) U_s / sqrt(3) wide U_(e t) = 1.25 U_(e 2) - 0.25 wide"
        " U_(p t) = 1.25 U_(p 2) - 0.43",
    )
    yield Step(
        "coordination",
        _GUIDE,
        "U_(c w) = K_(c d) U_(r p) wide U_(c w) = U_(p l) + A / n dot L / (L_(s p) + L_a)",
    )
    yield Step("required", _GUIDE, "U_(r w) = K_s K_a U_(c w) wide K_a = e^(m H \\/ 8150)")
    yield Step("levels", "IEC 60071-1")
    yield Step(
        "arrester",
        "IEEE Std C62.22",
        "U_c >= k_c U_s / sqrt(3) wide U_10 >= U_(r p) (t / 10)^(0.02) wide"
        " M = 100 (B / U_(p l) - 1)",
    )


def _line_steps(lines: Collection[InsulatedLineResult]) -> Iterator[Step]:
    yield Step(
        "creepage",
        "IEEE Std 1313.2; IEC 60071-2",
        "delta = min(1 \\; 1.03 e^(-A \\/ 8650)) wide"
        ' l_"IEEE" = (c U_g) / delta wide l_"IEC" = (1.1 c\' U_n) / sqrt(delta)',
    )
    yield Step(
        "flashover",
        "",
        "U_w >= (k_e U_g) / (0.8 delta) wide U_d >= (k_e U_g H) / (0.8 delta k_r) wide"
        ' "CFO"_s >= (U_s H) / (0.922 delta k_r) wide "CFO" >= ("BIL" H) / (0.961 delta)',
    )
    yield Step(
        "clearance",
        "",
        'd = max(("BIL" H) / (0.961 dot 560 delta) \\; 8 / (4080 \\/ U - 1)) wide'
        " U = (U_s H) / (0.922 delta)",
    )
    if any("surge_impedance_ohm" in line for line in lines):
        yield Step(
            "surge",
            "",
            "Z_(i i) = 60 ln (2 h_i) / r_i wide Z_(i j) = 60 ln D_(i j) / d_(i j) wide"
            ' I_c = (2 delta "CFO"^-) / (H Z_(i i))',
        )
    yield Step("line_arrester")


def headline(result: InsulationResult, words: Words) -> Iterator[str]:
    levels = [
        (level["lightning_peak_kv"], level["power_frequency_kv"])
        for item in result["equipment"].values()
        for part in (item["external"], item["internal"])
        if part and (level := part["standard"])
    ]
    if levels:
        impulse_kv, power_kv = max(levels)
        yield words("report_insulation.headline.level", power_kv=power_kv, impulse_kv=impulse_kv)
    if result["lines"]:
        cfo_kv = max(line["required"]["lightning_cfo_kv"] for line in result["lines"].values())
        yield words("report_insulation.headline.lines", cfo_kv=cfo_kv)
