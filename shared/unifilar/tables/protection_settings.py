"""The settings sheet: what to set in each device, with the selected values marked."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from unifilar.catalogs.curves import CurveEquation, relay_curves
from unifilar.messages import Words
from unifilar.schema.protection.results import DeviceResult
from unifilar.tables import Cell, Table
from unifilar.units import unit_of

_SELECTED_MARK = " *"
_SETTING_DIGITS = 5
_BREAKER_STAGES = ("long_pickup_a", "long_delay_s", "short_pickup_a", "short_delay_s")
_FURTHER_SETTINGS = (
    "direction",
    "technology",
    "interrupting_time_s",
    "dead_times_s",
    "reset_s",
    "fast.shots",
    *(
        f"{stage}.{name}"
        for stage in ("phase", "ground")
        for name in ("time_adder_s", "min_time_s")
    ),
    "phase.max_multiple",
    "ground.max_multiple",
    *(f"{stage}.{name}" for stage in ("inrush", "cold_load") for name in ("multiplier", "time_s")),
    "harmonic_restraint",
    *(f"voltage.{name}" for name in ("under_pu", "over_pu", "delay_s")),
    *(f"frequency.{name}" for name in ("under_hz", "over_hz", "delay_s")),
    "short_i2t",
    "ground_pickup_a",
    "ground_delay_s",
)
_ONLY_WITH = {"reset_s": "dead_times_s", "ground_delay_s": "ground_pickup_a"}


@dataclass(frozen=True)
class _Sheet:
    """One device's settings, as cells."""

    name: str
    device: DeviceResult
    words: Words

    def value(self, path: str) -> Any:
        found: Any = self.device["settings"]
        for part in path.split("."):
            found = found and found.get(part)
        return found

    def cell(self, path: str) -> Cell:
        value = self.value(path)
        if value is None or path not in self.device["selected"]:
            return self.words.figure(value) if isinstance(value, bool | list) else value
        return self.words.number(value, _SETTING_DIGITS) + _SELECTED_MARK

    def cells(self, *paths: str) -> list[Cell]:
        return [self.cell(path) for path in paths]

    def word(self, path: str) -> Cell:
        value = self.value(path)
        is_choice = isinstance(value, str)
        return self.words(f"protection_tables.values.{value}") if is_choice else self.cell(path)

    def stages(self) -> Iterator[Sequence[Cell]]:
        for stage in ("phase", "ground", "sef", "fast"):
            if self.value(stage) is None:
                continue
            curve = self.value(f"{stage}.curve") or "definite_time"
            dial = f"{stage}.delay_s" if curve == "definite_time" else f"{stage}.dial"
            instant_a = self.cell(f"{stage}.instantaneous_a")
            pickup_a, ct_a = self.value(f"{stage}.pickup_a"), self.value("ct.primary_a")
            yield [
                self.name,
                self.words(f"protection_tables.stages.{stage}"),
                self.words.find(f"protection_tables.curves.{curve}") or curve,
                self.cell(f"{stage}.pickup_a"),
                pickup_a * self.value("ct.secondary_a") / ct_a if pickup_a and ct_a else None,
                self.cell(dial),
                instant_a,
                instant_a and self.value(f"{stage}.instantaneous_delay_s"),
            ]

    def curves(self) -> Iterator[str]:
        return filter(None, (self.value(f"{stage}.curve") for stage in ("phase", "ground", "fast")))

    def further(self) -> Iterator[Sequence[Cell]]:
        for path in _FURTHER_SETTINGS:
            value = self.value(path)
            if value and value != "none" and self.value(_ONLY_WITH.get(path, path)):
                label = self.words(f"protection_tables.settings.{path}")
                yield [self.name, label, self.word(path), unit_of(path)]

    def place(self) -> Sequence[Cell]:
        at = self.value("source") or self.value("branch")
        end = self.word("end") if self.value("branch") else None
        return [self.name, self.word("type"), at, end, self.words.figure(self.device["zone"])]


def settings_sheets(
    devices: Mapping[str, DeviceResult], words: Words, table: Callable[..., Table]
) -> Iterator[Table]:
    """A table for each kind of device. `table` takes a key, the columns, the rows and `detail`."""
    sheets = [_Sheet(name, device, words) for name, device in devices.items()]

    def of_type(kind: str) -> Iterator[_Sheet]:
        return (sheet for sheet in sheets if sheet.value("type") == kind)

    yield table(
        "relays",
        "device stage curve pickup:A tap:A dial instantaneous:A delay:s",
        [row for sheet in sheets for row in sheet.stages()],
    )
    used = {name for sheet in sheets for name in sheet.curves()}
    equations = [
        [words.find(f"protection_tables.curves.{name}") or name, c.a, c.b, c.p, c.max_multiple]
        for name, c in relay_curves().items()
        if name in used and isinstance(c, CurveEquation)
    ]
    yield table("equations", "curve a b p max_multiple", equations, True)
    yield table(
        "fuses",
        "device family rating:A min_breaking:A three_pole",
        [
            [
                s.name,
                s.value("family") or s.value("curve"),
                *s.cells("rating_a", "min_breaking_a", "three_pole"),
            ]
            for s in of_type("fuse")
        ],
    )
    yield table(
        "breakers",
        "device trip rating:A long_pickup:A long_delay:s short_pickup:A short_delay:s "
        "instantaneous:A",
        [
            [
                s.name,
                s.value("curve") or s.word("trip"),
                *s.cells("rating_a", *_BREAKER_STAGES, "instantaneous_a"),
            ]
            for s in of_type("breaker")
        ],
    )
    yield table(
        "sectionalizers",
        "device counts actuating:A",
        [[s.name, *s.cells("counts", "actuating_a")] for s in of_type("sectionalizer")],
    )
    ct = ("primary_a", "secondary_a", "class_v", "burden_ohm", "lead_length_m", "winding_ohm")
    yield table(
        "current_transformers",
        "device primary:A secondary:A ct_class:V burden:Ω lead:m winding:Ω",
        [
            [s.name, *s.cells(*(f"ct.{name}" for name in ct))]
            for s in sheets
            if s.value("ct.primary_a")
        ],
    )
    yield table("further", "device setting value unit", [r for s in sheets for r in s.further()])
    places = [sheet.place() for sheet in sheets]
    yield table("places", "device type branch end zone", places, True)
