"""The power flow of a seeded radial feeder of 10,000 buses, balanced and unbalanced.

- *The solution* is ours from the circuit's arrays to its voltages, against power-grid-model alone:
  making its model from arrays that are ready, and solving for the voltages only. Both stop at
  1e-8 pu.
- *The whole section* is ours from the validated study to the result, with every element's figures
  and every check, against pandapower's `runpp` and `runpp_3ph` on a network that is already built.
  pandapower runs with numba, after a run that compiles it.

In the unbalanced feeder every load is on one phase. Times are the best of several, in CPU seconds.
The garbage collector is paused for both sides of the second comparison, as our runner pauses it.
"""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
import pandapower
from power_grid_model import ComponentType, PowerGridModel, initialize_array

import unifilar
from benchmarks.feeders import VOLTAGE_KV, feeder
from benchmarks.harness import Finding, timed
from unifilar.network.arrays import Floats
from unifilar.runtime import collector_paused
from unifilar.schema.network import Network
from unifilar_power_flow.case import Case
from unifilar_power_flow.modelling import model_of
from unifilar_power_flow.newton import NewtonRaphson
from unifilar_power_flow.section import calculate

BUSES = 10_000
_AGREEMENT_PU = 1e-6


def run() -> Iterator[Finding]:
    for mode in ("balanced", "unbalanced"):
        document = feeder(BUSES) | {"power_flow": {}}
        for number, load in enumerate(document["network"]["loads"] if mode == "unbalanced" else ()):
            load["phases"] = "aabbc"[number % 5]
        study = unifilar.parse_study(document)
        yield _solution(study, mode)
        yield _whole_section(study, mode)


def _solution(study: unifilar.Study, mode: str) -> Finding:
    case = Case.of(study)
    circuit, data = model_of(case).circuit, _engine_input(case.network, mode)
    ours = timed(lambda: NewtonRaphson(circuit, 50).solve(), repeats=15)
    bare = timed(partial(_engine_voltages_pu, data, mode), repeats=15)
    _agree(np.abs(ours.value), bare.value.reshape(BUSES, -1))
    return Finding(
        f"Power flow of {BUSES:,} buses, {mode}: our solution's time over the bare engine's",
        ours.seconds / bare.seconds,
        f"{1000 * ours.seconds:.1f} ms against {1000 * bare.seconds:.1f} ms",
        at_most=1.5,
    )


def _whole_section(study: unifilar.Study, mode: str) -> Finding:
    net = _pandapower_network(Case.of(study).network, mode)
    ours = timed(collector_paused()(lambda: calculate(study)))
    theirs = timed(collector_paused()(partial(_pandapower_lowest_pu, net, mode)))
    _agree(np.array([bus["voltage_pu"] for bus in ours.value["buses"].values()]), theirs.value)
    return Finding(
        f"Power flow of {BUSES:,} buses, {mode}: our whole section's time over pandapower's",
        ours.seconds / theirs.seconds,
        f"{1000 * ours.seconds:.0f} ms against {1000 * theirs.seconds:.0f} ms",
    )


def _agree(ours_pu: Floats, theirs_pu: Floats) -> None:
    np.testing.assert_allclose(ours_pu, theirs_pu, rtol=0, atol=_AGREEMENT_PU)


def _bus(name: str) -> int:
    return int(name.removeprefix("b"))


def _load_kva(network: Network) -> Any:
    """By load and phase."""
    used = np.array([[phase in load.phases for phase in "abc"] for load in network.loads])
    totals = np.array([load.nominal_kva for load in network.loads])
    return totals[:, None] * used / used.sum(axis=1, keepdims=True)


def _per_km(network: Network) -> tuple[Floats, Floats, Floats]:
    """Lengths, and the columns r and x of Z1 and of Z0."""
    length_km = np.array([line.length_m / 1000 for line in network.lines])
    z1 = np.array([line.z1_ohm_per_km for line in network.lines])
    return length_km, z1.T, np.array([line.z0_ohm_per_km for line in network.lines]).T


def _engine_input(network: Network, mode: str) -> dict[Any, Any]:
    length_km, (r1, x1), (r0, x0) = _per_km(network)
    volt_amperes = 1000 * _load_kva(network)
    if mode == "balanced":
        volt_amperes = volt_amperes.sum(axis=1)
    components: dict[str, dict[str, Any]] = {
        "node": {"u_rated": np.full(BUSES, 1000 * VOLTAGE_KV)},
        "source": {"node": [0], "status": 1, "u_ref": 1, "sk": 1e20},
        "line": {
            "from_node": [_bus(line.from_bus) for line in network.lines],
            "to_node": [_bus(line.to_bus) for line in network.lines],
            "r1": r1 * length_km,
            "x1": x1 * length_km,
            "r0": r0 * length_km,
            "x0": x0 * length_km,
            "from_status": 1,
            "to_status": 1,
            "c1": 0,
            "c0": 0,
            "tan1": 0,
            "tan0": 0,
        },
        "sym_load" if mode == "balanced" else "asym_load": {
            "node": [_bus(load.bus) for load in network.loads],
            "p_specified": volt_amperes.real,
            "q_specified": volt_amperes.imag,
            "status": 1,
            "type": 0,
        },
    }
    data = {}
    for order, (kind, columns) in enumerate(components.items()):
        count = len(next(iter(columns.values())))
        data[kind] = array = initialize_array("input", kind, count)
        for name, values in {"id": order * BUSES + np.arange(count), **columns}.items():
            array[name] = values
    return data


def _engine_voltages_pu(data: dict[Any, Any], mode: str) -> Any:
    output = PowerGridModel(data).calculate_power_flow(
        symmetric=mode == "balanced",
        error_tolerance=1e-8,
        output_component_types={ComponentType.node: ["u_pu", "u_angle"]},
    )
    return output[ComponentType.node]["u_pu"]


def _pandapower_network(network: Network, mode: str) -> Any:
    net = pandapower.create_empty_network(f_hz=60)
    pandapower.create_buses(net, BUSES, VOLTAGE_KV)
    stiff = {"s_sc_max_mva": 1e9, "rx_max": 0.1, "x0x_max": 1, "r0x0_max": 0.1}
    pandapower.create_ext_grid(net, 0, **stiff)
    length_km, (r1, x1), (r0, x0) = _per_km(network)
    ends = np.array([[_bus(bus) for bus in line.terminals] for line in network.lines]).T
    pandapower.create_lines_from_parameters(
        net, *ends, length_km, r1, x1, 0, 1, r0_ohm_per_km=r0, x0_ohm_per_km=x0, c0_nf_per_km=0
    )
    at, mva = [_bus(load.bus) for load in network.loads], _load_kva(network) / 1000
    if mode == "balanced":
        pandapower.create_loads(net, at, mva.sum(axis=1).real, mva.sum(axis=1).imag)
        return net
    # It has no way to create many of these at once, so the first is copied.
    pandapower.create_asymmetric_load(net, 0)
    loads = net.asymmetric_load.loc[[0] * len(at)].reset_index(drop=True).assign(bus=at)
    for phase, column in zip("abc", mva.T, strict=True):
        loads[f"p_{phase}_mw"], loads[f"q_{phase}_mvar"] = column.real, column.imag
    net.asymmetric_load = loads
    return net


def _pandapower_lowest_pu(net: Any, mode: str) -> Any:
    if mode == "balanced":
        pandapower.runpp(net, init="flat", numba=True, calculate_voltage_angles=False)
        return net.res_bus["vm_pu"].to_numpy()
    pandapower.runpp_3ph(net, numba=True)
    return net.res_bus_3ph[["vm_a_pu", "vm_b_pu", "vm_c_pu"]].min(axis=1).to_numpy()
