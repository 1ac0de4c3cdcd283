"""Impedances and ratings of lines."""

from math import log, pi

import numpy as np
import pytest

from tests.references import agrees
from unifilar.network.carson import Wire, kron_reduce, primitive_matrix_ohm_per_km
from unifilar.network.lines import LineModels, line_ampacity_a, sequence_impedances
from unifilar.schema.network import Network

KM_PER_MILE, M_PER_FOOT = 1.609344, 0.3048
THESIS = "Aguilar Guarango and Molina Vélez (2019), Tables 5-2 and 5-18, Figures 4.6 and 4.7"


def models(frequency_hz=60, earth_resistivity_ohm_m=100, **fields):
    line = {"id": "l", "from": "a", "to": "b", "length_m": 1000, **fields}
    network = {"buses": [], "lines": [line], "earth_resistivity_ohm_m": earth_resistivity_ohm_m}
    return LineModels(Network.model_validate(network), frequency_hz)


def sequences(**fields):
    found = models(**fields)
    return found.z1_ohm_per_km[0], found.z0_ohm_per_km[0]


def cable(kind, size, **fields):
    return {"type": kind, "size": size, **fields}


@pytest.mark.parametrize(
    ("kind", "size", "parallel", "z1", "z0"),
    [
        ("xlpe_25kv", "2", 1, 0.53283 + 0.32485j, 1.19595 + 0.94187j),
        ("ttu", "2/0", 1, 0.26104 + 0.29478j, 0.61677 + 0.97052j),
        ("ttu", "250", 1, 0.13906 + 0.26986j, 0.3548 + 0.857j),
        ("ttu", "500", 1, 0.06947 + 0.24358j, 0.19089 + 0.77479j),
        ("ttu", "4/0", 2, 0.08208 + 0.2296j, 0.22562 + 0.74148j),
        ("ttu", "3/0", 3, 0.06903 + 0.22071j, 0.19368 + 0.71588j),
    ],
)
def test_catalogue_cables_match_the_thesis(kind, size, parallel, z1, z0):
    """It prints four decimals of ohms per mile, here divided by 1.609344."""
    ours = sequences(cable=cable(kind, size, parallel=parallel))

    assert ours == pytest.approx((z1, z0), abs=1.5e-4)
    agrees(
        "Line impedances",
        f"|Z0| of {parallel} × {size} {kind} in a duct bank",
        ours=abs(ours[1]),
        theirs=abs(z0),
        origin="published",
        source=THESIS,
        unit="Ω/km",
        abs=1.5e-4,
    )


@pytest.mark.parametrize(
    ("conductors", "z1", "z0"),
    [
        (
            cable("ttu", "3/0", parallel=3, neutral_parallel=1),
            0.0690666 + 0.22072j,
            0.36627 + 0.85761j,
        ),
        (cable("ttu", "250", parallel=4), 0.0347813 + 0.191357j, 0.10562 + 0.63292j),
        (cable("ttu", "350", layout="trefoil"), 0.0993117 + 0.0952908j, 0.32671 + 0.44654j),
        (cable("xlpe_25kv", "4/0", neutral_size="2"), 0.174065 + 0.276811j, 0.83896 + 0.87286j),
        (cable("acsr", "3/0", neutral_size="1/0"), 0.328154 + 0.43507j, 0.69601 + 1.3006j),
        (cable("bare_copper", "2", neutral_parallel=0), 0.523 + 0.46634j, 0.70065 + 1.9316j),
    ],
)
def test_other_arrangements_match_opendss(conductors, z1, z0):
    """Its line constants (DSS C-API 0.14.5), with the modified Carson earth model."""
    assert sequences(cable=conductors) == pytest.approx((z1, z0), rel=2e-4)


def test_carson_and_kron_give_the_ieee_4_node_line():
    """336,400 26/7 ACSR with a 4/0 6/1 neutral, on the feeder's pole."""
    phase, neutral = (0.306, 0.0244), (0.592, 0.00814)
    wires = [
        Wire((x * M_PER_FOOT, y * M_PER_FOOT), r / KM_PER_MILE, gmr * M_PER_FOOT)
        for x, y, (r, gmr) in ((-4, 28, phase), (-1.5, 28, phase), (3, 28, phase), (0, 24, neutral))
    ]

    primitive = primitive_matrix_ohm_per_km(wires, frequency_hz=60, earth_resistivity_ohm_m=100)

    published = [
        [0.4576 + 1.0780j, 0.1560 + 0.5017j, 0.1535 + 0.3849j],
        [0.1560 + 0.5017j, 0.4666 + 1.0482j, 0.1580 + 0.4236j],
        [0.1535 + 0.3849j, 0.1580 + 0.4236j, 0.4615 + 1.0651j],
    ]
    assert kron_reduce(primitive, 3) * KM_PER_MILE == pytest.approx(np.array(published), abs=1.5e-4)


def test_a_lone_wire_with_earth_return_at_50_hz():
    """Size 2 copper over 1000 Ω·m, whose return lies 658.9·√20 m deep."""
    wire = cable("bare_copper", "2", neutral_parallel=0)

    z1, z0 = sequences(cable=wire, phases="b", frequency_hz=50, earth_resistivity_ohm_m=1000)

    expected = complex(0.523 + pi**2 * 50e-4, 4 * pi * 50e-4 * log(658.9 * 20**0.5 / 2.6914e-3))
    assert z1 == z0 == pytest.approx(expected)


def test_sequence_values_are_the_diagonal_of_the_transformed_matrix():
    matrix = models(cable=cable("acsr", "2")).phase_matrices_ohm_per_km[0]
    fortescue = np.exp(-2j * pi / 3 * np.outer(range(3), range(3)))

    z0, z1, _ = np.diag(np.linalg.inv(fortescue) @ matrix @ fortescue)

    assert sequence_impedances(matrix) == pytest.approx((z1, z0))


def test_a_typed_line_lies_on_its_own_phases():
    found = models(z1_ohm_per_km=[1, 2], z0_ohm_per_km=[4, 8], phases="ca", parallel=2)

    expected = np.array([[2, 0, 1], [0, 0, 0], [1, 0, 2]]) * (1 + 2j) / 2
    assert found.phase_matrices_ohm_per_km[0] == pytest.approx(expected)


def test_a_typed_matrix_runs_in_a_b_c_order_whatever_the_name_of_its_phases():
    found = models(z_matrix_ohm_per_km=[[[2, 0], [1, 0]], [[1, 0], [3, 0]]], phases="ca")

    assert found.phase_matrices_ohm_per_km[0].tolist() == [[2, 0, 1], [0, 0, 0], [1, 0, 3]]


def test_a_missing_z0_is_three_times_z1():
    assert sequences(z1_ohm_per_km=[1, 2]) == (1 + 2j, 3 + 6j)


@pytest.mark.parametrize("conductors", [cable("acsr", "2"), cable("ttu", "2", layout="trefoil")])
def test_parallels_that_share_no_duct_are_separate_circuits(conductors):
    single = np.array(sequences(cable=conductors))

    assert sequences(cable=conductors | {"parallel": 3}, parallel=2) == pytest.approx(single / 6)


def test_capacitance_grows_with_length_and_circuits():
    found = models(z1_ohm_per_km=[1, 1], c1_nf_per_km=100, length_m=3000, parallel=2)

    assert (found.b1_s[0], found.b0_s[0]) == pytest.approx((120 * pi * 600e-9,) * 2)


@pytest.mark.parametrize(
    ("fields", "amperes"),
    [
        ({"cable": cable("ttu", "4/0", parallel=3)}, 3 * 230),
        ({"cable": cable("ttu", "250", parallel=4)}, 0.8 * 4 * 255),
        ({"cable": cable("ttu", "250", parallel=4, layout="trefoil")}, 4 * 255),
        ({"cable": cable("ttu", "250"), "ampacity_a": 200, "derating": 0.9, "parallel": 2}, 360),
        ({"cable": cable("bare_copper", "350")}, None),
        ({"z1_ohm_per_km": [1, 1]}, None),
    ],
)
def test_ratings(fields, amperes):
    assert line_ampacity_a(models(**fields).network.lines[0]) == pytest.approx(amperes)
