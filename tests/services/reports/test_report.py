"""The PDF, the page and the workbook, read back as their users would read them."""

import io
import re
from html.parser import HTMLParser

import openpyxl
import pypdf
import pytest

import unifilar
from benchmarks.feeders import feeder
from tests.support import example
from unifilar.messages import LANGUAGES
from unifilar_reports import ReportsService, workbook

AWKWARD = "=1+1 <b>Cañar</b> #x $y"
NETWORK = {
    "buses": [{"id": "pole", "voltage_kv": 13.8}, {"id": "board", "voltage_kv": 0.48}],
    "sources": [{"id": "utility", "bus": "pole", "short_circuit_mva": 150}],
    "transformers": [{"id": "t1", "from": "pole", "to": "board", "rating_kva": 100}],
    "loads": [{"id": "mill", "bus": "board", "power_kw": 120}],
}
OVERLOADED = {"network": NETWORK, "power_flow": {}}


class Page(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.parts = [], []
        self.feed(source.decode())

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.parts.append(data)


class Documents:
    def __init__(self, document, language="en"):
        self.study = unifilar.parse_study(document)
        self.result = unifilar.run(self.study)
        self.language = language

    def made(self, name):
        return unifilar.render(self.study, self.result, name, language=self.language)

    def pdf(self):
        return pypdf.PdfReader(io.BytesIO(self.made("report.pdf")))

    def book(self):
        return openpyxl.load_workbook(io.BytesIO(self.made("results.xlsx")))

    def text(self, name):
        if name == "report.pdf":
            return squeezed(*(page.extract_text() for page in self.pdf().pages))
        if name == "report.html":
            return squeezed(*Page(self.made(name)).parts)
        return squeezed(*(str(cell.value) for cell in cells(self.book())))


def squeezed(*texts):
    """Without white space, which is where lines break."""
    return re.sub(r"\s", "", "".join(texts))


def cells(book):
    return [cell for sheet in book for row in sheet.iter_rows() for cell in row]


each_document = pytest.mark.parametrize("name", ["report.pdf", "report.html", "results.xlsx"])


@pytest.fixture(scope="module")
def plant():
    return Documents(example("plant_compliant.yaml"), "es")


def test_the_plant_s_report_is_complete_and_short(plant):
    pdf = plant.pdf()
    chapters = [entry.title for entry in pdf.outline if not isinstance(entry, list)]

    assert 20 < len(pdf.pages) <= 38
    assert [title.lstrip("0123456789 ") for title in chapters] == [
        "Resumen y veredicto",
        "La instalación",
        "Flujo de potencia",
        "Cortocircuito",
        "Puesta a tierra",
        "Protección contra rayos",
        "Coordinación de aislamiento",
        "Coordinación de protecciones",
        "Transitorios electromagnéticos",
        "Verificaciones entre estudios",
    ]
    summary = squeezed(pdf.pages[1].extract_text())
    resistance = f"{plant.result['results']['grounding']['resistance_ohm']:.3f}".replace(".", ",")
    for wanted in ("El diseño cumple", resistance, "Tiempo de choque"):
        assert squeezed(wanted) in summary
    for page in (pdf.pages[0], pdf.pages[-1]):
        for key in ("id", "input_sha256", "product_version"):
            assert plant.result[key] in squeezed(page.extract_text())


def test_the_page_needs_nothing_from_outside_and_its_links_lead_somewhere(plant):
    page = Page(plant.made("report.html"))
    tags = {tag for tag, _ in page.tags}
    values = {name: [a[name] for _, a in page.tags if name in a] for name in ("src", "href", "id")}

    assert {"math", "mfrac", "img", "table"} <= tags
    assert not tags & {"script", "link", "iframe", "object"}
    assert all(source.startswith("data:image/svg+xml;") for source in values["src"])
    assert set(values["href"]) <= {f"#{name}" for name in values["id"]}
    assert len(set(values["id"])) == len(values["id"])
    text = "".join(page.parts)
    assert "Figura 1.1." in text
    assert "1,02" in text
    assert "ubicación: aislada" in text
    assert text.count("Las ecuaciones de Carson usan") == 1


def test_the_workbook_has_numbers_units_and_frozen_headers(plant):
    book = plant.book()
    buses = next(sheet for sheet in book if sheet.title.endswith("Voltajes de barra"))
    headers, first, *_ = buses.values
    flow = plant.result["results"]["power_flow"]

    assert {sheet.freeze_panes for sheet in book} == {"A2"}
    assert first[headers.index("Voltaje (pu)")] == pytest.approx(flow["min_voltage_pu"], abs=1e-6)
    checks = sum(len(section["checks"]) for section in plant.result["results"].values())
    assert book["Verificaciones"].max_row == 1 + checks + len(plant.result["cross_checks"])
    assert [row[0] for row in book["Contenido"].values][1:] == book.sheetnames[2:]


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_first_page_gives_each_failure_its_remedy_and_each_claim_that_differs(language):
    claims = [
        {"path": "/results/power_flow/load_kw", "value": 120},
        {"path": "/results/power_flow/losses_kw", "value": 77.25},
        {"path": "/results/grounding/touch_v", "value": 1},
    ]
    documents = Documents(OVERLOADED | {"claims": claims, "language": language}, language)
    checks = documents.result["results"]["power_flow"]["checks"]
    (failed,) = (check for check in checks if check["status"] == "fail")

    summary = squeezed(documents.pdf().pages[1].extract_text())

    wanted = {
        "en": ("The design does not comply", "77.25", "not included"),
        "es": ("El diseño no cumple", "77,25", "no incluido"),
    }
    for text in (*wanted[language], failed["message"], "losses_kw", "grounding/touch_v"):
        assert squeezed(text) in summary
    assert squeezed(failed["remedy"])[:20] in summary
    assert "load_kw" not in summary


@each_document
def test_a_user_s_text_prints_as_typed(name):
    bus = f"{AWKWARD} `b` *c*"
    network = {
        "buses": [{"id": bus, "voltage_kv": 13.8, "name": "<r><t>1 & 2</t></r>"}],
        "sources": [{"id": "utility", "bus": bus, "short_circuit_mva": 150}],
    }
    project = {key: f"{AWKWARD} {key}" for key in ("owner", "designer", "licence_number", "date")}
    study = {"name": f"{AWKWARD} name", "project": project, "network": network, "power_flow": {}}

    text = Documents(study).text(name)

    for typed in (study["name"], *project.values(), f"at {bus}.", "<r><t>1 & 2</t></r>"):
        assert squeezed(typed) in text


def test_no_cell_is_a_formula_or_a_link_whatever_it_looks_like():
    names = ["=1+1", "{=A1}", "@SUM(A1)", "mailto:a", "007"]
    buses = [{"id": name, "voltage_kv": 13.8} for name in names]
    source = {"id": "utility", "bus": "=1+1", "short_circuit_mva": 150}

    book = Documents({"network": {"buses": buses, "sources": [source]}, "power_flow": {}}).book()

    found = [cell for cell in cells(book) if cell.value in names]
    assert {cell.value for cell in found} == set(names)
    assert {(cell.data_type, cell.hyperlink) for cell in found} == {("s", None)}
    assert all(cell.data_type != "f" for cell in cells(book))


@each_document
def test_a_failed_study_shows_what_was_calculated_and_what_was_not(name):
    network = NETWORK | {"loads": [{"id": "mill", "bus": "board", "power_kw": 50_000}]}
    documents = Documents({"network": network, "power_flow": {}, "short_circuit": {}})
    (error,) = documents.result["errors"]

    text = documents.text(name)

    for wanted in ("No verdict: the study is incomplete", error["message"], "6.276 kA, at pole"):
        assert squeezed(wanted) in text


def test_a_cancelled_study_has_no_verdict_and_keeps_the_notes_on_the_whole():
    documents = Documents(OVERLOADED)
    note = {"id": "run.nothing_asked", "subject": None, "message": "", "figures": {}}
    documents.result |= {"status": "cancelled", "verdict": None, "results": {}}
    documents.result |= {"assumptions": [note], "warnings": [note]}

    text = documents.text("report.html")

    assert squeezed("was cancelled before it ended") in text
    assert squeezed("No verdict: the study was cancelled") in text
    assert text.count(squeezed("The study asks for no section")) == 2


def test_a_study_with_no_checks_is_not_said_to_comply():
    text = Documents({"network": NETWORK, "short_circuit": {}}).text("report.html")

    assert squeezed("nothing to check") in text
    assert squeezed("The design complies") not in text


def test_a_long_feeder_gives_a_short_report_and_a_full_workbook(monkeypatch):
    documents = Documents(feeder(600) | {"power_flow": {"limits": {"drop_pct": 1e-4}}})
    worst = documents.result["results"]["power_flow"]["min_voltage_bus"]
    monkeypatch.setattr(workbook, "ROWS_ON_A_SHEET", 400)

    pages = [squeezed(page.extract_text()) for page in documents.pdf().pages]
    sheets = [sheet for sheet in documents.book() if sheet.title.endswith("Bus voltages")]

    assert len(pages) <= 14
    assert squeezed(f"bus {worst} ") in pages[1]
    assert squeezed("more like these") in pages[1]
    assert squeezed("Rows not shown: 585 of 600") in "".join(pages)
    assert [sheet.max_row - 1 for sheet in sheets] == [400, 200]


def test_a_warm_worker_makes_the_same_pdf_each_time():
    ReportsService().warm_up()
    documents = Documents({"network": NETWORK})

    assert documents.made("report.pdf") == documents.made("report.pdf")


@pytest.mark.parametrize("name", ["report.pdf", "report.html", "results.xlsx"])
def test_what_an_import_left_out_is_in_the_report(name):
    entries = {"skipped": [{"message": f"Not modelled: {AWKWARD}"}, 7], "assumed": "any shape"}

    text = Documents(OVERLOADED | {"import_report": entries}).text(name)

    assert squeezed(f"Not modelled: {AWKWARD}") in text
