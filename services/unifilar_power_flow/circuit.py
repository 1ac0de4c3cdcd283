"""The equations that both methods solve, as arrays in per unit of 1 MVA and nominal voltage.

A *point* is a bus, or a hidden place such as the star of three windings. Points joined by closed
switches share a *node*. Arrays have a column for each phase solved, one in balanced mode and three
otherwise, and each phase is on its own share of the base: a total is the mean of the columns.
"""

from dataclasses import dataclass

import numpy as np

from unifilar.errors import CalculationError
from unifilar.network.arrays import Bools, Complexes, Floats, Ints

BASE_KVA = 1000.0
TOLERANCE_PU = 1e-8

PHASORS: Complexes = np.exp(-2j * np.pi / 3 * np.arange(3))
"""Phases a, b and c of a balanced set."""
_TO_PHASES: Complexes = np.column_stack([np.ones(3), PHASORS, PHASORS.conj()])


def to_sequences(phases: Complexes) -> Complexes:
    """Columns of zero, positive and negative sequence from columns a, b and c."""
    return phases @ _TO_PHASES.conj() / 3


def to_phases(sequences: Complexes) -> Complexes:
    return sequences @ _TO_PHASES.T


def not_converged(reason: str = "overload") -> CalculationError:
    return CalculationError("not_converged", f"power_flow.not_converged.{reason}")


def _divide(numerator: Complexes, denominator: Complexes) -> Complexes:
    """Zero where there is no voltage to divide by."""
    return np.divide(numerator, denominator, out=np.zeros_like(numerator), where=denominator != 0)


@dataclass(frozen=True)
class Series:
    """Branches within one voltage level: an ideal gain on each phase, then a π section."""

    ends: Ints
    present: Bools
    z: Complexes
    """A matrix for each branch, with zeros for an absent phase."""
    b_half: Floats
    """The matrix of shunt susceptance at each end."""
    gain: Floats
    """1, except in a regulator."""

    def currents(self, voltages: Complexes) -> Complexes:
        """What enters each branch, by branch, end and phase."""
        at_ends = voltages[self.ends] * self.present[:, None]
        across = self.gain * at_ends[:, 0] - at_ends[:, 1]
        invertible = self.z + np.eye(self.z.shape[1]) * ~self.present[:, None]
        through = np.linalg.solve(invertible, across[..., None])[..., 0]
        entering: Complexes = np.stack([self.gain * through, -through], axis=1)
        entering += 1j * at_ends @ self.b_half
        return entering


@dataclass(frozen=True)
class Couplings:
    """Two windings: an ideal ratio, then a π section on the secondary side."""

    ends: Ints
    ratio: Floats
    clock: Ints
    z1: Complexes
    y_half: Complexes
    """Magnetising admittance at each end of `z1`."""
    earthed: Bools
    """Whether zero-sequence current can enter at each end. With both, it passes through."""
    z0: Complexes
    """The whole zero-sequence path, neutrals included."""

    @property
    def complex_ratio(self) -> Complexes:
        return np.asarray(self.ratio * np.exp(1j * np.pi / 6 * self.clock))

    def currents(self, voltages: Complexes) -> Complexes:
        """What enters each coupling, by coupling, end and phase."""
        at_ends, ratio = voltages[self.ends], self.complex_ratio
        if voltages.shape[1] == 1:
            return self._rotating(at_ends[..., 0], ratio)[..., None]
        zero, positive, negative = np.moveaxis(to_sequences(at_ends), -1, 0)
        sequences = [
            self._zero(zero),
            self._rotating(positive, ratio),
            self._rotating(negative, ratio.conj()),
        ]
        return to_phases(np.stack(sequences, axis=-1))

    def _rotating(self, at_ends: Complexes, ratio: Complexes) -> Complexes:
        primary, secondary = at_ends[:, 0] / ratio, at_ends[:, 1]
        through = (primary - secondary) / self.z1
        return np.column_stack(
            [(self.y_half * primary + through) / ratio.conj(), self.y_half * secondary - through]
        )

    def _zero(self, at_ends: Complexes) -> Complexes:
        # Clocks 2, 6 and 10 come from reversing a winding, which reverses the zero sequence too.
        ratio = np.where(self.clock % 4 == 2, -self.ratio, self.ratio)
        referral = np.column_stack([1 / ratio, -np.ones_like(ratio)]) * self.earthed
        through = (referral * at_ends).sum(axis=1) / self.z0
        return np.asarray(through[:, None] * referral)


@dataclass(frozen=True)
class Shunts:
    """Constant admittances, alike on the three phases."""

    point: Ints
    y1: Complexes
    y0: Complexes

    def currents(self, voltages: Complexes) -> Complexes:
        at_point = voltages[self.point]
        if voltages.shape[1] == 1:
            return self.y1[:, None] * at_point
        return to_phases(np.column_stack([self.y0, self.y1, self.y1]) * to_sequences(at_point))


@dataclass(frozen=True)
class Demands:
    """Loads, then motors, then generators as negative loads."""

    point: Ints
    power: Complexes
    """At nominal voltage. A delta's columns are the pairs ab, bc and ca."""
    exponent: Ints
    """Power varies as the voltage across it to this power."""
    delta: Bools

    def currents(self, at_point: Complexes) -> Complexes:
        """What each draws, given the voltages at its own point."""
        delta = self.delta[:, None]
        across = np.where(delta, at_point - np.roll(at_point, -1, axis=1), at_point)
        magnitude_pu = np.abs(across) / np.where(delta, np.sqrt(3), 1)
        inside = _divide(self.power * magnitude_pu ** self.exponent[:, None], across).conj()
        return np.where(delta, inside - np.roll(inside, 1, axis=1), inside)

    def as_admittances(self, at_point: Complexes) -> Complexes:
        """The phase-to-neutral constant-impedance powers that draw the same at these voltages."""
        return _divide(self.currents(at_point), at_point).conj()


@dataclass(frozen=True)
class Circuit:
    node: Ints
    """Each point's node."""
    present: Bools
    """The phases that a source reaches, at each point."""
    series: Series
    couplings: Couplings
    shunts: Shunts
    demands: Demands
    supply_points: Ints
    """Where each source holds its voltage."""
    supply_voltages: Complexes

    @property
    def phase_count(self) -> int:
        return int(self.present.shape[1])

    @property
    def node_count(self) -> int:
        return int(self.node.max()) + 1

    def positive_sequence_pu(self, voltages: Complexes) -> Floats:
        """At each point. On a lateral, the phases present stand for all three."""
        aligned = voltages * PHASORS[: self.phase_count].conj()
        return np.asarray(np.abs(aligned.sum(axis=1)) / np.maximum(self.present.sum(axis=1), 1))
