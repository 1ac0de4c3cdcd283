"""A circuit of the study as an ngspice netlist, for the benchmarks and the tests.

It uses nothing of the solver. Kilovolts and kiloamperes go in as volts and amperes, which leaves
ohms, henries and farads as they are. Circuits start at rest, and their lines are lossless.
"""

import resource
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from unifilar.network.arrays import Floats
from unifilar.overhead.hardware import arrester_of
from unifilar.schema.transients import elements as kinds
from unifilar.schema.transients.circuits import Circuit
from unifilar.schema.transients.waves import RampWave, SineWave, Wave

INSTALLED = shutil.which("ngspice") is not None

# Left to itself, a line sets a breakpoint for every corner of every reflection, and the run crawls.
_NO_BREAKPOINTS = "rel=1e9 abs=1e18"


@dataclass(frozen=True)
class SpiceRun:
    seconds: float
    """The whole process: its CPU time or the clock's, whichever is less."""
    time_s: Floats
    probes_kv: dict[str, Floats]

    @property
    def peaks_kv(self) -> dict[str, float]:
        return {name: float(np.abs(values).max()) for name, values in self.probes_kv.items()}


def run_ngspice(document: dict[str, Any], *, options: str = "", step_share: float = 1) -> SpiceRun:
    """Run an item of `circuits` with voltage probes, at most this share of its step at a time."""
    circuit = Circuit.model_validate(document)
    netlist = _Netlist(circuit)
    step_s = step_share * circuit.time_step_s
    ends = {probe.id: (probe.node, probe.reference) for probe in circuit.probes if probe.node}
    saved = sorted({name for pair in ends.values() for name in pair} - {kinds.GROUND})
    cards = [
        "circuit",
        *netlist.cards(),
        f".options noacct nomod {options}",
        f".save {' '.join(f'v({netlist.nodes[name]})' for name in saved)}",
        f".tran {step_s!r} {circuit.duration_s!r} 0 {step_s!r} uic",
        ".end\n",
    ]
    with tempfile.TemporaryDirectory() as folder:
        source, raw = Path(folder, "circuit.cir"), Path(folder, "circuit.raw")
        source.write_text("\n".join(cards))
        started, used_s = time.perf_counter(), _children_cpu_s()
        subprocess.run(["ngspice", "-n", "-b", "-r", raw, source], check=True, capture_output=True)
        seconds = min(time.perf_counter() - started, _children_cpu_s() - used_s)
        columns = _read_raw(raw.read_bytes())
    voltages = {name: columns[f"v({netlist.nodes[name]})"] for name in saved}
    voltages[kinds.GROUND] = np.zeros_like(columns["time"])
    probes_kv = {name: voltages[a] - voltages[b] for name, (a, b) in ends.items()}
    return SpiceRun(seconds, columns["time"], probes_kv)


def _children_cpu_s() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _read_raw(raw: bytes) -> dict[str, Floats]:
    header, _, data = raw.partition(b"Binary:\n")
    names = [line.split()[1] for line in header.decode().rpartition("Variables:\n")[2].splitlines()]
    return dict(zip(names, np.frombuffer(data).reshape(-1, len(names)).T, strict=True))


class _Netlist:
    def __init__(self, circuit: Circuit) -> None:
        self._circuit = circuit
        self.nodes = {name: f"n{k}" if k else "0" for k, name in enumerate(circuit.nodes)}
        self._modal_ends: dict[tuple[tuple[str, ...], bytes], str] = {}

    def cards(self) -> Iterator[str]:
        for number, element in enumerate(self._circuit.elements):
            if isinstance(element, kinds.CircuitLine):
                yield from self._line(number, element)
            else:
                yield from self._two_terminal(number, element)

    def _two_terminal(self, number: int, element: kinds.TwoTerminal) -> Iterator[str]:
        a, b = (self.nodes[name] for name in element.ends)
        match element:
            case kinds.CircuitResistor():
                yield f"R{number} {a} {b} {element.resistance_ohm!r}"
            case kinds.CircuitInductor():
                yield f"L{number} {a} {b} {element.inductance_h!r}"
            case kinds.CircuitCapacitor():
                yield f"C{number} {a} {b} {element.capacitance_f!r}"
            case kinds.CircuitCurrentSource():
                yield f"I{number} {b} {a} {_wave(element.wave, element.peak_ka)}"
            case kinds.CircuitVoltageSource():
                yield f"V{number} e{number} {b} {_wave(element.wave, element.peak_kv)}"
                yield f"R{number} e{number} {a} {element.resistance_ohm!r}"
            case kinds.CircuitArrester(arrester=choice) if choice is not None:
                right = list(zip(*arrester_of(choice).curve(), strict=True))
                points = [(-i, -v) for i, v in reversed(right)] + right
                table = ",".join(f"{v!r},{i!r}" for i, v in points)
                yield f"B{number} {a} {b} I=pwl(v({a},{b}),{table})"
            case _:
                raise ValueError(f"no card for element {element.id}")

    def _line(self, number: int, line: kinds.CircuitLine) -> Iterator[str]:
        impedances_ohm, transform = np.linalg.eigh(np.array(line.surge_impedance_ohm, ndmin=2))
        ends = []
        for names in (line.from_nodes, line.to_nodes):
            nodes = tuple(self.nodes[name] for name in names)
            if len(nodes) == 1 or set(nodes) == {"0"}:
                ends.append(list(nodes))
                continue
            # Spans that meet at a pole share one change from conductors to modes.
            key = (nodes, transform.tobytes())
            if key not in self._modal_ends:
                self._modal_ends[key] = f"m{len(self._modal_ends)}"
                yield from _modal_transformer(self._modal_ends[key], nodes, transform)
            ends.append([f"{self._modal_ends[key]}_{mode}" for mode in range(len(nodes))])
        travel_s = line.length_m / line.velocity_m_per_s
        for mode, (a, b, ohm) in enumerate(zip(*ends, impedances_ohm.tolist(), strict=True)):
            if travel_s > self._circuit.duration_s and b == "0":
                yield f"R{number}_{mode} {a} 0 {ohm!r}"
            else:
                yield f"T{number}_{mode} {a} 0 {b} 0 z0={ohm!r} td={travel_s!r} {_NO_BREAKPOINTS}"


def _modal_transformer(name: str, nodes: Sequence[str], transform: Floats) -> Iterator[str]:
    """vm = Tᵀ·v and i = T·im, from linear sources alone. A helper node's voltage stands for im."""
    for mode, column in enumerate(transform.T.tolist()):
        modal, helper = f"{name}_{mode}", f"{name}_{mode}i"
        yield f"G{modal}a 0 {modal} {helper} 0 1"
        yield f"G{modal}b {helper} 0 {modal} 0 1"
        for wire, (node, weight) in enumerate(zip(nodes, column, strict=True)):
            yield f"G{modal}c{wire} {node} 0 {helper} 0 {weight!r}"
            yield f"G{modal}d{wire} 0 {helper} {node} 0 {weight!r}"


def _wave(wave: Wave, peak: float) -> str:
    if isinstance(wave, SineWave) and wave.start_s is None:
        return f"sin(0 {peak!r} {wave.frequency_hz!r} 0 0 {wave.angle_deg + 90!r})"
    if isinstance(wave, RampWave) and wave.start_s is None:
        tail = f" {2 * wave.half_s - wave.front_s!r} 0" if wave.half_s else ""
        return f"pwl(0 0 {wave.front_s!r} {peak!r}{tail})"
    raise ValueError(f"no card for the wave {wave}")
