"""Assumptions and warnings about the network's model, for every section that rests on it."""

from collections import defaultdict
from collections.abc import Iterator

from unifilar.catalogs.transformers import HIGHEST_PRIMARY_KV, transformer_ratings
from unifilar.checks import note
from unifilar.messages import term
from unifilar.network.topology import Topology
from unifilar.notebook import note_of
from unifilar.schema.base import as_complex
from unifilar.schema.network.common import GROSS_MISMATCH
from unifilar.schema.network.transformers import Transformer
from unifilar.schema.results import Note

_ODD_X_R = 0.5
"""Below this, an X/R of a supply or a transformer is more likely an R/X."""


def network_assumptions(topology: Topology, *, zero_sequence: bool, sources: bool) -> list[Note]:
    """The defaults behind the impedances. The flags say what the section's results depend on."""
    notes = [
        *_line_defaults(topology, zero_sequence),
        *_transformer_defaults(topology, zero_sequence),
    ]
    if sources:
        notes += _source_defaults(topology, zero_sequence)
    return notes


def network_warnings(topology: Topology) -> list[Note]:
    """Buses with no supply, and figures that are possible but probably not meant."""
    network = topology.network
    dead = [bus for bus, live in zip(topology.bus_ids, topology.energized, strict=True) if not live]
    smallest, *_, largest = transformer_ratings()
    beyond_catalogue = [
        model.element.id
        for model in topology.transformers
        if not (model.element.impedance_pct and _has_x_r(model.element))
        and (
            not smallest.rating_kva <= model.element.rating_kva <= largest.rating_kva
            or max(model.primary_kv, model.secondary_kv) > HIGHEST_PRIMARY_KV
        )
    ]
    inverted = [source.id for source in network.sources if source.x_r < _ODD_X_R]
    inverted += [unit.id for unit in network.transformers if unit.x_r and unit.x_r < _ODD_X_R]
    machines = [*network.motors, *network.generators]
    off_voltage = [
        unit.id
        for unit in machines
        if unit.rated_kv and abs(unit.rated_kv / topology.bus_kv(unit.bus) - 1) > GROSS_MISMATCH
    ]
    idle_neutrals = [u.id for u in machines if as_complex(u.neutral_ohm) and u.z0_z1 is None]
    return [
        *note_of("network.dead_buses", dead),
        *note_of("network.beyond_catalogue", beyond_catalogue),
        *note_of("network.odd_x_r", inverted),
        *note_of("network.odd_voltage", _volts_as_kilovolts(topology)),
        *note_of(
            "network.odd_impedance",
            [u.id for u in network.transformers if (u.impedance_pct or 0) > 100],
        ),
        *note_of("network.machine_off_voltage", off_voltage),
        *note_of("network.idle_neutral", idle_neutrals),
    ]


def _volts_as_kilovolts(topology: Topology) -> list[str]:
    """Secondaries of small transformers whose kV reads like a low voltage in volts."""
    return [
        model.element.to_bus
        for model in topology.transformers
        if model.secondary_kv >= 100 and model.element.rating_kva < 5000
    ]


def _has_x_r(unit: Transformer) -> bool:
    return unit.resistance_pct is not None or unit.x_r is not None


def _line_defaults(topology: Topology, zero_sequence: bool) -> Iterator[Note]:
    network = topology.network
    by_layout: dict[str, list[str]] = defaultdict(list)
    cables = [(line.id, line.cable) for line in network.lines if line.cable is not None]
    for line_id, cable in cables:
        if cable.layout is None:
            by_layout[cable.catalogue.layout].append(line_id)
    for layout, ids in by_layout.items():
        yield from note_of("network.default_layout", ids, layout=term(f"network.layouts.{layout}"))
    yield from note_of("network.acsr_unconfirmed", [i for i, c in cables if c.type == "acsr"])
    if not zero_sequence:
        return
    neutrals = [i for i, c in cables if c.neutral_size is None and c.neutral_parallel is None]
    yield from note_of("network.default_neutral", neutrals)
    guessed = [line.id for line in network.lines if line.z1_ohm_per_km and not line.z0_ohm_per_km]
    yield from note_of("network.guessed_z0", guessed)
    if cables and not network.given("earth_resistivity_ohm_m"):
        yield note("network.default_earth", resistivity_ohm_m=network.earth_resistivity_ohm_m)


def _transformer_defaults(topology: Topology, zero_sequence: bool) -> Iterator[Note]:
    by_figures: dict[tuple[str, float, float], list[str]] = defaultdict(list)
    for model in topology.transformers:
        unit, z1 = model.element, model.z1_pu
        if unit.impedance_pct is None or not _has_x_r(unit):
            kind = "catalogue_x_r" if unit.impedance_pct else "catalogue_impedance"
            by_figures[kind, 100 * abs(z1), 100 * z1.real].append(unit.id)
    for (kind, z_pct, r_pct), ids in by_figures.items():
        yield from note_of(f"network.{kind}", ids, impedance_pct=z_pct, resistance_pct=r_pct)
    units = topology.network.transformers
    yield from note_of(
        "network.default_group", [u.id for u in units if not u.given("vector_group")]
    )
    if zero_sequence:
        same = [u.id for u in units if not (u.given("z0_z1") or u.given("x0_x1"))]
        yield from note_of("network.default_z0_z1", same)


def _source_defaults(topology: Topology, zero_sequence: bool) -> Iterator[Note]:
    sources = topology.network.sources
    by_level = [source for source in sources if source.z1_ohm is None]
    yield from note_of("network.default_x_r", [s.id for s in by_level if not s.given("x_r")])
    if zero_sequence:
        unknown = [s.id for s in sources if s.ground_fault_ka is None and s.z0_ohm is None]
        yield from note_of("network.default_source_z0", unknown)
        yield from note_of("network.default_x0_r0", [s.id for s in by_level if s.x0_r0 is None])
