"""Pydantic's errors as problems in the user's own terms."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from unifilar.errors import Path, Problem, ProblemsError, over_limit, problem, unknown_name
from unifilar.messages import term
from unifilar.schema.base import SMALLEST

_KINDS = {
    "bool": "boolean",
    "dict": "mapping",
    "float": "number",
    "int": "whole_number",
    "list": "list",
    "model": "mapping",
    "string": "text",
    "tuple": "list",
}
_BOUNDS = {
    "greater_than": "gt",
    "greater_than_equal": "ge",
    "less_than": "lt",
    "less_than_equal": "le",
}
_LENGTHS = {
    "too_short": "min_length",
    "too_long": "max_length",
    "string_too_short": "min_length",
    "string_too_long": "max_length",
}
_DECIMAL_COMMA = re.compile(r"\s*[-+]?\d+,\d+\s*")
_LEAST_SIZE_LIMIT = 100
"""A list capped below this is a matter of shape (422); from here up, of size (413)."""


def schema_problems(error: ValidationError, model: type[BaseModel], document: Any) -> list[Problem]:
    """Every error as a problem. A value that fits no member of a union gives one, not several."""
    found: list[Problem] = []
    wrong_kind: dict[Path, list[ErrorDetails]] = defaultdict(list)
    for detail in error.errors(include_url=False):
        path = _path_in(document, detail)
        if _expected(detail):
            wrong_kind[path].append(detail)
        else:
            found += _translate(detail, path, model)
    # Where one member of a union got further than the value's type, its complaint is the real one.
    explained = {item.at[:depth] for item in found for depth in range(len(item.at) + 1)}
    explained |= {path[:depth] for path in wrong_kind for depth in range(len(path))}
    found += [_wrong_kind(path, all_) for path, all_ in wrong_kind.items() if path not in explained]
    return found


def _path_in(document: Any, detail: ErrorDetails) -> Path:
    """The error's location, less the names that pydantic adds for the members of unions."""
    path: list[str | int] = []
    node = document
    for depth, part in enumerate(detail["loc"], start=1):
        # A list item's tag may also name one of its fields, as an arrester's does.
        if path and path[-1] == detail["loc"][depth - 2] and _is_tag(node, part, path[-1]):
            continue
        in_list = isinstance(node, list | tuple) and isinstance(part, int) and part < len(node)
        if in_list or (isinstance(node, dict) and part in node):
            node = node[part]
            path.append(part)
        elif detail["type"] == "missing" and depth == len(detail["loc"]):
            path.append(part)
    return tuple(path)


def _is_tag(node: Any, part: str | int, parent: str | int) -> bool:
    return isinstance(parent, int) and isinstance(node, dict) and node.get("type") == part


def _expected(detail: ErrorDetails) -> str | None:
    """The kind of value wanted, if the error is only that the value is of another."""
    kind = detail["type"]
    if kind == "literal_error":
        return "choice"
    if kind.endswith(("_type", "_parsing", "_from_float")):
        return _KINDS.get(kind.partition("_")[0])
    return None


def _wrong_kind(path: Path, details: list[ErrorDetails]) -> Problem:
    value = details[0]["input"]
    kinds = list(dict.fromkeys(str(_expected(detail)) for detail in details))
    choices = [
        choice.strip("'")
        for detail in details
        if detail["type"] == "literal_error"
        for choice in re.split(", | or ", detail["ctx"]["expected"])
    ]
    if choices and (isinstance(value, str) or kinds == ["choice"]):
        return unknown_name(_shown(value), choices, path)
    if "number" in kinds and isinstance(value, str) and _DECIMAL_COMMA.fullmatch(value):
        return problem("input.decimal_comma", path, got=value)
    expected = [term(f"input.kinds.{kind}") for kind in kinds if kind != "choice"]
    message_id = "input.wrong_kind" if len(expected) == 1 else "input.wrong_kinds"
    return problem(message_id, path, expected=expected, got=_shown(value))


def _shown(value: object) -> str:
    if isinstance(value, dict | list | tuple):
        return "{…}" if isinstance(value, dict) else "[…]"
    if value is None or isinstance(value, bool):
        return "null" if value is None else str(value).lower()
    return f"{value!s:.80}"


def _translate(detail: ErrorDetails, path: Path, model: type[BaseModel]) -> Iterator[Problem]:
    kind, context = detail["type"], detail.get("ctx", {})
    if isinstance(cause := context.get("error"), ProblemsError):
        yield from (found.under(*path) for found in cause.problems)
    elif kind == "missing":
        yield problem("input.missing", path)
    elif kind == "extra_forbidden":
        unknown = problem("input.unknown_field", path, name=_shown(path[-1]))
        yield replace(unknown, choices=_field_names(model, detail["loc"][:-1]), brief=True)
    elif kind in _BOUNDS:
        yield _out_of_bounds(path, _BOUNDS[kind], context[_BOUNDS[kind]], detail["input"])
    elif kind in _LENGTHS:
        limit = context[_LENGTHS[kind]]
        is_size = kind == "too_long" and limit >= _LEAST_SIZE_LIMIT
        yield (over_limit if is_size else problem)(f"input.{kind}", path, limit=limit)
    elif kind.startswith("union_tag"):
        at = (*path, context["discriminator"].strip("'"))
        tags = [tag.strip("'") for tag in context.get("expected_tags", "").split(", ")]
        tag = context.get("tag")
        yield problem("input.missing", at) if tag is None else unknown_name(_shown(tag), tags, at)
    elif kind == "finite_number":
        yield problem("input.not_finite", path)
    elif kind != "string_unicode":  # The raw data's inspection has reported that one.
        yield problem("input.invalid", path, detail=detail["msg"])


def _out_of_bounds(path: Path, bound: str, limit: float, value: Any) -> Problem:
    if limit == SMALLEST and value <= 0:
        bound, limit = "gt", 0
    return problem(f"input.bounds.{bound}", path, limit=limit, got=_shown(value))


def _field_names(root: type[BaseModel], location: Path) -> list[str]:
    """The fields that the model at a location accepts."""
    models = [root]
    for part in location:
        fields = [
            info.annotation
            for model in models
            for name, info in model.model_fields.items()
            if part in (name, info.alias)
        ]
        named = [model for model in models if _is_named(model, part)]
        if fields and not (named and len(models) > 1):
            models = [model for annotation in fields for model in _models_in(annotation)]
        else:
            models = named or models
    names = (info.alias or name for model in models for name, info in model.model_fields.items())
    return list(dict.fromkeys(names))


def _is_named(model: type[BaseModel], tag: str | int) -> bool:
    """Whether a union's member goes by this tag."""
    return any(tag in get_args(info.annotation) for info in model.model_fields.values())


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)
