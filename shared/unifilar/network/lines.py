"""Impedances and ratings of lines, however they were given."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import pi
from typing import get_args

import numpy as np

from unifilar.network.arrays import Complexes, Floats
from unifilar.network.cables import (
    CATALOGUE_TEMPERATURE_C,
    cable_ampacity_a,
    cable_matrix_ohm_per_km,
)
from unifilar.schema.network import Network
from unifilar.schema.network.common import Phases
from unifilar.schema.network.lines import Cable, Line

GUESSED_Z0_Z1 = 3
_CARRIED = {name: [phase in name for phase in "abc"] for name in get_args(Phases)}


def sequence_impedances(matrix: Complexes) -> tuple[complex, complex]:
    """Z1 and Z0 of a phase impedance matrix, the line taken as transposed."""
    order = len(matrix)
    own = complex(np.trace(matrix)) / order
    mutual = (complex(matrix.sum()) - own * order) / (order * (order - 1)) if order > 1 else 0
    return own - mutual, own + 2 * mutual


@lru_cache(maxsize=4096)
def cable_sequences_ohm_per_km(
    cable: Cable,
    phases: str,
    temperature_c: float,
    frequency_hz: float,
    earth_resistivity_ohm_m: float,
) -> tuple[complex, complex]:
    """Z1 and Z0 of a catalogue cable."""
    return sequence_impedances(
        cable_matrix_ohm_per_km(cable, phases, temperature_c, frequency_hz, earth_resistivity_ohm_m)
    )


def line_ampacity_a(line: Line) -> float | None:
    """The whole line's rating; None if it is unknown."""
    circuit_a = line.ampacity_a or (cable_ampacity_a(line.cable) if line.cable else None)
    return None if circuit_a is None else circuit_a * line.derating * line.parallel


def _cold(line: Line) -> float:
    return CATALOGUE_TEMPERATURE_C


@dataclass(frozen=True)
class LineModels:
    """A network's lines as arrays, in its order, with all parallel circuits taken together."""

    network: Network
    frequency_hz: float
    temperature_c: Callable[[Line], float] = _cold
    """A catalogue line's conductor temperature. Typed impedances are never corrected."""

    @cached_property
    def length_km(self) -> Floats:
        return np.array([line.length_m for line in self.network.lines], dtype=np.float64) / 1000

    @property
    def z1_ohm_per_km(self) -> Complexes:
        return self._sequences[:, 0]

    @property
    def z0_ohm_per_km(self) -> Complexes:
        return self._sequences[:, 1]

    @cached_property
    def b1_s(self) -> Floats:
        """Positive-sequence shunt susceptance of the whole length."""
        return self._susceptance_s([line.c1_nf_per_km for line in self.network.lines])

    @cached_property
    def b0_s(self) -> Floats:
        """Zero-sequence shunt susceptance of the whole length."""
        return self._susceptance_s(
            [
                line.c1_nf_per_km if line.c0_nf_per_km is None else line.c0_nf_per_km
                for line in self.network.lines
            ]
        )

    @cached_property
    def phase_matrices_ohm_per_km(self) -> Complexes:
        """Z_abc of each line, 3 by 3, with zeros for an absent phase."""
        z1, z0 = self.z1_ohm_per_km[:, None, None], self.z0_ohm_per_km[:, None, None]
        carried = np.array([_CARRIED[line.phases] for line in self.network.lines], dtype=np.bool_)
        present = carried.reshape(-1, 3, 1) & carried.reshape(-1, 1, 3)
        matrices: Complexes = ((z0 - z1) / 3 + z1 * np.eye(3)) * present
        for index, line in enumerate(self.network.lines):
            if (given := self._given_matrix(line)) is not None:
                matrices[index][present[index]] = given.ravel() / line.parallel
        return matrices

    @cached_property
    def _circuits(self) -> Floats:
        return np.array([line.parallel for line in self.network.lines], dtype=np.float64)

    @cached_property
    def _sequences(self) -> Complexes:
        pairs = [self._circuit_sequences(line) for line in self.network.lines]
        return np.array(pairs, dtype=np.complex128).reshape(-1, 2) / self._circuits[:, None]

    def _circuit_sequences(self, line: Line) -> tuple[complex, complex]:
        if line.z1_ohm_per_km is not None:
            z1 = complex(*line.z1_ohm_per_km)
            z0 = complex(*line.z0_ohm_per_km) if line.z0_ohm_per_km else GUESSED_Z0_Z1 * z1
            # One phase has a self impedance and nothing to couple with.
            return (z1, z0) if len(line.phases) > 1 else ((z0 + 2 * z1) / 3,) * 2
        if line.cable is not None:
            return cable_sequences_ohm_per_km(line.cable, *self._conditions(line))
        return sequence_impedances(_typed_matrix(line))

    def _given_matrix(self, line: Line) -> Complexes | None:
        if line.cable is not None:
            return cable_matrix_ohm_per_km(line.cable, *self._conditions(line))
        return None if line.z_matrix_ohm_per_km is None else _typed_matrix(line)

    def _conditions(self, line: Line) -> tuple[str, float, float, float]:
        resistivity_ohm_m = self.network.earth_resistivity_ohm_m
        return line.phases, self.temperature_c(line), self.frequency_hz, resistivity_ohm_m

    def _susceptance_s(self, capacitance_nf_per_km: list[float]) -> Floats:
        capacitance_f = 1e-9 * np.array(capacitance_nf_per_km) * self.length_km * self._circuits
        return np.asarray(2 * pi * self.frequency_hz * capacitance_f, dtype=np.float64)


def _typed_matrix(line: Line) -> Complexes:
    return np.array([[complex(*z) for z in row] for row in line.z_matrix_ohm_per_km or ()])
