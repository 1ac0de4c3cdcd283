"""The automatic design: the cheapest candidate that fails no check.

Touch voltage does not fall steadily as the cost rises, so every cheaper candidate is solved. The
only work skipped is what cannot change a candidate's fate, once it is known to fail.
"""

from collections.abc import Callable
from dataclasses import dataclass

from unifilar.errors import CalculationError
from unifilar.schema.grounding.inputs import Grounding
from unifilar.schema.grounding.results import (
    GridDesignResult,
    GroundingConductorResult,
    SoilResult,
)
from unifilar_grounding.candidates import Candidate, candidates
from unifilar_grounding.checks import Limits, conductor_checks
from unifilar_grounding.currents import Fault
from unifilar_grounding.field.electrode import SolvedElectrode
from unifilar_grounding.field.pieces import MAX_SEGMENTS, TooManySegmentsError
from unifilar_grounding.ieee80 import closed_forms
from unifilar_grounding.soil import Soil


@dataclass(frozen=True)
class Conditions:
    """What is the same for every candidate."""

    given: Grounding
    soil: Soil
    soil_result: SoilResult
    fault: Fault | None
    conductor: GroundingConductorResult
    limits: Limits

    def electrode(self, candidate: Candidate) -> SolvedElectrode:
        if candidate.rod_count > MAX_SEGMENTS:
            raise TooManySegmentsError
        layout = candidate.layout(self.given, self.conductor["diameter_mm"])
        return SolvedElectrode(layout, self.soil, self.fault)

    def admit(self, electrode: SolvedElectrode) -> bool:
        """Whether it passes under the verdict method. The cheapest tests come first."""
        method = self.given.verdict_method
        if method != "field":
            figures = closed_forms(electrode.layout, self.soil_result, self.fault)
            assert figures is not None
            if method == "both" and figures["touch_v"] is not None:
                # A negative mesh voltage fails alone, but here the field's figure outweighs it.
                figures["touch_v"] = max(figures["touch_v"], 0.0)
            if self.limits.failed_by(figures):
                return False
        return method == "ieee80" or not (
            self.limits.failed_by(electrode.lower_bounds())
            or self.limits.failed_by(electrode.figures())
        )


def least_copper(
    conditions: Conditions, progress: Callable[[float], None]
) -> tuple[SolvedElectrode, GridDesignResult]:
    """The first candidate that passes, or else the last."""
    every = candidates(conditions.given)
    # All share one conductor, so if that is too thin, none can pass.
    hopeless = any(item["status"] == "fail" for item in conductor_checks(conditions.conductor))
    queue = every[-1:] if hopeless else every
    for tried, candidate in enumerate(queue, start=1):
        try:
            electrode = conditions.electrode(candidate)
            found = not hopeless and conditions.admit(electrode)
        except TooManySegmentsError:
            at, meshes = ("grounding", "design"), candidate.grid.meshes
            raise CalculationError(
                "too_large", "grounding.design_too_dense", at, meshes=meshes, limit=MAX_SEGMENTS
            ) from None
        progress(tried / (len(queue) + 1))
        if found:
            break
    return electrode, {
        "found": found,
        "meshes": candidate.grid.meshes,
        "rod_count": candidate.rod_count,
        "cost_m": candidate.cost_m,
        "candidates": len(every),
        "candidates_tried": tried,
    }
