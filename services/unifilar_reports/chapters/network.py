"""How the network's elements become impedances."""

from collections.abc import Iterator

from unifilar.schema.study import Study
from unifilar_reports.chapters import Step


def steps(study: Study) -> Iterator[Step]:
    if (network := study.network) is None:
        return
    if any(source.z1_ohm is None for source in network.sources):
        yield Step(
            "source",
            "",
            "Z_1 = Z_2 = U_n^2 / S_k angle arctan(X / R) wide"
            " abs(2 Z_1 + Z_0) = (sqrt(3) U_n) / I_(k 1)",
        )
    if any(line.cable for line in network.lines):
        yield Step(
            "cable",
            "",
            'z_(i i) = r_i + R_e + j k ln D_e / "GMR"_i wide z_(i j) = R_e + j k ln D_e / D_(i j)',
            "Z_(a b c) = Z_(p p) - Z_(p n) Z_(n n)^(-1) Z_(n p) wide"
            " Z_1 = Z_s - Z_m wide Z_0 = Z_s + 2 Z_m",
        )
    if network.transformers:
        yield Step("transformer", "", "Z_T = (u_R + j sqrt(u_k^2 - u_R^2)) / 100 dot U_r^2 / S_r")
    if network.three_winding_transformers:
        yield Step("three_windings", "", "Z_A = (Z_(A B) + Z_(A C) - Z_(B C)) / 2")
