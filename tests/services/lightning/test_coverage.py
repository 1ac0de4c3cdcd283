"""The rolling sphere, against closed forms and against brute force."""

from math import acos, hypot, pi, sqrt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.rolling_sphere import brute_force
from tests.references import agrees
from tests.services.lightning.support import assessed, masts, section
from tests.support import find_check, note_ids
from unifilar.schema.lightning.inputs import AirTermination
from unifilar.schema.lightning.risk import Box
from unifilar_lightning.air_termination import roof_coverage


def g(z, r=45):
    return sqrt(z * (2 * r - z))


def coverage(rows, size=(20, 10, 5), radius_m=45, **block):
    box = Box(length_m=size[0], width_m=size[1], height_m=size[2])
    terminals = AirTermination(masts=masts(*rows), sphere_radius_m=radius_m, **block)
    return roof_coverage(terminals, box, "none")


def closed_form(quantity, ours, theirs):
    source = "Closed form for a sphere on the ground or the roof, touching a mast's tip"
    agrees(
        "Rolling sphere",
        quantity,
        ours=ours,
        theirs=theirs,
        origin="analytic",
        source=source,
        unit="%",
        abs=0.01,
    )


def test_one_mast_covers_a_disc_of_a_large_roof():
    found = coverage([(50, 50, 7)], size=(100, 100, 5))

    closed_form("Roof covered by one mast", found["roof_covered_pct"], pi * g(2) ** 2 / 100)
    assert (found["edge_covered_pct"], found["exposed_corners"]) == (0, 4)


def test_a_central_mast_covers_the_middle_of_each_edge():
    def covered_m(away_m):
        return 2 * sqrt(max(g(9) ** 2 - (away_m + g(5)) ** 2, 0))

    found = coverage([(10, 5, 9)])

    expected_pct = 100 * (covered_m(5) + covered_m(10)) / 30
    closed_form("Edges covered by a central mast", found["edge_covered_pct"], expected_pct)
    assert found["roof_covered_pct"] == 100
    assert found["exposure_map"] == []


def test_four_corner_masts_leave_the_middle_and_the_middles_of_the_edges():
    found = coverage([(x, y, 10) for x in (0, 20) for y in (0, 20)], (20, 20, 6), radius_m=20)

    lens_m2 = 2 * 12**2 * acos(10 / 12) - 20 * sqrt(12**2 - 10**2)
    roof_pct = (pi * 12**2 - 2 * lens_m2) / 4
    closed_form("Roof covered by four corner masts", found["roof_covered_pct"], roof_pct)
    closed_form("Edges covered by them", found["edge_covered_pct"], 10 * sqrt(2 * 4 * 14 - 4**2))
    assert found["exposed_corners"] == 0
    assert found["exposed_edges_m"][0] == ((9.798, 0), (10.202, 0))


@pytest.mark.parametrize(("spare_m", "corners"), [(0.001, 0), (-0.001, 4)])
def test_a_corner_is_covered_within_the_protected_distance(spare_m, corners):
    reach_m = hypot(10, 5) + g(5) + spare_m

    found = coverage([(10, 5, 45 - sqrt(45**2 - reach_m**2))])

    assert (found["exposed_corners"], found["covered"]) == (corners, corners == 0)


@pytest.mark.parametrize(("spare_m", "covered"), [(1e-4, True), (-1e-4, False)])
def test_a_hole_far_smaller_than_any_grid_step_is_found(spare_m, covered):
    tip_m = 5 + 45 - sqrt(45**2 - (hypot(10, 5) + spare_m) ** 2)

    found = coverage([(x, y, tip_m) for x in (0, 20) for y in (0, 10)], edge_conductor=True)

    assert found["covered"] is covered
    assert set(found["exposed_points_m"]) == (set() if covered else {(10, 5)})


def test_twin_masts_cover_what_one_does():
    one, twins = coverage([(3, 4, 6)]), coverage([(3, 4, 6), (3, 4, 6), (3, 4, 5.5)])

    assert twins["roof_covered_pct"] == pytest.approx(one["roof_covered_pct"])


@pytest.mark.parametrize("seed", range(40))
def test_random_roofs_agree_with_brute_force(seed):
    random = np.random.default_rng(seed)
    size = (*random.uniform(20, 60, 2).tolist(), float(random.choice([3, 8, 25, 70])))
    radius_m = float(random.choice([20, 30, 45, 60]))
    low, high = (-8, -8, size[2] - 2), (size[0] + 8, size[1] + 8, size[2] + random.choice([3, 30]))
    rows = random.uniform(low, high, (random.integers(1, 12), 3))

    ours, theirs = coverage(rows.tolist(), size, radius_m), brute_force(size, radius_m, rows)

    assert ours["roof_covered_pct"] == pytest.approx(theirs.roof_pct, abs=0.05)
    assert ours["edge_covered_pct"] == pytest.approx(theirs.edge_pct, abs=0.5)
    assert ours["exposed_corners"] == theirs.exposed_corners


MASTS = st.lists(
    st.tuples(st.integers(-5, 25), st.integers(-5, 15), st.integers(1, 14)), min_size=1, max_size=5
)


@given(MASTS, st.floats(0, 60))
def test_a_taller_mast_never_covers_less(rows, extra_m):
    (x, y, tip), *others = rows

    before, after = coverage(rows), coverage([(x, y, tip + extra_m), *others])

    assert after["roof_covered_pct"] >= before["roof_covered_pct"] - 1e-6
    assert after["edge_covered_pct"] >= before["edge_covered_pct"] - 1e-6
    assert after["exposed_corners"] <= before["exposed_corners"]


def test_the_picture_is_bounded_and_shows_what_is_exposed():
    rows = [(x, y, 12) for x in range(0, 2500, 100) for y in range(0, 2000, 100)]

    found = coverage(rows, size=(5000, 2000, 5))

    cells = found["exposure_map"]
    assert (len(cells), len(cells[0]), len(found["exposed_points_m"])) == (26, 64, 200)
    assert {row[33:] for row in cells} == {"#" * 31}
    assert found["exposed_corners_m"] == [(5000, 0), (5000, 2000), (0, 2000)]
    assert all(
        hypot(px - x, py - y) > g(7)
        for px, py in found["exposed_points_m"]
        if 0 < px < 5000 and 0 < py < 2000
        for x, y, _ in rows
    )


@pytest.mark.parametrize(
    ("level", "mesh_m", "covered"),
    [("none", 15, True), ("none", 16, False), ("IV", 20, True), ("I", 10, False)],
)
def test_a_mesh_covers_only_up_to_the_width_of_its_class(level, mesh_m, covered):
    block = {"edge_conductor": True, "roof_mesh_m": mesh_m}

    result = section(protection_level=level, air_termination=block)

    assert find_check(result, "roof_coverage")["status"] == ("pass" if covered else "fail")
    assert ("lightning.wide_mesh" in note_ids(result["warnings"])) is not covered


@pytest.mark.parametrize(
    ("block", "words"),
    [
        ({"masts": masts((10, 5, 9))}, "Only edges or corners"),
        ({"edge_conductor": True}, "Only the inside"),
        ({"masts": masts((0, 0, 6))}, "Raise the masts"),
    ],
)
def test_the_remedy_fits_what_is_exposed(block, words):
    assert words in find_check(section(air_termination=block), "roof_coverage")["remedy"]


def test_an_empty_block_gives_the_sphere_and_makes_no_check():
    result = section(protection_level="II", air_termination={})

    found = result["structures"]["s"]["air_termination"]
    assert (found["sphere_radius_m"], found["roof_covered_pct"], found["covered"]) == (30, 0, False)
    assert result["checks"] == []


@pytest.mark.parametrize(
    ("tip_m", "radius_m"),
    [(6.9, 0), (7, 0.4 * sqrt(2000)), (10, sqrt(2000)), (50, 60), (90, 60)],
)
def test_an_early_streamer_terminal_is_reported_and_earns_nothing(tip_m, radius_m):
    (rod,) = masts((10, 5, tip_m))

    result = section(air_termination={"masts": [{**rod, "early_streamer_us": 15}]})

    claimed = result["structures"]["s"]["air_termination"]
    plain = assessed(air_termination={"masts": [rod]})["air_termination"]
    assert claimed["masts"]["m0"]["early_streamer_radius_m"] == pytest.approx(radius_m)
    assert claimed["masts"]["m0"]["early_streamer_max_radius_m"] == 60
    assert {**claimed, "masts": None} == {**plain, "masts": None}
    assert find_check(result, "early_streamer")["status"] == "warn"


def test_what_the_sphere_does_not_show_is_warned_of():
    block = {"masts": masts((0, 0, 3)), "sphere_radius_m": 46}

    result = section(
        height_m=61, protrusion_height_m=70, protection_level="I", air_termination=block
    )

    expected = ("side_flashes", "protrusion_untested", "low_mast", "large_sphere")
    assert note_ids(result["warnings"]) == {f"lightning.{name}" for name in expected}
    assert note_ids(section(protrusion_height_m=2)["warnings"]) == {"lightning.low_protrusion"}
