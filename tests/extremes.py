"""Pushing a study's numbers to the ends of what its schema allows."""

from copy import deepcopy
from functools import cache

import unifilar

_JUST_INSIDE = 1e-9


@cache
def _schema():
    return unifilar.Study.model_json_schema()


def _alternatives(schema):
    if "$ref" in schema:
        yield from _alternatives(_schema()["$defs"][schema["$ref"].rpartition("/")[2]])
    elif "anyOf" in schema:
        for option in schema["anyOf"]:
            yield from _alternatives(option)
    else:
        yield schema


def _ends(schema):
    least = schema.get("minimum", schema.get("exclusiveMinimum", 0) + _JUST_INSIDE)
    most = schema["maximum"] if "maximum" in schema else schema["exclusiveMaximum"] - _JUST_INSIDE
    if schema["type"] == "integer":
        return [int(least), int(most)]
    return [least, most, *([1e-15] if least <= 0 < most else [])]


def extremes(value, schema=None, path=()):
    """Path and extreme value, for each number in a study and each that its objects leave out."""
    for option in _alternatives(schema or _schema()):
        kind = option.get("type")
        if kind in ("number", "integer") and "enum" not in option and "const" not in option:
            yield from ((path, end) for end in _ends(option))
        elif kind == "object" and isinstance(value, dict):
            for name, inner in option.get("properties", {}).items():
                if name != "properties":
                    yield from extremes(value.get(name), inner, (*path, name))
        elif kind == "array" and isinstance(value, list):
            inner = option.get("prefixItems") or [option["items"]] * len(value)
            for index, pair in enumerate(zip(value, inner, strict=False)):
                yield from extremes(*pair, (*path, index))


def changed(study, changes):
    study = deepcopy(study)
    for (*parents, last), value in changes:
        holder = study
        for key in parents:
            holder = holder[key]
        holder[last] = value
    return study


def error_codes(study):
    """Of the study's run; None if it is refused. A result with NaN has the code `not_finite`."""
    try:
        accepted = unifilar.parse_study(study)
    except unifilar.InputError:
        return None
    return [error["code"] for error in unifilar.run(accepted)["errors"]]
