"""The protection coordination's chapter."""

from collections.abc import Iterator

from unifilar.messages import Words
from unifilar.schema.protection.results import ProtectionResult
from unifilar.schema.study import Study
from unifilar_reports.chapters import Step

INPUTS = ("options", "places", "conductors")
SAMPLED = ("worst_points", "ranges")

_GRADING = "IEEE Std 242"


def steps(study: Study, result: ProtectionResult) -> Iterator[Step]:
    types = {device.type for device in study.protection.devices} if study.protection else set()
    devices = result["devices"].values()
    if any(device["max_fault_a"] for device in devices):
        yield Step("faults")
    if types & {"relay", "recloser"}:
        yield Step(
            "relays",
            "IEC 60255-151; IEEE Std C37.112",
            "t = D (a / (M^p - 1) + b) + t_a wide M = I / I_s",
        )
    if types & {"fuse", "breaker"}:
        yield Step("bands")
    if result["pairs"]:
        yield Step("selectivity", _GRADING, "t_u - t_d >= Delta t")
    if any(device["sensitivity"] for device in devices):
        yield Step("sensitivity", "", "I_min \\/ I_s >= k_s")
    if result["transformers"]:
        yield Step("transformers", "IEEE Std C57.109; NFPA 70 (NEC), 450.3")
    if any(check["id"] == "conductor_damage" for check in result["checks"]):
        yield Step("conductors", _GRADING, "t = k (A / I)^2 log_10 (T_2 + T_0) / (T_1 + T_0)")
    if any(device["ct_saturation_factor"] is not None for device in devices):
        yield Step(
            "current_transformers",
            "IEEE Std C37.110",
            "F_s = I / N dot (R_s + Z_b) / (V_c + 20 I_2 R_s) <= 0.5",
        )
    if any(device["selected"] for device in devices):
        yield Step("selection")
    if result["reliability"]:
        yield Step(
            "reliability",
            "",
            '"SAIFI" = (sum lambda_i n_i) / N wide "SAIDI" = (sum lambda_i n_i r_i) / N',
        )


def headline(result: ProtectionResult, words: Words) -> Iterator[str]:
    yield words("report_protection.headline.devices", count=len(result["devices"]))
    if pairs := result["pairs"].values():
        selective = sum(pair["status"] == "pass" for pair in pairs)
        yield words("report_protection.headline.pairs", count=selective, total=len(pairs))
