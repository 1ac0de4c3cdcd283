"""The tables that hold a circuit and its state. Node 0 is the ground.

Every two-terminal element is a branch that carries i = g·v + j. Its kind's own table holds
whatever sets g and j at each step.
"""

from enum import IntEnum
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from unifilar.network.arrays import Floats
from unifilar_transients.waves import Shape

Table: TypeAlias = NDArray[Any]
Record: TypeAlias = Any
"""One row of a table. Writing to its fields writes to the table."""

LEAK_S = 1e-12
"""From every node to ground, so that a node cut off by a switch still has a voltage."""
NEVER = 2**62
"""The step of something that is not going to happen."""
NONE = -1
"""In place of a row's number."""


class Criterion(IntEnum):
    THRESHOLD = 0
    VOLT_TIME = 1
    INTEGRATION = 2
    LEADER = 3


def _record(*, rows: str = "", counts: str = "", reals: str = "", flags: str = "") -> np.dtype[Any]:
    # Rows are unsigned, which spares the compiled code Python's test for a negative index.
    kinds = ((reals, np.float64), (counts, np.int64), (rows, np.uint32), (flags, np.bool_))
    return np.dtype([(name, kind) for names, kind in kinds for name in names.split()], align=True)


BRANCH = _record(rows="from_node to_node block", reals="conductance_s parallel_ka")

BLOCK = _record(
    rows="first_node end_node first_link end_link first_stamp end_stamp "
    "first_nonlinear end_nonlinear",
    flags="stale",
)
"""Nodes that are joined within a step. Lines part the circuit into many such blocks."""
NODE = _record(rows="first_link end_link", reals="to_ground_s resistance_ohm")
LINK = _record(rows="node neighbour", reals="conductance_s share")
"""From a node to one that is eliminated after it."""
STAMP = _record(rows="branch node", counts="link")
"""Where a branch's conductance goes: into a link, or with `NONE` from the node to ground."""

SOURCE = _record(
    rows="branch", counts="form", reals=" ".join(("peak_ka", *Shape._fields[1:])), flags="steady"
)
STORAGE = _record(rows="branch", reals="voltage_kv current_ka", flags="is_inductor")

MODE = _record(
    rows="first_pickup end_pickup first_feed end_feed ring",
    counts="length head",
    reals="delay_steps unstored_steps attenuation from_ka to_ka",
)
"""Its ring holds the waves sent from both ends, the present step's at `head`.

`from_ka` and `to_ka` are the waves now arriving.
"""
TERM = _record(rows="from_node to_node", reals="weight")
"""One conductor's part in a mode."""

NONLINEAR = _record(
    rows="branch segment",
    reals="gain offset slope intercept low high trial trial_ka flux_kwb voltage_kv "
    "resistance_ohm ionising_ka power_mw energy_kj peak_ka peak_kv",
    flags="is_core is_footing",
)
"""Its current depends on x = offset + gain·v: a voltage, or for a core the flux linkage.

`slope` and `intercept` are its tangent at x = `trial`, which is exact from `low` to `high`.
"""
SEGMENT = _record(reals="low high slope intercept")

SWITCH = _record(
    rows="branch",
    counts="close_step open_step closed_step opened_step",
    reals="contact_s chop_ka current_ka",
    flags="closed",
)
GAP = _record(
    rows="branch",
    counts="criterion flashed_step",
    reals="positive_kv negative_kv length_m arc_s bias_kv initial_kv clock_s "
    "positive_sum negative_sum peak_kv flashed_kv",
    flags="clock_runs",
)
"""`length_m` is 0 where the volt-time curve takes it from the flashover voltage."""

PROBE = _record(
    rows="from_node to_node first_reading next_reading end_reading first_interval intervals",
    counts="branch first_step last_step peak_step points",
    reals="sign bias previous highest lowest peak",
)
READING = _record(reals="step value")
INTERVAL = _record(counts="low_step high_step", reals="low high")

RUN = _record(
    counts="steps step most_iterations flashovers failed_branch",
    reals="time_step_s slack_s",
    flags="jumped stop_at_flashover",
)


class Equations(NamedTuple):
    """G·v = i, with G held as the links that remain when the nodes are eliminated in order."""

    branches: Table
    blocks: Table
    stamps: Table
    nodes: Table
    links: Table
    voltages_kv: Floats
    injected_ka: Floats
    """Into each node at this step, from all but the nonlinear elements."""
    standing_ka: Floats
    """The part of it that does not change from step to step."""


class Model(NamedTuple):
    """All that the compiled loop reads and writes."""

    equations: Equations
    run: Table
    sources: Table
    storage: Table
    modes: Table
    terms: Table
    waves_ka: Floats
    nonlinear: Table
    segments: Table
    switches: Table
    gaps: Table
    probes: Table
    readings: Table
    intervals: Table


def copy_of(model: Model) -> Model:
    equations = Equations(*map(_copy, model.equations))
    return Model(equations, *map(_copy, model[1:]))


def _copy(table: Table) -> Table:
    # As bytes: numpy copies a table of records one field at a time.
    copied: Table = table.view(np.uint8).copy().view(table.dtype)
    return copied


def rows_by_branch(table: Table) -> dict[int, int]:
    """Each element's row in its kind's table."""
    return {branch: row for row, branch in enumerate(table["branch"].tolist())}
