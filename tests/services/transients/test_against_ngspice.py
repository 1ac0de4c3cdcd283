"""Whole waveforms beside those of ngspice, which runs at a finer step."""

import numpy as np
import pytest

import unifilar
from benchmarks.bench_transients import (
    shielded_line_circuit,
    shielded_line_peaks_kv,
    shielded_line_study,
)
from benchmarks.ngspice import INSTALLED, run_ngspice
from tests.references import agrees
from tests.services.transients.builders import (
    at,
    capacitor,
    circuit,
    current,
    inductor,
    line,
    ramp,
    resistor,
    section,
    voltage,
)

pytestmark = pytest.mark.skipif(not INSTALLED, reason="ngspice is not installed")


def random_linear_circuit(seed):
    random = np.random.default_rng(seed)
    nodes = [f"n{k}" for k in range(8)]
    sine = {"shape": "sine", "frequency_hz": 2e4, "angle_deg": -90}
    elements = [
        voltage("n0", 10, sine, resistance_ohm=50),
        current("n5", 0.1, ramp(2e-5, half_s=5e-5)),
    ]
    elements += [resistor(f"r {node}", node, random.uniform(100, 1000)) for node in nodes]
    elements += [capacitor(f"c {node}", node, random.uniform(1e-9, 2e-8)) for node in nodes]
    pairs = [(node, str(random.choice(nodes[:k]))) for k, node in enumerate(nodes) if k]
    pairs += [random.choice(nodes, 2, replace=False).tolist() for _ in range(7)]
    for k, (a, b) in enumerate(pairs):
        size = random.uniform(1, 10)
        choices = (
            resistor(f"x{k}", a, 30 * size, b),
            inductor(f"x{k}", a, 1e-4 * size, b),
            capacitor(f"x{k}", a, 1e-8 * size, b),
            line(f"x{k}", a, b, 1e-6 * size, 300),
        )
        elements.append(choices[random.integers(4)])
    a, b, c, d = random.choice(nodes, 4, replace=False).tolist()
    elements.append(line("pair", [a, b], [c, d], 3.3e-6, [[400, 120], [120, 350]]))
    return circuit(elements, [at(node) for node in nodes], step_s=2e-8, duration_s=1e-4)


@pytest.mark.parametrize("seed", range(8))
def test_random_linear_circuits(seed):
    document = random_linear_circuit(seed)

    probes = section(circuits=[document])["circuits"]["c"]["probes"]
    spice = run_ngspice(document, step_share=0.5)

    for name, probe in probes.items():
        theirs_kv = np.interp(probe["waveform"]["time_s"], spice.time_s, spice.probes_kv[name])
        assert probe["waveform"]["values_kv"] == pytest.approx(
            theirs_kv, abs=1e-3 * probe["peak_kv"]
        )


def test_a_generated_line_with_arresters_matches_the_same_line_built_by_hand():
    ours_kv = shielded_line_peaks_kv(unifilar.run(shielded_line_study(steps=1000)))
    theirs_kv = run_ngspice(shielded_line_circuit(steps=1000), step_share=0.25).peaks_kv

    for name, peak_kv in theirs_kv.items():
        agrees(
            "transients",
            f"69 kV line with arresters, 30 kA on a phase, `{name}`",
            ours=ours_kv[name],
            theirs=peak_kv,
            unit="kV",
            rel=0.01,
            origin="peer",
            source="ngspice, at a quarter of the step",
        )
