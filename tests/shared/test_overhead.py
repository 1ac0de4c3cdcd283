"""What line insulation and transients share: the atmosphere, the hardware and the surge matrix."""

from math import log, sqrt

import numpy as np
import pytest

from unifilar.catalogs.arresters import arrester_types
from unifilar.catalogs.insulators import insulator_types
from unifilar.catalogs.structures import structure_types
from unifilar.notebook import defaults_of, merged, note_for
from unifilar.overhead import atmosphere, hardware
from unifilar.overhead.surge import mean_heights_m, surge_matrix_ohm
from unifilar.schema.overhead import (
    LineArrester,
    LineInsulator,
    OverheadLine,
    OverheadWire,
    structure_of,
)
from unifilar.schema.site import Site


def test_air_density_at_2500_m_is_that_of_the_thesis():
    """Cotto Macul, 2021, section 2.3."""
    assert atmosphere.relative_air_density(2500) == pytest.approx(0.77, abs=0.005)
    assert atmosphere.relative_air_density(-100) == 1


def test_saturated_air_at_20_degrees_holds_the_tabulated_17_3_grams():
    humidity = atmosphere.absolute_humidity_g_per_m3(humidity_pct=100, temperature_c=20)

    assert humidity == pytest.approx(17.3, abs=0.05)


@pytest.mark.parametrize(("humidity", "factor"), [(15, 1), (0, 1.04 / 0.9), (30, 1.04 / 1.09)])
def test_dry_air_weakens_within_bounds(humidity, factor):
    found = atmosphere.humidity_factor(humidity_g_per_m3=humidity, air_density=1)

    assert found == pytest.approx(factor)


def test_given_factors_win_and_leave_no_assumption():
    site = Site(altitude_m=5000)
    line = OverheadLine(id="l", air_density=0.9, humidity_factor=1.2, humidity_pct=50)

    assert atmosphere.atmosphere_of(line, site).strength == pytest.approx(0.75)
    assert list(atmosphere.atmosphere_assumptions(line, site)) == []
    assert list(atmosphere.atmosphere_warnings(line, site)) == []


def test_derived_factors_are_assumptions():
    notes = atmosphere.atmosphere_assumptions(OverheadLine(id="l", humidity_pct=50), Site())

    names = ("sea_level", "humidity_unconfirmed", "default_temperature")
    assert [note["id"] for note in notes] == [f"overhead.{name}" for name in names]


def test_surge_impedances_of_two_sagging_wires():
    wires = [OverheadWire(x_m=x_m, height_m=12, radius_mm=10) for x_m in (0, 15)]
    own, mutual = 60 * log(2000), 60 * log(25 / 15)

    assert mean_heights_m(wires, 3) == pytest.approx([10, 10])
    assert surge_matrix_ohm(wires, 3) == pytest.approx(np.array([[own, mutual], [mutual, own]]))


@pytest.mark.parametrize("name", structure_types())
def test_every_catalogue_structure_is_sound(name):
    structure = structure_of(name)

    assert np.linalg.eigvalsh(surge_matrix_ohm(structure.conductors)).min() > 0
    assert hardware.string_of(structure.insulator).units == structure.insulator.units


@pytest.mark.parametrize("name", insulator_types())
def test_longer_strings_are_stronger(name):
    strings = insulator_types()[name].values()

    for figure in ("creepage_mm", "wet_kv", "positive_cfo_kv", "negative_cfo_kv"):
        assert np.all(np.diff([0, *(getattr(string, figure) for string in strings)]) > 0)


def test_one_polarity_stands_in_for_the_other():
    string = hardware.string_of(LineInsulator(positive_kv=700))

    assert (string.negative_cfo_kv, string.negative_kv) == (700, None)
    assert hardware.string_of(LineInsulator(type="ds_15")).positive_cfo_kv == 140


@pytest.mark.parametrize("name", arrester_types())
def test_every_arrester_curve_rises_from_its_rating_through_its_residual_voltage(name):
    arrester = hardware.arrester_of(name)

    currents_ka, voltages_kv = arrester.curve()

    assert np.all(np.diff([currents_ka, voltages_kv]) > 0)
    assert voltages_kv[0] == pytest.approx(sqrt(2) * arrester.rated_kv)
    residual_kv = np.interp(arrester.nominal_ka, currents_ka, voltages_kv)
    assert residual_kv == pytest.approx(arrester.residual_kv)


def test_the_curve_continues_its_last_slope():
    arrester = arrester_types()["generic_60"]

    assert arrester.residual_at_kv(22) == pytest.approx(141 * (1.313 + 0.032) / 1.188)


@pytest.mark.parametrize(("residual_kv", "faults"), [(19, 1), (19.3, 0)])
def test_ratings_whose_curve_would_fall_are_a_problem(residual_kv, faults):
    arrester = LineArrester(rated_kv=10, mcov_kv=8, nominal_ka=10, residual_kv=residual_kv)

    assert len(list(hardware.arrester_curve_problems(arrester, ("arrester",)))) == faults


def test_notes_merge_only_where_their_figures_agree():
    notes = [note_for("x.y", name, size=size) for name, size in (("a", 1), ("b", 2), ("c", 1))]

    found = [(note["subject"], note["figures"]["ids"]) for note in merged(notes)]

    assert found == [(None, ["a", "c"]), ("b", ["b"])]


def test_only_fields_left_out_are_defaults():
    line = OverheadLine(id="l", sag_m=0)

    taken = defaults_of(line, "sag_m", "temperature_c", block="line", air_density=0.771469)

    assert taken == ["`line.temperature_c: 25`", "`line.air_density: 0.77147`"]
