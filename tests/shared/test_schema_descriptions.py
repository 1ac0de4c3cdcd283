"""Every field of the study and of the result says what it means, and numbers are strict."""

import pytest
from pydantic import TypeAdapter

from unifilar.schema.description import Described
from unifilar.schema.document import ResultDocument
from unifilar.schema.study import Study


def definitions(root):
    schema = TypeAdapter(root).json_schema(schema_generator=Described)
    return {root.__name__: schema, **schema["$defs"]}


@pytest.mark.parametrize("root", [Study, ResultDocument])
def test_every_field_has_a_description(root):
    bare = [
        f"{model}.{name}"
        for model, schema in definitions(root).items()
        for name, field in schema.get("properties", {}).items()
        if not field.get("description")
    ]

    assert bare == []


def test_a_field_carries_the_unit_of_its_name():
    field = definitions(Study)["Line"]["properties"]["z1_ohm_per_km"]

    assert field["x-unit"] == "Ω/km"
    assert field["description"].endswith("Unit: Ω/km.")


def lax_numbers(node, owner=""):
    if isinstance(node, dict):
        if owner and node.get("type") == "float" and not node.get("strict"):
            yield owner
        for key, child in node.items():
            is_field = isinstance(child, dict) and child.get("type") == "model-field"
            yield from lax_numbers(child, key if is_field else owner)
    elif isinstance(node, list | tuple):
        for child in node:
            yield from lax_numbers(child, owner)


def test_no_input_reads_true_as_a_number():
    Study.model_rebuild()

    assert set(lax_numbers(dict(Study.__pydantic_core_schema__))) == set()
