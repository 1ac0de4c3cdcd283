"""The report as a PDF, typeset by Typst."""

import typst

from unifilar.messages import Words
from unifilar.schema.document import ResultDocument
from unifilar.schema.study import Study
from unifilar.tables.overview import all_checks

_TEMPLATE = b"#sys.inputs.text"


def report_pdf(study: Study, result: ResultDocument, words: Words) -> bytes:
    lines = [study.name or "", *(check["message"] for _, check in all_checks(result)[:500])]
    inputs = {"text": "\n".join(lines)}
    return typst.compile(_TEMPLATE, sys_inputs=inputs, ignore_system_fonts=True)
