"""What each breaker or fuse must stand."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import sqrt
from typing import Any, NamedTuple

from unifilar.network.feeds import LOW_VOLTAGE_KV
from unifilar.schema.short_circuit.inputs import Breaker
from unifilar.schema.short_circuit.kinds import FAULTS, BreakerType, Fault, FaultMethod
from unifilar.schema.short_circuit.results import BreakerDuty, RecoveryVoltage
from unifilar_short_circuit.ansi.formulas import device_factor, standard_test_x_r
from unifilar_short_circuit.ansi.method import Timing
from unifilar_short_circuit.case import Request
from unifilar_short_circuit.methods import Methods
from unifilar_short_circuit.recovery_voltage import recovery_voltage

_ANSI_FAULTS: tuple[Fault, ...] = ("three_phase", "line_to_ground")
_TIE = 1e-9


class Setting(NamedTuple):
    """Breakers that share one are calculated together."""

    method: FaultMethod
    delay_s: float
    timing: Timing

    @property
    def faults(self) -> tuple[Fault, ...]:
        return _ANSI_FAULTS if self.method == "ansi" else FAULTS


class _Breaking(NamedTuple):
    fault: Fault | None = None
    duty_a: float = 0.0
    x_r: float | None = None
    factor: float = 1.0


@dataclass(frozen=True)
class Installed:
    """A breaker, with the bolted faults at its bus by its own method and timing."""

    breaker: Breaker
    setting: Setting
    levels: Mapping[str, Any]
    """The bus's result, as that method reports one."""
    nominal_kv: float
    frequency_hz: float
    duration_s: float

    @property
    def low_voltage(self) -> bool:
        return self.nominal_kv <= LOW_VOLTAGE_KV

    @property
    def type(self) -> BreakerType:
        return self.breaker.type or ("molded_case" if self.low_voltage else "power")

    @property
    def rated_at_parting(self) -> bool:
        """A power breaker above 1 kV opens late enough for the standards to count the decay."""
        return self.type == "power" and not self.low_voltage and self.setting.method != "classical"

    @property
    def test_x_r(self) -> float | None:
        if self.setting.method != "ansi" or self.rated_at_parting:
            return None
        return self.breaker.test_x_r or standard_test_x_r(
            self.type, breaking_ka=self.breaker.breaking_ka, low_voltage=self.low_voltage
        )

    @cached_property
    def duty(self) -> BreakerDuty:
        breaker = self.breaker
        faults = {f: self.levels[f] for f in self.setting.faults if self.levels[f] is not None}
        worst = _Breaking()
        for fault, currents in faults.items():
            breaking = self._breaking(fault, currents)
            if breaking.duty_a > worst.duty_a * (1 + _TIE):
                worst = breaking
        heating = "thermal_a" if self.setting.method == "iec60909" else "initial_a"
        withstand_a = None
        if breaker.short_time_ka:
            shortening = min(1.0, sqrt(breaker.short_time_s / self.duration_s))
            withstand_a = 1000 * breaker.short_time_ka * shortening
        return {
            "bus": breaker.bus,
            "type": self.type,
            "method": self.setting.method,
            "fault": worst.fault,
            "x_r": worst.x_r,
            "test_x_r": self.test_x_r,
            "factor": worst.factor,
            "breaking_duty_a": worst.duty_a,
            "breaking_capability_a": self._capability_a(),
            "making_duty_peak_a": max((f["peak_a"] for f in faults.values()), default=0.0),
            "short_time_duty_a": max((f[heating] for f in faults.values()), default=0.0),
            "short_time_capability_a": withstand_a,
            "trv": self._recovery_voltage(),
        }

    def _breaking(self, fault: Fault, currents: Mapping[str, Any]) -> _Breaking:
        initial_a, x_r = currents["initial_a"], currents["x_r"]
        if self.rated_at_parting and self.setting.method == "ansi":
            parting = currents["interrupting"]
            return _Breaking(fault, parting["duty_a"], parting["x_r"], parting["factor"])
        if self.rated_at_parting:
            return _Breaking(fault, currents["breaking_a"], x_r)
        factor = 1.0
        if self.test_x_r and x_r:
            factor = device_factor(self.type, x_r=x_r, test_x_r=self.test_x_r)
        return _Breaking(fault, factor * initial_a, x_r, factor)

    def _capability_a(self) -> float:
        """Below its rated voltage, an ANSI breaker breaks more, up to K times its rating."""
        breaker, gain = self.breaker, 1.0
        if self.rated_at_parting and self.setting.method == "ansi" and breaker.rated_kv:
            gain = min(breaker.k_factor, max(1.0, breaker.rated_kv / self.nominal_kv))
        return 1000 * breaker.breaking_ka * gain

    def _recovery_voltage(self) -> RecoveryVoltage | None:
        circuit, z1_ohm = self.breaker.trv, self.levels["z1_ohm"]
        if circuit is None or z1_ohm is None or z1_ohm[1] <= 0:
            return None
        return recovery_voltage(
            circuit,
            reactance_ohm=z1_ohm[1],
            frequency_hz=self.frequency_hz,
            voltage_kv=self.breaker.rated_kv or self.nominal_kv,
        )


def install(methods: Methods) -> list[Installed]:
    """The study's breakers in its order, but for those at a bus that is out of service."""
    options, topology = methods.options, methods.topology
    settings = [
        (
            breaker,
            Setting(
                options.method_of(breaker),
                breaker.min_delay_s or options.iec60909.min_delay_s,
                Timing.of(options.ansi, breaker),
            ),
        )
        for breaker in options.breakers
        if breaker.bus in topology.index
    ]
    buses: dict[Setting, list[str]] = defaultdict(list)
    for breaker, setting in settings:
        buses[setting].append(breaker.bus)
    levels = {setting: _levels(methods, setting, ids) for setting, ids in buses.items()}
    return [
        Installed(
            breaker,
            setting,
            levels[setting][breaker.bus],
            topology.bus_kv(breaker.bus),
            methods.grid.frequency_hz,
            options.duration_s,
        )
        for breaker, setting in settings
    ]


def _levels(
    methods: Methods, setting: Setting, bus_ids: Sequence[str]
) -> dict[str, Mapping[str, Any]]:
    ids, buses = methods.in_service(bus_ids)
    request = Request(buses, setting.faults)
    found: Sequence[Mapping[str, Any]]
    if setting.method == "iec60909":
        found = methods.iec60909.buses(request, delay_s=setting.delay_s)
    elif setting.method == "ansi":
        found = methods.ansi.buses(request, setting.timing)
    else:
        found = methods.classical.buses(request)
    return dict(zip(ids, found, strict=True))
