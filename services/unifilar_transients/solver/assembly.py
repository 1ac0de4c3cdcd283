"""Gathering a circuit's elements into the tables that the kernel runs on."""

from collections.abc import Sequence
from itertools import combinations, pairwise
from math import ceil, floor, inf, pi
from typing import Any, TypeAlias

import numpy as np

from unifilar.network.arrays import Floats
from unifilar.schema.transients.circuits import SAME_TIME
from unifilar.schema.transients.elements import GROUND, GapModel
from unifilar_transients.modes import LineModes
from unifilar_transients.solver import records
from unifilar_transients.solver.ordering import lay_out, renumber, set_ranges
from unifilar_transients.solver.records import NEVER, NONE, Criterion, Model, Table
from unifilar_transients.waves import Shape

Ends: TypeAlias = tuple[str, str]
"""The names of an element's `from` and `to` nodes."""
Curve: TypeAlias = tuple[Sequence[float], Sequence[float]]
"""Currents in kA, and the voltage or flux linkage at each. Both rise from the origin."""

MOST_ITERATIONS = 200


class _Rows:
    """A table in the making. A field that is not given is zero."""

    def __init__(self, dtype: np.dtype[Any]) -> None:
        self._dtype = dtype
        self._blank = dict.fromkeys(dtype.names or (), 0)
        self._rows: list[tuple[float, ...]] = []

    def __len__(self) -> int:
        return len(self._rows)

    def add(self, **fields: float) -> int:
        self._rows.append(tuple((self._blank | fields).values()))
        return len(self._rows) - 1

    def table(self) -> Table:
        return np.array(self._rows, self._dtype)


class Assembly:
    """A circuit at rest, element by element. Each two-terminal `add_` returns its branch."""

    def __init__(self, *, time_step_s: float, steps: int) -> None:
        self._step_s, self._steps = time_step_s, steps
        self._nodes = {GROUND: 0}
        self._branches, self._sources = _Rows(records.BRANCH), _Rows(records.SOURCE)
        self._storage, self._nonlinear = _Rows(records.STORAGE), _Rows(records.NONLINEAR)
        self._modes, self._terms = _Rows(records.MODE), _Rows(records.TERM)
        self._switches, self._gaps = _Rows(records.SWITCH), _Rows(records.GAP)
        self._probes, self._readings = _Rows(records.PROBE), _Rows(records.READING)
        self._segments = _Rows(records.SEGMENT)
        self._middle_segments: dict[tuple[float, ...], int] = {}
        self._wave_count = self._interval_count = 0

    def add_conductance(self, ends: Ends, conductance_s: float) -> int:
        from_node, to_node = map(self._node, ends)
        return self._branches.add(from_node=from_node, to_node=to_node, conductance_s=conductance_s)

    def add_admittance(self, nodes: Sequence[str], admittance_s: Floats) -> None:
        """A symmetric nodal matrix, as its mesh of conductances. Nodes may repeat."""
        rows = admittance_s.tolist()
        for node, row in zip(nodes, rows, strict=True):
            if node != GROUND:
                self.add_conductance((node, GROUND), sum(row))
        for i, j in combinations(range(len(nodes)), 2):
            if nodes[i] != nodes[j]:
                self.add_conductance((nodes[i], nodes[j]), -rows[i][j])

    def add_inductor(self, ends: Ends, inductance_h: float) -> int:
        branch = self.add_conductance(ends, self._step_s / (2 * inductance_h))
        self._storage.add(branch=branch, is_inductor=True)
        return branch

    def add_capacitor(self, ends: Ends, capacitance_f: float) -> int:
        branch = self.add_conductance(ends, 2 * capacitance_f / self._step_s)
        self._storage.add(branch=branch)
        return branch

    def add_source(
        self,
        ends: Ends,
        shape: Shape,
        *,
        peak_ka: float,
        conductance_s: float = 0.0,
        steady: bool = False,
    ) -> int:
        """A Norton source. A `steady` one has been running since long before t = 0."""
        branch = self.add_conductance(ends, conductance_s)
        self._sources.add(branch=branch, peak_ka=peak_ka, steady=steady, **shape._asdict())
        return branch

    def add_switch(
        self,
        ends: Ends,
        *,
        resistance_ohm: float,
        closed: bool,
        close_s: float | None,
        open_s: float | None,
        chop_ka: float,
    ) -> int:
        branch = self.add_conductance(ends, 1 / resistance_ohm if closed else 0.0)
        self._switches.add(
            branch=branch,
            closed=closed,
            contact_s=1 / resistance_ohm,
            chop_ka=chop_ka,
            close_step=self._step_ending_at(close_s) + 1,
            open_step=self._step_ending_at(open_s),
            closed_step=NEVER,
            opened_step=NEVER,
        )
        return branch

    def add_gap(
        self,
        ends: Ends,
        model: GapModel,
        *,
        positive_kv: float,
        negative_kv: float,
        resistance_ohm: float,
        length_m: float = 0.0,
        clock_start_s: float | None = None,
    ) -> int:
        branch = self.add_conductance(ends, 0.0)
        self._gaps.add(
            branch=branch,
            criterion=Criterion[model.upper()],
            positive_kv=positive_kv,
            negative_kv=negative_kv,
            length_m=length_m,
            arc_s=1 / resistance_ohm,
            clock_runs=clock_start_s is not None,
            clock_s=clock_start_s or 0.0,
            flashed_step=NEVER,
        )
        return branch

    def add_arrester(self, ends: Ends, curve_kv: Curve) -> int:
        return self._add_curve(ends, curve_kv, gain=1.0, is_core=False)

    def add_core(self, ends: Ends, curve_kwb: Curve) -> int:
        return self._add_curve(ends, curve_kwb, gain=self._step_s / 2, is_core=True)

    def add_footing(
        self,
        ends: Ends,
        *,
        resistance_ohm: float,
        resistivity_ohm_m: float,
        gradient_kv_per_m: float,
    ) -> int:
        branch = self.add_conductance(ends, 1 / resistance_ohm)
        self._nonlinear.add(
            branch=branch,
            is_footing=True,
            gain=1.0,
            slope=1 / resistance_ohm,
            resistance_ohm=resistance_ohm,
            ionising_ka=gradient_kv_per_m * resistivity_ohm_m / (2 * pi * resistance_ohm**2),
        )
        return branch

    def add_line(
        self, from_nodes: Sequence[str], to_nodes: Sequence[str], line: LineModes
    ) -> slice:
        """Returns the rows of its modes."""
        self.add_admittance(from_nodes, line.admittance_s)
        self.add_admittance(to_nodes, line.admittance_s)
        ends = [(self._node(a), self._node(b)) for a, b in zip(from_nodes, to_nodes, strict=True)]
        first = len(self._modes)
        for mode, travel_s in enumerate(line.travel_s.tolist()):
            delay = max(travel_s / self._step_s, 1.0)
            # What is sent during a run shorter than the journey never arrives: keep no room for it.
            stored = min(delay, self._steps + 1)
            # No longer than it must be, so that many rings fit the processor's cache.
            length = floor(stored) + 2
            self._modes.add(
                first_pickup=len(self._terms),
                end_pickup=self._add_terms(ends, line.pickup_s[mode]),
                first_feed=len(self._terms),
                end_feed=self._add_terms(ends, line.feed[mode]),
                ring=self._wave_count,
                length=length,
                delay_steps=stored,
                unstored_steps=delay - stored,
                attenuation=line.attenuation[mode],
            )
            self._wave_count += 2 * length
        return slice(first, len(self._modes))

    def add_probe(
        self,
        target: Ends | int,
        *,
        points: int,
        window: tuple[int, int] | None = None,
        times_s: Sequence[float] = (),
        sign: float = 1.0,
    ) -> int:
        """The voltage between two nodes, or a branch's current. Returns the probe's row."""
        ends, branch = ((GROUND, GROUND), target) if isinstance(target, int) else (target, NONE)
        first_step, last_step = window or (1, self._steps)
        first_reading, first_interval = len(self._readings), self._interval_count
        for time_s in sorted(times_s):
            self._readings.add(step=min(max(time_s / self._step_s, 1), self._steps))
        intervals = self._steps if self._steps <= points else max(points // 2, min(points, 1))
        self._interval_count += intervals
        return self._probes.add(
            from_node=self._node(ends[0]),
            to_node=self._node(ends[1]),
            branch=branch,
            sign=sign,
            first_step=first_step,
            last_step=last_step,
            first_reading=first_reading,
            next_reading=first_reading,
            end_reading=len(self._readings),
            first_interval=first_interval,
            intervals=intervals,
            points=points,
        )

    def finish(self) -> tuple[Model, dict[str, int]]:
        """The model, and the number that each node has in it."""
        equations, numbers = lay_out(self._branches.table(), len(self._nodes))
        terms, probes = self._terms.table(), self._probes.table()
        renumber(terms, numbers)
        renumber(probes, numbers)
        nonlinear = self._nonlinear.table()
        block_of = equations.branches["block"][nonlinear["branch"]]
        edges = np.searchsorted(np.sort(block_of), np.arange(len(equations.blocks) + 1))
        set_ranges(equations.blocks, "nonlinear", edges)
        model = Model(
            equations=equations,
            run=self._run(),
            sources=self._sources.table(),
            storage=self._storage.table(),
            modes=self._modes.table(),
            terms=terms,
            waves_ka=np.zeros(self._wave_count),
            nonlinear=nonlinear[np.argsort(block_of, kind="stable")],
            segments=self._segments.table(),
            switches=self._switches.table(),
            gaps=self._gaps.table(),
            probes=probes,
            readings=self._readings.table(),
            intervals=np.zeros(self._interval_count, records.INTERVAL),
        )
        return model, dict(zip(self._nodes, numbers.tolist(), strict=True))

    def _node(self, name: str) -> int:
        return self._nodes.setdefault(name, len(self._nodes))

    def _step_ending_at(self, time_s: float | None) -> int:
        """The first step that ends at or after a time."""
        return NEVER if time_s is None else min(ceil(time_s / self._step_s - SAME_TIME), NEVER)

    def _add_terms(self, ends: Sequence[tuple[int, int]], weights: Floats) -> int:
        for (from_node, to_node), weight in zip(ends, weights.tolist(), strict=True):
            if weight:
                self._terms.add(from_node=from_node, to_node=to_node, weight=weight)
        return len(self._terms)

    def _add_curve(self, ends: Ends, curve: Curve, *, gain: float, is_core: bool) -> int:
        currents_ka, arguments = ([value for value in axis if value > 0] for axis in curve)
        slope = currents_ka[0] / arguments[0]
        branch = self.add_conductance(ends, slope * gain)
        key = (*currents_ka, *arguments)
        if key not in self._middle_segments:
            self._middle_segments[key] = self._add_segments((currents_ka, arguments))
        self._nonlinear.add(
            branch=branch,
            is_core=is_core,
            gain=gain,
            segment=self._middle_segments[key],
            slope=slope,
            low=-arguments[0],
            high=arguments[0],
        )
        return branch

    def _add_segments(self, curve: Curve) -> int:
        """Both halves of an odd curve, its ends extended. Returns the row through the origin."""
        right = list(zip(*curve, strict=True))
        points = [(-current, -x) for current, x in reversed(right)] + right
        middle = len(self._segments) + len(right) - 1
        for (low_ka, low), (high_ka, high) in pairwise(points):
            self._segments.add(
                low=-inf if low == points[0][1] else low,
                high=inf if high == points[-1][1] else high,
                slope=(high_ka - low_ka) / (high - low),
                intercept=(low_ka * high - high_ka * low) / (high - low),
            )
        return middle

    def _run(self) -> Table:
        run = _Rows(records.RUN)
        run.add(
            time_step_s=self._step_s,
            slack_s=SAME_TIME * self._step_s,
            steps=self._steps,
            most_iterations=MOST_ITERATIONS,
            failed_branch=NONE,
            jumped=True,
        )
        return run.table()
