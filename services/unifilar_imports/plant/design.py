"""A form, and what has been chosen so far for its blanks."""

from dataclasses import dataclass, field
from typing import Any

from unifilar.catalogs.arresters import ArresterRatings
from unifilar.schema.plant import Plant
from unifilar_imports.plant.cables import Demand, cable_fields, least_cable
from unifilar_imports.plant.devices import Option, options_at
from unifilar_imports.plant.diagram import Diagram, Post, Run
from unifilar_imports.plant.supply import Supply


@dataclass
class GridChoice:
    spacing_m: float | None = None
    rod_count: int | None = None
    size: str | None = None
    least_size: str | None = None
    """What the real clearing times ask for, while `size` is not yet known."""
    duration_s: float | None = None
    """None if no device is known to clear the fault."""
    passes: bool = True


@dataclass
class Design:
    plant: Plant
    frequency_hz: int
    site: dict[str, Any]
    supply: Supply | None
    diagram: Diagram
    demands: dict[str, Demand]
    """By line, for the cables of blank size."""
    options: dict[str, Option]
    """By device."""
    breaking_ka: dict[str, float] = field(default_factory=dict)
    settings: dict[str, dict[str, float]] = field(default_factory=dict)
    """By device, what the protection section selects, under the form's names."""
    grid: GridChoice = field(default_factory=GridChoice)
    arrester: ArresterRatings | None = None

    @classmethod
    def of(cls, plant: Plant, frequency_hz: int, site: dict[str, Any]) -> "Design":
        """The first guess."""
        supply = Supply.of(plant.utility) if plant.utility else None
        diagram = Diagram(plant, supply.voltage_kv if supply else 0)
        demands = {run.id: Demand.of(run) for run in diagram.runs.values() if run.size is None}
        options = {post.id: options_at(post)[0] for post in diagram.posts}
        return cls(plant, frequency_hz, site, supply, diagram, demands, options)

    def cable(self, run: Run) -> dict[str, Any]:
        if run.size is not None:
            return cable_fields(run, run.size, run.parallel or 1)
        return least_cable(run, self.demands[run.id], self.frequency_hz)

    def cables(self) -> list[dict[str, Any]]:
        return [self.cable(run) for run in self.diagram.runs.values()]

    def post(self, name: str) -> Post | None:
        return next((post for post in self.diagram.posts if post.id == name), None)
