"""A circuit in the terms of the power-grid-model library.

Every node is given 1 kV. On the library's base of 1 MVA, an ohm is then one per unit.
"""

from collections.abc import Mapping
from math import pi
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from power_grid_model import (
    CalculationMethod,
    ComponentType,
    LoadGenType,
    PowerGridModel,
    WindingType,
)
from power_grid_model.errors import IterationDiverge, SparseMatrixError  # type: ignore[attr-defined]

from unifilar.network.arrays import Complexes, Floats, Ints
from unifilar_power_flow.circuit import TOLERANCE_PU, Circuit, not_converged

_VOLTS, _WATTS = 1e3, 1e6
_STIFF_SOURCE_VA = 1e20
_LOAD_TYPES = np.array(
    [LoadGenType.const_power, LoadGenType.const_current, LoadGenType.const_impedance]
)
# The library gives every node three phases, so an absent one hangs on by an impedance this many
# times the branch's own: as large as its pivots bear. Where other branches bring that phase to
# both ends nothing hangs on it, and it can be larger still.
_ABSENT, _BYPASSED = 1e13, 1e25
_LOWER_TRIANGLE = {
    "aa": (0, 0),
    "ba": (1, 0),
    "bb": (1, 1),
    "ca": (2, 0),
    "cb": (2, 1),
    "cc": (2, 2),
}
_INTEGER_TYPES: Mapping[str, type] = {
    **dict.fromkeys(("id", "node", "from_node", "to_node"), np.int32),
    **dict.fromkeys(("status", "from_status", "to_status", "type", "clock"), np.int8),
    **dict.fromkeys(("winding_from", "winding_to"), np.int8),
    **dict.fromkeys(("tap_side", "tap_pos", "tap_min", "tap_max", "tap_nom"), np.int8),
}


class Engine:
    """The library's model of one circuit, to be solved again as its demands change."""

    def __init__(self, circuit: Circuit, max_iterations: int) -> None:
        self._circuit, self._max_iterations = circuit, max_iterations
        self._balanced = circuit.phase_count == 1
        self._load_kind = ComponentType.sym_load if self._balanced else ComponentType.asym_load
        self._data: dict[ComponentType, Any] = {}
        self._next_id = 0

        ends = circuit.node[circuit.series.ends]
        # A line that switches join to itself carries only its charging, as if one end were open.
        looped = np.flatnonzero(ends[:, 0] == ends[:, 1])
        ends[looped, 1] = circuit.node_count + np.arange(len(looped))
        self._add(ComponentType.node, circuit.node_count + len(looped), u_rated=_VOLTS)
        self._add_series(ends)
        self._add_couplings()
        self._add_shunts_and_sources()
        self._add_loads()
        # At 1/2π Hz, a farad is a siemens.
        self._model = PowerGridModel(self._data, system_frequency=1 / (2 * pi))

    def set_powers(self, rows: Ints, power: Complexes) -> None:
        """Change these rows of the circuit's demands."""
        ids = self._data[self._load_kind]["id"][rows]
        self._model.update(update_data={self._load_kind: {"id": ids, **self._watts(power)}})

    def solve(self) -> Complexes:
        """Voltages by point and phase; 0 where a phase is absent."""
        try:
            output: Any = self._model.calculate_power_flow(
                symmetric=self._balanced,
                error_tolerance=TOLERANCE_PU,
                max_iterations=self._max_iterations,
                calculation_method=CalculationMethod.newton_raphson,
                output_component_types={ComponentType.node: ["u_pu", "u_angle"]},
            )
        except (IterationDiverge, SparseMatrixError):
            raise not_converged() from None
        nodes, circuit = output[ComponentType.node], self._circuit
        voltages = (nodes["u_pu"] * np.exp(1j * nodes["u_angle"])).reshape(-1, circuit.phase_count)
        return np.where(circuit.present, voltages[circuit.node], 0)

    def _add(self, kind: ComponentType, count: int, **columns: ArrayLike) -> None:
        if count:
            columns["id"] = np.arange(self._next_id, self._next_id + count)
            self._data[kind] = {
                name: np.ascontiguousarray(
                    values if np.ndim(values) else np.full(count, values),
                    dtype=_INTEGER_TYPES.get(name, np.float64),
                )
                for name, values in columns.items()
            }
            self._next_id += count

    def _add_branches(self, kind: ComponentType, ends: Ints, **columns: ArrayLike) -> None:
        start, end = ends.T
        self._add(
            kind, len(ends), from_node=start, to_node=end, from_status=1, to_status=1, **columns
        )

    def _add_series(self, ends: Ints) -> None:
        series = self._circuit.series
        z, b_half = series.z, series.b_half
        if self._balanced:
            z1 = z[:, 0, 0] / series.gain[:, 0]
            self._add_branches(
                ComponentType.line, ends, r1=z1.real, x1=z1.imag, c1=2 * b_half[:, 0, 0], tan1=0
            )
            return
        own = np.diagonal(z, axis1=1, axis2=2) / series.gain
        if not series.present.all():
            live_ends = np.asarray(self._circuit.present[series.ends].all(axis=1))
            live_ends[ends[:, 1] >= self._circuit.node_count] = False  # A looped line's open end.
            size = np.abs(own).max(axis=1, keepdims=True)
            own = np.where(series.present, own, size * np.where(live_ends, _BYPASSED, _ABSENT))
        columns: dict[str, Floats] = {}
        for name, (row, column) in _LOWER_TRIANGLE.items():
            term = own[:, row] if row == column else z[:, row, column]
            columns[f"r_{name}"], columns[f"x_{name}"] = term.real, term.imag
            columns[f"c_{name}"] = 2 * b_half[:, row, column]
        self._add_branches(ComponentType.asym_line, ends, **columns)

    def _add_couplings(self) -> None:
        couplings = self._circuit.couplings
        primary, secondary = couplings.earthed.T
        odd = couplings.clock % 2 == 1
        # The library takes Z0 = Z1, so the difference goes into one earthed neutral.
        neutral = (couplings.z0 - couplings.z1) / 3
        from_neutral = np.where(primary & ~secondary, neutral * couplings.ratio**2, 0)
        to_neutral = np.where(secondary, neutral, 0)
        unearthed_to = np.where(odd & ~primary, WindingType.wye, WindingType.delta)
        self._add_branches(
            ComponentType.transformer,
            self._circuit.node[couplings.ends],
            u1=_VOLTS * couplings.ratio,
            u2=_VOLTS,
            sn=_WATTS,
            uk=np.copysign(np.abs(couplings.z1), couplings.z1.imag),
            pk=_WATTS * couplings.z1.real,
            i0=2 * np.abs(couplings.y_half),
            p0=2 * _WATTS * couplings.y_half.real,
            i0_zero_sequence=0,
            p0_zero_sequence=0,
            winding_from=np.where(primary, WindingType.wye_n, WindingType.delta),
            winding_to=np.where(secondary, WindingType.wye_n, unearthed_to),
            clock=couplings.clock,
            r_grounding_from=from_neutral.real,
            x_grounding_from=from_neutral.imag,
            r_grounding_to=to_neutral.real,
            x_grounding_to=to_neutral.imag,
            **dict.fromkeys(
                ("tap_side", "tap_pos", "tap_min", "tap_max", "tap_nom", "tap_size"), 0
            ),
        )

    def _add_shunts_and_sources(self) -> None:
        circuit, shunts = self._circuit, self._circuit.shunts
        self._add(
            ComponentType.shunt,
            len(shunts.point),
            node=circuit.node[shunts.point],
            status=1,
            g1=shunts.y1.real,
            b1=shunts.y1.imag,
            g0=shunts.y0.real,
            b0=shunts.y0.imag,
        )
        self._add(
            ComponentType.source,
            len(circuit.supply_points),
            node=circuit.node[circuit.supply_points],
            status=1,
            u_ref=np.abs(circuit.supply_voltages),
            u_ref_angle=np.angle(circuit.supply_voltages),
            sk=_STIFF_SOURCE_VA,
        )

    def _add_loads(self) -> None:
        """The demands, with deltas as constant impedances, then the regulators' shunt arms."""
        demands = self._circuit.demands
        points, arms = self._regulator_arms()
        exponent = np.append(np.where(demands.delta, 2, demands.exponent), np.full(len(points), 2))
        self._add(
            self._load_kind,
            len(exponent),
            node=self._circuit.node[np.append(demands.point, points)],
            status=1,
            type=_LOAD_TYPES[exponent],
            **self._watts(np.vstack([demands.power, arms])),
        )

    def _regulator_arms(self) -> tuple[Ints, Complexes]:
        """A gain t before an admittance y is a π: t·y between t·(t − 1)·y and (1 − t)·y.

        That lets each phase have its own tap, which the library's transformer cannot.
        """
        series = self._circuit.series
        rows = np.unique(np.nonzero(series.gain != 1)[0])
        gain = series.gain[rows]
        y = 1 / np.where(series.present[rows], np.diagonal(series.z[rows], axis1=1, axis2=2), 1)
        arms = np.vstack([gain * (gain - 1) * y, (1 - gain) * y], dtype=np.complex128)
        return series.ends[rows].T.ravel(), arms.conj()

    def _watts(self, power: Complexes) -> dict[str, Any]:
        watts = power[:, 0] * _WATTS if self._balanced else power * _WATTS / 3
        return {"p_specified": watts.real.copy(), "q_specified": watts.imag.copy()}
