"""Damage, inrush, NEC 450.3 and ferroresonance."""

from math import sqrt

import pytest

from tests.references import agrees
from tests.services.protection.studies import (
    PHASE_V,
    definite,
    device,
    line,
    network,
    protect,
    relay,
    substation,
)
from tests.support import find_check

METHOD = "Protection: transformers"
RATED_A = 1000 / (sqrt(3) * 13.8)
SECONDARY_A = 1000 / (sqrt(3) * 0.44)


def timed(name, pickup_a, delay_s, **more):
    """A relay that clears in exactly this time."""
    return device(
        "relay", name, "tr", phase=definite(pickup_a, delay_s), interrupting_time_s=0, **more
    )


def test_the_630_kva_unit_of_cuenca_has_its_published_currents():
    grid = substation(rating_kva=630, impedance_pct=4)
    grid["buses"][0]["voltage_kv"] = 22

    found = protect(grid)["transformers"]["tr"]

    source = "Aguilar Guarango and Molina Vélez (2019), case 3, at second hand"
    agrees(
        METHOD,
        "Rated current of 630 kVA at 22 kV",
        ours=found["rated_current_a"],
        theirs=16.5332,
        abs=5e-5,
        unit="A",
        origin="published",
        source=source,
    )
    assert found["infinite_bus_fault_a"] == pytest.approx(25 * found["rated_current_a"])


@pytest.mark.parametrize(
    ("rating_kva", "frequent", "multiple", "withstand_s"),
    [
        (1000, [], 1.9, None),
        (1000, [], 11.3, 10),
        (1000, [], 50, 0.5),
        (1000, ["tr"], 16, 2 * (20 / 16) ** 2),
        (500, ["tr"], 25, 2),
        (10_000, ["tr"], 4, 2 * (100 / 15 / 4) ** 2),
        (40_000, [], 2.1, 2 * (100 / 45 / 2.1) ** 2),
    ],
)
def test_withstand_follows_ieee_c57_109(rating_kva, frequent, multiple, withstand_s):
    """From category 3 the source counts: 100 MVA is 10 % on 10 MVA, and 40 % on 40 MVA."""
    probe = {"id": "p", "transformer": "tr", "currents_a": [multiple * RATED_A * rating_kva / 1000]}

    result = protect(substation(rating_kva=rating_kva), probes=[probe], frequent_faults=frequent)

    assert result["probes"]["p"]["withstand_s"] == [pytest.approx(withstand_s)]


def test_a_ground_fault_behind_dyn_is_seen_at_58_percent():
    found = protect(substation(), timed("hv", 4 * RATED_A, 0.5))["transformers"]["tr"]["faults"]

    ours = found["line_to_ground"]["protected_from_pu"]
    agrees(
        METHOD,
        "Ground fault first cleared by a primary pickup of 4 pu",
        ours=ours,
        theirs=4 * sqrt(3),
        rel=1e-6,
        unit="pu",
        origin="analytic",
        source="the 58 % shift of Dyn",
    )
    assert found["three_phase"]["protected_from_pu"] == pytest.approx(4)
    assert found["line_to_ground"]["multiple"] == pytest.approx(3 / 0.17)


def test_a_delta_secondary_is_judged_by_its_winding_current():
    """In a line-to-line fault one delta winding carries as much as in a three-phase fault."""
    found = protect(substation(vector_group="Yd1"))["transformers"]["tr"]["faults"]

    assert found["line_to_line"]["multiple"] == pytest.approx(1 / 0.06)
    assert found["line_to_ground"] is None


@pytest.mark.parametrize(
    ("devices", "status", "variant"),
    [
        ([timed("hv", 2 * RATED_A, 0.5)], "pass", None),
        ([timed("hv", 6 * RATED_A, 0.5)], "fail", None),
        ([timed("hv", 2 * RATED_A, 9)], "fail", "loses"),
        (
            [timed("hv", 6 * RATED_A, 0.5), timed("lv", 1600, 0.2, end="to")],
            "warn",
            "secondary_only",
        ),
        ([], "warn", "no_device"),
    ],
)
def test_the_damage_check(devices, status, variant):
    found = find_check(protect(substation(), *devices), "transformer_damage")

    assert (found["status"], found["variant"]) == (status, variant)


def test_a_transformer_fed_at_its_to_end_is_protected_from_that_side():
    grid = substation(**{"from": "lv", "to": "a", "vector_group": "YNd1"})

    result = protect(grid, device("fuse", "f", "tr", end="to"))

    assert result["transformers"]["tr"]["primary_device"] == "f"
    assert result["transformers"]["tr"]["rated_current_a"] == pytest.approx(RATED_A)


@pytest.mark.parametrize(
    ("settings", "status"),
    [
        ({}, "fail"),
        ({"harmonic_restraint": True}, "pass"),
        ({"inrush": {"multiplier": 3, "time_s": 0.3}}, "pass"),
        ({"inrush": {"multiplier": 3, "time_s": 0.01}}, "fail"),
    ],
)
def test_a_primary_relay_must_ride_through_twelve_times_rated_current(settings, status):
    result = protect(substation(), timed("hv", 5 * RATED_A, 0.05, **settings))

    assert find_check(result, "inrush")["status"] == status


def test_a_line_fuse_is_only_warned_of_the_summed_inrush_which_a_fault_caps():
    units = [{"id": bus, "from": "b", "to": bus, "rating_kva": 3000} for bus in ("lv1", "lv2")]
    grid = network(line("ab", "a", "b"), transformers=units)

    slow, fuse = (
        find_check(protect(grid, each), "inrush")
        for each in (relay("r", "ab", 400, 0.5), device("fuse", "f", "ab", rating_a=10, end="to"))
    )

    assert slow["figures"]["current_a"] == pytest.approx(12 * 6 * RATED_A)
    assert (fuse["status"], fuse["figures"]["current_a"]) == ("warn", pytest.approx(PHASE_V / 4))


@pytest.mark.parametrize(
    ("nec", "impedance_pct", "primary_pct", "secondary_pct", "status", "variant"),
    [
        ("any_location", 6, 600, 125, "pass", None),
        ("any_location", 7, 600, 125, "fail", None),
        ("any_location", 5, 200, 150, "warn", "next_rating"),
        ("any_location", 5, 200, 160, "fail", None),
        ("any_location", 5, 500, None, "warn", "no_secondary"),
        ("any_location", 11, 900, 125, "warn", "high_impedance"),
        ("any_location", 5, None, 125, "warn", "no_primary"),
        ("supervised", 5, 200, 250, "pass", None),
        ("supervised", 5, 300, None, "pass", None),
        ("supervised", 5, 500, None, "fail", None),
    ],
)
def test_nec_limits_above_1_kv(nec, impedance_pct, primary_pct, secondary_pct, status, variant):
    devices = [timed("hv", primary_pct / 100 * RATED_A, 1)] if primary_pct else []
    devices += (
        [timed("lv", secondary_pct / 100 * SECONDARY_A, 1, end="to")] if secondary_pct else []
    )

    found = find_check(
        protect(substation(impedance_pct=impedance_pct), *devices, nec=nec), "nec_450_3"
    )

    assert (found["status"], found["variant"]) == (status, variant)


@pytest.mark.parametrize(
    ("rated_a", "primary_pct", "with_secondary", "status"),
    [
        (100, 125, False, "pass"),
        (100, 200, False, "fail"),
        (100, 250, True, "pass"),
        (8, 167, False, "pass"),
        (1.5, 300, False, "pass"),
    ],
)
def test_nec_limits_for_a_low_voltage_primary(rated_a, primary_pct, with_secondary, status):
    grid = substation(rating_kva=rated_a * sqrt(3) * 0.44)
    grid["buses"][0]["voltage_kv"] = 0.44
    devices = [
        timed("hv", primary_pct / 100 * rated_a, 1),
        timed("lv", 1.25 * rated_a, 1, end="to"),
    ]

    assert (
        find_check(protect(grid, *devices[: 1 + with_secondary]), "nec_450_3")["status"] == status
    )


@pytest.mark.parametrize(
    ("three_pole", "group", "length_m"),
    [
        ((False, False), "Dyn5", 48),
        ((True, False), "Dyn5", 8),
        ((True, True), "Dyn5", 0),
        ((False, False), "YNyn0", None),
    ],
)
def test_ferroresonance_counts_the_cable_up_to_the_farthest_single_pole_fuse(
    three_pole, group, length_m
):
    cable = {"type": "xlpe_25kv", "size": "2"}
    lines = [
        {"id": a + b, "from": a, "to": b, "length_m": m, "cable": cable}
        for a, b, m in (("a", "b", 40), ("b", "c", 8))
    ]
    grid = substation(*lines, vector_group=group, **{"from": "c"})
    fuses = [
        device("fuse", name, name, three_pole=poles)
        for name, poles in zip(("ab", "bc"), three_pole, strict=True)
    ]

    result = protect(grid, *fuses)

    assert result["transformers"]["tr"]["cable_length_m"] == length_m
    warned = [
        c["subject"]
        for c in result["checks"]
        if (c["id"], c["status"]) == ("ferroresonance", "warn")
    ]
    assert warned == ["tr"] * (length_m == 48)
