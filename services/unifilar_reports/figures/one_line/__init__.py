"""The one-line diagram."""

from collections.abc import Iterator

from unifilar.messages import Words
from unifilar.schema.document import Results
from unifilar.schema.network import ELEMENT_LISTS, Network
from unifilar.schema.study import Study
from unifilar_reports.figures.figure import Figure
from unifilar_reports.figures.one_line.details import sheets
from unifilar_reports.figures.one_line.forests import Trunk, untied, whole
from unifilar_reports.figures.one_line.layout import GOOD_SCALE, Layout, best_layout
from unifilar_reports.figures.one_line.nameplates import Nameplates
from unifilar_reports.figures.one_line.wiring import Wiring
from unifilar_reports.figures.readings import buses_out_of_limits, fault_method

_LEAST_SCALE = 0.64
"""Labels of 4.5 points, the smallest that still print legibly."""
_MOST_BUSES, _MOST_ELEMENTS = 90, 600
"""More than these never fit, so no time is spent on trying."""
_MOST_DETAILED_BUSES = 130
_ROUTES = (24, 16, 12, 9, 7, 5, 4, 3, 2, 1)


def diagram(study: Study, network: Network, results: Results, words: Words) -> Figure:
    layout, shown = arrange(study, network, results, words)
    return _figure("one_line", " ".join(_caption(network, results, shown, words)), layout)


def arrange(
    study: Study, network: Network, results: Results, words: Words
) -> tuple[Layout, int | None]:
    """The fullest drawing that is legible on one page, and its buses' count if abridged."""
    wiring, plates = Wiring(network), Nameplates(study, results, words)
    if complete := _on_one_page(wiring, plates):
        return complete, None
    lowest = [results["power_flow"]["min_voltage_bus"]] if "power_flow" in results else []
    trunk = Trunk(wiring, plates, [bus for bus in lowest if bus in wiring.buses])
    for routes in _ROUTES:
        kept = trunk.kept(routes, with_equipment=True)
        if (
            len(kept) <= _MOST_BUSES
            and (layout := best_layout(trunk.forest(kept))).scale >= GOOD_SCALE
        ):
            break
    else:
        kept = trunk.kept(3, with_equipment=False)
        layout = best_layout(trunk.forest(kept))
    return layout, len(kept & wiring.buses.keys())


def _element_count(network: Network) -> int:
    return sum(len(getattr(network, name)) for name in ELEMENT_LISTS)


def _on_one_page(wiring: Wiring, plates: Nameplates) -> Layout | None:
    if len(wiring.buses) > _MOST_BUSES or _element_count(wiring.network) > _MOST_ELEMENTS:
        return None
    layouts = (best_layout(whole(wiring, plates, merged=merged)) for merged in (False, True))
    return next((layout for layout in layouts if layout.scale >= _LEAST_SCALE), None)


def detail_sheets(study: Study, network: Network, results: Results, words: Words) -> list[Figure]:
    """Every element of a network whose diagram is abridged, if a few pages can hold them."""
    if len(network.buses) > _MOST_DETAILED_BUSES or _element_count(network) > _MOST_ELEMENTS:
        return []
    wiring, plates = Wiring(network), Nameplates(study, results, words)
    if _on_one_page(wiring, plates):
        return []
    return [
        _figure(f"one_line_sheet_{number}", title, best_layout(forest))
        for number, (title, forest) in enumerate(sheets(untied(wiring, plates, words), words), 1)
    ]


def _figure(key: str, caption: str, layout: Layout) -> Figure:
    return Figure(key, caption, *layout.draw().svg(layout.width, layout.height, layout.scale))


def _caption(network: Network, results: Results, shown: int | None, words: Words) -> Iterator[str]:
    yield words("figures.one_line.caption")
    if shown is not None:
        yield words("figures.one_line.abridged", shown=shown, count=len(network.buses))
    if "power_flow" in results:
        yield words(f"figures.one_line.{results['power_flow']['mode']}")
    if buses_out_of_limits(results):
        yield words("figures.one_line.out_of_limits")
    if "short_circuit" in results:
        yield words("figures.one_line.faults", method=fault_method(results["short_circuit"]))
