"""The workbook: a sheet for each part of the form, with units, notes and drop-down lists."""

import io
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from math import ceil
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_range_abs

from unifilar.messages import Words
from unifilar.plant_form import FormField, FormPart, describe_form

REQUIRED = "*"

_ROWS = 22
"""Drawn as boxes. Any number more may follow."""
_LISTED_ROWS = 500
_NAMED_ROWS = 30
"""The first rows of a part, whose names the other sheets offer in a list."""
_HEADER_ROW = 3
_LINE_PT = 13.5
_CREATED = datetime(2026, 1, 1, tzinfo=UTC)
"""Fixed, so that the same form always gives the same bytes."""
_BOX = {"border": 1, "border_color": "#BFC7D1", "valign": "vcenter"}
_ENTRY = {**_BOX, "bg_color": "#FFFDF2", "align": "left"}
_STYLES: Mapping[str, Mapping[str, Any]] = {
    "title": {"bold": True, "font_size": 16, "font_color": "#1F3A5F"},
    "intro": {"text_wrap": True, "valign": "top"},
    "heading": {
        **_BOX,
        "bold": True,
        "text_wrap": True,
        "bg_color": "#1F3A5F",
        "font_color": "white",
    },
    "label": {**_BOX, "text_wrap": True},
    "note": {**_BOX, "text_wrap": True, "font_size": 9, "font_color": "#555555"},
    "number": _ENTRY,
    # As text, a size such as 1/0 does not turn into a date.
    "text": {**_ENTRY, "num_format": "@"},
}


def write_workbook(words: Words, form: Mapping[str, Any] | None = None) -> bytes:
    """The blank form, or one filled in from a study's `plant`."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"title": words("plant_workbook.title"), "created": _CREATED})
        _Writer(book, words).write(form or {})
    return file.getvalue()


class _Writer:
    def __init__(self, book: Any, words: Words) -> None:
        self.book, self.words = book, words
        self.parts = {part["name"]: part for part in describe_form(words)["parts"]}
        self.styles = {name: book.add_format(dict(style)) for name, style in _STYLES.items()}
        self.lists: dict[tuple[str, ...], str] = {}
        """Where each drop-down list stands on the hidden sheet."""

    def write(self, form: Mapping[str, Any]) -> None:
        for name, part in self.parts.items():
            if part["repeats"]:
                self._table(part, form.get(name, []))
            else:
                self._list(part, form.get(name, {}))
        hidden = self.book.add_worksheet(self.words("plant_workbook.lists"))
        hidden.hide()
        for column, labels in enumerate(self.lists):
            for row, label in enumerate(labels):
                hidden.write_string(row, column, label)

    def _sheet(self, title: str, intro: str, widths: Sequence[float]) -> Any:
        sheet = self.book.add_worksheet(title)
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        sheet.write_string(0, 0, title, self.styles["title"])
        spanned = widths[:7]
        sheet.merge_range(1, 0, 1, len(spanned) - 1, intro, self.styles["intro"])
        sheet.set_row(1, _height_pt(intro, sum(spanned)) + _LINE_PT / 2)
        return sheet

    def _list(self, part: FormPart, values: Mapping[str, Any]) -> None:
        """A part that is given once: a row for each field."""
        widths = (46, 38, 10, 62)
        how = "how_to" if part["name"] == "project" else "required"
        intro = f"{part['note']}\n{self.words(f'plant_workbook.{how}')}"
        is_needed = how == "how_to" or any(field["required"] for field in part["fields"])
        sheet = self._sheet(part["label"], intro if is_needed else part["note"], widths)
        for column, name in enumerate(("item", "value", "unit", "note")):
            heading = self.words(f"plant_workbook.columns.{name}")
            sheet.write_string(_HEADER_ROW - 1, column, heading, self.styles["heading"])
        fields = [field for field in part["fields"] if field["kind"] != "lines"]
        for row, field in enumerate(fields, start=_HEADER_ROW):
            sheet.write_string(row, 0, _marked(field, field["label"]), self.styles["label"])
            self._entry(sheet, row, 1, field, values.get(field["name"]))
            self._drop_down(sheet, (row, 1, row, 1), field)
            sheet.write_string(row, 2, field["unit"], self.styles["label"])
            sheet.write_string(row, 3, self._note(field), self.styles["note"])
            sheet.set_row(row, max(19, _height_pt(self._note(field), 1.2 * widths[3])))
        sheet.set_selection(_HEADER_ROW, 1, _HEADER_ROW, 1)
        for field in part["fields"]:
            if field["kind"] == "lines":
                self._pasted(field, values.get(field["name"], ""))

    def _pasted(self, field: FormField, text: str) -> None:
        """A table that is pasted spreads over cells, so it has a sheet of its own."""
        sheet = self._sheet(field["label"], field["note"], [16] * 7)
        for row, line in enumerate(text.splitlines(), start=_HEADER_ROW):
            for column, cell in enumerate(line.split("\t")):
                sheet.write_string(row, column, cell)
        sheet.set_selection(_HEADER_ROW, 0, _HEADER_ROW, 0)

    def _table(self, part: FormPart, rows: Sequence[Mapping[str, Any]]) -> None:
        """A part that repeats: a column for each field, under its note."""
        fields, first = part["fields"], _HEADER_ROW + 1
        widths = [_width(field, len(fields)) for field in fields]
        intro = f"{part['note']}\n{self.words('plant_workbook.required')}"
        sheet = self._sheet(part["label"], intro, widths)
        headings = [
            _marked(f, f"{f['label']} ({f['unit']})" if f["unit"] else f["label"]) for f in fields
        ]
        notes = [self._note(field) for field in fields]
        for row, texts, style in (
            (_HEADER_ROW - 1, notes, "note"),
            (_HEADER_ROW, headings, "heading"),
        ):
            sheet.set_row(row, max(map(_height_pt, texts, widths)) + _LINE_PT / 2)
            for column, text in enumerate(texts):
                sheet.write_string(row, column, text, self.styles[style])
        for column, field in enumerate(fields):
            for index in range(max(_ROWS, len(rows))):
                value = rows[index].get(field["name"]) if index < len(rows) else None
                self._entry(sheet, first + index, column, field, value)
            self._drop_down(sheet, (first, column, first + _LISTED_ROWS, column), field)
        sheet.freeze_panes(first, 0)
        sheet.set_selection(first, 0, first, 0)

    def _entry(self, sheet: Any, row: int, column: int, field: FormField, value: Any) -> None:
        is_number = field["kind"] in ("number", "integer")
        style = self.styles["number" if is_number else "text"]
        if value is None:
            sheet.write_blank(row, column, None, style)
        elif is_number:
            sheet.write_number(row, column, value, style)
        else:
            sheet.write_string(row, column, _shown(field, value), style)

    def _note(self, field: FormField) -> str:
        if field["default"] is None:
            return field["note"]
        default = _shown(field, field["default"]) if field["choices"] else field["default"]
        return self.words("plant_workbook.with_default", note=field["note"], default=default)

    def _drop_down(self, sheet: Any, cells: tuple[int, int, int, int], field: FormField) -> None:
        if labels := tuple(choice["label"] for choice in field["choices"]):
            area = xl_range_abs(0, len(self.lists), len(labels) - 1, len(self.lists))
            source = self.lists.setdefault(
                labels, f"='{self.words('plant_workbook.lists')}'!{area}"
            )
        elif len(field["rows_of"]) == 1:
            names = xl_range_abs(_HEADER_ROW + 1, 0, _HEADER_ROW + _NAMED_ROWS, 0)
            source = f"='{self.parts[field['rows_of'][0]]['label']}'!{names}"
        else:
            return
        # Typing is not refused: the reader takes more spellings than the list shows.
        sheet.data_validation(*cells, {"validate": "list", "source": source, "show_error": False})


def _marked(field: FormField, heading: str) -> str:
    return f"{heading} {REQUIRED}" if field["required"] else heading


def _shown(field: FormField, value: object) -> str:
    return next((c["label"] for c in field["choices"] if c["value"] == str(value)), str(value))


def _width(field: FormField, columns: int) -> float:
    """In characters. A table of few columns has room to spare."""
    longest = max((len(choice["label"]) for choice in field["choices"]), default=0)
    return max(15.5, longest + 2, 90 / columns)


def _height_pt(text: str, width: float) -> float:
    return _LINE_PT * sum(ceil(1.1 * len(line) / width) for line in text.splitlines())
