"""What the network's elements share."""

from collections.abc import Iterator
from typing import Annotated, Literal, TypeAlias

from pydantic import Field, JsonValue

from unifilar.errors import Path, Problem, problem
from unifilar.schema.base import BusId, Context, Id, Impedance, Input, NonNegative, Positive, Text

Phases: TypeAlias = Literal["abc", "ab", "bc", "ca", "a", "b", "c"]
PowerFactor: TypeAlias = Annotated[Positive, Field(le=1)]
Kilovolts: TypeAlias = Annotated[Positive, Field(ge=0.001, le=1200)]
NeutralImpedance: TypeAlias = Impedance | NonNegative

GROSS_MISMATCH = 0.2


class Identified(Input):
    """Anything in the network."""

    id: Id
    """The caller's own name for it, unique within its list."""
    name: Text | None = None
    """A longer name for people."""
    in_service: bool = True
    """False leaves it out of every calculation."""
    properties: dict[str, JsonValue] | None = None
    """The caller's own keys, returned untouched."""


class Shunt(Identified):
    """An element at one bus."""

    bus: BusId
    """The bus that it is connected to."""

    @property
    def terminals(self) -> tuple[str, ...]:
        return (self.bus,)


class Branch(Identified):
    """An element between two buses."""

    from_bus: Annotated[BusId, Field(alias="from")]
    """The bus at one end: a transformer's primary, a regulator's source side."""
    to_bus: Annotated[BusId, Field(alias="to")]
    """The bus at the other end."""

    @property
    def terminals(self) -> tuple[str, ...]:
        return (self.from_bus, self.to_bus)

    def problems(self) -> Iterator[Problem]:
        if self.from_bus == self.to_bus:
            yield problem("network.self_loop", "to", bus=self.to_bus)

    def problems_with(self, context: Context) -> Iterator[Problem]:
        from_kv, to_kv = context.bus_kv[self.from_bus], context.bus_kv[self.to_bus]
        if from_kv and to_kv and from_kv != to_kv:
            yield problem("network.two_voltages", "to", from_kv=from_kv, to_kv=to_kv)


def rating_mismatch(
    rated_kv: float | None, bus: str, context: Context, at: Path | str
) -> Iterator[Problem]:
    """A winding rated more than 20 % away from its bus is a mistake, not a design."""
    bus_kv = context.bus_kv[bus]
    if rated_kv and bus_kv and abs(rated_kv / bus_kv - 1) > GROSS_MISMATCH + 1e-12:
        yield problem("network.winding_mismatch", at, rated_kv=rated_kv, bus=bus, bus_kv=bus_kv)
