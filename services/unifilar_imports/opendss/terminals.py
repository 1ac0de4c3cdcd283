"""What a bus name such as `632.3.1` connects: OpenDSS numbers nodes, the network names phases."""

import re
from math import sqrt
from typing import NamedTuple

from unifilar_imports.opendss.elements import Element
from unifilar_imports.programs.draft import phase_name
from unifilar_imports.programs.reading import NotModelledError

GROUND = 0

_PHASE_OF_NODE = {1: "a", 2: "b", 3: "c"}
_BUS = re.compile(r"[^.]+(?:\.[0-9]{1,6})*\.?")


class Terminal(NamedTuple):
    bus: str
    nodes: tuple[int, ...]

    @property
    def conductors(self) -> list[str]:
        """Each conductor's phase, or `n` for ground and for the nodes that neutrals use."""
        return [_PHASE_OF_NODE.get(node, "n") for node in self.nodes]


class Connection(NamedTuple):
    """How a shunt element or a winding is connected."""

    bus: str
    phases: str
    connection: str
    to_line_kv: float
    """Turns its `kV` into a line-to-line voltage: one phase to neutral is rated across itself."""
    neutral: int = GROUND


def terminal(element: Element, key: str, phases: int, conductors: int) -> Terminal:
    """Nodes that are not written are 1, 2, 3 for the phases and ground for the rest."""
    value = element.required(key)
    if not _BUS.fullmatch(value.text):
        raise value.fault("bus")
    bus, *written = value.text.lower().removesuffix(".").split(".")
    implied = [node if node <= phases else GROUND for node in range(1, conductors + 1)]
    return Terminal(bus, tuple([*map(int, written), *implied[len(written) :]][:conductors]))


def is_delta(element: Element, key: str) -> bool:
    word = element.word(key, "wye")
    if not word.startswith(("w", "y", "ln", "d", "ll")):
        raise element.values[key].fault("connection")
    return word.startswith(("d", "ll"))


def connection(element: Element, bus_key: str = "bus1", conn_key: str = "conn") -> Connection:
    count, delta = element.count("phases", 3), is_delta(element, conn_key)
    end = terminal(element, bus_key, count, count + 1)
    if count == 1:
        # The nodes decide, whatever `conn` says: it lies between the two that are named.
        live = [conductor for conductor in end.conductors if conductor != "n"]
        if len(set(live)) == 2:
            return Connection(end.bus, phase_name(live), "delta", 1)
        if len(live) == 1:
            return Connection(end.bus, live[0], "wye", sqrt(3), max(_off_phase(end)))
        raise NotModelledError("connection")
    *live, last = end.conductors
    if "n" in live or len(set(live)) < count or (count == 2 if delta else last != "n"):
        raise NotModelledError("connection")
    return Connection(end.bus, phase_name(live), "delta" if delta else "wye", 1, end.nodes[-1])


def _off_phase(end: Terminal) -> list[int]:
    return [node for node in end.nodes if node not in _PHASE_OF_NODE]
