"""What other sections ask of the short circuit: its first method, bolted and with motors."""

from collections.abc import Iterable

from typing_extensions import TypedDict

from unifilar.schema.results import Note, Pair


class GroundFault(TypedDict):
    """A bolted fault to ground."""

    initial_a: float
    """The largest phase current."""
    ground_a: float
    """|3·I0|."""


class MaximumCaseBus(TypedDict):
    """One energised bus. Asking for a dead one is an input error, which the asker reports."""

    z1_ohm: Pair
    z2_ohm: Pair
    z0_ohm: Pair | None
    """Null where there is no path to earth."""
    line_to_ground: GroundFault
    two_lines_to_ground: GroundFault | None
    """Null on a single-phase lateral."""


class MaximumCase(TypedDict):
    """The short-circuit service's answer to `maximum_case_at`."""

    method: str
    buses: dict[str, MaximumCaseBus]
    assumptions: list[Note]
    """Those behind these figures. The asker lists them with its own."""


def maximum_case_at(bus_ids: Iterable[str]) -> dict[str, list[str]]:
    """The question, for ``Need("short_circuit", maximum_case_at(ids))``."""
    return {"buses": sorted(set(bus_ids))}
