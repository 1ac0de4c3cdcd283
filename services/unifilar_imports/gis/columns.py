"""Matching a profile's column names to a layer's, which a shapefile may have cut to ten letters."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from unifilar_imports.gis.layer import bare_name

_LONGEST = 10
_NUMBERED_STEM = 8
_NUMBER = re.compile(r"_\d|\d\d")


@dataclass(frozen=True)
class Match:
    column: str | None = None
    cut: bool = False
    """True if the column's name is a shortened one."""
    candidates: Sequence[str] = ()
    """The columns that it could be, when there is no telling which."""


@dataclass(frozen=True)
class ColumnMatcher:
    columns: Sequence[str]
    """The layer's, in its order."""
    wanted: Sequence[str]
    """Every name that the profile may ask for."""
    order: Sequence[str]
    """Full names in the order of the table exported, which decides how GDAL numbers collisions."""

    def __call__(self, name: str) -> Match:
        name = bare_name(name)
        if name in self._present:
            return Match(self._present[name])
        if name[:_LONGEST] not in self._unclaimed:
            return Match()
        family = [column for column in self._unclaimed if self._is_kin(column, name)]
        relatives = [full for full in self._cut_names if _stem(full) == _stem(name)]
        shortened = dict(zip(relatives, _shortened(relatives), strict=True))
        rivals = [full for full in relatives if full[:_LONGEST] == name[:_LONGEST]]
        if len(rivals) == 1 and sorted(shortened.values()) == sorted(family):
            return Match(self._present[name[:_LONGEST]], cut=True)
        if list(shortened.values()) == family and set(rivals) <= set(map(bare_name, self.order)):
            return Match(self._present[shortened[name]], cut=True)
        candidates = [c for c in family if c == name[:_LONGEST] or _is_numbered(c)]
        return Match(candidates=[self._present[column] for column in candidates])

    def _is_kin(self, column: str, name: str) -> bool:
        is_cut = any(full[:_LONGEST] == column for full in self._cut_names)
        return _stem(column) == _stem(name) and (is_cut or _is_numbered(column))

    @cached_property
    def _present(self) -> dict[str, str]:
        return {bare_name(column): column for column in self.columns}

    @cached_property
    def _unclaimed(self) -> list[str]:
        """Columns that no wanted name matches as it stands."""
        claimed = set(map(bare_name, self.wanted))
        return [column for column in self._present if column not in claimed]

    @cached_property
    def _cut_names(self) -> list[str]:
        """Full names that the layer has only in shortened form, if at all."""
        names = dict.fromkeys(map(bare_name, (*self.order, *self.wanted)))
        return [n for n in names if n not in self._present and n[:_LONGEST] in self._unclaimed]


def _stem(name: str) -> str:
    return name[:_NUMBERED_STEM]


def _is_numbered(column: str) -> bool:
    return _NUMBER.fullmatch(column[_NUMBERED_STEM:]) is not None


def _shortened(names: Iterable[str]) -> list[str]:
    """The names that GDAL and ArcGIS give these columns in a shapefile."""
    given: list[str] = []
    for name in names:
        short, number = name[:_LONGEST], 0
        while short in given:
            number += 1
            short = f"{_stem(name)}{number:_>2}"
        given.append(short)
    return given
