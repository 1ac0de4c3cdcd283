"""Profiles: how one GIS's layers, columns and codes map to a network. They are data, never code."""

from collections.abc import Iterator, Mapping
from functools import cache, cached_property
from importlib.resources import files
from typing import Annotated, Any, Literal

from pydantic import Field, JsonValue, ValidationError, field_validator

from unifilar.errors import InputError, Problem, ProblemsError, problem, unknown_name
from unifilar.intake import read_document
from unifilar.intake.inspection import inspect_data
from unifilar.intake.schema_errors import schema_problems
from unifilar.messages import Words
from unifilar.schema.base import Id, Input, Positive, Text
from unifilar.schema.network.common import PowerFactor
from unifilar_imports.gis.layer import bare_name
from unifilar_imports.gis.targets import TARGETS, TargetName

SHIPPED = ("generic", "ecuador")
MOST_SNAP_M = 5
MOST_UTILISATION_PCT = 200

CodeTable = dict[str, JsonValue]


class Lookup(Input):
    """A table in the upload that says what a column's keys stand for."""

    layer: Id
    key: Id
    label: Id


class FieldRule(Input):
    """Where one field's value comes from."""

    column: Id | list[Id] = Field(default_factory=list)
    """Of several, the first that has a value."""
    factor: Positive = 1
    codes: Id | CodeTable | None = None
    """A code table, or the name of one under `tables`."""
    lookup: Lookup | None = None
    default: JsonValue = None
    unconfirmed: bool = False
    """True lists every use of the column as an assumption."""

    @property
    def columns(self) -> list[str]:
        return [self.column] if isinstance(self.column, str) else self.column

    def problems(self) -> Iterator[Problem]:
        if not self.columns and self.default is None:
            yield problem("input.one_needed", names=["`column`", "`default`"])
        yield from self.only_with("lookup", "codes")


class LayerRule(Input):
    """What one layer becomes."""

    target: TargetName
    also_named: list[Id] = Field(default_factory=list)
    fields: dict[str, FieldRule] = Field(default_factory=dict)
    own_names: bool = False
    """True also reads every column that is named as one of the target's fields."""
    keep: list[Id] = Field(default_factory=list)
    """Columns for `properties`. All others are dropped."""
    column_order: list[Id] = Field(default_factory=list)
    """Columns whose names collide in a shapefile, in the order of the table exported."""

    @field_validator("fields", mode="before")
    @classmethod
    def _spell_out(cls, fields: Any) -> Any:
        """`id: GLOBALID` is short for `id: {column: GLOBALID}`."""
        if not isinstance(fields, dict):
            return fields
        return {
            name: {"column": rule} if isinstance(rule, str | list) else rule
            for name, rule in fields.items()
        }

    def problems(self) -> Iterator[Problem]:
        known = TARGETS[self.target].fields
        for name in self.fields:
            if name not in known:
                yield Problem("input.unknown_field", ("fields", name), {"name": name}, known, True)


class Profile(Input):
    """One GIS's way of describing a network."""

    crs: Text | None = None
    """For layers that state none."""
    frequency_hz: Literal[50, 60] | None = None
    snap_m: Annotated[Positive, Field(ge=0.001, le=MOST_SNAP_M)] = 0.1
    phase_to_ground: bool = False
    """True if single-phase features state their voltage to ground."""
    allocate_by: Literal["kva", "consumption"] = "kva"
    power_factor: PowerFactor = 0.95
    """Of allocated loads."""
    utilisation_pct: Annotated[Positive, Field(le=MOST_UTILISATION_PCT)] | None = None
    """Load over rating of every transformer, where the feeder's demand is unknown."""
    layer_column: Id = "layer"
    """In a file of merged layers, the column that names each feature's own."""
    tables: dict[str, CodeTable] = Field(default_factory=dict)
    layers: Annotated[dict[str, LayerRule], Field(min_length=1)]

    def rule_for(self, layer: str) -> LayerRule | None:
        return self._rules.get(bare_name(layer))

    def reads(self, layer: str) -> bool:
        return bare_name(layer) in self._rules or bare_name(layer) in self._lookup_layers

    def problems(self) -> Iterator[Problem]:
        for layer, rule in self.layers.items():
            for name, field in rule.fields.items():
                if isinstance(field.codes, str) and field.codes not in self.tables:
                    at = ("layers", layer, "fields", name, "codes")
                    yield unknown_name(field.codes, self.tables, at)

    @cached_property
    def _rules(self) -> dict[str, LayerRule]:
        """A layer's own entry wins over another's `also_named`."""
        rules = {bare_name(n): rule for rule in self.layers.values() for n in rule.also_named}
        return rules | {bare_name(name): rule for name, rule in self.layers.items()}

    @cached_property
    def _lookup_layers(self) -> set[str]:
        fields = (field for rule in self.layers.values() for field in rule.fields.values())
        return {bare_name(field.lookup.layer) for field in fields if field.lookup}


@cache
def shipped_profile(name: str) -> Profile:
    return Profile.model_validate(_shipped_data(name))


def callers_profile(data: bytes, words: Words) -> Profile:
    """A profile in YAML or JSON. Raises `InputError`, with pointers into the profile."""
    try:
        try:
            return _validated(read_document(data, language=words.language))
        except ProblemsError as error:
            raise error.worded(words.language) from None
    except InputError as error:
        for fault in error.errors:
            fault["message"] = words("gis.in_profile", message=fault["message"])
        raise


def _validated(document: Any) -> Profile:
    if not isinstance(document, dict):
        raise ProblemsError(problem("gis.not_a_profile"))
    if found := inspect_data(document):
        raise ProblemsError(*found)
    if (base := document.pop("extends", None)) is not None:
        document = _overlaid(_shipped_data(str(base)), document)
    try:
        return Profile.model_validate(document)
    except ValidationError as error:
        raise ProblemsError(*schema_problems(error, Profile, document)) from None


def _shipped_data(name: str) -> Any:
    if name.casefold() not in SHIPPED:
        raise ProblemsError(Problem("gis.unknown_profile", (), {"name": name[:80]}, SHIPPED))
    file = files(__package__).joinpath("profiles", f"{name.casefold()}.yaml")
    return read_document(file.read_bytes())


def _overlaid(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """Mappings merge key by key, null removes a key, and anything else replaces."""
    merged = dict(base)
    for key, change in changes.items():
        if change is None:
            merged.pop(key, None)
        elif isinstance(change, dict) and isinstance(base.get(key), dict):
            merged[key] = _overlaid(base[key], change)
        else:
            merged[key] = change
    return merged
