"""Sensitivity, load, reach, CTs, sectionalizers and conductors."""

from math import sqrt

import pytest

from tests.references import agrees
from tests.services.protection.studies import (
    PHASE_V,
    chain,
    definite,
    device,
    line,
    network,
    protect,
    relay,
    substation,
)
from tests.support import find_check, note_ids

METHOD = "Protection: conductors and CTs"


def test_sensitivity_is_that_of_the_best_stage_at_the_end_of_the_zone():
    """At d, Z1 + Z2 + Z0 is 46 Ω at the angle of 0.28 + j0.96, and the fault adds 3 × 40 Ω."""
    result = protect(chain(), relay("r", "ab", 400, ground={"pickup_a": 120, "dial": 0.1}))

    weakest_a = 3 * PHASE_V / abs(46 * (0.28 + 0.96j) + 120)
    found = result["devices"]["r"]["sensitivity"]["line_to_ground"]
    assert found == {
        "current_a": pytest.approx(weakest_a),
        "ratio": pytest.approx(weakest_a / 120),
        "bus": "d",
    }
    assert find_check(result, "sensitivity")["status"] == "warn"
    assert find_check(protect(chain(), relay("r", "ab", 400)), "sensitivity")["status"] == "fail"


def test_a_back_up_fuse_warns_below_its_least_breaking_current():
    fuse = device("fuse", "f", "cd", family="cef", rating_a=10, min_breaking_a=200)

    assert find_check(protect(chain(), fuse), "sensitivity")["variant"] == "below_breaking"


def test_the_largest_fuse_under_a_cimitarra_feeder_relay():
    """Its bus has the source's 1985 A and 2265 A, and its 40 Ω is over a voltage factor of 1.1."""
    source = {"id": "grid", "bus": "a", "z1_ohm": [0.27, 4.0], "z0_ohm": [0.01, 2.53]}
    grid = network(line("ab", "a", "b"), sources=[source])
    head = relay("head", "ab", 150, 0.25, ground={"pickup_a": 60, "dial": 0.2})

    ours = protect(grid, head, cti_s=0.2, ground_fault_resistance_ohm=36.36)["devices"]["head"][
        "largest_fuse_a"
    ]

    origin = "Ramírez Rodríguez (2018), section 3.3, at second hand"
    agrees(
        "Protection: selectivity",
        "Largest T link under feeder 68501",
        ours=ours,
        theirs=20,
        abs=0,
        unit="A",
        origin="published",
        source=origin,
    )


@pytest.mark.parametrize(
    ("pickup_a", "more", "status"),
    [
        (40, {}, "fail"),
        (60, {}, "warn"),
        (60, {"cold_load": {"multiplier": 2, "time_s": 600}}, "pass"),
    ],
)
def test_a_pickup_must_carry_the_load_and_should_carry_it_cold(pickup_a, more, status):
    result = protect(chain(), relay("r", "cd", pickup_a, **more))

    assert find_check(result, "load_pickup")["status"] == status


@pytest.mark.parametrize(("instantaneous_a", "status"), [(990, "pass"), (1000, "warn")])
def test_an_instantaneous_stage_above_the_close_in_fault_warns(instantaneous_a, status):
    stage = definite(100, 1, instantaneous_a=instantaneous_a)

    result = protect(chain(), device("relay", "r", "cd", phase=stage))

    assert find_check(result, "instantaneous_reach")["status"] == status


def test_ct_saturation_doubles_the_lead_in_a_ground_fault():
    ct = {"primary_a": 200, "lead_length_m": 100}

    result = protect(chain(), relay("r", "ab", ct=ct))

    theirs = PHASE_V / 2 / 40 * (0.1 + 0.01 + 2 * 0.33) / (100 + 20 * 5 * 0.1)
    ours = result["devices"]["r"]["ct_saturation_factor"]
    source = "Aguilar Guarango and Molina Vélez (2019), equation 3.137"
    agrees(
        METHOD,
        "CT saturation factor",
        ours=ours,
        theirs=theirs,
        rel=1e-9,
        origin="recomputed",
        source=source,
    )
    assert find_check(result, "ct_saturation")["variant"] == "saturates"


@pytest.mark.parametrize(("primary_a", "variant"), [(100, "overloaded"), (160, "past_accuracy")])
def test_a_ct_must_carry_the_load_and_a_twentieth_of_the_fault(primary_a, variant):
    found = find_check(
        protect(chain(), relay("r", "ab", ct={"primary_a": primary_a})), "ct_saturation"
    )

    assert (found["status"], found["variant"]) == ("fail", variant)


def test_a_ct_takes_the_next_class_only_if_that_was_left_blank():
    blank, given = (
        protect(chain(), relay("r", "ab", 300, ct={"burden_ohm": 70, **more}))
        for more in ({}, {"class_v": 100})
    )

    assert blank["devices"]["r"]["settings"]["ct"]["class_v"] == 200
    assert [c["setting"] for c in given["conflicts"]] == ["ct.primary_a"]


def test_a_tap_gives_the_pickup_through_the_ct():
    given = device("relay", "r", "ab", ct={"primary_a": 500}, phase={"tap_a": 3.06, "dial": 0.1})

    settings = protect(chain(), given)["devices"]["r"]["settings"]

    assert settings["phase"]["pickup_a"] == pytest.approx(306)
    assert protect(chain(), settings)["devices"]["r"]["settings"] == settings


RECLOSER = device("recloser", "up", "ab", phase={"pickup_a": 300, "dial": 1})


@pytest.mark.parametrize(
    ("others", "settings", "status", "variant"),
    [
        ([RECLOSER], {}, "pass", None),
        ([], {}, "fail", "nothing_above"),
        ([relay("up", "ab", 300)], {}, "fail", "no_reclosing"),
        ([RECLOSER], {"counts": 3}, "fail", "too_many_counts"),
        ([RECLOSER], {"actuating_a": 241}, "fail", "too_high"),
        ([RECLOSER], {"actuating_a": 90}, "fail", "under_load"),
        ([RECLOSER | {"fast": {}}, device("fuse", "f", "cd")], {}, "warn", "fuse_below"),
    ],
)
def test_a_sectionalizer_is_held_to_the_device_above(others, settings, status, variant):
    result = protect(chain(), *others, device("sectionalizer", "s", "bc", **settings))

    found = find_check(result, "sectionalizer")
    assert (found["status"], found["variant"]) == (status, variant)
    if status == "pass":
        assert (
            result["devices"]["s"]["settings"].items() >= {"counts": 2, "actuating_a": 240}.items()
        )
        assert result["devices"]["up"]["zone"] == ["ab", "bc", "cd"]


def copper(name, area_mm2, initial_c=75, final_c=150):
    return {
        "line": name,
        "material": "copper",
        "area_mm2": area_mm2,
        "initial_c": initial_c,
        "final_c": final_c,
    }


@pytest.mark.parametrize(("initial_c", "final_c", "theirs"), [(75, 150, 0.0529), (90, 250, 0.0719)])
def test_copper_has_the_customary_constants(initial_c, final_c, theirs):
    probe = {"id": "p", "line": "ab", "currents_a": [1000, 0]}

    result = protect(chain(), conductors=[copper("ab", 50, initial_c, final_c)], probes=[probe])

    time_s, at_no_current = result["probes"]["p"]["withstand_s"]
    ours, quantity = (
        1000 * sqrt(time_s) / (50 * 1973.5),
        f"I·√t/A of copper, {initial_c} to {final_c} °C",
    )
    agrees(
        METHOD,
        quantity,
        ours=ours,
        theirs=theirs,
        abs=5e-5,
        unit="A·√s/cmil",
        origin="recomputed",
        source="the adiabatic equation of IEEE Std 242",
    )
    assert at_no_current is None
    assert "protection.warnings.no_device" in note_ids(result["warnings"])


@pytest.mark.parametrize(
    ("stage", "area_mm2", "status", "variant", "current_a"),
    [
        (definite(100, 0.417), 28, "pass", None, PHASE_V / 2),
        (definite(100, 0.417), 26, "fail", None, PHASE_V / 2),
        (definite(100, 5, instantaneous_a=2500), 28, "fail", None, 2500),
        (definite(2000, 0.1), 28, "fail", "never", PHASE_V / 4),
        (definite(2000, 0.1), 500, "pass", "slow_heating", None),
    ],
)
def test_a_conductor_is_checked_over_all_the_faults_on_it(
    stage, area_mm2, status, variant, current_a
):
    """3984 A for 0.5 s needs 27 mm²."""
    result = protect(
        chain(), device("relay", "r", "ab", phase=stage), conductors=[copper("ab", area_mm2)]
    )

    found = find_check(result, "conductor_damage")
    assert (found["status"], found["variant"]) == (status, variant)
    assert found["figures"]["current_a"] == pytest.approx(current_a)
    assert "protection.warnings.unknown_area" in note_ids(result["warnings"])


def test_a_secondary_cable_is_timed_by_the_primary_device_at_its_own_current():
    """The pickup lies between the 426 A of a ground fault and the 697 A of the others."""
    grid = substation(line("trunk", "lv", "lv2", 1e-5))

    result = protect(
        grid,
        device("relay", "hv", "tr", phase=definite(500, 0.1)),
        conductors=[copper("trunk", 300)],
    )

    found = find_check(result, "conductor_damage")
    assert found["variant"] == "never"
    assert found["figures"]["current_a"] > 20_000
