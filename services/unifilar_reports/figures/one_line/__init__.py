"""The one-line diagram."""

from collections.abc import Iterator

from unifilar.messages import Words
from unifilar.schema.document import Results
from unifilar.schema.network import ELEMENT_LISTS, Network
from unifilar.schema.study import Study
from unifilar_reports.figures.figure import Figure
from unifilar_reports.figures.one_line.forests import Trunk, whole
from unifilar_reports.figures.one_line.layout import Forest, Layout
from unifilar_reports.figures.one_line.nameplates import Nameplates
from unifilar_reports.figures.one_line.wiring import Wiring
from unifilar_reports.figures.readings import buses_out_of_limits, fault_method

_LEAST_SCALE = 0.64
"""Labels of 4.5 points, the smallest that still print legibly."""
_GOOD_SCALE = 0.8
_MOST_BUSES, _MOST_ELEMENTS = 90, 600
"""More than these never fit, so no time is spent on trying."""
_ROUTES = (24, 16, 12, 9, 7, 5, 4, 3, 2, 1)


def diagram(study: Study, network: Network, results: Results, words: Words) -> Figure:
    layout, shown = arrange(study, network, results, words)
    svg, aspect = layout.draw().svg(layout.width, layout.height, layout.scale)
    return Figure("one_line", " ".join(_caption(network, results, shown, words)), svg, aspect)


def arrange(
    study: Study, network: Network, results: Results, words: Words
) -> tuple[Layout, int | None]:
    """The fullest drawing that is legible on one page, and its buses' count if abridged."""
    wiring, plates = Wiring(network), Nameplates(study, results, words)
    elements = sum(len(getattr(network, name)) for name in ELEMENT_LISTS)
    if len(network.buses) <= _MOST_BUSES and elements <= _MOST_ELEMENTS:
        for merged in (False, True):
            layout = _best_layout(whole(wiring, plates, merged=merged))
            if layout.scale >= _LEAST_SCALE:
                return layout, None
    lowest = [results["power_flow"]["min_voltage_bus"]] if "power_flow" in results else []
    trunk = Trunk(wiring, plates, [bus for bus in lowest if bus in wiring.buses])
    for routes in _ROUTES:
        kept = trunk.kept(routes, with_equipment=True)
        if (
            len(kept) <= _MOST_BUSES
            and (layout := _best_layout(trunk.forest(kept))).scale >= _GOOD_SCALE
        ):
            break
    else:
        kept = trunk.kept(3, with_equipment=False)
        layout = _best_layout(trunk.forest(kept))
    return layout, len(kept & wiring.buses.keys())


def _best_layout(forest: Forest) -> Layout:
    """Upright, as engineers draw it, unless it is too wide for that."""
    layouts = [Layout(forest, upright=True, beside=beside) for beside in (False, True)]
    if max(layout.scale for layout in layouts) < _GOOD_SCALE:
        layouts.append(Layout(forest, upright=False, beside=True))
    return max(layouts, key=lambda layout: min(layout.scale, 1.1))


def _caption(network: Network, results: Results, shown: int | None, words: Words) -> Iterator[str]:
    yield words("figures.one_line.caption")
    if shown is not None:
        yield words("figures.one_line.abridged", shown=shown, count=len(network.buses))
    if "power_flow" in results:
        yield words("figures.one_line.voltages")
    if buses_out_of_limits(results):
        yield words("figures.one_line.out_of_limits")
    if "short_circuit" in results:
        yield words("figures.one_line.faults", method=fault_method(results["short_circuit"]))
