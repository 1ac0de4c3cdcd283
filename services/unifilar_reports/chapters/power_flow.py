"""The power flow's chapter."""

from collections.abc import Iterator

from unifilar.messages import Words
from unifilar.schema.power_flow.results import PowerFlowResult
from unifilar.schema.study import Study
from unifilar_reports.chapters import Step

INPUTS = ("options",)
SAMPLED = ()

_SOLVERS = {
    "newton_raphson": Step("newton_raphson", "", "S_i = P_i + j Q_i = V_i sum_k Y_(i k)^* V_k^*"),
    "sweep": Step(
        "sweep",
        "",
        "S_(i j) = S_j + Z_(i j) abs(S_j)^2 / abs(V_j)^2 wide"
        " V_j = V_i - Z_(i j) (S_(i j) / V_i)^*",
    ),
}


def steps(study: Study, result: PowerFlowResult) -> Iterator[Step]:
    yield _SOLVERS[result["method"]]
    if result["mode"] == "unbalanced":
        yield Step("unbalance", "", "u = 100 abs(V_2) / abs(V_1)")
    if result["regulators"]:
        yield Step("regulators", "", "V_r = abs(V / N_(P T) - (R + j X) I / I_(C T))")
    yield Step("drop", "", "Delta V = 100 (1 - abs(V) / U_n)")
    if any(line["ampacity_a"] for line in result["lines"].values()):
        yield Step("ampacity", "NEC 2023, 215.2(A)(1)", "k_a I <= I_z")
    if any(line["suggested_cable"] for line in result["lines"].values()):
        yield Step("cable", "", "Delta V_L = 100 (sqrt(3) I L (r cos phi + x sin phi)) / U_n")


def headline(result: PowerFlowResult, words: Words) -> Iterator[str]:
    yield words(
        "report_power_flow.headline",
        voltage_pu=result["min_voltage_pu"],
        bus=result["min_voltage_bus"],
        losses_kw=result["losses_kw"],
    )
