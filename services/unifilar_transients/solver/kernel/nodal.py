"""The nodal equations, solved by star-mesh elimination.

This is G = L·D·Lᵀ, but each pivot is summed from the conductances at its node instead of being
left over from a subtraction. So a leak of 1e-12 S survives beside a closed switch of 1e4 S.
"""

from unifilar.network.arrays import Floats
from unifilar_transients.solver.kernel.compiling import compiled
from unifilar_transients.solver.records import LEAK_S, NONE, Equations, Record, Table


@compiled
def voltage_across(branch: Record, voltages_kv: Floats) -> float:
    voltage_kv: float = voltages_kv[branch.from_node] - voltages_kv[branch.to_node]
    return voltage_kv


@compiled
def current_through(branch: Record, voltages_kv: Floats) -> float:
    voltage_kv = voltage_across(branch, voltages_kv)
    current_ka: float = branch.conductance_s * voltage_kv + branch.parallel_ka
    return current_ka


@compiled
def inject(branch: Record, parallel_ka: float, injected_ka: Floats) -> None:
    """Set the current that a branch carries beside its conductance."""
    branch.parallel_ka = parallel_ka
    injected_ka[branch.from_node] -= parallel_ka
    injected_ka[branch.to_node] += parallel_ka


@compiled
def copy_nodes(source: Floats, target: Floats, first: int, end: int) -> None:
    for node in range(first, end):
        target[node] = source[node]


@compiled
def substitute(nodes: Table, links: Table, values: Floats, first: Record, last: Record) -> None:
    """Turn injected currents into voltages, in the blocks from `first` to `last`."""
    for row in range(first.first_link, last.end_link):
        link = links[row]
        values[link.neighbour] += link.share * values[link.node]
    for node in range(first.first_node, last.end_node):
        values[node] *= nodes[node].resistance_ohm
    for row in range(last.end_link - 1, first.first_link - 1, -1):
        link = links[row]
        values[link.node] += link.share * values[link.neighbour]
    values[0] = 0.0


@compiled
def factor(equations: Equations, block: Record) -> None:
    """Take up the present conductances of a block's branches."""
    nodes, links = equations.nodes, equations.links
    for node in range(block.first_node, block.end_node):
        nodes[node].to_ground_s = LEAK_S
    for row in range(block.first_link, block.end_link):
        links[row].conductance_s = 0.0
    for row in range(block.first_stamp, block.end_stamp):
        stamp = equations.stamps[row]
        conductance_s = equations.branches[stamp.branch].conductance_s
        if stamp.link == NONE:
            nodes[stamp.node].to_ground_s += conductance_s
        else:
            links[stamp.link].conductance_s += conductance_s
    for node in range(block.first_node, block.end_node):
        _eliminate(nodes[node], nodes, links)


@compiled
def _eliminate(star: Record, nodes: Table, links: Table) -> None:
    """Replace a node's star of conductances by a mesh among its neighbours and the ground."""
    total_s = star.to_ground_s
    for row in range(star.first_link, star.end_link):
        total_s += links[row].conductance_s
    star.resistance_ohm = 1 / total_s
    for row in range(star.first_link, star.end_link):
        link = links[row]
        link.share = link.conductance_s * star.resistance_ohm
        neighbour = nodes[link.neighbour]
        neighbour.to_ground_s += link.share * star.to_ground_s
        mesh = neighbour.first_link
        for other in range(row + 1, star.end_link):
            while links[mesh].neighbour != links[other].neighbour:
                mesh += 1
            links[mesh].conductance_s += link.share * links[other].conductance_s
