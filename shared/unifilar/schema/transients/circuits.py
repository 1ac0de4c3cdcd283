"""Any circuit, and what to record in it."""

from collections.abc import Iterator
from math import ceil, floor, log10
from typing import Annotated, Literal

from pydantic import Field

from unifilar.errors import Problem, over_limit, problem, unknown_name
from unifilar.schema.base import Id, Input, Integer, NonNegative, Number, Positive
from unifilar.schema.transients.elements import GROUND, CircuitElement, CircuitLine

MAX_STEPS = 5_000_000
MAX_ELEMENTS = 5000
MAX_PROBES = 2000
WAVEFORM_POINTS = 500
SAME_TIME = 1e-6
"""Two times that differ by less than this share of a step are the same."""


def step_problems(*, time_step_s: float, duration_s: float) -> Iterator[Problem]:
    """A run must have at least one step, and not too many."""
    steps = round(duration_s / time_step_s)
    if steps < 1:
        yield problem("transients_input.no_steps", "duration_s", time_step_s=time_step_s)
    elif steps > MAX_STEPS:
        yield over_limit(
            "transients_input.too_many_steps", "duration_s", steps=float(steps), limit=MAX_STEPS
        )


def largest_step_s(travel_s: float) -> float:
    """A travel time rounded down to the four digits that a message shows."""
    unit_s = 10.0 ** (floor(log10(travel_s)) - 3)
    return floor(travel_s / unit_s + SAME_TIME) * unit_s


class CircuitProbe(Input):
    """A voltage between two nodes, or the current in an element."""

    id: Id
    """The caller's own name for the probe."""
    node: Id | None = None
    """The node whose voltage is recorded."""
    reference: Id = GROUND
    """The node against which it is measured."""
    element: Id | None = None
    """The element, any but a line, whose current is recorded."""
    times_s: list[Number] = []
    """Instants at which to report the value."""
    window_s: tuple[NonNegative, NonNegative] | None = None
    """Start and end of the time in which the extremes are sought; by default the whole run."""
    limit_kv: Positive | None = None
    """The greatest voltage allowed, for the check `probe_limit`."""
    limit_ka: Positive | None = None
    """The greatest current allowed, for the check `probe_limit`."""
    waveform_points: Annotated[Integer, Field(ge=0, le=10_000)] = WAVEFORM_POINTS
    """The most points to keep of the waveform; 0 for none."""

    def problems(self) -> Iterator[Problem]:
        yield from self.exactly_one("node", "element")
        yield from self.only_with("reference", "node")
        yield from self.only_with("limit_kv", "node")
        yield from self.only_with("limit_ka", "element")


class Circuit(Input):
    """Elements between freely named nodes, solved step by step."""

    id: Id
    """The caller's own name for the circuit."""
    time_step_s: Positive
    """The fixed step. It may not exceed any line's travel time."""
    duration_s: Positive
    """Length of the run."""
    initial: Literal["rest", "steady_state"] = "rest"
    """Start from zero, or from the steady state of the sines that have no `start_s`."""
    elements: Annotated[list[CircuitElement], Field(min_length=1, max_length=MAX_ELEMENTS)]
    """What the circuit is made of."""
    probes: Annotated[list[CircuitProbe], Field(max_length=MAX_PROBES)] = []
    """What to record. Switches, gaps and arresters are always reported."""

    @property
    def steps(self) -> int:
        return round(self.duration_s / self.time_step_s)

    @property
    def nodes(self) -> list[str]:
        """Every node's name, the ground's first."""
        names = [GROUND]
        for element in self.elements:
            if isinstance(element, CircuitLine):
                names += element.from_nodes + element.to_nodes
            else:
                names += (element.from_node, element.to_node)
        return list(dict.fromkeys(names))

    def window_steps(self, probe: CircuitProbe) -> tuple[int, int]:
        """The first and last steps whose samples lie in a probe's window."""
        if probe.window_s is None:
            return 1, self.steps
        start, end = (time_s / self.time_step_s for time_s in probe.window_s)
        return max(ceil(start - SAME_TIME), 1), min(floor(end + SAME_TIME), self.steps)

    def problems(self) -> Iterator[Problem]:
        yield from step_problems(time_step_s=self.time_step_s, duration_s=self.duration_s)
        nodes = dict.fromkeys(self.nodes)
        elements = {element.id: element for element in self.elements}
        for index, probe in enumerate(self.probes):
            found = list(self._time_problems(probe))
            for field, name in (("node", probe.node), ("reference", probe.reference)):
                if name is not None and name not in nodes:
                    found.append(unknown_name(name, nodes, field))
            if probe.element is not None and probe.element not in elements:
                found.append(unknown_name(probe.element, elements, "element"))
            elif probe.element is not None and elements[probe.element].type == "line":
                found.append(problem("transients_input.line_current", "element"))
            yield from (fault.under("probes", index) for fault in found)

    def _time_problems(self, probe: CircuitProbe) -> Iterator[Problem]:
        first_s, last_s = self.time_step_s, self.duration_s
        slack_s = SAME_TIME * self.time_step_s
        for index, time_s in enumerate(probe.times_s):
            if not first_s - slack_s <= time_s <= last_s + slack_s:
                at = ("times_s", index)
                yield problem("transients_input.outside_run", at, first_s=first_s, last_s=last_s)
        first, last = self.window_steps(probe)
        if probe.window_s is not None and first > last:
            yield problem(
                "transients_input.empty_window", "window_s", first_s=first_s, last_s=last_s
            )
