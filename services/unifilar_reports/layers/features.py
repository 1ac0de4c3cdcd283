"""The network's buses, lines and transformers as features, with their results."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from unifilar.messages import Words
from unifilar.schema.document import ResultDocument
from unifilar.schema.network import Network
from unifilar.schema.network.common import Identified
from unifilar.schema.network.elements import Bus
from unifilar.schema.network.transformers import Transformer
from unifilar.schema.study import Study
from unifilar_reports.layers.readings import (
    CHECK_COLUMNS,
    FAULT_COLUMNS,
    FLOW_COLUMNS,
    PHASE_CURRENT_COLUMNS,
    VOLTAGE_COLUMNS,
    Attributes,
    Kind,
    Readings,
)

Geometry: TypeAlias = dict[str, Any] | None

_SHARED: Mapping[str, type] = {
    **dict.fromkeys(("element", "id", "gis_id", "name"), str),
    **dict.fromkeys(("in_service", "energized"), bool),
    **dict.fromkeys(("nominal_kv", *VOLTAGE_COLUMNS, *FAULT_COLUMNS), float),
    **dict.fromkeys(CHECK_COLUMNS, str),
}
_BRANCH = {**_SHARED, "from_bus": str, "to_bus": str, **dict.fromkeys(FLOW_COLUMNS, float)}
COLUMNS: Mapping[Kind, Mapping[str, type]] = {
    "bus": _SHARED,
    "line": {
        **_BRANCH,
        "phases": str,
        **dict.fromkeys(("length_m", *PHASE_CURRENT_COLUMNS), float),
    },
    "transformer": {**_BRANCH, "rating_kva": float},
}
_RESERVED = frozenset({"", "fid", "geom", "other_properties"}.union(*COLUMNS.values()))
_DECIMALS = 6


class MapFeature(NamedTuple):
    geometry: Geometry
    """In GeoJSON's form."""
    attributes: Attributes
    """Every column of its layer."""
    properties: Attributes
    """The caller's own, under names that no column has."""


@dataclass(frozen=True)
class MapLayer:
    name: str
    geometry_type: str
    columns: Mapping[str, type]
    features: list[MapFeature]


def map_layers(study: Study, result: ResultDocument, words: Words) -> list[MapLayer]:
    network = study.network or Network(buses=[])
    readings = Readings(network, result["results"], words)
    buses = {bus.id: bus for bus in network.buses}
    return [
        _layer("buses", "bus", "Point", _buses(readings)),
        _layer("lines", "line", "LineString", _lines(readings, buses)),
        _layer("transformers", "transformer", "Point", _transformers(readings, buses)),
    ]


_Found: TypeAlias = tuple[Identified, Any, Attributes]
"""An element, its coordinates if it has any, and its attributes."""


def _buses(readings: Readings) -> Iterator[_Found]:
    for bus in readings.network.buses:
        found = readings.at_bus(bus.id) | readings.worst_check(("bus", bus.id))
        yield bus, bus.position, found | {"nominal_kv": bus.voltage_kv}


def _lines(readings: Readings, buses: Mapping[str, Bus]) -> Iterator[_Found]:
    """A GIS has no buses, so a line also shows the figures and the checks of its far end."""
    for line in readings.network.lines:
        ends = [buses[bus].position for bus in line.terminals]
        found = {
            "from_bus": line.from_bus,
            "to_bus": line.to_bus,
            "phases": line.phases,
            "length_m": line.length_m,
            "nominal_kv": buses[line.from_bus].voltage_kv,
        }
        if line.in_service and all(buses[bus].in_service for bus in line.terminals):
            far = readings.far_end(line.from_bus, line.to_bus)
            found |= readings.at_bus(far) | readings.in_line(line.id)
            found |= readings.worst_check(("line", line.id), ("bus", far))
        yield line, line.route or (ends if all(ends) else None), found


def _transformers(readings: Readings, buses: Mapping[str, Bus]) -> Iterator[_Found]:
    """Each shows the figures and the checks of its secondary bus."""
    network = readings.network
    for unit in network.transformers + network.three_winding_transformers:
        rating_kva = unit.rating_kva if isinstance(unit, Transformer) else None
        primary, secondary, *_ = unit.terminals
        found = {
            "from_bus": primary,
            "to_bus": secondary,
            "rating_kva": rating_kva,
            "nominal_kv": buses[secondary].voltage_kv,
        }
        if unit.in_service and all(buses[bus].in_service for bus in unit.terminals):
            found |= readings.at_bus(secondary)
            found |= readings.in_transformer(unit.id, three_windings=rating_kva is None)
            found |= readings.worst_check(("transformer", unit.id), ("bus", secondary))
        yield unit, buses[primary].position or buses[secondary].position, found


def _layer(name: str, kind: Kind, geometry_type: str, elements: Iterable[_Found]) -> MapLayer:
    blank = dict.fromkeys(COLUMNS[kind])
    names = _PropertyNames()
    features = []
    for element, coordinates, found in elements:
        own = dict(element.properties or {})
        gis_id = own.pop("gis_id") if isinstance(own.get("gis_id"), str) else element.id
        identity = {"element": kind, "id": element.id, "gis_id": gis_id, "name": element.name}
        rounded = {k: round(v, _DECIMALS) if isinstance(v, float) else v for k, v in found.items()}
        features.append(
            MapFeature(
                {"type": geometry_type, "coordinates": coordinates} if coordinates else None,
                blank | identity | {"in_service": element.in_service} | rounded,
                {names[key]: value for key, value in own.items()},
            )
        )
    return MapLayer(name, geometry_type, COLUMNS[kind], features)


class _PropertyNames(dict[str, str]):
    """The caller's keys as column names, which a GIS compares without their case."""

    def __init__(self) -> None:
        self._taken = set(_RESERVED)

    def __missing__(self, key: str) -> str:
        name = key
        while name.casefold() in self._taken:
            name = f"caller_{name}"
        self._taken.add(name.casefold())
        self[key] = name
        return name
