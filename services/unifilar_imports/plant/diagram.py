"""The one-line diagram that a form describes: its buses, its cables and the places for devices."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import sqrt

from unifilar.errors import Path
from unifilar.schema.plant import Plant
from unifilar.schema.plant.kinds import LV_CABLE, MV_CABLE
from unifilar.schema.plant.supply import PlantDevice, PlantFeeder, PlantTransformer

POLE = "pole"
MV_BUS = "mv_bus"
SERVICE = "service"
UTILITY = "utility"
MAIN = "main"
UTILITY_RELAY = "utility_relay"


@dataclass(frozen=True)
class Names:
    """The ids of what belongs to one transformer. A feeder's bus, line and load take its own."""

    primary_bus: str
    secondary_bus: str
    board: str
    cable: str
    trunk: str

    @classmethod
    def of(cls, transformer: str) -> "Names":
        return cls(*(f"{transformer}_{end}" for end in ("hv", "lv", "board", "cable", "trunk")))


@dataclass(frozen=True)
class Run:
    """A cable, with None for what the designer left blank."""

    id: str
    start: str
    end: str
    type: str
    length_m: float
    voltage_kv: float
    load_kva: float
    origin: Path
    size: str | None
    parallel: int | None = 1
    layout: str | None = None

    @property
    def load_a(self) -> float:
        return self.load_kva / (sqrt(3) * self.voltage_kv)


@dataclass(frozen=True)
class Post:
    """A place for an overcurrent device."""

    id: str
    position: str
    transformer: str | None
    """The transformer that it is above or below; None for the main."""
    branch: str
    bus: str
    """On its supply side, where its breaking capacity is checked."""
    given: PlantDevice
    origin: Path


def feeder_kva(feeder: PlantFeeder) -> float:
    return feeder.power_kva or (feeder.power_kw or 0) / feeder.power_factor


class Diagram:
    """Made from a form without faults, in which every row names the element that it belongs to."""

    def __init__(self, plant: Plant, voltage_kv: float) -> None:
        self.plant = plant
        self.voltage_kv = voltage_kv
        self.mv_bus = MV_BUS if plant.medium_voltage else POLE
        self.runs: Mapping[str, Run] = {run.id: run for run in self._runs()}
        self._rows = {(d.position, d.element): (i, d) for i, d in enumerate(plant.devices)}
        self.posts = list(self._posts()) if self._has_devices() else []

    def primary_bus(self, transformer: PlantTransformer) -> str:
        return Names.of(transformer.id).primary_bus if transformer.cable_length_m else self.mv_bus

    def feeders_of(self, transformer: PlantTransformer) -> Iterator[tuple[int, PlantFeeder]]:
        return ((i, f) for i, f in enumerate(self.plant.feeders) if f.transformer == transformer.id)

    def _demand_kva(self, transformer: PlantTransformer) -> float:
        """Its cables must carry its rating, or its loads if they overload it."""
        loads_kva = sum(feeder_kva(feeder) for _, feeder in self.feeders_of(transformer))
        return max(transformer.rating_kva, loads_kva)

    def _runs(self) -> Iterator[Run]:
        if service := self.plant.medium_voltage:
            yield Run(
                SERVICE,
                POLE,
                MV_BUS,
                MV_CABLE,
                length_m=service.service_length_m,
                voltage_kv=self.voltage_kv,
                load_kva=sum(map(self._demand_kva, self.plant.transformers)),
                origin=("medium_voltage", "service_size"),
                size=service.service_size,
            )
        for index, transformer in enumerate(self.plant.transformers):
            yield from self._runs_of(transformer, ("transformers", index))

    def _runs_of(self, transformer: PlantTransformer, origin: Path) -> Iterator[Run]:
        names, low_kv = Names.of(transformer.id), transformer.secondary_v / 1000
        if transformer.cable_length_m:
            yield Run(
                names.cable,
                self.mv_bus,
                names.primary_bus,
                MV_CABLE,
                length_m=transformer.cable_length_m,
                voltage_kv=self.voltage_kv,
                load_kva=self._demand_kva(transformer),
                origin=(*origin, "cable_size"),
                size=transformer.cable_size,
            )
        yield Run(
            names.trunk,
            names.secondary_bus,
            names.board,
            LV_CABLE,
            length_m=transformer.trunk_length_m,
            voltage_kv=low_kv,
            load_kva=self._demand_kva(transformer),
            origin=(*origin, "trunk_size"),
            size=transformer.trunk_size,
            parallel=transformer.trunk_parallel,
            layout=transformer.trunk_layout,
        )
        for index, feeder in self.feeders_of(transformer):
            yield Run(
                feeder.id,
                names.board,
                feeder.id,
                LV_CABLE,
                length_m=feeder.length_m,
                voltage_kv=low_kv,
                load_kva=feeder_kva(feeder),
                origin=("feeders", index, "size"),
                size=feeder.size,
                parallel=feeder.parallel,
                layout=feeder.layout,
            )

    @property
    def _main_type(self) -> str | None:
        service = self.plant.medium_voltage
        return service.main_device if service and service.main_device != "none" else None

    def _has_devices(self) -> bool:
        utility = self.plant.utility
        return bool(self.plant.devices or self._main_type or (utility and utility.relay_curve))

    def _has_main(self) -> bool:
        return bool(self._main_type) or (MAIN, None) in self._rows

    def _main_serves_alone(self) -> bool:
        """A second device above a lone transformer, unless asked for, would only slow the main."""
        has_primary = any(position == "primary" for position, _ in self._rows)
        return self._has_main() and len(self.plant.transformers) == 1 and not has_primary

    def _posts(self) -> Iterator[Post]:
        if self._has_main():
            origin, given = self._given(MAIN, None, ("medium_voltage", "main_device"))
            given = given.model_copy(update={"type": given.type or self._main_type})
            yield Post(MAIN, MAIN, None, f"lines/{SERVICE}", POLE, given, origin)
        for index, transformer in enumerate(self.plant.transformers):
            name, names = transformer.id, Names.of(transformer.id)
            row: Path = ("transformers", index, "id")
            supply = (
                f"lines/{names.cable}" if transformer.cable_length_m else f"transformers/{name}"
            )
            origin, given = self._given("primary", name, row)
            if not self._main_serves_alone():
                yield Post(f"{name}_primary", "primary", name, supply, self.mv_bus, given, origin)
            origin, given = self._given("switchboard", name, row)
            trunk = f"lines/{names.trunk}"
            yield Post(f"{name}_main", "switchboard", name, trunk, names.board, given, origin)
            for place, feeder in self.feeders_of(transformer):
                origin, given = self._given("feeder", feeder.id, ("feeders", place, "id"))
                line = f"lines/{feeder.id}"
                yield Post(f"{feeder.id}_device", "feeder", name, line, names.board, given, origin)

    def _given(self, position: str, element: str | None, owner: Path) -> tuple[Path, PlantDevice]:
        """The device's row and where it is; without one, a blank row at what it protects."""
        if (position, element) not in self._rows:
            return owner, PlantDevice(position=position)
        index, row = self._rows[position, element]
        return ("devices", index), row
