"""The shielded cable that one open fuse leaves in series with an ungrounded primary."""

from collections.abc import Iterator, Mapping

from unifilar.checks import check, status_of
from unifilar.schema.protection.devices import FuseDevice
from unifilar.schema.results import Check
from unifilar_protection.conductors import Conductor
from unifilar_protection.graph import TRANSFORMER_KINDS, Way
from unifilar_protection.layout import Layout

LONGEST_CABLE_M = 10.0
"""This product's choice; no length is proven safe."""


def exposed_cable_m(layout: Layout, conductors: Mapping[str, Conductor]) -> dict[str, float]:
    """By transformer: cable up to the farthest fuse at its voltage that opens one pole alone."""
    graph = layout.graph
    bays = [bay for bay in layout.bays if not bay.primary.winding.earthed]
    lines = layout.topology.network.lines
    shielded_m = {line.id: line.length_m for line in lines if conductors[line.id].shielded}
    behind_fuse_m: dict[int, float] = {}
    for vertex in graph.order[1:] if bays else ():
        above = graph.parent[vertex]
        device = layout.devices.get(layout.standing.get(Way(above, vertex).terminal, ""))
        opens_one_pole = isinstance(device, FuseDevice) and not device.three_pole
        carried_m = None if graph.kind(above) in TRANSFORMER_KINDS else behind_fuse_m.get(above)
        if opens_one_pole or carried_m is not None:
            kind, name = graph.names[vertex]
            own_m = shielded_m.get(name, 0.0) if kind == "lines" else 0.0
            behind_fuse_m[vertex] = (carried_m or 0.0) + own_m
    return {bay.id: behind_fuse_m.get(bay.primary.bus, 0.0) for bay in bays}


def check_ferroresonance(lengths_m: Mapping[str, float]) -> Iterator[Check]:
    for name, length_m in lengths_m.items():
        yield check(
            "ferroresonance",
            subject=name,
            status=status_of(length_m <= LONGEST_CABLE_M, "warn"),
            value=length_m,
            limit=LONGEST_CABLE_M,
            unit="m",
            reference="Aguilar Guarango, Molina Vélez (2019), 2.9",
        )
