"""The ANSI method, and its comparison with IEC 60909."""

from math import exp, pi, sqrt

import pytest

from tests.references import agrees
from tests.services.short_circuit.builders import (
    PHASE_V,
    buses,
    faults,
    generator,
    levels,
    line,
    source,
    supplied,
)
from tests.support import note_ids

METHOD = "Short circuit, ANSI"
THESIS = "Olivares Hernández and Solis Apolinar (2005), section 7.1"
BY_REACTANCE = {"current": "e_x", "breaker_cycles": 3, "parting_cycles": 3}


def alone(kind, machine, kv=13.8):
    network = {"buses": buses(a=kv), kind: [{"id": "m", **machine, "bus": "a"}]}
    return levels(network, "a", "ansi", machine_islands=True, ansi=BY_REACTANCE)


@pytest.mark.parametrize(
    ("name", "kind", "kv", "machine", "printed_a"),
    [
        ("50 MVA generator", "generators", 13.8, (50_000, 11, 65, {}), (19016.8, 52520.6, 19016.8)),
        (
            "synchronous motor", "motors", 4, (10_000, 15, 34.4, {"type": "synchronous"}),
            (9622.6, 26033.9, 6414.9),
        ),
        (
            "320 hp, 4-pole motor", "motors", 2.3, (285, 16.7, 16, {"shaft_kw": 238.72}),
            (357.0, 920.6, 142.8),
        ),
    ],
)  # fmt: skip
def test_published_machines_at_their_terminals(name, kind, kv, machine, printed_a):
    kva, reactance_pct, x_r, rest = machine
    nameplate = {"rating_kva": kva, "subtransient_pct": reactance_pct, "x_r": x_r, **rest}

    fault = alone(kind, nameplate, kv)["three_phase"]

    found = {
        "First-cycle": fault["initial_a"],
        "Peak": fault["peak_a"],
        "Interrupting": fault["interrupting"]["symmetrical_a"],
    }
    for (stage, ours), theirs in zip(found.items(), printed_a, strict=True):
        agrees(
            METHOD, f"{stage} current of a {name}", ours=ours, theirs=theirs, unit="A",
            origin="published", source=THESIS, rel=3e-4,
        )  # fmt: skip


@pytest.mark.parametrize(
    ("kind", "fields", "multipliers"),
    [
        ("generators", {}, (1, 1, 1.5)),
        ("generators", {"type": "hydro_undamped", "transient_pct": 40}, (1.5, 1.5, 2)),
        ("motors", {"shaft_kw": 747}, (1, 1.5, None)),
        ("motors", {"shaft_kw": 746}, (1.2, 3, None)),
        ("motors", {"shaft_kw": 187, "poles": 2}, (1, 1.5, None)),
        ("motors", {"shaft_kw": 37.3}, (1.2, 3, None)),
        ("motors", {"shaft_kw": 37}, (1.67, None, None)),
    ],
)
def test_each_class_of_machine_has_its_multipliers(kind, fields, multipliers):
    fault = alone(kind, {"rating_kva": 1000, "subtransient_pct": 20, **fields})["three_phase"]

    currents = fault["initial_a"], fault["interrupting"]["symmetrical_a"], fault["steady_a"]
    plain_a = 1000 / (sqrt(3) * 13.8) / 0.2
    assert currents == pytest.approx([plain_a / by if by else 0 for by in multipliers])


def test_at_thirty_cycles_only_the_positive_sequence_grows():
    fault = alone("generators", generator())["line_to_line"]

    assert fault["steady_a"] == pytest.approx(fault["initial_a"] * 2 / 2.5)


def test_x_over_r_comes_from_separate_networks():
    second = {"id": "second", "bus": "a", "z1_ohm": [1, 2], "z0_ohm": [3, 3]}
    r1, x1, r0, x0 = 0.2 / 1.2, 2 / 3, 1.8 / 3.6, 6 / 5

    at = levels(supplied(sources=[source(), second]), "a", "ansi")

    assert at["three_phase"]["x_r"] == at["line_to_line"]["x_r"] == pytest.approx(x1 / r1)
    assert at["line_to_ground"]["x_r"] == pytest.approx((2 * x1 + x0) / (2 * r1 + r0))
    assert at["three_phase"]["initial_a"] == pytest.approx(
        PHASE_V * abs(1 / (0.2 + 1j) + 1 / (1 + 2j))
    )


@pytest.mark.parametrize(
    ("external", "all_remote", "nacd"), [(1.4, False, None), (1.6, False, 1), (1.4, True, 1)]
)
def test_a_generator_is_remote_behind_one_and_a_half_times_its_reactance(
    external, all_remote, nacd
):
    machine_ohm = 0.2 * 13.8**2 / 10
    tie_ohm = external * machine_ohm
    network = supplied(
        sources=[source(z1_ohm=[0.025, 1])],
        lines=[line("a", "b", (tie_ohm / 40, tie_ohm))],
        generators=[generator("b")],
    )
    share = nacd or 1 / (1 + 1 / (machine_ohm + tie_ohm))
    offset = 2 * exp(-4 * pi * 3 / 40)
    decay = 1 - 0.27 * 3**0.36 * (1 - exp(-40 / 65))
    remote, local = sqrt(1 + offset), sqrt(decay**2 + offset)

    at = levels(network, "a", "ansi", ansi={"all_remote": all_remote})

    duty = at["three_phase"]["interrupting"]
    total = local + share * (remote - local)
    assert duty["nacd"] == pytest.approx(share)
    assert duty["factor"] == pytest.approx(total / 1.1)
    assert duty["total_a"] == pytest.approx(total * duty["symmetrical_a"])
    ground = at["line_to_ground"]["interrupting"]
    assert ground["local_factor"] == ground["remote_factor"]


def test_the_standards_differ_by_the_voltage_factor_that_each_reports():
    result = faults(supplied(), methods=["ansi", "iec60909"], faults=["line_to_ground"])

    compared = result["comparison"]["buses"]
    assert compared["a"]["initial"]["difference_pct"] == pytest.approx(10)
    assert compared["b"]["initial"] == {"ansi_a": 0, "iec60909_a": 0, "difference_pct": None}
    assert result["iec60909"]["buses"]["a"]["c"] == 1.1
    assert result["ansi"]["buses"]["a"]["prefault_kv"] == 13.8


def test_its_limits_are_warned_of():
    network = supplied(sources=[source(z1_ohm=[0.02, 1])], lines=[line("a", "b", phases="a")])

    result = faults(network, 50, methods=["ansi", "iec60909"], fault_impedance_ohm=1)

    assert result["comparison"]["buses"]["b"] is None
    assert {name.rpartition(".")[2] for name in note_ids(result["warnings"])} == {
        "ansi_frequency",
        "high_x_r",
        "impedance_ignored",
        "unlike_times",
    }
    assert "short_circuit.assumed.local_fit" in note_ids(result["assumptions"])


def test_the_remote_share_of_the_reactance_network_is_a_ratio_of_its_own_currents():
    """The source is j1 Ω and the nearby generator j3.8088 Ω, whatever their resistances."""
    network = supplied(generators=[generator()])

    fault = levels(network, "a", "ansi", ansi={"current": "e_x"})["three_phase"]

    assert fault["interrupting"]["nacd"] == pytest.approx(3.8088 / 4.8088)
