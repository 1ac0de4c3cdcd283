"""A screening estimate of the transient recovery voltage (TRV) across a breaker."""

from math import pi, sqrt

from unifilar.schema.short_circuit.inputs import RecoveryCircuit
from unifilar.schema.short_circuit.results import RecoveryVoltage

VALID_BELOW_KV = 72.5


def recovery_voltage(
    circuit: RecoveryCircuit, *, reactance_ohm: float, frequency_hz: float, voltage_kv: float
) -> RecoveryVoltage:
    """The 1 − cos wave of the supply's inductance and capacitance, after a terminal fault.

    It suits a fault fed through a transformer. Short-line faults and current chopping need a
    time-domain model.
    """
    inductance_h = reactance_ohm / (2 * pi * frequency_hz)
    natural_hz = 1 / (2 * pi * sqrt(inductance_h * circuit.capacitance_nf * 1e-9))
    peak_kv = circuit.amplitude_factor * circuit.first_pole_factor * sqrt(2 / 3) * voltage_kv
    time_to_peak_us = 1e6 / (2 * natural_hz)
    return {
        "inductance_h": inductance_h,
        "frequency_hz": natural_hz,
        "peak_kv": peak_kv,
        "time_to_peak_us": time_to_peak_us,
        "rate_kv_per_us": peak_kv / time_to_peak_us,
    }
