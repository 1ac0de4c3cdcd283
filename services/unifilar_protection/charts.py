"""The data of the time-current charts."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from math import ceil, log10, sqrt

import numpy as np

from unifilar.catalogs.curves import inrush_points
from unifilar.network.arrays import Floats
from unifilar.schema.protection.results import ChartSeries, SeriesKind, TimeCurrentChart
from unifilar.schema.results import Pair
from unifilar_protection.curves import NEVER, Curve
from unifilar_protection.layout import TransformerBay
from unifilar_protection.pairs import DevicePair
from unifilar_protection.scheme import Scheme
from unifilar_protection.transformers import withstand_of

_SHORTEST_S, _LONGEST_S = 0.01, 1000.0
_POINTS_A_DECADE = 20
_SIDES = np.array([1 - 1e-9, 1 + 1e-9])
_NEAR_PICKUP = np.array([1.001, 1.003, 1.01, 1.04])
"""An inverse curve is too steep there for the grid."""
_DIGITS = 6
_END_OVER_PICKUP = 100
"""Where the curves of a device end if no fault is known for it."""


def curve_points(curve: Curve, end: float, scale: float) -> list[Pair]:
    """A curve up to a current, within the times of the chart; its currents are then scaled."""
    corners = np.array([c for stage in curve.stages for c in stage.corners_a if c < end])
    if not len(corners):
        return []
    count = ceil(_POINTS_A_DECADE * log10(end / corners.min())) + 1
    grid = corners.min() * (end / corners.min()) ** (np.arange(1, count + 1) / count)
    starts = [stage.corners_a[0] for stage in curve.stages if stage.corners_a[0] < end]
    grid = np.concatenate([grid, np.minimum(corners.min() * _NEAR_PICKUP, end)])
    currents = np.sort(np.concatenate([grid, corners * _SIDES[1], np.multiply(starts, _SIDES[0])]))
    times = curve(currents, currents)
    inside = np.flatnonzero((times <= _LONGEST_S) & (times >= _SHORTEST_S))
    if not len(inside):
        return []
    first, last = int(inside[0]), int(inside[-1])
    points = np.vstack(
        [
            *_crossing(currents, times, first, first - 1, _LONGEST_S),
            np.column_stack([currents[inside], times[inside]]),
            *_crossing(currents, times, last, last + 1, _SHORTEST_S),
        ]
    ) * (scale, 1)
    # Significant digits, so that a chart of a large feeder stays small.
    unit = 10 ** (_DIGITS - 1 - np.floor(np.log10(points)))
    return list(dict.fromkeys(map(tuple, (np.round(points * unit) / unit).tolist())))


def _crossing(
    currents: Floats, times: Floats, inside: int, outside: int, edge_s: float
) -> list[Pair]:
    """The point at which a curve leaves the chart, if it does."""
    if not 0 <= outside < len(times):
        return []
    if times[outside] in (0, NEVER):
        return [(float(currents[inside]), edge_s)]
    share = np.log(edge_s / times[inside]) / np.log(times[outside] / times[inside])
    return [(float(currents[inside] * (currents[outside] / currents[inside]) ** share), edge_s)]


class Charts:
    """Charts share the series of the devices that they have in common."""

    def __init__(self, scheme: Scheme) -> None:
        self._scheme = scheme
        self._above: dict[str, list[DevicePair]] = defaultdict(list)
        self._graded_up_to_a: dict[str, float] = defaultdict(float)
        for pair in scheme.pairs:
            self._above[pair.downstream].append(pair)
            for name, ratio in ((pair.downstream, 1), (pair.upstream, pair.ranges.up_phase)):
                greatest_a = float(np.max(pair.ranges.high_a * ratio))
                self._graded_up_to_a[name] = max(self._graded_up_to_a[name], greatest_a)
        self._bays = {bay.vertex: bay for bay in scheme.layout.bays}
        self._device_series = cache(self._series_of_device)
        self._transformer_series = cache(self._series_of_transformer)

    def all(self) -> dict[str, TimeCurrentChart]:
        scheme = self._scheme
        if scheme.protection.charts is not None:
            return {name: self._chart(name) for name in scheme.protection.charts}
        names = [d.id for d in scheme.protection.devices if d.type != "sectionalizer"]
        has_below = {pair.upstream for pair in scheme.pairs}
        charts: dict[str, TimeCurrentChart] = {}
        shown: set[str] = set()
        # Round a loop every device has another below it, and would be on no chart.
        for name in sorted(names, key=lambda name: (name in has_below, name)):
            if name not in shown:
                charts[name] = self._chart(name)
                shown.update(self._chain(name))
        return charts

    def _chart(self, lowest: str) -> TimeCurrentChart:
        post, chain = self._scheme.layout.posts.get(lowest), self._chain(lowest)
        series = [
            item
            for name, scale in chain.items()
            for item in self._device_series(name, scale)
            # A residual current has no meaning on the other side of a transformer.
            if item["kind"] != "ground" or scale == 1
        ]
        if post is not None:
            for bay in self._transformers(lowest):
                series += self._transformer_series(bay.vertex, post.voltage_kv)
        return {"base_kv": None if post is None else post.voltage_kv, "series": series}

    def _chain(self, name: str) -> dict[str, float]:
        """A device and those above it, each with the factor that refers its currents to it."""
        posts, graph = self._scheme.layout.posts, self._scheme.layout.graph

        def depth(pair: DevicePair) -> int:
            post = posts.get(pair.upstream)
            return -1 if post is None else graph.position[post.ways[0].head]

        chain = {name: 1.0}
        while others := [pair for pair in self._above[name] if pair.upstream not in chain]:
            pair = max(others, key=depth)
            if name in posts and pair.upstream in posts:
                step = posts[pair.upstream].voltage_kv / posts[name].voltage_kv
            else:
                step = 1 / float(pair.ranges.up_phase[0])
            chain[pair.upstream], name = chain[name] * step, pair.upstream
        return chain

    def _transformers(self, lowest: str) -> Iterator[TransformerBay]:
        """The one that the device is the primary device of, and those that feed it."""
        layout = self._scheme.layout
        if lowest in layout.primary_of:
            yield layout.primary_of[lowest]
        vertex = layout.posts[lowest].ways[0].tail
        while self._bays and vertex != layout.graph.root:
            if vertex in self._bays and self._bays[vertex].primary.device != lowest:
                yield self._bays[vertex]
            vertex = layout.graph.parent[vertex]

    def _series_of_device(self, name: str, scale: float) -> list[ChartSeries]:
        scheme = self._scheme
        duty, curves = scheme.duties[name], scheme.book.characteristic(scheme.settings[name].device)
        fault_a = max(duty.greatest_fault_a, self._graded_up_to_a[name])
        end_a = fault_a or _END_OVER_PICKUP * curves.pickup_a
        residual_a = max((float(seen.residual_a.max()) for _, seen in duty.zones), default=end_a)
        earliest = curve_points(curves.earliest.only(on_residual=False), end_a, scale)
        points: dict[SeriesKind, list[Pair]] = {"earliest": earliest, "latest": earliest}
        if curves.latest is not curves.earliest:
            points["latest"] = curve_points(curves.latest.only(on_residual=False), end_a, scale)
        if curves.fast is not None:
            points["fast"] = curve_points(curves.fast.only(on_residual=False), end_a, scale)
        points["ground"] = curve_points(curves.latest.only(on_residual=True), residual_a, scale)
        if fault_a:
            points["fault"] = [(fault_a * scale, _SHORTEST_S), (fault_a * scale, _LONGEST_S)]
        return _series(name, points)

    def _series_of_transformer(self, vertex: int, base_kv: float) -> list[ChartSeries]:
        bay, topology = self._bays[vertex], self._scheme.layout.topology
        rated_a = bay.primary.rated_a * float(topology.voltage_kv[bay.primary.bus]) / base_kv
        withstand, end = withstand_of(self._scheme, bay), 1 / abs(bay.model.z1_pu)
        points: dict[SeriesKind, list[Pair]] = {
            "damage": curve_points(withstand, end, rated_a),
            "inrush": [(multiple * rated_a, time_s) for multiple, time_s in inrush_points()[::-1]],
        }
        if bay.primary.winding.delta and bay.secondary.winding.earthed:
            points["damage_ground"] = [(a / sqrt(3), time_s) for a, time_s in points["damage"]]
        return _series(bay.id, points)


def _series(name: str, points: dict[SeriesKind, list[Pair]]) -> list[ChartSeries]:
    return [{"id": name, "kind": kind, "points": found} for kind, found in points.items() if found]
