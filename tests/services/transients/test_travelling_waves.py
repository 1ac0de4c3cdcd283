"""Lines, against lattice diagrams and the steady-state equations."""

from math import cos, log, pi, sqrt

import pytest

from tests.references import agrees
from tests.services.transients.builders import (
    SINE,
    at,
    circuit,
    current,
    element,
    line,
    ramp,
    resistor,
    section,
    solve,
    through,
    voltage,
)
from tests.support import note_ids


def test_a_mismatched_line_follows_its_lattice_diagram():
    elements = [
        voltage("s", 100, resistance_ohm=100),
        line("l", "s", "r", 1e-6, 400),
        resistor("r", "r", 1200),
    ]

    probe = solve(elements, [at("r", 5e-7, 2e-6, 4e-6, 6e-6)], step_s=7e-9, duration_s=7e-6)[
        "probes"
    ]["r"]

    # 80 kV enter. The load passes 1.5 times that, and a round trip reflects 0.5 × −0.6 of it.
    assert probe["values_kv"][:3] == pytest.approx([0, 120, 84])
    agrees(
        "transients",
        "Mismatched line, third arrival",
        ours=probe["values_kv"][3],
        theirs=120 * (1 - 0.3 + 0.09),
        unit="kV",
        rel=1e-6,
        origin="analytic",
        source="Bewley's lattice diagram",
    )


@pytest.mark.parametrize("travel_s", [1e-8, 1.5e-8, 1.234e-7])
def test_travel_time_is_never_rounded(travel_s):
    elements = [
        current("s", 1, ramp(1e-6)),
        line("l", "s", "r", travel_s, 100),
        resistor("r", "r", 100),
    ]

    probe = solve(elements, [at("r", 5e-7)], step_s=1e-8, duration_s=1e-6)["probes"]["r"]

    assert probe["values_kv"] == pytest.approx([100 * (5e-7 - travel_s) / 1e-6])


def test_a_surge_couples_to_its_neighbour_and_doubles_at_the_open_end():
    wires = [{"x_m": 0, "height_m": height_m, "radius_mm": 10} for height_m in (12, 10)]
    span = element("line", "l", ["a", "b"], ["a2", "b2"], length_m=300, conductors=wires)

    probes = solve([current("a", 1), span], [at("a"), at("b2")], step_s=1e-8, duration_s=1.5e-6)[
        "probes"
    ]

    assert probes["a"]["peak_kv"] == pytest.approx(60 * log(24 / 0.01))
    assert probes["b2"]["peak_kv"] == pytest.approx(2 * 60 * log(22 / 2))


def test_each_mode_of_a_balanced_line_has_its_own_speed():
    def balanced(own, mutual):
        return [[own if i == j else mutual for j in range(3)] for i in range(3)]

    span = element(
        "line",
        "l",
        ["a", "b", "c"],
        ["a2", "b2", "c2"],
        length_m=1e5,
        inductance_h_per_km=balanced(2e-3, 1e-3),
        capacitance_f_per_km=balanced(1e-8, -2e-9),
    )

    probe = solve(
        [current("a", 3), span], [at("b2", 3.4e-4, 3.5e-4, 4.85e-4, 4.95e-4)], duration_s=6e-4
    )["probes"]["b2"]

    # The aerial modes arrive after 346 µs and the ground mode after 490 µs.
    aerial_ohm, ground_ohm = sqrt(1e-3 / 1.2e-8), sqrt(4e-3 / 6e-9)
    assert probe["values_kv"] == pytest.approx(
        [0, -2 * aerial_ohm, -2 * aerial_ohm, 2 * (ground_ohm - aerial_ohm)]
    )


@pytest.mark.parametrize(
    "kind",
    [
        {"surge_impedance_ohm": [[400, 100], [100, 300]]},
        {
            "inductance_h_per_km": [[2e-3, 5e-4], [5e-4, 2e-3]],
            "capacitance_f_per_km": [[1e-8, -1e-9], [-1e-9, 1e-8]],
        },
    ],
)
def test_a_lossy_line_settles_to_its_direct_current_drop(kind):
    span = element(
        "line", "l", ["s", "ground"], ["r", "idle"], length_m=300, resistance_ohm=20, **kind
    )
    elements = [voltage("s", 10), span, resistor("r", "r", 380), resistor("r2", "idle", 300)]

    probes = solve(elements, [at("r", 2e-4), at("idle", 2e-4)], step_s=1e-7, duration_s=2e-4)[
        "probes"
    ]

    assert probes["r"]["values_kv"] + probes["idle"]["values_kv"] == pytest.approx(
        [9.5, 0], abs=1e-4
    )


@pytest.mark.parametrize("duration_s", [0.04, 2e-4])
def test_an_open_line_starts_in_its_ferranti_rise_even_if_the_run_is_shorter_than_it(duration_s):
    elements = [voltage("s", 100, SINE), line("l", "s", "r", 1.0042e-3, 400)]

    probe = solve(
        elements, [at("r", duration_s)], step_s=1e-5, duration_s=duration_s, initial="steady_state"
    )["probes"]["r"]

    crest_kv = 100 / cos(120 * pi * 1.0042e-3)
    assert probe["values_kv"] == pytest.approx([crest_kv * cos(120 * pi * duration_s)], rel=1e-5)


def test_a_lossy_line_started_in_steady_state_repeats_each_cycle():
    span = line("l", ["s", "b"], ["r", "ground"], 1e-3, [[400, 100], [100, 300]], resistance_ohm=60)
    elements = [voltage("s", 100, SINE), span, resistor("r", "r", 900)]

    probe = solve(
        elements, [at("r", 5e-4, 0.1005)], step_s=1e-5, duration_s=0.11, initial="steady_state"
    )["probes"]["r"]

    assert probe["values_kv"][0] == pytest.approx(probe["values_kv"][1], rel=1e-5)


@pytest.mark.parametrize(("ohm", "warned"), [(159, set()), (161, {"transients.lossy_line"})])
def test_too_much_lumped_resistance_is_warned_of(ohm, warned):
    elements = [voltage("s", 1), line("l", "s", None, 1e-5, 400, resistance_ohm=ohm)]

    assert note_ids(section(circuits=[circuit(elements)])["warnings"]) == warned


def test_modes_too_skewed_to_share_the_resistance_fairly_are_warned_of():
    """These two unlike conductors, of 20 Ω each, act as 30 Ω and 15 Ω."""
    span = element(
        "line",
        "l",
        ["s", "ground"],
        length_m=300,
        resistance_ohm=20,
        inductance_h_per_km=[[2e-3, 5e-4], [5e-4, 1e-3]],
        capacitance_f_per_km=[[1e-8, -1e-9], [-1e-9, 2e-8]],
    )

    result = section(
        circuits=[circuit([voltage("s", 30), span], [through("e", 1e-3)], step_s=1e-7)]
    )

    assert result["circuits"]["c"]["probes"]["e"]["values_ka"] == pytest.approx([1], rel=1e-4)
    assert "by up to 50 %" in result["warnings"][0]["message"]


def test_one_conductors_inductance_and_capacitance_may_be_plain_numbers():
    """√(L/C) is 400 Ω and √(L·C) is 4 µs/km; the open end doubles the wave."""
    per_km = {"inductance_h_per_km": 1.6e-3, "capacitance_f_per_km": 1e-8}
    cable = element("line", "l", "a", "b", length_m=1000, **per_km)

    found = solve([current("a", 1), cable], [at("b", 3e-6, 6e-6)], step_s=1e-7, duration_s=7e-6)

    assert found["probes"]["b"]["values_kv"] == pytest.approx([0, 800])
