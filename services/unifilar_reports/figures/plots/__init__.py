"""Each section's plots, drawn with matplotlib."""

from collections.abc import Callable, Iterator
from typing import Any, cast

from unifilar.messages import Words
from unifilar.schema.document import Results
from unifilar.schema.study import Study
from unifilar_reports.figures.figure import Figure
from unifilar_reports.figures.plots import (
    grounding,
    insulation,
    profiles,
    roofs,
    time_current,
    waveforms,
)
from unifilar_reports.figures.plots.canvas import Plot, house_style

PLOTTERS: dict[str, Callable[[Study, Any, Words], Iterator[Plot]]] = {
    "power_flow": profiles.voltage_plots,
    "short_circuit": profiles.fault_plots,
    "grounding": grounding.plots,
    "lightning": roofs.plots,
    "insulation": insulation.plots,
    "protection": time_current.plots,
    "transients": waveforms.plots,
}


def figures(section: str, study: Study, results: Results, words: Words) -> list[Figure]:
    result = cast("dict[str, Any]", results)[section]
    with house_style():
        return [plot.finished() for plot in PLOTTERS[section](study, result, words)]
