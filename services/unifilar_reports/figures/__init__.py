"""The figures of a study, as SVG for the reports and the web page."""

from unifilar.messages import Words
from unifilar.schema.document import ResultDocument
from unifilar.schema.study import Study
from unifilar_reports.figures.figure import Figure
from unifilar_reports.figures.one_line import diagram

__all__ = ["Figure", "one_line_diagram", "section_figures"]


def one_line_diagram(study: Study, result: ResultDocument | None, words: Words) -> Figure | None:
    """The network's one-line diagram, with whatever has been calculated; None without a network."""
    if study.network is None or not study.network.buses:
        return None
    return diagram(study, study.network, result["results"] if result else {}, words)


def section_figures(
    section: str, study: Study, result: ResultDocument, words: Words
) -> list[Figure]:
    """A section's few figures, the worst cases first; none if the section has no result."""
    if section not in result["results"]:
        return []
    # The diagram alone should not wait the half second that the plotting modules take to load.
    from unifilar_reports.figures.plots import figures

    return figures(section, study, result["results"], words)
