"""The short circuit's chapter."""

from collections.abc import Iterator
from typing import get_args

from unifilar.messages import Words, term
from unifilar.schema.network import Network
from unifilar.schema.short_circuit.kinds import FAULTS, FaultMethod
from unifilar.schema.short_circuit.results import ShortCircuitResult
from unifilar.schema.study import Study
from unifilar_reports.chapters import Step

INPUTS = ("settings", "ratings")
SAMPLED = tuple(
    f"{method}_{table}" for method in get_args(FaultMethod) for table in ("faults", "contributions")
)

_IEC = "IEC 60909-0:2016"
_ANSI = "IEEE Std C37.010"


def steps(study: Study, result: ShortCircuitResult) -> Iterator[Step]:
    network, breakers = study.network or Network(buses=[]), result["breakers"].values()
    # A breaker may be rated by a method that the study does not list.
    methods = {*result["methods"], *(breaker["method"] for breaker in breakers)}
    yield Step(
        "sequences",
        "",
        "I_(k 3) = E / abs(Z_1 + Z_f) wide I_(k 1) = (3 E) / abs(Z_1 + Z_2 + Z_0 + 3 Z_f) wide"
        " I_(k 2) = (sqrt(3) E) / abs(Z_1 + Z_2 + Z_f)",
        "I_1 = E / (Z_1 + Z_2 Z_g \\/ (Z_2 + Z_g)) wide I_2 = - I_1 Z_g / (Z_2 + Z_g) wide"
        " I_0 = - I_1 Z_2 / (Z_2 + Z_g)",
    )
    if any(generator.type == "converter" for generator in network.generators):
        yield Step("converters", "", "E' = E + sum_j abs(Z_(k j)) I_j")
    if "classical" in methods:
        yield Step(
            "classical",
            "",
            "E = (v U_n) / sqrt(3) wide tau = 0.49 - 0.1 e^(-x \\/ 3)",
            "I_a = I_k sqrt(1 + 2 e^(-4 pi tau \\/ x)) wide"
            " i_p = sqrt(2) I_k (1 + e^(-2 pi tau \\/ x))",
        )
    if "iec60909" in methods:
        yield from _iec_steps(network)
    if "ansi" in methods:
        yield from _ansi_steps()
    if breakers:
        yield Step("breakers")
    if any(breaker["test_x_r"] is not None for breaker in breakers):
        yield Step("test_circuit", "IEEE Std C37.13", "I_d = I_k max(1 \\; F(x) / F(x_t))")
    if any(breaker["trv"] for breaker in breakers):
        yield Step(
            "recovery",
            "",
            "u_c = k_(a f) k_(p p) sqrt(2 / 3) U wide f_0 = 1 / (2 pi sqrt(L C)) wide"
            " s = 2 f_0 u_c",
        )


def _iec_steps(network: Network) -> Iterator[Step]:
    yield Step(
        "iec",
        _IEC,
        "E = (c U_n) / sqrt(3) wide K_T = (0.95 c_max) / (1 + 0.6 x_T) wide"
        " R_theta = R_20 [1 + 0.004 (theta_e - 20)]",
    )
    rotating = [generator for generator in network.generators if generator.type != "converter"]
    if rotating or any(motor.type == "synchronous" for motor in network.motors):
        yield Step(
            "iec_machines", _IEC, "K_G = U_n / (U_r (1 + p_G)) dot c_max / (1 + x''_d sin phi)"
        )
    if any(generator.unit_transformer for generator in rotating):
        yield Step(
            "iec_units",
            _IEC,
            "K_S = (U_(n Q) / (U_r t_r))^2 c_max / (1 + abs(x''_d - x_T) sin phi) wide"
            " K_(S O) = (U_(n Q) (1 + p_T)) / (U_r (1 + p_G) t_r) dot"
            " c_max / (1 + x''_d sin phi)",
        )
    yield Step(
        "iec_currents",
        _IEC,
        "i_p = kappa sqrt(2) I''_k wide kappa = 1.02 + 0.98 e^(-3 R \\/ X) wide"
        " i_(d c) = sqrt(2) I''_k e^(-2 pi f t R \\/ X)",
        "I_b = abs(I''_k - sum_i (j X_i I_i) / E (1 - mu_i q_i) I_i) wide"
        " I_(t h) = I''_k sqrt(m + 1) wide"
        " m = (e^(4 f T_k ln(kappa - 1)) - 1) / (2 f T_k ln(kappa - 1))",
    )


def _ansi_steps() -> Iterator[Step]:
    yield Step(
        "ansi",
        _ANSI,
        "I_a = I_k sqrt(1 + 2 e^(-2 pi \\/ x)) wide"
        " i_p = sqrt(2) I_k (1 + e^(-(phi + pi \\/ 2) \\/ x) sin phi)",
    )
    yield Step(
        "ansi_interrupting",
        _ANSI,
        "T_r = sqrt(1 + D) wide T_l = sqrt(d^2 + D) wide D = 2 e^(-4 pi C \\/ x)",
        "d = 1 - 0.27 min(C \\; 4)^(0.36) (1 - e^(-x \\/ 65)) wide"
        ' I_d = I_s [F_l + "NACD" (F_r - F_l)]',
    )


def headline(result: ShortCircuitResult, words: Words) -> Iterator[str]:
    method = result["methods"][0]
    calculated = result[method]
    currents = [
        (found["initial_a"], bus, fault)
        for bus, faults in (calculated["buses"].items() if calculated else ())
        for fault in FAULTS
        if (found := faults.get(fault))
    ]
    if currents:
        current_a, bus, fault = max(currents, key=lambda entry: entry[0])
        yield words(
            "report_short_circuit.headline",
            current_ka=current_a / 1000,
            bus=bus,
            fault=term(f"common.faults.{fault}"),
            method=term(f"fields.values.{method}"),
        )
