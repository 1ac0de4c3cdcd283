"""Growing the blank cables until the power flow finds no fault with them."""

from collections.abc import Iterator

from unifilar.schema.power_flow.results import PowerFlowResult
from unifilar_imports.plant.cables import LIMITS, Demand, least_cable, rough_drop_pct
from unifilar_imports.plant.design import Design
from unifilar_imports.plant.diagram import Run
from unifilar_imports.plant.sections import trial

_MOST_ROUNDS = 12
_LEAST_GAIN = 0.97
_NO_DROP = Demand(ampacity_a=0, drop_pct=0)


def size_for_drop(design: Design) -> None:
    for _ in range(_MOST_ROUNDS if design.demands and design.plant.feeders else 0):
        flow = trial(design, "power_flow")["results"].get("power_flow")
        if flow is None:
            return
        before = design.cables()
        limits_pct = [
            limit for run in design.diagram.runs.values() for limit in _mend(design, flow, run)
        ]
        for name, limit_pct in limits_pct:
            design.demands[name].drop_pct = min(design.demands[name].drop_pct, limit_pct)
        for name, demand in design.demands.items():
            needed_a = LIMITS.ampacity_factor * (flow["lines"][name]["current_a"] or 0)
            demand.ampacity_a = max(demand.ampacity_a, needed_a)
        if design.cables() == before:
            return


def _mend(design: Design, flow: PowerFlowResult, last: Run) -> Iterator[tuple[str, float]]:
    """Tighter drops for the blank cables that lead to a run's end, if they can save it."""
    excess_pct = (flow["buses"][last.end]["drop_pct"] or 0) - LIMITS.drop_pct
    if excess_pct <= 0:
        return
    before = (run for run in design.diagram.runs.values() if run.end == last.start)
    blank = [run for run in (last, *before) if run.size is None]
    frequency_hz = design.frequency_hz
    now = {run.id: rough_drop_pct(run, design.cable(run), frequency_hz) for run in blank}
    best = {
        run.id: rough_drop_pct(run, least_cable(run, _NO_DROP, frequency_hz), frequency_hz)
        for run in blank
    }
    gain_pct = sum(
        (flow["lines"][name]["drop_pct"] or 0) * (1 - best[name] / now[name]) for name in now
    )
    # A cable's drop also raises the current, and with it the drop in all that lies above.
    if gain_pct * 1.1 >= excess_pct:
        share = min(1, excess_pct / gain_pct)
        for name, now_pct in now.items():
            yield name, min(now_pct - share * (now_pct - best[name]), _LEAST_GAIN * now_pct)
