"""IEC 60909. Closed forms were worked out apart from the code."""

from math import exp, hypot, log, sqrt

import pytest

from tests.references import agrees
from tests.services.short_circuit.builders import (
    PHASE_V,
    SOURCE_Z1,
    buses,
    faults,
    generator,
    levels,
    line,
    source,
    stepped_down,
    supplied,
    transformer,
)
from tests.support import note_ids

METHOD = "Short circuit, IEC 60909"
REPORT = "IEC TR 60909-4, as the tests of pandapower and PowSyBl quote it"
THESIS = "Olivares Hernández and Solis Apolinar (2005), section 7.2"


def iec(network, bus="a", **options):
    return levels(network, bus, "iec60909", **options)


def alone(kind, machine, kv=13.8, **options):
    network = {"buses": buses(a=kv), kind: [{"id": "m", **machine, "bus": "a"}]}
    return iec(network, machine_islands=True, **options)["three_phase"]


def published(quantity, ours, theirs, source=REPORT, **tolerance):
    unit = "" if quantity.startswith("K") else "A"
    agrees(
        METHOD, quantity, ours=ours, theirs=theirs, unit=unit, origin="published", source=source,
        **tolerance,
    )  # fmt: skip


@pytest.fixture(scope="module")
def report_network():
    """The report's 380/110/30/10 kV network, in positive sequence."""
    spans = [(2, 3, 20, 0.12, 0.39), (3, 4, 10, 0.12, 0.39), (2, 5, 2.5, 0.12, 0.39)]
    spans += [(5, 3, 10, 0.096, 0.388), (5, 4, 15, 0.12, 0.386), (6, 7, 1, 0.082, 0.086)]
    pairs = [
        {"rating_kva": kva, "impedance_pct": z, "resistance_pct": r}
        for kva, z, r in ((350_000, 21, 0.26), (50_000, 10, 0.16), (50_000, 7, 0.16))
    ]
    unit_fields = ("id", "from", "to", "rating_kva", "impedance_pct", "primary_kv", "secondary_kv")
    units = [("t1", "b4", "g1", 150_000, 16, 115, 21), ("t2", "b3", "g2", 100_000, 12, 120, 10.5)]
    units += [(name, "b5", "b6", 31_500, 12, 115, 10.5) for name in ("t5", "t6")]
    fields = ("id", "rating_kva", "rated_kv", "subtransient_pct", "x_r", "rated_power_factor")
    g1, g2, g3 = (
        {"bus": row[0], **dict(zip(fields, row, strict=True))}
        for row in (
            ("g1", 150_000, 21, 14, 205.8, 0.85),
            ("g2", 100_000, 10.5, 16, 35.28, 0.9),
            ("b6", 10_000, 10.5, 10, 61.25, 0.8),
        )
    )
    motor = {"bus": "b7", "rating_kva": 2321.478, "shaft_kw": 2000, "locked_rotor_ratio": 5.2}
    large = {"rating_kva": 5827.506, "shaft_kw": 5000, "locked_rotor_ratio": 5, "poles": 2}
    network = {
        "buses": buses(b1=380, b2=110, b3=110, b4=110, b5=110, b6=10, b7=10, b8=30, b9=30)
        + buses(g1=20, g2=10),
        "sources": [
            {"id": "q1", "bus": "b1", "short_circuit_ka": 38},
            {"id": "q2", "bus": "b5", "short_circuit_ka": 16},
        ],
        "lines": [line(f"b{i}", f"b{j}", z1, length_m=1000 * km) for i, j, km, *z1 in spans],
        "transformers": [
            dict(zip(unit_fields, row, strict=True))
            | {"resistance_pct": 0.5, "on_load_tap_changer": row[0] == "t1"}
            for row in units
        ],
        "three_winding_transformers": [
            {"id": end, "buses": ["b1", "b2", end], "rated_kv": [400, 120, 30], "pairs": pairs}
            | {"vector_group": "YNy0d5"}
            for end in ("b8", "b9")
        ],
        "generators": [
            g1 | {"unit_transformer": "t1"},
            g2 | {"unit_transformer": "t2", "voltage_range_pct": 7.5},
            g3,
        ],
        "motors": [motor | {"id": "m1"} | large, motor | {"id": "m2"}, motor | {"id": "m3"}],
    }
    options = {"faults": ["three_phase"], "iec60909": {"min_delay_s": 0.1}}
    return faults(network, 50, methods=["iec60909"], **options)["iec60909"]


@pytest.mark.parametrize(
    ("bus", "initial_a", "peak_a"),
    [
        ("b1", 40644.7, 100567.7),
        ("b3", 19673.0, 45811.1),
        ("b4", 16227.7, 36842.7),
        ("b6", 37562.9, 98143.4),
        ("b7", 25589.5, 51689.9),
        ("b8", 13577.8, 36922.7),
    ],
)
def test_the_standards_test_network(report_network, bus, initial_a, peak_a):
    fault = report_network["buses"][bus]["three_phase"]

    published(f"Initial current at bus {bus[1]}", fault["initial_a"], initial_a, rel=1e-5)
    published(f"Peak by method C at bus {bus[1]}", fault["peak_a"], peak_a, rel=1e-5)


def test_correction_factors_of_the_test_network(report_network):
    factors = report_network["correction_factors"]

    published("KS, with a tap changer", factors["generators"]["g1"], 0.995975, rel=2e-6)
    published("KSO, without one", factors["generators"]["g2"], 0.876832, rel=2e-6)
    assert factors["transformers"]["t2"] == factors["generators"]["g2"]
    assert factors["three_winding_transformers"]["b8"] == pytest.approx(
        [0.928072, 0.985856, 1.00289], rel=2e-6
    )


def test_unit_buses_and_meshed_breaking_currents_of_the_test_network(report_network):
    """The figures that other programs' tests list for this network."""
    at = {bus: found["three_phase"] for bus, found in report_network["buses"].items()}

    assert at["g1"]["initial_a"] == pytest.approx(52443.8, rel=1e-5)
    assert at["g2"]["peak_a"] == pytest.approx(210315.9, rel=1e-5)
    assert at["b4"]["breaking_a"] == pytest.approx(16017.0, rel=1e-4)
    assert at["b6"]["steady_a"] == pytest.approx(34355.9, rel=1e-5)


def test_a_generator_at_its_terminals():
    """The thesis rounds its per-unit impedances to four decimals."""
    unit = {"rating_kva": 110_000, "subtransient_pct": 16, "rated_power_factor": 0.85}

    fault = alone("generators", unit | {"x_r": 80, "iec_x_r": 20})

    published("Breaking current of a generator", fault["breaking_a"], 24193.6, THESIS, rel=5e-4)
    published("DC component of a generator", fault["dc_a"], 17158.6, THESIS, rel=5e-4)
    assert fault["peak_a"] == pytest.approx(82058.6, rel=5e-4)


@pytest.mark.parametrize(("poles", "delay_s", "breaking_a"), [(4, 0.05, 196.8), (2, 0.03, 312.2)])
def test_an_induction_motor_at_its_terminals(poles, delay_s, breaking_a):
    """The thesis's 320 hp motors; the second figure mends its interpolation of q."""
    motor = {"rating_kva": 285, "shaft_kw": 238.72, "poles": poles}

    fault = alone("motors", motor, 2.3, iec60909={"min_delay_s": delay_s})

    assert fault["initial_a"] == pytest.approx(471.2, rel=5e-4)
    assert fault["breaking_a"] == pytest.approx(breaking_a, rel=5e-4)
    assert fault["steady_a"] == 0


def test_the_peak_takes_the_fictitious_resistance_and_the_dc_the_real_one():
    fault = alone("generators", generator(x_r=80))

    assert fault["kappa"] == pytest.approx(1.02 + 0.98 * exp(-3 * 0.07))
    assert fault["dc_a"] / fault["initial_a"] == pytest.approx(sqrt(2) * exp(-18.84956 / 80))


def test_a_lone_generator_settles_at_lambda_times_its_rated_current():
    fault = alone("generators", generator(synchronous_pct=160))

    rated_a = 10_000 / (sqrt(3) * 13.8)
    ratio = fault["initial_a"] / rated_a
    limit = 1.6 * sqrt(1 + 2 * 1.6 * 0.6 + 1.6**2) / (1.6 - 0.2 + (1 + 0.2 * 0.6) / ratio)
    assert fault["steady_a"] == pytest.approx(limit * rated_a)


def test_a_drive_feeds_the_first_cycle_only():
    drive = {"id": "d", "bus": "a", "type": "drive", "rating_kva": 3000}
    network = supplied(sources=[source(z1_ohm=[0.1, 1])], motors=[drive])
    supply_a, drive_a = 1.1 * PHASE_V / hypot(0.1, 1), 1.1 * 3 * 3000 / (sqrt(3) * 13.8)

    fault = iec(network)["three_phase"]

    assert fault["initial_a"] == pytest.approx(supply_a + drive_a)
    assert fault["breaking_a"] == pytest.approx(supply_a, rel=2e-3)
    assert fault["steady_a"] == pytest.approx(supply_a)


def test_a_motor_group_takes_the_standards_defaults():
    network = stepped_down() | {"loads": [{"id": "l", "bus": "b", "power_kva": 500, "motor": {}}]}

    feeds = faults(network, methods=["iec60909"])["iec60909"]["feeds"]

    r, x = feeds["loads"]["l"]["z1_ohm"]
    assert (hypot(r, x), r / x) == pytest.approx((0.2 * 0.48**2 / 0.5, 0.42))


def test_a_converter_has_no_offset_and_no_decay_and_is_not_in_the_minimum():
    inverter = {"id": "pv", "bus": "a", "type": "converter", "rating_kva": 2000}
    added_a = 1.2 * 2000 / (sqrt(3) * 13.8)

    without, at = iec(supplied()), iec(supplied(generators=[inverter]))

    names = ("peak_a", "peak_b_a", "breaking_a", "steady_a", "dc_a")
    gain = {name: at["three_phase"][name] - without["three_phase"][name] for name in names}
    assert [gain["peak_a"], gain["peak_b_a"]] == pytest.approx([sqrt(2) * added_a] * 2)
    assert [gain["breaking_a"], gain["steady_a"]] == pytest.approx([added_a] * 2)
    assert gain["dc_a"] == pytest.approx(0, abs=1e-6)
    assert at["min"] == without["min"]


def test_a_source_gives_back_the_currents_entered():
    supply = source(short_circuit_ka=12, ground_fault_ka=9, x0_r0=3, min_short_circuit_mva=100)

    at = iec(supplied(sources=[supply]))

    assert at["three_phase"]["initial_a"] == pytest.approx(12_000)
    assert at["line_to_ground"]["initial_a"] == pytest.approx(9000)
    assert at["min"]["three_phase"]["power_mva"] == pytest.approx(100)


def test_the_minimum_has_hot_lines_and_neither_motors_nor_factors_nor_taps():
    network = stepped_down(tap_pct=5) | {
        "buses": buses(a=13.8, b=0.48, c=0.48),
        "lines": [line("b", "c", length_m=50, end_temperature_c=120)],
        "motors": [{"id": "m", "bus": "c", "rating_kva": 300}],
    }
    z1 = SOURCE_Z1 * (0.48 / 13.8) ** 2 + (0.014 + 0.048j) * 0.48**2 + 0.05 * (0.3 * 1.4 + 0.4j)

    at = iec(network, "c", fault_impedance_ohm=0.01, iec60909={"lv_tolerance_pct": 6})

    assert (at["c"], at["min"]["c"]) == (1.05, 0.95)
    assert at["min"]["three_phase"]["initial_a"] == pytest.approx(
        0.95 * 480 / sqrt(3) / abs(z1 + 0.01)
    )


def test_the_correction_factor_spares_a_neutral_resistor():
    factor = 0.95 * 1.1 / (1 + 0.6 * 0.048)

    z0 = complex(*iec(stepped_down(secondary_neutral_ohm=2), "b")["z0_ohm"])

    assert z0 == pytest.approx(factor * (0.014 + 0.048j) * 0.48**2 + 6)


def test_a_ground_fault_has_its_peak_and_thermal_currents():
    kappa = 1.02 + 0.98 * exp(-3 * 0.2)
    heat = (exp(4 * 60 * 0.1 * log(kappa - 1)) - 1) / (2 * 60 * 0.1 * log(kappa - 1))

    fault = iec(supplied(), duration_s=0.1)["line_to_ground"]

    initial_a = fault["initial_a"]
    assert fault["peak_a"] == pytest.approx(kappa * sqrt(2) * initial_a)
    assert fault["thermal_a"] == pytest.approx(sqrt(heat + 1) * initial_a)
    assert fault["breaking_a"] == fault["steady_a"] == initial_a


@pytest.mark.parametrize(
    ("circuits", "z1", "margin"), [(1, (0.3, 0.4), 1), (2, (0.3, 0.4), 1.15), (2, (0.1, 0.4), 1)]
)
def test_method_b_takes_its_margin_only_in_a_resistive_mesh(circuits, z1, margin):
    lines = [line("a", "b", z1, id=f"l{number}") for number in range(circuits)]

    fault = iec(supplied(lines=lines), "b")["three_phase"]

    assert fault["peak_b_a"] == pytest.approx(
        margin * fault["kappa_b"] * sqrt(2) * fault["initial_a"]
    )


def test_what_the_standard_does_not_cover_is_warned_of():
    network = {
        "buses": buses(a=13.8, b=6.6, c=0.05),
        "sources": [source(short_circuit_mva=100, min_short_circuit_mva=200)],
        "transformers": [transformer(), transformer("b", "c", id="aux")],
        "generators": [generator("b", unit_transformer="t", x_r=None)],
    }

    result = faults(network, methods=["iec60909"], prefault="power_flow")

    assert {name.rpartition(".")[2] for name in note_ids(result["warnings"])} == {
        "auxiliaries",
        "iec_range",
        "minimum_above_maximum",
        "prefault_ignored",
        "standard_r_x",
    }
