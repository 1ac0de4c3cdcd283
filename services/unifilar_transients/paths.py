"""Which nodes have a path to ground. A line is one, through its surge impedance."""

from collections import defaultdict
from collections.abc import Callable

from unifilar.schema.transients.circuits import Circuit
from unifilar.schema.transients.elements import (
    GROUND,
    CircuitCurrentSource,
    CircuitElement,
    CircuitLine,
    CircuitSwitch,
)


def ungrounded_groups(circuit: Circuit) -> dict[int, list[str]]:
    """Nodes with no path even with every contact closed, by the first element on each group."""
    group_of = _groups(circuit, lambda element: element.type != "current_source")
    members: dict[str, list[str]] = defaultdict(list)
    for node, group in group_of.items():
        if group != GROUND:
            members[group].append(node)
    found: dict[int, list[str]] = defaultdict(list)
    for index, element in enumerate(circuit.elements):
        if not isinstance(element, CircuitLine):
            for node in element.ends:
                if group_of[node] in members:
                    found[index] += members.pop(group_of[node])
    return found


def blocked_current_sources(circuit: Circuit) -> list[str]:
    """Ids of those whose current has nowhere to go while the contacts are open."""
    group_of = _groups(circuit, _always_conducts)
    return [
        element.id
        for element in circuit.elements
        if isinstance(element, CircuitCurrentSource)
        and group_of[element.from_node] != group_of[element.to_node]
    ]


def _always_conducts(element: CircuitElement) -> bool:
    if isinstance(element, CircuitSwitch):
        return element.closed and element.open_s is None
    return element.type not in ("current_source", "gap")


def _groups(circuit: Circuit, conducts: Callable[[CircuitElement], bool]) -> dict[str, str]:
    """For each node, the first node of those that it is joined to. The ground is first of all."""
    neighbours: dict[str, list[str]] = defaultdict(list)
    for element in filter(conducts, circuit.elements):
        if isinstance(element, CircuitLine):
            neighbours[GROUND] += element.from_nodes + element.to_nodes
        else:
            neighbours[element.from_node].append(element.to_node)
            neighbours[element.to_node].append(element.from_node)
    group_of: dict[str, str] = {}
    for first in circuit.nodes:
        waiting = [first]
        while waiting:
            if (node := waiting.pop()) not in group_of:
                group_of[node] = first
                waiting += neighbours[node]
    return group_of
