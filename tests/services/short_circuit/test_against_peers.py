"""Seeded meshed networks against other programs: pandapower for IEC 60909, and OpenDSS, which
works phase by phase, for the classical faults."""

from cmath import rect
from math import atan, sqrt

import numpy as np
import pytest

from tests.references import agrees
from tests.services.short_circuit.builders import faults, meshed

pytestmark = pytest.mark.parametrize("seed", range(2))


def pandapower_net(network):
    import pandapower as pp

    net = pp.create_empty_network(f_hz=60)
    at = {bus["id"]: pp.create_bus(net, bus["voltage_kv"]) for bus in network["buses"]}
    for e in network["sources"]:
        level = {"s_sc_max_mva": e["short_circuit_mva"], "rx_max": 1 / e["x_r"]}
        pp.create_ext_grid(net, at[e["bus"]], **level, x0x_max=1, r0x0_max=1 / e["x_r"])
    for e in network["lines"]:
        (r, x), (r0, x0) = e["z1_ohm_per_km"], e["z0_ohm_per_km"]
        zero = {"r0_ohm_per_km": r0, "x0_ohm_per_km": x0, "c0_nf_per_km": 0}
        pp.create_line_from_parameters(
            net, at[e["from"]], at[e["to"]], e["length_m"] / 1000, r, x, 0, 1, **zero
        )
    for e in network["transformers"]:
        z, r = e["impedance_pct"], e["resistance_pct"]
        pp.create_transformer_from_parameters(
            net, at[e["from"]], at[e["to"]], e["rating_kva"] / 1000, e["primary_kv"],
            e["secondary_kv"], r, z, 0, 0, vector_group="Dyn", vk0_percent=z, vkr0_percent=r,
            mag0_percent=1e9, mag0_rx=0, si0_hv_partial=0.5,
        )  # fmt: skip
    for e in network.get("generators", ()):
        mva, x = e["rating_kva"] / 1000, e["subtransient_pct"] / 100
        pp.create_gen(
            net, at[e["bus"]], 0, sn_mva=mva, vn_kv=e["rated_kv"], xdss_pu=x,
            rdss_ohm=x * e["rated_kv"] ** 2 / mva / e["x_r"], cos_phi=e["rated_power_factor"],
        )  # fmt: skip
    for e in network.get("motors", ()):
        mva = e["rating_kva"] / 1000
        pp.create_motor(
            net, at[e["bus"]], mva, 1, cos_phi_n=1, efficiency_n_percent=100, vn_kv=11,
            lrc_pu=e["locked_rotor_ratio"], rx=1 / e["x_r"],
        )  # fmt: skip
    return net


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    ("fault", "theirs", "machines"),
    [("three_phase", "3ph", True), ("line_to_line", "2ph", True), ("line_to_ground", "1ph", False)],
)
def test_iec_currents_match_pandapower(seed, fault, theirs, machines):
    from pandapower.shortcircuit import calc_sc

    network = meshed(seed, machines=machines)
    net = pandapower_net(network)
    calc_sc(net, fault=theirs, ip=machines, ith=machines, kappa_method="C")

    ours = [at[fault] for at in faults(network, methods=["iec60909"])["iec60909"]["buses"].values()]

    fields = {"initial_a": "ikss_ka", "peak_a": "ip_ka"} if machines else {"initial_a": "ikss_ka"}
    for name, column in fields.items():
        assert [at[name] for at in ours] == pytest.approx(
            list(1000 * net.res_bus_sc[column]), rel=1e-6
        )
    agrees(
        "Short circuit, IEC 60909", f"Random mesh {seed}, {fault.replace('_', ' ')} fault",
        ours=ours[-1]["initial_a"], theirs=1000 * net.res_bus_sc["ikss_ka"].iloc[-1], unit="A",
        origin="peer", source="pandapower", rel=1e-6,
    )  # fmt: skip


def opendss_commands(network):
    """With no load and nominal ratios, every bus is at 1 pu before the fault."""
    for number, e in enumerate(network["sources"]):
        z = rect(33**2 / e["short_circuit_mva"], atan(e["x_r"]))
        kind, ohm = "vsource" if number else "circuit", [z.real, z.imag]
        yield f"new {kind}.{e['id']} bus1={e['bus']} basekv=33 z1={ohm} z0={ohm}"
    for e in network["lines"]:
        (r, x), (r0, x0) = e["z1_ohm_per_km"], e["z0_ohm_per_km"]
        yield (
            f"new line.{e['id']} bus1={e['from']} bus2={e['to']} r1={r} x1={x} r0={r0} x0={x0} "
            f"c1=0 c0=0 length={e['length_m'] / 1000}"
        )
    for e in network["transformers"]:
        r, kva = e["resistance_pct"], e["rating_kva"]
        yield (
            f"new transformer.{e['id']} buses=[{e['from']} {e['to']}] conns=[delta wye] ppm=0 "
            f"kvs=[33 11] kvas=[{kva} {kva}] xhl={sqrt(e['impedance_pct'] ** 2 - r**2)} "
            f"%rs=[{r / 2} {r / 2}]"
        )


@pytest.mark.parametrize(
    ("fault", "connection"),
    [
        ("three_phase", "phases=3 bus1={bus}.1.2.3"),
        ("line_to_ground", "phases=1 bus1={bus}.1"),
        ("line_to_line", "phases=1 bus1={bus}.2 bus2={bus}.3"),
        ("two_lines_to_ground", "phases=2 bus1={bus}.2.3 bus2={bus}.0.0"),
    ],
)
def test_classical_currents_match_opendss(seed, fault, connection):
    from dss import DSS

    network = meshed(seed, machines=False)
    network["transformers"] = [unit | {"secondary_kv": 11} for unit in network["transformers"]]
    bus, engine = network["transformers"][0]["to"], DSS.NewContext()
    short = f"new fault.f {connection.format(bus=bus)} r=1e-7"
    for command in [*opendss_commands(network), short, "solve mode=direct"]:
        engine.Text.Command = command

    def largest_a(element, terminal=0):
        engine.ActiveCircuit.SetActiveElement(element)
        found = engine.ActiveCircuit.ActiveCktElement
        magnitudes = np.reshape(found.CurrentsMagAng[::2], (found.NumTerminals, -1))
        return magnitudes[terminal, : found.NumPhases].max()

    result = faults(network)["classical"]

    ours = result["buses"][bus][fault]
    agrees(
        "Short circuit, classical", f"Random mesh {seed}, {fault.replace('_', ' ')} fault",
        ours=ours["initial_a"], theirs=largest_a("fault.f"), unit="A", origin="peer",
        source="OpenDSS", rel=1e-5,
    )  # fmt: skip
    assert result["transformers"]["t0"][fault] == pytest.approx(
        {"primary_a": largest_a("transformer.t0"), "secondary_a": largest_a("transformer.t0", 1)},
        rel=1e-5,
    )
    for line in network["lines"]:
        if bus in (line["from"], line["to"]):
            assert ours["contributions"]["lines"][line["id"]]["in_a"] == pytest.approx(
                largest_a(f"line.{line['id']}"), rel=1e-5, abs=1e-3
            )
