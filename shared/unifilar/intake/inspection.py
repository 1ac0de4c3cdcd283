"""Faults that show in a document's raw data, whatever its schema."""

import math
import re
from collections.abc import Mapping
from typing import Any

from unifilar.errors import Path, Problem, ProblemsError, over_limit, problem
from unifilar.intake.reading import RepeatedKeys
from unifilar.limits import MAX_NESTING

# Postgres's text type takes neither NUL nor half a surrogate pair.
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_CALLERS_OWN = frozenset({"properties", "import_report", "form_report"})


def inspect_data(document: Any) -> list[Problem]:
    """Repeated keys and ids, non-finite numbers and unstorable text. Too deep a nest raises."""
    found: list[Problem] = []
    _visit(document, (), found)
    return found


def _visit(node: Any, path: Path, found: list[Problem]) -> None:
    if len(path) >= MAX_NESTING:
        raise ProblemsError(over_limit("input.too_deep", path, limit=MAX_NESTING))
    if isinstance(node, Mapping):
        _check_keys(node, path, found)
        items: Any = node.items()
    else:
        _check_ids(node, path, found)
        items = enumerate(node)
    for key, value in items:
        if isinstance(value, str):
            if _UNSTORABLE.search(value):
                found.append(problem("input.bad_character", (*path, key)))
        elif isinstance(value, float):
            if not math.isfinite(value):
                found.append(problem("input.not_finite", (*path, key)))
        elif isinstance(value, dict | list | tuple):
            _visit(value, (*path, key), found)


def _check_keys(node: Mapping[Any, Any], path: Path, found: list[Problem]) -> None:
    if _UNSTORABLE.search("".join(map(str, node))):
        raise ProblemsError(problem("input.bad_character", path))
    if isinstance(node, RepeatedKeys):
        found += [problem("input.repeated_key", (*path, key), name=key) for key in node.repeated]


def _check_ids(items: Any, path: Path, found: list[Problem]) -> None:
    if not _CALLERS_OWN.isdisjoint(path):
        return
    first_at: dict[str, int] = {}
    for index, item in enumerate(items):
        if isinstance(item, dict) and isinstance(item.get("id"), str | int | float):
            first = first_at.setdefault(str(item["id"]), index)
            if first != index:
                found.append(problem("input.repeated_id", (*path, index, "id"), first=first + 1))
