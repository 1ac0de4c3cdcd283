"""Times read off the curves at the currents that the user names."""

from collections.abc import Mapping

import numpy as np

from unifilar.network.arrays import Floats
from unifilar.schema.protection.inputs import TimeProbe
from unifilar.schema.protection.results import ProbeTimes
from unifilar_protection.characteristics import settled
from unifilar_protection.conductors import Conductor
from unifilar_protection.curves import finite_or_none
from unifilar_protection.scheme import Scheme
from unifilar_protection.transformers import withstand_of


def read_probes(scheme: Scheme, conductors: Mapping[str, Conductor]) -> dict[str, ProbeTimes]:
    return {probe.id: _read(scheme, conductors, probe) for probe in scheme.protection.probes}


def _read(scheme: Scheme, conductors: Mapping[str, Conductor], probe: TimeProbe) -> ProbeTimes:
    phase_a = np.array(probe.currents_a, dtype=np.float64)
    if probe.device is not None:
        curves = scheme.book.characteristic(scheme.settings[probe.device].device)
        currents_a = phase_a, phase_a * (probe.fault == "line_to_ground")
        return {
            "earliest_s": _listed(curves.earliest(*currents_a)),
            "latest_s": _listed(curves.latest(*currents_a)),
            "fast_s": None if curves.fast is None else _listed(curves.fast(*currents_a)),
            "withstand_s": None,
        }
    if probe.line is not None:
        with np.errstate(divide="ignore", over="ignore"):
            times_s = settled(conductors[probe.line].withstand_a2s) / phase_a**2
    else:
        models = scheme.layout.topology.transformers
        bay = scheme.layout.bay(next(m for m in models if m.element.id == probe.transformer))
        multiples = phase_a / bay.primary.rated_a
        times_s = withstand_of(scheme, bay)(multiples, multiples)
    return {"earliest_s": None, "latest_s": None, "fast_s": None, "withstand_s": _listed(times_s)}


def _listed(times_s: Floats) -> list[float | None]:
    return [finite_or_none(time_s) for time_s in times_s.tolist()]
