"""A three-phase fault at every bus of a feeder, against pandapower and power-grid-model.

All three calculate the IEC 60909 maximum on the same seeded feeder, in CPU time on one thread,
each in a process of its own, and their currents must agree. Unifilar is timed from the validated
study to the section's result, which also holds the peak, breaking, DC, steady, thermal and minimum
currents. The peers are timed without building their models, warmed on a small feeder, and asked
for the initial current alone: pandapower without the inverse of Y, and power-grid-model as one
batch with a scenario for each bus and only the fault in its output.

Growth is from 10,000 to 100,000 buses, with 2 % of them closing short loops. Memory is the whole
process's peak, the study and its validation included.
"""

import warnings
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

import unifilar
from benchmarks.feeders import SOURCE_MVA, SOURCE_X_R, VOLTAGE_KV, feeder
from benchmarks.harness import Finding, Timed, isolated, timed
from unifilar.network.arrays import Floats
from unifilar.runtime import collector_paused
from unifilar.service import Job, section_service

BUSES = 10_000
SECTION = {"methods": ["iec60909"], "faults": ["three_phase"]}
_MOST_BUSES = 100_000
_WARM_UP_BUSES = 50
_LOOP_SHARE = 0.02
_C_MAX = 1.1


def run() -> Iterator[Finding]:
    ours, our_mb = isolated(unifilar_section, BUSES)
    peers = (("pandapower", pandapower_study, 50), ("power-grid-model", power_grid_model_batch, 10))
    for name, work, target in peers:
        theirs, their_mb = isolated(work, BUSES)
        np.testing.assert_allclose(ours.value, theirs.value, rtol=1e-7)
        yield Finding(
            f"Three-phase fault at each of {BUSES:,} buses: speed over {name}'s",
            theirs.seconds / ours.seconds,
            f"{ours.seconds:.3f} s and {our_mb:.0f} MB, "
            f"against {theirs.seconds:.1f} s and {their_mb:.0f} MB",
            at_least=target,
        )
    small, small_mb = isolated(unifilar_section, BUSES, _LOOP_SHARE)
    large, large_mb = isolated(unifilar_section, _MOST_BUSES, _LOOP_SHARE)
    growth = f"Faults at {_MOST_BUSES:,} buses with short loops"
    times = f"{large.seconds:.2f} s against {small.seconds:.3f} s"
    sizes = f"{large_mb:.0f} MB against {small_mb:.0f} MB"
    over = f"over that of {BUSES:,}"
    yield Finding(f"{growth}: time {over}", large.seconds / small.seconds, times, at_most=15)
    yield Finding(f"{growth}: memory {over}", large_mb / small_mb, sizes, at_most=15)
    yield Finding(f"{growth}: memory over 2 GB", large_mb / 2000, f"{large_mb:.0f} MB", at_most=1)


def unifilar_section(buses: int, loop_share: float = 0.0) -> Timed[Floats]:
    """The whole section's time, and the initial current at each bus in amperes."""
    service = section_service("short_circuit")
    document = {**feeder(buses, loop_share=loop_share), "short_circuit": SECTION}
    job = Job(unifilar.parse_study(document))
    del document

    @collector_paused()  # As the runner does for every section.
    def currents_a() -> Floats:
        result: Any = service.calculate(job)
        return np.array(
            [b["three_phase"]["initial_a"] for b in result["iec60909"]["buses"].values()]
        )

    return timed(currents_a, repeats=5)


def power_grid_model_batch(buses: int) -> Timed[Floats]:
    """The bare batch's time, and the initial current at each bus in amperes."""
    _power_grid_model(_WARM_UP_BUSES)()
    return timed(_power_grid_model(buses), repeats=2, warm_up=False)


def pandapower_study(buses: int) -> Timed[Floats]:
    warnings.simplefilter("ignore")
    _pandapower(_WARM_UP_BUSES)()
    return timed(_pandapower(buses), repeats=1, warm_up=False)


def _spans(buses: int) -> tuple[list[int], list[int], Floats, Floats]:
    """Each line's ends, resistance and reactance in ohms."""
    lines = feeder(buses)["network"]["lines"]
    start, end = ([int(line[side][1:]) for line in lines] for side in ("from", "to"))
    ohm = np.array([np.array(line["z1_ohm_per_km"]) * line["length_m"] / 1000 for line in lines])
    return start, end, ohm[:, 0], ohm[:, 1]


def _power_grid_model(buses: int) -> Callable[[], Floats]:
    import power_grid_model as pgm

    def filled(kind: str, shape: Any, dataset: str = "input", **values: Any) -> Any:
        array = pgm.initialize_array(dataset, kind, shape)
        for name, value in values.items():
            array[name] = value
        return array

    start, end, r_ohm, x_ohm = _spans(buses)
    source, fault = 2 * buses, 2 * buses + 1
    ends = {"from_node": start, "to_node": end, "from_status": 1, "to_status": 1}
    series = {"r1": r_ohm, "x1": x_ohm, "c1": 0, "tan1": 0}
    # It raises the source's voltage by c, but not its impedance as the standard does.
    supply = {"u_ref": 1, "sk": SOURCE_MVA * 1e6 / _C_MAX, "rx_ratio": 1 / SOURCE_X_R}
    kind = {"fault_type": pgm.FaultType.three_phase, "r_f": 0, "x_f": 0}
    model = pgm.PowerGridModel(
        {
            "node": filled("node", buses, id=np.arange(buses), u_rated=VOLTAGE_KV * 1000),
            "line": filled("line", buses - 1, id=buses + np.arange(buses - 1), **ends, **series),
            "source": filled("source", 1, id=source, node=0, status=1, **supply),
            "fault": filled("fault", 1, id=fault, fault_object=0, status=1, **kind),
        },
        system_frequency=60,
    )
    scenarios = filled("fault", (buses, 1), "update", id=fault)
    scenarios["fault_object"][:, 0] = np.arange(buses)

    def currents_a() -> Floats:
        output = model.calculate_short_circuit(
            update_data={"fault": scenarios}, output_component_types=["fault"]
        )
        return np.array(output["fault"]["i_f"][:, 0, 0])

    return currents_a


def _pandapower(buses: int) -> Callable[[], Floats]:
    import pandapower as pp
    from pandapower.shortcircuit import calc_sc

    start, end, r_ohm, x_ohm = _spans(buses)
    net = pp.create_empty_network(f_hz=60)
    pp.create_buses(net, buses, VOLTAGE_KV)
    pp.create_ext_grid(net, 0, s_sc_max_mva=SOURCE_MVA, rx_max=1 / SOURCE_X_R)
    pp.create_lines_from_parameters(net, start, end, 1.0, r_ohm, x_ohm, 0.0, 1.0)

    def currents_a() -> Floats:
        calc_sc(net, fault="3ph", case="max", inverse_y=False)
        return np.array(1000 * net.res_bus_sc["ikss_ka"])

    return currents_a
