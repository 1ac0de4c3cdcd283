"""Sources, transformers and loads as impedances and powers."""

from math import sqrt

import pytest

from tests.references import agrees
from unifilar.network.sources import source_impedances_ohm
from unifilar.network.transformers import star_legs, transformer_model
from unifilar.schema.network.elements import Source
from unifilar.schema.network.loads import Load
from unifilar.schema.network.transformers import Transformer


def impedances(**fields):
    return source_impedances_ohm(Source(id="s", bus="a", **fields), 22)


def unit(**fields):
    element = Transformer.model_validate({"id": "t", "from": "a", "to": "b", **fields})
    return transformer_model(element, 22, 0.4)


def test_a_source_gives_back_the_ground_fault_that_was_entered():
    z1, z0 = impedances(short_circuit_mva=296, x_r=4, ground_fault_ka=7.3608526, x0_r0=2.5)

    assert (z1, z0) == pytest.approx((0.39658 + 1.58631j, 0.71216 + 1.78040j), abs=1e-5)
    agrees(
        "Sources",
        "Ground-fault current from Z1 and Z0 of unequal angles",
        ours=sqrt(3) * 22 / abs(2 * z1 + z0),
        theirs=7.3608526,
        origin="analytic",
        source="The current entered, Aguilar Guarango and Molina Vélez (2019), case 1",
        unit="kA",
        rel=1e-12,
    )


def test_a_source_without_a_ground_fault_has_z0_as_large_as_z1():
    z1, z0 = impedances(short_circuit_ka=22 / sqrt(3) / 5, x_r=4 / 3, x0_r0=3 / 4)

    assert (z1, z0) == pytest.approx((3 + 4j, 4 + 3j))
    assert impedances(z1_ohm=(1, 2)) == (1 + 2j, 1 + 2j)


@pytest.mark.parametrize(
    ("fields", "impedance_pct", "resistance_pct"),
    [
        ({"rating_kva": 500}, 5, 1.154),
        ({"rating_kva": 450}, 4.5, 1.1825),  # Between 400 and 500, the smaller.
        ({"rating_kva": 500, "impedance_pct": 2.5}, 2.5, 0.577),
        ({"rating_kva": 500, "x_r": 0.75}, 5, 4),
        ({"rating_kva": 5000, "resistance_pct": 0}, 5, 0),
    ],
)
def test_the_catalogue_fills_in_what_the_nameplate_lacks(fields, impedance_pct, resistance_pct):
    z_pct = 100 * unit(**fields).z1_pu

    assert (abs(z_pct), z_pct.real) == pytest.approx((impedance_pct, resistance_pct), rel=1e-6)


def test_a_tap_changes_the_ratio_and_not_the_impedance():
    found = unit(rating_kva=160, impedance_pct=5, resistance_pct=3, tap_pct=-5, z0_z1=0.8, r0_r1=1)

    assert found.ratio == pytest.approx(0.95 * 55)
    assert (found.z1_ohm, found.z0_ohm) == pytest.approx((0.03 + 0.04j, 0.03 + 0.032j))
    assert found.rated_currents_a == pytest.approx((160 / 22 / sqrt(3), 400 / sqrt(3)))


@pytest.mark.parametrize(("current_pct", "expected"), [(0.5, 0.003 - 0.004j), (0, 0.003)])
def test_magnetising_admittance(current_pct, expected):
    found = unit(rating_kva=1000, no_load_loss_kw=3, no_load_current_pct=current_pct)

    assert found.magnetising_pu == pytest.approx(expected)


def test_a_leg_of_the_star_may_be_negative():
    assert star_legs([10j, 18j, 6j]) == (11j, -1j, 7j)


@pytest.mark.parametrize(
    ("fields", "kva"),
    [
        ({"power_kw": 80, "power_factor": 0.8}, 80 + 60j),
        ({"power_kva": 100, "power_factor": 0.8, "leading": True}, 80 - 60j),
        ({"power_kw": 80, "reactive_kvar": -10}, 80 - 10j),
        ({"power_kva": 100}, 95 + 31.22499j),
    ],
)
def test_a_loads_power(fields, kva):
    assert Load(id="d", bus="a", **fields).nominal_kva == pytest.approx(kva)
