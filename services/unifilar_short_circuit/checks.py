"""A breaker's duties against its ratings."""

from collections.abc import Iterator
from math import exp, sqrt

from unifilar.checks import check, status_of
from unifilar.messages import Figure, term
from unifilar.schema.results import Check
from unifilar_short_circuit.breakers import Installed

_STANDARD_TIME_CONSTANT_S = 0.045
_ROUNDING = 1e-12
"""A source entered at exactly a breaker's rating must not fail it by the last digit."""


def breaker_checks(installed: Installed) -> Iterator[Check]:
    breaker, duty = installed.breaker, installed.duty

    def rated(
        check_id: str, value: float, limit: float | None, unit: str, **figures: Figure
    ) -> Iterator[Check]:
        """The check, if the rating was given."""
        if limit is not None:
            yield check(
                check_id,
                subject=breaker.id,
                status=status_of(value <= limit * (1 + _ROUNDING)),
                value=value,
                limit=limit,
                unit=unit,
                reference=_reference(installed),
                variant=None if duty["fault"] else "dead",
                bus=breaker.bus,
                **figures,
            )

    fault = term(f"common.faults.{duty['fault']}") if duty["fault"] else None
    breaking = duty["breaking_duty_a"], duty["breaking_capability_a"]
    yield from rated("breaking_capacity", *breaking, "A", fault=fault)
    making_a = breaker.making_peak_ka and 1000 * breaker.making_peak_ka
    yield from rated("making_capacity", duty["making_duty_peak_a"], making_a, "A")
    heating = duty["short_time_duty_a"], duty["short_time_capability_a"]
    yield from rated("short_time_withstand", *heating, "A", duration_s=installed.duration_s)
    yield from rated("rated_voltage", installed.nominal_kv, breaker.rated_kv, "kV")
    if breaker.trv and (wave := duty["trv"]):
        yield from rated("trv_peak", wave["peak_kv"], breaker.trv.rated_peak_kv, "kV")
        most_kv_per_us = breaker.trv.rated_rate_kv_per_us
        yield from rated("trv_rate", wave["rate_kv_per_us"], most_kv_per_us, "kV/µs")
    if installed.rated_at_parting and duty["method"] == "iec60909":
        yield from _dc_component(installed)


def _dc_component(installed: Installed) -> Iterator[Check]:
    """A breaker is tested with the DC that is left of a 45 ms time constant."""
    fault, delay_s = installed.levels["three_phase"], installed.setting.delay_s
    if fault is None or not fault["initial_a"]:
        return
    # A small motor's AC current can be gone altogether, which leaves no ratio.
    share = fault["dc_a"] / (sqrt(2) * fault["breaking_a"]) if fault["breaking_a"] else None
    limit = exp(-delay_s / _STANDARD_TIME_CONSTANT_S)
    yield check(
        "dc_component",
        subject=installed.breaker.id,
        status=status_of(share is not None and share <= limit, "warn"),
        value=share,
        limit=limit,
        unit="",
        reference=_reference(installed),
        delay_s=delay_s,
    )


def _reference(installed: Installed) -> str:
    fuse = installed.type == "fuse"
    if installed.setting.method == "classical":
        return "IEEE Std 141"
    if installed.setting.method == "ansi":
        if installed.low_voltage:
            return "IEEE Std 141, IEEE Std C37.13"
        return "IEEE Std 141" if fuse else "IEEE Std C37.010"
    if fuse:
        return "IEC 60909-0:2016"
    return f"IEC 60909-0:2016, {'IEC 60947-2' if installed.low_voltage else 'IEC 62271-100'}"
