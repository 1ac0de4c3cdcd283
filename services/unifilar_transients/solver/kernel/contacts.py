"""Switches and gaps, which change state between steps."""

from math import pow as power

from unifilar_transients.solver.kernel.compiling import compiled
from unifilar_transients.solver.kernel.nodal import current_through, inject, voltage_across
from unifilar_transients.solver.records import NEVER, Criterion, Equations, Record, Table

STRENGTH_KV_PER_M = 560.0

_ARRIVAL_PU = 0.05
_CURVE_END_US = 16.0
# Hileman's disruptive effect, per unit of the critical flashover voltage.
_ONSET_PU, _EFFECT_EXPONENT, _EFFECT_S = 0.77, 1.36, 1.1506e-6
# Leader progression on porcelain, from the manual of EPRI's OpenETran.
_LEADER_M2_PER_V2_S, _LEADER_V_PER_M = 7.785e-7, 535e3


@compiled
def _conduct(equations: Equations, run: Record, branch: Record, conductance_s: float) -> None:
    branch.conductance_s = conductance_s
    equations.blocks[branch.block].stale = True
    run.jumped = True


@compiled
def close_switches(equations: Equations, switches: Table, run: Record) -> None:
    """Before a step."""
    for switch in switches:
        if run.step == switch.close_step and not switch.closed:
            switch.closed, switch.closed_step = True, run.step - 1
            _conduct(equations, run, equations.branches[switch.branch], switch.contact_s)


@compiled
def open_switches(equations: Equations, switches: Table, run: Record) -> None:
    """After a step: those that are due, if their current has just passed through zero."""
    for switch in switches:
        branch = equations.branches[switch.branch]
        current_ka = current_through(branch, equations.voltages_kv)
        at_zero = current_ka * switch.current_ka < 0 or abs(current_ka) <= switch.chop_ka
        switch.current_ka = current_ka
        if switch.closed and run.step >= switch.open_step and at_zero:
            switch.closed, switch.opened_step, switch.open_step = False, run.step, NEVER
            switch.current_ka = 0.0
            _conduct(equations, run, branch, 0.0)


@compiled
def flash_gaps(equations: Equations, gaps: Table, run: Record) -> None:
    """After a step. A gap that flashes over conducts from the next one, and for good."""
    for gap in gaps:
        if gap.flashed_step != NEVER:
            continue
        branch = equations.branches[gap.branch]
        voltage_kv = gap.bias_kv + voltage_across(branch, equations.voltages_kv)
        gap.peak_kv = max(gap.peak_kv, abs(voltage_kv))
        if _flashes(gap, voltage_kv, run):
            gap.flashed_step, gap.flashed_kv = run.step, voltage_kv
            run.flashovers += 1
            _conduct(equations, run, branch, gap.arc_s)
            inject(branch, gap.arc_s * gap.bias_kv, equations.standing_ka)


@compiled
def _flashes(gap: Record, voltage_kv: float, run: Record) -> bool:
    cfo_kv: float = gap.positive_kv if voltage_kv >= 0 else gap.negative_kv
    if gap.criterion == Criterion.INTEGRATION:
        return _disrupted(gap, voltage_kv, cfo_kv, run.time_step_s)
    if gap.criterion == Criterion.LEADER:
        return _bridged(gap, voltage_kv, cfo_kv / STRENGTH_KV_PER_M, run.time_step_s)
    if gap.criterion == Criterion.VOLT_TIME:
        return _above_curve(gap, voltage_kv, cfo_kv, run)
    return abs(voltage_kv) >= cfo_kv


@compiled
def _add(gap: Record, voltage_kv: float, amount: float) -> float:
    """Add to the sum for this voltage's polarity, and return it."""
    if voltage_kv >= 0:
        gap.positive_sum += amount
        return float(gap.positive_sum)
    gap.negative_sum += amount
    return float(gap.negative_sum)


@compiled
def _disrupted(gap: Record, voltage_kv: float, cfo_kv: float, step_s: float) -> bool:
    if abs(voltage_kv) <= _ONSET_PU * cfo_kv:
        return False
    excess_pu = max(abs(voltage_kv) / cfo_kv - _ONSET_PU, 0.0)
    return _add(gap, voltage_kv, power(excess_pu, _EFFECT_EXPONENT) * step_s) >= _EFFECT_S


@compiled
def _bridged(gap: Record, voltage_kv: float, length_m: float, step_s: float) -> bool:
    voltage_v = 1000 * abs(voltage_kv)
    field_v_per_m = voltage_v / (length_m - _add(gap, voltage_kv, 0.0))
    speed_m_per_s = _LEADER_M2_PER_V2_S * voltage_v * (field_v_per_m - _LEADER_V_PER_M)
    return speed_m_per_s > 0 and _add(gap, voltage_kv, speed_m_per_s * step_s) >= length_m


@compiled
def _above_curve(gap: Record, voltage_kv: float, cfo_kv: float, run: Record) -> bool:
    if not gap.clock_runs and abs(voltage_kv - gap.initial_kv) > _ARRIVAL_PU * cfo_kv:
        gap.clock_runs, gap.clock_s = True, (run.step - 1) * run.time_step_s
    time_us = min(1e6 * (run.step * run.time_step_s - gap.clock_s), _CURVE_END_US)
    if not gap.clock_runs or time_us <= 0:
        return False
    length_m: float = gap.length_m if gap.length_m > 0 else cfo_kv / STRENGTH_KV_PER_M
    return abs(voltage_kv) >= (400 + 710 / power(time_us, 0.75)) * length_m
