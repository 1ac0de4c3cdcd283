"""Unbalanced flows against OpenDSS (DSS-Python), on the same documents."""

from math import sqrt

import numpy as np
import pytest

from tests.references import agrees
from tests.services.power_flow.builders import branch, buses, flow, line, load, random_network
from tests.services.power_flow.opendss_peer import OpenDss

PEER = "OpenDSS (DSS-Python)"


def worst_difference_pu(network, result, peer):
    """Between phasors. Without an earth only the voltages between phases mean anything."""
    notes = [n for n in result["assumptions"] if n["id"] == "power_flow.unearthed_zone"]
    unearthed, worst = notes[0]["figures"]["ids"] if notes else (), 0
    for bus in network["buses"]:
        ours, theirs = result["buses"][bus["id"]], peer.volts(bus["id"])
        polar = zip("abc", ours["phase_voltages_v"], ours["phase_angles_deg"], strict=True)
        phasors = {p: v * np.exp(1j * np.radians(a)) for p, v, a in polar if v is not None}
        assert phasors.keys() == theirs.keys()
        errors = np.array([phasors[phase] - theirs[phase] for phase in theirs])
        errors -= errors.mean() if bus["id"] in unearthed else 0
        worst = max(worst, np.abs(errors).max() * sqrt(3) / (1000 * bus["voltage_kv"]))
    return worst


@pytest.mark.parametrize("seed", range(20))
def test_random_meshed_networks(seed):
    network = random_network(seed, unbalanced=True)

    result, peer = flow(network, source_model="behind_impedance"), OpenDss(network)

    assert worst_difference_pu(network, result, peer) < 2e-6
    for kind, element in (("lines", "line"), ("reactors", "reactor")):
        for index, ours in enumerate(result[kind].values()):
            present = [amperes for amperes in ours["phase_currents_a"] if amperes is not None]
            theirs = peer.amperes(f"{element}.{kind}_{index}")
            assert present == pytest.approx(theirs, rel=1e-4, abs=5e-3)
    (switch,) = result["switches"].values()
    assert switch["current_a"] == pytest.approx(max(peer.amperes("reactor.switches_0")), rel=1e-4)


def test_losses_of_a_random_meshed_network():
    network = random_network(100, unbalanced=True)

    agrees(
        "Power flow",
        "Losses of a random unbalanced mesh with a regulator in a loop",
        ours=flow(network, source_model="behind_impedance")["losses_kw"],
        theirs=OpenDss(network).circuit.Losses[0] / 1000,
        origin="peer",
        source=PEER,
        unit="kW",
        rel=1e-4,
    )


@pytest.mark.parametrize("group", ["YNyn0d1", "Dyn1yn1", "YNd1d1", "YNyn0yn0"])
def test_three_windings_under_unbalanced_load(group):
    """The pairs make leg B negative, as they do in many real units."""
    earthed = ["YN" in group, *("yn" in part for part in group.replace("1", "0").split("0")[:2])]
    pairs = [
        {"rating_kva": 20000, "impedance_pct": z, "resistance_pct": r}
        for z, r in ((10, 0.5), (17, 0.7), (6, 0.6))
    ]
    unit = {"id": "t", "buses": ["hv", "mv", "lv"], "vector_group": group, "pairs": pairs}
    unit |= {"rated_kv": [67, 23, 13.8], "neutral_ohm": [2 * e for e in earthed]}
    network = {
        "buses": buses(69, "hv") + buses(22, "mv") + buses(13.8, "lv"),
        "sources": [{"id": "grid", "bus": "hv", "z1_ohm": [1, 6], "z0_ohm": [2, 9]}],
        "three_winding_transformers": [unit],
        "loads": [
            load("mv", 2500, 900, phases="ab", connection="wye" if earthed[1] else "delta"),
            load("lv", 1500, 400, phases="bc", connection="wye" if earthed[2] else "delta"),
        ],
    }

    result = flow(network, source_model="behind_impedance")

    assert worst_difference_pu(network, result, OpenDss(network)) < 2e-6


def regulated_feeder(**control):
    """A bank at the head, and three single-phase units between the same two buses further on."""
    overhead = {"ohm": (0.3, 0.45), "z0_ohm_per_km": [0.7, 1.4]}
    settings = {"type": "a", "pt_ratio": 66.4, "ct_primary_a": 200, "band_v": 2, **control}
    return {
        "buses": buses(13.8, "sub head mid boosted end"),
        "sources": [{"id": "grid", "bus": "sub", "z1_ohm": [0.2, 1.2]}],
        "lines": [
            line("head", "mid", length_m=9000, **overhead),
            line("boosted", "end", length_m=6000, **overhead),
        ],
        "regulators": [
            branch("sub", "head", set_point_v=121, compensation_v=[2, 3], **settings),
            *(
                branch("mid", "boosted", id=p, phases=p, set_point_v=v, **settings)
                | {"compensation_v": [1.5, 1]}
                for p, v in zip("abc", (122, 123, 121), strict=True)
            ),
        ],
        "loads": [
            load("mid", 900, 400),
            *(load("end", kw, kw / 3, id=p, phases=p) for p, kw in (("a", 700), ("c", 450))),
            load("end", 900, 300, connection="delta"),
        ],
    }


def test_regulators_in_series_rest_where_opendss_leaves_them_in_band():
    """With our taps fixed in OpenDSS, its own controls find nothing to move."""
    network = regulated_feeder()
    result = flow(network, source_model="behind_impedance")
    ours = [[t for t in unit["taps"] if t is not None] for unit in result["regulators"].values()]
    for unit, taps in zip(network["regulators"], ours, strict=True):
        unit["taps"] = taps

    peer = OpenDss(network)

    assert len({tap for taps in ours for tap in taps}) > 3
    assert [
        peer.taps(i, u.get("phases", "abc")) for i, u in enumerate(network["regulators"])
    ] == ours
    assert worst_difference_pu(network, result, peer) < 2e-6
    agrees(
        "Power flow",
        "Phase a at the end of a feeder with two regulator banks in series",
        ours=result["buses"]["end"]["phase_voltages_v"][0],
        theirs=abs(peer.volts("end")["a"]),
        origin="peer",
        source=PEER,
        unit="V",
        abs=0.02,
    )
