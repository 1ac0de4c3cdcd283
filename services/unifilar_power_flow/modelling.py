"""From a case's elements to its circuit."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from unifilar.network.arrays import Bools, Complexes, Floats, Ints
from unifilar.network.topology import ALL_PHASES, PHASE_BITS
from unifilar.schema.network.common import Branch
from unifilar_power_flow.case import Case
from unifilar_power_flow.circuit import BASE_KVA, Circuit, Demands, Series, Shunts
from unifilar_power_flow.conditioning import (
    LEAST_IMPEDANCE_PU,
    path_impedances_pu,
    with_least_impedances,
)
from unifilar_power_flow.earthing import Zones, three_wire_zones
from unifilar_power_flow.windings import couplings_of

N = TypeVar("N", np.float64, np.complex128)

_EXPONENTS = {"constant_power": 0, "constant_current": 1, "constant_impedance": 2}
_PAIR_BITS = {"ab": 1, "bc": 2, "ca": 4, "abc": ALL_PHASES}
_LEAST_ANCHOR_PU = 1e-5


@dataclass(frozen=True)
class Model:
    """A circuit, and where the network's elements lie in it."""

    circuit: Circuit
    lines: slice
    reactors: slice
    regulators: slice
    """These three are rows of the circuit's series branches."""
    unearthed: Bools
    """The buses of three-wire zones. Balanced mode does not tell, and has it false everywhere."""


def model_of(case: Case) -> Model:
    """The circuit with every regulator on neutral and every voltage holder at no reactive power."""
    network, bus_count = case.network, len(case.topology.bus_ids)
    couplings = couplings_of(case.topology)
    zones = three_wire_zones(case, couplings) if case.mode == "unbalanced" else None
    unearthed = zones.floating[:bus_count] if zones else np.zeros(bus_count, dtype=np.bool_)

    # Each point takes its phases from a bus: itself, or the one that it hides behind.
    stars = case.topology.positions(unit.buses[0] for unit in network.three_winding_transformers)
    twin = np.append(np.arange(bus_count), stars)
    parts = [_lines(case), _reactors(case), _regulators(case)]
    supply_points = case.source_buses
    if case.options.source_model == "behind_impedance":
        supply_points = len(twin) + np.arange(len(supply_points))
        parts.append(_source_impedances(case, supply_points))
        twin = np.append(twin, case.source_buses)
    node = np.append(case.nodes, case.nodes.max() + 1 + np.arange(len(twin) - bus_count))

    circuit = Circuit(
        node=node,
        present=_columns(case.topology.phases[twin], case.phase_count),
        series=_joined(parts),
        couplings=couplings,
        shunts=_capacitors(case, unearthed),
        demands=_demands(case, unearthed),
        supply_points=supply_points,
        supply_voltages=_supply_voltages(case),
    )
    circuit = _with_shorted_couplings_opened(circuit)
    path_pu = path_impedances_pu(circuit)
    circuit = with_least_impedances(circuit, path_pu)
    if zones:
        circuit = _with_anchors(circuit, case, couplings.ends, zones, path_pu)
    first, second, third = np.cumsum([len(part.ends) for part in parts[:3]]).tolist()
    return Model(circuit, slice(first), slice(first, second), slice(second, third), unearthed)


def _columns(bits: Ints | Sequence[int], phase_count: int) -> Bools:
    """Sums of `PHASE_BITS` as a column for each phase."""
    return (np.asarray(bits, dtype=np.int64)[:, None] >> np.arange(phase_count) & 1).astype(bool)


def _transposed(positive: NDArray[N], zero: NDArray[N], present: Bools) -> NDArray[N]:
    """Phase matrices with these sequence values, on the phases present."""
    matrices = positive[:, None, None]
    if present.shape[1] > 1:
        matrices = (zero[:, None, None] - matrices) / 3 + matrices * np.eye(3)
    return np.asarray(matrices * present[:, None] * present[:, :, None], dtype=positive.dtype)


def _plain(ends: Ints, present: Bools, z1: Complexes, z0: Complexes) -> Series:
    z = _transposed(z1, z0, present)
    return Series(ends, present, z, np.zeros(z.shape), np.ones(present.shape))


def _joined(parts: Sequence[Series]) -> Series:
    return Series(**{k: np.concatenate([vars(p)[k] for p in parts]) for k in vars(parts[0])})


def _ends(case: Case, branches: Iterable[Branch]) -> Ints:
    return case.topology.positions(bus for b in branches for bus in b.terminals).reshape(-1, 2)


def _lines(case: Case) -> Series:
    lines, count = case.lines, len(case.network.lines)
    ends = case.link_ends[:count]
    present = _columns([link.phases for link in case.topology.links[:count]], case.phase_count)
    base_ohm = case.topology.voltage_kv[ends[:, 0]] ** 2
    is_balanced = case.mode == "balanced"
    per_km = lines.z1_ohm_per_km[:, None, None] if is_balanced else lines.phase_matrices_ohm_per_km
    z = per_km * (lines.length_km / base_ohm)[:, None, None]
    b_half = _transposed(lines.b1_s * base_ohm / 2, lines.b0_s * base_ohm / 2, present)
    return Series(ends, present, z, b_half, np.ones(present.shape))


def _reactors(case: Case) -> Series:
    ends = _ends(case, case.network.reactors)
    ohms = np.array([reactor.impedance_ohm for reactor in case.network.reactors], dtype=complex)
    z = ohms / case.topology.voltage_kv[ends[:, 0]] ** 2
    reached = case.topology.phases[ends[:, 0]]
    return _plain(ends, _columns(np.where(reached, reached, ALL_PHASES), case.phase_count), z, z)


def _regulators(case: Case) -> Series:
    regulators = case.network.regulators
    present = _columns([PHASE_BITS[unit.phases] for unit in regulators], case.phase_count)
    z = np.full(len(regulators), 1j * LEAST_IMPEDANCE_PU)
    return _plain(_ends(case, regulators), present, z, z)


def _source_impedances(case: Case, hidden: Ints) -> Series:
    z1, z0 = case.source_impedances_pu
    present = np.ones((len(hidden), case.phase_count), dtype=np.bool_)
    return _plain(np.column_stack([hidden, case.source_buses]), present, z1, z0)


def _supply_voltages(case: Case) -> Complexes:
    sources = case.network.sources
    offset_deg = np.array([source.angle_deg for source in sources])
    angle = np.radians(case.topology.no_load_angle_deg[case.source_buses] + offset_deg)
    return np.asarray([source.voltage_pu for source in sources] * np.exp(1j * angle))


def _capacitors(case: Case, unearthed: Bools) -> Shunts:
    """A three-wire zone has no neutral, so its banks float as its loads do."""
    banks = case.network.capacitors
    point = case.topology.positions(bank.bus for bank in banks)
    nominal_kvar = [
        bank.rating_kvar * (bus_kv / (bank.rated_kv or bus_kv)) ** 2
        for bank, bus_kv in zip(banks, case.topology.voltage_kv[point].tolist(), strict=True)
    ]
    y1 = 1j * np.array(nominal_kvar, dtype=np.complex128) / BASE_KVA
    earthed = np.array([bank.earthed for bank in banks], dtype=np.bool_) & ~unearthed[point]
    return Shunts(point, y1, y1 * earthed)


def _demands(case: Case, unearthed: Bools) -> Demands:
    loads, motors, generators = case.network.loads, case.network.motors, case.network.generators
    point = case.topology.positions(element.bus for element in (*case.consumers, *generators))
    total_kva = [consumer.nominal_kva * case.options.load_scale for consumer in case.consumers]
    total_kva += [-(g.output_kva if g.voltage_pu is None else g.power_kw) for g in generators]
    machines = len(motors) + len(generators)

    delta = np.array([load.connection == "delta" for load in loads] + [False] * machines, bool)
    delta = (delta & (case.mode == "unbalanced")) | unearthed[point]
    phases = [load.phases for load in loads] + ["abc"] * len(motors)
    phases += [generator.phases for generator in generators]
    bits = [
        _PAIR_BITS.get(name, 0) if across_phases else PHASE_BITS[name]
        for name, across_phases in zip(phases, delta.tolist(), strict=True)
    ]
    used = _columns(bits, case.phase_count)
    shares = used * case.phase_count / np.maximum(used.sum(axis=1, keepdims=True), 1)
    return Demands(
        point=point,
        power=np.array(total_kva, dtype=np.complex128)[:, None] / BASE_KVA * shares,
        exponent=np.array([_EXPONENTS[load.model] for load in loads] + [0] * machines, np.int64),
        delta=delta,
    )


def _with_shorted_couplings_opened(circuit: Circuit) -> Circuit:
    """A transformer that switches join to itself gets a secondary point, tied to its bus."""
    ends = circuit.couplings.ends.copy()
    shorted = np.flatnonzero(circuit.node[ends[:, 0]] == circuit.node[ends[:, 1]])
    if not shorted.size:
        return circuit
    buses, added = ends[shorted, 1], np.arange(len(shorted))
    ends[shorted, 1] = len(circuit.node) + added
    z = np.full(len(shorted), 1j * LEAST_IMPEDANCE_PU)
    every_phase = np.ones_like(circuit.present[buses])
    ties = _plain(np.column_stack([ends[shorted, 1], buses]), every_phase, z, z)
    return replace(
        circuit,
        node=np.append(circuit.node, circuit.node_count + added),
        present=np.vstack([circuit.present, circuit.present[buses]]),
        series=_joined([circuit.series, ties]),
        couplings=replace(circuit.couplings, ends=ends),
    )


def _with_anchors(
    circuit: Circuit, case: Case, terminals: Ints, zones: Zones, path_pu: Floats
) -> Circuit:
    """Earth each three-wire zone's zero sequence where it is fed, so that it has a reference.

    No load there draws zero-sequence current, so an anchor carries none once solved.
    """
    points = np.append(case.source_buses, terminals)
    z1 = np.append(case.source_impedances_pu[0], np.repeat(circuit.couplings.z1, 2))
    candidates = np.flatnonzero(zones.floating[points])
    nearest_first = candidates[np.argsort(path_pu[points[candidates]], kind="stable")]
    chosen = nearest_first[np.unique(zones.zone[points[nearest_first]], return_index=True)[1]]
    shunts = Shunts(
        point=np.append(circuit.shunts.point, points[chosen]),
        y1=np.append(circuit.shunts.y1, np.zeros(len(chosen))),
        y0=np.append(circuit.shunts.y0, 1 / np.maximum(np.abs(z1[chosen]), _LEAST_ANCHOR_PU)),
    )
    return replace(circuit, shunts=shunts)
