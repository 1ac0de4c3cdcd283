"""What is refused, where, and in what words."""

import random

import numpy as np
import pytest

import unifilar
from tests.services.transients.builders import (
    SINE,
    WIRE,
    at,
    capacitor,
    circuit,
    current,
    element,
    inductor,
    line,
    one_wire,
    ramp,
    resistor,
    shielded,
    solve,
    study,
    through,
    voltage,
)
from tests.support import refusals
from unifilar_transients.solver import steady_state

SOUND = [voltage("a", 1), resistor("r", "a", 1)]
PAIR = {"from_node": ["a", "b"], "to": ["c", "d"], "length_m": 1000}
UNIT = [[1e-3, 0], [0, 1e-3]]
BREAKER = {"id": "t", "voltage_kv": 15, "fault_ka": 12}
BANK = {"id": "b", "voltage_kv": 13.8, "short_circuit_mva": 150, "rating_kvar": 1200}


def wave(shape, **fields):
    return current("a", 1, {"shape": shape, **fields})


@pytest.mark.parametrize(
    ("faulty", "field", "words"),
    [
        (resistor("x", "a", -1), "/resistance_ohm", "must be"),
        (inductor("x", "a", 0), "/inductance_h", "above 0"),
        (capacitor("x", "a", 0), "/capacitance_f", "above 0"),
        (line("x", "a", "b", 0, 400), "/length_m", "above 0"),
        (resistor("x", "ground", 1), "/from", "both of its ends"),
        (element("resistr", "x", "a"), "/type", "did you mean `resistor`"),
        (element("gap", "x", "a"), "", "`cfo_kv`, `length_m`"),
        (element("arrester", "x", "a", arrester="pdv65_1"), "/arrester", "`pdv65_10`"),
        (
            element("arrester", "x", "a", arrester="pdv65_10", energy_j=1),
            "/energy_j",
            "`energy_kj`",
        ),
        (element("arrester", "x", "a", currents_ka=[1]), "/voltages_kv", "missing"),
        (
            element("arrester", "x", "a", currents_ka=[0, 1], voltages_kv=[5, 9]),
            "/currents_ka/0",
            "rise strictly",
        ),
        (
            element("arrester", "x", "a", currents_ka=[1, 2], voltages_kv=[9]),
            "/voltages_kv",
            "2 currents",
        ),
        (
            element("arrester", "x", "a", currents_ka=[1, 2], voltages_kv=[9, 9]),
            "/voltages_kv/1",
            "rise strictly",
        ),
        (
            element(
                "arrester",
                "x",
                "a",
                arrester={"rated_kv": 10, "mcov_kv": 8, "nominal_ka": 5, "residual_kv": 16},
            ),
            "/arrester/residual_kv",
            "must be above",
        ),
        (
            element("saturable_inductor", "x", "a", currents_ka=[2, 1], fluxes_wb=[1, 2]),
            "/currents_ka/1",
            "rise strictly",
        ),
        (line("x", "a", "b", 3.3339e-7, 400), "/length_m", "allowed is 3.333e-07 s"),
        (line("x", ["a", "b"], "c", 1e-5, UNIT), "/to", "which has 2"),
        (element("line", "x", **PAIR, surge_impedance_ohm=400), "/surge_impedance_ohm", "2 by 2"),
        (
            element("line", "x", **PAIR, surge_impedance_ohm=[[4, 1], [2, 4]]),
            "/surge_impedance_ohm",
            "symmetric",
        ),
        (
            element("line", "x", **PAIR, surge_impedance_ohm=[[4, 5], [5, 4]]),
            "/surge_impedance_ohm",
            "positive definite",
        ),
        (
            element("line", "x", **PAIR, inductance_h_per_km=UNIT),
            "/inductance_h_per_km",
            "goes only with",
        ),
        (
            element(
                "line", "x", **PAIR, inductance_h_per_km=UNIT, capacitance_f_per_km=[[4, 1], [1, 4]]
            ),
            "/capacitance_f_per_km",
            "zero or negative",
        ),
        (current("alone", 1), "", "no path to ground from `alone`"),
        (capacitor("x", "p", 1e-6, "q"), "", "from `p`, `q`"),
        (current("a", 1, ramp(2e-6, half_s=2e-6)), "/wave/half_s", "later than 2e-06 s"),
        (wave("double_exponential", tau1_s=1e-4), "/wave/tau2_s", "above `tau1_s`"),
        (wave("heidler", tau1_s=1e-6, half_s=1e-5), "/wave", "either"),
        (wave("heidler", peak_time_s=8e-6, half_s=7e-6), "/wave/half_s", "later than"),
        (wave("heidler", peak_time_s=8e-6, half_s=9e-6), "/wave/half_s", "so soon"),
        (wave("heidler", tau1_s=1, tau2_s=1e-9, exponent=50), "/wave/tau2_s", "dies away"),
        (
            wave("cigre", front_s=4e-6, steepness_factor=3, half_s=6e-6),
            "/wave/half_s",
            "later than",
        ),
    ],
)
def test_a_faulty_element(faulty, field, words):
    ((pointer, message),) = refusals(study(circuits=[circuit([*SOUND, faulty])])).items()

    assert pointer == f"/transients/circuits/0/elements/2{field}"
    assert words in message


def test_every_faulty_probe_is_reported_at_once():
    probes = [
        at("b"),
        through("rr"),
        through("l"),
        at("a", 5e-7, 1e-3, 2e-3, window_s=[5e-4, 1e-4]),
    ]

    found = refusals(study(circuits=[circuit([*SOUND, line("l", "a", None, 1e-5, 50)], probes)]))

    places = ["0/node", "1/element", "2/element", "3/times_s/0", "3/times_s/2", "3/window_s"]
    assert list(found) == [f"/transients/circuits/0/probes/{place}" for place in places]


def test_the_largest_step_that_a_message_names_is_allowed():
    elements = [*SOUND, line("x", "a", "b", 3.3339e-7, 400)]

    assert solve(elements, step_s=3.333e-7, duration_s=3.333e-6)["steps"] == 10


def stroke(**fields):
    return shielded(strokes=[{"id": "s", "target": "pole", **fields}])


@pytest.mark.parametrize(
    ("faulty", "field", "words"),
    [
        (stroke(target="d"), "strokes/0/target", "`pole`, `a`, `b`, `c`, `shield`"),
        (stroke(position=0.2), "strokes/0/position", "name a conductor"),
        (stroke(peak_ka=-5), "strokes/0/peak_ka", "above 0"),
        (stroke(must_withstand=True), "strokes/0/must_withstand", "`peak_ka`"),
        (stroke(wave=ramp(2e-6, half_s=1e-6)), "strokes/0/wave/half_s", "later than"),
        (shielded(time_step_s=1e-7), "time_step_s", "6.104e-08 s"),
        (shielded(span_m=1), "time_step_s", "3.335e-09 s"),
        (shielded(duration_s=1e-9), "duration_s", "shorter than one time step"),
        (
            shielded(arresters={"arrester": "generic_60", "phases": ["shield"]}),
            "arresters/phases/0",
            "`a`, `b`, `c`",
        ),
        (one_wire(insulator=None), "insulator", "missing"),
        (
            one_wire(structure={"pole_height_m": 10, "conductors": [{**WIRE, "id": "pole"}]}),
            "structure/conductors/0/id",
            "another id",
        ),
        (
            one_wire(structure={"pole_height_m": 0.1, "conductors": [WIRE]}, time_step_s=1e-10),
            "structure/pole_height_m",
            "`pole_impedance_ohm`",
        ),
    ],
)
def test_a_faulty_line(faulty, field, words):
    ((pointer, message),) = refusals(study(lines=[faulty])).items()

    assert pointer == f"/transients/lines/0/{field}"
    assert words in message


def test_a_flashover_rate_needs_the_flash_density():
    assert list(refusals(study(site={}, lines=[shielded(performance={})]))) == ["/site"]


@pytest.mark.parametrize(
    ("lists", "words"),
    [
        ({"trv": [BREAKER]}, "one of"),
        ({"trv": [BREAKER | {"capacitance_f": 1e-7, "amplitude_factor": 1}]}, "above 1"),
        ({"trv": [BREAKER | {"capacitance_f": 80}]}, "far below the power frequency"),
        ({"trv": [BREAKER | {"natural_frequency_hz": 1e12}]}, "check their units"),
        ({"capacitor_switching": [BANK | {"energized_kvar": 600}]}, "between the banks"),
    ],
)
def test_a_faulty_duty(lists, words):
    (message,) = refusals(study(**lists)).values()

    assert words in message


def many_probes(name):
    return circuit(
        SOUND,
        [{"id": k, "node": "a", "waveform_points": 10_000} for k in range(400)],
        id=name,
        duration_s=0.1,
    )


def wide_line(name):
    nodes = [f"w{k}" for k in range(32)]
    return line(name, nodes, None, 1e-5, (400 * np.eye(32)).tolist())


@pytest.mark.parametrize(
    ("lists", "words"),
    [
        ({"circuits": [circuit(SOUND, duration_s=5.1)]}, "the limit is 5000000"),
        ({"circuits": [circuit(resistor(k, "a", 1) for k in range(5001))]}, "the limit is 5000"),
        ({"circuits": [many_probes("one"), many_probes("two")]}, "Lower `waveform_points`"),
        (
            {"circuits": [circuit([line(k, "a", None, 4, 50) for k in range(20)], duration_s=5)]},
            "limit is 1024 MiB",
        ),
        ({"circuits": [circuit(map(wide_line, range(100)), duration_s=5)]}, "minutes"),
        ({"lines": [shielded(performance={"strokes": 10**6 + 1})]}, "1000000 strokes"),
        ({"lines": [shielded(spans_each_side=500)]}, "Lower `spans_each_side`"),
        ({"lines": [shielded(duration_s=0.01, performance={"strokes": 10**6})]}, "hours"),
        (
            {"capacitor_switching": [BANK | {"energized_kvar": 600, "inductance_h": 1e-12}]},
            "one power cycle",
        ),
    ],
)
def test_too_much_is_over_a_limit(lists, words):
    with pytest.raises(unifilar.InputError) as caught:
        unifilar.parse_study(study(**lists))

    assert caught.value.over_limit
    assert words in str(caught.value)


def woven(node_count, line_count):
    """Wide lines that each join 32 nodes drawn at random."""
    rng = random.Random(1)
    names = [f"w{k}" for k in range(node_count)]
    lines = [wide_line(k) | {"from": rng.sample(names, 32)} for k in range(line_count)]
    return study(circuits=[circuit(lines)])


def test_a_mesh_too_dense_to_factor_is_refused_beforehand():
    with pytest.raises(unifilar.InputError) as caught:
        unifilar.parse_study(woven(1500, 300))

    assert caught.value.over_limit
    assert [error["pointer"] for error in caught.value.errors] == [
        "/transients/circuits/0/elements"
    ]
    assert "meshed too densely" in str(caught.value)


def test_a_long_ladder_is_one_large_block_but_no_dense_one():
    rungs = [resistor(k, f"n{k}", 1, f"n{k + 1}") for k in range(999)]

    found = solve(
        [current("n0", 1), *rungs, resistor("end", "n999", 1)], [at("n0")], duration_s=2e-6
    )

    assert found["probes"]["n0"]["peak_kv"] == pytest.approx(1000)


def test_a_circuit_with_no_steady_state_fails_by_name(monkeypatch):
    """The leak to ground keeps real circuits clear of this, so it is taken away."""
    monkeypatch.setattr(steady_state, "LEAK_S", 0)
    elements = [current("a", 1, SINE), element("switch", "k", "a")]

    (error,) = unifilar.run(study(circuits=[circuit(elements, initial="steady_state")]))["errors"]

    assert "no steady state" in error["message"]
