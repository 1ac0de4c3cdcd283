"""The catalogue of overhead-line insulators."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from unifilar.catalogs import catalog_data


@dataclass(frozen=True)
class InsulatorString:
    """A whole string's flashover voltages at 760 mmHg, 25 °C and 15 g/m³.

    A figure is None where its origin does not give it. At least one polarity is always given.
    """

    type: str | None
    """The catalogue's id; None for the user's own insulator."""
    units: int | None
    creepage_mm: float | None
    dry_kv: float | None = None
    wet_kv: float | None = None
    positive_kv: float | None = None
    negative_kv: float | None = None
    unconfirmed: tuple[str, ...] = ()
    """Names of the fields that were not checked against a source."""
    strings_assumed: bool = False
    """True where the figures are those of another type's string of as many units."""

    @property
    def positive_cfo_kv(self) -> float:
        """Critical flashover voltage with the conductor positive, or else the other polarity's."""
        return self.positive_kv or self.negative_kv or 0.0

    @property
    def negative_cfo_kv(self) -> float:
        """Critical flashover voltage with the conductor negative, or else the other polarity's."""
        return self.negative_kv or self.positive_kv or 0.0


@cache
def insulator_types() -> Mapping[str, Mapping[int, InsulatorString]]:
    """Each type's tabulated strings by their number of units, the shortest first."""
    return {
        name: {
            units: InsulatorString(
                type=name,
                units=units,
                creepage_mm=float(units * entry["creepage_mm"]),
                unconfirmed=tuple(entry.get("unconfirmed", ())),
                strings_assumed=units > 1 and entry.get("strings_assumed", False),
                **{field: float(voltage_kv) for field, voltage_kv in voltages.items()},
            )
            for units, voltages in sorted(entry["strings"].items())
        }
        for name, entry in catalog_data("insulators")["insulators"].items()
    }
