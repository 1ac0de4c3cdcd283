"""JSON Schema in which every field has its meaning and its unit."""

import ast
import inspect
from functools import cache
from itertools import pairwise
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from unifilar.units import unit_of


class Described(GenerateJsonSchema):
    """Adds each field's unit, and the docstrings of typed dictionaries' fields."""

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def model_schema(self, schema: core_schema.ModelSchema) -> JsonSchemaValue:
        return _with_units(super().model_schema(schema))

    def typed_dict_schema(self, schema: core_schema.TypedDictSchema) -> JsonSchemaValue:
        described = super().typed_dict_schema(schema)
        for name, text in _field_docstrings(schema["cls"]).items():
            described["properties"][name]["description"] = text
        return _with_units(described)


def _with_units(schema: JsonSchemaValue) -> JsonSchemaValue:
    for name, field in schema.get("properties", {}).items():
        if (unit := unit_of(name)) and "description" in field:
            field["x-unit"] = unit
            field["description"] += f" Unit: {unit}."
    return schema


def _field_docstrings(typed_dict: Any) -> dict[str, str]:
    found: dict[str, str] = {}
    for base in getattr(typed_dict, "__orig_bases__", ()):
        if hasattr(base, "__total__"):
            found |= _field_docstrings(base)
    return found | _module_docstrings(inspect.getmodule(typed_dict)).get(typed_dict.__name__, {})


@cache
def _module_docstrings(module: Any) -> dict[str, dict[str, str]]:
    """The string that follows each field, by class and field."""
    return {
        node.name: {
            ast.unparse(field.target): inspect.cleandoc(str(text.value.value))
            for field, text in pairwise(node.body)
            if isinstance(field, ast.AnnAssign)
            and isinstance(text, ast.Expr)
            and isinstance(text.value, ast.Constant)
        }
        for node in ast.parse(inspect.getsource(module)).body
        if isinstance(node, ast.ClassDef)
    }
