"""Features: a layer's rows, read by a profile into Unifilar's own fields."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from unifilar.errors import Problem, ProblemsError, problem
from unifilar.messages import term
from unifilar_imports.gis.targets import TARGETS


class Fault(NamedTuple):
    """A cell that cannot be read. It stops the import if the feature's field is needed."""

    layer: str
    column: str
    cell: str
    expected: str | None
    """None for a code that the profile's table lacks."""


@dataclass(eq=False, slots=True)
class Feature:
    id: str
    target: str
    layer: str
    values: dict[str, Any]
    """By field. What is not known is absent."""
    properties: dict[str, Any] = field(default_factory=dict)
    geometry: Any = None
    faults: Mapping[str, Fault] | None = None
    """By field."""

    @property
    def phases(self) -> str:
        return str(self.values.get("phases", "abc"))

    @property
    def voltage_kv(self) -> float | None:
        """As stated, which may be to ground."""
        return self.values.get("voltage_kv") or self.values.get("primary_kv") or None

    @property
    def in_service(self) -> bool:
        return bool(self.values.get("in_service", True))

    def element(self, target: str | None = None) -> dict[str, Any]:
        """Those of its values that an element of a study takes as they are."""
        own = TARGETS[target or self.target].own_fields
        element = {"id": self.id} | {k: v for k, v in self.values.items() if k in own}
        if self.in_service:
            element.pop("in_service", None)
        return element | ({"properties": self.properties} if self.properties else {})


def reference_key(feature_id: str) -> str:
    """A GUID is the same with or without its braces, and in either case."""
    return feature_id.strip("{}").casefold()


def refuse_faults(faults: Iterable[tuple[Fault, str]]) -> None:
    """One error for each faulty code or value, with the ids of the features that have it."""
    ids_of: dict[Fault, list[str]] = defaultdict(list)
    for fault, feature_id in faults:
        ids_of[fault].append(feature_id)
    if ids_of:
        raise ProblemsError(*(_problem(fault, ids) for fault, ids in ids_of.items()))


def _problem(fault: Fault, ids: Sequence[str]) -> Problem:
    place = {"layer": fault.layer, "column": fault.column, "cell": fault.cell}
    ids = list(dict.fromkeys(ids))
    if fault.expected is None:
        return problem("gis.unknown_code", (), ids=ids, **place)
    return problem(
        "gis.bad_value", (), ids=ids, expected=term(f"gis.expected.{fault.expected}"), **place
    )
