"""What any solution of the field must obey, and its convergence."""

from math import asinh, cos, hypot, log, pi, sin

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.references import agrees
from tests.services.grounding.studies import GRID, SOIL, field_of, headline, layers, wires

ROD = {"positions_m": [[0, 0]], "length_m": 3}
PATHS = ([[0, 0, 0.4], [10, 2, 3], [15, -3, 0.5]], [[0, 0, 0.4], [8, -6, 0.6], [8, -6, 4]])
SOILS = st.sampled_from([SOIL, layers(400, 50, 2), layers(30, 250, 1)])


def test_a_rod_follows_dwight():
    field = field_of(rods=ROD, field={"points": [{"id": "far", "position_m": [10, 0]}]})

    dwight_ohm = 100 / (2 * pi * 3) * (log(8 * 3 / 0.01588) - 1)
    # Dwight takes the leakage as uniform, which bounds the resistance from above.
    assert 0.99 * dwight_ohm < field["resistance_ohm"] < dwight_ohm
    line_source_v = 1e5 * asinh(3 / 10) / (2 * pi * 3)
    assert field["points"]["far"]["potential_v"] == pytest.approx(line_source_v, rel=0.003)
    assert hypot(*field["touch_position_m"]) == pytest.approx(1)


def test_a_ring_follows_dwight():
    field = field_of(rings=[{"id": "r", "radius_m": 10}], conductor={"diameter_mm": 10})

    dwight_ohm = 100 / (2 * pi**2 * 20) * (log(8 * 20 / 0.01) + log(2 * 20 / 0.5))
    ours, source = field["resistance_ohm"], "Dwight's formula for a ring"
    agrees(
        "grounding",
        "Field resistance of a ring",
        ours=ours,
        theirs=dwight_ohm,
        unit="Ω",
        rel=0.002,
        origin="analytic",
        source=source,
    )
    assert field["touch_v"] == pytest.approx(
        1000 * (dwight_ohm - 100 / (2 * pi * hypot(10, 0.5))), rel=0.003
    )
    assert field["touch_position_m"] == pytest.approx((0, 0), abs=0.2)


@pytest.mark.parametrize(
    "soil",
    [SOIL, layers(500, 100, 2), layers(100, 500, 0.6), layers(10, 1000, 1), layers(1000, 10, 1)],
)
@pytest.mark.parametrize(
    "metal",
    [
        {"grid": GRID, "rods": {"count": 6}},
        {"grid": {"length_m": 30, "width_m": 30, "spacing_m": 15, "notch_m": [15, 15]}},
        {"wires": wires(*PATHS)},
        {"rods": ROD},
    ],
)
def test_refining_the_segments_moves_nothing_by_half_a_percent(soil, metal):
    fine = field_of(soil=soil, field={"map_points": 0, "segment_m": 0.02}, **metal)

    usual = field_of(soil=soil, **metal)

    assert fine["segment_count"] > usual["segment_count"]
    assert headline(usual) == pytest.approx(headline(fine), rel=0.005)


@pytest.mark.parametrize(
    "soil", [layers(100, 100, 1.7), layers(100, 100.01, 1.7), layers(100, 900, 4000)]
)
def test_layers_that_change_nothing_give_uniform_soil(soil):
    metal = {"grid": GRID, "rods": {"count": 4}}

    assert headline(field_of(soil=soil, **metal)) == pytest.approx(
        headline(field_of(**metal)), rel=0.002
    )


@pytest.mark.parametrize("lower_ohm_m", [20, 500])
def test_nothing_jumps_as_the_interface_passes_the_grid(lower_ohm_m):
    above, below = (
        field_of(soil=layers(100, lower_ohm_m, h), grid=GRID) for h in (0.49999, 0.50001)
    )

    assert headline(above) == pytest.approx(headline(below), rel=0.001)


@settings(max_examples=10)
@given(st.floats(0.01, 100))
def test_everything_is_proportional_to_resistivity(scale):
    scaled, plain = (
        field_of(soil=layers(300 * k, 60 * k, 2), wires=wires(*PATHS)) for k in (scale, 1)
    )

    assert headline(scaled) == pytest.approx([scale * value for value in headline(plain)], rel=1e-6)


@settings(max_examples=15)
@given(SOILS, st.floats(0, 2 * pi), st.floats(-1e7, 1e7), st.floats(-1e7, 1e7))
def test_turning_and_shifting_change_nothing(soil, angle, east_m, north_m):
    c, s = cos(angle), sin(angle)
    moved = [
        [[east_m + c * x - s * y, north_m + s * x + c * y, z] for x, y, z in path] for path in PATHS
    ]

    here, there = (field_of(soil=soil, wires=wires(*paths)) for paths in (PATHS, moved))

    assert there["resistance_ohm"] == pytest.approx(here["resistance_ohm"], rel=1e-6)
    assert headline(there) == pytest.approx(headline(here), rel=0.001)


POINTS = st.tuples(st.floats(-3, 15), st.floats(-3, 12), st.just(0.5) | st.floats(0.1, 4))


@given(SOILS, st.lists(POINTS, min_size=1, max_size=3))
def test_more_metal_never_raises_the_resistance(soil, points):
    without = field_of(soil=soil, fault=None, grid=GRID)

    added = field_of(soil=soil, fault=None, grid=GRID, wires=wires([(20, 0, 0.5), *points]))

    assert added["resistance_ohm"] < without["resistance_ohm"]


def test_the_leakage_adds_up_and_peaks_at_the_corners():
    segments = field_of(grid=GRID)["segments"]

    def density(segment):
        return segment["leakage_a"] / np.linalg.norm(
            np.subtract(segment["to_m"], segment["from_m"])
        )

    densest = max(segments, key=density)
    assert sum(segment["leakage_a"] for segment in segments) == pytest.approx(1000)
    assert any(
        round(x, 6) in (0, 12) and round(y, 6) in (0, 9)
        for x, y, _ in (densest["from_m"], densest["to_m"])
    )
