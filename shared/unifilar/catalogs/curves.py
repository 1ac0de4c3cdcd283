"""The catalogue of relay, recloser, breaker and damage curves."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple, TypeAlias

from unifilar.catalogs import catalog_data
from unifilar.catalogs.fuses import Points, as_points

Edges: TypeAlias = Sequence[float]
"""A figure for the earliest edge of a band, and one for the latest."""


class Steps(NamedTuple):
    """The values that a setting may be selected from."""

    lowest: float
    highest: float
    step: float


@dataclass(frozen=True)
class CurveEquation:
    """f(M) = a/(M^p − 1) + b."""

    a: float
    b: float
    p: float
    max_multiple: float
    dials: Steps


@dataclass(frozen=True)
class CurveTable:
    """f(M) as (multiple of pickup, s)."""

    points: Points
    dials: Steps


@dataclass(frozen=True)
class ElectronicTrip:
    long_pickup: Edges
    long_time: Edges
    long_delays_s: Sequence[float]
    short_pickup: Edges
    short_multiples: Sequence[float]
    delay_bands: Mapping[float, Edges]
    instantaneous_pickup: Edges
    instantaneous_time_s: Edges


@dataclass(frozen=True)
class ThermalMagneticTrip:
    thermal: Sequence[Points]
    """The earliest edge and the latest, as (multiple of Ir, s)."""
    instantaneous_pickup: Edges
    instantaneous_time_s: Edges


@dataclass(frozen=True)
class DamageCategory:
    category: int
    up_to_kva: float | None
    mechanical_from: float | None
    """Share of the greatest through-fault from which the mechanical limit holds."""


@dataclass(frozen=True)
class ConductorMetal:
    k: float
    t0_c: float


def _part(name: str) -> Any:
    return catalog_data("curves")[name]


def recloser_dials() -> Steps:
    return Steps(*_part("reclosers")["dial"])


@cache
def relay_curves() -> Mapping[str, CurveEquation | CurveTable]:
    curves: dict[str, CurveEquation | CurveTable] = {
        name: CurveEquation(c["a"], c["b"], c["p"], family["max_multiple"], Steps(*family["dial"]))
        for family in _part("equations").values()
        for name, c in family["curves"].items()
    }
    for name, curve in _part("reclosers")["curves"].items():
        curves[name] = CurveTable(as_points(curve["points"]), recloser_dials())
    return curves


def load_side_factor(fast_shots: int) -> float:
    """K for a fuse that a recloser is to save."""
    factors = _part("recloser_fuse_factors")["load_side"]
    return float(factors[min(fast_shots, max(factors))])


def source_side_factor(*, shortest_dead_time_s: float, fast_shots: int) -> float:
    """K for a fuse above a recloser, which heats over the shots."""
    rows = _part("recloser_fuse_factors")["source_side"]
    reached = [row for row in rows if row["dead_time_s"] <= shortest_dead_time_s] or rows[:1]
    factors = reached[-1]["factors"]
    return float(factors[min(fast_shots, len(factors) - 1)])


def breaker_ratings_a() -> Sequence[float]:
    return [float(rating) for rating in _part("breakers")["ratings_a"]]


@cache
def electronic_trip() -> ElectronicTrip:
    data = _part("breakers")["lsig"]
    bands = {float(band["delay_s"]): band["time_s"] for band in data["delay_bands"]}
    return ElectronicTrip(**{**data, "delay_bands": bands})


@cache
def thermal_magnetic_trip() -> ThermalMagneticTrip:
    data = _part("breakers")["thermal_magnetic"]
    thermal = as_points(data["earliest"]), as_points(data["latest"])
    return ThermalMagneticTrip(thermal, data["instantaneous_pickup"], data["instantaneous_time_s"])


@cache
def transformer_thermal_points() -> Points:
    """(multiple of rated current, s)."""
    return as_points(_part("transformer_damage")["thermal"])


def damage_category(rating_kva: float) -> DamageCategory:
    rows = (DamageCategory(**row) for row in _part("transformer_damage")["categories"])
    return next(row for row in rows if row.up_to_kva is None or rating_kva <= row.up_to_kva)


@cache
def inrush_points() -> Points:
    """(multiple of rated current, s), the shortest first."""
    return as_points(_part("transformer_inrush")["points"])


@cache
def conductor_metal(material: str) -> ConductorMetal:
    return ConductorMetal(**_part("conductor_damage")["materials"][material])


def final_temperature_c(conductor_type: str) -> float:
    return float(_part("conductor_damage")["final_temperature_c"][conductor_type])


def ct_primaries_a() -> Sequence[float]:
    return [float(primary) for primary in _part("current_transformers")["primary_a"]]


def ct_classes_v() -> Sequence[float]:
    return [float(volts) for volts in _part("current_transformers")["class_v"]]
