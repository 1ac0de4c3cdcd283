"""The two risk assessments."""

from math import pi
from typing import get_args

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.references import agrees
from tests.services.lightning.support import assessed, masts, section
from tests.support import calculate, example, find_check, note_ids
from unifilar.checks import word_checks
from unifilar.messages import Words
from unifilar.schema.lightning import risk as names
from unifilar.schema.lightning.inputs import ProtectedStructure
from unifilar_lightning import factors
from unifilar_lightning.checks import structure_checks
from unifilar_lightning.iec62305 import COMPONENTS
from unifilar_lightning.section import assess

HOUSE = {"length_m": 15, "width_m": 20, "height_m": 6}
HOUSE_RISK = {
    "lines": [
        {"id": "power", "installation": "buried", "wiring": "same_conduit"},
        {"id": "telecom", "type": "telecom"},
    ],
    "zones": [{"id": "inside", "floor": "linoleum", "fire_risk": "low", "use": 0.1}],
}


def published(example_number, quantity, ours, theirs, **tolerance):
    source = f"IEC 62305-2:2010, Annex E.{example_number}, as the Charlightning project quotes it"
    agrees(
        "IEC 62305-2 risk",
        quantity,
        ours=ours,
        theirs=theirs,
        origin="published",
        source=source,
        unit="1/year",
        **tolerance,
    )


@pytest.mark.parametrize(
    ("name", "level", "measures", "r1"),
    [
        ("bare", "none", {}, 2.51e-5),
        ("with SPDs", "none", {"bonding_spd": "IV"}, 2.23e-6),
        ("with a class IV LPS", "IV", {}, 1.41e-6),
    ],
)
def test_country_house(name, level, measures, r1):
    found = assessed(**HOUSE, protection_level=level, iec62305=HOUSE_RISK | measures)["iec62305"]

    published(2, f"R1, country house {name}", found["r1_per_year"], r1, abs=r1 / 280)


def test_spds_alone_are_proposed_when_they_are_enough():
    check = find_check(section(**HOUSE, iec62305=HOUSE_RISK), "iec62305_risk")

    assert check["status"] == "fail"
    assert "level IV surge protective devices where the lines enter; no external" in check["remedy"]


def test_office_needs_class_iii_since_class_iv_just_misses():
    indoors = {"floor": "linoleum", "hazard": "low_panic", "use": "commercial"}
    block = {
        "lines": [
            {"id": "power", "length_m": 200, "wiring": "same_conduit"},
            {"id": "telecom", "type": "telecom", "installation": "buried"},
        ],
        "zones": [
            {"id": "entrance", "outdoor": True, "people": 4, "floor": "marble"},
            {"id": "garden", "outdoor": True, "people": 2, "touch_protection": "barrier"},
            {"id": "archive", "people": 20, "fire_risk": "high", **indoors},
            {"id": "offices", "people": 174, "fire_risk": "low", **indoors},
        ],
    }

    result = section(length_m=20, width_m=40, height_m=25, iec62305=block, down_conductors={})

    found = result["structures"]["s"]["iec62305"]
    published(3, "R1, office", found["r1_per_year"], 9.65e-5, abs=5e-8)
    published(3, "RB, office", found["components_per_year"]["rb"], 4.778e-5, abs=1e-8)
    published(3, "R1, office of class III", found["required"]["r1_per_year"], 7.22e-6, abs=1e-8)
    assert result["structures"]["s"]["design_level"] == "III"
    assert "lightning.design_level" in note_ids(result["assumptions"])
    assert "class III" in find_check(result, "iec62305_risk")["remedy"]


def hospital(level="none", fire_protection="none", **measures):
    buried = {"installation": "buried", "environment": "suburban", "shielding": "bonded"}
    ward = {"floor": "linoleum", "hazard": "difficult_evacuation", "use": "hospital"}
    power = {"length_m": 500, "transformer": True, "shield_ohm_per_km": 1, "wiring": "same_conduit"}
    telecom = {"type": "telecom", "length_m": 300, "shield_ohm_per_km": 3, "wiring": "same_cable"}
    exchange = {"length_m": 20, "width_m": 30, "height_m": 5}
    rooms = {"people": 950, "system_failure": "hospital", "fire_protection": fire_protection}
    theatres = {"people": 40, "fire_risk": "low", "system_failure": "intensive_care"}
    block = {
        "lines": [
            {"id": "power", **power, **buried},
            {"id": "telecom", **telecom, **buried, "adjacent": exchange},
        ],
        "zones": [
            {"id": "outside", "outdoor": True, "people": 10},
            {"id": "rooms", **rooms, **ward},
            {"id": "theatres", **theatres, **ward},
        ],
    }
    size = {"length_m": 50, "width_m": 150, "height_m": 10}
    return section(**size, protection_level=level, iec62305=block | measures)


def test_hospital_is_beyond_the_tabulated_levels_without_fire_protection():
    result = hospital()

    found = result["structures"]["s"]["iec62305"]
    rooms = found["zones"]["rooms"]["components_per_year"]
    for name, risk in {"rc": 8.484e-5, "rm": 2.413e-5, "rv": 9.21e-5, "rw": 1.841e-5}.items():
        published(4, f"{name.upper()}, hospital rooms", rooms[name], risk, rel=0.001)
    published(4, "R1, hospital", found["r1_per_year"], 6.996e-4, rel=5e-4)
    assert found["required"] is None
    remedy = find_check(result, "iec62305_risk")["remedy"]
    assert "RB" in remedy
    assert "fire protection" in remedy


@pytest.mark.parametrize("name", COMPONENTS)
def test_the_remedy_can_name_any_component(name):
    structure = ProtectedStructure(id="s", **HOUSE, iec62305={"tolerable_risk_per_year": 1e-15})
    found = assess(structure, 1.0)
    found["iec62305"]["best_components_per_year"][name] = 1.0

    checks = list(structure_checks(structure, found))
    word_checks("lightning", checks, Words("en"))

    assert f"is then {name.upper()} (" in checks[0]["remedy"]


def test_hospital_with_better_spds_and_sprinklers():
    found = hospital("I", "automatic", coordinated_spd=0.001)["structures"]["s"]["iec62305"]

    published(4, "R1, hospital, solution b", found["r1_per_year"], 2.22e-6, rel=0.005)
    assert found["required"]["coordinated_spd"] is True


def components(level="none", **block):
    found = assessed(protection_level=level, iec62305=block)
    return found["direct_flashes_per_year"], found["iec62305"]["components_per_year"]


def test_notices_count_only_with_an_lps_which_a_low_damage_probability_is():
    zones = [{"id": "z", "touch_protection": "notices"}]

    nd, bare = components(zones=zones)
    _, framed = components(zones=zones, damage_probability=0.01)

    assert bare["ra"] == pytest.approx(nd * 1e-2 * 0.01)
    assert framed["ra"] == pytest.approx(nd * 0.1 * 0.01 * 1e-2 * 0.01)


def test_a_structure_without_lines_holds_one_system():
    block = {"coordinated_spd": "I", "zones": [{"id": "z", "system_failure": 0.1}]}
    nm = 4e-6 * (1000 * 30 + pi * 500**2)

    nd, bare = components(**block)
    _, screened = components("II", shield_mesh_m=5, **block)

    assert bare["rc"] == pytest.approx(nd * 0.1)
    assert bare["rm"] == pytest.approx(nm * 0.01 / 1.5**2 * 0.1)
    assert screened["rc"] == pytest.approx(nd * 0.01 * 0.1)
    assert screened["rm"] == pytest.approx(bare["rm"] * 0.6**2)
    result = section(iec62305=block)
    assert "lightning.no_lines" in note_ids(result["warnings"])
    assert "lightning.unfed_system" in note_ids(result["assumptions"])


def test_a_protected_line_spares_its_system_only_with_shielded_wiring():
    def block(wiring):
        line = {"id": "l", "shielding": "protected", "wiring": wiring}
        return {"lines": [line], "zones": [{"id": "z", "system_failure": 0.1}]}

    nd, plain = components(**block("same_cable"))
    _, shielded = components(**block("shielded"))

    assert (plain["rc"], shielded["rc"], plain["rw"]) == (pytest.approx(0.1 * nd), 0, 0)
    assumptions = section(iec62305=block("same_cable"))["assumptions"]
    assert "lightning.unshielded_wiring" in note_ids(assumptions)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ({"shielding": "unbonded"}, {"cli": 0.1, "pld": 1, "pli": 0.3}),
        ({"shielding": "unbonded", "installation": "buried"}, {"cli": 0.3, "ci": 0.5}),
        ({"shielding": "bonded", "shield_ohm_per_km": 5, "withstand_peak_kv": 4}, {"pld": 0.3}),
        ({"shielding": "bonded", "shield_ohm_per_km": 20, "withstand_peak_kv": 6}, {"pld": 0.8}),
        ({"shielding": "bonded", "shield_ohm_per_km": 20.1}, {"pld": 1, "cli": 0}),
        ({"type": "telecom", "transformer": 0.3, "environment": 0.2}, {"ct": 0.3, "pli": 0.5}),
    ],
)
def test_line_factors(line, expected):
    found = assessed(iec62305={"lines": [{"id": "l", **line}]})["iec62305"]["lines"]["l"]["factors"]

    assert {name: found[name] for name in expected} == expected


def test_an_explosive_zone_gets_no_credit_for_fire_protection():
    zone = {"id": "z", "fire_risk": "explosion_zone_21", "fire_protection": "automatic"}

    result = section(iec62305={"zones": [zone]})

    found = result["structures"]["s"]["iec62305"]["zones"]["z"]["factors"]
    assert [found[name] for name in ("rf", "rp", "lf", "lo")] == [0.1, 1, 0.1, 0.1]
    assert "lightning.explosive" in note_ids(result["warnings"])
    assert "lightning.explosion_fire_protection" in note_ids(result["assumptions"])


@pytest.mark.parametrize(
    ("choices", "table"),
    [
        (names.Surroundings, factors.LOCATION),
        (names.Contents, factors.CONTENTS),
        (names.Occupancy, factors.OCCUPANCY),
        (names.Consequence, factors.CONSEQUENCE),
        (names.Installation, factors.INSTALLATION),
        (names.Environment, factors.ENVIRONMENT),
        (names.LineShielding, factors.SHIELDING),
        (names.Wiring, factors.WIRING),
        (names.Floor, factors.FLOOR),
        (names.TouchProtection, factors.TOUCH_PROTECTION),
        (names.FireRisk, factors.FIRE_RISK),
        (names.FireProtection, factors.FIRE_PROTECTION),
        (names.Hazard, factors.HAZARD),
        (names.Use, factors.USE),
        (names.SystemFailure, factors.SYSTEM_FAILURE),
    ],
)
def test_every_name_has_its_factor(choices, table):
    assert set(get_args(choices)) == set(table)


def any_of(**choices):
    return st.fixed_dictionaries({k: st.sampled_from(get_args(v)) for k, v in choices.items()})


def with_ids(items):
    return [{"id": str(k), **item} for k, item in enumerate(items)]


LINES = any_of(type=names.ServiceType, installation=names.Installation, wiring=names.Wiring)
ZONES = any_of(
    fire_risk=names.FireRisk,
    system_failure=names.SystemFailure,
    touch_protection=names.TouchProtection,
)
BLOCKS = st.fixed_dictionaries(
    {
        "lines": st.lists(LINES, max_size=3).map(with_ids),
        "zones": st.lists(ZONES, min_size=1, max_size=3).map(with_ids),
    }
)


def risk_of(block, level="none", **measures):
    structure = ProtectedStructure(
        id="s", **HOUSE, protection_level=level, iec62305=block | measures
    )
    return assess(structure, 1.0)["iec62305"]


@given(BLOCKS)
def test_better_protection_never_raises_the_risk(block):
    for risks in (
        [risk_of(block, level) for level in factors.LEVELS],
        [risk_of(block, "IV", coordinated_spd=level) for level in factors.LEVELS],
        [risk_of(block, shield_mesh_m=mesh_m) for mesh_m in (None, 10, 5, 1)],
    ):
        r1 = [risk["r1_per_year"] for risk in risks]
        assert r1 == sorted(r1, reverse=True)


@given(BLOCKS)
def test_components_and_zones_add_up_to_the_total(block):
    found = risk_of(block)

    total = pytest.approx(found["r1_per_year"], rel=1e-12, abs=0)
    assert sum(found["components_per_year"].values()) == total
    assert sum(zone["r1_per_year"] for zone in found["zones"].values()) == total


@given(BLOCKS)
def test_the_required_protection_passes_when_sent_back(block):
    required = risk_of(block)["required"] or {"protection_level": "I", "spd_level": "I"}
    spd = required["spd_level"]
    coordinated = spd if required.get("coordinated_spd", True) else "none"

    again = risk_of(
        block, required["protection_level"], bonding_spd=spd, coordinated_spd=coordinated
    )

    assert (again["r1_per_year"] <= 1e-5) == ("r1_per_year" in required)


def test_collection_area_of_a_box_and_of_its_stack():
    area_m2 = assessed()["collection_area_m2"]
    with_stack_m2 = assessed(protrusion_height_m=20)["collection_area_m2"]

    assert area_m2 == pytest.approx(200 + 2 * 15 * 30 + pi * 15**2)
    assert with_stack_m2 == pytest.approx(pi * 60**2)


@pytest.mark.parametrize(
    ("structure", "status", "words"),
    [
        ({"location": "surrounded_by_higher", "height_m": 2}, "pass", "optional"),
        ({}, "fail", "has none"),
        ({"iec62305": {}}, "warn", "has none"),
        ({"protection_level": "IV"}, "pass", "has it"),
        ({"air_termination": {"masts": masts((0, 0, 6))}}, "pass", "has it"),
        ({"air_termination": {}}, "fail", "has none"),
    ],
)
def test_simplified_assessment(structure, status, words):
    check = find_check(section(nfpa780={}, **structure), "nfpa780_risk")

    assert (check["status"], check["limit"]) == (status, 1.5e-3)
    assert words in check["message"]


def test_simplified_coefficients_multiply():
    block = {"frame": "combustible", "contents": "exceptional", "occupancy": 2, "consequence": 10}

    found = assessed(nfpa780=block)["nfpa780"]

    assert found["tolerable_flashes_per_year"] == pytest.approx(1.5e-3 / (2.5 * 3 * 2 * 10))


def test_the_simplified_assessment_is_assumed_only_without_any_block():
    result = section()

    assert "lightning.nfpa_assumed" in note_ids(result["assumptions"])
    assert any("`nfpa780.contents: standard`" in note["message"] for note in result["assumptions"])
    assert assessed(down_conductors={})["nfpa780"] is None


def test_the_compliant_example_passes():
    result = calculate("lightning", example("plant_compliant.yaml", "lightning"))

    assert {check["status"] for check in result["checks"]} == {"pass"}
