"""The workbook, read as people leave it."""

import datetime
import io
import re
import zipfile

import openpyxl
import pytest

import unifilar
from tests.services.imports.plant.plants import example, small
from tests.support import EXAMPLES
from unifilar.intake import read_study
from unifilar.messages import LANGUAGES, Words
from unifilar.plant_form import describe_form
from unifilar.service import Conversion, convert
from unifilar_imports.plant.references import folded
from unifilar_imports.plant.workbook.reader import read_form
from unifilar_imports.plant.workbook.writer import write_workbook
from unifilar_imports.upload import Upload

SMALL = write_workbook(Words("es"), small())
RATING, VOLTAGE, SIZE = "B5", "C5", "H5"
"""Cells of the first transformer."""


def opened(data=SMALL):
    return openpyxl.load_workbook(io.BytesIO(data))


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def with_cells(sheet="Transformadores", **cells):
    book = opened()
    for address, value in cells.items():
        book[sheet][address] = value
    return saved(book)


def repacked(data, name, change):
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(data)) as old,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for member in old.namelist():
            new.writestr(member, change(old.read(member)) if member == name else old.read(member))
    return file.getvalue()


def form_in(data):
    filled = read_form(Upload.of(data), None)
    assert (filled.problems, filled.warnings) == ([], [])
    return {name: part for name, part in filled.form.items() if part}


def refusal(data):
    with pytest.raises(unifilar.InputError) as caught:
        read_study(data, language="en")
    return caught.value


def messages(data):
    return [fault["message"] for fault in refusal(data).errors]


def test_the_example_workbook_is_the_example_form():
    study = unifilar.load_study(EXAMPLES / "plant.xlsx")

    assert study == unifilar.parse_study({"plant": example()}, language="es")


def test_a_workbook_answers_in_its_own_language_unless_another_is_asked_for(tmp_path):
    (tmp_path / "plant.xlsx").write_bytes(SMALL)

    assert read_study(write_workbook(Words("en"), small())).language == "en"
    assert (read_study(SMALL).language, read_study(SMALL, language="en").language) == ("es", "en")
    assert unifilar.import_file(tmp_path / "plant.xlsx")["network"]["loads"][0]["power_kw"] == 100


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_field_and_every_choice_is_read_back(language):
    def row(part, index):
        return {
            field["name"]: field["choices"][index % len(field["choices"])]["value"]
            if field["choices"]
            else {"number": place + 0.5, "integer": place}.get(field["kind"], f"=text {place}")
            for place, field in enumerate(part["fields"])
            if field["kind"] != "lines"
        }

    form = {
        part["name"]: [row(part, index) for index in range(50)] if part["repeats"] else row(part, 1)
        for part in describe_form(Words(language))["parts"]
    }

    assert form_in(write_workbook(Words(language), form)) == form


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_blank_form_has_units_lists_and_no_macros(language):
    data = convert("imports", Conversion("plant.xlsx", language))
    transformers = opened(data).worksheets[4]

    assert transformers["B4"].value.endswith("(kVA) *")
    assert len(transformers.data_validations.dataValidation) == 3
    assert transformers[SIZE].number_format == "@"
    assert not [name for name in Upload.of(data).members if "vba" in name.lower()]
    assert messages(data)[0].startswith("The form is blank")


def test_rows_may_be_inserted_or_empty_under_a_title():
    book = opened(write_workbook(Words("es"), example()))
    for sheet in book.worksheets[:-1]:
        sheet.unmerge_cells(str(next(iter(sheet.merged_cells.ranges))))
        sheet.insert_rows(6, 2)
        sheet.insert_cols(1)
        if sheet.title != "Hoja de fallas":
            sheet.insert_rows(1, 3)
            sheet["A1"], sheet["A2"], sheet["B2"] = "Textiles del Sur", "Nombre", "revisión 2"

    assert form_in(saved(book)) == example()


def test_sheets_columns_and_rows_may_be_reordered_in_other_case_and_without_accents():
    book = openpyxl.Workbook()
    for old in reversed(opened(write_workbook(Words("es"), example())).worksheets):
        new = book.create_sheet(folded(old.title).upper())
        for cells in old.iter_rows(values_only=True):
            new.append([folded(c).upper() if isinstance(c, str) else c for c in reversed(cells)])

    def plain(form):
        return folded(sorted((name, str(sorted_rows(part))) for name, part in form.items()))

    def sorted_rows(part):
        return [sorted(row.items()) for row in (part if isinstance(part, list) else [part])]

    assert plain(form_in(saved(book))) == plain(example())


def test_a_renamed_sheet_is_known_by_its_title():
    book = opened()
    book["Transformadores"].title = "Trafos"

    assert form_in(saved(book)) == small()


@pytest.mark.parametrize(
    ("typed", "rating_kva"),
    [
        ("112,5", 112.5),
        (" 112.5 ", 112.5),
        ("112,5 kVA", 112.5),
        ("500KVA", 500),
        ("1,5 MVA", 1500),
        ("0,750 MVA", 750),
        ("1.250,5", 1250.5),
        ("1,250.5", 1250.5),
        ("1\u00a0250", 1250),
        ("1,25E3", 1250),
    ],
)
def test_numbers_may_be_text_with_a_decimal_comma_or_a_unit(typed, rating_kva):
    assert form_in(with_cells(B5=typed))["transformers"][0]["rating_kva"] == rating_kva


def test_a_unit_changed_in_a_heading_or_in_its_column_is_honoured():
    assert form_in(with_cells(C4="Voltaje secundario [kV]", C5=0.44)) == small()
    assert form_in(with_cells("Red", B4=13800, C4="V")) == small()


def test_a_cell_shown_as_a_percentage_is_read_as_shown():
    book = opened()
    for address, value in (("E5", 0.9), ("F5", 0.6)):
        book["Alimentadores"][address] = value
        book["Alimentadores"][address].number_format = "0%"

    feeder = form_in(saved(book))["feeders"][0]

    assert (feeder["power_factor"], feeder["motor_share_pct"]) == (0.9, 60)


@pytest.mark.parametrize(
    ("typed", "size"),
    [
        ("4/0 AWG", "4/0"),
        ("350 MCM", "350"),
        ("500kcmil", "500"),
        ("#2", "2"),
        ("No. 1/0", "1/0"),
        ("0000", "4/0"),
        (250, "250"),
        ("-", None),
    ],
)
def test_sizes_are_read_as_they_are_spoken(typed, size):
    assert form_in(with_cells(H5=typed))["transformers"][0].get("trunk_size") == size


def test_a_formula_is_read_by_its_stored_value():
    def store(xml):
        xml = re.sub(rb"(<f>2\*150</f>)<v ?/?>(</v>)?", rb"\1<v>300</v>", xml)
        return xml.replace(b'<c r="D5"', b'<c t="str" r="D5"')

    data = repacked(with_cells(B5="=2*150", D5='=""'), "xl/worksheets/sheet5.xml", store)

    assert form_in(data) == small()


def test_a_fault_sheet_is_pasted_over_the_cells_of_its_own_sheet():
    text = (EXAMPLES / "utility_fault_sheet.csv").read_text(encoding="utf-8")
    book = opened(write_workbook(Words("es")))
    for line in text.splitlines():
        cells = line.split(";")
        book["Hoja de fallas"].append(
            [float(c.replace(",", ".")) if re.fullmatch(r"-?\d+,\d+", c) else c for c in cells]
        )

    typed = unifilar.parse_study({"plant": {"utility": {"fault_sheet": text}}})
    assert read_study(saved(book)).network.sources == typed.network.sources


@pytest.mark.parametrize(
    ("address", "typed", "says"),
    [
        (
            RATING,
            "1.250",
            "ambiguous: its mark may set off thousands or decimals. Write 1250 or 1.25.",
        ),
        (RATING, "1,255 kVA", "Write 1255 or 1,2550."),
        (RATING, "500 kW", "is in kVA, and cannot be given in `kw`"),
        (RATING, "12.34.5", "must be a number"),
        (RATING, "2 x 250", "must be a number"),
        (RATING, True, "must be a number"),
        (RATING, "=2*150", "a formula with no stored value"),
        (RATING, "#REF!", "holds the error `#REF!`"),
        (RATING, datetime.date(2026, 5, 12), "holds the date"),
        (RATING, None, "`Rating` is missing"),
        (VOLTAGE, 0.44, "`Secondary voltage` must be at least 100"),
        (SIZE, datetime.date(2000, 4, 1), "Excel turned `Trunk size` into the date 2000-04-01"),
        (SIZE, "10", "`4/0 AWG`"),
        (SIZE, "250 mm2", "cannot be `250 mm2`"),
        ("I5", "2 m", "takes a bare number"),
        ("I5", 2.5, "whole number"),
        ("I4", "Conductores x fase", "did you mean “Conductors per phase”?"),
    ],
)
def test_an_error_names_its_sheet_and_cell(address, typed, says):
    (message,) = messages(with_cells(**{address: typed}))

    assert message.startswith(f"Sheet “Transformadores”, cell {address}: ")
    assert says in message


def test_all_errors_show_at_once():
    book = opened()
    book["Red"]["B7"] = 9
    book["Proyecto"]["B11"] = "alto"
    book["Transformadores"][RATING] = "1.250"
    book["Transformadores"][VOLTAGE] = 5
    book["Alimentadores"]["B5"] = "T7"
    book["Puesta a tierra"]["B4"] = 100

    assert {re.match(r"Sheet “(.*)”, cell (\w+):", m).groups() for m in messages(saved(book))} == {
        ("Red", "B7"),
        ("Proyecto", "B11"),
        ("Transformadores", RATING),
        ("Transformadores", VOLTAGE),
        ("Alimentadores", "B5"),
        ("Puesta a tierra", "B10"),
        ("Puesta a tierra", "B11"),
    }


def test_a_fault_that_shows_only_in_the_expanded_study_names_its_cell():
    (fault,) = refusal(with_cells("Red", B7=9)).errors

    assert fault["pointer"] == "/plant/utility/ground_fault_ka"
    assert fault["message"].startswith("Sheet “Red”, cell B7: ")


def test_a_repeated_sheet_or_heading_and_a_lost_header_are_refused():
    book = opened()
    book.copy_worksheet(book["Red"]).title = "Utility"
    book["Transformadores"]["K4"], book["Transformadores"]["K5"] = "Potencia", 400
    book["Proyecto"].delete_rows(3)

    assert {fault["code"].rpartition(".")[2] for fault in refusal(saved(book)).errors} == {
        "second_sheet",
        "second_heading",
        "no_header",
    }


def test_what_is_not_read_is_reported():
    book = opened(with_cells(K4="Marca", K5="Ecuatran"))
    book.create_sheet("Precios")["A1"] = 12

    warnings = read_study(saved(book), language="en").form_report.warnings

    assert [warning.message.partition(" stands")[0] for warning in warnings] == [
        "Sheet “Transformadores”, cell K5: `Ecuatran`",
        "The sheet “Precios” is no part of the form, and was not read.",
    ]


def test_a_sheet_without_end_is_not_walked(monkeypatch):
    monkeypatch.setattr("unifilar_imports.plant.workbook.sheets.MAX_CELLS", 10_000)

    error = refusal(sheet_changed(lambda xml: xml.replace(b'<row r="13"', b'<row r="9999999999"')))

    assert (error.errors[0]["code"], error.over_limit) == (
        "plant_workbook.faults.too_many_cells",
        True,
    )


def zipped(name, size):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(name, b" " * size)
    return file.getvalue()


def other_workbook():
    book = openpyxl.Workbook()
    book.active["A1"] = "Prices"
    return saved(book)


def sheet_changed(change):
    return repacked(SMALL, "xl/worksheets/sheet1.xml", change)


def stating_a_gigabyte(data):
    size_at = data.rindex(b"PK\x01\x02") + 24
    return data[:size_at] + (2**30).to_bytes(4, "little") + data[size_at + 4 :]


@pytest.mark.parametrize(
    ("make", "code", "is_over_limit"),
    [
        (lambda: stating_a_gigabyte(zipped("xl/workbook.xml", 9)), "unpacks_too_large", True),
        (lambda: zipped("xl/workbook.xml", 9 * 2**20), "too_large", True),
        (lambda: zipped("notes.txt", 9), "no_workbook", False),
        (lambda: SMALL[: len(SMALL) // 2], "damaged_archive", False),
        (lambda: sheet_changed(lambda xml: xml[:900]), "damaged", False),
        (
            lambda: sheet_changed(
                lambda x: x.replace(b"?>", b'?><!DOCTYPE a [<!ENTITY b "c">]>', 1)
            ),
            "damaged",
            False,
        ),
        (lambda: b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(99), "old_format", False),
        (other_workbook, "other_workbook", False),
    ],
)
def test_a_file_that_is_no_plant_workbook_is_refused(make, code, is_over_limit):
    error = refusal(make())

    assert [fault["code"].rpartition(".")[2] for fault in error.errors] == [code]
    assert error.over_limit is is_over_limit
