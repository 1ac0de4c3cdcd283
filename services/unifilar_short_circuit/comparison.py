"""The three-phase currents of the two standards, side by side."""

from collections.abc import Mapping

from unifilar.schema.short_circuit.buses import AnsiBus, AnsiFault, IecBus, IecFault
from unifilar.schema.short_circuit.results import ComparedBus, ComparedCurrent, StandardsComparison


def compare(ansi: Mapping[str, AnsiBus], iec: Mapping[str, IecBus]) -> StandardsComparison:
    return {"buses": {bus: _bus(ansi[bus]["three_phase"], iec[bus]["three_phase"]) for bus in ansi}}


def _bus(ansi: AnsiFault | None, iec: IecFault | None) -> ComparedBus | None:
    if ansi is None or iec is None:
        return None
    parting = ansi["interrupting"]
    return {
        "initial": _current(ansi["initial_a"], iec["initial_a"]),
        "peak": _current(ansi["peak_a"], iec["peak_a"]),
        "breaking": _current(parting["duty_a"], iec["breaking_a"]),
        "breaking_asymmetrical": _current(parting["total_a"], iec["breaking_asymmetrical_a"]),
        "steady": _current(ansi["steady_a"], iec["steady_a"]),
    }


def _current(ansi_a: float, iec_a: float) -> ComparedCurrent:
    difference_pct = 100 * (iec_a - ansi_a) / ansi_a if ansi_a else None
    return {"ansi_a": ansi_a, "iec60909_a": iec_a, "difference_pct": difference_pct}
