"""Insulation of overhead lines."""

from math import atan, degrees, sqrt
from typing import get_args

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.references import agrees
from tests.support import calculate, find_check, note_ids, refusals
from unifilar.catalogs.insulators import insulator_types
from unifilar.errors import ProblemsError
from unifilar.schema.insulation.inputs import Insulation
from unifilar.schema.insulation.lines import InsulatedLine, Pollution
from unifilar.schema.overhead import LineStructure
from unifilar.schema.site import Site
from unifilar_insulation.lines.checks import line_checks
from unifilar_insulation.lines.sizing import size_line

THESIS = {"neutral": "isolated", "rain_on_lightning": True, "polarity": "negative"}
COAST = {**THESIS, "air_density": 1, "rain_factor": 0.71, "humidity_factor": 0.92}
ANDES = {**THESIS, "air_density": 0.77, "rain_factor": 0.73, "humidity_factor": 0.98}
PLACES = {"coast": COAST, "2500 m": ANDES}
OWN = {"creepage_mm": 600, "wet_kv": 60, "dry_kv": 100, "positive_kv": 200}


def study(altitude_m=0, **line):
    lines = [{"id": "l", "voltage_kv": 13.8, **line}]
    return {"site": {"altitude_m": altitude_m}, "insulation": {"lines": lines}}


def section(altitude_m=0, **line):
    return calculate("insulation", study(altitude_m, **line))


def sized(altitude_m=0, **line):
    return section(altitude_m, **line)["lines"]["l"]


def pole(*wires):
    conductors = [
        {"id": f"w{k}", "kind": kind, "x_m": x_m, "height_m": height_m, "radius_mm": 10}
        for k, (kind, x_m, height_m) in enumerate(wires)
    ]
    return {"pole_height_m": 20, "conductors": conductors}


def published(quantity, ours, theirs, unit):
    """The thesis rounds its intermediate values to four digits, hence 0.02 %."""
    agrees(
        "Line insulation",
        quantity,
        ours=ours,
        theirs=theirs,
        origin="published",
        source="Cotto Macul, Universidad Politécnica Salesiana, 2021, sections 2.6, 2.7 and 3.6",
        unit=unit,
        rel=2e-4,
    )


@pytest.mark.parametrize(
    ("place", "field", "quantity", "value"),
    [
        ("coast", "creepage_ieee_mm", "IEEE creepage", 1447.3),
        ("coast", "creepage_iec_mm", "IEC creepage", 1518),
        ("coast", "dry_peak_kv", "Power-frequency crest", 165.76),
        ("coast", "switching_cfo_kv", "Switching CFO", 196.76),
        ("coast", "lightning_cfo_kv", "Lightning CFO", 471.93),
        ("2500 m", "creepage_ieee_mm", "IEEE creepage", 1879.6),
        ("2500 m", "creepage_iec_mm", "IEC creepage", 1730),
        ("2500 m", "dry_peak_kv", "Power-frequency crest", 223.03),
        ("2500 m", "lightning_cfo_kv", "Lightning CFO", 634.9),
    ],
)
def test_requirements_of_the_69_kv_line(place, field, quantity, value):
    required = sized(voltage_kv=69, switching_peak_kv=140, **PLACES[place])["required"]

    published(
        f"{quantity}, 69 kV, {place}", required[field], value, "mm" if "mm" in field else "kV"
    )


def test_the_13_8_kv_dead_end_lacks_creepage_on_a_polluted_coast():
    result = section(**COAST, switching_peak_kv=34, pollution="heavy", structure="est_3cr")

    found = result["lines"]["l"]
    published("Creepage, 13.8 kV, heavy pollution", found["required"]["creepage_mm"], 362.24, "mm")
    published("Surge impedance of a phase", found["surge_impedance_ohm"]["a"], 462, "Ω")
    published("Surge impedance of the neutral", found["surge_impedance_ohm"]["neutral"], 470.4, "Ω")
    assert "`ansi_52_1` with `units: 3`" in find_check(result, "line_creepage")["remedy"]
    assert "300 kV" in find_check(result, "line_lightning")["message"]


def test_six_discs_are_not_enough_at_2500_m():
    """The thesis rounds 6.4 discs down."""
    string = {"type": "ansi_52_3", "units": 6}

    result = section(voltage_kv=69, switching_peak_kv=140, **ANDES, insulator=string)

    check = find_check(result, "line_lightning")
    assert (check["status"], check["value"]) == ("fail", 605)
    assert "`units: 7`" in check["remedy"]
    assert "300 kV" not in check["message"]


def test_the_weaker_polarity_is_compared_and_the_negative_one_sets_the_critical_current():
    found = sized(structure="est_3sp", air_density=0.8)

    assert found["insulator"]["site_cfo_kv"] == pytest.approx(0.8 * 140)
    assert sized(structure="est_3sp", polarity="negative")["insulator"]["site_cfo_kv"] == 170
    assert found["critical_current_ka"]["a"] == pytest.approx(2 * 170 * 0.8 / 463.2, rel=2e-4)
    assert list(found["critical_current_ka"]) == ["a", "b", "c"]


@pytest.mark.parametrize(
    ("voltage_kv", "bil_kv"), [(13.8, 110), (22, 150), (34.5, 200), (46, 250), (69, 350)]
)
def test_each_usual_voltage_falls_in_its_own_class(voltage_kv, bil_kv):
    assert sized(voltage_kv=voltage_kv)["bil_kv"] == bil_kv


@pytest.mark.parametrize(("rain", "factor"), [(0, 1), (0.5, 0.975), (3.8, 0.73), (50, 0.68)])
def test_rain_factor(rain, factor):
    assert sized(rain_mm_per_min=rain)["atmosphere"]["rain_factor"] == pytest.approx(factor)


def test_cool_mountain_air_is_drier_than_the_reference_and_weakens_the_string():
    """At 12 °C, saturated air holds 10.66 g/m³."""
    air = sized(2500, temperature_c=12, humidity_pct=82)["atmosphere"]

    assert air["absolute_humidity_g_per_m3"] == pytest.approx(0.82 * 10.66, abs=0.01)
    assert air["humidity_factor"] > 1


def test_a_site_without_altitude_or_temperature_says_so():
    result = calculate("insulation", {"insulation": study(humidity_pct=50)["insulation"]})

    assert {"overhead.sea_level", "overhead.default_temperature"} <= note_ids(result["assumptions"])


def test_an_own_specific_creepage_serves_both_forms():
    required = sized(creepage_mm_per_kv=30, creepage_method="iec")["required"]

    assert required["creepage_ieee_mm"] == pytest.approx(30 * 14.49 / sqrt(3))
    assert required["creepage_mm"] == pytest.approx(1.1 * 13.8 * 30 / sqrt(3))


def test_switching_sets_the_gap_of_a_high_voltage_line():
    result = section(voltage_kv=500, bil_kv=1550, switching_peak_kv=1360 * 0.922, clearance_m=3.9)

    check = find_check(result, "line_clearance")
    assert (check["status"], check["limit"]) == ("fail", pytest.approx(8 / (3 - 1)))
    assert "insulation.gallet_unconfirmed" in note_ids(result["assumptions"])
    assert "insulation.no_line_arrester" in note_ids(result["warnings"])
    assert result["lines"]["l"]["arrester"]["rated_kv"] is None


def test_the_gap_available_is_the_least_of_all():
    assert sized(structure="est_3sp")["available_clearance_m"] == 1
    assert sized(structure="est_3sp", clearance_m=0.3)["available_clearance_m"] == 0.3


def test_a_line_with_only_a_voltage_has_requirements_and_no_checks():
    result = section()

    assert result["checks"] == []
    assert not {"insulator", "shielding", "surge_matrix_ohm"} & result["lines"]["l"].keys()


@pytest.mark.parametrize(
    ("wires", "angle_deg", "height_m"),
    [
        ([("phase", 2, 16), ("shield", 0, 18)], 45, 16 + 2 * sqrt(3)),
        ([("phase", 0, 16), ("shield", -2, 18), ("shield", 3, 18)], -45, 16),
        (
            [("phase", 4, 16), ("shield", -2, 18), ("shield", 3, 18)],
            degrees(atan(0.5)),
            16 + sqrt(3),
        ),
        ([("phase", 0, 20), ("shield", -2, 18), ("shield", 2, 18)], 135, 20 + 2 * sqrt(3)),
    ],
    ids=["outside", "between", "outside the nearer", "above both"],
)
def test_shielding_angle(wires, angle_deg, height_m):
    result = section(structure=pole(*wires))

    assert result["lines"]["l"]["shielding"] == pytest.approx(
        {"angle_deg": angle_deg, "required_height_m": height_m}
    )
    assert (find_check(result, "line_shielding_angle")["status"] == "pass") is (angle_deg <= 30)


def test_the_proposed_shield_height_passes_when_sent_back():
    found = sized(structure=pole(("phase", 1.7, 16.07), ("shield", 0, 18.5)))

    raised = pole(("phase", 1.7, 16.07), ("shield", 0, found["shielding"]["required_height_m"]))

    assert find_check(section(structure=raised), "line_shielding_angle")["status"] == "pass"


@pytest.mark.parametrize(
    ("line", "mcov_pu", "rated_pu", "chosen"),
    [
        ({}, 1, 1.35 / 1.15, "pdv65_10"),
        ({"overvoltage_time_s": 10}, 1, 1.35, "generic_12"),
        ({"overvoltage_time_s": 11, "earth_fault_factor": 1.5}, 1.5, 1.5, "generic_15"),
        ({"neutral": "impedance"}, sqrt(3), 1.73 / 1.15, "generic_18"),
    ],
)
def test_the_arrester_follows_the_earthing(line, mcov_pu, rated_pu, chosen):
    found = sized(**line)["arrester"]

    ground_kv = 14.49 / sqrt(3)
    assert found["required_mcov_kv"] == pytest.approx(mcov_pu * ground_kv)
    assert found["required_rated_kv"] == pytest.approx(rated_pu * ground_kv)
    assert found["type"] == chosen


def test_an_entry_that_is_not_selectable_is_passed_over():
    assert sized(voltage_kv=56, neutral="isolated")["arrester"]["type"] == "generic_90"


def test_the_users_own_hardware():
    arrester = {"rated_kv": 9, "mcov_kv": 7.65, "nominal_ka": 10, "residual_kv": 170}

    result = section(insulator=OWN, structure="est_3sp", arrester=arrester, footing_ohm=15)

    found = result["lines"]["l"]
    assert found["arrester"]["margin"] == pytest.approx(0.961 * 200 / 170)
    assert (found["arrester"]["type"], found["insulator"]["type"]) == (None, None)
    assert {check["id"]: check["status"] for check in result["checks"] if check["remedy"]} == {
        "line_arrester_mcov": "fail",
        "line_arrester_rated": "fail",
        "line_arrester_margin": "fail",
        "line_footing": "warn",
    }
    assert find_check(section(footing_ohm=20), "line_footing")["status"] == "pass"


def test_the_dry_test_alone_can_fail_the_insulator():
    check = find_check(section(insulator={**OWN, "dry_kv": 19}), "line_power_frequency")

    assert (check["status"], check["value"]) == ("fail", 19)
    assert "when dry" in check["message"]


@pytest.mark.parametrize(
    ("insulator", "warnings"),
    [
        ({"type": "ds_28"}, {"overhead.one_polarity", "insulation.no_dry_value"}),
        ({"type": "ansi_56_2"}, {"overhead.insulator_unconfirmed"}),
        ({"type": "ansi_52_5", "units": 2}, {"overhead.strings_assumed"}),
        ({"type": "ansi_52_3"}, set()),
    ],
)
def test_what_the_catalogue_lacks_is_warned_of(insulator, warnings):
    assert note_ids(section(insulator=insulator)["warnings"]) == warnings


def test_the_longest_string_is_taken_if_none_passes():
    line = {"voltage_kv": 230, "bil_kv": 1050, "arrester": "generic_96"}

    result = section(**line, insulator={"type": "ansi_52_3"})

    assert result["lines"]["l"]["insulator"]["units"] == 10
    assert "No catalogue string" in find_check(result, "line_lightning")["remedy"]
    assert "ask the maker" in find_check(result, "line_arrester_mcov")["remedy"]


def test_many_lines_share_one_note():
    document = study(4600)
    document["insulation"]["lines"].append({"id": "other", "voltage_kv": 13.8})

    (warning,) = calculate("insulation", document)["warnings"]

    assert (warning["subject"], warning["figures"]["ids"]) == (None, ["l", "other"])
    assert "above 4500 m" in warning["message"]


LINES = st.fixed_dictionaries(
    {
        "id": st.just("l"),
        "voltage_kv": st.floats(2, 69),
        "humidity_pct": st.none() | st.floats(0, 100),
        "temperature_c": st.floats(-10, 45),
        "rain_mm_per_min": st.floats(0, 10),
        "creepage_method": st.sampled_from(["ieee", "iec"]),
    }
)


@given(LINES, st.floats(-400, 3000), st.floats(0, 3000))
def test_greater_altitude_or_heavier_pollution_never_lowers_a_requirement(line, low_m, rise_m):
    def required(altitude_m, pollution="light"):
        given_line = InsulatedLine(**line, pollution=pollution)
        return size_line(given_line, Site(altitude_m=altitude_m))["required"]

    low, high = required(low_m), required(low_m + rise_m)
    creepages_mm = [required(low_m, level)["creepage_mm"] for level in get_args(Pollution)]

    assert all(high[name] >= figure * (1 - 1e-12) for name, figure in low.items())
    assert creepages_mm == sorted(creepages_mm)


@given(LINES, st.floats(0, 4500), st.sampled_from(list(insulator_types())))
def test_the_fewest_units_pass_and_no_fewer_do(line, altitude_m, kind):
    site = Site(altitude_m=altitude_m)
    fewest = size_line(InsulatedLine(**line), site)["minimum_units"][kind]

    def passes(units):
        fitted = InsulatedLine(**line, insulator={"type": kind, "units": units})
        return all(c["status"] == "pass" for c in line_checks(fitted, size_line(fitted, site)))

    assert next(filter(passes, insulator_types()[kind]), None) == fewest


@pytest.mark.parametrize(
    ("line", "pointer", "words"),
    [
        ({"voltage_kv": 1}, "/voltage_kv", "above 1"),
        ({"voltage_kv": 138}, "/bil_kv", "above 72.5 kV"),
        ({"highest_voltage_kv": 8}, "/highest_voltage_kv", "below the nominal"),
        ({"switching_peak_kv": 4000}, "/switching_peak_kv", "Gallet"),
        ({"pollution": "hevy"}, "/pollution", "did you mean `heavy`"),
        ({"structure": "est_3"}, "/structure", "`suspension_69`"),
        ({"arrester": "pdv"}, "/arrester", "`pdv65_10`"),
        ({"insulator": {"type": "glass"}}, "/insulator/type", "`ansi_52_3`"),
        ({"insulator": {"type": "ansi_52_1", "units": 6}}, "/insulator/units", "1, 2, 3, 4, 5"),
        ({"insulator": {"type": "ds_15", "wet_kv": 6}}, "/insulator/wet_kv", "keep one"),
        ({"insulator": {}}, "/insulator", "needs a catalogue `type`"),
        ({"insulator": {"positive_kv": 150}}, "/insulator/creepage_mm", "is missing"),
        ({"structure": "est_3sp", "sag_m": 9.1}, "/sag_m", "conductor `neutral`"),
        ({"structure": pole(("shield", 0, 9))}, "/structure/conductors", "kind `phase`"),
        ({"structure": pole(("phase", 0, 0.01))}, "/structure/conductors/0/height_m", "ground"),
        (
            {"structure": pole(("phase", 0, 9), ("phase", 0.02, 9))},
            "/structure/conductors/1",
            "touches conductor 1",
        ),
        (
            {"arrester": {"rated_kv": 10, "mcov_kv": 8, "nominal_ka": 5, "residual_kv": 3}},
            "/arrester/residual_kv",
            "above 14.14 kV",
        ),
    ],
)
def test_a_fault_names_its_place_and_its_cause(line, pointer, words):
    assert words in refusals(study(**line))[f"/insulation/lines/0{pointer}"]


def test_an_empty_section_is_refused():
    assert "`equipment`, `lines`" in refusals({"insulation": {}})["/insulation"]


def test_too_many_conductors_are_refused_as_a_limit():
    structure = LineStructure(**pole(*[("phase", x_m, 10) for x_m in range(32)]))
    lines = [InsulatedLine(id="l", voltage_kv=13.8, structure=structure)] * 2000

    (found,) = Insulation.model_construct(equipment=[], lines=lines).problems()

    assert found.over_limit
    assert "more than 2000000 entries" in str(ProblemsError(found).worded("en"))
