"""Overcurrent devices. A rating, pickup, dial, delay or CT ratio that is left out is selected."""

from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from unifilar.schema.base import Count, Id, Input, NonNegative, Positive

TripAmperes: TypeAlias = Annotated[Positive, Field(ge=1e-3, le=1e8)]
TripSeconds: TypeAlias = Annotated[NonNegative, Field(le=1e5)]
Dial: TypeAlias = Annotated[Positive, Field(ge=1e-4, le=1e3)]
Instantaneous: TypeAlias = TripAmperes | Literal["auto"] | None


class OvercurrentStage(Input):
    """A timed stage (51 or 51N), with an optional instantaneous one (50 or 50N)."""

    curve: Id | None = None
    """A catalogue curve, `definite_time`, or one of `curves`. By default `iec_very_inverse` in a
    relay and `iec_extremely_inverse` in a recloser."""
    pickup_a: TripAmperes | None = None
    """Primary current above which it times."""
    tap_a: TripAmperes | None = None
    """The pickup in secondary amperes, instead of `pickup_a`, if the CT's ratio is given."""
    dial: Dial | None = None
    """Multiplies the curve's time."""
    delay_s: TripSeconds | None = None
    """Takes the place of `dial` for `definite_time`."""
    time_adder_s: TripSeconds = 0
    """Added to the curve's time."""
    min_time_s: TripSeconds = 0
    """The timed stage is never faster than this."""
    max_multiple: Annotated[Positive, Field(ge=1.1, le=1e4)] | None = None
    """Multiple of pickup above which the time stays constant; the curve's own by default."""
    instantaneous_a: Instantaneous = None
    """Pickup of the instantaneous stage, or `auto` to have it selected."""
    instantaneous_delay_s: TripSeconds = 0.05
    """Time of the instantaneous stage."""


class SensitiveEarthStage(Input):
    """A definite-time stage on the residual current, for faults too weak for the ground stage."""

    pickup_a: TripAmperes | None = None
    """Residual current from which it times."""
    delay_s: TripSeconds | None = None
    """Its time."""


class FastShots(Input):
    """The first shots of a reclosing sequence, on the pickups of `phase` and `ground`."""

    shots: Annotated[Count, Field(le=10)] = 1
    """How many shots are fast."""
    curve: Id = "kyle_101"
    """Their curve."""
    dial: Dial = 1
    """Multiplies the curve's time."""
    delay_s: TripSeconds | None = None
    """Takes the place of `dial` for `definite_time`."""


class PickupRestraint(Input):
    """Raises the phase pickups for a time after closing."""

    multiplier: Annotated[Positive, Field(ge=1, le=100)]
    """Multiplies the phase pickups."""
    time_s: TripSeconds
    """How long they stay raised."""


class VoltageStage(Input):
    """Under- and overvoltage limits (27 and 59). They go to the settings sheet as written."""

    under_pu: Positive | None = None
    """Below 1."""
    over_pu: Positive | None = None
    """Above 1."""
    delay_s: TripSeconds | None = None
    """Its time."""


class FrequencyStage(Input):
    """Under- and overfrequency limits (81). They go to the settings sheet as written."""

    under_hz: Positive | None = None
    """Below the system's frequency."""
    over_hz: Positive | None = None
    """Above the system's frequency."""
    delay_s: TripSeconds | None = None
    """Its time."""


class CurrentTransformer(Input):
    """A relay's current transformer, and what is connected to it."""

    primary_a: TripAmperes | None = None
    """Rated primary current."""
    secondary_a: Annotated[Positive, Field(ge=0.01, le=100)] = 5
    """Rated secondary current."""
    class_v: Annotated[Positive, Field(ge=1, le=1e5)] = 100
    """Terminal voltage at 20 times rated current: 100 for class C100."""
    burden_ohm: NonNegative = 0.01
    """The relay's burden."""
    lead_length_m: NonNegative = 10
    """One-way length of the leads."""
    lead_ohm_per_km: NonNegative = 3.3
    """Resistance of one lead."""
    winding_ohm: NonNegative | None = None
    """Resistance of the secondary winding; 0.0025 Ω a turn by default."""


class DeviceBase(Input):
    """Where a device stands. With no `branch` or `source` it serves only `pairs` and `probes`."""

    id: Id
    """The caller's own name for it, without `>`."""
    branch: str | None = None
    """A line, reactor, two-winding transformer or switch; `lines/x` if the id is ambiguous."""
    end: Literal["from", "to"] = "from"
    """The end of that branch."""
    source: Id | None = None
    """Instead of `branch`: the source whose current it carries, as the utility's device does."""
    fixed: bool | None = None
    """True if nothing may be selected for it; by default, true with `source`."""
    load_a: Annotated[NonNegative, Field(le=1e7)] | None = None
    """Greatest load current; by default worked out from the network."""

    @property
    def is_fixed(self) -> bool:
        return self.source is not None if self.fixed is None else self.fixed


class Controlled(DeviceBase):
    """What relays and reclosers share."""

    phase: OvercurrentStage | None = None
    """Stages on the largest phase current. Without it, `phase` and `ground` are both selected."""
    ground: OvercurrentStage | None = None
    """Stages on the residual current, 3·I0."""
    sef: SensitiveEarthStage | None = None
    """Sensitive earth fault stage."""
    direction: Literal["none", "branch", "bus"] = "none"
    """67: `branch` trips only for current entering its branch, and `bus` for current leaving it."""
    technology: Literal["static", "electromechanical"] = "static"
    """Decides the margin that it needs over the devices below."""
    interrupting_time_s: TripSeconds
    """From the trip command to the end of the current."""
    dead_times_s: Annotated[list[TripSeconds], Field(max_length=10)]
    """The wait before each reclosing. Shots to lockout are one more than these."""
    reset_s: TripSeconds = 60
    """Time after which the count of shots restarts."""
    fast: FastShots | None = None
    """Fast first shots, which save the fuses below."""
    inrush: PickupRestraint | None = None
    """Restraint against transformers' inrush."""
    cold_load: PickupRestraint | None = None
    """Restraint against the load that returns after a long outage."""
    harmonic_restraint: bool = False
    """True if the second harmonic of an inrush blocks it."""
    voltage: VoltageStage | None = None
    """Voltage limits."""
    frequency: FrequencyStage | None = None
    """Frequency limits."""


class RelayDevice(Controlled):
    """An overcurrent relay with its circuit breaker."""

    type: Literal["relay"]
    """The kind of device."""
    interrupting_time_s: TripSeconds = 0.083
    """From the trip command to the end of the current."""
    dead_times_s: Annotated[list[TripSeconds], Field(max_length=10)] = []
    """The wait before each reclosing. Shots to lockout are one more than these."""
    ct: CurrentTransformer | None = None
    """Its current transformer; selected if left out."""


class RecloserDevice(Controlled):
    """An automatic recloser."""

    type: Literal["recloser"]
    """The kind of device."""
    interrupting_time_s: TripSeconds = 0.045
    """From the trip command to the end of the current."""
    dead_times_s: Annotated[list[TripSeconds], Field(max_length=10)] = [15, 30]
    """The wait before each reclosing. Shots to lockout are one more than these."""


class FuseDevice(DeviceBase):
    """A fuse in each phase."""

    type: Literal["fuse"]
    """The kind of device."""
    family: Id | None = None
    """A catalogue family: by default `k` on a transformer's primary, `gg` at LV, and else `t`."""
    curve: Id | None = None
    """Instead of `family`: one of `curves`, with `melt` and `clear`."""
    rating_a: TripAmperes | None = None
    """Rated current."""
    min_breaking_a: TripAmperes | None = None
    """Least current that a back-up fuse interrupts safely; by default its family's."""
    three_pole: bool = False
    """True where a blown fuse opens a switch on all three poles."""


class BreakerDevice(DeviceBase):
    """A low-voltage circuit breaker."""

    type: Literal["breaker"]
    """The kind of device."""
    trip: Literal["lsig", "thermal_magnetic"] | None = None
    """Its trip unit; `lsig` by default."""
    curve: Id | None = None
    """Instead of `trip`: one of `curves`, whose `melt` and `clear` are the edges of its band."""
    rating_a: TripAmperes | None = None
    """Rated current."""
    long_pickup_a: TripAmperes | None = None
    """Ir, the overload setting."""
    long_delay_s: Annotated[Positive, Field(ge=0.01, le=1e3)] | None = None
    """Time of the long-time stage at 6·Ir."""
    short_pickup_a: TripAmperes | None = None
    """Pickup of the short-time stage."""
    short_delay_s: TripSeconds | None = None
    """Its delay band: 0, 0.1, 0.2, 0.3 or 0.4."""
    short_i2t: bool = False
    """True if the short-time stage keeps I²t constant below 10·Ir."""
    instantaneous_a: Instantaneous = None
    """Instantaneous pickup, or `auto`; a thermal-magnetic unit's default is 10 × `rating_a`."""
    ground_pickup_a: TripAmperes | None = None
    """Pickup of the ground stage, on the residual current."""
    ground_delay_s: TripSeconds = 0.1
    """Its delay band."""


class SectionalizerDevice(DeviceBase):
    """A switch that counts the interruptions of the device above, and opens in a dead time."""

    type: Literal["sectionalizer"]
    """The kind of device."""
    counts: Annotated[Count, Field(le=10)] | None = None
    """Interruptions after which it opens."""
    actuating_a: TripAmperes | None = None
    """Least current that it counts as a fault."""


Device: TypeAlias = RelayDevice | RecloserDevice | FuseDevice | BreakerDevice | SectionalizerDevice
