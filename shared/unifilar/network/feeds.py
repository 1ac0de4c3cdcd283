"""What feeds a fault: sources and rotating machines, as impedances to earth."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import sqrt
from typing import Literal, NamedTuple, TypeAlias

from unifilar.checks import note
from unifilar.errors import Problem, problem
from unifilar.network.sources import source_impedances_ohm
from unifilar.network.topology import Topology
from unifilar.network.validation import Paths
from unifilar.notebook import note_of
from unifilar.schema.base import as_complex
from unifilar.schema.network import Network
from unifilar.schema.network.loads import Load, MotorGroup
from unifilar.schema.network.machines import Generator, Motor
from unifilar.schema.results import Note

MachineType: TypeAlias = Literal["synchronous", "hydro_undamped", "induction", "drive", "group"]

LOW_VOLTAGE_KV = 1.0
"""Low voltage reaches up to this, inclusive."""
MOTOR_REACTANCE_PCT = 16.7
DRIVE_CURRENT_RATIO = 3.0
GROUP_REACTANCE_PCT = 25.0
GROUP_X_R = 7.0
GENERATOR_POWER_FACTOR = 0.8
MOTOR_EFFICIENCY = 0.92
_GROUP_MW_PER_POLE_PAIR = 0.05


class Feed(NamedTuple):
    """A source or a machine in the sequence networks, in ohms at its bus."""

    kind: str
    """The network's list that holds it."""
    id: str
    bus: str
    z1_ohm: complex
    z2_ohm: complex
    z0_ohm: complex | None
    """Without the neutral's impedance; None if it is unearthed."""
    neutral_ohm: complex = 0j

    def scaled(self, factor: float) -> "Feed":
        """With a factor on all three sequences, which never applies to the neutral."""
        z0_ohm = None if self.z0_ohm is None else factor * self.z0_ohm
        return self._replace(
            z1_ohm=factor * self.z1_ohm, z2_ohm=factor * self.z2_ohm, z0_ohm=z0_ohm
        )


@dataclass(frozen=True, slots=True)
class MachineModel:
    """A generator, a motor or a load's group of motors, with its defaults filled in."""

    kind: str
    element: Generator | Motor | Load
    type: MachineType
    rating_kva: float
    rated_kv: float
    reactance_pu: float
    """x″."""
    given_x_r: float | None
    z2_z1: float = 1.0
    z0_z1: float | None = None
    neutral_ohm: complex = 0j
    power_factor: float = 1.0
    shaft_kw: float = 0.0
    mw_per_pole_pair: float = _GROUP_MW_PER_POLE_PAIR

    @property
    def is_motor(self) -> bool:
        return self.kind != "generators"

    @property
    def is_synchronous(self) -> bool:
        return self.type in ("synchronous", "hydro_undamped")

    @property
    def sin_phi(self) -> float:
        return sqrt(1 - self.power_factor**2)

    @property
    def standard_r_x(self) -> float:
        """R/X by IEC 60909-0; for a synchronous machine, that of the fictitious RGf."""
        low_voltage = self.rated_kv <= LOW_VOLTAGE_KV
        if self.is_synchronous:
            return 0.15 if low_voltage else 0.05 if self.rating_kva >= 100_000 else 0.07
        if self.type == "drive":
            return 0.10
        return 0.42 if low_voltage else 0.10 if self.mw_per_pole_pair >= 1 else 0.15

    @property
    def r_x(self) -> float:
        """R/X outside IEC 60909."""
        if self.given_x_r:
            return 1 / self.given_x_r
        return 1 / GROUP_X_R if self.type == "group" else self.standard_r_x

    def feed(self, z1_pu: complex | None = None) -> Feed:
        """With this impedance on its own rating; by default x″·(R/X + j)."""
        if z1_pu is None:
            z1_pu = self.reactance_pu * complex(self.r_x, 1)
        z1 = z1_pu * 1000 * self.rated_kv**2 / self.rating_kva
        z0 = None if self.z0_z1 is None else self.z0_z1 * z1
        element = self.element
        return Feed(self.kind, element.id, element.bus, z1, self.z2_z1 * z1, z0, self.neutral_ohm)


def source_feeds(topology: Topology) -> list[Feed]:
    """The sources, with no voltage factor."""
    feeds = []
    for source in topology.network.sources:
        z1, z0 = source_impedances_ohm(source, topology.bus_kv(source.bus))
        feeds.append(Feed("sources", source.id, source.bus, z1, z1, z0))
    return feeds


def machine_models(topology: Topology, *, motors: bool = True) -> list[MachineModel]:
    """The machines on energised buses. A converter has no impedance, and is not among them."""
    network = topology.network
    models = [
        _generator(unit, topology.bus_kv(unit.bus))
        for unit in network.generators
        if unit.type != "converter"
    ]
    if motors:
        models += [_motor(unit, topology.bus_kv(unit.bus)) for unit in network.motors]
        models += [
            _group(load, load.motor, topology.bus_kv(load.bus))
            for load in network.loads
            if load.motor and load.motor.share and load.nominal_kva
        ]
    return [m for m in models if topology.energized[topology.index[m.element.bus]]]


def missing_reactances(network: Network, topology: Topology) -> Iterator[Problem]:
    """Rotating generators in service with no x″. The network is the study's own."""
    paths = Paths(network)
    for unit in topology.network.generators:
        if unit.type != "converter" and unit.subtransient_pct is None:
            at = paths("generators", unit.id, "subtransient_pct")
            yield problem("short_circuit.input.no_reactance", at)


def generator_assumptions(machines: list[MachineModel]) -> Iterator[Note]:
    """The defaults behind the impedances of `classical_network` without motors."""
    yield from standard_r_x_notes([m for m in machines if not m.is_motor and not m.given_x_r])
    unearthed = [m.element.id for m in machines if not m.is_motor and m.z0_z1 is None]
    yield from note_of("short_circuit.assumed.unearthed_generators", unearthed)


def standard_r_x_notes(machines: list[MachineModel]) -> Iterator[Note]:
    """Says which R/X these machines took for want of their own."""
    for r_x in sorted({machine.standard_r_x for machine in machines}):
        ids = [m.element.id for m in machines if m.standard_r_x == r_x]
        yield note("short_circuit.assumed.standard_r_x", ids=ids, r_x=r_x)


def _generator(unit: Generator, bus_kv: float) -> MachineModel:
    power_factor = unit.rated_power_factor or GENERATOR_POWER_FACTOR
    return _machine(
        "generators",
        unit,
        "hydro_undamped" if unit.type == "hydro_undamped" else "synchronous",
        bus_kv,
        reactance_pct=unit.subtransient_pct or float("nan"),  # Refused by `missing_reactances`.
        power_factor=power_factor,
        shaft_kw=unit.rating_kva * power_factor,
    )


def _motor(unit: Motor, bus_kv: float) -> MachineModel:
    ratio = unit.locked_rotor_ratio or (DRIVE_CURRENT_RATIO if unit.type == "drive" else None)
    power_factor = unit.rated_power_factor or unit.power_factor
    return _machine(
        "motors",
        unit,
        unit.type,
        bus_kv,
        reactance_pct=unit.subtransient_pct or (100 / ratio if ratio else MOTOR_REACTANCE_PCT),
        power_factor=power_factor,
        shaft_kw=unit.shaft_kw or MOTOR_EFFICIENCY * unit.rating_kva * power_factor,
        poles=unit.poles,
    )


def _machine(
    kind: str,
    unit: Generator | Motor,
    machine_type: MachineType,
    bus_kv: float,
    *,
    reactance_pct: float,
    power_factor: float,
    shaft_kw: float,
    poles: int = 2,
) -> MachineModel:
    return MachineModel(
        kind,
        unit,
        machine_type,
        unit.rating_kva,
        unit.rated_kv or bus_kv,
        reactance_pct / 100,
        unit.x_r,
        z2_z1=(unit.negative_pct or reactance_pct) / reactance_pct,
        z0_z1=unit.z0_z1,
        neutral_ohm=as_complex(unit.neutral_ohm),
        power_factor=power_factor,
        shaft_kw=shaft_kw,
        mw_per_pole_pair=shaft_kw / 1000 / (poles // 2),
    )


def _group(load: Load, group: MotorGroup, bus_kv: float) -> MachineModel:
    rating_kva = group.share * abs(load.nominal_kva)
    reactance_pu = (group.reactance_pct or GROUP_REACTANCE_PCT) / 100
    return MachineModel(
        "loads", load, "group", rating_kva, bus_kv, reactance_pu, group.x_r, z0_z1=group.z0_z1
    )
