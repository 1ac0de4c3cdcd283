"""The manual's links lead somewhere, and its first study does what the page says."""

import re

import pytest

import unifilar
from tests.support import ROOT
from unifilar.intake import read_study

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def anchors(page):
    titles = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    links = re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8"))
    targets = [(page.parent / path if path else page, anchor) for path, anchor in links]

    assert [(t, a) for t, a in targets if not t.exists() or (a and a not in anchors(t))] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")

    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []


def test_the_first_study_fails_as_shown_and_passes_once_mended():
    page = (ROOT / "docs" / "first-study.md").read_text(encoding="utf-8")
    network, additions = re.findall(r"```yaml\n(.*?)```", page, re.DOTALL)

    checks = unifilar.run(read_study(network.encode()))["results"]["power_flow"]["checks"]
    mended = unifilar.run(read_study((network.replace('"4/0"', '"350"') + additions).encode()))

    (failed,) = (check for check in checks if check["status"] == "fail")
    assert failed["message"] in page
    assert failed["remedy"] in page
    assert (mended["verdict"], mended["review"][0]["status"]) == ("pass", "agrees")
