"""Input of the insulation section."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from unifilar.errors import Problem, over_limit, problem
from unifilar.schema.base import Input
from unifilar.schema.insulation.equipment import InsulatedEquipment
from unifilar.schema.insulation.lines import InsulatedLine
from unifilar.schema.overhead import structure_of

MAX_ITEMS = 10_000
MAX_SURGE_ENTRIES = 2_000_000
"""In the surge matrices of all the lines together."""


class Insulation(Input):
    """Insulation coordination of equipment, and insulation of overhead lines."""

    equipment: Annotated[list[InsulatedEquipment], Field(max_length=MAX_ITEMS)] = []
    """Equipment above 1 kV and up to 245 kV, by IEC 60071-2."""
    lines: Annotated[list[InsulatedLine], Field(max_length=MAX_ITEMS)] = []
    """Overhead lines."""

    def problems(self) -> Iterator[Problem]:
        if not (self.equipment or self.lines):
            yield problem("input.one_needed", names=["`equipment`", "`lines`"])
        structures = (structure_of(line.structure) for line in self.lines if line.structure)
        if sum(len(structure.conductors) ** 2 for structure in structures) > MAX_SURGE_ENTRIES:
            yield over_limit(
                "insulation_input.too_many_conductors", "lines", limit=MAX_SURGE_ENTRIES
            )
