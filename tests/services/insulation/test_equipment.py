"""Insulation coordination of equipment."""

from cmath import rect
from math import exp, pi, sqrt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import unifilar
from tests.references import agrees
from tests.support import calculate, example, find_check, note_ids, refusals
from unifilar.errors import CalculationError
from unifilar.service import Job
from unifilar_insulation import InsulationService
from unifilar_insulation.equipment.earth_fault import earth_fault_factor

AT = "/insulation/equipment/0"
NAMEPLATE = {"rated_power_frequency_kv": 34, "rated_lightning_peak_kv": 95}
STATION = {
    "highest_voltage_kv": 245,
    "earth_fault_factor": 1.5,
    "load_rejection_pu": 1.4,
    "arrester": {"switching_peak_kv": 410, "lightning_peak_kv": 500},
    "line": {"type": "single_conductor", "count": 2, "span_m": 300, "outages_per_100km_year": 1},
    "external": {"polluted": True, "arrester_distance_m": 60},
}


def study(altitude_m=None, **equipment):
    site = {} if altitude_m is None else {"altitude_m": altitude_m}
    return {"site": site, "insulation": {"equipment": [{"id": "e", **equipment}]}}


def section(altitude_m=None, **equipment):
    return calculate("insulation", study(altitude_m, **equipment))


def coordinated(altitude_m=None, **equipment):
    return section(altitude_m, **equipment)["equipment"]["e"]


def published(quantity, ours, theirs, source=None, **tolerance):
    agrees(
        "IEC 60071-2 coordination",
        quantity,
        ours=ours,
        theirs=theirs,
        origin="published",
        source=source or "IEC 60071-2, 245 kV example, as a public implementation's tests quote it",
        unit="kV",
        **tolerance,
    )


def test_line_entrance_of_the_standards_example():
    """The example rounds at every step, hence 0.2 %."""
    result = section(1000, **STATION, location="line_entrance", single_phase=True)

    found = result["equipment"]["e"]
    urw, converted = found["external"]["required"], found["external"]["converted"]
    for quantity, ours, theirs in (
        ("Truncation value between phases", found["slow_front"]["truncation_line_peak_kv"], 1039),
        ("Slow-front Ucw to earth", found["coordination"]["slow_front_ground_peak_kv"], 451),
        ("Temporary Urw to earth", urw["temporary_ground_kv"], 237),
        ("Temporary Urw between phases", urw["temporary_line_kv"], 383),
        ("Slow-front Urw to earth", urw["slow_front_ground_peak_kv"], 531),
        ("Slow-front Urw between phases", urw["slow_front_line_peak_kv"], 973),
        ("Fast-front Urw", urw["fast_front_peak_kv"], 884),
        ("Converted to power frequency, to earth", converted["power_frequency_ground_kv"], 352),
        ("Converted to lightning, to earth", converted["lightning_ground_peak_kv"], 690),
        ("Converted to lightning, between phases", converted["lightning_line_peak_kv"], 1127),
    ):
        published(f"{quantity}, line entrance", ours, theirs, rel=0.002)
    assert (found["external"]["line_clearance_mm"], found["internal"]) == (2350, None)
    assert "insulation.clearance_unconfirmed" in note_ids(result["assumptions"])


def test_station_of_the_standards_example():
    """It reads Kcd = 1.03 off its graph where the straight line gives 1.024, hence 0.7 %."""
    found = coordinated(1000, **STATION, internal={"arrester_distance_m": 30})

    inside, level = found["internal"], found["external"]["standard"]
    published("Internal fast-front Ucw", inside["coordination_fast_front_peak_kv"], 622, abs=1)
    lightning_kv = inside["converted"]["lightning_ground_peak_kv"]
    published("Internal slow front as lightning, to earth", lightning_kv, 534, rel=0.007)
    published("Standard lightning level", level["lightning_peak_kv"], 950, abs=0)
    assert level["power_frequency_kv"] == 395


def test_switchgear_cell_at_2500_m():
    """Its factors are inferred from its results, as it shows them only in a screenshot."""
    found = coordinated(
        2500,
        highest_voltage_kv=24,
        earth_fault_factor=1.2,
        slow_front={"ue2_pu": 2.3, "up2_pu": 2.9, "kcd_ground": 1, "m_ground": 0.9},
        arrester={"switching_peak_kv": 50, "lightning_peak_kv": 61},
        external={"condition": "dry", "polluted": True},
        internal={"kind": "gis"},
    )

    source = (
        "Aguilar Guarango and Molina Vélez, Universidad Politécnica Salesiana, 2019, table 5-38"
    )
    outside, inside = found["external"]["converted"], found["internal"]["converted"]
    for quantity, ours, theirs in (
        ("air, power frequency between phases", outside["power_frequency_line_kv"], 54.232),
        ("air, lightning to earth", outside["lightning_ground_peak_kv"], 73.45),
        ("gas, power frequency to earth", inside["power_frequency_ground_kv"], 40.25),
        ("gas, lightning between phases", inside["lightning_line_peak_kv"], 90),
    ):
        published(f"24 kV cell in {quantity}", ours, theirs, source, rel=1e-4)


IMPEDANCES = st.builds(complex, st.floats(0.01, 30), st.floats(-30, 30))


@given(IMPEDANCES, IMPEDANCES)
def test_earth_fault_factor_agrees_with_the_faults_solved_in_phase_quantities(z1, z0):
    z = np.full((3, 3), (z0 - z1) / 3) + z1 * np.eye(3)
    emf = np.array([rect(1, -k * 2 * pi / 3) for k in range(3)])

    def highest_pu(faulted):
        currents = np.linalg.solve(z[np.ix_(faulted, faulted)], emf[faulted])
        return np.abs(emf - z[:, faulted] @ currents).max()

    expected = max(highest_pu([0]), highest_pu([1, 2]))
    assert earth_fault_factor(z1_ohm=z1, z0_ohm=z0) == pytest.approx(expected)


def on_network(vector_group="Dyn1", closed=True, **equipment):
    network = {
        "buses": [
            {"id": name, "voltage_kv": kv} for name, kv in (("a", 69), ("b", 69), ("c", 13.8))
        ],
        "sources": [{"id": "grid", "bus": "a", "z1_ohm": [0, 1], "z0_ohm": [0, 3]}],
        "switches": [{"id": "s", "from": "a", "to": "b", "closed": closed}],
        "transformers": [
            {"id": "t", "from": "b", "to": "c", "rating_kva": 1000, "vector_group": vector_group}
        ],
    }
    return {**study(**equipment), "network": network}


def test_a_bus_supplies_the_voltage_and_the_impedances():
    result = calculate("insulation", on_network(bus="b"))

    found = result["equipment"]["e"]
    agrees(
        "IEC 60071-2 coordination",
        "Earth-fault factor at a bus with X0/X1 = 3",
        ours=found["earth_fault_factor"],
        theirs=9 / 7,
        origin="analytic",
        source="3z/(1 + 2z), the sound phase in a double earth fault",
        rel=1e-6,
    )
    assert found["highest_voltage_kv"] == 72.45
    assert found["earth_fault"]["z0_ohm"] == pytest.approx([0, 3], abs=1e-6)
    assert {"insulation.bus_impedances", "network.default_z0_z1"} <= note_ids(result["assumptions"])


def test_a_bus_behind_a_delta_is_taken_as_isolated():
    result = calculate("insulation", on_network("Yd1", bus="c"))

    assert result["equipment"]["e"]["earth_fault_factor"] == sqrt(3)
    assert "insulation.no_earth_path" in note_ids(result["assumptions"])


def test_a_dead_bus_is_refused_only_if_its_impedances_are_needed():
    given_factor = on_network(closed=False, bus="c", voltage_kv=13.2, earth_fault_factor=1.4)

    assert "no source reaches bus `c`" in refusals(on_network(closed=False, bus="c"))[f"{AT}/bus"]
    assert "insulation.other_voltage" in note_ids(calculate("insulation", given_factor)["warnings"])


def test_a_resonant_bus_fails_the_section_by_name():
    answer = {"z1_ohm": (0, 1), "z2_ohm": (0, 1), "z0_ohm": (0, -0.5)}
    needed = {"short_circuit": {"method": "classical", "buses": {"a": answer}, "assumptions": []}}

    with pytest.raises(CalculationError) as caught:
        InsulationService().calculate(Job(unifilar.parse_study(on_network(bus="a")), needed))

    assert (caught.value.code, caught.value.problem.at[-1]) == ("resonance", "bus")


def test_margins_and_distance_use_the_strength_that_altitude_leaves():
    arrester = {"lightning_peak_kv": 33, "switching_peak_kv": 26, "front_of_wave_peak_kv": 37}
    part = {**NAMEPLATE, "arrester_distance_m": 3}

    result = section(
        2800,
        voltage_kv=13.8,
        earth_fault_factor=1.3,
        arrester=arrester,
        line={"span_m": 60, "outages_per_100km_year": 25},
        external=part,
        internal=part,
    )

    outside, inside = (result["equipment"]["e"][side] for side in ("external", "internal"))
    thin_kv = 95 / exp(2800 / 8150)
    assert outside["margins_pct"]["switching"] == pytest.approx(100 * (0.83 * thin_kv / 26 - 1))
    assert inside["margins_pct"]["front_of_wave"] == pytest.approx(100 * (1.1 * 95 / 37 - 1))
    assert outside["max_arrester_distance_m"] == pytest.approx((thin_kv / 1.05 - 33) * 70 / 900)
    assert "within 2.42 m" in find_check(result, "external_arrester_distance")["remedy"]
    assert find_check(result, "internal_arrester_distance")["status"] == "pass"


def test_a_margin_exactly_at_its_least_passes():
    part = {"rated_power_frequency_kv": 50, "rated_lightning_peak_kv": 120}

    result = section(voltage_kv=13.8, arrester={"lightning_peak_kv": 100}, internal=part)

    assert find_check(result, "internal_protective_margin")["status"] == "pass"
    assert "insulation.cable_network" in note_ids(result["assumptions"])


@pytest.mark.parametrize(
    ("power_frequency_kv", "lightning_kv", "status"),
    [(20, 60, "pass"), (31, 30, "pass"), (30, 54, "fail")],
)
def test_either_test_may_cover_the_switching_surges(power_frequency_kv, lightning_kv, status):
    """Between phases Urw is 43.47 kV, which in gas is 30.4 kV rms or 54.3 kV of impulse."""
    part = {"rated_power_frequency_kv": power_frequency_kv, "rated_lightning_peak_kv": lightning_kv}

    result = section(voltage_kv=13.8, internal={"kind": "gis", **part})

    assert find_check(result, "internal_switching")["status"] == status
    assert "internal_lightning" not in {check["id"] for check in result["checks"]}


@pytest.mark.parametrize(
    ("time_s", "mcov_kv", "rated_kv"),
    [(1, 14.49 / sqrt(3), 15), (1800, 14.49 / sqrt(3), 18), (1801, 14.49, 18)],
)
def test_a_lasting_earth_fault_raises_the_arrester(time_s, mcov_kv, rated_kv):
    arrester = {"lightning_peak_kv": 50, "rated_kv": 15, "mcov_kv": 12.7}

    result = section(voltage_kv=13.8, overvoltage_time_s=time_s, arrester=arrester)

    found = result["equipment"]["e"]["arrester"]
    assert found["minimum_mcov_kv"] == pytest.approx(mcov_kv)
    assert found["suggested"]["rated_kv"] == rated_kv
    assert find_check(result, "arrester_tov")["status"] == ("pass" if time_s == 1 else "fail")
    assert find_check(result, "arrester_mcov")["status"] == ("fail" if time_s > 1800 else "pass")


def test_a_line_without_an_arrester_fails():
    result = section(voltage_kv=13.8, line={})

    assert "rated 15 kV" in find_check(result, "arrester_present")["remedy"]
    assert result["equipment"]["e"]["external"]["required"]["fast_front_peak_kv"] is None
    assert "insulation.no_arrester" in note_ids(result["warnings"])


def test_stresses_beyond_every_table_fail_and_say_so():
    nameplate = {"rated_power_frequency_kv": 460, "rated_lightning_peak_kv": 1050}

    result = section(
        4500,
        highest_voltage_kv=245,
        z1_ohm=[0, 1],
        z0_ohm=[0, -5],
        arrester={"lightning_peak_kv": 800, "rated_kv": 240, "mcov_kv": 190},
        line={"type": 4500},
        external={**nameplate, "ground_clearance_mm": 2500, "line_clearance_mm": 3000},
    )

    found = result["equipment"]["e"]
    assert (found["external"]["standard"], found["arrester"]["suggested"]) == (None, None)
    assert "No standard level" in find_check(result, "external_standard_level")["message"]
    assert find_check(result, "external_lightning")["status"] == "fail"
    assert "ask the maker" in find_check(result, "arrester_tov")["remedy"]
    statuses = [find_check(result, f"{name}_clearance")["status"] for name in ("ground", "line")]
    assert statuses == ["fail", "warn"]
    expected = ("near_resonance", "high_altitude", "no_distance")
    assert note_ids(result["warnings"]) == {f"insulation.{name}" for name in expected}


def test_an_arrester_above_the_insulation_protects_at_no_distance():
    part = {**NAMEPLATE, "arrester_distance_m": 1}

    result = section(voltage_kv=13.8, arrester={"lightning_peak_kv": 90}, line={}, internal=part)

    assert "No distance" in find_check(result, "internal_arrester_distance")["remedy"]


def test_clearances_follow_the_standard_level():
    """38/75 kV is the first level of its class, and 75 kV takes 120 mm."""
    result = section(
        voltage_kv=13.8, external={"ground_clearance_mm": 120, "line_clearance_mm": 119}
    )

    assert find_check(result, "ground_clearance")["status"] == "pass"
    assert "at least 120 mm" in find_check(result, "line_clearance")["remedy"]


def test_the_tightest_margin_decides():
    arrester = {"lightning_peak_kv": 70, "switching_peak_kv": 70}

    result = section(voltage_kv=13.8, arrester=arrester, internal=NAMEPLATE)

    check = find_check(result, "internal_protective_margin")
    assert (check["status"], check["limit"]) == ("fail", 15)
    assert "switching surges" in check["message"]


def test_an_overvoltage_beyond_every_level_and_arrester_fails():
    result = section(highest_voltage_kv=245, load_rejection_pu=2, line={}, internal={})

    assert find_check(result, "internal_standard_level")["status"] == "fail"
    assert "ask the maker" in find_check(result, "arrester_present")["remedy"]


def test_a_level_of_a_higher_class_warns():
    result = section(
        2800,
        voltage_kv=13.8,
        arrester={"lightning_peak_kv": 30},
        line={},
        external={"arrester_distance_m": 3},
    )

    check = find_check(result, "external_standard_level")
    assert (check["status"], check["value"], check["limit"]) == ("warn", 24, 17.5)


DESIGNS = st.builds(
    lambda voltage_kv, k, location, single_phase, level_pu: {
        "voltage_kv": voltage_kv,
        "earth_fault_factor": k,
        "location": location,
        "single_phase": single_phase,
        "arrester": {
            "lightning_peak_kv": level_pu * voltage_kv,
            "switching_peak_kv": 0.8 * level_pu * voltage_kv,
        },
        "line": {},
    },
    st.sampled_from([2.4, 6.3, 13.8, 22, 34.5, 46, 69, 115]),
    st.floats(1, 1.8),
    st.sampled_from(["station", "line_entrance"]),
    st.booleans(),
    st.floats(2, 3),
)


def quickly(altitude_m, **equipment):
    return unifilar.run(unifilar.parse_study(study(altitude_m, **equipment)))["results"][
        "insulation"
    ]


@given(DESIGNS, st.floats(-400, 3000), st.floats(0, 3000))
def test_greater_altitude_never_lowers_a_requirement(design, altitude_m, higher_m):
    low, high = (
        quickly(at_m, **design)["equipment"]["e"] for at_m in (altitude_m, altitude_m + higher_m)
    )

    for group in ("required", "converted"):
        assert all(high["external"][group][k] >= kv for k, kv in low["external"][group].items())
    assert high["internal"] == low["internal"]


@given(DESIGNS, st.floats(0, 4000), st.floats(0, 5), st.sampled_from(["external", "internal"]))
def test_what_is_proposed_passes_when_sent_back(design, altitude_m, distance_m, side):
    part = {"arrester_distance_m": distance_m}
    found = quickly(altitude_m, **design, **{side: part})["equipment"]["e"]
    level = found[side]["standard"]
    part["rated_power_frequency_kv"] = level["power_frequency_kv"]
    part["rated_lightning_peak_kv"] = level["lightning_peak_kv"]
    part["arrester_distance_m"] = found[side]["max_arrester_distance_m"]
    arrester = design["arrester"] | found["arrester"]["suggested"]

    again = quickly(altitude_m, **{**design, side: part, "arrester": arrester})

    # The margins of IEEE C62.22 are a separate rule, which IEC 60071-2 does not aim at.
    failed = {check["id"] for check in again["checks"] if check["status"] == "fail"}
    assert failed <= {f"{side}_protective_margin"}


def test_the_compliant_example_passes():
    result = calculate("insulation", example("plant_compliant.yaml", "insulation"))

    assert {check["status"] for check in result["checks"]} == {"pass"}


@pytest.mark.parametrize(
    ("equipment", "pointer", "words"),
    [
        ({}, "", "one of `bus`, `voltage_kv`, `highest_voltage_kv`"),
        ({"voltage_kv": 0.48}, "/voltage_kv", "outside range I"),
        ({"voltage_kv": 240}, "/voltage_kv", "252 kV, outside range I"),
        ({"highest_voltage_kv": 1}, "/highest_voltage_kv", "not extrapolated"),
        ({"voltage_kv": 22, "highest_voltage_kv": 14}, "/highest_voltage_kv", "below the nominal"),
        ({"bus": "x"}, "/bus", "no bus"),
        ({"voltage_kv": 22, "z1_ohm": [0, 1]}, "/z1_ohm", "only with `z0_ohm`"),
        ({"voltage_kv": 22, "z1_ohm": [0, 0], "z0_ohm": [0, 1]}, "/z1_ohm", "cannot be zero"),
        ({"voltage_kv": 22, "z1_ohm": [0, 1], "z0_ohm": [0, -2]}, "/z0_ohm", "resonance"),
        ({"voltage_kv": 22, "z1_ohm": [0, 2], "z0_ohm": [0, -1]}, "/z0_ohm", "is -0.5"),
        ({"voltage_kv": 22, "line": {"type": "wood"}}, "/line/type", "`wood_poles`"),
        (
            {"voltage_kv": 22, "internal": {"rated_lightning_peak_kv": 125}},
            "/internal/rated_lightning_peak_kv",
            "only with `rated_power_frequency_kv`",
        ),
        (
            {
                "voltage_kv": 22,
                "arrester": {"lightning_peak_kv": 60, "rated_kv": 17, "mcov_kv": 21},
            },
            "/arrester/mcov_kv",
            "swapped",
        ),
    ],
)
def test_a_fault_names_its_place_and_its_cause(equipment, pointer, words):
    assert words in refusals(study(**equipment))[AT + pointer]


def test_a_bus_outside_range_i_is_refused():
    document = {**study(bus="lv"), "network": on_network()["network"]}
    document["network"]["buses"].append({"id": "lv", "voltage_kv": 0.44})

    assert "0.462 kV, outside range I" in refusals(document)[f"{AT}/bus"]
