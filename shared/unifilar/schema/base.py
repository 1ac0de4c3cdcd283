"""What every input model is made of.

A field's docstring is its description in OpenAPI, and its unit comes from its name.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Annotated, Self, TypeAlias

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    Strict,
    ValidationInfo,
    model_validator,
)

from unifilar.errors import Problem, ProblemsError, problem, unknown_name


@dataclass(frozen=True)
class Context:
    """What the rest of the document says, read beforehand so that all faults show at once."""

    bus_kv: Mapping[str, float | None]
    """Nominal voltage by bus id; None where the voltage itself is faulty."""


class Input(BaseModel):
    """An immutable part of a study. ``model_fields_set`` tells given values from defaults."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        coerce_numbers_to_str=True,
        use_attribute_docstrings=True,
        serialize_by_alias=True,
        defer_build=True,
    )

    def problems(self) -> Iterable[Problem]:
        """Faults between this model's own fields, at paths relative to it."""
        return ()

    def problems_with(self, context: Context) -> Iterable[Problem]:
        """Faults between this model and the buses that it names."""
        return ()

    def given(self, name: str) -> bool:
        """Whether the user wrote this field."""
        return name in self.model_fields_set and getattr(self, name) is not None

    def at_most_one(self, *names: str) -> Iterator[Problem]:
        given = [name for name in names if self.given(name)]
        if len(given) > 1:
            yield problem("input.exclusive", given[1], names=_quoted(given))

    def exactly_one(self, *names: str) -> Iterator[Problem]:
        yield from self.at_most_one(*names)
        if not any(self.given(name) for name in names):
            yield problem("input.one_needed", names=_quoted(names))

    def only_with(self, name: str, *companions: str) -> Iterator[Problem]:
        """A field that means nothing unless one of its companions is given."""
        if self.given(name) and not any(self.given(other) for other in companions):
            yield problem("input.only_with", name, names=_quoted(companions))

    @model_validator(mode="after")
    def _raise_problems(self, info: ValidationInfo) -> Self:
        found = list(self.problems())
        if isinstance(info.context, Context):
            found += self.problems_with(info.context)
        if found:
            raise ProblemsError(*found)
        return self


def _quoted(names: Iterable[str]) -> list[str]:
    return [f"`{name}`" for name in names]


def _refuse_boolean(value: object) -> object:
    if isinstance(value, bool):
        raise ProblemsError(problem("input.whole_number"))
    return value


def _known_bus(name: str, info: ValidationInfo) -> str:
    if isinstance(info.context, Context) and name not in info.context.bus_kv:
        kind = {"from_bus": "from", "to_bus": "to"}.get(info.field_name or "", "at")
        found = problem(f"input.no_bus.{kind}", name=name)
        raise ProblemsError(replace(found, choices=info.context.bus_kv, brief=True))
    return name


def require_known(name: str, choices: Collection[str]) -> str:
    """For field validators: the name, if it is one of the choices."""
    if name not in choices:
        raise ProblemsError(unknown_name(name, choices))
    return name


# Numbers are strict, so that `true` is never read as 1. The bounds are far beyond any
# installation, and keep products of a few inputs clear of overflow and underflow.
LARGEST = 1e12
SMALLEST = 1e-15

Number: TypeAlias = Annotated[float, Strict(), Field(ge=-LARGEST, le=LARGEST)]
NonNegative: TypeAlias = Annotated[float, Strict(), Field(ge=0, le=LARGEST)]
Positive: TypeAlias = Annotated[float, Strict(), Field(ge=SMALLEST, le=LARGEST)]
Share: TypeAlias = Annotated[float, Strict(), Field(ge=0, le=1)]
Integer: TypeAlias = Annotated[int, Field(ge=-(2**63), lt=2**63), BeforeValidator(_refuse_boolean)]
Count: TypeAlias = Annotated[int, Field(ge=1, le=10**9), BeforeValidator(_refuse_boolean)]

Complex: TypeAlias = tuple[Number, Number]
"""``[real, imaginary]``."""
Impedance: TypeAlias = tuple[NonNegative, Number]
"""``[resistance, reactance]``."""

Id: TypeAlias = Annotated[str, Field(min_length=1, max_length=200)]
Text: TypeAlias = Annotated[str, Field(max_length=2000)]
BusId: TypeAlias = Annotated[str, AfterValidator(_known_bus)]
"""The id of one of the network's buses, in any section."""


def as_complex(value: tuple[float, float] | float) -> complex:
    """``[real, imaginary]``, or a bare real part, as a complex number."""
    return complex(*value) if isinstance(value, tuple) else complex(value)
