"""Bad input, and extreme input that is valid."""

import pytest

import unifilar
from tests.services.lightning.support import assessed, masts, study
from tests.support import refusals

AT = "/lightning/structures/0"


def test_a_missing_flash_density_names_both_fields():
    message = refusals(study(site={}))["/site"]

    assert "`site.ground_flash_density_per_km2_year` or `site.thunder_days_per_year`" in message


@pytest.mark.parametrize(
    ("structure", "pointer", "words"),
    [
        ({"location": "hiltop"}, "/location", "did you mean `hilltop`? The choices are"),
        ({"location": True}, "/location", "a number"),
        ({"protection_level": None}, "/protection_level", "`none`, `IV`"),
        ({"height_m": 0}, "/height_m", "at least 0.01"),
        ({"nfpa780": {"roof": "metal", "construction": 1}}, "/nfpa780/construction", "keep one"),
        ({"iec62305": {"zones": []}}, "/iec62305/zones", "`people` above 0"),
        ({"iec62305": {"zones": [{"id": "z", "people": 0}]}}, "/iec62305/zones", "above 0"),
        ({"iec62305": {"coordinated_spd": 2}}, "/iec62305/coordinated_spd", "at most 1"),
        (
            {"iec62305": {"lines": [{"id": "l", "shielding": "bonded"}]}},
            "/iec62305/lines/0/shield_ohm_per_km",
            "line `l`: `shield_ohm_per_km` is needed",
        ),
        (
            {"iec62305": {"lines": [{"id": "l", "withstand_peak_kv": 3}]}},
            "/iec62305/lines/0/withstand_peak_kv",
            "1, 1.5, 2.5, 4, 6",
        ),
        ({"air_termination": {"roof_mesh_m": 5}}, "/air_termination/roof_mesh_m", "edge_conductor"),
    ],
)
def test_a_fault_names_its_place_and_its_cause(structure, pointer, words):
    assert words in refusals(study(**structure))[AT + pointer]


def crowded():
    (structure,) = study(iec62305={"zones": [{"id": k} for k in range(100)]})["lightning"][
        "structures"
    ]
    return {**study(), "lightning": {"structures": [{**structure, "id": k} for k in range(1001)]}}


@pytest.mark.parametrize(
    ("make", "limit"),
    [
        (lambda: study(length_m=5001), "5000 m"),
        (lambda: study(air_termination={"masts": masts(*[(0, 0, 9)] * 501)}), "500"),
        (crowded, "100000"),
    ],
)
def test_input_past_a_limit_is_refused_as_such(make, limit):
    with pytest.raises(unifilar.InputError, match=limit) as caught:
        unifilar.parse_study(make())

    assert caught.value.over_limit


@pytest.mark.parametrize(
    ("side_m", "height_m", "radius_m", "covered_pct"),
    [(0.01, 0.01, 1000, 100), (5000, 1000, 3, 0), (0.01, 999, 3, 100)],
)
def test_extreme_sizes_give_a_result(side_m, height_m, radius_m, covered_pct):
    block = {"sphere_radius_m": radius_m, "masts": masts((0, 0, 1000), (-1e4, 1e4, 0.01))}

    found = assessed(length_m=side_m, width_m=side_m, height_m=height_m, air_termination=block)

    assert found["air_termination"]["roof_covered_pct"] == pytest.approx(covered_pct)
