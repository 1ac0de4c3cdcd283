"""Inclusive comparisons, and the checks that are made of them."""

from unifilar.checks import check, status_of
from unifilar.messages import Figure
from unifilar.schema.results import Check

_ROUNDING = 1e-12


def at_least(value: float, least: float) -> bool:
    """A value exactly at its limit passes, though in binary 120/100 − 1 falls short of 0.2."""
    return value >= least - _ROUNDING * abs(least)


def check_at_least(
    check_id: str,
    /,
    *,
    subject: str,
    value: float,
    least: float,
    unit: str,
    reference: str,
    variant: str | None = None,
    **figures: Figure,
) -> Check:
    return check(
        check_id,
        subject=subject,
        status=status_of(at_least(value, least)),
        value=value,
        limit=least,
        unit=unit,
        reference=reference,
        variant=variant,
        **figures,
    )
