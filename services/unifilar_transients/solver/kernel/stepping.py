"""The time loop."""

from unifilar_transients.solver.kernel.compiling import compiled, entry_point
from unifilar_transients.solver.kernel.contacts import close_switches, flash_gaps, open_switches
from unifilar_transients.solver.kernel.lines import receive_waves, send_waves
from unifilar_transients.solver.kernel.lumped import drive_sources, recall_storage, update_storage
from unifilar_transients.solver.kernel.nodal import copy_nodes, factor
from unifilar_transients.solver.kernel.nonlinear import (
    recall_fluxes,
    record_duties,
    settle,
    solve_tangents,
    update_fluxes,
)
from unifilar_transients.solver.kernel.probes import record_probes
from unifilar_transients.solver.records import NONE, Equations, Model, Record


@entry_point
def advance(model: Model, last_step: int) -> None:
    """Step on to `last_step`, unless a step fails or the run is to stop at a flashover."""
    equations, run = model.equations, model.run[0]
    branches, voltages_kv = equations.branches, equations.voltages_kv
    while run.step < last_step and not (run.stop_at_flashover and run.flashovers):
        run.step += 1
        close_switches(equations, model.switches, run)
        # The trapezoidal rule would ring for ever after a jump, so that step is taken as two
        # halves by backward Euler, which has the same conductances.
        damped, run.jumped = run.jumped, False
        if damped:
            _factor_stale(equations)
        for halves_left in range(1 if damped else 0, -1, -1):
            _solve(model, run, halves_left / 2, damped)
            if run.failed_branch != NONE:
                return
        send_waves(model.modes, model.terms, model.waves_ka, voltages_kv)
        record_duties(model.nonlinear, branches, voltages_kv, run.time_step_s)
        record_probes(equations, model.probes, model.readings, model.intervals, run)
        open_switches(equations, model.switches, run)
        flash_gaps(equations, model.gaps, run)


@compiled
def _factor_stale(equations: Equations) -> None:
    for block in equations.blocks:
        if block.stale:
            factor(equations, block)
            block.stale = False


@compiled
def _solve(model: Model, run: Record, early: float, damped: bool) -> None:
    """The voltages at the present step, or a share `early` of a step before it."""
    equations, nonlinear = model.equations, model.nonlinear
    branches, blocks, injected_ka = equations.branches, equations.blocks, equations.injected_ka
    time_s = (run.step - early) * run.time_step_s

    copy_nodes(equations.standing_ka, injected_ka, 0, len(injected_ka))
    drive_sources(model.sources, branches, injected_ka, time_s, run.slack_s)
    recall_storage(model.storage, branches, injected_ka, damped)
    receive_waves(model.modes, model.terms, model.waves_ka, injected_ka, early)
    recall_fluxes(nonlinear, damped)

    solve_tangents(equations, nonlinear, blocks[0], blocks[-1])
    run.failed_branch = settle(equations, nonlinear, model.segments, run.most_iterations)

    update_storage(model.storage, branches, equations.voltages_kv)
    update_fluxes(nonlinear, branches, equations.voltages_kv)
