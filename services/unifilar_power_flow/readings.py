"""A solved case in volts, amperes and kilowatts: the arrays, and the way they become results."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from math import sqrt
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from unifilar.network.arrays import Bools, Complexes, Floats, Ints
from unifilar_power_flow.case import Case
from unifilar_power_flow.circuit import BASE_KVA
from unifilar_power_flow.flows import Flows
from unifilar_power_flow.modelling import Model
from unifilar_power_flow.solution import Solution


@dataclass(frozen=True)
class Readings:
    case: Case
    model: Model
    solution: Solution
    flows: Flows

    @property
    def unbalanced(self) -> bool:
        return self.case.mode == "unbalanced"

    @property
    def voltages(self) -> Complexes:
        """By bus and phase, in per unit."""
        return self.solution.voltages[: len(self.case.topology.bus_ids)]

    @property
    def present(self) -> Bools:
        return self.solution.circuit.present[: len(self.case.topology.bus_ids)]

    @cached_property
    def lowest_pu(self) -> Floats:
        lowest = np.abs(self.voltages).min(axis=1, where=self.present, initial=np.inf)
        return np.where(self.case.topology.energized, lowest, 0)

    @cached_property
    def highest_pu(self) -> Floats:
        return np.asarray(np.abs(self.voltages).max(axis=1))

    def amperes(self, current_pu: Complexes, buses: Ints) -> Floats:
        """Magnitudes by phase, of currents at these buses."""
        base_a = BASE_KVA / (sqrt(3) * self.case.topology.voltage_kv[buses])
        return np.asarray(np.abs(current_pu) * base_a[..., None])


def nullable(values: ArrayLike, applies: Bools | np.bool_) -> list[Any]:
    """As lists, with None wherever a value does not apply."""
    if applies.all():
        return list(np.asarray(values).tolist())
    boxed = np.asarray(values).astype(object)
    boxed[~applies] = None
    return list(boxed.tolist())


def records(ids: Iterable[str], columns: Mapping[str, list[Any] | NDArray[Any]]) -> dict[str, Any]:
    """One record for each id, from a column for each field."""
    lists = [column if isinstance(column, list) else column.tolist() for column in columns.values()]
    rows = zip(*lists, strict=True)
    return {name: dict(zip(columns, row, strict=True)) for name, row in zip(ids, rows, strict=True)}
