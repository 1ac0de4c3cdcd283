"""Single strokes and critical currents on a generated line."""

from math import log, sqrt

import pytest

from tests.references import agrees
from tests.services.transients.builders import one_wire, ramp, section, shielded, struck
from tests.support import calculate, example, find_check, note_ids

WIRE_OHM = 60 * log(20 / 0.01)
CREST_KV = sqrt(2 / 3) * 13.8


@pytest.mark.parametrize("position", [0, 0.01, 0.3, 0.5])
def test_a_stroke_anywhere_raises_an_endless_wire_to_half_its_current_times_z(position):
    found = struck(one_wire(), target="a", peak_ka=1, position=position, wave=ramp(2e-6))

    assert found["insulator_peak_kv"] == pytest.approx({"a": WIRE_OHM / 2})
    assert (found["flashover"], found["events"], found["phases"]) == (False, [], [])
    assert (found["arrester_energy_kj"], found["arrester_peak_ka"]) == (None, None)


def test_a_stroke_along_the_span_reaches_each_pole_after_its_own_journey():
    found = struck(
        one_wire(span_m=600), target="a", peak_ka=10, position=0.25, wave={"shape": "step"}
    )

    assert [event["pole"] for event in found["events"]] == [0, 1, -1]
    assert [event["time_s"] for event in found["events"]] == pytest.approx(
        [0.51e-6, 1.51e-6, 2.51e-6]
    )


@pytest.mark.parametrize(
    ("stroke", "margin_kv"),
    [({}, 170), ({"polarity": "positive"}, 140), ({"angle_deg": 180}, 170 - CREST_KV)],
)
def test_a_lone_wire_flashes_over_at_twice_its_strength_over_z(stroke, margin_kv):
    overhead = one_wire(insulator={"positive_kv": 140, "negative_kv": 170})

    found = struck(overhead, target="a", **stroke)

    assert 1 <= found["critical_ka"] / (2 * margin_kv / WIRE_OHM) <= 1.002
    assert found == {
        "critical_ka": found["critical_ka"],
        "exceedance": pytest.approx(1 / (1 + (found["critical_ka"] / 31) ** 2.6)),
    }


def test_a_line_that_withstands_300_ka_has_no_critical_current():
    assert struck(one_wire(1e5), target="a") == {"critical_ka": None, "exceedance": None}


def test_back_flashover_current_matches_ngspice():
    found = struck(shielded(air_density=1), target="pole")

    agrees(
        "transients",
        "69 kV pole on 20 Ω, critical current",
        ours=found["critical_ka"],
        theirs=49.2858,
        unit="kA",
        rel=0.01,
        origin="peer",
        source="ngspice 39's waveforms at a quarter of the step, under the integration criterion",
    )


def test_a_large_stroke_to_the_pole_flashes_back_to_the_lowest_phase_first():
    """The time is from ngspice 39's waveforms, under the integration criterion."""
    found = struck(shielded(), target="pole", peak_ka=70, angle_deg=240)

    first = found["events"][0]
    assert (first["pole"], first["phase"], first["kind"]) == (0, "c", "back_flashover")
    assert first["time_s"] == pytest.approx(1.4424e-6, abs=3e-8)
    assert max(found["waveforms"]["insulator_c"]["values_kv"]) == first["voltage_kv"]
    # The arc holds the phase's own voltage down as well as the surge.
    assert found["waveforms"]["insulator_c"]["values_kv"][-1] == pytest.approx(0, abs=0.01)


def test_an_ionising_footing_matches_ngspice():
    overhead = shielded(footing_ohm=60, resistivity_ohm_m=500, sag_m=2.4)

    found = struck(overhead, target="pole", peak_ka=20)

    agrees(
        "transients",
        "69 kV pole on an ionising footing, 20 kA, pole top",
        ours=found["pole_top_peak_kv"],
        theirs=659.205,
        unit="kV",
        rel=0.01,
        origin="peer",
        source="ngspice 39, at a quarter of the step",
    )


def test_arresters_protect_only_the_poles_and_phases_that_have_them():
    def flashed(**arresters):
        overhead = shielded(spans_each_side=2, arresters={"arrester": "generic_60", **arresters})
        events = struck(overhead, target="a", peak_ka=30)["events"]
        return {event["pole"] for event in events if event["phase"] == "a"}

    assert flashed() == set()
    assert flashed(every=2, offset=-3) == {0}
    assert 0 in flashed(phases=["b", "c"])


def test_an_arrester_that_only_leaks_under_the_line_voltage_is_not_warned_of():
    overhead = shielded(arresters={"arrester": "thesis_72"})
    overhead["strokes"] = [{"id": "s", "target": "pole", "peak_ka": 0.1, "angle_deg": 0}]

    assert section(lines=[overhead])["warnings"] == []


def test_checks_and_warnings_of_strokes():
    strokes = [
        {"id": "small", "target": "pole", "peak_ka": 5, "must_withstand": True},
        {"id": "back", "target": "shield", "peak_ka": 150, "must_withstand": True},
        {"id": "direct", "target": "b", "peak_ka": 20, "must_withstand": True},
        {"id": "slow", "target": "a", "peak_ka": 30, "wave": ramp(3e-5)},
    ]
    arresters = {"arrester": "generic_60", "phases": ["a"], "every": 3, "energy_kj": 5}

    result = section(lines=[shielded(spans_each_side=2, arresters=arresters, strokes=strokes)])

    withstand = [c for c in result["checks"] if c["id"] == "stroke_withstand"]
    assert [(c["status"], c["variant"]) for c in withstand] == [
        ("pass", None),
        ("fail", "back_flashover"),
        ("fail", "flashover"),
    ]
    assert find_check(result, "arrester_energy", "l/small")["status"] == "pass"
    assert find_check(result, "arrester_energy", "l/slow")["status"] == "fail"
    assert note_ids(result["warnings"]) == {
        "overhead.generic_arrester",
        "transients.few_spans",
        "transients.short_run",
        "transients.energy_cut_short",
    }


def test_strength_is_corrected_for_the_site_and_a_string_has_one_unit_by_default():
    overhead = shielded(insulator={"type": "ansi_52_3"}, air_density=0.8, humidity_factor=1.25)

    result = section(lines=[overhead])

    found = result["lines"]["l"]
    assert (found["cfo_positive_kv"], found["cfo_negative_kv"]) == pytest.approx((80, 83.2))
    assert found["pole_impedance_ohm"] == pytest.approx(290.6, abs=0.05)
    assert "units" in {note["figures"].get("field") for note in result["assumptions"]}


def test_the_compliant_plant_withstands_its_stroke():
    document = example("plant_compliant.yaml")

    result = calculate("transients", {key: document[key] for key in ("site", "transients")})

    assert {item["status"] for item in result["checks"]} == {"pass"}
