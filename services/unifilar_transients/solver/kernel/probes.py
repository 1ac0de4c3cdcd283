"""Running extremes and thinned waveforms, so that memory does not grow with the steps."""

from unifilar_transients.solver.kernel.compiling import compiled
from unifilar_transients.solver.kernel.nodal import current_through, voltage_across
from unifilar_transients.solver.records import NONE, Equations, Record, Table


@compiled
def record_probes(
    equations: Equations, probes: Table, readings: Table, intervals: Table, run: Record
) -> None:
    for probe in probes:
        if probe.branch == NONE:
            value = probe.bias + voltage_across(probe, equations.voltages_kv)
        else:
            branch = equations.branches[probe.branch]
            value = probe.sign * current_through(branch, equations.voltages_kv)
        if probe.first_step <= run.step <= probe.last_step:
            _keep_extremes(probe, value, run.step)
        _take_readings(probe, readings, value, run.step)
        if probe.intervals:
            interval = (run.step - 1) * probe.intervals // run.steps
            _keep_envelope(intervals[probe.first_interval + interval], value, run.step)


@compiled
def _keep_extremes(probe: Record, value: float, step: int) -> None:
    is_first = step == probe.first_step
    if is_first or abs(value) > probe.peak:
        probe.peak, probe.peak_step = abs(value), step
    if is_first or value > probe.highest:
        probe.highest = value
    if is_first or value < probe.lowest:
        probe.lowest = value


@compiled
def _take_readings(probe: Record, readings: Table, value: float, step: int) -> None:
    """Interpolate at the instants that this step has passed. They are sorted."""
    while probe.next_reading < probe.end_reading and readings[probe.next_reading].step <= step:
        reading = readings[probe.next_reading]
        reading.value = value + (step - reading.step) * (probe.previous - value)
        probe.next_reading += 1
    probe.previous = value


@compiled
def _keep_envelope(interval: Record, value: float, step: int) -> None:
    is_first = interval.low_step == 0
    if is_first or value < interval.low:
        interval.low, interval.low_step = value, step
    if is_first or value > interval.high:
        interval.high, interval.high_step = value, step
