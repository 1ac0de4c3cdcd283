"""What a layer can become, and the fields that a profile can fill in for each."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from unifilar.schema.base import Input
from unifilar.schema.network.elements import Bus, Capacitor, Source, Switch
from unifilar.schema.network.lines import Line
from unifilar.schema.network.loads import Load
from unifilar.schema.network.machines import Generator, Motor
from unifilar.schema.network.regulators import Regulator
from unifilar.schema.network.transformers import Transformer

TargetName: TypeAlias = Literal[
    "lines",
    "buses",
    "sources",
    "transformers",
    "switches",
    "regulators",
    "loads",
    "capacitors",
    "generators",
    "motors",
]

_FROM_GEOMETRY = frozenset({"bus", "from_bus", "to_bus", "position", "route", "properties"})


@dataclass(frozen=True)
class Target:
    model: type[Input]
    extras: tuple[str, ...] = ()
    """Fields that the import itself uses up, beside `voltage_kv` and `phases`."""

    @cached_property
    def own_fields(self) -> tuple[str, ...]:
        """Those that pass into the study as they are."""
        return tuple(name for name in self.model.model_fields if name not in _FROM_GEOMETRY)

    @cached_property
    def fields(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*self.own_fields, "voltage_kv", "phases", *self.extras)))


_SOURCE_IMPEDANCES = ("r1_ohm", "x1_ohm", "r0_ohm", "x0_ohm")

TARGETS: Mapping[str, Target] = {
    "lines": Target(
        Line,
        (
            *("conductor", "neutral_conductor", "wires", "layout", "compared_length_m"),
            *("r1_ohm_per_km", "x1_ohm_per_km", "r0_ohm_per_km", "x0_ohm_per_km"),
        ),
    ),
    "buses": Target(Bus),
    "sources": Target(
        Source,
        ("switch", "demand_kw", *_SOURCE_IMPEDANCES, *(f"other_{z}" for z in _SOURCE_IMPEDANCES)),
    ),
    "transformers": Target(Transformer, ("primary_connection", "secondary_connection")),
    "switches": Target(Switch, ("closed_a", "closed_b", "closed_c", "feeder_head")),
    "regulators": Target(Regulator),
    "loads": Target(Load, ("transformer", "consumption", "customers")),
    "capacitors": Target(Capacitor),
    "generators": Target(Generator),
    "motors": Target(Motor),
}

CONNECTIONS = ("wye", "delta", "grounded_delta", "open_wye", "open_delta", "single_phase")

TEXT_FIELDS = frozenset(
    {"id", "name", "type", "model", "connection", "vector_group", "monitored_phase"}
    | {"switch", "transformer", "unit_transformer"}
)
FLAG_FIELDS = frozenset(
    {"in_service", "leading", "absorbing", "on_load_tap_changer", "feeder_head"}
    | {"closed", "closed_a", "closed_b", "closed_c"}
)
STRUCTURED_FIELDS = frozenset(
    {"cable", "layout", "motor", "taps", "compensation_v", "z1_ohm", "z0_ohm"}
    | {"z1_ohm_per_km", "z0_ohm_per_km", "z_matrix_ohm_per_km"}
    | {"neutral_ohm", "primary_neutral_ohm", "secondary_neutral_ohm"}
)
CONDUCTOR_FIELDS = frozenset({"conductor", "neutral_conductor"})
UNSIGNED_FIELDS = frozenset(
    {"length_m", "rating_kva", "power_kva", "power_kw", "demand_kw", "consumption", "customers"}
)
