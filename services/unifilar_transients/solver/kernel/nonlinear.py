"""Arresters, cores and footings, solved within the step by Newton's method.

Each stands in G as its tangent. While the solution stays on the same straight segments it is
exact and costs nothing more; otherwise only the block concerned is factored and solved again.
"""

from math import sqrt

from unifilar.network.arrays import Floats
from unifilar_transients.solver.kernel.compiling import compiled
from unifilar_transients.solver.kernel.nodal import (
    copy_nodes,
    current_through,
    factor,
    inject,
    substitute,
    voltage_across,
)
from unifilar_transients.solver.records import NONE, Equations, Record, Table

_TOLERANCE = 1e-9
_ROUNDING = 1e-13
_NEGLIGIBLE_KA = 1e-12
_FULL_MOVES = 3
_HALVINGS = 40


@compiled
def recall_fluxes(nonlinear: Table, damped: bool) -> None:
    for element in nonlinear:
        if element.is_core:
            element.offset = element.flux_kwb
            if not damped:
                element.offset += element.gain * element.voltage_kv


@compiled
def update_fluxes(nonlinear: Table, branches: Table, voltages_kv: Floats) -> None:
    for element in nonlinear:
        if element.is_core:
            element.voltage_kv = voltage_across(branches[element.branch], voltages_kv)
            element.flux_kwb = element.offset + element.gain * element.voltage_kv


@compiled
def record_duties(nonlinear: Table, branches: Table, voltages_kv: Floats, step_s: float) -> None:
    """Each arrester's peaks, and its energy by trapezoids."""
    for element in nonlinear:
        if not (element.is_core or element.is_footing):
            branch = branches[element.branch]
            voltage_kv = element.offset + voltage_across(branch, voltages_kv)
            current_ka = current_through(branch, voltages_kv)
            element.energy_kj += 1000 * (element.power_mw + voltage_kv * current_ka) * step_s / 2
            element.power_mw = voltage_kv * current_ka
            element.peak_kv = max(element.peak_kv, abs(voltage_kv))
            element.peak_ka = max(element.peak_ka, abs(current_ka))


@compiled
def solve_tangents(equations: Equations, nonlinear: Table, first: Record, last: Record) -> None:
    """The voltages in the blocks from `first` to `last`, with each element on its tangent."""
    values = equations.voltages_kv
    copy_nodes(equations.injected_ka, values, first.first_node, last.end_node)
    for row in range(first.first_nonlinear, last.end_nonlinear):
        element = nonlinear[row]
        inject(equations.branches[element.branch], _on_tangent(element, element.offset), values)
    substitute(equations.nodes, equations.links, values, first, last)


@compiled
def settle(equations: Equations, nonlinear: Table, segments: Table, most_iterations: int) -> int:
    """Bring every element onto its curve. Returns the branch of one that will not, or `NONE`."""
    branches, voltages_kv = equations.branches, equations.voltages_kv
    row = iteration = 0
    while row < len(nonlinear):
        element = nonlinear[row]
        branch = branches[element.branch]
        block = equations.blocks[branch.block]
        if _fits(element, branch, segments, voltages_kv):
            row += 1
            if row == block.end_nonlinear:
                iteration = 0
        elif iteration == most_iterations:
            return int(element.branch)
        else:
            members = nonlinear[block.first_nonlinear : block.end_nonlinear]
            _move(members, branches, segments, voltages_kv, iteration < _FULL_MOVES)
            factor(equations, block)
            solve_tangents(equations, nonlinear, block, block)
            row, iteration = block.first_nonlinear, iteration + 1
    return NONE


@compiled
def _argument(element: Record, branch: Record, voltages_kv: Floats) -> float:
    argument: float = element.offset + element.gain * voltage_across(branch, voltages_kv)
    return argument


@compiled
def _on_tangent(element: Record, argument: float) -> float:
    current_ka: float = element.slope * argument + element.intercept
    return current_ka


@compiled
def _tangent(element: Record, segments: Table, argument: float) -> tuple[float, float]:
    """The curve's current and slope. It leaves `segment` at the one that holds the argument."""
    if element.is_footing:
        # The inverse of v = R0·i/√(1 + |i|/Ig).
        q = abs(argument) / (2 * element.resistance_ohm * element.ionising_ka)
        root = sqrt(1 + q * q)
        secant_s = (q + root) / element.resistance_ohm
        return secant_s * argument, secant_s * (1 + q / root)
    while argument > segments[element.segment].high:
        element.segment += 1
    while argument < segments[element.segment].low:
        element.segment -= 1
    segment = segments[element.segment]
    return segment.slope * argument + segment.intercept, segment.slope


@compiled
def _fits(element: Record, branch: Record, segments: Table, voltages_kv: Floats) -> bool:
    argument = _argument(element, branch, voltages_kv)
    if element.low <= argument <= element.high:
        return True
    noise = _ROUNDING * element.gain * abs(voltages_kv[branch.from_node])
    if abs(argument - element.trial) <= _TOLERANCE * abs(argument) + noise:
        return True
    current_ka, _ = _tangent(element, segments, argument)
    error_ka = abs(current_ka - _on_tangent(element, argument))
    return error_ka <= _TOLERANCE * abs(current_ka) + _NEGLIGIBLE_KA


@compiled
def _move(
    members: Table, branches: Table, segments: Table, voltages_kv: Floats, in_full: bool
) -> None:
    """Move a block's trial points towards the last solution, and take the tangents there."""
    share = 1.0 if in_full else _best_share(members, branches, segments, voltages_kv)
    for element in members:
        branch = branches[element.branch]
        argument = _argument(element, branch, voltages_kv)
        element.trial, element.trial_ka = _part_way(element, argument, share)
        current_ka, element.slope = _tangent(element, segments, element.trial)
        if element.is_footing:
            element.intercept = current_ka - element.slope * element.trial
            element.low = element.high = element.trial
        else:
            segment = segments[element.segment]
            element.intercept = segment.intercept
            element.low, element.high = segment.low, segment.high
        branch.conductance_s = element.slope * element.gain


@compiled
def _part_way(element: Record, argument: float, share: float) -> tuple[float, float]:
    """An argument, and the current that the rest of the circuit sends through the element there."""
    return (
        (1 - share) * element.trial + share * argument,
        (1 - share) * element.trial_ka + share * _on_tangent(element, argument),
    )


@compiled
def _best_share(members: Table, branches: Table, segments: Table, voltages_kv: Floats) -> float:
    """How much of Newton's move to make, where full moves might go round in circles.

    Rising curves make the solution the minimum of a convex function, the circuit's co-content.
    Its slope along the move is the sum below, so halving finds the lowest point on the way.
    """
    low, high = 0.0, 1.0
    for _ in range(_HALVINGS):
        share, slope = (low + high) / 2, 0.0
        for element in members:
            argument = _argument(element, branches[element.branch], voltages_kv)
            trial, trial_ka = _part_way(element, argument, share)
            excess_ka = _tangent(element, segments, trial)[0] - trial_ka
            slope += excess_ka * (argument - element.trial) / element.gain
        low, high = (low, share) if slope > 0 else (share, high)
    return high
