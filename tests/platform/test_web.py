"""The web page, in real Chromium against a real platform."""

import io
import json
import shutil
import uuid
import zipfile

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.platform.browsing import chromium, downloaded, field, fill, press, study_id, visit
from tests.platform.support import http_client, new_key, only, plant, scripted, until
from tests.support import ROOT
from unifilar.schema.study import SECTIONS
from unifilar_gateway.embedded.local_platform import local_platform

pytestmark = pytest.mark.xdist_group("platform")

MARKUP = '<img src=x onerror="alert(1)"><b>&amp;'
PHONE = {"width": 360, "height": 740}


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture
def page(browser, platform):
    with visit(browser, platform.url) as opened:
        yield opened


def fill_small_plant(page, name="Molino San José", transformer="T1"):
    fill(page, "Proyecto", name=name)
    fill(page, "Red", voltage_kv="13,8", short_circuit_mva="150")
    fill(
        page,
        "Transformadores",
        "Agregar transformador",
        id=transformer,
        rating_kva="300",
        secondary_v="440 V",
        trunk_length_m="12,5",
    )
    fill(page, "Alimentadores", "Agregar alimentador", power_kw="120", length_m="40")


def test_from_the_empty_form_to_the_pdf_correcting_bad_fields(page, http):
    page.goto("/")
    press(page, "Empezar el formulario")
    fill_small_plant(page)
    expect(page.locator(".sketch")).to_contain_text("300 kVA")

    fill(page, "Alimentadores", length_m="1.250", power_factor="9,5")
    expect(field(page, "length_m")).to_have_accessible_description(
        "Se puede leer de dos maneras. Escriba 1250 si son miles, o 1.25 si son decimales."
    )
    field(page, "length_m").fill("40")
    page.reload()
    expect(field(page, "power_factor")).to_have_value("9,5")
    fill(page, "Proyecto")
    press(page, "Calcular")

    expect(field(page, "power_factor")).to_be_focused()
    expect(field(page, "power_factor")).to_have_attribute("aria-invalid", "true")
    expect(page.get_by_role("alert")).to_contain_text("Alimentador A1 › Factor de potencia")
    field(page, "power_factor").fill("0,9")
    press(page, "Calcular")

    expect(page.locator(".verdict")).to_contain_text("El diseño cumple")
    expect(page.locator(".verdict")).to_contain_text("Faltan estudios")
    expect(page.locator(".notes.missing")).to_contain_text("puesta a tierra")
    expect(page.locator(".notes.chosen")).to_contain_text("A1")
    assert downloaded(page, "Memoria técnica (PDF)").startswith(b"%PDF")
    press(page, "Descargas")
    expanded = json.loads(downloaded(page, "Descargar: Estudio completo"))
    assert expanded == http.get(f"/v1/studies/{study_id(page)}/input").json()
    form = expanded["form_report"]["form"]
    assert form["utility"] == {"voltage_kv": 13.8, "short_circuit_mva": 150}
    assert form["transformers"] == [
        {"id": "T1", "rating_kva": 300, "secondary_v": 440, "trunk_length_m": 12.5}
    ]


def test_from_the_workbook_to_the_pdf_correcting_a_bad_cell(page, tmp_path):
    good, path = ROOT / "examples/plant.xlsx", tmp_path / "planta.xlsx"
    workbook = openpyxl.load_workbook(good)
    cell = next(c for row in workbook["Transformadores"] for c in row if c.value == 500)
    cell.value = "mucho"
    workbook.save(path)
    page.goto("/")
    assert "Red" in openpyxl.load_workbook(io.BytesIO(downloaded(page, "Libro en blanco")))

    page.set_input_files("#file", path)
    expect(page.get_by_role("alert")).to_contain_text(f"«Transformadores», celda {cell.coordinate}")
    shutil.copy(good, path)
    page.set_input_files("#file", path)

    expect(page.locator(".checks.fail")).to_contain_text("Qué hacer:")
    expect(page.get_by_role("table")).to_contain_text("Resistencia de la malla")
    assert downloaded(page, "Memoria técnica (PDF)").startswith(b"%PDF")


def test_the_example_passes_and_every_screen_of_it_fits_a_phone(page, http):
    def assert_fits():
        expect(page.locator(".loading")).to_have_count(0)
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]

    page.set_viewport_size(PHONE)
    page.goto("/")
    press(page, "Abrir el ejemplo")
    expect(page.locator(".sketch")).to_be_visible()
    for step in page.locator(".steps button").all():
        step.click()
        assert_fits()
    press(page, "Calcular")

    result = http.get(f"/v1/studies/{study_id(page)}").json()
    assert (result["verdict"], list(result["results"])) == ("pass", list(SECTIONS[:6]))
    for tab in page.locator(".steps a").all():
        tab.click()
        expect(tab).to_have_attribute("aria-current", "page")
        assert_fits()
        expect(page.get_by_role("alert")).to_have_count(0)
    press(page, "Diagrama unifilar")
    page.locator("figure img").evaluate("image => image.decode()")


def test_a_changed_study_is_set_beside_its_original_and_markup_stays_text(page):
    page.goto("/#/form")
    fill_small_plant(page, name=MARKUP, transformer="<b &lt;T")
    expect(page.locator(".sketch")).to_contain_text("<b &lt;T")
    press(page, "Calcular")
    expect(page.get_by_role("heading", name=MARKUP)).to_be_visible()
    expect(page.locator(".notes.chosen")).to_contain_text("<b &lt;T")
    expect(page.locator("main b, main img")).to_have_count(0)

    press(page, "Modificar y recalcular")
    fill(page, "Alimentadores")
    field(page, "size").select_option(label="8 AWG")
    press(page, "Calcular")
    press(page, "Comparar con el original")

    expect(page.locator(".pair .badge")).to_have_text(["cumple", "no cumple"])
    expect(page.get_by_role("row", name="Alimentador A1 › Calibre")).to_contain_text("8 AWG")
    expect(page.get_by_role("row", name="Ampacidad A1").locator(".badge")).to_have_text(
        ["cumple", "no cumple"]
    )
    expect(page.locator("main b, main img")).to_have_count(0)
    press(page, "English")
    expect(page.get_by_role("row", name="Feeder A1 › ")).to_contain_text("8 AWG")


def test_a_feeder_follows_its_transformer_through_a_new_name_and_a_removal(page):
    page.goto("/#/form/example")
    fill(page, "Transformadores")
    press(page, "Transformador T2")
    field(page, "id").fill("Norte")
    press(page, "Quitar: Transformador Norte")
    press(page, "Calcular")
    expect(page.get_by_role("alert")).to_contain_text("ya no existe")

    fill(page, "Transformadores")
    press(page, "Deshacer")
    fill(page, "Alimentadores")

    expect(page.get_by_role("group", name="Alimentador C3")).to_contain_text("Norte")


def test_numbers_are_read_as_people_type_them_and_never_guessed(page):
    typed = {"13,8": 13.8, "13.8": 13.8, ",5": 0.5, "0.125": 0.125, "−3": -3, "1e-3": 0.001}
    typed |= {"1.250,5": 1250.5, "1,250.5": 1250.5, "1 250": 1250, "1.250.000": 1_250_000}
    typed |= {"20 m": 20, "1,1250": 1.125, "1250,125": 1250.125}
    typed |= dict.fromkeys(["1.250", "13,800", "1,2,3", "1.25,5", "20 km", "0x10", "1e999", "m"])
    page.goto("/")
    expect(page.locator("h1")).to_be_visible()

    read, written = page.evaluate(
        """async (texts) => {
            const { readNumber, writeNumber } = await import("/static/js/form/numbers.js");
            const read = (text) => readNumber(text, { kind: "number", unit: "m" }).value ?? null;
            return [texts.map(read), [1.125, 1250, 1e-7].map((value) => read(writeNumber(value)))];
        }""",
        list(typed),
    )

    assert dict(zip(typed, read, strict=True)) == typed
    assert written == [1.125, 1250, 1e-7]


def test_a_dropped_study_is_followed_cancelled_found_and_deleted(page, http):
    name = f"sleep 200 {uuid.uuid4()}"
    page.goto("/")
    expect(page.locator("h1")).to_be_visible()
    dropped = page.evaluate_handle(
        """(text) => {
            const transfer = new DataTransfer();
            transfer.items.add(new File([text], "estudio.json"));
            return transfer;
        }""",
        json.dumps(scripted(name)),
    )
    page.dispatch_event("h1", "drop", {"dataTransfer": dropped})

    expect(page.locator(".progress li").first).to_contain_text("en curso")
    press(page, "Cancelar el cálculo")
    expect(page.locator(".verdict")).to_contain_text("se canceló")
    cancelled = study_id(page)

    press(page, "Estudios")
    page.get_by_role("searchbox").fill(name[-12:])
    expect(page.locator(".studies li")).to_have_count(1)
    press(page, name)
    press(page, "Eliminar")
    page.get_by_role("dialog").get_by_role("button", name="Eliminar el estudio").press("Enter")
    expect(page.get_by_role("searchbox")).to_be_visible()
    assert http.get(f"/v1/studies/{cancelled}").status_code == 404


def test_a_study_without_a_form_is_changed_as_text(page, client):
    page.goto(f"/#/study/{client.run(plant())['id']}")
    press(page, "Modificar y recalcular")
    editor = page.get_by_role("textbox")
    text = editor.input_value()

    editor.fill(text.replace('"rating_kva": 500', '"rating_kva": -1'))
    press(page, "Calcular")
    expect(page.get_by_role("alert")).to_contain_text("rating_kva")
    editor.fill(text.replace('"rating_kva": 500', '"rating_kva": 750'))
    press(page, "Calcular")
    press(page, "Comparar con el original")

    expect(page.get_by_role("row", name="rating_kva").get_by_role("cell")).to_have_text(
        ["500", "750"]
    )


def test_a_gis_export_is_imported_run_and_mapped(page, http, tmp_path):
    export = shutil.make_archive(tmp_path / "alimentador", "zip", ROOT / "examples/gis/feeder")
    page.goto("/")
    page.set_input_files("#file", export)
    expect(page.locator(".notes.skipped")).to_be_visible()
    page.get_by_text("Opciones de importación").click()
    page.get_by_label("Perfil SIG", exact=True).select_option("ecuador")
    page.get_by_label("Potencia de cortocircuito").fill("80,5")
    with page.expect_response("**/v1/imports?*short_circuit_mva=80.5*"):
        press(page, "Importar de nuevo")
    press(page, "Calcular")
    expect(page.locator(".notes.imported")).to_be_visible()
    features = http.get(f"/v1/studies/{study_id(page)}/results.geojson").json()["features"]
    lines = [f["properties"] for f in features if f["properties"]["element"] == "line"]
    worst = max(lines, key=lambda line: line["drop_pct"] or 0)

    press(page, "Mapa")
    page.locator(".worst button").first.press("Enter")
    expect(page.locator(".selected")).to_contain_text(worst["id"])
    expect(page.locator(".selected")).to_contain_text(f"{worst['drop_pct']:.4g}".replace(".", ","))

    page.locator(".map").click(position={"x": 100, "y": 10})
    expect(page.locator(".selected")).to_contain_text("Elija un elemento")
    page.locator(".map").click()  # The list has put its line in the middle.
    expect(page.locator(".selected")).to_contain_text("Caída de voltaje")

    canvas = page.locator(".map canvas")
    press(page, "Ver toda la red")
    by_drop = canvas.evaluate_handle("canvas => canvas.toDataURL()")
    press(page, "Falla trifásica")
    expect(page.locator(".legend")).to_contain_text("Falla trifásica (A)")
    canvas.evaluate("() => new Promise(requestAnimationFrame)")
    assert canvas.evaluate("(canvas, before) => canvas.toDataURL() !== before", by_drop)


def test_an_archive_of_several_models_asks_for_the_main_file(page, tmp_path):
    path = tmp_path / "modelos.zip"
    with zipfile.ZipFile(path, "w") as archive:
        for name in ("norte", "sur"):
            archive.writestr(
                f"{name}.dss",
                f"new circuit.{name} basekv=13.8 bus1=a\n"
                "new line.l bus1=a bus2=b r1=0.3 x1=0.4 r0=0.9 x0=1.2 length=1 units=km\n"
                "new load.c bus1=b kv=13.8 kw=100 pf=0.95\n",
            )
    page.goto("/")
    page.set_input_files("#file", path)
    expect(page.get_by_role("alert")).to_contain_text("sur.dss")

    page.get_by_label("Archivo principal").fill("sur.dss")
    page.keyboard.press("Enter")

    expect(page.get_by_label("Nombre del estudio")).to_have_value("sur")


def test_the_api_reference_needs_nothing_from_outside(page):
    page.goto("/docs")

    expect(page.locator(".opblock").first).to_contain_text("/v1/studies")


def test_the_page_asks_for_a_key_and_keeps_it_out_of_urls(browser, tmp_path):
    workers = only(power_flow=1, short_circuit=1, reports=1)
    with local_platform(tmp_path, workers=workers) as keyed, visit(browser, keyed.url) as page:
        key, urls = new_key(keyed, "ana"), []
        page.on("request", lambda request: urls.append(request.url))
        page.goto("/")
        page.get_by_label("Clave de acceso").fill("unifilar_wrong")
        page.keyboard.press("Enter")
        expect(page.get_by_role("alert")).to_contain_text("no existe")
        page.get_by_label("Clave de acceso").fill(key)
        page.keyboard.press("Enter")
        expect(page.get_by_role("dialog")).to_have_count(0)

        with http_client(keyed.url) as http:
            until(lambda: "reports" not in http.get("/readyz").json()["unavailable"])
        page.set_input_files("#file", ROOT / "examples/plant.yaml")
        study_id(page)
        page.reload()
        press(page, "Descargas")
        assert json.loads(downloaded(page, "Descargar: Capas del mapa (GeoJSON)"))["features"]
        press(page, "Salir")

        expect(page.get_by_label("Clave de acceso")).to_be_visible()
        assert [url for url in urls if key in url] == []
