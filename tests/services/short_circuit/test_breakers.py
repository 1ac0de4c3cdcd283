"""Breaker duties and their checks."""

from math import exp, pi, sqrt

import pytest

from tests.references import agrees
from tests.services.short_circuit.builders import buses, faults, generator, source, supplied
from tests.support import find_check, note_ids

METHOD = "Short circuit, ANSI"
MERCEDE = "Mercede, Short Circuit Current Duties of Circuit Breakers and Fuses, EC&M, August 2012"


def checked(supply, kv=13.8, *, options=None, **fields):
    network = {"buses": buses(a=kv), "sources": [source(**supply)]}
    breaker = {"id": "q", "bus": "a", "breaking_ka": 25, **fields}
    result = faults(network, breakers=[breaker], **(options or {}))
    return result["breakers"]["q"], result


@pytest.mark.parametrize(
    ("device", "duty_a", "rel"),
    [("power", 24197, 2e-3), ("molded_case", 25655, 5e-4), ("fuse", 25775, 4e-3)],
)
def test_published_low_voltage_duties(device, duty_a, rel):
    """The article rounds two of its denominators to three digits."""
    duty, _ = checked({"short_circuit_ka": 23.91, "x_r": 7}, 0.48, method="ansi", type=device)

    agrees(
        METHOD, f"Duty at X/R 7 of a device of type {device}", ours=duty["breaking_duty_a"],
        theirs=duty_a, unit="A", origin="published", source=MERCEDE, rel=rel,
    )  # fmt: skip


@pytest.mark.parametrize(
    ("kv", "fields", "test_x_r"),
    [
        (0.48, {"breaking_ka": 10}, 1.73),
        (0.48, {"breaking_ka": 20}, 3.18),
        (0.48, {"type": "fused_power"}, 4.9),
        (13.8, {"type": "fuse"}, 15),
        (0.48, {"test_x_r": 8}, 8),
        (13.8, {}, None),
    ],
)
def test_the_test_circuit_follows_type_and_rating(kv, fields, test_x_r):
    duty, _ = checked({"short_circuit_ka": 9, "x_r": 1}, kv, method="ansi", **fields)

    assert (duty["test_x_r"], duty["factor"]) == (test_x_r, 1)


def test_an_ansi_breaker_gains_capability_below_its_rated_voltage():
    """Olivares Hernández and Solis Apolinar (2005), section 5.4, read 1.21 at X/R 40."""
    supply = {"short_circuit_ka": 20, "x_r": 40}

    duty, result = checked(supply, method="ansi", breaking_ka=23, rated_kv=15, k_factor=1.3)

    assert duty["factor"] == pytest.approx(1.21, abs=0.005)
    assert duty["breaking_capability_a"] == pytest.approx(25_000)
    assert find_check(result, "breaking_capacity")["status"] == "pass"
    assert result["ansi"] is None


def test_a_breakers_own_rated_time_resets_the_parting_time():
    options = {"methods": ["ansi"], "ansi": {"parting_cycles": 6}}

    duty, _ = checked({"short_circuit_ka": 20, "x_r": 40}, options=options, breaker_cycles=2)

    assert duty["factor"] == pytest.approx(sqrt(1 + 2 * exp(-4 * pi * 1.5 / 40)) / 1.3)


def test_the_worst_bolted_fault_governs_whatever_the_section_asks_for():
    options = {"faults": ["line_to_line"], "buses": [], "fault_impedance_ohm": 10}

    duty, result = checked({"short_circuit_ka": 22, "ground_fault_ka": 26}, options=options)

    assert (duty["bus"], duty["fault"]) == ("a", "line_to_ground")
    assert duty["breaking_duty_a"] == pytest.approx(26_000)
    assert find_check(result, "breaking_capacity")["status"] == "fail"


def test_a_rating_equal_to_the_duty_passes():
    duty, result = checked({"short_circuit_ka": 25}, method="iec60909")

    assert duty["fault"] == "three_phase"
    assert find_check(result, "breaking_capacity")["status"] == "pass"


def test_only_a_power_breaker_counts_on_the_decay():
    breakers = [
        {"id": "quick", "bus": "a", "breaking_ka": 5},
        {"id": "slow", "bus": "a", "breaking_ka": 5, "min_delay_s": 0.25},
        {"id": "fuse", "bus": "a", "breaking_ka": 5, "type": "fuse"},
    ]
    network = {"buses": buses(a=13.8), "generators": [generator(negative_pct=80)]}

    result = faults(network, methods=["iec60909"], machine_islands=True, breakers=breakers)

    initial_a = result["iec60909"]["buses"]["a"]["three_phase"]["initial_a"]
    ratio = initial_a / (10_000 / (sqrt(3) * 13.8))
    assert [duty["breaking_duty_a"] / initial_a for duty in result["breakers"].values()] == (
        pytest.approx([0.71 + 0.51 * exp(-0.3 * ratio), 0.56 + 0.94 * exp(-0.38 * ratio), 1])
    )


@pytest.mark.parametrize(("margin", "status"), [(1.01, "pass"), (0.99, "fail")])
def test_every_rating_is_checked(margin, status):
    kappa = 1.02 + 0.98 * exp(-3 / 20)
    natural_hz = 1 / (2 * pi * sqrt(1 / (2 * pi * 60) * 50e-9))
    initial_ka = 1.1 * 13.8 / sqrt(3) / abs(0.05 + 1j)
    peak_kv = 1.54 * 1.5 * sqrt(2 / 3) * 13.8 * margin
    ratings = {
        "breaking_ka": initial_ka * margin,
        "making_peak_ka": kappa * sqrt(2) * initial_ka * margin,
        "short_time_ka": 2 * 1.007 * initial_ka * margin,
        "rated_kv": 13.8 * margin,
        "trv": {
            "capacitance_nf": 50,
            "rated_peak_kv": peak_kv * margin,
            "rated_rate_kv_per_us": peak_kv * 2e-6 * natural_hz * margin,
        },
    }

    duty, result = checked(
        {"z1_ohm": [0.05, 1]}, options={"duration_s": 4}, method="iec60909", **ratings
    )

    statuses = {item["id"]: item["status"] for item in result["checks"]}
    assert statuses.pop("dc_component") == "warn"
    assert list(statuses.values()) == [status] * 6
    assert duty["trv"]["frequency_hz"] == pytest.approx(natural_hz)
    assert result["duration_s"] == 4


def test_a_short_fault_does_not_raise_the_withstand_current():
    duty, _ = checked({"short_circuit_ka": 9}, options={"duration_s": 0.1}, short_time_ka=8)

    assert duty["short_time_capability_a"] == 8000


def test_breakers_that_cannot_be_judged_are_warned_of():
    network = supplied(buses=[*buses(a=115, b=13.8), {**buses(c=13.8)[0], "in_service": False}])
    breakers = [
        {"id": bus, "bus": bus, "breaking_ka": 99, "trv": {"capacitance_nf": 5}} for bus in "abc"
    ]

    result = faults(network, breakers=breakers)

    assert result["breakers"].keys() == {"a", "b"}
    assert result["breakers"]["b"]["fault"] is None
    assert {name.rpartition(".")[2] for name in note_ids(result["warnings"])} == {
        "dead_buses",
        "dead_breakers",
        "no_trv",
        "out_of_service",
        "trv_voltage",
    }
