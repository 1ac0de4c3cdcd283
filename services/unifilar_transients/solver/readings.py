"""What a finished run has recorded, as plain numbers."""

from collections.abc import Sequence

import numpy as np

from unifilar_transients.solver.records import NEVER, Model, Record

_LEAKAGE_KA = 1e-3


def time_of(model: Model, step: int) -> float | None:
    """The time at which a step ends; None for one that never came."""
    return None if step == NEVER else float(step * model.run["time_step_s"][0])


def values_at(model: Model, probe: Record, times_s: Sequence[float]) -> list[float]:
    """The probe's readings, in the order in which its times were given."""
    values = np.empty(len(times_s))
    values[np.argsort(times_s)] = model.readings["value"][
        probe["first_reading"] : probe["end_reading"]
    ]
    return list(values.tolist())


def trace_of(model: Model, probe: Record) -> tuple[list[float], list[float]]:
    """The times and values of each interval's lowest and highest samples."""
    intervals = model.intervals[probe["first_interval"] :][: probe["intervals"]]
    steps = np.concatenate([intervals["low_step"], intervals["high_step"]])
    values = np.concatenate([intervals["low"], intervals["high"]])
    _, kept = np.unique(steps, return_index=True)
    if probe["points"] == 1:
        kept = np.argmax(np.abs(values), keepdims=True)
    return (steps[kept] * model.run["time_step_s"][0]).tolist(), values[kept].tolist()


def still_conducts(model: Model, arrester: Record) -> bool:
    """Whether an arrester that did more than leak ended above a tenth of its peak current."""
    equations = model.equations
    branch = equations.branches[arrester["branch"]]
    from_kv, to_kv = equations.voltages_kv[[branch["from_node"], branch["to_node"]]]
    current_ka = branch["conductance_s"] * (from_kv - to_kv) + branch["parallel_ka"]
    return bool(arrester["peak_ka"] > _LEAKAGE_KA and abs(current_ka) > 0.1 * arrester["peak_ka"])
