"""Fault currents, typed in or taken from the network, and the conductor that they size."""

from math import pi, sqrt

import numpy as np
import pytest

import unifilar
from tests.references import agrees
from tests.services.grounding.studies import GRID, PLANT, document, result_of
from tests.support import find_check, note_ids
from unifilar.catalogs import catalog_data
from unifilar.conductor_heating import MM2_PER_KCMIL, decrement_factor, required_area_mm2
from unifilar_grounding.currents import ladder_impedance_ohm
from unifilar_grounding.fault_site import fault_site

METALS = catalog_data("grounding_materials")["conductor_materials"]["items"]


def test_decrement_factor_matches_the_published_table():
    ours = decrement_factor(x_r=10, time_s=0.2, frequency_hz=60)

    source = "Rojas Scott (UNAM, 1997), 3.4"
    agrees(
        "grounding",
        "Decrement factor",
        ours=ours,
        theirs=1.064,
        abs=5e-4,
        origin="published",
        source=source,
    )


@pytest.mark.parametrize("frequency_hz", [50, 60])
def test_decrement_factor_is_the_rms_of_an_offset_current(frequency_hz):
    time_s = np.linspace(0, 0.1, 20001)
    offset = sqrt(2) * np.exp(-time_s * 2 * pi * frequency_hz / 20)

    expected = sqrt(1 + np.trapezoid(offset**2, time_s) / 0.1)
    assert decrement_factor(x_r=20, time_s=0.1, frequency_hz=frequency_hz) == pytest.approx(
        expected
    )


@pytest.mark.parametrize("material", [name for name in METALS if "kf_published" in METALS[name]])
def test_constants_reproduce_the_published_kf(material):
    metal = METALS[material]
    area_mm2 = required_area_mm2(
        current_a=1000,
        time_s=1,
        material=material,
        max_temperature_c=metal["fusing_c"],
        ambient_c=40,
        edition=2013,
    )

    assert area_mm2 / MM2_PER_KCMIL == pytest.approx(metal["kf_published"], rel=0.002)


def test_a_ladder_runs_from_one_span_to_endrenyis_limit():
    def ladder(spans):
        return ladder_impedance_ohm(span_ohm=0.04 + 0.04j, footing_ohm=25, spans=spans)

    assert ladder(1) == 25.04 + 0.04j
    assert ladder(2000) == pytest.approx(ladder(None))


def test_each_method_splits_the_current_by_its_own_resistance():
    paths = [
        {"id": "mv", "span_impedance_ohm": [0.04, 0.04], "count": 2},
        {"id": "lv", "span_impedance_ohm": [0.03, 0.03], "spans": 6},
    ]
    result = result_of(
        grid=GRID, fault={"current_a": 5000, "growth_factor": 1.2, "return_paths": paths}
    )

    other_ways = 0.50263 + 0.18602j  # Worked out apart from the code.
    for method in (result["field"], result["ieee80"]):
        share = abs(other_ways / (other_ways + method["resistance_ohm"]))
        assert method["grid_current_a"] == pytest.approx(6000 * share, rel=1e-4)
    assert (result["fault"]["bus"], result["fault"]["sizing_faults"]) == (None, [])
    assert result["conductor"]["design_current_a"] == 6000


def test_a_given_grid_current_takes_no_factor():
    fault = {"grid_current_a": 700, "split_factor": 0.5, "x_r": 10, "shock_time_s": 5}

    result = result_of(grid=GRID, fault=fault)

    assert (result["field"]["grid_current_a"], result["field"]["split_factor"]) == (700, None)
    assert {"grounding.warnings.factors_unused", "grounding.warnings.shock_time"} <= note_ids(
        result["warnings"]
    )


def test_the_primary_raises_the_potential_and_the_secondary_sizes_the_conductor():
    result = result_of(PLANT, fault=None, grid=GRID)

    fault = result["fault"]
    assert (fault["bus"], fault["conductor_bus"]) == ("mv", "lv")
    assert (fault["current_a"], fault["x_r"]) == pytest.approx((7360, 4), rel=0.002)
    assert fault["conductor_current_a"] == pytest.approx(
        12412, abs=6
    )  # Worked out apart from the code.
    assert fault["conductor_x_r"] == pytest.approx(3, abs=0.05)
    assert [(f["bus"], f["fault"]) for f in fault["sizing_faults"]] == [
        (bus, kind) for bus in ("mv", "lv") for kind in ("line_to_ground", "two_lines_to_ground")
    ]
    assert "grounding.assumed.bus" in note_ids(result["assumptions"])


def test_given_values_win_over_the_network():
    fault = result_of(
        PLANT, fault={"bus": "mv", "current_a": 900, "x_r": 0, "conductor_current_a": 2000}
    )["fault"]

    assert (fault["current_a"], fault["decrement_factor"], fault["conductor_current_a"]) == (
        900,
        1,
        2000,
    )


def test_a_fault_at_a_secondary_draws_a_warning():
    assert note_ids(result_of(PLANT, fault={"bus": "lv"})["warnings"]) == {
        "grounding.warnings.secondary_bus"
    }


def test_a_bus_with_no_path_to_earth_draws_a_warning():
    network = {**PLANT, "transformers": [{**PLANT["transformers"][0], "vector_group": "Dd0"}]}

    result = result_of(network, fault={"bus": "lv"}, grid=GRID)

    assert (result["gpr_v"], result["fault"]["x_r"]) == (0, None)
    assert "grounding.warnings.unearthed" in note_ids(result["warnings"])


@pytest.mark.parametrize(
    ("ring_closed", "expected"), [(False, ("own_lv", "beyond_lv")), (True, ("own_lv",))]
)
def test_only_transformers_that_depend_on_the_bus_size_the_conductor(ring_closed, expected):
    names = ("supply", "own", "beyond")
    network = {
        "buses": [
            {"id": n + end, "voltage_kv": kv}
            for n in names
            for end, kv in (("", 22), ("_lv", 0.46))
        ],
        "sources": [{"id": "utility", "bus": "supply", "short_circuit_mva": 300}],
        "switches": [
            {"id": "a", "from": "supply", "to": "own"},
            {"id": "b", "from": "own", "to": "beyond"},
            {"id": "tie", "from": "beyond", "to": "supply", "closed": ring_closed},
        ],
        "transformers": [{"id": n, "from": n, "to": f"{n}_lv", "rating_kva": 400} for n in names],
    }

    assert (
        fault_site(unifilar.parse_study(document(network, fault={"bus": "own"}))).secondaries
        == expected
    )


@pytest.mark.parametrize(
    ("conductor", "current_a", "size", "required", "status"),
    [
        ({}, 1000, "2/0", "6", "pass"),
        ({"min_size": 250}, 1000, "250", "6", "pass"),
        ({"size": 2}, 20_000, "2", "3/0", "fail"),
        ({"area_mm2": 70}, 20_000, None, "3/0", "fail"),
        ({}, 200_000, "1000", None, "fail"),
    ],
)
def test_choice_of_conductor(conductor, current_a, size, required, status):
    """Soft copper takes 7 kcmil, or 3.55 mm², for each kA over one second."""
    result = result_of(conductor=conductor, fault={"current_a": current_a, "duration_s": 1})

    assert (result["conductor"]["size"], result["conductor"]["required_size"]) == (size, required)
    assert find_check(result, "conductor_size")["status"] == status


def test_without_an_electrode_a_fault_s_time_alone_gives_the_tolerable_voltages():
    result = result_of(fault={"duration_s": 1})

    assert result["tolerable"]["touch_v"] == pytest.approx((1000 + 1.5 * 100) * 0.116)
    assert (result["fault"], result["conductor"], result["checks"]) == (None, None, [])


def test_without_an_electrode_the_conductor_s_current_alone_sizes_it():
    alone, whole = (
        result_of(fault={name: 20_000}) for name in ("conductor_current_a", "current_a")
    )

    assert alone["conductor"] == whole["conductor"]
    assert alone["fault"]["current_a"] is None


def test_the_smallest_map_has_its_corners():
    field = result_of(grid=GRID, field={"map_points": 1})["field"]

    assert (field["map"]["x_m"], field["map"]["y_m"]) == ([-3, 15], [-3, 12])
