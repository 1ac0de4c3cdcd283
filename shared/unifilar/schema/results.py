"""What every section's result is made of.

Results are typed dictionaries: mypy checks them and OpenAPI describes them, yet a feeder's
hundred thousand buses cost no more than the JSON that they become.
"""

from typing import Any, Literal, TypeAlias

from typing_extensions import TypedDict

CheckStatus: TypeAlias = Literal["pass", "fail", "warn"]
Pair: TypeAlias = tuple[float, float]
"""``[real, imaginary]``, or a point in a plane."""


def pair(value: complex) -> Pair:
    return (value.real, value.imag)


class Check(TypedDict):
    """One comparison of the design with a limit."""

    id: str
    """The kind of check, such as `touch_voltage`."""
    subject: str
    """What was checked, usually an element's id."""
    status: CheckStatus
    """Only `fail` makes the verdict fail."""
    value: float | None
    """The calculated figure, in `unit`."""
    limit: float | None
    """The figure that it is held to, in `unit`."""
    unit: str
    """Symbol of the unit; empty for ratios and counts."""
    reference: str
    """The standard or source of the limit."""
    message: str
    """The finding, in the study's language."""
    remedy: str | None
    """What to change; null when the check passes."""
    variant: str | None
    """Which wording applies, where a check has several."""
    figures: dict[str, Any]
    """Further figures that the message and the remedy quote."""


class Note(TypedDict):
    """A warning or an assumption."""

    id: str
    """The kind of note, such as `power_flow.cold_conductors`."""
    subject: str | None
    """The element concerned, if there is only one."""
    message: str
    """The note, in the study's language."""
    figures: dict[str, Any]
    """The figures that the message quotes."""


class SectionResult(TypedDict):
    """The part that all sections share."""

    checks: list[Check]
    """Every check made, passed or not."""
    assumptions: list[Note]
    """Every default, and every unconfirmed figure, that changes a result."""
    warnings: list[Note]
    """What the engineer should know, though it fails nothing."""
