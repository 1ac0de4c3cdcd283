"""Running tasks. Each gives plain data that depends on the study and the task alone."""

from collections.abc import Sequence
from functools import partial
from importlib import import_module

from unifilar.errors import CalculationError
from unifilar.schema.study import Study
from unifilar.schema.transients.inputs import CapacitorSwitching
from unifilar_transients.circuits import solve_circuit
from unifilar_transients.duties import inrush, recovery_voltage
from unifilar_transients.lightning.line import line_at_site
from unifilar_transients.lightning.strokes import count_flashovers, critical_current, single_stroke
from unifilar_transients.solver.simulation import Progress
from unifilar_transients.workload import Task, transients_of


def warm_up() -> None:
    """Every circuit has the same tables, so any one compiles the whole kernel."""
    import_module("unifilar_transients.section")
    bank = CapacitorSwitching(id="bank", voltage_kv=13.8, short_circuit_mva=100, rating_kvar=1000)
    inrush(bank, 60)


def run_tasks(study: Study, tasks: Sequence[Task], progress: Progress) -> list[object]:
    total_s = sum(task.cost_s for task in tasks)

    def report(before_s: float, cost_s: float, share: float) -> None:
        progress((before_s + share * cost_s) / total_s)

    outputs, done_s = [], 0.0
    for task in tasks:
        try:
            outputs.append(_run(study, task, partial(report, done_s, task.cost_s)))
        except CalculationError as error:
            error.problem = error.problem.under(*task.path)
            raise
        done_s += task.cost_s
    return outputs


def _run(study: Study, task: Task, progress: Progress) -> object:
    section, frequency_hz = transients_of(study), study.frequency_hz
    if task.kind == "circuits":
        return solve_circuit(section.circuits[task.item], frequency_hz, progress)
    if task.kind == "trv":
        return recovery_voltage(section.trv[task.item], frequency_hz)
    if task.kind == "capacitor_switching":
        return inrush(section.capacitor_switching[task.item], frequency_hz, progress)
    line = line_at_site(section.lines[task.item], study.site)
    if task.kind == "performance":
        return count_flashovers(line, range(task.first, task.first + task.strokes), progress)
    stroke = line.given.strokes[task.first]
    solve = single_stroke if stroke.peak_ka else critical_current
    return solve(line, stroke, frequency_hz, progress)
