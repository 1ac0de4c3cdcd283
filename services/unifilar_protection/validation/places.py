"""Faults in where the devices stand."""

from collections.abc import Iterator

from unifilar.errors import Problem, over_limit, problem, unknown_name
from unifilar.limits import MAX_RESULT_BYTES, MIB
from unifilar.schema.protection.devices import Device
from unifilar.schema.protection.inputs import Protection
from unifilar_protection.layout import BRANCH_KINDS, Layout

_CHART_BYTES_PER_DEVICE = 5000


def place_problems(layout: Layout, protection: Protection) -> Iterator[Problem]:
    taken: dict[tuple[str, str, str], str] = {}
    branches = dict.fromkeys(b.id for kind in BRANCH_KINDS for b in getattr(layout.network, kind))
    for index, device in enumerate(protection.devices):
        found = list(_own_place(layout, device, branches))
        terminal = layout.terminal_of(device)
        if terminal is not None and taken.setdefault(terminal, device.id) != device.id:
            field = "branch" if device.source is None else "source"
            found.append(problem("protection_input.place_taken", field, other=taken[terminal]))
        yield from (item.under("devices", index) for item in found)


def _own_place(layout: Layout, device: Device, branches: dict[str, None]) -> Iterator[Problem]:
    if ">" in device.id:
        yield problem("protection_input.bad_id", "id")
    yield from device.at_most_one("branch", "source")
    field = "branch" if device.source is None else "source"
    name = getattr(device, field)
    if name is None:
        return
    if not layout.network.buses:
        yield problem("input.needs_network", field)
    elif field == "source":
        if layout.terminal_of(device) is None:
            yield unknown_name(name, [source.id for source in layout.network.sources], field)
    elif name not in layout.branches:
        yield unknown_name(name, branches, field)
    elif len(layout.branches[name]) > 1:
        meanings = [f"`{kind}/{name}`" for kind, _ in layout.branches[name]]
        yield problem("protection_input.ambiguous_branch", field, name=name, meanings=meanings)
    elif (post := layout.posts.get(device.id)) and post.in_loop:
        graph = layout.graph
        if graph.kind(post.element) == "switches":
            other_end = graph.far_end(post.element, post.bus)
            if other_end in graph.joined_without(post.bus, post.element):
                yield problem("protection_input.loop_of_switches", field, name=name)


def chart_size_problems(layout: Layout, protection: Protection) -> Iterator[Problem]:
    """Each chart repeats the devices above its own, so a deep feeder's charts can be vast."""
    graph = layout.graph
    heads = {name: post.ways[0].head for name, post in layout.tripping.items()}
    count = [0.0] * len(graph.names)
    for head in heads.values():
        count[head] += 1
    beyond, above = graph.sums_beyond(count), list(count)
    for vertex in graph.order[1:]:
        above[vertex] += above[graph.parent[vertex]]
    charted = protection.charts
    if charted is None:
        charted = [name for name, head in heads.items() if beyond[head] == count[head]]
    size = _CHART_BYTES_PER_DEVICE * sum(above[heads[name]] for name in charted if name in heads)
    if size > MAX_RESULT_BYTES:
        figures = {"size_mib": round(size / MIB), "limit_mib": MAX_RESULT_BYTES // MIB}
        yield over_limit("protection_input.charts_too_large", "charts", **figures)
