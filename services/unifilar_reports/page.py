"""The report as one HTML file, which needs no script and no network."""

import base64
import re
from collections.abc import Iterator
from functools import cache

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template

from unifilar_reports.model import Report
from unifilar_reports.printed import Printed, printed
from unifilar_reports.typesetting import TEMPLATES, typeset

_MATH = re.compile(r"<math\b.*?</math>", re.DOTALL)


def report_html(report: Report) -> bytes:
    data = printed(report)
    formulas = [*dict.fromkeys(_formulas(data))]
    elements = _MATH.findall(typeset("formulas.typ", formulas, "html").decode())
    mathml = dict(zip(formulas, elements, strict=True))
    return _template().render(data, mathml=mathml).encode()


def _formulas(data: Printed) -> Iterator[tuple[str, bool]]:
    """Each formula, and whether it stands on a line of its own."""
    for chapter in data["chapters"]:
        for block in chapter["blocks"]:
            if block["kind"] == "method":
                yield from ((equation["formula"], True) for equation in block["equations"])
                for spans in (block["text"], block["symbols"]):
                    yield from ((formula, False) for formula in spans[1::2])


@cache
def _template() -> Template:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["base64"] = lambda text: base64.b64encode(text.encode()).decode()
    return environment.get_template("report.html")
