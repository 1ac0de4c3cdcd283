"""The system's voltage, as equipment and lines both give it."""

from collections.abc import Iterator
from typing import Annotated, TypeAlias

from pydantic import Field

from unifilar.errors import Problem, problem
from unifilar.schema.base import Positive

Duration: TypeAlias = Annotated[Positive, Field(ge=0.001)]


def highest_voltage_kv(nominal_kv: float, given_kv: float | None) -> float:
    """The highest operating voltage as given, or else 5 % above the nominal."""
    # In binary, 1.05 × 46 is a hair above 48.3, which would put it in the next voltage class.
    return given_kv or round(1.05 * nominal_kv, 9)


def highest_below_nominal(nominal_kv: float | None, given_kv: float | None) -> Iterator[Problem]:
    if nominal_kv and given_kv and given_kv < nominal_kv:
        yield problem("insulation_input.below_nominal", "highest_voltage_kv", nominal_kv=nominal_kv)
