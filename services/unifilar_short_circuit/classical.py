"""The classical method: symmetrical components, with every impedance as entered."""

from dataclasses import dataclass
from functools import cached_property
from math import sqrt
from typing import Any

import numpy as np

from unifilar.network.arrays import Floats
from unifilar.network.faults import Thevenin, largest_phase, shifted, solve_fault
from unifilar.network.sequence import FaultGrid, FaultNetwork, classical_network
from unifilar.schema.short_circuit.buses import ClassicalBus
from unifilar.schema.short_circuit.kinds import GROUND_FAULTS
from unifilar.schema.short_circuit.results import TransformerFaults
from unifilar_short_circuit.asymmetry import cycles_to_peak, peak_factor, rms_factor
from unifilar_short_circuit.case import Case, Faulted, Request
from unifilar_short_circuit.columns import Columns, figures, records


def earth_fault_factor(at: Thevenin) -> Floats:
    """The highest sound-phase voltage in either bolted ground fault, over the prefault one."""
    factor = np.zeros(len(at.z1))
    for fault in GROUND_FAULTS:
        voltages = -np.stack([at.z0, at.z1, at.z2]) * solve_fault(fault, at).currents
        voltages[1] += 1
        factor = np.maximum(factor, largest_phase(voltages))
    return np.where(at.grounded, factor, sqrt(3))


@dataclass(frozen=True)
class Classical:
    grid: FaultGrid
    prefault_pu: Floats
    """At every bus."""

    @cached_property
    def first_cycle(self) -> FaultNetwork:
        return classical_network(self.grid, motors=True)

    @cached_property
    def without_motors(self) -> FaultNetwork:
        network = classical_network(self.grid, motors=False)
        return network if len(network.feeds) < len(self.first_cycle.feeds) else self.first_cycle

    def buses(self, request: Request) -> list[ClassicalBus]:
        early = late = self._columns(self.first_cycle, request)
        if self.without_motors is not self.first_cycle:
            late = self._columns(self.without_motors, request)
        return records({**early, "without_motors": records(late)})

    def transformers(self, request: Request) -> dict[str, TransformerFaults]:
        """Each two-winding unit's currents for a fault on its secondary bus, without motors."""
        units = self.grid.topology.transformers
        if not units:
            return {}
        secondaries = self.grid.topology.positions(unit.element.to_bus for unit in units)
        case = Case(
            self.without_motors, secondaries, self.prefault_pu[secondaries], request.impedance_ohm
        )
        own = case.terminals.element == self.grid.numbers("transformers")[0] + case.terminals.place
        ratio = np.array([unit.ratio for unit in units])
        clock = np.array([unit.clock for unit in units])
        passes_zero = np.array([unit.primary.earthed and unit.secondary.earthed for unit in units])
        columns: dict[str, list[Any]] = {
            "infinite_bus_a": [unit.rated_currents_a[0] / abs(unit.z1_pu) for unit in units]
        }
        for fault in request.faults:
            fed = case.terminals.shares[:, own] * case.solve(fault).network_currents * case.base_a
            drawn = shifted(fed / ratio, clock)
            drawn[0] *= passes_zero
            columns[fault] = records(
                {
                    "secondary_a": largest_phase(fed).tolist(),
                    "primary_a": largest_phase(drawn).tolist(),
                }
            )
        return dict(zip((unit.element.id for unit in units), records(columns), strict=True))

    def _columns(self, network: FaultNetwork, request: Request) -> Columns:
        case = Case(
            network,
            request.buses,
            self.prefault_pu[request.buses],
            request.impedance_ohm,
            with_contributions=request.contributions,
        )
        return {
            **case.impedance_columns(),
            **case.prefault_column(),
            "earth_fault_factor": figures(earth_fault_factor(case.thevenin), case.thevenin.fed),
            **{fault: _fault_records(case.solve(fault)) for fault in request.faults},
        }


def _fault_records(faulted: Faulted) -> list[Any]:
    cycles = cycles_to_peak(faulted.x_r)
    asymmetry = rms_factor(faulted.x_r, cycles=cycles)
    return faulted.records(
        {
            **faulted.current_columns(),
            "asymmetry_factor": figures(asymmetry, faulted.flows),
            "asymmetrical_a": (asymmetry * faulted.initial_a).tolist(),
            "peak_a": (peak_factor(faulted.x_r, cycles=cycles) * faulted.initial_a).tolist(),
            **faulted.contribution_column(),
        }
    )
