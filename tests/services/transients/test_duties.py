"""The ready circuits."""

from math import exp, pi, sqrt

import pytest

from tests.references import agrees
from tests.services.transients.builders import section
from tests.support import calculate, note_ids

BREAKER = {"id": "b", "voltage_kv": 72.5, "fault_ka": 20, "natural_frequency_hz": 25_000}
BANK = {"id": "b", "voltage_kv": 13.8, "short_circuit_mva": 15_000, "x_r": 1e4, "rating_kvar": 1200}
BACK_TO_BACK = {**BANK, "short_circuit_mva": 1, "energized_kvar": 3600, "inductance_h": 2e-5}


def recovery(**fields):
    return section(trv=[BREAKER | fields])["trv"]["b"]


def inrush(bank, **fields):
    return section(capacitor_switching=[bank | fields])["capacitor_switching"]["b"]


def test_an_undamped_recovery_voltage_is_one_minus_cosine():
    found = recovery(first_pole_factor=1.3, amplitude_factor=2)

    crest_kv = 1.3 * sqrt(2 / 3) * 72.5
    # (1 − cos x)/x is greatest, 0.72461, at x = 2.331.
    rate = 0.72461 * crest_kv * 2 * pi * 25_000 / 1e6
    agrees(
        "transients",
        "Undamped recovery voltage, rate of rise",
        ours=found["rrrv_kv_per_us"],
        theirs=rate,
        unit="kV/µs",
        rel=1e-4,
        origin="analytic",
        source="The tangent from the origin to 1 − cos ωt",
    )
    assert (found["peak_kv"], found["peak_time_s"]) == pytest.approx((2 * crest_kv, 2e-5), rel=1e-4)
    assert found["t3_s"] == pytest.approx(2 * crest_kv / rate / 1e6, rel=1e-4)


@pytest.mark.parametrize("factor", [1.1, 1.4, 1.54])
def test_the_recovery_voltage_peaks_at_the_amplitude_factor(factor):
    found = recovery(amplitude_factor=factor)

    assert found["peak_kv"] == pytest.approx(factor * 1.5 * sqrt(2 / 3) * 72.5, rel=1e-4)


def test_the_natural_frequency_follows_from_the_fault_current_at_the_studys_frequency():
    duty = {"id": "b", "voltage_kv": 15, "fault_ka": 12.5, "capacitance_f": 8e-8}

    found = calculate("transients", {"frequency_hz": 50, "transients": {"trv": [duty]}})["trv"]["b"]

    inductance_h = 1.5 * 15 / (sqrt(3) * 12.5 * 100 * pi)
    assert found["natural_frequency_hz"] == pytest.approx(1 / (2 * pi * sqrt(inductance_h * 8e-8)))


@pytest.mark.parametrize(
    ("fields", "peak_pu"), [({}, 2), ({"trapped_pu": -1}, 3), ({"angle_deg": 90}, 1)]
)
def test_a_lone_bank_overshoots_by_the_voltage_across_its_switch(fields, peak_pu):
    assert inrush(BANK, **fields)["peak_pu"] == pytest.approx(peak_pu, abs=0.01)


def test_back_to_back_inrush_is_the_voltage_over_the_loops_surge_impedance():
    bank = {**BACK_TO_BACK, "short_circuit_mva": 100, "inductance_h": 2e-6, "resistance_ohm": 0.02}

    found = inrush(bank)

    series_f = 0.75 * 1.2 / (120 * pi * 13.8**2)
    surge_ohm = sqrt(2e-6 / series_f)
    bus_kv = sqrt(2 / 3) * 13.8 / (1 - 3.6 / 100)
    peak_ka = bus_kv / surge_ohm * exp(-pi * 0.02 / (4 * surge_ohm))
    agrees(
        "transients",
        "Back-to-back inrush, peak",
        ours=found["peak_ka"],
        theirs=peak_ka,
        unit="kA",
        rel=2e-3,
        origin="analytic",
        source="A lightly damped loop of the two banks, with the supply left out",
    )
    assert found["natural_frequency_hz"] == pytest.approx(1 / (2 * pi * sqrt(2e-6 * series_f)))


def test_a_generated_circuit_gives_the_same_waveforms_as_a_users_own():
    for found in (recovery(), inrush(BACK_TO_BACK)):
        probes = section(circuits=[found["circuit"]])["circuits"]["b"]["probes"]

        assert {name: probe["waveform"] for name, probe in probes.items()} == found["waveforms"]


def test_checks_of_the_duties():
    result = section(
        trv=[BREAKER | {"limit_kv": 140, "limit_kv_per_us": 1}],
        capacitor_switching=[BANK | {"limit_ka": 1}],
    )

    assert [(c["id"], c["status"]) for c in result["checks"]] == [
        ("trv_peak", "pass"),
        ("trv_rate", "fail"),
        ("inrush_current", "fail"),
    ]


def test_a_circuit_that_rings_near_the_power_frequency_is_warned_of():
    warnings = section(trv=[BREAKER | {"natural_frequency_hz": 25}])["warnings"]

    assert note_ids(warnings) == {"transients.slow_circuit"}
