"""The four shunt faults by symmetrical components, for many places at once.

Sequence quantities are arrays whose first axis is zero, positive, negative; phase quantities have
a, b, c there. A fault to ground is on phase a, and a fault between lines on b and c. Any
consistent units will do.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from unifilar.network.arrays import Bools, Complexes, Floats, Ints
from unifilar.schema.short_circuit.kinds import Fault

PHASES_NEEDED: Mapping[Fault, int] = {
    "three_phase": 3,
    "line_to_ground": 1,
    "line_to_line": 2,
    "two_lines_to_ground": 2,
}
_A = np.exp(2j * np.pi / 3)
_ROUNDING = 1e-13


@dataclass(frozen=True)
class Thevenin:
    """The network seen from each place. An impedance that does not exist is held as zero."""

    z1: Complexes
    z2: Complexes
    z0: Complexes
    fed: Bools
    """Whether a source or a machine reaches the place."""
    grounded: Bools
    """Whether it is fed and has a zero-sequence path, if only through capacitance."""


@dataclass(frozen=True)
class FaultSolution:
    """One kind of fault at each place in turn."""

    currents: Complexes
    """I0, I1 and I2 out of the network into the fault; zero where nothing `flows`."""
    limiting: Complexes
    """ZL = E/I1. It means nothing where nothing `flows`."""
    flows: Bools


def solve_fault(
    fault: Fault, at: Thevenin, voltage: Floats | float = 1.0, impedance: Complexes | complex = 0j
) -> FaultSolution:
    """The fault through `impedance` (Zf), driven by this prefault phase voltage at angle zero."""
    none, one = np.zeros_like(at.z1), np.ones_like(at.z1)
    flows = at.fed
    if fault == "three_phase":
        limiting, shares = at.z1 + impedance, (none, one, none)
    elif fault == "line_to_ground":
        limiting, shares = at.z1 + at.z2 + at.z0 + 3 * impedance, (one, one, one)
        flows = at.grounded
    elif fault == "line_to_line":
        limiting, shares = at.z1 + at.z2 + impedance, (none, one, -one)
    else:
        # With no path to earth nothing passes Zf, and a bolted line-to-line fault is left.
        to_ground = divided(at.z2, at.z2 + at.z0 + 3 * impedance, at.grounded)
        limiting, shares = at.z1 + at.z2 * (1 - to_ground), (-to_ground, one, to_ground - 1)
    return FaultSolution(np.stack(shares) * divided(voltage, limiting, flows), limiting, flows)


def divided(top: Complexes | Floats | float, bottom: Complexes, where: Bools) -> Complexes:
    """The quotient where it applies, and zero elsewhere."""
    quotient: Complexes = np.divide(top, bottom, out=np.zeros_like(bottom), where=where)
    return quotient


def to_phases(sequences: Complexes) -> Complexes:
    """Phases a, b and c. What cancels, as in a sound phase, comes out as exactly zero."""
    zero, positive, negative = sequences
    phases = np.stack(
        [
            zero + positive + negative,
            zero + _A**2 * positive + _A * negative,
            zero + _A * positive + _A**2 * negative,
        ]
    )
    magnitudes = np.abs(phases)
    return np.where(magnitudes < _ROUNDING * magnitudes.max(axis=0), 0, phases)


def largest_phase(sequences: Complexes) -> Floats:
    largest: Floats = np.abs(to_phases(sequences)).max(axis=0)
    return largest


def shifted(sequences: Complexes, lead: Ints) -> Complexes:
    """Sequence currents as they are in a place that leads the fault by `lead` steps of 30°.

    The sequence networks leave phase shifts out, and this puts them back. With the topology's
    clocks, ``lead = clock[faulted bus] - clock[bus of the current]``: on the primary of a Dyn5
    unit faulted on its secondary, it is 5. Star-star units of clock 2, 6 or 10 reverse I0.
    """
    turn = np.exp(1j * np.pi / 6 * lead)
    zero, positive, negative = sequences
    return np.stack([np.where(lead % 4 == 2, -zero, zero), positive * turn, negative / turn])


def possible(fault: Fault, phases: Ints) -> Bools:
    """Whether buses with these phases, as `Topology.phases` gives them, can have the fault."""
    enough: Bools = np.bitwise_count(phases) >= PHASES_NEEDED[fault]
    return enough
