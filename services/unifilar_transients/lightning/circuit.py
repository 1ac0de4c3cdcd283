"""The circuit of a stretch of line, and a stroke on it.

The power-frequency voltage is frozen for the few microseconds of a stroke. So the circuit carries
the surge alone, and each insulator and arrester sees its phase's own voltage as a bias.
"""

from dataclasses import dataclass
from math import sqrt
from typing import NamedTuple

import numpy as np

from unifilar.errors import CalculationError
from unifilar.messages import term
from unifilar.network.arrays import Floats, Ints
from unifilar.overhead.hardware import arrester_of
from unifilar.schema.transients.circuits import WAVEFORM_POINTS
from unifilar.schema.transients.elements import (
    CONTACT_OHM,
    GROUND,
    LIGHT_M_PER_S,
    SOIL_GRADIENT_KV_PER_M,
)
from unifilar_transients.lightning.line import LineAtSite
from unifilar_transients.modes import lossless_modes
from unifilar_transients.solver.assembly import Assembly
from unifilar_transients.solver.records import Model, copy_of, rows_by_branch
from unifilar_transients.solver.simulation import NotConvergedError, Progress, simulate
from unifilar_transients.waves import Form, Shape

_MOST_TEMPLATES = 64


class Strike(NamedTuple):
    """A stroke, and the state in which it finds the line."""

    wire: int | None
    """The conductor's place in the structure; None for the pole."""
    position: float
    peak_ka: float
    """Signed."""
    shape: Shape
    angle_deg: float | None
    arrester_offset: int


@dataclass(frozen=True)
class Template:
    """The circuit at rest. Its gaps are in the order of the poles, and then of the phases."""

    model: Model
    pole_top: int
    targets: list[int]
    """The node at which each conductor is struck."""
    split_modes: tuple[slice, slice] | None
    """The two parts of the struck span, if the stroke falls along it."""
    arrester_rows: Ints
    arrester_phases: Ints
    places: dict[int, tuple[str, int]]
    """The kind and the pole of each nonlinear branch."""


class LineCircuit:
    """Builds each variant of a line's circuit once, and runs strokes on copies of it."""

    def __init__(self, line: LineAtSite, *, probed: bool = False) -> None:
        """If `probed`, the probes are pole 0's top and then its insulators."""
        self.line, self._probed = line, probed
        given = line.given
        self.poles = range(-given.spans_each_side, given.spans_each_side + 1)
        self._wires = given.layout.conductors
        self._phases = [k for k, wire in enumerate(self._wires) if wire.kind == "phase"]
        self._span_steps = given.span_m / LIGHT_M_PER_S / given.time_step_s
        self._templates: dict[tuple[range, bool], Template] = {}

    def run(
        self, strike: Strike, progress: Progress | None = None, *, until_flashover: bool = False
    ) -> tuple[Model, Template]:
        template = self._template(strike)
        model = copy_of(template.model)
        self._aim(model, template, strike)
        self._energize(model, template, strike.angle_deg)
        try:
            simulate(model, progress, until_flashover=until_flashover)
        except NotConvergedError as error:
            kind, pole = template.places[error.branch]
            raise CalculationError(
                "not_converged",
                "transients.pole_not_converged",
                element=term(f"transients.parts.{kind}"),
                pole=pole,
                time_s=error.time_s,
                peak_ka=abs(strike.peak_ka),
            ) from None
        return model, template

    def flashes(self, strike: Strike) -> bool:
        model, _ = self.run(strike, until_flashover=True)
        return bool(model.run["flashovers"][0])

    def _template(self, strike: Strike) -> Template:
        protected = range(0)
        if arresters := self.line.given.arresters:
            first = (strike.arrester_offset - self.poles.start) % arresters.every
            protected = self.poles[first :: arresters.every]
        key = (protected, strike.position * self._span_steps >= 1)
        if key not in self._templates:
            if len(self._templates) == _MOST_TEMPLATES:
                self._templates.popitem()
            self._templates[key] = self._build(*key)
        return self._templates[key]

    def _aim(self, model: Model, template: Template, strike: Strike) -> None:
        source = model.sources[0]
        for name, value in {"peak_ka": strike.peak_ka, **strike.shape._asdict()}.items():
            source[name] = value
        node = template.pole_top if strike.wire is None else template.targets[strike.wire]
        model.equations.branches["from_node"][source["branch"]] = node
        if template.split_modes:
            shares = (strike.position, 1 - strike.position)
            for rows, share in zip(template.split_modes, shares, strict=True):
                # Their rings were made for a whole span, or for a whole run if that is shorter.
                delays = model.modes["delay_steps"]
                delays[rows] = np.minimum(share * self._span_steps, delays[rows])

    def _energize(self, model: Model, template: Template, angle_deg: float | None) -> None:
        if angle_deg is None:
            return
        phase_kv = phase_voltages_kv(self.line.given.voltage_kv, angle_deg, len(self._phases))
        model.gaps["bias_kv"] = model.gaps["initial_kv"] = np.tile(phase_kv, len(self.poles))
        model.nonlinear["offset"][template.arrester_rows] = phase_kv[template.arrester_phases]
        if self._probed:
            model.probes["bias"][1:] = phase_kv

    def _build(self, protected: range, split: bool) -> Template:
        given = self.line.given
        assembly = Assembly(time_step_s=given.time_step_s, steps=given.steps)
        struck = [f"struck {k}" for k in range(len(self._wires))] if split else self._nodes(0)
        split_modes = self._add_spans(assembly, struck if split else None)
        places = {self._add_pole(assembly, pole): ("footing", pole) for pole in self.poles}
        phase_by_branch = {}
        for pole in protected:
            for branch, phase in self._add_arresters(assembly, pole).items():
                places[branch], phase_by_branch[branch] = ("arrester", pole), phase
        assembly.add_source((_top(0), GROUND), Shape(Form.STEP), peak_ka=0.0)
        if self._probed:
            for ends in ((_top(0), GROUND), *self._insulators(0)):
                assembly.add_probe(ends, points=WAVEFORM_POINTS)
        model, numbers = assembly.finish()
        rows = rows_by_branch(model.nonlinear)
        return Template(
            model=model,
            pole_top=numbers[_top(0)],
            targets=[numbers[name] for name in struck],
            split_modes=split_modes,
            arrester_rows=np.array([rows[branch] for branch in phase_by_branch], np.int64),
            arrester_phases=np.array(list(phase_by_branch.values()), np.int64),
            places=places,
        )

    def _add_spans(
        self, assembly: Assembly, struck: list[str] | None
    ) -> tuple[slice, slice] | None:
        span = lossless_modes(self.line.surge_ohm, self.line.given.span_m / LIGHT_M_PER_S)
        split_modes = None
        for pole in self.poles[:-1]:
            here, there = self._nodes(pole), self._nodes(pole + 1)
            if pole == 0 and struck:
                split_modes = (
                    assembly.add_line(here, struck, span),
                    assembly.add_line(struck, there, span),
                )
            else:
                assembly.add_line(here, there, span)
        for end in (self.poles[0], self.poles[-1]):
            # The endless line beyond takes every wave and returns none.
            assembly.add_admittance(self._nodes(end), span.admittance_s)
        return split_modes

    def _add_pole(self, assembly: Assembly, pole: int) -> int:
        """Its insulators, shaft and footing. Returns the footing's branch."""
        line, given = self.line, self.line.given
        for ends in self._insulators(pole):
            assembly.add_gap(
                ends,
                given.flashover_model,
                positive_kv=line.cfo_positive_kv,
                negative_kv=line.cfo_negative_kv,
                resistance_ohm=CONTACT_OHM,
            )
        foot = f"foot {pole}"
        travel_s = given.layout.pole_height_m / LIGHT_M_PER_S
        assembly.add_line(
            [_top(pole)], [foot], lossless_modes(np.array([[line.pole_ohm]]), travel_s)
        )
        if given.resistivity_ohm_m is None:
            return assembly.add_conductance((foot, GROUND), 1 / given.footing_ohm)
        return assembly.add_footing(
            (foot, GROUND),
            resistance_ohm=given.footing_ohm,
            resistivity_ohm_m=given.resistivity_ohm_m,
            gradient_kv_per_m=SOIL_GRADIENT_KV_PER_M,
        )

    def _add_arresters(self, assembly: Assembly, pole: int) -> dict[int, int]:
        """Returns the phase of each one's branch."""
        given = self.line.given
        assert given.arresters is not None
        curve, chosen = arrester_of(given.arresters.arrester).curve(), given.protected_phases
        return {
            assembly.add_arrester(ends, curve): phase
            for phase, ends in enumerate(self._insulators(pole))
            if self._wires[self._phases[phase]].id in chosen
        }

    def _nodes(self, pole: int) -> list[str]:
        """Each conductor's node at a pole. Shield wires and neutrals are bonded to its top."""
        return [
            f"wire {k} at {pole}" if wire.kind == "phase" else _top(pole)
            for k, wire in enumerate(self._wires)
        ]

    def _insulators(self, pole: int) -> list[tuple[str, str]]:
        nodes = self._nodes(pole)
        return [(nodes[k], _top(pole)) for k in self._phases]


def phase_voltages_kv(voltage_kv: float, angle_deg: float, count: int) -> Floats:
    """Each phase's voltage to ground at that instant, in the order listed."""
    angles_rad = np.radians(angle_deg - 120.0 * np.arange(count))
    voltages_kv: Floats = sqrt(2 / 3) * voltage_kv * np.cos(angles_rad)
    return voltages_kv


def _top(pole: int) -> str:
    return f"top {pole}"
