"""Sources, inductors and capacitors."""

from math import cos

from unifilar.network.arrays import Floats
from unifilar_transients import waves
from unifilar_transients.solver.kernel.compiling import compiled
from unifilar_transients.solver.kernel.nodal import current_through, inject, voltage_across
from unifilar_transients.solver.records import Record, Table
from unifilar_transients.waves import Form

_ramp = compiled(waves.ramp)
_double_exponential = compiled(waves.double_exponential)
_heidler = compiled(waves.heidler)
_cigre = compiled(waves.cigre)


@compiled
def drive_sources(
    sources: Table, branches: Table, injected_ka: Floats, time_s: float, slack_s: float
) -> None:
    for source in sources:
        height = _height(source, time_s) if time_s - source.start_s > slack_s else 0.0
        inject(branches[source.branch], -source.peak_ka * height / source.crest, injected_ka)


@compiled
def _height(wave: Record, time_s: float) -> float:
    since_s = time_s - wave.start_s
    if wave.form == Form.SINE:
        return cos(wave.omega_per_s * time_s + wave.angle_rad)
    if wave.form == Form.RAMP:
        return _ramp(since_s, wave.front_s, wave.fall_per_s)
    if wave.form == Form.DOUBLE_EXPONENTIAL:
        return _double_exponential(since_s, wave.tau1_s, wave.tau2_s)
    if wave.form == Form.HEIDLER:
        return _heidler(since_s, wave.tau1_s, wave.tau2_s, wave.exponent)
    if wave.form == Form.CIGRE:
        return _cigre(
            since_s, wave.front_s, wave.slope_per_s, wave.exponent, wave.tau1_s, wave.tau2_s
        )
    return 1.0


@compiled
def recall_storage(storage: Table, branches: Table, injected_ka: Floats, damped: bool) -> None:
    """Each history current: by the trapezoidal rule, or by backward Euler over half a step."""
    for element in storage:
        branch = branches[element.branch]
        resistive_ka = branch.conductance_s * element.voltage_kv
        if element.is_inductor:
            history_ka = element.current_ka if damped else element.current_ka + resistive_ka
        else:
            history_ka = -resistive_ka if damped else -element.current_ka - resistive_ka
        inject(branch, history_ka, injected_ka)


@compiled
def update_storage(storage: Table, branches: Table, voltages_kv: Floats) -> None:
    for element in storage:
        branch = branches[element.branch]
        element.voltage_kv = voltage_across(branch, voltages_kv)
        element.current_ka = current_through(branch, voltages_kv)
