"""Single-phase equivalents of two switching duties, written as a user would write a circuit."""

from math import hypot, log, pi, sqrt
from typing import Any, NamedTuple

from unifilar.schema.transients.inputs import CapacitorSwitching, RecoveryVoltage

_RECOVERY_STEPS = 1000
_INRUSH_STEPS_PER_PERIOD = 400


class ReadyCircuit(NamedTuple):
    document: dict[str, Any]
    """An item for `circuits`, with the probe `voltage` and for a bank also `current`."""
    natural_frequency_hz: float

    @property
    def steps(self) -> int:
        return round(float(self.document["duration_s"] / self.document["time_step_s"]))


def crest_to_ground_kv(voltage_kv: float) -> float:
    return sqrt(2 / 3) * voltage_kv


def damping_ratio(amplitude_factor: float) -> float:
    """ζ of the second-order circuit whose step response peaks at this factor."""
    decrement = log(amplitude_factor - 1)
    return -decrement / hypot(pi, decrement)


def recovery_circuit(duty: RecoveryVoltage, frequency_hz: float) -> ReadyCircuit:
    """From rest, with t = 0 at the current zero, where the supply is at its crest."""
    reactance_ohm = duty.first_pole_factor * duty.voltage_kv / (sqrt(3) * duty.fault_ka)
    inductance_h = reactance_ohm / (2 * pi * frequency_hz)
    if duty.natural_frequency_hz is not None:
        capacitance_f = 1 / ((2 * pi * duty.natural_frequency_hz) ** 2 * inductance_h)
    else:
        assert duty.capacitance_f is not None
        capacitance_f = duty.capacitance_f
    period_s = 2 * pi * sqrt(inductance_h * capacitance_f)
    peak_kv = duty.first_pole_factor * crest_to_ground_kv(duty.voltage_kv)
    elements = [
        _element("supply", "voltage_source", "supply", peak_kv=peak_kv, wave={"shape": "sine"}),
        _element("network", "inductor", "supply", to="breaker", inductance_h=inductance_h),
        _element("stray", "capacitor", "breaker", capacitance_f=capacitance_f),
    ]
    if duty.amplitude_factor < 2:
        damping_ohm = sqrt(inductance_h / capacitance_f) / (
            2 * damping_ratio(duty.amplitude_factor)
        )
        elements.append(_element("damping", "resistor", "breaker", resistance_ohm=damping_ohm))
    document = {
        "id": duty.id,
        "time_step_s": period_s / _RECOVERY_STEPS,
        "duration_s": period_s,
        "elements": elements,
        # The rate of rise is read from the waveform, so every sample is kept.
        "probes": [{"id": "voltage", "node": "breaker", "waveform_points": _RECOVERY_STEPS}],
    }
    return ReadyCircuit(document, 1 / period_s)


def inrush_circuit(duty: CapacitorSwitching, frequency_hz: float) -> ReadyCircuit:
    """From the steady state, closing at t = 0, for one power cycle."""
    omega_per_s, crest_kv = 2 * pi * frequency_hz, crest_to_ground_kv(duty.voltage_kv)
    supply_ohm = duty.voltage_kv**2 / duty.short_circuit_mva / hypot(1, duty.x_r)
    supply_h = supply_ohm * duty.x_r / omega_per_s
    bank_f, energized_f = (
        kvar / 1000 / (omega_per_s * duty.voltage_kv**2)
        for kvar in (duty.rating_kvar, duty.energized_kvar)
    )
    wave = {"shape": "sine", "angle_deg": duty.angle_deg}
    contact = "reactor" if duty.inductance_h else "bank"
    elements = [
        _element(
            "supply",
            "voltage_source",
            "supply",
            peak_kv=crest_kv,
            resistance_ohm=supply_ohm,
            wave=wave,
        ),
        _element("network", "inductor", "supply", to="bus", inductance_h=supply_h),
        _element(
            "switch", "switch", "bus", to=contact, close_s=0.0, resistance_ohm=duty.resistance_ohm
        ),
        _element(
            "bank", "capacitor", "bank", capacitance_f=bank_f, initial_kv=duty.trapped_pu * crest_kv
        ),
    ]
    if duty.inductance_h:
        elements.append(
            _element("reactor", "inductor", "reactor", to="bank", inductance_h=duty.inductance_h)
        )
    if energized_f:
        elements.append(_element("energized", "capacitor", "bus", capacitance_f=energized_f))
        period_s = 2 * pi * sqrt(duty.inductance_h * bank_f * energized_f / (bank_f + energized_f))
    else:
        period_s = 2 * pi * sqrt((supply_h + duty.inductance_h) * bank_f)
    document = {
        "id": duty.id,
        "time_step_s": period_s / _INRUSH_STEPS_PER_PERIOD,
        "duration_s": 1 / frequency_hz,
        "initial": "steady_state",
        "elements": elements,
        "probes": [{"id": "voltage", "node": "bank"}, {"id": "current", "element": "bank"}],
    }
    return ReadyCircuit(document, 1 / period_s)


def _element(name: str, kind: str, from_node: str, **fields: Any) -> dict[str, Any]:
    return {"id": name, "type": kind, "from": from_node, **fields}
