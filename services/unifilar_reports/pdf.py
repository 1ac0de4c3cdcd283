"""The report as a PDF."""

from collections.abc import Sequence

from unifilar_reports.model import Report
from unifilar_reports.printed import Printed, printed
from unifilar_reports.typesetting import typeset

# Widths are counted in characters of a table's type.
_PAGE_WIDTH = 132
_HALF_WIDTH = 64
_GUTTER = 2.5
_BOLD = 1.15
_LONGEST_WORD = 24
"""The template lets a longer one break anywhere."""
_MOST_ROWS_UNBROKEN = 16
_MOST_COLUMNS_OF_A_SLIGHT_TABLE = 5


def report_pdf(report: Report) -> bytes:
    data = printed(report)
    for chapter in (data["summary"], *data["chapters"]):
        chapter["blocks"] = _laid_out(chapter["blocks"])
    return typeset("report.typ", data, "pdf")


def _laid_out(blocks: Sequence[Printed]) -> list[Printed]:
    """Gives the tables their columns' widths, and sets narrow neighbours side by side."""
    placed: list[Printed] = []
    for block in blocks:
        if block["kind"] != "listing":
            placed.append(block)
        elif placed and _is_narrow(placed[-1]) and _is_narrow(block):
            pair = [_fitted(table, _HALF_WIDTH) | {"share": 1} for table in (placed.pop(), block)]
            placed.append({"kind": "pair", "listings": pair})
        else:
            placed.append(_fitted(block, _PAGE_WIDTH))
    return placed


def _is_narrow(block: Printed) -> bool:
    if block["kind"] != "listing" or len(block["rows"]) > _MOST_ROWS_UNBROKEN:
        return False
    least, natural = _extents(block)
    return sum(least) <= _HALF_WIDTH and sum(natural) <= 1.05 * _HALF_WIDTH


def _fitted(listing: Printed, width: float) -> Printed:
    """No word is cut while there is room, and the rest goes to the columns that wrap."""
    least, natural = _extents(listing)
    widths = natural
    if sum(natural) > width:
        wanted = [(full - word) ** 0.9 for word, full in zip(least, natural, strict=True)]
        share = max(width - sum(least), 0) / (sum(wanted) or 1)
        widths = [word + share * more for word, more in zip(least, wanted, strict=True)]
    height = sum(
        max(len(cell) // room + 1 for cell, room in zip(row, widths, strict=True))
        for row in listing["rows"]
    )
    is_slight = sum(widths) < _HALF_WIDTH and len(widths) <= _MOST_COLUMNS_OF_A_SLIGHT_TABLE
    # Stretched across the page, a narrow table would lose the eye between its columns.
    extent = max(0.485, 1.2 * sum(widths) / width) if is_slight else 1
    return listing | {"widths": widths, "share": extent, "breakable": height > _MOST_ROWS_UNBROKEN}


def _extents(listing: Printed) -> tuple[list[float], list[float]]:
    """Each column's width with its texts wrapped at every space, and with its cells unwrapped."""
    least, natural = [], []
    for column, cells in zip(listing["columns"], zip(*listing["rows"], strict=True), strict=True):
        heading = f"{column['heading']} ({column['unit']})"
        lengths = [_BOLD * len(word) for word in heading.split()]
        lengths += [len(word) for cell in cells for word in cell.split()]
        word = min(max(lengths), _LONGEST_WORD) * 1.08
        least.append(word + _GUTTER)
        natural.append(max(word, len(heading) * 0.65, *map(len, cells)) + _GUTTER)
    return least, natural
