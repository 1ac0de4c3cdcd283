"""Faults in the input that take the network or the drawn electrode to see. Nothing is solved."""

from collections.abc import Iterator
from math import inf

import numpy as np

from unifilar.errors import Problem, ProblemsError, over_limit, problem
from unifilar.schema.grounding.inputs import Grounding
from unifilar.schema.study import Study
from unifilar_grounding.candidates import candidates
from unifilar_grounding.conductor import section_for
from unifilar_grounding.fault_site import fault_site
from unifilar_grounding.field.pieces import MAX_SEGMENTS, TooManySegmentsError, cut_into_pieces
from unifilar_grounding.field.segments import graded, split_at_depth
from unifilar_grounding.layout import RING_CHORDS, Layout

MAX_EXTENT_M = 20_000


def grounding_problems(study: Study) -> Iterator[Problem]:
    given = study.grounding
    assert given is not None
    try:
        fault_site(study)
    except ProblemsError as error:
        yield from error.problems
    yield from _exposed_metal(given)
    yield from _touch_area_problems(given)
    try:
        yield from _size_problems(given)
    except ProblemsError as error:
        yield from error.problems
    except TooManySegmentsError:
        yield too_many_segments()


def too_many_segments() -> Problem:
    return over_limit("grounding_input.too_many_segments", "grounding", limit=MAX_SEGMENTS)


def _exposed_metal(given: Grounding) -> Iterator[Problem]:
    # A size still to be chosen may turn out to be the thickest.
    conductor_m = section_for(given.conductor, needed_mm2=inf)[2] / 2000

    def too_shallow(radius_m: float, *at: str | int) -> Problem:
        return problem("grounding_input.too_shallow", ("grounding", *at), radius_m=radius_m)

    if given.grid and given.grid.depth_m <= conductor_m:
        yield too_shallow(conductor_m, "grid", "depth_m")
    for index, ring in enumerate(given.rings):
        if ring.depth_m <= conductor_m:
            yield too_shallow(conductor_m, "rings", index, "depth_m")
    for index, wire in enumerate(given.wires):
        radius_m = wire.diameter_mm / 2000 if wire.diameter_mm else conductor_m
        for end in range(1, len(wire.points_m)):
            a, b = wire.points_m[end - 1 : end + 1]
            if max(a[2], b[2]) <= radius_m and a[:2] != b[:2]:
                yield too_shallow(radius_m, "wires", index, "points_m", end)
                break


def _touch_area_problems(given: Grounding) -> Iterator[Problem]:
    if (corners_m := given.field.touch_area_m) is not None:
        from shapely import Polygon

        if len(set(corners_m)) < 3 or not Polygon(corners_m).is_valid:
            yield problem("grounding_input.bad_polygon", ("grounding", "field", "touch_area_m"))


def _size_problems(given: Grounding) -> Iterator[Problem]:
    """Of a design, only the cheapest candidate must fit: the search seldom reaches the densest."""
    if not given.has_electrode:
        return
    diameter_mm = section_for(given.conductor, needed_mm2=0)[2]
    if given.design:
        first = candidates(given)[0]
        _require_drawable(given, first.grid.meshes, first.rod_count)
        layout = first.layout(given, diameter_mm)
    else:
        rod_count = (given.rods.count or len(given.rods.positions_m or ())) if given.rods else 0
        _require_drawable(given, given.grid.drawn_meshes if given.grid else None, rod_count)
        layout = Layout.as_given(given, diameter_mm)
    plan_m = np.vstack([layout.metal.plan_m, np.reshape(given.field.touch_area_m or [], (-1, 2))])
    if (extent_m := float(np.ptp(plan_m, axis=0).max())) > MAX_EXTENT_M:
        yield problem(
            "grounding_input.too_wide", "grounding", extent_m=extent_m, limit_m=MAX_EXTENT_M
        )
        return
    pieces = cut_into_pieces(layout.metal).runs
    graded(split_at_depth(pieces, given.soil.top_thickness_m), given.field.segment_m)


def _require_drawable(given: Grounding, meshes: tuple[int, int] | None, rod_count: int) -> None:
    """Count before drawing: each straight conductor is at least one segment."""
    count = sum(meshes or ()) + rod_count + RING_CHORDS * len(given.rings)
    if count + sum(len(wire.points_m) - 1 for wire in given.wires) > MAX_SEGMENTS:
        raise TooManySegmentsError
