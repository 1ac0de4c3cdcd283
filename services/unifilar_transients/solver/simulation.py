"""Running a model to its end."""

from collections.abc import Callable
from typing import TypeAlias

from unifilar_transients.solver.kernel.stepping import advance
from unifilar_transients.solver.records import NONE, Model

Progress: TypeAlias = Callable[[float], None]

_ROWS_BETWEEN_REPORTS = 20_000_000
"""Table rows times steps: some tens of milliseconds."""


class NotConvergedError(Exception):
    """A nonlinear element could not be brought onto its curve."""

    def __init__(self, branch: int, time_s: float) -> None:
        super().__init__(branch, time_s)
        self.branch, self.time_s = branch, time_s


def simulate(
    model: Model, progress: Progress | None = None, *, until_flashover: bool = False
) -> None:
    run = model.run[0]
    run["stop_at_flashover"] = until_flashover
    steps = int(run["steps"])
    tables = (model.equations.branches, model.equations.links, model.terms, model.probes)
    stride = max(_ROWS_BETWEEN_REPORTS // (1 + sum(map(len, tables))), 1)
    for done in range(0, steps, stride):
        if progress is not None:
            progress(done / steps)
        advance(model, min(done + stride, steps))
        if run["failed_branch"] != NONE:
            raise NotConvergedError(
                int(run["failed_branch"]), float(run["step"] * run["time_step_s"])
            )
