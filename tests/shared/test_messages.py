"""Every text exists in both languages, with the same placeholders."""

import ast
from string import Formatter

import pytest

from tests.support import ROOT
from unifilar.messages import LANGUAGES, Words, catalogue, term

FOLDER = ROOT / "shared" / "unifilar" / "messages"
TOPICS = sorted({file.stem for file in FOLDER.glob("*/*.yaml")})
TAKE_AN_ID = {
    "note",
    "note_for",
    "note_of",
    "problem",
    "over_limit",
    "term",
    "words",
    "CalculationError",
}


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name is not None}


@pytest.mark.parametrize("topic", TOPICS)
def test_both_languages_have_the_same_ids_and_placeholders(topic):
    english, spanish = catalogue("en", topic), catalogue("es", topic)

    assert english.keys() == spanish.keys()
    assert {key: placeholders(text) for key, text in english.items()} == {
        key: placeholders(text) for key, text in spanish.items()
    }


@pytest.mark.parametrize("topic", TOPICS)
def test_every_check_has_a_title_a_message_and_a_remedy(topic):
    texts = catalogue("en", topic)
    checks = {key.split(".")[2] for key in texts if key.startswith(f"{topic}.checks.")}

    wanted = {
        f"{topic}.checks.{c}.{part}" for c in checks for part in ("title", "message", "remedy")
    }
    assert wanted <= texts.keys()


def ids_in_source():
    for root in ("shared", "services", "gateway"):
        for file in (ROOT / root).rglob("*.py"):
            for call in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
                if not isinstance(call, ast.Call):
                    continue
                name = getattr(call.func, "id", None) or getattr(call.func, "attr", None)
                position = int(name == "CalculationError")
                first = call.args[position] if len(call.args) > position else None
                if name in TAKE_AN_ID and isinstance(first, ast.Constant):
                    yield file.name, first.value


def test_every_id_in_the_source_has_its_texts():
    used = set(ids_in_source())

    assert len(used) > 50
    assert {use for use in used for lang in LANGUAGES if Words(lang).find(use[1]) is None} == set()


@pytest.mark.parametrize(
    ("value", "english", "spanish"),
    [
        (0.44, "0.44", "0,44"),
        (12722.13, "12722", "12722"),
        (999.96, "1000", "1000"),
        (4.17041e-5, "4.17e-05", "4,17e-05"),
        (-0.0, "0", "0"),
        ([1.5, 2.5], "1.5, 2.5", "1,5; 2,5"),
        ("1.5 {x}", "1.5 {x}", "1.5 {x}"),
        (term("common.bus"), "Bus", "Barra"),
    ],
)
def test_figures_read_as_each_language_writes_them(value, english, spanish):
    assert (Words("en").figure(value), Words("es").figure(value)) == (english, spanish)
