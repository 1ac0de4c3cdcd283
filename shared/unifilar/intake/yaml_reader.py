"""YAML as engineers mean it, built from libyaml's events.

PyYAML's own loaders follow YAML 1.1, where `no` is false, `010` is eight and `1e-3` is text; they
also let a repeated key win silently, and set no bound on nesting or on what aliases expand to.
"""

import re
from dataclasses import dataclass
from typing import Any, Self

import yaml

from unifilar.errors import Path, Problem, ProblemsError, over_limit, problem
from unifilar.limits import MAX_BUSES, MAX_NESTING, MIB

_INTEGER = re.compile(r"[-+]?(0|[1-9][0-9]{0,17})")
_REAL = re.compile(r"[-+]?(\.[0-9]+|(0|[1-9][0-9]*)(\.[0-9]*)?)([eE][-+]?[0-9]+)?")
_NOT_FINITE = re.compile(r"[-+]?\.(inf|nan)", re.IGNORECASE)
_CONSTANTS = {"": None, "~": None, "null": None, "true": True, "false": False}
_NODE_WEIGHT = 16
_MAX_ALIAS_WEIGHT = 16 * MIB


class _Real(float):
    """A number that remembers its spelling, so that the id `1.10` does not become `1.1`."""

    spelling: str

    def __new__(cls, spelling: str) -> Self:
        number = super().__new__(cls, spelling)
        number.spelling = spelling
        return number

    def __str__(self) -> str:
        return self.spelling


@dataclass(slots=True)
class _Node:
    value: Any
    weight: int = _NODE_WEIGHT
    """Roughly its size in bytes, with aliases expanded."""
    height: int = 0


def read_yaml(text: str) -> Any:
    """The one document in the text. Raises `ProblemsError`."""
    reader = _Reader(text)
    try:
        document = reader.document()
    except yaml.MarkedYAMLError as error:
        if "nesting depth" in str(
            error.problem
        ):  # libyaml reads ahead, and has a bound of its own.
            raise ProblemsError(over_limit("input.too_deep", limit=MAX_NESTING)) from None
        raise _syntax_error(error.problem_mark, error.problem or "") from None
    except yaml.YAMLError:
        raise ProblemsError(problem("input.not_text")) from None
    if reader.problems:
        raise ProblemsError(*reader.problems)
    return document


def _syntax_error(mark: Any, detail: str) -> ProblemsError:
    return ProblemsError(
        problem("input.bad_yaml", line=mark.line + 1, column=mark.column + 1, detail=detail)
    )


def _scalar(text: str) -> Any:
    if _INTEGER.fullmatch(text) and text[0] != "+":
        return int(text)
    if _REAL.fullmatch(text):
        return _Real(text)
    if _NOT_FINITE.fullmatch(text):
        return float(text.replace(".", ""))
    return _CONSTANTS.get(text.lower(), text)


class _Reader:
    def __init__(self, text: str) -> None:
        self.events = yaml.parse(text, yaml.CBaseLoader)
        self.anchors: dict[str, _Node] = {}
        self.alias_weight = 0
        self.problems: list[Problem] = []

    def document(self) -> Any:
        documents = []
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                value = self.node(next(self.events), ()).value
                documents += [] if value is None else [value]
                if len(documents) > 1:
                    raise ProblemsError(problem("input.several_documents", line=_line(event)))
        return documents[0] if documents else None

    def node(self, event: Any, path: Path) -> _Node:
        if isinstance(event, yaml.AliasEvent):
            return self.alias(event, path)
        if isinstance(event, yaml.ScalarEvent):
            is_plain = event.implicit[0]
            is_number = event.tag in ("tag:yaml.org,2002:float", "tag:yaml.org,2002:int")
            value = _scalar(event.value) if is_plain or is_number else event.value
            node = _Node(value, _NODE_WEIGHT + len(event.value))
        elif len(path) >= MAX_NESTING:
            raise ProblemsError(over_limit("input.too_deep", path, limit=MAX_NESTING))
        elif isinstance(event, yaml.SequenceStartEvent):
            node = self.sequence(path)
        else:
            node = self.mapping(path)
        if event.anchor:
            self.anchors[event.anchor] = node
        return node

    def alias(self, event: Any, path: Path) -> _Node:
        node = self.anchors.get(event.anchor)
        if node is None:
            raise _syntax_error(event.start_mark, f"undefined alias *{event.anchor}")
        self.alias_weight += node.weight
        if self.alias_weight > _MAX_ALIAS_WEIGHT:
            raise ProblemsError(over_limit("input.aliases_too_large", path, line=_line(event)))
        if len(path) + node.height > MAX_NESTING:
            raise ProblemsError(over_limit("input.too_deep", path, limit=MAX_NESTING))
        return node

    def sequence(self, path: Path) -> _Node:
        node = _Node([], height=1)
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            node.value.append(self.child(node, event, (*path, len(node.value))))
            if len(node.value) > MAX_BUSES and path == ("network", "buses"):  # YAML reads slowly.
                raise ProblemsError(over_limit("input.too_long", path, limit=MAX_BUSES))
        return node

    def mapping(self, path: Path) -> _Node:
        node = _Node({}, height=1)
        merged: dict[str, Any] = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                raise _syntax_error(event.start_mark, "a key must be plain text")
            key = event.value
            node.weight += len(key)
            value = self.child(node, next(self.events), (*path, key))
            if key == "<<" and event.implicit[0]:
                merged = _merge(value, event) | merged
                continue
            if key in node.value:
                self.problems.append(
                    problem("input.repeated_key_at", (*path, key), name=key, line=_line(event))
                )
            node.value[key] = value
        if merged:
            node.value = merged | node.value
        return node

    def child(self, parent: _Node, event: Any, path: Path) -> Any:
        child = self.node(event, path)
        parent.weight += child.weight
        parent.height = max(parent.height, child.height + 1)
        return child.value


def _merge(value: Any, event: Any) -> dict[str, Any]:
    """The keys that `<<` brings in. Of several mappings, the first wins."""
    merged: dict[str, Any] = {}
    for mapping in reversed(value if isinstance(value, list) else [value]):
        if not isinstance(mapping, dict):
            raise _syntax_error(event.start_mark, "<< takes mappings")
        merged |= mapping
    return merged


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1
