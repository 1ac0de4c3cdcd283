"""Which function makes each document."""

from collections.abc import Callable, Mapping
from importlib import import_module
from typing import TypeAlias

import orjson

from unifilar.messages import Words
from unifilar.runner import run
from unifilar.runtime import collector_paused
from unifilar.schema.document import ResultDocument
from unifilar.schema.study import SECTIONS, Study
from unifilar.service import Conversion
from unifilar.translation import translate
from unifilar.waveforms import waveform_comtrade, waveform_csv
from unifilar_reports.chapters import chapter_of
from unifilar_reports.layers import results_geojson, results_geopackage
from unifilar_reports.model import Report
from unifilar_reports.outline import outline
from unifilar_reports.page import report_html
from unifilar_reports.pdf import report_pdf
from unifilar_reports.views import VIEWS
from unifilar_reports.wording import PrintedWords
from unifilar_reports.workbook import results_xlsx

Maker: TypeAlias = Callable[[Study, ResultDocument, Words], bytes]


def _reported(write: Callable[[Report], bytes], *, drawn: bool) -> Maker:
    def maker(study: Study, result: ResultDocument, words: Words) -> bytes:
        return write(outline(study, result, PrintedWords(words.language), drawn=drawn))

    return maker


def _waveforms_csv(study: Study, result: ResultDocument, words: Words) -> bytes:
    return waveform_csv(result["results"]["transients"])


def _waveforms_zip(study: Study, result: ResultDocument, words: Words) -> bytes:
    return waveform_comtrade(study, result["results"]["transients"])


_MAKERS: Mapping[str, Maker] = {
    "report.pdf": _reported(report_pdf, drawn=True),
    "report.html": _reported(report_html, drawn=True),
    "results.xlsx": _reported(results_xlsx, drawn=False),
    "results.geojson": results_geojson,
    "results.gpkg": results_geopackage,
    "waveforms.csv": _waveforms_csv,
    "waveforms.zip": _waveforms_zip,
    **VIEWS,
}


def warm_up() -> None:
    """Loads the plotting modules, the fonts and the templates, by the report of an empty study."""
    import_module("unifilar_reports.figures.plots")
    for section in SECTIONS:
        chapter_of(section)
    study = Study()
    _MAKERS["report.pdf"](study, run(study), Words())


def make(request: Conversion) -> bytes:
    with collector_paused():
        study = Study.model_validate_json(request.files["study"])
        result: ResultDocument = orjson.loads(request.files["result"])
    if request.language != study.language:
        translate(result, request.language)
    return _MAKERS[request.operation](study, result, Words(request.language))
