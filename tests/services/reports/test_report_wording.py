"""Figures as they are printed."""

import pytest

from unifilar.checks import check
from unifilar_reports.findings import by_kind
from unifilar_reports.wording import PrintedWords, column_texts


@pytest.mark.parametrize(
    ("cells", "unit", "texts"),
    [
        ([20.3812, 8.5, None], "kA", ["20,38", "8,50", "–"]),
        ([400.0, 630, 0.0], "A", ["400", "630", "0"]),
        ([2.65216, 0.00169, -1e-9], "%", ["2,652", "0,002", "0,000"]),
        ([1234.56, 0.012344], "Ω", ["1235", "0,01234"]),
        ([7.9214e-6, -1e12], "", ["7,921×10⁻⁶", "−1×10¹²"]),
        ([60, 0.25, "1.5"], None, ["60", "0,25", "1.5"]),
    ],
)
def test_a_column_lines_up_without_hiding_a_small_figure(cells, unit, texts):
    assert column_texts(cells, unit, PrintedWords("es")) == texts


def test_the_case_that_governs_is_the_worst_failure_or_else_the_closest_pass():
    def held_to_100(value):
        status = "pass" if value <= 100 else "fail"
        found = check("x", subject="", status=status, value=value, limit=100, unit="", reference="")
        return "power_flow", found

    (kind,) = by_kind(map(held_to_100, [10, 101, 99, 150]))

    assert [found["value"] for _, found in kind] == [150, 101, 99, 10]
