"""The parts of the plant form that describe the project and its one-line diagram."""

from typing import Annotated

from pydantic import Field

from unifilar.schema.base import Input, NonNegative, Number, Positive, Text
from unifilar.schema.plant.kinds import (
    Amperes,
    CableLayout,
    Choices,
    FuseKind,
    LeadSize,
    Lines,
    LvSize,
    MvSize,
    OpeningTime,
    PerPhase,
    RelayCurve,
    RelayDial,
    RouteLength,
    RowName,
    RowOf,
    YesOrNo,
)


class PlantProject(Input):
    """The report's cover, and the site."""

    name: Text | None = None
    """The study's title."""
    owner: Text | None = None
    """Who owns the installation."""
    address: Text | None = None
    """Where it stands."""
    designer: Text | None = None
    """The engineer who signs."""
    licence_number: Text | None = None
    """The designer's professional licence."""
    utility: Text | None = None
    """The utility that receives the report."""
    date: Text | None = None
    """The report's date, printed as written."""
    altitude_m: Annotated[Number, Field(ge=-500, le=6000)] = 0
    """Height above sea level."""
    thunder_days_per_year: Annotated[Positive, Field(le=366)] | None = None
    """Keraunic level. The lightning study needs it."""
    frequency_hz: Annotated[str, Choices.of("frequency", "60", "50")] = "60"
    """System frequency."""


class PlantUtility(Input):
    """The utility's figures at the pole, and the relay of its feeder."""

    voltage_kv: Annotated[Positive, Field(ge=2, le=25)] | None = None
    """Nominal line-to-line voltage; with `fault_sheet`, the sheet's by default."""
    short_circuit_mva: Annotated[Positive, Field(ge=1, le=5000)] | None = None
    """Three-phase fault level."""
    short_circuit_ka: Annotated[Positive, Field(ge=0.05, le=100)] | None = None
    """Three-phase fault current, instead of `short_circuit_mva`."""
    ground_fault_ka: Annotated[Positive, Field(ge=0.001, le=100)] | None = None
    """Line-to-ground fault current. Without it, |Z0| = |Z1|."""
    x_r: Annotated[Positive, Field(ge=0.05, le=200)] = 10
    """X1/R1."""
    x0_r0: Annotated[Positive, Field(ge=0.01, le=200)] | None = None
    """X0/R0; `x_r` by default."""
    drop_pct: Annotated[Number, Field(ge=-10, le=20)] | None = None
    """Voltage drop at the pole; by default none, or that of `fault_sheet`."""
    fault_sheet: Annotated[str, Field(max_length=30_000), Lines()] | None = None
    """The utility's table of fault voltages and currents, instead of the fault levels."""
    relay_curve: RelayCurve | None = None
    """Curve of the phase stage (51)."""
    relay_dial: RelayDial | None = None
    """Its time dial."""
    relay_pickup_a: Amperes | None = None
    """Its pickup."""
    relay_instantaneous_a: Amperes | None = None
    """Pickup of the instantaneous phase stage (50)."""
    ground_curve: RelayCurve | None = None
    """Curve of the ground stage (51N)."""
    ground_dial: RelayDial | None = None
    """Its time dial."""
    ground_pickup_a: Amperes | None = None
    """Its pickup."""
    ground_instantaneous_a: Amperes | None = None
    """Pickup of the instantaneous ground stage (50N)."""
    pickups_in: Annotated[str, Choices.of("amperes", "primary", "secondary")] = "primary"
    """Which amperes the four pickups are in. It must be stated with `ct_primary_a`."""
    ct_primary_a: Amperes | None = None
    """Rated primary current of the relay's CT."""
    ct_secondary_a: Annotated[Positive, Field(ge=1, le=5)] = 5
    """Rated secondary current of the relay's CT."""


class PlantMediumVoltage(Input):
    """From the pole to the plant's medium-voltage bus."""

    service_length_m: RouteLength
    """Length of the service cable."""
    service_size: MvSize | None = None
    """Its size; chosen if left out."""
    main_device: Annotated[str, Choices.of("main_device", "none", "fuse", "relay")] | None = None
    """A fuse at the pole, or a relay in the incoming cell. Its ratings go in `devices`."""


class PlantTransformer(Input):
    """A transformer, with its medium-voltage cable and the trunk to its switchboard."""

    id: RowName
    """The caller's own name for it."""
    rating_kva: Annotated[Positive, Field(ge=10, le=10_000)]
    """Rated power."""
    secondary_v: Annotated[Positive, Field(ge=100, le=600)]
    """Line-to-line secondary voltage."""
    impedance_pct: Annotated[Positive, Field(ge=1, le=20)] | None = None
    """Nameplate impedance; the catalogue's by default."""
    cable_length_m: RouteLength | None = None
    """Length of its medium-voltage cable. Without it, the transformer stands at the bus."""
    cable_size: MvSize | None = None
    """Size of that cable; chosen if left out."""
    trunk_length_m: RouteLength
    """Length of the trunk to its switchboard."""
    trunk_size: LvSize | None = None
    """Size of the trunk; chosen if left out."""
    trunk_parallel: PerPhase | None = None
    """Conductors per phase: by default 1 with a given size, and otherwise chosen."""
    trunk_layout: CableLayout | None = None
    """By default `duct_bank` with a given size, and otherwise `trefoil`."""


class PlantFeeder(Input):
    """A three-phase load, and its cable from a switchboard."""

    id: RowName
    """The caller's own name for it."""
    transformer: Annotated[RowName, RowOf(("transformers",))] | None = None
    """Whose switchboard feeds it. It may be left out where there is only one."""
    power_kw: Annotated[Positive, Field(ge=0.01, le=10_000)] | None = None
    """Active power."""
    power_kva: Annotated[Positive, Field(ge=0.01, le=10_000)] | None = None
    """Apparent power, instead of `power_kw`."""
    power_factor: Annotated[Positive, Field(ge=0.1, le=1)] = 0.95
    """Lagging."""
    motor_share_pct: Annotated[NonNegative, Field(le=100)] = 100
    """The share of the load that is motors, which feed a fault."""
    length_m: RouteLength
    """Length of its cable."""
    size: LvSize | None = None
    """Size of its cable; chosen if left out."""
    parallel: PerPhase | None = None
    """Conductors per phase: by default 1 with a given size, and otherwise chosen."""
    layout: CableLayout | None = None
    """By default `duct_bank` with a given size, and otherwise `trefoil`."""


class PlantDevice(Input):
    """An overcurrent device. What is left out is chosen, as are the devices not listed."""

    position: Annotated[str, Choices.of("position", "main", "primary", "switchboard", "feeder")]
    """The service, a transformer's primary, the main of its switchboard, or a feeder."""
    element: Annotated[RowName, RowOf(("transformers", "feeders"))] | None = None
    """That transformer or feeder. It may be left out where there is only one."""
    type: (
        Annotated[str, Choices.of("device", "fuse", "relay", "breaker", "thermal_magnetic")] | None
    ) = None
    """A fuse, a relay with its breaker, or an electronic or thermal-magnetic breaker."""
    fuse_family: FuseKind | None = None
    """A fuse's family."""
    three_pole: YesOrNo | None = None
    """Whether a blown fuse opens all three poles."""
    rating_a: Amperes | None = None
    """Rated current of a fuse or a low-voltage breaker."""
    breaking_ka: Annotated[Positive, Field(ge=0.5, le=300)] | None = None
    """Breaking capacity; chosen if left out."""
    pickup_a: Amperes | None = None
    """A relay's pickup in primary amperes, or an electronic breaker's overload setting."""
    instantaneous_a: Amperes | None = None
    """Instantaneous pickup, in primary amperes."""
    curve: RelayCurve | None = None
    """A relay's curve."""
    dial: RelayDial | None = None
    """A relay's time dial."""
    interrupting_time_s: OpeningTime | None = None
    """Of a relay's breaker."""
    ct_primary_a: Amperes | None = None
    """Rated primary current of a relay's CT, whose secondary is of 5 A."""
    ct_lead_size: LeadSize | None = None
    """Size of the CT's copper leads."""
    ct_lead_length_m: Annotated[Positive, Field(le=1000)] | None = None
    """One-way length of the leads."""
    ct_burden_ohm: Annotated[NonNegative, Field(le=100)] | None = None
    """The relay's burden."""
