"""The few fitted images against the endless series that they stand for."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from unifilar_grounding.field import images
from unifilar_grounding.soil import Soil

RATIOS = st.floats(-2, 2).map(lambda exponent: 10**exponent)


def potential(seen, source_m, observer_m, apart_m):
    depths_m = seen.sign * source_m + seen.offset_m
    return float(np.sum(seen.weight_ohm_m / np.hypot(apart_m, observer_m - depths_m)))


@given(RATIOS, st.floats(0.01, 0.99), st.floats(0.01, 0.99), st.floats(0.01, 300))
def test_they_match_the_whole_series(ratio, source_m, observer_m, apart_m):
    soil = Soil(1, ratio, 1)
    n = np.arange(-2000, 2001)

    expected = sum(
        np.sum(
            soil.reflection ** np.abs(n) / np.hypot(apart_m, observer_m - sign * source_m - 2 * n)
        )
        for sign in (1, -1)
    )
    assert potential(images.top_to_top(soil), source_m, observer_m, apart_m) == pytest.approx(
        expected, rel=2e-4
    )
    assert len(images.equivalent_series(soil.reflection)[0]) <= 16


@given(RATIOS, st.floats(0.01, 0.99), st.floats(0.1, 30))
def test_the_potential_is_continuous_across_the_interface(ratio, source_m, apart_m):
    soil = Soil(1, ratio, 1)
    across = images.top_to_lower(soil)

    from_top = potential(images.top_to_top(soil), source_m, 1, apart_m)
    from_below = potential(images.lower_to_lower(soil), 1 + source_m, 1, apart_m)

    assert from_top == pytest.approx(potential(across, source_m, 1, apart_m), rel=2e-4)
    assert from_below == pytest.approx(potential(across, 1, 1 + source_m, apart_m), rel=2e-4)
