"""Using the web page in real Chromium, as a Spanish speaker would."""

import shutil
from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

PATIENCE_MS = 60_000
_QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]
_REPORT_VIOLATIONS = """addEventListener("securitypolicyviolation", (event) =>
    console.error(`violates ${event.violatedDirective}: ${event.blockedURI}`))"""


@contextmanager
def chromium():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        pytest.skip("The web page's tests need `chromium` on the PATH.")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=_QUIET)


@contextmanager
def visit(browser, url):
    """A new visitor's page. It must raise no error, break no policy and call no other server."""
    faults = []

    def logged(message):
        # Chromium logs each 4xx answer, and those are part of ordinary use.
        if message.type == "error" and "status of 4" not in message.text:
            faults.append(message.text)

    def requested(request):
        if not request.url.startswith((f"{url}/", f"blob:{url}/", "data:")):
            faults.append(request.url)

    with browser.new_context(locale="es-EC", base_url=url) as context:
        context.set_default_timeout(PATIENCE_MS)
        context.add_init_script(_REPORT_VIOLATIONS)
        page = context.new_page()
        page.on("console", logged)
        page.on("request", requested)
        page.on("pageerror", lambda error: faults.append(str(error)))
        yield page
    assert faults == []


def press(page, name):
    """The first button or link whose name holds this."""
    button, link = page.get_by_role("button", name=name), page.get_by_role("link", name=name)
    button.or_(link).first.click()


def field(page, name):
    """The control of one of the plant form's fields, in the open part or row."""
    return page.locator(f".control > [id$='-{name}']")


def fill(page, part, add=None, **values):
    page.get_by_role("navigation", name="Partes del formulario").get_by_text(part).click()
    if add:
        press(page, add)
    for name, text in values.items():
        field(page, name).fill(text)


def downloaded(page, name):
    with page.expect_download() as download:
        press(page, name)
    return Path(download.value.path()).read_bytes()


def study_id(page):
    expect(page.locator(".verdict")).to_be_visible()
    return page.url.split("/study/")[1][:36]
