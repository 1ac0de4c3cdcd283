"""Drawn strokes and flashover rates."""

from math import cos, log, radians, sqrt

import numpy as np
import pytest
from scipy import integrate, stats

from tests.references import agrees
from tests.services.transients.builders import WIRE, one_wire, section, shielded
from tests.support import calculate, example, find_check, note_ids
from unifilar_transients.lightning.exposure import struck_wire
from unifilar_transients.lightning.rates import wilson_interval
from unifilar_transients.lightning.sampling import draw_stroke, uniform


def performance(overhead, **asked):
    return section(lines=[{**overhead, "performance": asked}])["lines"]["l"]["performance"]


def test_draws_are_those_of_splitmix64():
    """The generator's well-known first outputs from seed 0."""
    outputs = [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4, 0x06C45D188009454F]

    assert [uniform(0, 0, j) for j in range(3)] == [((x >> 12) + 0.5) / 2**52 for x in outputs]


def test_currents_and_fronts_have_their_medians_and_correlation():
    strokes = [draw_stroke(3, k) for k in range(4000)]
    currents_ka, fronts_s = np.array([stroke[:2] for stroke in strokes]).T

    assert (np.median(currents_ka), np.median(fronts_s)) == pytest.approx((31, 3.83e-6), rel=0.04)
    assert np.corrcoef(np.log([currents_ka, fronts_s]))[0, 1] == pytest.approx(0.47, abs=0.04)
    assert (currents_ka.max(), fronts_s.max()) == (200, 15e-6)


def test_a_shield_wire_takes_large_strokes_and_lets_small_ones_past():
    wires = [(2, 16), (0, 18)]

    assert struck_wire(wires, peak_ka=50, lateral=0.99) == 1
    assert struck_wire(wires, peak_ka=2, lateral=0.99) == 0


def test_a_leader_between_distant_wires_takes_the_nearest_and_a_tie_the_first():
    assert struck_wire([(-50, 10), (50, 10)], peak_ka=1, lateral=0.55) == 1
    assert struck_wire([(-1, 20), (1, 20)], peak_ka=1, lateral=0.5) == 0


@pytest.mark.parametrize("successes", [0, 92, 1000])
def test_the_interval_is_wilsons(successes):
    theirs = stats.binomtest(successes, 1000).proportion_ci(method="wilson")

    assert wilson_interval(successes=successes, trials=1000) == pytest.approx(
        tuple(theirs), abs=1e-6
    )


def test_a_lone_wire_flashes_for_exactly_the_strokes_that_the_closed_form_says():
    found = performance(one_wire(7000), strokes=500, front_s=2e-6, shielding_factor=0.25)

    expected = sum(
        stroke.peak_ka * 30 * log(2000) - sqrt(2 / 3) * 13.8 * cos(radians(stroke.angle_deg))
        >= 7000
        for stroke in (draw_stroke(1, k) for k in range(500))
    )
    agrees(
        "transients",
        "Lone wire, flashovers in 500 drawn strokes",
        ours=found["phase_flashovers"],
        theirs=expected,
        abs=0,
        origin="analytic",
        source="I·Z/2, less the phase's own voltage, against the strength",
    )
    flashes = 4 * 28 * 10**0.6 / 10 * 0.75
    assert (found["phase_strokes"], found["back_flashovers"]) == (500, 0)
    assert found["flashes_per_100km_year"] == pytest.approx(flashes)
    assert found["direct_per_100km_year"] == pytest.approx(flashes * expected / 500)


def test_the_induced_rate_is_the_integral_of_ruscks_reach():
    neutral = {**WIRE, "id": "n", "kind": "neutral", "height_m": 8}
    structure = {"pole_height_m": 10, "conductors": [WIRE, neutral]}

    found = performance(one_wire(150, structure=structure, resistivity_ohm_m=100), strokes=1)

    height_m = (10 + 2.5) * (1 - 0.8 * 60 * log(9) / (60 * log(1600) + 40))

    def strip_m(share):
        current_ka = np.clip(31 * (share / (1 - share)) ** (1 / 2.6), 1, 200)
        radius_m = 10 * current_ka**0.65
        direct_m = sqrt(radius_m**2 - max(0.9 * radius_m - 10, 0) ** 2)
        return max(38.8 * current_ka * height_m / 225 - direct_m, 0)

    rate = 0.2 * 4 * integrate.quad(strip_m, 0, 1, limit=200, epsrel=1e-5)[0]
    agrees(
        "transients",
        "Induced flashovers, one phase over a neutral",
        ours=found["induced_per_100km_year"],
        theirs=rate,
        unit="1/(100 km·year)",
        rel=1e-4,
        origin="recomputed",
        source="Rusck's formula, by adaptive quadrature",
    )
    assert (
        found["total_per_100km_year"]
        == found["direct_per_100km_year"] + found["induced_per_100km_year"]
    )


def test_only_arresters_everywhere_end_induced_flashovers():
    bare, sparse, full = (
        performance(one_wire(150, **fitted), strokes=1)["induced_per_100km_year"]
        for fitted in (
            {},
            {"arresters": {"arrester": "pdv65_10", "every": 2}},
            {"arresters": {"arrester": "pdv65_10"}},
        )
    )

    assert bare == sparse > full == 0


def test_each_stroke_finds_the_arresters_at_its_own_offset():
    """Only one that lands on a pole with an arrester is held below the insulators' strength."""
    overhead = one_wire(
        400,
        footing_ohm=0.01,
        span_m=5.9,
        spans_each_side=2,
        arresters={"arrester": "pdv65_10", "every": 2},
        duration_s=1e-8,
    )

    found = performance(overhead, strokes=200, front_s=1e-9)

    assert found["phase_flashovers"] == sum(uniform(1, k, 5) >= 0.5 for k in range(200))


def test_warnings_and_the_remedy_for_induced_flashovers():
    asked = {"strokes": 5, "shielding_factor": 0.9, "front_s": 5e-8, "limit_per_100km_year": 1}
    sparse = one_wire(150, arresters={"arrester": "pdv65_10", "every": 2}, spans_each_side=2)

    result = section(lines=[{**sparse, "performance": asked}])

    assert note_ids(result["warnings"]) == {
        "transients.sparse_arresters",
        "transients.induced_unshielded",
        "transients.coarse_front",
    }
    assert find_check(result, "flashover_rate", "l")["remedy"].startswith("Induced flashovers")
    assert "transients.rates_unconfirmed" in note_ids(result["assumptions"])


def test_thunder_days_give_the_flash_density():
    overhead = shielded(performance={"strokes": 1})

    result = section(
        site={"thunder_days_per_year": 30, "flash_density_formula": "temperate"}, lines=[overhead]
    )

    assert result["lines"]["l"]["performance"][
        "ground_flash_density_per_km2_year"
    ] == pytest.approx(0.04 * 30**1.25)


def test_the_example_line_meets_its_limit_once_improved():
    document = example("line_lightning.yaml")
    for overhead in document["transients"]["lines"]:
        overhead["performance"]["strokes"] = 100

    checks = calculate("transients", document)["checks"]

    assert {c["subject"]: c["status"] for c in checks} == {
        "as_built": "fail",
        "improved": "pass",
        "improved/median": "pass",
    }
