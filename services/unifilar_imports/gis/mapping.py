"""Applying a profile's rule to one layer."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from unifilar.errors import ProblemsError, problem
from unifilar_imports.gis.columns import ColumnMatcher
from unifilar_imports.gis.features import Fault, Feature
from unifilar_imports.gis.layer import Layer, bare_name
from unifilar_imports.gis.profile import FieldRule, LayerRule, Lookup, Profile
from unifilar_imports.gis.targets import TARGETS
from unifilar_imports.gis.values import Codes, UnreadableError, code_key, field_value
from unifilar_imports.report import ImportReport

_LONGEST_SHOWN = 80
_LONGEST_ID = 160
"""It leaves room for what the import adds to make the ids of parts and buses."""


class _Reading(NamedTuple):
    """What one distinct cell comes to."""

    value: Any = None
    fault: Fault | None = None
    assumption: tuple[str, Mapping[str, Any]] | None = None
    """A message's id and its figures."""


@dataclass(frozen=True)
class LayerMapping:
    layer: Layer
    rule: LayerRule
    profile: Profile
    all_layers: Sequence[Layer]
    report: ImportReport

    def features(self) -> list[Feature]:
        features = [
            Feature(feature_id, self.rule.target, self.layer.name, {}) for feature_id in self._ids()
        ]
        for name, rule in self._fields.items():
            if name != "id":
                self._fill(features, name, rule)
        for name in self.rule.keep:
            for feature, cell in zip(features, self._kept(name), strict=False):
                if cell is not None:
                    feature.properties[name] = cell
        return features

    @cached_property
    def _fields(self) -> dict[str, FieldRule]:
        names = TARGETS[self.rule.target].fields if self.rule.own_names else ()
        return {name: FieldRule(column=name) for name in names} | self.rule.fields

    @cached_property
    def _matcher(self) -> ColumnMatcher:
        wanted = [column for rule in self._fields.values() for column in rule.columns]
        return ColumnMatcher([*self.layer.columns], wanted + self.rule.keep, self.rule.column_order)

    def _ids(self) -> Iterator[str]:
        cells = self._cells(self._fields.get("id", FieldRule(column="id")))
        row_ids = self.layer.row_ids
        for row in range(len(self.layer.geometries)):
            given = (source[row] for source in (cells, row_ids) if source)
            found = next((cell for cell in given if cell is not None), None)
            if found is None:
                found = f"{self.layer.name[:_LONGEST_SHOWN]}-{row + 1}"
                self.report.repaired("gis.no_id", found, layer=self.layer.name)
            yield str(found)[:_LONGEST_ID]

    def _cells(self, rule: FieldRule) -> Sequence[Any]:
        """Each row's first value among the rule's columns; empty if the layer has none of them."""
        found = [_column(self.layer, self._matcher, name, self.report) for name in rule.columns]
        found = [cells for cells in found if cells]
        if len(found) == 1:
            return found[0]
        return [next((c for c in row if c is not None), None) for row in zip(*found, strict=True)]

    def _kept(self, name: str) -> Sequence[Any]:
        if self._matcher(name).candidates:
            self.report.skipped("gis.kept_column_unclear", layer=self.layer.name, name=name)
            return ()
        return _column(self.layer, self._matcher, name, self.report)

    def _fill(self, features: list[Feature], name: str, rule: FieldRule) -> None:
        cells = self._cells(rule)
        if not cells and rule.default is None:
            if name in self.rule.fields and features:
                self.report.warning("gis.absent_columns", rule.columns[0], layer=self.layer.name)
            return
        table = self.profile.tables[rule.codes] if isinstance(rule.codes, str) else rule.codes
        reader = _FieldReader(
            name,
            rule,
            self.layer.name,
            None if table is None else Codes(table),
            self._labels(rule.lookup) if rule.lookup else {},
        )
        for feature, cell in zip(features, cells or [None] * len(features), strict=True):
            value, fault, assumption = reader(cell)
            if value is not None:
                feature.values[name] = value
            if fault:
                feature.faults = {**(feature.faults or {}), name: fault}
            if assumption:
                self.report.assumed(assumption[0], feature.id, **assumption[1])

    def _labels(self, lookup: Lookup) -> dict[str, Any]:
        labels: dict[str, Any] = {}
        for table in self.all_layers:
            if bare_name(table.name) == bare_name(lookup.layer):
                names = (lookup.key, lookup.label)
                matcher = ColumnMatcher([*table.columns], names, ())
                keys, texts = (_column(table, matcher, name, self.report) for name in names)
                labels.update(zip(map(code_key, keys), texts, strict=False))
        return labels


def _column(layer: Layer, matcher: ColumnMatcher, name: str, report: ImportReport) -> Sequence[Any]:
    match = matcher(name)
    if match.candidates:
        raise ProblemsError(
            problem("gis.column_unclear", layer=layer.name, name=name, columns=match.candidates)
        )
    if match.column is None:
        return ()
    if match.cut:
        report.assumed("gis.column_matched", layer=layer.name, name=name, column=match.column)
    return layer.columns[match.column]


@dataclass(frozen=True)
class _FieldReader:
    """Reads one field's cells, each distinct one once."""

    name: str
    rule: FieldRule
    layer: str
    codes: Codes | None
    labels: Mapping[str, Any]
    """What the upload's own table calls each key."""
    known: dict[str, _Reading] = field(default_factory=dict)

    def __call__(self, cell: Any) -> _Reading:
        if (key := repr(cell)) not in self.known:
            try:
                self.known[key] = self._read(cell)
            except UnreadableError as error:
                shown = self.rule.default if cell is None else cell
                self.known[key] = _Reading(fault=self._fault(shown, error.expected))
        return self.known[key]

    def _read(self, cell: Any) -> _Reading:
        if cell is None:
            return self._default("gis.default_used")
        if self.codes is None:
            return self._found(field_value(self.name, cell, self.rule.factor))
        label = self.labels.get(code_key(cell))
        try:
            meaning = self.codes[label or cell]
        except KeyError:
            shown = f"{cell} ({label})" if label else cell
            if self.rule.default is None:
                return _Reading(fault=self._fault(shown, None))
            return self._default("gis.default_for_code", cell=_shown(shown))
        value = None if meaning is None else field_value(self.name, meaning)
        if self.rule.lookup and not label and code_key(cell) != code_key(meaning):
            figures = {"cell": _shown(cell), "value": _shown(meaning)}
            table = self.rule.lookup.layer
            return _Reading(value, assumption=("gis.not_looked_up", {**figures, "table": table}))
        return self._found(value)

    def _found(self, value: Any) -> _Reading:
        if not (self.rule.unconfirmed and value):
            return _Reading(value)
        figures = {"column": self.rule.columns[0], "field": self.name}
        return _Reading(value, assumption=("gis.unconfirmed_column", figures))

    def _default(self, message_id: str, **figures: str) -> _Reading:
        if self.rule.default is None:
            return _Reading()
        figures |= {"field": self.name, "value": _shown(self.rule.default)}
        return _Reading(field_value(self.name, self.rule.default), None, (message_id, figures))

    def _fault(self, cell: Any, expected: str | None) -> Fault:
        return Fault(self.layer, next(iter(self.rule.columns), self.name), _shown(cell), expected)


def _shown(cell: Any) -> str:
    return str(cell)[:_LONGEST_SHOWN].encode(errors="replace").decode()
