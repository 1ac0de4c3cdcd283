"""What lies between a bus and its source that a remedy could change."""

from dataclasses import dataclass
from functools import cached_property

from unifilar.schema.network.transformers import Transformer
from unifilar.schema.power_flow.results import PowerFlowResult
from unifilar_power_flow.case import Case

_NOTABLE_DROP_PCT = 0.1


@dataclass(frozen=True)
class Upstream:
    """Buses are given by their positions. Nothing is walked until a check fails."""

    case: Case
    result: PowerFlowResult

    def worst_line(self, bus: int) -> tuple[str, float] | None:
        """The line on the way that drops most, and its drop, if that is worth naming."""
        name, drop_pct = self._worst_lines[bus]
        return (name, drop_pct) if drop_pct > _NOTABLE_DROP_PCT else None

    def transformer(self, bus: int) -> Transformer | None:
        """The last transformer on the way, if it has two windings and is fed at its primary."""
        return self._transformers[bus]

    @cached_property
    def _steps(self) -> list[tuple[int, int, int]]:
        """Each fed bus, outward from the sources, with its parent and the link between them."""
        routes = self.case.routes
        parent, edge = routes.parent.tolist(), routes.edge.tolist()
        return [(bus, parent[bus], edge[bus]) for bus in routes.outward]

    @cached_property
    def _worst_lines(self) -> list[tuple[str, float]]:
        links, worst = self.case.topology.links, [("", 0.0)] * len(self.result["buses"])
        for bus, parent, edge in self._steps:
            link, worst[bus] = links[edge], worst[parent]
            if link.kind == "lines":
                drop_pct = self.result["lines"][link.id]["drop_pct"] * (
                    1 if link.end == bus else -1
                )
                if drop_pct > worst[parent][1]:
                    worst[bus] = (link.id, drop_pct)
        return worst

    @cached_property
    def _transformers(self) -> list[Transformer | None]:
        links = self.case.topology.links
        units = {unit.id: unit for unit in self.case.network.transformers}
        feeding: list[Transformer | None] = [None] * len(self.result["buses"])
        for bus, parent, edge in self._steps:
            link = links[edge]
            if link.kind == "transformers" and link.end == bus:
                feeding[bus] = units[link.id]
            elif link.clock is None and link.kind != "regulators":
                feeding[bus] = feeding[parent]
        return feeding
