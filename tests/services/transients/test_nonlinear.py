"""Arresters, cores, footings and the four flashover models."""

from math import log, pi, sqrt

import numpy as np
import pytest

import unifilar
from tests.references import agrees
from tests.services.transients.builders import (
    SINE,
    STEP,
    at,
    capacitor,
    circuit,
    current,
    element,
    inductor,
    ramp,
    resistor,
    section,
    shielded,
    solve,
    study,
    through,
    voltage,
)
from tests.support import find_check, note_ids
from unifilar_transients.solver import assembly


def test_an_arrester_gives_its_residual_voltage_at_its_nominal_current():
    elements = [current("a", -40, ramp(4e-6)), element("arrester", "mo", "a", arrester="pdv65_10")]

    probe = solve(elements, [at("a", 5e-7, 4e-6)], step_s=1e-8, duration_s=4e-6)["probes"]["a"]

    # Past 20 kA the last slope, 0.016 per unit for each kA, goes on.
    assert probe["values_kv"] == pytest.approx([-30.2, -30.2 * (1.313 + 0.32) / 1.1315])


def test_an_arrester_absorbs_the_energy_that_an_inductor_held():
    curve = {"currents_ka": [0.001, 1, 10], "voltages_kv": [20, 28, 33], "energy_kj": 10}
    elements = [inductor("l", "a", 1e-3, initial_ka=5), element("arrester", "mo", "a", **curve)]

    result = section(circuits=[circuit(elements, step_s=1e-8, duration_s=3e-4)])

    duty = result["circuits"]["c"]["arresters"]["mo"]
    agrees(
        "transients",
        "Arrester discharging an inductor, energy",
        ours=duty["energy_kj"],
        theirs=12.5,
        unit="kJ",
        rel=1e-4,
        origin="analytic",
        source="Energy balance, ½·L·I²",
    )
    assert (duty["peak_ka"], duty["peak_kv"]) == pytest.approx((5, 28 + 5 * 4 / 9), rel=1e-4)
    assert find_check(result, "arrester_energy", "c/mo")["status"] == "fail"
    assert result["warnings"] == []


def test_a_rated_arrester_that_still_conducts_is_warned_of():
    ratings = {"rated_kv": 10, "mcov_kv": 8.4, "nominal_ka": 5, "residual_kv": 30}
    elements = [current("a", 1), element("arrester", "mo", "a", arrester=ratings, energy_kj=99)]

    assert note_ids(section(circuits=[circuit(elements)])["warnings"]) == {
        "transients.energy_cut_short"
    }


def test_inrush_follows_from_twice_the_steady_flux_and_the_remanence():
    core = element(
        "saturable_inductor",
        "core",
        "t",
        currents_ka=[2e-4, 0.1],
        fluxes_wb=[36, 66],
        initial_wb=15,
    )

    probe = solve(
        [voltage("t", 11.27, {**SINE, "angle_deg": -90}), core],
        [through("core")],
        step_s=5e-6,
        duration_s=0.016,
    )["probes"]["core"]

    flux_wb = 15 + 2 * 11_270 / (120 * pi)
    agrees(
        "transients",
        "Transformer inrush, peak",
        ours=probe["peak_ka"],
        theirs=2e-4 + (flux_wb - 36) * 0.0998 / 30,
        unit="kA",
        rel=1e-4,
        origin="analytic",
        source="Twice the steady flux plus the remanent flux",
    )


def test_a_core_started_in_steady_state_has_no_inrush():
    core = element("saturable_inductor", "core", "t", currents_ka=[2e-4, 0.1], fluxes_wb=[36, 66])
    elements = [voltage("t", 11.27, {**SINE, "angle_deg": -90}), core]

    probe = solve(
        elements, [through("core")], step_s=5e-6, duration_s=0.02, initial="steady_state"
    )["probes"]["core"]

    assert probe["peak_ka"] == pytest.approx(2e-4 * 11_270 / (120 * pi) / 36, rel=1e-4)


def test_a_footing_ionises_as_the_closed_form():
    rod = element("footing", "rod", "f", resistance_ohm=50, resistivity_ohm_m=300)

    probe = solve([current("f", -40), rod], [at("f", 1e-6)])["probes"]["f"]

    ionising_ka = 400 * 300 / (2 * pi * 50**2)
    agrees(
        "transients",
        "Ionised footing at 40 kA, voltage",
        ours=probe["values_kv"][0],
        theirs=-50 * 40 / sqrt(1 + 40 / ionising_ka),
        unit="kV",
        rel=1e-8,
        origin="analytic",
        source="v = R0·i/√(1 + i/Ig)",
    )


@pytest.mark.parametrize("seed", range(20))
def test_a_mesh_of_jagged_curves_is_solved_within_the_step(seed):
    """Curves that bend both ways send plain Newton round in circles."""
    random = np.random.default_rng(seed)
    nodes = ["ground", *"abcde"]
    pairs = [(k, random.integers(k)) for k in range(1, 6)]
    pairs += [random.choice(6, 2, replace=False) for _ in range(4)]
    curves = np.cumsum(10 ** random.uniform(-3, 1, (len(pairs), 2, 8)), axis=2).tolist()
    elements = [current("e", 20, {**SINE, "frequency_hz": 1.3e5})]
    probes = []
    for k, ((a, b), (amps, volts)) in enumerate(zip(pairs, curves, strict=True)):
        elements.append(
            element("arrester", f"i{k}", nodes[a], nodes[b], currents_ka=amps, voltages_kv=volts)
        )
        probes += [through(f"i{k}"), {"id": f"v{k}", "node": nodes[a], "reference": nodes[b]}]

    found = solve(elements, probes, duration_s=5e-5)["probes"]

    for k, (amps, volts) in enumerate(curves):
        across_kv = np.array(found[f"v{k}"]["waveform"]["values_kv"])
        far_ka = amps[-1] + 1e9 * (amps[-1] - amps[-2]) / (volts[-1] - volts[-2])
        on_curve_ka = np.interp(abs(across_kv), [0, *volts, volts[-1] + 1e9], [0, *amps, far_ka])
        assert found[f"i{k}"]["waveform"]["values_ka"] == pytest.approx(
            np.sign(across_kv) * on_curve_ka, rel=1e-6, abs=1e-9
        )


def test_a_step_that_does_not_converge_names_the_time_and_the_element(monkeypatch):
    monkeypatch.setattr(assembly, "MOST_ITERATIONS", 0)
    elements = [
        current("a", 5, {**STEP, "start_s": 3e-6}),
        element("arrester", "mo", "a", arrester="pdv65_10"),
    ]
    overhead = shielded(
        resistivity_ohm_m=100, strokes=[{"id": "s", "target": "pole", "peak_ka": 9}]
    )

    (error,) = unifilar.run(study(circuits=[circuit(elements)]))["errors"]
    (on_line,) = unifilar.run(study(lines=[overhead]))["errors"]

    assert (error["code"], error["pointer"]) == ("not_converged", "/transients/circuits/0")
    assert "`mo` could not be brought onto its curve at 4e-06 s" in error["message"]
    assert "line `l`: under a stroke of 9 kA, the footing at pole 0" in on_line["message"]


def gap_under(peak_kv, wave, **gap):
    elements = [voltage("a", peak_kv, wave, resistance_ohm=400), element("gap", "g", "a", **gap)]
    result = solve(elements, [at("a", 4e-5)], step_s=2e-9, duration_s=4e-5)
    return result["gaps"]["g"] | {"after_kv": result["probes"]["a"]["values_kv"][0]}


def leader_time_s(voltage_v, length_m):
    """The integral of dl/dt = k·v·(v/(d − l) − E)."""
    reach_m = voltage_v / 535e3
    return (reach_m * log(reach_m / (reach_m - length_m)) - length_m) / (
        7.785e-7 * voltage_v * 535e3
    )


@pytest.mark.parametrize(
    ("gap", "time_s"),
    [
        ({"model": "volt_time", "length_m": 0.73}, 1e-6 * (710 / (600 / 0.73 - 400)) ** (4 / 3)),
        ({"model": "integration", "cfo_kv": 500, "factor": 0.8}, 1.1506e-6 / (1.5 - 0.77) ** 1.36),
        ({"model": "leader", "cfo_kv": 420}, leader_time_s(600e3, 0.75)),
    ],
)
def test_time_to_flashover_under_a_step(gap, time_s):
    found = gap_under(600, {**STEP, "start_s": 3e-6}, **gap)

    agrees(
        "transients",
        f"Time to flashover under a step, `{gap['model']}`",
        ours=1e6 * (found["time_s"] - 3e-6),
        theirs=1e6 * time_s,
        unit="µs",
        abs=0.01,
        origin="analytic",
        source="The model's equation, integrated for a constant voltage",
    )
    assert found["after_kv"] == pytest.approx(0, abs=1e-3)


@pytest.mark.parametrize("model", ["threshold", "integration", "leader"])
def test_a_standard_impulse_flashes_over_from_the_critical_voltage(model):
    impulse = {"shape": "double_exponential"}

    held, flashed = (gap_under(kv, impulse, model=model, cfo_kv=500) for kv in (495, 505))

    assert (held["flashover"], held["time_s"], held["voltage_kv"]) == (False, None, None)
    assert held["peak_kv"] == pytest.approx(495, rel=1e-5)
    assert flashed["flashover"]


def test_each_polarity_has_its_own_strength():
    found = gap_under(-400, ramp(4e-6), model="threshold", cfo_kv=140, cfo_negative_kv=170.1)

    assert (found["time_s"], found["voltage_kv"]) == pytest.approx((1.702e-6, -170.2))


def test_the_two_polarities_do_not_add_up():
    # Each half wave of 1 MHz has a disruptive effect of about 0.7 of that which flashes over.
    half_wave_s = np.linspace(0, 5e-7, 1001)
    effect_s = np.trapezoid(
        np.maximum(3 * np.sin(2e6 * pi * half_wave_s) - 0.77, 0) ** 1.36, half_wave_s
    )

    found = gap_under(300, {**SINE, "frequency_hz": 1e6, "angle_deg": -90}, cfo_kv=100)

    assert 0.5 < effect_s / 1.1506e-6 < 1
    assert 1e-6 < found["time_s"] < 1.5e-6


def test_the_volt_time_curve_is_level_after_16_us():
    level_kv = 400 + 710 / 8

    held, flashed = (
        gap_under(kv, STEP, model="volt_time", cfo_kv=560) for kv in (level_kv - 1, level_kv + 1)
    )

    assert (held["flashover"], flashed["flashover"]) == (False, True)


def test_an_impulse_test_matches_atp():
    """Cotto Macul (UPS Guayaquil, 2021), chapter 5: five 52-3 discs, with its factor and clock."""
    elements = [
        current("a", 5, {"shape": "heidler", "peak_time_s": 8e-6, "half_s": 2e-5}),
        capacitor("c", "a", 1.55e-10),
        element("gap", "g", "a", model="volt_time", length_m=0.73, factor=0.7743, clock_start_s=0),
    ]

    gap = solve(elements, step_s=1e-8, duration_s=3e-6)["gaps"]["g"]

    agrees(
        "transients",
        "Five discs under a 5 kA impulse, time to flashover",
        ours=1e6 * gap["time_s"],
        theirs=0.91,
        unit="µs",
        abs=0.015,
        origin="published",
        source="Cotto Macul, UPS Guayaquil, 2021, chapter 5 (ATPDraw), at second hand",
    )


def test_defaults_that_decide_a_flashover_are_listed():
    elements = [voltage("a", 1), resistor("r", "a", 1), element("gap", "g", "a", length_m=1)]

    notes = section(circuits=[circuit(elements)])["assumptions"]

    assert {"transients.unconfirmed.integration", "transients.cfo_from_length"} <= note_ids(notes)
    assert "An arc's resistance (`resistance_ohm`) is taken as 0.0001 Ω in c." in [
        n["message"] for n in notes
    ]


def test_a_curve_may_be_written_with_its_origin():
    """2 kA lies halfway from (1 kA, 30 kV) to (3 kA, 34 kV)."""
    arrester = element("arrester", "x", "a", currents_ka=[0, 1, 3], voltages_kv=[0, 30, 34])

    found = solve([current("a", 2), arrester], duration_s=5e-6)

    assert found["arresters"]["x"]["peak_kv"] == pytest.approx(32)
