"""What a structure's masts and conductors cover, and a bounded picture of what they leave."""

from math import ceil

import numpy as np

from unifilar.network.arrays import Floats
from unifilar.schema.lightning.inputs import AirTermination, Mast
from unifilar.schema.lightning.results import AirTerminationResult, MastResult
from unifilar.schema.lightning.risk import Box, ProtectionLevel
from unifilar.schema.results import Pair
from unifilar.stroke_currents import exceedance, least_current_ka
from unifilar_lightning import strokes
from unifilar_lightning.coverage import Inside, Roof
from unifilar_lightning.factors import LAYOUTS

_MOST_POINTS = 200
_MOST_EDGE_POINTS = 96
_MAP_CELLS = 64


def roof_coverage(block: AirTermination, box: Box, level: ProtectionLevel) -> AirTerminationResult:
    layout = LAYOUTS[level]
    radius_m = block.sphere_radius_m or layout.sphere_radius_m
    masts_m = np.array([(mast.x_m, mast.y_m, mast.tip_height_m) for mast in block.masts])
    roof = Roof(box.length_m, box.width_m, box.height_m, radius_m, masts_m.reshape(-1, 3))
    area_m2, perimeter_m = box.length_m * box.width_m, 2 * (box.length_m + box.width_m)

    is_meshed = block.roof_mesh_m is not None and block.roof_mesh_m <= layout.mesh_m
    inside = Inside(area_m2, np.empty((0, 2))) if is_meshed else roof.inside()
    # With no border between covered and exposed, the inside is wholly one or the other.
    inside_covered = len(inside.boundary_m) == 0 and inside.covered_m2 > area_m2 / 2
    exposure_map, inside_m = ([], inside.boundary_m) if inside_covered else _picture(roof, inside)
    edges_m = np.empty((0, 2, 2)) if block.edge_conductor else roof.exposed_edges_m()
    corners_m = np.empty((0, 2)) if block.edge_conductor else roof.exposed_corners_m()
    exposed_m = float(np.sum(_lengths_m(edges_m)))
    rim_m = np.concatenate([corners_m, _points_along(edges_m, perimeter_m / _MOST_EDGE_POINTS)])

    current_ka = least_current_ka(radius_m)
    return {
        "sphere_radius_m": radius_m,
        "minimum_current_peak_ka": current_ka,
        "exceedance_pct": 100 * exceedance(current_ka),
        "widest_mesh_m": layout.mesh_m,
        "masts": {mast.id: _mast_reach(mast, box.height_m, radius_m) for mast in block.masts},
        "roof_covered_pct": 100 * (inside.covered_m2 / area_m2),
        "edge_covered_pct": 100 * max(0.0, 1 - exposed_m / perimeter_m),
        "exposed_corners": len(corners_m),
        "covered": inside_covered and len(edges_m) == 0 and len(corners_m) == 0,
        "exposed_points_m": _pairs(rim_m) + _pairs(_thinned(inside_m, _MOST_POINTS - len(rim_m))),
        "exposed_corners_m": _pairs(corners_m),
        "exposed_edges_m": list(zip(_pairs(edges_m[:, 0]), _pairs(edges_m[:, 1]), strict=True)),
        "exposure_map": exposure_map,
    }


def _mast_reach(mast: Mast, roof_height_m: float, radius_m: float) -> MastResult:
    def reach_m(height_m: float) -> float:
        return strokes.reach_m(height_m=height_m, sphere_radius_m=radius_m)

    above_roof_m, advance_us = mast.tip_height_m - roof_height_m, mast.early_streamer_us
    claimed_m = greatest_m = None
    if advance_us > 0:
        claimed_m = strokes.early_streamer_radius_m(
            height_m=above_roof_m, sphere_radius_m=radius_m, advance_us=advance_us
        )
        greatest_m = strokes.early_streamer_max_radius_m(
            sphere_radius_m=radius_m, advance_us=advance_us
        )
    return {
        "ground_radius_m": reach_m(mast.tip_height_m),
        "roof_radius_m": reach_m(above_roof_m),
        "protected_distance_m": max(0.0, reach_m(mast.tip_height_m) - reach_m(roof_height_m)),
        "early_streamer_radius_m": claimed_m,
        "early_streamer_max_radius_m": greatest_m,
    }


def _picture(roof: Roof, inside: Inside) -> tuple[list[str], Floats]:
    """The map of the inside, and exposed points: its cells, or the rims of patches it misses."""
    cell_m = max(roof.length_m, roof.width_m) / _MAP_CELLS
    x_m, y_m = (_centres(side_m, ceil(side_m / cell_m)) for side_m in (roof.length_m, roof.width_m))
    exposed = roof.exposed_grid(x_m, y_m)
    cells = np.where(exposed, ord("#"), ord(".")).astype(np.uint8)
    rows, columns = np.divmod(np.flatnonzero(exposed), len(x_m))
    points_m = np.array([x_m[columns], y_m[rows]]).T if len(rows) else inside.boundary_m
    return [row.tobytes().decode() for row in cells], points_m


def _centres(length: float, count: int) -> Floats:
    """The middles of equal parts of a length."""
    return (np.arange(count) + 0.5) * (length / max(count, 1))


def _lengths_m(edges_m: Floats) -> Floats:
    lengths_m: Floats = np.linalg.norm(edges_m[:, 1] - edges_m[:, 0], axis=1)
    return lengths_m


def _points_along(edges_m: Floats, spacing_m: float) -> Floats:
    """Evenly spread on each stretch, with at least one on the shortest."""
    counts = np.ceil(_lengths_m(edges_m) / spacing_m).astype(np.int64)
    stretch = np.arange(len(counts)).repeat(counts)
    rank = np.arange(len(stretch)) - (counts.cumsum() - counts)[stretch]
    share = ((rank + 0.5) / counts[stretch])[:, None]
    points_m = (1 - share) * edges_m[stretch, 0] + share * edges_m[stretch, 1]
    return _thinned(points_m, _MOST_EDGE_POINTS)


def _thinned(points_m: Floats, most: int) -> Floats:
    return points_m[_centres(len(points_m), min(len(points_m), most)).astype(np.int64)]


def _pairs(points_m: Floats) -> list[Pair]:
    """To the millimetre, which is all that a drawing needs."""
    x_m, y_m = (points_m.round(3) + 0.0).T.tolist()  # Adding zero turns -0.0 into 0.0.
    return list(zip(x_m, y_m, strict=True))
