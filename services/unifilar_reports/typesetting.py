"""Typst, with its own fonts alone, so that every machine sets the same pages."""

from functools import cache
from pathlib import Path
from typing import Literal

import orjson
import typst

TEMPLATES = Path(__file__).with_name("templates")


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False)


def typeset(template: str, data: object, form: Literal["pdf", "html"]) -> bytes:
    """The data reach the template as JSON, so no text in them is ever read as markup."""
    return typst.compile(
        TEMPLATES / template,
        root=TEMPLATES,
        font_paths=_fonts(),
        format=form,
        sys_inputs={"data": orjson.dumps(data).decode()},
    )
