"""Whether a file's coordinates are places on Earth or points of a drawing."""

from collections.abc import Mapping, Sequence
from math import cos, hypot, radians
from statistics import median
from typing import TypeAlias

from unifilar_imports.programs.draft import Draft
from unifilar_imports.programs.lines import LUMPED_LENGTH_M

Point: TypeAlias = tuple[float, float]

_METRES_PER_DEGREE = 111_195
_MOST_SCALE_ERROR = 3
"""A line may wind or sag, but seldom to three times the distance between its ends."""


def place_on_map(
    draft: Draft, points: Mapping[str, Point], routes: Mapping[str, Sequence[Point]] | None = None
) -> None:
    """Give buses and lines their places, if as degrees they agree with the lines' lengths."""
    points = {bus: point for bus, point in points.items() if bus in draft.buses}
    if not points:
        return
    if not all(map(_in_degrees, points.values())) or not _true_to_scale(draft, points):
        draft.report.skipped("programs.drawing")
        return
    for bus, point in points.items():
        draft.bus(bus, position=point)
    for line_id, route in (routes or {}).items():
        if line_id in draft.elements["lines"] and len(route) > 1 and all(map(_in_degrees, route)):
            draft.elements["lines"][line_id]["route"] = route


def _in_degrees(point: Point) -> bool:
    return abs(point[0]) <= 180 and abs(point[1]) <= 90


def _true_to_scale(draft: Draft, points: Mapping[str, Point]) -> bool:
    scales = [
        _distance_m(points[line["from"]], points[line["to"]]) / line["length_m"]
        for line in draft.elements["lines"].values()
        if line["from"] in points and line["to"] in points and line["length_m"] > LUMPED_LENGTH_M
    ]
    return bool(scales) and 1 / _MOST_SCALE_ERROR <= median(scales) <= _MOST_SCALE_ERROR


def _distance_m(here: Point, there: Point) -> float:
    east = (there[0] - here[0]) * cos(radians(here[1]))
    return _METRES_PER_DEGREE * hypot(east, there[1] - here[1])
