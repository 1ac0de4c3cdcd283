"""A network as another program describes it, before it is made to fit a study."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from unifilar_imports.programs.reading import Place
from unifilar_imports.report import ImportReport

Fields: TypeAlias = dict[str, Any]
"""An element as the study document holds it, but with complex numbers and Nones."""

CONSTANT_POWER = "constant_power"
CONSTANT_CURRENT = "constant_current"
CONSTANT_IMPEDANCE = "constant_impedance"
MODEL_BY_EXPONENT: Mapping[float, str] = {
    0: CONSTANT_POWER,
    1: CONSTANT_CURRENT,
    2: CONSTANT_IMPEDANCE,
}

_STIFF_MVA = 1e6


def phase_name(phases: Iterable[str]) -> str:
    """The schema's name for a set of phases."""
    name = "".join(sorted(set(phases)))
    return "ca" if name == "ac" else name


def terminals(element: Fields) -> list[str]:
    return element.get("buses") or [element[end] for end in ("bus", "from", "to") if end in element]


@dataclass(frozen=True)
class Demand:
    """A load, or a shunt that is entered as one."""

    id: str
    bus: str
    power_kva: Mapping[str, complex]
    """Complex power drawn, by load model."""
    phases: str = "abc"
    connection: str = "wye"
    rated_kv: float | None = None
    """The line-to-line voltage at which it draws that power; its bus's by default."""
    in_service: bool = True
    name: str | None = None
    place: Place | None = None


@dataclass(frozen=True)
class ServiceUnit:
    """A single-phase transformer: the network holds only the load that it serves."""

    id: str
    primary: str
    phases: str
    connection: str
    secondaries: tuple[str, ...]


@dataclass
class Draft:
    """Collects what a reader finds. Switches may carry `phases` until the draft is completed."""

    report: ImportReport
    buses: dict[str, Fields] = field(default_factory=dict)
    elements: dict[str, dict[str, Fields]] = field(default_factory=lambda: defaultdict(dict))
    """By the network's list, then by id."""
    places: dict[tuple[str, str], Place] = field(default_factory=dict)
    demands: list[Demand] = field(default_factory=list)
    service_units: list[ServiceUnit] = field(default_factory=list)
    rated_kv: dict[str, float] = field(default_factory=dict)
    """Voltages that sources and windings give their buses, the most trusted first."""
    same_level: list[tuple[str, str]] = field(default_factory=list)
    """Buses that share a nominal voltage, even if what joins them is open or left out."""
    has_fault_data: bool = True
    """False once a figure that fault currents rest on has had to be made up."""

    def bus(self, bus_id: str, place: Place | None = None, **fields: Any) -> str:
        self.buses.setdefault(bus_id, {"id": bus_id}).update(fields)
        if place is not None:
            self.places.setdefault(("buses", bus_id), place)
        return bus_id

    def inner_bus(self, wanted_id: str, beside: str, place: Place | None = None) -> str:
        """A bus that the file does not have, at the voltage of one that it does."""
        bus_id = self.bus(_unused(wanted_id, self.buses), place)
        self.same_level.append((beside, bus_id))
        return bus_id

    def add(self, kind: str, element_id: str, place: Place | None, /, **fields: Any) -> Fields:
        element_id = _unused(element_id, self.elements[kind])
        if place is not None:
            self.places[kind, element_id] = place
        element = self.elements[kind][element_id] = {"id": element_id, **fields}
        return element

    def branch(
        self,
        kind: str,
        element_id: str,
        ends: tuple[str, str],
        place: Place | None,
        /,
        **fields: Any,
    ) -> Fields:
        return self.add(kind, element_id, place, **{"from": ends[0], "to": ends[1]}, **fields)

    def stiff_source(self, feature: str) -> Fields:
        """Stands in for a fault level that a file does not give, and a fixed voltage ignores."""
        self.has_fault_data = False
        self.report.warning("programs.no_fault_level", feature, mva=_STIFF_MVA)
        return {"short_circuit_mva": _STIFF_MVA}

    def all_elements(self) -> Iterator[tuple[str, Fields]]:
        return ((kind, e) for kind, by_id in self.elements.items() for e in by_id.values())

    def remove_buses(self, bus_ids: set[str]) -> list[str]:
        """Take out these buses and all that touches them; gives the ids of the latter."""
        touching = [(k, e["id"]) for k, e in self.all_elements() if set(terminals(e)) & bus_ids]
        for kind, element_id in touching:
            del self.elements[kind][element_id]
        for bus_id in bus_ids:
            del self.buses[bus_id]
        loads = [demand.id for demand in self.demands if demand.bus in bus_ids]
        self.demands = [demand for demand in self.demands if demand.bus not in bus_ids]
        return [element_id for _, element_id in touching] + loads


def _unused(wanted: str, taken: Mapping[str, object]) -> str:
    name, count = wanted, 1
    while name in taken:
        count += 1
        name = f"{wanted} ({count})"
    return name
