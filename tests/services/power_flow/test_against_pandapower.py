"""Balanced flows against pandapower, on the same documents."""

import random

import pandapower as pp
import pytest

from tests.references import agrees
from tests.services.power_flow.builders import branch, buses, flow, load, random_network, source

PEER = "pandapower"


def solved_by_pandapower(network):
    net = pp.create_empty_network(f_hz=60)
    at = {bus["id"]: pp.create_bus(net, bus["voltage_kv"]) for bus in network["buses"]}
    for kind, add in ADDERS.items():
        for e in network.get(kind, ()):
            names = e.get("buses") or [e[key] for key in ("bus", "from", "to") if key in e]
            add(net, e, *(at[name] for name in names))
    pp.runpp(net, init="dc", trafo_model="pi", enforce_q_lims=True, tolerance_mva=1e-9, numba=False)
    return net


def add_line(net, e, start, end):
    r, x = e["z1_ohm_per_km"]
    pp.create_line_from_parameters(
        net, start, end, e["length_m"] / 1000, r, x, e.get("c1_nf_per_km", 0), 1
    )


def add_reactor(net, e, start, end):
    x = e["reactance_ohm"]
    pp.create_line_from_parameters(net, start, end, 1, x / e["x_r"], x, 0, 1)


def add_transformer(net, e, high, low):
    pp.create_transformer_from_parameters(
        net,
        high,
        low,
        sn_mva=e["rating_kva"] / 1000,
        vn_hv_kv=e["primary_kv"] * (1 + e["tap_pct"] / 100),
        vn_lv_kv=e["secondary_kv"],
        vkr_percent=e["resistance_pct"],
        vk_percent=e["impedance_pct"],
        pfe_kw=e["no_load_loss_kw"],
        i0_percent=e["no_load_current_pct"],
        shift_degree=30 * int(e["vector_group"].lstrip("DYNdyn")),
    )


def add_three_windings(net, e, *terminals):
    """pandapower's pairs run AB, BC, AC, each on its smaller winding's rating."""
    ab, ac, bc = e["pairs"]
    tests = [p[key] for key in ("impedance_pct", "resistance_pct") for p in (ab, bc, ac)]
    ratings = [kva / 1000 for kva in e["ratings_kva"]]
    pp.create_transformer3w_from_parameters(
        net, *terminals, *e["rated_kv"], *ratings, *tests, 0, 0, shift_lv_degree=150
    )


def add_generator(net, e, bus):
    if "voltage_pu" not in e:
        pp.create_sgen(net, bus, e["power_kw"] / 1000, e["reactive_kvar"] / 1000)
        return
    limits = {"min_q_mvar": e["min_kvar"] / 1000, "max_q_mvar": e["max_kvar"] / 1000}
    pp.create_gen(net, bus, e["power_kw"] / 1000, e["voltage_pu"], **limits)


ADDERS = {
    "sources": lambda net, e, bus: pp.create_ext_grid(
        net, bus, e.get("voltage_pu", 1), e.get("angle_deg", 0)
    ),
    "lines": add_line,
    "reactors": add_reactor,
    "transformers": add_transformer,
    "three_winding_transformers": add_three_windings,
    "switches": lambda net, e, start, end: pp.create_switch(net, start, end, "b"),
    "loads": lambda net, e, bus: pp.create_load(
        net, bus, e["power_kw"] / 1000, e["reactive_kvar"] / 1000
    ),
    "generators": add_generator,
    "capacitors": lambda net, e, bus: pp.create_shunt(net, bus, -e["rating_kvar"] / 1000),
}


@pytest.mark.parametrize("seed", range(6))
def test_random_meshed_networks_with_a_voltage_holder(seed):
    """Loads draw constant power, since pandapower applies a load's model to its whole bus.

    A switch takes the regulator's place: across an ideal ratio pandapower's start leads it astray.
    """
    network, rng = random_network(seed), random.Random(seed)
    network["switches"] += [branch(e["from"], e["to"]) for e in network.pop("regulators")]
    for element in network["loads"]:
        element["model"] = "constant_power"
    holder = {"id": "hydro", "bus": "m3", "rating_kva": 3000, "power_kw": 800}
    limits = {"min_kvar": -900, "max_kvar": 2500, "voltage_pu": rng.uniform(1, 1.015)}
    network["generators"].append(holder | limits)

    result, peer = flow(network), solved_by_pandapower(network)

    def ours(kind, field):
        return [element[field] for element in result[kind].values()]

    assert ours("buses", "voltage_pu") == pytest.approx(list(peer.res_bus.vm_pu), abs=1e-6)
    assert ours("buses", "angle_deg") == pytest.approx(list(peer.res_bus.va_degree), abs=1e-4)
    amperes = ours("lines", "current_a") + ours("reactors", "current_a")
    assert amperes == pytest.approx(list(1000 * peer.res_line.i_ka), rel=1e-4, abs=5e-3)
    assert ours("transformers", "losses_kw") == pytest.approx(
        list(1000 * peer.res_trafo.pl_mw[:3]), rel=1e-5
    )
    assert ours("generators", "reactive_kvar")[1] == pytest.approx(
        1000 * peer.res_gen.q_mvar[0], abs=0.2
    )


def test_three_windings():
    pairs = [
        {"rating_kva": kva, "impedance_pct": z, "resistance_pct": r}
        for kva, z, r in ((30000, 10, 0.4), (10000, 6, 0.3), (10000, 2, 0.25))
    ]
    unit = {"id": "t", "buses": ["hv", "mv", "lv"], "vector_group": "YNyn0d5", "pairs": pairs}
    unit |= {"rated_kv": [132, 69, 13.2], "ratings_kva": [40000, 30000, 10000]}
    network = {
        "buses": buses(138, "hv") + buses(69, "mv") + buses(13.8, "lv"),
        "sources": [source("hv")],
        "three_winding_transformers": [unit],
        "loads": [load("mv", 21000, 8000), load("lv", 10000, 4000)],
    }

    result, peer = flow(network), solved_by_pandapower(network)

    ours, theirs = result["three_winding_transformers"]["t"], peer.res_trafo3w.iloc[0]
    for quantity, figure, reference, symbol in (
        ("tertiary voltage", result["buses"]["lv"]["voltage_pu"], peer.res_bus.vm_pu[2], "pu"),
        ("losses", ours["losses_kw"], 1000 * theirs.pl_mw, "kW"),
        ("loading", ours["loading_pct"], theirs.loading_percent, "%"),
    ):
        name = f"Three-winding transformer: {quantity}"
        agrees(
            "Power flow",
            name,
            ours=figure,
            theirs=reference,
            origin="peer",
            source=PEER,
            unit=symbol,
            rel=1e-6,
        )
    assert result["buses"]["lv"]["angle_deg"] == pytest.approx(peer.res_bus.va_degree[2], abs=1e-4)
    (check,) = (item for item in result["checks"] if item["id"] == "transformer_loading")
    assert check["status"] == "fail"
    assert check["message"].startswith("Winding C of transformer t carries")
