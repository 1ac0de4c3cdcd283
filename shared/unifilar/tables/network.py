"""The network's inputs as tables, which the power flow shows beside its results."""

from collections.abc import Iterator, Sequence

from unifilar.catalogs.conductors import size_label
from unifilar.messages import Words
from unifilar.schema.base import as_complex
from unifilar.schema.network import Network
from unifilar.schema.network.common import NeutralImpedance
from unifilar.schema.network.lines import Layout, Line
from unifilar.tables import Cell, Table
from unifilar.tables.records import Tabulator


def power_flow_tabulator(words: Words) -> Tabulator:
    return Tabulator("power_flow_tables", words)


def label(name: str, words: Words) -> str:
    return power_flow_tabulator(words).text(f"labels.{name}")


def cable_text(kind: str, size: str, parallel: int) -> str:
    return f"{parallel} × {size_label(size)} {kind}"


def network_tables(network: Network, words: Words) -> Iterator[Table]:
    """What is in service, as it was entered."""
    # Imported here, since the topology brings NumPy with it.
    from unifilar.network.topology import in_service

    live, make = in_service(network), power_flow_tabulator(words)
    for part in (_supplies, _branches, _transformers, _demands):
        for key, columns, rows in part(live, words):
            yield make.of_rows(f"input_{key}", columns, rows, detail=True)


_Part = Iterator[tuple[str, str, Sequence[Sequence[Cell]]]]


def _impedance(value: NeutralImpedance | None, words: Words) -> str | None:
    if not value or not (z := as_complex(value)):
        return None
    return f"{words.number(z.real)} {'−' if z.imag < 0 else '+'} j{words.number(abs(z.imag))}"


def _supplies(network: Network, words: Words) -> _Part:
    yield "buses", "bus nominal_kv name", [(b.id, b.voltage_kv, b.name) for b in network.buses]
    by_level = [
        (
            s.id,
            s.bus,
            s.voltage_pu,
            s.short_circuit_mva,
            s.short_circuit_ka,
            s.x_r,
            s.ground_fault_ka,
            s.x0_r0,
        )
        for s in network.sources
        if s.z1_ohm is None
    ]
    yield "sources", "source bus voltage_pu level_mva level_ka x_r ground_ka x0_r0", by_level
    by_impedance = [
        (s.id, s.bus, s.voltage_pu, _impedance(s.z1_ohm, words), _impedance(s.z0_ohm, words))
        for s in network.sources
        if s.z1_ohm is not None
    ]
    yield "source_impedances", "source bus voltage_pu z1_ohm z0_ohm", by_impedance


def _conductors(line: Line, words: Words) -> tuple[str, str | None, str | None]:
    """Phase conductors, neutral and layout."""
    cable = line.cable
    if cable is None:
        return label("impedances" if line.z1_ohm_per_km else "matrix", words), None, None
    neutral = f"{cable.neutrals} × {cable.neutral_size or cable.size}" if cable.neutrals else None
    layout = cable.layout or cable.catalogue.layout
    arrangement = label("positions" if isinstance(layout, Layout) else layout, words)
    return cable_text(cable.type, cable.size, cable.parallel), neutral, arrangement


def _branches(network: Network, words: Words) -> _Part:
    routes = [(e.id, e.from_bus, e.to_bus, e.length_m, e.phases, e.parallel) for e in network.lines]
    yield "lines", "line from to length_m phases circuits", routes
    conductors = [(e.id, *_conductors(e, words), e.derating) for e in network.lines]
    yield "conductors", "line cable neutral layout derating", conductors
    reactors = [(e.id, e.from_bus, e.to_bus, e.reactance_ohm, e.x_r) for e in network.reactors]
    yield "reactors", "reactor from to x_ohm x_r", reactors
    switches = [(e.id, e.from_bus, e.to_bus, words.figure(e.closed)) for e in network.switches]
    yield "switches", "switch from to closed", switches
    regulators = [
        (
            e.id,
            e.from_bus,
            e.to_bus,
            e.phases,
            e.type.upper(),
            e.set_point_v,
            e.band_v if e.set_point_v else None,
            _impedance(e.compensation_v, words),
        )
        for e in network.regulators
    ]
    yield (
        "regulators",
        "regulator from to phases type set_point_v band_v compensation_v",
        regulators,
    )


def _transformers(network: Network, words: Words) -> _Part:
    bus_kv = {bus.id: bus.voltage_kv for bus in network.buses}
    units = [
        (
            e.id,
            e.from_bus,
            e.to_bus,
            e.rating_kva,
            e.primary_kv or bus_kv[e.from_bus],
            e.secondary_kv or bus_kv[e.to_bus],
            e.vector_group,
            e.tap_pct,
        )
        for e in network.transformers
    ]
    yield (
        "transformers",
        "transformer from to rating_kva primary_kv secondary_kv group tap_pct",
        units,
    )
    pairs = [
        (
            e.id,
            e.vector_group,
            e.buses[first],
            e.buses[second],
            pair.rating_kva,
            pair.impedance_pct,
            pair.resistance_pct,
        )
        for e in network.three_winding_transformers
        for (first, second), pair in zip(((0, 1), (0, 2), (1, 2)), e.pairs, strict=True)
    ]
    yield "winding_pairs", "transformer group from to rating_kva z_pct r_pct", pairs


def _demands(network: Network, words: Words) -> _Part:
    loads = [
        (
            e.id,
            e.bus,
            e.nominal_kva.real,
            e.nominal_kva.imag,
            e.phases,
            label(e.connection, words),
            label(e.model, words),
        )
        for e in network.loads
    ]
    yield "loads", "load bus power_kw reactive_kvar phases connection model", loads
    motors = [(e.id, e.bus, e.rating_kva, e.power_factor, e.load_factor) for e in network.motors]
    yield "motors", "motor bus rating_kva power_factor load_factor", motors
    generators = [
        (
            e.id,
            e.bus,
            e.rating_kva,
            e.phases,
            e.power_kw,
            e.output_kva.imag if e.voltage_pu is None else None,
            e.voltage_pu,
        )
        for e in network.generators
    ]
    yield (
        "generators",
        "generator bus rating_kva phases power_kw reactive_kvar voltage_pu",
        generators,
    )
    capacitors = [
        (e.id, e.bus, e.rating_kvar, e.rated_kv, words.figure(e.earthed))
        for e in network.capacitors
    ]
    yield "capacitors", "capacitor bus reactive_kvar nominal_kv earthed", capacitors
