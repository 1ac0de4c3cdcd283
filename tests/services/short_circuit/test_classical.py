"""The classical method, and awkward networks. Closed forms were worked out apart from the code."""

from math import exp, pi, sqrt

import pytest

import unifilar
from tests.references import agrees
from tests.services.short_circuit.builders import (
    PHASE_V,
    SOURCE_Z0,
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
from unifilar.schema.short_circuit.kinds import FAULTS

METHOD = "Short circuit, classical"
THESIS = "Aguilar Guarango and Molina Vélez (2019), case 1, Table 5-4"
LINE_Z1, LINE_Z0 = 0.3 + 0.4j, 0.9 + 1.2j
UNIT_OHM = (0.014 + 0.048j) * 0.48**2
REFERRED_OHM = SOURCE_Z1 * (0.48 / 13.8) ** 2
LV_PHASE_V = 480 / sqrt(3)


@pytest.fixture(scope="module")
def plant():
    network = {
        "buses": buses(pole=22, primary=22, secondary=0.46, board=0.46),
        "sources": [source("pole", z1_ohm=[0.3965785, 1.586314], z0_ohm=[0.7080399, 1.7701])],
        "lines": [
            line("pole", "primary", (0.532826, 0.324853), (1.19595, 0.941874), length_m=50),
            line("secondary", "board", (0.0690343, 0.220711), (0.193681, 0.715882), length_m=25),
        ],
        "transformers": [
            transformer(
                "primary", "secondary", rating_kva=400, impedance_pct=4.5, resistance_pct=1.1825
            )
        ],
        "loads": [{"id": "hall", "bus": "board", "power_kva": 370, "motor": {}}],
    }
    return faults(network)["classical"]


@pytest.mark.parametrize(
    ("bus", "printed_a"),
    [
        ("primary", (7663.1754, 7223.2215, 6636.3099, 7755.9969)),
        ("secondary", (10826.964, 10934.6364, 9376.1509, 10882.226)),
        ("board", (8762.8256, 7738.3686, 7588.607, 8359.6457)),
    ],
)
def test_a_published_plant_without_its_motors(plant, bus, printed_a):
    """The thesis rounds sin 120° to 0.866, which is 3e-5 off."""
    for fault, theirs in zip(FAULTS, printed_a, strict=True):
        ours = plant["buses"][bus]["without_motors"][fault]["initial_a"]
        name = f"{fault.replace('_', ' ').capitalize()} fault at the {bus}"
        agrees(
            METHOD, name, ours=ours, theirs=theirs, unit="A", origin="published", source=THESIS,
            rel=5e-5,
        )  # fmt: skip


def test_a_motor_group_feeds_the_first_cycle_from_its_own_rating(plant):
    feed_a = 460 / sqrt(3) / abs(0.25 * (1 / 7 + 1j) * 0.46**2 / 0.37)

    fault = plant["buses"]["board"]["three_phase"]

    assert fault["contributions"]["loads"]["hall"]["in_a"] == pytest.approx(feed_a)
    assert fault["contributions"]["loads"]["hall"]["out_a"] == pytest.approx(8762.8256, rel=1e-5)


def test_the_primary_of_a_delta_star_unit_sees_each_fault_differently(plant):
    unit = plant["transformers"]["t"]

    seen = {f: unit[f]["primary_a"] / unit[f]["secondary_a"] * 22 / 0.46 for f in FAULTS[:3]}

    assert seen == pytest.approx(
        {"three_phase": 1, "line_to_ground": 1 / sqrt(3), "line_to_line": 2 / sqrt(3)}
    )
    assert unit["infinite_bus_a"] == pytest.approx(233.273, abs=5e-4)


@pytest.mark.parametrize("clock", [0, 2, 4, 6, 8, 10])
def test_an_earthed_star_star_unit_passes_a_ground_fault_on_one_phase(clock):
    unit = faults(stepped_down(vector_group=f"YNyn{clock}"))["classical"]["transformers"]["t"]

    fault = unit["line_to_ground"]
    assert fault["primary_a"] == pytest.approx(fault["secondary_a"] * 0.48 / 13.8)


def test_asymmetry_and_peak_follow_x_over_r():
    fault = levels(supplied(), "a")["three_phase"]

    cycles = 0.49 - 0.1 * exp(-5 / 3)
    assert fault["x_r"] == pytest.approx(5)
    assert fault["power_mva"] == pytest.approx(13.8**2 / abs(SOURCE_Z1))
    assert fault["asymmetry_factor"] == pytest.approx(sqrt(1 + 2 * exp(-4 * pi * cycles / 5)))
    assert fault["peak_a"] / fault["initial_a"] == pytest.approx(
        sqrt(2) * (1 + exp(-2 * pi * cycles / 5))
    )


@pytest.mark.parametrize(("z1_ohm", "x_r", "crest"), [([0, 1], 1e4, 2), ([1, 0], 0, 1)])
def test_a_pure_reactance_or_resistance_has_finite_figures(z1_ohm, x_r, crest):
    result = faults(
        supplied(sources=[source(z1_ohm=z1_ohm)]), methods=["classical", "iec60909", "ansi"]
    )

    for method in ("classical", "ansi"):
        fault = result[method]["buses"]["a"]["three_phase"]
        assert fault["x_r"] == pytest.approx(x_r, abs=1e-5)
        assert fault["peak_a"] == pytest.approx(sqrt(2) * crest * PHASE_V, rel=1e-3)
    fault = result["iec60909"]["buses"]["a"]["three_phase"]
    assert fault["kappa"] == pytest.approx(max(crest, 1.02))
    assert fault["thermal_a"] / fault["initial_a"] == pytest.approx(sqrt(2 * crest - 1), rel=2e-3)


def test_the_earth_fault_factor_of_reactances_alone():
    """With k = X0/X1: √3·√(k² + k + 1)/(k + 2) in one ground fault, 3k/(2k + 1) in the other."""
    at = levels(supplied(sources=[source(z1_ohm=[0, 1], z0_ohm=[0, 3])]), "a")

    assert at["earth_fault_factor"] == pytest.approx(max(sqrt(39) / 5, 9 / 7))


def test_a_fault_impedance_is_in_each_loop_and_branch_currents_still_add_up():
    ring = supplied(lines=[line("a", "b"), line("a", "b", id="twin")])
    z1, z0 = SOURCE_Z1 + LINE_Z1 / 2, SOURCE_Z0 + LINE_Z0 / 2

    at = levels(ring, "b", fault_impedance_ohm=5, prefault_pu=1.05)

    volts = 1.05 * PHASE_V
    assert at["three_phase"]["initial_a"] == pytest.approx(volts / abs(z1 + 5))
    assert at["line_to_line"]["initial_a"] == pytest.approx(sqrt(3) * volts / abs(2 * z1 + 5))
    assert at["line_to_ground"]["phase_currents_a"] == pytest.approx(
        [3 * volts / abs(2 * z1 + z0 + 15), 0, 0]
    )
    assert at["two_lines_to_ground"]["ground_a"] == pytest.approx(3 * volts / abs(z1 + 2 * z0 + 30))
    for fault in FAULTS:
        fed = at[fault]["contributions"]["lines"].values()
        assert sum(part["in_a"] for part in fed) == pytest.approx(at[fault]["initial_a"])


def test_a_generator_beyond_the_fault_feeds_from_its_own_side_and_rating():
    network = supplied(lines=[line("a", "b")], generators=[generator("b", rated_kv=13.2)])
    machine_ohm = 0.2 * (1 / 40 + 1j) * 13.2**2 / 10

    fed = levels(network, "a")["three_phase"]["contributions"]

    assert fed["sources"]["utility"]["in_a"] == pytest.approx(PHASE_V / abs(SOURCE_Z1))
    assert fed["lines"]["a_b"]["in_a"] == pytest.approx(PHASE_V / abs(LINE_Z1 + machine_ohm))
    assert fed["lines"]["a_b"]["out_a"] == pytest.approx(PHASE_V / abs(SOURCE_Z1))


def test_a_machine_has_its_own_negative_and_zero_sequences():
    unit = generator(negative_pct=24, z0_z1=0.4, neutral_ohm=10)
    z1 = 0.2 * (1 / 40 + 1j) * 13.8**2 / 10

    at = levels({"buses": buses(a=13.8), "generators": [unit]}, "a", machine_islands=True)

    assert at["line_to_ground"]["initial_a"] == pytest.approx(3 * PHASE_V / abs(2.6 * z1 + 30))


def test_a_converter_adds_its_current_but_no_contribution():
    inverter = {"id": "pv", "bus": "a", "type": "converter", "rating_kva": 2000}
    supply_a, inverter_a = PHASE_V / abs(SOURCE_Z1), 1.2 * 2000 / (sqrt(3) * 13.8)

    fault = levels(supplied(generators=[inverter]), "a")["three_phase"]

    assert fault["initial_a"] == pytest.approx(supply_a + inverter_a)
    assert fault["contributions"] == {
        "sources": {"utility": pytest.approx({"in_a": supply_a, "out_a": inverter_a})}
    }


@pytest.mark.parametrize("group", ["Dd0", "Dy1", "YNd1", "YNy0", "Yyn0"])
def test_a_ground_fault_behind_an_unearthed_winding_draws_nothing(group):
    result = faults(stepped_down(vector_group=group), fault_impedance_ohm=1)

    at = result["classical"]["buses"]["b"]
    assert at["z0_ohm"] is None
    assert (at["line_to_ground"]["initial_a"], at["line_to_ground"]["x_r"]) == (0, None)
    assert at["two_lines_to_ground"]["initial_a"] == pytest.approx(
        240 / abs(UNIT_OHM + REFERRED_OHM)
    )
    assert at["earth_fault_factor"] == pytest.approx(sqrt(3))
    assert "short_circuit.warnings.unearthed" in note_ids(result["warnings"])


def test_capacitance_alone_gives_three_omega_c_e_and_still_a_warning():
    network = stepped_down(vector_group="Dy1") | {"lines": [line("b", "c", c0_nf_per_km=300)]}
    network["buses"] += buses(c=0.48)

    result = faults(network)

    ours = result["classical"]["buses"]["b"]["line_to_ground"]["initial_a"]
    agrees(
        METHOD, "Ground fault with an isolated neutral", ours=ours, unit="A", origin="analytic",
        theirs=3 * 2 * pi * 60 * 300e-9 * LV_PHASE_V, source="3·ω·C0·E", rel=1e-4,
    )  # fmt: skip
    assert "short_circuit.warnings.unearthed" in note_ids(result["warnings"])


def test_neutral_resistors_count_three_times_on_each_side():
    network = stepped_down(vector_group="YNyn0", primary_neutral_ohm=20, secondary_neutral_ohm=2)

    z0 = complex(*levels(network, "b")["z0_ohm"])

    assert z0 == pytest.approx((SOURCE_Z0 + 60) * (0.48 / 13.8) ** 2 + UNIT_OHM + 6)


def test_a_star_delta_unit_earths_its_primary_bus():
    z0 = complex(*levels(stepped_down(vector_group="YNd1", primary_neutral_ohm=4), "a")["z0_ohm"])

    assert z0 == pytest.approx(1 / (1 / SOURCE_Z0 + 1 / ((0.014 + 0.048j) * 13.8**2 + 12)))


def test_two_equal_units_act_as_one_of_half_the_impedance():
    network = supplied(0.48, transformers=[transformer(), transformer(id="twin")])

    assert complex(*levels(network, "b")["z1_ohm"]) == pytest.approx(UNIT_OHM / 2 + REFERRED_OHM)


def test_windings_off_the_bus_voltage_keep_their_ratio_and_the_bus_drives_the_fault():
    network = stepped_down(primary_kv=13.2, secondary_kv=0.5, tap_pct=-5)
    z1 = SOURCE_Z1 * (0.5 / (13.2 * 0.95)) ** 2 + (0.014 + 0.048j) * 0.5**2

    assert levels(network, "b")["three_phase"]["initial_a"] == pytest.approx(LV_PHASE_V / abs(z1))


@pytest.mark.parametrize("percent", [(10, 16, 6), (10, 20, 6), (2, 2, 8)], ids=str)
def test_three_windings_with_a_zero_a_negative_or_a_self_cancelling_leg(percent):
    pairs = [{"rating_kva": 10_000, "impedance_pct": x, "resistance_pct": 0} for x in percent]
    unit = {"id": "t", "buses": ["a", "b", "c"], "vector_group": "YNyn0d1", "pairs": pairs}
    network = supplied(buses=buses(a=13.8, b=4.16, c=2.4), three_winding_transformers=[unit])
    ab, ac, bc = (1j * x / 1000 for x in percent)
    leg_a, leg_b, leg_c = (ab + ac - bc) / 2, (ab + bc - ac) / 2, (ac + bc - ab) / 2
    behind = leg_a + SOURCE_Z0 / 13.8**2

    at = faults(network)["classical"]["buses"]

    assert complex(*at["c"]["z1_ohm"]) == pytest.approx((ac + SOURCE_Z1 / 13.8**2) * 2.4**2)
    fault = at["b"]["three_phase"]
    (fed,) = fault["contributions"]["three_winding_transformers"].values()
    assert fed["in_a"] == pytest.approx(fault["initial_a"])
    z0_pu = leg_b + behind * leg_c / (behind + leg_c)
    assert complex(*at["b"]["z0_ohm"]) == pytest.approx(z0_pu * 4.16**2, rel=1e-5)
    assert at["c"]["z0_ohm"] is None


def test_a_reactor_is_alike_in_all_sequences():
    at = levels(supplied(reactors=[{"id": "x", "from": "a", "to": "b", "reactance_ohm": 2}]), "b")

    assert complex(*at["z1_ohm"]) == pytest.approx(SOURCE_Z1 + 0.025 + 2j)
    assert complex(*at["z0_ohm"]) == pytest.approx(SOURCE_Z0 + 0.025 + 2j)


def test_switched_buses_share_their_results_and_a_shorted_line_carries_nothing():
    switches = [{"id": "s1", "from": "a", "to": "b"}, {"id": "s2", "from": "b", "to": "a"}]

    at = faults(supplied(switches=switches, lines=[line("a", "b")]))["classical"]["buses"]

    assert at["a"] == at["b"]
    fed = at["b"]["three_phase"]["contributions"]
    assert fed.keys() == {"sources", "lines"}
    assert fed["lines"]["a_b"]["in_a"] == pytest.approx(0, abs=1e-6)


def test_single_phase_regulators_join_their_buses_on_their_own_phases():
    regulators = [{"id": p, "from": "a", "to": "b", "phases": p, "taps": 8} for p in "ab"]

    result = faults(supplied(regulators=regulators))

    at = result["classical"]["buses"]
    assert at["b"]["line_to_line"] == at["a"]["line_to_line"]
    assert at["b"]["three_phase"] is None
    assert "short_circuit.assumed.regulators" in note_ids(result["assumptions"])


def test_a_lateral_has_only_the_faults_of_its_phases():
    at = levels(supplied(lines=[line("a", "b", phases="c")]), "b")

    loop_ohm = (2 * (SOURCE_Z1 + LINE_Z1) + SOURCE_Z0 + LINE_Z0) / 3
    assert at["line_to_ground"]["initial_a"] == pytest.approx(PHASE_V / abs(loop_ohm))
    assert [fault for fault in FAULTS if at[fault]] == ["line_to_ground"]


def test_phases_entered_as_separate_lines_are_warned_of():
    lines = [line("a", "b", id=phase, phases=phase) for phase in "abc"]

    (warning,) = faults(supplied(lines=lines))["warnings"]

    assert warning["id"] == "short_circuit.warnings.partial_lines"


@pytest.mark.parametrize("method", ["classical", "iec60909", "ansi"])
def test_a_bus_that_is_cut_off_is_dead_even_with_a_generator(method):
    network = supplied(lines=[line("a", "b", in_service=False)], generators=[generator("b")])

    result = faults(network, methods=[method])

    at = result[method]["buses"]["b"]
    assert (at["energized"], at["z1_ohm"]) == (False, None)
    for name, value in at["three_phase"].items():
        if name not in ("phase_currents_a", "interrupting"):
            assert value == (0 if name.endswith("_a") else None)
    assert "network.dead_buses" in note_ids(result["warnings"])
    assert levels(network, "b", method, machine_islands=True)["three_phase"]["initial_a"] > 0


def test_a_standby_source_feeds_only_its_own_island():
    standby = {"id": "standby", "bus": "b", "z1_ohm": [0, 4]}
    switch = {"id": "s", "from": "a", "to": "b", "closed": False}

    at = levels(supplied(sources=[source(), standby], switches=[switch]), "b")

    assert at["three_phase"]["initial_a"] == pytest.approx(PHASE_V / 4)


@pytest.mark.parametrize("length_m", [1e-3, 1e-15])
def test_a_very_short_line_costs_no_accuracy(length_m):
    at = faults(supplied(lines=[line("a", "b", length_m=length_m)]))["classical"]["buses"]

    expected_a = PHASE_V / abs(SOURCE_Z1 + LINE_Z1 * length_m / 1000)
    fault = at["b"]["three_phase"]
    assert fault["initial_a"] == pytest.approx(expected_a, rel=1e-12)
    assert fault["contributions"]["lines"]["a_b"]["in_a"] == pytest.approx(expected_a, rel=1e-12)


@pytest.mark.parametrize(
    ("lines", "code"),
    [
        ([line("a", "b", id=name, length_m=1e-13) for name in "xy"], "ill_conditioned"),
        ([line("a", "b", (0, 1)), line("a", "b", (0, -1), id="y")], "singular_network"),
    ],
)
def test_what_cannot_be_calculated_is_a_named_error(lines, code):
    result = unifilar.run({"network": supplied(lines=lines), "short_circuit": {}})

    assert [error["code"] for error in result["errors"]] == [code]
