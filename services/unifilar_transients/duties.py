"""The results of the ready circuits."""

from typing import cast

from unifilar.schema.transients.circuits import Circuit
from unifilar.schema.transients.inputs import CapacitorSwitching, RecoveryVoltage
from unifilar.schema.transients.results import (
    CapacitorSwitchingResult,
    CurrentProbeResult,
    RecoveryVoltageResult,
    VoltageProbeResult,
)
from unifilar_transients.circuits import solve_circuit
from unifilar_transients.ready_circuits import crest_to_ground_kv, inrush_circuit, recovery_circuit
from unifilar_transients.solver.simulation import Progress


def recovery_voltage(duty: RecoveryVoltage, frequency_hz: float) -> RecoveryVoltageResult:
    ready = recovery_circuit(duty, frequency_hz)
    probes = solve_circuit(Circuit.model_validate(ready.document), frequency_hz)["probes"]
    voltage = cast(VoltageProbeResult, probes["voltage"])
    waveform = voltage["waveform"]
    assert waveform is not None
    samples = zip(waveform["time_s"], waveform["values_kv"], strict=True)
    rate_kv_per_s = max(value_kv / time_s for time_s, value_kv in samples)
    return {
        "peak_kv": voltage["peak_kv"],
        "peak_time_s": voltage["peak_time_s"],
        "rrrv_kv_per_us": rate_kv_per_s / 1e6,
        "t3_s": voltage["peak_kv"] / rate_kv_per_s,
        "natural_frequency_hz": ready.natural_frequency_hz,
        "waveforms": {"voltage": waveform},
        "circuit": ready.document,
    }


def inrush(
    duty: CapacitorSwitching, frequency_hz: float, progress: Progress | None = None
) -> CapacitorSwitchingResult:
    ready = inrush_circuit(duty, frequency_hz)
    probes = solve_circuit(Circuit.model_validate(ready.document), frequency_hz, progress)["probes"]
    voltage = cast(VoltageProbeResult, probes["voltage"])
    current = cast(CurrentProbeResult, probes["current"])
    return {
        "peak_kv": voltage["peak_kv"],
        "peak_pu": voltage["peak_kv"] / crest_to_ground_kv(duty.voltage_kv),
        "peak_ka": current["peak_ka"],
        "natural_frequency_hz": ready.natural_frequency_hz,
        "waveforms": {
            name: probe["waveform"] for name, probe in probes.items() if probe["waveform"]
        },
        "circuit": ready.document,
    }
