"""What the conversion of one row needs to know of the rest."""

from dataclasses import dataclass, field
from functools import cached_property

from unifilar_imports.pandapower.tables import Net, Row
from unifilar_imports.programs.draft import Draft
from unifilar_imports.programs.tracing import is_active, spread
from unifilar_imports.report import ImportReport


@dataclass
class Context:
    net: Net
    draft: Draft
    open_ends: dict[tuple[str, str, str], Row] = field(default_factory=dict)
    """Open switches at a branch's end, by the branch's table, its id and the bus."""
    held_nodes: set[str] = field(default_factory=set)
    """Nodes whose voltage a source or a generator already holds."""
    lacks_zero_sequence: list[str] = field(default_factory=list)

    @property
    def report(self) -> ImportReport:
        return self.draft.report

    @cached_property
    def nodes(self) -> dict[str, str]:
        """By bus, one of those that closed switches join it to. Read it after the branches."""
        switches = filter(is_active, self.draft.elements["switches"].values())
        return spread(
            {bus: bus for bus in self.draft.buses}, [(s["from"], s["to"]) for s in switches]
        )

    def bus(self, row: Row, column: str = "bus") -> str:
        if (bus := row.text(column)) not in self.draft.buses:
            raise row.fault(column, "bus_index")
        return bus

    def bus_kv(self, bus: str) -> float:
        return float(self.draft.buses[bus]["voltage_kv"])

    def end(self, row: Row, column: str) -> str:
        """A branch's bus. Behind an open switch it is a new one, so the branch stays charged."""
        bus = self.bus(row, column)
        switch = self.open_ends.get((row.table, row.id, bus))
        if switch is None:
            return bus
        inner = self.draft.inner_bus(f"{bus}.{row.table}{row.id}", bus)
        self.draft.bus(inner, voltage_kv=self.bus_kv(bus))
        self.draft.branch("switches", switch.id, (bus, inner), None, name=switch.name, closed=False)
        self.report.repaired("pandapower.open_end", row.label)
        return inner
