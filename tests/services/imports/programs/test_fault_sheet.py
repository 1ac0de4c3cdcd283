"""The utility's fault sheet, as it is published and as people save it."""

import csv
import io
import re

import pytest

from tests.references import agrees
from tests.services.imports.programs.importing import imported, refusal, reported
from tests.support import EXAMPLES, calculate
from unifilar.errors import ProblemsError
from unifilar_imports.fault_sheet import source_from_sheet

SHEET = (EXAMPLES / "utility_fault_sheet.csv").read_text(encoding="utf-8-sig")
ROWS = list(csv.reader(SHEET.splitlines(), delimiter=";"))
THESIS = "Aguilar Guarango and Molina Vélez (2019), figure S.4"


def saved(rows, separator=";", mark=","):
    text = io.StringIO()
    cells = [[re.sub(r"(?<=\d),(?=\d)", mark, cell) for cell in row] for row in rows]
    csv.writer(text, delimiter=separator).writerows(cells)
    return text.getvalue()


def in_amperes(row):
    return [*row[:4], f"{1000 * float(row[4].replace(',', '.')):,.0f}".replace(",", "."), row[5]]


def without(prefix):
    blocks = [ROWS[n : n + 3] for n in range(3, len(ROWS), 3)]
    return saved(ROWS[:3] + [row for b in blocks if not b[0][0].startswith(prefix) for row in b])


ENGLISH = [["Fault type", "Phase", "Voltage (kV)", "Angle", "Current (kA)", "Angle"]] + [
    [row[0].replace("T", "G"), *row[1:]] for row in ROWS[3:]
]
VARIANTS = {
    "Windows-1252": SHEET.encode("cp1252"),
    "Unicode text": saved(ROWS, "\t").encode("utf-16"),
    "decimal points": saved(ROWS, ",", "."),
    "quoted decimal commas": saved(ROWS, ","),
    "copied from a PDF": "\n".join(" ".join(row) for row in ROWS).replace(" -", " −"),
    "lower case": SHEET.lower(),
    "empty rows and a margin": saved([["", *row] for own in ROWS for row in (own, [""] * 6)]),
    "old Mac line ends": SHEET.replace("\n", "\r"),
    "no title": saved(ROWS[1:]),
    "no headings": saved(ROWS[3:]),
    "a footer": SHEET + "\nFuente: empresa eléctrica;2019\n",
    "English": saved(ENGLISH, ",", "."),
    "current first": saved([ROWS[0]] + [row[:2] + row[4:] + row[2:4] for row in ROWS[1:]]),
    "amperes": saved([*ROWS[:2], ["", "", "kV", "°", "A", "°"], *map(in_amperes, ROWS[3:])]),
}


def test_the_example_gives_its_impedances_with_no_warning():
    """12.7 kV over the phase A currents, worked out apart from the code."""
    source = source_from_sheet(SHEET)

    assert source.z1_ohm == pytest.approx(0.471 + 1.747j, abs=0.001)
    assert source.z0_ohm == pytest.approx(1.00 + 2.24j, abs=0.007)
    assert (source.voltage_kv, source.warnings, source.assumptions) == (22, [], [])


@pytest.mark.parametrize(
    ("fault", "published_ka"),
    [("three_phase", 7.02), ("line_to_line", 6.1), ("line_to_ground", 6.29)],
)
def test_the_study_gives_the_sheet_s_currents_back(fault, published_ka):
    study = imported(SHEET)
    ours_ka = (
        calculate("short_circuit", study)["classical"]["buses"]["pole"][fault]["initial_a"] / 1000
    )

    assert study["name"].startswith("Corrientes de cortocircuito")
    agrees(
        "imports",
        f"Fault sheet, {fault}",
        ours=ours_ka,
        theirs=published_ka,
        unit="kA",
        rel=0.01,
        origin="published",
        source=THESIS,
    )


@pytest.mark.parametrize("name", VARIANTS)
def test_it_reads_the_same_however_it_was_saved(name):
    study = imported(VARIANTS[name])

    assert study["network"] == imported(SHEET)["network"]
    assert study["import_report"]["warnings"] == []


def test_a_pasted_sheet_needs_only_three_faults():
    rows = ROWS[3:6] + ROWS[9:12] + ROWS[27:30]
    source = source_from_sheet(saved(rows, "\t"))

    assert source.z1_ohm == pytest.approx(source_from_sheet(SHEET).z1_ohm, rel=1e-3)
    assert [n["id"] for n in source.assumptions] == ["fault_sheet.units", "fault_sheet.nominal"]


@pytest.mark.parametrize(("current", "warned"), [("6,16", None), ("6,25", ["LL-BC"])])
def test_another_row_that_is_over_two_per_cent_off_is_warned_of(current, warned):
    study = imported(SHEET.replace(";6,1;110", f";{current};110"))

    assert reported(study, "fault_sheet.mismatch") == warned


def test_the_title_gives_the_nominal_voltage_or_a_warning():
    study = imported(SHEET.replace("22 kV", "21 kV"))

    assert study["network"]["buses"][0]["voltage_kv"] == 21
    assert study["short_circuit"] == {"prefault_pu": 1.047}
    assert reported(imported(SHEET.replace("22 kV", "13,8 kV")), "fault_sheet.title") == []


@pytest.mark.parametrize(
    ("text", "code", "line"),
    [
        (SHEET.replace("7,01;", "7,O1;"), "not_a_number", 5),
        (SHEET.replace("7,01;", ";"), "cell_count", 5),
        (SHEET.replace("7,01;", "-7,01;"), "negative", 5),
        (SHEET.replace("7,01;80,77", "7.010;80.77"), "ambiguous", 5),
        (SHEET.replace("LLLT", "ARC"), "unknown_fault", 7),
        (SHEET.replace("LLLT", ""), "repeated", 7),
        (saved([row[::-1] for row in ROWS]), "no_rows", None),
        (without("LLL"), "no_three_phase", None),
        (without("LT"), "no_ground_fault", None),
        (without("LL-"), "no_prefault", None),
        (SHEET.replace("7,02;-159", "0;-159"), "no_current", None),
        (SHEET.replace("-159,54", "20,46"), "odd_impedance", None),
        (SHEET.replace(";kV;", ";V;"), "odd_voltage", None),
        (SHEET.replace(";kA;", ";A;"), "odd_current", None),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_a_faulty_sheet_is_refused(text, code, line):
    fault = refusal(text)

    assert fault["code"] == f"fault_sheet.{code}"
    assert line is None or f"line {line}:" in fault["message"]


def test_pasted_text_that_is_no_sheet_is_refused():
    with pytest.raises(ProblemsError, match="no_rows"):
        source_from_sheet("22 kV, 7 kA")
