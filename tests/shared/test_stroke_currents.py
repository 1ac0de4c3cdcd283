"""The distribution of first strokes, and their striking distance."""

import pytest

from unifilar.stroke_currents import exceedance, least_current_ka, quantile_ka, striking_distance_m


def test_half_of_all_strokes_exceed_31_ka_and_the_quantile_undoes_the_share():
    assert exceedance(31) == 0.5
    assert quantile_ka(1 - exceedance(100)) == pytest.approx(100)


def test_10_ka_strike_from_the_45_m_of_the_rolling_sphere():
    assert striking_distance_m(10) == pytest.approx(45, abs=0.5)
    assert least_current_ka(striking_distance_m(10)) == pytest.approx(10)
