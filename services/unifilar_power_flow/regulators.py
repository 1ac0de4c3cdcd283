"""Step-voltage regulators: their ratios, what their controls see, and how they move.

Reference: Kersting, Distribution System Modeling and Analysis, 3rd ed., chapter 7.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from math import sqrt

import numpy as np

from unifilar.network.arrays import Bools, Complexes, Floats, Ints
from unifilar.schema.network.regulators import Regulator
from unifilar_power_flow.case import Case, has_unequal_taps
from unifilar_power_flow.circuit import BASE_KVA, Circuit, Series
from unifilar_power_flow.graphs import components, in_loops
from unifilar_power_flow.modelling import Model

RELAY_BASE_V = 120.0
_ROUNDING_V = 1e-6


def voltage_ratio(regulator: Regulator, taps: Ints) -> Floats:
    """Output over input voltage. The shunt winding is on type B's output, and type A's input."""
    boost = taps * regulator.step_pct / 100
    return 1 / (1 - boost) if regulator.type == "b" else 1 + boost


def relay_voltage_v(
    regulator: Regulator, *, output_v: Complexes, output_a: Complexes, nominal_v: float
) -> Floats:
    """The potential transformer's voltage, less the line-drop compensator's."""
    seen_v = output_v / (regulator.pt_ratio or nominal_v / RELAY_BASE_V)
    if regulator.compensation_v and regulator.ct_primary_a:
        seen_v = seen_v - complex(*regulator.compensation_v) * output_a / regulator.ct_primary_a
    return np.abs(seen_v)


def outside_band_v(regulator: Regulator, relay_v: Floats) -> Floats:
    """How far each relay must rise to enter the band: negative above it, and 0 inside."""
    error_v = (regulator.set_point_v or 0) - relay_v
    beyond_v = np.abs(error_v) - regulator.band_v / 2
    return np.where(beyond_v > _ROUNDING_V, np.copysign(beyond_v, error_v), 0)


@dataclass(frozen=True)
class Regulation:
    """A case's regulators. Arrays have a row for each, and a column for each phase solved."""

    case: Case
    model: Model

    @property
    def units(self) -> list[Regulator]:
        return self.case.network.regulators

    @property
    def ends(self) -> Ints:
        return self.model.circuit.series.ends[self.model.regulators]

    @property
    def present(self) -> Bools:
        return self.model.circuit.series.present[self.model.regulators]

    @cached_property
    def bypassed(self) -> dict[int, str]:
        """Why each regulator that must stay on neutral does, by its row."""
        reasons = {
            "backwards": self._fed_backwards(),
            "unearthed": self._lacking_a_neutral(),
            "looped": self._in_solid_loops(),
        }
        live = self.case.topology.energized[self.ends[:, 0]]
        return {
            row: reason
            for reason, found in reasons.items()
            for row in np.flatnonzero(found & live).tolist()
        }

    @cached_property
    def controlled(self) -> list[int]:
        """Rows of those whose control acts."""
        return [
            row
            for row, unit in enumerate(self.units)
            if unit.set_point_v and row not in self.bypassed and self.case.is_energized(unit.to_bus)
        ]

    def starting_taps(self, boost: float = 0) -> Ints:
        """Fixed taps as given; controlled ones raised by this share of their range."""
        taps = np.zeros(self.present.shape, dtype=np.int64)
        for row, unit in enumerate(self.units):
            if unit.taps is not None and row not in self.bypassed:
                taps[row, self.present[row]] = np.resize(unit.taps, self.present[row].sum())
        for row in self.controlled:
            taps[row, self.present[row]] = round(boost * self.units[row].max_tap)
        return taps

    def circuit_at(self, taps: Ints) -> Circuit:
        circuit = self.model.circuit
        gain = circuit.series.gain.copy()
        for row, unit in enumerate(self.units):
            gain[self.model.regulators.start + row] = voltage_ratio(unit, taps[row])
        return replace(circuit, series=replace(circuit.series, gain=gain))

    def relay_voltages_v(self, circuit: Circuit, voltages: Complexes) -> Floats:
        own = Series(**{k: v[self.model.regulators] for k, v in vars(circuit.series).items()})
        delivered = -own.currents(voltages)[:, 1]
        relay_v = np.zeros(self.present.shape)
        for row in self.controlled:
            unit = self.units[row]
            bus_kv = self.case.topology.bus_kv(unit.to_bus)
            nominal_v = 1000 * bus_kv / sqrt(3)
            relay_v[row] = relay_voltage_v(
                unit,
                output_v=voltages[self.ends[row, 1]] * nominal_v,
                output_a=delivered[row] * BASE_KVA / (sqrt(3) * bus_kv),
                nominal_v=nominal_v,
            )
        return relay_v

    def errors_v(self, relay_v: Floats) -> Floats:
        """How far outside its band is the relay that moves each phase."""
        errors_v = np.zeros(self.present.shape)
        for row in self.controlled:
            unit = self.units[row]
            outside_v = outside_band_v(unit, relay_v[row])
            if unit.monitored_phase and self.case.mode == "unbalanced":
                outside_v = outside_v["abc".index(unit.monitored_phase)]
            errors_v[row] = outside_v * self.present[row]
        return errors_v

    def next_taps(self, taps: Ints, relay_v: Floats, locked: Bools) -> Ints:
        """The taps after the regulators nearest the source have acted, as graded delays make them.

        Each goes toward the near edge of its band, never past it, and by one step at least.
        """
        moved, errors_v = taps.copy(), np.where(locked, 0, self.errors_v(relay_v))
        for row in self.controlled:
            unit = self.units[row]
            # Twice the nominal step is more than one step can give, however weak the network.
            step_v = 2 * unit.step_pct / 100 * max(relay_v[row].max(), unit.set_point_v or 0)
            steps = np.sign(errors_v[row]) * np.maximum(np.abs(errors_v[row]) // step_v, 1)
            moved[row] = np.clip(taps[row] + steps, -unit.max_tap, unit.max_tap)
        first = self._rank[(moved != taps).any(axis=1)].min(initial=len(self.units))
        return np.where(self._rank[:, None] == first, moved, taps)

    @cached_property
    def _rank(self) -> Ints:
        """How many regulators lie between each one and its source."""
        crossed = self.case.routes.along(self.case.links_of("regulators").astype(np.int64))
        return crossed[self.ends[:, 0]]

    def _in_solid_loops(self) -> Bools:
        """In a loop of switches and regulators alone, nothing limits the circulating current."""
        looped = np.zeros(len(self.units), dtype=np.bool_)
        nodes = self.case.nodes[self.ends]
        for on_phase in self.present.T:
            looped[on_phase] |= in_loops(len(self.case.nodes), nodes[on_phase])
        return looped

    def _lacking_a_neutral(self) -> Bools:
        """Wye-connected units on different taps return current through a neutral."""
        may_differ = [
            unit.phases != "abc"
            or has_unequal_taps(unit)
            or (unit.taps is None and unit.monitored_phase is None)
            for unit in self.units
        ]
        return self.model.unearthed[self.ends[:, 0]] & np.array(may_differ, dtype=np.bool_)

    def _fed_backwards(self) -> Bools:
        """A control whose input has no source but through itself cannot move what it watches."""
        case, backwards = self.case, np.zeros(len(self.units), dtype=np.bool_)
        nodes = case.nodes[case.link_ends]
        for row, (start, end) in enumerate(self.ends):
            if self.units[row].set_point_v and case.routes.parent[start] == end:
                others = ~np.isin(nodes, case.nodes[[start, end]]).all(axis=1)
                part = components(len(case.nodes), nodes[others])[case.nodes]
                backwards[row] = part[start] not in part[case.source_buses]
        return backwards
