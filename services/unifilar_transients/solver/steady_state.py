"""Giving a model at rest the past that its steady sines would have left it.

Switches stand as given, gaps are open, and each nonlinear element is on its first slope. The
circuit is then linear, so sines of different frequencies add.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from unifilar.errors import CalculationError
from unifilar.network.arrays import Complexes, Floats
from unifilar_transients.solver.records import LEAK_S, Model, Table

_ROUNDING = 1e-15


def start_in_steady_state(model: Model) -> None:
    steady = model.sources[model.sources["steady"]]
    for omega_per_s in np.unique(steady["omega_per_s"]).tolist():
        admittances_s = _branch_admittances_s(model, omega_per_s)
        sources = steady[steady["omega_per_s"] == omega_per_s]
        across_kv, sent_ka = _phasors(model, admittances_s, sources, omega_per_s)
        _add_present(model, across_kv, admittances_s * across_kv, omega_per_s)
        _add_past(model, sent_ka, omega_per_s)
    curves = model.nonlinear
    curves["power_mw"] = curves["slope"] * curves["voltage_kv"] ** 2


def _branch_admittances_s(model: Model, omega_per_s: float) -> Complexes:
    """From the conductances, which are Δt/2L for an inductor and 2C/Δt for a capacitor."""
    admittances_s: Complexes = model.equations.branches["conductance_s"].astype(np.complex128)
    half_turn = 0.5j * omega_per_s * model.run["time_step_s"][0]
    storage, curves = model.storage, model.nonlinear
    admittances_s[storage["branch"]] *= np.where(storage["is_inductor"], 1 / half_turn, half_turn)
    admittances_s[curves["branch"][curves["is_core"]]] /= half_turn
    return admittances_s


def _phasors(
    model: Model, admittances_s: Complexes, sources: Table, omega_per_s: float
) -> tuple[Complexes, Complexes]:
    """The branches' voltages, and the waves sent from each mode's `from` and then `to` end.

    The waves are unknowns beside the node voltages, under the very equations of the time loop.
    """
    incidence = _incidence(model)
    nodal = incidence.T @ sparse.diags_array(admittances_s) @ incidence
    nodal += sparse.diags_array(np.maximum(LEAK_S, _ROUNDING * np.abs(nodal.diagonal())))
    arriving = _arrivals(model, omega_per_s)
    attenuation = sparse.diags_array(np.tile(model.modes["attenuation"], 2))
    matrix = sparse.block_array(
        [
            [nodal, -_terms(model, "feed").T @ arriving],
            [
                -_terms(model, "pickup"),
                sparse.eye_array(arriving.shape[0]) + attenuation @ arriving,
            ],
        ],
        format="csc",
    )
    delivered_ka = np.zeros(len(admittances_s), np.complex128)
    delivered_ka[sources["branch"]] = sources["peak_ka"] * np.exp(1j * sources["angle_rad"])
    known_ka = np.zeros(matrix.shape[0], np.complex128)
    known_ka[: nodal.shape[0]] = np.asarray(incidence.T @ delivered_ka)
    try:
        solution: Complexes = splu(matrix).solve(known_ka).astype(np.complex128)
    except RuntimeError:
        raise CalculationError("not_converged", "transients.no_steady_state") from None
    voltages_kv, sent_ka = np.split(solution, [nodal.shape[0]])
    return np.asarray(incidence @ voltages_kv), sent_ka


def _matrix(
    model: Model, weights: Floats, rows: Table, nodes: Table, count: int
) -> sparse.csr_array:
    """With a column for each node but the ground."""
    shape = (count, len(model.equations.nodes))
    return sparse.csr_array((weights, (rows, nodes)), shape=shape)[:, 1:]


def _incidence(model: Model) -> sparse.csr_array:
    branches = model.equations.branches
    count = len(branches)
    nodes = np.concatenate([branches["from_node"], branches["to_node"]])
    return _matrix(model, np.repeat([1.0, -1.0], count), np.tile(np.arange(count), 2), nodes, count)


def _terms(model: Model, kind: str) -> sparse.csr_array:
    """The `pickup` or `feed` weights, with a row for each end of each mode."""
    spans = model.modes[[f"first_{kind}", f"end_{kind}"]].tolist()
    terms = model.terms[[row for first, end in spans for row in range(first, end)]]
    count = len(spans)
    modes = np.array([mode for mode, span in enumerate(spans) for _ in range(*span)], np.int64)
    rows = np.concatenate([modes, modes + count])
    nodes = np.concatenate([terms["from_node"], terms["to_node"]])
    return _matrix(model, np.tile(terms["weight"], 2), rows, nodes, 2 * count)


def _arrivals(model: Model, omega_per_s: float) -> sparse.csr_array:
    """From the waves sent at all the ends to those that arrive there."""
    modes = model.modes
    travel_s = (modes["delay_steps"] + modes["unstored_steps"]) * model.run["time_step_s"][0]
    lag = np.exp(-1j * omega_per_s * travel_s)
    passed = sparse.diags_array(lag * (1 + modes["attenuation"]) / 2)
    reflected = sparse.diags_array(lag * (1 - modes["attenuation"]) / 2)
    return sparse.block_array([[reflected, passed], [passed, reflected]], format="csr")


def _add_present(
    model: Model, across_kv: Complexes, through_ka: Complexes, omega_per_s: float
) -> None:
    for table, field, phasors in (
        (model.storage, "voltage_kv", across_kv),
        (model.storage, "current_ka", through_ka),
        (model.nonlinear, "voltage_kv", across_kv),
        (model.nonlinear, "flux_kwb", across_kv / (1j * omega_per_s)),
        (model.switches, "current_ka", through_ka),
        (model.gaps, "initial_kv", across_kv),
    ):
        table[field] += phasors[table["branch"]].real


def _add_past(model: Model, sent_ka: Complexes, omega_per_s: float) -> None:
    step_rad = omega_per_s * model.run["time_step_s"][0]
    for mode, ends_ka in zip(model.modes, sent_ka.reshape(2, -1).T, strict=True):
        first, size = int(mode["ring"]), int(mode["length"])
        steps = np.arange(1 - size, 1) - mode["unstored_steps"]
        past_ka = np.outer(np.exp(1j * step_rad * steps), ends_ka).real
        model.waves_ka[first : first + 2 * size] += past_ka.ravel()
