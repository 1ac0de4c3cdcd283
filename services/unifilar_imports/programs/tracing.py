"""Walks over a draft, which may still hold what a network would refuse."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple, TypeVar

from unifilar_imports.programs.draft import Draft, Fields, terminals

Label = TypeVar("Label")

ALL_PHASES = frozenset("abc")


class Path(NamedTuple):
    ends: tuple[str, str]
    phases: frozenset[str]
    transforms: bool


def is_active(element: Fields) -> bool:
    return bool(element.get("in_service", True) and element.get("closed", True))


def closed_paths(draft: Draft) -> Iterator[Path]:
    for kind, element in draft.all_elements():
        buses = terminals(element)
        if is_active(element) and all(is_active(draft.buses[bus]) for bus in buses):
            phases = frozenset(element.get("phases", "abc"))
            for other in buses[1:]:
                yield Path((buses[0], other), phases, kind.endswith("transformers"))


def spread(labels: Mapping[str, Label], pairs: Iterable[tuple[str, str]]) -> dict[str, Label]:
    """Each label on every bus that the pairs join to its own. An earlier label prevails."""
    neighbours: dict[str, list[str]] = defaultdict(list)
    for one, other in pairs:
        neighbours[one].append(other)
        neighbours[other].append(one)
    labelled: dict[str, Label] = {}
    for first, label in labels.items():
        pending = [first]
        while pending:
            if (bus := pending.pop()) not in labelled:
                labelled[bus] = label
                pending += neighbours[bus]
    return labelled


def supplied_phases(draft: Draft) -> dict[str, frozenset[str]]:
    """The phases that reach each bus from a source. A bus with no supply is absent."""
    onward: dict[str, list[tuple[str, Path]]] = defaultdict(list)
    for path in closed_paths(draft):
        onward[path.ends[0]].append((path.ends[1], path))
        onward[path.ends[1]].append((path.ends[0], path))
    reached: dict[str, frozenset[str]] = {}
    pending = [(s["bus"], ALL_PHASES) for s in draft.elements["sources"].values() if is_active(s)]
    while pending:
        bus, arriving = pending.pop()
        before = reached.get(bus, frozenset())
        if not arriving <= before:
            here = reached[bus] = before | arriving
            pending += [
                (other, here & path.phases)
                for other, path in onward[bus]
                if here == ALL_PHASES or not path.transforms
            ]
    return reached
