"""Joining the tasks' outputs into the section's result."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from unifilar.flash_density import flash_density_per_km2_year
from unifilar.notebook import merged
from unifilar.schema.site import Site
from unifilar.schema.study import Study
from unifilar.schema.transients.lines import StruckLine
from unifilar.schema.transients.results import StruckLineResult, TransientsResult
from unifilar_transients.assumptions import assumptions_of
from unifilar_transients.cautions import warnings_of
from unifilar_transients.checks import checks_of
from unifilar_transients.lightning.line import line_at_site
from unifilar_transients.lightning.rates import Counts, performance_of
from unifilar_transients.workload import Task, transients_of


def section_result(study: Study, done: Mapping[Task, Any]) -> TransientsResult:
    """The order of the tasks does not matter, nor how the drawn strokes were cut into ranges."""
    section = transients_of(study)
    outputs: dict[tuple[str, int], dict[int, Any]] = defaultdict(dict)
    for task, output in done.items():
        outputs[task.kind, task.item][task.first] = output

    def by_id(kind: str) -> dict[str, Any]:
        return {item.id: outputs[kind, k][0] for k, item in enumerate(getattr(section, kind))}

    result: TransientsResult = {
        "circuits": by_id("circuits"),
        "lines": {
            line.id: _line_result(line, study.site, outputs["stroke", k], outputs["performance", k])
            for k, line in enumerate(section.lines)
        },
        "trv": by_id("trv"),
        "capacitor_switching": by_id("capacitor_switching"),
        "checks": [],
        "assumptions": merged(assumptions_of(study)),
        "warnings": [],
    }
    result["checks"] += checks_of(section, result)
    result["warnings"] += merged(warnings_of(study, result))
    return result


def _line_result(
    given: StruckLine, site: Site, strokes: Mapping[int, Any], ranges: Mapping[int, Counts]
) -> StruckLineResult:
    line, performance = line_at_site(given, site), None
    if given.performance is not None:
        counts = Counts(*map(sum, zip(*ranges.values(), strict=True)))
        performance = performance_of(line, counts, flash_density_per_km2_year(site))
    return {
        "surge_matrix_ohm": line.surge_ohm.tolist(),
        "pole_impedance_ohm": line.pole_ohm,
        "air_density": line.atmosphere.air_density,
        "humidity_factor": line.atmosphere.humidity_factor,
        "cfo_positive_kv": line.cfo_positive_kv,
        "cfo_negative_kv": line.cfo_negative_kv,
        "strokes": {stroke.id: strokes[k] for k, stroke in enumerate(given.strokes)},
        "performance": performance,
    }
