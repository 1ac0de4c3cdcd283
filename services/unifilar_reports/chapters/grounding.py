"""The grounding's chapter."""

from collections.abc import Iterator

from unifilar.messages import Words
from unifilar.schema.grounding.inputs import Grounding
from unifilar.schema.grounding.results import GroundingResult, SoilResult
from unifilar.schema.study import Study
from unifilar_reports.chapters import Step

INPUTS = ("soil", "readings", "layout", "rods", "wires", "rings", "fault", "return_paths")
SAMPLED = ()

_READINGS = {
    "wenner": "rho_a = (4 pi a R) / (1 + 2 a \\/ sqrt(a^2 + 4 b^2) - a \\/ sqrt(a^2 + b^2))",
    "schlumberger": "rho_a = (pi c (c + d) R) / d",
    "driven_rod": "rho_a = (2 pi l R) / (ln(8 l \\/ d) - 1)",
}
_SURFACE_FACTORS = {
    2013: "C_s = 1 - (0.09 (1 - rho_1 \\/ rho_s)) / (2 h_s + 0.09)",
    1986: "C_s = 1 / (0.96) [1 + 2 sum_(m = 1)^oo ((rho_1 - rho_s) / (rho_1 + rho_s))^m"
    " 1 / sqrt(1 + (2 m h_s \\/ 0.08)^2)]",
    1976: "C_s = 1",
}
_RESISTANCES = {
    "sverak": ("R_g = rho [1 / L_T + 1 / sqrt(20 A) (1 + 1 / (1 + h sqrt(20 \\/ A)))]",),
    "laurent": ("R_g = rho / 4 sqrt(pi / A) + rho / L_T",),
    "schwarz": (
        "R_g = (R_1 R_2 - R_m^2) / (R_1 + R_2 - 2 R_m) wide"
        " R_1 = rho / (pi L_c) [ln (2 L_c) / sqrt(d h) + (k_1 L_c) / sqrt(A) - k_2]",
        "R_2 = rho / (2 pi L_R) [ln (8 L_r) / d_r - 1 + (2 k_1 L_r) / sqrt(A) (sqrt(n_R) - 1)^2]",
        "R_m = rho / (pi L_c) [ln (2 L_c) / L_r + (k_1 L_c) / sqrt(A) - k_2 + 1]",
    ),
}
_VOLTAGES = "E_m = (rho K_m K_i I_G) / L_M wide E_s = (rho K_s K_i I_G) / L_S wide"
_MESH_FACTOR = (
    "K_m = 1 / (2 pi) [ln(D^2 / (16 h d) + (D + 2 h)^2 / (8 D d) - h / (4 d))"
    " + K_(i i) / sqrt(1 + h) ln 8 / (pi (2 n - 1))]"
)
_STEP_FACTOR = "K_s = 1 / pi [1 / (2 h) + 1 / (D + h) + (1 - (0.5)^(n - 2)) / D]"
_CLOSED_FORMS = {
    2013: (
        f"{_VOLTAGES} K_i = 0.644 + 0.148 n",
        _MESH_FACTOR,
        f"{_STEP_FACTOR} wide n = (2 L_c) / L_p sqrt(L_p / (4 sqrt(A)))"
        " ((L_x L_y) / A)^(0.7 A \\/ (L_x L_y))",
    ),
    1986: (f"{_VOLTAGES} K_i = 0.656 + 0.172 n", _MESH_FACTOR, _STEP_FACTOR),
    1976: (
        f"{_VOLTAGES} K_i = 0.65 + 0.172 n",
        "K_m = 1 / (2 pi) ln D^2 / (16 h d) + 1 / pi ln product_(k = 2)^(n - 1) (2 k - 1) / (2 k)"
        " wide K_s = 1 / pi [1 / (2 h) + 1 / (D + h) + sum_(k = 2)^(n - 1) 1 / (k D)]",
    ),
}
_SVERAK_AREA = (
    'A_c = I sqrt((t_c alpha_r rho_r dot 10^4) / ("TCAP" ln[(K_0 + T_m) \\/ (K_0 + T_a)]))'
)
_ONDERDONK_AREA = "A_c = I sqrt((33 t_c) / (log_10 (1 + (T_m - T_a) \\/ (234 + T_a))))"


def steps(study: Study, result: GroundingResult) -> Iterator[Step]:
    edition = result["edition"]
    standard = f"IEEE Std 80-{edition}"
    yield from _soil_steps(result["soil"])
    if study.grounding and result["fault"]:
        yield from _fault_steps(study.grounding, edition, standard)
    if result["tolerable"]:
        limits = (
            "E_t = (1000 + 1.5 C_s rho_s) k / sqrt(t_s) wide"
            " E_p = (1000 + 6 C_s rho_s) k / sqrt(t_s)"
        )
        is_covered = study.grounding and study.grounding.surface
        yield Step("tolerable", standard, limits, *[_SURFACE_FACTORS[edition]] * bool(is_covered))
    if closed := result["ieee80"]:
        formula = closed["resistance_formula"]
        yield Step(formula, standard, *_RESISTANCES[formula])
        if closed["touch_v"] is not None:
            yield Step(f"closed_forms_{edition}", standard, *_CLOSED_FORMS[edition])
    if result["field"]:
        yield Step(
            "field",
            "",
            "R_(i j) = 1 / (4 pi l_i l_j) sum_n w_n integral_i integral_j (dif l dif l') / r_n wide"
            " sum_j R_(i j) y_j = 1 wide R_g = 1 / (sum_j y_j)",
        )
    if result["touch_v"] is not None:
        yield Step(f"verdict_{result['verdict_method']}")
    if result["design"]:
        yield Step("design")


def _soil_steps(soil: SoilResult) -> Iterator[Step]:
    methods = {reading["method"] for reading in soil["readings"].values()}
    yield from (Step(key, "", formula) for key, formula in _READINGS.items() if key in methods)
    if methods and soil["model"] == "uniform":
        yield Step("uniform_soil")
    elif methods:
        yield Step(
            "two_layers",
            "",
            "rho_a = rho_1 [1 + 2 sum_(n = 1)^oo K^n"
            " (g_n (c) - g_n (c + d)) / (1 \\/ c - 1 \\/ (c + d))] wide"
            " g_n (r) = 1 / sqrt(r^2 + (2 n H)^2)",
        )


def _fault_steps(given: Grounding, edition: int, standard: str) -> Iterator[Step]:
    if given.fault and given.fault.grid_current_a is not None:
        yield Step("given_current", "", '"GPR" = I_G R_g')
    else:
        yield Step(
            "current",
            standard,
            'I_G = C_p D_f S_f I_f wide "GPR" = I_G R_g wide'
            " D_f = sqrt(1 + T_a / t_f (1 - e^(-2 t_f \\/ T_a)))",
        )
        split = "S_f = abs(Z_e / (Z_e + R_g))"
        if given.fault and given.fault.return_paths:
            yield Step("paths", standard, f"{split} wide Z = Z_s / 2 + sqrt(Z_s^2 / 4 + Z_s R_t)")
        elif given.fault and given.fault.return_impedance_ohm is not None:
            yield Step("split", standard, split)
    if edition == 1976:
        yield Step("onderdonk", standard, _ONDERDONK_AREA)
    else:
        yield Step("conductor", standard, _SVERAK_AREA)


def headline(result: GroundingResult, words: Words) -> Iterator[str]:
    if result["resistance_ohm"] is not None:
        yield words("report_grounding.headline.resistance", ohm=result["resistance_ohm"])
    if result["touch_v"] is not None and (tolerable := result["tolerable"]):
        yield words(
            "report_grounding.headline.touch",
            touch_v=result["touch_v"],
            limit_v=tolerable["touch_v"],
        )
