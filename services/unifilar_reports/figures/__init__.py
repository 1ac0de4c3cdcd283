"""The figures of a study, as SVG for the reports and the web page."""

from unifilar.messages import Words
from unifilar.schema.document import ResultDocument
from unifilar.schema.study import Study
from unifilar_reports.figures.figure import Figure
from unifilar_reports.figures.one_line import detail_sheets, diagram

__all__ = ["Figure", "one_line_diagram", "section_figures"]

_NETWORK_SECTIONS = ("power_flow", "short_circuit", "protection")


def one_line_diagram(study: Study, result: ResultDocument | None, words: Words) -> Figure | None:
    """The network's one-line diagram, with whatever has been calculated; None without a network."""
    if study.network is None or not study.network.buses:
        return None
    return diagram(study, study.network, result["results"] if result else {}, words)


def section_figures(
    section: str, study: Study, result: ResultDocument, words: Words
) -> list[Figure]:
    """A section's few figures, the worst cases first; none if the section has no result.

    Where the one-line diagram is abridged, its sheets in full lead the first network section.
    """
    results = result["results"]
    if section not in results:
        return []
    # The diagram alone should not wait the half second that the plotting modules take to load.
    from unifilar_reports.figures.plots import figures

    plots = figures(section, study, results, words)
    if study.network and section == next(filter(results.__contains__, _NETWORK_SECTIONS), None):
        return [*detail_sheets(study, study.network, results, words), *plots]
    return plots
