"""One electrode solved in its soil, and its figures for a fault."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from unifilar.network.arrays import Floats
from unifilar.schema.grounding.inputs import SurfacePoint
from unifilar.schema.grounding.results import (
    FieldSolverResult,
    GroundingMethodResult,
    SurfaceMap,
    SurfacePointResult,
)
from unifilar.schema.results import Pair
from unifilar_grounding.currents import Fault, potential_rise
from unifilar_grounding.field.geometry import Runs
from unifilar_grounding.field.pieces import Pieces, TooManySegmentsError, cut_into_pieces
from unifilar_grounding.field.search import Worst, steepest_steps_ohm, worst_step, worst_touch
from unifilar_grounding.field.segments import graded, split_at_depth
from unifilar_grounding.field.solver import Solution, solve
from unifilar_grounding.field.touch_area import REACH_M, TouchArea, touch_area
from unifilar_grounding.layout import Layout
from unifilar_grounding.soil import Soil

_MAP_BORDER_M = 3.0
_EDGE_M = 0.05
_GRAZING_M = 0.1


def _pair(point_m: Floats) -> Pair:
    return (float(point_m[0]), float(point_m[1]))


@dataclass(frozen=True)
class SolvedElectrode:
    """Each step of the work is done when it is first asked for, and only once."""

    layout: Layout
    soil: Soil
    fault: Fault | None

    @cached_property
    def pieces(self) -> Pieces:
        return cut_into_pieces(self.layout.metal)

    @cached_property
    def _layered_pieces(self) -> Runs:
        return split_at_depth(self.pieces.runs, self.soil.interface_m)

    @cached_property
    def solution(self) -> Solution:
        return solve(self._segments(), self.soil)

    def _segments(self) -> Runs:
        """Between very unlike layers the leakage changes faster, and takes shorter segments."""
        options = self.layout.given.field
        if self.soil.strong_contrast and not options.given("segment_m"):
            with suppress(TooManySegmentsError):
                return graded(self._layered_pieces, options.segment_m / 3)
        return graded(self._layered_pieces, options.segment_m)

    @property
    def grazes_interface(self) -> bool:
        """Whether a conductor lies or ends where a small shift changes the result greatly."""
        if self.soil.interface_m is None or not self.soil.strong_contrast:
            return False
        metal = self.layout.metal
        depths_m = np.concatenate([metal.start_m[:, 2], metal.end_m[:, 2]])
        return bool(np.abs(depths_m - self.soil.interface_m).min() < _GRAZING_M)

    @cached_property
    def area(self) -> TouchArea:
        return touch_area(self.layout)

    @cached_property
    def _touch(self) -> Worst:
        return worst_touch(self.solution, self.area)

    @cached_property
    def _step(self) -> Worst:
        return worst_step(self.solution, self._layered_pieces)

    def _touch_outside_ohm(self) -> float:
        wider = replace(self.area, margin_m=REACH_M)
        if self.area.margin_m == REACH_M:
            return self._touch.ohm
        if self.area.margin_m > REACH_M:
            return worst_touch(self.solution, wider).ohm
        return max(self._touch.ohm, worst_touch(self.solution, wider, self.area).ohm)

    def lower_bounds(self) -> GroundingMethodResult:
        """The resistance, and a touch voltage that the worst cannot be below, without a search."""
        rise = potential_rise(self.solution.resistance_ohm, self.fault)
        if (current_a := rise["grid_current_a"]) is not None:
            probes_m = self.area.corners_m
            if grid := self.layout.grid:  # Add the middle of each mesh at a corner.
                diagonals = np.array([(1, 1), (1, -1), (-1, 1), (-1, -1)]) * grid.spacing_m / 2
                middles_m = np.array(grid.outline_m)[:, None] + diagonals
                probes_m = np.vstack([probes_m, self.area.project(middles_m.reshape(-1, 2))])
            lowest_ohm = float(self.solution.potential_ohm(probes_m).min())
            rise["touch_v"] = current_a * (self.solution.resistance_ohm - lowest_ohm)
        return rise

    def figures(self) -> GroundingMethodResult:
        rise = potential_rise(self.solution.resistance_ohm, self.fault)
        if (current_a := rise["grid_current_a"]) is not None:
            rise["touch_v"] = current_a * self._touch.ohm
            rise["step_v"] = current_a * self._step.ohm
        return rise

    def result(self) -> FieldSolverResult:
        figures, solution, options = self.figures(), self.solution, self.layout.given.field
        current_a = figures["grid_current_a"]
        result: FieldSolverResult = {
            **figures,
            "touch_position_m": None,
            "touch_on_boundary": None,
            "step_positions_m": None,
            "touch_outside_v": None,
            "touch_area_m": [_pair(corner) for corner in self.area.corners_m],
            "touch_margin_m": self.area.margin_m,
            "segment_count": len(solution.segments),
            "points": {point.id: self._at(point, current_a) for point in options.points},
            "segments": [
                {
                    "from_m": a,
                    "to_m": b,
                    "leakage_a": None if current_a is None else current_a * share,
                }
                for (a, b), share in zip(
                    solution.segments.lines(), solution.leakage.tolist(), strict=True
                )
            ],
            "map": None,
        }
        if current_a is not None:
            result["touch_position_m"] = _pair(self._touch.feet_m)
            result["touch_on_boundary"] = bool(self.area.beyond_m(self._touch.feet_m) > -_EDGE_M)
            result["step_positions_m"] = (_pair(self._step.feet_m[0]), _pair(self._step.feet_m[1]))
            result["touch_outside_v"] = current_a * self._touch_outside_ohm()
            result["map"] = self._map(options.map_points, current_a) if options.map_points else None
        return result

    def _at(self, point: SurfacePoint, current_a: float | None) -> SurfacePointResult:
        if current_a is None:
            return {"potential_v": None, "touch_v": None, "step_v": None}
        feet_m = np.array([point.position_m, point.step_to_m or point.position_m])
        here_v, there_v = (current_a * self.solution.potential_ohm(feet_m)).tolist()
        return {
            "potential_v": here_v,
            "touch_v": current_a * self.solution.resistance_ohm - here_v,
            "step_v": abs(here_v - there_v) if point.step_to_m else None,
        }

    def _map(self, longer_count: int, current_a: float) -> SurfaceMap:
        plan_m = self.layout.metal.plan_m
        low, high = plan_m.min(axis=0) - _MAP_BORDER_M, plan_m.max(axis=0) + _MAP_BORDER_M
        shares = (high - low) / (high - low).max()
        x, y = (
            np.linspace(low[axis], high[axis], max(2, round((longer_count - 1) * shares[axis]) + 1))
            for axis in (0, 1)
        )
        points_m = np.stack(np.meshgrid(x, y), axis=-1)
        potential_ohm = self.solution.potential_ohm(points_m)
        return {
            "x_m": x.tolist(),
            "y_m": y.tolist(),
            "potential_v": (current_a * potential_ohm).tolist(),
            "touch_v": (current_a * (self.solution.resistance_ohm - potential_ohm)).tolist(),
            "step_v": (
                current_a * steepest_steps_ohm(self.solution, points_m, potential_ohm)
            ).tolist(),
        }
