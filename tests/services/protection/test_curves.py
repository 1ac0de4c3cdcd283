"""Times of each kind of device."""

import pytest

from tests.references import agrees
from tests.services.protection.studies import (
    definite,
    device,
    protect,
)
from unifilar.catalogs import catalog_data
from unifilar.catalogs.fuses import fuse_families
from unifilar_protection.curves import current_at

METHOD = "Protection: curves"
RAMIREZ = "Ramírez Rodríguez (2018)"


def times(settings, currents_a, fault="three_phase", **options):
    probe = {"id": "p", "device": settings["id"], "currents_a": currents_a, "fault": fault}
    return protect(None, settings, probes=[probe], **options)["probes"]["p"]


@pytest.mark.parametrize(
    ("curve", "at_five_s"),
    [
        ("iec_standard_inverse", 0.14 / (5**0.02 - 1)),
        ("iec_very_inverse", 13.5 / 4),
        ("iec_extremely_inverse", 80 / 24),
        ("iec_long_time_inverse", 120 / 4),
        ("ieee_moderately_inverse", 0.0515 / (5**0.02 - 1) + 0.114),
        ("ieee_very_inverse", 19.61 / 24 + 0.491),
        ("ieee_extremely_inverse", 28.2 / 24 + 0.1217),
        ("us_inverse", 5.95 / 24 + 0.18),
    ],
)
def test_the_dial_multiplies_the_whole_equation_and_nothing_trips_up_to_pickup(curve, at_five_s):
    stage = {"curve": curve, "pickup_a": 100, "dial": 2}

    found = times(device("relay", "r", phase=stage), [0, 99, 100, 500])

    assert found["earliest_s"] == found["latest_s"]
    assert found["latest_s"] == [None, None, None, pytest.approx(2 * at_five_s)]


@pytest.mark.parametrize(
    ("curve", "pickup_a", "dial", "adder_s", "current_a", "printed_s"),
    [
        ("iec_standard_inverse", 276, 0.18, 0.03, 1993, 0.655),
        ("iec_very_inverse", 150, 0.25, 0, 1546, 0.363),
        ("iec_very_inverse", 60, 0.2, 0, 1365, 0.142),
        ("iec_extremely_inverse", 110, 0.1, 0, 897, 0.122),
    ],
)
def test_relay_times_match_cimitarra(curve, pickup_a, dial, adder_s, current_a, printed_s):
    """The third is held at 20 times pickup; the bare equation would give 0.124 s."""
    stage = {"curve": curve, "pickup_a": pickup_a, "dial": dial, "time_adder_s": adder_s}

    (ours,) = times(device("relay", "r", phase=stage), [current_a])["latest_s"]

    quantity = f"Time of {curve} at {current_a} A"
    source = f"{RAMIREZ}, sections 3.3 and 3.4, at second hand"
    agrees(
        METHOD,
        quantity,
        ours=ours,
        theirs=printed_s,
        abs=0.0005,
        unit="s",
        origin="published",
        source=source,
    )


def test_a_device_takes_the_fastest_of_its_stages_and_a_fast_shot_swaps_only_the_curve():
    recloser = device(
        "recloser",
        "r",
        phase=definite(100, 0.6, instantaneous_a=1000, instantaneous_delay_s=0.01),
        ground={"pickup_a": 20, "dial": 0.1, "min_time_s": 0.4},
        sef={"pickup_a": 5, "delay_s": 3},
        fast={"curve": "definite_time", "delay_s": 0.02},
    )

    found = times(recloser, [4, 5, 60, 500, 1000], "line_to_ground")

    assert found["latest_s"] == [None, 3, pytest.approx(1), 0.4, 0.01]
    assert found["fast_s"] == [None, 3, 0.02, 0.02, 0.01]
    assert times(recloser, [60])["latest_s"] == [None]


def test_a_users_relay_curve_is_straight_on_log_axes_and_held_at_its_ends():
    own = {"id": "own", "points": [[2, 16], [8, 1]]}
    stage = {"curve": "own", "pickup_a": 10, "dial": 0.5}

    found = times(device("relay", "r", phase=stage), [10, 15, 40, 900], curves=[own])

    assert found["latest_s"] == pytest.approx([None, 8, 2, 0.5])


def test_past_its_points_a_fuse_melts_at_constant_i2t_and_clears_in_constant_time():
    own = {"id": "own", "melt": [[10, 100], [1000, 0.01]], "clear": [[20, 100], [1000, 0.04]]}

    found = times(device("fuse", "f", curve="own"), [9, 100, 2000], curves=[own])

    assert found["earliest_s"] == pytest.approx([None, 1, 0.0025])
    assert found["latest_s"] == pytest.approx([None, 4, 0.04])


@pytest.mark.parametrize("family", ["k", "t"])
def test_catalogue_links_melt_within_the_limits_of_ieee_c37_42(family):
    """The limits at 10 s and 0.1 s. The maker's points may lie 1 % under the lower ones."""
    for rating_a, row in catalog_data("fuses")["melting_limits"][family].items():
        melt = fuse_families()[family].links[rating_a].melt
        assert 0.99 * row[2] <= current_at(melt, 10) <= row[3]
        assert 0.99 * row[4] <= current_at(melt, 0.1) <= row[5]


def test_an_electronic_breaker_follows_its_bands():
    settings = {
        "long_pickup_a": 1000,
        "long_delay_s": 8,
        "short_pickup_a": 4000,
        "short_delay_s": 0.2,
    }
    breaker = device(
        "breaker", "b", **settings, short_i2t=True, instantaneous_a=20_000, ground_pickup_a=300
    )

    found = times(breaker, [1000, 1100, 3000, 5000, 12_000, 20_000, 25_000])
    ground = times(breaker, [260, 300, 340], "line_to_ground")

    long_s = 0.8 * 8 * (6 / 1.1) ** 2
    assert found["earliest_s"] == pytest.approx([None, long_s, 25.6, 0.56, 0.14, 0.02, 0.02])
    assert found["latest_s"] == pytest.approx([None, None, 32, 0.8, 0.2, 0.2, 0.05])
    assert (ground["earliest_s"], ground["latest_s"]) == ([None, 0.08, 0.08], [None, None, 0.14])


def test_a_thermal_magnetic_breaker_trips_at_once_from_about_ten_times_its_rating():
    breaker = device("breaker", "b", trip="thermal_magnetic", rating_a=100)

    found = times(breaker, [100, 300, 800, 1200])

    assert found["earliest_s"] == pytest.approx([None, 41.4, 0, 0])
    assert found["latest_s"] == pytest.approx([None, 147, 18.9, 0.02])
