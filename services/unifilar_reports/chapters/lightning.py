"""The lightning protection's chapter."""

from collections.abc import Iterator

from unifilar.messages import Words
from unifilar.schema.lightning.results import LightningResult
from unifilar.schema.site import FlashDensityFormula
from unifilar.schema.study import Study
from unifilar_reports.chapters import Step

INPUTS = ("structures", "lines", "zones", "roof_conductors")
SAMPLED = ()

_RISK = "IEC 62305-2:2010"
_DENSITIES: dict[FlashDensityFormula, str] = {
    "iec": "N_g = 0.1 T_d",
    "temperate": "N_g = 0.04 T_d^(1.25)",
    "tropical": "N_g = 0.0017 T_d^(1.56)",
    "tropical_brazil": "N_g = 0.030 T_d^(1.12)",
    "tropical_mexico": "N_g = 0.024 T_d^(1.12)",
}


def steps(study: Study, result: LightningResult) -> Iterator[Step]:
    structures = result["structures"].values()
    if study.site.ground_flash_density_per_km2_year is None:
        yield Step("density", "", _DENSITIES[study.site.flash_density_formula])
    yield Step(
        "flashes", _RISK, "A_D = L W + 6 H (L + W) + 9 pi H^2 wide N_D = N_g A_D C_D dot 10^(-6)"
    )
    if any(structure["nfpa780"] for structure in structures):
        yield Step("nfpa780", "NFPA 780", "N_c = (1.5 dot 10^(-3)) / (C_2 C_3 C_4 C_5)")
    if any(structure["iec62305"] for structure in structures):
        yield from _risk_steps()
    roofs = [roof for structure in structures if (roof := structure["air_termination"])]
    if roofs:
        yield Step(
            "sphere", "IEC 62305-3; NFPA 780", "r = 10 I^(0.65) wide g(z) = sqrt(z (2 r - z))"
        )
    if any(m["early_streamer_radius_m"] is not None for r in roofs for m in r["masts"].values()):
        yield Step(
            "early_streamer", "NF C 17-102:2011", "R_p = sqrt(2 r h - h^2 + Delta (2 r + Delta))"
        )
    if any(structure["down_conductors"] for structure in structures):
        yield Step("down_conductors", "IEC 62305-3; NFPA 780")
    if any(structure["induced_voltage"] for structure in structures):
        yield Step("induced", "Rusck", "U = 30 (I h) / d (1 + beta / sqrt(2 - beta^2))")


def _risk_steps() -> Iterator[Step]:
    yield Step(
        "risk",
        _RISK,
        "R_1 = R_A + R_B + R_C + R_M + R_U + R_V + R_W + R_Z <= R_T",
        "R_A = N_D P_(T A) P_B L_A wide R_B = N_D P_B L_B wide R_C = N_D P_C L_C wide"
        " R_M = N_M P_M L_C",
        "R_U = sum N P_(T U) P_(E B) P_(L D) C_(L D) L_A wide"
        " R_V = sum N P_(E B) P_(L D) C_(L D) L_B",
        "R_W = sum N P_(S P D) P_(L D) C_(L D) L_C wide"
        " R_Z = sum N_I P_(S P D) P_(L I) C_(L I) L_C",
    )
    yield Step(
        "events",
        _RISK,
        "N_M = N_g [1000 (L + W) + pi dot 500^2] dot 10^(-6) wide"
        " N_L = 40 N_g L_L C_I C_E C_T dot 10^(-6) wide N_I = 100 N_L",
        "L_A = 0.01 r_t f wide L_B = r_p r_f h_z L_F f wide L_C = L_O f wide"
        " f = n_z / n_t dot t_z / 8760",
    )


def headline(result: LightningResult, words: Words) -> Iterator[str]:
    density = result["ground_flash_density_per_km2_year"]
    yield words("report_lightning.headline.density", density=density)
    risks = [
        (risk["r1_per_year"], risk["tolerable_risk_per_year"])
        for structure in result["structures"].values()
        if (risk := structure["iec62305"])
    ]
    if risks:
        r1, tolerable = max(risks, key=lambda pair: pair[0] / pair[1])
        yield words("report_lightning.headline.risk", r1=r1, tolerable=tolerable)
