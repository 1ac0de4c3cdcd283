"""The transients' chapter."""

from collections.abc import Iterator

from unifilar.messages import Words
from unifilar.schema.study import Study
from unifilar.schema.transients.inputs import Transients
from unifilar.schema.transients.results import TransientsResult
from unifilar_reports.chapters import Step

INPUTS = ("line_inputs", "stroke_inputs", "circuits", "elements", "duty_inputs")
SAMPLED = ()

_GAP_MODELS = {
    "threshold": "abs(v) >= U",
    "volt_time": "abs(v) >= (400 + 710 / t^(0.75)) d",
    "integration": 'integral (abs(v) / U - 0.77)^(1.36) dif t >= 1.1506 "µs"',
    "leader": "(dif l) / (dif t) = 7.785 dot 10^(-7) v (v / (d - l) - 535 dot 10^3)",
}


def steps(study: Study, result: TransientsResult) -> Iterator[Step]:
    given = study.transients or Transients()
    yield Step(
        "solver",
        "Dommel",
        "G v(t) = i(t) - h(t) wide g_L = (Delta t) / (2 L) wide g_C = (2 C) / (Delta t)",
    )
    yield from _element_steps(given)
    if any(line.performance for line in given.lines):
        yield Step(
            "performance",
            "IEEE Std 1410; IEEE Std 1243",
            "N_L = N_g (28 h^(0.6) + b) / 10 (1 - S_f) wide P(I) = 1 / (1 + (I \\/ 31)^(2.6)) wide"
            " U_i = 38.8 (I h_e) / y",
        )
    if given.trv:
        yield Step(
            "recovery",
            "",
            "L = (k_p U) / (sqrt(3) I omega) wide R = 1 / (2 zeta) sqrt(L / C) wide"
            " zeta = - ln(k_a - 1) / sqrt(pi^2 + ln^2 (k_a - 1))",
        )
    if given.capacitor_switching:
        yield Step("capacitors", "", "C = Q / (omega U^2) wide abs(Z) = U^2 / S_k")


def _element_steps(given: Transients) -> Iterator[Step]:
    elements = [element for circuit in given.circuits for element in circuit.elements]
    types = {element.type for element in elements}
    if given.lines or "line" in types:
        yield Step("waves", "Bergeron", "i_k (t) = (v_k (t) - v_m (t - tau)) / Z - i_m (t - tau)")
    if given.lines:
        yield Step(
            "line", "", "Z_(i i) = 60 ln (2 h_i) / r_i wide Z_(i j) = 60 ln D_(i j) / d_(i j)"
        )
    models = {line.flashover_model for line in given.lines}
    models |= {element.model for element in elements if element.type == "gap"}
    yield from (Step(key, "", formula) for key, formula in _GAP_MODELS.items() if key in models)
    if "arrester" in types or any(line.arresters for line in given.lines):
        yield Step("arresters", "", "W = integral v i dif t")
    if "footing" in types or any(line.resistivity_ohm_m for line in given.lines):
        yield Step(
            "footing", "", "R = R_0 / sqrt(1 + abs(i) \\/ I_g) wide I_g = (E_0 rho) / (2 pi R_0^2)"
        )
    if "saturable_inductor" in types:
        yield Step("saturation")


def headline(result: TransientsResult, words: Words) -> Iterator[str]:
    lines = result["lines"].values()
    strokes = [stroke for line in lines for stroke in line["strokes"].values()]
    flashed = [bool(stroke.get("flashover")) for stroke in strokes if "flashover" in stroke]
    if flashed:
        yield words("report_transients.headline.strokes", count=sum(flashed), total=len(flashed))
    if rates := [r["total_per_100km_year"] for line in lines if (r := line["performance"])]:
        yield words("report_transients.headline.rate", rate=max(rates))
    if count := len(result["circuits"]) + len(result["trv"]) + len(result["capacitor_switching"]):
        yield words("report_transients.headline.circuits", count=count)
